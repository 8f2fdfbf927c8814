"""`intoracle show`: print saved findings as bug reports."""

from pathlib import Path

import click

from oracle.check.model.saved import read_saved
from oracle.errors import OracleError, way_out
from oracle.report.checks.bug_report import bug_report


@click.command("show")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=Path)
@click.option("--id", "ids", multiple=True, metavar="ID", help="Only the finding with this id.")
def command(paths: tuple[Path, ...], ids: tuple[str, ...]) -> int:
    """Print findings as bug reports in Markdown, each with its reproducer and the commands that run it.

    PATH is a saved finding, a folder of them, or a JSON report. Nothing is run.
    """
    found = [
        saved
        for path in paths
        for saved in read_saved(path, with_similar=bool(ids))
        if saved.case or saved.is_of_harness
    ]
    if not found:
        raise OracleError(f"there is no finding in {', '.join(map(str, paths))}")
    had = [saved.id for saved in found]
    for id in ids:
        if id not in had:
            raise OracleError(f"there is no finding '{id}'; {way_out(id, had)}")
    click.echo("\n".join(bug_report(saved) for saved in found if not ids or saved.id in ids), nl=False)
    return 0
