"""Operands as columns: the grid, the kinds of `operands` in bulk, and whole operand spaces."""

import numpy as np

from oracle.generate import odds, operands
from oracle.generate.choices import Seeded
from oracle.generate.grid import axes, boundaries, shift_counts, space
from oracle.semantics.arrays import wrap
from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import CARRIED
from oracle.values import IntType
from oracle.values.blocks import Column, Mask, as_cell, column, column_of, is_wide


def grid_columns(operation: Operation, limit: int | None = None) -> list[Column]:
    mesh = np.meshgrid(*map(column_of, operation.operands, axes(operation, limit)), indexing="ij")
    return [axis.ravel() for axis in mesh]


def every_row(operation: Operation, start: int, stop: int) -> list[Column]:
    """Rows `start` to `stop` of the whole operand space."""
    counter, columns = np.arange(start, stop, dtype=np.int64), []
    for kind in reversed(operation.operands):
        columns.append(wrap(kind, counter))
        counter = counter >> (kind.bits or 0)
    return columns[::-1]


def _size_for(rows: int) -> int:
    """The size of a pool for so many rows: a power of two, so that a growing one is seldom drawn again."""
    return max(4 << (rows - 1).bit_length(), 1 << 12)


class Pools:
    """Draws a pool of numbers for each type once. A column is a window into it, which costs next to nothing."""

    def __init__(self, rows: int, *seed: object) -> None:
        self._source = Seeded(*seed)
        # Only the raw stream of a bit generator is the same in every NumPy release.
        self._generator = np.random.PCG64(self._source.bits(128))
        self._size = _size_for(rows)
        self._pools: dict[object, Column] = {}
        self._noise = self._random() & np.int64((1 << 62) - 1)
        self._nudges = self._noise % 5 - 2

    def numbers(self, kind: IntType, rows: int) -> Column:
        return self._window(self._pool(kind, rows), rows)

    def space(self, operation: Operation) -> float:
        """The most rows of different operands that it can give."""
        return min(space(operation), self._size ** len(operation.operands))

    def noise(self, rows: int) -> Column:
        """Numbers of 62 random bits."""
        return self._window(self._noise, rows)

    def noise_table(self, rows: int, columns: int) -> Column:
        return (self._generator.random_raw(rows * columns) >> np.uint64(2)).view(np.int64).reshape(rows, columns)

    def lengths(self, operation: Operation) -> list[Column]:
        """A row for each pair of bit lengths of two operands, with any signs."""
        spans = [np.arange((kind.bits or 64) - kind.signed) for kind in operation.operands]
        columns = []
        for kind, exponents in zip(operation.operands, np.meshgrid(*spans), strict=True):
            power = 1 << exponents.ravel()
            numbers = power | self._window(self._random(), len(power)) & (power - 1)
            columns.append(np.where(self.coin(len(power)), -numbers, numbers) if kind.signed else numbers)
        return columns

    def coin(self, rows: int) -> Column:
        return self.noise(rows) & 1

    def operands(self, operation: Operation, rows: int) -> list[Column]:
        if any(map(is_wide, (*operation.operands, operation.domain))):
            return self._with_drawn_rows(operation, rows)
        columns = [self.numbers(kind, rows) for kind in operation.operands]
        if operation.row.computes in CARRIED and len(columns) == 3:
            return [*columns[:2], wrap(operation.operands[2], self.coin(rows))]
        if len(columns) != 2:
            return columns
        if operation.takes_count:
            return self._shifts(operation, columns[0])
        part = int(rows * odds.AIMED_ROW)
        with np.errstate(all="ignore"):
            position, edgy = self._to_an_edge(operation, columns[0][:part], columns[1][:part])
        columns[position] = np.concatenate([wrap(operation.operands[position], edgy), columns[position][part:]])
        return columns

    def _with_drawn_rows(self, operation: Operation, rows: int) -> list[Column]:
        count = max(int(rows * odds.DRAWN_WIDE_ROW), min(rows, 100))
        drawn = zip(*[operands.operands(self._source, operation) for _ in range(count)], strict=True)
        starts = list(map(column_of, operation.operands, drawn))
        if count == rows:
            return starts
        columns = [self.numbers(kind, rows) for kind in operation.operands]
        if operation.takes_count and len(columns) == 2:
            columns[1] = np.resize(starts[1], rows)
        return [np.concatenate([start, rest[count:]]) for start, rest in zip(starts, columns, strict=True)]

    def _pool(self, kind: IntType, rows: int) -> Column:
        """The pool of a type. Wide numbers are drawn one by one, so theirs is no larger than the rows need."""
        key, size = (kind.bits, kind.signed), min(_size_for(rows), self._size) if is_wide(kind) else self._size
        if len(self._pools.get(key, ())) < size:
            self._pools[key] = self._draw(kind, size)
        return self._pools[key]

    def _random(self) -> Column:
        return self._generator.random_raw(self._size).view(np.int64)

    def _window(self, pool: Column, rows: int) -> Column:
        start = self._source.below(len(pool) - rows + 1)
        return pool[start : start + rows]

    def _draw(self, kind: IntType, size: int) -> Column:
        if is_wide(kind):
            return column_of(kind, [operands.number(self._source, kind) for _ in range(size)])
        bits = kind.bits or 64
        choice, raw = self._random() & np.int64((1 << 62) - 1), self._random()
        length, other, negative = (choice >> 8) % bits, (choice >> 24) % bits, choice >> 40 & 1
        style = choice % len(odds.ROW_NUMBER)

        def has_style(*names: str) -> Mask:
            return np.isin(odds.ROW_NUMBER, names).take(style)

        edges, power = column(list(boundaries(kind))), 1 << length
        drawn = np.select(
            [has_style(name) for name in ("small", "boundary", "length", "power", "ones")],
            [
                other % 12,
                edges[(choice >> 44) % len(edges)],
                raw & (power - 1) | power,
                power + raw % 5 - 2,
                2 * power - (1 << other),
            ],
            raw,
        )
        flips = (negative == 1) & ~has_style("boundary") & (kind.signed | has_style("power", "ones", "full"))
        return wrap(kind, np.where(flips, -drawn, drawn))

    def _to_an_edge(self, operation: Operation, left: Column, right: Column) -> tuple[int, Column]:
        """Which operand to replace, and with what."""
        rows, function, domain = len(left), operation.row.computes, operation.domain
        nudge = self._window(self._nudges, rows)
        edge = np.where(self.coin(rows), as_cell(int(domain.high)), int(domain.low) or as_cell(int(domain.high) // 2))
        if operation.family == "division":
            return 0, left - left % (right | (right == 0)) + nudge
        if function == "add":
            return 1, edge - left + nudge
        if function == "sub":
            return 1, left - edge + nudge
        if function == "mul":
            divisor = left | (left == 0)
            if domain.signed:
                return 1, edge // divisor + nudge
            return 1, (edge.view(np.uint64) // divisor.view(np.uint64)).view(np.int64) + nudge
        return 1, np.where(self.coin(rows), left + nudge, left ^ 1 << (self._window(self._noise, rows) & 63))

    def _shifts(self, operation: Operation, left: Column) -> list[Column]:
        kind, bits, rows = operation.operands[1], operation.inputs[0].bits or 64, len(left)
        any_count = operation.policy("wide-count") != "undefined"
        key = ("count", kind.bits, kind.signed, bits, any_count)
        if key not in self._pools:
            counts = self._noise % min(bits, int(kind.high) + 1)
            if any_count:
                odd = column(list(shift_counts(kind, bits)))
                counts = np.where(
                    (self._noise >> 20) % round(1 / odds.ODD_COUNT), counts, odd[(self._noise >> 24) % len(odd)]
                )
                counts = np.where((self._noise >> 40) % round(1 / odds.ANY_COUNT), counts, self._pool(kind, rows))
            self._pools[key] = counts
        counts = self._window(self._pools[key], rows)
        if operation.row.computes == "shl" and operation.policy("overflow") != "wrap":
            # Most random numbers would overflow: cut half of them down to just what fits.
            room = as_cell(int(operation.domain.high)) >> counts[: rows // 2]
            left = np.concatenate([wrap(operation.operands[0], left[: rows // 2] & room), left[rows // 2 :]])
        return [left, counts]
