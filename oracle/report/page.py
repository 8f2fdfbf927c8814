"""The self-contained HTML page. It knows columns, rows and cells, and not what they were made from."""

import base64
import hashlib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

import jinja2

from oracle.report.legends import OUTCOMES, STATES, LegendItem
from oracle.values.plots import Plot
from oracle.values.text import printable

_TEMPLATES = Path(__file__).with_name("templates")
_HEAT_LEVELS = 4
_SCRIPTS = ("fitting.js", "page.js")


@dataclass(frozen=True)
class Cell:
    """A cell of a page. `details` show when it is opened, and `code` stands under its text.

    Cells of a row agree where they have the same `meaning`, which is by default the text.
    `confirmed` names the implementations that bore it out. A cell with a `state` is a verdict, and is not compared.
    Any other has the colour of its `outcome`.
    `in_hex` has what the hex switch shows in place of its `text`, its `code` or a detail, under that name.
    """

    text: str
    code: str = ""
    details: tuple[tuple[str, str], ...] = ()
    meaning: str = ""
    confirmed: tuple[str, ...] = ()
    state: str = ""
    outcome: str = ""
    in_hex: Mapping[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Row:
    """A row of a page, with a cell or None for each column. `op` is what the filter knows it by.

    A `note` stands under its label, and what that has between backticks is code.
    """

    label: str
    op: str
    cells: tuple[Cell | None, ...]
    code: str = ""
    code_in_hex: str = ""
    note: str = ""

    def groups(self) -> list[int | None]:
        """A number for each cell, the same for those that agree."""
        seen: dict[str, int] = {}
        return [seen.setdefault(cell.meaning or cell.text, len(seen)) if cell else None for cell in self.cells]

    def usual(self) -> int | None:
        """The group that has more cells than any other."""
        counts = Counter(group for group in self.groups() if group is not None).most_common(2)
        return counts[0][0] if counts and (len(counts) == 1 or counts[0][1] > counts[1][1]) else None


@dataclass(frozen=True)
class Section:
    """Rows under a title. In a `listed` section each row has one cell, and names its column."""

    title: str
    rows: tuple[Row, ...]
    listed: bool = False


@dataclass(frozen=True)
class Bar:
    """The totals of a column, in words and as a count for each state."""

    column: int
    text: str
    counts: Mapping[str, int]


@dataclass(frozen=True)
class Heat:
    """A count for each two columns, or None where they never met."""

    about: str
    counts: tuple[tuple[int | None, ...], ...]

    @property
    def most(self) -> int:
        return max(each or 0 for row in self.counts for each in row)

    def level(self, count: int) -> int:
        return -(-count * _HEAT_LEVELS // self.most) if count else 0

    def scale(self) -> dict[int, list[int]]:
        """The counts that have each level."""
        return {level: list(counts) for level, counts in groupby(range(self.most + 1), self.level)}


@dataclass(frozen=True)
class Drawing:
    """A plot of two sides that belongs to one column. `second` is the axis of b, or None where there is no b."""

    name: str
    column: int
    plot: Plot
    second: range | None


@dataclass(frozen=True)
class Page:
    """All that a page shows. `columns` are pairs of a name and a line under it, and `noun` says what they are.

    `lists` are headings at the page's end, each with named texts. A page has `plots` or `drawings`, not both.
    `narrowing` is the label of the filter for rows that differ or have findings.
    """

    title: str
    summary: Sequence[str]
    columns: Sequence[tuple[str, str]]
    sections: Sequence[Section]
    heat: Heat | None = None
    plots: Sequence[Plot] = ()
    lists: Sequence[tuple[str, Sequence[tuple[str, str]]]] = ()
    noun: str = "Languages"
    drawings: Sequence[Drawing] = ()
    hint: str = "Open a cell for its rule and source."
    narrowing: str = "only where they differ"
    alerts: Sequence[str] = ()
    bars: Sequence[Bar] = ()


def render(page: Page) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    style = (_TEMPLATES / "page.css").read_text(encoding="utf-8")
    script = "".join((_TEMPLATES / name).read_text(encoding="utf-8") for name in _SCRIPTS)
    cells = [cell for section in page.sections for row in section.rows for cell in row.cells if cell]
    html = environment.get_template("page.html").render(
        page=page,
        ops=list(dict.fromkeys(row.op for section in page.sections for row in section.rows if row.op)),
        plots=[_plot_data(each, each.axis) for each in page.plots] + list(map(_drawing_data, page.drawings)),
        outcomes=_legend(OUTCOMES, {cell.outcome for cell in cells}),
        states=_legend(STATES, {cell.state for cell in cells}),
        any_confirmed=any(cell.confirmed for cell in cells),
        style=style,
        script=script,
        # Even if markup got in, it could neither run nor load anything.
        policy=f"default-src 'none'; style-src '{_digest(style)}'; script-src '{_digest(script)}'",
    )
    return printable(html)


def _legend(keys: Mapping[str, LegendItem], used: set[str]) -> dict[str, LegendItem]:
    return {name: key for name, key in keys.items() if key.usual or name in used} if used & keys.keys() else {}


def _drawing_data(drawing: Drawing) -> dict[str, object]:
    return {**_plot_data(drawing.plot, drawing.second), "name": printable(drawing.name), "column": drawing.column}


def _plot_data(plot: Plot, second: range | None) -> dict[str, object]:
    return {
        "op": plot.op,
        "name": plot.op,
        "labels": [printable(label) for label in plot.labels],
        "axes": [{"low": axis.start, "size": len(axis)} for axis in (plot.axis, second) if axis],
        "patterns": plot.patterns,
        "runs": [number for run in plot.runs for number in run],
    }


def _digest(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
