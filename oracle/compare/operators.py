"""Matching the operators of several languages by what they compute."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from msgspec import structs

from oracle.compare.sides import COMMON_TYPES, Side, own_type
from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.semantics.typing import count_type, resolve
from oracle.spec import Spec
from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import FUNCTIONS
from oracle.values import Case, IntType, Outcome, Rule
from oracle.values.cases import base_name, simple_case

# In two's complement these give the same bits whether the operands are read as signed or as unsigned.
_SIGNLESS = frozenset(
    {"add", "sub", "mul", "neg", "plus", "not", "and", "or", "xor", "andnot", "rotl", "rotr", "clz", "ctz", "popcnt"}
    | {"clo", "cto", "zerocnt", "clrsb", "ffs", "highbit", "lowbit", "bitrev", "bswap", "parity", "compress", "expand"}
    | {"shl", "ushr", "eq", "ne", "within", "cond", "select"}
)
_CONDITIONS = {"lnot": 1, "land": 2, "lor": 2, "cond": 1, "select": 1}
TRUTH = IntType("bool", 1, signed=False, boolean=True)


@dataclass(frozen=True)
class Binding:
    """One language's operator for a function. The first `conditions` operands are truth values, given as 0 or 1.

    `usual` has the side's type for every other operand. Where that is rejected for the type of a count,
    `counted` has the type that the operator asks for.
    """

    side: Side
    op: str
    types: tuple[IntType, ...]
    usual: Operation | Rule
    counted: Operation | None = None
    conditions: int = 0

    def operation(self, last: int) -> Operation | Rule:
        return self.counted if self.counted and self.counted.operands[-1].holds(last) else self.usual

    def outcome(self, numbers: Sequence[int]) -> Outcome:
        """The outcome on those numbers, with its values as the numbers that they stand for."""
        operation = self.operation(numbers[-1])
        return Outcome("rejected", rule=operation) if isinstance(operation, Rule) else apply(operation, numbers)

    def case(self, numbers: Sequence[int]) -> Case:
        spec, types = self.side.spec, list(self.types)
        if self.counted and self.operation(numbers[-1]) is self.counted:
            types[-1] = spec.types[self.counted.operands[-1].name]
        true = spec.table.truth.value
        scaled = [number * true if at < self.conditions else number for at, number in enumerate(numbers)]
        return simple_case(self.op, [(kind.name, kind.wrap(n)) for kind, n in zip(types, scaled, strict=True)])


class Match(NamedTuple):
    """An operator under its common name, with each side's binding or None.

    Conversions to the common types are one `group`, since they share their rules. `types` is empty unless the last
    two operands have different types.
    """

    name: str
    group: str
    bindings: tuple[Binding | None, ...]
    types: tuple[IntType, ...] = ()

    @property
    def present(self) -> list[Binding]:
        return [binding for binding in self.bindings if binding]

    def shape(self, kind: IntType) -> Operation:
        """What the generators need in order to draw operands of that type."""
        first = self.present[0]
        spec = first.side.spec
        operands = (TRUTH,) * first.conditions + (self.types or (kind,) * (len(first.types) - first.conditions))
        row = OperatorRow(computes=spec.operator(first.op).computes)
        return Operation(self.name, row, spec.function(first.op).family, operands, operands, (kind,), kind, 1)


def common_matches(sides: Sequence[Side], operands: IntType) -> Iterator[Match]:
    """Each function of the vocabulary that any side has."""
    for function, about in FUNCTIONS.items():
        if function == "select" or (function == "ushr" and not operands.signed):
            continue
        targets = [kind for kind in COMMON_TYPES.values() if kind != operands]
        for target in targets if about.family == "conversion" else [None]:
            bindings = tuple(bind(side, function, target) for side in sides)
            if any(bindings):
                yield Match(f"{function}:{target.name}" if target else function, function, bindings)


def named_matches(sides: Sequence[Side], taken: Sequence[Match]) -> Iterator[Match]:
    """What related tables share beyond those: further operators of one name, and conversions to a type that varies."""
    used = {(binding.side, base_name(binding.op)) for match in taken for binding in match.present}
    rows = {(op, row.computes): row for side in sides for op, row in side.spec.operators.items()}
    for (op, function), row in rows.items():
        owners = [side for side in sides if op in side.spec.operators and side.spec.operator(op).computes == function]
        owners = [side for side in owners if side.spec.arity(op) == owners[0].spec.arity(op)]
        if row.assigns or row.result == "unmodelled" or all((side, op) in used for side in owners):
            continue
        for target in COMMON_TYPES.values() if owners[0].spec.has_target(op) else [None]:
            bindings = tuple(bind_operator(side, op, target) if side in owners else None for side in sides)
            if sum(map(bool, bindings)) > 1:
                yield Match(f"{op}:{target.name}" if target else op, op, bindings)
    if all(side.spec.types.keys() == sides[0].spec.types.keys() for side in sides):
        for name in sides[0].spec.types:
            if len({side.spec.types[name] for side in sides}) > 1:
                bindings = tuple(bind(side, "cast", side.spec.types[name]) for side in sides)
                if sum(map(bool, bindings)) > 1:
                    yield Match(f"cast:{name}", f"cast:{name}", bindings)


def bind(side: Side, function: str, target: IntType | None = None) -> Binding | None:
    """The operator with the function's name if it takes the side's type, else the first that computes the function."""
    signed = side.numbers.signed
    rows = {op: row for op, row in side.spec.operators.items() if _is_general(row)}
    wanted = _computes(OperatorRow(computes=function), signed)
    ops = [op for op, row in rows.items() if _computes(row, signed) == wanted]
    ops.sort(key=lambda op: (op != function, rows[op].computes != function))
    if function == "ushr":
        ops += [op for op, row in rows.items() if row.computes == "shr" and row.fill == "logical"]
    return next(filter(None, (bind_operator(side, op, target) for op in ops)), None)


def _is_general(row: OperatorRow) -> bool:
    """Whether it takes any operands of its types, and does no more than give a result."""
    converts = row.computes == "plus" and row.result in ("signed", "unsigned")
    return row.constant is None and not (row.assigns or row.immediate or converts or row.result == "unmodelled")


def _computes(row: OperatorRow, signed: bool) -> str:
    """The function that a row computes. The selections count as one, as do the right shifts of unsigned numbers."""
    if row.computes == "select":
        return "cond"
    return "ushr" if row.computes == "shr" and (row.as_unsigned or not signed) else row.computes


def nameless(row: OperatorRow) -> OperatorRow:
    """The row without what says how it is written, and where it is laid down."""
    return structs.replace(row, spelling="", pattern="", library="", compound=False, source="", sources={})


def has_count(spec: Spec, op: str) -> bool:
    """Whether its right operand is a count, which need not have the type of the left."""
    return spec.arity(op) == 2 and spec.is_counted(op)


def _is_for_other_bits(side: Side, row: OperatorRow) -> bool:
    """Whether it is a library's function on the bits of another type, to which a call converts any argument."""
    converts = row.library and row.takes and side.spec.table.arguments == "converted"
    if not converts or FUNCTIONS[row.computes].family != "bitwise":
        return False
    taken = side.spec.types[row.takes[0]]
    return (taken.bits, taken.signed) != (side.type.bits, side.type.signed)


def bind_operator(side: Side, op: str, target: IntType | None) -> Binding | None:
    spec, row = side.spec, side.spec.operator(op)
    # Such a row is for checks alone: no program is written so.
    if row.library and spec.table.syntax.reads.get(op) == ():
        return None
    # What one compiler adds for all types is not how the language does it.
    if _is_for_other_bits(side, row) or (row.library in spec.table.extensions and not row.takes):
        return None
    if target:
        own = target if spec.types.get(target.name) == target else own_type(spec, target)
        if (
            not own
            or (row.gives and row.gives != (own.name,))
            or (own.signed != target.signed and row.overflow != "wrap")
        ):
            return None
        op = op if row.gives else f"{op}:{own.name}"
    conditions = _CONDITIONS.get(row.computes, 0)
    types = (spec.truth_type,) * conditions + (side.type,) * (spec.arity(op) - conditions)
    names = [kind.name for kind in types]
    usual, counted = resolve(spec, op, *names), None
    count = spec.types[row.takes[-1]] if row.takes else count_type(spec, row, types[0])
    if isinstance(usual, Rule) and has_count(spec, op) and count:
        other = resolve(spec, op, names[0], count.name)
        counted = other if isinstance(other, Operation) else None
    operation = usual if isinstance(usual, Operation) else counted
    if operation is None:
        # An operator for other types is not this language's verdict on these.
        return None if row.takes or row.only or row.some else Binding(side, op, types, usual, None, conditions)
    if any(spec.type_rows[kind.name].cells > 1 for kind in operation.outputs):
        return None
    if conditions < len(types) and not (side.numbers == side.type == operation.inputs[conditions]):
        reread = _reread(side, operation, conditions)
        if reread is None:
            return None
        usual, counted = (usual, reread) if counted else (reread, None)
    if target and isinstance(usual, Operation) and not usual.gives_truth:
        result = structs.replace(target, name=usual.outputs[0].name)
        usual = replace(usual, outputs=(result,), domain=result)
    return Binding(side, op, types, usual, counted, conditions)


def _reread(side: Side, operation: Operation, first: int) -> Operation | None:
    """The operation on the numbers that the side's bits stand for, or None where their sign would change it."""
    numbers, reads = side.numbers, operation.inputs[first]
    if operation.row.width and numbers == side.type and not side.spec.has_signless_types:
        return operation
    # Widening would extend a sign that the number does not have.
    if side.type.signed != numbers.signed and (reads.bits or math.inf) > (side.type.bits or math.inf):
        return None
    if not reads.contains(numbers):
        signless = operation.row.computes in _SIGNLESS or _computes(operation.row, signed=True) == "ushr"
        narrows = operation.row.computes == "cast" and (operation.domain.bits or math.inf) <= (reads.bits or 0)
        if not (signless or narrows) or operation.policy("overflow") != "wrap":
            return None
    if side.type.signed == numbers.signed and not side.spec.table.untyped:
        return operation

    def read(kind: IntType) -> IntType:
        return IntType(kind.name, kind.bits, numbers.signed) if kind.bits == numbers.bits else kind

    operation = replace(operation, operands=tuple(map(read, operation.operands)))
    operation = replace(operation, inputs=tuple(map(read, operation.inputs)))
    if operation.gives_truth or operation.family == "conversion" or operation.row.computes == "cmp":
        return operation
    return replace(operation, outputs=tuple(map(read, operation.outputs)), domain=read(operation.domain))
