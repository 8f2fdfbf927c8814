"""Random operands that reach what a grid misses. `bulk` draws the same kinds as columns."""

from dataclasses import replace

from oracle.generate import odds
from oracle.generate.catalogue import case_of
from oracle.generate.choices import ChoiceSource
from oracle.generate.grid import CORNERS, UNBOUNDED_BITS, boundaries, shift_counts
from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import CARRIED
from oracle.values import Case, Form, IntType
from oracle.values.forms import SIMPLEST


def single(source: ChoiceSource, operation: Operation, form: Form = SIMPLEST) -> Case:
    """One operator on random operands. It may trap or be undefined."""
    return case_of(operation, operands(source, operation), form)


def number(source: ChoiceSource, kind: IntType) -> int:
    """Small, on a boundary, of any bit length, near a power of two, or a run of ones."""
    bits, may_negate = kind.bits or UNBOUNDED_BITS, True
    match source.pick(odds.NUMBER):
        case "length":
            drawn, may_negate = source.bits(source.below(bits) + 1), kind.signed
        case "small":
            drawn, may_negate = source.below(12), kind.signed
        case "corner":
            return source.pick(boundaries(kind)[:CORNERS])
        case "boundary":
            return source.pick(boundaries(kind))
        case "power":
            drawn = (1 << source.below(bits)) + source.pick(odds.NUDGE)
        case "ones":
            drawn = (1 << source.below(bits + 1)) - (1 << source.below(bits))
        case _:
            drawn = source.bits(bits)
    if may_negate and source.bits(1):
        drawn = -drawn
    return drawn if kind.low <= drawn <= kind.high else kind.wrap(drawn)


def shift_count(source: ChoiceSource, kind: IntType, bits: int | None) -> int:
    if source.chance(odds.ODD_COUNT):
        return source.pick(shift_counts(kind, bits))
    count = source.below(bits or UNBOUNDED_BITS)
    return count if count <= kind.high else kind.clamp(count)


def partner(source: ChoiceSource, operation: Operation, left: int) -> int:
    """A last operand for `left`: now and then one that brings the operation to an edge."""
    if operation.row.computes in CARRIED:
        return source.bits(1)
    if operation.takes_count or source.chance(odds.AIMED_PARTNER):
        return aimed_partner(source, operation, left)
    return number(source, operation.operands[-1])


def aimed_partner(source: ChoiceSource, operation: Operation, left: int) -> int:
    """A last operand that brings the operation to an edge, or a count that suits it."""
    kind = operation.operands[-1]
    if operation.takes_count:
        return shift_count(source, kind, operation.inputs[0].bits)
    nudge, function = source.pick(odds.NUDGE), operation.row.computes
    if operation.family == "comparison":
        return kind.wrap(
            left ^ 1 << source.below(kind.bits or 64) if source.chance(odds.ONE_BIT_APART) else left + nudge
        )
    if function == "add":
        return kind.wrap(_edge(source, operation.domain) - left + nudge)
    if function == "sub":
        return kind.wrap(left - _edge(source, operation.domain) + nudge)
    if function == "mul" and left:
        return kind.wrap(_edge(source, operation.domain) // left + nudge)
    return kind.wrap((left >> source.below(kind.bits or 64) if source.chance(odds.SHIFTED_PARTNER) else left) + nudge)


def _edge(source: ChoiceSource, domain: IntType) -> int:
    """A result at which the type, or one of another width, overflows."""
    width = domain.bits if domain.bits and not source.chance(odds.NARROWER_EDGE) else source.pick(odds.EDGE_WIDTH)
    return source.pick((1 << width - 1, -(1 << width - 1), 1 << width)) if domain.signed else 1 << width


def operands(source: ChoiceSource, operation: Operation) -> list[int]:
    if (width := operation.row.width) and source.chance(odds.NARROW_OPERANDS):
        return _narrow_operands(source, operation, width)
    return _operands(source, operation)


def _narrow_operands(source: ChoiceSource, operation: Operation, width: int) -> list[int]:
    """Operands that are drawn for the bits that the operator reads. Some get other bits above those."""
    kinds = operation.operands
    read = tuple(kind if kind.bits and kind.bits <= width else IntType(kind.name, width, kind.signed) for kind in kinds)
    numbers = _operands(source, replace(operation, operands=read))
    return [
        kind.wrap(drawn + (number(source, kind) << width)) if source.chance(odds.HIGH_BITS) else drawn
        for kind, drawn in zip(kinds, numbers, strict=True)
    ]


def _operands(source: ChoiceSource, operation: Operation) -> list[int]:
    numbers = [number(source, kind) for kind in operation.operands[:-1]]
    if not numbers:
        return [_lone(source, operation)]
    numbers.append(partner(source, operation, numbers[0]))
    if operation.family == "division" and numbers[-1] and source.chance(odds.NEAR_MULTIPLE):
        multiple = numbers[0] - numbers[0] % numbers[-1]
        numbers[0] = operation.operands[0].wrap(multiple + source.pick(odds.NUDGE))
    return numbers


def _lone(source: ChoiceSource, operation: Operation) -> int:
    kind = operation.operands[0]
    if operation.target and source.chance(odds.TARGET_EDGE):
        return kind.wrap(source.pick(boundaries(operation.target)[:CORNERS]) + source.pick(odds.NUDGE))
    return number(source, kind)
