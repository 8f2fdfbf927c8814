"""Keeping an output from replacing an input, another output, or a file that is no earlier output."""

import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from oracle.errors import OracleError

_outputs: ContextVar[frozenset[object]] = ContextVar("outputs", default=frozenset())
_HEAD_BYTES = 1 << 20
_STANDARD = {"-": 1, "/dev/stdout": 1, "/dev/stderr": 2}
_REPORT = re.compile(
    rb"""(?sx) \s* (?:
        \{ (?: \s* \} \s* $ | .*? "format" \s* : \s* 1 \b )
      | (?: <\?xml [^>]* > \s* )? <testsuite
      | <svg [^>]* > \s* <title>intoracle:
      | <!DOCTYPE\ html> .{0,400} default-src\ &\#39;none&\#39;;\ style-src\ &\#39;sha256-
    )"""
)


class OverwriteError(OracleError):
    """An output would replace an input, or some other work of the user's."""


def _identities(path: str | Path | int) -> set[object]:
    """A file's real path and inode, of which two names of one file share one. A pipe or device has neither."""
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
            raise OracleError(f"{path}: two outputs would go to the same place; give them different files")
        seen.update(mine)


def descriptor_of(path: str | Path) -> int | None:
    """The number of the open stream that an output's name stands for, as /dev/stdout does for 1."""
    found = re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,6})", str(path))
    return int(found[1]) if found else _STANDARD.get(str(path))


def is_report(head: bytes) -> bool:
    """Whether a file that starts so is a JSON report, a JUnit file, a page or a badge, of any command and release."""
    return bool(_REPORT.match(head))


def is_replaceable(path: str | Path, is_output: Callable[[bytes], bool] = is_report) -> bool:
    """Whether writing there loses nothing but an earlier output, which `is_output` knows by its start."""
    if descriptor_of(path) is not None or not os.path.isfile(path):  # noqa: PTH113
        return True
    try:
        with Path(path).open("rb") as stream:
            head = stream.read(_HEAD_BYTES)
    except OSError:
        return False
    return not head.strip() or is_output(head)


def require_replaceable(path: str | Path, what: str = "report", is_output: Callable[[bytes], bool] = is_report) -> None:
    """Refuses a file that is no earlier output. That also guards an input that no command line names."""
    if not is_replaceable(path, is_output):
        raise OverwriteError(
            f"an output would overwrite {path}, which is not an earlier {what}; name another file, or remove that one"
        )
