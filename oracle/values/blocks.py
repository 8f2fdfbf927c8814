"""Many cases of one shape, as arrays."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from oracle.values.cases import Case, map_leaves, variables

Column = NDArray[np.int64]
"""Numbers of one type. An unsigned 64-bit number keeps its bits, so it may look negative."""

Mask = NDArray[np.bool_]

MAX_ROWS = 8192
"""The most rows that are sent at once. A harness has room for them, and they stay in the cache."""


class Block(NamedTuple):
    """`columns` has the values of the shape's variables, in the order of `variables`."""

    shape: Case
    columns: tuple[Column, ...]

    @property
    def size(self) -> int:
        return len(self.columns[0])

    def rows(self, selection: Mask | Column | slice) -> "Block":
        return Block(self.shape, tuple(column[selection] for column in self.columns))

    def cases(self, signed: list[bool]) -> Iterator[Case]:
        """Each row as a case; `signed` says how to read each column."""
        names = [leaf.name for leaf in variables(self.shape.expression)]
        numbers = [(c if sign else c.view(np.uint64)).tolist() for c, sign in zip(self.columns, signed, strict=True)]
        for row in zip(*numbers, strict=True):
            yield with_values(self.shape, dict(zip(names, row, strict=True)))


def with_values(shape: Case, values: dict[str, int]) -> Case:
    filled = map_leaves(shape.expression, lambda leaf: leaf._replace(value=values[leaf.name]) if leaf.name else leaf)
    return Case(filled, shape.form)


def as_cell(number: int) -> int:
    """The 64 low bits of a number, as a column holds them."""
    return (number + (1 << 63)) % (1 << 64) - (1 << 63)


def column(numbers: list[int]) -> Column:
    return np.array([as_cell(number) for number in numbers], dtype=np.int64)
