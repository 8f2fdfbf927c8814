"""`intoracle diff`: where languages give different answers for the same operands."""

import os
import sys
from functools import partial

import click

from oracle.cli.flags import set_option, type_option
from oracle.compare import Comparison, compare
from oracle.files import require_writable, write_each, write_file
from oracle.overwrites import require_replaceable, writing_to


@click.command("diff")
@click.argument("languages", metavar="LANG LANG...", nargs=-1)
@type_option
@set_option
@click.option("--seed", type=int, default=0, show_default=True, metavar="N", help="Seed of the random operands.")
@click.option("--live", is_flag=True, help="Also run each witness on the installed implementations.")
@click.option("--json", "json_path", metavar="FILE", help="Write the result as JSON; - is standard output.")
@click.option("--html", "html_path", metavar="FILE", help="Write a page that works offline; - is standard output.")
def command(
    languages: tuple[str, ...],
    type_name: str,
    settings: dict[str, str],
    seed: int,
    live: bool,
    json_path: str | None,
    html_path: str | None,
) -> int:
    """Show each kind of disagreement between the languages, with its smallest witness.

    LANG is a name, NAME@DIALECT or the path of a table, and may end in :NAME=VALUE,... to fix its own parameters.

    \b
      intoracle diff c0 java
      intoracle diff c0 c0@current
      intoracle diff java go --live
      intoracle diff forth forth:division=symmetric

    Exit status: 0 whether or not they differ, 2 they could not be compared.
    """
    paths = [path for path in (json_path, html_path) if path is not None]
    if len(set(map(os.path.realpath, paths))) < len(paths):
        raise click.UsageError("--json and --html need different files")
    for path in paths:
        require_writable(path)
        require_replaceable(path)
    with writing_to(paths):
        comparison = compare(*languages, type=type_name, settings=settings, seed=seed)
    if live:
        from oracle.cli.signals import interrupt_once
        from oracle.compare.live import run_live

        interrupt_once()
        comparison = run_live(comparison)
    writers = [partial(write, comparison, path) for write, path in ((_json, json_path), (_html, html_path)) if path]
    write_each(writers if "-" in paths else [*writers, partial(_screen, comparison)])
    return 0


def _json(comparison: Comparison, path: str) -> None:
    from oracle.report.comparisons.diff_json import comparison_json

    write_file(path, comparison_json(comparison))


def _html(comparison: Comparison, path: str) -> None:
    from oracle.report.comparisons.comparison_pages import comparison_page
    from oracle.report.page import render

    write_file(path, render(comparison_page(comparison)))


def _screen(comparison: Comparison) -> None:
    from rich.console import Console

    from oracle.report.comparisons.console import comparison_text

    write_file("-", comparison_text(comparison, Console()).encode(sys.stdout.encoding, "backslashreplace"))
