"""Judging blocks and sheets. Only a few failing rows ever become objects."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

import numpy as np

from oracle.check.judge.ledger import Ledger
from oracle.check.kinds import fails
from oracle.check.kinds.reference import SHARED
from oracle.check.kinds.scorecard import Scorecard
from oracle.check.model.failures import Failure
from oracle.check.model.skips import skip_of
from oracle.drive.batching.batches import AskBlocks, BatchingAdapter
from oracle.drive.batching.bisection import Attempt, Bisection
from oracle.drive.programs.records import have_room, observed_rows
from oracle.semantics.arrays import TRAP, VALUE
from oracle.semantics.columns import ExpectedAnswers, expected_answers
from oracle.values import Case, Outcome
from oracle.values.blocks import MAX_ROWS, UNTOLD, Answers, Block, Mask, column
from oracle.values.cases import is_single, operators
from oracle.values.sheets import Shapes, Sheet

_TRAPS_A_BLOCK = 4
# A trap that the harness catches still costs as much as a hundred values.
_MARKED_TRAPS_A_BLOCK = 16
_PIECES = 16
_SMALLEST_PIECE = 64
_CRASHES_A_BLOCK, _CRASHES_A_UNIT = 6, 600
# Of the blocks and sheets that get no answer, a unit asks this much singly. That finds why, and more would be slow.
_ROWS_SINGLY, _SHAPES_SINGLY = 40_000, 2000
_SAMPLES_A_UNIT = 20_000
_SMALL_BLOCK = 256
_SMALL_BLOCKS_AT_ONCE = 1000


class _Task(NamedTuple):
    """A block or a sheet, with the answers that it must get. The pieces of one block share a list of `crashes`."""

    block: Block | Sheet
    expected: ExpectedAnswers
    crashes: list[Outcome] | None = None

    @property
    def shapes(self) -> Shapes | list[Case]:
        return self.block.shapes if isinstance(self.block, Sheet) else [self.block.shape]


def in_bundles(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """The blocks, with small ones in lists.

    A large block ends its bundle, so that its columns are still in the cache when they are sent.
    """
    bundle: list[Block] = []
    for block in blocks:
        bundle.append(block)
        if block.size > _SMALL_BLOCK or len(bundle) == _SMALL_BLOCKS_AT_ONCE:
            yield bundle
            bundle = []
    yield from filter(None, [bundle])


class BlockJudge(Bisection[_Task]):
    """Judges blocks and sheets.

    A block that crashes is cut into pieces. What still gets no answer is left to be asked case by case. `ask_now`
    judges such cases at once, and gives the kinds of their answers. With a reference, a wrong row counts only once
    that has answered it otherwise. `reference` gives its stream, if it has one for these blocks.
    """

    def __init__(
        self,
        adapter: BatchingAdapter,
        ask: AskBlocks,
        ledger: Ledger,
        scorecard: Scorecard,
        ask_now: Callable[[list[Case]], set[str]],
        reference: Callable[[], AskBlocks | None] | None = None,
    ) -> None:
        self._adapter, self._spec, self._stalls, self._scorecard = adapter, adapter.spec, adapter.stalls, scorecard
        self._ask, self._ledger, self._ask_now, self._reference = ask, ledger, ask_now, reference
        self._is_marked = bool(adapter.stream and adapter.stream.is_marked)
        # Where the harness is the binary one, each trap ends the process.
        keeps_every_trap = ledger.phase == "exhaustive" or (ledger.phase == "grid" and not adapter.streams)
        self._most_traps = None if keeps_every_trap else _MARKED_TRAPS_A_BLOCK if self._is_marked else _TRAPS_A_BLOCK
        self._crashes = self._shapes_singly = 0

    def judge_blocks(self, blocks: Sequence[Block]) -> None:
        self._ledger.plan(sum(block.size for block in blocks))
        self.run([task for task in map(self._task, blocks, expected_answers(self._spec, blocks)) if task.block.size])

    def judge_sheets(self, sheets: Sequence[Sheet]) -> None:
        self._ledger.plan(sum(sheet.size for sheet in sheets))
        self.run([_Task(sheet, ExpectedAnswers((column(sheet.numbers),))) for sheet in sheets])

    def _task(self, block: Block, expected: ExpectedAnswers) -> _Task:
        """The task for those rows of a block that the stream can be asked. It accounts for the others."""
        ledger, status = self._ledger, expected.status
        if status is not None and (failing := int(np.count_nonzero(status))):
            asked, traps = status == VALUE, (status == TRAP).nonzero()[0]
            kept = traps[: self._most_traps]
            ledger.undefined(block.shape, failing - len(traps))
            ledger.withdraw(len(traps) - len(kept))
            if self._is_marked:
                asked[kept] = True
            elif len(kept):
                ledger.singly += self._cases(block.rows(kept))
            block, expected = block.rows(rows := asked.nonzero()[0]), expected.rows(rows)
        if self._is_marked and (fit := have_room(self._spec, block.shape, expected.values)) is not None:
            ledger.singly += self._cases(block.rows(~fit))
            block, expected = block.rows(fit), expected.rows(fit)
        return _Task(block, expected)

    def fitting(self, items: Sequence[_Task]) -> int:
        totals = accumulate(task.block.size for task in items)
        return max(sum(1 for _ in takewhile(lambda rows: rows <= MAX_ROWS, totals)), 1)

    def admitted(self, items: Sequence[_Task]) -> Sequence[_Task]:
        return list(filter(self._admits, items))

    def _admits(self, task: _Task) -> bool:
        stalls = self._stalls
        if stalls.has_stalled_blocks and self._adapter.deadline.is_due:
            self._ledger.run_out_of_time(task.block.size)
        elif self._crashes >= _CRASHES_A_UNIT or len(task.crashes or ()) >= _CRASHES_A_BLOCK:
            self._leave(task, 0)
        elif (is_shunned := stalls.shuns_blocks_of(task.shapes)) or stalls.withholds_blocks:
            self._leave(task, _SMALLEST_PIECE, is_caused=is_shunned)
        else:
            return True
        return False

    def attempt(self, batch: Sequence[_Task]) -> Attempt[Answers]:
        attempt = self._ask([task.block for task in batch])
        for (block, expected, _), answers in zip(batch, attempt.answers, strict=False):
            if isinstance(block, Sheet):
                self._compare_sheet(block, expected, answers)
            else:
                self._compare(block, expected, answers)
        return attempt

    def blame(self, items: Sequence[_Task], stop: Outcome) -> None:
        (task,) = items
        block, crashes = task.block, [] if task.crashes is None else task.crashes
        if stop.kind == "hang":
            # Each piece would stall as long again.
            kinds = self._ask_now(self._cases(block))
            self._stalls.note_block(task.shapes[0], hangs=not kinds.isdisjoint(("hang", "skipped")))
        elif stop.kind == "rejected":
            self._leave(task, _CRASHES_A_BLOCK * _SMALLEST_PIECE)
        elif isinstance(block, Block) and block.size > _SMALLEST_PIECE:
            step = max(block.size // _PIECES, _SMALLEST_PIECE)
            pieces = [slice(start, start + step) for start in range(0, block.size, step)]
            self.settle([_Task(block.rows(piece), task.expected.rows(piece), crashes) for piece in pieces])
        else:
            self._crashes += 1
            crashes.append(stop)
            self._leave(task, block.size)

    def _leave(self, task: _Task, most: int, *, is_caused: bool = False) -> None:
        """Leaves at `most` its first rows to be asked singly, and skips the rest. A hang may be their known cause."""
        block, ledger = task.block, self._ledger
        has_room = len(ledger.singly) < _ROWS_SINGLY and self._shapes_singly < _SHAPES_SINGLY
        count = min(most, block.size) if has_room else 0
        ledger.singly += self._cases(block.rows(slice(count)))
        if isinstance(block, Sheet):
            self._shapes_singly += count
            # Any operator of a sheet takes all its cases with it.
            shapes = list(block.shapes)
            inside = frozenset(op for shape in shapes for op in operators(shape.expression))
            skips = [(skip_of(shape)._replace(operators=inside), 1) for shape in shapes[count:]]
        else:
            skips = [(skip_of(block.shape), block.size - count)]
        for skip, rows in skips:
            (ledger.tally.skip if is_caused else ledger.give_up)(skip, rows)

    def _cases(self, block: Block | Sheet) -> list[Case]:
        return list(block.cases(self._spec.types))

    def _compare_sheet(self, sheet: Sheet, expected: ExpectedAnswers, answers: Answers) -> None:
        if (wrong := expected.differ(answers)).any():
            cases = self._cases(sheet.rows(wrong))
            if self._reference:
                self._ledger.singly += cases
            else:
                for question, got in observed_rows(self._spec, cases, answers.rows(wrong)):
                    self._ledger.failures.append(Failure(*question, got))
                    self._ledger.judged(question.case, 0, 1)
            sheet = sheet.rows(~wrong)
        self._ledger.sheet_agreed(sheet.shapes)

    def _compare(self, block: Block, expected: ExpectedAnswers, answers: Answers) -> None:
        wrong, ledger = expected.differ(answers), self._ledger
        if self._reference and wrong.any():
            ask = self._reference()
            if not ask or not (theirs := ask([block.rows(wrong)]).answers):
                ledger.singly += self._cases(block.rows(wrong))
                self._enter(block.rows(~wrong), wrong[~wrong])
                return
            differs = _differ(answers.rows(wrong), theirs[0])
            ledger.tally.excused[SHARED, ""] += int(np.count_nonzero(~differs))
            wrong[wrong.nonzero()[0]] = differs
        if wrong.any():
            failures = self._samples(block.rows(wrong), answers.rows(wrong))
            if all(fails(self._spec, each.question, each.observed) for each in failures):
                ledger.failures += failures
            else:
                # The table allows some of these differences, such as in the type of a result.
                ledger.singly += self._cases(block.rows(wrong))
                block, wrong = block.rows(~wrong), wrong[~wrong]
        self._enter(block, wrong)

    def _enter(self, block: Block, wrong: Mask) -> None:
        disagreed = int(np.count_nonzero(wrong))
        self._ledger.judged(block.shape, block.size - disagreed, disagreed)
        if self._ledger.phase == "grid":
            self._scorecard.mark_grid(block, wrong)

    def _samples(self, block: Block, answers: Answers) -> list[Failure]:
        """One row for each mark, and combination of the operands' signs and rough sizes. A nested shape gets one."""
        classes = np.full(block.size, UNTOLD) if answers.marks is None else answers.marks
        by_operands = len(self._ledger.failures) < _SAMPLES_A_UNIT and is_single(block.shape)
        for numbers in block.columns[:2] if by_operands else ():
            classes = classes * 8 + np.searchsorted([-(1 << 31), -128, 0, 1, 256, 1 << 32], numbers, side="right")
        _, firsts, weights = np.unique(classes, return_index=True, return_counts=True)
        rows = observed_rows(self._spec, self._cases(block.rows(firsts)), answers.rows(firsts))
        return [Failure(*question, got, weight) for (question, got), weight in zip(rows, weights.tolist(), strict=True)]


def _differ(ours: Answers, theirs: Answers) -> Mask:
    """For each row, whether two streams answered it otherwise. A row without a value has only its mark."""
    differs = ExpectedAnswers(theirs.values).differ(Answers(ours.values))
    if ours.marks is None or theirs.marks is None:
        return differs
    marked: Mask = (ours.marks != theirs.marks) | (differs & (ours.marks >= UNTOLD))
    return marked
