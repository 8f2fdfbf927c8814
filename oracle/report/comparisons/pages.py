"""The pages of `diff` and `table`."""

from collections.abc import Sequence

from oracle.compare.differences import Comparison, Difference
from oracle.compare.meanings import Answer
from oracle.compare.overview import Overview, TableRow
from oracle.compare.plotting import plots
from oracle.report.comparisons import wording
from oracle.report.comparisons.hex_answers import contradictions_in_hex, example_in_hex, operands_in_hex, result_in_hex
from oracle.report.legends import OUTCOMES
from oracle.report.page import Cell, Heat, Page, Row, Section
from oracle.values import IntType
from oracle.values.text import listed

# Enough for any number of 256 bits.
_MOST_CHARACTERS = 80


def comparison_page(comparison: Comparison) -> Page:
    rows = tuple(_witness_row(difference, comparison.operands) for difference in comparison.differences)
    pictured = {each.op for each in comparison.differences if not each.types}
    return Page(
        title=f"Where {_named(comparison)} differ on {comparison.type}",
        summary=[
            wording.verdict(comparison),
            *wording.live_notes(comparison),
            *wording.type_notes(comparison),
            *wording.limit_notes(comparison),
        ],
        columns=[(side.label, side.mapping) for side in comparison.sides],
        sections=[Section("Smallest witnesses", rows)] if rows else [],
        heat=Heat("Kinds of disagreement between each two languages.", comparison.distances),
        plots=list(plots(comparison.sides, comparison.operands, pictured)),
        lists=[*wording.standings(comparison), *wording.gaps(comparison), *wording.implementations(comparison)],
    )


def overview_page(overview: Overview) -> Page:
    rules = tuple(Row(row.label, row.op, _cells(row)) for row in overview.rules)
    examples = tuple(_example_row(row, overview) for row in overview.examples)
    count = len(overview.sides)
    distances = tuple(tuple(_distance(examples, i, j) for j in range(count)) for i in range(count))
    return Page(
        title=f"Integer arithmetic on {overview.type} in {_named(overview)}",
        summary=["Every cell is computed from its language's table.", *wording.type_notes(overview)],
        columns=[(side.label, side.mapping) for side in overview.sides],
        sections=[Section(title, rows) for title, rows in (("By rule", rules), ("By example", examples)) if rows],
        heat=Heat("Examples on which each two languages differ.", distances) if count > 1 else None,
        plots=list(plots(overview.sides, overview.operands, {row.op for row in overview.examples})),
    )


def _named(result: Comparison | Overview) -> str:
    labels = [side.label for side in result.sides]
    return listed(labels) if len(labels) < 5 else f"{len(labels)} languages"


def _witness_row(difference: Difference, operands: IntType) -> Row:
    cells = tuple(_cell(answer, answer.text, answer.source) if answer else None for answer in difference.answers)
    code = ", ".join(map(str, difference.operands))
    in_hex = operands_in_hex(difference, operands)
    return Row(wording.title(difference), difference.op.partition(":")[0], cells, code, in_hex)


def _example_row(row: TableRow, overview: Overview) -> Row:
    return Row("", row.op.partition(":")[0], _cells(row), row.label, example_in_hex(row.label, overview))


def _cells(row: TableRow) -> tuple[Cell | None, ...]:
    return tuple(_cell(each.answer, each.text) if each else None for each in row.cells)


def _cell(answer: Answer, text: str, code: str = "") -> Cell:
    kind = wording.result_type(answer)
    typed = f" ({kind})" if kind else ""
    warning = f" {wording.CONTRADICTED} contradicted" if answer.contradicted else ""
    shown = _brief(text) + warning
    details = {
        "Expression": answer.source,
        "Outcome": answer.text + typed,
        "Rule": answer.rule.text,
        "Source": answer.rule.source or "none is given",
    }
    in_hex = {
        "Outcome": result_in_hex(answer, answer.text) + typed,
        "text": _brief(result_in_hex(answer, text)) + warning,
    }
    if answer.contradicted:
        details["Contradicted by"] = "; ".join(map(wording.contradiction, answer.contradicted))
        in_hex["Contradicted by"] = "; ".join(map(wording.contradiction, contradictions_in_hex(answer)))
    if answer.inapplicable:
        details["Not tested on"] = wording.inapplicable(answer)
    # `answer.outcome` is what a run must give, and for an unspecified result that can be any value.
    outcome = answer.text if answer.text in OUTCOMES else "value"
    return Cell(shown, code, tuple(details.items()), text, answer.confirmed, outcome=outcome, in_hex=in_hex)


def _brief(text: str) -> str:
    if len(text) <= _MOST_CHARACTERS:
        return text
    _, is_hex, digits = text.partition("0x")
    return f"{text[:10]}...{text[-4:]} ({len(digits):,} digits)" if is_hex and digits.isalnum() else wording.brief(text)


def _distance(rows: Sequence[Row], i: int, j: int) -> int | None:
    met = [groups[i] != groups[j] for groups in map(Row.groups, rows) if None not in (groups[i], groups[j])]
    return sum(met) if met else None
