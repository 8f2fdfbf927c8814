"""Telling a machine's results from its debug output, given runs of which it is known what they must print."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

Numerals = list[str]

_RESULT = r"(?<![0-9-])(-?[0-9]{1,80})"
_BARE = re.compile(f"^{_RESULT}$", re.MULTILINE)
_FIGURE = re.compile(r"-?(?:\b(?:0x)?[0-9a-fA-F]*[0-9][0-9a-fA-F]*\b|\b(?:ff|FF)[a-fA-F]*\b|[0-9]+)")
_ANY_FIGURE = r"-?(?:0x)?[0-9a-fA-F]+"
_LIST = re.compile(r"#(?:[ ,|]+#)+")
_REPEAT = re.compile(r"(.{2,60}?)\1+")
_LAST_NUMBER = re.compile(rf"(?<=[^\w.-]){_RESULT}$")
_LONGEST_RESULT_LINE = 400
_MOST_FIGURES = 8


class Printout(NamedTuple):
    """A run's output, and the values that it had to print."""

    output: str
    wanted: Numerals


def shape(line: str) -> str:
    """What stays the same of a line from one run to the next: its numbers, their count and its padding do not."""
    return _REPEAT.sub(r"\1", _LIST.sub("#", " ".join(_FIGURE.sub(" # ", line).split())) + " ")


def shapes(text: str) -> frozenset[str]:
    return frozenset(map(shape, set(text.splitlines())))


def whole_lines(text: str) -> str:
    return text[: text.rfind("\n") + 1]


def result_pattern(samples: Sequence[Printout], others: Sequence[Printout]) -> re.Pattern[str] | None:
    """The pattern that finds the values of all `samples` and nothing else. The `others` decide among several."""
    shown = [sample for sample in samples if sample.wanted]
    candidates = [_BARE, *(_patterns(shown[0]) if shown else ())]
    fitting = [each for each in candidates if all(each.findall(output) == wanted for output, wanted in samples)]
    if not fitting:
        # The values may be wrong, and yet stand where they should.
        return _BARE if all(len(_BARE.findall(output)) == len(wanted) for output, wanted in samples) else None
    if fitting[0] is _BARE:
        return _BARE
    return max(fitting, key=lambda each: sum(each.findall(output) == wanted for output, wanted in others))


def bare_pattern(controlled: Iterable[tuple[Printout, str]]) -> re.Pattern[str] | None:
    """The pattern of a number on a line of its own, if the values are what each sample has more than its control."""
    for (output, wanted), control in controlled:
        if _without(_BARE.findall(output), _BARE.findall(control), wanted) != wanted:
            return None
    return _BARE


def _patterns(sample: Printout) -> Iterator[re.Pattern[str]]:
    """For each place that has the value: its whole line, and the end of it. The last place comes first."""
    for line in reversed(sample.output.splitlines()):
        if len(line) > _LONGEST_RESULT_LINE:
            continue
        for found in re.finditer(rf"(?<![0-9-]){sample.wanted[0]}(?![0-9])", line):
            before, after = line[: found.start()], line[found.end() :]
            tail = re.split(r"(?<=\s)(?=\S)", before)[-1]
            for start, text in (("^", before), ("", tail)):
                if (start or text) and len(_FIGURE.findall(text + after)) <= _MOST_FIGURES:
                    yield re.compile(f"{start}{_loosely(text)}{_RESULT}(?![0-9]){_loosely(after)}$", re.MULTILINE)


def _loosely(text: str) -> str:
    """A pattern for the text with any other numbers and padding."""
    pieces = ("[ \t]*".join(map(re.escape, re.split(r"\s+", piece))) for piece in _FIGURE.split(text))
    return f"{_ANY_FIGURE}(?![0-9])".join(pieces)


def results(pattern: re.Pattern[str], run: Printout, control: str, usual: frozenset[str]) -> Numerals | None:
    """What a run printed, where the pattern does not find the wanted values. None if that cannot be told.

    `control` is the output of the same program with nothing to print, and `usual` are shapes of debug output.
    """
    found, decoys = pattern.findall(run.output), pattern.findall(control)
    if decoys:
        return _without(found, decoys, run.wanted)
    if len(found) < len(run.wanted):
        return _with_joined(pattern, run, control, usual)
    return None if _runs_into(found, run, control) else found


def _without(found: Numerals, decoys: Numerals, wanted: Numerals) -> Numerals | None:
    """The found numbers without the decoys. None if several results leave open which of them is wrong."""
    rest = Counter(found) - Counter(decoys)
    if len(found) != len(decoys) + len(wanted) or rest.total() != len(wanted):
        return None
    if rest == Counter(wanted) and _is_among(wanted, found) and _is_among(decoys, found):
        return wanted
    return list(rest.elements()) if len(wanted) == 1 else None


def _is_among(some: Numerals, found: Numerals) -> bool:
    remaining = iter(found)
    return all(each in remaining for each in some)


def _with_joined(pattern: re.Pattern[str], run: Printout, control: str, usual: frozenset[str]) -> Numerals | None:
    """The results, with those that follow debug output without a newline, and so end a line of a new shape."""
    found, is_joined, noise = [], False, usual | shapes(control)
    for line in run.output.splitlines():
        if own := pattern.findall(line):
            found += own
        elif (last := _LAST_NUMBER.search(line)) and shape(line) not in noise:
            found.append(last[1])
            is_joined = True
    if len(found) == len(run.wanted):
        return found
    return None if is_joined or _may_hold(run, found, control) else found


def _may_hold(run: Printout, found: Numerals, control: str) -> bool:
    """Whether a missing value ends a line that is not there when nothing is printed."""
    missing = tuple(Counter(run.wanted) - Counter(found))
    return any(line.endswith(missing) for line in _only_in(run.output, control))


def _only_in(output: str, other: str) -> set[str]:
    return set(output.splitlines()) - set(other.splitlines())


def _runs_into(found: Numerals, run: Printout, control: str) -> bool:
    """Whether a value is wrong only by digits in front, which are written without a result too."""
    pairs = zip(found, run.wanted, strict=False)
    heads = {got.removesuffix(want) for got, want in pairs if got.endswith(want)} - {"", "-"}
    return bool(heads) and any(line.startswith(tuple(heads)) for line in _only_in(control, run.output))
