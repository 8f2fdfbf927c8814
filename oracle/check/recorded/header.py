"""What a row file's header says about its columns."""

import re
from dataclasses import dataclass
from functools import cached_property

from oracle.check.recorded.cells import SEPARATORS, is_value, separator_of, split
from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.syntax.rows import HEADER
from oracle.values.text import excerpt

COLUMNS = tuple(HEADER.split("\t"))

_SYNONYMS = {
    "op": ("op", "operator", "operation", "opcode", "opname", "operatorname"),
    "operands": ("operand", "argument", "arg", "input"),
    "result": ("result", "actual", "observed", "got", "answer", "output", "outcome", "actualresult", "observedresult"),
}
_ROLES = {word + plural: role for role, words in _SYNONYMS.items() for word in words for plural in ("", "s")}
# Exports tell a repeated name from the first as `result.1` or `result (2)`.
_DECORATION = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|[\W\d_]")


@dataclass(frozen=True)
class Header:
    """The columns of a file. `places` are those of `COLUMNS`; a result without a name follows the named ones.

    `rivals` are ignored columns that have a synonym for their name, each with the column that it could stand for.
    """

    line: int = 0
    separator: str = ""
    names: tuple[str, ...] = COLUMNS
    places: tuple[int, ...] = (0, 1, 2)
    rivals: tuple[tuple[int, str], ...] = ()
    cell_count: int = len(COLUMNS)

    @cached_property
    def width(self) -> int:
        return max(len(self.names), self.places[2] + 1)

    @cached_property
    def is_plain(self) -> bool:
        return self.places == (0, 1, 2) and len(self.names) <= len(COLUMNS)

    @property
    def names_result(self) -> bool:
        return self.places[2] < len(self.names)

    def describe(self, at: int) -> str:
        name = self.names[at] if at < len(self.names) else ""
        return f"column {at + 1} ('{excerpt(name, 40)}')" if name else f"column {at + 1}"

    def doubled(self, role: str, first: int, second: int) -> str:
        way = "put a row's operands in one column" if role == "operands" else "keep one"
        both = " and ".join(self.describe(at) for at in sorted((first, second)))
        return f"two {role} columns, {both}; {way}, and remove or rename the other"


def role_of(name: str) -> str:
    """Which of `COLUMNS` a name stands for, if any."""
    return _ROLES.get(_DECORATION.sub("", name).lower(), "")


def read_header(spec: Spec, number: int, line: str) -> Header | None:
    """The line as a header, or None if it does not name both the operator's column and the operands'."""
    for separator in dict.fromkeys([separator_of(line) or "\t", *SEPARATORS, ""]):
        names = split(spec, line, separator) if separator else _spaced(line)
        if {"op", "operands"} <= set(map(role_of, names)) and not any(
            is_value(spec, word) for name in names for word in name.split()[:1] if ":" in word
        ):
            return _arrange(number, separator, names)
    return None


def _spaced(line: str) -> list[str]:
    """The names in a line without separators. Single spaces part them only where it cannot be a title."""
    words = line.split()
    roles = [role_of(word) for word in words]
    is_header = all(roles) or (words[0].lower() == "op" and (roles[1:2] == ["operands"] or "result" in roles))
    return words if is_header else re.split(r" {2,}", line.strip())


def _arrange(number: int, separator: str, cells: list[str]) -> Header:
    names = tuple(cells[: max(at for at, name in enumerate(cells) if name) + 1])
    places, rivals = [], []
    for role in COLUMNS:
        claims = [at for at, name in enumerate(names) if role_of(name) == role]
        best = [at for at in claims if names[at].lower() == role] or claims
        if len(best) > 1:
            raise OracleError(f"the header has {Header(names=names).doubled(role, *best[:2])}")
        places.append(best[0] if best else len(names))
        rivals += [(at, role) for at in claims if at not in best]
    return Header(number, separator, names, tuple(places), tuple(rivals), max(len(cells), places[2] + 1))
