"""The `bytecode` protocol: a machine runs a program that is written as its table says."""

import re
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from oracle.drive.adapter import Adapter
from oracle.drive.batching.patience import Patience
from oracle.drive.batching.quarantine import HANGS, SKIPPED, Quarantine
from oracle.drive.deadline import UNREACHED
from oracle.drive.machine.assembly import reproducer
from oracle.drive.machine.denoising import Denoiser
from oracle.drive.machine.noise import whole_lines
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.building import fresh_folder
from oracle.errors import BrokenImplementationError
from oracle.semantics.machines.bytecode import essentials, lines_of, machine_of
from oracle.semantics.machines.symptoms import judged, printed_numbers, quoted_output
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question, Value
from oracle.values.cases import applications, leaves
from oracle.values.programs import Line, is_program

_TROUBLES_AN_OPERATOR = 14
_SECONDS_ONE_BY_ONE = 10


class BytecodeAdapter(Adapter):
    """Expressions with a value share a program. One that must trap, and any whole program, runs alone."""

    nests = True

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec)
        self._implementation, self._machine = implementation, machine_of(spec)
        self._operators = frozenset(self._machine.having("operate"))
        self._patience = Patience(implementation.manifest.timeout, implementation.start_seconds)
        self._hangs = Quarantine(HANGS)
        self._batch = implementation.manifest.budget.batch
        self._denoiser = Denoiser(spec, implementation, fresh_folder(scratch), self._patience)

    def start(self, questions: Sequence[Question]) -> float:
        push, show, stop = essentials(self.spec)
        lines, began = (Line(push, 6), show, stop), time.monotonic()
        execution, finished = self._denoiser.run_raw(lines, self._patience.whole)
        if re.search(r"[0-9]" if execution.kind != "value" else r"\S", execution.output):
            return 0 if execution.kind == "hang" else time.monotonic() - began
        asked = f"'{push} 6', '{show.op}', '{stop.op}'"
        raise BrokenImplementationError(
            f"{self._implementation.name} prints no number for {asked}{finished.transcript()}"
        )

    def lacks(self, questions: Sequence[Question]) -> frozenset[str]:
        return frozenset(self.spec.operators) - self._operators

    def reproducer(self, question: Question) -> str:
        return reproducer(self.spec, question)

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        outcomes: dict[Case, Outcome] = {}
        # Trouble with one operator must not cost the cases of another.
        by_operator = defaultdict(list)
        for question in questions:
            if is_program(question.case) or not self._can_put(question.case):
                outcomes[question.case] = self.confirm(question)
            else:
                by_operator[question.case.expression.op].append(question)
        for group in by_operator.values():
            outcomes.update(self._settle(group))
        missing = UNREACHED if self._is_out_of_time() else SKIPPED
        return [outcomes.get(question.case, missing) for question in questions]

    def confirm(self, question: Question) -> Outcome:
        return self._alone(question, self._patience.whole)

    def glance(self, question: Question) -> Outcome:
        return self._alone(question, self._patience.silence(1))

    def _can_put(self, case: Case) -> bool:
        has_operators = all(node.op in self._operators for node in applications(case.expression))
        return has_operators and all(leaf.type == self.spec.default_type.name for leaf in leaves(case.expression))

    def _alone(self, question: Question, patience: float) -> Outcome:
        case, expected = question
        if not is_program(case) and not self._can_put(case):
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

    def _values(self, numbers: Sequence[int]) -> Outcome:
        return Outcome("value", tuple(Value(self.spec.default_type.name, number) for number in numbers))

    def _settle(self, questions: list[Question]) -> Iterator[tuple[Case, Outcome]]:
        """A signal loses buffered output, so the first unanswered case need not be guilty. The rest is halved."""
        pending = [[question] for question in questions if question.expected.kind != "value"]
        pending += self._programs([question for question in questions if question.expected.kind == "value"])
        troubles, stalled, leftovers = 0, False, list[Question]()
        while pending and not self._is_out_of_time():
            batch = [question for question in pending.pop() if not self._is_futile(question)]
            if len(batch) == 1:
                outcome = self._one(batch[0])
                if stalled and outcome.kind != "hang":
                    self._patience.was_hasty()
                stalled = False
                yield batch[0].case, outcome
            elif batch:
                answers, stalled = self._together(batch)
                self._hangs.clear(question.case for question in batch[: len(answers)])
                yield from zip((question.case for question in batch), answers, strict=False)
                if (rest := batch[len(answers) :]) and troubles < _TROUBLES_AN_OPERATOR:
                    troubles += 1
                    middle = (len(rest) + 1) // 2
                    pending += [rest[middle:], rest[1:middle], rest[:1]]
                else:
                    leftovers += rest
        # Halving has not paid. Each case now costs a start of the machine, which may be slow.
        deadline = time.monotonic() + _SECONDS_ONE_BY_ONE
        for question in leftovers:
            if time.monotonic() < deadline and not self._is_out_of_time() and not self._is_futile(question):
                yield question.case, self._one(question)

    def _is_out_of_time(self) -> bool:
        return self.deadline.excludes_a_hang(self._hangs.failures)

    def _is_futile(self, question: Question) -> bool:
        return self._hangs.shuns(question.case) or (self._denoiser.is_illegible and question.expected.kind == "value")

    def _one(self, question: Question) -> Outcome:
        outcome = self.confirm(question)
        if outcome.kind == "hang":
            self._hangs.note(question.case)
        return outcome

    def _programs(self, questions: list[Question]) -> list[list[Question]]:
        """As many in each as the memory and the budget allow."""
        push = self._machine.instructions[self.spec.derived(essentials)[0]]
        batches: list[list[Question]] = [[]]
        used = 0
        for question in questions:
            # Each operand brings one byte more: an operator, or the print.
            size = len(leaves(question.case.expression)) * (push.operand_bytes + 2)
            if used + size >= self._machine.memory or len(batches[-1]) == self._batch:
                batches, used = [*batches, []], 0
            batches[-1].append(question)
            used += size
        return batches

    def _together(self, batch: list[Question]) -> tuple[list[Outcome], bool]:
        """The answers, and whether it stalled. After a run that went astray, only the first right ones count."""
        lines = [line for question in batch for line in lines_of(self.spec, question.case)[:-1]]
        expected = Outcome("value", tuple(value for question in batch for value in question.expected.values))
        stop, began = self.spec.derived(essentials)[2], time.monotonic()
        execution = self._denoiser.run((*lines, stop), expected, self._patience.silence(len(batch)))
        numbers = printed_numbers(whole_lines(execution.output)) or []
        answers = [self._values([number]) for number in numbers[: len(batch)]]
        if execution.kind == "value" and len(numbers) == len(batch):
            self._patience.learn(len(batch), time.monotonic() - began)
            return answers, False
        pairs = enumerate(zip(batch[:-1], answers, strict=False))
        right = next((at for at, (asked, got) in pairs if asked.expected.values != got.values), len(batch) - 1)
        return answers[:right], execution.kind == "hang"
