"""The twin of `scalar` for columns of numbers up to 64 bits wide. Property tests hold the two equal."""

import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from oracle.semantics.exact import ON_BITS, has_minus_sign
from oracle.semantics.operation import Operation
from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import FAILURES
from oracle.values import IntType
from oracle.values.blocks import Column, Mask, as_cell
from oracle.values.outcomes import Aspect

VALUE, TRAP, UNDEFINED = 0, 1, 2
Status = NDArray[np.uint8]

_WIDEST_SIGNED = IntType("", 64, signed=True)
_ARITHMETIC: dict[str, Callable[..., Any]] = {"add": operator.add, "sub": operator.sub, "mul": operator.mul}
_COMPARISONS: dict[str, Callable[..., Any]] = {name: getattr(operator, name) for name in "lt le gt ge eq ne".split()}  # noqa: SIM905
_BITWISE: dict[str, Callable[..., Any]] = {
    "not": operator.invert,
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "andnot": lambda left, right: left & ~right,
}
_OF_COMPLEMENT = {"clo": "clz", "cto": "ctz", "zerocnt": "popcnt"}
_REVERSED_BYTES = np.packbits(np.unpackbits(np.arange(256, dtype=np.uint8)), bitorder="little")
_FUNCTIONS = frozenset(
    {*_ARITHMETIC, *_COMPARISONS, *_BITWISE, "neg", "abs", "plus", "min", "max", "within", "lnot", "land", "lor"}
    | {"div", "rem", "divmod", "muldiv", "muldivmod", "shl", "shr", "ushr", "cond", "select", "cast", "query"}
    | {"rotl", "rotr", "clz", "ctz", "popcnt", "extend", "bswap", "bitrev", *_OF_COMPLEMENT}
    | {"clamp", "absdiff", "signum", "cmp", "parity", "compress", "expand"}
)


class Results(NamedTuple):
    """A column for each result, and each row's status; None where every row has a value."""

    values: tuple[Column, ...]
    status: Status | None = None


def is_vectorised(operation: Operation) -> bool:
    """False where a type or an exact product is wider than 64 bits, or the row is a rare one."""
    kinds = (*operation.operands, *operation.inputs, *operation.outputs, operation.target or operation.domain)
    if operation.smallest or not _is_known(operation.row):
        return False
    if any(kind.bits is None or kind.bits > 64 for kind in kinds):
        return False
    first, constant = operation.inputs[0], operation.row.constant
    if constant is not None and not first.holds(constant):
        return False
    if operation.row.computes in ("abs", "absdiff", "signum", "cmp"):
        return all(first.contains(kind) for kind in operation.inputs)
    if operation.family == "arithmetic":
        return all(operation.domain.contains(kind) for kind in operation.inputs)
    if operation.family == "division":
        product_fits = len(operation.inputs) < 3 or (first.signed and (first.bits or 0) <= 32)
        return product_fits and all(first.contains(kind) for kind in operation.inputs)
    if operation.family == "shift":
        return (first.bits, first.signed) == (operation.domain.bits, operation.domain.signed)
    return operation.family != "select" or all(operation.domain.contains(kind) for kind in operation.inputs[1:])


def _is_known(row: OperatorRow) -> bool:
    """The rarer functions and policies are left to the scalar semantics."""
    if row.immediate or row.precision or row.either_sign or row.numbers_are_true or row.loose:
        return False
    if row.as_unsigned in ("left", "right"):
        return False
    is_usual = (
        row.result not in ("chosen", "unmodelled") and row.rounding != "ceiling" and row.negative_count != "reverse"
    )
    return is_usual and row.computes in _FUNCTIONS and (row.zero_divisor or "trap") in FAILURES


def wrap(kind: IntType, numbers: Column) -> Column:
    spare = 64 - (kind.bits or 64)
    if not spare:
        return numbers
    return (numbers << spare) >> spare if kind.signed else numbers & int(kind.high)


def native(kind: IntType, numbers: Column) -> NDArray[Any]:
    """The column under the dtype that orders and divides it rightly."""
    return numbers if kind.signed or kind.bits != 64 else numbers.view(np.uint64)


def worst(first: Status | None, second: Status | None) -> Status | None:
    if first is None or second is None:
        return second if first is None else first
    return np.maximum(first, second)


def apply(operation: Operation, operands: Sequence[Column]) -> Results:
    results = _within_limits(operation, operands)
    for at, kind, *_ in operation.limits:
        outside = _failing(operation, "limit", _outside(operation.operands[at], kind, operands[at]))
        results = Results(results.values, worst(outside, results.status))
    return results


def _within_limits(operation: Operation, operands: Sequence[Column]) -> Results:
    kinds, row = list(operation.inputs), operation.row
    if operation.converts:
        pairs = zip(operation.operands, kinds, operands, strict=True)
        operands = [numbers if new.contains(old) else wrap(new, numbers) for old, new, numbers in pairs]
    if row.constant is not None:
        operands = [*operands, np.full_like(operands[0], as_cell(row.constant))]
        kinds.append(kinds[0])
    if operation.gives_truth:
        truth = _truth(operation, kinds, operands).astype(np.int64)
        results = Results((truth if operation.true == 1 else truth * as_cell(operation.true),))
    else:
        with np.errstate(all="ignore"):
            results = _FAMILIES[operation.family](operation, kinds, *operands)
    if operation.narrow:
        results = Results(tuple(wrap(operation.narrow, each) for each in results.values), results.status)
    if row.as_unsigned or row.width:
        return Results(tuple(map(wrap, operation.outputs, results.values)), results.status)
    return results


def _failing(operation: Operation, aspect: Aspect, where: Mask) -> Status:
    flags = where.view(np.uint8)
    return flags if operation.policy(aspect) == "trap" else flags * np.uint8(UNDEFINED)


def first_status(earlier: Status | None, later: Status | None) -> Status | None:
    """The status by the rule that is met first."""
    if earlier is None or later is None:
        return later if earlier is None else earlier
    status: Status = np.where(earlier == VALUE, later, earlier)
    return status


def _fit(operation: Operation, wrapped: Column, overflows: Callable[[], Mask], below: Callable[[], Mask]) -> Results:
    """Apply the overflow policy. The masks are computed only if it needs them."""
    policy, domain = operation.policy("overflow"), operation.domain
    if policy == "wrap":
        return Results((wrapped,))
    if policy == "saturate":
        limit = np.where(below(), int(domain.low), as_cell(int(domain.high)))
        return Results((np.where(overflows(), limit, wrapped),))
    return Results((wrapped,), _failing(operation, "overflow", overflows()))


def _outside(source: IntType, target: IntType, numbers: Column) -> Mask:
    exact = native(source, numbers)
    outside: Mask = (exact < max(source.low, target.low)) | (exact > min(source.high, target.high))
    return outside


def _convert(operation: Operation, kinds: list[IntType], numbers: Column) -> Results:
    source, domain = kinds[0], operation.domain
    if domain.boolean and operation.family == "conversion":
        return Results(((numbers != 0).astype(np.int64),))
    if domain.contains(source):
        return Results((numbers,))
    return _fit(
        operation, wrap(domain, numbers), lambda: _outside(source, domain, numbers), lambda: native(source, numbers) < 0
    )


def _truth(operation: Operation, kinds: list[IntType], operands: Sequence[Column]) -> Mask:
    name, first = operation.row.computes, operands[0]
    truth: Mask
    if name in _COMPARISONS:
        # NumPy compares int64 with uint64 exactly.
        truth = _COMPARISONS[name](*map(native, kinds, operands))
    elif operation.target:
        truth = ~_outside(kinds[0], operation.target, first)
    elif name == "within":
        cell = kinds[0].as_unsigned()
        truth = native(cell, wrap(cell, first - operands[1])) < native(cell, wrap(cell, operands[2] - operands[1]))
    elif name == "lnot":
        truth = first == 0
    else:
        truth = (np.logical_and if name == "land" else np.logical_or)(first, operands[1])
    return truth


def _arithmetic(operation: Operation, kinds: list[IntType], *operands: Column) -> Results:
    name, domain = operation.row.computes, operation.domain
    left, right = operands[0], operands[-1]
    if name == "plus":
        return Results((left,))
    if name in ("abs", "absdiff", "signum", "cmp"):
        return _by_order(operation, kinds[0], left, right if len(operands) == 2 else np.zeros_like(left))
    if name == "clamp":
        number, low, high = (native(domain, each) for each in operands)
        return Results((number.clip(low, high).view(np.int64),), _failing(operation, "no-result", low > high))
    if name in ("min", "max"):
        pick = np.minimum if name == "min" else np.maximum
        return Results((pick(native(domain, left), native(domain, right)).view(np.int64),))
    if name == "neg":
        name, left = "sub", np.zeros_like(left)
    compute = _ARITHMETIC[name]
    low_bits: Column = compute(left, right)
    wrapped = wrap(domain, low_bits)

    def estimate() -> NDArray[np.float64]:
        near: NDArray[np.float64] = compute(native(domain, left).astype(float), native(domain, right).astype(float))
        return near

    def overflows() -> Mask:
        bits = domain.bits or 0
        narrow: Mask = wrapped != low_bits
        if bits <= (32 if name == "mul" else 62):
            return narrow
        # Losing a carry out of bit 63 changes the number by 2^64 or more; rounding changes a fitting one by under 2^14.
        carried: Mask = np.abs(estimate() - native(domain, low_bits)) > 2.0**62
        return narrow | carried

    fitted = _fit(operation, wrapped, overflows, lambda: estimate() <= 0)
    if not operation.row.negative_zero:
        return fitted
    status = _negative_zero(operation, kinds, operands, estimate() == 0)
    return Results(fitted.values, first_status(status, fitted.status))


def _negative_zero(operation: Operation, kinds: list[IntType], operands: Sequence[Column], is_zero: Mask) -> Status:
    is_negative = has_minus_sign(operation.row.computes, *map(native, kinds, operands))
    return _failing(operation, "negative-zero", is_zero & is_negative)


def _by_order(operation: Operation, kind: IntType, left: Column, right: Column) -> Results:
    """The distance between the operands, or the sign of their difference."""
    sign = np.where(native(kind, left) < native(kind, right), -1, left != right)
    if operation.row.computes in ("signum", "cmp"):
        return _convert(operation, [_WIDEST_SIGNED], sign)
    return _convert(operation, [_WIDEST_SIGNED.as_unsigned()], sign * (left - right))


def _bitwise(operation: Operation, kinds: list[IntType], *operands: Column) -> Results:
    name, bits = operation.row.computes, kinds[0].bits or 0
    if name in _BITWISE:
        return Results((wrap(operation.domain, _BITWISE[name](*operands)),))
    if name == "extend":
        spare = np.where((operands[1] > 0) & (operands[1] < bits), 64 - operands[1], 0)
        return Results((wrap(operation.domain, operands[0] << spare >> spare),))
    number, name = ~operands[0] if name in _OF_COMPLEMENT else operands[0], _OF_COMPLEMENT.get(name, name)
    pattern = wrap(kinds[0].as_unsigned(), number).view(np.uint64)
    if name in ("compress", "expand"):
        moved = ON_BITS[name](bits, pattern, operands[1].view(np.uint64))
        return Results((wrap(operation.domain, moved.view(np.int64)),))
    if name == "parity":
        return Results((wrap(operation.domain, np.bitwise_count(pattern).astype(np.int64) & 1),))
    if name == "bswap":
        return Results((wrap(operation.domain, (pattern.byteswap() >> (64 - bits) // 8 * 8).view(np.int64)),))
    if name == "bitrev":
        turned = _REVERSED_BYTES.take(pattern.byteswap().view(np.uint8)).view(np.uint64)
        return Results((wrap(operation.domain, (turned >> 64 - bits).view(np.int64)),))
    if name in ("rotl", "rotr"):
        count = (native(kinds[1], operands[1]) % bits).astype(np.uint64)
        up, down = (count, bits - count) if name == "rotl" else (bits - count, count)
        return Results((wrap(operation.domain, (pattern << up | pattern >> down).view(np.int64)),))
    if name == "clz":
        for step in (1, 2, 4, 8, 16, 32):
            pattern = pattern | pattern >> np.uint64(step)
    elif name == "ctz":
        pattern = ~pattern & (pattern - np.uint64(1))
    ones = np.minimum(np.bitwise_count(pattern).astype(np.int64), bits)
    status = _failing(operation, "no-result", number == 0) if operation.fails_on_zero else None
    return Results((wrap(operation.domain, bits - ones if name == "clz" else ones),), status)


def _select(operation: Operation, kinds: list[IntType], condition: Column, then: Column, otherwise: Column) -> Results:
    return Results((np.where(condition != 0, then, otherwise),))


def _divide(operation: Operation, kinds: list[IntType], *operands: Column) -> Results:
    row, kind = operation.row, kinds[0]
    dividend, divisor = operands[0] if len(operands) == 2 else operands[0] * operands[1], operands[-1]
    zero = divisor == 0
    status: Status | None = _failing(operation, "zero-divisor", zero)
    if row.negative_divisor and kind.signed:
        status = worst(status, _failing(operation, "negative-divisor", divisor < 0))
    quotient, remainder = (
        part.view(np.int64) for part in np.divmod(native(kind, dividend), native(kind, divisor | zero))
    )
    if kind.signed and row.rounding != "floor":
        raise_it = (remainder != 0) & ((dividend ^ divisor) < 0 if row.rounding == "toward-zero" else divisor < 0)
        quotient, remainder = quotient + raise_it, remainder - divisor * raise_it
    if row.inexact:
        status = first_status(status, _failing(operation, "inexact", remainder != 0))
    if row.negative_zero:
        is_zero = (remainder if row.computes == "rem" else quotient) == 0
        status = first_status(status, _negative_zero(operation, kinds, operands, is_zero))

    domain = operation.domain
    if not kind.signed:
        fitted = _convert(operation, kinds, quotient)
    else:
        # Only -2^63 / -1 leaves 64 bits, and wraps to itself.
        lost: Mask = (dividend == _WIDEST_SIGNED.low) & (divisor == -1)
        fitted = _fit(
            operation,
            wrap(domain, quotient),
            lambda: np.where(lost, not domain.holds(1 << 63), _outside(_WIDEST_SIGNED, domain, quotient)),
            lambda: (quotient < 0) & ~lost,
        )
    status = first_status(status, fitted.status)
    if row.computes in ("div", "muldiv"):
        return Results(fitted.values, status)
    rest = wrap(operation.outputs[0], remainder)
    return Results((rest,) if row.computes == "rem" else (rest, *fitted.values), status)


def _shift(operation: Operation, kinds: list[IntType], number: Column, count: Column) -> Results:
    row, kind, bits = operation.row, kinds[0], kinds[0].bits or 0
    exact = native(kinds[1], count)
    status: Status | None = None
    situations: tuple[tuple[Aspect, Mask], ...] = (("negative-count", exact < 0), ("wide-count", exact >= bits))
    for aspect, where in situations:
        if not where.any():
            continue
        policy = operation.policy(aspect)
        count = np.where(where, (exact % bits).view(np.int64) if policy == "mask" else bits, count)
        if policy in FAILURES:
            status = worst(status, _failing(operation, aspect, where))
        elif policy == "zero":
            number = np.where(where, 0, number)
    if row.negative_operand and kind.signed:
        status = first_status(status, _failing(operation, "negative-operand", number < 0))

    # NumPy shifts every bit out for a count of 64, as wanted here.
    if row.computes == "shl":
        wrapped = wrap(kind, number << count)
        back = native(kind, wrapped)
        fitted = _fit(
            operation,
            wrapped,
            lambda: (back >> count.view(back.dtype)).view(np.int64) != number,
            lambda: native(kind, number) < 0,
        )
        return Results(fitted.values, first_status(status, fitted.status))
    if row.inexact:
        status = first_status(status, _failing(operation, "inexact", number >> count << count != number))
    if kind.signed and row.computes == "shr" and row.fill == "arithmetic":
        return Results((number >> count,), status)
    pattern = wrap(kind.as_unsigned(), number).view(np.uint64)
    return Results((wrap(kind, (pattern >> count.view(np.uint64)).view(np.int64)),), status)


_FAMILIES: dict[str, Callable[..., Results]] = {
    "arithmetic": _arithmetic,
    "bitwise": _bitwise,
    "division": _divide,
    "shift": _shift,
    "select": _select,
    "conversion": _convert,
}
