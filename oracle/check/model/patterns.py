"""What the failing cases of a bug have in common, and its text in a known file: `(shl|mul literal (shl literal))`."""

import re
from typing import NamedTuple, get_args

from oracle.errors import OracleError
from oracle.spec.vocabulary import Family
from oracle.values.text import excerpt

ANY = "*"
LITERAL, LOWEST = "literal", "lowest"
_MOST_DEPTH = 16


class Node(NamedTuple):
    """One of the `operators`, or any if there are none, with the `inner` ones somewhere in its operands.

    With a `literal`, one operand is a constant: any, or the lowest number of its type.
    """

    operators: tuple[str, ...]
    literal: str = ""
    inner: tuple["Node", ...] = ()

    @property
    def all_operators(self) -> list[str]:
        return [*self.operators, *(op for node in self.inner for op in node.all_operators)]

    def __str__(self) -> str:
        return f"({' '.join(filter(None, ['|'.join(self.operators) or ANY, self.literal, *map(str, self.inner)]))})"


class Mixture(NamedTuple):
    """A large expression, with operators of all these families."""

    families: tuple[str, ...]

    def __str__(self) -> str:
        return " & ".join(self.families)


Pattern = Node | Mixture


def read_pattern(text: str) -> Pattern:
    refusal = OracleError(f"'{excerpt(text, 80)}' is not a pattern such as (add|sub literal (mul)) or shift & select")
    if "(" not in text:
        families = tuple(word.strip() for word in text.split("&"))
        if not set(families) <= set(get_args(Family)):
            raise refusal
        return Mixture(families)
    pending: list[str] = re.findall(r"[()]|[^\s()]+", text)[::-1]

    def read(depth: int) -> Node:
        if len(pending) < 3 or pending.pop() != "(" or (names := pending.pop()) in "()" or depth > _MOST_DEPTH:
            raise refusal
        literal = pending.pop() if pending[-1] in (LITERAL, LOWEST) else ""
        inner = []
        while pending[-1:] != [")"]:
            inner.append(read(depth + 1))
        pending.pop()
        return Node(() if names == ANY else tuple(names.split("|")), literal, tuple(inner))

    found = read(0)
    if pending:
        raise refusal
    return found
