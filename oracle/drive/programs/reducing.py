"""Shrinking the text of a program whose statements end in `;` or `}`, as long as it stays interesting."""

import re
from collections.abc import Callable, Iterator

_TOKEN = re.compile(r"""\s*(?:\#[^\n]*\n|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|[-+*/%&|^<>=!]+|\S)""")
_CLOSERS = {"{": "}", "(": ")", "[": "]"}

_Tokens = list[str]
"""Each with the white space before it."""
_Span = tuple[int, int]


def reduced(program: str, is_interesting: Callable[[str], bool]) -> str:
    """A program from which no statement can be left out, and no block or operand taken off, with the fault kept."""
    tokens, tried = _TOKEN.findall(program), set[str]()

    def first_kept(candidates: Iterator[_Tokens]) -> _Tokens | None:
        for candidate in candidates:
            if (key := " ".join(map(str.strip, candidate))) not in tried:
                tried.add(key)
                if is_interesting("".join(candidate) + "\n"):
                    return candidate
        return None

    before = None
    while before != tokens:
        before = tokens
        for cuts in (_without_statements, _with_calls_inlined, _with_blocks_opened, _without_operands):
            # Each cut keeps the text before it, so the search goes on from there toward the start.
            limit = len(tokens)
            while smaller := first_kept(cut for at, cut in cuts(tokens) if at <= limit):
                limit = next(
                    at for at, pair in enumerate(zip(tokens, [*smaller, ""], strict=False)) if len({*pair}) > 1
                )
                tokens = smaller
    return _laid_out(tokens)


def _closer(tokens: _Tokens, at: int) -> int:
    """The position of the bracket that closes the one at that position."""
    opener, depth = tokens[at].strip(), 0
    for end in range(at, len(tokens)):
        depth += {opener: 1, _CLOSERS[opener]: -1}.get(tokens[end].strip(), 0)
        if not depth:
            return end
    return len(tokens) - 1


def _statements(tokens: _Tokens, start: int, stop: int) -> list[_Span]:
    """Those between the two positions, without the ones inside them."""
    spans, at = [], start
    while at < stop:
        word = tokens[at].strip()
        at = (_closer(tokens, at) if word in _CLOSERS else at) + 1
        goes_on = at < stop and tokens[at].strip() in ("else", ";")
        if (word in (";", "{") or word.startswith("#")) and not goes_on:
            spans.append((start, at))
            start = at
    return spans


def _blocks(tokens: _Tokens, start: int, stop: int) -> Iterator[_Span]:
    """What stands in each outermost pair of braces between the two positions."""
    while start < stop:
        if tokens[start].strip() == "{":
            yield start + 1, (start := _closer(tokens, start))
        start += 1


def _all_statements(tokens: _Tokens, start: int, stop: int) -> Iterator[_Span]:
    """The last first, since it may use the earlier ones. Each comes before those inside it."""
    for span in reversed(_statements(tokens, start, stop)):
        yield span
        for block in reversed(list(_blocks(tokens, *span))):
            yield from _all_statements(tokens, *block)


def _without_statements(tokens: _Tokens) -> Iterator[tuple[int, _Tokens]]:
    for start, stop in _all_statements(tokens, 0, len(tokens)):
        yield start, tokens[:start] + tokens[stop:]


def _with_blocks_opened(tokens: _Tokens) -> Iterator[tuple[int, _Tokens]]:
    """A statement in a function becomes one of its blocks, or what its condition guards."""
    outermost = _statements(tokens, 0, len(tokens))
    for start, stop in (span for span in _all_statements(tokens, 0, len(tokens)) if span not in outermost):
        inner = list(_blocks(tokens, start, stop))
        if stop - start > 2 and tokens[start + 1].strip() == "(":
            inner += _statements(tokens, _closer(tokens, start + 1) + 1, stop)[:1]
        yield from ((start, tokens[:start] + tokens[low:high] + tokens[stop:]) for low, high in inner if high > low + 1)


def _with_calls_inlined(tokens: _Tokens) -> Iterator[tuple[int, _Tokens]]:
    """A function that one statement calls goes into a block there, where its parameters are variables."""
    words = [token.strip() for token in tokens]
    for start, stop in _statements(tokens, 0, len(tokens)):
        if "(" not in words[start:stop] or words[stop - 1] != "}":
            continue
        opener = words.index("(", start)
        calls = [at for at in range(stop, len(words)) if words[at] == words[opener - 1]]
        if len(calls) != 1 or words[calls[0] - 1] not in (";", "{", "}"):
            continue
        end, body = _closer(tokens, calls[0] + 1), _closer(tokens, opener) + 2
        pairs = zip(_items(tokens, opener), _items(tokens, calls[0] + 1), strict=False)
        variables = [token for name, value in pairs if value for token in (*name, " =", *_spaced(value), ";")]
        kept = [span for span in _statements(tokens, body, stop - 1) if words[span[0]] != "return"]
        inlined = [" {", *variables, *(token for low, high in kept for token in tokens[low:high]), " }"]
        yield 0, tokens[:start] + tokens[stop : calls[0]] + inlined + tokens[end + 2 :]


def _items(tokens: _Tokens, opener: int) -> list[_Tokens]:
    """What the commas part between that bracket and its closer."""
    items, at, end = [list[str]()], opener + 1, _closer(tokens, opener)
    while at < end:
        stop = (_closer(tokens, at) if tokens[at].strip() in _CLOSERS else at) + 1
        if tokens[at].strip() == ",":
            items.append([])
        else:
            items[-1] += tokens[at:stop]
        at = stop
    return items


def _spaced(tokens: _Tokens) -> _Tokens:
    return [" " + tokens[0].strip(), *tokens[1:]]


def _without_operands(tokens: _Tokens) -> Iterator[tuple[int, _Tokens]]:
    """An operator of arithmetic goes, with the name or number on one side of it."""
    for at in range(len(tokens) - 2, 0, -1):
        if tokens[at].strip() in ("+", "-", "*", "/", "%"):
            if tokens[at + 1].strip().isalnum():
                yield at, tokens[:at] + tokens[at + 2 :]
            if tokens[at - 1].strip().isalnum():
                yield (
                    at,
                    [
                        *tokens[: at - 1],
                        tokens[at - 1].removesuffix(tokens[at - 1].strip()) + tokens[at + 1].strip(),
                        *tokens[at + 2 :],
                    ],
                )


def _laid_out(tokens: _Tokens) -> str:
    """The text, with one line for each outermost statement."""
    lines = ("".join(tokens[start:stop]) for start, stop in _statements(tokens, 0, len(tokens)))
    return "".join(
        re.sub(r"\s*\n\s*", " ", line.strip()).replace("{", "{ ").replace("{  ", "{ ") + "\n" for line in lines
    )
