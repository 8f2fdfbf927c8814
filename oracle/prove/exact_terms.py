"""The functions of the vocabulary on terms. Those of `semantics/exact.py` that never branch serve as they are."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from oracle.prove.terms import (
    Term,
    bit,
    choice,
    divide_floor,
    divide_toward_zero,
    greatest,
    known_in,
    least,
    negation,
    term_of,
    wrap,
)
from oracle.semantics import exact
from oracle.values import IntType


def divide_ceiling(dividend: Term, divisor: Term) -> tuple[Term, Term]:
    quotient, rest = divide_toward_zero(dividend, divisor)
    is_below = (rest != 0) & ((dividend < 0) == (divisor < 0))
    return quotient + is_below, choice(is_below, rest - divisor, rest)


def divide_euclid(dividend: Term, divisor: Term) -> tuple[Term, Term]:
    quotient, rest = divide_floor(dividend, abs(divisor))
    return choice(divisor < 0, -quotient, quotient), rest


def power(base: Term, exponent: Term, reduced: Callable[[Term], Term] = term_of) -> Term:
    """The power by squaring, with each product `reduced`. The exponent is not negative."""
    result = reduced(term_of(1))
    for at in range(exponent.width):
        base = reduced(base * base if at else base)
        result = choice(bit(exponent, at), reduced(result * base), result)
    return result


def _euclid(left: Term, right: Term, modulus: Term | None = None) -> tuple[Term, Term]:
    """The greatest common divisor of two naturals, and the factor that makes it of `left`, modulo `modulus`."""
    factor, next_factor = term_of(1), term_of(0)
    # By Lamé's theorem, there are fewer than 1.5 steps for each bit.
    for _ in range(3 * min(left.width, right.width) // 2 + 2):
        is_done, (quotient, rest) = right == 0, divide_floor(left, right)
        left, right = choice(is_done, left, right), choice(is_done, 0, rest)
        if modulus is not None:
            factor, next_factor = choice(is_done, factor, next_factor), (factor - quotient * next_factor) % modulus
    return left, factor


def power_modulo(base: Term, exponent: Term, modulus: Term) -> tuple[Term, Term]:
    size, is_inverted = known_in(abs(modulus), 1, None), exponent < 0
    divisor, inverse = _euclid(base % size, size, size)
    result = power(choice(is_inverted, inverse, base % size), abs(exponent), lambda each: each % size)
    return (modulus == 0) | (is_inverted & (divisor != 1)), result % modulus


def square_root(number: Term) -> Term:
    root = term_of(0)
    for at in reversed(range((number.width + 1) // 2)):
        larger = root + (1 << at)
        root = choice(larger * larger <= number, larger, root)
    return root


def logarithm(number: Term, base: Term) -> tuple[Term, Term]:
    count, rest = term_of(0), known_in(number, 0, None)
    for _ in range(1, number.width):
        rest //= known_in(base, 2, None)
        count += rest != 0
    return (number < 1) | (base < 2), count


def _is_no_bit(number: Term) -> Term:
    return (number < 0) | (number > 1)


def _divided_wide(part: int, bits: int, high: Term, low: Term, divisor: Term) -> tuple[Term, Term]:
    """The quotient for the `part` 0, and the remainder for 1."""
    return (high < 0) | (high >= divisor), divide_floor(exact.joined(bits, high, low), divisor)[part]


def trailing_zeros(bits: int, pattern: Term) -> Term:
    count = term_of(bits)
    for at in reversed(range(pattern.width)):
        count = choice(bit(pattern, at), at, count)
    return count


def extend_sign(bits: int, pattern: Term, kept: Term) -> Term:
    result = pattern
    for width in range(max(kept.low, 1), min(kept.high + 1, bits)):
        result = choice(kept == width, wrap(IntType("", width, signed=True), pattern), result)
    return result


def least_multiple(left: Term, right: Term) -> Term:
    return abs(left) * divide_floor(abs(right), greatest(_euclid(abs(left), abs(right))[0], 1))[0]


def factorial(number: Term) -> tuple[Term, Term]:
    last = min(max(number.high, 0), exact.LAST_FACTORIAL)
    result = term_of(math.factorial(last))
    for each in range(last):
        result = choice(number == each, math.factorial(each), result)
    return number < 0, result


def to_power_of_ten(number: Term, exponent: Term, *, rounds: bool) -> Term:
    size = abs(number)
    for each in range(max(exponent.low, 1), min(exponent.high, number.width // 3 + 2) + 1):
        unit = 10**each
        size = choice(exponent == each, divide_floor(abs(number) + unit // 2 * rounds, term_of(unit))[0] * unit, size)
    size = choice(exponent > number.width // 3 + 2, 0, size)
    return choice(number < 0, -size, size)


def to_precision(number: Term, bits: int) -> Term:
    result = number
    for lost in range(1, number.width - bits + 1):
        rounded = (number + (1 << lost - 1) - 1 + (number >> lost & 1)) >> lost << lost
        result = choice(abs(number) >= 1 << bits + lost - 1, rounded, result)
    return result


def _reversed(count: int, size: int, pattern: Term) -> Term:
    """So many groups of `size` bits, in the other order."""
    result = term_of(0)
    for at in range(count):
        result |= (pattern >> at * size & (1 << size) - 1) << (count - 1 - at) * size
    return result


DIVIDE: dict[str | None, Callable[[Term, Term], tuple[Term, Term]]] = {
    "toward-zero": divide_toward_zero,
    "floor": divide_floor,
    "euclid": divide_euclid,
    "ceiling": divide_ceiling,
}
"""Each gives the quotient and the remainder."""

EXACT: dict[str, Callable[..., Any]] = {
    **exact.EXACT,
    "mul": Term.__mul__,
    "muladd": lambda left, right, added: left * right + added,
    "min": least,
    "max": greatest,
    "gcd": lambda left, right: _euclid(abs(left), abs(right))[0],
    "lcm": least_multiple,
    "round10": partial(to_power_of_ten, rounds=True),
    "trunc10": partial(to_power_of_ten, rounds=False),
    "never": lambda left, right: term_of(0),
    "always": lambda left, right: term_of(1),
    "nextpow2": lambda number: 1 << greatest(number - 1, 0).bit_length(),
    "bitlen": Term.bit_length,
    "bitcount": Term.bit_count,
    "ispow2": lambda number: (number > 0) & (number & number - 1 == 0),
    "ismultiple": lambda number, unit: choice(unit == 0, number, divide_toward_zero(number, unit)[1]) == 0,
    "remnegzero": lambda left, right: (left < 0) & (right != 0) & (divide_toward_zero(left, right)[1] == 0),
    "lnot": negation,
    "land": lambda left, right: (left != 0) & (right != 0),
    "lor": lambda left, right: (left != 0) | (right != 0),
    "cond": choice,
    "select": choice,
}

PARTIAL: dict[str, Callable[..., tuple[Term, Term]]] = {
    "clamp": lambda number, low, high: (low > high, least(greatest(number, low), high)),
    "powmod": power_modulo,
    "nextmultiple": lambda number, unit: (unit == 0, number + -number % known_in(abs(unit), 1, None)),
    "factorial": factorial,
    "isqrt": lambda number: (number < 0, square_root(number)),
    "log2": lambda number: (number < 1, known_in(number, 1, None).bit_length() - 1),
    "log10": lambda number: (number < 1, sum((number >= 10**at for at in range(1, number.width)), term_of(0))),
    "log": logarithm,
    "addcarry": lambda left, right, carry: (_is_no_bit(carry), left + right + carry),
    "subborrow": lambda left, right, borrow: (_is_no_bit(borrow), left - right - borrow),
}
"""Each gives the test that there is no result, and the result."""

ON_WORDS: dict[str, Callable[..., tuple[Term, Term]]] = {
    "mulh": lambda bits, left, right: (term_of(0), left * right >> bits),
    "muladdh": lambda bits, left, right, added: (term_of(0), left * right + added >> bits),
    "carry": lambda bits, left, right, carry: (_is_no_bit(carry), bit(left + right + carry, bits)),
    "borrow": lambda bits, left, right, borrow: (_is_no_bit(borrow), bit(left - right - borrow, bits)),
    "divwide": partial(_divided_wide, 0),
    "remwide": partial(_divided_wide, 1),
    "modwide": lambda bits, high, low, divisor: (divisor == 0, exact.joined(bits, high, low) % divisor),
}
"""Each gives the same two."""

TRIED: dict[str, Callable[..., Any]] = {
    **exact.TRIED,
    "shloverflows": lambda bits, number, count: number << least(greatest(count, 0), bits),
}

ON_BITS: dict[str, Callable[..., Any]] = {
    **exact.ON_BITS,
    "ctz": trailing_zeros,
    "cto": lambda bits, pattern: trailing_zeros(bits, pattern + 1),
    "bitrev": lambda bits, pattern: _reversed(bits, 1, pattern),
    "bswap": lambda bits, pattern: _reversed(-(-bits // 8), 8, pattern),
    "extend": extend_sign,
}
