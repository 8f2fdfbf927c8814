"""Failures grouped by their keys, and the running totals of a check."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from oracle.check.group.extent import Evidence
from oracle.check.judge.tally import Tally
from oracle.check.kinds import kind_of
from oracle.check.model.failures import Classify, Failure, Key
from oracle.check.model.signatures import NESTED
from oracle.check.model.units import Unit
from oracle.spec import Spec


@dataclass
class Group:
    """`origin` is the simplest failure and `unit` where it came from. `entries` are the known ones that accept it."""

    key: Key
    origin: Failure
    rank: tuple[object, ...]
    unit: Unit
    count: int = 0
    on_the_grid: int = 0
    entries: set[str] = field(default_factory=set)
    evidence: Evidence = field(default_factory=Evidence)

    def add(self, other: "Group") -> None:
        if (other.rank, other.unit) < (self.rank, self.unit):
            self.origin, self.rank, self.unit = other.origin, other.rank, other.unit
        self.count += other.count
        self.on_the_grid += other.on_the_grid
        self.entries |= other.entries
        self.evidence.add(other.evidence)


@dataclass
class Totals:
    """What some units gave. Adding is commutative, so the order in which they finish does not matter.

    `done` counts the units of the default check that ran to their end.
    """

    tally: Tally = field(default_factory=Tally)
    groups: dict[Key, Group] = field(default_factory=dict)
    done: int = 0

    def add(self, other: "Totals") -> None:
        self.tally.add(other.tally)
        self.done += other.done
        for key, group in other.groups.items():
            if key in self.groups:
                self.groups[key].add(group)
            else:
                self.groups[key] = group


def group_failures(
    spec: Spec, unit: Unit, failures: Iterable[Failure], classify: Classify, *, has_whole_grid: bool
) -> dict[Key, Group]:
    groups: dict[Key, Group] = {}
    for failure in failures:
        (key, entry), kind = classify(failure), kind_of(failure.case.form)
        rank = kind.complexity(spec, failure.case)
        group = groups.setdefault(key, Group(key, failure, rank, unit))
        if rank < group.rank:
            group.origin, group.rank = failure, rank
        group.count += failure.weight
        group.on_the_grid += failure.weight if unit.phase == "grid" and unit.form == key.form else 0
        group.entries.update([entry] if entry else [])
        if (signature := kind.signature(failure.case)) and signature.op != NESTED:
            group.evidence.note(failure, certain=unit.phase == "grid" and has_whole_grid)
    return groups
