"""Running many searches for a simpler failure side by side, so that each round costs one batch."""

from collections.abc import Sequence

from oracle.check.kinds import fails
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure, Search, Sieve
from oracle.values import Case


def run_searches(
    runner: Runner,
    searches: Sequence[Search],
    *,
    declined: bool = False,
    rounds: int | None = None,
    sieve: Sieve = list,
) -> list[Failure]:
    """The result of each search. After so many `rounds`, no further case is asked.

    With `declined`, what fails is a case that is answered with `unsupported`.
    """
    results: dict[int, Failure] = {}
    tried: dict[Case, Failure | None] = {}
    asking: dict[int, list[Case]] = {}

    def advance(number: int, failures: list[Failure] | None) -> None:
        try:
            asking[number] = next(searches[number]) if failures is None else searches[number].send(failures)
        except StopIteration as end:
            asking.pop(number, None)
            results[number] = end.value

    for number in range(len(searches)):
        advance(number, None)
    done = 0
    while asking:
        fresh = [
            case for case in dict.fromkeys(case for cases in asking.values() for case in cases) if case not in tried
        ]
        tried.update(dict.fromkeys(fresh))
        is_over = runner.adapter.deadline.is_cut_off or (rounds is not None and done >= rounds)
        questions = [] if is_over else list(filter(None, map(runner.question, fresh)))
        for start in range(0, len(questions), runner.budget.batch):
            batch = questions[start : start + runner.budget.batch]
            failures = [
                Failure(*question, answer)
                for question, answer in runner.tried(batch)
                if (answer.kind == "unsupported" if declined else fails(runner.spec, question, answer))
            ]
            tried.update((each.case, each) for each in sieve(failures))
        for number, cases in list(asking.items()):
            advance(number, [failure for case in cases if (failure := tried[case])])
        done += 1
    return [results[number] for number in range(len(searches))]
