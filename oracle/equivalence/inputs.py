"""Values to try for the variables."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

from oracle.compare.witnesses import Numbers, size
from oracle.generate.choices import Seeded
from oracle.generate.grid import boundaries
from oracle.generate.operands import number, shift_count
from oracle.values import IntType

_LITERAL = re.compile(r"(?:0x|\$)([0-9a-f]{1,64})|([0-9]{1,78})", re.IGNORECASE)
_GRID = 150


class Inputs:
    """A grid of boundaries, and then random values. Some are near the numbers in the texts, or near each other.

    A caller that wants only some inputs puts those in `liked`, and then gets more that resemble them.
    """

    def __init__(self, kinds: Sequence[IntType], texts: Iterable[str], seed: int) -> None:
        self._kinds, self._source = kinds, Seeded("equivalence", seed)
        found = (each.groups() for text in texts for each in _LITERAL.finditer(text))
        self._literals = [0, *(int(hexadecimal, 16) if hexadecimal else int(digits) for hexadecimal, digits in found)]
        side = max(2, math.floor(_GRID ** (1 / max(len(kinds), 1))))
        self.grid = sorted(islice(product(*(boundaries(kind)[:side] for kind in kinds)), _GRID), key=size)
        self.liked: list[Numbers] = []

    def __iter__(self) -> Iterator[Numbers]:
        """The inputs, without end and with repeats."""
        yield from self.grid
        while True:
            yield self._drawn()

    def _drawn(self) -> Numbers:
        source, numbers = self._source, list[int]()
        if self.liked and self._kinds and source.below(2):
            numbers, at = list(source.pick(self.liked)), source.below(len(self._kinds))
            numbers[at] = self._number(self._kinds[at], numbers)
            return tuple(numbers)
        for kind in self._kinds:
            numbers.append(self._number(kind, numbers))
        return tuple(numbers)

    def _number(self, kind: IntType, others: Sequence[int]) -> int:
        source = self._source
        match source.below(8):
            case 0 | 1:
                near = source.pick(others if others and source.below(2) else self._literals)
                return kind.wrap(source.pick((near, near, -near)) + source.pick((0, 0, 1, -1)))
            case 2:
                return shift_count(source, kind, kind.bits)
        return number(source, kind)
