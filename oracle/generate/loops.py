"""Short counted loops: a counter of any type and step, and a total."""

from typing import NamedTuple

from oracle.generate import operands, related
from oracle.generate.choices import pick
from oracle.generate.composing import Composer
from oracle.generate.typed_parts import DeadEndError, Part
from oracle.values import Apply, IntType
from oracle.values.constructs import COUNTED, COUNTER, LOOP, TOTAL

_TURNS = (0, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 16, 17, 33)
_GATHERING = ("add", "add", "add", "xor", "xor", "sub", "or", "and", "mul")


class _Course(NamedTuple):
    counter: Part
    start: Part
    end: Part
    step: int


def tested_loop(composer: Composer) -> Apply:
    source, workshop = composer.source, composer.workshop
    counter, start, end, step = _course(composer)
    kind = workshop.literal_kind(counter.kind)
    stride = composer.literal(kind, abs(step)) if source.below(6) else composer.variable(counter.kind, abs(step))
    following = workshop.compute(source, "add" if step > 0 else "sub", [counter, stride])
    comparison = pick(source, ("lt", "lt", "le", "ne") if step > 0 else ("gt", "gt", "ge", "ne"))
    test = workshop.compute(source, comparison if comparison in workshop.ops else "ne", [counter, end])
    parts = start, test, workshop.convert(source, following, counter.kind), *_total(composer, counter)
    return Apply(LOOP, tuple(part.expression for part in parts))


def counted_loop(composer: Composer) -> Apply:
    source = composer.source
    counter, start, end, step = _course(composer)
    stride = composer.literal(counter.kind, step) if source.below(4) else composer.variable(counter.kind, step)
    parts = start, end, stride, *_total(composer, counter)
    return Apply(COUNTED, tuple(part.expression for part in parts))


def _number_kind(composer: Composer) -> IntType:
    if (kind := composer.workshop.kind(composer.source)).boolean:
        raise DeadEndError
    return kind


def _course(composer: Composer) -> _Course:
    """From anywhere, or up to an edge of the type. The ends are literals, variables, or both made from one variable."""
    source, workshop, kind = composer.source, composer.workshop, _number_kind(composer)
    bits = kind.bits or 64
    size = pick(
        source, (1, 1, 1, 1, 2, 3, 4, source.below(12) + 1, source.below(100) + 1, 1 << source.below(max(bits - 1, 1)))
    )
    size = size if source.below(8) else abs(operands.number(source, kind)) // 4 + 1
    step = size if source.below(3) else -size
    distance = step * pick(source, _TURNS) + (source.bits(bits) % size if source.below(3) == 0 else 0) * (step // size)
    edge = related.literal(source, kind, ()) if source.below(2) else 0
    first = kind.wrap(edge if source.below(2) else edge - distance)

    def end(number: int, its_kind: IntType) -> Part:
        return composer.literal(its_kind, number) if source.below(2) else composer.variable(kind, number)

    if source.below(3):
        start, last = end(first, kind), end(kind.wrap(first + distance), workshop.literal_kind(kind))
    else:
        offset = source.below(7) - 3 if source.below(2) else related.literal(source, kind, ())
        base = composer.variable(kind if source.below(3) else _number_kind(composer), first - offset)
        start, last = (_moved(composer, base, by) for by in (offset, offset + distance))
        start = workshop.convert(source, start, kind)
        last = workshop.convert(source, last, kind) if source.below(2) else last
    return _Course(Part(Apply(f"{COUNTER}:{kind.name}", ()), kind, kind.wrap(start.value)), start, last, step)


def _moved(composer: Composer, base: Part, by: int) -> Part:
    if not by:
        return base
    distance = composer.literal(composer.workshop.literal_kind(base.kind), abs(by))
    return composer.workshop.compute(composer.source, "add" if by > 0 else "sub", [base, distance])


def _total(composer: Composer, counter: Part) -> tuple[Part, Part]:
    """Its first value, and its next."""
    source, workshop = composer.source, composer.workshop
    kind = counter.kind if source.below(3) == 0 else _number_kind(composer)
    initial = composer.literal(kind, pick(source, (0, 0, 1, None))) if source.below(4) else composer.variable(kind)
    initial = workshop.convert(source, initial, kind)
    total = Part(Apply(f"{TOTAL}:{kind.name}", ()), kind, kind.wrap(initial.value))
    composer.variables.append(counter)
    style = source.below(8)
    composer.is_small = style < 4
    term = composer.idiom("Step", counter) if composer.is_small else composer.chain(counter, source.below(3))
    if source.below(2) == 0:
        term = composer.idiom("Cast", term)
    if style == 7:
        following = composer.chain(total, 1) if source.below(2) else composer.idiom("Extreme", total, term)
    else:
        following = workshop.compute(source, pick(source, _GATHERING), [total, term])
    return initial, workshop.convert(source, following, kind)
