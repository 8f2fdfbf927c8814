"""Taking apart a batch that fails, until the failure is pinned on one item and the others are answered."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from oracle.drive.batching.quarantine import SKIPPED
from oracle.values import Outcome

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")


class Attempt(NamedTuple, Generic[_Answer]):
    """The answers to the first items of a batch, and what kept the others from being answered.

    Of a program that was not built, `refused` has the words that the compiler's messages point at.
    """

    answers: list[_Answer]
    stop: Outcome = SKIPPED
    built: bool = True
    transcript: str = ""
    seconds: float = 0
    refused: frozenset[str] = frozenset()


class Bisection(ABC, Generic[_Item]):
    """The items are cases, blocks of cases, or shapes to compile. A subclass tries them, and keeps their answers."""

    def run(self, items: Sequence[_Item]) -> None:
        while items:
            count = self.fitting(items)
            self.settle(items[:count])
            items = items[count:]

    def settle(self, pending: Sequence[_Item]) -> bool:
        """Answers or blames each item of a batch. True if one was blamed, or was left out and so may be at fault."""
        failed = False
        while batch := self.admitted(pending):
            failed |= len(batch) < len(pending)
            attempt = self.attempt(batch)
            if not (pending := batch[len(attempt.answers) :]):
                return failed
            if not attempt.built and (named := self.named(pending, attempt.refused)):
                self.blame(named, attempt.stop)
                failed, pending = True, [item for item in pending if item not in named]
                continue
            if not attempt.built:
                return self._halve_by_shape(pending, attempt.stop) or failed
            if len(batch) == 1 or self.is_culprit(pending[0], attempt.stop):
                self.blame(pending[:1], attempt.stop)
            elif not self.settle(pending[:1]):
                # It passes alone. So a later item lost the output, or it takes the whole batch to fail.
                middle = (len(pending) + 1) // 2
                in_halves = self.settle(pending[1:middle]) | self.settle(pending[middle:])
                return in_halves or self.blame_together(batch, pending[0], attempt) or failed
            failed, pending = True, pending[1:]
        return failed or bool(pending)

    def _halve_by_shape(self, batch: Sequence[_Item], stop: Outcome) -> bool:
        shapes = list(map(self.shape, batch))
        if len(distinct := list(dict.fromkeys(shapes))) == 1:
            self.blame(batch, stop)
            return True
        first = set(distinct[: len(distinct) // 2])
        halves = [
            [item for item, shape in zip(batch, shapes, strict=True) if (shape in first) == side]
            for side in (True, False)
        ]
        failed = self.settle(halves[0]) | self.settle(halves[1])
        return failed or self.blame_together(batch, batch[0], Attempt([], stop, built=False))

    @abstractmethod
    def fitting(self, items: Sequence[_Item]) -> int:
        """How many of the first items go into one batch."""

    @abstractmethod
    def admitted(self, items: Sequence[_Item]) -> Sequence[_Item]:
        """The items that are still worth trying. It accounts for the others."""

    @abstractmethod
    def attempt(self, batch: Sequence[_Item]) -> Attempt[Any]:
        """Tries the items together, and keeps the answers that it gets."""

    @abstractmethod
    def blame(self, items: Sequence[_Item], stop: Outcome) -> None:
        """Takes note of an item that fails, or of all those with a shape that does not build."""

    def shape(self, item: _Item) -> Hashable:
        """What is compiled for the item."""
        return item

    def named(self, items: Sequence[_Item], words: frozenset[str]) -> Sequence[_Item]:
        """The items that are to blame, without a try of their own, where the compiler refuses those words."""
        return ()

    def is_culprit(self, item: _Item, stop: Outcome) -> bool:
        """Whether the first unanswered item of a batch is to blame, without a try of its own."""
        return True

    def blame_together(self, batch: Sequence[_Item], first: _Item, attempt: Attempt[Any]) -> bool:
        """Whether a batch is at fault that failed at the item `first`, though all its parts pass."""
        return False
