"""Sorting items by kind, letting the kinds take turns, and thinning a list evenly."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from oracle.generate.choices import ChoiceSource, Seeded

_Item = TypeVar("_Item")


def by_kind(items: Iterable[_Item], kind: Callable[[_Item], Hashable]) -> list[list[_Item]]:
    groups: dict[Hashable, list[_Item]] = {}
    for item in items:
        groups.setdefault(kind(item), []).append(item)
    return list(groups.values())


def in_turns(items: Iterable[_Item], kind: Callable[[_Item], Hashable]) -> list[_Item]:
    """The first of each kind, then the second of each, and so on."""
    return interleaved(by_kind(items, kind))


def interleaved(groups: Iterable[Sequence[_Item]]) -> list[_Item]:
    placed = [(at, item) for group in groups for at, item in enumerate(group)]
    return [item for _, item in sorted(placed, key=lambda pair: pair[0])]


def spread(items: Sequence[_Item], limit: int, source: ChoiceSource | None = None) -> list[_Item]:
    """At most `limit` of the items, in order. Without a source they are the same every time, and have the first."""
    if len(items) <= limit:
        return list(items)
    # A fixed stride would fall into step with the rows of a grid.
    step, offsets = len(items) / max(limit, 1), source or Seeded("spread", len(items))
    return [items[int(at * step) + (offsets.below(int(step)) if at or source else 0)] for at in range(limit)]
