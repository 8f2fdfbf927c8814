"""Tokens, and errors that point at a place in the text."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.spec.grammar import ANY_LEVEL, Syntax
from oracle.values import Outcome, Rule
from oracle.values.outcomes import Kind
from oracle.values.text import excerpt

MAX_CHARACTERS = 1_000_000
MAX_NESTING = 100

WORD = r"[A-Za-z0-9_]+"
SIZED = re.compile(rf"\b({WORD})\s*\(\s*([0-9]+)\s*\)", re.ASCII)
"""A word with a width, as in `_BitInt(7)`."""
_SHOWN_AROUND = 60

Span = tuple[int, int]
"""Where a part starts and ends in the text."""


class Token(NamedTuple):
    """A word or symbol, and its offset in the whole text. The last token of a text is empty."""

    text: str
    at: int

    @property
    def end(self) -> int:
        return self.at + len(self.text)

    @property
    def is_number(self) -> bool:
        return "0" <= self.text[:1] <= "9"

    @property
    def is_name(self) -> bool:
        return self.text.isascii() and self.text.isidentifier()

    def __str__(self) -> str:
        return f"'{excerpt(self.text, 40) or ascii(self.text)[1:-1]}'" if self.text else "the end"


class ReadError(OracleError):
    """Text that gets no answer: a syntax error, or something past a limit. `reading` puts the place in the message."""

    def __init__(self, at: int, cause: str) -> None:
        super().__init__(cause)
        self.at = at


class RejectionError(Exception):
    """The language's verdict that the text is not valid. Unlike a ReadError, this is an answer.

    With the `kind` unmodelled, the verdict is that the text is not about integers.
    """

    def __init__(self, at: int, cause: str, source: str = "", op: str = "", kind: Kind = "rejected") -> None:
        self.at, self.kind = at, kind
        self.rule = Rule(op, "operands", cause, source)

    def outcome(self, text: str) -> Outcome:
        return Outcome(self.kind, rule=self.rule._replace(text=f"{position(text, self.at)}: {self.rule.text}"))


def position(text: str, at: int) -> str:
    column = at - text.rfind("\n", 0, at)
    line = text.count("\n", 0, at) + 1
    return f"line {line}, column {column}" if "\n" in text.rstrip() else f"column {column}"


@contextmanager
def reading(text: str) -> Iterator[None]:
    """Refuses a text that is too long, and turns an error or a rejection inside into one that shows the place."""
    if len(text) > MAX_CHARACTERS:
        raise OracleError(f"the text is longer than the limit of {MAX_CHARACTERS:,} characters")
    try:
        yield
    except ReadError as error:
        raise _pointing(text, error.at, str(error)) from None
    except RejectionError as error:
        raise _pointing(text, error.at, str(error.rule)) from None


def _pointing(text: str, at: int, cause: str) -> OracleError:
    return OracleError(f"{position(text, at)}: {cause}\n{marked(text, at)}")


def marked(text: str, at: int) -> str:
    """The line of that offset, and under it a mark at the place."""
    start = text.rfind("\n", 0, at) + 1
    line, column = text[start:].partition("\n")[0], at - start
    first = max(0, column - _SHOWN_AROUND)
    shown = "".join(each if each.isprintable() else " " for each in line[first : column + _SHOWN_AROUND])
    return f"  {shown}\n  {' ' * (column - first)}^"


class Lexer:
    """Splits a text into words, numbers, what stands in `quotes`, and the longest symbols that the language has.

    Where the language ignores letter case, each of its `words` comes out as the table spells it.
    Those of the words that have a width are one token each. `sized` has the widths by the word before them.
    """

    def __init__(self, symbols: Iterable[str], words: Iterable[str], syntax: Syntax, quotes: str) -> None:
        symbols, words = set(symbols), set(words)
        self.sized: dict[str, set[str]] = {}
        for found in filter(None, map(SIZED.fullmatch, words)):
            self.sized.setdefault(found[1], set()).add(found[2])
        self._spellings = {word.lower(): word for word in sorted(words)} if syntax.ignore_case else {}
        self._closers = {**{mark: "\n" for mark in syntax.comments if mark not in symbols}, **syntax.block_comments}
        self._long = {
            re.compile("(=*)".join(map(re.escape, opener.split(ANY_LEVEL)))): closer
            for opener, closer in syntax.long_comments.items()
        }
        marks = sorted(symbols | set(self._closers), key=len, reverse=True)
        quoted = [rf"{mark}(?:\\.|[^\\\n{mark}]){{1,20}}{mark}" for mark in map(re.escape, quotes)]
        self._token = re.compile("|".join([WORD, *quoted, *map(re.escape, marks), r"\S"]))

    def tokens(self, text: str) -> list[Token]:
        tokens, at = [], 0
        while found := self._token.search(text, at):
            if end := self._after_long_comment(text, found.start()):
                at = end
                continue
            at = found.end()
            closer = self._closers.get(found[0])
            if found[0] in self.sized:
                word, at = self._with_width(text, found)
                tokens.append(Token(word, found.start()))
            elif closer is None:
                tokens.append(Token(self._spellings.get(found[0].lower(), found[0]), found.start()))
            elif (end := text.find(closer, at)) >= 0:
                if closer != "\n" and found[0] in text[at : end + 1]:
                    raise ReadError(found.start(), "a comment begins inside this one; languages differ on its end")
                at = end + len(closer)
            elif closer == "\n":
                break
            else:
                raise ReadError(found.start(), f"the comment is not closed with '{closer}'")
        return [*tokens, Token("", tokens[-1].end if tokens else 0)]

    def _with_width(self, text: str, word: re.Match[str]) -> tuple[str, int]:
        """The word with its width and without spaces, and where that ends in the text."""
        found, widths = SIZED.match(text, word.start()), self.sized[word[0]]
        if not found or found[2] not in widths:
            span = f"from {min(widths, key=int)} to {max(widths, key=int)}"
            raise ReadError(word.start(), f"the table has {word[0]} only with a width {span}, as a decimal number")
        return f"{found[1]}({found[2]})", found.end()

    def _after_long_comment(self, text: str, start: int) -> int | None:
        """The end of the long comment that starts there, if any. Only a closing mark of its own level ends it."""
        for opener, pattern in self._long.items():
            if found := opener.match(text, start):
                closer = pattern.replace(ANY_LEVEL, found[1])
                if (end := text.find(closer, found.end())) < 0:
                    raise ReadError(start, f"the comment is not closed with '{excerpt(closer, 40)}'")
                return end + len(closer)
        return None
