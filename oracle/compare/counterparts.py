"""Matching a library's operator with those that do its job elsewhere, as Python's `//` does that of `Math.floorDiv`."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from msgspec import structs

from oracle.compare.operators import Binding, Match, bind, bind_operator, nameless
from oracle.compare.sides import Side
from oracle.semantics.operation import Operation
from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import FUNCTIONS


def counterpart(side: Side, like: OperatorRow, *, by_rounding: bool) -> Binding | None:
    """The side's first operator with the row's function and rounding and, unless `by_rounding`, its overflow."""
    rows = {op: row for op, row in side.spec.operators.items() if _job(row) == _job(like) and not row.assigns}
    ops = sorted(rows, key=lambda op: rows[op].overflow != like.overflow)
    bindings = (taking(side, op) for op in ops if by_rounding or rows[op].overflow == like.overflow)
    return next(filter(None, bindings), None)


def taking(side: Side, op: str) -> Binding | None:
    """The operator's binding, if it takes the side's type."""
    is_plain = side.spec.function(op).family != "conversion" and side.spec.operator(op).result != "unmodelled"
    binding = bind_operator(side, op, None) if is_plain else None
    return binding if binding and (binding.counted or isinstance(binding.usual, Operation)) else None


def library_matches(sides: Sequence[Side], taken: Sequence[Match]) -> Iterator[Match]:
    """A match for each library operator that no other match has, if another side has its counterpart."""
    used = {(binding.side, binding.op) for match in taken for binding in match.present}
    names = {match.name for match in taken} | FUNCTIONS.keys()
    for side in sides:
        for op, row in side.spec.operators.items():
            if not row.library or (side, op) in used or op in names or not (own := taking(side, op)):
                continue
            usual = side.spec.operator(found.op) if (found := bind(side, row.computes)) else row
            # One that only has another name for the language's usual operator would repeat its differences.
            if (_job(usual), usual.overflow) == (_job(row), row.overflow) or _repeats_another(side, op):
                continue
            by_rounding = usual.rounding != row.rounding
            bindings = tuple(own if each is side else counterpart(each, row, by_rounding=by_rounding) for each in sides)
            if sum(map(bool, bindings)) > 1:
                used.update((binding.side, binding.op) for binding in bindings if binding)
                names.add(op)
                yield Match(op, op, bindings)


def _repeats_another(side: Side, op: str) -> bool:
    """Whether an earlier operator for the side's type does the same, as far as this one's outcome is defined."""
    row = nameless(side.spec.operator(op))
    undefined = [key for key in ("overflow", "count_out_of_range") if getattr(row, key) == "undefined"]

    def does_the_same(other: OperatorRow) -> bool:
        return structs.replace(row, **{key: getattr(other, key) for key in undefined}) == nameless(other)

    earlier = takewhile(op.__ne__, side.spec.operators)
    return any(does_the_same(side.spec.operator(each)) and taking(side, each) for each in earlier)


def _job(row: OperatorRow) -> object:
    keys = (row.computes, row.constant, row.rounding, row.count_out_of_range)
    return (*keys, row.result == "unsigned", bool(row.gives), row.width, row.immediate, row.inexact)
