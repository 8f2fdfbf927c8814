"""The scorecards of many reports side by side, for the terminal and as a page."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from oracle.check.model.results import Report, Run, Score
from oracle.report.checks import sentences
from oracle.report.checks.check_page import rule_rows, run_facts, score_bar, under
from oracle.report.checks.scores import STATES, rule_lines, totals
from oracle.report.checks.verdicts import is_whole
from oracle.report.page import Page, Section
from oracle.values.text import listed, plural

_EXTENSIONS = "Extensions"
_SECTIONS = {"operator": "Operators", "type": "Types", "nested": "Forms", "form": "Forms", "other": "Others"}


class Column(NamedTuple):
    """A run, with its report and a name that no other column has."""

    name: str
    report: Report
    run: Run


def columns_of(reports: Mapping[str, Report]) -> list[Column]:
    """Every run of the reports, which are given by their files' names. Those tell apart runs of one implementation."""
    found = [(path, report, run) for path, report in reports.items() for run in report.runs]
    names = [run.implementation for _, _, run in found]
    names = [name if names.count(name) == 1 else f"{name} ({found[at][0]})" for at, name in enumerate(names)]
    names = [name if names.count(name) == 1 else f"{name} {at + 1}" for at, name in enumerate(names)]
    return [Column(name, report, run) for name, (_, report, run) in zip(names, found, strict=True)]


def side_by_side_lines(columns: list[Column], *, every_rule: bool) -> Iterator[str]:
    """The totals of each run. Then every rule, or only those that did not pass; of several runs, that some fail."""
    for name, _, run in columns:
        yield f"{name}: {totals(run.scorecard) or _unscored(run)}"
    yield from _alerts(columns)
    if len(columns) == 1:
        run = columns[0].run
        lines = rule_lines(run, [score for score in run.scorecard if every_rule or score.state != "passed"])
    else:
        lines = _grid([each for each in columns if each.run.scorecard], every_rule=every_rule)
    yield from ["", *lines] if lines else []


def _grid(columns: list[Column], *, every_rule: bool) -> list[str]:
    states = [{score.rule: STATES[score.state] for score in each.run.scorecard} for each in columns]
    rules = dict.fromkeys(rule for each in states for rule in each)
    rows = [[rule, *(each.get(rule, "n/a") for each in states)] for rule in rules]
    rows = [["", *(each.name for each in columns)], *(row for row in rows if every_rule or STATES["failed"] in row[1:])]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows] if rows[1:] else []


def side_by_side_page(columns: list[Column]) -> Page:
    scored = [each for each in columns if each.run.scorecard]
    runs = [each.run for each in scored]
    titles = {score.rule: _title(score) for run in runs for score in run.scorecard}
    rows, tables = rule_rows(runs), dict.fromkeys(run.spec for run in runs)
    summary = [f"{plural(len(runs), 'run')} on {plural(len(rows), 'rule')} of {listed(tables)}."] if runs else []
    summary += [f"{name}: {_unscored(run)}." for name, _, run in columns if not run.scorecard]
    return Page(
        title="Integer arithmetic, rule by rule",
        summary=summary,
        columns=[(name, under(report, run)) for name, report, run in scored],
        bars=[score_bar(at, run) for at, run in enumerate(runs)],
        sections=[
            Section(title, tuple(row for row in rows if titles[row.label] == title))
            for title in sorted(dict.fromkeys(titles.values()), key=lambda title: title == _EXTENSIONS)
        ],
        lists=[(name, [*run_facts(run), ("options", sentences.scope_line(report))]) for name, report, run in columns],
        noun="Implementations",
        hint="Open a cell for its rule, its cases, and the finding that fails it.",
        narrowing="only with findings",
        alerts=list(_alerts(columns)),
    )


def _title(score: Score) -> str:
    return _EXTENSIONS if score.extension else _SECTIONS.get(score.kind, "The machine")


def _unscored(run: Run) -> str:
    return f"{sentences.verdict(run)}, and no scorecard: it is from `replay`, `verify` or an earlier release"


def _alerts(columns: list[Column]) -> Iterator[str]:
    for name, report, run in columns:
        if not is_whole(report, run):
            yield f"{name}: the check could not be made: {run.error or sentences.INCOMPLETE}"
        elif report.shard != "1/1":
            yield f"{name}: this is only shard {report.shard}; `intoracle merge` gives the whole check"
