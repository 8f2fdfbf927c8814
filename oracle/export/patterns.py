"""A manifest's regular expressions, as `grep -E` reads them."""

import re

from oracle.errors import OracleError

_PIECE = re.compile(r"\(\?(?:i\)|i:|:|P<\w+>)|\(\?|\\.|\[\^?\]?(?:\\.|[^\]])*\]|[*+?}][?+]")
_CLASSES = {r"\d": "0-9", r"\w": "[:alnum:]_", r"\s": "[:space:]"}
_OTHERS = {"(?i)": "", r"\A": "^", r"\Z": "$", r"\n": "$", r"\S": "[^[:space:]]", r"\b": "(^|$|[^[:alnum:]_])"}


def extended(pattern: str) -> str:
    """The POSIX extended expression that finds the same lines, where letter case is ignored."""

    def translated(found: re.Match[str]) -> str:
        piece = found[0]
        if piece in _OTHERS:
            return _OTHERS[piece]
        if piece in _CLASSES:
            return f"[{_CLASSES[piece]}]"
        if piece[0] == "[":
            piece = re.sub(r"\\[dwsn]", lambda each: _CLASSES.get(each[0], ""), piece)
        if piece == "(?" or (piece[0] == "[" and "\\" in piece) or (piece[0] == "\\" and piece[1].isalnum()):
            raise OracleError(f"a suite's run.sh uses grep -E, which cannot read the {piece} in {pattern}")
        if piece[0] == "\\":
            return piece if piece[1] in r".[\()*+?{|^$" else piece[1]
        return piece if piece[0] == "[" else piece[0]

    return _PIECE.sub(translated, pattern)


def with_value(answer: str, value: str) -> str:
    """A manifest's `answer` with that pattern in the place of its group `value`."""
    return extended(re.sub(r"\(\?P<value>[^()]*\)", f"({value})", answer))
