"""The `binary` protocol: a compiled harness holds the shapes, and operands stream through it.

All is little-endian cells of 8 bytes. A record is three cells (a tagged shape number, the number of rows, the number
of operands in a row) and then the rows. Its reply is a cell for each row, and then the record's first cell.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import numpy as np

from oracle.drive.adapter import Stream
from oracle.drive.building import BuildFailure, build_once
from oracle.drive.commanded import CommandAdapter, Program, Reply
from oracle.drive.implementation import Implementation
from oracle.drive.process import Child, Finished
from oracle.drive.templates import CaseView, shape_of
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question, Value
from oracle.values.blocks import MAX_ROWS, Block, Column
from oracle.values.cases import base_name, is_single, operators, variables

_TAG = 0x4C43524F << 32
_CELL = (1 << 64) - 1
_MAX_FAILED_BUILDS = 60
_MOST_STALLS = 8

# The folder of the program that has a shape, and the shape's number in it.
_Places = dict[Case, tuple[Path, int]]


class BinaryAdapter(CommandAdapter):
    nests = True
    streams = True
    reads_operands = True

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation, scratch)
        self._kept: dict[tuple[Case, ...], _Places] = {}
        self.stalls: Counter[str] = Counter()
        self.withholds_blocks = False

    def encode(self, questions: Sequence[Question], program: Program) -> bytes:
        cells: list[int] = []
        for case, _ in questions:
            operands = [leaf.value & _CELL for leaf in variables(case.expression)]
            cells += (_TAG | program.shapes[shape_of(case)].index, 1, len(operands), *operands)
        return np.array(cells, "<u8").tobytes()

    def decode(self, questions: Sequence[Question], program: Program, finished: Finished) -> Reply:
        cells = np.frombuffer(finished.output, "<i8", len(finished.output) // 16 * 2)
        if len(cells) > 2 * len(questions) or np.any(cells[1::2] >> 32 != _TAG >> 32):
            raise self.broken("built a program that does not answer in the harness's format", finished)
        numbers = cells[::2].tolist()
        return Reply([observed(self.spec, *pair) for pair in zip(questions, numbers, strict=False)])

    @contextmanager
    def stream(self, shapes: Sequence[Case], *, keep: bool = False) -> Iterator[Stream]:
        key = tuple(dict.fromkeys(shapes))
        with ExitStack() as stack:
            places = self._kept.get(key) or self._place(key, None if keep else stack)
            if keep:
                self._kept[key] = places
            stream = _Stream(self, places)
            stack.callback(stream.close)
            yield stream

    def _place(self, shapes: Sequence[Case], folders: ExitStack | None) -> _Places:
        """Build in halves what does not build whole. Without `folders`, the builds stay for the run."""
        places: _Places = {}
        budget, failures = self.manifest.budget, 0
        size = min(budget.batch, budget.shapes or budget.batch)
        pending = [shapes[start : start + size] for start in range(0, len(shapes), size)]
        while pending and failures < _MAX_FAILED_BUILDS:
            part = pending.pop()
            files, build = self.files(views := self.views(part)), partial(self._build_and_load, views)
            if folders is None:
                built = build_once(self.implementation, files, self.scratch, build)
            else:
                folder = folders.enter_context(self.folder())
                built = build(files, folder) or folder
            if not isinstance(built, BuildFailure):
                places.update((shape, (built, at)) for at, shape in enumerate(part))
            elif built.outcome.kind == "hang":
                break
            elif len(part) > 1:
                pending += [part[len(part) // 2 :], part[: len(part) // 2]]
                failures += 1
        return places

    def _build_and_load(
        self, shapes: dict[Case, CaseView], files: Mapping[str, str], folder: Path
    ) -> BuildFailure | None:
        return self.build(files, folder) or self.load_failure(Program(folder, shapes))


def observed(spec: Spec, question: Question, cell: int) -> Outcome:
    """A result is widened to 64 bits by its own signedness, so only a 64-bit unsigned one looks negative."""
    name, number = question.expected.values[0] if question.expected.values else ("", None)
    if cell == number:
        return question.expected
    kind = spec.in_form(question.case.form).types.get(name)
    return Outcome("value", (Value(name, cell & _CELL if kind and kind.bits == 64 and not kind.signed else cell),))


class _Stream:
    def __init__(self, adapter: BinaryAdapter, places: _Places) -> None:
        self._adapter, self._places = adapter, places
        self._child: Child | None = None
        self._folder: Path | None = None
        self._has_started = False
        self.stalled = False

    def close(self) -> None:
        if self._child:
            self._child.close()
        self._child = self._folder = None

    def shuns(self, shape: Case) -> bool:
        adapter = self._adapter
        if adapter.withholds_blocks or adapter.hangs.shuns(shape):
            return True
        return bool(adapter.stalls) and any(adapter.stalls[op] >= _MOST_STALLS for op in operators(shape.expression))

    def explain_stall(self, shape: Case, *, hangs: bool) -> None:
        if not hangs:
            self._adapter.withholds_blocks = not self._adapter.patience.was_hasty()
        elif is_single(shape):
            self._adapter.stalls[base_name(shape.expression.op)] += 1

    def ask(self, block: Block) -> Column | None:
        self.stalled = False
        if block.shape not in self._places:
            return None
        adapter, (folder, number), rows = self._adapter, self._places[block.shape], block.size
        assert rows <= MAX_ROWS
        patience = adapter.patience.reply(rows) + (0 if self._has_started else adapter.patience.whole)
        self._has_started = True
        if self._child is None or folder != self._folder:
            self.close()
            self._child, self._folder = Child(adapter.implementation.command(adapter.manifest.run, folder)), folder
        width = len(block.columns)
        record = np.empty(3 + rows * width, "<i8")
        record[:3] = _TAG | number, rows, width
        for at, numbers in enumerate(block.columns):
            record[3 + at :: width] = numbers
        reply = self._child.exchange(record.data.cast("B"), 8 * (rows + 1), patience)
        if len(reply) == 8 * (rows + 1) and (cells := np.frombuffer(reply, "<i8"))[-1] == record[0]:
            return cells[:-1]
        self.stalled = self._child.has_stalled
        self.close()
        return None
