"""The `intoracle` command. Each subcommand is the `command` of one module here, imported only when it runs."""

import gc
import importlib
import os
import sys

import click

from oracle.errors import described, way_out

# The summaries stand here so that `--help` imports no subcommand.
COMMANDS = {
    "check": "Hold implementations to their language's table.",
    "learn": "Write a language's table, by experiment on its implementation.",
    "tour": "Check everything on PATH briefly, ending in one table.",
    "replay": "Run saved findings again.",
    "show": "Print a saved finding as a bug report, in Markdown.",
    "merge": "Join the reports of shards into one.",
    "scorecard": "Show reports rule by rule, side by side.",
    "eval": "Evaluate one expression by a language's table.",
    "repl": "Evaluate expressions interactively, or from a pipe.",
    "export": "Write a test suite that needs only a shell.",
    "cases": "Print cases for an implementation that runs elsewhere.",
    "verify": "Judge a file of cases with their results.",
    "diff": "Show where languages give different answers.",
    "equiv": "Prove that two functions mean the same, or show where not.",
    "port": "Write a function in another language, and prove it.",
    "table": "Show languages side by side.",
    "validate": "Test a table of your own, and run its examples.",
    "list": "Show languages, dialects and adapters.",
    "schema": "Print the JSON Schema of a file format.",
    "vm": "Run, assemble and disassemble CS 11 programs.",
}


class _ClosedPipeError(Exception):
    """Stands for a BrokenPipeError, which click would answer with exit status 1."""


class _LazyGroup(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise _ClosedPipeError from None

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            raise click.UsageError(f"'{cmd_name}' is not a command; {way_out(cmd_name, COMMANDS)}", ctx)
        command: click.Command = importlib.import_module(f"oracle.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="intoracle")
def cli() -> None:
    """A test oracle and differential fuzzer for integer semantics.

    Exit status: 0 nothing wrong, 1 findings, 2 the check could not be made.
    """


def main() -> None:
    sys.set_int_max_str_digits(0)
    # A batch is many small tuples that all live until it ends: collecting after every 700 would find nothing.
    gc.set_threshold(200_000)
    # No matrix is ever multiplied, and idle BLAS threads cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w"))  # noqa: PTH123, SIM115
        if hasattr(stream := getattr(sys, name), "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        sys.exit(cli(prog_name="intoracle", standalone_mode=False))
    except click.Abort:
        sys.exit(130)
    except Exception as error:
        # Python's own status for an exception is 1, which would read as findings.
        _tell(error)
        sys.exit(2)
    finally:
        # Python would search all objects for cycles several times as it exits.
        gc.freeze()


def _tell(error: Exception) -> None:
    import traceback

    from oracle.files import silence
    from oracle.values.text import abridged, printable

    try:
        sys.stdout.flush()
    except OSError:
        silence(1)
    try:
        if os.environ.get("INTORACLE_DEBUG"):
            traceback.print_exception(error)
        if isinstance(error, click.ClickException):
            error.show()
        elif not isinstance(error, _ClosedPipeError):
            click.echo(f"intoracle: {abridged(printable(described(error)))}", err=True)
    except OSError:
        silence(2)
