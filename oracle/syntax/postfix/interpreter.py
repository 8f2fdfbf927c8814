"""The text interpreter of a stack language: it runs or compiles each word, and skips what follows a stop."""

from functools import partial

from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.syntax.postfix.compiler import Compiler
from oracle.syntax.postfix.dictionary import TEST_WORDS, Dictionary
from oracle.syntax.postfix.machine import StackMachine, StopError, UnderflowError
from oracle.syntax.postfix.reader import Reader
from oracle.syntax.postfix.skipping import Skipper
from oracle.syntax.postfix.tester import OpenTest, Tester
from oracle.syntax.postfix.words import BuiltIns
from oracle.syntax.session import Session
from oracle.syntax.tokens import MAX_CHARACTERS, ReadError, Token
from oracle.values import Form, Outcome, Rule, Value
from oracle.values.outcomes import UNKNOWN
from oracle.values.text import excerpt

_CELLS_A_STEP = 8


class PostfixSession(Session):
    """Runs a stack language. A text that fails leaves the stacks as it found them, less the cells of its test."""

    def __init__(self, spec: Spec, form: Form | None = None) -> None:
        super().__init__(spec, form)
        self._machine = machine = StackMachine(spec)
        self._reader = Reader()
        self._dictionary = Dictionary(machine)
        self._compiler = Compiler(machine)
        self._skipper = Skipper(machine, self._dictionary, self._reader)
        self._built_ins = BuiltIns(machine, self._dictionary, self._compiler, self._reader)
        self._built_ins.install()
        self.tester = Tester(machine, lambda: self.failures)
        for word in TEST_WORDS:
            self._dictionary.provide(word, partial(self.tester.perform, word))
        self._before: tuple[list[int], list[int]] = [], []
        self._earlier_test: OpenTest | None = None
        self._uses: set[str] = set()

    @property
    def unfinished(self) -> str:
        if self._reader.comment:
            return f"a comment is not closed with '{self._reader.comment}'"
        if self._compiler.definition:
            return f"the definition of '{excerpt(self._compiler.definition.name, 40)}' is not closed with ';'"
        return "a test is not closed with '}T'" if self.tester.test else self._skipper.unfinished

    def bind(self, name: str, value: Value, *, is_bare: bool = False) -> None:
        cells = self._machine.cells(*value)
        self._dictionary.define(name, self._built_ins.constant(cells if is_bare else [self._machine.allocate(cells)]))

    def run(self, text: str) -> Outcome:
        if len(text) > MAX_CHARACTERS:
            self._start(text)
            self._abandon(self._reader.at, failing=False)
        return super().run(text)

    def _start(self, text: str) -> None:
        machine = self._machine
        self._reader.start(text)
        self._before, self._uses = (list(machine.stack), list(machine.returns)), set()
        machine.rule, machine.printed, machine.met_doubt = None, [], False
        self._compiler.steps, self._earlier_test = 0, self.tester.test

    def _run(self, text: str) -> Outcome:
        machine, ran = self._machine, False
        self._start(text)
        if self._skipper.goes_on():
            if self.tester.abandon(self._skipper.skip(), failing=False):
                raise ReadError(0, "a test is not reached, because it follows text that was skipped")
            return Outcome("value")
        token = Token("", 0)
        try:
            for token in iter(self._reader.word, None):
                if self._interpret(token):
                    ran = True
        except StopError as stop:
            return self._stop(token, stop.outcome)
        except OracleError as error:
            self._abandon(token.at, failing=isinstance(error, UnderflowError) and not machine.met_doubt)
            raise error if isinstance(error, ReadError) else ReadError(token.at, f"{token} {error}") from None
        finally:
            self.printed = "".join(machine.printed)
            self._spread_doubt()
        if not ran:
            return Outcome("value")
        return self._stack(machine.rule or Rule("stack", "exact", "the cells on the stack, top last"))

    def _stack(self, rule: Rule | None, cells: int = 0) -> Outcome:
        """The stack as an outcome: all of it, or so many cells from the top."""
        return Outcome(
            "value", tuple(Value(self.spec.default_type.name, cell) for cell in self._machine.stack[-cells:]), rule
        )

    def _interpret(self, token: Token) -> bool:
        """Runs or compiles one word of the text. False for a comment."""
        cells = None if token.text.lower() in self._dictionary.words else self._built_ins.number(token)
        if cells is None:
            word, action = self._dictionary.find(token.text)
            immediate, comment, uses = word.immediate, word.comment, word.uses
        else:
            action, immediate, comment, uses = partial(self._machine.push, *cells), False, False, set()
        if self.tester.test and not comment:
            self.tester.test.words.append(token.text)
        if self._compiler.compiling and not immediate:
            self._compiler.add(action, uses)
            return True
        self._uses |= uses
        before = self._machine.rule
        action()
        if cells is None and not comment:
            rule = None if self._machine.rule is before else self._machine.rule
            self.trace.add((token.at, token.end), self._stack(rule, _CELLS_A_STEP))
        return not comment

    def _stop(self, token: Token, outcome: Outcome) -> Outcome:
        """Ends the text at a word that gave no value. A test fails by that only if no Forth could go on."""
        doubted, is_unknown = self._machine.met_doubt, outcome.kind in UNKNOWN
        self.trace.fail((token.at, token.end), outcome)
        if self._abandon(token.at, failing=not doubted and not is_unknown) and (doubted or is_unknown):
            cause = "stops on something that text that was skipped may have changed"
            raise ReadError(token.at, f"{token} {cause if doubted else 'gives a value that the table does not know'}")
        return outcome

    def _abandon(self, at: int, *, failing: bool) -> int:
        """Puts the stacks back and skips the text from `at` on. Gives the number of tests that this costs."""
        machine, compiler, test = self._machine, self._compiler, self.tester.test
        stack, returns = self._before
        # The skipped words may find the address of the base, and store to it.
        holds_base = any(machine.base_address in cells for cells in (stack, machine.stack, *machine.memory.values()))
        machine.stack = stack[: test.depth] if test and test is self._earlier_test else stack
        machine.returns = returns
        self._skipper.take_over(compiler.definition, {"base"} if holds_base else set(), in_test=test is not None)
        compiler.definition, compiler.depth, self._reader.at = None, 0, at
        return self.tester.abandon(self._skipper.skip(), failing=failing)

    def _spread_doubt(self) -> None:
        """Puts in doubt what the text may have changed, if it has read something in doubt."""
        if self._machine.met_doubt:
            self._skipper.doubt(self._uses)
            if self._compiler.definition:
                self._compiler.definition.word.doubted = True
