"""The `binary` protocol: a compiled harness holds the shapes, and operands stream through it.

All is little-endian cells of 8 bytes. A record is three cells (a tagged shape number, the number of rows, the number
of operands in a row) and then the rows. Its reply is a cell for each row, and then the record's first cell.
"""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path

import numpy as np

from oracle.drive.adapter import Stream
from oracle.drive.commanded import CommandAdapter, Program, Reply
from oracle.drive.implementation import Implementation
from oracle.drive.process import Finished, run
from oracle.drive.records import TAG, observed
from oracle.drive.streams import Pipes
from oracle.drive.templates import SheetView
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.blocks import CELL, Column, column
from oracle.values.shapes import Sheet, taken_apart

_MOST_HALVINGS = 5


class BinaryAdapter(CommandAdapter):
    nests = True
    streams = True
    reads_operands = True

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation, scratch)
        self._pipes = Pipes(self, self.files, is_marked=False)

    def encode(self, questions: Sequence[Question], program: Program) -> bytes:
        cells, shapes = list[int](), program.shapes
        for case, _ in questions:
            shape, named = taken_apart(case)
            cells += (TAG | shapes[shape].index, 1, len(named))
            for leaf in named:
                cells.append(leaf.value & CELL)
        return np.array(cells, "<u8").tobytes()

    def decode(self, questions: Sequence[Question], program: Program, finished: Finished) -> Reply:
        cells = np.frombuffer(finished.output, "<i8", len(finished.output) // 16 * 2)
        if len(cells) > 2 * len(questions) or np.any(cells[1::2] >> 32 != TAG >> 32):
            raise self.broken("built a program that does not answer in the harness's format", finished)
        return Reply([self._outcome(*pair) for pair in zip(questions, cells[::2].tolist(), strict=False)])

    def _outcome(self, question: Question, cell: int) -> Outcome:
        values = question.expected.values
        return question.expected if values and values[0].number == cell else observed(self.spec, question, [cell])

    def stream(self, shapes: Sequence[Case], *, keep: bool = False) -> AbstractContextManager[Stream]:
        return self._pipes.open(shapes, keep=keep)

    def takes_sheets(self) -> bool:
        """Whether the manifest wants some, and its harness writes them."""
        one = [SheetView(0, [], ["0"])]
        return bool(self.manifest.budget.sheets) and self.files({}, sheets=one) != self.files({})

    def read_sheets(self, sheets: Sequence[Sheet]) -> list[Column | None]:
        return self._in_halves(sheets, _MOST_HALVINGS)

    def _in_halves(self, sheets: Sequence[Sheet], halvings: int) -> list[Column | None]:
        if (results := self._read(sheets)) is not None:
            return [*results]
        if not halvings or len(sheets) == 1:
            return [None] * len(sheets)
        halves = sheets[: len(sheets) // 2], sheets[len(sheets) // 2 :]
        return [each for half in halves for each in self._in_halves(half, halvings - 1)]

    def _read(self, sheets: Sequence[Sheet]) -> list[Column] | None:
        """A row has the number of a shape in its sheet, and then the variables."""
        records, sizes = [], np.array([len(sheet.shapes) for sheet in sheets])
        for number, sheet in enumerate(sheets):
            rows = np.tile(column([0, *(leaf.value for leaf in sheet.variables)]), (len(sheet.shapes), 1))
            rows[:, 0] = range(len(rows))
            records += [np.array([TAG | number, *rows.shape]), rows.ravel()]
        files = self.files({}, sheets=[self.templates.sheet(*each) for each in enumerate(sheets)])
        ends, count = np.cumsum(sizes + 1), int(sizes.sum())
        with self.folder() as folder:
            if self.build(files, folder):
                return None
            data, patience = np.concatenate(records).astype("<i8").tobytes(), self.patience.silence(count)
            command = self.implementation.command(self.manifest.run, folder)
            output = run(command, data, limit=16 * count, patience=patience, total=self.patience.total(count)).output
        if len(output) != 8 * ends[-1]:
            return None
        cells = np.frombuffer(output, "<i8")
        is_in_step = np.array_equal(cells[ends - 1], TAG | np.arange(len(sheets)))
        return [each[:-1] for each in np.split(cells, ends[:-1])] if is_in_step else None
