"""Judging the cases of one unit. In blocks, only a few failing rows ever become objects."""

import time
from collections.abc import Iterator
from itertools import compress

import numpy as np

from oracle.check.judge.tally import Tally
from oracle.check.kinds import fails, kind_of
from oracle.check.model.failures import Failure
from oracle.check.model.units import ALWAYS_RUN, Unit, Work
from oracle.check.run.runner import Runner
from oracle.drive.adapter import Stream
from oracle.drive.records import has_room, observed, observed_rows
from oracle.generate.sampling import in_turns, spread
from oracle.semantics import expected
from oracle.semantics.arrays import TRAP, VALUE
from oracle.semantics.columns import expected_column
from oracle.semantics.evaluate import result_types
from oracle.semantics.rowwise import expected_answers
from oracle.semantics.scalar import TooLargeError
from oracle.values import Case, Question
from oracle.values.blocks import UNTOLD, Answers, Block, column
from oracle.values.cases import base_name, is_single, leaves
from oracle.values.shapes import Sheet, shape_of

_TRAPS_A_BLOCK = 4
# A trap that the harness catches still costs as much as a hundred values.
_MARKED_TRAPS_A_BLOCK = 16
_ROWS_ASKED_SINGLY = 64
_TROUBLES_A_BLOCK = 6
_TROUBLES_A_UNIT = 600
_SAMPLES_A_UNIT = 20_000
_FIRST_SLICE = 16


class Judge:
    """`deadline` is by the wall clock, which workers share.

    `looks_inside` is for a check of named operators or types, which may occur only inside larger cases.
    """

    def __init__(self, runner: Runner, unit: Unit, *, looks_inside: bool, deadline: float | None) -> None:
        self.tally = Tally()
        self.failures: list[Failure] = []
        self.declined: list[Question] = []
        self.ran_out_of_time = False
        self._runner, self._spec = runner, runner.spec
        self._deadline = None if unit.phase in ALWAYS_RUN else deadline
        self._looks_inside = looks_inside
        self._exhaustive = unit.phase == "exhaustive"
        self._keeps_every_trap = unit.phase in ("exhaustive", "corpus") or kind_of(unit.form).runs_alone
        self._is_grid = unit.phase == "grid"
        self._singly: list[Case] = []
        self._troubles = 0

    def run(self, work: Work) -> None:
        if work.shapes:
            with self._runner.adapter.stream(work.shapes, keep=work.keep) as stream:
                for block in work.blocks:
                    if self._is_late():
                        break
                    self._block(stream, block)
            self.failures = self._with_words(self.failures)
        if work.sheets:
            self._sheets(work.sheets)
        self._questions(work.questions + self._expect(work.cases + self._singly))

    def _expect(self, cases: list[Case]) -> list[Question]:
        questions = []
        for case in cases:
            try:
                questions.append(Question(case, kind_of(case.form).expected(self._spec, case)))
            except TooLargeError:
                continue
        return questions

    def _questions(self, questions: list[Question]) -> set[str]:
        """Gives the kinds of the answers."""
        undefined = [question for question in questions if question.expected.kind == "undefined"]
        self.tally.verdicts["undefined"] += len(undefined)
        for question in undefined:
            self._cover(question.case, 1)
        asked = self._thinned([question for question in questions if question.expected.kind in ("value", "trap")])
        kinds: set[str] = set()
        # Otherwise there is more to note of a right answer than its count.
        is_plain = not (self._exhaustive or self._looks_inside or self._spec.table.machine)
        for part in self._in_time(asked):
            agreed = []
            for question, answer in self._runner.ask(part):
                kinds.add(answer.kind)
                if answer[:2] == question.expected[:2] and is_plain:
                    agreed.append(shape_of(question.case))
                    continue
                if failure := self.tally.judge(self._spec, question, answer):
                    self.failures.append(failure)
                if answer.kind == "unsupported":
                    self.declined.append(question)
                elif answer.kind != "skipped":
                    self._cover(question.case, 1)
                    self._note_parts(question.case, 1)
            self.tally.count_agreed(agreed)
        return kinds

    def _is_late(self) -> bool:
        """The first cases of a unit are always asked, so that a shard has judged some."""
        if self._deadline is not None and self.tally.verdicts.total():
            self.ran_out_of_time |= time.time() >= self._deadline
        return self.ran_out_of_time

    def _in_time(self, questions: list[Question]) -> Iterator[list[Question]]:
        """Slices that are likely to end by the deadline. If one does not hold them all, operators take turns."""
        is_in_turns = False
        while questions and not self._is_late():
            began, size, pace = time.time(), len(questions), self._runner.seconds_a_case
            if self._deadline is not None:
                size = max(int((self._deadline - began) / pace), 1) if pace else _FIRST_SLICE
            if size < len(questions) and not is_in_turns:
                questions, is_in_turns = in_turns(questions, lambda each: base_name(each.case.expression.op)), True
            part, questions = questions[:size], questions[size:]
            yield part
            self._runner.seconds_a_case = max(time.time() - began, 1e-3) / len(part)

    def _note_parts(self, case: Case, count: int) -> None:
        if self._looks_inside:
            ops, types = kind_of(case.form).inner_parts(self._spec, case)
            self.tally.inside.update({("operator", op): count for op in ops})
            self.tally.inside.update({("type", name): count for name in types})

    def _thinned(self, questions: list[Question]) -> list[Question]:
        """Where a trap ends the process, each costs a new start. Some of every kind are kept."""
        allowed = self._runner.budget.traps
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

    def _sheets(self, sheets: list[Sheet]) -> None:
        agreed: list[Case] = []
        for sheet, results in zip(sheets, self._runner.adapter.read_sheets(sheets), strict=True):
            if results is None:
                self._singly += map(sheet.case, range(len(sheet.shapes)))
                continue
            wrong = results != column(sheet.numbers)
            agreed += compress(sheet.shapes, (~wrong).tolist())
            for at in np.flatnonzero(wrong).tolist():
                question = Question(case := sheet.case(at), expected(self._spec, case))
                self.failures.append(Failure(*question, observed(self._spec, question, [int(results[at])])))
                self.tally.count(case, 0, 1)
            for shape in sheet.shapes if self._looks_inside else ():
                self._note_parts(shape, 1)
        self.tally.count_agreed(agreed)

    def _block(self, stream: Stream, block: Block) -> None:
        if self._runner.adapter.streams:
            values, status = expected_column(self._spec, block)
            wanted = Answers((values,))
        else:
            wanted, status = expected_answers(self._spec, block)
        if status is not None and status.any():
            asked, traps = status == VALUE, np.flatnonzero(status == TRAP)
            self.tally.verdicts["undefined"] += (undefined := block.size - int(np.count_nonzero(asked)) - len(traps))
            self._cover(block.shape, undefined)
            if not self._exhaustive and (self._runner.adapter.streams or not self._is_grid):
                traps = traps[: _MARKED_TRAPS_A_BLOCK if stream.is_marked else _TRAPS_A_BLOCK]
            if stream.is_marked:
                asked[traps] = True
            elif len(traps):
                self._singly += self._cases(block.rows(traps))
            block, wanted = block.rows(rows := np.flatnonzero(asked)), wanted.rows(rows)
        if stream.is_marked and not all(map(has_room, result_types(self._spec, block.shape.expression), wanted.values)):
            self._singly += self._cases(block.rows(slice(_ROWS_ASKED_SINGLY)))
        elif block.size:
            self._ask(stream, block, wanted, self._troubles + _TROUBLES_A_BLOCK)

    def _ask(self, stream: Stream, block: Block, wanted: Answers, most_troubles: int) -> None:
        """A block that is not answered in full is cut up, until its troubled rows are few enough to ask singly."""
        if self._troubles >= min(most_troubles, _TROUBLES_A_UNIT):
            self.tally.skip(block.shape, block.size)
            return
        if stream.shuns(block.shape):
            self._singly += self._cases(block.rows(slice(_ROWS_ASKED_SINGLY)))
            self.tally.skip(block.shape, max(block.size - _ROWS_ASKED_SINGLY, 0))
            return
        if (answers := stream.ask(block)) is not None:
            self._compare(block, wanted, answers)
        elif stream.stalled:
            # Each part of the block would stall as long again.
            kinds = self._questions(self._expect(self._cases(block)))
            stream.explain_stall(block.shape, hangs=not kinds.isdisjoint(("hang", "skipped")))
        elif block.size <= _ROWS_ASKED_SINGLY:
            self._troubles += 1
            self._singly += self._cases(block)
        else:
            step = max(block.size // 16, _ROWS_ASKED_SINGLY)
            for part in (slice(start, start + step) for start in range(0, block.size, step)):
                self._ask(stream, block.rows(part), wanted.rows(part), most_troubles)

    def _compare(self, block: Block, wanted: Answers, answers: Answers) -> None:
        wrong = answers.differ(wanted)
        disagreed = int(np.count_nonzero(wrong))
        agreed = block.size - disagreed
        failures = self._samples(block.rows(wrong), answers.rows(wrong)) if disagreed else []
        if all(fails(self._spec, each.question, each.observed) for each in failures):
            self.failures += failures
        else:
            # The table allows some of these differences, such as in the type of a result.
            self._singly += self._cases(block.rows(wrong))
            disagreed = 0
        self.tally.count(block.shape, agreed, disagreed)
        self._cover(block.shape, agreed + disagreed)
        self._note_parts(block.shape, agreed + disagreed)

    def _cases(self, block: Block) -> list[Case]:
        return list(block.cases(self._spec.types))

    def _samples(self, block: Block, answers: Answers) -> list[Failure]:
        """One row for each mark, and combination of the operands' signs and rough sizes. A nested shape gets one."""
        classes = np.full(block.size, UNTOLD) if answers.marks is None else answers.marks
        for numbers in block.columns[: 2 if len(self.failures) < _SAMPLES_A_UNIT and is_single(block.shape) else 0]:
            classes = classes * 8 + np.searchsorted([-(1 << 31), -128, 0, 1, 256, 1 << 32], numbers, side="right")
        _, firsts, weights = np.unique(classes, return_index=True, return_counts=True)
        rows = observed_rows(self._spec, block.rows(firsts), answers.rows(firsts))
        return [Failure(*question, got, weight) for (question, got), weight in zip(rows, weights.tolist(), strict=True)]

    def _with_words(self, failures: list[Failure]) -> list[Failure]:
        """A mark says only that a row gave no value. Asked singly, the implementation says why."""
        mute = [at for at, failure in enumerate(failures) if failure.observed.kind != "value"]
        answers = self._runner.attempt([failures[at].question for at in mute]) if mute else []
        for at, answer in zip(mute, answers, strict=True):
            if answer.kind not in ("skipped", "unsupported") and fails(self._spec, failures[at].question, answer):
                failures[at] = failures[at]._replace(observed=answer)
        return failures
