"""A report for the terminal. Nothing that comes from outside is read as markup, or floods the screen."""

import shlex
from collections.abc import Mapping
from pathlib import Path

from rich.console import Console
from rich.text import Text

from oracle.check.group.similar import most_varied
from oracle.check.model.results import Finding, Report, Run
from oracle.report.checks.roster import roster
from oracle.report.checks.sentences import (
    about,
    comparison,
    facts,
    headline,
    lacks_lines,
    program,
    remarks,
    total_line,
    verdict,
)
from oracle.values.text import abridged, plural, printable

ON_SCREEN = 10
_ABRIDGED = "what is cut short above is whole in the file that --json writes"


class Terminal:
    """Shows reports. With `saved_in`, findings say how to replay them. With `everything`, none is held back."""

    def __init__(self, console: Console, *, saved_in: Path | None = None, everything: bool = False) -> None:
        self._console, self._saved_in, self._everything = console, saved_in, everything
        self._has_cut = False

    def say(self, text: str = "", style: str = "") -> None:
        self._console.print(Text(self._fitted(text), style), soft_wrap=True)

    def report(self, report: Report) -> None:
        for run in report.runs:
            self.run(run)
        self.ending(report)

    def run(self, run: Run, seconds: float | None = None) -> None:
        new = run.new_findings
        self.say(
            f"{run.implementation}: {verdict(run)}", "bold red" if new or run.new_shared or run.error else "bold green"
        )
        pool = list(run.findings) if self._everything else new
        titles = {each: f"{at}. {about(each)}{' (known)' if each.known else ''}" for at, each in enumerate(pool, 1)}
        for title in titles.values():
            self.say(f"  {title}")
        if titles:
            self.say()
        for label, text in facts(run, seconds, every_rule=self._everything):
            if label == "rules":
                # Line by line, since a long text would lose its middle.
                for at, line in enumerate(text.splitlines()):
                    self.field("" if at else label, line)
            # These stand in the last lines, where findings cannot push them off the screen.
            elif label not in ("lacks", "error"):
                self.field(label, text)
        for finding in pool if self._everything else most_varied(pool, ON_SCREEN):
            self.say()
            self.say(titles[finding], "bold")
            self._finding(run, finding)
        if not self._everything and len(new) > ON_SCREEN:
            self.say(
                f"\n{plural(len(new) - ON_SCREEN, 'more finding')} in {run.implementation}; --all shows them", "bold"
            )
        self.say()

    def ending(self, report: Report) -> None:
        for skipped in report.skipped:
            self.say(f"skipped {skipped.implementation}: {skipped.reason}", "yellow")
        for line in lacks_lines(report.runs):
            self.say(line, "yellow")
        for run in report.runs:
            if run.error:
                self.say(
                    run.error if run.error.startswith(run.implementation) else f"{run.implementation}: {run.error}",
                    "red",
                )
        if self._has_cut:
            self.say(_ABRIDGED, "dim")
        self.say(total_line(report), "bold green" if report.exit_status == 0 else "bold red")

    def tour(self, report: Report) -> None:
        """Shows the table of implementations and their bugs, after each run if `everything` was asked for."""
        for run in report.runs if self._everything else ():
            self.run(run)
        self.say("\nThis is only a first look. `intoracle check NAME` tries far more, and shows each bug.\n")
        self._console.print(roster(report))

    def next_steps(self, steps: Mapping[str, str]) -> None:
        """Shows each purpose with its command."""
        self.say("\nWhat to do next:", "bold")
        width = max(map(len, steps))
        for purpose, command in steps.items():
            self.say(f"  {purpose:{width}}  {command}")

    def _fitted(self, text: str) -> str:
        shown = abridged(whole := printable(text))
        self._has_cut |= shown != whole
        return shown

    def field(self, label: str, text: str, width: int = 8) -> None:
        lines = self._fitted(text).replace("\n", "\n" + " " * (width + 3))
        self._console.print(Text.assemble((f"  {label:{width}} ", "dim"), lines), soft_wrap=True)

    def _finding(self, run: Run, finding: Finding) -> None:
        self.say(f"  {headline(run, finding)}", "dim")
        if program(finding):
            self.say("  " + program(finding).replace("\n", "\n  "), "cyan")
        self.say(f"  {comparison(finding)}")
        fields = remarks(finding, everything=self._everything)
        if self._saved_in and finding.is_replayable:
            fields["replay"] = f"intoracle replay {shlex.quote(str(self._saved_in / f'{finding.id}.yaml'))}"
        else:
            fields["id"] = finding.id
        for label, text in fields.items():
            self.field(label, text)
