"""Counting different shapes in bounded memory, so that the counts of units and shards can be joined."""

import base64
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

MOST_KEPT = 1 << 17


class Variety:
    """Counts different shapes by their smallest fingerprints. Past `MOST_KEPT`, their density gives an estimate."""

    def __init__(self, fingerprints: Sequence[int] | NDArray[np.uint32] = ()) -> None:
        self._kept = np.unique(np.asarray(fingerprints, np.uint32))[:MOST_KEPT]
        self._waiting: list[NDArray[np.uint32]] = []

    def add(self, other: "Variety") -> None:
        self._waiting.append(other._smallest())
        if sum(map(len, self._waiting)) > MOST_KEPT:
            self._smallest()

    def count(self) -> int:
        kept = self._smallest()
        return len(kept) if len(kept) < MOST_KEPT else round((MOST_KEPT - 1) * 2**32 / (int(kept[-1]) + 1))

    def to_text(self) -> str:
        return base64.b64encode(self._smallest().astype("<u4").tobytes()).decode()

    def _smallest(self) -> NDArray[np.uint32]:
        if self._waiting:
            joined = np.sort(np.concatenate([self._kept, *self._waiting]))
            self._kept, self._waiting = joined[np.diff(joined, prepend=-1) != 0][:MOST_KEPT], []
        return self._kept


def read_variety(text: str) -> Variety:
    """The inverse of `to_text`. Raises ValueError for any other text."""
    return Variety(np.frombuffer(base64.b64decode(text, validate=True), "<u4"))
