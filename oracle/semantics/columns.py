"""The twin of `evaluate` for blocks: the expected outcomes of one shape over many rows."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import accumulate

import numpy as np

from oracle.semantics import arrays
from oracle.semantics.arrays import Results, Status
from oracle.semantics.observations import OBSERVATIONS
from oracle.semantics.operation import Operation
from oracle.semantics.typing import Operations
from oracle.spec import Spec
from oracle.spec.vocabulary import LAZY
from oracle.values import FORMS, Case, Expression, Leaf
from oracle.values.blocks import Block, Column, as_cell
from oracle.values.cases import variables
from oracle.values.constructs import FIELD, GUARD


def fits_a_block(spec: Spec, shape: Case) -> bool:
    """True where the shape has variables, and every step of it has one result that arrays can compute."""
    form = FORMS[shape.form]
    if form.shows_type or form.construct not in ("", GUARD, FIELD) or not variables(shape.expression):
        return False
    return bool(_type_in_arrays(spec.derived(Operations), shape.expression))


def _type_in_arrays(operations: Operations, expression: Expression) -> str:
    """Empty where arrays cannot compute it."""
    if isinstance(expression, Leaf):
        return expression.type
    types = [_type_in_arrays(operations, arg) for arg in expression.args]
    step = operations[expression.op, *types] if all(types) else None
    return step.outputs[0].name if isinstance(step, Operation) and _likeness(step) else ""


@lru_cache(maxsize=1 << 14)
def _likeness(step: Operation) -> object:
    """The same for operations that do the same to their columns, and None for one that arrays cannot compute."""
    if len(step.outputs) > 1 or not arrays.is_vectorised(step):
        return None
    kinds = (*step.inputs, *step.outputs, step.domain, step.target or step.domain)
    kept = [new.contains(old) for old, new in zip(step.operands, step.inputs, strict=True)]
    return repr((step.op.partition(":")[0], kept, [(kind.bits, kind.signed, kind.boolean) for kind in kinds]))


class _Node:
    """A part of a block's shape. An operator's `height` is above those of its parts."""

    __slots__ = ("height", "operation", "parts", "status", "type", "values")
    operation: Operation
    parts: list["_Node"]
    values: Column

    def __init__(self, kind: str, height: int) -> None:
        self.type, self.height = kind, height
        self.status: Status | None = None


def expected_column(spec: Spec, block: Block) -> tuple[Column, Status | None]:
    """Each row's value, and its status. The block's shape is one that `fits_a_block` and its form accept."""
    return expected_columns(spec, [block])[0]


def expected_columns(spec: Spec, blocks: Sequence[Block]) -> list[tuple[Column, Status | None]]:
    """On few rows, calling NumPy costs more than its work. So the like steps of all the blocks are taken at once."""
    operations, roots = spec.derived(Operations), []
    steps: dict[tuple[int, object], list[_Node]] = defaultdict(list)
    for block in blocks:
        names = [leaf.name for leaf in variables(block.shape.expression)]
        named = dict(zip(names, block.columns, strict=True))
        roots.append(_node(operations, block.shape.expression, named, block.size, steps))
    for key in sorted(steps, key=lambda key: key[0]):
        _compute(steps[key])
    found = []
    for block, root in zip(blocks, roots, strict=True):
        shown, further = OBSERVATIONS[FORMS[block.shape.form].shows].column(spec, block, root.type, root.values)
        found.append((shown, arrays.first_status(root.status, further)))
    return found


def _node(
    operations: Operations,
    expression: Expression,
    named: Mapping[str, Column],
    size: int,
    steps: dict[tuple[int, object], list[_Node]],
) -> _Node:
    if isinstance(expression, Leaf):
        node = _Node(expression.type, 0)
        node.values = named[expression.name] if expression.name else _repeated(expression.value, size)
        return node
    parts = [_node(operations, arg, named, size, steps) for arg in expression.args]
    operation = operations[expression.op, *[part.type for part in parts]]
    assert isinstance(operation, Operation)
    node = _Node(operation.outputs[0].name, 1 + max([part.height for part in parts]))
    node.operation, node.parts = operation, parts
    steps[node.height, _likeness(operation)].append(node)
    return node


@lru_cache(maxsize=256)
def _repeated(number: int, size: int) -> Column:
    numbers = np.full(size, as_cell(number), np.int64)
    numbers.flags.writeable = False
    return numbers


def _compute(alike: Sequence[_Node]) -> None:
    operation = alike[0].operation
    parts = tuple(_joined([node.parts[at] for node in alike]) for at in range(len(operation.operands)))
    (values,), status = arrays.apply(operation, [part.values[0] for part in parts])
    status = arrays.first_status(_operand_status(operation.row.computes, parts), status)
    if status is not None and not status.any():
        status = None
    start = 0
    for node, end in zip(alike, accumulate([len(node.parts[0].values) for node in alike]), strict=True):
        node.values, node.status = values[start:end], None if status is None else status[start:end]
        start = end


def _joined(nodes: Sequence[_Node]) -> Results:
    if len(nodes) == 1:
        return Results((nodes[0].values,), nodes[0].status)
    values = np.concatenate([node.values for node in nodes])
    if all(node.status is None for node in nodes):
        return Results((values,))
    each = [np.zeros(len(node.values), np.uint8) if node.status is None else node.status for node in nodes]
    return Results((values,), np.concatenate(each))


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
