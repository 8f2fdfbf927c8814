"""`intoracle repl`: one line after another, from a terminal or a pipe."""

import contextlib
import json
import os
from collections.abc import Iterator

import click

from oracle.cli.eval import answer_options
from oracle.errors import OracleError
from oracle.files import open_text
from oracle.spec import Spec, load_spec
from oracle.syntax.explain import Variants, as_json, describe, headline
from oracle.syntax.interpret import open_session
from oracle.syntax.postfix.interpreter import PostfixSession
from oracle.syntax.session import Session
from oracle.values.text import printable

_HELP = """\
Type an expression or a declaration. Also:
  :hex    show or hide hexadecimal
  :bits   show or hide the bits
  :steps  show or hide the outcome of each part
  :quit   leave, as Ctrl-D does"""


class _Repl:
    def __init__(self, spec: Spec, variants: Variants | None, shown: dict[str, bool], in_json: bool) -> None:
        self.session = open_session(spec)
        self.variants, self.shown, self.in_json = variants, shown, in_json
        self.failed = self.refused = False

    def line(self, text: str, where: str) -> None:
        if text.strip() in self.shown:
            self.shown[text.strip()] ^= True
        elif text.strip() == ":help":
            click.echo(_HELP)
        else:
            try:
                self.answer(text)
            except OracleError as error:
                self.refuse(f"{where}{error}")
                if self.variants:
                    self.variants.follow(text)
        for failure in self.session.failures:
            self.failed = True
            click.echo(f"{where}test failed: {failure}", err=True)
        self.session.failures = []

    def answer(self, text: str) -> None:
        spec, outcome = self.session.spec, self.session.run(text)
        notes = self.variants.notes(text, outcome) if self.variants else []
        if self.session.printed and not self.in_json:
            click.echo(self.session.printed.rstrip())
        if outcome.rule is None or self.session.unfinished:
            return
        if self.in_json:
            click.echo(json.dumps(as_json(spec, outcome, self.session.trace, steps=self.shown[":steps"])))
        elif self.variants:
            hexadecimal, bits, steps = (self.shown[key] for key in (":hex", ":bits", ":steps"))
            lines = describe(
                spec, outcome, notes, hexadecimal=hexadecimal, bits=bits, trace=self.session.trace, steps=steps
            )
            click.echo(printable(lines))
        else:
            click.echo(printable(headline(spec, outcome)))

    def refuse(self, message: str) -> None:
        self.refused = True
        click.echo(printable(message), err=True)


def _typed(session: Session) -> Iterator[tuple[str, str]]:
    with contextlib.suppress(ImportError):
        import readline  # noqa: F401  (importing it gives `input` line editing and a history)
    click.echo(f"{printable(session.spec.name)}: type :help for help, :quit to leave")
    while True:
        try:
            yield input("... " if session.unfinished else f"{printable(session.spec.name)}> "), ""
        except KeyboardInterrupt:
            click.echo()
        except UnicodeDecodeError:
            click.echo("the line is not valid text in this terminal's encoding", err=True)
        except EOFError:
            click.echo()
            return


def _piped() -> Iterator[tuple[str, str]]:
    with open_text("-") as stream:
        for number, line in enumerate(stream, 1):
            yield line.rstrip("\n"), f"line {number}: "


@click.command("repl")
@click.argument("language", metavar="LANG")
@answer_options
@click.option("--brief", is_flag=True, help="Show only the value and type: no rule, no notes.")
def command(
    language: str, settings: dict[str, str], hexadecimal: bool, bits: bool, steps: bool, in_json: bool, brief: bool
) -> int:
    """Evaluate lines in the notation of LANG, keeping variables and definitions. An error ends only its line.

    Exit status from a pipe: 1 if a T{ }T failed, else 2 if a line got no answer, else 0.
    If there were tests, the last line on standard error counts them.
    """
    spec = load_spec(language, settings)
    variants = None if brief or in_json else Variants(language, spec)
    repl = _Repl(spec, variants, {":hex": hexadecimal, ":bits": bits, ":steps": steps}, in_json)
    interactive = os.isatty(0)
    for text, where in _typed(repl.session) if interactive else _piped():
        if text.strip() in (":quit", "bye"):
            break
        repl.line(text, where)
    if repl.session.unfinished:
        repl.refuse(f"at the end of the input, {repl.session.unfinished}")
    if not interactive and isinstance(repl.session, PostfixSession) and repl.session.tester.summary:
        click.echo(repl.session.tester.summary, err=True)
    return 0 if interactive else 1 if repl.failed else 2 if repl.refused else 0
