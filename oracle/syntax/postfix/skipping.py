"""Reading the text after a stop without running it, to find where it ends and what it might have changed."""

from collections.abc import Iterable
from itertools import pairwise

from oracle.syntax.postfix.colon import Definition
from oracle.syntax.postfix.dictionary import Dictionary, Forgets, Redefines, Trait, Word
from oracle.syntax.postfix.input_text import InputText
from oracle.syntax.postfix.stack import BASES, PAD, StackState

# What the standard says of its words, most of which the interpreter does not have.
_DEFINING = {
    *(":", "constant", "2constant", "fconstant", "variable", "2variable", "fvariable", "value", "2value", "fvalue"),
    *("create", "buffer:", "defer", "marker", "synonym", "code", "begin-structure", "+field", "field:", "cfield:"),
}
_STRUCTURAL = {*_DEFINING, ":noname", ";", "t{", "}t", "immediate"}
_STRINGS = {'s"': '"', 's\\"': '"', 'c"': '"'}
_MESSAGES = {'."': '"', 'abort"': '"', ".(": ")"}
_QUOTING = {"char", "[char]", "parse-name", "[defined]", "[undefined]", "is", "action-of", "see"}
_REFERRING = {"'", "[']", "postpone", "[compile]", "to"}
_EXECUTING = {"execute", "catch", "compile,"}
_ALLOTTING = {"allot", ",", "c,"}
_RENAMING = {"include", "included", "include-file", "require", "required", "load", "thru", "forget"}
_RENAMING |= {"set-order", "previous", "only"}


class Skipper:
    """A definition, a test or an `[if]` that was skipped in part is skipped to its end, also over several texts."""

    def __init__(self, machine: StackState, dictionary: Dictionary, source: InputText) -> None:
        self._machine, self._dictionary, self._source = machine, dictionary, source
        self._definition: Word | None = None
        self._suspended = self._in_test = self._anonymous = False
        self._conditions = 0
        self._addresses: set[Trait] = set()
        self._executable: set[Trait] = set()

    @property
    def unfinished(self) -> str:
        if self._definition:
            return "a definition that got no answer is not closed with ';'"
        if self._conditions:
            return "an '[if]' is not closed with '[then]'"
        return "a test is not closed with '}T'" if self._in_test else ""

    def take_over(self, definition: Definition | None, addresses: Iterable[Trait], *, in_test: bool) -> None:
        """Starts where the interpreter stopped. The words to come may have been handed the `addresses`."""
        self._in_test, self._addresses = in_test, set(addresses)
        if definition:
            self._definition = self._dictionary.lose(definition.name, definition.word.traits)
            self._suspended, self._anonymous = definition.suspended, False

    def goes_on(self) -> bool:
        """Whether the next text is to be skipped too. A new test ends one whose end was not seen."""
        token = self._source.peek()
        if token and token.text.lower() == "t{":
            self._in_test = False
        return bool(self.unfinished)

    def skip(self) -> int:
        """Skips the rest of the text, and gives the number of tests that start in it."""
        tests = 0
        while token := self._source.word():
            name = token.text.lower()
            word = self._dictionary.words.get(name)
            compiling = self._definition is not None and not self._suspended
            if word and word.comment and word.action and (word.immediate or not compiling):
                word.action()
                continue
            standard = name if word is None or not word.serial else ""
            traits = self._traits(name) | self._parsed(standard, compiling=compiling)
            tests += standard == "t{" or ("t{" in traits and not compiling and not self._in_test)
            if standard in ("[if]", "[else]", "[then]"):
                self._conditions = max(self._conditions + (name == "[if]") - (name == "[then]"), name == "[else]")
            if standard in ("[", "]"):
                self._suspended = name == "["
            elif self._definition and compiling:
                self._compile(self._definition, traits, immediate=word is not None and word.immediate, name=standard)
            else:
                self._interpret(traits, standard)
        self.doubt(self._addresses)
        return tests

    def doubt(self, traits: set[Trait]) -> None:
        """Puts in doubt whatever words with these traits can change."""
        machine, dictionary = self._machine, self._dictionary
        if traits & _EXECUTING:
            traits = traits | self._executable
        machine.doubts.allotted |= bool(traits & _ALLOTTING)
        addresses = {trait for trait in traits if isinstance(trait, int)} | ({PAD} if "pad" in traits else set())
        base = machine.memory[machine.base_address][-1]
        if "base" in traits or any(name in traits and BASES[name] != base for name in BASES):
            addresses.add(machine.base_address)
        reached: set[int] = set()
        while addresses := (addresses & machine.memory.keys()) - reached:
            reached |= addresses
            addresses = {cell for address in addresses for cell in machine.memory[address]}
        machine.doubts.memory.update(dict.fromkeys(reached, 0))
        for trait in traits | ({Forgets(0)} if traits & _RENAMING else set()):
            if isinstance(trait, Redefines):
                dictionary.lose(trait.name)
            elif isinstance(trait, Forgets):
                for word in dictionary.words.values():
                    word.doubted |= word.serial > trait.after

    def doubt_stacks(self) -> None:
        machine = self._machine
        machine.doubts.depths = {"stack": len(machine.stack), "return stack": len(machine.returns)}

    def _traits(self, name: str) -> set[Trait]:
        word = self._dictionary.words.get(name)
        return word.traits if word else {name}

    def _parsed(self, name: str, *, compiling: bool) -> set[Trait]:
        """Takes what a parsing word takes, and gives the traits of that. A string may be evaluated."""
        traits: set[Trait] = set()
        if name in _MESSAGES:
            self._source.until(_MESSAGES[name])
        elif name in _STRINGS:
            names = self._source.until(_STRINGS[name], escapes="\\" in name).lower().split()
            traits.update(*map(self._traits, names))
            traits.update(Redefines(second) for first, second in pairwise(names) if first in _DEFINING)
        elif (name in _QUOTING or name in _REFERRING) and (token := self._source.word()) and name in _REFERRING:
            traits |= self._traits(token.text.lower())
            if name in ("'", "[']"):
                self._executable |= traits
            elif compiling:
                return traits
        return traits - _STRUCTURAL

    def _compile(self, definition: Word, traits: set[Trait], *, immediate: bool, name: str) -> None:
        runs = immediate and not name
        if runs:
            self.doubt(traits)
        if name == ";" or (runs and ";" in traits):
            self._executable |= definition.traits if self._anonymous else set()
            self._definition = None
        else:
            definition.traits |= traits

    def _interpret(self, traits: set[Trait], name: str) -> None:
        dictionary = self._dictionary
        if not self._in_test and name not in (":", "t{", "immediate"):
            self.doubt_stacks()
        self._in_test = (self._in_test or "t{" in traits) and "}t" not in traits
        self._addresses |= {trait for trait in traits if isinstance(trait, int)}
        self.doubt(traits)
        made = Word(None) if ":noname" in traits else None
        if traits & _DEFINING and (token := self._source.word()):
            made = dictionary.lose(token.text, () if name == ":" else self._addresses)
            made.traits |= set() if name else traits - _STRUCTURAL
            made.traits |= {"execute"} if "defer" in traits else set()
            made.traits |= {Forgets(made.serial)} if "marker" in traits else set()
            if name == "synonym" and (token := self._source.word()):
                made.traits |= self._traits(token.text.lower())
        if made and traits & {":", ":noname"} and ";" not in traits:
            self._definition, self._suspended, self._anonymous = made, False, ":noname" in traits
        if "immediate" in traits and dictionary.latest and not dictionary.latest.immediate:
            dictionary.latest.immediate = dictionary.latest.doubted = True
