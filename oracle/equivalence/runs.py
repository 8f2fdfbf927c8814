"""What a run of a text gave, and when two runs differ. The rules are the same for numbers and for terms."""

from collections.abc import Sequence
from typing import NamedTuple

from oracle.prove.terms import Number
from oracle.syntax.trace import Trace
from oracle.values import IntType, Outcome

UNKNOWN = "unknown"
"""The kind of a run whose outcome the table or the solver cannot tell."""

_NEVER_EQUAL = frozenset({"undefined", "unspecified", "rejected"})


class Shape(NamedTuple):
    """All of an outcome but its numbers. `cause` says why it is `UNKNOWN`."""

    kind: str
    types: tuple[IntType, ...] = ()
    cause: str = ""


class Run(NamedTuple):
    """`numbers` are as the language holds them. Without an `outcome`, the text got no answer."""

    shape: Shape
    numbers: Sequence[Number]
    trace: Trace
    outcome: Outcome | None = None


class Meant(NamedTuple):
    """What a result stands for. Where a text gives numbers too, a truth value of a type of its own is no number."""

    number: Number
    is_number: bool


class Meaning(NamedTuple):
    """What a run stands for, which depends on its own side alone."""

    kind: str
    results: Sequence[Meant]


def are_comparable(left: Shape, right: Shape) -> bool:
    kinds = {left.kind, right.kind}
    return bool(kinds & _NEVER_EQUAL) or (UNKNOWN not in kinds and kinds != {"unmodelled"})


def differ(left: Meaning, right: Meaning) -> Number:
    """A test, for runs that are comparable."""
    if left.kind != "value" or right.kind != "value":
        return not left.kind == right.kind == "trap"
    if [each.is_number for each in left.results] != [each.is_number for each in right.results]:
        return True
    found: Number = False
    for first, second in zip(left.results, right.results, strict=True):
        found |= first.number != second.number
    return found
