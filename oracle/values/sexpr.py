"""The language-neutral text of an expression in stored files: `(add a=int:1 (neg int:2))`."""

import re

from oracle.errors import OracleError
from oracle.values.cases import VARIABLE_NAMES, Apply, Case, Expression, Leaf, leaves, map_leaves, variables
from oracle.values.forms import PROGRAM, Form, form_named
from oracle.values.text import excerpt

_LEAF = re.compile(rf"(?:([{VARIABLE_NAMES}])=)?(\w+):(-?[0-9]{{1,4000}})")
_MAX_DEPTH = 64


def encode(expression: Expression) -> str:
    if isinstance(expression, Leaf):
        return f"{expression.name}{'=' if expression.name else ''}{expression.type}:{expression.value}"
    return f"({' '.join([expression.op, *map(encode, expression.args)])})"


def decode(text: str) -> Apply:
    pending: list[str] = re.findall(r"[()]|[^\s()]+", text)[::-1]

    def fail(cause: str) -> OracleError:
        return OracleError(f"'{excerpt(text, 80)}' is not a case such as (add a=int:1 int:2): {cause}")

    def take() -> str:
        if not pending:
            raise fail("it ends too early")
        return pending.pop()

    def read(depth: int) -> Expression:
        token = take()
        if token != "(":
            if found := _LEAF.fullmatch(token):
                return Leaf(found[2], int(found[3]), found[1] or "")
            raise fail(f"'{excerpt(token, 40)}' is not an operand")
        if depth > _MAX_DEPTH:
            raise fail(f"it nests deeper than {_MAX_DEPTH}")
        op, args = take(), []
        while pending[-1:] != [")"]:
            args.append(read(depth + 1))
        take()
        return Apply(op, tuple(args))

    expression = read(0)
    if pending or isinstance(expression, Leaf):
        raise fail("it must be one operator in parentheses")
    if {leaf for leaf in leaves(expression) if leaf.name} != set(variables(expression)):
        raise fail("a variable has two values")
    return expression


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
