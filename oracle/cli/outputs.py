"""Where the report of `check`, `replay`, `verify` or `merge` goes: the terminal, and the files that were asked for."""

import functools
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import click
from rich.console import Console

from oracle.check.pictures import Picture
from oracle.check.results import Report
from oracle.errors import OracleError
from oracle.files import require_writable, write_file
from oracle.report.checks.junit import junit, junit_of_error
from oracle.report.checks.markdown import summary, summary_of_error
from oracle.report.checks.terminal import Terminal

_SUMMARY = "GITHUB_STEP_SUMMARY"
_HELP = {
    "json": "Write the report as JSON; - is standard output.",
    "junit": "Write the report as JUnit XML.",
    "html": "Write the report as a page that works offline.",
}


def console(*, errors: bool) -> Console:
    """Plain where `NO_COLOR` is set: no bold and no moving cursor either."""
    plain: dict[str, Any] = {"color_system": None, "force_terminal": False} if os.environ.get("NO_COLOR") else {}
    return Console(file=sys.stderr if errors else sys.stdout, highlight=False, **plain)


class Outputs:
    """Refuses an unwritable path when it is made, which is before any work."""

    def __init__(self, files: dict[str, str], everything: bool) -> None:
        self._files, self._everything = files, everything
        self._summary = os.environ.get(_SUMMARY, "")
        self._places = [_place(path) for path in [*files.values(), *filter(None, [self._summary])]]
        self._is_reported = False
        if len(set(self._places)) < len(self._places):
            raise OracleError("two reports would go to the same place")
        for path in files.values():
            require_writable(path)
        self._append("")

    @property
    def shows_pictures(self) -> bool:
        return "html" in self._files

    def spare(self, path: str) -> None:
        """Refuse to put a report over a file that the command needs."""
        if _place(path) in self._places:
            self._is_reported = True
            raise OracleError(f"a report would overwrite {path}")

    def terminal(self, saved_in: Path | None = None) -> Terminal:
        return Terminal(console(errors="-" in self._files.values()), saved_in=saved_in, everything=self._everything)

    def write(self, report: Report, pictures: Sequence[Picture] = ()) -> None:
        views: dict[str, Callable[[Report], str]] = {
            "json": Report.to_json,
            "junit": junit,
            "html": functools.partial(_page, pictures=pictures),
        }
        for kind, path in self._files.items():
            write_file(path, views[kind](report))
        self._append(f"\n{summary(report)}")
        self._is_reported = True

    def deliver(self, report: Report) -> int:
        """Write the files and show the report. Gives the exit status."""
        self.write(report)
        self.terminal().report(report)
        return report.exit_status

    def fail(self, message: str) -> None:
        """Without this, a CI system would show no result at all, or the pass of an earlier run."""
        if self._is_reported:
            return
        with suppress(OracleError):
            if "junit" in self._files:
                write_file(self._files["junit"], junit_of_error(message))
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


def _place(path: str) -> str:
    return path if path == "-" else os.path.realpath(path)


def _page(report: Report, pictures: Sequence[Picture]) -> str:
    from oracle.report.checks.html import check_page
    from oracle.report.page import render

    return render(check_page(report, pictures))


def output_options(function: Callable[..., int]) -> Callable[..., int]:
    """Adds the options, and passes them as one argument, `outputs`."""

    @functools.wraps(function)
    def with_outputs(everything: bool, **arguments: Any) -> int:
        outputs = Outputs({kind: path for kind in _HELP if (path := arguments.pop(kind)) is not None}, everything)
        try:
            return function(outputs=outputs, **arguments)
        except (Exception, KeyboardInterrupt) as error:
            outputs.fail("interrupted" if isinstance(error, KeyboardInterrupt) else str(error) or repr(error))
            raise

    options = [click.option(f"--{kind}", metavar="FILE", help=text) for kind, text in _HELP.items()]
    options.append(click.option("--all", "everything", is_flag=True, help="Show every finding, known ones too."))
    decorated: Callable[..., int] = with_outputs
    for option in reversed(options):
        decorated = option(decorated)
    return decorated
