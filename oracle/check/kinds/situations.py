"""The situations that an operator can meet, such as overflow. Each has a rule of its own in the table."""

from collections.abc import Hashable, Sequence
from contextlib import suppress

from oracle.generate.grid import CORNERS, axes
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.values import Rule

_VALUES_AN_OPERAND = 8
# Any value meets a result that is unspecified, so a check asks those too.
_ASKED = ("value", "trap", "unspecified")


def telling_values(operation: Operation) -> list[tuple[int, ...]]:
    """For each operand, the few boundary values among which all of the operation's situations come up."""
    return [axis[: _VALUES_AN_OPERAND if len(operation.operands) < 3 else CORNERS] for axis in axes(operation)]


def likeness(operation: Operation) -> Hashable:
    """A key that is equal for the operations of one operator that meet the same situations."""
    domain, inputs, operands = operation.target or operation.domain, operation.inputs, operation.operands
    result = domain.signed, domain.boolean, domain.bits == inputs[0].bits, domain.contains(inputs[0])
    given = [(old.signed, old.bits is None, new.contains(old)) for old, new in zip(operands, inputs, strict=True)]
    return *result, *given, bool(operation.limits), operands[-1].holds(inputs[0].bits or 0)


def rule_met(operation: Operation, row: Sequence[int]) -> Rule | None:
    """The rule that decides the outcome for those operands. None where a check would not ask them."""
    with suppress(TooLargeError):
        if (outcome := apply(operation, row)).kind in _ASKED:
            return outcome.rule
    return None
