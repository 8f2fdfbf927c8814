"""What the interpreters of all notations have in common."""

from abc import ABC, abstractmethod

from oracle.spec import Spec
from oracle.syntax.tokens import ReadError, RejectionError, require_short
from oracle.values import Outcome, Value


class Session(ABC):
    """Runs one text after another, and keeps what they define.

    `printed` is what the last text printed, and `failures` tells of its tests that did not pass.
    """

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.printed = ""
        self.failures: list[str] = []

    def run(self, text: str) -> Outcome:
        """The outcome of the last statement, or of the first that has no value. It has no rule if nothing ran."""
        self.printed, self.failures = "", []
        require_short(text)
        try:
            return self._run(text)
        except ReadError as error:
            raise error.locate(text) from None
        except RejectionError as rejection:
            return rejection.outcome(text)

    @property
    def unfinished(self) -> str:
        """What is still open and waits for more text, such as a definition."""
        return ""

    @abstractmethod
    def bind(self, name: str, value: Value) -> None:
        """Make a variable of that type and value."""

    @abstractmethod
    def _run(self, text: str) -> Outcome: ...
