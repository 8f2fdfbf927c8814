"""What the parser makes of a text. `at` is where to point when something is wrong with a node."""

from dataclasses import dataclass
from typing import NamedTuple

from oracle.syntax.literals import TypedLiteral
from oracle.values import Rule, Value


class Constant(NamedTuple):
    """`literal` is set while the constant is a bare literal, which may take the type that its place expects."""

    at: int
    value: Value
    rule: Rule
    literal: TypedLiteral | None = None


@dataclass(eq=False)
class TypeCell:
    """A type that may not be known yet. Cells that must hold the same type lead to one root."""

    name: str = ""
    same_as: "TypeCell | None" = None

    def root(self) -> "TypeCell":
        root = self
        while root.same_as:
            root = root.same_as
        if root is not self:
            self.same_as = root
        return root


class Untyped(NamedTuple):
    """A number whose surroundings decide its type."""

    at: int
    number: int
    rule: Rule
    cell: TypeCell


class Variable(NamedTuple):
    at: int
    name: str


class Call(NamedTuple):
    """The first of `ops` that accepts the operands. `operand_type` is set where the notation names it."""

    at: int
    ops: tuple[str, ...]
    args: tuple["Node", ...]
    operand_type: str = ""


class Assignment(NamedTuple):
    """`ops` is empty for a plain assignment, and holds the operator of a compound one."""

    at: int
    ops: tuple[str, ...]
    target: "Node"
    value: "Node"


class Sequence(NamedTuple):
    at: int
    first: "Node"
    second: "Node"


class Group(NamedTuple):
    at: int
    inner: "Node"


class TypeOf(NamedTuple):
    at: int
    inner: "Node"


class Hidden(NamedTuple):
    """An operand of the type, which does not count as a constant."""

    at: int
    type: str
    inner: "Node"


class Power(NamedTuple):
    at: int
    base: "Node"
    exponent: "Node"


Simple = Constant | Untyped | Variable | Assignment | Group | TypeOf | Hidden | Power
Node = Simple | Call | Sequence


def left_edge(node: Node) -> tuple[Simple, list[Call | Sequence]]:
    """The first operand, and the nodes above it from the inside out. A long sum is too deep for recursion."""
    edge: list[Call | Sequence] = []
    while isinstance(node, Call | Sequence):
        edge.append(node)
        node = node.args[0] if isinstance(node, Call) else node.first
    return node, edge[::-1]


class Declaration(NamedTuple):
    at: int
    name: str
    type: str
    value: Node | None
    read_only: bool


Statement = Node | Declaration
