"""Sorting items by kind, letting the kinds take turns, and thinning a list evenly."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from oracle.generate.choices import Seeded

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


def spread(items: Sequence[_Item], limit: int) -> list[_Item]:
    """At most `limit` of the items, in order, and the same ones every time."""
    if len(items) <= limit:
        return list(items)
    # A fixed stride would fall into step with the rows of a grid.
    source = Seeded("spread", len(items))
    step = len(items) / max(limit, 1)
    return [items[int(at * step) + (source.below(int(step)) if at else 0)] for at in range(limit)]
