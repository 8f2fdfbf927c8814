"""Keeping an output from replacing an input, or another output."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from oracle.errors import OracleError

_outputs: ContextVar[frozenset[object]] = ContextVar("outputs", default=frozenset())


class OverwriteError(OracleError):
    """An output would replace an input."""


def _identities(path: str | Path | int) -> set[object]:
    """Two names of one file share at least one of these. A terminal, pipe or device has none."""
    found: set[object] = set()
    with suppress(ValueError):
        found.update([] if isinstance(path, int) else [os.path.realpath(path)])
        with suppress(OSError):
            status = os.stat(path)  # noqa: PTH116
            return set() if not stat.S_ISREG(status.st_mode) else {*found, (status.st_dev, status.st_ino)}
    return found


@contextmanager
def writing_to(paths: Iterable[str | Path]) -> Iterator[None]:
    """Inside, none of these files can be read. That also guards inputs that only other inputs name."""
    token = _outputs.set(frozenset(each for path in paths if str(path) != "-" for each in _identities(path)))
    try:
        yield
    finally:
        _outputs.reset(token)


def refuse_if_output(path: str | Path) -> None:
    is_standard = str(path) == "-"
    if (outputs := _outputs.get()) and not outputs.isdisjoint(_identities(0 if is_standard else path)):
        name = "the file on standard input" if is_standard else path
        raise OverwriteError(f"an output would overwrite {name}, and so would replace the input; name another file")


def require_distinct(outputs: Iterable[str | Path]) -> None:
    seen: set[object] = set()
    for path in outputs:
        mine = {"-"} if str(path) == "-" else _identities(path)
        if not seen.isdisjoint(mine):
            raise OracleError(f"{path}: two outputs would go to the same place")
        seen.update(mine)
