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
from oracle.drive.process import Finished
from oracle.drive.records import CELL, TAG, observed
from oracle.drive.streams import Pipes
from oracle.drive.templates import shape_of
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import variables


class BinaryAdapter(CommandAdapter):
    nests = True
    streams = True
    reads_operands = True

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation, scratch)
        self._pipes = Pipes(self, lambda shapes, **_: self.files(shapes), is_marked=False)

    def encode(self, questions: Sequence[Question], program: Program) -> bytes:
        cells: list[int] = []
        for case, _ in questions:
            operands = [leaf.value & CELL for leaf in variables(case.expression)]
            cells += (TAG | program.shapes[shape_of(case)].index, 1, len(operands), *operands)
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
