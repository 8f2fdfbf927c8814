"""An implementation as the later steps use it. A kind of case may have a subclass that knows more of its failures."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from oracle.check.kinds.reference import Reference
from oracle.check.kinds.scorecard import Scorecard
from oracle.check.model.failures import Failure, Goal
from oracle.check.model.scope import Scope
from oracle.drive.adapter import Adapter
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.outcomes import LEFT_OUT


class Runner:
    """Puts questions to an adapter. `question` makes one of a case, if it can be asked. `fails` judges an answer.

    `seconds_a_case` is the pace of the last batch, for a check against the clock. A `reference` has the last word on
    what is expected, and on what is wrong.
    """

    def __init__(
        self,
        label: str,
        scope: Scope,
        adapter: Adapter,
        question: Callable[[Case], Question | None],
        fails: Callable[[Spec, Question, Outcome], bool],
    ) -> None:
        self.label, self.scope, self.adapter, self.question, self.fails = label, scope, adapter, question, fails
        self.spec, self.budget, self.simplest_form = scope.spec, scope.budget, scope.offered[0]
        self.seconds_a_case: float | None = None
        self.reference: Reference | None = None

    def ask(self, questions: Sequence[Question], plan: Callable[[int], None]) -> Iterable[tuple[Question, Outcome]]:
        """The answers that are judged and counted, in any order. `plan` is told of any cases that it adds."""
        return zip(questions, self.adapter.sample(questions), strict=True)

    def attempt(self, questions: Sequence[Question]) -> list[Outcome]:
        """The answers to the tries of a search."""
        return self.adapter.answer(questions)

    def expecting(self, questions: Sequence[Question]) -> list[Question]:
        """The questions as they are to be asked. One for which the reference has no answer is left out."""
        settled = self.reference.expecting(questions) if self.reference else questions
        return [question for question in settled if question.expected.kind != "undefined"]

    def confirming(self, answered: Iterable[tuple[Question, Outcome]]) -> Iterable[tuple[Question, Outcome]]:
        """The answers as they are to be judged."""
        return self.reference.confirming(answered) if self.reference else answered

    def tried(self, questions: Sequence[Question]) -> Iterable[tuple[Question, Outcome]]:
        """The tries of a search or an experiment, each with its answer. Some may be left out."""
        questions = self.expecting(questions)
        return self.confirming(zip(questions, self.attempt(questions), strict=True))

    def alone(self, question: Question) -> tuple[Question, Outcome]:
        """One question with its answer, however many like it have failed."""
        answered = ((each, self.adapter.confirm(each)) for each in self.expecting([question]))
        return next(iter(self.confirming(answered)), (question, LEFT_OUT))

    def causes(self, failures: list[Failure]) -> list[Failure]:
        """For each failure, the simplest one that is known to be behind it."""
        return failures

    def goal(self, origin: Failure, is_same: Callable[[Failure], bool]) -> Goal:
        """What a search that starts from that failure may put in its place."""
        return Goal(lambda case: True, is_same)

    def hint(self, failure: Failure) -> str:
        """What else it knows of a shrunk failure, or nothing."""
        return ""

    @cached_property
    def scorecard(self) -> Scorecard:
        return Scorecard(self.scope)
