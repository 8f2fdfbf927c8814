"""Reading a function, and those that it calls."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from oracle.syntax.functions.bodies import BodyReader, returning
from oracle.syntax.functions.constants import Constants
from oracle.syntax.functions.definitions import Definition
from oracle.syntax.functions.inference import with_types
from oracle.syntax.functions.lowering import Lowering
from oracle.syntax.functions.nodes import Invocation, Maker
from oracle.syntax.functions.pieces import REFUSED, Piece
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.state import Slot
from oracle.syntax.tokens import ReadError
from oracle.values import Expression
from oracle.values.statements import Function, Variable


class Parameter(NamedTuple):
    """Its `type` is empty where the language declares none."""

    name: str
    type: str
    default: Piece | None = None


class Linker(Constants):
    """Reads a function once for each list of types with which it is called."""

    def signature(self, function: Definition) -> tuple[list[Parameter], str]:
        code, reader, parameters = function.code, BodyReader(self, None), list[Parameter]()
        if decorator := code.get("decorator"):
            raise decorator.refusal("a generator" if decorator.text == "*" else "what this does to a function")
        for piece in [*code.all("receiver"), *(code["parameters"].children if code.get("parameters") else ())]:
            piece.require_well_formed()
            if piece.role == "parameter":
                parameters += self._parameters(reader, function, piece)
            elif piece.role != "empty":
                raise piece.refusal("" if piece.role.startswith(REFUSED) else "this kind of parameter")
        return parameters, reader.type(code["type"]) if code.get("type") else ""

    def _parameters(self, reader: BodyReader, function: Definition, piece: Piece) -> list[Parameter]:
        """A receiver counts only where it is an integer. Elsewhere, any use of it is refused."""
        if piece.get("own"):
            is_integer = function.owner in self.spec.types and not self.spec.derived(Grammar).dynamic
            return [Parameter(piece["name"].text, function.owner)] if is_integer else []
        try:
            kind = reader.type(piece["type"]) if piece.get("type") else ""
        except ReadError:
            if piece is function.code.get("receiver"):
                return []
            raise
        if hint := piece.get("hint"):
            # A name of the file may stand for an integer, but another module's type has arithmetic of its own.
            aliases = (
                each.piece for word in re.findall(r"\w+", hint.text) for each in self.definitions.find(word, piece)
            )
            texts = [
                hint.text,
                *(each["value"].text for each in aliases if each.role == "variable" and each.get("value")),
            ]
            if not any(word in self.spec.types for word in re.findall(r"(?<![\w.])\w+", " ".join(texts))):
                raise hint.refusal("a parameter whose hint is no integer type of the table")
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
            self.definitions.require_distinct(code)
            reader.require_built_in(function.piece)
            if self.spec.derived(Grammar).dynamic:
                self.require_unchanged(function)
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
