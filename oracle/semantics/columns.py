"""The twin of `evaluate` for blocks: the expected outcomes of one shape over many rows."""

from collections.abc import Mapping

import numpy as np

from oracle.semantics import arrays
from oracle.semantics.arrays import Results, Status
from oracle.semantics.evaluate import operation_of
from oracle.semantics.observations import OBSERVATIONS
from oracle.semantics.operation import Operation
from oracle.semantics.typing import resolve
from oracle.spec import Spec
from oracle.spec.vocabulary import LAZY
from oracle.values import FORMS, Case, Expression, Leaf
from oracle.values.blocks import Block, Column, as_cell
from oracle.values.cases import applications, variables
from oracle.values.constructs import FIELD, GUARD


def fits_a_block(spec: Spec, shape: Case) -> bool:
    """True where the shape has variables, and every step of it has one result that arrays can compute."""
    form = FORMS[shape.form]
    if form.shows_type or form.construct not in ("", GUARD, FIELD) or not variables(shape.expression):
        return False
    steps = [operation_of(spec, node) for node in applications(shape.expression)]
    return all(isinstance(step, Operation) and arrays.is_vectorised(step) and len(step.outputs) == 1 for step in steps)


def expected_column(spec: Spec, block: Block) -> tuple[Column, Status | None]:
    """Each row's value, and its status. The block's shape is one that `fits_a_block` and its form accept."""
    expression, form = block.shape
    named = {leaf.name: numbers for leaf, numbers in zip(variables(expression), block.columns, strict=True)}
    kind, ((values,), status) = _evaluate(spec, expression, named, block.size)
    shown, further = OBSERVATIONS[FORMS[form].shows].column(spec, block, kind, values)
    return shown, arrays.first_status(status, further)


def _evaluate(spec: Spec, expression: Expression, named: Mapping[str, Column], size: int) -> tuple[str, Results]:
    if isinstance(expression, Leaf):
        numbers = named[expression.name] if expression.name else np.full(size, as_cell(expression.value), np.int64)
        return expression.type, Results((numbers,))
    kinds, parts = zip(*[_evaluate(spec, arg, named, size) for arg in expression.args], strict=True)
    operation = resolve(spec, expression.op, *kinds)
    assert isinstance(operation, Operation)
    results = arrays.apply(operation, [part.values[0] for part in parts])
    status = arrays.first_status(_operand_status(operation.row.computes, parts), results.status)
    return operation.outputs[0].name, Results(results.values, status)


def _operand_status(function: str, parts: tuple[Results, ...]) -> Status | None:
    status = None
    if function not in LAZY:
        for part in parts:
            status = arrays.worst(status, part.status)
        return status
    condition = parts[0].values[0] != 0
    runs = {"land": [condition], "lor": [~condition], "cond": [condition, ~condition]}[function]
    for part, where in zip(parts[1:], runs, strict=True):
        status = arrays.worst(status, None if part.status is None else part.status * where)
    return arrays.first_status(parts[0].status, status)
