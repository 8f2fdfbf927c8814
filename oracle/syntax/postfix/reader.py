"""The text that a stack language's interpreter is reading. Words take their names and comments from it."""

import re

from oracle.errors import OracleError
from oracle.syntax.tokens import Token

_WORD = re.compile(r"\S+")


class Reader:
    """A place in the text. `comment` is the mark that closes an open comment, perhaps from an earlier text."""

    def __init__(self) -> None:
        self.text = self.comment = ""
        self.at = 0

    def start(self, text: str) -> None:
        self.text, self.at = text, 0
        if self.comment:
            self.skip_comment(self.comment)

    def peek(self) -> Token | None:
        found = _WORD.search(self.text, self.at)
        return Token(found[0], found.start()) if found else None

    def word(self) -> Token | None:
        token = self.peek()
        self.at = token.end if token else len(self.text)
        return token

    def name(self) -> Token:
        token = self.word()
        if token is None:
            raise OracleError("needs a name after it")
        return token

    def until(self, mark: str, *, escapes: bool = False) -> str:
        """Takes the text up to the mark, or else to the end of the line."""
        escape, mark = r"\\.|" if escapes else "", re.escape(mark)
        found = re.compile(rf"[^\S\n]?((?:{escape}[^{mark}\n])*){mark}?").match(self.text, self.at)
        assert found
        self.at = found.end()
        return found[1]

    def skip_comment(self, mark: str) -> None:
        end = self.text.find(mark, self.at)
        self.at, self.comment = (len(self.text), mark.strip()) if end < 0 else (end + len(mark), "")
