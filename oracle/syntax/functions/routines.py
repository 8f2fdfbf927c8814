"""The functions of a source file, and each of them as a routine with all that it needs."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from oracle.errors import OracleError, way_out
from oracle.semantics.constants import UNTYPED
from oracle.semantics.statements.running import run_routine
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.syntax.functions.bodies import BodyReader, returning
from oracle.syntax.functions.definitions import Definition, Definitions
from oracle.syntax.functions.inference import with_types
from oracle.syntax.functions.lowering import Lowering
from oracle.syntax.functions.nodes import Invocation, Leave, Maker
from oracle.syntax.functions.pieces import REFUSED, Piece, Tree
from oracle.syntax.functions.source import Source
from oracle.syntax.functions.variables import value_of
from oracle.syntax.infix import tree
from oracle.syntax.infix.folding import fold_constants
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.nodes import constant
from oracle.syntax.infix.parser import parse
from oracle.syntax.infix.state import Slot
from oracle.syntax.tokens import ReadError, Span
from oracle.syntax.trace import Trace
from oracle.values import Expression, Leaf
from oracle.values.statements import Declare, Function, Names, Return, Routine, Variable, names_in
from oracle.values.text import excerpt, listed

MOST_ELEMENTS = 4096


class Parameter(NamedTuple):
    """Its `type` is empty where the language declares none."""

    name: str
    type: str
    default: Piece | None = None


@dataclass(frozen=True)
class Reading:
    """A routine, with its source what had to be taken for granted, and the parts of the source that were `used`."""

    routine: Routine
    source: Source
    notes: tuple[str, ...]
    used: str


class SourceFile:
    def __init__(self, spec: Spec, source: Source, defines: Mapping[str, str], wanted: str = "") -> None:
        assert spec.table.functions
        self.spec, self.rules = spec, spec.table.functions
        if self.rules.preprocessor:
            from oracle.syntax.functions.preprocessing import preprocessed

            source = preprocessed(spec, source, defines, wanted)
        self.source, self.in_one_line = source, source.text.replace("\n", " ")
        self.tree = Tree(self.rules.grammar, source.text)
        self.definitions = Definitions(self.tree)
        own = (each for each in self.definitions.all if each.role == "function")
        self.functions = [each for each in own if not self._is_included(each)]

    def _is_included(self, function: Definition) -> bool:
        origins = self.source.origins
        return bool(origins) and origins[self.source.line(function.piece.at)][0] != self.source.name

    def function(self, wanted: str) -> Definition:
        """The function of that name, which may have its class before it and its parameters' types after it."""
        name, _, types = "".join(wanted.split()).replace("::", ".").partition("(")
        functions = [each for each in self.definitions.all if each.role == "function"]
        found = [each for each in functions if name in (each.name, each.title)]
        if types:
            found = [each for each in found if "".join(self.spelt(each).split()).endswith(f"({types}")]
        elif len(plain := [each for each in found if each.title == name]) == 1:
            found = plain
        where = self.source.name or "the text"
        if len(found) > 1:
            choices = listed([f"{self.spelt(each)} at {self.source.place(each.piece.at)}" for each in found[:8]])
            raise OracleError(f"{where} has several functions '{excerpt(wanted, 60)}': {choices}; name one of them so")
        if not found:
            with self.source.reading():
                for each in self.tree.root.descendants() if self.tree.root.node.has_error else ():
                    if each.node.is_error and re.search(rf"\b{re.escape(name)}\b", each.text):
                        each.require_well_formed()
            overloads = [self.spelt(each) for each in functions if types and name in (each.name, each.title)]
            hint = way_out(wanted, overloads or dict.fromkeys(each.name for each in self.functions))
            raise OracleError(f"{where} has no function '{excerpt(wanted, 60)}'; {hint}")
        return found[0]

    def require_all_seen(self) -> None:
        """Refuses a file with a syntax error outside its functions, which may hide one of them."""
        with self.source.reading():
            for each in self.tree.root.descendants() if self.tree.root.node.has_error else ():
                is_hiding = each.node.is_error and re.search(r"\w\s*\([^()]*\)[^;{}()]*[{:]", each.text)
                if is_hiding and not any(outer.role == "function" for outer in each.ancestors()):
                    each.require_well_formed()

    def main_function(self) -> Definition:
        """The one function that no other calls."""
        calls = [each for each in self.tree.with_roles if each.role == "call"]
        outer = [each for each in self.functions if each.scope is None or each.scope.role != "function"]
        callers = [
            each
            for each in outer
            if not any(call["name"].text == each.name and each.piece not in call.ancestors() for call in calls)
        ]
        with self.source.reading():
            if not self.source.name:
                self.tree.root.require_well_formed()
        if len(callers) != 1:
            names = dict.fromkeys(each.name for each in callers or self.functions)
            where = self.source.name or "the text"
            hint = f"name one as in {self.source.name or 'FILE'}:NAME" if names else "is it in this language?"
            raise OracleError(f"{where} has {excerpt(listed(names), 200) if names else 'no function'}; {hint}")
        return callers[0]

    def spelt(self, function: Definition) -> str:
        """Its name with its class and the types of its parameters, as far as it has those."""
        parameters = function.code["parameters"].children if function.code.get("parameters") else []
        types = [each["type"].text for each in parameters if each.get("type") for _ in each.all("name")]
        return f"{function.title}({', '.join(types)})" if types else function.title

    def signature(self, function: Definition) -> tuple[list[Parameter], str]:
        """Its parameters, and the type of its result."""
        with self.source.reading():
            return _Linker(self).signature(function)

    def read(self, function: Definition, types: Sequence[str]) -> Reading:
        """The function as a routine whose parameters have these types."""
        linker = _Linker(self)
        with self.source.reading():
            entry = linker.function(function, tuple(types))
            if not entry.type:
                raise ReadError(function.piece.at, f"{function.name} returns no integer")
        return Reading(linker.routine(entry), self.source, tuple(linker.notes), "\n".join(linker.used))


def expression_routine(spec: Spec, text: str, parameters: Mapping[str, str]) -> Reading:
    """A text that `eval` reads as a routine, which has these types for its free variables and returns the last value."""
    source, context, names = Source("", text), _Places(spec), Names(parameters)
    variables = [Variable(*each) for each in parameters.items()]
    with source.reading():
        *steps, last = parse(spec, text, parameters)
        names.update(each.name for each in (*steps, last) if isinstance(each, tree.Declaration))
        names.update(each.text for each in spec.derived(Grammar).lexer.tokens(text) if each.is_name)
        make = Maker(spec, last.at)
        ending = (
            [last, returning(make.variable(last.name))] if isinstance(last, tree.Declaration) else [returning(last)]
        )
        slots = {name: Slot(kind, None) for name, kind in parameters.items()}
        lowering = Lowering(context, names, variables, "")
        body = lowering.body(with_types(spec, make.steps(*steps, *ending), slots, ""))
    return Reading(
        Routine(Function("", lowering.returns, False, tuple(variables), body), (), context.spans), source, (), text
    )


class _Places:
    """Keeps where each part of a routine stands in its source."""

    def __init__(self, spec: Spec) -> None:
        self.spec, self.spans = spec, dict[int, Span]()
        # An id is a part's own only while that lives.
        self._placed = list[object]()

    def place(self, part: object, span: Span) -> None:
        self.spans[id(part)] = span
        self._placed.append(part)

    def callee(self, node: Invocation, types: Sequence[str]) -> tuple[Function, list[Expression]]:
        raise ReadError(node.at, "there is no function to call")


class _Linker(_Places):
    """Reads a function and all that it needs, each once."""

    def __init__(self, file: SourceFile) -> None:
        super().__init__(file.spec)
        self.rules, self.definitions = file.rules, file.definitions
        self.in_one_line, self._source = file.in_one_line, file.source
        self.notes, self.used = dict[str, None](), list[str]()
        self._outside: list[Declare | Function] = []
        self._functions: dict[tuple[Definition, tuple[str, ...]], Function] = {}
        self._constants, self._tables = dict[Definition, tree.Node](), dict[Piece, Declare]()
        self._untyped, self._open = dict[str, Slot](), set[Definition]()
        # No function or table may have the name of a variable.
        variables = (each for each in self.definitions.all if each.role in ("variable", "parameter"))
        self._names = Names(
            each.name
            for each in variables
            if each.scope and each.scope.role != "namespace" and each.scope.get("parameters")
        )

    def routine(self, entry: Function) -> Routine:
        needed, outside = set(names_in(entry)), list[Declare | Function]()
        for each in reversed(self._outside):
            if (each if isinstance(each, Function) else each.variable).name in needed:
                needed.update(names_in(each))
                outside.insert(0, each)
        return Routine(entry, tuple(outside), self.spans)

    def note(self, remark: str) -> None:
        self.notes[remark] = None

    def uses(self, piece: Piece) -> None:
        piece.require_well_formed()
        self.used.append(piece.text)
        self.notes.update(dict.fromkeys(self._source.remarks_on(piece.span)))

    @contextmanager
    def _reading(self, definition: Definition) -> Iterator[None]:
        if definition in self._open:
            raise ReadError(definition.piece.at, f"cannot read recursion: {definition.name} needs itself")
        self.uses(definition.piece)
        self._open.add(definition)
        try:
            yield
        finally:
            self._open.remove(definition)

    def signature(self, function: Definition) -> tuple[list[Parameter], str]:
        code, reader, parameters = function.code, BodyReader(self, None), list[Parameter]()
        if decorator := code.get("decorator"):
            raise decorator.refusal("what this does to a function")
        for piece in [*code.all("receiver"), *(code["parameters"].children if code.get("parameters") else ())]:
            piece.require_well_formed()
            if piece.role == "parameter":
                parameters += self._parameters(reader, function, piece)
            elif piece.role != "empty":
                raise piece.refusal("" if piece.role.startswith(REFUSED) else "this kind of parameter")
        return parameters, reader.type(code["type"]) if code.get("type") else ""

    def _parameters(self, reader: BodyReader, function: Definition, piece: Piece) -> list[Parameter]:
        """A receiver counts only where it is an integer. Elsewhere, any use of it is refused."""
        if piece.get("own") and function.owner:
            is_integer = function.owner in self.spec.types and not self.spec.derived(Grammar).dynamic
            return [Parameter(piece["name"].text, function.owner)] if is_integer else []
        try:
            kind = reader.type(piece["type"]) if piece.get("type") else ""
        except ReadError:
            if piece is function.code.get("receiver"):
                return []
            raise
        if hint := piece.get("hint"):
            words = re.findall(r"\w+", hint.text)
            if not any(word in self.spec.types or self.definitions.find(word, piece) for word in words):
                raise hint.refusal("a parameter that is no integer")
            kind = hint.text if hint.text == self.spec.truth_type.name else ""
        return [Parameter(name.text, kind, piece.get("value")) for name in piece.all("name")]

    def declared_types(self, function: Definition) -> tuple[str, ...]:
        parameters, result = self.signature(function)
        return result, *(each.type for each in parameters)

    def function(self, function: Definition, types: tuple[str, ...]) -> Function:
        if (function, types) in self._functions:
            return self._functions[function, types]
        (parameters, result), code = self.signature(function), function.code
        self._names.update([] if self._open else [function.name])
        reader, make = BodyReader(self, code), Maker(self.spec, code.at)
        variables = [Variable(reader.define(each.name), kind) for each, kind in zip(parameters, types, strict=True)]
        with self._reading(function):
            reader.hoist()
            named = [make.declare(reader.define(each.text), None, result) for each in code.all("result")]
            reader.result = code["result"].text if named else ""
            if value := code.get("value"):
                body = returning(reader.expression(value))
            elif self.rules.blocks_have_values and result:
                body = returning(reader.statement(code["body"], gives=True))
            else:
                # The parameters and the outermost statements share a scope.
                body = reader.steps(code["body"], gives=False)
            slots = {each.name: Slot(each.type, None) for each in variables}
            body = with_types(self.spec, make.steps(*named, body), {**self._untyped, **slots}, result)
            lowering = Lowering(self, reader.names, variables, result)
            block = lowering.body(body)
        name = self._names.new(function.name) if self._open else function.name
        made = self._functions[function, types] = Function(name, lowering.returns, False, tuple(variables), block)
        self._outside += [made] if self._open else []
        return made

    def callee(self, node: Invocation, types: Sequence[str]) -> tuple[Function, list[Expression]]:
        """The function that a call with these types means, and the values of the parameters that it leaves out."""
        function, parameters = self._overload(node, types)
        defaults: list[Expression] = []
        for each in parameters[len(types) :]:
            assert each.default
            defaults.append(self._evaluated(BodyReader(self, None).expression(each.default), each.type))
        given = [*types, *(str(each[0]) for each in defaults)]
        if not self.spec.derived(Grammar).dynamic:
            given = [each.type for each in parameters]
        return self.function(function, tuple(given)), defaults

    def _overload(self, node: Invocation, types: Sequence[str]) -> tuple[Definition, list[Parameter]]:
        """The one that takes these types, or among several the one with the narrowest parameters that hold them."""
        fitting, kinds = [], self.spec.types
        for each in node.overloads:
            try:
                parameters = self.signature(each)[0]
            except ReadError:
                if len(node.overloads) == 1:
                    raise
                continue
            if len(types) <= len(parameters) and all(parameter.default for parameter in parameters[len(types) :]):
                fitting.append((each, parameters))

        def holds(wide: Sequence[str], narrow: Sequence[str]) -> bool:
            pairs = [(kinds.get(first), kinds.get(second)) for first, second in zip(wide, narrow, strict=False)]
            return all(a and b and a.boolean == b.boolean and a.contains(b) for a, b in pairs)

        if len(node.overloads) > 1:
            lists = {each: [parameter.type for parameter in parameters] for each, parameters in fitting}
            lists = {each: own for each, own in lists.items() if holds(own, types)}
            best = [each for each, own in lists.items() if all(holds(other, own) for other in lists.values())]
            fitting = [pair for pair in fitting if pair[0] in best]
        if len(fitting) != 1:
            name = node.overloads[0].name
            raise ReadError(node.at, f"the file does not have exactly one {name} that takes ({', '.join(types)})")
        return fitting[0]

    def constant(self, definition: Definition) -> tree.Node:
        if definition not in self._constants:
            with self._reading(definition):
                self._constants[definition] = self._constant(definition)
        return self._constants[definition]

    def _constant(self, definition: Definition) -> tree.Node:
        piece, name, reader = definition.piece, definition.name, self._reader_at(definition)
        make, value = Maker(self.spec, piece.at), value_of(definition)
        if definition.role == "enumerator":
            earlier = [each for each in self.definitions.all if each.piece.node == piece.node.prev_named_sibling]
            follows = make.call("add", self.constant(earlier[0]), make.number(1)) if earlier and not value else None
            node, kind = reader.expression(value) if value else follows or make.number(0), ""
        else:
            if definition.role != "variable" or value is None or value.role == "list" or piece.get("volatile"):
                raise ReadError(piece.at, f"{name} is no integer constant, so a function that uses it cannot be read")
            if not piece.get("constant"):
                self._require_unchanged(definition, is_table=False)
            node, kind = reader.expression(value), reader.type(piece["type"]) if piece.get("type") else ""
        if self.spec.table.constants.rule == "exact" and piece.get("constant") and not kind:
            node = fold_constants(self.spec, node, self._untyped, Trace(""), at_run_time=False)
            if isinstance(node, tree.Untyped):
                unique = f"{name} at {piece.at}"
                self._untyped[unique] = Slot(UNTYPED.name, node.number, True, True, node.cell.fallback)
                return make.variable(unique)
        leaf = self._evaluated(node, kind)
        if definition.role == "enumerator" and self.spec.default_type.holds(leaf.value):
            leaf = Leaf(self.spec.default_type.name, leaf.value)
        made = constant(piece.at, leaf.type, leaf.value, f"the value of {name}")
        # To a compiler that folds constants, a variable is none.
        return (
            made
            if piece.get("constant") or definition.role == "enumerator"
            else tree.Hidden(piece.at, (made,), type=leaf.type)
        )

    def _reader_at(self, definition: Definition) -> BodyReader:
        """A reader for the value of a definition, which may name the constants before it in its own function."""
        reader = BodyReader(self, None)
        earlier = (
            each for each in self._constants if each.scope is definition.scope and each.piece.at < definition.piece.at
        )
        reader.scopes[0].update({each.name: each for each in earlier})
        return reader

    def _require_unchanged(self, definition: Definition, *, is_table: bool) -> None:
        self.definitions.require_unchanged(definition, is_table=is_table)
        if not self.spec.derived(Grammar).dynamic and not (definition.scope and definition.scope.role == "function"):
            self.note(f"{definition.name} is taken as constant, since the file never changes it.")

    def table(self, given: Definition | Piece) -> Declare:
        if isinstance(given, Piece):
            return self._tables.get(given) or self._table(BodyReader(self, None), given, given, "TABLE")
        piece, value = given.piece, value_of(given)
        if given.role != "variable" or value is None or value.role != "list" or piece.get("volatile"):
            raise ReadError(piece.at, f"cannot read {given.name} as a table: the file does not list its elements")
        if value not in self._tables:
            if not (piece.get("constant") and self.rules.constant_elements):
                self._require_unchanged(given, is_table=True)
            with self._reading(given):
                self._table(self._reader_at(given), piece, value, given.name)
        return self._tables[value]

    def _table(self, reader: BodyReader, declaration: Piece, value: Piece, name: str) -> Declare:
        spec, typed = self.spec, declaration.get("type") or value.get("type")
        if spec.derived(Grammar).dynamic:
            if typed and typed.text not in self.rules.elements:
                raise value.refusal("this kind of table")
            kind, stored = "", spec.type(self.rules.elements[typed.text]) if typed else None
        else:
            kind, stored = reader.type(typed) if typed else "", None
        items = (value.get("items") or value).children
        if not 0 < len(items) <= MOST_ELEMENTS:
            raise value.refusal(f"a table that is empty or has more than {MOST_ELEMENTS:,} elements")
        leaves = [self._evaluated(reader.expression(each), kind) for each in items]
        types = {each.type for each in leaves}
        if stored:
            leaves, types = [Leaf(promote(spec, stored).name, stored.wrap(each.value)) for each in leaves], {""}
        if len(types) > 1 or not (kind or spec.derived(Grammar).dynamic):
            raise value.refusal("a table whose elements have no one declared type")
        if size := declaration.get("size") or value.get("size"):
            count = self._evaluated(reader.expression(size), "").value
            if not len(leaves) <= count <= MOST_ELEMENTS:
                raise size.refusal("a table of this size")
            leaves += [Leaf(kind, 0)] * (count - len(leaves))
        made = Declare(Variable(self._names.new(name), leaves[0].type, "table", len(leaves)), tuple(leaves))
        self._tables[value] = made
        self._outside.append(made)
        return made

    def _evaluated(self, node: tree.Node, kind: str) -> Leaf:
        """The value of a constant expression, as that type or else in its own."""
        lowering = Lowering(self, Names(), (), kind)
        block = lowering.body(with_types(self.spec, Leave(node.at, (node,), kind="return"), self._untyped, kind))
        if isinstance(last := block[-1], Return) and isinstance(last.value, Leaf) and len(block) == 1:
            return Leaf(lowering.returns, last.value.value)
        outcome = run_routine(self.spec, self.routine(Function("", lowering.returns, False, (), block)), ())
        if not outcome.values:
            raise ReadError(node.at, f"this constant has no value: {outcome.rule}")
        return Leaf(*outcome.values[0])
