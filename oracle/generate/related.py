"""Numbers that belong together: literals that are tied to each other, and operands that meet those literals."""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations

import numpy as np

from oracle.generate import operands
from oracle.generate.bulk import Pools
from oracle.generate.choices import Source, pick
from oracle.generate.grid import boundaries
from oracle.semantics.arrays import wrap
from oracle.spec import Spec
from oracle.values import Case, IntType, Leaf
from oracle.values.blocks import Block, Column, column, with_values
from oracle.values.cases import applications, base_name, leaves, variables
from oracle.values.constructs import COUNTED, FIELD, LOOP

_NUDGES = (0, 0, 1, -1)
_WIDTHS = (8, 16, 32)
_MOST_LITERALS = 5
_CELLS_AT_ONCE = 1 << 14


def literal(source: Source, kind: IntType, earlier: Sequence[int]) -> int:
    """Small, on an edge, or made from an earlier one."""
    style, bits = source.below(16), kind.bits or 64
    if earlier and style < 7:
        other, small = pick(source, earlier), source.below(7) + 2
        power = 1 << other % bits
        ties = (
            other,
            other,
            other + 1,
            other - 1,
            -other,
            ~other,
            other * small,
            other // 2,
            other + small,
            power,
            power - 1,
        )
        return kind.wrap(pick(source, ties))
    style = source.below(16)
    if style < 5:
        number = source.below(9) + 1
        return kind.wrap(-number if style == 0 or (style == 1 and kind.signed) else number)
    if style < 7:
        return pick(source, boundaries(kind)[:5])
    if style < 11:
        return kind.wrap((1 << min(count(source, bits + 1, ()), bits)) + pick(source, (0, 0, -1, -1, 1)))
    if style < 12:
        decimal = (source.below(9) + 1) * 10 ** source.below(bits * 3 // 10 + 1)
        return kind.wrap(-decimal if kind.signed and source.below(2) else decimal)
    return operands.number(source, kind)


def count(source: Source, bits: int, earlier: Sequence[int]) -> int:
    """A shift count for that width."""
    style = source.below(8)
    if earlier and style < 3:
        other = pick(source, earlier)
        other = other if 0 <= other < bits else abs(other).bit_length() - 1
        return pick(source, (other, bits - other, bits - other, bits - other - 1, other + 1)) % bits
    if style < 5:
        return pick(source, (1, 2, bits - 1, bits // 2, 8, 8, *_WIDTHS, 7)) % bits
    return source.below(bits)


def round_number(source: Source, name: str, kind: IntType, widths: Sequence[int], earlier: Sequence[int]) -> int:
    """One of the few that programs use most, as the literal of that name in `families.yaml`. `widths` are at hand."""
    bits = kind.bits or 64
    width = pick(source, [8, 8, 16, *(each for each in widths if 1 < each < 64)])
    if name == "k":
        # What is left of the width, after an earlier factor or count.
        rests = [bits - (n.bit_length() - 1 if n & (n - 1) == 0 else n) for n in earlier if 0 < n < bits] * 4
        return pick(source, [1, 8, 8, bits // 2, bits - 1, source.below(bits), *rests]) % bits
    if name in ("p", "q"):
        return (1 << pick(source, (width, width, width, source.below(bits)))) - (name == "q")
    edges = (0, 1, 1, -1, 2, (1 << width) - 1, int(kind.high), int(kind.low), -(source.bits(10) + 2))
    return pick(source, edges) if source.below(4) else literal(source, kind, earlier)


def telling(case: Case) -> list[int]:
    """The numbers at which the expression is likely to change its behaviour."""
    literals = list(dict.fromkeys(leaf.value for leaf in leaves(case.expression) if not leaf.name))
    for node in applications(case.expression):
        if base_name(node.op) == FIELD:
            literals += [1 << int(node.op.partition(":")[2][1:]) - 1, 1 << int(node.op.partition(":")[2][1:])]
    found = [*literals, *literals, *literals, *(-number for number in literals), 0, 0]
    found += [1 << number for number in literals if 0 <= number < 64]
    for first, second in combinations(literals[-_MOST_LITERALS:], 2):
        found += [first - second, second - first, first + second, first * second, second // (first or 1)]
    for factor in (number for number in literals[:_MOST_LITERALS] if abs(number) > 1):
        found += [(1 << 31) // factor, (1 << 63) // factor]
    return found


def blocks_around(spec: Spec, shapes: Sequence[Case], pools: Pools, rows: int) -> Iterator[Block]:
    """The first row of each has the shape's own operands."""
    for start in range(0, len(shapes), step := max(_CELLS_AT_ONCE // rows, 1)):
        part = shapes[start : start + step]
        named, nears = [variables(shape.expression) for shape in part], [telling(shape) for shape in part]
        near, lengths = column(list(chain(*nears))), np.array([len(each) for each in nears])
        starts, columns = np.cumsum(lengths) - lengths, [list[Column]() for _ in part]
        # The first variables of all the shapes are drawn at once, then the second, and so on.
        for place in range(max(map(len, named))):
            owners = [at for at, each in enumerate(named) if place < len(each)]
            noise = pools.noise_table(len(owners), rows)
            nearby = near[starts[owners, None] + (noise >> 8) % lengths[owners, None]]
            before = np.array([columns[at][-1] for at in owners]) if place else None
            table = _mixed(spec, [named[at][place] for at in owners], pools, noise, nearby, before)
            for at, numbers in zip(owners, table, strict=True):
                columns[at].append(numbers)
        yield from (Block(shape, tuple(each)) for shape, each in zip(part, columns, strict=True))


def _mixed(
    spec: Spec, named: Sequence[Leaf], pools: Pools, noise: Column, nearby: Column, before: Column | None
) -> Column:
    """A row for each variable. `nearby` are telling numbers, and `before` those of the variable before it."""
    kinds, own = [spec.types[leaf.type] for leaf in named], column([leaf.value for leaf in named])
    style, nudge = noise & 15, (noise >> 4 & 3) - 1
    nudge[nudge == 2] = 0
    numbers = np.where(style < 6, nearby + nudge, np.array([pools.numbers(kind, noise.shape[1]) for kind in kinds]))
    numbers = np.where(style >> 1 == 3, (noise >> 8) % 76 - 8 >> (noise >> 32 & 3), numbers)
    numbers = np.where(
        style == 8, (noise >> 8 & 255) * 0x0101010101010101 if before is None else before + nudge, numbers
    )
    numbers = np.where((style == 9) | (style == 10), own[:, None], numbers)
    numbers[:, 0] = own
    for kind in set(kinds):
        of_kind = [each == kind for each in kinds]
        numbers[of_kind] = wrap(kind, numbers[of_kind])
    return numbers


def case_around(source: Source, spec: Spec, case: Case, near: Sequence[int]) -> Case:
    """The twin of a row of `blocks_around`. What bounds a loop only moves a little, or the loop would not end."""
    root, values = case.expression, dict[str, int]()
    bounds = {leaf.name for arg in root.args[:3] for leaf in leaves(arg)} if root.op in (LOOP, COUNTED) else ()
    for leaf in variables(root):
        kind, style = spec.types[leaf.type], source.below(16)
        if leaf.name in bounds:
            number = leaf.value + (source.below(9) - 4 if style < 10 else 0)
        elif style < 6:
            number = pick(source, near) + pick(source, _NUDGES)
        elif style < 8:
            number = source.below(76) - 8 >> source.below(4)
        elif style == 8:
            number = [source.bits(8) * 0x0101010101010101, *values.values()][-1] + pick(source, _NUDGES)
        else:
            number = leaf.value if style < 11 else operands.number(source, kind)
        values[leaf.name] = kind.wrap(number)
    return with_values(case, values)
