"""`intoracle check`: hold implementations to their tables."""

import re
import secrets
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import click
from rich.console import Console

from oracle.check.accept.entries import is_unlimited
from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.check.model.saved import saved_files
from oracle.check.pictures import pictures
from oracle.cli.shared.accepting import known_options, read_accepted, write_accepted
from oracle.cli.shared.flags import (
    SECONDS,
    Positive,
    against_option,
    jobs_option,
    listed,
    print_option,
    runner_option,
    selection_options,
    set_option,
    timeout_option,
)
from oracle.cli.shared.outputs import Outputs, output_options
from oracle.cli.shared.screen import Screen
from oracle.cli.shared.signals import hold_signals, interrupt_once
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import manifest_text
from oracle.drive.manifests.lookup import installed, load
from oracle.errors import OracleError
from oracle.files import make_folder, require_writable, write_file
from oracle.overwrites import require_distinct
from oracle.report.checks.advice import next_steps
from oracle.report.checks.progress import ShownProgress
from oracle.report.checks.terminal import Terminal

_TOO_WIDE = (
    "below --effort 1, an entry without `mistakes` may accept any failure of its operator with the same symptom; "
    "for narrower ones, make the file anew at full effort"
)


def _shard(context: click.Context, option: click.Parameter, text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise click.BadParameter(f"'{text}' is not I/N with I from 1 to N, such as 1/4")
    return int(found[1]), int(found[2])


@click.command("check")
@click.argument("names", metavar="[IMPL]...", nargs=-1)
@click.option("--spec", default="", metavar="LANG", help="The table, in place of the adapter's own.")
@against_option
@print_option
@runner_option
@click.option(
    "--target", "targets", multiple=True, metavar="CPU", callback=listed, help="Build for these processors, or all."
)
@click.option(
    "--variant", "variants", multiple=True, metavar="NAME", callback=listed, help="Try these option sets, or all."
)
@set_option
@selection_options
@click.option("--form", "forms", multiple=True, metavar="FORM", callback=listed, help="Only these forms.")
@click.option("--seed", type=int, metavar="N", help="By default a random one, or 0 with --shard.")
@click.option("--effort", type=Positive(float, 1000), default=1, metavar="FACTOR", help="Scale the number of cases.")
@click.option("--time", "seconds", type=SECONDS, metavar="SECONDS", help="Run for this long in all.")
@click.option("--exhaustive", is_flag=True, help="Also every operand pair of up to 8 bits, or 16 with --op.")
@click.option("--corpus/--no-corpus", default=True, help="Whether to replay the shipped real bugs first.")
@timeout_option
@jobs_option
@click.option("--shard", default="1/1", metavar="I/N", callback=_shard, help="Run one of N parts, for `merge`.")
@click.option("--scheduler", default="", metavar="ADDRESS", help="Run on a Dask cluster.")
@known_options
@click.option("--save", "folder", type=Path, metavar="DIR", help="Save each finding, for `replay`.")
@click.option("--save-manifest", "manifest", type=Path, metavar="FILE", help="Save how it is run, to edit or reuse.")
@click.option("--keep", type=Path, metavar="DIR", help="Keep every program, command and output.")
@output_options
def command(
    names: tuple[str, ...],
    runner: str,
    seed: int | None,
    known: str | None,
    update_known: bool,
    folder: Path | None,
    manifest: Path | None,
    outputs: Outputs,
    **chosen: Any,
) -> int:
    """Hold implementations to their language's table.

    IMPL is an adapter's name (gcc), a manifest's path (./mine.yaml), or NAME=COMMAND (cc='mycc -O2', pipe=./program).
    Without one, the built-in vm and everything on PATH is checked; `intoracle list` shows what that is.

    script=COMMAND is any program that runs a file. With --against, its language is learnt from the reference.

    Exit status: 0 nothing wrong, 1 findings, 2 the check could not be made.
    """
    is_sharded = chosen["shard"] != (1, 1)
    if update_known and (not known or is_sharded):
        raise OracleError("--update-known needs --known FILE, and a check that is not a shard")
    accepted = read_accepted(known, updating=update_known)
    if runner and not names:
        raise OracleError("--runner needs an implementation, as in cc=./mycc --runner qemu-arm")
    if chosen["keep"] and chosen["scheduler"]:
        raise OracleError("--keep cannot keep the files of a cluster; leave out --scheduler")
    effort, statement = chosen["effort"], chosen["statement"]
    if chosen["against"] and not names:
        raise OracleError("--against needs an implementation to hold to it, as in script=./mylua --against lua5.4")
    wanted = chosen["variants"], chosen["targets"]
    named = [each for name in names for each in load(name, runner, effort, statement, *wanted)]
    if not (implementations := named or installed(effort, *wanted)):
        raise OracleError("no installed implementation has such a variant or target; `intoracle list` shows them")
    if statement and all(each.manifest.protocol != "script" for each in implementations):
        raise OracleError("--print is for script=COMMAND; other adapters know how to print")
    require_distinct([*outputs.paths, *filter(None, [known, folder, manifest])])
    outputs.require_replaceable()
    if manifest:
        _require_one_to_save(implementations, manifest)
    for each in filter(None, [folder, chosen["keep"]]):
        make_folder(each)
    options = Options(seed=seed if seed is not None else 0 if is_sharded else secrets.randbelow(10**6), **chosen)

    terminal = outputs.terminal(folder)
    terminal.say(f"seed {options.seed}" + (", shard {}/{}".format(*options.shard) if is_sharded else "") + "\n")
    progress = _Saving(terminal, Screen(errors=True).console, manifest, advises=not options.selection())
    interrupt_once()
    try:
        report, accepting = run_check(
            implementations, options, named=bool(names), known=accepted, updating=update_known, listener=progress
        )
        # A picture shows it beside the table, which is not what a reference holds it to.
        is_drawn = outputs.shows_pictures and report.complete and not options.against
        drawn = pictures(report, implementations, options) if is_drawn else []
    finally:
        hold_signals()
        progress.close()
    is_accepted = update_known and report.exit_status != 2

    def accept() -> None:
        if known and update_known:
            write_accepted(known, accepted, accepting, terminal, is_made=is_accepted)
        if is_accepted and options.effort < 1 and any(is_unlimited(each) for each in accepting.findings):
            terminal.say(_TOO_WIDE, "yellow")

    saves = [partial(write_file, *each) for each in saved_files(report, folder).items()] if folder else []
    outputs.write(report, *saves, lambda: terminal.ending(report), accept, pictures=drawn)
    if report.exit_status == 1 and not update_known:
        arguments = [*names, *(["--runner", runner] if runner else []), *options.arguments()]
        terminal.next_steps(next_steps(report, arguments, folder, known))
    return 0 if is_accepted else report.exit_status


class _Saving(ShownProgress):
    """Saves the manifest as soon as it is known, so that a check can be stopped there."""

    def __init__(self, terminal: Terminal, errors: Console, path: Path | None, *, advises: bool) -> None:
        super().__init__(terminal, errors, advises=advises)
        self._path = path

    def started(self, implementation: Implementation) -> None:
        if self._path:
            write_file(self._path, manifest_text(implementation, self._path))
            self._terminal.say(f"{self._path} says how {implementation.name} is run\n")


def _require_one_to_save(implementations: Sequence[Implementation], path: Path) -> None:
    if len(implementations) != 1:
        names = ", ".join(each.name for each in implementations)
        raise OracleError(f"--save-manifest is for one implementation, and this check has {names}")
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise OracleError(f"--save-manifest {path}: a manifest's name ends in .yaml")
    if path.exists():
        raise OracleError(f"{path} exists, and may have been edited; remove it, or save under another name")
    require_writable(path)
