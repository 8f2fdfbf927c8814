"""How a text came to its outcome: each step, and the part that gave no value."""

from typing import NamedTuple

from oracle.syntax.tokens import Span, position
from oracle.values import Outcome
from oracle.values.text import excerpt

MAX_STEPS_SHOWN = 1000
_LONGEST_PART = 100


class Step(NamedTuple):
    span: Span
    outcome: Outcome


class Trace:
    """The first `steps` of a text, the number of others that are `omitted`, and the part that `failed`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.steps: list[Step] = []
        self.omitted = 0
        self.failed: Span | None = None

    def add(self, span: Span, outcome: Outcome) -> None:
        if span[0] == span[1]:
            return
        if len(self.steps) < MAX_STEPS_SHOWN:
            self.steps.append(Step(span, outcome))
        else:
            self.omitted += 1

    def fail(self, span: Span, outcome: Outcome) -> None:
        self.add(span, outcome)
        self.failed = span

    def source(self, span: Span) -> str:
        return excerpt(" ".join(self.text[span[0] : span[1]].split()), _LONGEST_PART)

    def part(self) -> str:
        """What gave no value and where it starts, unless that is the whole text."""
        if not self.failed or not (self.text[: self.failed[0]] + self.text[self.failed[1] :]).strip("; \t\r\n"):
            return ""
        return f"{self.source(self.failed)}, at {position(self.text, self.failed[0])}"
