"""The words that a stack language starts with, and its numbers."""

import re
from functools import partial

from oracle.errors import OracleError
from oracle.syntax.literals import DIGITS, magnitude
from oracle.syntax.postfix.compiler import CONTROL, Compiler
from oracle.syntax.postfix.dictionary import Dictionary, Word
from oracle.syntax.postfix.machine import OTHERS, SHUFFLES, StackMachine, undefined
from oracle.syntax.postfix.reader import Reader
from oracle.syntax.tokens import Token
from oracle.values import IntType
from oracle.values.text import printable

_ORDINARY = (":", "constant", "2constant", "variable", "2variable", "value", "2value", "immediate", "]", "char", "bl")
_IMMEDIATE = (";", "[", "literal", "2literal", "postpone", "[char]", "to", ".(")


class BuiltIns:
    """Fills the dictionary, and performs the words that read the text or make definitions."""

    def __init__(self, machine: StackMachine, dictionary: Dictionary, compiler: Compiler, reader: Reader) -> None:
        self._machine, self._dictionary, self._compiler, self._reader = machine, dictionary, compiler, reader

    def install(self) -> None:
        machine, provide = self._machine, self._dictionary.provide
        spec, syntax = machine.spec, machine.spec.table.syntax
        for word in (*SHUFFLES, *OTHERS):
            provide(word, partial(machine.perform, word))
        for word in (*_ORDINARY, *_IMMEDIATE):
            provide(word, partial(self._perform, word), immediate=word in _IMMEDIATE)
        for word in CONTROL:
            provide(word, partial(self._compiler.control, word), immediate=True)
        provide("testing", partial(self._comment, "\n"), comment=True)
        for mark in syntax.comments:
            provide(mark, partial(self._comment, "\n"), immediate=True, comment=True)
        for op, row in spec.operators.items():
            if not spec.has_target(op):
                in_memory = row.spelling.endswith("!") and spec.arity(op) == 2 and "@" in row.pattern
                provide(row.spelling, partial(machine.update if in_memory else machine.operate, op))
        for limits, bound in ((syntax.highest, "high"), (syntax.lowest, "low")):
            for word, name in limits.items():
                if name in spec.types and spec.types[name].bits:
                    provide(word, partial(machine.push, *machine.cells(name, getattr(spec.types[name], bound))))
        for mark, closer in syntax.block_comments.items():
            provide(mark, partial(self._comment, closer), immediate=True, comment=True)

    def constant(self, cells: list[int]) -> Word:
        """A word that pushes these cells."""
        return Word(partial(self._machine.push, *cells), {"base"} if self._machine.base_address in cells else set())

    def number(self, token: Token) -> list[int] | None:
        """The cells of a number, or None. One with a point at its end is a double, and `'c'` is a character."""
        machine, spec = self._machine, self._machine.spec
        if re.fullmatch("'[!-~]'", token.text):
            return [ord(token.text[1])]
        prefixes = spec.table.syntax.literals.prefixes
        prefix = max((prefix for prefix in prefixes if token.text.startswith(prefix)), key=len, default="")
        found = re.fullmatch(r"(-?)([0-9a-z]+)(\.?)", token.text[len(prefix) :], re.IGNORECASE | re.ASCII)
        if not found:
            return None
        base = prefixes[prefix] if prefix else machine.base
        if found[2].lower().strip(DIGITS[:base]):
            return None
        # One decimal digit means the same in every base that has it.
        if not prefix and not re.fullmatch("[0-9]", found[2]):
            machine.fetch(machine.base_address, 1)
        number, bits = magnitude(token, found[2], base) * (-1 if found[1] else 1), spec.default_type.bits
        if bits is None:
            return None if found[3] else [number]
        count = 2 if found[3] else 1
        kind = IntType("", bits * count, signed=True)
        if not kind.holds(number) and not kind.as_unsigned().holds(number):
            raise undefined(f"{token} does not fit {'two cells' if found[3] else 'a cell'}")
        return [number >> bits * at for at in range(count)]

    def _comment(self, closer: str) -> None:
        if self._compiler.depth and self._machine.met_doubt:
            raise OracleError("may or may not start a comment, as that depends on text that was skipped")
        self._reader.skip_comment(closer)

    def _perform(self, word: str) -> None:
        machine, dictionary, compiler, reader = self._machine, self._dictionary, self._compiler, self._reader
        count = 2 if word.startswith("2") else 1
        match word:
            case ":":
                compiler.begin(reader.name().text)
            case ";":
                definition = compiler.end()
                dictionary.define(definition.name, definition.word)
            case "[" | "]":
                compiler.current.suspended = word == "["
            case "constant" | "2constant":
                made = self.constant(machine.take(count))
                dictionary.define(reader.name().text, made)
            case "variable" | "2variable":
                dictionary.define(reader.name().text, self.constant([machine.allocate([])]))
            case "value" | "2value":
                address = machine.allocate(machine.take(count))
                made = Word(lambda: machine.push(*machine.fetch(address, count)))
                made.assign = lambda: machine.store(address, machine.take(count))
                dictionary.define(reader.name().text, made)
            case "to":
                self._assign(reader.name())
            case "immediate":
                if dictionary.latest is None:
                    raise OracleError("needs a definition before it")
                dictionary.latest.immediate = True
            case "literal" | "2literal":
                definition, cells = compiler.current, machine.take(count)
                definition.word.uses |= self.constant(cells).uses
                compiler.add(partial(machine.push, *cells))
            case "postpone":
                self._postpone(reader.name())
            case "char" | "bl":
                machine.push(ord(reader.name().text[0] if word == "char" else " "))
            case "[char]":
                compiler.add(partial(machine.push, ord(reader.name().text[0])))
            case ".(":
                machine.printed.append(printable(reader.until(")")))

    def _assign(self, name: Token) -> None:
        word = self._find(name)
        if word.assign is None:
            raise OracleError(f"needs a value after it, not {name}")
        if self._compiler.compiling:
            self._compiler.add(word.assign)
        else:
            word.assign()

    def _postpone(self, name: Token) -> None:
        word, add = self._find(name), self._compiler.add
        assert word.action
        add(word.action if word.immediate else partial(add, word.action, word.uses), word.uses)

    def _find(self, name: Token) -> Word:
        try:
            return self._dictionary.find(name.text)[0]
        except OracleError as error:
            raise OracleError(f"is followed by {name}, which {error}") from None
