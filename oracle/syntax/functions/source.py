"""The text of a source file, and errors that name a line of it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.syntax.tokens import ReadError, RejectionError, Span, marked

Defines = Mapping[str, str | None]
"""Macros with their texts, or with None for one that is not defined."""


class Remarks(NamedTuple):
    """What a preprocessor took for granted, and the `unknown` macros that it took as not defined."""

    notes: Sequence[str] = ()
    unknown: Sequence[str] = ()


class SourceError(OracleError):
    """Source that cannot be read. The message has the file and the line."""


@dataclass(frozen=True)
class Source:
    """A text, and its file's `name`, which pasted text lacks.

    After a preprocessor, `origins` has the file and the line of each line, and `remarks` tells what it took for
    granted in a range of lines.
    """

    name: str
    text: str
    origins: Sequence[tuple[str, int]] = ()
    remarks: Callable[[range], Remarks] = lambda _: Remarks()

    @cached_property
    def in_one_line(self) -> str:
        return self.text.replace("\n", " ")

    def line(self, at: int) -> int:
        """The index of the line of that offset."""
        return self.text.count("\n", 0, at)

    def place(self, at: int) -> str:
        line = self.line(at)
        name, number = self.origins[min(line, len(self.origins) - 1)] if self.origins else (self.name, line + 1)
        return f"{name}:{number}" if name else f"line {number}"

    def remarks_on(self, span: Span) -> Remarks:
        return self.remarks(range(self.line(span[0]), self.line(span[1]) + 1))

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Turns an error or a rejection inside into one that shows the place."""
        try:
            yield
        except ReadError as error:
            raise SourceError(f"{self.place(error.at)}: {error}\n{marked(self.text, error.at)}") from None
        except RejectionError as error:
            raise SourceError(f"{self.place(error.at)}: {error.rule}\n{marked(self.text, error.at)}") from None
        except RecursionError:
            raise SourceError(f"{self.name or 'the text'}: an expression or a chain of calls nests too deep") from None
