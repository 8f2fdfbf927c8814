"""Measuring the scope of a mistake, whatever a seed happened to meet: its operators, types and forms."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from msgspec.structs import replace

from oracle.check.explain.candidates import MistakeNames, predicting
from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.neighbours import node_at, operator_routes, revalued, with_operation
from oracle.check.explain.scopes import Occurrence, is_widespread, scopes_of
from oracle.check.kinds.expressions.rewrites import complexity
from oracle.check.model.causes import ScopedMistake
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.semantics.operation import Operation
from oracle.semantics.predictions import Prediction
from oracle.values import FORMS, Case
from oracle.values.cases import Route, is_single, leaves, simple_case

_DRAWS, _ROWS, _NESTED_ROWS = 30, 3, 8
_SIGNATURES_AN_OPERATOR, _SIGNATURES_A_TYPE, _CASES_A_FORM = 12, 30, 12
_SIGNATURES_TO_REACH = 150


def measured(experimenter: Experimenter, occurrences: Sequence[Occurrence]) -> tuple[ScopedMistake, ...]:
    """The scopes of one bug's mistakes, once they have been tried around those occurrences."""
    measurement = _Measurement(experimenter, occurrences)
    for alike in by_kind(occurrences, lambda each: (each.fault.mistake, is_single(each.case))):
        measurement.around(
            min(alike, key=lambda each: (_route(each) is None, complexity(experimenter.spec, each.case)))
        )
    measurement.in_other_forms()
    return measurement.scopes()


def mended(experimenter: Experimenter, scope: ScopedMistake, operators: Sequence[str]) -> list[str]:
    """Those of the operators in which a mistake that showed in single ones is no longer made, in any of its forms."""
    found = []
    for op in () if scope.nested else operators:
        shapes = [
            simple_case(op, [(kind.name, kind.clamp(1)) for kind in each.operands], FORMS[form])
            for form in scope.forms
            if FORMS[form] in experimenter.forms and not FORMS[form].is_always_nested
            for each in experimenter.operations(form).get(op, ())
            if not scope.types or set(_types(each)) <= set(scope.types)
        ]
        answers = experimenter.ask(
            experimenter.share([case for shape in shapes for case in _telling(experimenter, scope.name, (), shape)], 1)
        )
        if answers and not any(answers.values()):
            found.append(op)
    return found


def reach(experimenter: Experimenter, names: MistakeNames, case: Case) -> float | None:
    """The share of the operand types on which the case's operator fails, of those where the mistakes say that it must.

    It is None where those are too few to tell.
    """
    spec = experimenter.spec
    trials: list[Case] = []
    for operation in spread(experimenter.operations(case.form).get(case.expression.op, []), _SIGNATURES_TO_REACH):
        drawn = (each for shape in with_operation(case, (), operation) for each in revalued(spec, shape, _DRAWS))
        questions = filter(None, map(experimenter.question, drawn))
        certain = (each for each, right in questions if Prediction(spec, each, names, forced=True).is_certain(right))
        trials += islice(certain, 1)
    answers = experimenter.ask(spread(trials, _SIGNATURES_AN_OPERATOR))
    return sum(map(bool, answers.values())) / len(answers) if len(answers) >= _ROWS else None


def _telling(experimenter: Experimenter, name: str, others: Sequence[str], shape: Case) -> Iterator[Case]:
    """The shape on a few values with which that mistake makes the difference."""
    questions = filter(None, map(experimenter.question, dict.fromkeys(revalued(experimenter.spec, shape, _DRAWS))))
    visible = (
        case
        for case, expected in questions
        if Prediction(experimenter.spec, case, [*others, name]).is_visible(expected)
        and not (others and Prediction(experimenter.spec, case, others).is_visible(expected))
    )
    return islice(visible, _ROWS if is_single(shape) else _NESTED_ROWS)


class _Measurement:
    def __init__(self, experimenter: Experimenter, occurrences: Sequence[Occurrence]) -> None:
        self._experimenter, self.occurrences = experimenter, list(occurrences)
        self._names = tuple(scope.name for scope in scopes_of(experimenter.spec, self.occurrences))
        self._untried: set[str] = set()

    def around(self, example: Occurrence) -> None:
        """Tries other operators in the place of the fault and under it, and then the types that were not seen yet."""
        experimenter, case, name = self._experimenter, example.case, example.fault.mistake
        spec, routes = experimenter.spec.in_form(case.form), operator_routes(case)
        if (
            (route := _route(example)) is None
            or name == ORDINARY
            or not (mistake := spec.derived(vocabulary).get(name))
        ):
            self._untried.update(spec.types)
            return
        every = experimenter.operations(case.form).values()
        # With the types of ordinary code, a mistake is open to operations to which it otherwise is not.
        open_to_it = [
            [each for each in some if ORDINARY in self._names or any(mistake.variants(spec, each))] for some in every
        ]
        if mistake.place == "operator":
            open_to_it = [[each for each in some if each.op == example.fault.site.op] for some in open_to_it]
        own = example.fault.site.types
        chosen = [
            each
            for some in open_to_it
            for each in (*spread(some, _SIGNATURES_AN_OPERATOR), *(each for each in some if _types(each) == own))
        ]
        shapes = [shape for operation in chosen for shape in with_operation(case, route, operation)]
        for inner in (each for each in routes if each and each[:-1] == route):
            shapes += [shape for some in every for shape in with_operation(case, inner, some[0])]
        self._try(name, shapes)

        (scope,) = (each for each in scopes_of(experimenter.spec, self.occurrences) if each.name == name)
        held = [each for some in open_to_it for each in some if each.op in scope.operators]
        shapes = []
        for unseen in (each for each in spec.types if each not in scope.types):
            adding = [each for each in held if set(_types(each)) - set(scope.types) == {unseen}]
            shapes += [
                shape for each in spread(adding, _SIGNATURES_A_TYPE) for shape in with_operation(case, route, each)
            ]
            if len(adding) > _SIGNATURES_A_TYPE:
                self._untried.add(unseen)
        self._try(name, shapes)

    def in_other_forms(self) -> None:
        own_rules = self._experimenter.spec.table.forms
        forms = [
            form
            for form in self._experimenter.forms
            if form.kind == "expression" and form.runs and not form.is_always_nested and form.name not in own_rules
        ]
        singles = dict.fromkeys(each.case for each in self.occurrences if is_single(each.case))
        self._ask(
            simple_case(case.expression.op, [(leaf.type, leaf.value) for leaf in leaves(case.expression)], form)
            for alike in by_kind(singles, lambda case: case.expression.op)
            for case in spread([each for each in alike if each.form not in own_rules], _CASES_A_FORM)
            for form in forms
        )

    def scopes(self) -> tuple[ScopedMistake, ...]:
        found = scopes_of(self._experimenter.spec, self.occurrences)
        return tuple(self._widened(scope, found) for scope in found)

    def _widened(self, scope: ScopedMistake, among: Sequence[ScopedMistake]) -> ScopedMistake:
        """The scope with the types that were not tried with every other, or with no limits if it is widespread."""
        spec = self._experimenter.spec
        if is_widespread(spec, scope, among):
            return replace(scope, operators=(), types=())
        types = tuple(name for name in spec.types if name in scope.types or name in self._untried)
        return replace(scope, types=() if len(types) == len(spec.types) else types)

    def _try(self, name: str, shapes: Iterable[Case]) -> None:
        others = [each for each in self._names if each != name]
        cases = [case for shape in dict.fromkeys(shapes) for case in _telling(self._experimenter, name, others, shape)]
        self._ask(self._experimenter.share(cases, 1))

    def _ask(self, cases: Iterable[Case]) -> None:
        for failure in filter(None, self._experimenter.ask(cases).values()):
            faults = predicting(self._experimenter.spec, self._names, failure)
            self.occurrences += (Occurrence(fault, failure.case) for fault in faults or ())


def _route(occurrence: Occurrence) -> Route | None:
    """The route to the operator with the fault. None for one in a construct, or inside a literal."""
    routes = reversed(operator_routes(occurrence.case))
    return next((route for route in routes if node_at(occurrence.case, route).op == occurrence.fault.site.op), None)


def _types(operation: Operation) -> Sequence[str]:
    return tuple(kind.name for kind in operation.operands)
