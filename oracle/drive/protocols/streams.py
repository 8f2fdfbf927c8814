"""Blocks and sheets, as records: through a pipe to a program that is built once, or built into a program as data."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from itertools import accumulate, groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from oracle.drive.batching.batches import AskBlocks, Stream
from oracle.drive.batching.bisection import Attempt, Bisection
from oracle.drive.batching.patience import Patience
from oracle.drive.programs.building import BuildFailure, build_once
from oracle.drive.programs.harness import Harness
from oracle.drive.programs.records import TAG, Records
from oracle.drive.system.process import Child, plain_text
from oracle.semantics.arrays import wrap
from oracle.semantics.evaluate import result_types
from oracle.values import Case, Outcome
from oracle.values.blocks import Answers, Block, column
from oracle.values.sheets import Sheet

_MOST_FAILED_BUILDS = 60
_BYTES_A_ROW = 100
_CRASH, _HANG, _REJECTED = Outcome("crash"), Outcome("hang"), Outcome("rejected")


class _Place(NamedTuple):
    """The program that has a shape or a sheet, and its number there."""

    folder: Path
    number: int


class PipedStream(Stream):
    """Sends records through a pipe to programs that hold only shapes, and are written from the `templates`."""

    def __init__(self, harness: Harness, patience: Patience, templates: Mapping[str, str], *, is_marked: bool) -> None:
        self.harness, self.patience, self.templates, self.is_marked = harness, patience, templates, is_marked
        self.records = Records(harness.spec, harness.implementation, is_marked=is_marked)
        self._kept: dict[tuple[Case | Sheet, ...], dict[Case | Sheet, _Place]] = {}

    @contextmanager
    def open(self, shapes: Sequence[Case | Sheet], *, keep: bool = False) -> Iterator[AskBlocks]:
        distinct = tuple(dict.fromkeys(shapes))
        with ExitStack() as stack:
            if not (places := self._kept.get(distinct)):
                builds = _Builds(self, None if keep else stack)
                builds.run(distinct)
                places = builds.places
            if keep:
                self._kept[distinct] = places
            pipe = _Pipe(self, places)
            stack.callback(pipe.close)
            yield pipe.ask


class _Builds(Bisection[Case | Sheet]):
    """Finds a place for each shape or sheet that compiles. Without `folders`, the programs stay for the whole run."""

    def __init__(self, stream: PipedStream, folders: ExitStack | None) -> None:
        self.places: dict[Case | Sheet, _Place] = {}
        self._stream, self._harness, self._folders = stream, stream.harness, folders
        self._failures = 0

    def fitting(self, items: Sequence[Case | Sheet]) -> int:
        budget = self._harness.manifest.budget
        return min(budget.batch, budget.shapes or budget.batch)

    def admitted(self, items: Sequence[Case | Sheet]) -> Sequence[Case | Sheet]:
        return items if self._failures < _MOST_FAILED_BUILDS else []

    def attempt(self, batch: Sequence[Case | Sheet]) -> Attempt[_Place]:
        if not isinstance(built := self._build(batch), BuildFailure):
            places = [_Place(built, number) for number in range(len(batch))]
            self.places.update(zip(batch, places, strict=True))
            return Attempt(places)
        # A second harness that fails without any shape is itself refused, and no half of the shapes will do better.
        is_refused = self._stream.is_marked and not self._failures and isinstance(self._build([]), BuildFailure)
        self._failures += _MOST_FAILED_BUILDS if is_refused or built.outcome.kind == "hang" else 1
        return Attempt([], built.outcome, built=False)

    def blame(self, items: Sequence[Case | Sheet], stop: Outcome) -> None:
        """Leaves them without a place, so that their cases will be asked singly."""

    def _build(self, batch: Sequence[Case | Sheet]) -> Path | BuildFailure:
        harness, patience = self._harness, self._stream.patience.to_load(len(batch))
        shapes = harness.views(each for each in batch if not isinstance(each, Sheet))
        sheets = [harness.templates.sheet(at, each) for at, each in enumerate(batch) if isinstance(each, Sheet)]
        files = harness.files(shapes, None, self._stream.templates, sheets=sheets)

        def build(folder: Path) -> BuildFailure | None:
            return harness.build(files, folder) or harness.load_failure(folder, b"", patience)

        if self._folders is None:
            return build_once(harness.implementation, files, harness.scratch, build)
        folder = self._folders.enter_context(harness.folder())
        return build(folder) or folder


class _Pipe:
    """The running program of a stream. It is started again after a failure, and for the shapes of another."""

    def __init__(self, stream: PipedStream, places: Mapping[Case | Sheet, _Place]) -> None:
        self._stream, self._places = stream, places
        self._child: Child | None = None
        self._folder: Path | None = None

    def close(self) -> None:
        if self._child:
            self._child.close()
        self._child = None

    def ask(self, blocks: Sequence[Block | Sheet]) -> Attempt[Answers]:
        answers: list[Answers] = []
        placed = ((self._places.get(each.shape), each) for each in blocks)
        for folder, alike in groupby(placed, lambda pair: pair[0] and pair[0].folder):
            numbered = [(place.number, block) for place, block in alike if place]
            if stop := self._exchange(folder, numbered, answers) if folder else _REJECTED:
                return Attempt(answers, stop)
        return Attempt(answers)

    def _exchange(
        self, folder: Path, numbered: list[tuple[int, Block | Sheet]], answers: list[Answers]
    ) -> Outcome | None:
        """Adds the answers to the first blocks, and gives what stopped the next one."""
        stream, implementation = self._stream, self._stream.harness.implementation
        records, results, sizes = zip(*[stream.records.of_block(*each) for each in numbered], strict=True)
        patience = stream.patience.reply(sum(int(record[1]) for record in records))
        if self._folder is None:
            patience += stream.patience.whole
        if self._child is None or folder != self._folder:
            self.close()
            self._child, self._folder = Child(implementation.command(implementation.manifest.run, folder)), folder
        data = records[0] if len(records) == 1 else np.concatenate(records)
        reply = self._child.exchange(data.data.cast("B"), 8 * sum(sizes), patience)
        cells, start, is_flood = np.frombuffer(reply, "<i8", len(reply) // 8), 0, len(reply) > 8 * sum(sizes)
        for (number, _), kinds, end in zip(numbered, results, accumulate(sizes), strict=True):
            if end > len(cells) or is_flood or cells[end - 1] != TAG | number:
                stop = _HANG if self._child.has_stalled else _CRASH
                self.close()
                return stop
            answers.append(stream.records.answers(kinds, cells[start : end - 1]))
            start = end
        return None


class EmbeddedStream(Stream):
    """Builds each block into a program, as data. The pattern `answer` finds a result in the output."""

    def __init__(self, harness: Harness, patience: Patience, templates: Mapping[str, str], answer: str) -> None:
        self._harness, self._patience, self._templates = harness, patience, templates
        self._records = Records(harness.spec, harness.implementation, is_marked=False)
        self._answer = re.compile(answer, re.MULTILINE)

    @contextmanager
    def open(self, shapes: Sequence[Case | Sheet], *, keep: bool = False) -> Iterator[AskBlocks]:
        yield self._ask

    def _ask(self, blocks: Sequence[Block | Sheet]) -> Attempt[Answers]:
        answers: list[Answers] = []
        for block in blocks:
            assert isinstance(block, Block)
            if isinstance(found := self._run(block), Outcome):
                return Attempt(answers, found)
            answers.append(found)
        return Attempt(answers)

    def _run(self, block: Block) -> Answers | Outcome:
        harness, rows, data = self._harness, block.size, self._records.data_of(block)
        files = harness.files(harness.views([block.shape]), None, self._templates, rows=rows, data=data)
        with harness.folder() as folder:
            # Fewer rows may build.
            if harness.build(files, folder):
                return _CRASH
            patience = self._patience.whole + self._patience.silence(rows)
            finished = harness.run(folder, b"", "", limit=(1 << 16) + rows * _BYTES_A_ROW, patience=patience)
        try:
            numbers = column(list(map(int, self._answer.findall(plain_text(finished.output)))))
        except ValueError:
            numbers = column([])
        if len(numbers) != rows or not finished.succeeded:
            return _HANG if finished.cut == "hang" else _CRASH
        if harness.manifest.reinterpret:
            # What is no pattern of the type's width stays as it is, and so differs.
            (kind,) = result_types(harness.spec, block.shape.expression)
            high = numbers >> (kind.bits or 64) - 1
            numbers = np.where((high >= -1) & (high <= 1), wrap(kind, numbers), numbers)
        return Answers((numbers,))
