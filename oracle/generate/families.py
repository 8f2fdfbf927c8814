"""The families of idioms in `families.yaml`, cut down to what a language can write."""

from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import NamedTuple

import yaml

from oracle.values.sexpr import SExpression, read

CONVERSIONS = frozenset({"own", "wide", "narrow", "unsigned", "signed", "other", "any"})


class Idiom(NamedTuple):
    """A node of an idiom. `heads` are its choices: functions, conversions, a family, holes or literals."""

    heads: tuple[str, ...]
    args: tuple["Idiom", ...] = ()


class Families(NamedTuple):
    """The families of idioms. `weighted` has each one's name as often as its weight says."""

    patterns: dict[str, list[Idiom]]
    weighted: list[str]


@cache
def families_with(functions: frozenset[str]) -> Families:
    """The idioms that need no other functions. A conversion that a language lacks is later left out of its idiom."""
    patterns = {name: each for name, (_, each) in _written().items()}
    while True:
        known = {*functions, *CONVERSIONS, *patterns}
        kept = {name: [cut for pattern in each if (cut := _cut(pattern, known))] for name, each in patterns.items()}
        kept = {name: each for name, each in kept.items() if each}
        if kept == patterns:
            return Families(patterns, [name for name in patterns for _ in range(_written()[name][0])])
        patterns = kept


@cache
def _written() -> dict[str, tuple[int, list[Idiom]]]:
    document = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return {
        name: (weight, list(map(_idiom, read(text)))) for name, row in document.items() for weight, text in row.items()
    }


def _idiom(text: SExpression) -> Idiom:
    if isinstance(text, str):
        return Idiom(tuple(text.split("|")))
    return Idiom(tuple(str(text[0]).split("|")), tuple(map(_idiom, text[1:])))


def _cut(pattern: Idiom, known: Collection[str]) -> Idiom | None:
    if not pattern.args:
        return pattern
    heads = tuple(head for head in pattern.heads if head in known)
    args = tuple(cut for arg in pattern.args if (cut := _cut(arg, known)))
    return Idiom(heads, args) if heads and len(args) == len(pattern.args) else None
