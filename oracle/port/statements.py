"""The functions of a routine as statements of the target."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from oracle.port.analysis import Analysis
from oracle.port.exact import Exact, UnportableError, applied, number, sized, truth, wrapped
from oracle.port.holders import RESULT, Holders
from oracle.port.meanings import Meanings
from oracle.port.operators import Rendering
from oracle.port.selection import Selection
from oracle.port.target import Target
from oracle.port.tidying import tidied
from oracle.semantics.statements.running import Program
from oracle.syntax.infix.grammar import Grammar
from oracle.values import Expression, IntType, Leaf
from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    Discard,
    Function,
    If,
    Jump,
    Names,
    Return,
    Statement,
    Variable,
    While,
    falls_through,
    name_in,
    needed_by,
    read,
)

_GIVEN = "the parameter as it is given"


class NoRenderingError(UnportableError):
    """The target cannot compute the `node`, which stands for that `part` of a `function`."""

    def __init__(self, function: str, node: Exact, part: object) -> None:
        super().__init__("")
        self.function, self.node, self.part = function, node, part


def renamed(name: str, naming: str) -> str:
    """The name of a function or a variable, by the target's convention."""
    words = [word.lower() for word in re.findall(r"[A-Z]+[0-9]*(?![a-z])|[A-Za-z][a-z0-9]*|[0-9]+", name)] or ["x"]
    joined = "_".join(words) if naming == "snake" else words[0] + "".join(map(str.capitalize, words[1:]))
    return f"x{joined}" if joined[0].isdigit() else joined


def reserved_names(target: Target) -> Names:
    grammar = target.spec.derived(Grammar)
    return Names(
        {
            *grammar.keywords,
            *(() if target.is_dynamic else grammar.type_words),
            *target.porting.reserved,
            *target.porting.types,
        }
    )


class Porter:
    """One attempt at the whole port, with the types that the `holders` have now. The entry takes `signature`."""

    def __init__(
        self, program: Program, analysis: Analysis, meanings: Meanings, holders: Holders, target: Target
    ) -> None:
        self._program, self._analysis, self._meanings, self._holders, self._target = (
            program,
            analysis,
            meanings,
            holders,
            target,
        )
        self._taken, self._names = reserved_names(target), Names()
        self._tables, self._functions = dict[str, Declare](), dict[str, Function]()
        self._variables, self._temporaries = dict[str, Variable](), set[str]()
        self._current, self._selection = "", Selection(target, self)

    def ported(self, name: str, signature: Sequence[IntType], result: IntType) -> list[Declare | Function]:
        """The tables and functions, with the entry last and under that name. It returns numbers of that range."""
        self._result = result
        self._taken.add(name)
        routine = self._program.routine
        names = {each: self._taken.new(renamed(each, self._target.porting.naming)) for each in self._program.functions}
        for each in routine.outside:
            if isinstance(each, Declare):
                self._tables[each.variable.name] = self._table(each)
            else:
                self._functions[each.name] = replace(self._function(each, names[each.name], ()), is_apart=True)
        entry = self._function(routine.function, name, signature)
        return [*needed_by(entry, [*self._tables.values(), *self._functions.values()]), entry]

    def _table(self, table: Declare) -> Declare:
        target, values = self._target, self._program.tables[table.variable.name]
        declared = self._program.spec.types[table.variable.type]
        is_typed = declared.boolean or not self._program.spec.derived(Grammar).dynamic
        kind = (target.like(declared) if is_typed else None) or target.holding((min(values), max(values)))
        kind = kind or target.like(sized(64, signed=False))
        if kind is None or not self._holders.tells(kind, (min(values), max(values))):
            raise UnportableError(f"no type of {target.spec.name} holds the elements of {table.variable.name}")
        name = self._taken.new(renamed(table.variable.name, "snake").upper())
        return Declare(
            Variable(name, kind.name, "table", len(values)), tuple(Leaf(kind.name, kind.wrap(each)) for each in values)
        )

    def variable(self, name: str) -> Variable | Exact:
        key = self._current, name
        if key in self._holders.inlined:
            return self._holders.inlined[key]
        if name not in self._variables:
            own = name if re.fullmatch(r"[A-Za-z][A-Za-z0-9]?", name) else renamed(name, self._target.porting.naming)
            self._variables[name] = Variable(self._names.new(own), self._holders.types[key].name)
        return self._variables[name]

    def holder(self, name: str) -> IntType:
        return self._holders.types[self._current, name]

    def table(self, name: str) -> Variable:
        return self._tables[name].variable

    def function(self, name: str) -> Function:
        return self._functions[name]

    def temporary(self, kind: IntType) -> Variable:
        """A variable under a name that no language allows. Those that end up in the port are renamed."""
        self._temporaries.add(name := f"#{len(self._temporaries)}")
        return Variable(name, kind.name)

    def _function(self, function: Function, name: str, signature: Sequence[IntType]) -> Function:
        self._current, self._variables, self._names = function.name, {}, Names(self._taken)
        self._selection, start = Selection(self._target, self), list[Statement]()
        parameters = [
            each for each in (self.variable(each.name) for each in function.parameters) if isinstance(each, Variable)
        ]
        for at, kind in enumerate(signature):
            if kind.name != (own := parameters[at]).type:
                # The variable needs another type than the parameter has.
                original, parameters[at] = function.parameters[at].name, Variable(own.name, kind.name)
                wanted, bounds = self.holder(original), self._holders.stored[function.name, original][0]
                self._variables[_GIVEN], self._holders.types[function.name, _GIVEN] = parameters[at], kind
                found = self._rendered(Exact("read", (), *bounds, _GIVEN), wanted, function)
                self._variables[original] = Variable(self._names.new(own.name), own.type)
                start += [*found.before, Declare(self._variables[original], (found.expression,))]
        result = self._holders.types[function.name, RESULT]
        body = (*start, *self._block(function.body))
        if falls_through(body):
            body = (*body, Jump("trap") if function.type else Return(Leaf(result.name, 1)))
        return Function(name, result.name, False, tuple(parameters), tidied(self._target, body, self._names))

    def _rendered(self, node: Exact, kind: IntType | None, part: object) -> Rendering:
        """The node for a variable of that type, or without one as a condition."""
        found = self._selection.stored(node, kind) if kind else self._selection.test(node)
        if found is None:
            raise NoRenderingError(self._current, node, part)
        return found

    def _block(self, block: Block) -> Block:
        ported: list[Statement] = []
        for statement in block:
            if self._analysis.reaches(statement) and falls_through(tuple(ported[-1:])):
                ported += self._statement(statement)
        return tuple(ported)

    def _statement(self, statement: Statement) -> Iterator[Statement]:
        of = self._meanings.of
        match statement:
            case Declare(Variable(name), values):
                if isinstance(variable := self.variable(name), Variable):
                    found = self._rendered(
                        of(values[0]) if values else number(0), self.holder(name), values and values[0]
                    )
                    yield from (*found.before, Declare(variable, (found.expression,)))
            case Assign(target, value):
                variable = self.variable(name_in(target))
                assert isinstance(variable, Variable)
                found = self._rendered(of(value), self.holder(name_in(target)), value)
                yield from found.before
                yield from [] if found.expression == read(variable) else [Assign(read(variable), found.expression)]
            case Return(value):
                yield from self._returned(of(value), value)
            case Discard(value):
                yield from self._discarded(of(value), value)
            case If(test, body, otherwise):
                if (node := of(test, is_test=True)).op == "number":
                    yield from self._block(body if node.low else otherwise)
                    return
                arms = self._block(body), self._block(otherwise)
                found = self._rendered(node if arms[0] else applied("lnot", node), None, test)
                if any(arms) or node.may_trap:
                    yield from (*found.before, If(found.expression, *(arms if arms[0] else arms[::-1])))
            case While(test, body, step):
                yield from self._loop(test, body, step)
            case Jump("return"):
                is_void = self._current in self._program.functions and not self._program.functions[self._current].type
                yield Return(Leaf(self._target.boolean.name, 1)) if is_void else Jump("trap")
            case Jump():
                yield statement

    def _returned(self, node: Exact, part: Expression) -> Iterator[Statement]:
        if self._current == self._program.routine.function.name:
            node = truth(node) if self._result.boolean else wrapped(self._result, node)
        found = self._rendered(node, self.holder(RESULT), part)
        yield from (*found.before, Return(found.expression))

    def _discarded(self, node: Exact, part: Expression) -> Iterator[Statement]:
        """What must run of an unused value, since it may trap."""
        if node.may_trap:
            if not (renderings := self._selection.renderings(node)):
                raise NoRenderingError(self._current, node, part)
            found = min(renderings, key=lambda each: each.cost)
            yield from (*found.before, Discard(found.expression))

    def _loop(self, test: Expression, body: Block, step: Block) -> Iterator[Statement]:
        node = self._meanings.of(test, is_test=True)
        if node.op == "number" and not node.low:
            return
        found, inner = self._rendered(node, None, test), self._block(body)
        if found.before:
            ends = self._rendered(applied("lnot", node), None, test)
            yield While(
                Leaf(self._target.boolean.name, 1),
                (*ends.before, If(ends.expression, (Jump("break"),)), *inner),
                self._block(step),
            )
        else:
            yield While(found.expression, inner, self._block(step))
