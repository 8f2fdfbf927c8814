"""The reference semantics: one operation on Python integers, written to be read against a standard."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from oracle.errors import OracleError
from oracle.semantics.operation import Operation
from oracle.values import Outcome, Value
from oracle.values.outcomes import Aspect

MAX_BITS = 1 << 20
# The constructor of a named tuple takes longer than the arithmetic.
_new = tuple.__new__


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


def rotate_left(bits: int, pattern: int, count: int) -> int:
    return pattern << count % bits | pattern >> -count % bits


def extend_sign(bits: int, pattern: int, kept: int) -> int:
    if not 0 < kept < bits:
        return pattern
    sign = 1 << kept - 1
    return (pattern % (2 * sign) ^ sign) - sign


_QUOTIENT: dict[str | None, Callable[[int, int], int]] = {
    "toward-zero": divide_toward_zero,
    "floor": operator.floordiv,
    "euclid": divide_euclid,
}

_EXACT: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": multiply,
    "neg": operator.neg,
    "abs": abs,
    "plus": operator.pos,
    "min": min,
    "max": max,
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
    "lnot": operator.not_,
    "land": lambda left, right: left and right,
    "lor": lambda left, right: left or right,
    "cond": lambda condition, then, otherwise: then if condition else otherwise,
    "select": lambda condition, then, otherwise: then if condition else otherwise,
    "cast": operator.pos,
}

# These see the width, and their first operand as an unsigned bit pattern.
_ON_BITS: dict[str, Callable[..., Any]] = {
    "rotl": rotate_left,
    "rotr": lambda bits, pattern, count: rotate_left(bits, pattern, -count),
    "clz": lambda bits, pattern: bits - pattern.bit_length(),
    "ctz": lambda bits, pattern: (pattern & -pattern).bit_length() - 1 if pattern else bits,
    "popcnt": lambda bits, pattern: pattern.bit_count(),
    "extend": extend_sign,
    "within": lambda bits, pattern, low, high: (pattern - low) % (1 << bits) < (high - low) % (1 << bits),
}


def apply(operation: Operation, operands: Sequence[int]) -> Outcome:
    aspect: Aspect = "exact"
    if operation.converts:
        converted = [kind.wrap(number) for kind, number in zip(operation.inputs, operands, strict=True)]
        if converted != list(operands):
            aspect, operands = "conversion", converted
    row, family = operation.row, operation.family
    if row.constant is not None:
        operands = (*operands, row.constant)
    if family == "division":
        return _divide(operation, operands, aspect)
    if family == "shift":
        return _shift(operation, operands[0], operands[1], aspect)
    if row.result == "chosen":
        return _chosen(operation, operands)

    if function := _EXACT.get(row.computes):
        exact = function(*operands)
    elif operation.target:
        exact = operation.target.holds(operands[0])
    else:
        bits = operation.inputs[0].bits or 0
        exact = _ON_BITS[row.computes](bits, operands[0] % (1 << bits), *operands[1:])

    if operation.gives_truth:
        return _value(operation, operation.true if exact else 0, aspect)
    if family == "conversion" and operation.domain.boolean:
        return _value(operation, int(exact != 0), aspect)
    if family == "bitwise":
        return _value(operation, operation.domain.wrap(exact), aspect)
    return _fit(operation, exact, aspect)


def exact_function(operation: Operation) -> Callable[..., Any] | None:
    """Where no policy can apply: what gives the result of `apply`, or for a test whether it holds."""
    row = operation.row
    is_bounded = not operation.gives_truth and (operation.domain.bits is not None or not operation.domain.signed)
    if is_bounded or operation.converts or operation.smallest or row.constant is not None or row.result == "chosen":
        return None
    return _EXACT.get(row.computes)


def _chosen(operation: Operation, operands: Sequence[int]) -> Outcome:
    """One of the operands, in its own type."""
    if_true, if_false = {"land": (1, 0), "lor": (0, 1)}.get(operation.row.computes, (1, 2))
    at = if_true if operands[0] else if_false
    value = _new(Value, (operation.operands[at].name, operands[at]))
    return _new(Outcome, ("value", (value,), operation.rule("exact"), ""))


def _divide(operation: Operation, operands: Sequence[int], aspect: Aspect) -> Outcome:
    dividend = operands[0] if len(operands) == 2 else multiply(operands[0], operands[1])
    divisor = operands[-1]
    if divisor == 0:
        return _stop(operation, "zero-divisor")
    if divisor < 0 and operation.row.negative_divisor:
        return _stop(operation, "negative-divisor")
    quotient = _QUOTIENT[operation.row.rounding](dividend, divisor)
    remainder = dividend - quotient * divisor
    outcome = _fit(operation, quotient, "rounding" if remainder and aspect == "exact" else aspect)
    if outcome.kind != "value" or operation.row.computes in ("div", "muldiv"):
        return outcome
    rest = _typed(operation, 0, remainder)
    values = (rest,) if operation.row.computes == "rem" else (rest, *outcome.values)
    return _new(Outcome, ("value", values, outcome.rule, ""))


def _shift(operation: Operation, number: int, count: int, aspect: Aspect) -> Outcome:
    bits, row = operation.inputs[0].bits, operation.row
    if count < 0 or (bits is not None and count >= bits):
        aspect = "negative-count" if count < 0 else "wide-count"
        policy = operation.policy(aspect)
        if policy in ("trap", "undefined"):
            return _stop(operation, aspect)
        if policy == "zero":
            return _value(operation, 0, aspect)
        if bits is None:
            return _value(operation, -1 if number < 0 and row.computes == "shr" else 0, aspect)
        count = count % bits if policy == "mask" else bits
    if number < 0 and row.negative_operand:
        return _stop(operation, "negative-operand")

    if row.computes == "shl":
        # Even for 0: an implementation may make room for the result before it looks at the number.
        if number.bit_length() + count > MAX_BITS:
            raise TooLargeError
        exact = number << count
        wraps_anyway = aspect != "exact" and operation.policy("overflow") == "wrap"
        return _fit(operation, operation.domain.wrap(exact) if wraps_anyway else exact, aspect)
    if number < 0 and row.computes == "shr" and aspect == "exact":
        aspect = "negative-operand"
    if bits is not None and (row.computes == "ushr" or row.fill == "logical"):
        number %= 1 << bits
    return _value(operation, number >> count, aspect)


def _fit(operation: Operation, exact: int, aspect: Aspect) -> Outcome:
    domain = operation.domain
    if domain.low <= exact <= domain.high:
        return _value(operation, exact, aspect)
    policy = operation.policy("overflow")
    if policy in ("trap", "undefined"):
        return _stop(operation, "overflow")
    return _value(operation, domain.clamp(exact) if policy == "saturate" else domain.wrap(exact), "overflow")


def _typed(operation: Operation, position: int, number: int) -> Value:
    if operation.smallest and not operation.gives_truth:
        return Value(next(kind for kind in operation.smallest if kind.holds(number)).name, number)
    kind = operation.outputs[position]
    return _new(Value, (kind.name, number if kind.low <= number <= kind.high else kind.wrap(number)))


def _value(operation: Operation, number: int, aspect: Aspect) -> Outcome:
    return _new(Outcome, ("value", (_typed(operation, -1, number),), operation.rule(aspect), ""))


def _stop(operation: Operation, aspect: Aspect) -> Outcome:
    return Outcome("trap" if operation.policy(aspect) == "trap" else "undefined", (), operation.rule(aspect))
