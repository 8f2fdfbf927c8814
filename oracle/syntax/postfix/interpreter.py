"""The text interpreter of a stack language: it runs or compiles each word, and skips what follows a stop."""

from functools import partial

from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.syntax.postfix.built_in_words import BuiltIns
from oracle.syntax.postfix.colon import Compiler
from oracle.syntax.postfix.dictionary import TEST_WORDS, Dictionary, Trait
from oracle.syntax.postfix.input_text import InputText
from oracle.syntax.postfix.skipping import Skipper
from oracle.syntax.postfix.stack import StackState, StopError, UnderflowError
from oracle.syntax.postfix.tester import TEST_FAILED, OpenTest, Tester
from oracle.syntax.session import Session
from oracle.syntax.tokens import MAX_CHARACTERS, ReadError, Token
from oracle.values import Form, Outcome, Rule, Value
from oracle.values.outcomes import UNKNOWN
from oracle.values.text import excerpt

__all__ = ["TEST_FAILED", "PostfixSession"]

_CELLS_A_STEP = 8


class PostfixSession(Session):
    """A text that fails leaves the stacks as it found them, less the cells of a test that it cuts short."""

    def __init__(self, spec: Spec, form: Form | None = None) -> None:
        super().__init__(spec, form)
        self._machine = machine = StackState(spec)
        self._source = InputText()
        self._dictionary = Dictionary(machine.doubts)
        self._compiler = Compiler(machine)
        self._skipper = Skipper(machine, self._dictionary, self._source)
        self._built_ins = BuiltIns(machine, self._dictionary, self._compiler, self._source)
        self._built_ins.install()
        self.tester = Tester(machine, lambda: self.failures)
        for word in TEST_WORDS:
            self._dictionary.provide(word, partial(self.tester.perform, word))
        self._before: tuple[list[int], list[int]] = [], []
        self._earlier_test: OpenTest | None = None
        self._traits: set[Trait] = set()

    @property
    def unfinished(self) -> str:
        if self._source.comment:
            return f"a comment is not closed with '{self._source.comment}'"
        if self._compiler.definition:
            return f"the definition of '{excerpt(self._compiler.definition.name, 40)}' is not closed with ';'"
        return "a test is not closed with '}T'" if self.tester.test else self._skipper.unfinished

    def bind(self, name: str, value: Value) -> None:
        machine = self._machine
        self._dictionary.define(name, self._built_ins.constant([machine.allocate(machine.cells(*value))]))

    def bind_constant(self, name: str, value: Value) -> None:
        self._dictionary.define(name, self._built_ins.constant(self._machine.cells(*value)))

    def run(self, text: str) -> Outcome:
        if len(text) > MAX_CHARACTERS:
            self._start(text)
            self._abandon(self._source.at, failing=False)
        return super().run(text)

    def _start(self, text: str) -> None:
        machine = self._machine
        self._source.start(text)
        self._before, self._traits = (list(machine.stack), list(machine.returns)), set()
        machine.rule, machine.printed, machine.doubts.raised = None, [], False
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
            for token in iter(self._source.word, None):
                if self._interpret(token):
                    ran = True
        except StopError as stop:
            return self._stop(token, stop.outcome)
        except OracleError as error:
            self._abandon(token.at, failing=isinstance(error, UnderflowError) and not machine.doubts.raised)
            raise error if isinstance(error, ReadError) else ReadError(token.at, f"{token} {error}") from None
        finally:
            self.printed = "".join(machine.printed)
            self._spread_doubt()
        if not ran:
            return Outcome("value")
        return self._stack(machine.rule or Rule("stack", "exact", "the cells on the stack, top last"))

    def _stack(self, rule: Rule | None, cells: int = 0) -> Outcome:
        """All of it, or so many cells from the top."""
        return Outcome(
            "value", tuple(Value(self.spec.default_type.name, cell) for cell in self._machine.stack[-cells:]), rule
        )

    def _interpret(self, token: Token) -> bool:
        """Runs or compiles one word of the text. False for a comment."""
        cells = None if token.text.lower() in self._dictionary.words else self._built_ins.number(token)
        if cells is None:
            word, action = self._dictionary.find(token.text)
            immediate, comment, traits = word.immediate, word.comment, word.traits
        else:
            action, immediate, comment, traits = partial(self._machine.push, *cells), False, False, set()
        if self.tester.test and not comment:
            self.tester.test.words.append(token.text)
        if self._compiler.compiling and not immediate:
            self._compiler.add(action, traits)
            return True
        self._traits |= traits
        before = self._machine.rule
        action()
        if cells is None and not comment:
            rule = None if self._machine.rule is before else self._machine.rule
            self.trail.add((token.at, token.end), self._stack(rule, _CELLS_A_STEP))
        return not comment

    def _stop(self, token: Token, outcome: Outcome) -> Outcome:
        """The word gave no value. A test fails by that only if no Forth could go on."""
        doubted, is_unknown = self._machine.doubts.raised, outcome.kind in UNKNOWN
        self.trail.fail((token.at, token.end), outcome)
        if self._abandon(token.at, failing=not doubted and not is_unknown) and (doubted or is_unknown):
            cause = "stops on something that text that was skipped may have changed"
            raise ReadError(token.at, f"{token} {cause if doubted else 'gives a value that the table does not know'}")
        return outcome

    def _abandon(self, at: int, *, failing: bool) -> int:
        """Puts the stacks back and skips the text from `at` on. Gives the number of tests that this costs."""
        machine, compiler, test = self._machine, self._compiler, self.tester.test
        stack, returns = self._before
        held = machine.addresses([*stack, *machine.stack, *self._traits])
        if test and test is self._earlier_test:
            stack = stack[: test.depth]
        changed = (machine.stack[: test.depth if test else None], machine.returns) != (stack, returns)
        machine.stack, machine.returns = stack, returns
        if changed:
            self._skipper.doubt_stacks()
        self._skipper.take_over(compiler.definition, held, in_test=test is not None)
        compiler.definition, compiler.depth, self._source.at = None, 0, at
        return self.tester.abandon(self._skipper.skip(), failing=failing)

    def _spread_doubt(self) -> None:
        """What a text made of something in doubt is in doubt."""
        if self._machine.doubts.raised:
            self._skipper.doubt(self._traits)
            self._skipper.doubt_stacks()
            if self._compiler.definition:
                self._compiler.definition.word.doubted = True
