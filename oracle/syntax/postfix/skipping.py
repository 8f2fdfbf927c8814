"""Reading the text after a stop without running it, to find where it ends and which names it defines.

A real Forth would have run that text. It is taken to change all stacks and variables, but the base and the dictionary
only if it uses a word that can.
"""

from itertools import pairwise

from oracle.syntax.postfix.compiler import Definition
from oracle.syntax.postfix.dictionary import Dictionary, Word
from oracle.syntax.postfix.machine import StackMachine
from oracle.syntax.postfix.reader import Reader

# What the standard says of its words, most of which the interpreter does not have.
_DEFINING = {
    *(":", "constant", "2constant", "fconstant", "variable", "2variable", "fvariable", "value", "2value", "fvalue"),
    *("create", "buffer:", "defer", "marker", "synonym", "code", "begin-structure", "+field", "field:", "cfield:"),
}
_STRINGS = {'s"', 's\\"', 'c"'}
_MESSAGES = {'."': '"', 'abort"': '"', ".(": ")"}
_TAKING_A_NAME = {"char", "[char]", "parse-name", "[defined]", "[undefined]", "is", "to", "action-of", "see"}
_TAKING_A_WORD = {"'", "[']", "postpone", "[compile]"}
_EXECUTING = {"execute", "evaluate", "catch", "compile,"}
_RENAMING = {"include", "included", "include-file", "require", "required", "load", "thru", "forget"}
_RENAMING |= {"set-order", "previous", "only"}
# The words that these define act like standard ones.
_MADE_BY = {"defer": "execute", "synonym": "execute", "marker": "forget"}


class Skipper:
    """Skips a definition, a test or an `[if]` to its end, also over several texts."""

    def __init__(self, machine: StackMachine, dictionary: Dictionary, reader: Reader) -> None:
        self._machine, self._dictionary, self._reader = machine, dictionary, reader
        self._definition: Word | None = None
        self._suspended = self._in_test = False
        self._conditions = 0
        # What a word such as `execute` may do: run a word that skipped text has used, or define a name in a string.
        self._executable, self._defined_in_strings = set[str](), set[str]()

    @property
    def unfinished(self) -> str:
        if self._definition:
            return "a definition that got no answer is not closed with ';'"
        if self._conditions:
            return "an '[if]' is not closed with '[then]'"
        return "a test is not closed with '}T'" if self._in_test else ""

    def take_over(self, definition: Definition | None, uses: set[str], *, in_test: bool) -> None:
        """Starts where the interpreter stopped, as if after these words."""
        self.doubt(uses)
        self._in_test = in_test
        if definition:
            self._definition = self._dictionary.lose(definition.name, definition.word.uses)
            self._suspended = definition.suspended
            self._executable |= definition.word.uses

    def goes_on(self) -> bool:
        """Whether the next text is to be skipped too. A new test ends one whose end was not seen."""
        token = self._reader.peek()
        if token and token.text.lower() == "t{":
            self._in_test = False
        return bool(self.unfinished)

    def skip(self) -> int:
        """Skips the rest of the text, and gives the number of tests that start in it."""
        tests = 0
        while token := self._reader.word():
            name = token.text.lower()
            word = self._dictionary.words.get(name)
            definition = None if self._suspended else self._definition
            if word and word.comment and word.action and (word.immediate or not definition):
                word.action()
                continue
            standard = name if word is None or not word.serial else ""
            uses, parsed = self._uses(name), self._parsed(standard)
            self._executable |= uses | parsed
            tests += standard == "t{" or ("t{" in uses and not definition and not self._in_test)
            if standard in ("[if]", "[else]", "[then]"):
                self._conditions = max(self._conditions + (name == "[if]") - (name == "[then]"), name == "[else]")
            if standard in ("[", "]"):
                self._suspended = name == "["
            elif not definition:
                self._interpret(uses)
            else:
                runs = bool(word and word.immediate and not standard)
                self.doubt(uses if runs else set())
                if standard == ";" or (runs and ";" in uses):
                    self._definition = None
                else:
                    definition.uses |= uses | (parsed if standard in ("postpone", "[compile]") else set())
        self.doubt(set())
        return tests

    def doubt(self, uses: set[str]) -> None:
        """Puts in doubt whatever text that uses these words can change."""
        if uses & _EXECUTING:
            uses = uses | self._executable
            for name in self._defined_in_strings:
                self._dictionary.lose(name)
        self._machine.doubt_state(uses)
        if uses & _RENAMING:
            for word in self._dictionary.words.values():
                word.doubted |= bool(word.serial)

    def _uses(self, name: str) -> set[str]:
        word = self._dictionary.words.get(name)
        return word.uses if word else {name}

    def _parsed(self, name: str) -> set[str]:
        """Takes the text that a parsing word takes. Gives the words that it uses, if it can be run."""
        if name in _STRINGS:
            names = self._reader.until('"', escapes="\\" in name).lower().split()
            self._defined_in_strings.update(made for maker, made in pairwise(names) if self._uses(maker) & _DEFINING)
            return set().union(*map(self._uses, names))
        if name in _MESSAGES:
            self._reader.until(_MESSAGES[name])
        token = self._reader.word() if name in _TAKING_A_NAME or name in _TAKING_A_WORD else None
        return self._uses(token.text.lower()) if token and name in _TAKING_A_WORD else set()

    def _interpret(self, uses: set[str]) -> None:
        dictionary = self._dictionary
        self._in_test = (self._in_test or "t{" in uses) and "}t" not in uses
        self.doubt(uses)
        made = Word(None) if ":noname" in uses else None
        if uses & _DEFINING and (token := self._reader.word()):
            made = dictionary.lose(token.text, uses - _DEFINING - {";", "t{", "}t", "immediate"})
            made.uses.update(_MADE_BY[name] for name in uses & _MADE_BY.keys())
        if made and uses & {":", ":noname"} and ";" not in uses:
            self._definition, self._suspended = made, False
        if "immediate" in uses and dictionary.latest and not dictionary.latest.immediate:
            dictionary.latest.immediate = dictionary.latest.doubted = True
