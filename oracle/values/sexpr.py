"""Reading S-expressions, and the neutral text of a case in stored files: `(add a=int:1 (neg int:2))`."""

import re

from oracle.errors import OracleError
from oracle.values.cases import VARIABLE_NAMES, Apply, Case, Expression, Leaf, leaves, map_leaves, variables
from oracle.values.forms import PROGRAM, Form, form_named
from oracle.values.text import excerpt

_LEAF = re.compile(rf"(?:([{VARIABLE_NAMES}])=)?(\w+):(-?[0-9]{{1,4000}})")
_MAX_DEPTH = 64

SExpression = str | tuple["SExpression", ...]


def read(text: str) -> tuple[SExpression, ...]:
    """All the S-expressions of a text. A word is a string, and a list in parentheses is a tuple."""
    lists: list[list[SExpression]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", text):
        if token == "(":
            if len(lists) > _MAX_DEPTH + 1:
                raise OracleError(f"it nests deeper than {_MAX_DEPTH}")
            lists.append([])
        elif token != ")":
            lists[-1].append(token)
        elif len(lists) > 1:
            closed = tuple(lists.pop())
            lists[-1].append(closed)
        else:
            raise OracleError("a ')' closes nothing")
    if len(lists) > 1:
        raise OracleError("it ends too early")
    return tuple(lists[0])


def encode(expression: Expression) -> str:
    if isinstance(expression, Leaf):
        return f"{expression.name}{'=' if expression.name else ''}{expression.type}:{expression.value}"
    return f"({' '.join([expression.op, *map(encode, expression.args)])})"


def decode(text: str) -> Apply:
    """The expression that `encode` writes as this text."""

    def fail(cause: object) -> OracleError:
        return OracleError(f"'{excerpt(text, 80)}' is not a case such as (add a=int:1 int:2): {cause}")

    try:
        expression, *others = map(_expression, read(text) or [()])
    except OracleError as error:
        raise fail(error) from None
    if others or isinstance(expression, Leaf):
        raise fail("it must be one operator in parentheses")
    if {leaf for leaf in leaves(expression) if leaf.name} != set(variables(expression)):
        raise fail("a variable has two values")
    return expression


def _expression(item: SExpression) -> Expression:
    if isinstance(item, str):
        if found := _LEAF.fullmatch(item):
            return Leaf(found[2], int(found[3]), found[1] or "")
        raise OracleError(f"'{excerpt(item, 40)}' is not an operand")
    if not item or not isinstance(item[0], str):
        raise OracleError("an operator is missing")
    return Apply(item[0], tuple(map(_expression, item[1:])))


def stored_case(text: str, form: str) -> Case:
    """The case that a file gives by its keys `case` and `form`."""
    name = form_named(form).name
    return Case(decode(text), name)


def probe_case(text: str, form: Form) -> Case:
    """The case for a text that names no form: a whole program as it is, and an expression in the given form."""
    expression = decode(text)
    if expression.op == PROGRAM.name:
        return Case(expression, PROGRAM.name)
    if form.literals == "all":
        expression = map_leaves(expression, lambda leaf: leaf._replace(name=""))
    return Case(expression, form.name)
