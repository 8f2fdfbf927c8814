"""The pattern of a failure that no mistake predicts: which other operators fail in its place, and which literals."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.neighbours import node_at, operator_routes, revalued, with_operation, with_operator
from oracle.check.explain.relation import Causes, compared_types
from oracle.check.kinds.expressions.causes import symptom
from oracle.check.kinds.expressions.rewrites import single_steps
from oracle.check.model.failures import Failure, families
from oracle.check.model.patterns import (
    LITERAL,
    LOWEST,
    MOST_OPERATORS,
    CasePattern,
    FamilyPattern,
    OperatorPattern,
    has_literal,
)
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.evaluate import evaluate, static_type
from oracle.spec import Spec
from oracle.values import FORMS, Apply, Case, Leaf, Outcome
from oracle.values.cases import OPERAND, Route, applications, base_name, is_nested, is_single, leaves

_ROWS, _COSTLY_ROWS = 40, 6
_MOST_SIBLINGS = 24
_MOST_COSTLY = 60
_MOST_SIBLINGS_AS_EXAMPLES = 4
_SIGNATURES_AN_OPERATOR = 3
_EQUIVALENTS_AN_OPERATOR = 12
_FAMILIES_FOR_ANY = 3


class _Mutant(NamedTuple):
    """`changed` has the operator at each route of the example. One that `is_equivalent` has one of another family."""

    case: Case
    changed: dict[Route, str]
    is_equivalent: bool = False


def patterns_of(
    experimenter: Experimenter, examples: Sequence[Failure], settled: Causes, experiments: int
) -> list[CasePattern | None]:
    """The pattern of each, or None if it does not fail again. A mutant that a `settled` cause explains is left out.

    Each example gets the share of one among that many `experiments`.
    """
    tried = [(example, _mutants(experimenter, example, experiments)) for example in examples]
    again = experimenter.ask(
        [*(each.case for each in examples), *(mutant.case for _, some in tried for mutant in some)]
    )
    failing = _failing_alike(experimenter, tried, settled)
    # Some operators fail only over a sibling of the example's own.
    siblings = [
        (at, failure)
        for at, some in enumerate(failing)
        for mutant in _one_of_each(some)[1:_MOST_SIBLINGS_AS_EXAMPLES]
        if (failure := again.get(mutant.case)) and _takes_equivalents(failure)
    ]
    further = [
        (each, experimenter.share(list(_equivalents(experimenter, each)), 2 * len(siblings))) for _, each in siblings
    ]
    for (at, _), some in zip(siblings, _failing_alike(experimenter, further, settled), strict=True):
        failing[at] += some
    return [
        _pattern(experimenter.spec, *pair) if again.get(pair[0].case) else None
        for pair in zip(examples, failing, strict=True)
    ]


def _one_of_each(mutants: Sequence[_Mutant]) -> list[_Mutant]:
    """The first sibling with each choice of operators."""
    siblings = (each for each in mutants if not each.is_equivalent)
    return [alike[0] for alike in by_kind(siblings, lambda each: tuple(each.changed.items()))]


def _failing_alike(
    experimenter: Experimenter, tried: Sequence[tuple[Failure, list[_Mutant]]], settled: Causes
) -> list[list[_Mutant]]:
    """For each failure, those of its mutants that fail like it."""
    answers = experimenter.ask(mutant.case for _, some in tried for mutant in some)
    alike = [[each for each in some if _fails_alike(own, each, answers.get(each.case), settled)] for own, some in tried]
    # Other operands may wake a simpler bug in one part.
    steps = {each.case: _steps(experimenter.spec, each.case) for some in alike for each in some}
    alone = experimenter.ask(step for each in steps.values() for step in each)
    return [[each for each in some if not any(map(alone.get, steps[each.case]))] for some in alike]


def _steps(spec: Spec, case: Case) -> list[Case]:
    return [step for step in single_steps(spec, case) if is_single(step)] if is_nested(case.expression) else []


def _is_a_tree(case: Case) -> bool:
    """Whether an `OperatorPattern` describes it part by part."""
    return len(operator_routes(case)) <= MOST_OPERATORS


def _is_costly(failure: Failure) -> bool:
    """Whether each case that fails like it costs a search through its batch."""
    return failure.observed.kind in ("rejected", "crash")


def _takes_equivalents(failure: Failure) -> bool:
    return not is_single(failure.case) and not _is_costly(failure)


def _mutants(experimenter: Experimenter, example: Failure, experiments: int) -> list[_Mutant]:
    if not _is_a_tree(example.case) or example.case.expression.op == OPERAND:
        return []
    is_costly = _is_costly(example)
    siblings = [
        each
        for each in _siblings(experimenter, example.case, _COSTLY_ROWS if is_costly else _ROWS)
        if experimenter.question(each.case)
    ]
    synonyms = experimenter.share(
        [each for each in _synonyms(experimenter, example.case) if experimenter.question(each.case)], experiments
    )
    if is_costly:
        return [*synonyms, *experimenter.share(spread(siblings, _MOST_COSTLY), experiments)]
    equivalents = list(_equivalents(experimenter, example)) if _takes_equivalents(example) else []
    return [
        *synonyms,
        *experimenter.share(siblings, 2 * experiments),
        *experimenter.share(equivalents, 2 * experiments),
    ]


def _siblings(experimenter: Experimenter, case: Case, rows: int) -> Iterator[_Mutant]:
    """Mutants with operators of the same families. A single operator keeps its operands, or the bug may be another."""
    spec, routes = experimenter.spec.in_form(case.form), operator_routes(case)

    def sort_of(op: str) -> object:
        # An optimiser treats a minimum as the comparison that it is made of.
        compares = spec.operator(op).computes in ("min", "max") and not is_single(case)
        return "comparison" if compares else spec.function(op).family, spec.arity(op), bool(spec.operator(op).assigns)

    own = tuple(node_at(case, route).op for route in routes)
    choices = [
        [
            op,
            *(
                each
                for each in experimenter.operations(case.form)
                if each != op and ":" not in each and sort_of(each) == sort_of(op)
            ),
        ]
        for op in own
    ]
    for ops in spread(list(product(*choices)), _MOST_SIBLINGS):
        changed = case
        for route, op in zip(routes, ops, strict=True):
            changed = with_operator(changed, route, op)
        for other in dict.fromkeys(revalued(spec, changed, rows if ops == own or not is_single(case) else 0)):
            yield _Mutant(other, dict(zip(routes, ops, strict=True)))


def _synonyms(experimenter: Experimenter, case: Case) -> Iterator[_Mutant]:
    """Mutants with operators that compute the same on other types, as a library has them."""
    spec = experimenter.spec.in_form(case.form)
    if is_single(case) and compared_types(spec, case.expression):
        yield from _comparisons(experimenter, case)
    for route in operator_routes(case):
        own = base_name(node_at(case, route).op)
        for op, operations in experimenter.operations(case.form).items():
            if base_name(op) != own and ":" not in op and spec.operator(op).computes == spec.operator(own).computes:
                for operation in spread(operations, _SIGNATURES_AN_OPERATOR) if spec.operator(op).library else ():
                    yield from (_Mutant(other, {route: op}) for other in with_operation(case, route, operation))


def _comparisons(experimenter: Experimenter, case: Case) -> Iterator[_Mutant]:
    """Mutants with a library's comparisons of the same numbers, either way round. One may convert an operand itself."""
    spec, node = experimenter.spec.in_form(case.form), case.expression
    # The simplest example lies at the edge of its bug, which a conversion may move.
    doubled = tuple(leaf._replace(value=2 * leaf.value) for leaf in leaves(node))
    orders = (node.args, node.args[::-1], doubled, doubled[::-1])
    for op, operations in experimenter.operations(case.form).items():
        if (row := spec.operator(op)).library and row.precision and spec.function(op).family == "comparison":
            for args, operation in product(orders, spread(operations, _SIGNATURES_AN_OPERATOR)):
                turned = case._replace(expression=Apply(node.op, args))
                yield from (_Mutant(other, {(): op}) for other in with_operation(turned, (), operation))


def _equivalents(experimenter: Experimenter, example: Failure) -> Iterator[_Mutant]:
    """Mutants with an operator of another family and the same right answer, such as `a * 8` for `a << 3`."""
    case, spec = example.case, experimenter.spec.in_form(example.case.form)
    types = {spec.default_type.name, *(leaf.type for leaf in leaves(case.expression))}
    types |= {value.type for value in example.expected.values}
    for route in operator_routes(case):
        node = node_at(case, route)
        own_type = static_type(spec, node)
        values = [arg.value for arg in node.args if isinstance(arg, Leaf) and arg.value > 0]
        numbers = [0, 1, -1, *(1 << each for each in values if each < 64), *(each.bit_length() - 1 for each in values)]
        for op, operations in experimenter.operations(case.form).items():
            if spec.function(op).family == spec.function(node.op).family:
                continue
            near = [each for each in operations if {kind.name for kind in each.operands} <= types]
            even = [each for each in operations if {kind.name for kind in each.operands} == {own_type}]
            changed = (
                other
                for operation in (*even, *spread(near, _SIGNATURES_AN_OPERATOR))
                for other in with_operation(case, route, operation, numbers if len(operation.operands) < 3 else ())
            )
            questions = filter(None, map(experimenter.question, changed))
            same = (each.case for each in questions if _is_same(each.expected, example.expected))
            for other in dict.fromkeys(islice(same, _EQUIVALENTS_AN_OPERATOR)):
                yield _Mutant(other, {route: op}, is_equivalent=True)


def _is_same(first: Outcome, second: Outcome) -> bool:
    return first.kind == second.kind and [each.number for each in first.values] == [
        each.number for each in second.values
    ]


def _fails_alike(example: Failure, mutant: _Mutant, failure: Failure | None, settled: Causes) -> bool:
    """Whether the mutant has the example's symptom. An equivalent one must give the very same wrong answer."""
    if not failure or symptom(failure) != symptom(example) or settled.of(failure):
        return False
    return not mutant.is_equivalent or _is_same(failure.observed, example.observed)


def _pattern(spec: Spec, example: Failure, failing: Sequence[_Mutant]) -> CasePattern:
    case, spec = example.case, spec.in_form(example.case.form)
    if not _is_a_tree(case):
        return FamilyPattern(tuple(sorted(set(families(spec, case)) - {"conversion"} or {"conversion"})))
    others = defaultdict(set)
    for mutant in failing:
        for route, op in mutant.changed.items():
            others[route].add(base_name(op))
    # A part that has no value never runs, whichever operator sees to that.
    is_unrun = any(not evaluate(spec, arg).values for arg in case.expression.args) and bool(example.expected.values)

    has_lowest = partial(has_literal, spec, kind=LOWEST)
    needs_lowest = all(any(map(has_lowest, applications(mutant.case.expression))) for mutant in failing)

    def described(node: Apply, route: Route) -> OperatorPattern:
        ops = {base_name(node.op), *others[route]}
        inner = tuple(described(arg, (*route, at)) for at, arg in enumerate(node.args) if isinstance(arg, Apply))
        if len({spec.function(op).family for op in ops}) >= _FAMILIES_FOR_ANY or (is_unrun and not route):
            return OperatorPattern((), "", inner)
        is_literal = any(isinstance(arg, Leaf) and not arg.name for arg in node.args)
        literal = LITERAL if is_literal and FORMS[case.form].literals != "all" else ""
        literal = LOWEST if needs_lowest and has_lowest(node) else literal
        return OperatorPattern(tuple(op for op in spec.operators if op in ops) or tuple(ops), literal, inner)

    return described(case.expression, ())
