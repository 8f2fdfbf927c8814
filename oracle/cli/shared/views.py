"""Where the result of `diff`, `table` or `equiv` goes: the files that were asked for, and the screen."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from oracle.files import require_writable, write_each, write_file
from oracle.overwrites import require_distinct, require_replaceable, writing_to


@contextmanager
def guarding(*paths: str | None) -> Iterator[None]:
    """Refuses outputs that are unwritable or would replace other work, and keeps the work inside from reading them."""
    given = [path for path in paths if path is not None]
    require_distinct(given)
    for path in given:
        require_writable(path)
        require_replaceable(path)
    with writing_to(given):
        yield


def deliver(files: Mapping[str | None, Callable[[], str]], on_screen: Callable[[], object]) -> None:
    """Writes the text for each path that was given, and then to the screen, unless one of the paths is `-`."""

    def write(path: str) -> None:
        write_file(path, files[path]())

    writers = [partial(write, path) for path in files if path]
    write_each(writers if "-" in files else [*writers, on_screen])


def show(text: str) -> None:
    """Writes text to standard output, with escapes for what the terminal's encoding lacks."""
    write_file("-", text.encode(sys.stdout.encoding, "backslashreplace"))
