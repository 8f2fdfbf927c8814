"""The page of `check`, `replay`, `verify` and `merge`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from oracle.check.model.results import Finding, Report, Run, Score
from oracle.check.pictures import Picture
from oracle.generate.sampling import by_kind
from oracle.report.checks import sentences
from oracle.report.checks.hex_findings import finding_in_hex, types_of
from oracle.report.checks.scores import STATES, findings_against, totals
from oracle.report.checks.verdicts import PartVerdict, by_form, by_operator, is_whole, operator_of, run_names
from oracle.report.hex_numbers import Types
from oracle.report.page import Bar, Cell, Drawing, Page, Row, Section
from oracle.values import FORMS
from oracle.values.forms import RANKS
from oracle.values.text import listed, plural

_OTHERS_NAMED = 8
_CELL_CHARACTERS = 200
_LOOKS = {"passed": "right", "failed": "wrong", "lacking": "lacking", "not-judged": "unjudged"}


def check_page(report: Report, pictures: Sequence[Picture] = ()) -> Page:
    names, runs = run_names(report), report.runs
    types = [types_of(run) for run in runs]
    forms = [_cells(by_form(report, run), own) for run, own in zip(runs, types, strict=True)]
    operators = [_cells(by_operator(report, run), own) for run, own in zip(runs, types, strict=True)]
    by_forms = sorted({form for each in forms for form in each}, key=lambda form: (RANKS.get(form, len(RANKS)), form))
    operator_rows = [_row(op, op, operators) for op in set[str]().union(*operators)]
    sections = [
        Section("Findings", _finding_rows(report, types), listed=True),
        Section("By rule", tuple(sorted(rule_rows(runs), key=lambda row: _interest(row)[:2]))),
        Section("By operator", tuple(sorted(operator_rows, key=_interest))),
        Section("By form", tuple(_row(form, "", forms) for form in by_forms)),
    ]
    skipped = [(each.implementation, each.reason) for each in report.skipped]
    return Page(
        title=f"Integer arithmetic of {listed(names) if 0 < len(names) < 4 else 'the implementations'}",
        summary=[f"{sentences.total_line(report)} ({sentences.scope_line(report)})"],
        columns=[(name, under(report, run)) for name, run in zip(names, runs, strict=True)],
        bars=[score_bar(at, run) for at, run in enumerate(runs) if run.scorecard],
        sections=[section for section in sections if section.rows],
        drawings=[_drawing(picture, names) for picture in pictures],
        lists=[
            *((name, run_facts(run)) for name, run in zip(names, runs, strict=True)),
            *([("Skipped", skipped)] if skipped else []),
        ],
        noun="Implementations",
        hint="Open a finding or a cell for its rule, source and reproducer. "
        "A wrong case counts under the simplest operator and form that show it.",
        narrowing="only with findings",
        alerts=_alerts(report, names),
    )


def run_facts(run: Run) -> list[tuple[str, str]]:
    """The facts of a run, less its rules, which have a section of their own."""
    return [(label, text) for label, text in sentences.facts(run) if label != "rules"]


def score_bar(column: int, run: Run) -> Bar:
    counts = Counter[str](score.state for score in run.scorecard)
    return Bar(column, totals(run.scorecard), {look: counts[state] for state, look in _LOOKS.items()})


def rule_rows(runs: Sequence[Run]) -> list[Row]:
    """A row for each rule of any run. It says what the rule is about, unless that differs between the runs."""
    cells = [_score_cells(run) for run in runs]
    rows = []
    for alike in by_kind((score for run in runs for score in run.scorecard), lambda score: score.rule):
        first, abouts = alike[0], {_about(score) for score in alike}
        op = first.rule.partition(":")[0] if first.kind == "operator" else ""
        row = _row(first.rule, op, cells)
        rows.append(replace(row, note=abouts.pop()) if len(abouts) == 1 else row)
    return rows


def _about(score: Score) -> str:
    return score.about + " (an extension)" * score.extension


def _score_cells(run: Run) -> dict[str, Cell]:
    types = types_of(run)
    return {score.rule: _score_cell(score, findings_against(run, score), types) for score in run.scorecard}


def _score_cell(score: Score, findings: Sequence[Finding], types: Types) -> Cell:
    blame = "" if findings else ", each for the sake of another rule"
    details = {
        "About": _about(score),
        "Agreed": plural(score.agreed, "case"),
        "Disagreed": plural(score.disagreed, "case") + blame if score.disagreed else "",
        "Reason": score.reason,
        **(_details(findings) if findings else {}),
    }
    return Cell(
        STATES[score.state],
        details=tuple((name, text) for name, text in details.items() if text),
        state="known" if findings and findings[0].known else _LOOKS[score.state],
        in_hex=_in_hex(findings, types) if findings else {},
    )


def _alerts(report: Report, names: Sequence[str]) -> list[str]:
    errors = [f"{name}: {run.error}" for name, run in zip(names, report.runs, strict=True) if run.error]
    return (
        ["The check could not be made in full, so nothing here is a pass.", *errors] if report.exit_status == 2 else []
    )


def under(report: Report, run: Run) -> str:
    return f"{run.spec}: {sentences.verdict(run)}{'' if is_whole(report, run) or run.error else ' so far'}"


def _finding_rows(report: Report, types: Sequence[Types]) -> tuple[Row, ...]:
    found = [(at, finding) for at, run in enumerate(report.runs) for finding in run.findings]
    rows = []
    for at, finding in sorted(found, key=lambda each: each[1].known):
        cell = Cell(
            _brief(sentences.program(finding) or finding.op),
            _brief(sentences.comparison(finding)),
            tuple(_details([finding]).items()),
            state="known" if finding.known else "wrong",
            in_hex=_in_hex([finding], types[at]),
        )
        label = sentences.about(finding) + (" (known)" if finding.known else "")
        kind = f"{finding.op}: {finding.symptom}" if finding.count else ""
        cells = tuple(cell if at == each else None for each in range(len(report.runs)))
        rows.append(
            Row(
                label,
                operator_of(report.runs[at], finding),
                cells,
                ", ".join(filter(None, [kind, sentences.extent(finding)])),
            )
        )
    return tuple(rows)


def _row(label: str, op: str, cells: Sequence[Mapping[str, Cell]]) -> Row:
    return Row(label, op, tuple(each.get(label) for each in cells))


def _interest(row: Row) -> tuple[object, ...]:
    """A sort key that puts rows with findings first, and then those that most implementations have."""
    states = [cell.state for cell in row.cells if cell]
    return "wrong" not in states, "known" not in states, -len(states), row.label


def _cells(verdicts: Mapping[str, PartVerdict], types: Types) -> dict[str, Cell]:
    return {name: _cell(verdict, types) for name, verdict in verdicts.items()}


def _cell(verdict: PartVerdict, types: Types) -> Cell:
    texts = {
        "right": f"{verdict.judged:,} judged",
        "wrong": f"{verdict.wrong:,} wrong",
        "known": f"{verdict.wrong:,} known",
        "incomplete": "incomplete",
        "unjudged": "not judged",
    }
    details = {"Judged": plural(verdict.judged, "case")}
    if verdict.findings:
        details |= _details(verdict.findings)
    in_hex = _in_hex(verdict.findings, types) if verdict.findings else {}
    return Cell(texts[verdict.state], details=tuple(details.items()), state=verdict.state, in_hex=in_hex)


def _details(findings: Sequence[Finding]) -> dict[str, str]:
    """The details of the first finding, with a line for each of the next few."""
    finding, *others = findings
    named = [sentences.gist(each) for each in others[:_OTHERS_NAMED]]
    if len(others) > len(named):
        named.append(f"and {len(others) - len(named)} more")
    fields = {
        "Cause": finding.about,
        "Source": sentences.program(finding),
        "Operands": " ".join(finding.operands),
        "Expected": finding.expected,
        "Observed": finding.observed,
        "Form": f"{finding.form}: {FORMS[finding.form].about}" if finding.form in FORMS else finding.form,
        **{label.capitalize(): text for label, text in sentences.remarks(finding, everything=True).items()},
        "Id": finding.id,
        "Other findings": "\n".join(named),
        "Reproducer": finding.reproducer.rstrip(),
    }
    return {name: text for name, text in fields.items() if text}


def _in_hex(findings: Sequence[Finding], types: Types) -> dict[str, str]:
    shown = [finding_in_hex(each, types) for each in findings[: _OTHERS_NAMED + 1]]
    return {**_details([*shown, *findings[len(shown) :]]), "code": _brief(sentences.comparison(shown[0]))}


def _drawing(picture: Picture, names: Sequence[str]) -> Drawing:
    finding = picture.finding
    name = f"{names[picture.run]}: {finding.source} ({', '.join(each.partition(':')[0] for each in finding.operands)})"
    return Drawing(f"{name}, {finding.form} form", picture.run, picture.plot, picture.second)


def _brief(text: str) -> str:
    text = "; ".join(filter(None, map(str.strip, text.splitlines())))
    return text if len(text) <= _CELL_CHARACTERS else f"{text[:_CELL_CHARACTERS]}..."
