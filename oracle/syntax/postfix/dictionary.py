"""The words of a stack language, by name."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from oracle.errors import OracleError, way_out
from oracle.syntax.postfix.machine import StackMachine

Action = Callable[[], None]
TEST_WORDS = ("t{", "->", "}t")


@dataclass
class Word:
    """An entry of the dictionary. `action` is None if its definition was skipped, and `assign` is what `to` does.

    `uses` names the standard words that it may run. `serial` counts definitions, and is 0 for a built-in word.
    """

    action: Action | None
    uses: set[str] = field(default_factory=set)
    serial: int = 0
    immediate: bool = False
    comment: bool = False
    doubted: bool = False
    assign: Action | None = None


class Dictionary:
    def __init__(self, machine: StackMachine) -> None:
        self.words: dict[str, Word] = {}
        self.latest: Word | None = None
        self._machine = machine

    def provide(self, name: str, action: Action, *, immediate: bool = False, comment: bool = False) -> None:
        """Adds a built-in word."""
        self.words[name.lower()] = Word(action, {name.lower()}, immediate=immediate, comment=comment)

    def define(self, name: str, word: Word) -> Word:
        """Adds a word of the program. The words of a test keep their meaning, so a file may bring its own tester."""
        word.serial = self.latest.serial + 1 if self.latest else 1
        word.doubted |= self._machine.met_doubt
        if name.lower() not in TEST_WORDS:
            self.words[name.lower()] = word
        self.latest = word
        return word

    def lose(self, name: str, uses: Iterable[str] = ()) -> Word:
        """Hides any older word of that name behind one that gets no answer."""
        return self.define(name, Word(None, set(uses)))

    def find(self, name: str) -> tuple[Word, Action]:
        word = self.words.get(name.lower())
        if word is None:
            usable = (name for name, word in self.words.items() if word.action)
            raise OracleError(f"is neither a word nor a number here; {way_out(name, usable)}")
        if word.action is None:
            raise OracleError("has no meaning here, because its definition was skipped")
        if word.doubted:
            self._machine.meet_doubt("its definition")
        return word, word.action
