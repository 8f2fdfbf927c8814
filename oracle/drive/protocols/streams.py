"""Blocks of operands that flow through a program which is built once, and holds only their shapes."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import accumulate, takewhile
from pathlib import Path
from typing import Protocol

import numpy as np

from oracle.drive.adapter import Stream
from oracle.drive.programs.building import BuildFailure, build_once
from oracle.drive.programs.records import TAG, cells_of, packed, unpacked
from oracle.drive.programs.templates import CaseView
from oracle.drive.protocols.command import CommandAdapter, Program
from oracle.drive.system.process import Child
from oracle.semantics.evaluate import result_types
from oracle.values import Case, IntType
from oracle.values.blocks import MAX_ROWS, Answers, Block, Column
from oracle.values.cases import base_name, is_single, operators
from oracle.values.shapes import taken_apart

_MAX_FAILED_BUILDS = 60
_MOST_STALLS = 8

# The folder of the program that has a shape, and the shape's number in it.
_Places = dict[Case, tuple[Path, int]]


class Files(Protocol):
    def __call__(self, shapes: dict[Case, CaseView], /, *, rows: int = ..., data: bytes = ...) -> dict[str, str]:
        """The program for those shapes. With `data`, it holds a block of so many `rows` too."""


class Stalls:
    """What an adapter has learnt of blocks that were not answered in time."""

    def __init__(self, adapter: CommandAdapter) -> None:
        self._adapter = adapter
        self._by_operator: Counter[str] = Counter()
        self._withholds_blocks = False

    def shuns(self, shape: Case) -> bool:
        if self._withholds_blocks or self._adapter.hangs.shuns(shape):
            return True
        stalls = self._by_operator
        return bool(stalls) and any(stalls[op] >= _MOST_STALLS for op in operators(shape.expression))

    def explain(self, shape: Case, *, hangs: bool) -> None:
        if not hangs:
            self._withholds_blocks = not self._adapter.patience.was_hasty()
        elif is_single(shape):
            self._by_operator[base_name(shape.expression.op)] += 1


class CommandStream(ABC):
    def __init__(self, adapter: CommandAdapter, stalls: Stalls) -> None:
        self.adapter, self._stalls = adapter, stalls
        self.stalled = self.is_marked = False

    @abstractmethod
    def ask_some(self, blocks: Sequence[Block]) -> list[Answers | None]: ...

    def shuns(self, shape: Case) -> bool:
        return self._stalls.shuns(shape)

    def explain_stall(self, shape: Case, *, hangs: bool) -> None:
        self._stalls.explain(shape, hangs=hangs)


class Pipes:
    """Builds the programs of an adapter's streams. With `is_marked`, a reply has a mark for each row."""

    def __init__(self, adapter: CommandAdapter, files: Files, *, is_marked: bool) -> None:
        self._adapter, self._files, self._is_marked = adapter, files, is_marked
        self._stalls = Stalls(adapter)
        self._kept: dict[tuple[Case, ...], _Places] = {}

    @contextmanager
    def open(self, shapes: Sequence[Case], *, keep: bool) -> Iterator[Stream]:
        key = tuple(dict.fromkeys(shapes))
        with ExitStack() as stack:
            places = self._kept.get(key) or self._place(key, None if keep else stack)
            if keep:
                self._kept[key] = places
            stream = _Pipe(self._adapter, self._stalls, places, is_marked=self._is_marked)
            stack.callback(stream.close)
            yield stream

    def _place(self, shapes: Sequence[Case], folders: ExitStack | None) -> _Places:
        """Build in halves what does not build whole. Without `folders`, the builds stay for the run."""
        places: _Places = {}
        adapter = self._adapter
        budget, failures = adapter.manifest.budget, 0
        size = min(budget.batch, budget.shapes or budget.batch)
        pending = [shapes[start : start + size] for start in range(0, len(shapes), size)]
        while pending and failures < _MAX_FAILED_BUILDS:
            part = pending.pop()
            files, build = self._files(views := adapter.views(part)), partial(self._build_and_load, views)
            if folders is None:
                built = build_once(adapter.implementation, files, adapter.scratch, build)
            else:
                folder = folders.enter_context(adapter.folder())
                built = build(files, folder) or folder
            if not isinstance(built, BuildFailure):
                places.update((shape, (built, at)) for at, shape in enumerate(part))
            elif built.outcome.kind == "hang" or (self._is_marked and not failures and self._fails_when_empty()):
                break
            elif len(part) > 1:
                pending += [part[len(part) // 2 :], part[: len(part) // 2]]
                failures += 1
        return places

    def _build_and_load(
        self, shapes: dict[Case, CaseView], files: Mapping[str, str], folder: Path
    ) -> BuildFailure | None:
        return self._adapter.build(files, folder) or self._adapter.load_failure(Program(folder, shapes))

    def _fails_when_empty(self) -> bool:
        """Then the harness itself is refused, and no half of the shapes will do better."""
        with self._adapter.folder() as folder:
            return self._build_and_load({}, self._files({}), folder) is not None


class _Pipe(CommandStream):
    def __init__(self, adapter: CommandAdapter, stalls: Stalls, places: _Places, *, is_marked: bool) -> None:
        super().__init__(adapter, stalls)
        self.is_marked, self._places = is_marked, places
        self._child: Child | None = None
        self._folder: Path | None = None
        self._has_started = False

    def close(self) -> None:
        if self._child:
            self._child.close()
        self._child = self._folder = None

    def ask_some(self, blocks: Sequence[Block]) -> list[Answers | None]:
        self.stalled = False
        places = [self._places.get(block.shape) for block in blocks]
        if not places[0]:
            return [None]
        adapter, folder = self.adapter, places[0][0]
        numbers = [place[1] for place in takewhile(lambda place: place and place[0] == folder, places) if place]
        records, results, sizes = zip(*map(self._record, blocks, numbers), strict=True)
        rows = sum(block.size for block in blocks[: len(numbers)])
        patience = adapter.patience.reply(rows) + (0 if self._has_started else adapter.patience.whole)
        self._has_started = True
        if self._child is None or folder != self._folder:
            self.close()
            self._child, self._folder = Child(adapter.implementation.command(adapter.manifest.run, folder)), folder
        data = records[0] if len(records) == 1 else np.concatenate(records)
        reply = self._child.exchange(data.data.cast("B"), 8 * sum(sizes), patience)
        cells, start, answers = np.frombuffer(reply, "<i8", len(reply) // 8), 0, list[Answers | None]()
        is_flood = len(reply) > 8 * sum(sizes)
        for number, kinds, end in zip(numbers, results, accumulate(sizes), strict=True):
            if end > len(cells) or is_flood or cells[end - 1] != TAG | number:
                self.stalled = self._child.has_stalled
                self.close()
                return [*answers, None]
            answers.append(unpacked(kinds, cells[start : end - 1]) if kinds else Answers((cells[start : end - 1],)))
            start = end
        return answers

    def _record(self, block: Block, number: int) -> tuple[Column, Sequence[IntType], int]:
        """With the types of the results, if they come with marks, and the cells of the reply."""
        spec, rows = self.adapter.spec, block.size
        assert rows <= MAX_ROWS
        operands = [spec.types[leaf.type] for leaf in taken_apart(block.shape)[1]]
        results = result_types(spec, block.shape.expression) if self.is_marked else ()
        width = sum(map(cells_of, results)) + 1
        head = (TAG | number, rows, sum(map(cells_of, operands)), *[width] * self.is_marked)
        return packed(head, operands, block.columns), results, rows * width + 1
