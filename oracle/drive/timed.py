"""A timeout for an adapter that is Python code."""

from collections.abc import Callable, Sequence
from functools import partial

from oracle.drive.adapter import Adapter
from oracle.drive.batches import HANG, SKIPPED
from oracle.drive.quarantine import HANGS, Quarantine
from oracle.drive.timer import Overdue, call_within
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question


class TimedAdapter(Adapter):
    """A batch that takes longer than the timeout is asked again case by case, and only a lone case is accused."""

    def __init__(self, make: Callable[[Spec], Adapter], timeout: float, spec: Spec) -> None:
        super().__init__(spec)
        self._make, self._timeout = make, timeout
        self._inner, self._is_new = make(spec), True
        self.nests = self._inner.nests
        self._hangs = Quarantine(HANGS)
        self._hung: set[Case] = set()

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        asked = [question for question in questions if not self._foregone(question.case)]
        outcomes = iter((len(asked) > 1 and self._in_time(asked)) or list(map(self._in_turn, asked)))
        wanted = {question.case for question in asked}
        return [next(outcomes) if case in wanted else self._foregone(case) or SKIPPED for case, _ in questions]

    def confirm(self, question: Question) -> Outcome:
        return (self._in_time([question]) or [HANG])[0]

    def reproducer(self, question: Question) -> str:
        return self._inner.reproducer(question)

    def _foregone(self, case: Case) -> Outcome | None:
        return HANG if case in self._hung else SKIPPED if self._hangs.shuns(case) else None

    def _in_turn(self, question: Question) -> Outcome:
        if foregone := self._foregone(question.case):
            return foregone
        outcome = self.confirm(question)
        if outcome is HANG:
            self._hung.add(question.case)
            self._hangs.note(question.case)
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
        self._hangs.clear(question.case for question in questions)
        return outcomes
