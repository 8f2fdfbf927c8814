"""Composed idioms: one idiom fills the holes of another, with literals that are tied to each other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from oracle.generate import operands, related
from oracle.generate.choices import Source, pick
from oracle.generate.families import CONVERSIONS, Families, Pattern
from oracle.generate.typed_parts import DeadEndError, Part, Workshop
from oracle.spec.vocabulary import FUNCTIONS
from oracle.values import IntType, Leaf
from oracle.values.cases import VARIABLE_NAMES

_MOST_VARIABLES = 4
_TRIES = 4
_HOLES = ("x", "y", "z")
_COMMUTING = frozenset({"add", "mul", "and", "or", "xor", "eq", "ne"})
_MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}
_COUNTING = frozenset({"shl", "shr", "ushr", "rotl", "rotr"})
_SIBLINGS = {
    function: group.split()
    for group in ("add sub", "and or xor", "lt le gt ge eq ne", "shl shr", "div rem", "land lor", "neg not")
    for function in group.split()
}
_TESTS = ("Comparison", "Comparison", "Comparison", "Range", "BitTest")
_PAIRS = (*[("Inner", "Outer")] * 6, *[("Cast", "Inner", "Outer")] * 3, *[("Cast", "Outer")] * 2, ("Whole",))
# One node in so many is a near miss: what an optimiser must not take for the idiom.
_MISS = 24


@dataclass(slots=True)
class _Instance:
    """One use of an idiom. A literal stays a bare number until its neighbour gives it a type."""

    kind: IntType
    bits: int
    depth: int
    bound: dict[str, Part | int] = field(default_factory=dict)
    chosen: dict[tuple[str, ...], str] = field(default_factory=dict)


class Composer:
    """Composes the parts of one case. `place` may put each new variable somewhere, such as in a bit-field."""

    def __init__(self, workshop: Workshop, families: Families, source: Source) -> None:
        self.workshop, self.source, self._families = workshop, source, families
        self.variables: list[Part] = []
        self.literals: list[int] = []
        self.place: Callable[[Leaf], Part] | None = None
        self.is_constant = False
        self.is_small = False
        """Then holes are plain variables, literals are round, and there are no near misses."""
        self.is_closed = False
        """Then it makes no more variables."""
        self._named = 0
        self._made: list[Part] = []

    def variable(self, kind: IntType, number: int | None = None) -> Part:
        """A new one while there is room. Its first value is often small, so that few idioms overflow on it."""
        source = self.source
        if self.is_constant:
            return self.literal(kind, number)
        if self.variables and (self.is_closed or self._named == _MOST_VARIABLES) and number is None:
            return pick(source, self.variables)
        if self._named == _MOST_VARIABLES:
            raise DeadEndError
        if number is None:
            number = kind.wrap(source.below(12) + 1) if source.below(2) else operands.number(source, kind)
        leaf = Leaf(kind.name, kind.wrap(number), VARIABLE_NAMES[self._named])
        self._named += 1
        self.variables.append(self.place(leaf) if self.place else Part(leaf, kind, leaf.value))
        return self.variables[-1]

    def literal(self, kind: IntType, number: int | None = None) -> Part:
        self.literals.append(related.literal(self.source, kind, self.literals) if number is None else number)
        return self.workshop.literal(kind, self.literals[-1])

    def chain(self, part: Part, length: int) -> Part:
        """The part under that many idioms, each in a hole of the next.

        A family often comes again two links on, since optimisers move an operation past another to merge it.
        """
        used: list[str] = []
        for _ in range(length if self._families.weighted else 0):
            comes_again = len(used) > 1 and self.source.below(3) == 0
            used.append(used[-2] if comes_again else pick(self.source, self._families.weighted))
            part = self.idiom(used[-1], part)
        return part

    def pair(self, part: Part) -> Part:
        """A simple idiom or a conversion under one further operator, or else one idiom as it is usually written."""
        self.is_small = True
        for family in pick(self.source, _PAIRS):
            part = self.idiom(family, part) if family in self._families.patterns else part
        return part

    def test(self, *parts: Part) -> Part:
        names = [name for name in _TESTS if name in self._families.patterns]
        return self.workshop.truth(self.source, self.idiom(pick(self.source, names), *parts) if names else parts[0])

    def idiom(self, family: str, *parts: Part, depth: int = 0) -> Part:
        """The parts fill its first holes."""
        source, workshop = self.source, self.workshop
        kind = parts[0].kind if parts[0].kind in workshop.types else workshop.kind(source)
        for _ in range(_TRIES if family in self._families.patterns else 0):
            bits = (kind if source.below(5) else workshop.literal_kind(kind)).bits or 64
            instance = _Instance(kind, max(bits, 2), depth, dict(zip(_HOLES, parts, strict=False)))
            kept = len(self.variables), self._named, len(self.literals), len(self._made)
            try:
                made = self._typed(self._build(pick(source, self._families.patterns[family]), instance), kind)
                # C computes narrow types as int, and programs then cast back.
                is_wider = not kind.contains(made.kind) and not workshop.is_test(made)
                if is_wider and not self.is_small and source.below(3) == 0:
                    made = self._convert("own", made, instance)
            except DeadEndError:
                del self.variables[kept[0] :], self.literals[kept[2] :], self._made[kept[3] :]
                self._named = kept[1]
            else:
                self._made.append(parts[0])
                return made
        raise DeadEndError

    def _build(self, pattern: Pattern, instance: _Instance) -> Part | int:
        source = self.source
        head = pattern.heads[0]
        if len(pattern.heads) > 1:
            if pattern.heads not in instance.chosen or source.below(3) == 0:
                instance.chosen[pattern.heads] = pick(source, pattern.heads)
            head = instance.chosen[pattern.heads]
        if not pattern.args:
            if head not in instance.bound:
                instance.bound[head] = self._hole(head, instance) if head in "xyzt" else self._number(head, instance)
            return instance.bound[head]
        args = [self._build(arg, instance) for arg in pattern.args]
        if head in CONVERSIONS:
            return self._convert(head, self._typed(args[0], instance.kind), instance)
        if head not in FUNCTIONS:
            inner = _Instance(instance.kind, instance.bits, instance.depth, dict(zip(_HOLES, args, strict=False)))
            return self._build(pick(source, self._families.patterns[head]), inner)
        if not self.is_small and source.below(_MISS) == 0:
            head, args = self._near_miss(head, args, instance)
        if len(args) == 2 and (head in _COMMUTING or head in _MIRRORED) and source.below(8) == 0:
            head, args = _MIRRORED.get(head, head), args[::-1]
        return self._compute(head, args, instance)

    def _near_miss(self, function: str, args: list[Part | int], instance: _Instance) -> tuple[str, list[Part | int]]:
        """Another operator, a literal that is off by one, or an operand in another type."""
        source, at = self.source, self.source.below(len(args))
        if source.below(3) == 0:
            return pick(source, _SIBLINGS.get(function, [function])), args
        arg = args[at]
        args[at] = arg + pick(source, (1, -1)) if isinstance(arg, int) else self._convert("any", arg, instance)
        return function, args

    def _compute(self, function: str, args: Sequence[Part | int], instance: _Instance) -> Part | int:
        source, workshop = self.source, self.workshop
        if Part not in map(type, args) and (folded := _folded(function, args)) is not None:
            return folded
        beside = instance.kind
        for arg in args[function == "cond" : 1 if function in _COUNTING else None]:
            if not isinstance(arg, int):
                beside = arg.kind
                break
        if function in _COUNTING:
            count = workshop.count_kind(function, workshop.literal_kind(beside))
            parts = [self._typed(args[0], beside), self._typed(args[1], count, is_exact=True)]
        else:
            parts = [self._typed(arg, beside) if isinstance(arg, int) else arg for arg in args]
        if function == "add" and parts[0] == parts[1]:
            self.literals.append(2)
        return workshop.compute(source, function, parts)

    def _typed(self, arg: Part | int, beside: IntType, *, is_exact: bool = False) -> Part:
        """Where types mix, a literal is often a plain one, and now and then of any type."""
        if not isinstance(arg, int):
            return arg
        workshop, plain = self.workshop, self.workshop.spec.default_type
        kind = beside if is_exact else workshop.literal_kind(beside)
        if workshop.spec.table.promotion and (style := self.source.below(12)) < 3:
            other = workshop.literal_kind(workshop.kind(self.source) if style == 0 else plain)
            kind = other if other.holds(arg) else kind
        return workshop.literal(kind, arg)

    def _hole(self, name: str, instance: _Instance) -> Part:
        """A part that is already there, a variable, or another idiom."""
        source, style = self.source, self.source.below(16)
        if name == "t":
            tested = instance.bound["x"] if style < 8 else self._hole("y", instance)
            return self.test(self._typed(tested, instance.kind))
        if self.is_small:
            first = self.variables[0] if self.variables else self.variable(instance.kind)
            if style < 6 and first != instance.bound.get("x"):
                return first
            return self.variable(first.kind if style < 12 else self.workshop.kind(source))
        known = [*self._made, *self._made, *self.variables]
        # The first hole has its own part already.
        if style < 5 and known and ((part := pick(source, known)) != instance.bound.get("x") or style == 0):
            return part
        part = self.variable(instance.kind if source.below(4) else self.workshop.kind(source))
        if style >= 13 and instance.depth < 2 and self._families.weighted:
            part = pick(source, [part, part, *self.variables])
            return self.idiom(pick(source, self._families.weighted), part, depth=instance.depth + 1)
        return part

    def _number(self, name: str, instance: _Instance) -> int:
        source, kind, bits = self.source, instance.kind, instance.bits

        def named(other: str) -> int:
            number = self._build(Pattern((other,)), instance)
            assert isinstance(number, int)
            return number

        if self.is_small and name in ("n", "k", "p", "q"):
            widths = [each.kind.bits or 64 for each in (*self.variables, *self._made)]
            number = related.round_number(source, name, IntType("", bits, kind.signed), widths, self.literals)
        elif name in ("n", "m"):
            wider = self.workshop.literal_kind(kind)
            number = related.literal(source, wider if kind.boolean or source.below(6) == 0 else kind, self.literals)
        elif name in ("k", "j"):
            number = related.count(source, bits, self.literals)
        elif name in ("p", "q"):
            # A whole width is a power too, in the wider type in which the idiom may be computed.
            number = (1 << (named("k") if source.below(5) else pick(source, (8, 16, bits)))) - (name == "q")
        elif name == "w-k":
            return bits - named("k")
        elif name == "nm":
            number = named("n") * pick(source, (2, 3, 4, 5, -1, -2))
        else:
            edges = IntType("", bits, kind.signed)
            fixed = {"w": bits, "w-1": bits - 1, "h": bits // 2, "lo": int(edges.low), "hi": int(edges.high)}
            return fixed[name] if name in fixed else int(name)
        self.literals.append(number)
        return number

    def _convert(self, name: str, part: Part, instance: _Instance) -> Part:
        """The part as it is, where the language has no such conversion."""
        workshop = self.workshop
        kinds = workshop.targets(name, instance.kind, part.kind)
        # A conversion is tied to the literals too, as (uint8_t) is to 8, 255 and 256.
        tied = [
            kind
            for kind in kinds
            if kind.bits and not {kind.bits, 1 << kind.bits, (1 << kind.bits) - 1}.isdisjoint(self.literals)
        ]
        kinds = tied if tied and self.source.below(4) else kinds
        return workshop.convert(self.source, part, pick(self.source, kinds)) if kinds else part


def _folded(function: str, args: Sequence[Part | int]) -> int | None:
    """What a programmer would work out by hand."""
    first, last = args[0], args[-1]
    assert isinstance(first, int) and isinstance(last, int)
    return {"not": ~first, "neg": -first, "sub": first - last, "add": first + last, "and": first & last}.get(function)
