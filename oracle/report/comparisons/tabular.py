"""A table in the formats of documents and spreadsheets."""

import html
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tabulate import DataRow, TableFormat, tabulate

from oracle.compare.overview import Overview
from oracle.report import escape
from oracle.report.comparisons import wording


class CodeCell(str):
    """A cell that is set as code."""


class _Format(NamedTuple):
    layout: str | TableFormat
    text: Callable[[str], str]
    code: Callable[[str], str]


def _html(text: str) -> str:
    return html.escape(escape.one_line(text))


_COMMAS = DataRow("", ",", "")
# Each layout is one that escapes nothing itself: tabulate's own escaping misses bars, brackets and reST's marks.
_FORMATS = {
    "markdown": _Format("pipe", escape.markdown_text, lambda text: escape.markdown_code(text, in_table=True)),
    "html": _Format("unsafehtml", _html, lambda text: f"<code>{_html(text)}</code>"),
    "latex": _Format("latex_raw", escape.latex_text, lambda text: rf"\texttt{{{escape.latex_text(text)}}}"),
    "csv": _Format(TableFormat(None, None, None, None, _COMMAS, _COMMAS, 0, None), escape.csv_field, escape.csv_field),
    "rst": _Format("grid", escape.rst_text, escape.rst_code),
}


def formatted(rows: Sequence[Sequence[str]], format_name: str) -> str:
    """The rows as a table in that format, under the first as header. No cell is read as a number."""
    layout, text, code = _FORMATS[format_name]
    header, *body = [[_widened((code if isinstance(cell, CodeCell) else text)(cell)) for cell in row] for row in rows]
    align = None if format_name in ("csv", "html") else "left"
    return str(tabulate(body, header, layout, disable_numparse=True, stralign=align)).replace("\0", "") + "\n"


def _widened(cell: str) -> str:
    """The cell with a filler after each wide character, which tabulate counts as one column and reST as two."""
    return "".join(f"{each}\0" if unicodedata.east_asian_width(each) in ("W", "F") else each for each in cell)


def overview_rows(overview: Overview) -> list[list[str]]:
    rows = [
        [overview.operands.name, *(side.label for side in overview.sides)],
        ["type", *(side.mapping for side in overview.sides)],
    ]
    for section, label in ((overview.rules, str), (overview.examples, CodeCell)):
        for row in section:
            cells = (wording.marked(each.text, each.answer) if each else wording.ABSENT for each in row.cells)
            rows.append([label(row.label), *cells])
    return rows
