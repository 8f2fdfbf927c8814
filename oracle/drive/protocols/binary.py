"""The `binary` protocol: a compiled harness holds the shapes, and operands stream through it.

All is little-endian cells of 8 bytes. A record is three cells (a tagged shape number, the number of rows, the number
of operands in a row) and then the rows. Its reply is a cell for each row, and then the record's first cell.
"""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path

import numpy as np

from oracle.drive.adapter import Stream
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.records import TAG, observed
from oracle.drive.protocols.command import CommandAdapter, Program, Reply
from oracle.drive.protocols.sheet_reader import SheetReader
from oracle.drive.protocols.streams import Pipes
from oracle.drive.system.process import Finished
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.blocks import CELL, Column
from oracle.values.shapes import Sheet, taken_apart


class BinaryAdapter(CommandAdapter):
    nests = True
    streams = True
    reads_operands = True
    most_bits = 64

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation, scratch)
        self._pipes = Pipes(self, self.files, is_marked=False)
        self._sheets = SheetReader(self)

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
        return bool(self.manifest.budget.sheets) and self._sheets.is_written()

    def read_sheets(self, sheets: Sequence[Sheet]) -> list[Column | None]:
        return self._sheets.read(sheets)
