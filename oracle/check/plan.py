"""Cutting a check into units. A unit's cases depend on the seed alone: not on jobs, shards or the order of work."""

import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from oracle.check.subject import Bench
from oracle.generate.grid import space
from oracle.generate.sampling import in_turns, interleaved, spread
from oracle.semantics.operation import Operation
from oracle.values.cases import LITERAL_FORMS
from oracle.values.programs import PROGRAM

# The share of the grid and random budgets, for the forms in which every operand can be a variable.
GRID_SHARES = {"runtime": 1.0, "compound": 0.3, "stored": 0.2, "branch": 0.2}
ONE_LITERAL_FORMS = ("right-constant", "left-constant")
_TREE_WEIGHTS = {
    "runtime": 4,
    "mixed": 8,
    "constant": 4,
    "interpreted": 2,
    "static": 2,
    "compound": 2,
    "stored": 1,
    "branch": 3,
    "type": 1,
    "preprocessor": 1,
}
FIRST = "first"
# Whatever the time, each operator and rule has its turn, and each known finding is asked again.
ALWAYS_RUN = (FIRST, "corpus", "rules")
_ROWS_A_UNIT = 4_000_000
_EXHAUSTIVE_ROWS_A_UNIT = 1 << 24
_HYPOTHESIS_A_UNIT = 500
_PROGRAMS_A_UNIT = 150
# Hypothesis is slow to draw something as long as a program.
_DRAWN_PROGRAMS_SHARE = 0.125
# Bulk rows cost next to nothing beside compiled cases, so a campaign's later rounds have many more of them.
_CAMPAIGN_FACTOR = 30


class Unit(NamedTuple):
    """Part `part` of `parts` of a phase. `size` is its number of cases, as near as is known beforehand."""

    phase: str
    form: str
    part: int = 0
    parts: int = 1
    size: int = 0
    turn: int = 0


def units(bench: Bench) -> list[Unit]:
    """The default check, or this shard's share of it. Forms take turns, so that a check cut short has seen them all."""
    forms = bench.subject.forms
    planned = [
        Unit(FIRST, ""),
        *([Unit("corpus", "")] if any(map(bench.question, bench.subject.cases)) else []),
        *([Unit("rules", PROGRAM)] if PROGRAM in forms else []),
        *interleaved([_grid(bench, form) for form in forms if form in GRID_SHARES]),
        *_seeded(bench, 0),
        *(unit for form in exhaustive_forms(bench) for unit in _exhaustive(bench, form)),
    ]
    return _shard(bench, planned)


def by_urgency(planned: list[Unit]) -> list[Unit]:
    """For a check against the clock. A unit of the grid has few operators, and a random one has them all."""
    others = sorted((unit for unit in planned if unit.phase not in ALWAYS_RUN), key=lambda unit: unit.phase != "random")
    return [unit for unit in planned if unit.phase in ALWAYS_RUN] + in_turns(others, lambda unit: unit[:2])


def campaign(bench: Bench) -> Iterator[Unit]:
    """Fresh random cases without end, to follow `units`."""
    for turn in count(1):
        if not (planned := _seeded(bench, turn)):
            return
        # Each shard takes whole rounds, since a round may have fewer units than there are shards.
        if turn % bench.options.shard[1] == bench.options.shard[0] - 1:
            yield from planned


def grid_operations(bench: Bench, form: str) -> list[Operation]:
    operations = bench.catalogue().in_form(form)
    return operations if form != "branch" else spread(operations, max(bench.budget.signatures // 4, 1))


def exhaustive_forms(bench: Bench) -> list[str]:
    forms = bench.subject.forms if bench.options.forms else bench.subject.forms[:1]
    return [form for form in forms if form in GRID_SHARES] if bench.options.exhaustive else []


def exhaustive_operations(bench: Bench, form: str) -> list[Operation]:
    """Those on one or two operands of up to 8 bits, or 16 where the user picked the operators."""
    widest = 16 if bench.options.ops else 8
    return [
        operation
        for operation in bench.complete_catalogue.in_form(form)
        if len(operation.operands) <= 2 and all((kind.bits or math.inf) <= widest for kind in operation.operands)
    ]


def _shard(bench: Bench, planned: list[Unit]) -> list[Unit]:
    number, shards = bench.options.shard
    return planned[number - 1 :: shards]


def _cut(phase: str, form: str, total: float, batch: int, turn: int = 0) -> list[Unit]:
    parts = math.ceil(total / batch)
    return [Unit(phase, form, part, parts, math.ceil(total / parts), turn) for part in range(parts)]


def _grid(bench: Bench, form: str) -> list[Unit]:
    operations, budget = grid_operations(bench, form), bench.budget
    if not budget.grid:
        return []
    work = len(operations) * (1 if bench.adapter.streams else budget.grid * GRID_SHARES[form] / bench.signatures)
    parts = min(len(operations), math.ceil(work / budget.batch))
    return [Unit("grid", form, part, parts) for part in range(parts)]


def _seeded(bench: Bench, turn: int) -> list[Unit]:
    forms, budget = bench.subject.forms, bench.budget
    groups = [_random(bench, form, turn) for form in forms if form in GRID_SHARES]
    groups += [_literals(bench, form, turn) for form in forms if form not in (*GRID_SHARES, "mixed", PROGRAM)]
    if PROGRAM in forms:
        by_hypothesis = 0 if turn else budget.programs * _DRAWN_PROGRAMS_SHARE
        groups.append(_cut("programs", PROGRAM, budget.programs - by_hypothesis, _PROGRAMS_A_UNIT, turn))
        groups.append(_cut("hypothesis", PROGRAM, by_hypothesis, _PROGRAMS_A_UNIT))
    if bench.adapter.nests:
        weights = sum(_TREE_WEIGHTS.get(form, 0) for form in bench.manifest.forms)
        shares = {form: budget.trees * _TREE_WEIGHTS[form] / weights for form in forms if form in _TREE_WEIGHTS}
        groups += [_cut("trees", form, share, budget.batch, turn) for form, share in shares.items()]
    drawn = [form for form in forms if form in GRID_SHARES or form in LITERAL_FORMS - {"dead"}][: 1 if not turn else 0]
    return [
        *(unit for form in drawn for unit in _cut("hypothesis", form, budget.hypothesis, _HYPOTHESIS_A_UNIT)),
        *interleaved(groups),
    ]


def _random(bench: Bench, form: str, turn: int) -> list[Unit]:
    total = bench.budget.random * GRID_SHARES[form] if grid_operations(bench, form) else 0
    if not bench.adapter.streams or not total:
        return _cut("random", form, total, bench.budget.batch, turn)
    # The same parts as the grid has, so that its programs serve again.
    parts = math.ceil(len(grid_operations(bench, form)) / bench.budget.batch)
    total *= _CAMPAIGN_FACTOR if turn else 1
    passes = math.ceil(total / parts / _ROWS_A_UNIT)
    size = math.ceil(total / parts / passes)
    return [Unit("random", form, at * parts + part, parts, size, turn) for at in range(passes) for part in range(parts)]


def _literals(bench: Bench, form: str, turn: int) -> list[Unit]:
    needs_functions = form == "type" or (form in ONE_LITERAL_FORMS and bench.adapter.streams)
    total = bench.budget.literals / (4 if needs_functions or form == "dead" else 1)
    return _cut("literals", form, total, bench.budget.batch, turn)


def _exhaustive(bench: Bench, form: str) -> list[Unit]:
    rows = sum(space(operation) for operation in exhaustive_operations(bench, form))
    return _cut("exhaustive", form, rows, _EXHAUSTIVE_ROWS_A_UNIT if bench.adapter.streams else bench.budget.batch * 8)
