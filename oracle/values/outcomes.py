"""What an expression must give, and what it gave."""

from typing import Literal, NamedTuple

Kind = Literal[
    "value", "trap", "rejected", "undefined", "unspecified", "unmodelled", "crash", "hang", "unsupported", "skipped"
]
"""A table gives the first six. An implementation gives any but the `OPEN` ones; its `rejected` is a compile failure.

`unspecified` is some value that the implementation picks, and `unmodelled` a result that is no integer.
`skipped` is a case that was not run, because too many like it crashed or hung, or the harness could not put it.
"""

UNKNOWN = frozenset({"unspecified", "unmodelled"})
"""The program goes on, with a value that the table does not know."""

OPEN = UNKNOWN | {"undefined"}
"""The table does not say what these give, so no answer is wrong."""

ANY_VALUE = "any value"
"""The `text` of an expected value that only stands for one: all that is promised is that there is no trap."""

Aspect = Literal[
    "exact",
    "operands",
    "conversion",
    "overflow",
    "rounding",
    "zero-divisor",
    "negative-divisor",
    "negative-count",
    "wide-count",
    "negative-operand",
    "inexact",
    "negative-zero",
    "precision",
    "limit",
    "no-result",
    "form",
]
"""The part of an operator's row that decided an outcome."""

# Some forms observe something other than the expression's value. Their answers have these types.
BRANCH = "(branch)"  # 1 where the branch is taken
TYPE = "(type)"  # the width in bits, negative for a signed type
COMPILES = "(compiles)"  # always 0


Meaning = int | tuple[int, ...] | str
"""A number or several, `true`, `false`, or the kind of an outcome without a value. Types play no part."""


class Rule(NamedTuple):
    op: str
    aspect: Aspect
    text: str
    source: str = ""

    def __str__(self) -> str:
        return f"{self.text} ({self.source})" if self.source else self.text


class Value(NamedTuple):
    """A number and the name of its type. The name is empty where an implementation does not tell it."""

    type: str
    number: int


class Outcome(NamedTuple):
    kind: Kind
    values: tuple[Value, ...] = ()
    rule: Rule | None = None
    text: str = ""


LEFT_OUT = Outcome("undefined")
"""In the place of an answer: it turned out that nothing is promised for the case."""

NO_ANSWER = frozenset({"unsupported", "skipped", "undefined"})
"""The kinds of answer that are neither right nor wrong."""
UNLINKED = "the run-time library lacks a function that the compiler calls"
"""How the text starts of a case that is skipped for that reason."""


UNREAD = Outcome("skipped", text="like ones had failed, and each failure takes several programs to pin down")
