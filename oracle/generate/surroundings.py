"""Composed idioms as the cases of a form: under guards, in loops, as an index, and so on."""

from collections.abc import Iterator
from functools import partial

from oracle.generate import odds, operands, related
from oracle.generate.builder import BuildCase, Builder, DeadEndError, TypedPart, questions
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.composed import module
from oracle.generate.grid import CORNERS, boundaries
from oracle.generate.idioms import chain, condition, idiom, pair
from oracle.generate.loops import counted_loop, tested_loop
from oracle.generate.ranges import turn_to_ranges
from oracle.generate.trees import tree
from oracle.semantics.construct_types import is_listed
from oracle.semantics.statements import FEW_TURNS
from oracle.semantics.typing import promote
from oracle.values import Apply, Expression, Form, IntType, Leaf, Question
from oracle.values.constructs import CHECKED, COUNTED, FIELD, GUARD, LOOP, SWITCH, field_op
from oracle.values.forms import ELEMENTS

_MOST_VARIABLES = 4
_TRIES_OF_A_GUARD = 6


def composed(builder: Builder, most_turns: int = FEW_TURNS) -> TypedPart | Apply:
    """Idioms in the surroundings that the builder's form calls for. Only a recipe makes longer loops than usual."""
    if not builder.grammar.types or not builder.grammar.families.weighted:
        raise DeadEndError
    builder.most_variables = _MOST_VARIABLES
    if builder.form.recipe:
        return module(builder, most_turns)
    return _BY_FORM.get(builder.form.construct or builder.form.shows, _plain)(builder)


def about_ranges(builder: Builder, most_turns: int = FEW_TURNS) -> TypedPart | Apply:
    """The same surroundings, with limited values and built-ins in the place of other idioms."""
    turn_to_ranges(builder)
    return composed(builder, most_turns)


def sampled(catalogue: Catalogue, form: Form, tries: int) -> Iterator[Question]:
    """The statements or small trees in that very form that so many tries give, the same under every seed."""
    build: BuildCase = composed if form.is_statement else partial(tree, sizes=odds.SMALL_TREE_SIZE)
    made = questions(catalogue, form, build, Seeded("easy", form.name), tries)
    return (question for question in made if question.case.form == form.name)


def _start(builder: Builder) -> TypedPart:
    source, kind = builder.source, builder.any_type()
    if not builder.term:
        return builder.variable(kind)
    is_corner = source.chance(odds.CORNER_OPERAND)
    number = source.pick(boundaries(kind)[:CORNERS]) if is_corner else operands.number(source, kind)
    return builder.variable(kind, number if builder.names < builder.most_variables else None)


def _short(builder: Builder) -> TypedPart:
    if not builder.term and builder.source.chance(odds.LONE_OPERATOR):
        return idiom(builder, "Operator", _start(builder))
    return chain(builder, _start(builder), builder.source.pick(odds.FEW_LINKS))


def _plain(builder: Builder) -> TypedPart:
    if builder.source.chance(odds.SHORT_STATEMENT if builder.form.is_statement else odds.SHORT_EXPRESSION):
        return pair(builder, _start(builder))
    return chain(builder, _start(builder), builder.source.pick(odds.LINKS))


def _branch(builder: Builder) -> TypedPart:
    """A condition. Many are one comparison of a variable with a literal of any size."""
    source, part = builder.source, _start(builder)
    if (style := "test" if builder.term else source.pick(odds.CONDITION)) == "pair":
        return builder.truth(pair(builder, part))
    if style == "test":
        return condition(builder, chain(builder, part, source.below(3)))
    number = (
        source.bits(part.kind.bits or 64) if source.chance(odds.FULL_LITERAL) else operands.number(source, part.kind)
    )
    literal = builder.tied_literal(builder.grammar.literal_type(part.kind), part.kind.wrap(number))
    sides = [literal, part] if source.chance(odds.LITERAL_FIRST) else [part, literal]
    return builder.compute(source.pick(odds.COMPARISON), sides)


def _kept(builder: Builder) -> TypedPart:
    """A result to store, often in a place of another type."""
    source, form = builder.source, builder.form
    if form.is_profiled and source.chance(odds.PROFILED_TEST):
        return condition(builder, chain(builder, _start(builder), source.below(2)))
    part, kind = _plain(builder) if form.shares.idioms > 1 else _short(builder), builder.any_type()
    is_converted = source.chance(odds.CONVERTED_RESULT) and builder.grammar.conversions(part.kind, kind)
    return builder.convert(part, kind) if is_converted else part


def _in_fields(builder: Builder) -> TypedPart:
    source, types = builder.source, builder.grammar.types
    plain, widest = builder.spec.default_type.bits or 64, max(kind.bits or 0 for kind in types)
    widths = range(plain + 1, widest + 1) if builder.form.has_wide_fields else range(1, plain + 1)
    if not widths:
        raise DeadEndError

    def stored(part: TypedPart) -> TypedPart:
        bits = source.pick(widths)
        builder.literals += [bits - 1, (1 << bits) - 1]
        field = builder.node(field_op(bits, signed=bool(source.bits(1))), [part])
        if field.kind not in types and field.kind.name not in builder.spec.table.promotion:
            raise DeadEndError
        return field

    builder.place = stored
    kinds = [kind for kind in types if (kind.bits or 0) >= widths[0] and source.bits(1)]
    part = builder.variable(source.pick(kinds or types))
    if source.chance(odds.FIELD_IDIOM):
        part = chain(builder, part, source.pick(odds.FEW_LINKS))
    else:
        part = idiom(builder, "Operator", part)
    return stored(part) if source.chance(odds.FIELD_RESULT) else part


def _as_listed(builder: Builder, part: TypedPart, names: tuple[str, ...]) -> TypedPart:
    if is_listed(builder.spec, part.kind, names):
        return part
    if not (kinds := [kind for kind in builder.grammar.types if is_listed(builder.spec, kind, names)]):
        raise DeadEndError
    return builder.convert(part, builder.source.pick(kinds))


def _index(builder: Builder) -> TypedPart:
    """Large operands that give a small index, as they do only at the right width."""
    source, types, kind = builder.source, builder.grammar.types, builder.any_type()
    part = chain(builder, builder.variable(kind, operands.number(source, kind)), source.below(2))
    kind, wanted = part.kind if part.kind in types else types[0], source.below(ELEMENTS)
    function = source.pick(odds.INDEXING)
    number = {
        "add": wanted - part.value,
        "sub": part.value - wanted,
        "xor": part.value ^ wanted,
        "and": ELEMENTS - 1,
        "rem": wanted + 1,
        "div": part.value // (wanted + 1),
    }[function]
    if source.chance(odds.INDEX_VARIABLE):
        part = builder.compute(function, [part, builder.variable(kind, number)])
    else:
        part = builder.compute(function, [part, builder.literal(builder.grammar.literal_type(kind), number)])
    if not 0 <= part.value < ELEMENTS:
        part = builder.convert(part, kind)
    return _as_listed(builder, part, builder.spec.table.statements.index)


def _switch(builder: Builder) -> Apply:
    """A switch. Close labels make a jump table, and distant ones a search."""
    source, rules = builder.source, builder.spec.table.statements
    value = _as_listed(builder, chain(builder, _start(builder), source.below(2)), rules.switch)
    kind = promote(builder.spec, value.kind) if rules.converts_labels else value.kind
    labels: dict[int, Expression] = {}
    if rules.computes_labels and source.chance(odds.COMPUTED_LABEL):
        builder.has_variables = False
        label = chain(builder, builder.tied_literal(kind), 1)
        builder.has_variables = True
        labels[kind.wrap(label.value)], value = label.expression, builder.variable(kind, label.value)
    first, stride = value.value - source.below(4), source.pick(odds.LABEL_STRIDE)
    numbers = [first + at * stride for at in range(source.below(8) + 1) if not source.chance(odds.LABEL_GAP)]
    numbers += [related.literal(source, kind, [value.value]) for _ in range(source.below(3))]
    if source.chance(odds.TWIN_LABEL):
        numbers.append(value.value ^ 1 << source.pick(odds.TWIN_BIT))
    for number in map(kind.wrap, numbers):
        labels.setdefault(number, builder.literal(kind, number).expression)
    if not labels:
        raise DeadEndError
    return Apply(SWITCH, (value.expression, *labels.values()))


def _discarded(builder: Builder) -> TypedPart | Apply:
    """Operations that may trap: on their edges, or inside idioms whose other operands will bring them there."""
    source, first, function = builder.source, _start(builder), builder.source.pick(odds.TRAPPING)
    second = builder.grammar.count_type(function, first.kind) if function in ("shl", "shr") else first.kind
    part = builder.compute(function, [first, builder.variable(second)])
    if not source.chance(odds.TRAP_ON_AN_EDGE) or not isinstance(part.expression, Apply):
        return chain(builder, part, source.below(2))
    args = list(part.expression.args)
    if isinstance(leaf := args[at := source.below(2)], Leaf):
        kind = builder.spec.types[leaf.type]
        args[at] = builder.literal(kind, source.pick((0, 0, 1, -1, kind.clamp(-1 << 200), kind.bits or 64))).expression
    return Apply(part.expression.op, tuple(args))


def _guarded(builder: Builder) -> TypedPart | Apply:
    """Guards that hold for the first operands, and that test the variables which the result is then made of."""
    source, first, guards = builder.source, _start(builder), []
    builder.literals.append(first.value + source.below(9) - 4)
    for _ in range(source.pick(odds.GUARDS)):
        tested = _start(builder) if source.chance(odds.GUARD_OF_ANOTHER) else source.pick(builder.variables)
        guards.append(
            next((each for _ in range(_TRIES_OF_A_GUARD) if (each := condition(builder, tested)).value), None)
        )
    if source.chance(odds.ONLY_GUARDED_VARIABLES):
        builder.most_variables = builder.names
    result = chain(builder, first, source.pick(odds.FEW_LINKS))
    root = result.expression
    for guard in filter(None, reversed(guards)):
        root = Apply(GUARD, (guard.expression, root, _otherwise(builder, result.kind).expression))
    return root if isinstance(root, Apply) else result


def _otherwise(builder: Builder, kind: IntType) -> TypedPart:
    style = builder.source.pick(odds.OTHERWISE)
    if style in ("zero", "literal") or not builder.spec.is_number(kind):
        return builder.tied_literal(kind, 0 if style == "zero" or kind.bits == 1 else None)
    part = builder.source.pick(builder.variables)
    return builder.convert(chain(builder, part, 1) if style == "idiom" else part, kind)


def _checked(builder: Builder) -> Apply:
    source, ops, usual = builder.source, builder.grammar.ops, builder.any_type()
    if not (functions := [function for function in ("add", "sub", "mul") if function in ops]):
        raise DeadEndError
    left, right, result = (builder.any_type() if source.chance(odds.CHECKED_OTHER_TYPE) else usual for _ in range(3))
    first = builder.variable(left, operands.number(source, left))
    if source.chance(odds.CHECKED_LITERAL):
        second = builder.tied_literal(right)
    else:
        second = builder.variable(right, operands.number(source, right))
    if source.chance(odds.CHECKED_SWAPPED):
        first, second = second, first
    operation = Apply(ops[source.pick(functions)][0], (first.expression, second.expression))
    return Apply(f"{CHECKED}:{result.name}", (operation,))


# By a form's construct, or else by what it shows.
_BY_FORM: dict[str, BuildCase] = {
    "truth": _branch,
    "kept": _kept,
    "element": _index,
    "completion": _discarded,
    FIELD: _in_fields,
    SWITCH: _switch,
    GUARD: _guarded,
    CHECKED: _checked,
    LOOP: tested_loop,
    COUNTED: counted_loop,
}
