"""The phase `powers`: every power of two as a literal and as an operand, and every pair of bit lengths."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from oracle.check.kinds.expressions.rows import with_further_rows
from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit, Work
from oracle.generate import powers
from oracle.generate.bulk import Pools
from oracle.generate.catalogue import case_of
from oracle.generate.choices import ChoiceSource, Seeded
from oracle.generate.sampling import by_kind
from oracle.semantics.columns import fits_a_block
from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case, Form
from oracle.values.blocks import MAX_ROWS, Block, column, column_of

_ROWS_A_LITERAL = 64
_PARTNERS_IN_A_BLOCK = 16


def powers_phase(scope: Scope, unit: Unit, form: Form, built: Mapping[Operation, Case]) -> Work:
    """`built` are the shapes of a second harness that serves the whole run, if the form has one."""
    operations, at = powers.binary_operations(scope.spec, scope.operations(form)), int(form.literals != "left")
    # All the parts of the phase must choose alike.
    choices, source = Seeded(scope.options.seed, unit.phase, form.name), Seeded(scope.options.seed, *unit.seed)
    if not form.has_one_literal:
        return _on_variables(scope, unit, operations, choices, built)
    chosen = powers.fixed_operands(choices, operations, at, unit.size * unit.parts)[unit.part :: unit.parts]
    rows = {cases[0]: cases for cases in (_cases(source, fixed, at, form) for fixed in chosen)}
    work = with_further_rows(scope, unit, list(rows), _ROWS_A_LITERAL)
    work.cases = [case for first in work.cases for case in rows[first]]
    return work


def _on_variables(
    scope: Scope, unit: Unit, operations: Sequence[Operation], choices: ChoiceSource, built: Mapping[Operation, Case]
) -> Work:
    """Full blocks of the operations that arrays compute. The others share the budget."""
    form, total, part = FORMS[unit.form], unit.size * unit.parts, slice(unit.part, None, unit.parts)
    shapes = {each: case_of(each, [0, 0], form) for each in operations if scope.streams or each in built}
    shapes = {each: shape for each, shape in shapes.items() if fits_a_block(scope.spec, shape)}
    others = [each for each in operations if each not in shapes]
    chosen = powers.fixed_operands(choices, others, 1, total // 2)
    rows = [(fixed[0], (other, fixed[1])) for fixed in chosen for other in powers.partners(choices, fixed, 1)]
    rows = (rows + powers.length_rows(choices, others, total))[part]

    def blocks() -> Iterator[Block]:
        pools = Pools(MAX_ROWS, scope.options.seed, *unit.seed)
        for operation, shape in list(shapes.items())[part]:
            if operation.family != "shift":
                right = np.repeat(column(powers.near_powers(operation.operands[1])), _PARTNERS_IN_A_BLOCK)
                yield Block(shape, (pools.numbers(operation.operands[0], len(right)), right))
                yield Block(shape, tuple(pools.lengths(operation)))
        for alike in by_kind((row for row in rows if row[0] in built), lambda row: row[0]):
            operation, columns = alike[0][0], zip(*[numbers for _, numbers in alike], strict=True)
            yield Block(built[operation], tuple(map(column_of, operation.operands, columns)))

    cases = [case_of(*row, form) for row in rows if row[0] not in built]
    return Work(cases, shapes=list((built or shapes).values()), blocks=blocks(), keep=bool(built))


def _cases(source: ChoiceSource, fixed: powers.FixedOperand, at: int, form: Form) -> list[Case]:
    operation, number = fixed
    return [
        case_of(operation, (other, number) if at else (number, other), form)
        for other in powers.partners(source, fixed, at)
    ]
