"""A statement tree under construction. Each piece is run as it is added, so the values of its variables are known."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, count, repeat

from oracle.generate import odds, operands
from oracle.generate.builder import Builder, DeadEndError, TypedPart
from oracle.generate.idioms import on_operands
from oracle.semantics.statements.interpreter import MOST_TURNS, Interpreter
from oracle.values import Expression, IntType
from oracle.values.cases import base_name
from oracle.values.statements import (
    GLOBAL,
    LOCAL,
    Block,
    Declare,
    Function,
    Module,
    Return,
    Storage,
    Variable,
    kinds_in,
    read,
)

Inside = Callable[[], Block]
"""Makes the statements inside a piece."""


class Draft:
    """`values` are the variables that the result is made of, and `unread` the arrays that no loop has read yet.

    A piece may put declarations `before` the outermost statement that it is in, and globals and functions `outside`.
    """

    def __init__(self, builder: Builder, most_turns: int) -> None:
        self.builder, self.source, self.spec, self.most_turns = builder, builder.source, builder.spec, most_turns
        if not (notation := self.spec.table.statements.notation):
            raise DeadEndError
        self.notation, self.interpreter = notation, Interpreter(self.spec)
        self.values, self.arrays, self.unread = dict[Variable, TypedPart](), list[Variable](), list[Variable]()
        self.counters, self.before, self.outside = list[TypedPart](), list[Declare](), list[Declare | Function]()
        self.turns = 0
        """How many turns the piece at hand may take."""
        self.length: TypedPart | None = None
        """That of all arrays."""
        self._body: Block = ()
        self._names: dict[object, Variable] = {}
        self._spellings = {row.spelling for row in self.spec.type_rows.values()}

    def add(self, make: Callable[[], Block]) -> None:
        """Makes a piece and runs it. If that raises, the draft stays as it was."""
        take_back, interpreter, defined = self.builder.checkpoint(), self.interpreter, len(self.outside)
        kept = dict(self.values), list(self.arrays), list(self.unread), dict(self._names)
        self.before, self.counters, self.turns = [], [], 0
        try:
            block = make()
            block = (*self.before, *block)
            if not self.notation.kinds.issuperset(kinds_in((*block, *self.outside[defined:]))):
                raise DeadEndError
            interpreter.most_turns = min(interpreter.turns + self.turns, MOST_TURNS)
            with interpreter.attempt():
                for each in self.outside[defined:]:
                    interpreter.define(each)
                for statement in block:
                    interpreter.run(statement)
        except Exception:
            self.values, self.arrays, self.unread, self._names = kept
            take_back()
            del self.outside[defined:]
            raise
        self._body += block
        self.values = {each: self.part(read(each), each.type) for each in self.values}

    def finished(self, result: TypedPart) -> Module:
        return Module(result.kind.name, tuple(self.outside), (*self._body, Return(result.expression)))

    def part(self, expression: Expression, type_name: str, like: Expression | None = None) -> TypedPart:
        """The expression with the value that it has now, or that another one has."""
        return TypedPart(expression, self.spec.types[type_name], self.interpreter.number(like or expression))

    def variable(self, letter: str, kind: IntType, storage: Storage = LOCAL, size: int = 0) -> Variable:
        """A variable with a new name. It hides no type, such as `i1`."""
        taken = self._spellings.union(each.name for each in self._names.values())
        # Where `i1` is a type, so may be any such word.
        stem = f"{letter}_" if f"{letter}1" in self.spec.types else letter
        name = next(each for number in count() if (each := f"{stem}{number}" if number else letter) not in taken)
        self._names[len(self._names)] = variable = Variable(name, kind.name, storage, size)
        return variable

    def counter(self, kind: IntType, *, is_global: bool = False) -> Variable:
        """The counter of that type for a loop at this depth. Loops in a row share it."""
        if (key := (len(self.counters), kind, is_global)) not in self._names:
            counter = self.variable("n", kind, GLOBAL) if is_global else self.variable("i", kind)
            self._names[key] = self._names.pop(len(self._names) - 1)
            self.outside += [Declare(counter)] if is_global else []
        return self._names[key]

    def name_of_function(self) -> str:
        return f"f{sum(isinstance(each, Function) for each in self.outside) + 1}"

    def keep(self, variable: Variable, part: TypedPart) -> Declare:
        """The declaration of a variable that the result will be made of."""
        self.values[variable] = TypedPart(read(variable), part.kind, part.value)
        return Declare(variable, (part.expression,))

    @contextmanager
    def counting(self, counter: TypedPart) -> Iterator[None]:
        self.counters.append(counter)
        yield
        self.counters.pop()

    def number_type(self) -> IntType:
        if (kind := self.builder.any_type()).boolean:
            raise DeadEndError
        return kind

    def operand(self, kind: IntType) -> TypedPart:
        """An operand of the case as that type: a new one, or one that is there."""
        builder = self.builder
        alike = [each for each in builder.variables if each.kind == kind]
        if builder.names < builder.most_variables and (not alike or self.source.chance(odds.NEW_OPERAND)):
            return builder.variable(kind, operands.number(self.source, kind))
        return builder.convert(self.source.pick(alike or builder.variables), kind)

    def term(self, styles: Sequence[str], first: TypedPart, other: Callable[[IntType], TypedPart]) -> TypedPart:
        """One operation, or an idiom of a family, on the first part and on others. It is a number."""
        builder, style = self.builder, self.source.pick(styles)
        if builder.term and self.source.chance(odds.RANGED_TERM):
            part = builder.term(first, other)
        elif style == "operation":
            part = self._operation(first, other)
        elif style == "itself":
            part = first
        else:
            holes = chain([first], map(other, repeat(first.kind)))
            family = self.source.pick(builder.grammar.families.weighted) if style == "idiom" else style
            part = on_operands(builder, family, first.kind, lambda: next(holes))
        is_usable = part.kind in builder.grammar.types and not part.kind.boolean
        return part if is_usable else builder.convert(part, first.kind)

    def _operation(self, first: TypedPart, other: Callable[[IntType], TypedPart]) -> TypedPart:
        """Any operator or built-in, each as likely as another."""
        builder, source, grammar = self.builder, self.source, self.builder.grammar
        alike = grammar.plain[source.pick(list(grammar.plain))]
        own = [each for each in alike if each.operands[0] == first.kind]
        operation = source.pick([each for each in own if set(each.operands) == {first.kind}] or own or alike)
        parts = [first]
        for kind in operation.operands[1:]:
            if operation.takes_count and source.chance(odds.LITERAL_COUNT):
                parts.append(builder.literal(kind, source.below(first.kind.bits or 64)))
            else:
                parts.append(builder.tied_literal(kind) if source.chance(odds.LITERAL_PARTNER) else other(kind))
        if not grammar.production(operation.op, *(part.kind.name for part in parts)):
            parts = list(map(builder.convert, parts, operation.operands))
        return builder.node(operation.op, parts)

    def wrapping(self, function: str, left: TypedPart, right: TypedPart) -> TypedPart:
        """The function in the type of `left`, by an operator that cannot overflow. Else `xor` is preferred."""
        builder = self.builder
        parts = [left, builder.convert(right, left.kind)]
        op = self.wrapping_operator(function, left.kind)
        other = "xor" if "xor" in builder.grammar.ops else function
        return builder.convert(builder.node(op, parts) if op else builder.compute(other, parts), left.kind)

    def wrapping_operator(self, function: str, kind: IntType) -> str:
        grammar = self.builder.grammar
        for op in grammar.fitting(function, kind.name, kind.name) if function in grammar.ops else ():
            production = grammar.production(op, kind.name, kind.name)
            if production and (kind.bits is None or production.operation.policy("overflow") == "wrap"):
                return base_name(op)
        return ""

    def widest(self) -> IntType:
        """The widest type of up to 64 bits, if possible one whose sums wrap."""
        kinds = [kind for kind in self.builder.grammar.types if not kind.boolean and (kind.bits or 0) <= 64]
        if not kinds:
            raise DeadEndError
        return max(kinds, key=lambda kind: (kind.bits or 999, bool(self.wrapping_operator("add", kind))))
