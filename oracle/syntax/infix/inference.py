"""Giving each untyped number the type that its surroundings ask for. The evaluation rejects any conflict."""

from collections.abc import Iterable, Mapping

from oracle.semantics.typing import twin
from oracle.spec import Spec
from oracle.spec.vocabulary import COUNTED
from oracle.syntax.infix.effects import Slot
from oracle.syntax.infix.phrases import Grammar
from oracle.syntax.tokens import ReadError
from oracle.syntax.tree import (
    Assignment,
    Attempt,
    Call,
    Constant,
    Declaration,
    Group,
    Hidden,
    Node,
    Several,
    SizeOf,
    Statement,
    TypeCell,
    TypeOf,
    Untyped,
    Variable,
    left_edge,
)


def infer_types(spec: Spec, statements: Iterable[Statement], variables: Mapping[str, Slot]) -> None:
    """Fills in the cells of the `Untyped` nodes."""
    inference = _Inference(spec, variables)
    for statement in statements:
        if isinstance(statement, Declaration):
            cell = inference.cell(statement.value) if statement.value else TypeCell()
            if statement.type:
                cell = inference.join(TypeCell(statement.type), cell)
            inference.declared[statement.name] = cell
        else:
            inference.cell(statement)


class _Inference:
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

    def cell(self, node: Node) -> TypeCell:
        first, outers = left_edge(node)
        cell = self.simple(first)
        for outer in outers:
            cell = self.call(outer, cell) if isinstance(outer, Call) else self.cell(outer.second)
        return cell

    def simple(self, node: Node) -> TypeCell:
        match node:
            case Untyped():
                return node.cell
            case Constant():
                return TypeCell(node.value.type)
            case Variable() if node.name in self.declared:
                return self.declared[node.name]
            case Variable() if node.name in self.variables:
                return TypeCell(self.variables[node.name].type)
            case Group() | TypeOf():
                return self.cell(node.inner)
            case Hidden():
                return self.join(TypeCell(node.type), self.cell(node.inner))
            case Attempt():
                cell = self.cell(node.call)
                cell = self.join(cell, self.cell(node.otherwise)) if node.otherwise else cell
                return TypeCell(self.spec.truth_type.name) if node.asked in ("present", "missing") else cell
            case SizeOf():
                self.cell(node.inner)
                return TypeCell(self.spec.derived(Grammar).named[node.size.type])
            case Several():
                list(map(self.cell, node.parts))
            case Assignment() if node.ops:
                return self.call(Call(node.at, node.ops, (node.target, node.value)), self.cell(node.target))
            case Assignment():
                return self.join(self.cell(node.target), self.cell(node.value))
        return TypeCell(self.spec.default_type.name)

    def call(self, node: Call, first: TypeCell) -> TypeCell:
        op = node.ops[0]
        row, family, target = self.spec.operator(op), self.spec.function(op).family, op.partition(":")[2]
        if node.operand_type:
            self.join(TypeCell(node.operand_type), first)
        if node.is_method and op not in self.spec.table.syntax.generic and not first.root().name:
            raise ReadError(node.at, "a method needs a number whose type is known by now; give the literal a suffix")
        cells = [first, *map(self.cell, node.args[1:])]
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
        elif family == "shift" or row.computes in COUNTED:
            self.join(first if row.count_type == "same" else TypeCell(row.count_type or self.count_type()), cells[-1])
        elif row.operands == "other-sign":
            is_signed = self.spec.types.get(first.root().name, self.spec.default_type).signed
            self.join(self.twin(first, signed=not is_signed), cells[-1])
        elif family != "logical":
            for cell in cells[family == "select" :]:
                self.join(result, cell)
        if family in ("comparison", "logical") or row.computes == "query":
            return TypeCell(self.spec.truth_type.name)
        if row.result == "unsigned":
            return self.twin(first, signed=False)
        return TypeCell(name) if (name := row.gives[-1] if row.gives else target) else result

    def twin(self, cell: TypeCell, *, signed: bool) -> TypeCell:
        found = twin(self.spec, self.spec.types.get(cell.root().name, self.spec.default_type), signed=signed)
        return TypeCell(found.name if found else "")

    def count_type(self) -> str:
        """With exact constants an untyped shift count is unsigned. Otherwise the shift asks nothing of it."""
        unsigned = (kind for kind in self.spec.types.values() if not kind.signed and self.exact)
        return next((kind.name for kind in unsigned if kind.bits == self.spec.default_type.bits), "")

    def is_literal(self, node: Node) -> bool:
        """True for a number under nothing but parentheses and unary operators, which pass a cast's type down."""
        while isinstance(node, Group) or (isinstance(node, Call) and len(node.args) == 1 and ":" not in node.ops[0]):
            node = node.inner if isinstance(node, Group) else node.args[0]
        return isinstance(node, Untyped)
