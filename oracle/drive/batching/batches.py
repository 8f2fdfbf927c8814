"""Pinning a crash, hang or compile failure on its case, so that the rest of the batch is still judged."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from oracle.drive.batching.patience import Patience
from oracle.drive.batching.quarantine import SKIPPED, Quarantine
from oracle.drive.deadline import UNREACHED, UNSETTLED, Deadline
from oracle.drive.programs.room import Room
from oracle.values import Outcome, Question

_MARGIN = 3


class Attempt(NamedTuple):
    """The answers to the first questions, and what kept the others from being answered."""

    answers: list[Outcome]
    stop: Outcome
    built: bool = True
    transcript: str = ""
    seconds: float = 0


Make = Callable[[Sequence[Question], float | None], Attempt]
"""Takes questions, and the seconds that they get beyond the timeout, or None for a brief try."""


class Batch:
    """`shape` tells what is compiled for a question."""

    def __init__(
        self,
        questions: Sequence[Question],
        attempt: Make,
        shape: Callable[[Question], Hashable],
        crashes: Quarantine,
        hangs: Quarantine,
        patience: Patience,
        room: Room,
        deadline: Deadline,
    ) -> None:
        self._room, self._deadline = room, deadline
        self._questions = questions
        self._attempt = attempt
        self._shape = shape
        self._hangs, self._patience = hangs, patience
        self._crashes = crashes
        self._outcomes = [SKIPPED] * len(questions)
        self._seconds = 0.0
        self._is_slow = self._is_abandoned = self._has_a_suspect = self._has_blamed = False

    def outcomes(self) -> list[Outcome]:
        done = 0
        while done < len(self._questions):
            size = self._room.fitting(self._questions[done:])
            self._settle(list(range(done, done + size)))
            done += size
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
            if (
                attempt.stop.kind == "hang"
                and len(allowed) > 1
                and self._deadline.excludes_a_hang(self._hangs.failures)
            ):
                self._is_abandoned = True
                continue
            self._has_a_suspect |= attempt.stop.kind != "trap"
            if not attempt.built:
                return self._bisect_build(pending, attempt.stop) or failed
            # A trap that was not expected may be a later case's: it came while compiling, or output was lost.
            if attempt.stop.kind == "trap" and (
                len(allowed) == 1 or self._questions[pending[0]].expected.kind == "trap"
            ):
                self._outcomes[pending[0]] = attempt.stop
            elif len(allowed) == 1:
                self._blame(pending[:1], attempt.stop)
                if attempt.stop.kind == "hang":
                    self._hangs.remember(self._questions[pending[0]].case, attempt.stop)
            elif not self._settle(pending[:1]):
                return self._look_further(allowed, pending, attempt.stop) or failed
            failed, pending = True, pending[1:]
        return failed or bool(pending)

    def _allowed(self, pending: list[int]) -> list[int]:
        """Without those that are shunned, or have hung before, or for which there is no time."""
        if self._is_abandoned or self._deadline.is_cut_off:
            for at in pending:
                self._outcomes[at] = UNSETTLED if self._has_a_suspect and not self._has_blamed else UNREACHED
            return []
        if not self._hangs.failures and self._crashes.is_empty:
            return pending
        allowed, is_due = [], self._deadline.is_due
        for at in pending:
            case = self._questions[at].case
            foregone = self._hangs.foregone(case) or self._crashes.foregone(case)
            if foregone is None and is_due and self._hangs.resembles_a_failure(case):
                foregone = UNREACHED
            if foregone is None:
                allowed.append(at)
            elif foregone is not SKIPPED:
                self._outcomes[at] = foregone
        return allowed

    def _try(self, positions: list[int], spare: float | None = None) -> Attempt:
        questions = [self._questions[at] for at in positions]
        attempt = self._attempt(questions, spare)
        for at, outcome in zip(positions, attempt.answers, strict=False):
            self._outcomes[at] = outcome
        answered = [question.case for question in questions[: len(attempt.answers)]]
        if len(answered) == len(questions):
            self._room.was_enough(len(answered))
        self._hangs.clear(answered)
        self._crashes.clear(answered)
        self._seconds += attempt.seconds
        return attempt

    def _blame(self, positions: list[int], outcome: Outcome) -> None:
        quarantine = self._hangs if outcome.kind == "hang" else self._crashes
        self._has_blamed = True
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
        if not (failed := self._settle(halves[0]) | self._settle(halves[1])):
            self._room.was_exceeded(len(positions))
        return failed

    def _look_further(self, batch: list[int], unanswered: list[int], stop: Outcome) -> bool:
        """The first unanswered case is fine alone. A later one lost its output, or it takes the batch to fail."""
        rest = unanswered[1:]
        if self._settle(rest[: len(rest) // 2]) | self._settle(rest[len(rest) // 2 :]):
            return True
        if stop.kind == "hang":
            self._patience.was_hasty()
        if self._room.limited:
            self._room.was_exceeded(len(batch))
            return False
        if stop.kind == "hang":
            # All were answered in parts. Together they get far longer than those took.
            self._is_slow = self._is_slow or len(self._try(batch, _MARGIN * self._seconds).answers) == len(batch)
            if self._is_slow:
                return False
        self._blame(unanswered[:1], stop)
        return True
