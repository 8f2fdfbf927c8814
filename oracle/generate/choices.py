"""Where generators get their choices. One generator serves both a seeded source and Hypothesis."""

import random
from collections.abc import Sequence
from math import floor
from typing import Protocol, TypeVar

_Item = TypeVar("_Item")


class ChoiceSource(Protocol):
    """Hypothesis shrinks toward 0, the first item and False, so those should give the simpler cases."""

    def below(self, limit: int) -> int:
        """A number from 0 up to a small `limit`, exclusive."""

    def bits(self, count: int) -> int:
        """A number of at most `count` bits."""

    def pick(self, items: Sequence[_Item]) -> _Item: ...

    def chance(self, probability: float) -> bool: ...


class Seeded:
    """Uses only the parts of `random` that give the same stream in every Python release."""

    def __init__(self, *seed: object) -> None:
        generator = random.Random(repr(seed))
        self._fraction = generator.random
        self._bits = generator.getrandbits

    def below(self, limit: int) -> int:
        return floor(self._fraction() * limit)

    def bits(self, count: int) -> int:
        return self._bits(count)

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[floor(self._fraction() * len(items))]

    def chance(self, probability: float) -> bool:
        return self._fraction() < probability
