"""A language's cases with their outcomes, for the user's own `@given` tests."""

import hypothesis
from hypothesis import strategies as st

from oracle.api.expectations import Case, Expected, expected_of, plain
from oracle.errors import OracleError
from oracle.generate import grid, odds
from oracle.generate import strategies as generate
from oracle.generate.catalogue import Catalogue, case_of, grouped, operator_names
from oracle.generate.operands import operands
from oracle.semantics import expected
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.syntax.write import writer
from oracle.values.cases import leaves
from oracle.values.forms import CONSTANT

_TRIES = 10


class _Integers(generate.Drawn):
    """A source that draws whole numbers, which Hypothesis shrinks better than coin flips."""

    def below(self, limit: int) -> int:
        return self._draw(st.integers(0, limit - 1)) if limit > 1 else 0

    def bits(self, count: int) -> int:
        return self.below(1 << count)


def cases(spec: Spec, ops: tuple[str, ...], types: tuple[str, ...], *, traps: bool) -> st.SearchStrategy[Case]:
    groups = grouped(_catalogue(spec, ops, types).in_form(CONSTANT))
    kinds = ("value", "trap") if traps else ("value",)

    @st.composite
    def cases(draw: st.DrawFn) -> Case:
        source = _Integers(draw)
        operation = source.pick(source.pick(groups))
        for _ in range(_TRIES):
            case = case_of(operation, _operands(draw, operation), CONSTANT)
            try:
                outcome = expected(spec, case)
            except TooLargeError:
                continue
            if outcome.kind in kinds:
                given = leaves(case.expression)
                return Case(
                    op=operation.op,
                    operands=tuple(plain(spec, leaf.type, leaf.value) for leaf in given),
                    types=tuple(leaf.type for leaf in given),
                    source=writer(spec).case(case),
                    expected=expected_of(spec, outcome),
                )
        hypothesis.reject()

    return cases()


def _operands(draw: st.DrawFn, operation: Operation) -> list[int]:
    source, axes = _Integers(draw), grid.axes(operation)
    match source.pick(odds.DRAWN_OPERANDS):
        case "integers":
            # Hypothesis shrinks toward this way, which is the one that ends at small numbers.
            return [draw(st.integers(min(axis), max(axis))) for axis in axes]
        case "corners":
            # On its own, Hypothesis would never draw a pair such as (MIN, -1) in its 100 examples.
            return [source.pick(axis[: grid.CORNERS]) for axis in axes]
    return operands(source, operation)


def expressions(spec: Spec, ops: tuple[str, ...], types: tuple[str, ...]) -> st.SearchStrategy[tuple[str, Expected]]:
    grown = generate.expressions(_catalogue(spec, ops, types), CONSTANT, odds.TREE_SIZE, _Integers)
    return grown.map(lambda case: (writer(spec).case(case), expected_of(spec, expected(spec, case))))


def _catalogue(spec: Spec, ops: tuple[str, ...], types: tuple[str, ...]) -> Catalogue:
    spec = spec.with_libraries((), ops, types)
    wanted = operator_names(spec, ops) if ops else None
    catalogue = Catalogue(spec, wanted, types=[spec.type(name).name for name in types] or None)
    if not catalogue.in_form(CONSTANT):
        raise OracleError(f"{spec.name} has no case of {', '.join(ops) or 'any operator'} on literals of those types")
    return catalogue
