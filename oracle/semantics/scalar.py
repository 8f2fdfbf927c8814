"""The reference semantics: one operation on Python integers, written to be read against a standard."""

from collections.abc import Sequence
from typing import cast

from oracle.semantics.exact import (
    EXACT,
    FLOAT_RANGE,
    MAX_BITS,
    ON_BITS,
    ON_WORDS,
    PARTIAL,
    QUOTIENT,
    TRIED,
    TooLargeError,
    has_minus_sign,
    multiply,
    power,
    to_precision,
)
from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import FAILURES
from oracle.values import Outcome, Rule, Value
from oracle.values.outcomes import Aspect, Kind

# The constructor of a named tuple takes longer than the arithmetic.
_new = tuple.__new__


def apply(operation: Operation, operands: Sequence[int]) -> Outcome:
    aspect: Aspect = "exact"
    row, family = operation.row, operation.family
    if row.immediate and not (field := operation.operands[-1]).holds(operands[-1]):
        cause = f"the last operand of '{row.spelling}' runs from {field.low} to {field.high}"
        return Outcome("rejected", rule=Rule(operation.op, "operands", cause, row.source))
    if operation.limits and not all(kind.holds(operands[at]) for at, kind, *_ in operation.limits):
        return _stop(operation, "limit")
    if row.result == "unmodelled":
        is_by_zero = family == "division" and not operands[-1] and row.zero_divisor in FAILURES
        return _stop(operation, "zero-divisor") if is_by_zero else Outcome("unmodelled", rule=operation.rule("exact"))
    if operation.converts:
        converted = [kind.wrap(number) for kind, number in zip(operation.inputs, operands, strict=True)]
        if converted != list(operands):
            aspect, operands = "conversion", converted
    if row.constant is not None:
        operands = (*operands, row.constant)
    if family == "division":
        return _divide(operation, operands, aspect)
    if family == "shift":
        return _shift(operation, row.computes, operands[0], operands[1], aspect)
    if row.result == "chosen":
        return _chosen(operation, operands)
    if row.precision and family == "comparison":
        operands = [to_precision(operands[0], row.precision), *operands[1:]]
        if operands[0].bit_length() > FLOAT_RANGE[row.precision]:
            return Outcome("unmodelled", rule=operation.rule("precision"))
    if row.numbers_are_true:
        operands = [1 if operation.is_always_true(at) else number for at, number in enumerate(operands)]
    if row.loose and operation.compares_truths:
        operands = [int(number != 0) for number in operands]

    if function := EXACT.get(row.computes):
        exact = function(*operands)
    elif family == "arithmetic":
        return _further_arithmetic(operation, operands, aspect)
    elif operation.target and family == "conversion":
        exact = operation.target.holds(operands[0])
    elif tried := TRIED.get(row.computes):
        if row.computes == "shloverflows" and not 0 <= operands[1] < (operation.inputs[0].bits or 0):
            aspect = "negative-count" if operands[1] < 0 else "wide-count"
            if operation.policy(aspect) in FAILURES:
                return _stop(operation, aspect)
        exact = not (operation.target or operation.inputs[0]).holds(tried(operation.inputs[0].bits, *operands))
    elif operation.fails_on_zero and operands[0] == 0:
        return _stop(operation, "no-result")
    else:
        bits = operation.inputs[0].bits or 0
        exact = ON_BITS[row.computes](bits, operands[0] % (1 << bits), *operands[1:])

    if operation.gives_truth:
        return _value(operation, operation.true if exact else 0, aspect)
    if family == "conversion" and operation.domain.boolean:
        return _value(operation, int(exact != 0), aspect)
    if family == "bitwise":
        return _value(operation, operation.domain.wrap(exact), aspect)
    if row.negative_zero and exact == 0 and has_minus_sign(row.computes, *operands):
        return _stop(operation, "negative-zero")
    if row.either_sign and not operation.domain.holds(exact) and _fits_as_unsigned(operation, operands):
        return _value(operation, operation.domain.wrap(exact), aspect)
    return _fit(operation, exact, aspect)


def _chosen(operation: Operation, operands: Sequence[int]) -> Outcome:
    """One of the operands, in its own type."""
    if operation.row.computes in ("min", "max"):
        at = operands.index(EXACT[operation.row.computes](operands))
    else:
        if_true, if_false = {"land": (1, 0), "lor": (0, 1)}.get(operation.row.computes, (1, 2))
        at = if_true if operation.is_always_true(0) or operands[0] else if_false
    value = _new(Value, (operation.operands[at].name, operands[at]))
    return _new(Outcome, ("value", (value,), operation.rule("exact"), ""))


def _fits_as_unsigned(operation: Operation, operands: Sequence[int]) -> bool:
    """Whether the result does, where the operands of its own type are read so too."""
    unsigned, kinds = operation.domain.as_unsigned(), operation.inputs
    read = [
        unsigned.wrap(each) if kind == operation.domain else each for kind, each in zip(kinds, operands, strict=False)
    ]
    return unsigned.holds(EXACT[operation.row.computes](*read, *operands[len(kinds) :]))


def _further_arithmetic(operation: Operation, operands: Sequence[int], aspect: Aspect) -> Outcome:
    function = operation.row.computes
    if function == "pow":
        return _power(operation, operands[0], operands[1], aspect)
    on_words = ON_WORDS.get(function)
    exact = on_words(operation.inputs[0].bits, *operands) if on_words else PARTIAL[function](*operands)
    return _stop(operation, "no-result") if exact is None else _fit(operation, exact, aspect)


def _power(operation: Operation, base: int, exponent: int, aspect: Aspect) -> Outcome:
    if exponent < 0:
        return _stop(operation, "zero-divisor" if base == 0 and operation.row.zero_divisor in FAILURES else "no-result")
    bits = operation.domain.bits
    if bits is None or abs(base) < 2 or exponent <= bits:
        return _fit(operation, power(base, exponent), aspect)
    # This cannot fit, so any number with its sign and its low bits will do.
    beyond = -(2 << bits) if base < 0 and exponent % 2 else 2 << bits
    return _fit(operation, beyond + pow(base, exponent, 1 << bits), aspect)


def _divide(operation: Operation, operands: Sequence[int], aspect: Aspect) -> Outcome:
    dividend = operands[0] if len(operands) == 2 else multiply(operands[0], operands[1])
    divisor = operands[-1]
    if divisor == 0:
        return _by_zero(operation, dividend)
    if divisor < 0 and operation.row.negative_divisor:
        return _stop(operation, "negative-divisor")
    quotient = QUOTIENT[operation.row.rounding](dividend, divisor)
    remainder = dividend - quotient * divisor
    if remainder and operation.row.inexact:
        return _stop(operation, "inexact")
    if operation.row.negative_zero:
        exact = remainder if operation.row.computes == "rem" else quotient
        if exact == 0 and has_minus_sign(operation.row.computes, dividend, divisor):
            return _stop(operation, "negative-zero")
    outcome = _fit(operation, quotient, "rounding" if remainder and aspect == "exact" else aspect)
    if outcome.kind != "value" or operation.row.computes in ("div", "muldiv"):
        return outcome
    rest = _typed(operation, 0, remainder)
    values = (rest,) if operation.row.computes == "rem" else (rest, *outcome.values)
    return _new(Outcome, ("value", values, outcome.rule, ""))


def _by_zero(operation: Operation, dividend: int) -> Outcome:
    """Where there is a remainder as well as a quotient, it is the dividend."""
    top = 1 << (operation.domain.bits or 1) - 1
    number = {"zero": 0, "all-ones": -1, "top-bit": top, "dividend": dividend}.get(operation.row.zero_divisor or "")
    if number is None:
        return _stop(operation, "zero-divisor")
    outcome = _value(operation, number, "zero-divisor")
    rest = (_typed(operation, 0, dividend),) if len(operation.outputs) > 1 else ()
    return outcome._replace(values=(*rest, *outcome.values))


def _shift(operation: Operation, function: str, number: int, count: int, aspect: Aspect) -> Outcome:
    bits, row = operation.inputs[0].bits, operation.row
    if count < 0 and row.negative_count == "reverse":
        back = _shift(operation, "shr" if function == "shl" else "shl", number, -count, aspect)
        return back._replace(rule=operation.rule("negative-count")) if back.values else back
    if count < 0 or (bits is not None and count >= bits):
        aspect = "negative-count" if count < 0 else "wide-count"
        policy = operation.policy(aspect)
        if policy in FAILURES:
            return _stop(operation, aspect)
        if policy == "zero":
            return _value(operation, 0, aspect)
        if bits is None:
            return _value(operation, -1 if number < 0 and function == "shr" else 0, aspect)
        count = count % bits if policy == "mask" else bits
    if number < 0 and row.negative_operand:
        return _stop(operation, "negative-operand")

    if function == "shl":
        # Even for 0: an implementation may make room for the result before it looks at the number.
        if number.bit_length() + count > MAX_BITS:
            raise TooLargeError
        exact = number << count
        wraps_anyway = aspect != "exact" and operation.policy("overflow") == "wrap"
        return _fit(operation, operation.domain.wrap(exact) if wraps_anyway else exact, aspect)
    if row.inexact and number >> count << count != number:
        return _stop(operation, "inexact")
    if number < 0 and row.computes == "shr" and aspect == "exact":
        aspect = "negative-operand"
    if bits is not None and (function == "ushr" or row.fill == "logical"):
        number %= 1 << bits
    return _value(operation, number >> count, aspect)


def _fit(operation: Operation, exact: int, aspect: Aspect) -> Outcome:
    domain, precision = operation.domain, operation.row.precision
    if precision and exact.bit_length() > precision:
        exact, aspect = to_precision(exact, precision), "precision"
        if exact.bit_length() > FLOAT_RANGE[precision]:
            return Outcome("unmodelled", rule=operation.rule(aspect))
    if domain.low <= exact <= domain.high:
        return _value(operation, exact, aspect)
    policy = operation.policy("overflow")
    if policy in FAILURES:
        return _stop(operation, "overflow")
    return _value(operation, domain.clamp(exact) if policy == "saturate" else domain.wrap(exact), "overflow")


def _typed(operation: Operation, position: int, number: int) -> Value:
    if operation.smallest and not operation.gives_truth:
        return Value(next(kind for kind in operation.smallest if kind.holds(number)).name, number)
    kind = operation.outputs[position]
    if operation.narrow:
        number = operation.narrow.wrap(number)
    return _new(Value, (kind.name, number if kind.low <= number <= kind.high else kind.wrap(number)))


def _value(operation: Operation, number: int, aspect: Aspect) -> Outcome:
    return _new(Outcome, ("value", (_typed(operation, -1, number),), operation.rule(aspect), ""))


def _stop(operation: Operation, aspect: Aspect) -> Outcome:
    policy = operation.policy(aspect)
    return Outcome(cast(Kind, policy) if policy in FAILURES else "undefined", (), operation.rule(aspect))
