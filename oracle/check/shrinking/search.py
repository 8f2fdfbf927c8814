"""Running many searches for a simpler failure side by side, so that each round costs one batch."""

from collections.abc import Generator, Sequence

from oracle.check.subject import Bench
from oracle.check.tally import Failure, fails
from oracle.values import Case

Search = Generator[list[Case], list[Failure], Failure]
"""Yields cases to try, is sent those that failed, and returns the best failure."""


def run_searches(bench: Bench, searches: Sequence[Search], *, declined: bool = False) -> list[Failure]:
    """With `declined`, what fails is a case that is answered with `unsupported`."""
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
    while asking:
        fresh = [
            case for case in dict.fromkeys(case for cases in asking.values() for case in cases) if case not in tried
        ]
        tried.update(dict.fromkeys(fresh))
        questions = [question for case in fresh if (question := bench.question(case))]
        for start in range(0, len(questions), bench.budget.batch):
            batch = questions[start : start + bench.budget.batch]
            for question, answer in zip(batch, bench.adapter.answer(batch), strict=True):
                if answer.kind == "unsupported" if declined else fails(bench.spec, question, answer):
                    tried[question.case] = Failure(*question, answer)
        for number, cases in list(asking.items()):
            advance(number, [failure for case in cases if (failure := tried[case])])
    return [results[number] for number in range(len(searches))]
