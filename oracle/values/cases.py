"""Expressions, and cases: an expression with the name of the form in which it is put to an implementation."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from oracle.values.constructs import is_construct
from oracle.values.forms import FORMS, PLAIN_FORMS, SIMPLEST, Form
from oracle.values.outcomes import Outcome

VARIABLE_NAMES = "abcdefgh"
OPERAND = "operand"
"""In the place of an operator, it leaves its one operand as it is. No table lists it, and nothing is written for it."""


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

Route = tuple[int, ...]
"""Where a node stands: which operand to take at each step down."""


class Case(NamedTuple):
    expression: Apply
    form: str = SIMPLEST.name


class Question(NamedTuple):
    """A case with the outcome that its table demands."""

    case: Case
    expected: Outcome


def base_name(op: str) -> str:
    """`cast` for `cast:ushort`."""
    return op.partition(":")[0]


def leaves(expression: Expression) -> list[Leaf]:
    if type(expression) is Leaf:
        return [expression]
    found: list[Leaf] = []
    _gather(expression, found)
    return found


def _gather(expression: Any, found: list[Leaf]) -> None:
    for arg in expression[1]:
        if type(arg) is Leaf:
            found.append(arg)
        else:
            _gather(arg, found)


def variables(expression: Expression) -> list[Leaf]:
    """Each variable once, from left to right."""
    return list({leaf[2]: leaf for leaf in leaves(expression) if leaf[2]}.values())


def applications(expression: Expression) -> Iterator[Apply]:
    """Every operator node, outermost first."""
    if isinstance(expression, Apply):
        yield expression
        for arg in expression.args:
            yield from applications(arg)


def operations(expression: Expression) -> list[Apply]:
    """The nodes that are the table's operators, and no constructs."""
    return [node for node in applications(expression) if not is_construct(node.op)]


def outer_operator(expression: Apply) -> str:
    """The name under which a case is counted. That is nothing where it has only constructs."""
    if not is_construct(expression.op):
        return base_name(expression.op)
    return next((base_name(node.op) for node in operations(expression)), "")


def operators(expression: Expression) -> set[str]:
    """The names of its operators, without the targets of conversions."""
    return {base_name(node.op) for node in operations(expression)}


def is_nested(expression: Apply) -> bool:
    return Apply in map(type, expression.args) or is_construct(expression.op)


def is_single(case: Case) -> bool:
    """Whether the case is about one operator alone, and not about a nested expression or a statement."""
    return not is_nested(case.expression) and not FORMS[case.form].is_statement


def map_leaves(expression: Apply, change: Callable[[Leaf], Leaf]) -> Apply:
    args = [change(arg) if isinstance(arg, Leaf) else map_leaves(arg, change) for arg in expression.args]
    return Apply(expression.op, tuple(args))


def rewritten(expression: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """The expression with `change` applied to each node, innermost first."""
    if isinstance(expression, Leaf):
        return change(expression)
    return change(Apply(expression.op, tuple([rewritten(arg, change) for arg in expression.args])))


def nodes(expression: Expression, path: Route = ()) -> Iterator[tuple[Route, Expression]]:
    yield path, expression
    if isinstance(expression, Apply):
        for at, arg in enumerate(expression.args):
            yield from nodes(arg, (*path, at))


def replaced(expression: Apply, path: Route, new: Expression) -> Apply:
    old = expression.args[path[0]]
    arg = replaced(old, path[1:], new) if len(path) > 1 and isinstance(old, Apply) else new
    return Apply(expression.op, (*expression.args[: path[0]], arg, *expression.args[path[0] + 1 :]))


def plain_form(expression: Apply) -> Form:
    """The plain form that describes the expression's literals and variables."""
    named = [leaf.name for leaf in leaves(expression)]
    if all(named):
        return PLAIN_FORMS["none"]
    if not any(named):
        return PLAIN_FORMS["all"]
    if len(named) == 2 and not is_nested(expression):
        return PLAIN_FORMS["right" if named[0] else "left"]
    return PLAIN_FORMS["any"]


def case_in(form: Form, expression: Apply) -> Case:
    """The case in that form, or for a plain form in the one that its literals call for."""
    return Case(expression, (plain_form(expression) if form.is_plain else form).name)


def simple_case(op: str, operands: "list[tuple[str, int]]", form: Form = SIMPLEST) -> Case:
    """One operator on (type, number) pairs, each a variable or a literal as the form wants."""
    literal = {"right": len(operands) - 1, "left": 0}.get(form.literals)
    names = iter(VARIABLE_NAMES)
    args = [
        Leaf(kind, number, "" if form.literals == "all" or at == literal else next(names))
        for at, (kind, number) in enumerate(operands)
    ]
    return Case(Apply(op, tuple(args)), form.name)
