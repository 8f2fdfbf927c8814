"""The builder of expressions. It knows the type and value of each part, so nothing that it builds is undefined.

`trees`, `idioms` and `sheets` choose what it builds.
"""

from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct

from oracle.generate import odds, operands, related
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import ChoiceSource
from oracle.generate.grammar import TypedGrammar, grammar_of
from oracle.semantics import expected
from oracle.semantics.exact import TooLargeError
from oracle.semantics.observations import observe
from oracle.semantics.scalar import apply
from oracle.spec.vocabulary import COUNTED
from oracle.values import Apply, Case, Expression, Form, IntType, Leaf, Outcome, Question, Value
from oracle.values.cases import VARIABLE_NAMES, case_in
from oracle.values.forms import PLAIN_FORMS, SIMPLEST

VARIABLES, LITERALS, BOTH = 1, 2, 3
_PLAIN_FORMS = {VARIABLES: PLAIN_FORMS["none"], LITERALS: PLAIN_FORMS["all"], BOTH: PLAIN_FORMS["any"]}
MOST_BITS = 600
_MOST_OPERATORS = 18
# The constructor of a named tuple takes longer than all else in a node.
_new = tuple.__new__


class DeadEndError(Exception):
    """The choices so far lead to no expression with a value."""


class TypedPart(Struct, gc=False):
    """An expression with its type and value. `size` counts its operators, and `leaves` says which kinds it has."""

    expression: Expression
    kind: IntType
    value: int
    size: int = 0
    leaves: int = VARIABLES


MakeTerm = Callable[[TypedPart, Callable[[IntType], TypedPart]], TypedPart]
"""Makes an expression of a first part, and of further operands of any type that it asks for."""


class Builder:
    """Builds the parts of one case, or of one sheet. Where a form lacks a kind of leaf, the other kind stands in."""

    def __init__(self, grammar: TypedGrammar, form: Form, source: ChoiceSource) -> None:
        self.grammar, self.spec, self.form, self.source = grammar, grammar.spec, form, source
        self.has_variables, self.has_literals = form.literals != "all", form is not SIMPLEST
        self.variables: list[TypedPart] = []
        self.literals: list[int] = []
        """The numbers that further literals may be tied to."""
        self.names, self.most_variables = 0, len(VARIABLE_NAMES)
        self.place: Callable[[TypedPart], TypedPart] | None = None
        """Puts each new variable somewhere, such as in a bit-field."""
        self.term: MakeTerm | None = None
        """Makes what is computed of a part, in the place of the usual idioms."""
        self.prefers_wide = False
        """Then a type is the wider of two that are drawn."""
        self.nodes: list[TypedPart] = []
        self.idiom_operands: list[TypedPart] = []
        self.is_terse = False
        """Then the holes of idioms are plain variables, literals are round, and there are no near misses."""
        self._production = grammar.production

    def checkpoint(self) -> Callable[[], None]:
        """A way to take back the operands that are made from now on. Their names are then given to others."""
        variables, literals, operands = len(self.variables), len(self.literals), len(self.idiom_operands)
        names = self.names

        def take_back() -> None:
            del self.variables[variables:], self.literals[literals:], self.idiom_operands[operands:]
            self.names = names

        return take_back

    def any_type(self) -> IntType:
        if not self.grammar.types:
            raise DeadEndError
        kinds = self.source.pick(self.grammar.weighted_types)
        if self.prefers_wide:
            kinds = max(kinds, self.source.pick(self.grammar.weighted_types), key=lambda alike: alike[0].high)
        return self.source.pick(kinds)

    def drawn_as(self, kind: IntType) -> IntType:
        """The range for a new number of that type. Mostly that is the bits that the type's operators read."""
        narrow = self.grammar.as_shifted(kind)
        return narrow if narrow != kind and self.source.chance(odds.NARROW_IDIOM) else kind

    def variable(self, kind: IntType, number: int | None = None) -> TypedPart:
        """A new variable. Past `most_variables` it is one that is there already, unless it needs a certain number."""
        source = self.source
        if not self.has_variables:
            return self.tied_literal(kind, number)
        if self.names >= self.most_variables:
            if number is not None:
                raise DeadEndError
            return source.pick(self.variables)
        if number is None:
            is_small = source.chance(odds.SMALL_VARIABLE)
            number = source.below(12) + 1 if is_small else operands.number(source, self.drawn_as(kind))
        number = kind.wrap(number)
        part = TypedPart(_new(Leaf, (kind.name, number, VARIABLE_NAMES[self.names])), kind, number)
        self.names += 1
        self.variables.append(self.place(part) if self.place else part)
        return self.variables[-1]

    def literal(self, kind: IntType, number: int) -> TypedPart:
        if not kind.low <= number <= kind.high:
            number = kind.wrap(number)
        if self.has_literals and kind.name not in self.spec.without_literals:
            return TypedPart(_new(Leaf, (kind.name, number, "")), kind, number, 0, LITERALS)
        if not self.has_variables or self.form.is_statement:
            raise DeadEndError
        return self.variable(kind, number)

    def tied_literal(self, kind: IntType, number: int | None = None) -> TypedPart:
        """A literal that later ones may be tied to. Without a number, it may be tied to earlier ones."""
        self.literals.append(related.literal(self.source, kind, self.literals) if number is None else number)
        return self.literal(kind, self.literals[-1])

    def node(self, op: str, parts: Sequence[TypedPart]) -> TypedPart:
        """The operator on those very parts."""
        # Every case of a check comes through here, so the usual case is spelt out.
        if len(parts) == 2:
            left, right = parts
            production = self._production(op, left.kind.name, right.kind.name)
            args: tuple[Expression, ...] = left.expression, right.expression
            numbers: Sequence[int] = left.value, right.value
            size, leaves = left.size + right.size + 1, left.leaves | right.leaves
        else:
            types, args, numbers, size, leaves = [], (), (), 1, 0
            for part in parts:
                types.append(part.kind.name)
                args, numbers = (*args, part.expression), (*numbers, part.value)
                size, leaves = size + part.size, leaves | part.leaves
            production = self._production(op, *types)
        if production is None or size > _MOST_OPERATORS:
            raise DeadEndError
        operation, compute, kind = production
        number = compute(*numbers)
        if operation.row.immediate and parts[-1].size:
            raise DeadEndError
        if number is None or number.bit_length() > MOST_BITS:
            raise DeadEndError
        if kind is None:
            kind = self.spec.types[apply(operation, numbers).values[0].type]
            # A statement is typed without its values, so a choice must not give the narrower of two types.
            if self.form.is_statement and kind != operation.outputs[0]:
                raise DeadEndError
        self.nodes.append(part := TypedPart(_new(Apply, (op, args)), kind, number, size, leaves))
        return part

    def compute(self, function: str, parts: Sequence[TypedPart]) -> TypedPart:
        """An operator that computes the function, on operands that are converted if it needs that."""
        fitting = self.grammar.fitting
        if function not in self.grammar.ops:
            raise DeadEndError
        if not (ops := fitting(function, *[part.kind.name for part in parts])):
            parts = self._adapted(function, parts)
            if not (ops := fitting(function, *[part.kind.name for part in parts])):
                raise DeadEndError
        if len(ops) == 1:
            return self.node(ops[0], parts)
        is_other = self.source.chance(
            odds.LIBRARY_OPERATOR if self.spec.operator(ops[-1]).library else odds.OTHER_OPERATOR
        )
        return self.node(self.source.pick(ops) if is_other else ops[0], parts)

    def _adapted(self, function: str, parts: Sequence[TypedPart]) -> list[TypedPart]:
        family = self.spec.function(self.grammar.ops[function][0]).family
        conditions = {"logical": len(parts), "select": 1}.get(family, 0)
        numbers = parts[conditions:]
        kind = next((part.kind for part in numbers if self.spec.is_number(part.kind)), self.grammar.types[0])
        kinds = [kind] * len(numbers)
        if family == "shift" or function in COUNTED:
            kinds[1:] = [self.grammar.count_type(function, kind)]
        fitted = [self.convert(part, kind) for part, kind in zip(numbers, kinds, strict=False)]
        return [*(self.truth(part, exact=True) for part in parts[:conditions]), *fitted]

    def truth(self, part: TypedPart, *, exact: bool = False) -> TypedPart:
        """The part as a condition. With `exact`, it has the very type that a comparison gives."""
        if part.kind == self.spec.truth_type or (self.spec.is_number(self.spec.truth_type) and not exact):
            return part
        return self.compute("ne", [part, self.literal(self.grammar.literal_type(part.kind), 0)])

    def convert(self, part: TypedPart, kind: IntType) -> TypedPart:
        if self.grammar.serves(part.kind, kind):
            return part
        if not part.size and part.leaves == LITERALS and self.spec.is_number(part.kind):
            return self.literal(kind, part.value)
        if ops := self.grammar.conversions(part.kind, kind):
            return self.node(self.source.pick(ops) if self.source.chance(odds.OTHER_CONVERSION) else ops[0], [part])
        if self.spec.is_number(part.kind) or not self.spec.is_number(kind):
            raise DeadEndError
        return self.convert(self.compute("cond", [part, self.literal(kind, 1), self.literal(kind, 0)]), kind)

    def question(self, build: "BuildCase") -> Question | None:
        """The case that `build` makes, if it has a value or a trap."""
        try:
            made = build(self)
            root = made.expression if isinstance(made, TypedPart) else made
            if not isinstance(root, Apply):
                return None
            # A single operation needs its rule too, and not only its value.
            if isinstance(made, TypedPart) and made.size > 1 and not self.form.construct:
                case = Case(root, (_PLAIN_FORMS[made.leaves] if self.form.is_plain else self.form).name)
                outcome = observe(self.spec, case, Outcome("value", (Value(made.kind.name, made.value),)))
            else:
                outcome = expected(self.spec, case := case_in(self.form, root))
        except (DeadEndError, TooLargeError):
            return None
        return Question(case, outcome) if outcome.kind in ("value", "trap") else None


BuildCase = Callable[[Builder], TypedPart | Apply]
"""Builds the expression of one case. It gives a bare `Apply` where the outcome is more than a part's value."""


def questions(
    catalogue: Catalogue, form: Form, build: BuildCase, source: ChoiceSource, tries: int
) -> Iterator[Question]:
    """The cases that so many tries of `build` give."""
    grammar = grammar_of(catalogue)
    return filter(None, (Builder(grammar, form, source).question(build) for _ in range(tries)))
