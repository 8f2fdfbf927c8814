"""Single operations that cover numbers evenly: every power of two with its neighbours, and every pair of bit lengths.

Division comes first, since its algorithms change at each of those. The other operators share what a budget leaves.
"""

import math
from bisect import bisect
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

from oracle.generate import operands
from oracle.generate.catalogue import core_operations
from oracle.generate.choices import ChoiceSource
from oracle.generate.grid import UNBOUNDED_BITS
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import IntType

FixedOperand = tuple[Operation, int]
"""An operation, with a number for one of its operands."""


def binary_operations(spec: Spec, operations: Sequence[Operation]) -> list[Operation]:
    """The operations of two operands: of each operator, one for each width and signedness."""
    focus = spec.table.focus
    core = core_operations(each for each in operations if len(each.operands) == 2 and each.family != "logical")
    core = [each for each in core if not focus or each.operands[0].name in focus] or core
    alike = by_kind(core, lambda each: (each.op, *((kind.bits, kind.signed) for kind in each.operands)))
    return [each[0] for each in alike if not each[0].operands[0].boolean]


@cache
def near_powers(kind: IntType, nudges: tuple[int, ...] = (0, -1, 1)) -> list[int]:
    sizes = [(1 << exponent) + nudge for nudge in nudges for exponent in range((kind.bits or UNBOUNDED_BITS) + 1)]
    return [
        number for number in dict.fromkeys(n for size in sizes for n in (size, -size)) if number and kind.holds(number)
    ]


def fixed_operands(source: ChoiceSource, operations: Sequence[Operation], at: int, limit: int) -> list[FixedOperand]:
    """Numbers for the operand at that position. Each divides in each division, and meets some other operator."""
    exact, near, others = list[FixedOperand](), list[FixedOperand](), list[FixedOperand]()
    for operation in operations:
        kind, is_division = operation.operands[at], operation.family == "division" and at == 1
        if operation.takes_count and at == 1:
            near += [(operation, count) for count in range(operation.inputs[0].bits or 64) if kind.holds(count)]
        elif is_division:
            exact += [(operation, number) for number in near_powers(kind, (0,))]
            near += [(operation, number) for number in near_powers(kind)[len(near_powers(kind, (0,))) :]]
    rest = [each for each in operations if at == 0 or not (each.family == "division" or each.takes_count)]
    for alike in by_kind(rest, lambda each: (each.operands[at], each.row.computes == "mul")):
        others += [(source.pick(alike), number) for number in near_powers(alike[0].operands[at])]
    chosen = spread([each for each in exact if not each[0].row.library], limit * 2 // 3, source)
    chosen += spread([each for each in exact if each[0].row.library], limit * 2 // 3 - len(chosen), source)
    left = limit - len(chosen)
    chosen += spread(near, max(left * 3 // 4, left - len(others)), source)
    return chosen + spread(others, limit - len(chosen), source)


def partners(source: ChoiceSource, fixed: FixedOperand, at: int) -> list[int]:
    """Numbers for the other operand, one of each sign. A dividend is at least as long as its divisor."""
    (operation, number), kind = fixed, fixed[0].operands[1 - at]
    if operation.takes_count and at == 0:
        return [operands.shift_count(source, kind, operation.inputs[0].bits)]
    bits = (kind.bits or UNBOUNDED_BITS) - kind.signed
    least = min(abs(number).bit_length(), bits) if operation.family == "division" else 0
    sizes = [_of_length(source, least + source.below(bits - least + 1)) | 1 for _ in range(2)]
    return [kind.wrap(sizes[0]), kind.wrap(-sizes[1])]


def length_rows(
    source: ChoiceSource, operations: Sequence[Operation], limit: int
) -> list[tuple[Operation, tuple[int, int]]]:
    """A row for each pair of bit lengths, with any signs."""
    divisions = [each for each in operations if each.family == "division"]
    others = [each for each in operations if each.family in ("arithmetic", "comparison") and not each.takes_count]
    chosen = _length_pairs(source, divisions, limit * 2 // 3)
    chosen += _length_pairs(source, others, limit - len(chosen))
    return [
        (each, (_signed(source, each.operands[0], left), _signed(source, each.operands[1], right)))
        for each, left, right in chosen
    ]


def _length_pairs(
    source: ChoiceSource, operations: Sequence[Operation], limit: int
) -> list[tuple[Operation, int, int]]:
    """Operations with two bit lengths. 128-bit types give a million, so they are numbered and not listed."""
    spans = [[(kind.bits or UNBOUNDED_BITS) - kind.signed for kind in each.operands] for each in operations]
    starts, chosen = list(accumulate(map(math.prod, spans), initial=0)), []
    for number in spread(range(starts[-1]), limit, source):
        at = bisect(starts, number) - 1
        left, right = divmod(number - starts[at], spans[at][1])
        chosen.append((operations[at], left + 1, right + 1))
    return chosen


def _of_length(source: ChoiceSource, length: int) -> int:
    return 1 << length - 1 | source.bits(length - 1) if length > 1 else length


def _signed(source: ChoiceSource, kind: IntType, length: int) -> int:
    return _of_length(source, length) * (source.pick((1, -1)) if kind.signed else 1)
