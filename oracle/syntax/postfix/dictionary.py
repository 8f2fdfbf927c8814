"""The words of a stack language, by name."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.errors import OracleError, way_out
from oracle.syntax.postfix.doubts import Doubts

Action = Callable[[], None]
TEST_WORDS = ("t{", "->", "}t")


class Redefines(NamedTuple):
    name: str


class Forgets(NamedTuple):
    after: int


# What running a word may involve: a standard word by its name, the variable at an address, or a change of names.
Trait = str | int | Redefines | Forgets


@dataclass
class Word:
    """`action` is None if the definition was skipped. `serial` counts definitions, and is 0 for a built-in word.

    `assign` is what `to` does with a value.
    """

    action: Action | None
    traits: set[Trait] = field(default_factory=set)
    serial: int = 0
    immediate: bool = False
    comment: bool = False
    doubted: bool = False
    assign: Action | None = None


class Dictionary:
    def __init__(self, doubts: Doubts) -> None:
        self.words: dict[str, Word] = {}
        self.latest: Word | None = None
        self._doubts = doubts

    def provide(self, name: str, action: Action, *, immediate: bool = False, comment: bool = False) -> None:
        self.words[name.lower()] = Word(action, {name.lower()}, immediate=immediate, comment=comment)

    def define(self, name: str, word: Word) -> Word:
        """The words of a test keep their meaning, so that a file may bring its own tester."""
        word.serial = self.latest.serial + 1 if self.latest else 1
        word.doubted |= self._doubts.raised
        if name.lower() not in TEST_WORDS:
            self.words[name.lower()] = word
        self.latest = word
        return word

    def lose(self, name: str, traits: Iterable[Trait] = ()) -> Word:
        """Hides any older word of that name behind one that gets no answer."""
        return self.define(name, Word(None, set(traits)))

    def find(self, name: str) -> tuple[Word, Action]:
        word = self.words.get(name.lower())
        if word is None:
            usable = (name for name, word in self.words.items() if word.action)
            raise OracleError(f"is neither a word nor a number here; {way_out(name, usable)}")
        if word.action is None:
            raise OracleError("has no meaning here, because its definition was skipped")
        if word.doubted:
            self._doubts.meet("its definition")
        return word, word.action
