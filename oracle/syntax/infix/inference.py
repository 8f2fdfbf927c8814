"""Giving each untyped number the type that its surroundings ask for. The evaluation rejects any conflict."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial, reduce

from oracle.semantics.typing import bit_counter, count_type, twin
from oracle.spec import Spec
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.state import Slot
from oracle.syntax.infix.tree import (
    Assignment,
    Call,
    Comma,
    Constant,
    Declaration,
    Hidden,
    Node,
    OptionalValue,
    Parens,
    SizeOf,
    TypeCell,
    TypeOf,
    Untyped,
    Variable,
    walk,
)
from oracle.syntax.tokens import ReadError
from oracle.values import IntType


def infer_types(spec: Spec, statements: Iterable[Node], variables: Mapping[str, Slot]) -> None:
    """Fills in the cells of the `Untyped` nodes."""
    inference = Inference(spec, variables)
    for statement in statements:
        walk(statement, inference.visit)


class Inference:
    """Joins the cells that must hold one type, as it visits the nodes."""

    def __init__(self, spec: Spec, variables: Mapping[str, Slot]) -> None:
        self.spec, self.variables = spec, variables
        self.exact = spec.table.constants.rule == "exact"
        self.declared: dict[str, TypeCell] = {}

    def join(self, first: TypeCell, second: TypeCell) -> TypeCell:
        first, second = first.root(), second.root()
        known, other = (second, first) if second.name and not first.name else (first, second)
        kind = self.spec.types.get(known.name)
        if other is not known and not other.name and not (kind and kind.boolean):
            other.same_as, known.fallback = known, known.fallback or other.fallback
        return first.root()

    def visit(self, node: Node, operands: Iterator[TypeCell]) -> TypeCell:
        """The type of a node, from those of its operands."""
        if isinstance(node, Call | Assignment) and node.ops:
            return self.call(node if isinstance(node, Call) else Call(node.at, node.args, ops=node.ops), operands)
        cells = list(operands)
        match node:
            case Untyped():
                return node.cell
            case Constant():
                return TypeCell(node.value.type)
            case Variable() if node.name in self.declared:
                return self.declared[node.name]
            case Variable() if node.name in self.variables:
                return TypeCell(self.variables[node.name].type)
            case Declaration():
                initial = cells[0] if cells else TypeCell()
                self.declared[node.name] = self.join(TypeCell(node.type), initial) if node.type else initial
            case Parens() | TypeOf() | Comma():
                return cells[-1]
            case Hidden():
                return self.join(TypeCell(node.type), cells[0])
            case OptionalValue(asked="present" | "missing"):
                return TypeCell(self.spec.truth_type.name)
            case OptionalValue() | Assignment():
                return reduce(self.join, cells)
            case SizeOf():
                return TypeCell(self.spec.derived(Grammar).named[node.size.type])
        return TypeCell(self.spec.default_type.name)

    def call(self, node: Call, operands: Iterator[TypeCell]) -> TypeCell:
        first = next(operands)
        # Rows with one pattern may each take another type.
        op = next((op for op in node.ops if self.spec.operator(op).takes[:1] == (first.root().name,)), node.ops[0])
        row, family, target = self.spec.operator(op), self.spec.function(op).family, op.partition(":")[2]
        if node.operand_type:
            self.join(TypeCell(node.operand_type), first)
        if node.is_method and op not in self.spec.table.syntax.generic and not first.root().name:
            raise ReadError(node.at, "a method needs a number whose type is known by now; give the literal a suffix")
        cells = [first, *operands]
        result = cells[-1] if family == "select" else first
        if row.takes:
            for name, cell in zip(row.takes, cells, strict=True):
                self.join(TypeCell(name), cell)
        elif target:
            sources = [name for name in row.accepts.get(target, ()) if name != self.spec.truth_type.name]
            if len(sources) == 1:
                self.join(TypeCell(sources[0]), first)
            elif self.exact or (self.is_literal(node.args[0]) and not row.library):
                self.join(TypeCell(target), first)
        elif row.count_type == "log2":
            self.join(self.derived(first, partial(count_type, self.spec, row)), cells[-1])
        elif self.spec.is_counted(op):
            self.join(first if row.count_type == "same" else TypeCell(row.count_type or self.count_type()), cells[-1])
        elif row.operands == "other-sign":
            is_signed = self.spec.types.get(first.root().name, self.spec.default_type).signed
            self.join(self.twin(first, signed=not is_signed), cells[-1])
        elif family != "logical":
            for cell in cells[1:] if family == "select" else cells:
                self.join(result, cell)
        if self.exact and row.library and not node.is_partial and not result.root().name:
            # A call that is no constant takes no type from its surroundings.
            self.join(TypeCell(result.root().fallback or self.spec.default_type.name), result)
        if not row.gives and (family in ("comparison", "logical") or row.computes == "query"):
            return TypeCell(self.spec.truth_type.name)
        if row.result in ("signed", "unsigned"):
            return self.twin(first, signed=row.result == "signed")
        if row.result == "count":
            return self.derived(first, partial(bit_counter, self.spec))
        return TypeCell(name) if (name := row.gives[-1] if row.gives else target) else result

    def twin(self, cell: TypeCell, *, signed: bool) -> TypeCell:
        return self.derived(cell, partial(twin, self.spec, signed=signed))

    def derived(self, cell: TypeCell, find: Callable[[IntType], IntType | None]) -> TypeCell:
        """The type that follows from the cell's, as far as that is known by now."""
        found = find(self.spec.types.get(cell.root().name, self.spec.default_type))
        return TypeCell(found.name if found else "")

    def count_type(self) -> str:
        """The type of an untyped shift count: an unsigned one with exact constants, and otherwise none."""
        unsigned = (kind for kind in self.spec.types.values() if not kind.signed and self.exact)
        return next((kind.name for kind in unsigned if kind.bits == self.spec.default_type.bits), "")

    def is_literal(self, node: Node) -> bool:
        """True for a number under nothing but parentheses and unary operators, which pass a cast's type down."""
        while isinstance(node, Parens) or (isinstance(node, Call) and len(node.args) == 1 and ":" not in node.ops[0]):
            node = node.args[0]
        return isinstance(node, Untyped)
