"""Short counted loops: a counter of any type and step, and a total."""

from typing import NamedTuple

from oracle.generate import odds, operands, related
from oracle.generate.builder import Builder, DeadEndError, TypedPart
from oracle.generate.choices import ChoiceSource
from oracle.generate.idioms import chain, idiom
from oracle.values import Apply, IntType
from oracle.values.constructs import COUNTED, COUNTER, LOOP, TOTAL

# Upward and downward.
_TESTS = {"strict": ("lt", "gt"), "inclusive": ("le", "ge"), "unequal": ("ne", "ne")}


class _Header(NamedTuple):
    counter: TypedPart
    start: TypedPart
    end: TypedPart
    step: int


def tested_loop(builder: Builder) -> Apply:
    counter, start, end, step = _header(builder)
    if builder.source.chance(odds.VARIABLE_STEP):
        stride = builder.variable(counter.kind, abs(step))
    else:
        stride = builder.tied_literal(builder.grammar.literal_type(counter.kind), abs(step))
    following = builder.compute("add" if step > 0 else "sub", [counter, stride])
    comparison = _TESTS[builder.source.pick(odds.LOOP_TEST)][step < 0]
    test = builder.compute(comparison if comparison in builder.grammar.ops else "ne", [counter, end])
    parts = start, test, builder.convert(following, counter.kind), *_total(builder, counter)
    return Apply(LOOP, tuple(part.expression for part in parts))


def counted_loop(builder: Builder) -> Apply:
    counter, start, end, step = _header(builder)
    leaf = builder.variable if builder.source.chance(odds.VARIABLE_COUNTED_STEP) else builder.tied_literal
    parts = start, end, leaf(counter.kind, step), *_total(builder, counter)
    return Apply(COUNTED, tuple(part.expression for part in parts))


def _number_type(builder: Builder) -> IntType:
    if (kind := builder.any_type()).boolean:
        raise DeadEndError
    return kind


def _step_size(source: ChoiceSource, kind: IntType) -> int:
    if (style := source.pick(odds.STEP)) == "any":
        return abs(operands.number(source, kind)) // 4 + 1
    if style == "power":
        return 1 << source.below(max((kind.bits or 64) - 1, 1))
    return source.pick({"one": [1], "few": range(2, 5), "dozen": range(1, 13), "hundred": range(1, 101)}[style])


def _header(builder: Builder) -> _Header:
    """The header of a loop that runs from anywhere, or up to an edge, between literals or variables."""
    source, kind = builder.source, _number_type(builder)
    step = _step_size(source, kind)
    distance = step * source.pick(odds.TURNS)
    if source.chance(odds.OVERSHOOT):
        distance += source.bits(kind.bits or 64) % step
    if source.chance(odds.DOWNWARD):
        step, distance = -step, -distance
    edge = related.literal(source, kind, ()) if source.chance(odds.FAR_EDGE) else 0
    first = kind.wrap(source.pick((edge, edge - distance)))

    def end(number: int, literal_type: IntType) -> TypedPart:
        is_variable = source.chance(odds.VARIABLE_END)
        return builder.variable(kind, number) if is_variable else builder.tied_literal(literal_type, number)

    if source.chance(odds.DERIVED_ENDS):
        offset = source.below(7) - 3 if source.chance(odds.SMALL_OFFSET) else related.literal(source, kind, ())
        base = builder.variable(
            _number_type(builder) if source.chance(odds.BASE_OF_OTHER_TYPE) else kind, first - offset
        )
        start, last = (_moved(builder, base, by) for by in (offset, offset + distance))
        start = builder.convert(start, kind)
        last = builder.convert(last, kind) if source.chance(odds.CONVERTED_END) else last
    else:
        start, last = end(first, kind), end(kind.wrap(first + distance), builder.grammar.literal_type(kind))
    return _Header(TypedPart(Apply(f"{COUNTER}:{kind.name}", ()), kind, kind.wrap(start.value)), start, last, step)


def _moved(builder: Builder, base: TypedPart, by: int) -> TypedPart:
    if not by:
        return base
    distance = builder.tied_literal(builder.grammar.literal_type(base.kind), abs(by))
    return builder.compute("add" if by > 0 else "sub", [base, distance])


def _total(builder: Builder, counter: TypedPart) -> tuple[TypedPart, TypedPart]:
    """The first value of the total, and its next."""
    source = builder.source
    kind = counter.kind if source.chance(odds.TOTAL_LIKE_COUNTER) else _number_type(builder)
    if (first := source.pick(odds.FIRST_TOTAL)) == "variable":
        initial = builder.convert(builder.variable(kind), kind)
    else:
        initial = builder.tied_literal(kind, {"zero": 0, "one": 1}.get(first))
    total = TypedPart(Apply(f"{TOTAL}:{kind.name}", ()), kind, kind.wrap(initial.value))
    builder.variables.append(counter)
    style = source.pick(odds.TURN)
    builder.is_terse = style == "step"
    term = idiom(builder, "Step", counter) if builder.is_terse else chain(builder, counter, source.below(3))
    if source.chance(odds.CONVERTED_TERM):
        term = idiom(builder, "Cast", term)
    if style != "on_total":
        following = builder.compute(source.pick(odds.GATHERING), [total, term])
    elif source.chance(odds.EXTREME_TOTAL):
        following = idiom(builder, "Extreme", total, term)
    else:
        following = chain(builder, total, 1)
    return initial, builder.convert(following, kind)
