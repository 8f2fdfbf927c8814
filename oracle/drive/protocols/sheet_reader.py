"""Putting sheets to a binary harness. A row has the number of a shape in its sheet, and then the variables."""

from collections.abc import Sequence

import numpy as np

from oracle.drive.programs.records import TAG
from oracle.drive.programs.templates import SheetView
from oracle.drive.protocols.command import CommandAdapter
from oracle.drive.system.process import run
from oracle.values.blocks import Column, column
from oracle.values.shapes import Sheet

_MOST_FAILURES = 12


class SheetReader:
    def __init__(self, adapter: CommandAdapter) -> None:
        self._adapter = adapter
        self._has_hung = False

    def is_written(self) -> bool:
        """Whether the harness has a place for sheets."""
        return self._adapter.files({}, sheets=[SheetView(0, [], ["0"])]) != self._adapter.files({})

    def read(self, sheets: Sequence[Sheet]) -> list[Column | None]:
        """What fails whole is tried in halves, a few times. After a hang, each further try would cost a timeout."""
        results: list[Column | None] = [None] * len(sheets)
        pending, failures = [(0, len(sheets))], 0
        while pending and failures < _MOST_FAILURES and not self._has_hung:
            start, end = pending.pop(0)
            if (found := self._at_once(sheets[start:end])) is not None:
                results[start:end] = found
            else:
                middle, failures = (start + end) // 2, failures + 1
                pending += [(start, middle), (middle, end)] if end - start > 1 else []
        return results

    def _at_once(self, sheets: Sequence[Sheet]) -> list[Column] | None:
        adapter, ends = self._adapter, np.cumsum([len(sheet.shapes) + 1 for sheet in sheets])
        files = adapter.files({}, sheets=[adapter.templates.sheet(*each) for each in enumerate(sheets)])
        with adapter.folder() as folder:
            if failure := adapter.build(files, folder):
                self._has_hung = failure.outcome.kind == "hang"
                return None
            command, patience = adapter.implementation.command(adapter.manifest.run, folder), adapter.patience
            count = int(ends[-1])
            finished = run(
                command, _records(sheets), limit=16 * count, patience=patience.whole, total=patience.total(count)
            )
        self._has_hung = finished.cut == "hang"
        if len(finished.output) != 8 * count:
            return None
        cells = np.frombuffer(finished.output, "<i8")
        is_in_step = np.array_equal(cells[ends - 1], TAG | np.arange(len(sheets)))
        return [each[:-1] for each in np.split(cells, ends[:-1])] if is_in_step else None


def _records(sheets: Sequence[Sheet]) -> bytes:
    records = []
    for number, sheet in enumerate(sheets):
        rows = np.tile(column([0, *(leaf.value for leaf in sheet.variables)]), (len(sheet.shapes), 1))
        rows[:, 0] = range(len(rows))
        records += [np.array([TAG | number, *rows.shape]), rows.ravel()]
    return np.concatenate(records).astype("<i8").tobytes()
