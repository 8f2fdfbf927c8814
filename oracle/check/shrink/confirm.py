"""Telling whether a failure shows alone, every time, and in its reproducer."""

from collections.abc import Sequence

from oracle.check.kinds import fails, kind_of
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure
from oracle.check.model.results import Repeatable

_TRIES = 4


def fails_alone(runner: Runner, failure: Failure) -> bool:
    answer = runner.adapter.confirm(failure.question)
    is_alike = answer.kind == failure.observed.kind
    return is_alike and (answer.kind == "unsupported" or fails(runner.spec, failure.question, answer))


def confirmed(
    runner: Runner, shrunk: Failure, origin: Failure, spares: Sequence[Failure] = ()
) -> tuple[Failure, Repeatable]:
    """The shrunk failure if it is steady, and else the one that it came from, or a spare whose reproducer fails."""
    if origin.observed.kind == "hang":
        return origin, "always"
    # Only the harness can decline a case; a reproducer cannot.
    if origin.observed.kind == "unsupported":
        return shrunk, "always"
    verdict: Repeatable = "sometimes"
    for failure in dict.fromkeys([shrunk, origin]):
        reproduces = runner.adapter.reproducer_fails(failure.question)
        if all(fails_alone(runner, failure) for _ in range(1 if reproduces else _TRIES)):
            if reproduces is not False:
                return failure, "always"
            verdict = "in-harness"
    for spare in spares if verdict == "in-harness" else ():
        if runner.adapter.reproducer_fails(spare.question) and fails_alone(runner, spare):
            return spare, "always"
    return origin, verdict


def sometimes_fails_alone(runner: Runner, failure: Failure) -> bool:
    """Whether a failure that did not show when it was asked alone does so in a few more tries."""
    return kind_of(failure.case.form).runs_alone or any(fails_alone(runner, failure) for _ in range(_TRIES))
