"""The pieces into which a check is cut."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.check.model.failures import Failure
from oracle.values import Case, Question
from oracle.values.blocks import Block
from oracle.values.sheets import Sheet

FIRST = "first"
# Whatever the time, each operator and rule has its turn, and each known finding is asked again.
ALWAYS_RUN = (FIRST, "corpus", "rules")

Ask = Callable[[Case], Failure | None]
"""Judges one more case, and gives its failure if it has one."""


class Unit(NamedTuple):
    """Part `part` of `parts` of a phase. `size` is its number of cases, as near as is known beforehand.

    Its `topic` is a key of `Scope.topics`.
    """

    phase: str
    form: str
    part: int = 0
    parts: int = 1
    size: int = 0
    turn: int = 0
    topic: str = ""

    @property
    def seed(self) -> tuple[str | int, ...]:
        """What its random choices depend on, besides the check's seed."""
        return self if self.topic else self[:-1]


@dataclass
class Work:
    """The cases of a unit. `questions` are those whose expected outcome is at hand.

    `blocks` is lazy, and yields only blocks of the `shapes`. With `keep`, other units have the same shapes.
    `follow_up` gets the failures of all those, and may ask further cases.
    """

    cases: list[Case] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    shapes: list[Case] = field(default_factory=list)
    blocks: Iterable[Block] = ()
    keep: bool = False
    sheets: list[Sheet] = field(default_factory=list)
    follow_up: Callable[[list[Failure], Ask], None] | None = None
