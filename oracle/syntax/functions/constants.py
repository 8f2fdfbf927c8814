"""Reading the constants and the tables of a file, when a function needs them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile

from oracle.semantics.constants import UNTYPED
from oracle.semantics.statements.running import run_routine
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.syntax.functions.bodies import BodyReader
from oracle.syntax.functions.definitions import Definition, Definitions
from oracle.syntax.functions.inference import with_types
from oracle.syntax.functions.lowering import Lowering
from oracle.syntax.functions.nodes import Invocation, Leave, Maker
from oracle.syntax.functions.pieces import Piece
from oracle.syntax.functions.source import Source
from oracle.syntax.functions.variables import is_table, value_of
from oracle.syntax.infix import tree
from oracle.syntax.infix.folding import fold_constants
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.nodes import constant
from oracle.syntax.infix.state import Slot
from oracle.syntax.tokens import ReadError, Span
from oracle.syntax.trace import Trace
from oracle.values import Expression, Leaf
from oracle.values.statements import Declare, Function, Names, Return, Routine, Variable, needed_by
from oracle.values.text import listed

MOST_ELEMENTS = 4096


class Places:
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


class Constants(Places, ABC):
    """Reads each once. `notes` say what it took for granted, and `used` has the text of all that it read."""

    def __init__(self, spec: Spec, source: Source, definitions: Definitions) -> None:
        super().__init__(spec)
        assert spec.table.functions
        self.rules, self.definitions = spec.table.functions, definitions
        self.in_one_line, self._source = source.in_one_line, source
        self.used, self._notes, self._unknown = list[str](), list[str](), list[str]()
        self._outside: list[Declare | Function] = []
        self._functions: dict[tuple[Definition, tuple[str, ...]], Function] = {}
        self._constants, self._tables = dict[Definition, tree.Node](), dict[Piece, Declare]()
        self._untyped, self._open = dict[str, Slot](), set[Definition]()
        # No function or table may have the name of a variable.
        variables = (
            each for each in self.definitions.all if each.role in ("variable", "parameter") and not is_table(each)
        )
        self._names = Names(
            each.name
            for each in variables
            if each.scope and each.scope.role != "namespace" and each.scope.get("parameters")
        )

    @abstractmethod
    def declared_types(self, function: Definition) -> tuple[str, ...]:
        """The type of its result, and then those of its parameters."""

    def routine(self, entry: Function) -> Routine:
        return Routine(entry, needed_by(entry, self._outside), self.spans)

    def note(self, remark: str) -> None:
        self._notes.append(remark)

    def uses(self, piece: Piece) -> None:
        piece.require_readable()
        self.used.append(piece.text)
        notes, unknown = self._source.remarks_on(piece.span)
        self._notes += notes
        self._unknown += unknown

    @property
    def notes(self) -> tuple[str, ...]:
        notes = tuple(dict.fromkeys(self._notes))
        if not (names := list(dict.fromkeys(self._unknown))):
            return notes
        taken = f"{listed(names)} {'are' if len(names) > 1 else 'is'} taken as not defined"
        return *notes, f"{taken}; --define and --undefine settle that."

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

    def constant(self, definition: Definition) -> tree.Node:
        if definition not in self._constants:
            with self._reading(definition):
                self._constants[definition] = self._constant(definition)
        return self._constants[definition]

    def _constant(self, definition: Definition) -> tree.Node:
        piece, name, reader = definition.piece, definition.name, self._reader_at(definition)
        if piece.get("fixed") and definition.role == "variable":
            # In a list of constants, one without a value repeats the text before it.
            specs = [
                each for each in next(piece.ancestors()).children if each.role == "variable" and each.at <= piece.at
            ]
            repeated = [each for each in specs if each.get("values")] if not piece.get("values") else []
            reader.ordinal, piece = len(specs) - 1, repeated[-1] if repeated else piece
        make, value = Maker(self.spec, piece.at), value_of(definition._replace(piece=piece))
        if definition.role == "enumerator":
            earlier = [
                each
                for each in self.definitions.all
                if each.piece.node.parent == piece.node.parent and each.piece.at < piece.at
            ][-1:]
            follows = make.call("add", self.constant(earlier[0]), make.number(1)) if earlier and not value else None
            node, kind = reader.expression(value) if value else follows or make.number(0), ""
        else:
            if definition.role != "variable" or value is None or value.role == "list" or piece.get("changing"):
                raise ReadError(piece.at, f"{name} is no integer constant, so a function that uses it cannot be read")
            is_computed = any(each.role == "invocation" and reader.defined(each) for each in value.descendants())
            if not piece.get("fixed") or (is_computed and not piece.get("item")):
                self.require_unchanged(definition)
            node, kind = (
                reader.expression(value),
                reader.type(piece["type"]) if piece.get("type") and not piece.get("inferred") else "",
            )
        if self.spec.table.constants.rule == "exact" and piece.get("fixed") and not kind:
            node = fold_constants(self.spec, node, self._untyped, Trace(""), at_run_time=False)
            if isinstance(node, tree.Untyped):
                unique = f"{name} at {definition.piece.at}"
                self._untyped[unique] = Slot(UNTYPED.name, node.number, True, True, node.cell.fallback)
                return make.variable(unique)
        leaf = self._evaluated(node, kind)
        if definition.role == "enumerator" and self.spec.default_type.holds(leaf.value):
            leaf = Leaf(self.spec.default_type.name, leaf.value)
        made = constant(piece.at, leaf.type, leaf.value, f"the value of {name}")
        # To a compiler that folds constants, a variable is none.
        return (
            made
            if piece.get("fixed") or definition.role == "enumerator"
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

    def require_unchanged(self, definition: Definition, *, as_whole: bool = False) -> None:
        """Refuses a definition that may change, or may not have run when it is needed."""
        self.definitions.require_unchanged(definition, is_table=as_whole)
        piece, scope = definition.piece, definition.scope
        if (
            any(each.role == "variable" and each.piece.at < piece.at for each in self._open)
            and definition.role == "variable"
        ):
            raise ReadError(piece.at, f"{definition.name} is needed before it has its value")
        around = takewhile(lambda each: each is not scope, piece.ancestors())
        is_sure = not any(each.role in ("if", "repeat", "range", "choice") for each in around)
        if scope and scope.get("parameters") and self.spec.derived(Grammar).dynamic and not is_sure:
            raise ReadError(piece.at, f"cannot read {definition.name}, which is defined only in a branch")
        if not self.spec.derived(Grammar).dynamic and not (definition.scope and definition.scope.role == "function"):
            self.note(f"{definition.name} is taken as constant, since the file never changes it.")

    def table(self, given: Definition | Piece, row: int | None = None) -> Declare:
        if isinstance(given, Piece):
            return self._tables.get(given) or self._table(BodyReader(self, None), given, given, "TABLE")
        piece, value = given.piece, value_of(given)
        if given.role != "variable" or value is None or value.role != "list" or piece.get("changing"):
            raise ReadError(piece.at, f"cannot read {given.name} as a table: the file does not list its elements")
        if row is not None:
            rows = (value.get("items") or value).children
            if (
                row >= len(rows)
                or rows[row].role != "list"
                or not (piece.get("fixed") or self.spec.derived(Grammar).dynamic)
            ):
                raise ReadError(piece.at, f"cannot read row {row} of {given.name} as a constant table")
            value = rows[row]
        if value not in self._tables:
            if not (piece.get("fixed") and self.rules.constant_elements):
                self.require_unchanged(given, as_whole=not (value.get("fixed") and row is None))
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
