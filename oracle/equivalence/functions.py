"""A function as one side of a claim: finding it from the user's words, and running it on numbers or on terms."""

import re
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from oracle.equivalence.texts import Execution, Shape, TypedText
from oracle.errors import OracleError
from oracle.files import read_text
from oracle.prove.paths import Region
from oracle.prove.policies import BEYOND
from oracle.prove.routines import ENDLESS, Halt, Search, Unrolled, unrolled
from oracle.prove.terms import Term, UntranslatableError, negation, term_of, wrap
from oracle.semantics.arithmetic import Arithmetic, computing_with
from oracle.semantics.statements.running import Program
from oracle.spec import Spec
from oracle.syntax.functions.source import Defines, Source
from oracle.syntax.trace import Trace
from oracle.values import Apply, IntType, Leaf, Outcome
from oracle.values.cases import leaves
from oracle.values.statements import walk
from oracle.values.text import excerpt

if TYPE_CHECKING:
    from oracle.syntax.functions.definitions import Definition
    from oracle.syntax.functions.files import Code, SourceFile

MOST_CHARACTERS = 4_000_000
# Brought into each range, these keep most loops going for longest.
_EXTREMES = (1 << 256, -(1 << 256), -1, 1, 0)
_WITHOUT_A_RESULT = ("zero-divisor", "no-result")
_REFERENCE = re.compile(r"([^\n?;{}=<>|&^*%]*?\.[A-Za-z]\w{0,4})(?::(?!:)([\w$.:#@]+(?:\([^()]*\))?))?")
_MAY_DEFINE = re.compile(r"[{]|\bdef\b|\blambda\b|=>")


class SourceFunction(NamedTuple):
    """A function of a file, and the user's `words` for it."""

    file: "SourceFile"
    definition: "Definition"
    words: str


def open_source(spec: Spec, path: str, defines: Defines, wanted: str = "") -> "SourceFile":
    return _parsed(spec, Source(path, read_text(path, limit=MOST_CHARACTERS)), defines, wanted)


def _parsed(spec: Spec, source: Source, defines: Defines, wanted: str = "") -> "SourceFile":
    if not spec.table.functions:
        raise OracleError("its table has no grammar for functions, so give an expression")
    # Expressions need no tree-sitter, and start sooner without it.
    from oracle.syntax.functions.files import SourceFile

    return SourceFile(spec, source, defines, wanted)


def find_function(spec: Spec, text: str, defines: Defines) -> SourceFunction | None:
    """The function that the text is, or names as `FILE:NAME` or `FILE`. None for an expression."""
    rules = spec.table.functions
    if found := _REFERENCE.fullmatch(text.strip()):
        path, name = found.groups()
        is_named = name and (not re.search(r"\s", path) or "/" in path) and spec.table.notation.style == "infix"
        if is_named or (rules and path.endswith(rules.suffixes)) or _is_file(path):
            file = open_source(spec, path, defines, name or "")
            return SourceFunction(file, file.function(name) if name else file.main_function(), text)
    if not rules or not _MAY_DEFINE.search(text):
        return None
    file = _parsed(spec, Source("", _as_typed(text)), defines)
    if not file.functions and not re.match(r"[^=]*\b(def|fn|func|function|return)\b", text):
        return None
    return SourceFunction(file, file.main_function(), text)


def _is_file(path: str) -> bool:
    try:
        return Path(path).is_file()
    except (OSError, ValueError):
        return False


def _as_typed(text: str) -> str:
    """Pasted text with plain line ends, and without the indentation that it had in its file."""
    return textwrap.dedent(text.removeprefix("\ufeff").replace("\r\n", "\n")) + "\n"


@dataclass(frozen=True, kw_only=True)
class FunctionText(TypedText):
    """A function. Its `names` are the claim's variables, in the order of its parameters.

    With `needs_integers`, it counts as unspecified where a step has no result at all, as for NaN.
    """

    code: "Code"
    needs_integers: bool = False

    @cached_property
    def program(self) -> Program:
        return Program(self.environment.spec, self.code.routine)

    @property
    def result(self) -> IntType:
        return self.environment.spec.types[self.code.routine.function.type]

    @property
    def numerals(self) -> str:
        parts = walk((self.code.routine.function, *self.program.functions.values()))
        found = (leaf.value for each in parts if isinstance(each, Apply | Leaf) for leaf in leaves(each))
        return " ".join(map(str, dict.fromkeys(found)))

    def run_with(self, held: Mapping[str, int], arithmetic: Arithmetic) -> Execution:
        trace, spans, last = Trace(self.code.source.text), self.code.routine.spans, list[object]()

        def watch(part: object, outcome: Outcome) -> None:
            if not outcome.values:
                last.append(part)
                trace.fail(spans.get(id(part), (0, 0)), outcome)
            elif outcome.rule and outcome.rule.aspect != "exact":
                trace.add(spans.get(id(part), (0, 0)), outcome)

        try:
            with computing_with(arithmetic):
                outcome = self.program.run([held[name] for name, _ in self.names], watch)
        except OracleError as error:
            return Execution(self.unknown(str(error)), (), trace)
        is_without = outcome.rule and (outcome.rule.aspect in _WITHOUT_A_RESULT or outcome in self.program.faults)
        if outcome.kind == "unmodelled" and self.needs_integers and is_without:
            return Execution(Shape("unspecified"), (), trace, outcome)
        if outcome.kind == "unmodelled" and outcome is not self.program.no_result:
            return Execution(self.unknown(f"{self.located(last[0])}{outcome.rule}"), (), trace, outcome)
        shape = Shape(outcome.kind, (self.result,) if outcome.values else ())
        return Execution(shape, [number for _, number in outcome.values], trace, outcome)

    def located(self, part: object) -> str:
        """The line and the text of a part, to stand before what is said of it."""
        if not (span := self.code.routine.spans.get(id(part))):
            return ""
        text = excerpt(" ".join(self.code.source.text[slice(*span)].split()), 60)
        return f"{self.code.source.place(span[0])}: {f'{text}: ' if text else ''}"

    def unrolled(self, variables: Mapping[str, Term], search: Search, deadline: float) -> Unrolled:
        def complete(test: Term) -> tuple[bool, Mapping[str, int] | None]:
            decided, numbers = search(test)
            return decided, None if numbers is None else {name: term.low for name, term in variables.items()} | dict(
                numbers
            )

        operands = [wrap(self.environment.types[name], variables[name]) for name, _ in self.names]
        ends = [{name: min(max(end, term.low), term.high) for name, term in variables.items()} for end in _EXTREMES]
        return unrolled(self.program, operands, complete, ends, deadline)

    def regions(self, variables: Mapping[str, Term], search: Search, deadline: float) -> dict[Shape, Region]:
        """Where the function has each shape of outcome. Raises TimeoutError at the deadline."""
        try:
            found = self.unrolled(variables, search, deadline)
        except UntranslatableError as error:
            return {self.unknown(str(error)): Region(term_of(1), ())}
        tests, halted = dict[Shape, Term](), term_of(0)
        for shape, halts in groupby(found.halts, self._shape):
            test = reduce(Term.__or__, (each.test for each in halts))
            tests[shape] = (test & negation(halted)) | tests.get(shape, 0)
            halted |= test
        regions = {shape: Region(test, ()) for shape, test in tests.items()}
        return {**regions, Shape("value", (self.result,)): Region(negation(halted), (found.result,))}

    def _shape(self, halt: Halt) -> Shape:
        where = self.located(halt.part)
        if halt.kind == ENDLESS:
            return self.unknown(f"{where}the solver could not show that this loop ends within {halt.aspect} turns")
        if halt.kind == BEYOND:
            return self.unknown(f"{where}the count may be too large for the solver to model; bound it with --assume")
        if halt.kind == "unmodelled" and self.needs_integers and halt.aspect in ("", *_WITHOUT_A_RESULT):
            return Shape("unspecified")
        if halt.kind != "unmodelled" or not isinstance(halt.part, Apply):
            return Shape(halt.kind)
        return self.unknown(f"{where}this may give no integer, and the tables model nothing else")
