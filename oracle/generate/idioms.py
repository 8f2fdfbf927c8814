"""Composed idioms: one idiom of `families.yaml` fills the holes of another, with literals that are tied together."""

from collections.abc import Callable, Sequence

from oracle.generate import odds, related
from oracle.generate.builder import Builder, DeadEndError, TypedPart
from oracle.generate.families import CONVERSIONS, Idiom
from oracle.semantics.exact import EXACT
from oracle.spec.vocabulary import FUNCTIONS
from oracle.values import Apply, IntType

_TRIES = 4
_MOST_DEPTH = 2
_HOLES = ("x", "y", "z")
_MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}
_MIRRORED |= {function: function for function in ("add", "mul", "and", "or", "xor", "eq", "ne")}
_COUNTING = frozenset({"shl", "shr", "ushr", "rotl", "rotr"})
_SIBLINGS = {
    function: group.split()
    for group in ("add sub", "and or xor", "lt le gt ge eq ne", "shl shr", "div rem", "land lor", "neg not")
    for function in group.split()
}
# What a programmer would work out by hand.
_FOLDED = frozenset({"not", "neg", "sub", "add", "and"})

# A literal stays a bare number until its neighbour gives it a type.
_Operand = TypedPart | int


def chain(builder: Builder, part: TypedPart, length: int) -> TypedPart:
    """The part under that many idioms, each in a hole of the next."""
    if builder.term:
        return builder.term(part, builder.variable)
    source, families, used = builder.source, builder.grammar.families.weighted, list[str]()
    for _ in range(length if families else 0):
        used.append(used[-2] if len(used) > 1 and source.chance(odds.FAMILY_AGAIN) else source.pick(families))
        part = idiom(builder, used[-1], part)
    return part


def pair(builder: Builder, part: TypedPart) -> TypedPart:
    """A simple idiom or a conversion under one further operator, or else one idiom as it is usually written."""
    if builder.term:
        return builder.term(part, builder.variable)
    builder.is_terse = True
    for family in builder.source.pick(odds.PAIR):
        if family in builder.grammar.families.patterns:
            part = idiom(builder, family, part)
    return part


def condition(builder: Builder, part: TypedPart) -> TypedPart:
    """A test of the part."""
    if builder.term and _is_test(builder, part):
        return part
    names = [name for name in odds.TEST if name in builder.grammar.families.patterns]
    return builder.truth(idiom(builder, builder.source.pick(names), part) if names else part)


def idiom(builder: Builder, family: str, *parts: TypedPart, depth: int = 0) -> TypedPart:
    """An idiom of the family, with the parts in its first holes."""
    source, grammar = builder.source, builder.grammar
    kind = parts[0].kind if parts[0].kind in grammar.types else builder.any_type()
    take_back = builder.checkpoint()
    for _ in range(_TRIES):
        bits = builder.drawn_as(grammar.literal_type(kind) if source.chance(odds.PROMOTED_WIDTH) else kind).bits or 64
        instance = _Instance(builder, kind, max(bits, 2), depth, parts)
        try:
            made = instance.typed(instance.of_family(family), kind)
            is_wider = not builder.is_terse and not kind.contains(made.kind) and not _is_test(builder, made)
            if is_wider and source.chance(odds.CAST_BACK):
                made = instance.converted("own", made)
        except DeadEndError:
            take_back()
        else:
            builder.idiom_operands.append(parts[0])
            return made
    raise DeadEndError


def on_operands(builder: Builder, family: str, kind: IntType, operand: Callable[[], TypedPart]) -> TypedPart:
    """An idiom of the family on that type, whose holes `operand` fills."""
    instance = _Instance(builder, kind, max(builder.drawn_as(kind).bits or 64, 2), 0, (), operand)
    return instance.typed(instance.of_family(family), kind)


def _is_test(builder: Builder, part: TypedPart) -> bool:
    expression = part.expression
    return isinstance(expression, Apply) and builder.spec.function(expression.op).family in ("comparison", "logical")


class _Instance:
    """One use of an idiom. Each hole and each named literal stays the same throughout it."""

    def __init__(
        self,
        builder: Builder,
        kind: IntType,
        bits: int,
        depth: int,
        holes: Sequence[_Operand],
        operand: Callable[[], TypedPart] | None = None,
    ) -> None:
        self._builder, self._source, self._grammar = builder, builder.source, builder.grammar
        self._kind, self._bits, self._depth, self._operand = kind, bits, depth, operand
        # A keyword makes zip three times as slow.
        self._bound: dict[str, _Operand] = dict(zip(_HOLES, holes))  # noqa: B905
        self._heads: dict[tuple[str, ...], str] = {}

    def of_family(self, family: str) -> _Operand:
        if not (patterns := self._grammar.families.patterns.get(family)):
            raise DeadEndError
        return self._build(self._source.pick(patterns))

    def _build(self, pattern: Idiom) -> _Operand:
        source, (heads, inner) = self._source, pattern
        head = heads[0]
        if len(heads) > 1:
            if heads not in self._heads or source.chance(odds.OTHER_HEAD):
                self._heads[heads] = source.pick(heads)
            head = self._heads[heads]
        if not inner:
            if head not in self._bound:
                self._bound[head] = self._hole(head) if head in "xyzt" else self._number(head)
            return self._bound[head]
        args = list(map(self._build, inner))
        if head in CONVERSIONS:
            return self.converted(head, self.typed(args[0], self._kind))
        if head not in FUNCTIONS:
            return _Instance(self._builder, self._kind, self._bits, self._depth, args).of_family(head)
        if not self._builder.is_terse and source.chance(odds.NEAR_MISS):
            head = self._near_miss(head, args)
        if head in _MIRRORED and source.chance(odds.SWAPPED):
            head, args = _MIRRORED[head], args[::-1]
        return self._compute(head, args)

    def _near_miss(self, function: str, args: list[_Operand]) -> str:
        """Gives another operator, or else changes one of the `args`: a literal by one, or an operand's type."""
        source = self._source
        if source.chance(odds.SIBLING_OPERATOR):
            return source.pick(_SIBLINGS.get(function, [function]))
        arg = args[at := source.below(len(args))]
        args[at] = arg + source.pick((1, -1)) if isinstance(arg, int) else self.converted("any", arg)
        return function

    def _compute(self, function: str, args: Sequence[_Operand]) -> _Operand:
        if function in _FOLDED and TypedPart not in map(type, args):
            return int(EXACT[function](*args))
        if function in _COUNTING:
            shifted = args[0].kind if isinstance(args[0], TypedPart) else self._kind
            count = self._grammar.count_type(function, self._grammar.literal_type(shifted))
            parts = [self.typed(args[0], shifted), self.typed(args[1], count, is_exact=True)]
            return self._builder.compute(function, parts)
        beside = self._kind
        for arg in args[1:] if function == "cond" else args:
            if isinstance(arg, TypedPart):
                beside = arg.kind
                break
        parts = [arg if isinstance(arg, TypedPart) else self.typed(arg, beside) for arg in args]
        if function == "add" and parts[0] is parts[1]:
            self._builder.literals.append(2)
        return self._builder.compute(function, parts)

    def typed(self, arg: _Operand, beside: IntType, *, is_exact: bool = False) -> TypedPart:
        """A part as it is, and a number as a literal that suits its neighbour. Where types mix, some have another."""
        if isinstance(arg, TypedPart):
            return arg
        builder, literal_type = self._builder, self._grammar.literal_type
        kind = beside if is_exact else literal_type(beside)
        if builder.spec.table.promotion and (style := self._source.pick(odds.LITERAL_TYPE)) != "neighbour":
            other = literal_type(builder.any_type() if style == "any" else builder.spec.default_type)
            kind = other if other.holds(arg) else kind
        return builder.literal(kind, arg)

    def _hole(self, name: str) -> TypedPart:
        """A condition for `t`. Else a part that is already there, a variable, or another idiom."""
        builder, source, first_hole = self._builder, self._source, self._bound.get("x")
        if self._operand:
            return self._operand()
        if name == "t":
            tested = self._hole("y") if source.chance(odds.TEST_OF_ANOTHER) else self._bound["x"]
            return condition(builder, self.typed(tested, self._kind))
        if builder.is_terse:
            style = source.pick(odds.SHORT_HOLE)
            first = builder.variables[0] if builder.variables else builder.variable(self._kind)
            if style == "first" and first != first_hole:
                return first
            return builder.variable(builder.any_type() if style == "any_type" else first.kind)
        style = source.pick(odds.HOLE)
        if style in ("any_part", "other_part") and (known := [*builder.idiom_operands * 2, *builder.variables]):
            part = source.pick(known)
            if style == "any_part" or part != first_hole:
                return part
        part = builder.variable(builder.any_type() if source.chance(odds.OTHER_TYPE) else self._kind)
        if style == "idiom" and self._depth < _MOST_DEPTH and (families := self._grammar.families.weighted):
            part = source.pick([*[part] * odds.NEW_INNER_VARIABLE, *builder.variables])
            return idiom(builder, source.pick(families), part, depth=self._depth + 1)
        return part

    def _number(self, name: str) -> int:
        """The literal of that name in `families.yaml`."""
        builder, source, kind, bits = self._builder, self._source, self._kind, self._bits
        if builder.is_terse and name in ("n", "k", "p", "q"):
            widths = [each.kind.bits or 64 for each in (*builder.variables, *builder.idiom_operands)]
            number = related.round_number(source, name, IntType("", bits, kind.signed), widths, builder.literals)
        elif name in ("n", "m"):
            is_wider = kind.boolean or source.chance(odds.WIDER_LITERAL)
            drawn_as = builder.drawn_as(self._grammar.literal_type(kind) if is_wider else kind)
            number = related.literal(source, drawn_as, builder.literals)
        elif name in ("k", "j"):
            number = related.count(source, bits, builder.literals)
        elif name in ("p", "q"):
            # A whole width is a power too, in the wider type in which the idiom may be computed.
            power = 1 << (source.pick((8, 16, bits)) if source.chance(odds.WIDTH_AS_POWER) else self._named("k"))
            number = power if name == "p" else power - 1
        elif name == "nm":
            number = self._named("n") * source.pick(odds.MULTIPLE)
        elif name == "w-k":
            return bits - self._named("k")
        elif name in ("lo", "hi"):
            edges = IntType("", bits, kind.signed)
            return int(edges.low if name == "lo" else edges.high)
        else:
            return {"w": bits, "w-1": bits - 1, "h": bits // 2}.get(name) or int(name)
        builder.literals.append(number)
        return number

    def _named(self, name: str) -> int:
        number = self._build(Idiom((name,)))
        assert isinstance(number, int)
        return number

    def converted(self, name: str, part: TypedPart) -> TypedPart:
        """The part under a conversion of `families.yaml`, or as it is where the language has none such."""
        if not (kinds := self._grammar.targets(name, self._kind, part.kind)):
            return part
        if (literals := self._builder.literals) and self._source.chance(odds.TIED_CONVERSION):
            tied = [k for k in kinds if k.bits and not {k.bits, 1 << k.bits, (1 << k.bits) - 1}.isdisjoint(literals)]
            kinds = tied or kinds
        return self._builder.convert(part, self._source.pick(kinds))
