"""Finding out how far a mistake reaches, whatever a seed happened to meet: its operators, types and forms."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from msgspec.structs import replace

from oracle.check.explain.guesses import predicting
from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.neighbours import node_at, operator_routes, revalued, with_operation
from oracle.check.explain.reaches import Sighting, is_widespread, reaches_of
from oracle.check.explain.theories import Theory
from oracle.check.kinds.expressions.rewrites import complexity
from oracle.check.model.bugs import Reach
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.mistaken import Mistaken
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case
from oracle.values.cases import Route, is_single, leaves, simple_case

_DRAWS, _ROWS, _NESTED_ROWS = 30, 3, 8
_SIGNATURES_AN_OPERATOR, _SIGNATURES_A_TYPE, _CASES_A_FORM = 12, 30, 12


def charted(lab: Laboratory, theory: Theory) -> tuple[Reach, ...]:
    chart = _Chart(lab, theory)
    for alike in by_kind(theory.sightings, lambda each: (each.slip.mistake, is_single(each.case))):
        chart.around(min(alike, key=lambda each: (_route(each) is None, complexity(lab.spec, each.case))))
    chart.in_other_forms()
    return chart.reaches()


def mended(lab: Laboratory, reach: Reach) -> list[str]:
    """The selected operators in which a mistake that showed in single ones is no longer made, in any of its forms."""
    found = []
    for op in () if reach.nested else reach.operators:
        shapes = [
            simple_case(op, [(kind.name, kind.clamp(1)) for kind in each.operands], FORMS[form])
            for form in reach.forms
            if FORMS[form] in lab.forms and not FORMS[form].is_always_nested
            for each in lab.operations(form).get(op, ())
            if not reach.types or set(_types(each)) <= set(reach.types)
        ]
        answers = lab.ask(lab.share([case for shape in shapes for case in _telling(lab, reach.name, (), shape)], 1))
        found += [op] * (bool(answers) and not any(answers.values()))
    return found


def _telling(lab: Laboratory, name: str, others: Sequence[str], shape: Case) -> Iterator[Case]:
    """On values with which that mistake makes the difference."""
    questions = filter(None, map(lab.question, dict.fromkeys(revalued(lab.spec, shape, _DRAWS))))
    visible = (
        case
        for case, expected in questions
        if Mistaken(lab.spec, case, [*others, name]).is_visible(expected)
        and not (others and Mistaken(lab.spec, case, others).is_visible(expected))
    )
    return islice(visible, _ROWS if is_single(shape) else _NESTED_ROWS)


class _Chart:
    def __init__(self, lab: Laboratory, theory: Theory) -> None:
        self._lab, self.sightings = lab, list(theory.sightings)
        self._names = tuple(reach.name for reach in reaches_of(lab.spec, self.sightings))
        self._untried: set[str] = set()

    def around(self, witness: Sighting) -> None:
        """First other operators in the place of the slip, and under it. Then the types that were not seen yet."""
        lab, case, name = self._lab, witness.case, witness.slip.mistake
        spec, routes = lab.spec.in_form(case.form), operator_routes(case)
        if (
            (route := _route(witness)) is None
            or name == ORDINARY
            or not (mistake := spec.derived(vocabulary).get(name))
        ):
            self._untried.update(spec.types)
            return
        every = lab.operations(case.form).values()
        # With the types of ordinary code, a mistake is open to operations to which it otherwise is not.
        open_to_it = [
            [each for each in some if ORDINARY in self._names or any(mistake.ways(spec, each))] for some in every
        ]
        if mistake.place == "operator":
            open_to_it = [[each for each in some if each.op == witness.slip.site.op] for some in open_to_it]
        own = witness.slip.site.types
        chosen = [
            each
            for some in open_to_it
            for each in (*spread(some, _SIGNATURES_AN_OPERATOR), *(each for each in some if _types(each) == own))
        ]
        shapes = [shape for operation in chosen for shape in with_operation(case, route, operation)]
        for inner in (each for each in routes if each and each[:-1] == route):
            shapes += [shape for some in every for shape in with_operation(case, inner, some[0])]
        self._try(name, shapes)

        (reach,) = (each for each in reaches_of(lab.spec, self.sightings) if each.name == name)
        held = [each for some in open_to_it for each in some if each.op in reach.operators]
        shapes = []
        for unseen in (each for each in spec.types if each not in reach.types):
            adding = [each for each in held if set(_types(each)) - set(reach.types) == {unseen}]
            shapes += [
                shape for each in spread(adding, _SIGNATURES_A_TYPE) for shape in with_operation(case, route, each)
            ]
            if len(adding) > _SIGNATURES_A_TYPE:
                self._untried.add(unseen)
        self._try(name, shapes)

    def in_other_forms(self) -> None:
        own_rules = self._lab.spec.table.forms
        forms = [
            form
            for form in self._lab.forms
            if form.kind == "expression" and form.runs and not form.is_always_nested and form.name not in own_rules
        ]
        singles = dict.fromkeys(each.case for each in self.sightings if is_single(each.case))
        self._ask(
            simple_case(case.expression.op, [(leaf.type, leaf.value) for leaf in leaves(case.expression)], form)
            for alike in by_kind(singles, lambda case: case.expression.op)
            for case in spread([each for each in alike if each.form not in own_rules], _CASES_A_FORM)
            for form in forms
        )

    def reaches(self) -> tuple[Reach, ...]:
        found = reaches_of(self._lab.spec, self.sightings)
        return tuple(self._widened(reach, found) for reach in found)

    def _widened(self, reach: Reach, among: Sequence[Reach]) -> Reach:
        """A type is left out only if it was tried with every other."""
        spec = self._lab.spec
        if is_widespread(spec, reach, among):
            return replace(reach, operators=(), types=())
        types = tuple(name for name in spec.types if name in reach.types or name in self._untried)
        return replace(reach, types=() if len(types) == len(spec.types) else types)

    def _try(self, name: str, shapes: Iterable[Case]) -> None:
        others = [each for each in self._names if each != name]
        cases = [case for shape in dict.fromkeys(shapes) for case in _telling(self._lab, name, others, shape)]
        self._ask(self._lab.share(cases, 1))

    def _ask(self, cases: Iterable[Case]) -> None:
        for failure in filter(None, self._lab.ask(cases).values()):
            slips = predicting(self._lab.spec, self._names, failure)
            self.sightings += (Sighting(slip, failure.case) for slip in slips or ())


def _route(sighting: Sighting) -> Route | None:
    """None for a slip in a construct, or inside a literal."""
    routes = reversed(operator_routes(sighting.case))
    return next((route for route in routes if node_at(sighting.case, route).op == sighting.slip.site.op), None)


def _types(operation: Operation) -> Sequence[str]:
    return tuple(kind.name for kind in operation.operands)
