"""Composed idioms as the cases of a form: under guards, in loops, as an index, and so on."""

from collections.abc import Callable
from functools import lru_cache

from oracle.generate import operands, related
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded, Source, pick
from oracle.generate.composing import Composer
from oracle.generate.families import Families, families_with
from oracle.generate.loops import counted_loop, tested_loop
from oracle.generate.typed_parts import DeadEndError, Part, Workshop
from oracle.semantics import expected
from oracle.semantics.construct_types import is_listed
from oracle.semantics.exact import TooLargeError
from oracle.semantics.observations import ELEMENTS, observe
from oracle.semantics.typing import promote
from oracle.values import Apply, Expression, Form, IntType, Leaf, Outcome, Question, Value
from oracle.values.cases import case_in, is_single, nodes
from oracle.values.constructs import CHECKED, COUNTED, FIELD, GUARD, LOOP, SWITCH, field_op

_LENGTHS = (1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4)
_SHORT = (1, 1, 2)
_TRIES_AN_EASY_CASE = 12


class Composition:
    """Makes the cases of one form."""

    def __init__(self, catalogue: Catalogue, form: Form) -> None:
        self._form, (self._workshop, self._families) = form, _tools(catalogue)
        self.is_barren = not self._workshop.types or not self._families.weighted

    def question(self, source: Source) -> Question | None:
        """A case with a value or a trap, or None where the choices led nowhere."""
        form, spec = self._form, self._workshop.spec
        composer = Composer(self._workshop, self._families, source)
        try:
            made = (_BUILDERS.get(form.construct or form.shows) or _plain)(composer, form)
            root = made.expression if isinstance(made, Part) else made
            if not isinstance(root, Apply):
                return None
            case = case_in(form, root)
            # Its value is known already, but a single operation needs its rule too.
            if isinstance(made, Part) and not form.construct and not is_single(case):
                outcome = observe(spec, case, Outcome("value", (Value(made.kind.name, made.value),)))
            else:
                outcome = expected(spec, case)
        except (DeadEndError, TooLargeError):
            return None
        return Question(case, outcome) if outcome.kind in ("value", "trap") else None


@lru_cache(maxsize=4)
def _tools(catalogue: Catalogue) -> tuple[Workshop, Families]:
    """All the forms of a check share them."""
    workshop = Workshop(catalogue)
    return workshop, families_with(workshop.ops)


def sampled(catalogue: Catalogue, form: Form, tries: int) -> list[Question]:
    """The cases that so many tries give, the same under every seed."""
    composition, source = Composition(catalogue, form), Seeded("easy", form.name)
    return list(filter(None, (composition.question(source) for _ in range(0 if composition.is_barren else tries))))


def easy_statements(catalogue: Catalogue, form: Form, count: int) -> list[Question]:
    """Small cases that have a value, the same under every seed."""
    with_values = [each for each in sampled(catalogue, form, _TRIES_AN_EASY_CASE * count) if each.expected.values]
    return sorted(with_values, key=lambda question: len(list(nodes(question.case.expression))))[:count]


def _start(composer: Composer) -> Part:
    return composer.variable(composer.workshop.kind(composer.source))


def _short(composer: Composer) -> Part:
    if composer.source.below(3) == 0:
        return composer.idiom("Operator", _start(composer))
    return composer.chain(_start(composer), pick(composer.source, _SHORT))


def _plain(composer: Composer, form: Form) -> Part:
    if composer.source.below(12) < (4 if form.is_statement else 9):
        return composer.pair(_start(composer))
    return composer.chain(_start(composer), pick(composer.source, _LENGTHS))


def _condition(composer: Composer, form: Form) -> Part:
    """Many are one comparison of a variable with a literal of any size."""
    source, part = composer.source, _start(composer)
    if (style := source.below(8)) < 3:
        number = operands.number(source, part.kind) if source.below(2) else source.bits(part.kind.bits or 64)
        sides = [part, composer.literal(composer.workshop.literal_kind(part.kind), part.kind.wrap(number))]
        function = pick(source, ("lt", "le", "gt", "ge", "lt", "gt", "eq", "ne"))
        return composer.workshop.compute(source, function, sides[:: pick(source, (1, 1, 1, -1))])
    if style < 5:
        return composer.workshop.truth(source, composer.pair(part))
    return composer.test(composer.chain(part, source.below(3)))


def _kept(composer: Composer, form: Form) -> Part:
    """Half the results go to a place of another type."""
    source = composer.source
    if form.is_profiled and source.below(2):
        return composer.test(composer.chain(_start(composer), source.below(2)))
    part = _plain(composer, form) if form.shares.idioms > 1 else _short(composer)
    kind = composer.workshop.kind(source)
    is_converted = source.below(2) and composer.workshop.can_convert(part.kind, kind)
    return composer.workshop.convert(source, part, kind) if is_converted else part


def _in_fields(composer: Composer, form: Form) -> Part:
    source, workshop = composer.source, composer.workshop
    plain, widest = workshop.spec.default_type.bits or 64, max(kind.bits or 0 for kind in workshop.types)
    widths = range(plain + 1, widest + 1) if form.has_wide_fields else range(1, plain + 1)
    if not widths:
        raise DeadEndError

    def stored(part: Part) -> Part:
        bits = pick(source, widths)
        composer.literals += [bits - 1, (1 << bits) - 1]
        field = workshop.node(field_op(bits, signed=bool(source.below(2))), [part])
        if field.kind not in workshop.types and field.kind.name not in workshop.spec.table.promotion:
            raise DeadEndError
        return field

    composer.place = lambda leaf: stored(Part(leaf, workshop.spec.types[leaf.type], leaf.value))
    kinds = [kind for kind in workshop.types if (kind.bits or 0) >= widths[0] and source.below(2)]
    first = composer.variable(pick(source, kinds or workshop.types))
    part = composer.chain(first, pick(source, _SHORT)) if source.below(2) else composer.idiom("Operator", first)
    return stored(part) if source.below(2) else part


def _as_listed(composer: Composer, part: Part, names: tuple[str, ...]) -> Part:
    workshop = composer.workshop
    if is_listed(workshop.spec, part.kind, names):
        return part
    if not (kinds := [kind for kind in workshop.types if is_listed(workshop.spec, kind, names)]):
        raise DeadEndError
    return workshop.convert(composer.source, part, pick(composer.source, kinds))


def _index(composer: Composer, form: Form) -> Part:
    """Large operands that give a small index, as they do only at the right width."""
    source, workshop = composer.source, composer.workshop
    kind = workshop.kind(source)
    part = composer.chain(composer.variable(kind, operands.number(source, kind)), source.below(2))
    kind, wanted = part.kind if part.kind in workshop.types else workshop.types[0], source.below(ELEMENTS)
    function, number = pick(
        source,
        [
            *[("add", wanted - part.value), ("sub", part.value - wanted)] * 2,
            ("xor", part.value ^ wanted),
            ("and", ELEMENTS - 1),
            ("rem", wanted + 1),
            ("div", part.value // (wanted + 1)),
        ],
    )
    other = (
        composer.variable(kind, number) if source.below(2) else composer.literal(workshop.literal_kind(kind), number)
    )
    part = workshop.compute(source, function, [part, other])
    if not 0 <= part.value < ELEMENTS:
        part = workshop.convert(source, part, kind)
    return _as_listed(composer, part, workshop.spec.table.statements.index)


def _switch(composer: Composer, form: Form) -> Apply:
    """Close labels make a jump table, and distant ones a search."""
    source, workshop, rules = composer.source, composer.workshop, composer.workshop.spec.table.statements
    value = _as_listed(composer, composer.chain(_start(composer), source.below(2)), rules.switch)
    kind = promote(workshop.spec, value.kind) if rules.converts_labels else value.kind
    labels: dict[int, Expression] = {}
    if rules.computes_labels and source.below(3) == 0:
        composer.is_constant = True
        label = composer.chain(composer.literal(kind), 1)
        composer.is_constant = False
        labels[kind.wrap(label.value)], value = label.expression, composer.variable(kind, label.value)
    first, stride = value.value - source.below(4), pick(source, (1, 1, 1, 2, 4, 0))
    numbers = [first + at * stride for at in range(source.below(8) + 1) if source.below(6)]
    numbers += [related.literal(source, kind, [value.value]) for _ in range(source.below(3))]
    numbers += [value.value ^ 1 << pick(source, (7, 8, 16, 31, 32, 63))] * source.below(2)
    for number in map(kind.wrap, numbers):
        labels.setdefault(number, workshop.literal(kind, number).expression)
    if not labels:
        raise DeadEndError
    return Apply(SWITCH, (value.expression, *labels.values()))


def _discarded(composer: Composer, form: Form) -> Part | Apply:
    """Operations that may trap: on their edges, or inside idioms whose other operands will bring them there."""
    source, workshop = composer.source, composer.workshop
    first, function = _start(composer), pick(source, ("div", "rem", "div", "rem", "shl", "shr", "add", "mul"))
    second = composer.variable(
        workshop.count_kind(function, first.kind) if function in workshop.ops.keys() & {"shl", "shr"} else first.kind
    )
    part = workshop.compute(source, function, [first, second])
    if source.below(2) or not isinstance(part.expression, Apply):
        return composer.chain(part, source.below(2))
    args = list(part.expression.args)
    if isinstance(leaf := args[at := source.below(2)], Leaf):
        kind = workshop.spec.types[leaf.type]
        args[at] = workshop.literal(
            kind, pick(source, (0, 0, 1, -1, kind.clamp(-1 << 200), kind.bits or 64))
        ).expression
    return Apply(part.expression.op, tuple(args))


def _guarded(composer: Composer, form: Form) -> Apply:
    """The guards hold for the first operands, and test the variables that the result is then made of."""
    source, first, guards = composer.source, _start(composer), []
    composer.literals.append(first.value + source.below(9) - 4)
    for _ in range(pick(source, (1, 1, 2, 2, 3))):
        tested = _start(composer) if source.below(5) == 0 else pick(source, composer.variables)
        guards.append(next((each for _ in range(6) if (each := composer.test(tested)).value), None))
    composer.is_closed = bool(source.below(4))
    result = composer.chain(first, pick(source, _SHORT))
    root = result.expression
    for guard in filter(None, reversed(guards)):
        root = Apply(GUARD, (guard.expression, root, _otherwise(composer, result.kind).expression))
    if not isinstance(root, Apply):
        raise DeadEndError
    return root


def _otherwise(composer: Composer, kind: IntType) -> Part:
    source, style = composer.source, composer.source.below(4)
    if style < 2 or not composer.workshop.spec.is_number(kind):
        return composer.literal(kind, None if style and kind.bits != 1 else 0)
    part = composer.chain(pick(source, composer.variables), style - 2)
    return composer.workshop.convert(source, part, kind)


def _checked(composer: Composer, form: Form) -> Apply:
    source, workshop = composer.source, composer.workshop
    functions = [function for function in ("add", "sub", "mul") if function in workshop.ops]
    if not functions:
        raise DeadEndError
    kinds = [workshop.kind(source)] * 3
    kinds = [kind if source.below(3) else workshop.kind(source) for kind in kinds]
    first = composer.variable(kinds[0], operands.number(source, kinds[0]))
    second = (
        composer.variable(kinds[1], operands.number(source, kinds[1]))
        if source.below(3)
        else composer.literal(kinds[1])
    )
    args = (first.expression, second.expression)[:: pick(source, (1, 1, -1))]
    return Apply(f"{CHECKED}:{kinds[2].name}", (Apply(workshop.ops[pick(source, functions)][0], args),))


# By a form's construct, or else by what it shows.
_BUILDERS: dict[str, Callable[[Composer, Form], Part | Apply]] = {
    "truth": _condition,
    "kept": _kept,
    "element": _index,
    "completion": _discarded,
    FIELD: _in_fields,
    SWITCH: _switch,
    GUARD: _guarded,
    CHECKED: _checked,
    LOOP: lambda composer, form: tested_loop(composer),
    COUNTED: lambda composer, form: counted_loop(composer),
}
