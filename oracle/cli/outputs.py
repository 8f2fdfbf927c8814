"""Where the report of `check`, `replay`, `verify` or `merge` goes: the terminal, and the files that were asked for."""

import functools
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from rich.console import Console

from oracle.check.results import Report
from oracle.errors import OracleError
from oracle.files import require_writable, write_file
from oracle.report.terminal import Terminal


def console(*, errors: bool) -> Console:
    """Plain where `NO_COLOR` is set: no bold and no moving cursor either."""
    plain: dict[str, Any] = {"color_system": None, "force_terminal": False} if os.environ.get("NO_COLOR") else {}
    return Console(file=sys.stderr if errors else sys.stdout, highlight=False, **plain)


class Outputs:
    """Refuses an unwritable path when it is made, which is before any work."""

    def __init__(self, files: dict[str, str], everything: bool) -> None:
        self._files, self._everything = files, everything
        places = [path if path == "-" else os.path.realpath(path) for path in files.values()]
        if len(set(places)) < len(places):
            raise OracleError("two reports would go to the same place")
        for path in files.values():
            require_writable(path)

    def terminal(self, saved_in: Path | None = None) -> Terminal:
        return Terminal(console(errors="-" in self._files.values()), saved_in=saved_in, everything=self._everything)

    def write(self, report: Report) -> None:
        for kind, path in self._files.items():
            write_file(path, _VIEWS[kind](report))

    def deliver(self, report: Report) -> int:
        """Write the files and show the report. Gives the exit status."""
        self.write(report)
        self.terminal().report(report)
        return report.exit_status


_VIEWS: dict[str, Callable[[Report], str]] = {"json": Report.to_json}
_HELP = {"json": "Write the report as JSON; - is standard output."}


def output_options(function: Callable[..., int]) -> Callable[..., int]:
    """Adds the options, and passes them as one argument, `outputs`."""

    @functools.wraps(function)
    def with_outputs(everything: bool, **arguments: Any) -> int:
        files = {kind: path for kind in _VIEWS if (path := arguments.pop(kind)) is not None}
        return function(outputs=Outputs(files, everything), **arguments)

    options = [click.option(f"--{kind}", metavar="FILE", help=text) for kind, text in _HELP.items()]
    options.append(click.option("--all", "everything", is_flag=True, help="Show every finding, known ones too."))
    decorated: Callable[..., int] = with_outputs
    for option in reversed(options):
        decorated = option(decorated)
    return decorated
