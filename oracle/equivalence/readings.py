"""What a run of a text gave, and when two runs differ. The rules are the same for numbers and for terms."""

from collections.abc import Sequence
from typing import NamedTuple

from oracle.equivalence.holders import Holder
from oracle.prove.terms import Number, Term, wrap
from oracle.values import IntType

UNKNOWN = "unknown"
"""The kind of a run whose outcome the table or the solver cannot tell."""

_NEVER_EQUAL = frozenset({"undefined", "unspecified", "rejected"})


class Form(NamedTuple):
    """A result's type, and whether it is the answer of a test, such as C's `a < b`."""

    type: IntType
    is_truth: bool


class Shape(NamedTuple):
    """All of an outcome but its numbers. `cause` says why it is `UNKNOWN`."""

    kind: str
    forms: tuple[Form, ...] = ()
    cause: str = ""


class Reading(NamedTuple):
    holder: Holder
    shape: Shape
    numbers: Sequence[Number] = ()


def are_comparable(left: Shape, right: Shape) -> bool:
    kinds = {left.kind, right.kind}
    return bool(kinds & _NEVER_EQUAL) or (UNKNOWN not in kinds and kinds != {"unmodelled"})


def differ(left: Reading, right: Reading) -> Number:
    """A test, for readings that are comparable."""
    if left.shape.kind != "value" or right.shape.kind != "value":
        return not left.shape.kind == right.shape.kind == "trap"
    if len(left.numbers) != len(right.numbers):
        return True
    found: Number = False
    for first, second in zip(meant(left, right), meant(right, left), strict=True):
        found |= first != second
    return found


def meant(own: Reading, other: Reading) -> list[Number]:
    """The numbers that its results stand for, beside those of the other side."""
    forms = other.shape.forms if len(other.shape.forms) == len(own.shape.forms) else [None] * len(own.numbers)
    return [
        _meant(own.holder, form, number, other.holder, opposite)
        for form, number, opposite in zip(own.shape.forms, own.numbers, forms, strict=True)
    ]


def _meant(holder: Holder, form: Form, number: Number, other: Holder, opposite: Form | None) -> Number:
    if form.is_truth and opposite and opposite.is_truth:
        return number != 0
    if not holder.spec.is_number(form.type) or (form.is_truth and opposite and not holder.is_literal):
        return (number != 0) * other.spec.table.truth.value
    if not _is_unsigned(holder, form.type, other, opposite):
        return number
    unsigned = form.type.as_unsigned()
    return wrap(unsigned, number) if isinstance(number, Term) else unsigned.wrap(number)


def _is_unsigned(holder: Holder, kind: IntType, other: Holder, opposite: Form | None) -> bool:
    """Where only bits count, they are read as the other side reads its own, or else as the variables are."""
    if not holder.is_signless:
        return False
    # Where the value picks the type, that says nothing of how the bits are meant.
    is_alike = opposite and opposite.type.bits == kind.bits and not other.spec.table.smallest
    if opposite and is_alike and not (other.is_signless and opposite.type.signed):
        return not opposite.type.signed
    return kind.bits in holder.unsigned_widths and not holder.is_literal
