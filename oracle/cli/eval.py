"""`intoracle eval`: one expression, by a language's table."""

import json

import click

from oracle.cli.flags import Function, set_option
from oracle.spec import load_spec
from oracle.syntax.explain import Variants, as_json, describe
from oracle.syntax.interpret import open_session, run_whole
from oracle.values.text import printable


def answer_options(function: Function) -> Function:
    """The options that `eval` and `repl` share."""
    for option in (
        click.option("--json", "in_json", is_flag=True, help="Answer in JSON, on one line."),
        click.option("--bits", is_flag=True, help="Also show the bits."),
        click.option("--hex", "hexadecimal", is_flag=True, help="Also show the bits in hexadecimal."),
        set_option,
    ):
        function = option(function)
    return function


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # As an option, -h would also be found inside `-1 1 rshift`.
        return super().parse_args(ctx, ["--help" if arg == "-h" and "--" not in args else arg for arg in args])


@click.command("eval", cls=_Command, context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("language", metavar="LANG")
@click.argument("expression")
@answer_options
def command(
    language: str, expression: str, settings: dict[str, str], hexadecimal: bool, bits: bool, in_json: bool
) -> int:
    """Evaluate EXPRESSION, written in the notation of LANG: a name, NAME@DIALECT, or the path of a table.

    Exit status: 0 an answer (also trap, undefined or rejected), 1 a failing T{ }T, 2 a syntax error or a refusal.
    """
    spec = load_spec(language, settings)
    session = open_session(spec)
    outcome = run_whole(session, expression)
    if in_json:
        click.echo(json.dumps(as_json(spec, outcome)))
    else:
        if session.printed:
            click.echo(session.printed.rstrip())
        notes = Variants(language, spec).notes(expression, outcome)
        click.echo(printable(describe(spec, outcome, notes, hexadecimal=hexadecimal, bits=bits)))
    for failure in session.failures:
        click.echo(f"test failed: {failure}", err=True)
    return 1 if session.failures else 0
