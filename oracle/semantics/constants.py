"""Constant expressions, in a language that gives them rules of their own."""

from collections.abc import Sequence
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.semantics.evaluate import static_type
from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.semantics.typing import resolve
from oracle.spec import Spec
from oracle.spec.vocabulary import CHOOSING, FAILURES, NEED_A_WIDTH
from oracle.values import Apply, Expression, IntType, Leaf, Outcome, Rule
from oracle.values.constructs import is_construct
from oracle.values.outcomes import Aspect

UNTYPED = IntType("(untyped)", None, signed=True)

_MAY_OVERFLOW = ("arithmetic", "division", "shift", "conversion")
_KEEP_UNTYPED = ("arithmetic", "division", "shift", "bitwise", "comparison")


class Operand(NamedTuple):
    """An operand with its `number`, or None if it is no constant. Its type then matters only to `narrowed`."""

    type: str = ""
    number: int | None = None


class ConstantLimitError(OracleError):
    def __init__(self, limit: int) -> None:
        super().__init__(f"a compiler need not compute constants of more than {limit} bits, nor shift them further")


def fold(spec: Spec, op: str, operands: Sequence[Operand]) -> Outcome | None:
    """A constant, or the rejection of one. None where the operation is left to run time, or has the wrong types."""
    exact, family = spec.table.constants.rule == "exact", spec.function(op).family
    if spec.operator(op).library and not (exact and spec.operator(op).computes in ("min", "max")):
        return None
    last = operands[-1].number
    if exact and len(operands) > 1 and last is not None:
        if family == "division" and last == 0:
            return _rejected(spec, op, "zero-divisor", "a constant divisor cannot be zero")
        if family == "shift" and last < 0:
            return _rejected(spec, op, "negative-count", "a constant shift count cannot be negative")
    numbers = [number for _, number in operands if number is not None]
    if len(numbers) < len(operands) or spec.operator(op).assigns or spec.function(op).results > 1:
        return None
    types = [name for name, _ in operands]
    if exact:
        return _fold_exactly(spec, op, types, numbers)
    if at := narrowed(spec, op, operands):
        types[at] = types[3 - at]
    operation = resolve(spec, op, *types)
    outcome = None if isinstance(operation, Rule) else apply(operation, numbers)
    return outcome if outcome and outcome.values else None


def narrowed(spec: Spec, op: str, operands: Sequence[Operand]) -> int | None:
    """Which arm of a selection, if any, is a constant of the default type that takes the other's narrower type."""
    if spec.table.constants.rule != "narrow" or spec.function(op).family != "select":
        return None
    for at in (1, 2):
        (name, number), other = operands[at], spec.types[operands[3 - at].type]
        narrower = not other.boolean and not other.contains(spec.default_type)
        if name == spec.default_type.name and number is not None and narrower and other.holds(number):
            return at
    return None


def clash(spec: Spec, expression: Apply) -> int | None:
    """The operand that must not be a constant, if the expression is to mean what it means at run time."""
    if spec.table.constants.rule == "comptime":
        return _foresee(spec, expression)[1]
    return None if spec.table.constants.rule == "plain" else _examine(spec, expression)[1]


def is_foreseen_to_fail(spec: Spec, op: str, first_type: str, last: int | None) -> bool:
    """Whether a constant last operand makes the operator fail, whatever the first is."""
    if last is None or spec.arity(op) < 2:
        return False
    if spec.function(op).family == "division":
        return last == 0
    bits = spec.types[first_type].bits
    return spec.operator(op).count_out_of_range in FAILURES and bits is not None and not 0 <= last < bits


class _Known(NamedTuple):
    """What a compiler knows of an operand. Without a `number` it `may` still find one, as it does for `0 * a`."""

    type: str
    number: int | None = None
    may: bool = False


def _foresee(spec: Spec, expression: Expression) -> tuple[_Known, int | None]:
    """Under the rule `comptime`: what is known of an expression once each clash in it is hidden, and its own clash."""
    if isinstance(expression, Leaf):
        return _Known(expression.type, *(() if expression.name else (expression.value, True))), None
    if is_construct(op := expression.op):
        return _Known(_type_or_default(spec, expression)), None
    operands = [_foresee(spec, arg)[0] for arg in expression.args]
    if isinstance(operation := resolve(spec, op, *(each.type for each in operands)), Rule):
        # Constants would convert to each other's type.
        at = 0 if spec.function(op).family == "select" else len(operands) - 1
        return _Known(spec.default_type.name), at if len(operands) > 1 and operands[at].may else None
    name, last, at = operation.outputs[-1].name, operands[-1], len(operands) - 1
    numbers = [each.number for each in operands if each.number is not None]
    if len(numbers) == len(operands) and (outcome := apply(operation, numbers)).values:
        return _Known(name, outcome.values[0].number, True), None
    row = operation.row
    may_fail = not FAILURES.isdisjoint((row.overflow, row.zero_divisor, row.count_out_of_range, row.inexact))
    is_unsure = last.may and last.number is None and (operation.family == "division" or spec.is_counted(op))
    clashes = all(each.may for each in operands) or is_unsure
    if hides := may_fail and (clashes or is_foreseen_to_fail(spec, op, operands[0].type, last.number)):
        operands.pop()
    chooses = operation.family == "comparison" or row.computes in CHOOSING
    may = any(each.may and (chooses or each.number in (None, 0, -1, spec.types[each.type].high)) for each in operands)
    return _Known(name, None, may), at if hides else None


def _type_or_default(spec: Spec, expression: Expression) -> str:
    try:
        return static_type(spec, expression)
    except OracleError:
        return spec.default_type.name


def _examine(spec: Spec, expression: Expression) -> tuple[Operand, int | None]:
    """What an expression is to a compiler once each clash in it is hidden, and its own clash."""
    if isinstance(expression, Leaf):
        return Operand(expression.type, None if expression.name else expression.value), None
    operands = [_examine(spec, arg)[0] for arg in expression.args]
    try:
        running = Operand(static_type(spec, expression))
    except OracleError:
        return Operand(spec.default_type.name), None
    if is_construct(expression.op):
        return running, None
    if at := narrowed(spec, expression.op, operands):
        return running, at
    try:
        outcome = fold(spec, expression.op, operands)
    except ConstantLimitError:
        return running, len(operands) - 1
    if outcome is None:
        return running, None
    return (Operand(*outcome.values[0]), None) if outcome.values else (running, len(operands) - 1)


def _fold_exactly(spec: Spec, op: str, types: list[str], numbers: list[int]) -> Outcome | None:
    family, limit = spec.function(op).family, spec.table.constants.limit
    if UNTYPED.name in types and not all(spec.is_number(spec.types.get(name, UNTYPED)) for name in types):
        return None
    if family == "shift" and numbers[-1] > limit and len(numbers) > 1:
        raise ConstantLimitError(limit)
    if family == "shift" and types[1:] == [UNTYPED.name]:
        types[1] = spec.default_type.name
    typed = [name for name in (types[:1] if family == "shift" else types) if name != UNTYPED.name]
    if not typed and family in _KEEP_UNTYPED and spec.operator(op).computes not in NEED_A_WIDTH:
        outcome = exactly(spec, op, numbers)
        if any(number.bit_length() > limit for _, number in outcome.values):
            raise ConstantLimitError(limit)
        return outcome if outcome.values else None

    wanted = spec.types[typed[0] if typed else op.partition(":")[2] or spec.default_type.name]
    operation = resolve(spec, op, *(wanted.name if name == UNTYPED.name else name for name in types))
    if isinstance(operation, Rule):
        return None
    if any(name == UNTYPED.name and not wanted.holds(number) for name, number in zip(types, numbers, strict=True)):
        return _rejected(spec, op, "operands", f"the untyped constant does not fit {wanted.name}")
    outcome = apply(operation, numbers)
    if family in _MAY_OVERFLOW and not operation.gives_truth and operation.row.computes not in NEED_A_WIDTH:
        exact = exactly(spec, op, numbers)
        if not all(operation.domain.holds(number) for _, number in exact.values):
            return _rejected(spec, op, "overflow", f"the constant result does not fit {operation.domain.name}")
    return outcome if outcome.values else None


def exactly(spec: Spec, op: str, numbers: list[int]) -> Outcome:
    """The operator on numbers without bounds."""
    family, kinds = spec.function(op).family, (UNTYPED,) * len(numbers)
    result = spec.truth_type if family == "comparison" else UNTYPED
    true = spec.truth_type.wrap(spec.table.truth.value)
    return apply(Operation(op, spec.operator(op), family, kinds, kinds, (result,), result, true), numbers)


def _rejected(spec: Spec, op: str, aspect: Aspect, cause: str) -> Outcome:
    return Outcome("rejected", rule=Rule(op, aspect, cause, spec.table.constants.source))
