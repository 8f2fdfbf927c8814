"""What the parser makes of a text. `at` is where to point when something is wrong with a node."""

from typing import NamedTuple

from oracle.syntax.literals import TypedLiteral
from oracle.values import Rule, Value


class Constant(NamedTuple):
    """`literal` is set while the constant is a bare literal, which may take the type that its place expects."""

    at: int
    value: Value
    rule: Rule
    literal: TypedLiteral | None = None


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


Node = Constant | Variable | Call | Assignment | Sequence | Group | TypeOf


class Declaration(NamedTuple):
    at: int
    name: str
    type: str
    value: Node | None
    read_only: bool


Statement = Node | Declaration
