"""What a check needs of an implementation."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from oracle.drive.deadline import NO_DEADLINE
from oracle.spec import Spec
from oracle.syntax.rows import HEADER, write_case, write_result
from oracle.values import Outcome, Question
from oracle.values.cases import is_nested


class Adapter(ABC):
    """Puts cases to an implementation. Only `answer` is required. The flags say what else it takes."""

    nests = streams = False
    writes_source = False
    """Whether it writes cases in the table's notation, and so can put an operand that has no operator."""
    deadline = NO_DEADLINE
    """An adapter that heeds it answers `UNREACHED` where it had no time left."""
    odd_endings: frozenset[str] = frozenset()
    """How its programs have ended, other than well, after they had answered all their cases."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.first_answers: list[tuple[Question, Outcome]] = []
        """Those that `start` got, if it keeps them."""

    @abstractmethod
    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        """An observed outcome for each question, in order. No question is one whose result is undefined."""

    def sample(self, questions: Sequence[Question]) -> list[Outcome]:
        """As `answer`, for cases of which none is needed. Where failures are costly, those like them may be skipped."""
        return self.answer(questions)

    def start(self, questions: Sequence[Question]) -> float:
        """The seconds that a run takes. Raises BrokenImplementationError if it does not answer easy questions."""
        return 0

    def writes(self, question: Question) -> bool:
        """False where the case would be put as a plain expression, as by a template that does not know its form."""
        return True

    def at_once(self, questions: Sequence[Question]) -> list[Outcome]:
        """The answers to the first questions, as far as they come without taking anything apart."""
        return self.answer(questions)

    def confirm(self, question: Question) -> Outcome:
        """The answer to one question alone, however many like it have failed."""
        return self.answer([question])[0]

    def takes_sheets(self) -> bool:
        """Whether its stream takes sheets as well as blocks."""
        return False

    def reproducer(self, question: Question) -> str:
        """A complete program that shows whether the answer is right. By default, the row with its right result."""
        if is_nested(question.case.expression):
            return ""
        return f"{HEADER}\n{write_case(self.spec, question.case)}\t{write_result(self.spec, question.expected)}\n"

    def reproducer_use(self, question: Question) -> tuple[str, str]:
        """The name of the reproducer's file, and the shell lines that run it there. Empty where that is not known."""
        return "", ""

    def reproducer_fails(self, question: Question) -> bool | None:
        """Whether the reproducer shows a fault when it is run. None where it cannot be run."""
        return None
