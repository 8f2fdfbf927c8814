"""A console that outlives its reader, so that a closed pipe or a full disk costs no other output."""

import os
import sys
from typing import Any, TextIO

from rich.console import Console

from oracle.errors import OracleError
from oracle.files import give_up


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
            self._failure = give_up(self._stream, self._name, error) or self._failure
        return len(text)

    def raise_failure(self) -> None:
        if self._failure:
            raise OracleError(self._failure)
