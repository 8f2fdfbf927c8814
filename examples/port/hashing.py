"""A port of hash.c by hand. One of its functions is wrong."""

MASK = 0xFFFFFFFF


def mix(h):
    h ^= h >> 16
    h = h * 0x85EBCA6B & MASK
    h ^= h >> 13
    h = h * 0xC2B2AE35 & MASK
    return h ^ h >> 16


def combine(seed, value):
    return mix((seed << 5 & MASK | seed >> 27) ^ value)


def zigzag(n):
    return 2 * n if n >= 0 else -2 * n - 1


def varint_size(n):
    return max(1, (n.bit_length() + 6) // 7)


def page_of(offset):
    return offset // 4096
