"""Shrinking failures to the simplest cases that fail in the same way."""

from collections.abc import Callable, Mapping

from oracle.check.kinds import kind_of
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure, Sieve
from oracle.check.run.searches import run_searches
from oracle.generate.sampling import by_kind
from oracle.values import Apply, Case, Leaf
from oracle.values.cases import map_leaves


def minimise(
    runner: Runner, tests: Mapping[Failure, Callable[[Failure], bool]], sieve: Sieve = list
) -> dict[Failure, Failure]:
    """For each failure, the simplest one that passes its test. They share batches, but no result depends on another."""
    results = {failure: failure for failure in tests}
    # Every step toward a smaller hang would cost a timeout.
    shrinkable = (failure for failure in tests if failure.observed.kind != "hang")
    for alike in by_kind(shrinkable, lambda failure: failure.observed.kind == "unsupported"):
        declined = alike[0].observed.kind == "unsupported"
        goals = {
            each: runner.goal(each, _in_its_types(each, tests[each]) if declined else tests[each]) for each in alike
        }
        searches = [kind_of(each.case.form).shrink(runner.spec, each, goal) for each, goal in goals.items()]
        shrunk = run_searches(runner, searches, declined=declined, rounds=runner.budget.rounds, sieve=sieve)
        results.update(zip(alike, shrunk, strict=True))
    return results


def _in_its_types(origin: Failure, test: Callable[[Failure], bool]) -> Callable[[Failure], bool]:
    """The test, for only the origin's types and operators. Others may be lacking altogether, which is no fault."""
    return lambda failure: _without_values(failure.case) == _without_values(origin.case) and test(failure)


def _without_values(case: Case) -> Apply:
    return map_leaves(case.expression, lambda leaf: Leaf(leaf.type, 0))
