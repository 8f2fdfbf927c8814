"""A report as the Markdown summary of a CI job. All text from outside stands in code spans and blocks."""

from collections.abc import Iterator

from oracle.check.group.similar import most_varied
from oracle.check.model.results import Report, Run
from oracle.check.model.scores import OF_A_TABLE
from oracle.report.checks.scores import rule_lines
from oracle.report.checks.sentences import facts, finding_text, labelled, lacks, scope_line, total_line, verdict
from oracle.report.checks.verdicts import by_operator, is_whole
from oracle.report.escape import markdown_block, markdown_code
from oracle.values.text import plural, printable

_FINDINGS_A_RUN = 10
_BLOCK_CHARACTERS = 4000
# GitHub drops a summary of more than 1 MiB, and a step may hold several checks.
_MOST_BYTES = 200_000
_HEADINGS = {0: "passed", 1: "failed", 2: "the check could not be made"}


def summary(report: Report) -> str:
    parts = [
        f"## intoracle: {_HEADINGS[report.exit_status]}",
        f"{total_line(report)} ({markdown_code(scope_line(report))})",
        *([_table(report)] if report.runs else []),
        *(f"Skipped {markdown_code(each.implementation)}: {markdown_code(each.reason)}" for each in report.skipped),
    ]
    room = _MOST_BYTES
    for part in (part for run in report.runs for part in _details(run)):
        if (room := room - len(part.encode())) < 0:
            parts.append("The rest is left out. `--json` and `--html` have it all.")
            break
        parts.append(part)
    return "\n\n".join(parts) + "\n"


def summary_of_error(message: str) -> str:
    """The summary of a check that ended before it had a report."""
    return f"## intoracle: {_HEADINGS[2]}\n\n{_block(message)}\n"


def _table(report: Report) -> str:
    rows = [["Implementation", "Table", "Result", "Judged", "Shapes", "Failing operators"]]
    rows.append(["---", "---", "---", "--:", "--:", "---"])
    for run in report.runs:
        failing = [op for op, each in by_operator(report, run).items() if each.state == "wrong"]
        result = verdict(run) if is_whole(report, run) or run.error else f"{verdict(run)} so far"
        name, table, ops = (
            markdown_code(text, in_table=True) for text in (run.implementation, run.spec, " ".join(failing))
        )
        counts = (f"{count:,}" for count in (run.counts.checked, run.counts.shapes))
        rows.append([name, table, f"**{result}**" if failing or run.error else result, *counts, ops])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _details(run: Run) -> Iterator[str]:
    new, counts = run.new_findings, run.counts
    has_remarks = run.error or run.new_shared or run.fixed or run.notes or run.scorecard or lacks(run)
    if not (new or has_remarks or counts.unsupported or counts.skipped):
        return
    yield f"### {markdown_code(run.implementation)}"
    yield _block("\n".join(labelled(*fact) for fact in facts(run)))
    if unpassed := [score for score in run.scorecard if score.state != "passed" and score.kind in OF_A_TABLE]:
        lines = "\n".join(rule_lines(run, sorted(unpassed, key=lambda score: score.state != "failed")))
        yield f"<details><summary>Rules that did not pass</summary>\n\n{_block(lines)}\n\n</details>"
    for finding in most_varied(new, _FINDINGS_A_RUN):
        yield _block(finding_text(run, finding))
        if finding.reproducer:
            yield f"<details><summary>Reproducer</summary>\n\n{_block(finding.reproducer)}\n\n</details>"
    if len(new) > _FINDINGS_A_RUN:
        yield f"{plural(len(new) - _FINDINGS_A_RUN, 'more finding')}. `--json` and `--html` have them all."


def _block(text: str) -> str:
    text = printable(text).rstrip()
    text = text if len(text) <= _BLOCK_CHARACTERS else f"{text[:_BLOCK_CHARACTERS]}\n[cut short]"
    return markdown_block(text)
