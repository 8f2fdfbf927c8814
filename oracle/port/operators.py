"""What an operator of the target gives on certain operands, and how much of that is the exact result."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from oracle.port.exact import Bounds, Exact, bounds_of, fits, sized
from oracle.port.target import Target
from oracle.prove.exact_terms import ON_BITS
from oracle.semantics.operation import Operation
from oracle.semantics.typing import resolve
from oracle.spec.vocabulary import FAILURES, ROTATIONS
from oracle.values import Apply, Expression, IntType, Leaf
from oracle.values.statements import Statement

ALL = math.inf
_ON_LOW_BITS = frozenset({"add", "sub", "mul", "neg", "not", "and", "or", "xor", "andnot", "cast"})


class Rendering(NamedTuple):
    """An expression of the target, within `bounds`, that shares so many low `bits` with an exact one, or `ALL`.

    The statements `before` must run first. It `is_test` if it may stand as a condition.
    """

    expression: Expression
    type: IntType
    bounds: Bounds
    bits: float
    cost: float
    before: tuple[Statement, ...] = ()
    is_test: bool = False
    may_be_minus_zero: bool = False

    def of(self, exact: Bounds) -> "Rendering":
        """The same, as a rendering of a number within these bounds. It is that number if no other has its low bits."""
        low, high = min(self.bounds[0], exact[0]), max(self.bounds[1], exact[1])
        if self.bits < ALL and (high - low).bit_length() > self.bits:
            return self
        shared = max(self.bounds[0], exact[0]), min(self.bounds[1], exact[1])
        return self._replace(bits=ALL, bounds=shared if shared[0] <= shared[1] else exact)

    def within(self, kind: IntType) -> "Rendering":
        """What is left of it after it is wrapped into the type."""
        if fits(kind, self.bounds):
            return self
        low, high = map(kind.wrap, self.bounds) if self.bounds[0] == self.bounds[1] else (int(kind.low), int(kind.high))
        return self._replace(bounds=(low, high), bits=min(self.bits, kind.bits or ALL))


def literal(kind: IntType, value: int) -> Rendering:
    held = int(kind.wrap(value))
    return Rendering(
        Leaf(kind.name, held),
        kind,
        (held, held),
        ALL if held == value else kind.bits or ALL,
        0.05 * (held != value),
        is_test=kind.boolean,
    )


def applications(target: Target, node: Exact, operands: Sequence[Rendering]) -> Iterator[Rendering]:
    """The node by each operator that computes its function from these renderings of its operands."""
    spec = target.spec
    for name in (*target.operators[node.op], *(target.operators["ushr"] if node.op == "shr" else ())):
        row, given = spec.operators[name], operands
        if row.constant is not None:
            if node.args[-1].bounds != (row.constant, row.constant) or not row.library or node.is_test:
                continue
            given = operands[:-1]
        if row.takes and any(
            each.type != spec.types[wanted] and not _is_twin(target, each.type, wanted)
            for each, wanted in zip(given, row.takes, strict=True)
        ):
            continue
        for op in [f"{name}:{kind.name}" for kind in target.convertible] if spec.has_target(name) else [name]:
            operation = resolve(spec, op, *(each.type.name for each in given))
            if isinstance(operation, Operation) and (found := _result(operation, node, operands)):
                expression = Apply(op, tuple(each.expression for each in given))
                cost = _cost(operation) + sum(each.cost for each in operands)
                before = tuple(statement for each in operands for statement in each.before)
                yield found._replace(expression=expression, cost=cost, before=before).of(node.bounds)


def _is_twin(target: Target, kind: IntType, name: str) -> bool:
    other = target.spec.types[name]
    return target.spec.table.arguments == "converted" and (kind.bits, kind.signed) == (other.bits, other.signed)


def _cost(operation: Operation) -> float:
    """About one for each operator. A sign is preferred to a call, and a narrow type to a wide one."""
    row, bits = operation.row, operation.inputs[0].bits or 128
    is_call = "(" in row.pattern and operation.family != "conversion"
    is_fused = bool(re.match(r"\(\{a\} .* \{b\}\) ", row.pattern))
    return 1 + is_fused + 0.2 * is_call + 0.1 * bool(row.library) + (bits > 64) * 1.2 + bits / 1000


def _result(operation: Operation, node: Exact, operands: Sequence[Rendering]) -> Rendering | None:
    """The type, bounds and shared bits of the result. None where the operator might fail, or give something else."""
    row, domain, function = operation.row, operation.domain, node.op
    inputs = list(operation.inputs)
    if row.computes == "ushr" or row.fill == "logical":
        inputs[0] = inputs[0].as_unsigned()
    if function in ON_BITS:
        inputs[0] = inputs[0].as_unsigned()
    if operation.limits or row.inexact or row.result == "unmodelled" or len(operation.outputs) > 1:
        return None
    read = [each.within(kind).of(arg.bounds) for each, kind, arg in zip(operands, inputs, node.args, strict=False)]
    read += operands[len(read) :]
    if not _traps_alike(operation, node) or (bits := _shared_bits(operation, node, read)) is None:
        return None
    if operation.gives_truth:
        return Rendering(Leaf("", 0), operation.outputs[0], (0, 1), ALL, 0, is_test=True)
    if domain.boolean and operation.family == "conversion":
        return None
    ranges = [each.bounds for each in read]
    if function in ("shl", "shr"):
        ranges[1] = node.args[1].bounds
    bounds = node.bounds if bits == ALL else ranges[0] if function == "cast" else bounds_of(function, tuple(ranges))
    if row.precision and not fits(sized(row.precision + 1, signed=True), bounds):
        return None
    wraps = operation.family == "bitwise" or function == "shr" or operation.policy("overflow") == "wrap"
    if not (wraps or fits(domain, bounds)):
        return None
    found = Rendering(Leaf("", 0), operation.outputs[0], bounds, bits, 0)
    for kind in filter(None, [None if function == "shr" else domain, operation.narrow, found.type]):
        found = found.within(kind)
    has_signs = function == "neg" or any(each.bounds[0] < 0 for each in read)
    makes_it = bool(row.negative_zero) and has_signs and bounds[0] <= 0 <= bounds[1]
    keeps_it = any(each.may_be_minus_zero for each in read) and not (row.width or row.gives)
    return found._replace(is_test=found.type.boolean, may_be_minus_zero=makes_it or keeps_it)


def _traps_alike(operation: Operation, node: Exact) -> bool:
    """Whether the operator traps, or saturates, wherever the node must."""
    is_same = node.kind is not None and (operation.domain.low, operation.domain.high) == (node.kind.low, node.kind.high)
    for aspect in node.traps:
        policy = operation.policy("overflow" if aspect == "saturate" else aspect)  # type: ignore[arg-type]
        if policy != ("saturate" if aspect == "saturate" else "trap"):
            return False
        if aspect in ("overflow", "saturate", "wide-count") and not is_same:
            return False
    return True


def _shared_bits(operation: Operation, node: Exact, read: Sequence[Rendering]) -> float | None:
    """How many low bits of the unfitted result are right, from the operands as the operator reads them."""
    function, row, width = node.op, operation.row, operation.inputs[0].bits
    least = min(each.bits for each in read)
    if function in ("shl", "shr"):
        return _of_shift(operation, node, *read)
    if node.traps and least < ALL:
        return None
    if function == "and":
        # A mask has the high bits of the other operand drop out.
        masks = [each.bounds[1].bit_length() for each in read if each.bits == ALL and each.bounds[0] >= 0]
        return ALL if masks and min(masks) <= least else least
    if function in _ON_LOW_BITS:
        return least
    if function in ON_BITS:
        counts = (
            all(each.bits >= (width or 0).bit_length() - 1 for each in read[1:])
            if function in ROTATIONS
            else least == ALL
        )
        has_result = not row.no_result or node.args[0].low > 0
        return ALL if node.kind and width == node.kind.bits and read[0].bits == ALL and counts and has_result else None
    if function in ("eq", "ne") and least < ALL:
        low, high = min(arg.low for arg in node.args), max(arg.high for arg in node.args)
        held = min(each.bounds[0] for each in read), max(each.bounds[1] for each in read)
        return ALL if max(high - low, held[1] - held[0]).bit_length() <= least else None
    if least < ALL or (function == "mulh" and not (node.kind and node.kind.bits == width)):
        return None
    return ALL if operation.family != "division" or _divides_alike(operation, node) else None


def _of_shift(operation: Operation, node: Exact, operand: Rendering, count: Rendering) -> float | None:
    width, (low, high), row = operation.inputs[0].bits, node.args[1].bounds, operation.row
    is_masked = row.count_out_of_range == "mask" and width and count.bits >= width.bit_length() - 1
    if count.bits < ALL and not is_masked:
        return None
    if low < 0 and "negative-count" not in node.traps:
        return None
    if width and high >= width and "wide-count" not in node.traps and row.count_out_of_range != "shift-out":
        return None
    if row.negative_operand in FAILURES and operand.bounds[0] < 0:
        return None
    bits = operand.bits + max(low, 0) if node.op == "shl" else operand.bits - high
    return bits if bits > 0 else None


def _divides_alike(operation: Operation, node: Exact) -> bool:
    (dividend, divisor), domain, row = node.args, operation.inputs[0], operation.row
    alike = {node.name}
    if divisor.low >= 0 and node.name != "ceiling" and (dividend.low >= 0 or node.name != "toward-zero"):
        alike |= {"floor", "euclid", *(["toward-zero"] if dividend.low >= 0 else [])}
    if row.rounding not in alike or (row.negative_divisor and divisor.low < 0):
        return False
    may_overflow = dividend.low == domain.low and divisor.low <= -1 <= divisor.high
    is_excluded = node.kind is not None and domain.contains(node.kind)
    return not may_overflow or is_excluded or operation.policy("overflow") == "wrap"
