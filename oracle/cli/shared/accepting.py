"""`--known` and `--update-known`, for the commands that have them."""

from collections.abc import Callable
from pathlib import Path

import click

from oracle.check.model.known import KnownFile, read_known, write_known
from oracle.errors import OracleError
from oracle.files import require_writable
from oracle.overwrites import refuse_if_output
from oracle.report.checks.terminal import Terminal
from oracle.values.text import plural


def known_options(function: Callable[..., int]) -> Callable[..., int]:
    known = click.option("--known", metavar="FILE", help="Accept the findings in this file.")
    update = click.option("--update-known", is_flag=True, help="Make that file accept what is found now.")
    return known(update(function))


def read_accepted(path: str | None, *, updating: bool) -> KnownFile | None:
    """The known file, or None where none was named or it is still to be made."""
    if not path:
        if updating:
            raise OracleError("--update-known needs --known FILE")
        return None
    refuse_if_output(path)
    if updating:
        require_writable(path)
    elif not Path(path).exists():
        raise OracleError(f"{path} does not exist; --update-known makes it")
    return read_known(path) if Path(path).exists() else None


def write_accepted(path: str, old: KnownFile | None, new: KnownFile, terminal: Terminal, *, is_made: bool) -> None:
    """Updates the file if the check `is_made`, and says what became of it."""
    if not is_made:
        terminal.say(f"{path} is left as it was, since the check could not be made")
        return
    if new != old:
        write_known(path, new)
    count = len(new.findings) + sum(len(pin.faults) for pin in new.pins)
    terminal.say(f"{path} accepts {plural(count, 'finding')}")
