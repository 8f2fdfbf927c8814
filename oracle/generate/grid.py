"""The boundary grid: the values at which integer arithmetic changes its behaviour."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, product

from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import CARRIED
from oracle.values import IntType

UNBOUNDED_BITS = 130
"""How far generators go in a type without bounds: past two 64-bit words."""

CORNERS = 5
"""How many of a type's boundaries matter most: 0, 1, -1 and its two ends."""


@cache
def boundaries(kind: IntType) -> tuple[int, ...]:
    """The boundary values of a type. The most telling come first, so that any prefix is a good small grid."""
    bits = kind.bits or UNBOUNDED_BITS
    low, high = (int(kind.low), int(kind.high)) if kind.bits else (-(1 << 64), 1 << 64)
    numbers = [0, 1, -1, low, high, 2, -7, 7, high // 2 + 1, -2, low + 1, high - 1, 3, high // 2, low // 2]
    for exponent in (bits // 2, 31, 32, 7, 8, 15, 16, 63, 64, 127, 128):
        power = 1 << exponent
        numbers += [power, power - 1, -power, -power - 1, power + 1]
    root = math.isqrt(high)
    numbers += [root, root + 1, 10, -3, high // 3]
    return tuple(dict.fromkeys(filter(kind.holds, numbers)))


@cache
def shift_counts(kind: IntType, bits: int | None) -> tuple[int, ...]:
    """Counts of type `kind` for shifting a number of that width."""
    width = bits or 64
    numbers = [0, 1, width - 1, width, -1, width + 1, 2, width // 2, 7, 8, 15, 16, 31, 32, 33, 63, 64, 65, 128, -width]
    if bits is not None:
        numbers += [255, 256, 1 << 32, *boundaries(kind)[:CORNERS]]
    return tuple(dict.fromkeys(filter(kind.holds, numbers)))


@cache
def _with_narrow_boundaries(kind: IntType, width: int) -> tuple[int, ...]:
    """The boundaries for an operator that reads only so many low bits, with and without other bits above those."""
    narrow = boundaries(IntType(kind.name, width, signed=True))
    above = [number + (1 << width) for number in narrow[:CORNERS]]
    numbers = [*narrow[:CORNERS], *above, *chain.from_iterable(zip(boundaries(kind), narrow, strict=False))]
    return tuple(dict.fromkeys(filter(kind.holds, [*numbers, *boundaries(kind)])))


def _huge_counts(operation: Operation) -> list[int]:
    """Counts beyond a machine word, where a number without bounds gives a small result for them."""
    row = operation.row
    if operation.inputs[0].bits or (row.negative_count != "reverse" and row.computes != "asintn"):
        return []
    sign = -1 if row.computes == "shl" else 1
    return [each for power in (32, 31, 52, 64, 63) if operation.operands[1].holds(each := sign << power)]


def axes(operation: Operation, limit: int | None = None) -> list[tuple[int, ...]]:
    """The values of each operand, cut so that their product is at most `limit`."""
    width = operation.row.width
    values = [_with_narrow_boundaries(kind, width) if width else boundaries(kind) for kind in operation.operands]
    if operation.takes_count and len(values) == 2:
        values[1] = shift_counts(operation.operands[1], operation.inputs[0].bits)
        values[1] = (*values[1][:CORNERS], *_huge_counts(operation), *values[1][CORNERS:])
    if operation.row.computes in CARRIED and len(values) == 3:
        values[2] = tuple(number for number in values[2] if number in (0, 1))
    sizes = [len(axis) for axis in values]
    while limit is not None and math.prod(sizes) > max(limit, 1):
        sizes[sizes.index(max(sizes))] -= 1
    return [axis[:size] for axis, size in zip(values, sizes, strict=True)]


def grid(operation: Operation, limit: int | None = None) -> Iterator[tuple[int, ...]]:
    return product(*axes(operation, limit))


def space(operation: Operation) -> float:
    """How many different operand rows there are."""
    return math.prod(kind.high - kind.low + 1 for kind in operation.operands)


def core_grid(operations: Sequence[Operation], room: int) -> list[tuple[Operation, tuple[int, ...]]]:
    """The grids of many operations, with as many values an operand as fit in `room` rows, and five at least."""
    side = CORNERS
    while side < 40 and sum((side + 1) ** len(operation.operands) for operation in operations) <= room:
        side += 1
    return [(operation, row) for operation in operations for row in grid(operation, side ** len(operation.operands))]
