"""The statements of a function as nodes of the syntax tree, before they have types. Some of them give a value."""

from typing import Literal

from msgspec.structs import replace

from oracle.spec import Spec
from oracle.syntax.functions.definitions import Definition
from oracle.syntax.infix.nodes import constant
from oracle.syntax.infix.parser import parse
from oracle.syntax.infix.tree import Assignment, Call, Declaration, Node, TypeCell, Variable, walk
from oracle.values.statements import Declare


class Steps(Node, frozen=True):
    """Its operands run in order. If it `gives` a value, that is the last one's."""

    gives: bool = False


class Branch(Node, frozen=True):
    """The operands are a test, what runs where that holds, and what runs elsewhere."""

    gives: bool = False


class Breakable(Node, frozen=True):
    """An operand that a `break` leaves, as it does a switch."""


class Label(Node, frozen=True):
    """Whether the subject of a switch is equal to a label."""


class Repeat(Node, frozen=True):
    """The operands are a loop's test, its body and its step."""


class Leave(Node, frozen=True, kw_only=True):
    """A jump. A return may have an operand."""

    kind: Literal["break", "continue", "return", "trap"]


class Invocation(Node, frozen=True, kw_only=True):
    """A call of the one among the file's `overloads` that takes the operands. `types` are those of its signature."""

    overloads: tuple[Definition, ...]
    types: tuple[str, ...]


class Element(Node, frozen=True, kw_only=True):
    table: Declare


class Conversion(Node, frozen=True, kw_only=True):
    """Its operand in the type that the surroundings ask for. If it `is_tried`, it traps where that does not hold it."""

    cell: TypeCell
    is_tried: bool


def computing(spec: Spec, function: str) -> tuple[str, ...]:
    """The plain operators that compute a function, the strict ones first."""
    rows = [(op, row) for op, row in spec.operators.items() if row.computes == function]
    plain = [(op, row) for op, row in rows if not (row.library or row.assigns or row.constant is not None)]
    return tuple(op for op, row in sorted(plain, key=lambda each: not each[1].strict))


class Maker:
    """Makes the nodes that a statement stands for but does not spell, all at its place."""

    def __init__(self, spec: Spec, at: int) -> None:
        self._spec, self._at = spec, at

    def call(self, function: str, *args: Node) -> Node:
        return Call(self._at, args, ops=computing(self._spec, function))

    def number(self, number: int) -> Node:
        literal = parse(self._spec, str(number))[0]
        return walk(literal, lambda node, args: replace(node, at=self._at, span=(0, 0), args=tuple(args)))

    def truth(self, holds: bool) -> Node:
        return constant(self._at, self._spec.truth_type.name, int(holds), "a truth value")

    def variable(self, name: str) -> Node:
        return Variable(self._at, name=name)

    def declare(self, name: str, value: Node | None, kind: str = "") -> Node:
        return Declaration(self._at, (value,) if value else (), name=name, type=kind, read_only=False, is_static=False)

    def assign(self, name: str, value: Node, function: str = "") -> Node:
        ops = computing(self._spec, function) if function else ()
        return Assignment(self._at, (self.variable(name), value), ops=ops)

    def steps(self, *args: Node, gives: bool = False) -> Node:
        return Steps(self._at, args, gives=gives)

    def unless(self, test: Node, kind: Literal["break", "trap"]) -> Node:
        return Branch(self._at, (self.call("lnot", test), Leave(self._at, kind=kind), self.steps()))
