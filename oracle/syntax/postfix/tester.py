"""`T{ words -> results }T`, and the count of how the tests came out."""

from collections.abc import Callable
from dataclasses import dataclass

from oracle.errors import OracleError
from oracle.syntax.postfix.machine import StackMachine, UnderflowError
from oracle.values import Rule
from oracle.values.text import excerpt

TEST_FAILED = Rule("test", "operands", "a test failed")


@dataclass
class OpenTest:
    depth: int
    words: list[str]
    actual: list[int] | None = None

    def __str__(self) -> str:
        return excerpt(" ".join(self.words), 200)


class Tester:
    """Performs the words of a test. `failures` gives the list to which it adds those of the running text."""

    def __init__(self, machine: StackMachine, failures: Callable[[], list[str]]) -> None:
        self._machine, self._failures = machine, failures
        self.test: OpenTest | None = None
        self.passed = self.failed = self.unanswered = 0

    @property
    def summary(self) -> str:
        """The counts in words, or nothing if there were no tests. One that is still open has no answer."""
        unanswered = self.unanswered + (self.test is not None)
        if not self.passed + self.failed + unanswered:
            return ""
        return f"tests: {self.passed} passed, {self.failed} failed, {unanswered} got no answer"

    def perform(self, word: str) -> None:
        machine, test = self._machine, self.test
        if word != ("t{" if test is None else "->" if test.actual is None else "}t"):
            raise OracleError("is out of place: a test is T{ words -> results }T")
        if test is None:
            if machine.met_doubt:
                raise OracleError("follows words that depend on text that was skipped")
            self._open(OpenTest(len(machine.stack), ["T{"]))
            return
        if len(machine.stack) < test.depth:
            raise UnderflowError("finds that the test took cells that were there before it")
        cells = machine.take(len(machine.stack) - test.depth)
        if test.actual is None:
            test.actual = cells
            return
        self._open(None)
        if test.actual == cells:
            self.passed += 1
        else:
            wanted, got = (excerpt(" ".join(map(str, each)), 200) or "nothing" for each in (cells, test.actual))
            self._fail([f"{test}: expected {wanted}, got {got}"])
        machine.rule = TEST_FAILED if self._failures() else Rule("test", "exact", "the test passed")

    def abandon(self, unreached: int, *, failing: bool) -> int:
        """Ends the open test, and counts it with those that were not reached. Gives how many that makes."""
        reasons = [f"{self.test}: the test stopped here"] if self.test else []
        reasons += ["T{ was not reached"] * unreached
        self._open(None)
        if failing:
            self._fail(reasons)
        else:
            self.unanswered += len(reasons)
        return len(reasons)

    def _open(self, test: OpenTest | None) -> None:
        self.test, self._machine.in_test = test, test is not None

    def _fail(self, reasons: list[str]) -> None:
        self.failed += len(reasons)
        self._failures().extend(reasons)
