"""A timeout for an adapter that is Python code."""

from collections.abc import Callable, Sequence
from functools import partial

from oracle.drive.adapter import Adapter
from oracle.drive.batching.stalls import Stalls
from oracle.drive.system.timer import Overdue, call_within
from oracle.spec import Spec
from oracle.values import Outcome, Question

_HANG = Outcome("hang", text="no answer in time")


class TimedAdapter(Adapter):
    """Gives another adapter a timeout.

    A batch that takes longer than the timeout is asked again case by case, and only a lone case is accused.
    """

    def __init__(self, make: Callable[[Spec], Adapter], timeout: float, spec: Spec) -> None:
        super().__init__(spec)
        self._make, self._timeout = make, timeout
        self._inner, self._is_new = make(spec), True
        self.nests, self.writes_source = self._inner.nests, self._inner.writes_source
        self._stalls = Stalls(timeout, 0)

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        foregone = [self._stalls.foregone(question.case, self.deadline) for question in questions]
        asked = [question for question, outcome in zip(questions, foregone, strict=True) if not outcome]
        outcomes = iter((len(asked) > 1 and self._in_time(asked)) or list(map(self._in_turn, asked)))
        return [outcome or next(outcomes) for outcome in foregone]

    def confirm(self, question: Question) -> Outcome:
        return (self._in_time([question]) or [_HANG])[0]

    def reproducer(self, question: Question) -> str:
        return self._inner.reproducer(question)

    def _in_turn(self, question: Question) -> Outcome:
        if foregone := self._stalls.foregone(question.case, self.deadline):
            return foregone
        outcome = self.confirm(question)
        if outcome is _HANG:
            self._stalls.note_hang(question.case, outcome)
        return outcome

    def _in_time(self, questions: Sequence[Question]) -> list[Outcome] | None:
        # A new instance may have to warm up.
        seconds, self._is_new = self._timeout * (2 if self._is_new else 1), False
        try:
            outcomes = call_within(seconds, partial(self._inner.answer, questions))
        except Overdue:
            # It was stopped anywhere, so it may be out of step.
            self._inner, self._is_new = self._make(self.spec), True
            return None
        self._stalls.note_answers(question.case for question in questions)
        return outcomes
