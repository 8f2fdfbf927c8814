"""Comparisons on a terminal."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

from rich.cells import cell_len
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from oracle.compare.differences import Comparison, Difference
from oracle.compare.meanings import Answer
from oracle.compare.overview import Overview, TableCell
from oracle.report.comparisons import wording
from oracle.report.escape import one_line
from oracle.values.outcomes import OPEN
from oracle.values.text import listed

_STYLES = {"trap": "red", **dict.fromkeys(OPEN, "magenta"), "rejected": "yellow", wording.ABSENT: "dim"}
_GAP = 2


def comparison_text(comparison: Comparison, console: Console) -> str:
    sides = comparison.sides
    parts: list[RenderableType] = [_text(f"Operands of type {comparison.type}, as run-time values", "bold")]
    parts.append(_pairs([(side.label, _text(side.mapping)) for side in sides]))
    parts += map(_text, wording.type_notes(comparison))
    for difference, *alike in _folded(comparison.differences):
        likewise = [("likewise", _text(" ".join(each.op for each in alike)))] if alike else []
        parts += ["", _text(wording.title(difference), "bold"), _pairs([*_answers(difference), *likewise])]
    lists = (wording.standings, wording.gaps, wording.implementations)
    for heading, entries in (section for each in lists for section in each(comparison)):
        parts += ["", _text(heading, "bold"), _pairs([(names, _lines(text)) for names, text in entries])]
    parts += ["", *map(_text, wording.limit_notes(comparison)), _text(wording.verdict(comparison), "bold")]
    parts += map(_text, wording.live_notes(comparison))
    return _rendered(parts, console)


def _folded(differences: Sequence[Difference]) -> Iterable[list[Difference]]:
    groups = defaultdict(list)
    for at, difference in enumerate(differences):
        groups[_rejection(difference) or at].append(difference)
    return groups.values()


def _rejection(difference: Difference) -> Hashable:
    """The mixed types and who rejects them, if the witness shows no more than that. Many operators then share it."""
    answers = [answer for answer in difference.answers if answer]
    is_plain = {each.outcome.kind for each in answers} == {"value", "rejected"}
    is_plain = is_plain and len({each.text for each in answers}) == 2
    if not (difference.types and is_plain) or any(each.contradicted for each in answers):
        return None
    return difference.types, *((each.side, each.is_promised) for each in answers)


def _answers(difference: Difference) -> Iterator[tuple[str, Text]]:
    """The labelled lines of each language's answer. Languages that agree stand together."""
    answers = [answer for answer in difference.answers if answer]
    texts = [answer.text for answer in answers]
    for answer in sorted(answers, key=lambda each: texts.index(each.text)):
        yield answer.side.label, Text.assemble(_text(answer.source), "  =>  ", _result(answer))
        yield "", _text(str(answer.rule), "dim")
        if answer.confirmed:
            yield "", _text(f"{wording.CONFIRMED} confirmed by {listed(answer.confirmed)}", "green")
        for found in answer.contradicted:
            yield "", _text(f"{wording.CONTRADICTED} contradicted by {wording.contradiction(found)}", "bold red")
        if answer.inapplicable:
            yield "", _text(f"not tested on {wording.inapplicable(answer)}", "dim")


def _result(answer: Answer) -> Text:
    shown = _text(wording.brief(answer.text), _STYLES.get(answer.text, "cyan"))
    return shown + _text(f"({kind})", before=" ") if (kind := wording.result_type(answer)) else shown


def overview_text(overview: Overview, console: Console) -> str:
    """The overview with a column for each language, in as many blocks as the width demands."""
    sides = overview.sides
    rows = [[overview.operands.name, *(side.label for side in sides)], ["type", *(side.mapping for side in sides)]]
    for section in filter(None, (overview.rules, overview.examples)):
        rows.append([""] * len(rows[0]))
        rows += [[each.label, *map(_cell, each.cells)] for each in section]
    widest = max(8, (console.width - _GAP) // 2)
    widths = [min(widest, max(cell_len(one_line(cell)) for cell in column)) for column in zip(*rows, strict=True)]
    parts: list[RenderableType] = []
    for block in _blocks(widths, console.width):
        table = Table.grid(padding=(0, _GAP, 0, 0))
        for at in (0, *block):
            table.add_column(justify="right" if at else "left", max_width=widths[at], overflow="fold")
        for row in rows:
            styles = ["bold" if row is rows[0] else _STYLES.get(row[at], "") for at in block]
            table.add_row(_text(row[0]), *(_text(row[at], style) for at, style in zip(block, styles, strict=True)))
        parts += [table, ""]
    notes = wording.type_notes(overview)
    if any(wording.ABSENT in row[1:] for row in rows):
        notes.append(f"{wording.ABSENT}: the language's table has no such operator for {overview.type}.")
    return _rendered([*parts, *map(_text, notes)], console)


def _cell(cell: TableCell | None) -> str:
    return wording.marked(wording.brief(cell.text), cell.answer) if cell else wording.ABSENT


def _blocks(widths: Sequence[int], room: int) -> list[list[int]]:
    """The fewest blocks of columns that fit beside the first, filled as evenly as can be."""

    def cut(most: int) -> list[list[int]]:
        blocks: list[list[int]] = [[]]
        for at in range(1, len(widths)):
            needed = widths[0] + sum(widths[each] + _GAP for each in (*blocks[-1], at))
            if blocks[-1] and (needed > room or len(blocks[-1]) == most):
                blocks.append([])
            blocks[-1].append(at)
        return blocks

    return min(map(cut, range(1, len(widths))), key=len)


def _text(text: str, style: str = "", before: str = "") -> Text:
    return Text.assemble(before, (one_line(text), style), overflow="fold")


def _lines(text: str) -> Text:
    return Text("\n", overflow="fold").join(map(_text, text.splitlines()))


def _pairs(rows: Sequence[tuple[str, Text]]) -> Padding:
    table = Table.grid(padding=(0, _GAP, 0, 0))
    table.add_column(max_width=28, overflow="fold")
    table.add_column(overflow="fold")
    for label, text in rows:
        table.add_row(_text(label), text)
    return Padding(table, (0, 0, 0, _GAP), expand=False)


def _rendered(parts: Sequence[RenderableType], console: Console) -> str:
    """The parts as that console would print them, but without the spaces with which rich fills every line."""
    with console.capture() as capture:
        for part in parts:
            console.print(part)
    return "\n".join(line.rstrip() for line in capture.get().rstrip().splitlines()) + "\n"
