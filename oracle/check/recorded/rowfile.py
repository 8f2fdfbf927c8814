"""Reading a file of rows as people and spreadsheets save it, one line at a time."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple, TextIO

from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.syntax.rows import HEADER, RESULT_WORDS
from oracle.values.cases import base_name
from oracle.values.text import excerpt

MAX_LINE = 200_000

_COLUMNS = HEADER.split("\t")
# Joined files have a byte-order mark in the middle, DOS ends a file with Ctrl-Z, and editors bring the rest.
_TIDY = str.maketrans({"\ufeff": "", "\u200b": "", "\x1a": "", "\xa0": " ", "\u202f": " ", "\u2212": "-"})
_NO_ROW = re.compile(r'[\s,;"]*(#|$)|"?sep=.?"?\s*$')
_FIRST_CELL = re.compile(r' *(?:"[^"]*"|[^\s,;"]*) *([\t,;])')


class Row(NamedTuple):
    """`result` is empty where the row has none."""

    line: int
    op: str
    operands: str
    result: str


def read_rows(spec: Spec, stream: TextIO, name: str) -> Iterator[Row]:
    """A header may come anywhere, as it does in joined files. It can reorder the columns, and add some to ignore."""
    header = _COLUMNS
    for number, line in enumerate(iter(lambda: stream.readline(MAX_LINE + 1), ""), 1):
        try:
            if len(line) > MAX_LINE:
                raise OracleError(f"the line is longer than the limit of {MAX_LINE:,} characters")
            if "\0" in line:
                raise OracleError("the line has a NUL character; save the rows as tab-separated text")
            if _NO_ROW.match(line := line.translate(_TIDY)):
                continue
            cells = _cells(spec, line.rstrip(), header)
            names = [cell.lower() for cell in cells]
            if "op" in names and "operands" in names:
                header = names if "result" in names else [*names, "result"]
            else:
                yield Row(number, *_columns(cells, header))
        except OracleError as error:
            raise OracleError(f"{name}:{number}: {error}") from None


def _cells(spec: Spec, line: str, header: list[str]) -> list[str]:
    first = _FIRST_CELL.match(line)
    separator = first[1] if first else "\t" if "\t" in line or header != _COLUMNS else ""
    if not separator:
        return _spaced(spec, line)
    cells = line.split(separator)
    if any(cell.lstrip().startswith('"') for cell in cells):
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise OracleError(f"the quoting cannot be read: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _spaced(spec: Spec, line: str) -> list[str]:
    """A row whose tabs became spaces. Its operator tells where the operands end."""
    op, *words = line.split()
    if op.lower() == _COLUMNS[0]:
        return [op, *words]
    if base_name(op) not in spec.operators:
        return re.split(r" {2,}", line.strip(), maxsplit=2)
    arity = spec.arity(op)
    return [op, " ".join(words[:arity]), " ".join(words[arity:])]


def _columns(cells: list[str], header: list[str]) -> tuple[str, str, str]:
    if header == _COLUMNS:
        # Tabs may indent a row, or line up its columns.
        cells = [cell for cell in cells if cell]
    named = dict(zip(header, cells, strict=False))
    op, operands, result = (named.get(column, "") for column in _COLUMNS)
    if not op or not operands:
        shown = excerpt(" ".join(cells), 60)
        raise OracleError(f"'{shown}' is not a row of an operator, its operands and a result; a comment starts with #")
    surplus = " ".join(cells[len(header) :])
    if base_name(result).lower() in RESULT_WORDS:
        return op, operands, f"{result} {surplus}".strip()
    if surplus and not surplus.startswith("#"):
        raise OracleError(f"'{excerpt(surplus, 60)}' is a column too many; name it in a header to have it ignored")
    return op, operands, result.partition("#")[0].strip()
