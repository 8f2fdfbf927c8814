"""The syntax tree of a text, and the walk over it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Literal, TypeVar

from msgspec import Struct

from oracle.spec.grammar import Aimed, Optional, Size
from oracle.syntax.literals import TypedLiteral
from oracle.syntax.tokens import Span
from oracle.values import Rule, Value

Asked = Literal["whole", "unwrap", "present", "missing", "otherwise"]
_Made = TypeVar("_Made")


class Node(Struct, frozen=True):
    """An expression or a declaration, with its operands. `at` is where to point when something is wrong with it."""

    at: int
    args: tuple["Node", ...] = ()
    span: Span = (0, 0)


class Constant(Node, frozen=True, kw_only=True):
    """A number with a type. `literal` is set while it is a bare one, which may take the type that its place expects."""

    value: Value
    rule: Rule
    literal: TypedLiteral | None = None


@dataclass(eq=False)
class TypeCell:
    """A type that may not be known yet. Cells that must hold the same type lead to one root.

    If it never gets a `name`, it has its `fallback`, or else the default type.
    """

    name: str = ""
    same_as: "TypeCell | None" = None
    fallback: str = ""

    def root(self) -> "TypeCell":
        root = self
        while root.same_as:
            root = root.same_as
        if root is not self:
            self.same_as = root
        return root


class Untyped(Node, frozen=True, kw_only=True):
    """A number whose surroundings decide its type."""

    number: int
    rule: Rule
    cell: TypeCell


class Variable(Node, frozen=True, kw_only=True):
    name: str


class Call(Node, frozen=True, kw_only=True):
    """The first of `ops` that accepts the operands. `operand_type` is set where the notation names it.

    It `is_partial` where it stands for the first operands of a call that has more.
    """

    ops: tuple[str, ...]
    is_partial: bool = False
    operand_type: str = ""
    is_method: bool = False


class Assignment(Node, frozen=True, kw_only=True):
    """An assignment, whose operands are the target and the value. `ops` has the operator of a compound one."""

    ops: tuple[str, ...]


class AimedCall(Node, frozen=True, kw_only=True):
    """Operators on two operands, whose target is the type of the third. That may be a variable to store a result in."""

    aimed: Aimed

    def giving(self, target: str) -> tuple[str, ...]:
        return tuple(f"{op}:{target}" for op in self.aimed.gives)

    def storing(self, target: str) -> tuple[str, ...]:
        return tuple(f"{op}:{target}" for op in self.aimed.stores)


class Declaration(Node, frozen=True, kw_only=True):
    """A declaration, whose operand, if it has one, is the initial value."""

    name: str
    type: str
    read_only: bool
    is_static: bool


class Chain(Node, frozen=True, kw_only=True):
    """Comparisons that must all hold. Each of the `links` is between two neighbouring operands."""

    links: tuple[Call, ...]


class OptionalValue(Node, frozen=True, kw_only=True):
    """What is `asked` of a call that may give nothing. A second operand stands in for the missing value."""

    optional: Optional
    asked: Asked = "whole"


class SizeOf(Node, frozen=True, kw_only=True):
    size: Size


class Hidden(Node, frozen=True, kw_only=True):
    """An operand of the type, which does not count as a constant."""

    type: str


class Coercion(Hidden, frozen=True):
    """An operand in a place that expects the type. Unlike a hidden one, it stays a constant."""


class MultipleResults(Node, frozen=True):
    """Values that can be shown together, but not used."""


class Comma(Node, frozen=True):
    """The second operand, after the first has run."""


class Parens(Node, frozen=True):
    """An operand in parentheses, which is no longer a bare literal."""


class TypeOf(Node, frozen=True):
    """The name of its operand's type."""


def without_parens(node: Node) -> Node:
    while isinstance(node, Parens):
        node = node.args[0]
    return node


def walk(node: Node, visit: Callable[[Node, Iterator[_Made]], _Made]) -> _Made:
    """What `visit` makes of the node, and of what it has made of the operands.

    An operand after the first is visited only when it is asked for.
    """
    # A long sum is too deep for recursion.
    edge = [node]
    while edge[-1].args:
        edge.append(edge[-1].args[0])
    made = visit(edge.pop(), iter(()))
    for outer in reversed(edge):
        made = visit(outer, chain([made], (walk(arg, visit) for arg in outer.args[1:])))
    return made
