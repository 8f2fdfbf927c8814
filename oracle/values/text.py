"""Making foreign text harmless."""

import re

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with every control character but tab and newline written as an escape."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def excerpt(text: str, limit: int = 400) -> str:
    """The start of some output, fit to quote in a message."""
    text = text.strip()
    return printable(text[:limit]) + ("..." if len(text) > limit else "")
