"""Shrinking failures to the simplest cases that fail in the same way."""

from collections.abc import Callable, Sequence

from oracle.check.kinds import kind_of
from oracle.check.model.failures import Classify, Failure
from oracle.check.model.results import DECLINED
from oracle.check.run.runner import Runner
from oracle.check.run.searches import run_searches
from oracle.values import Case, Leaf
from oracle.values.cases import map_leaves


def minimise(
    runner: Runner, failures: Sequence[Failure], classify: Classify, shares_cause: Callable[[Failure, Failure], bool]
) -> list[Failure]:
    """They are shrunk together so that they share batches. No result depends on the others."""
    results = list(failures)
    # Every step toward a smaller hang would cost a timeout.
    shrinkable = {at: failure for at, failure in enumerate(failures) if failure.observed.kind != "hang"}
    for declined in (False, True):
        alike = {at: each for at, each in shrinkable.items() if (each.observed.kind == "unsupported") == declined}
        searches = [
            kind_of(each.case.form).shrink(runner.spec, each, runner.goal(each, _same_as(each, classify, shares_cause)))
            for each in alike.values()
        ]
        for at, found in zip(alike, run_searches(runner, searches, declined=declined), strict=True):
            results[at] = found
    return results


def _same_as(
    origin: Failure, classify: Classify, shares_cause: Callable[[Failure, Failure], bool]
) -> Callable[[Failure], bool]:
    """Its key and its cause never change, and so a new failure never becomes a known one."""
    own_key, _ = classify(origin)

    def is_same(failure: Failure) -> bool:
        # Other types or operators may be lacking altogether, which is no fault.
        if own_key.symptom == DECLINED and not _has_the_same_types(failure.case, origin.case):
            return False
        return classify(failure)[0] == own_key and shares_cause(origin, failure)

    return is_same


def _has_the_same_types(case: Case, other: Case) -> bool:
    shapes = (map_leaves(each.expression, lambda leaf: Leaf(leaf.type, 0)) for each in (case, other))
    return len(set(shapes)) == 1
