"""Where the report of `check`, `replay`, `verify` or `merge` goes: the terminal, and the files that were asked for."""

import functools
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from oracle.check.model.results import Report
from oracle.check.pictures import Picture
from oracle.cli.shared.screen import Screen
from oracle.errors import OracleError, described
from oracle.files import require_writable, write_each, write_file
from oracle.overwrites import OverwriteError, is_replaceable, require_distinct, require_replaceable, writing_to
from oracle.report.checks.badge import badge, badge_of_error
from oracle.report.checks.junit import junit, junit_of_error
from oracle.report.checks.markdown import summary, summary_of_error
from oracle.report.checks.terminal import Terminal

_SUMMARY = "GITHUB_STEP_SUMMARY"
_HELP = {
    "json": "Write the report as JSON; - is standard output.",
    "junit": "Write the report as JUnit XML.",
    "html": "Write the report as a page that works offline.",
    "badge": "Write the scorecard's totals as an SVG badge.",
}


class Outputs:
    """The places for a report. An unwritable path is refused at once, before any work."""

    def __init__(self, files: dict[str, str], everything: bool) -> None:
        self._files, self._everything = files, everything
        self._summary = os.environ.get(_SUMMARY, "")
        self.paths = [*files.values(), *filter(None, [self._summary])]
        self._screen = Screen(errors="-" in files.values())
        self._is_reported = False
        require_distinct(self.paths)
        for path in files.values():
            require_writable(path)
        self._append("")

    @property
    def shows_pictures(self) -> bool:
        return "html" in self._files

    def require_replaceable(self) -> None:
        """Refuses a file that is no earlier report. A command calls it before its work."""
        for path in self._files.values():
            require_replaceable(path)

    def terminal(self, saved_in: Path | None = None) -> Terminal:
        return Terminal(self._screen.console, saved_in=saved_in, everything=self._everything)

    def write(self, report: Report, *others: Callable[[], object], pictures: Sequence[Picture] = ()) -> None:
        """Write the files, and then do the `others`. Raises OracleError at the end if any of that failed."""
        views: dict[str, Callable[[Report], str]] = {
            "json": Report.to_json,
            "junit": junit,
            "html": functools.partial(_page, pictures=pictures),
            "badge": badge,
        }

        def write_view(kind: str) -> None:
            write_file(self._files[kind], views[kind](report))

        self._is_reported = True
        files = [functools.partial(write_view, kind) for kind in self._files]
        write_each([*files, lambda: self._append(f"\n{summary(report)}"), *others, self._screen.raise_failure])

    def deliver(self, report: Report) -> int:
        """Write the files and show the report. Gives the exit status."""
        self.write(report, lambda: self.terminal().report(report))
        return report.exit_status

    def fail(self, message: str) -> None:
        """Writes the error as JUnit, a badge and a job summary, lest CI show the pass of an earlier run."""
        if self._is_reported:
            return
        for kind, text in {"junit": junit_of_error(message), "badge": badge_of_error()}.items():
            with suppress(OracleError):
                # The command may have failed before it came to read this very file as an input.
                if kind in self._files and is_replaceable(self._files[kind]):
                    write_file(self._files[kind], text)
        with suppress(OracleError):
            self._append(f"\n{summary_of_error(message)}")

    def _append(self, text: str) -> None:
        if not self._summary:
            return
        try:
            with Path(self._summary).open("a", encoding="utf-8") as stream:
                stream.write(text)
        except OSError as error:
            raise OracleError(f"{_SUMMARY}: {self._summary}: cannot write: {error.strerror}") from None


def _page(report: Report, pictures: Sequence[Picture]) -> str:
    from oracle.report.checks.check_page import check_page
    from oracle.report.page import render

    return render(check_page(report, pictures))


def output_options(function: Callable[..., int]) -> Callable[..., int]:
    """Adds the options, and passes them as one argument, `outputs`."""

    @functools.wraps(function)
    def with_outputs(everything: bool, **arguments: Any) -> int:
        outputs = Outputs({kind: path for kind in _HELP if (path := arguments.pop(kind)) is not None}, everything)
        try:
            with writing_to(outputs.paths):
                return function(outputs=outputs, **arguments)
        except OverwriteError:
            raise
        except (Exception, KeyboardInterrupt) as error:
            outputs.fail("interrupted" if isinstance(error, KeyboardInterrupt) else described(error))
            raise

    options = [click.option(f"--{kind}", metavar="FILE", help=text) for kind, text in _HELP.items()]
    options.append(click.option("--all", "everything", is_flag=True, help="Show every finding, known ones too."))
    decorated: Callable[..., int] = with_outputs
    for option in reversed(options):
        decorated = option(decorated)
    return decorated
