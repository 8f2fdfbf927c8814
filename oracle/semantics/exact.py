"""The functions of the vocabulary as mathematics has them: no types and no policies. None stands for no result."""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from oracle.errors import OracleError

MAX_BITS = 1 << 20

FLOAT_RANGE = {24: 128, 53: 1024}
"""For the significant bits of a float, the most bits of a finite one."""

LAST_FACTORIAL = 600
"""From here on, a factorial fits no type, and wraps to 0 in each."""


class TooLargeError(OracleError):
    def __init__(self) -> None:
        super().__init__(f"the result is too large to compute: the limit is {MAX_BITS:,} bits")


def divide_toward_zero(dividend: int, divisor: int) -> int:
    quotient = abs(dividend) // abs(divisor)
    return quotient if (dividend < 0) == (divisor < 0) else -quotient


def divide_euclid(dividend: int, divisor: int) -> int:
    return dividend // divisor if divisor > 0 else -(dividend // -divisor)


def multiply(left: int, right: int) -> int:
    if left.bit_length() + right.bit_length() > MAX_BITS:
        raise TooLargeError
    return left * right


def power(base: int, exponent: int) -> int:
    if (base.bit_length() - 1) * exponent >= MAX_BITS:
        raise TooLargeError
    return int(base**exponent)


def power_modulo(base: int, exponent: int, modulus: int) -> int | None:
    """The power modulo the modulus, with the sign of that. A negative exponent raises the base's inverse."""
    if modulus == 0 or (exponent < 0 and math.gcd(base, modulus) != 1):
        return None
    if exponent.bit_length() * modulus.bit_length() > 16 * MAX_BITS:
        raise TooLargeError
    return pow(base, exponent, modulus)


def logarithm(number: int, base: int) -> int:
    near = int(math.log(number, base))
    return next(exponent for exponent in (near + 1, near, near - 1) if base**exponent <= number)


def joined(bits: int, high: Any, low: Any) -> Any:
    """The number with those two halves."""
    return (high << bits) + low % (1 << bits)


def trailing_zeros(bits: int, pattern: int) -> int:
    return (pattern & -pattern).bit_length() - 1 if pattern else bits


def rotate_left(bits: int, pattern: int, count: int) -> int:
    return pattern << count % bits | pattern >> -count % bits


def compress(bits: int, pattern: Any, mask: Any) -> Any:
    """The bits that the mask selects, side by side. It never branches, so it serves for arrays and terms too."""
    result = 0
    for at in reversed(range(bits)):
        selected = mask >> at & 1
        result = result << selected | pattern >> at & selected
    return result


def expand(bits: int, pattern: Any, mask: Any) -> Any:
    """The low bits, each in the next place that the mask selects. It never branches either."""
    result = 0
    for at in range(bits):
        selected = mask >> at & 1
        result, pattern = result | (pattern & selected) << at, pattern >> selected
    return result


def extend_sign(bits: int, pattern: int, kept: int) -> int:
    if not 0 < kept < bits:
        return pattern
    sign = 1 << kept - 1
    return (pattern % (2 * sign) ^ sign) - sign


def as_unsigned(number: int, bits: int) -> int | None:
    if bits < 0:
        return None
    if number < 0 and bits > MAX_BITS:
        raise TooLargeError
    return number - (number >> bits << bits)


def as_signed(number: int, bits: int) -> int | None:
    if bits < 0:
        return None
    return extend_sign(number.bit_length() + 1, number, bits) if bits else 0


def to_power_of_ten(number: int, exponent: int, *, rounds: bool) -> int:
    """The multiple of that power toward zero. If it `rounds`, the nearest one, and the further from zero in a tie."""
    unit = 10 ** min(max(exponent, 0), number.bit_length() + 1)
    size = (abs(number) + (unit // 2 if rounds else 0)) // unit * unit
    return int(-size if number < 0 else size)


def to_precision(number: int, bits: int) -> int:
    """The nearest number with so many significant bits. In a tie, the last of those is 0."""
    lost = max(number.bit_length() - bits, 0)
    return (2 * number + (1 << lost) - 1 + (number >> lost & 1)) >> lost + 1 << lost


def has_minus_sign(function: str, *operands: Any) -> Any:
    """Whether floating point gives the result of these operands a minus sign, if it is zero."""
    if function == "neg":
        return operands[0] >= 0
    return operands[0] < 0 if function == "rem" else (operands[0] < 0) != (operands[1] < 0)


QUOTIENT: dict[str | None, Callable[[int, int], int]] = {
    "toward-zero": divide_toward_zero,
    "floor": operator.floordiv,
    "euclid": divide_euclid,
    "ceiling": lambda dividend, divisor: -(-dividend // divisor),
}

EXACT: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": multiply,
    "neg": operator.neg,
    "abs": abs,
    "plus": operator.pos,
    "min": min,
    "max": max,
    "signum": lambda number: (number > 0) - (number < 0),
    "cmp": lambda left, right: (left > right) - (left < right),
    "absdiff": lambda left, right: abs(left - right),
    "midpoint": lambda left, right: (left + right + (left + right < 0)) >> 1,
    "muladd": lambda left, right, added: multiply(left, right) + added,
    "gcd": math.gcd,
    "lcm": math.lcm,
    "round10": partial(to_power_of_ten, rounds=True),
    "trunc10": partial(to_power_of_ten, rounds=False),
    "nextpow2": lambda number: 1 << max(number - 1, 0).bit_length(),
    "bitlen": int.bit_length,
    "bitcount": int.bit_count,
    "lowbit": lambda number: number & -number,
    "ffs": lambda number: (number & -number).bit_length(),
    "ispow2": lambda number: number > 0 and number.bit_count() == 1,
    "ismultiple": lambda number, unit: (number % unit if unit else number) == 0,
    "not": operator.invert,
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "andnot": lambda left, right: left & ~right,
    "lt": operator.lt,
    "le": operator.le,
    "gt": operator.gt,
    "ge": operator.ge,
    "eq": operator.eq,
    "ne": operator.ne,
    "between": lambda number, low, high: (low <= number) & (number <= high),
    "among": lambda number, first, second: (number == first) | (number == second),
    "outside": lambda number, low, high: (number < low) | (high < number),
    "notamong": lambda number, first, second: (number != first) & (number != second),
    "never": lambda left, right: False,
    "always": lambda left, right: True,
    "mulnegzero": lambda left, right: ((left == 0) & (right < 0)) | ((left < 0) & (right == 0)),
    "divnegzero": lambda dividend, divisor: (dividend == 0) & (divisor < 0),
    "remnegzero": lambda dividend, divisor: dividend < 0 and divisor != 0 and dividend % divisor == 0,
    "lnot": operator.not_,
    "land": lambda left, right: left and right,
    "lor": lambda left, right: left or right,
    "cond": lambda condition, then, otherwise: then if condition else otherwise,
    "select": lambda condition, then, otherwise: then if condition else otherwise,
    "cast": operator.pos,
}

PARTIAL: dict[str, Callable[..., int | None]] = {
    "clamp": lambda number, low, high: min(max(number, low), high) if low <= high else None,
    "powmod": power_modulo,
    "nextmultiple": lambda number, unit: number + -number % abs(unit) if unit else None,
    "factorial": lambda number: math.factorial(min(number, LAST_FACTORIAL)) if number >= 0 else None,
    "asintn": as_signed,
    "asuintn": as_unsigned,
    "isqrt": lambda number: math.isqrt(number) if number >= 0 else None,
    "log2": lambda number: logarithm(number, 2) if number > 0 else None,
    "log10": lambda number: logarithm(number, 10) if number > 0 else None,
    "log": lambda number, base: logarithm(number, base) if number > 0 and base > 1 else None,
    "addcarry": lambda left, right, carry: left + right + carry if carry in (0, 1) else None,
    "subborrow": lambda left, right, borrow: left - right - borrow if borrow in (0, 1) else None,
}

# These see the width, as the functions do with which programs compute on numbers of several words.
ON_WORDS: dict[str, Callable[..., int | None]] = {
    "mulh": lambda bits, left, right: left * right >> bits,
    "muladdh": lambda bits, left, right, added: left * right + added >> bits,
    "carry": lambda bits, left, right, carry: left + right + carry >> bits & 1 if carry in (0, 1) else None,
    "borrow": lambda bits, left, right, borrow: left - right - borrow >> bits & 1 if borrow in (0, 1) else None,
    "divwide": lambda bits, high, low, divisor: joined(bits, high, low) // divisor if 0 <= high < divisor else None,
    "remwide": lambda bits, high, low, divisor: joined(bits, high, low) % divisor if 0 <= high < divisor else None,
    "modwide": lambda bits, high, low, divisor: joined(bits, high, low) % divisor if divisor else None,
}

# The result that each of these tests against the type. They see its width.
TRIED: dict[str, Callable[..., Any]] = {
    "addoverflows": lambda bits, left, right: left + right,
    "suboverflows": lambda bits, left, right: left - right,
    "muloverflows": lambda bits, left, right: left * right,
    "negoverflows": lambda bits, number: -number,
    "shloverflows": lambda bits, number, count: number << min(max(count, 0), bits),
}

# These see the width, and their first operand as an unsigned bit pattern.
ON_BITS: dict[str, Callable[..., Any]] = {
    "rotl": rotate_left,
    "rotr": lambda bits, pattern, count: rotate_left(bits, pattern, -count),
    "clz": lambda bits, pattern: bits - pattern.bit_length(),
    "ctz": trailing_zeros,
    "clo": lambda bits, pattern: bits - ((1 << bits) - 1 - pattern).bit_length(),
    "cto": lambda bits, pattern: trailing_zeros(bits, pattern + 1),
    "zerocnt": lambda bits, pattern: bits - pattern.bit_count(),
    "clrsb": lambda bits, pattern: bits - ((pattern ^ pattern << 1) % (1 << bits) | 1).bit_length(),
    "highbit": lambda bits, pattern: 1 << pattern.bit_length() >> 1,
    "bitrev": lambda bits, pattern: int(f"{pattern:0{bits}b}"[::-1], 2),
    "bswap": lambda bits, pattern: int.from_bytes(pattern.to_bytes(-(-bits // 8), "little"), "big"),
    "popcnt": lambda bits, pattern: pattern.bit_count(),
    "parity": lambda bits, pattern: pattern.bit_count() & 1,
    "xorhalves": lambda bits, pattern: (pattern ^ pattern >> bits // 2) % (1 << bits // 2),
    "compress": compress,
    "expand": expand,
    "extend": extend_sign,
    "within": lambda bits, pattern, low, high: (pattern - low) % (1 << bits) < (high - low) % (1 << bits),
}
