"""Reading a file of rows as people and spreadsheets save it, one line at a time."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, TextIO

from oracle.check.recorded.fields import SplitLine, not_a_row, read_columns, split_line
from oracle.check.recorded.header import Header, read_header
from oracle.check.recorded.remarks import fault_of_title, is_comment, resembles_row
from oracle.check.recorded.shortcut import Shortcut
from oracle.errors import OracleError
from oracle.spec import Spec

MAX_LINE = 200_000
MAX_TITLES = 50

# Joined files have a byte-order mark in the middle, DOS ends a file with Ctrl-Z, and editors bring the rest.
_TIDY = str.maketrans({"\ufeff": "", "\u200b": "", "\x1a": "", "\xa0": " ", "\u202f": " ", "\u2212": "-"})
_BLANK = re.compile(r'[\s,;"]*$|"?sep=.?"?\s*$|```\w*$')
_NUMBERED = re.compile(r'"?#"?[\t,;]')


class Row(NamedTuple):
    """A case and its result, which may be empty. `text` is the line, where a `Shortcut` may learn from that."""

    line: int
    op: str
    operands: str
    result: str
    text: str = ""


def read_rows(spec: Spec, stream: TextIO, name: str, shortcut: Shortcut | None = None) -> Iterator[Row]:
    """The rows of a file, less those that the shortcut takes.

    A header may come anywhere, as it does in joined files. It can reorder the columns, and add some to ignore.
    """
    reader, lines = _Reader(spec), iter(partial(stream.readline, MAX_LINE + 1), "")
    try:
        while True:
            taken, text = shortcut.run(lines) if shortcut and reader.is_plain else (0, next(lines, ""))
            reader.number += taken
            if not text:
                break
            if row := reader.read(text):
                yield row._replace(text=text) if shortcut and reader.is_plain else row
        reader.finish()
    except OracleError as error:
        raise OracleError(f"{name}:{reader.number}: {error}") from None


class _Reader:
    """Turns lines into rows. `number` is the line being read, and after an error the line at fault."""

    def __init__(self, spec: Spec) -> None:
        self.number = 0
        self._spec = spec
        self._header = Header()
        self._started = False
        # Only what follows can tell whether these lines are titles, or this comment a header.
        self._titles: list[tuple[int, str]] = []
        self._numbered: tuple[int, str] | None = None

    @property
    def is_plain(self) -> bool:
        """Whether a line's row depends on nothing but that line."""
        return self._header.is_plain and not self._titles and not self._numbered

    def read(self, text: str) -> Row | None:
        self.number += 1
        spec, text = self._spec, _tidy(text)
        if _BLANK.match(text):
            return None
        if "#" in text and is_comment(spec, self._header, text):
            if _NUMBERED.match(text):
                self._numbered = self.number, text
            return None
        line = split_line(spec, self._header, text)
        if self._numbered:
            line = self._under_numbered_header(line, *self._numbered)
        if not line.has_case:
            if header := read_header(spec, self.number, text):
                self._begin(header)
                return None
            if not resembles_row(spec, line):
                self._hold_title(text)
                return None
        if self._titles:
            self._settle_titles(line.separator)
        self._started = True
        return Row(self.number, *read_columns(spec, self._header, line))

    def finish(self) -> None:
        if self._titles:
            raise self._stray()

    def _begin(self, header: Header) -> None:
        self._header, self._started = header, True
        self._titles.clear()

    def _under_numbered_header(self, line: SplitLine, number: int, text: str) -> SplitLine:
        """The line under the comment before it, if it needs that as a header whose first column is called `#`."""
        self._numbered = None
        if line.has_case:
            return line
        current, self.number = self.number, number
        header = read_header(self._spec, number, text)
        self.number = current
        if header and (numbered := split_line(self._spec, header, line.text)).has_case:
            self._begin(header)
            return numbered
        return line

    def _hold_title(self, text: str) -> None:
        if len(self._titles) == MAX_TITLES:
            raise self._stray()
        self._titles.append((self.number, text))

    def _settle_titles(self, separator: str) -> None:
        """Accepts the held lines as titles of the row that follows, or refuses them unless they open the file."""
        for number, text in self._titles:
            if fault := fault_of_title(self._spec, text, separator):
                self.number = number
                raise OracleError(fault)
            if self._started:
                raise self._stray()
        self._titles.clear()

    def _stray(self) -> OracleError:
        self.number, text = self._titles[0]
        return OracleError(not_a_row(text))


def _tidy(text: str) -> str:
    if len(text) > MAX_LINE:
        raise OracleError(f"the line is longer than the limit of {MAX_LINE:,} characters")
    if "\0" in text:
        raise OracleError("the line has a NUL character; save the rows as tab-separated text")
    return (text if text.isascii() and "\x1a" not in text else text.translate(_TIDY)).rstrip("\r\n")
