"""A plot of who agrees with whom, at every pair of 8-bit operands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from oracle.values.outcomes import OPEN, Meaning

_FAILURES = frozenset({"trap", *OPEN, "rejected", "crash", "hang"})

Pattern = tuple[tuple[int, str] | None, ...]
"""For each side with an answer at a point: the first side that gives the same, and the kind of the outcome."""


@dataclass(frozen=True)
class Plot:
    """Who agrees at each point. `runs` pair an index into `patterns` with a length, for each a within each b."""

    op: str
    labels: tuple[str, ...]
    axis: range
    patterns: tuple[Pattern, ...]
    runs: tuple[tuple[int, int], ...]


def plot(op: str, axis: range, answers: Mapping[str, Sequence[Meaning | None]]) -> Plot:
    """The plot of each side's meaning at every point, or None where it has none, in the order of `Plot.runs`."""
    patterns: dict[Pattern, int] = {}
    points = (patterns.setdefault(_pattern(point), len(patterns)) for point in zip(*answers.values(), strict=True))
    runs = tuple((index, len(list(run))) for index, run in groupby(points))
    return Plot(op, tuple(answers), axis, tuple(patterns), runs)


def _pattern(point: tuple[Meaning | None, ...]) -> Pattern:
    return tuple(
        [None if each is None else (point.index(each), str(each) if each in _FAILURES else "value") for each in point]
    )
