"""Running the cases of one unit. In blocks, only a few failing rows ever become objects."""

from collections.abc import Iterable

import numpy as np

from oracle.check.machines.faults import faults_of
from oracle.check.phases import Work
from oracle.check.plan import Unit
from oracle.check.subject import Bench
from oracle.check.tally import Failure, Tally
from oracle.drive.adapter import Stream
from oracle.drive.binary import observed
from oracle.generate.source import spread
from oracle.semantics import expected
from oracle.semantics.arrays import TRAP, VALUE
from oracle.semantics.columns import expected_column
from oracle.semantics.scalar import TooLargeError
from oracle.values import Case, Outcome, Question
from oracle.values.blocks import Block, Column, Mask
from oracle.values.cases import leaves, variables
from oracle.values.programs import PROGRAM

_TRAPS_A_BLOCK = 4
_ROWS_ASKED_SINGLY = 64
_TROUBLES_A_BLOCK = 6
_TROUBLES_A_UNIT = 600
_SAMPLES_A_UNIT = 20_000


class Judge:
    def __init__(self, bench: Bench, unit: Unit) -> None:
        self.tally = Tally()
        self.failures: list[Failure] = []
        self._bench, self._spec = bench, bench.spec
        self._exhaustive = unit.phase == "exhaustive"
        self._keeps_every_trap = unit.phase in ("exhaustive", "corpus") or unit.form == PROGRAM
        self._singly: list[Case] = []
        self._troubles = 0

    def run(self, work: Work) -> None:
        if work.shapes:
            with self._bench.adapter.stream(work.shapes, keep=work.keep) as stream:
                for block in work.blocks:
                    self._block(stream, block)
        self._questions(work.questions + self._expect(work.cases + self._singly))

    def _expect(self, cases: list[Case]) -> list[Question]:
        questions = []
        for case in cases:
            try:
                questions.append(Question(case, expected(self._spec, case)))
            except TooLargeError:
                continue
        return questions

    def _questions(self, questions: list[Question]) -> None:
        undefined = [question for question in questions if question.expected.kind == "undefined"]
        self.tally.verdicts["undefined"] += len(undefined)
        for question in undefined:
            self._cover(question.case, 1)
        asked = self._thinned([question for question in questions if question.expected.kind in ("value", "trap")])
        for question, answer in self._answers(asked) if asked else []:
            if failure := self.tally.judge(self._spec, question, answer):
                self.failures.append(failure)
            self._cover(question.case, answer.kind not in ("skipped", "unsupported"))

    def _answers(self, questions: list[Question]) -> Iterable[tuple[Question, Outcome]]:
        faults = faults_of(self._bench)
        return faults.ask(questions) if faults else zip(questions, self._bench.adapter.answer(questions), strict=True)

    def _thinned(self, questions: list[Question]) -> list[Question]:
        """Where a trap ends the process, each costs a new start. Some of every kind are kept."""
        allowed = self._bench.budget.traps
        if allowed is None or self._keeps_every_trap:
            return questions
        kinds: dict[object, list[Question]] = {}
        for question in questions:
            if question.expected.kind == "trap" and (rule := question.expected.rule):
                kinds.setdefault((rule.op.partition(":")[0], rule.aspect), []).append(question)
        kept = [each for kind in kinds.values() for each in spread(kind, max(allowed // len(kinds), 1))]
        return [question for question in questions if question.expected.kind != "trap"] + kept

    def _cover(self, case: Case, rows: int) -> None:
        if self._exhaustive:
            self.tally.covered[case.form, case.expression.op, *[leaf.type for leaf in leaves(case.expression)]] += rows

    def _block(self, stream: Stream, block: Block) -> None:
        values, status = expected_column(self._spec, block)
        if status is not None and status.any():
            defined, traps = np.flatnonzero(status == VALUE), np.flatnonzero(status == TRAP)
            self.tally.verdicts["undefined"] += (undefined := block.size - len(defined) - len(traps))
            self._cover(block.shape, undefined)
            if len(traps):
                self._singly += self._cases(block.rows(traps if self._exhaustive else traps[:_TRAPS_A_BLOCK]))
            block, values = block.rows(defined), values[defined]
        if block.size:
            self._ask(stream, block, values, self._troubles + _TROUBLES_A_BLOCK)

    def _ask(self, stream: Stream, block: Block, values: Column, most_troubles: int) -> None:
        """A block that is not answered in full is cut up, until its troubled rows are few enough to ask singly."""
        if self._troubles >= min(most_troubles, _TROUBLES_A_UNIT) or stream.shuns(block.shape):
            self.tally.verdicts["skipped"] += block.size
            return
        answers = stream.ask(block)
        if answers is not None:
            wrong = answers != values
            disagreed = int(np.count_nonzero(wrong))
            self.tally.count(block.shape, block.size - disagreed, disagreed)
            self._cover(block.shape, block.size)
            if disagreed:
                self._sample(block, wrong, answers)
        elif block.size <= _ROWS_ASKED_SINGLY:
            self._troubles += 1
            self._singly += self._cases(block)
        else:
            step = max(block.size // 16, _ROWS_ASKED_SINGLY)
            for start in range(0, block.size, step):
                self._ask(stream, block.rows(slice(start, start + step)), values[start : start + step], most_troubles)

    def _cases(self, block: Block) -> list[Case]:
        return list(block.cases([self._spec.types[leaf.type].signed for leaf in variables(block.shape.expression)]))

    def _sample(self, block: Block, wrong: Mask, answers: Column) -> None:
        """One failing row for each combination of the operands' signs and rough sizes."""
        block, answers = block.rows(wrong), answers[wrong]
        classes = np.zeros(block.size, np.int64)
        for numbers in block.columns[: 2 if len(self.failures) < _SAMPLES_A_UNIT else 0]:
            classes = classes * 8 + np.searchsorted([-(1 << 31), -128, 0, 1, 256, 1 << 32], numbers, side="right")
        _, firsts, weights = np.unique(classes, return_index=True, return_counts=True)
        rows = zip(self._cases(block.rows(firsts)), answers[firsts].tolist(), weights.tolist(), strict=True)
        for case, answer, weight in rows:
            question = Question(case, expected(self._spec, case))
            self.failures.append(Failure(*question, observed(self._spec, question, answer), weight))
