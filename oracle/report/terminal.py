"""A report for the terminal. Nothing that comes from outside is read as markup."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from rich.console import Console
from rich.text import Text

from oracle.check.folding import most_varied
from oracle.check.results import Finding, Report, Run
from oracle.report.sentences import comparison, counts_line, coverage_lines, doubt, headline, plural, verdict
from oracle.values.text import printable

ON_SCREEN = 10


class Terminal:
    """With `saved_in`, findings show how to replay them. With `everything`, none is held back."""

    def __init__(self, console: Console, *, saved_in: Path | None = None, everything: bool = False) -> None:
        self._console, self._saved_in, self._everything = console, saved_in, everything

    def say(self, text: str = "", style: str = "") -> None:
        self._console.print(Text(printable(text), style), soft_wrap=True)

    def report(self, report: Report) -> None:
        for run in report.runs:
            self.run(run)
        self.ending(report)

    def run(self, run: Run, seconds: float | None = None) -> None:
        new = run.new_findings
        self.say(f"{run.implementation}: {verdict(run)}", "bold red" if new or run.error else "bold green")
        for label, text in _facts(run, seconds):
            self._field(label, text)
        pool = list(run.findings) if self._everything else new
        for finding in pool if self._everything else most_varied(pool, ON_SCREEN):
            self.say()
            self._finding(run, finding)
        if not self._everything and len(new) > ON_SCREEN:
            self.say(
                f"\n{plural(len(new) - ON_SCREEN, 'more finding')} in {run.implementation}; --all shows them", "bold"
            )
        self.say()

    def ending(self, report: Report) -> None:
        for skipped in report.skipped:
            self.say(f"skipped {skipped.implementation}: {skipped.reason}", "yellow")
        checked = sum(run.counts.checked for run in report.runs)
        line = f"{plural(checked, 'case')} judged, {plural(len(report.findings), 'finding')}"
        line += "" if report.complete else "; the check is incomplete"
        self.say(line, "bold green" if report.exit_status == 0 else "bold red")

    def _field(self, label: str, text: str) -> None:
        lines = printable(text).replace("\n", "\n" + " " * 11)
        self._console.print(Text.assemble((f"  {label:8} ", "dim"), lines), soft_wrap=True)

    def _finding(self, run: Run, finding: Finding) -> None:
        self.say(headline(run, finding), "bold")
        program = f"{finding.declarations}  {finding.source}".strip()
        self.say("  " + program.replace("\n", "\n  "), "cyan")
        self.say(f"  {comparison(finding)}")
        similar = [each.source.replace("\n", "; ") for each in finding.similar]
        shown = similar if self._everything or len(similar) <= 2 else [*similar[:2], f"and {len(similar) - 2} more"]
        fields = {"rule": finding.rule, "hint": finding.hint, "caution": doubt(finding), "similar": "\n".join(shown)}
        if self._saved_in:
            fields["replay"] = f"intoracle replay {shlex.quote(str(self._saved_in / f'{finding.id}.yaml'))}"
        else:
            fields["id"] = finding.id
        for label, text in fields.items():
            if text:
                self._field(label, text)


def _facts(run: Run, seconds: float | None) -> Iterator[tuple[str, str]]:
    if run.version:
        yield "version", run.version
    yield "table", " ".join([run.spec, *(f"{key}={choice}" for key, choice in run.parameters.items())])
    rate = f" in {seconds:.1f} s, {run.counts.checked / seconds:,.0f} a second" if seconds else ""
    yield "cases", counts_line(run, rate)
    if len(run.phases) > 1:
        yield "phases", ", ".join(f"{phase} {count:,}" for phase, count in run.phases.items())
    if run.forms:
        yield "forms", ", ".join(run.forms)
    if run.lacks:
        yield "lacks", " ".join(run.lacks)
    yield from (("covered", line) for line in coverage_lines(run))
    yield from (("fixed", entry) for entry in run.fixed)
    yield from (("note", note) for note in run.notes)
    if run.error:
        yield "error", run.error
