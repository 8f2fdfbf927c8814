"""Blocks for a program that can read no input: each is built into a small program of its own, as data."""

import re
from collections.abc import Sequence

import numpy as np

from oracle.drive.programs.records import packed
from oracle.drive.protocols.command import CommandAdapter
from oracle.drive.protocols.streams import CommandStream, Files, Stalls
from oracle.drive.system.process import plain_text, run
from oracle.semantics.arrays import wrap
from oracle.semantics.evaluate import result_types
from oracle.values import IntType
from oracle.values.blocks import Answers, Block, Column, column
from oracle.values.cases import variables

_BYTES_A_ROW = 100


class Embedded(CommandStream):
    """`answer` finds each result in the output. It takes only shapes that arrays can compute."""

    def __init__(self, adapter: CommandAdapter, stalls: Stalls, files: Files, answer: str) -> None:
        super().__init__(adapter, stalls)
        self._files, self._answer = files, re.compile(answer, re.MULTILINE)

    def ask_some(self, blocks: Sequence[Block]) -> list[Answers | None]:
        return [self._ask(blocks[0])]

    def _ask(self, block: Block) -> Answers | None:
        adapter, expression, rows = self.adapter, block.shape.expression, block.size
        self.stalled = False
        (kind,) = result_types(adapter.spec, expression)
        operands = [adapter.spec.types[leaf.type] for leaf in variables(expression)]
        files = self._files(adapter.views([block.shape]), rows=rows, data=packed((), operands, block.columns).tobytes())
        with adapter.folder() as folder:
            if adapter.build(files, folder):
                return None
            command = adapter.implementation.command(adapter.manifest.run, folder)
            patience = adapter.patience.whole + adapter.patience.silence(rows)
            finished = run(command, limit=(1 << 16) + rows * _BYTES_A_ROW, patience=patience)
        self.stalled = finished.cut == "hang"
        try:
            numbers = column(list(map(int, self._answer.findall(plain_text(finished.output)))))
        except ValueError:
            return None
        if len(numbers) != rows or not finished.succeeded:
            return None
        return Answers((_reinterpreted(kind, numbers) if adapter.manifest.reinterpret else numbers,))


def _reinterpreted(kind: IntType, numbers: Column) -> Column:
    """What is no pattern of the type's width stays as it is, and so differs."""
    high = numbers >> (kind.bits or 64) - 1
    return np.where((high >= -1) & (high <= 1), wrap(kind, numbers), numbers)
