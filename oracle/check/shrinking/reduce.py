"""Cutting failures down to the part that fails, in the simplest form. No value changes, so no other bug slips in."""

from collections import defaultdict

from oracle.check.causes import symptom
from oracle.check.machines.faults import faults_of
from oracle.check.shrinking.rewrites import complexity, single_steps, smaller_parts, structure
from oracle.check.shrinking.search import Search, run_searches
from oracle.check.subject import Bench
from oracle.check.tally import Failure
from oracle.generate.sampling import spread
from oracle.values import Case
from oracle.values.cases import base_name, is_nested
from oracle.values.programs import is_program

_MOST_A_UNIT = 600


def reduce(bench: Bench, failures: list[Failure]) -> list[Failure]:
    simple: list[Failure] = []
    others: list[Failure] = []
    faults = faults_of(bench) if failures else None
    for failure in faults.causes(failures) if faults else failures:
        is_simplest = failure.case.form == bench.manifest.forms[0] and not is_nested(failure.case.expression)
        is_simplest |= is_program(failure.case)
        (simple if is_simplest or failure.observed.kind == "hang" else others).append(failure)
    return simple + run_searches(bench, [_reduce(bench, failure) for failure in _representatives(others)])


def _representatives(failures: list[Failure]) -> list[Failure]:
    """Too many to reduce: thin the kinds that are common, and keep every rare one."""
    if len(failures) <= _MOST_A_UNIT:
        return failures
    kinds = defaultdict(list)
    for failure in failures:
        kinds[base_name(failure.case.expression.op), failure.case.form, failure.observed.kind].append(failure)
    chosen = []
    for kind in kinds.values():
        first, *rest = spread(kind, max(_MOST_A_UNIT // len(kinds), 8))
        weight = sum(failure.weight for failure in kind) - sum(failure.weight for failure in rest)
        chosen += [first._replace(weight=weight), *rest]
    return chosen


def _reduce(bench: Bench, failure: Failure) -> Search:
    best = failure

    def simpler(cases: list[Case]) -> list[Case]:
        return [case for case in cases if structure(case) < structure(best.case)]

    def pick(found: list[Failure]) -> Failure | None:
        alike = [each for each in found if symptom(each) == symptom(best)]
        # A part that fails in another way is still the cause: what uses a wrong value may well crash.
        operators = structure(best.case)[0]
        alike = alike or [each for each in found if structure(each.case)[0] < operators]
        return min(alike, key=lambda each: complexity(bench.spec, each.case), default=None)

    if is_nested(best.case.expression):
        best = pick((yield simpler(single_steps(bench.spec, best.case)))) or best
    while better := pick((yield simpler(smaller_parts(bench.spec, best.case)))):
        best = better
    return best._replace(weight=failure.weight)
