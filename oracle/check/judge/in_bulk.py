"""Judging blocks and sheets. Only a few failing rows ever become objects."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from oracle.check.judge.ledger import Ledger
from oracle.check.kinds import fails
from oracle.check.model.failures import Failure
from oracle.check.model.skips import skip_of
from oracle.check.model.units import Unit
from oracle.check.run.runner import Runner
from oracle.drive.adapter import Stream
from oracle.drive.programs.records import have_room, observed, observed_rows
from oracle.semantics import expected
from oracle.semantics.arrays import TRAP, VALUE, Status
from oracle.semantics.columns import expected_columns
from oracle.semantics.evaluate import result_types
from oracle.semantics.rowwise import expected_answers
from oracle.values import Case, Question
from oracle.values.blocks import MAX_ROWS, UNTOLD, Answers, Block, column
from oracle.values.cases import is_single, operators
from oracle.values.shapes import Sheet

_TRAPS_A_BLOCK = 4
# A trap that the harness catches still costs as much as a hundred values.
_MARKED_TRAPS_A_BLOCK = 16
_ROWS_ASKED_SINGLY = 64
_TROUBLES_A_BLOCK = 6
_TROUBLES_A_UNIT = 600
_SAMPLES_A_UNIT = 20_000
_SHEET_CASES_SINGLY = 2000
_SMALL_BLOCK = 256
_SMALL_BLOCKS_AT_ONCE = 1000


class _Task(NamedTuple):
    block: Block
    wanted: Answers

    def rows(self, selection: slice) -> "_Task":
        return _Task(self.block.rows(selection), self.wanted.rows(selection))


def in_bundles(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """A large block ends its bundle, so that its columns are still in the cache when they are sent."""
    bundle: list[Block] = []
    for block in blocks:
        bundle.append(block)
        if block.size > _SMALL_BLOCK or len(bundle) == _SMALL_BLOCKS_AT_ONCE:
            yield bundle
            bundle = []
    yield from filter(None, [bundle])


class BlockJudge:
    """`ask_now` judges cases one by one, and gives the kinds of their answers."""

    def __init__(
        self, runner: Runner, stream: Stream, unit: Unit, ledger: Ledger, ask_now: Callable[[list[Case]], set[str]]
    ) -> None:
        self._runner, self._spec, self._stream = runner, runner.spec, stream
        self._ledger, self._ask_now = ledger, ask_now
        # Where the harness is the binary one, each trap ends the process.
        self._keeps_every_trap = unit.phase == "exhaustive" or (unit.phase == "grid" and not runner.adapter.streams)
        self._troubles, self._has_stalled = 0, False
        self.ran_out_of_time = False

    def judge(self, blocks: Sequence[Block]) -> None:
        self._ledger.plan(sum(block.size for block in blocks))
        if self._runner.adapter.streams:
            found = [(Answers((values,)), status) for values, status in expected_columns(self._spec, blocks)]
        else:
            found = [expected_answers(self._spec, block) for block in blocks]
        pending = deque(filter(None, (self._task(block, *each) for block, each in zip(blocks, found, strict=True))))
        while pending:
            if self._has_stalled and self._runner.adapter.deadline.is_due:
                self._ledger.withdraw(pending.popleft().block.size)
                self.ran_out_of_time = True
                continue
            if not (some := self._together(pending)):
                self._ask(pending.popleft(), self._troubles + _TROUBLES_A_BLOCK)
            for answers in self._stream.ask_some(some) if some else ():
                self._settle(pending.popleft(), answers, self._troubles + _TROUBLES_A_BLOCK)

    def give_words(self) -> None:
        """A mark says only that a row gave no value. Asked singly, the implementation says why."""
        failures = self._ledger.failures
        mute = [at for at, each in enumerate(failures) if each.observed.kind != "value" and not each.observed.text]
        answers = self._runner.attempt([failures[at].question for at in mute]) if mute else []
        for at, answer in zip(mute, answers, strict=True):
            if fails(self._spec, failures[at].question, answer):
                failures[at] = failures[at]._replace(observed=answer)

    def _task(self, block: Block, wanted: Answers, status: Status | None) -> _Task | None:
        """The rows that the stream can be asked."""
        is_marked = self._stream.is_marked
        if status is not None and (failing := np.count_nonzero(status)):
            asked, traps = status == VALUE, (status == TRAP).nonzero()[0]
            self._ledger.undefined(block.shape, int(failing) - len(traps))
            if len(traps):
                most = len(traps) if self._keeps_every_trap else _MARKED_TRAPS_A_BLOCK if is_marked else _TRAPS_A_BLOCK
                self._ledger.withdraw(len(traps[most:]))
                traps = traps[:most]
                asked[traps] = is_marked
                self._ledger.singly += [] if is_marked else self._cases(block.rows(traps))
            block, wanted = block.rows(rows := asked.nonzero()[0]), wanted.rows(rows)
        if is_marked and not (fit := have_room(result_types(self._spec, block.shape.expression), wanted.values)).all():
            self._ledger.singly += self._cases(block.rows(~fit))
            block, wanted = block.rows(fit), wanted.rows(fit)
        return _Task(block, wanted) if block.size else None

    def _together(self, pending: Iterable[_Task]) -> list[Block]:
        """The first blocks, as far as nothing speaks against asking them."""
        some, rows = list[Block](), 0
        for block, _ in pending if self._troubles < _TROUBLES_A_UNIT else ():
            if (rows := rows + block.size) > MAX_ROWS or self._stream.shuns(block.shape):
                break
            some.append(block)
        return some

    def _ask(self, task: _Task, most_troubles: int) -> None:
        block = task.block
        if self._troubles >= min(most_troubles, _TROUBLES_A_UNIT):
            self._ledger.give_up(skip_of(block.shape), block.size)
        elif self._stream.shuns(block.shape):
            self._ledger.singly += self._cases(block.rows(slice(_ROWS_ASKED_SINGLY)))
            self._ledger.tally.skip(skip_of(block.shape), max(block.size - _ROWS_ASKED_SINGLY, 0))
        else:
            self._settle(task, self._stream.ask_some([block])[0], most_troubles)

    def _settle(self, task: _Task, answers: Answers | None, most_troubles: int) -> None:
        """A block that is not answered in full is cut up, until its troubled rows are few enough to ask singly."""
        block = task.block
        if answers is not None:
            self._compare(block, task.wanted, answers)
        elif self._stream.stalled:
            # Each part of the block would stall as long again.
            kinds, self._has_stalled = self._ask_now(self._cases(block)), True
            self._stream.explain_stall(block.shape, hangs=not kinds.isdisjoint(("hang", "skipped")))
        elif block.size <= _ROWS_ASKED_SINGLY:
            self._troubles += 1
            self._ledger.singly += self._cases(block)
        else:
            step = max(block.size // 16, _ROWS_ASKED_SINGLY)
            for start in range(0, block.size, step):
                self._ask(task.rows(slice(start, start + step)), most_troubles)

    def _compare(self, block: Block, wanted: Answers, answers: Answers) -> None:
        wrong, ledger = answers.differ(wanted), self._ledger
        disagreed = int(np.count_nonzero(wrong))
        agreed = block.size - disagreed
        if disagreed:
            failures = self._samples(block.rows(wrong), answers.rows(wrong))
            if all(fails(self._spec, each.question, each.observed) for each in failures):
                ledger.failures += failures
            else:
                # The table allows some of these differences, such as in the type of a result.
                ledger.singly += self._cases(block.rows(wrong))
                disagreed = 0
        ledger.tally.count(block.shape, agreed, disagreed)
        ledger.answered(block.shape, agreed + disagreed)

    def _cases(self, block: Block) -> list[Case]:
        return list(block.cases(self._spec.types))

    def _samples(self, block: Block, answers: Answers) -> list[Failure]:
        """One row for each mark, and combination of the operands' signs and rough sizes. A nested shape gets one."""
        classes = np.full(block.size, UNTOLD) if answers.marks is None else answers.marks
        by_operands = len(self._ledger.failures) < _SAMPLES_A_UNIT and is_single(block.shape)
        for numbers in block.columns[: 2 * by_operands]:
            classes = classes * 8 + np.searchsorted([-(1 << 31), -128, 0, 1, 256, 1 << 32], numbers, side="right")
        _, firsts, weights = np.unique(classes, return_index=True, return_counts=True)
        rows = observed_rows(self._spec, block.rows(firsts), answers.rows(firsts))
        return [Failure(*question, got, weight) for (question, got), weight in zip(rows, weights.tolist(), strict=True)]


def judge_sheets(runner: Runner, sheets: Sequence[Sheet], ledger: Ledger) -> None:
    """Of the sheets that are not answered, a few are asked case by case. That finds why, and the rest would be slow."""
    agreed: list[Case] = []
    ledger.plan(sum(len(sheet.shapes) for sheet in sheets))
    for sheet, results in zip(sheets, runner.adapter.read_sheets(sheets), strict=True):
        if results is None and len(ledger.singly) < _SHEET_CASES_SINGLY:
            ledger.singly += map(sheet.case, range(len(sheet.shapes)))
            continue
        if results is None:
            # Any operator of a sheet takes all its cases with it.
            inside = frozenset(op for shape in sheet.shapes for op in operators(shape.expression))
            for shape in sheet.shapes:
                ledger.give_up(skip_of(shape)._replace(operators=inside), 1)
            continue
        wrong = results != column(sheet.numbers)
        agreed += compress(sheet.shapes, (~wrong).tolist())
        for at in np.flatnonzero(wrong).tolist():
            question = Question(case := sheet.case(at), expected(runner.spec, case))
            ledger.failures.append(Failure(*question, observed(runner.spec, question, [int(results[at])])))
            ledger.tally.count(case, 0, 1)
            ledger.answered(case, 1)
    ledger.all_agreed(agreed)
