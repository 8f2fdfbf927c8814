"""Idioms that try what an optimiser knows of a value's range: a limited value, or a built-in's result, and its use.

A compiler replaces a built-in by its own code, and then works out the range of the result from those of the operands.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product

from oracle.generate import odds, operands
from oracle.generate.builder import Builder, DeadEndError, TypedPart
from oracle.generate.grammar import TypedGrammar
from oracle.generate.grid import CORNERS, boundaries
from oracle.generate.idioms import idiom
from oracle.generate.sampling import spread
from oracle.spec.vocabulary import CARRIED
from oracle.values import Expression, IntType, Leaf
from oracle.values.cases import leaves

_TRIES = 4
_MOST_DEPTH = 2
_SAMPLES = {1: 40, 2: 8, 3: 4}
"""How many values of each operand are tried, by their number."""


def share(grammar: TypedGrammar) -> float:
    """How many of a language's idioms are of this kind."""
    return odds.LIMITED_SHARE + _share_of_calls(grammar)


def _share_of_calls(grammar: TypedGrammar) -> float:
    return min(len(grammar.built_ins) * odds.SHARE_A_BUILT_IN, odds.MOST_BUILT_IN_SHARE)


def turn_to_ranges(builder: Builder) -> None:
    """Has the builder make its terms of built-ins, or else of limited values. Wide types have more bounds for those."""
    is_call = builder.source.chance(_share_of_calls(builder.grammar) / share(builder.grammar))
    builder.term, builder.prefers_wide = partial(_term, builder, is_call), not is_call


def _term(builder: Builder, is_call: bool, first: TypedPart, other: Callable[[IntType], TypedPart]) -> TypedPart:
    """The first part, limited or given to a built-in, and then used. `other` gives further operands."""
    source, take_back, was_terse = builder.source, builder.checkpoint(), builder.is_terse
    for _ in range(_TRIES):
        builder.is_terse, maker = source.chance(odds.TERSE_RANGE), _Maker(builder, first, other)
        try:
            if is_call:
                return maker.used(maker.call(first), source.pick(odds.USE_OF_A_RESULT))
            return maker.used(idiom(builder, "Limit", first), source.pick(odds.USE_OF_A_LIMITED_VALUE))
        except DeadEndError:
            take_back()
        finally:
            builder.is_terse = was_terse
    raise DeadEndError


class _Maker:
    def __init__(self, builder: Builder, first: TypedPart, other: Callable[[IntType], TypedPart]) -> None:
        self._builder, self._source, self._grammar, self._other = builder, builder.source, builder.grammar, other
        self._unknowns = {first.expression: first}

    def call(self, part: TypedPart, depth: int = 1) -> TypedPart:
        """Any built-in on the part. Each function is as likely as another, however many operators compute it."""
        builder, source = self._builder, self._source
        alike = source.pick(self._grammar.built_ins)
        operation = source.pick([each for each in alike if each.operands[0] == part.kind] or alike)
        kinds, parts = operation.operands, list[TypedPart]()
        place = source.below(len(kinds)) if source.chance(odds.ANY_PLACE) else 0
        for at, kind in enumerate(kinds):
            style = source.pick(odds.MAIN_OPERAND if at == place else odds.FURTHER_OPERAND)
            is_last = 0 < at == len(kinds) - 1
            if style == "literal" and is_last:
                parts.append(builder.tied_literal(kind, operands.partner(source, operation, parts[0].value)))
            elif style == "literal":
                parts.append(builder.tied_literal(kind))
            else:
                parts.append(self._operand(part if at == place else self._unknown(kind), style, depth))
        if operation.row.computes in CARRIED and parts[-1].value not in (0, 1):
            parts[-1] = builder.compute("and", [parts[-1], builder.literal(parts[-1].kind, 1)])
        # Where the language converts an argument by itself, the compiler knows its range too.
        if not self._grammar.production(operation.op, *(each.kind.name for each in parts)):
            parts = list(map(self._as, parts, kinds))
        return builder.node(operation.op, parts)

    def _unknown(self, kind: IntType) -> TypedPart:
        part = self._other(kind)
        return self._unknowns.setdefault(part.expression, part)

    def _operand(self, part: TypedPart, style: str, depth: int) -> TypedPart:
        if style == "call" and depth < _MOST_DEPTH:
            return self.call(part, depth + 1)
        return idiom(self._builder, "Limit", part) if style == "limited" and not part.kind.boolean else part

    def _as(self, part: TypedPart, kind: IntType) -> TypedPart:
        return self._builder.truth(part) if kind == self._builder.spec.truth_type else self._builder.convert(part, kind)

    def used(self, part: TypedPart, use: str) -> TypedPart:
        """The part as it is, compared, or in an idiom of that family."""
        builder, source = self._builder, self._source
        if use == "itself" or part.kind.boolean:
            return part
        if use != "compared":
            return idiom(builder, use, part)
        if source.chance(odds.CONVERTED_BEFORE_COMPARED):
            part = idiom(builder, "Cast", part)
        kind = self._grammar.literal_type(part.kind)
        bound = builder.tied_literal(kind, kind.clamp(self._bound(part) + source.pick(odds.BOUND_NUDGE)))
        sides = [bound, part] if source.chance(odds.LITERAL_FIRST) else [part, bound]
        return builder.compute(source.pick(odds.COMPARISON), sides)

    def _bound(self, part: TypedPart) -> int:
        """An end of the part's range, its value, or the end of a narrower type, such as an instruction's field."""
        source, kind = self._source, part.kind
        style = source.pick(odds.BOUND)
        if style == "own" or not kind.bits:
            return part.value
        near = [leaf.value + by for leaf in leaves(part.expression) if not leaf.name for by in (-1, 0)]
        reached = [part.value, *self._reached(part.expression, near)[1]]
        low, high = min(reached), max(reached)
        edges = [sign << bits for bits in odds.FIELD_BITS for sign in (1, -1) if low <= sign << bits <= high]
        return source.pick(edges if style == "field" and edges else (low, high, high))

    def _reached(self, expression: Expression, near: Sequence[int]) -> tuple[str, list[int]]:
        """Its type, and its values on the corners of its operands and `near` those numbers. The ends come first."""
        if isinstance(expression, Leaf) and not expression.name:
            return expression.type, [expression.value]
        if isinstance(expression, Leaf) or expression in self._unknowns:
            types = self._builder.spec.types
            kind = types[expression.type] if isinstance(expression, Leaf) else self._unknowns[expression].kind
            numbers = [*boundaries(kind)[:CORNERS], *filter(kind.holds, near), *boundaries(kind)]
            return kind.name, list(dict.fromkeys(numbers))
        names, columns = zip(*(self._reached(arg, near) for arg in expression.args), strict=True)
        production = self._grammar.production(expression.op, *names)
        if not production or not production.operation.domain.bits:
            raise DeadEndError
        most = _SAMPLES[max(sum(len(column) > 1 for column in columns), 1)]
        results = (production.compute(*row) for row in product(*(column[:most] for column in columns)))
        numbers = sorted({number for number in results if number is not None})
        small = sorted(numbers, key=abs)[:2]
        telling = [*numbers[:1], *numbers[-1:], *small, *spread(numbers, _SAMPLES[2])]
        return production.operation.outputs[0].name, list(dict.fromkeys(telling))
