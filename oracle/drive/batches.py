"""Pinning a crash, hang or compile failure on its case, so that the rest of the batch is still judged."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from oracle.drive.quarantine import Quarantine
from oracle.values import Outcome, Question

SKIPPED = Outcome("skipped")


class Attempt(NamedTuple):
    """The answers to the first questions, and what kept the others from being answered."""

    answers: list[Outcome]
    stop: Outcome
    built: bool = True
    transcript: str = ""
    seconds: float = 0


class Batch:
    """`attempt` takes questions, and whether to wait as long as is allowed. `shape` tells what is compiled for one."""

    def __init__(
        self,
        questions: Sequence[Question],
        attempt: Callable[[Sequence[Question], bool], Attempt],
        shape: Callable[[Question], Hashable],
        crashes: Quarantine,
        hangs: Quarantine,
    ) -> None:
        self._questions = questions
        self._attempt = attempt
        self._shape = shape
        self._hangs = hangs
        self._crashes = crashes
        self._outcomes = [SKIPPED] * len(questions)
        self._answered: list[int] = []

    def outcomes(self) -> list[Outcome]:
        self._settle(list(range(len(self._questions))))
        return self._outcomes

    def _settle(self, pending: list[int]) -> bool:
        """True if a failure was met, or may lie among the cases that were left out."""
        failed = False
        while allowed := self._allowed(pending):
            failed |= len(allowed) < len(pending)
            attempt = self._try(allowed)
            pending = allowed[len(attempt.answers) :]
            if not pending:
                return failed
            if not attempt.built:
                return self._bisect_build(pending, attempt.stop) or failed
            if attempt.stop.kind == "trap":
                self._outcomes[pending[0]] = attempt.stop
            elif len(allowed) == 1:
                self._blame(pending[:1], attempt.stop)
            elif not self._settle(pending[:1]):
                return self._look_further(allowed, pending, attempt.stop) or failed
            failed, pending = True, pending[1:]
        return failed or bool(pending)

    def _allowed(self, pending: list[int]) -> list[int]:
        if self._hangs.is_empty and self._crashes.is_empty:
            return pending
        cases = ((at, self._questions[at].case) for at in pending)
        return [at for at, case in cases if not self._hangs.shuns(case) and not self._crashes.shuns(case)]

    def _try(self, positions: list[int], *, patient: bool = False) -> Attempt:
        attempt = self._attempt([self._questions[at] for at in positions], patient)
        for at, outcome in zip(positions, attempt.answers, strict=False):
            self._outcomes[at] = outcome
        self._answered += positions[: len(attempt.answers)]
        return attempt

    def _blame(self, positions: list[int], outcome: Outcome) -> None:
        quarantine = self._hangs if outcome.kind == "hang" else self._crashes
        quarantine.clear(self._questions[at].case for at in self._answered)
        self._answered = []
        quarantine.note(self._questions[positions[0]].case)
        for at in positions:
            self._outcomes[at] = outcome

    def _bisect_build(self, positions: list[int], stop: Outcome) -> bool:
        """A program that builds in halves was merely too large, which is no fault."""
        shapes = [self._shape(self._questions[at]) for at in positions]
        distinct = list(dict.fromkeys(shapes))
        if len(distinct) == 1:
            self._blame(positions, stop)
            return True
        first = set(distinct[: len(distinct) // 2])
        halves = [
            [at for at, s in zip(positions, shapes, strict=True) if (s in first) == side] for side in (True, False)
        ]
        return self._settle(halves[0]) | self._settle(halves[1])

    def _look_further(self, batch: list[int], unanswered: list[int], stop: Outcome) -> bool:
        """The first unanswered case is fine alone. A later one lost its output, or it takes the batch to fail."""
        rest = unanswered[1:]
        if self._settle(rest[: len(rest) // 2]) | self._settle(rest[len(rest) // 2 :]):
            return True
        if stop.kind == "hang":
            again = self._try(batch, patient=True)
            if len(again.answers) == len(batch):
                return False
        self._blame(unanswered[:1], stop)
        return True
