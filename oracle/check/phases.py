"""The cases of each unit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from oracle.check.easy import first_questions
from oracle.check.machines.programs import drawn_questions, random_questions, rule_questions
from oracle.check.plan import FIRST, GRID_SHARES, ONE_LITERAL_FORMS, Unit, exhaustive_operations, grid_operations
from oracle.check.subject import Bench
from oracle.generate.bulk import Pools, every_row, grid_columns
from oracle.generate.catalogue import case_of, core_operations, grouped
from oracle.generate.choices import Seeded, pick
from oracle.generate.grid import axes, boundaries, core_grid, grid, space
from oracle.generate.sampling import spread
from oracle.generate.trees import Grower, single
from oracle.semantics import expected
from oracle.semantics.columns import fits_a_block
from oracle.semantics.operation import Operation
from oracle.values import Case, Question
from oracle.values.blocks import MAX_ROWS, Block, as_cell, column
from oracle.values.cases import variables
from oracle.values.programs import PROGRAM

_Item = TypeVar("_Item")
_ROWS_A_LITERAL = 256


@dataclass
class Work:
    """`blocks` is lazy, and yields only blocks of the `shapes`. With `keep`, other units have the same shapes."""

    cases: list[Case] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    shapes: list[Case] = field(default_factory=list)
    blocks: Iterable[Block] = ()
    keep: bool = False


def work(bench: Bench, unit: Unit) -> Work:
    return _PHASES[unit.phase](bench, unit)


def _part(items: Sequence[_Item], unit: Unit) -> Sequence[_Item]:
    part = unit.part % unit.parts
    return items[len(items) * part // unit.parts : len(items) * (part + 1) // unit.parts]


def _source(bench: Bench, unit: Unit) -> Seeded:
    return Seeded(bench.options.seed, *unit)


def _shapes(bench: Bench, operations: Iterable[Operation], form: str) -> dict[Operation, Case]:
    """The shapes of those operations that can go in blocks."""
    if not bench.adapter.streams:
        return {}
    shapes = {operation: case_of(operation, [0] * len(operation.operands), form) for operation in operations}
    return {operation: shape for operation, shape in shapes.items() if fits_a_block(bench.spec, shape)}


def _grid(bench: Bench, unit: Unit) -> Work:
    operations = _part(grid_operations(bench, unit.form), unit)
    share = 1 if bench.adapter.streams else GRID_SHARES[unit.form]
    limit = min(int(bench.budget.grid * share / bench.signatures), MAX_ROWS)
    shapes = bench.remember(("shapes", unit.form, unit.part), lambda: _shapes(bench, operations, unit.form))
    return Work(
        cases=[case_of(each, row, unit.form) for each in operations if each not in shapes for row in grid(each, limit)],
        shapes=list(shapes.values()),
        blocks=(Block(shape, tuple(grid_columns(each, limit))) for each, shape in shapes.items()),
        keep=True,
    )


def _random(bench: Bench, unit: Unit) -> Work:
    source, every = _source(bench, unit), grid_operations(bench, unit.form)
    if not bench.adapter.streams:
        groups = grouped(every)
        return Work([single(source, pick(source, pick(source, groups)), unit.form) for _ in range(unit.size)])
    operations = _part(every, unit)
    shapes = bench.remember(
        ("shapes", unit.form, unit.part % unit.parts), lambda: _shapes(bench, operations, unit.form)
    )
    rows = max(unit.size // len(operations), 1)

    def blocks() -> Iterator[Block]:
        pools = Pools(MAX_ROWS, bench.options.seed, *unit)
        for operation, shape in shapes.items():
            # More rows than there are operands would only swell the count.
            wanted = int(min(rows, space(operation)))
            for start in range(0, wanted, MAX_ROWS):
                yield Block(shape, tuple(pools.operands(operation, min(MAX_ROWS, wanted - start))))

    others = [operation for operation in operations if operation not in shapes]
    cases = [single(source, operation, unit.form) for operation in others for _ in range(min(rows, 100))]
    return Work(cases, shapes=list(shapes.values()), blocks=blocks(), keep=True)


def _hypothesis(bench: Bench, unit: Unit) -> Work:
    from oracle.generate.strategies import sample, triples

    if unit.form == PROGRAM:
        return Work(questions=drawn_questions(bench, _source(bench, unit).bits(64), unit.size))
    groups = grouped(bench.catalogue(unit.form).in_form(unit.form))
    return Work(sample(triples(groups, unit.form), unit.size, _source(bench, unit).bits(64)) if groups else [])


def _literals(bench: Bench, unit: Unit) -> Work:
    """Each case is compiled, so only a core of the grid is affordable. Random cases fill the budget."""
    form, source = unit.form, _source(bench, unit)
    operations = bench.catalogue(form).in_form(form)
    if not operations:
        return Work()
    if form == "type":
        probed = _part(spread(operations, unit.size * unit.parts), unit) if not unit.turn else []
        return Work([case_of(each, [each_type.clamp(1) for each_type in each.operands], form) for each in probed])
    core = [] if unit.turn else bench.remember(("core", form), lambda: _core(bench, form, unit.size * unit.parts))
    cases, groups = list(_part(core, unit)), grouped(operations)
    drawn = [single(source, pick(source, pick(source, groups)), form) for _ in range(unit.size - len(cases))]
    if form in ONE_LITERAL_FORMS and bench.adapter.streams:
        return _amplified(bench, unit, [Question(case, expected(bench.spec, case)) for case in cases + drawn])
    return Work(cases + drawn)


def _core(bench: Bench, form: str, budget: int) -> list[Case]:
    operations, room = bench.catalogue(form).in_form(form), budget * 3 // 4
    if sum(5 ** len(operation.operands) for operation in operations) > room:
        operations = core_operations(operations)
    if form == "dead":
        cases = [case_of(each, row, form) for each in operations for row in grid(each, 5 ** len(each.operands))]
        return [case for case in cases if expected(bench.spec, case).kind == "value"]
    rows: list[tuple[Operation, tuple[int, ...]]]
    if form in ONE_LITERAL_FORMS and bench.adapter.streams:
        at, each_gets = int(form == "right-constant"), max(room // max(len(operations), 1), 1)
        rows = [(each, (0, n) if at else (n, 0)) for each in operations for n in axes(each)[at][:each_gets]]
    else:
        rows = core_grid(operations, room)
    return [case_of(operation, row, form) for operation, row in spread(rows, room)]


def _trees(bench: Bench, unit: Unit) -> Work:
    dead_operands = "dead" in bench.manifest.forms
    grower = bench.remember(
        ("grower", unit.form), lambda: Grower(bench.catalogue(unit.form), unit.form, dead_operands=dead_operands)
    )
    source, questions = _source(bench, unit), []
    for _ in range(0 if grower.is_barren else 4 * unit.size):
        if (question := grower.question(source)) and question.case.form in bench.manifest.forms:
            questions.append(question)
            if len(questions) == unit.size:
                break
    if bench.adapter.streams and bench.budget.tree_rows:
        return _amplified(bench, unit, questions)
    return Work(questions=questions)


def _amplified(bench: Bench, unit: Unit, questions: list[Question]) -> Work:
    """Compiling an expression costs far more than running it, so each runs on further operands."""
    fits = {question.case: fits_a_block(bench.spec, question.case) for question in questions}
    rows = min(bench.budget.tree_rows, MAX_ROWS) if unit.phase == "trees" else _ROWS_A_LITERAL
    shapes = [case for case, fit in fits.items() if fit]

    def blocks() -> Iterator[Block]:
        pools = Pools(rows, bench.options.seed, *unit)
        for shape in shapes:
            named, columns = variables(shape.expression), []
            for leaf in named:
                kind = bench.spec.types[leaf.type]
                numbers = pools.numbers(kind, rows).copy()
                if len(named) == 1:
                    edges = column([*boundaries(kind), *range(min(kind.clamp(64), 64))][: rows // 2])
                    numbers[-len(edges) :] = edges[: len(numbers)] if len(edges) else numbers
                    numbers = np.unique(np.append(numbers, as_cell(leaf.value)))
                else:
                    # Changing all at once would mostly end in undefined behaviour.
                    numbers[pools.coin(rows) == 0] = numbers[0] = as_cell(leaf.value)
                columns.append(numbers)
            yield Block(shape, tuple(columns))

    return Work(questions=[each for each in questions if not fits[each.case]], shapes=shapes, blocks=blocks())


def _exhaustive(bench: Bench, unit: Unit) -> Work:
    """The operand spaces of all operations lie end to end, and each unit takes a stretch of them."""
    stretches, offset = [], 0
    for operation in exhaustive_operations(bench, unit.form):
        rows = int(space(operation))
        start, stop = max(unit.part * unit.size - offset, 0), min((unit.part + 1) * unit.size - offset, rows)
        stretches += [(operation, at, min(at + MAX_ROWS, stop)) for at in range(start, stop, MAX_ROWS)]
        offset += rows
    shapes = _shapes(bench, dict.fromkeys(operation for operation, _, _ in stretches), unit.form)
    cases = []
    for operation, start, stop in stretches:
        if operation not in shapes:
            columns = [numbers.tolist() for numbers in every_row(operation, start, stop)]
            cases += [case_of(operation, row, unit.form) for row in zip(*columns, strict=True)]
    blocks = (Block(shapes[each], tuple(every_row(each, *span))) for each, *span in stretches if each in shapes)
    return Work(cases, shapes=list(shapes.values()), blocks=blocks, keep=True)


def _corpus(bench: Bench, unit: Unit) -> Work:
    return Work(questions=[question for case in bench.subject.cases if (question := bench.question(case))])


_PHASES: dict[str, Callable[[Bench, Unit], Work]] = {
    FIRST: lambda bench, unit: Work(questions=first_questions(bench)),
    "corpus": _corpus,
    "grid": _grid,
    "hypothesis": _hypothesis,
    "random": _random,
    "literals": _literals,
    "trees": _trees,
    "exhaustive": _exhaustive,
    "rules": lambda bench, unit: Work(questions=rule_questions(bench)),
    "programs": lambda bench, unit: Work(questions=random_questions(bench, _source(bench, unit), unit.size)),
}
