"""One unit of work, from its cases to its failures grouped by key."""

from dataclasses import dataclass, field

from oracle.check.causes import Key, key_of
from oracle.check.declines import declined_values
from oracle.check.judge import Judge
from oracle.check.known.entries import accounting_for
from oracle.check.known.extent import Evidence
from oracle.check.phases import work
from oracle.check.plan import ALWAYS_RUN, FIRST, Unit
from oracle.check.shrinking.reduce import reduce
from oracle.check.shrinking.rewrites import complexity
from oracle.check.subject import Bench, Subject
from oracle.check.tally import Failure, Tally
from oracle.values.cases import is_nested
from oracle.values.programs import is_program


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
class Harvest:
    """What some units gave. Adding is commutative, so the order in which they finish does not matter.

    `done` counts the units of the default check that ran to their end.
    """

    tally: Tally = field(default_factory=Tally)
    groups: dict[Key, Group] = field(default_factory=dict)
    done: int = 0

    def add(self, other: "Harvest") -> None:
        self.tally.add(other.tally)
        self.done += other.done
        for key, group in other.groups.items():
            if key in self.groups:
                self.groups[key].add(group)
            else:
                self.groups[key] = group


def run_unit(bench: Bench, unit: Unit, deadline: float | None = None) -> Harvest:
    judge = Judge(bench, unit, None if unit.phase in ALWAYS_RUN else deadline)
    judge.run(work(bench, unit))
    tally = judge.tally
    tally.phases["grid" if unit.phase == FIRST else unit.phase] = tally.checked
    failures = reduce(bench, judge.failures) + declined_values(bench, tally, judge.declined)
    harvest = collect(bench.subject, unit, tally, failures)
    harvest.done = int(not unit.turn and not judge.ran_out_of_time)
    return harvest


def collect(subject: Subject, unit: Unit, tally: Tally, failures: list[Failure]) -> Harvest:
    harvest = Harvest(tally)
    for failure in failures:
        key, entry = classify(subject, failure)
        rank = complexity(subject.spec, failure.case)
        group = harvest.groups.setdefault(key, Group(key, failure, rank, unit))
        if rank < group.rank:
            group.origin, group.rank = failure, rank
        group.count += failure.weight
        group.on_the_grid += failure.weight if unit.phase == "grid" and unit.form == key.form else 0
        group.entries.update([entry] if entry else [])
        if not is_nested(failure.case.expression) and not is_program(failure.case):
            group.evidence.note(failure, certain=unit.phase == "grid" and subject.options.effort >= 1)
    return harvest


def classify(subject: Subject, failure: Failure) -> tuple[Key, str]:
    """The failure's key, and the id of the known entry that accepts it."""
    key = key_of(subject.spec, failure)
    if entry := accounting_for(subject.known, subject.spec, key, failure):
        return key, entry.id
    # Accepted and new failures must never share a group.
    return key._replace(beyond=any(entry.key == key for entry in subject.known)), ""
