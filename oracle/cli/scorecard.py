"""`intoracle scorecard`: show the scorecards of reports side by side."""

from functools import partial

import click

from oracle.check.model.results import read_report
from oracle.cli.shared.screen import Screen
from oracle.errors import OracleError
from oracle.files import require_writable, write_each, write_file
from oracle.overwrites import require_distinct, require_replaceable, writing_to
from oracle.report.checks.badge import badge
from oracle.report.checks.side_by_side import columns_of, side_by_side_lines, side_by_side_page
from oracle.report.checks.terminal import Terminal
from oracle.report.page import render


@click.command("scorecard")
@click.argument("paths", metavar="REPORT...", nargs=-1, required=True)
@click.option("--html", "page", metavar="FILE", help="Write them as a page that works offline.")
@click.option("--badge", "picture", metavar="FILE", help="Write an SVG badge of one report.")
@click.option("--all", "every_rule", is_flag=True, help="Show every rule.")
def command(paths: tuple[str, ...], page: str | None, picture: str | None, every_rule: bool) -> int:
    """Show what implementations pass, fail and lack, rule by rule and side by side.

    REPORT is a file that --json wrote. Nothing is run, and the exit status is 0 whatever the reports say.
    """
    if picture is not None and len(set(paths)) > 1:
        raise OracleError("--badge is for one report; run the command once for each")
    outputs = [path for path in (page, picture) if path is not None]
    require_distinct(outputs)
    with writing_to(outputs):
        reports = {path: read_report(path) for path in paths}
    for path, report in reports.items():
        if not report.runs:
            raise OracleError(f"{path}: the report has no run")
    for path in outputs:
        require_writable(path)
        require_replaceable(path)
    columns, screen = columns_of(reports), Screen(errors="-" in outputs)
    terminal = Terminal(screen.console)
    for line in side_by_side_lines(columns, every_rule=every_rule):
        terminal.say(line)
    files = [partial(write_file, page, render(side_by_side_page(columns)))] if page else []
    files += [partial(write_file, picture, badge(reports[paths[0]]))] if picture else []
    write_each([*files, screen.raise_failure])
    return 0
