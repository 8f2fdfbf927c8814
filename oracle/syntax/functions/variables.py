"""Reading declarations and assignments, and naming the variables of a function."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from oracle.syntax.functions.definitions import Definition
from oracle.syntax.functions.expressions import ExpressionReader, File
from oracle.syntax.functions.nodes import Maker
from oracle.syntax.functions.pieces import Piece
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.tree import MultipleResults, Node, Variable, without_parens
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.values.statements import Names


class VariableReader(ExpressionReader):
    def __init__(self, file: File, code: Piece | None) -> None:
        super().__init__(file, code)
        self.names = Names()

    @contextmanager
    def scope(self) -> Iterator[None]:
        self.scopes.append({})
        yield
        self.scopes.pop()

    def define(self, name: str) -> str:
        """Brings a new variable into scope, and gives its unique name."""
        unique = self.scopes[-1][name] = self.names.new("ignored" if name == "_" else name)
        return unique

    def hoist(self) -> None:
        """Brings into scope the variables that belong to the whole function, wherever they are first assigned."""
        own = [each for each in self.file.definitions.all if each.scope is self.code and each.piece.get("hoisted")]
        for each in own:
            if (
                each.name not in self.scopes[0]
                and sum(other.name == each.name for other in own) == 1
                and is_table(each)
            ):
                self.scopes[0][each.name] = each
        for name in (each.name for each in own if each.name not in self.scopes[0]):
            self.define(name)

    def declaration(self, piece: Piece) -> Node:
        make, names = Maker(self.spec, piece.at), piece.all("name")
        if piece.get("changing"):
            raise piece.refusal("a variable that something else may change")
        definitions = [each for each in self.file.definitions.all if each.piece is piece]
        if all(map(self._is_constant, definitions)):
            self.scopes[-1].update({each.name: each for each in definitions})
            return make.steps()
        if piece.get("static"):
            raise piece.refusal("a variable that keeps its value between calls")
        for each in definitions if piece.get("fixed") and self.spec.derived(Grammar).dynamic else ():
            self.file.definitions.require_unchanged(each)
        kind = self.type(piece["type"]) if piece.get("type") and not piece.get("inferred") else ""
        if several := piece.get("values"):
            before, values = self._values(several, names, kind)
            return make.steps(*before, *(self._given(piece, *pair, kind) for pair in zip(names, values, strict=True)))
        if value := piece.get("value"):
            if self.spec.table.syntax.uninitialised == "undefined" and kind:
                # Here a variable is in scope in its own initialiser.
                unique = self.define(names[0].text)
                return make.declare(unique, self.expression(value), kind)
            return self._given(piece, names[0], self.expression(value), kind)
        return make.steps(
            *(make.declare(self.define(each.text), None, kind) for each in names if not piece.get("hoisted"))
        )

    def _is_constant(self, definition: Definition) -> bool:
        piece = definition.piece
        if piece.get("hoisted") or is_table(definition):
            return not isinstance(self.local(definition.name), str) or not piece.get("hoisted")
        values = [*piece.all("value"), *piece.all("values")]
        if piece.get("fixed") and not values and self.spec.table.constants.rule == "exact":
            return True
        if not (piece.get("fixed") and values):
            return False
        names = (each for value in values for each in value.descendants() if each.role in ("name", "invocation"))
        if any(
            (each.role == "invocation" and self.defined(each)) or isinstance(self.local(each.text), str)
            for each in names
        ):
            return False
        try:
            self.file.constant(definition)
        except (ReadError, RejectionError):
            return False
        return True

    def _given(self, piece: Piece, name: Piece, value: Node, kind: str) -> Node:
        """A name of the declaration with its value: an assignment where the variable is there already."""
        make = Maker(self.spec, piece.at)
        if not re.fullmatch(r"[\w$]+", name.text):
            raise name.refusal()
        if name.text == "_" and not piece.get("hoisted") and not kind:
            return make.steps(value)
        is_there = piece.get("hoisted") or (piece.get("reuses") and name.text in self.scopes[-1] and name.text != "_")
        if is_there and isinstance(unique := self.local(name.text), str):
            return make.assign(unique, value)
        return make.declare(self.define(name.text), value, kind)

    def assignment(self, piece: Piece) -> Node:
        """An assignment to several variables at once."""
        make, targets = Maker(self.spec, piece.at), piece["targets"].children
        before, values = self._values(piece["values"], targets, "")
        pairs = zip(targets, values, strict=True)
        return make.steps(
            *before, *(value if each.text == "_" else make.assign(self.target(each), value) for each, value in pairs)
        )

    def target(self, piece: Piece) -> str:
        node = without_parens(self.expression(piece))
        if not isinstance(node, Variable) or not isinstance(self.local(piece.text), str):
            raise piece.refusal("an assignment to anything but a variable of the function")
        return node.name

    def _values(self, piece: Piece, targets: list[Piece], kind: str) -> tuple[list[Node], list[Node]]:
        """A value for each target, and what must run first so that all are computed before any is stored."""
        make, count = Maker(self.spec, piece.at), len(targets)
        values = list(map(self.expression, piece.children if piece.role in ("list", "tuple") else [piece]))
        if len(values) == 1 and isinstance(group := without_parens(values[0]), MultipleResults):
            values = list(group.args)
        if len(values) != count:
            raise piece.refusal(f"this as {count} values")
        if len(names := [each.text for each in targets if each.text != "_"]) > len(set(names)):
            raise piece.refusal("an assignment that names a variable twice")
        if {each.text for each in targets[:-1]}.isdisjoint(each.text for each in piece.descendants()):
            return [], values
        names = [self.names.new("next") for _ in values]
        held = [make.declare(name, value, kind) for name, value in zip(names, values, strict=True)]
        return held, list(map(make.variable, names))


def value_of(definition: Definition) -> Piece | None:
    """The piece that gives a variable its first value."""
    piece = definition.piece
    if several := piece.get("values"):
        values = several.children if several.role in ("list", "tuple") else []
        return values[definition.position] if len(values) == len(piece.all("name")) else None
    return piece.get("value")


def is_table(definition: Definition) -> bool:
    value = value_of(definition)
    return value is not None and value.role == "list"
