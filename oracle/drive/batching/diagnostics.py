"""Reading from a compiler's messages which words of a program it refuses."""

import re
from collections.abc import Mapping

_PLACE = re.compile(r"([\w.-]+):(\d+)\b")
_REMARK = re.compile(r"\b(warning|note|included from)\b|^\s+from ")
_UNDEFINED = re.compile(r"undefined (?:reference to|symbol):? \W?(\w+)")


def words_in(text: str) -> set[str]:
    return set(re.findall(r"\w+", text))


def refused_words(messages: str, files: Mapping[str, str]) -> frozenset[str]:
    """The words that stand only in lines with an error, and those that the linker does not find."""
    errors = (line for line in messages.splitlines() if not _REMARK.search(line))
    places = {(name, int(number)) for line in errors for name, number in _PLACE.findall(line)}
    wrong, right = set[str](), set[str]()
    for name, text in files.items() if places else ():
        for number, line in enumerate(text.split("\n"), 1):
            (wrong if (name, number) in places else right).update(words_in(line))
    return frozenset(wrong - right).union(_UNDEFINED.findall(messages))
