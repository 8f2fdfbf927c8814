# Ways to compute a function from simpler ones, for a language that lacks it. They hold for all languages, since they are
# about integers without a width, in Python's notation. The cheapest that the language can write is taken.
#
# `for` is matched against an expression, where `w` is the width of a function of bits. `is` takes its place if the
# bounds of the operands show that `when` holds. One that is `preferred` is tried even if the language can do without.
# One that is `native` counts only if the language has each function in it.
#
#   low(w, x), signed(w, x)   the low w bits of x, read without a sign and with one
#   known(x, low, high)       x, in a branch where it lies within these bounds; None is no bound
#   quotient, remainder       toward zero. `safe_quotient` and `safe_remainder` are not asked for MIN and -1.
#   may_overflow(a, b)        whether the division may be asked for MIN and -1
#   top(x), bottom(x)         the bounds of x, which may be `result`

- {for: "low(w, a << b) | (a >> c)", when: "b + c == w and 0 <= a < 1 << w and w >= 32", is: "rotl(w, a, b)", preferred: true}
- {for: "(a >> c) | low(w, a << b)", when: "b + c == w and 0 <= a < 1 << w and w >= 32", is: "rotr(w, a, c)", preferred: true}

# Division
- {for: "quotient(a, b)", when: "may_overflow(a, b)", is: "-a if b == -1 else safe_quotient(a, b)"}
- {for: "remainder(a, b)", when: "may_overflow(a, b)", is: "0 if b == -1 else safe_remainder(a, b)"}
- {for: "quotient(a, b)", when: "b >= 0", is: "-(known(-a, 1, None) // b) if a < 0 else known(a, 0, None) // b"}
- {for: "quotient(a, b)", is: "q = abs(a) // abs(b); q if (a < 0) == (b < 0) else -q"}
- {for: "remainder(a, b)", is: "r = abs(a) % abs(b); -r if a < 0 else r"}
- {for: "a // b", when: "b >= 0", is: "quotient(a, b) - (remainder(a, b) < 0)"}
- {for: "a // b", is: "r = remainder(a, b); quotient(a, b) - (r != 0 and (r < 0) != (b < 0))"}
- {for: "a % b", when: "b >= 0", is: "r = remainder(a, b); known(r, None, -1) + b if r < 0 else known(r, 0, None)"}
- {for: "a % b", is: "r = remainder(a, b); known(r + b, min(bottom(b), 0), max(top(b), 0)) if r != 0 and (r < 0) != (b < 0) else r"}
- {for: "euclid_quotient(a, b)", is: "-(a // known(-b, 1, None)) if b < 0 else a // known(b, 0, None)"}
- {for: "euclid_quotient(a, b)", is: "r = remainder(a, b); quotient(a, b) - (0 if r >= 0 else 1 if b > 0 else -1)"}
- {for: "euclid_remainder(a, b)", is: "r = remainder(a, b); known(r + abs(b), 0, top(abs(b)) - 1) if r < 0 else known(r, 0, None)"}
- {for: "ceiling_quotient(a, b)", is: "a // b + (a % b != 0)"}
- {for: "ceiling_remainder(a, b)", is: "r = a % b; 0 if r == 0 else r - b"}
- {for: "nextmultiple(a, b)", is: "r = a % abs(b); a if r == 0 else a + known(abs(b) - r, 1, None)"}

# Shifts by more than the language takes
- {for: "a >> b", when: "top(b) > 63 and 0 <= a < 1 << 64", is: "a >> known(b, 0, 63) if b < 64 else 0"}
- {for: "a >> b", when: "top(b) > 63 and -(1 << 63) <= a < 1 << 63", is: "a >> min(b, 63)"}
- {for: "low(w, a << b)", when: "top(b) >= w", is: "low(w, a << known(b, 0, w - 1)) if b < w else 0"}

# Results that are wider than any type, of which less is needed
- {for: "(a + b) >> 1", is: "(a & b) + ((a ^ b) >> 1)"}
- {for: "(a + b) // 2", is: "(a & b) + ((a ^ b) >> 1)"}
- {for: "(a * b) >> c", when: "c >= 64 and 0 <= a < 1 << 64 and 0 <= b < 1 << 64", is: "mulh(64, a, b) >> (c - 64)"}
- {for: "(a * b) >> c", when: "c >= 64 and -(1 << 63) <= a < 1 << 63 and -(1 << 63) <= b < 1 << 63", is: "mulh(64, a, b) >> (c - 64)"}
- {for: "mulh(w, a, b)", is: "(a * b) >> w"}
- for: mulh(w, a, b)
  when: w == 64
  is: |
    first = low(32, a); second = a >> 32; third = low(32, b); fourth = b >> 32
    middle = second * third + ((first * third) >> 32)
    second * fourth + (middle >> 32) + ((first * fourth + low(32, middle)) >> 32)
- {for: "a + b > c", when: "b >= 0", is: "a > c - b"}
- {for: "a + b > c", when: "c >= a", is: "b > 0 and a > c - known(b, 1, None)"}
- {for: "a + b < c", when: "c <= a", is: "b < 0 and a < c - known(b, None, -1)"}
- {for: "a - b > c", when: "c >= a", is: "b < 0 and a > c + known(b, None, -1)"}
- {for: "a - b < c", when: "c == 0", is: "a < b", preferred: true}
- {for: "a - b < c", when: "c <= a", is: "b > 0 and a < c + known(b, 1, None)"}
- {for: "a * b > c", when: "a >= 0 and b >= 0 and c >= 0", is: "b != 0 and a > c // known(b, 1, None)"}
- {for: "a * b > c", when: "c >= 0", is: "(a < 0) == (b < 0) and abs(a) * abs(b) > c"}
- {for: "a * b < c", when: "c <= 0", is: "(a < 0) != (b < 0) and abs(a) * abs(b) > -c"}
- {for: "nextpow2(a) > c", when: "c >= 1", is: "a > 1 << (bitlen(c) - 1)"}
- {for: "nextmultiple(a, b) > c", when: "b >= 0", is: "a > c - c % b"}
- {for: "-a > c", is: "a < -c"}
- {for: "-a < c", is: "a > -c"}
- {for: "abs(a - b)", is: "absdiff(a, b)"}
- {for: "min(max(a, b), c)", when: "b <= c", is: "c if a > c else b if a < b else known(a, bottom(b), top(c))"}
- {for: "max(min(a, c), b)", when: "b <= c", is: "c if a > c else b if a < b else known(a, bottom(b), top(c))"}
- {for: "max(b, min(c, a))", when: "b <= c", is: "c if a > c else b if a < b else known(a, bottom(b), top(c))"}

# Comparisons of numbers that no one type holds
- {for: "a < b", is: "cmp(a, b) < 0"}
- {for: "a <= b", is: "cmp(a, b) <= 0"}
- {for: "a > b", is: "cmp(a, b) > 0"}
- {for: "a >= b", is: "cmp(a, b) >= 0"}
- {for: "a < b", when: "b >= 0 and bottom(a) < 0", is: "a < 0 or known(a, 0, None) < b"}
- {for: "a < b", when: "a >= 0 and bottom(b) < 0", is: "b > 0 and a < known(b, 0, None)"}
- {for: "a > b", is: "b < a"}
- {for: "a >= b", is: "a > b - 1", when: "top(b) == bottom(b)"}
- {for: "a <= b", is: "a < b + 1", when: "top(b) == bottom(b)"}
- {for: "a >= b", is: "False if a < b else True"}
- {for: "a <= b", is: "b >= a"}
- {for: "a == b", when: "b >= 0 and bottom(a) < 0", is: "a >= 0 and known(a, 0, None) == b"}
- {for: "a == b", when: "a >= 0 and bottom(b) < 0", is: "b >= 0 and a == known(b, 0, None)"}
- {for: "a != b", is: "False if a == b else True"}

# Arithmetic
- {for: "-a", is: "0 - a"}
- {for: "abs(a)", is: "-known(a, None, -1) if a < 0 else known(a, 0, None)"}
- {for: "min(a, b)", is: "known(b, None, top(a)) if a > b else known(a, None, top(b))"}
- {for: "max(a, b)", is: "known(b, bottom(a), None) if a < b else known(a, bottom(b), None)"}
- {for: "min(a, b)", when: "top(a) == bottom(a)", is: "min(b, a)"}
- {for: "max(a, b)", when: "top(a) == bottom(a)", is: "max(b, a)"}
- {for: "clamp(a, b, c)", is: "min(max(a, b), c)"}
- {for: "absdiff(a, b)", is: "known(a - b, 0, None) if a > b else known(b - a, 0, None)"}
- {for: "signum(a)", is: "1 if a > 0 else -1 if a < 0 else 0"}
- {for: "cmp(a, b)", is: "1 if a > b else -1 if a < b else 0"}
- {for: "pow(a, b)", when: "a == 2 and b >= 0", is: "1 << b"}
- {for: "pow(a, b)", when: "b == 1", is: "a"}
- {for: "pow(a, b)", when: "b == 2", is: "a * a"}
- {for: "pow(a, b)", when: "b == 3", is: "a * a * a"}
- {for: "log2(a)", is: "bitlen(known(a, 1, None)) - 1"}
- for: log10(a)
  when: a < 10 ** 20
  is: >-
    (a >= 10) + (a >= 10 ** 2) + (a >= 10 ** 3) + (a >= 10 ** 4) + (a >= 10 ** 5) + (a >= 10 ** 6) + (a >= 10 ** 7)
    + (a >= 10 ** 8) + (a >= 10 ** 9) + (a >= 10 ** 10) + (a >= 10 ** 11) + (a >= 10 ** 12) + (a >= 10 ** 13)
    + (a >= 10 ** 14) + (a >= 10 ** 15) + (a >= 10 ** 16) + (a >= 10 ** 17) + (a >= 10 ** 18) + (a >= 10 ** 19)
- {for: "nextpow2(a)", is: "1 if a <= 1 else 1 << known(bitlen(known(a - 1, 1, None)), 0, bitlen(top(result)) - 1)"}
- {for: "ispow2(a)", is: "a > 0 and known(a, 1, None) & (known(a, 1, None) - 1) == 0"}

# Bits
- {for: "andnot(a, b)", is: "a & ~b"}
- {for: "lowbit(a)", is: "a & -a"}
- {for: "ffs(a)", is: "bitlen(a & -a)"}
- {for: "rotl(w, a, b)", when: "b == 0", is: "a"}
- {for: "rotr(w, a, b)", when: "b == 0", is: "a"}
- {for: "rotr(w, a, b)", is: "rotl(w, a, (w - b) % w)", native: true}
- {for: "rotl(w, a, b)", is: "low(w, (a << b) | (a >> (w - b) % w))"}
- {for: "rotr(w, a, b)", is: "low(w, (a >> b) | (a << (w - b) % w))"}
- {for: "clz(w, a)", when: "w >= 32", is: "w if a == 0 else clz(w, known(a, 1, None))", native: true}
- {for: "ctz(w, a)", when: "w >= 32", is: "w if a == 0 else ctz(w, known(a, 1, None))", native: true}
- {for: "clz(w, a)", is: "w - bitlen(a)", native: true}
- {for: "clz(w, a)", when: "w < 32", is: "clz(32, a) - (32 - w)"}
- {for: "clz(w, a)", when: "w > 32", is: "upper = a >> w // 2; clz(w // 2, upper) if upper != 0 else w // 2 + clz(w // 2, low(w // 2, a))"}
- {for: "bitlen(a)", when: "-(1 << 32) < a < 1 << 32", is: "32 - clz(32, abs(a))"}
- {for: "bitlen(a)", when: "-(1 << 64) < a < 1 << 64", is: "64 - clz(64, abs(a))"}
- {for: "bitlen(a)", when: "-(1 << 128) < a < 1 << 128", is: "128 - clz(128, abs(a))"}
- {for: "ctz(w, a)", is: "w if a == 0 else bitlen(low(w, a & -a)) - 1"}
- {for: "clo(w, a)", is: "clz(w, low(w, ~a))"}
- {for: "cto(w, a)", is: "ctz(w, low(w, ~a))"}
- {for: "clrsb(w, a)", is: "clz(w, low(w, a ^ (a << 1)) | 1)"}
- {for: "highbit(w, a)", is: "0 if a == 0 else 1 << known(bitlen(known(a, 1, None)) - 1, 0, w - 1)"}
- {for: "zerocnt(w, a)", is: "w - popcnt(w, a)"}
- {for: "popcnt(w, a)", is: "bitcount(a)", native: true}
- {for: "popcnt(w, a)", when: "w < 32", is: "popcnt(32, a)"}
- {for: "popcnt(w, a)", when: "w > 32", is: "popcnt(w // 2, a >> w // 2) + popcnt(w // 2, low(w // 2, a))"}
- for: popcnt(w, a)
  when: w == 32
  is: |
    pairs = (a & 0x55555555) + ((a >> 1) & 0x55555555)
    fours = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333)
    eights = (fours & 0x0F0F0F0F) + ((fours >> 4) & 0x0F0F0F0F)
    halves = (eights & 0x00FF00FF) + ((eights >> 8) & 0x00FF00FF)
    (halves & 0xFFFF) + (halves >> 16)
- {for: "bitcount(a)", when: "-(1 << 32) < a < 1 << 32", is: "popcnt(32, abs(a))"}
- {for: "bitcount(a)", when: "-(1 << 64) < a < 1 << 64", is: "popcnt(64, abs(a))"}
- {for: "bswap(w, a)", when: "w == 8", is: "a"}
- {for: "bswap(w, a)", when: "w == 16", is: "(low(8, a) << 8) | (a >> 8)"}
- {for: "bswap(w, a)", when: "w == 32", is: "(low(8, a) << 24) | ((a & 0xFF00) << 8) | ((a >> 8) & 0xFF00) | (a >> 24)"}
- {for: "bswap(w, a)", when: "w > 32", is: "(bswap(w // 2, low(w // 2, a)) << w // 2) | bswap(w // 2, a >> w // 2)"}
- {for: "bitrev(w, a)", when: "w < 32", is: "bitrev(32, a) >> (32 - w)", native: true}
- for: bitrev(w, a)
  is: |
    ones = ((1 << w) - 1) // 3; twos = ((1 << w) - 1) // 5; fours = ((1 << w) - 1) // 17
    pairs = ((a >> 1) & ones) | ((a & ones) << 1)
    nibbles = ((pairs >> 2) & twos) | ((pairs & twos) << 2)
    bswap(w, ((nibbles >> 4) & fours) | ((nibbles & fours) << 4))
