"""Making foreign text harmless."""

import re

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# CI systems obey `##[error]`, `##vso[...]` and the like anywhere in a log, and `::error::` at the start of a line.
LOG_COMMAND = re.compile(r"#(?=#[a-z]{0,12}\[)", re.IGNORECASE)
_LEADING_COMMAND = re.compile(r"^([^\S\n]*):(?=:)", re.MULTILINE)


def printable(text: str) -> str:
    """The text with escapes for every control character but tab and newline, and for commands to a CI system."""
    text = _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
    return _LEADING_COMMAND.sub(r"\1\\x3a", LOG_COMMAND.sub(r"\\x23", text))


def excerpt(text: str, limit: int = 400) -> str:
    """The start of some output, fit to quote in a message."""
    text = text.strip()
    return printable(text[:limit]) + ("..." if len(text) > limit else "")
