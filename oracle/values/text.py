"""Putting numbers and lists into words, and making foreign text harmless."""

import re
from collections.abc import Iterable, Mapping

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# CI systems obey `##[error]`, `##vso[...]` and the like anywhere in a log, and `::error::` at the start of a line.
LOG_COMMAND = re.compile(r"#(?=#[a-z]{0,12}\[)", re.IGNORECASE)
_LEADING_COMMAND = re.compile(r"^([^\S\n]*):(?=:)", re.MULTILINE)
# Any number of 320 bits is shown whole.
_LONG_NUMBER = re.compile(r"[0-9a-fA-F]{101,}")
_KEPT_DIGITS = 20
_LONGEST_LINE, _KEPT_CHARACTERS = 1000, 200
_MOST_LINES, _KEPT_LINES = 200, 30


def plural(count: int, noun: str) -> str:
    """A count with its noun, as in `1 case` or `2,000 cases`."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """One word or more as a sentence lists them: `a, b and c`."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def assignments(settings: Mapping[str, str]) -> list[str]:
    """Each setting as `NAME=VALUE`."""
    return [f"{name}={choice}" for name, choice in settings.items()]


def printable(text: str) -> str:
    """The text with escapes for every control character but tab and newline, and for commands to a CI system."""
    text = _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
    return _LEADING_COMMAND.sub(r"\1\\x3a", LOG_COMMAND.sub(r"\\x23", text))


def excerpt(text: str, limit: int = 400) -> str:
    """The start of some output, fit to quote in a message."""
    text = text.strip()
    return printable(text[:limit]) + ("..." if len(text) > limit else "")


def abridged(text: str) -> str:
    """The text for a screen. A huge number, line or run of lines loses its middle, and says how much is left out."""

    def without_middle(whole: str, kept: int, unit: str) -> str:
        return f"{whole[:kept]}[... {len(whole) - 2 * kept:,} more {unit} ...]{whole[-kept:]}"

    lines = _LONG_NUMBER.sub(lambda found: without_middle(found[0], _KEPT_DIGITS, "digits"), text).split("\n")
    if len(lines) > _MOST_LINES:
        lines[_KEPT_LINES:-_KEPT_LINES] = [f"[... {len(lines) - 2 * _KEPT_LINES:,} more lines ...]"]
    return "\n".join(
        without_middle(line, _KEPT_CHARACTERS, "characters") if len(line) > _LONGEST_LINE else line for line in lines
    )
