"""The statement tree: statements in no language's notation.

Its expressions are ordinary ones, in which a named leaf is an operand of the whole `Module`. They reach the tree's own
variables and functions through the nodes that `read`, `element` and `call` make.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Final, Literal, TypeVar, cast

from msgspec import Struct, structs

from oracle.values.cases import Apply, Expression, Leaf, applications, base_name, rewritten
from oracle.values.constructs import CALL, ELEMENT, READ

Storage = Literal[
    "local",
    "global",
    "volatile",
    "pointer",
    "array",
    "global-array",
    "table",
    "record",
    "field",
    "bit-field",
    "do-counter",
]
"""Where a variable lives. A table is a global array that starts with its values, and a record holds fields."""

LOCAL: Final = "local"
GLOBAL: Final = "global"
ARRAY: Final = "array"
GLOBAL_ARRAY: Final = "global-array"
ARRAYS: tuple[Storage, ...] = (ARRAY, GLOBAL_ARRAY, "table")
GLOBALS: tuple[Storage, ...] = (GLOBAL, GLOBAL_ARRAY, "table")
BY_REFERENCE: tuple[Storage, ...] = (ARRAY, "pointer", "record")


class Node(Struct, frozen=True):
    """The base of all nodes."""


class Variable(Node, frozen=True):
    """`size` is the length of an array, or the width of a bit-field. An array's `type` is that of its elements."""

    name: str
    type: str
    storage: Storage = LOCAL
    size: int = 0
    fields: "tuple[Variable, ...]" = ()


class Declare(Node, frozen=True):
    """A variable with its first value, a table with all its values, or a pointer with the variable that it points to.

    Without `values`, nothing of it may be read before it is assigned.
    """

    variable: Variable
    values: tuple[Expression, ...] = ()


class Assign(Node, frozen=True):
    """The `target` is a `read` or an `element`. The `value` has its type already."""

    target: Apply
    value: Expression


class If(Node, frozen=True):
    condition: Expression
    body: "Block"
    otherwise: "Block" = ()


class Loop(Node, frozen=True):
    """After `start`, it runs the `body` and the `step` for as long as the `test` holds."""

    start: Declare | Assign
    test: Expression
    step: Assign
    body: "Block"


class Do(Node, frozen=True):
    """Forth's loop. It runs until the `step` takes the counter from the limit minus one to the limit, or back."""

    start: Declare
    limit: Expression
    step: Expression
    body: "Block"


class Arm(Node, frozen=True):
    label: Expression
    body: "Block"


class Switch(Node, frozen=True):
    """Runs the one arm whose label matches, or else `otherwise`."""

    value: Expression
    arms: tuple[Arm, ...]
    otherwise: "Block" = ()


class Discard(Node, frozen=True):
    value: Expression


class Return(Node, frozen=True):
    value: Expression


class While(Node, frozen=True):
    """A loop as people write it. The `step` runs after the `body`, and after a `continue`."""

    test: Expression
    body: "Block"
    step: "Block" = ()


class Jump(Node, frozen=True):
    """Leaves the innermost `While` or its turn, leaves a function without a value, or ends the program."""

    kind: Literal["break", "continue", "return", "trap"]


Statement = Declare | Assign | If | Loop | Do | Switch | Discard | Return | While | Jump
Block = tuple[Statement, ...]


class Function(Node, frozen=True):
    """It may call the functions before it. One that `is_apart` should not be inlined."""

    name: str
    type: str
    is_apart: bool
    parameters: tuple[Variable, ...]
    body: Block


class Module(Node, frozen=True):
    """A `body` that returns a value of the `type`, with the globals and functions that stand `outside` it."""

    type: str
    outside: tuple[Declare | Function, ...]
    body: Block


@dataclass(frozen=True, eq=False)
class Routine:
    """A function that was read from source, with the tables and functions that it needs `outside` it.

    Each part of its expressions is an object of its own. `spans` has their places in the source, by `id`.
    """

    function: Function
    outside: tuple[Declare | Function, ...]
    spans: Mapping[int, tuple[int, int]]


class Names(set[str]):
    """The names that are taken."""

    def new(self, wanted: str) -> str:
        """Takes that name, or else the first that is free with a number after it."""
        stem = wanted + "_" * wanted[-1:].isdigit()
        name = wanted if wanted not in self else next(each for at in count(2) if (each := f"{stem}{at}") not in self)
        self.add(name)
        return name


_Part = TypeVar("_Part")


def read(variable: Variable) -> Apply:
    return Apply(f"{READ}:{variable.type}:{variable.name}", ())


def element(array: Variable, index: Expression) -> Apply:
    return Apply(f"{ELEMENT}:{array.type}:{array.name}", (index,))


def call(function: Function, *args: Expression) -> Apply:
    return Apply(f"{CALL}:{function.type}:{function.name}", args)


def copied(expression: Expression) -> Expression:
    """An equal expression, of which each part is a new object."""
    return rewritten(expression, lambda part: part)


def name_in(expression: Expression) -> str:
    """The variable or function that a `read`, an `element` or a `call` names. Other expressions name none."""
    is_use = isinstance(expression, Apply) and base_name(expression.op) in (READ, ELEMENT, CALL)
    return expression[0].rpartition(":")[2] if is_use else ""


def walk(part: object) -> Iterator[Node | Expression]:
    """All the nodes and whole expressions in a node or a block, outermost first."""
    if isinstance(part, Node):
        yield part
        part = structs.astuple(part)
    if type(part) is tuple:
        for each in part:
            yield from walk(each)
    elif isinstance(part, Expression):
        yield part


def names_in(part: object) -> list[str]:
    """The variables and functions that a node or a block uses, each once."""
    uses = (node for each in walk(part) if isinstance(each, Apply) for node in applications(each))
    return [name for name in dict.fromkeys(map(name_in, uses)) if name]


def needed_by(function: Function, outside: Sequence[Declare | Function]) -> tuple[Declare | Function, ...]:
    """Those of the tables and functions that it uses, or that they do. Each may use only those before it."""
    needed, found = set(names_in(function)), list[Declare | Function]()
    for each in reversed(outside):
        if (each.name if isinstance(each, Function) else each.variable.name) in needed:
            needed.update(names_in(each))
            found.insert(0, each)
    return tuple(found)


def transformed(part: _Part, change: Callable[[Node | Expression], object]) -> _Part:
    """The node or block with `change` applied to each node and whole expression, innermost first."""
    changed: object = part
    if isinstance(part, Node):
        changed = change(type(part)(*transformed(structs.astuple(part), change)))
    elif isinstance(part, tuple) and not isinstance(part, Expression):
        changed = tuple(transformed(each, change) for each in part)
    elif isinstance(part, Expression):
        changed = change(part)
    return cast(_Part, changed)


def kinds_in(part: object) -> set[str]:
    """The kinds of node that it has, by their keys in a table's notation."""
    found: set[str] = set()
    for each in walk(part):
        if isinstance(each, Variable):
            found.add(each.storage)
        elif isinstance(each, If | Loop | Do | Switch | Discard | Function):
            found.add("while" if isinstance(each, Loop) else type(each).__name__.lower())
    return found


def always_returns(block: Block) -> bool:
    match block[-1] if block else None:
        case If(_, body, otherwise):
            return always_returns(body) and always_returns(otherwise)
        case Switch(_, arms, otherwise):
            return always_returns(otherwise) and all(always_returns(arm.body) for arm in arms)
        case last:
            return isinstance(last, Return)


def falls_through(block: Block) -> bool:
    """Whether what follows the block may run after it, as far as its shape tells."""
    match block[-1] if block else None:
        case If(_, body, otherwise):
            return falls_through(body) or falls_through(otherwise)
        case While(Leaf(value=1, name=""), body, step):
            return has_jump((*body, *step), "break")
        case last:
            return not isinstance(last, Return | Jump)


def has_jump(block: Block, kind: str) -> bool:
    """Whether it has that jump outside any loop of its own."""
    branches = (has_jump((*each.body, *each.otherwise), kind) for each in block if isinstance(each, If))
    return any(isinstance(each, Jump) and each.kind == kind for each in block) or any(branches)
