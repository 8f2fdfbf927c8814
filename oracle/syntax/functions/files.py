"""The functions of a source file, and each of them as a routine with all that it needs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from oracle.errors import OracleError, way_out
from oracle.spec import Spec
from oracle.syntax.functions.bodies import returning
from oracle.syntax.functions.constants import Places
from oracle.syntax.functions.definitions import Definition, Definitions
from oracle.syntax.functions.inference import with_types
from oracle.syntax.functions.linking import Linker, Parameter
from oracle.syntax.functions.lowering import Lowering
from oracle.syntax.functions.nodes import Maker
from oracle.syntax.functions.pieces import Tree
from oracle.syntax.functions.source import Defines, Source
from oracle.syntax.infix import tree
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.parser import parse
from oracle.syntax.infix.state import Slot
from oracle.syntax.tokens import ReadError
from oracle.values.statements import Function, Names, Routine, Variable
from oracle.values.text import excerpt, listed


@dataclass(frozen=True)
class Code:
    """A routine, with its source what had to be taken for granted, and the parts of the source that were `used`."""

    routine: Routine
    source: Source
    notes: tuple[str, ...]
    used: str


class SourceFile:
    def __init__(self, spec: Spec, source: Source, defines: Defines, wanted: str = "") -> None:
        assert spec.table.functions
        self.spec, self.rules = spec, spec.table.functions
        if self.rules.preprocessor:
            from oracle.syntax.functions.preprocessing import preprocessed

            source = preprocessed(spec, source, defines, wanted)
        self.source = source
        self.tree = Tree(self.rules.grammar, source.text, spec.derived(Grammar).lexer.sized)
        self.definitions = Definitions(self.tree)
        own = (each for each in self.definitions.all if each.role == "function")
        self.functions = [each for each in own if not self._is_included(each)]

    def _is_included(self, function: Definition) -> bool:
        origins = self.source.origins
        return bool(origins) and origins[self.source.line(function.piece.at)][0] != self.source.name

    def function(self, wanted: str) -> Definition:
        """The function of that name, which may have its class before it and its types or `@LINE` after it."""
        name, _, types = "".join(wanted.split()).replace("::", ".").partition("(")
        name, _, line = name.partition("@")
        functions = [each for each in self.definitions.all if each.role == "function"]
        functions = [each for each in functions if not line or self._line(each) == line]
        found = [each for each in functions if name in (each.name, each.title)]
        if types:
            found = [each for each in found if "".join(self.spelt(each).split()).endswith(f"({types}")]
        elif len(plain := [each for each in found if each.title == name]) == 1:
            found = plain
        where = self.source.name or "the text"
        if len(found) > 1:
            spelt = list(map(self.spelt, found))
            by_line = [f"{each.name}@{self._line(each)}" for each in found]
            names = spelt if len(set(spelt)) == len(spelt) else by_line
            places = (self.source.place(each.piece["name"].at) for each in found[:12])
            choices = listed([f"{name} at {place}" for name, place in zip(names, places, strict=False)], "or")
            raise OracleError(f"{where} has several functions '{excerpt(wanted, 60)}'; use {choices}")
        if not found:
            with self.source.reading():
                for each in self.tree.errors():
                    if re.search(rf"\b{re.escape(name)}\b", each.text):
                        each.require_well_formed()
            overloads = [self.spelt(each) for each in functions if types and name in (each.name, each.title)]
            hint = way_out(wanted, overloads or dict.fromkeys(each.name for each in self.functions))
            raise OracleError(f"{where} has no function '{excerpt(wanted, 60)}'; {hint}")
        return found[0]

    def _line(self, function: Definition) -> str:
        return re.split("[: ]", self.source.place(function.piece["name"].at))[-1]

    def require_all_seen(self) -> None:
        """Refuses a file with a syntax error outside its functions, which may hide one of them."""
        with self.source.reading():
            for each in self.tree.errors():
                is_hiding = re.search(r"\w\s*\([^()]*\)[^;{}()]*[{:]", each.text)
                if is_hiding and not any(outer.role == "function" for outer in each.ancestors()):
                    each.require_well_formed()

    def called_by(self, functions: Iterable[Definition]) -> set[str]:
        """The names that these functions call, or that those do."""
        names, waiting = set[str](), list(functions)
        while waiting:
            new = {each["name"].text for each in waiting.pop().piece.descendants() if each.role == "invocation"} - names
            names |= new
            waiting += (each for each in self.functions if each.name in new)
        return names

    def main_function(self) -> Definition:
        """The one function that no other calls."""
        calls = [each for each in self.tree.with_roles if each.role == "invocation"]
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
            return Linker(self.spec, self.source, self.definitions).signature(function)

    def read(self, function: Definition, types: Sequence[str]) -> Code:
        """The function as a routine whose parameters have these types."""
        linker = Linker(self.spec, self.source, self.definitions)
        with self.source.reading():
            entry = linker.function(function, tuple(types))
            if not entry.type:
                raise ReadError(function.piece.at, f"{function.name} returns no integer")
        return Code(linker.routine(entry), self.source, linker.notes, "\n".join(linker.used))


def expression_code(spec: Spec, text: str, parameters: Mapping[str, str]) -> Code:
    """A text of `eval` as a routine, which has these types for its free variables and returns the last value."""
    source, context, names = Source("", text), Places(spec), Names(parameters)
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
    return Code(
        Routine(Function("", lowering.returns, False, tuple(variables), body), (), context.spans), source, (), text
    )
