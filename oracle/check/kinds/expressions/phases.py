"""The expressions of each phase of a check."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TypeVar

from oracle.check.kinds.expressions.nested_phases import idioms_phase, sheets_phase, trees_phase
from oracle.check.kinds.expressions.powers_phase import powers_phase
from oracle.check.kinds.expressions.rows import with_further_rows
from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit, Work
from oracle.generate.bulk import Pools, every_row, grid_columns
from oracle.generate.catalogue import case_of, core_operations, grouped, weighted
from oracle.generate.choices import Seeded
from oracle.generate.grid import CORNERS, axes, core_grid, grid, space
from oracle.generate.operands import single
from oracle.generate.related import blocks_near_own
from oracle.generate.sampling import spread
from oracle.semantics import expected
from oracle.semantics.arrays import is_vectorised
from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case, Form
from oracle.values.blocks import MAX_ROWS, Block

_Item = TypeVar("_Item")
_ROWS_A_LITERAL = 256
_TELLING = 13
# What arrays cannot compute takes about this many times as long, and gets as many times fewer rows.
_SLOWER_BY_ROWS = 100
_FEWEST_ROWS = 100
_OTHERS = {"trees": trees_phase, "sheets": sheets_phase, "idioms": idioms_phase}


class ExpressionPhases:
    """Makes the work of each unit, and keeps what is costly to make and serves several units."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._spec, self._budget = scope, scope.spec, scope.budget
        self._grid_shapes = cache(self._shapes_of_part)
        self._cores = cache(self._core)

    def work(self, unit: Unit) -> Work:
        form = FORMS[unit.form]
        if unit.phase == "hypothesis":
            # Importing Hypothesis takes longer than many a unit.
            from oracle.check.kinds.expressions.hypothesis_phase import hypothesis_phase

            return hypothesis_phase(self._scope, unit, form)
        if unit.phase == "powers":
            has_second = self._scope.stream_takes_all and not self._scope.streams
            return powers_phase(self._scope, unit, form, self._grid_shapes(form, 0, 1) if has_second else {})
        own = {"grid": self._grid, "random": self._random, "literals": self._literals, "exhaustive": self._exhaustive}
        return own[unit.phase](unit, form) if unit.phase in own else _OTHERS[unit.phase](self._scope, unit, form)

    def _source(self, unit: Unit) -> Seeded:
        return Seeded(self._scope.options.seed, *unit.seed)

    def _shapes(self, operations: Iterable[Operation], form: Form) -> dict[Operation, Case]:
        """The shapes of those operations that can go in blocks."""
        fitting = (each for each in operations if self._scope.has_blocks_of(each, form))
        return {operation: case_of(operation, [0] * len(operation.operands), form) for operation in fitting}

    def _shapes_of_part(self, form: Form, part: int, parts: int) -> dict[Operation, Case]:
        return self._shapes(_part(self._scope.grid_operations(form), part, parts), form)

    def _grid(self, unit: Unit, form: Form) -> Work:
        operations = _part(self._scope.grid_operations(form), unit.part, unit.parts)
        share = self._scope.bulk(form) or self._scope.grid_share(form)
        limit = min(int(self._budget.grid * share / self._scope.signatures), MAX_ROWS)
        shapes = self._grid_shapes(form, unit.part, unit.parts)
        return Work(
            cases=[case_of(each, row, form) for each in operations if each not in shapes for row in grid(each, limit)],
            shapes=list(shapes.values()),
            blocks=(Block(shape, tuple(grid_columns(each, limit))) for each, shape in shapes.items()),
            keep=True,
        )

    def _random(self, unit: Unit, form: Form) -> Work:
        source, every = self._source(unit), self._scope.grid_operations(form)
        if not self._scope.bulk(form):
            return Work(_drawn(source, every, form, unit.size))
        operations = _part(every, unit.part % unit.parts, unit.parts)
        shapes = self._grid_shapes(form, unit.part % unit.parts, unit.parts)
        rows = max(unit.size // len(operations), 1)

        def blocks() -> Iterator[Block]:
            pools = Pools(MAX_ROWS, self._scope.options.seed, *unit.seed)
            slow = {each for each in shapes if not is_vectorised(each) or len(each.outputs) > 1}
            has_fast = any(space(each) > rows for each in shapes if each not in slow)
            few = max(rows // _SLOWER_BY_ROWS, min(rows, _FEWEST_ROWS)) if has_fast else rows
            for operation, shape in shapes.items():
                # More rows than there are operands would only swell the count.
                wanted = int(min(few if operation in slow else rows, pools.space(operation)))
                for start in range(0, wanted, MAX_ROWS):
                    yield Block(shape, tuple(pools.operands(operation, min(MAX_ROWS, wanted - start))))

        others = [operation for operation in operations if operation not in shapes]
        cases = [single(source, operation, form) for operation in others for _ in range(min(rows, _FEWEST_ROWS))]
        return Work(cases, shapes=list(shapes.values()), blocks=blocks(), keep=True)

    def _literals(self, unit: Unit, form: Form) -> Work:
        """A core of the grid, and random cases up to the budget. Each is compiled, so the whole grid costs too much."""
        operations, total = self._scope.operations(form), unit.size * unit.parts
        if not operations:
            return Work()
        if form.shows_type:
            probed = [] if unit.turn else _part(spread(operations, total), unit.part, unit.parts)
            return Work([case_of(each, [kind.clamp(1) for kind in each.operands], form) for each in probed])
        cases = [] if unit.turn else list(_part(self._cores(form, total), unit.part, unit.parts))
        cases += _drawn(self._source(unit), operations, form, unit.size - len(cases))
        if form.has_one_literal:
            return with_further_rows(self._scope, unit, cases, _ROWS_A_LITERAL, blocks_near_own)
        return Work(cases)

    def _core(self, form: Form, total: int) -> list[Case]:
        operations, room = self._scope.operations(form), total * 3 // 4
        if sum(CORNERS ** len(operation.operands) for operation in operations) > room:
            operations = core_operations(operations)
        if not form.runs:
            cases = [
                case_of(each, row, form) for each in operations for row in grid(each, CORNERS ** len(each.operands))
            ]
            return [case for case in cases if expected(self._spec, case).kind == "value"]
        rows: list[tuple[Operation, tuple[int, ...]]]
        if form.has_one_literal and self._scope.streams:
            at, each_gets = int(form.literals == "right"), max(room // max(len(operations), 1), 1)
            rows = [
                (each, (0, n) if at else (n, 0))
                for turn, each in enumerate(operations)
                for n in _in_its_turn(axes(each)[at], each_gets, turn)
            ]
        else:
            rows = core_grid(operations, room)
        return [case_of(operation, row, form) for operation, row in spread(rows, room)]

    def _exhaustive(self, unit: Unit, form: Form) -> Work:
        """The unit's stretch of the operand spaces of all operations, which lie end to end."""
        stretches, offset = [], 0
        for operation in self._scope.exhaustive_operations(form):
            rows = int(space(operation))
            start, stop = max(unit.part * unit.size - offset, 0), min((unit.part + 1) * unit.size - offset, rows)
            stretches += [(operation, at, min(at + MAX_ROWS, stop)) for at in range(start, stop, MAX_ROWS)]
            offset += rows
        shapes = self._shapes(dict.fromkeys(operation for operation, _, _ in stretches), form)
        cases = []
        for operation, start, stop in stretches:
            if operation not in shapes:
                columns = [numbers.tolist() for numbers in every_row(operation, start, stop)]
                cases += [case_of(operation, row, form) for row in zip(*columns, strict=True)]
        blocks = (Block(shapes[each], tuple(every_row(each, *span))) for each, *span in stretches if each in shapes)
        return Work(cases, shapes=list(shapes.values()), blocks=blocks, keep=True)


def _part(items: Sequence[_Item], part: int, parts: int) -> Sequence[_Item]:
    return items[len(items) * part // parts : len(items) * (part + 1) // parts]


def _in_its_turn(numbers: Sequence[int], count: int, turn: int) -> list[int]:
    """So many of the numbers, and others in the next turn, so that operations do not all get the same few."""
    ring = numbers[: max(2 * count, _TELLING)]
    return [ring[(turn * count + at) % len(ring)] for at in range(min(count, len(ring)))]


def _drawn(source: Seeded, operations: Sequence[Operation], form: Form, count: int) -> list[Case]:
    """Random cases, in which an operator with few signatures comes up as often as one with many."""
    groups = weighted(grouped(operations))
    return [single(source, source.pick(source.pick(groups)), form) for _ in range(count)]
