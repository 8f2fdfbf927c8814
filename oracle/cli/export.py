"""`intoracle export`: write a test suite that needs nothing of ours."""

import shlex
from pathlib import Path

import click

from oracle.cli.shared.flags import set_option
from oracle.cli.shared.screen import Screen
from oracle.cli.shared.signals import hold_signals
from oracle.errors import OracleError
from oracle.export.saving import save
from oracle.export.suite import Suite
from oracle.report.checks.terminal import Terminal


@click.command("export")
@click.argument("language", metavar="LANG")
@click.option("--save", "folder", required=True, metavar="DIR", help="The folder for the suite.")
@click.option("--seed", type=int, default=0, metavar="N", help="Another one gives other cases; by default 0.")
@click.option("--adapter", default="", metavar="IMPL", help="The adapter or manifest that writes and calls programs.")
@set_option
def command(language: str, folder: str, seed: int, adapter: str, settings: dict[str, str]) -> int:
    """Write a test suite that needs only a POSIX shell: small programs that check themselves, and run.sh.

    \b
      intoracle export c --save suite
      sh suite/run.sh ./mycc
    """
    if not folder:
        raise OracleError("--save needs the name of a folder; the current one is .")
    suite = Suite(language, adapter=adapter, seed=seed, settings=settings)
    hold_signals()
    save(suite.files, Path(folder))
    screen = Screen(errors=False)
    terminal = Terminal(screen.console)
    terminal.say(f"wrote {len(suite.tests):,} programs with {suite.cases:,} cases of {suite.spec.name} to {folder}")
    terminal.next_steps({"run them": f"sh {shlex.quote(str(Path(folder, 'run.sh')))} {suite.example}"})
    screen.raise_failure()
    return 0
