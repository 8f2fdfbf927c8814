"""`intoracle table`: languages side by side."""

import sys
from functools import partial

import click

from oracle.cli.flags import set_option, type_option
from oracle.compare.overview import Overview, overview
from oracle.files import require_writable, write_each, write_file
from oracle.overwrites import require_replaceable, writing_to
from oracle.report.comparisons import wording
from oracle.spec import language_names
from oracle.values.text import printable


@click.command("table")
@click.argument("languages", metavar="[LANG...]", nargs=-1)
@click.option(
    "-e",
    "--expression",
    "expressions",
    multiple=True,
    metavar="TEXT",
    help="A row of your own, in C's operators with MIN, MAX and BITS. May be repeated.",
)
@type_option
@set_option
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["markdown", "html", "latex", "csv", "rst"]),
    help="Print a table for a document or a spreadsheet.",
)
@click.option("--html", "html_path", metavar="FILE", help="Write a page that works offline; - is standard output.")
def command(
    languages: tuple[str, ...],
    expressions: tuple[str, ...],
    type_name: str,
    settings: dict[str, str],
    format_name: str | None,
    html_path: str | None,
) -> int:
    """Show languages side by side, by rule and by example. Without LANG, all of them.

    LANG is a name, NAME@DIALECT or the path of a table, and may end in :NAME=VALUE,... to fix its own parameters.

    \b
      intoracle table c java --type i64 --format markdown
      intoracle table -e '-7 / 2 * 2' -e 'MAX + 1 > MAX'
    """
    if html_path == "-" and format_name:
        raise click.UsageError("--format and --html - cannot both have standard output")
    if html_path is not None:
        require_writable(html_path)
        require_replaceable(html_path)
    with writing_to(filter(None, [html_path])):
        table = overview(*(languages or language_names()), type=type_name, settings=settings, expressions=expressions)
    writers = [partial(_html, table, html_path)] if html_path else []
    if html_path != "-":
        writers.append(partial(_formatted, table, format_name) if format_name else partial(_screen, table))
    write_each(writers)
    return 0


def _html(table: Overview, path: str) -> None:
    from oracle.report.comparisons.comparison_pages import overview_page
    from oracle.report.page import render

    write_file(path, render(overview_page(table)))


def _formatted(table: Overview, format_name: str) -> None:
    from oracle.report.comparisons.tabular import formatted, overview_rows

    write_file("-", formatted(overview_rows(table), format_name))
    for note in wording.type_notes(table):
        click.echo(printable(note), err=True)


def _screen(table: Overview) -> None:
    from rich.console import Console

    from oracle.report.comparisons.console import overview_text

    write_file("-", overview_text(table, Console()).encode(sys.stdout.encoding, "backslashreplace"))
