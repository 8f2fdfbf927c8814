"""One table of implementations and their bugs."""

from rich.box import SIMPLE_HEAD
from rich.table import Table
from rich.text import Text

from oracle.check.model.results import Report, Run
from oracle.report.checks.sentences import about
from oracle.values.text import abridged, excerpt, printable

_BUGS_A_RUN = 3
_CHARACTERS = 120


def roster(report: Report) -> Table:
    table = Table(box=SIMPLE_HEAD, show_edge=False, pad_edge=False)
    table.add_column("Implementation", no_wrap=True)
    for title in ("Cases", "Shapes", "Bugs"):
        table.add_column(title, justify="right", no_wrap=True)
    table.add_column("Such as", overflow="fold")
    for run in report.runs:
        numbers = (f"{count:,}" for count in (run.counts.checked, run.counts.shapes, len(run.new_findings)))
        table.add_row(*(_cell(cell) for cell in (run.implementation, *numbers, _examples(run))))
    for skipped in report.skipped:
        table.add_row(*(_cell(cell) for cell in (skipped.implementation, "", "", "", _first(skipped.reason))))
    return table


def _cell(text: str) -> Text:
    return Text(abridged(printable(text)))


def _examples(run: Run) -> str:
    """The headlines of the first few bugs, less what they say in brackets."""
    lines = [f"the check could not be made: {_first(run.error)}"] if run.error else []
    sentences = dict.fromkeys(
        about(finding).partition(" (")[0] if finding.about else about(finding) for finding in run.new_findings
    )
    return "\n".join([*lines, *(f"- {excerpt(each, _CHARACTERS)}" for each in list(sentences)[:_BUGS_A_RUN])])


def _first(text: str) -> str:
    return excerpt(text.partition("\n")[0], _CHARACTERS)
