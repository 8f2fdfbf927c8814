"""Cutting a check into units. A unit's cases depend on the seed alone: not on jobs, shards or the order of work."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

from oracle.check.model.scope import Scope
from oracle.check.model.units import ALWAYS_RUN, FIRST, Unit
from oracle.generate.grid import space
from oracle.generate.sampling import in_turns, interleaved
from oracle.values import Form

_ROWS_A_UNIT, _ROWS_A_LATER_UNIT = 4_000_000, 16_000_000
_EXHAUSTIVE_ROWS_A_UNIT = 1 << 24
_HYPOTHESIS_A_UNIT = 500
_PROGRAMS_A_UNIT = 150
_IDIOMS_A_UNIT, _COMPOSED_A_UNIT = 2500, 500
_SHAPES_A_SHEET_UNIT = 20_000
# Hypothesis is slow to draw something as long as a program.
_DRAWN_PROGRAMS_SHARE = 0.125
# Bulk rows cost next to nothing beside compiled cases, so a campaign's later rounds have many more of them.
_CAMPAIGN_FACTOR = 30
# A shape in a sheet costs a third of a tree, and a tenth of an idiom.
_LATER_SHEETS = 4
# A second harness starts anew for each unit, which may take a JIT a second. So a unit has this many default budgets.
_DEFAULTS_A_UNIT = 10


def units(scope: Scope, *, has_stored_cases: bool) -> list[Unit]:
    """The default check, or this shard's share of it. Forms take turns, so that a check cut short has seen them all."""
    planned = [
        Unit(FIRST, ""),
        *([Unit("corpus", "")] if has_stored_cases else []),
        *_of_each_topic(scope, _first_round),
    ]
    number, shards = scope.options.shard
    return planned[number - 1 :: shards]


def _of_each_topic(scope: Scope, plan: Callable[[Scope], list[Unit]]) -> list[Unit]:
    planned = [unit._replace(topic=topic) for topic, part in scope.topics.items() for unit in plan(part)]
    # A share of a share may come to one case, which is not worth a program.
    is_chosen = bool(scope.ops or scope.types)
    return [unit for unit in planned if is_chosen or not unit.topic or unit.size != 1]


def _first_round(scope: Scope) -> list[Unit]:
    return [
        *(Unit("rules", form.name) for form in scope.forms if form.shares.programs),
        *interleaved([_grid(scope, form) for form in scope.forms if scope.grid_share(form)]),
        *_seeded(scope, 0),
        *(unit for form in scope.exhaustive_forms for unit in _exhaustive(scope, form)),
    ]


def by_urgency(planned: list[Unit]) -> list[Unit]:
    """The units in their order for a check against the clock. Phases take turns, and so do their forms.

    A random unit has every operator, so it comes first. The grid follows when its program is built, and then
    Hypothesis, which is the slowest.
    """
    others = [unit for unit in planned if unit.phase not in ALWAYS_RUN]
    others.sort(key=lambda unit: {"random": 0, "grid": 2, "hypothesis": 3}.get(unit.phase, 1))
    in_order = in_turns(in_turns(others, lambda unit: unit[:2]), lambda unit: unit.phase)
    return [unit for unit in planned if unit.phase in ALWAYS_RUN] + in_order


def campaign(scope: Scope) -> Iterator[Unit]:
    """Fresh random cases without end, to follow `units`."""
    for turn in count(1):
        if not (planned := _of_each_topic(scope, partial(_seeded, turn=turn))):
            return
        # Each shard takes whole rounds, since a round may have fewer units than there are shards.
        if turn % scope.options.shard[1] == scope.options.shard[0] - 1:
            yield from planned


def _cut(phase: str, form: Form, total: float, batch: float, turn: int = 0) -> list[Unit]:
    parts = math.ceil(total / batch)
    return [Unit(phase, form.name, part, parts, math.ceil(total / parts), turn) for part in range(parts)]


def _grid(scope: Scope, form: Form) -> list[Unit]:
    operations, budget = scope.grid_operations(form), scope.budget
    if not budget.grid:
        return []
    work = len(operations) * (1 if scope.bulk(form) else budget.grid * scope.grid_share(form) / scope.signatures)
    parts = min(len(operations), math.ceil(work / budget.batch))
    return [Unit("grid", form.name, part, parts) for part in range(parts)]


def _seeded(scope: Scope, turn: int) -> list[Unit]:
    groups = [
        *(_random(scope, form, turn) for form in scope.forms if scope.grid_share(form)),
        *(_literals(scope, form, turn) for form in scope.forms),
        *(group for form in scope.forms for group in _programs(scope, form, turn)),
        *(_trees(scope, form, turn) for form in scope.forms if scope.nests),
        *(_sheets(scope, form, turn) for form in scope.forms if scope.takes_sheets),
        *(_idioms(scope, form, turn) for form in scope.forms if form.shares.idioms and scope.nests),
        *(_composed(scope, form, turn) for form in scope.forms if form.shares.composed and scope.nests),
        *(_powers(scope, form) for form in scope.forms if form.shares.powers and not turn),
    ]
    return [*([] if turn else _hypothesis(scope)), *interleaved(groups)]


def _hypothesis(scope: Scope) -> list[Unit]:
    """The units of Hypothesis. It is slow, so it gets only the first form with all variables or all literals."""
    form = next((each for each in scope.forms if each.shares.grid or (each.literals == "all" and each.runs)), None)
    return _cut("hypothesis", form, scope.budget.hypothesis, _HYPOTHESIS_A_UNIT) if form else []


def _random(scope: Scope, form: Form, turn: int) -> list[Unit]:
    operations, budget = scope.grid_operations(form), scope.budget
    total = budget.random * scope.grid_share(form) if operations else 0
    if not scope.bulk(form) or not total:
        return _cut("random", form, total, budget.batch, turn)
    # The same parts as the grid has, so that its programs serve again.
    parts = math.ceil(len(operations) / budget.batch)
    total *= scope.bulk(form)
    most = (_ROWS_A_LATER_UNIT if turn else _ROWS_A_UNIT) if scope.streams else total * _DEFAULTS_A_UNIT
    total *= _CAMPAIGN_FACTOR if turn else 1
    passes = math.ceil(total / parts / most)
    size = math.ceil(total / parts / passes)
    return [Unit("random", form.name, part, parts, size, turn) for part in range(passes * parts)]


def _literals(scope: Scope, form: Form, turn: int) -> list[Unit]:
    # Each such case is then a function of its own, which costs the compiler far more than a statement.
    is_costly = form.has_one_literal and scope.streams
    total = scope.budget.literals * form.shares.literals / (4 if is_costly else 1)
    return _cut("literals", form, total, scope.budget.batch, turn)


def _programs(scope: Scope, form: Form, turn: int) -> list[list[Unit]]:
    total = scope.budget.programs * form.shares.programs
    by_hypothesis = 0 if turn else total * _DRAWN_PROGRAMS_SHARE
    return [
        _cut("programs", form, total - by_hypothesis, _PROGRAMS_A_UNIT, turn),
        _cut("hypothesis", form, by_hypothesis, _PROGRAMS_A_UNIT),
    ]


def _trees(scope: Scope, form: Form, turn: int) -> list[Unit]:
    budget, weights = scope.budget, sum(each.shares.trees for each in scope.offered)
    total = budget.trees * budget.hot_share if form.is_profiled else budget.trees * form.shares.trees / (weights or 1)
    return _cut("trees", form, total, budget.batch, turn)


def _sheets(scope: Scope, form: Form, turn: int) -> list[Unit]:
    total = scope.budget.sheets * form.shares.sheets * (_LATER_SHEETS if turn else 1)
    return _cut("sheets", form, total, _SHAPES_A_SHEET_UNIT, turn)


def _idioms(scope: Scope, form: Form, turn: int) -> list[Unit]:
    total = scope.budget.idioms * form.shares.idioms / sum(each.shares.idioms for each in scope.offered)
    return _cut("idioms", form, total, min(scope.budget.batch, _IDIOMS_A_UNIT), turn)


def _composed(scope: Scope, form: Form, turn: int) -> list[Unit]:
    total = scope.budget.composed * form.shares.composed / sum(each.shares.composed for each in scope.offered)
    return _cut("idioms", form, total, min(scope.budget.batch, _COMPOSED_A_UNIT), turn)


def _powers(scope: Scope, form: Form) -> list[Unit]:
    total = scope.budget.powers * form.shares.powers
    return _cut("powers", form, total, scope.budget.batch if form.has_one_literal or not scope.streams else total or 1)


def _exhaustive(scope: Scope, form: Form) -> list[Unit]:
    rows = sum(space(operation) for operation in scope.exhaustive_operations(form))
    return _cut("exhaustive", form, rows, _EXHAUSTIVE_ROWS_A_UNIT if scope.bulk(form) else scope.budget.batch * 8)
