"""Who agrees with whom at every point of the plane of two 8-bit operands."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from oracle.compare.answers import Meaning, gives_truth, meaning, outcome_of
from oracle.compare.operators import Binding, common_matches
from oracle.compare.sides import Side
from oracle.semantics import arrays
from oracle.semantics.operation import Operation
from oracle.values import IntType

_FAILURES = frozenset({"trap", "undefined", "rejected", "crash", "hang"})

Pattern = tuple[tuple[int, str] | None, ...]
"""For each side with an answer at a point: the first side that gives the same, and the kind of the outcome."""


@dataclass(frozen=True)
class Plane:
    """`runs` are pairs of an index into `patterns` and a length. They go through `axis` for a, within it for b."""

    op: str
    labels: tuple[str, ...]
    axis: range
    patterns: tuple[Pattern, ...]
    runs: tuple[tuple[int, int], ...]


def plane(op: str, axis: range, answers: Mapping[str, Sequence[Meaning | None]]) -> Plane:
    """From each side's meaning at every point, or None where it has none, in the order of `Plane.runs`."""
    patterns: dict[Pattern, int] = {}
    points = (patterns.setdefault(_pattern(point), len(patterns)) for point in zip(*answers.values(), strict=True))
    runs = tuple((index, len(list(run))) for index, run in groupby(points))
    return Plane(op, tuple(answers), axis, tuple(patterns), runs)


def _pattern(point: tuple[Meaning | None, ...]) -> Pattern:
    return tuple(
        [None if each is None else (point.index(each), str(each) if each in _FAILURES else "value") for each in point]
    )


def planes(sides: Sequence[Side], operands: IntType, ops: Collection[str]) -> Iterator[Plane]:
    """A plane for each of those operators that has two operands. They keep their type, but have 8-bit values."""
    byte = IntType("", min(8, operands.bits or 8), operands.signed)
    axis = range(int(byte.low), int(byte.high) + 1)
    for match in common_matches(sides, operands):
        present = match.present
        if match.name in ops and len(present) > 1 and len(present[0].types) == 2 and not present[0].conditions:
            yield plane(match.name, axis, {binding.side.label: _meanings(binding, axis) for binding in present})


def _meanings(binding: Binding, axis: range) -> list[Meaning | None]:
    found: list[Meaning | None] = []
    truth = gives_truth(binding)
    for operation, run in groupby(axis, binding.operation):
        rights = list(run)
        if isinstance(operation, Operation) and arrays.is_vectorised(operation) and len(operation.outputs) == 1:
            found += _from_arrays(operation, axis, rights)
        else:
            outcomes = (outcome_of(binding, (left, right)) for right in rights for left in axis)
            found += [outcome and meaning(outcome, truth) for outcome in outcomes]
    return found


def _from_arrays(operation: Operation, lefts: range, rights: list[int]) -> list[Meaning | None]:
    columns = [grid.ravel().astype(np.int64) for grid in np.meshgrid(lefts, rights)]
    (values,), status = arrays.apply(operation, columns)
    if operation.gives_truth:
        found = np.where(values != 0, "true", "false").astype(object)
    else:
        found = arrays.native(operation.outputs[0], values).astype(object)
    if status is not None:
        found[status == arrays.TRAP] = "trap"
        found[status == arrays.UNDEFINED] = "undefined"
    return list(found)
