"""Expressions, and the forms in which they are put to an implementation."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from oracle.values.outcomes import Outcome

FORMS = {
    "runtime": "operands in variables, with values that the compiler cannot see",
    "interpreted": "literals, run by the interpreter and not compiled",
    "constant": "every operand a literal",
    "right-constant": "the right operand a literal",
    "left-constant": "the left operand a literal",
    "mixed": "variables and literals anywhere in a nested expression",
    "static": "a constant initialiser of a global",
    "compound": "the value of `a op= b`, `++a` or `a++`",
    "stored": "the variable after `a op= b`, `++a` or `a++`",
    "branch": "the condition of an `if`",
    "type": "the width and signedness of the result",
    "dead": "a trapping or undefined constant expression in code that never runs",
    "preprocessor": "the condition of `#if`",
    "program": "a whole program for a stack machine",
}
# These differ only in which operands are literals, so an expression decides between them.
PLAIN_FORMS = frozenset({"runtime", "constant", "right-constant", "left-constant", "mixed"})
LITERAL_FORMS = frozenset({"interpreted", "constant", "static", "dead", "preprocessor"})
ASSIGNING_FORMS = frozenset({"compound", "stored"})

VARIABLE_NAMES = "abcdefgh"


class Leaf(NamedTuple):
    """An operand: a variable if it has a name, else a literal. Leaves of one name are one variable."""

    type: str
    value: int
    name: str = ""


class Apply(NamedTuple):
    """An operator applied. A conversion carries its target in the name, as in `cast:ushort`."""

    op: str
    args: tuple["Leaf | Apply", ...]


Expression = Leaf | Apply


class Case(NamedTuple):
    expression: Apply
    form: str = "runtime"


class Question(NamedTuple):
    """A case with the outcome that its table demands."""

    case: Case
    expected: Outcome


def base_name(op: str) -> str:
    """`cast` for `cast:ushort`."""
    return op.partition(":")[0]


def leaves(expression: Expression) -> list[Leaf]:
    if isinstance(expression, Leaf):
        return [expression]
    found = []
    for arg in expression.args:
        if isinstance(arg, Leaf):
            found.append(arg)
        else:
            found += leaves(arg)
    return found


def variables(expression: Expression) -> list[Leaf]:
    """Each variable once, from left to right."""
    return list({leaf.name: leaf for leaf in leaves(expression) if leaf.name}.values())


def applications(expression: Expression) -> Iterator[Apply]:
    """Every operator node, outermost first."""
    if isinstance(expression, Apply):
        yield expression
        for arg in expression.args:
            yield from applications(arg)


def operators(expression: Expression) -> set[str]:
    """The names of its operators, without the targets of conversions."""
    return {base_name(node.op) for node in applications(expression)}


def is_nested(expression: Apply) -> bool:
    return any(isinstance(arg, Apply) for arg in expression.args)


def map_leaves(expression: Apply, change: Callable[[Leaf], Leaf]) -> Apply:
    args = [change(arg) if isinstance(arg, Leaf) else map_leaves(arg, change) for arg in expression.args]
    return Apply(expression.op, tuple(args))


def plain_form(expression: Apply) -> str:
    """The one of `PLAIN_FORMS` that describes the expression's literals and variables."""
    named = [bool(leaf.name) for leaf in leaves(expression)]
    if all(named):
        return "runtime"
    if not any(named):
        return "constant"
    if len(named) == 2 and not is_nested(expression):
        return "right-constant" if named[0] else "left-constant"
    return "mixed"


def simple_case(op: str, operands: "list[tuple[str, int]]", form: str = "runtime") -> Case:
    """One operator on (type, number) pairs, each a variable or a literal as the form wants."""
    literal = {"right-constant": len(operands) - 1, "left-constant": 0}.get(form)
    names = iter(VARIABLE_NAMES)
    args = [
        Leaf(kind, number, "" if form in LITERAL_FORMS or at == literal else next(names))
        for at, (kind, number) in enumerate(operands)
    ]
    return Case(Apply(op, tuple(args)), form)
