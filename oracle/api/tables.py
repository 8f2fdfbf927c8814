"""A language's table, and tables against each other."""

import operator
from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING

from oracle.api.arguments import Settings, Words, anchored, choices, words
from oracle.api.expectations import Case, Expected, expected_of
from oracle.errors import OracleError
from oracle.generate.catalogue import operator_names
from oracle.semantics import evaluate
from oracle.spec import Spec, load_spec
from oracle.syntax.examples import failed_examples
from oracle.syntax.interpret import evaluate_text
from oracle.values.cases import simple_case
from oracle.values.text import assignments

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

    from oracle.compare import Comparison
    from oracle.equivalence import Equivalence
    from oracle.equivalence.posing import Terms
    from oracle.port.porting import Port


class Table:
    """A language with its dialect and parameters. `load_table` makes one."""

    def __init__(self, language: str | PathLike[str], *, settings: Settings = None) -> None:
        self._reference = anchored(language)
        self._spec = load_spec(self._reference, choices(settings))

    def __repr__(self) -> str:
        return f"<Table {' '.join([self.name, *assignments(self.parameters)])}>"

    @property
    def name(self) -> str:
        """The table's name with its dialect, as in `c0@current`."""
        return self._spec.name

    @property
    def parameters(self) -> dict[str, str]:
        return dict(self._spec.parameters)

    @property
    def operators(self) -> tuple[str, ...]:
        return tuple(self._spec.operators)

    @property
    def types(self) -> tuple[str, ...]:
        return tuple(self._spec.types)

    def evaluate(self, text: str, *, variables: Mapping[str, tuple[str, int]] | None = None) -> Expected:
        """Text in the language's own notation. `variables` gives the type and value of each name."""
        return expected_of(self._spec, evaluate_text(self._spec, text, variables))

    def apply(self, op: str, *operands: int, types: Words = None) -> Expected:
        """One operator, by name or spelling, on run-time operands. `types` has one name for all, or one for each."""
        spec, numbers = self._spec, [operator.index(number) for number in operands]
        meant = sorted(operator_names(spec, [op]))
        fitting = [name for name in meant if spec.arity(name) == len(numbers)]
        if not fitting:
            raise OracleError(f"'{op}' does not take {len(numbers)} operands, but {spec.arity(meant[0])}")
        if len(fitting) > 1:
            raise OracleError(f"'{op}' may be {' or '.join(fitting)}; name one of those")
        usual = [(spec.truth_type if isinstance(each, bool) else spec.default_type).name for each in operands]
        given = words("types", types)
        names = (given * len(numbers) if len(given) == 1 else given) or spec.operator(fitting[0]).takes or usual
        if len(names) != len(numbers):
            raise OracleError(f"there are {len(names)} types for {len(numbers)} operands")
        case = simple_case(fitting[0], list(zip(names, numbers, strict=True)))
        return expected_of(spec, evaluate(spec, case.expression))

    def cases(self, *, ops: Words = None, types: Words = None, traps: bool = True) -> "SearchStrategy[Case]":
        """A Hypothesis strategy for single operations that have a value, or with `traps` must trap."""
        from oracle.api.table_strategies import cases

        return cases(self._spec, words("ops", ops), words("types", types), traps=traps)

    def expressions(self, *, ops: Words = None, types: Words = None) -> "SearchStrategy[tuple[str, Expected]]":
        """A Hypothesis strategy for nested expressions of literals, each with its value."""
        from oracle.api.table_strategies import expressions

        return expressions(self._spec, words("ops", ops), words("types", types))

    def failed_examples(self) -> list[str]:
        """A message for each of the table's `examples` that its rules do not bear out."""
        if not self._spec.table.examples:
            raise OracleError(f"{self.name} has no examples")
        return failed_examples(self._reference.rpartition("@")[0] if "@" in self.name else self._reference)


Language = Table | str | PathLike[str]


def load_table(language: str | PathLike[str], *, settings: Settings = None) -> Table:
    """Loads a table by its name, `NAME@DIALECT` or path. `settings` fixes parameters."""
    return Table(language, settings=settings)


def compare_languages(
    *languages: Language, type: str = "i32", settings: Settings = None, seed: int = 0
) -> "Comparison":
    """Each kind of disagreement between the tables, with its smallest witness, as `intoracle diff` finds them."""
    from oracle.compare import compare

    return compare(*map(_side, languages), type=type, settings=choices(settings), seed=seed)


def check_equivalence(
    left_language: Language,
    left: str,
    right_language: Language,
    right: str,
    /,
    *,
    type: str = "",
    types: Mapping[str, str] | None = None,
    result: str | Mapping[str, str] | None = None,
    assume: str | Iterable[str] | None = None,
    settings: Settings = None,
    timeout: float = 20,
    seed: int = 0,
    defines: Mapping[str, str | None] | None = None,
    where_defined: bool = False,
) -> "Equivalence":
    """Whether two functions or expressions mean the same for every input, as `intoracle equiv` decides it."""
    from oracle.compare.sides import load_languages
    from oracle.equivalence.deciding import settle
    from oracle.equivalence.posing import pose

    sides = [*result, *result.values()] if isinstance(result, Mapping) else [] if result is None else [result]
    if not all(isinstance(word, str) for word in sides):
        raise OracleError(f"result={result!r}: expected a type such as 'u32', or one by side, as in {{'left': 'u32'}}")
    terms = _terms((left, right), type, types, assume, defines, timeout)
    specs = load_languages((_side(left_language), _side(right_language)), choices(settings))
    return settle(pose(specs, (left, right), replace(terms, result=result, where_defined=where_defined)), timeout, seed)


def write_port(
    language: Language,
    text: str,
    /,
    *,
    to: Language,
    name: str = "",
    type: str = "",
    types: Mapping[str, str] | None = None,
    assume: str | Iterable[str] | None = None,
    defines: Mapping[str, str | None] | None = None,
    settings: Settings = None,
    timeout: float = 20,
    seed: int = 0,
) -> "Port":
    """A function or an expression as a function in another language, with its proof, as `intoracle port` writes it."""
    from oracle.compare.sides import load_languages
    from oracle.port import porting

    terms = _terms((text, name), type, types, assume, defines, timeout)
    specs = load_languages((_side(language), _side(to)), choices(settings))
    return porting.write_port(specs, text, terms, name, timeout, seed)


def _terms(
    texts: Iterable[str],
    type: str,
    types: Mapping[str, str] | None,
    assume: str | Iterable[str] | None,
    defines: Mapping[str, str | None] | None,
    timeout: float,
) -> "Terms":
    from oracle.equivalence.posing import Terms

    given = () if assume is None else assume
    assumptions = (given,) if isinstance(given, str) or not isinstance(given, Iterable) else tuple(given)
    if not isinstance(types, Mapping | None):
        raise OracleError(f"types={types!r}: expected a type for each name, as in {{'a': 'u8'}}")
    if not isinstance(defines, Mapping | None):
        raise OracleError(f"defines={defines!r}: expected a text or None for each macro, as in {{'NDEBUG': '1'}}")
    for text in (*texts, type, *assumptions, *(types or {}).values()):
        if not isinstance(text, str):
            raise OracleError(f"expected an expression or a type as a string, but got {text!r}")
    if not (isinstance(timeout, int | float) and timeout > 0):
        raise OracleError(f"timeout={timeout!r}: expected a number of seconds above 0")
    return Terms(assumptions=assumptions, type=type, types=types or {}, defines=defines or {})


def _side(language: Language) -> Spec | str:
    if isinstance(language, Table):
        return language._spec
    if not isinstance(language, str | PathLike):
        raise OracleError(f"{language!r} is not a language; expected a name, a path or a table")
    return language if isinstance(language, str) else anchored(language)
