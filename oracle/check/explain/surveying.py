"""Finding out how far a mistake reaches, whatever a seed happened to meet: its operators, types and forms."""

from collections.abc import Iterator, Sequence
from itertools import islice

from msgspec.structs import replace

from oracle.check.explain.guesses import Names, predicting
from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.neighbours import node_at, operator_routes, revalued, with_operation
from oracle.check.explain.reaches import Sighting, reaches_of
from oracle.check.explain.theories import Theory
from oracle.check.kinds import kind_of
from oracle.check.model.causes import Reach
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.mistaken import Mistaken
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.values import Case
from oracle.values.cases import is_single, leaves, simple_case

_DRAWS, _ROWS_A_SHAPE = 24, 3
_MOST_SHAPES, _LEAST_AN_OPERATOR = 480, 24
_CASES_A_FORM = 30


def surveyed(lab: Laboratory, theory: Theory, experiments: int) -> tuple[Reach, ...]:
    spec, sightings = lab.spec, list(theory.sightings)
    names = tuple(reach.name for reach in reaches_of(spec, sightings))
    tried: list[Case] = []
    for alike in by_kind(sightings, lambda each: (each.slip.mistake, is_single(each.case))):
        witness = min(alike, key=lambda each: kind_of(each.case.form).complexity(spec, each.case))
        alone = tuple(name for name in names if name in (ORDINARY, witness.slip.mistake))
        shapes = dict.fromkeys(_shapes(lab, witness))
        tried += lab.share([case for shape in shapes for case in _telling(lab, alone, shape)], experiments)
    sightings += _hits(lab, names, tried)
    sightings += _hits(lab, names, list(_in_other_forms(lab, sightings)))
    tried_types = {leaf.type for case in tried for leaf in leaves(case.expression)}
    return tuple(
        replace(reach, types=()) if tried_types <= set(reach.types) else reach for reach in reaches_of(spec, sightings)
    )


def _shapes(lab: Laboratory, witness: Sighting) -> Iterator[Case]:
    """The witness with each operation in which the mistake could be made, and with other operators under that."""
    case, name = witness.case, witness.slip.mistake
    spec, every = lab.spec.in_form(case.form), lab.operations(case.form)
    routes = operator_routes(case)
    route = next((each for each in reversed(routes) if node_at(case, each).op == witness.slip.site.op), None)
    if route is None or name == ORDINARY or name not in (table := spec.derived(vocabulary)):
        return
    open_to_it = [
        found for each in every.values() if (found := [one for one in each if any(table[name].ways(spec, one))])
    ]
    for operations in open_to_it:
        for operation in spread(operations, max(_MOST_SHAPES // len(open_to_it), _LEAST_AN_OPERATOR)):
            yield from with_operation(case, route, operation)
    for inner in (each for each in routes if each and each[:-1] == route):
        for operations in every.values():
            yield from with_operation(case, inner, operations[0])


def _telling(lab: Laboratory, names: Names, shape: Case) -> Iterator[Case]:
    """On values with which the mistakes could show."""
    questions = filter(None, map(lab.question, dict.fromkeys(revalued(lab.spec, shape, _DRAWS))))
    visible = (case for case, expected in questions if Mistaken(lab.spec, case, names).is_visible(expected))
    return islice(visible, _ROWS_A_SHAPE)


def _in_other_forms(lab: Laboratory, sightings: Sequence[Sighting]) -> Iterator[Case]:
    singles = [each.case for each in sightings if is_single(each.case) and each.case.form not in lab.spec.table.forms]
    for alike in by_kind(dict.fromkeys(singles), lambda case: case.expression.op):
        for case in spread(alike, _CASES_A_FORM):
            operands = [(leaf.type, leaf.value) for leaf in leaves(case.expression)]
            for form in lab.forms:
                is_plainly_put = form.kind == "expression" and not form.is_always_nested and form.runs
                if is_plainly_put and form.name not in lab.spec.table.forms:
                    yield simple_case(case.expression.op, operands, form)


def _hits(lab: Laboratory, names: Names, cases: Sequence[Case]) -> list[Sighting]:
    failures = filter(None, lab.ask(cases).values())
    return [Sighting(slip, each.case) for each in failures for slip in predicting(lab.spec, names, each) or ()]
