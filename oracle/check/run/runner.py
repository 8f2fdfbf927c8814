"""An implementation as the later steps use it."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path

from oracle.check.model.failures import Failure, Goal
from oracle.check.model.results import Score
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.drive.protocols import open_adapter
from oracle.values import Outcome, Question


class Runner:
    """`question` gives a case its expected outcome, or None where it cannot be asked here.

    `seconds_a_case` is the pace of the last batch, for a check against the clock.
    """

    def __init__(self, subject: Subject, scratch: Path) -> None:
        self.spec, self.budget, self.question = subject.spec, subject.budget, subject.question
        self.label, self.simplest_form = subject.implementation.label, subject.offered[0]
        self.adapter: Adapter = open_adapter(subject.implementation, subject.spec, scratch)
        self.seconds_a_case: float | None = None

    def ask(self, questions: Sequence[Question], plan: Callable[[int], None]) -> Iterable[tuple[Question, Outcome]]:
        """For answers that are judged and counted. They come in any order. `plan` is told of any cases that it adds."""
        return zip(questions, self.adapter.answer(questions), strict=True)

    def attempt(self, questions: Sequence[Question]) -> list[Outcome]:
        """For the tries of a search."""
        return self.adapter.answer(questions)

    def causes(self, failures: list[Failure]) -> list[Failure]:
        """For each failure, the simplest one that is known to be behind it."""
        return failures

    def goal(self, origin: Failure, is_same: Callable[[Failure], bool]) -> Goal:
        """For a search that starts from that failure."""
        return Goal(lambda case: True, is_same)

    def hint(self, failure: Failure) -> str:
        return ""

    def take_marks(self) -> Counter[Hashable]:
        return Counter()

    def scorecard(self, marks: Mapping[Hashable, int], findings: Iterable[tuple[Failure, str]]) -> tuple[Score, ...]:
        return ()
