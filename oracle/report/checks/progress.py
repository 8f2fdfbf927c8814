"""Showing a check while it runs: its failures as they come, and a bar or now and then a line for its progress."""

import time
from collections import defaultdict

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from oracle.check.checker import Listener
from oracle.check.group.groups import Totals
from oracle.check.model.results import Finding, Run
from oracle.report.checks.sentences import gist
from oracle.report.checks.terminal import Terminal
from oracle.values.text import excerpt, printable

_SECONDS_BETWEEN_LINES = 20
_SECONDS_OF_SILENCE = 1.5
_TOO_MANY_MINUTES = 4
# One bug can fail every operator of a form, and is only told from others once the check ends.
_FAILURES_A_FORM, _FAILURES_A_RUN = 4, 30
_FAILURE_CHARACTERS = 300


class ShownProgress(Listener):
    """Shows progress on `errors`, and each run on the terminal. It `advises` once on a check that will take long."""

    def __init__(self, terminal: Terminal, errors: Console, *, advises: bool) -> None:
        self._terminal, self._errors, self._advises = terminal, errors, advises
        self._bar: Progress | None = None
        self._began = self._said = 0.0
        self._shown: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._discoveries: dict[str, float] = {}
        self._steps: set[tuple[str, str]] = set()

    def learning(self, step: str) -> None:
        Terminal(self._errors).say(f"learning from the reference: {step}", "dim")

    def discovering(self, name: str, step: str) -> None:
        """Says the steps of a discovery that takes its time. Most are over before anyone could read them."""
        since = self._discoveries.setdefault(name, time.monotonic())
        if time.monotonic() - since >= _SECONDS_OF_SILENCE and (name, step) not in self._steps:
            self._steps.add((name, step))
            Terminal(self._errors).say(f"{name}: finding out {step}", "dim")

    def found(self, name: str, finding: Finding) -> None:
        operators, count = self._shown[finding.form, finding.symptom], sum(map(len, self._shown.values()))
        if finding.op in operators or len(operators) == _FAILURES_A_FORM or count == _FAILURES_A_RUN:
            return
        operators.add(finding.op)
        where = f"in the {finding.form} form" if finding.form else "before the check"
        line = f"{name}: found {where}: {excerpt(gist(finding), _FAILURE_CHARACTERS)}"
        Terminal(self._errors).say(line, "dim")

    def advanced(self, name: str, share: float, totals: Totals) -> None:
        now, tally = time.monotonic(), totals.tally
        if not share:
            self._began = self._said = now
        rate = tally.checked / max(now - self._began, 0.001)
        status = f"{tally.checked:,} cases, {rate:,.0f} a second, {tally.verdicts['disagreed']:,} wrong"
        self._advise(name, share, now - self._began)
        if self._errors.is_terminal:
            self._draw(printable(name), share, status)
        elif now - self._said >= _SECONDS_BETWEEN_LINES:
            self._said = now
            Terminal(self._errors).say(f"{name}: {share:.0%}, {status}")

    def finished(self, run: Run, seconds: float) -> None:
        self.close()
        self._shown.clear()
        self._terminal.run(run, seconds)

    def close(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    def _advise(self, name: str, share: float, seconds: float) -> None:
        minutes = seconds / share / 60 if seconds >= _SECONDS_BETWEEN_LINES else 0
        if self._advises and minutes > _TOO_MANY_MINUTES:
            self._advises = False
            Terminal(self._errors).say(
                f"{name}: at this pace the check takes about {minutes:.0f} minutes; "
                "--time 60 makes a short one, and Ctrl-C shows what was found so far"
            )

    def _draw(self, name: str, share: float, status: str) -> None:
        if self._bar is None:
            texts = [TextColumn(f"{{task.fields[{key}]}}", markup=False) for key in ("name", "status")]
            # A thread that refreshes would not survive the fork of the workers.
            self._bar = Progress(
                texts[0],
                BarColumn(20),
                TimeElapsedColumn(),
                texts[1],
                console=self._errors,
                transient=True,
                auto_refresh=False,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._bar.add_task("", total=1.001, name=name, status=status)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], completed=share, status=status, refresh=True)
