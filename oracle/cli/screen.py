"""A console that outlives its reader, so that a closed pipe or a full disk costs no other output."""

import os
import sys
from typing import Any, TextIO

from rich.console import Console

from oracle.errors import OracleError
from oracle.files import silence


class Screen:
    """Standard output or error, as a file for `console`."""

    def __init__(self, *, errors: bool) -> None:
        self._stream: TextIO = sys.stderr if errors else sys.stdout
        self._name = "standard error" if errors else "standard output"
        self._failure = ""
        # Plain where `NO_COLOR` is set: no bold and no moving cursor either.
        options: dict[str, Any] = {"color_system": None, "force_terminal": False} if os.environ.get("NO_COLOR") else {}
        self.console = Console(**{"file": self, "highlight": False, **options})

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError as error:
            silence(self._stream.fileno())
            # A reader that closes the pipe has all that it wants.
            if not isinstance(error, BrokenPipeError):
                self._failure = f"{self._name}: cannot write: {error.strerror}"
        return len(text)

    def raise_failure(self) -> None:
        if self._failure:
            raise OracleError(self._failure)
