"""Failures grouped by their keys, and the running totals of a check."""

import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.check.explain.extent import Evidence
from oracle.check.judge.tally import Tally
from oracle.check.kinds import kind_of
from oracle.check.kinds.scorecard import rules_broken
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Failure, Key
from oracle.check.model.features import NESTED
from oracle.check.model.units import Unit
from oracle.generate.sampling import by_kind
from oracle.spec import Spec
from oracle.values import Case

Classify = Callable[[Failure], tuple[Key, Cause | None]]
"""Gives a failure's key, and the known cause that explains it, if one does."""

_MOST_SAMPLES = 500


class SampledFailure(NamedTuple):
    """A failure and its unit. `on_the_grid` is a part of its weight. One that `is_certain` comes under every seed."""

    failure: Failure
    unit: Unit
    on_the_grid: int = 0
    is_certain: bool = False

    def plus(self, other: "SampledFailure") -> "SampledFailure":
        failure, unit, _, _ = min(self, other, key=lambda each: each.unit)
        weight, on_the_grid = self.failure.weight + other.failure.weight, self.on_the_grid + other.on_the_grid
        return SampledFailure(failure._replace(weight=weight), unit, on_the_grid, self.is_certain or other.is_certain)


@dataclass
class Group:
    """The failures with one key. `origin` is the simplest, and `unit` where it came from.

    `entries` are the ids of the known ones that accept them. `breaks` are the rules that some of them break.
    The `samples` are kept until its `cause` is found. Unless it `is_whole`, it may lack failures of that cause.
    A few `spares` stay after that, in case the reproducer of the simplest passes.
    """

    key: Key
    origin: Failure
    rank: tuple[object, ...]
    unit: Unit
    count: int = 0
    on_the_grid: int = 0
    entries: set[str] = field(default_factory=set)
    breaks: set[str] = field(default_factory=set)
    evidence: Evidence = field(default_factory=Evidence)
    samples: dict[Case, SampledFailure] = field(default_factory=dict)
    cause: Cause | None = None
    is_whole: bool = True
    spares: tuple[Failure, ...] = ()

    def add(self, other: "Group") -> None:
        if (other.rank, other.unit) < (self.rank, self.unit):
            self.origin, self.rank, self.unit = other.origin, other.rank, other.unit
        self.count += other.count
        self.on_the_grid += other.on_the_grid
        self.entries |= other.entries
        self.breaks |= other.breaks
        self.evidence.add(other.evidence)
        self.keep(other.samples.values())

    def keep(self, samples: Iterable[SampledFailure]) -> None:
        """Adds the samples, up to a limit. Which are kept does not depend on the order in which they come."""
        for sample in samples:
            case = sample.failure.case
            self.samples[case] = sample.plus(self.samples[case]) if case in self.samples else sample
        if len(self.samples) > _MOST_SAMPLES:
            kept = sorted(self.samples, key=lambda case: zlib.crc32(repr(case).encode()))[:_MOST_SAMPLES]
            self.samples = {case: self.samples[case] for case in kept}


@dataclass
class Totals:
    """What some units gave. Adding is commutative, so the order in which they finish does not matter.

    `done` counts the units of the default check that ran to their end, and `in_time` the judged cases of those units
    that `--time` can cut short. `odd_endings` are those of the adapter. It `is_unsettled` if the time ran out
    before a failing batch was pinned on a case.
    """

    tally: Tally = field(default_factory=Tally)
    groups: dict[Key, Group] = field(default_factory=dict)
    done: int = 0
    in_time: int = 0
    is_unsettled: bool = False
    odd_endings: frozenset[str] = frozenset()

    def add(self, other: "Totals") -> None:
        self.tally.add(other.tally)
        self.done += other.done
        self.in_time += other.in_time
        self.is_unsettled |= other.is_unsettled
        self.odd_endings |= other.odd_endings
        for key, group in other.groups.items():
            if key in self.groups:
                self.groups[key].add(group)
            else:
                self.groups[key] = group


def group_failures(
    spec: Spec,
    unit: Unit,
    failures: Iterable[Failure],
    classify: Classify,
    *,
    has_whole_grid: bool,
) -> dict[Key, Group]:
    groups = {}
    for alike in by_kind(((*classify(failure), failure) for failure in failures), lambda each: each[0]):
        key, cause, _ = alike[0]
        is_grid, is_certain = unit.phase == "grid" and unit.form == key.form, unit.phase == "grid" and has_whole_grid
        samples = [SampledFailure(failure, unit, failure.weight if is_grid else 0, is_certain) for *_, failure in alike]
        group = groups[key] = group_of(spec, key, samples)
        group.entries = {each.name for _, each, _ in alike if each}
        if key.cause:
            group.cause = cause
        else:
            group.keep(samples)
    return groups


def group_of(spec: Spec, key: Key, samples: Sequence[SampledFailure]) -> Group:
    kind = kind_of(key.form)
    ranks = [kind.complexity(spec, sample.failure.case) for sample in samples]
    simplest = samples[ranks.index(min(ranks))]
    group = Group(key, simplest.failure, min(ranks), simplest.unit)
    for failure, _, on_the_grid, is_certain in samples:
        group.count += failure.weight
        group.on_the_grid += on_the_grid
        group.breaks |= rules_broken(spec, failure)
        if (signature := kind.signature(failure.case)) and signature.op != NESTED:
            group.evidence.note(failure, certain=is_certain)
    return group
