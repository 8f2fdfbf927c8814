"""The `bytecode` protocol: a machine runs a program that is written as its table says."""

import math
import re
import time
from collections.abc import Hashable, Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import accumulate
from pathlib import Path

from msgspec.structs import replace

from oracle.drive.batching.batches import AskCases, BatchingAdapter
from oracle.drive.batching.bisection import Attempt
from oracle.drive.batching.quarantine import SKIPPED
from oracle.drive.batching.sizes import BatchSize
from oracle.drive.machine.assembly import reproducer
from oracle.drive.machine.denoising import Denoiser
from oracle.drive.machine.noise import whole_lines
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Manifest
from oracle.drive.programs.building import fresh_folder
from oracle.errors import BrokenImplementationError
from oracle.semantics.machines.bytecode import essentials, lines_of, machine_of
from oracle.semantics.machines.symptoms import judged, printed_numbers, quoted_output
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question, Value
from oracle.values.cases import leaves, operators
from oracle.values.programs import Line, is_program

_FAILING_BATCHES = 14
_SECONDS_ONE_BY_ONE = 10
_ASTRAY = Outcome("crash", text="it went astray")


class BytecodeAdapter(BatchingAdapter):
    """Expressions with a value share a program. One that must trap, and any whole program, runs alone."""

    nests = True

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation)
        self.size, self._patience = _ProgramSize(spec, self.manifest), self.stalls.patience
        self._operators = frozenset(machine_of(spec).having("operate"))
        self._denoiser = Denoiser(spec, implementation, fresh_folder(scratch), self._patience)

    def start(self, questions: Sequence[Question]) -> float:
        push, show, stop = essentials(self.spec)
        lines, began = (Line(push, 6), show, stop), time.monotonic()
        execution, finished = self._denoiser.run_raw(lines, self._patience.whole)
        if re.search(r"[0-9]" if execution.kind != "value" else r"\S", execution.output):
            return 0 if execution.kind == "hang" else time.monotonic() - began
        asked = f"'{push} 6', '{show.op}', '{stop.op}'"
        raise BrokenImplementationError(
            f"{self.implementation.name} prints no number for {asked}{finished.transcript()}"
        )

    def reproducer(self, question: Question) -> str:
        return reproducer(self.spec, question)

    def run_kind(self, question: Question) -> Hashable:
        """The operator, so that trouble with one does not cost the cases of another. Unique for what runs alone."""
        return question.case.expression.op if self._may_share(question) else object()

    def attempt(self, questions: Sequence[Question], spare: float | None = 0) -> Attempt[Outcome]:
        if len(questions) > 1:
            return self._together(questions)
        outcome = self._alone(questions[0], self._patience.whole)
        return Attempt([], outcome) if outcome.kind in ("trap", "crash", "hang") else Attempt([outcome])

    def at_once(self, questions: Sequence[Question]) -> list[Outcome]:
        return self.answer(questions)

    def attempts(self) -> AbstractContextManager[AskCases]:
        """`attempt`, until halving has not paid. Cases are then run one by one, for a limited time."""
        failures, limit = 0, math.inf

        def attempt(questions: Sequence[Question], spare: float | None) -> Attempt[Outcome]:
            nonlocal failures, limit
            is_illegible = self._denoiser.is_illegible and self._may_share(questions[0])
            if is_illegible or time.monotonic() > limit:
                return Attempt([SKIPPED] * len(questions))
            if failures >= _FAILING_BATCHES and len(questions) > 1:
                limit = min(limit, time.monotonic() + _SECONDS_ONE_BY_ONE)
                return Attempt([], _ASTRAY)
            made = self.attempt(questions, spare)
            failures += len(made.answers) < len(questions) > 1
            return made

        return nullcontext(attempt)

    def glance(self, question: Question) -> Outcome:
        """The answer to one question, with little patience: a hang here is no ground for a finding."""
        return self._alone(question, self._patience.silence(1))

    def _may_share(self, question: Question) -> bool:
        return question.expected.kind == "value" and self._is_arithmetic(question.case)

    def _is_arithmetic(self, case: Case) -> bool:
        """Whether the case is an expression for which the machine has the instructions and the type."""
        types = {leaf.type for leaf in leaves(case.expression)}
        return operators(case.expression) <= self._operators and types == {self.spec.default_type.name}

    def _alone(self, question: Question, patience: float) -> Outcome:
        case, expected = question
        if not is_program(case) and not self._is_arithmetic(case):
            return Outcome("unsupported")
        execution = self._denoiser.run(lines_of(self.spec, case), expected, patience)
        if is_program(case):
            return judged(self.spec, expected, execution)
        is_hidden = not execution.is_legible and execution.kind == expected.kind == "value"
        if is_hidden or execution.unknown == "ending":
            return SKIPPED
        if execution.kind != "value":
            return Outcome(execution.kind, text=f"{execution.ending}: {execution.message}".removesuffix(": "))
        if numbers := printed_numbers(execution.output):
            return self._values(numbers)
        output = quoted_output(execution.output or execution.noisy_output)
        return Outcome("crash", text=f"{execution.ending} with {output}")

    def _together(self, batch: Sequence[Question]) -> Attempt[Outcome]:
        """Runs the expressions as one program. If that goes astray, only the first right answers count."""
        lines = [line for question in batch for line in lines_of(self.spec, question.case)[:-1]]
        expected = Outcome("value", tuple(value for question in batch for value in question.expected.values))
        stop, began = self.spec.derived(essentials)[2], time.monotonic()
        execution = self._denoiser.run((*lines, stop), expected, self._patience.silence(len(batch)))
        numbers = printed_numbers(whole_lines(execution.output)) or []
        answers = [self._values([number]) for number in numbers[: len(batch)]]
        if execution.kind == "value" and len(numbers) == len(batch):
            self._patience.learn(len(batch), time.monotonic() - began)
            return Attempt(answers)
        pairs = enumerate(zip(batch[:-1], answers, strict=False))
        right = next((at for at, (asked, got) in pairs if asked.expected.values != got.values), len(batch) - 1)
        return Attempt(answers[:right], Outcome("hang") if execution.kind == "hang" else _ASTRAY)

    def _values(self, numbers: Sequence[int]) -> Outcome:
        return Outcome("value", tuple(Value(self.spec.default_type.name, number) for number in numbers))


class _ProgramSize(BatchSize):
    """As many expressions as the memory holds. A program that fails only as a whole is left to the rule cases."""

    def __init__(self, spec: Spec, manifest: Manifest) -> None:
        super().__init__(replace(manifest, limited=True))
        machine = machine_of(spec)
        # Each operand brings one byte more: an operator, or the print.
        self._most_operands = (machine.memory - 1) // (machine.instructions[essentials(spec)[0]].operand_bytes + 2)

    def fitting(self, questions: Sequence[Question]) -> int:
        operands = accumulate(len(leaves(each.case.expression)) for each in questions[: super().fitting(questions)])
        return max(sum(count <= self._most_operands for count in operands), 1)
