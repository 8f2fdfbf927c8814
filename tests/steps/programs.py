"""An adapter that treats a Python function as a compiled program: a crash or a hang ends its run.

Nothing waits here. A hang is only an outcome, so the tests count runs.
"""

from collections import Counter
from contextlib import nullcontext

import numpy as np
from msgspec import structs

from oracle.drive.batching.batches import BatchingAdapter, Stream
from oracle.drive.batching.bisection import Attempt
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Budget, Manifest
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Outcome, Question
from oracle.values.blocks import TRAPPED, UNTOLD, Answers, column, is_wide
from oracle.values.shapes import shape_of

REJECTED = Outcome("rejected", text="syntax error")


class Programs(BatchingAdapter):
    """If it `buffers`, a run that stops loses its answers. A run of more than `most` cases gives `too_many`."""

    nests = True

    def __init__(self, function, table="c0", *, buffers=False, most=None, too_many=REJECTED, marked=False, **keys):
        manifest = structs.replace(Manifest(format=1, name="mine", budget=Budget(batch=500)), **keys)
        super().__init__(load_spec(table), Implementation("mine", "mine", manifest))
        self.function, self._buffers, self._most, self._too_many = function, buffers, most, too_many
        self.stream, self.streams = _Blocks(self, marked), not marked
        self.runs = Counter()

    def compiled_part(self, question):
        return shape_of(question.case)

    def attempt(self, questions, spare=0):
        outcomes = list(map(self.function, questions))
        if self._most and len(questions) > self._most:
            outcomes = [self._too_many]
        ended = next((at for at, each in enumerate(outcomes) if each.kind != "value"), None)
        stop = REJECTED if REJECTED in outcomes else None if ended is None else outcomes[ended]
        self.runs[stop.kind if stop else "value", "alone" if len(questions) == 1 else "together"] += 1
        if not stop:
            return Attempt(outcomes)
        return Attempt([] if self._buffers or stop == REJECTED else outcomes[:ended], stop, built=stop != REJECTED)


class _Blocks(Stream):
    """With a `fault`, every block ends so, whatever its rows give alone."""

    def __init__(self, adapter, is_marked):
        self._adapter, self.is_marked, self.fault = adapter, is_marked, None

    def open(self, shapes, *, keep=False):
        return nullcontext(self._ask)

    def _ask(self, blocks):
        adapter, answers = self._adapter, []
        spec, passing = adapter.spec, ("value", "trap") if self.is_marked else ("value",)
        for block in blocks:
            outcomes = [adapter.function(Question(case, expected(spec, case))) for case in block.cases(spec.types)]
            if stop := self.fault or next((each for each in outcomes if each.kind not in passing), None):
                adapter.runs[stop.kind, "block"] += 1
                return Attempt(answers, stop)
            numbers = [each.values[0].number if each.values else 0 for each in outcomes]
            is_narrow = not any(is_wide(spec.types[value.type]) for each in outcomes for value in each.values)
            marks = np.array([UNTOLD if each.values else TRAPPED for each in outcomes])
            values = column(numbers) if is_narrow else np.array(numbers, object)
            answers.append(Answers((values,), marks if self.is_marked else None))
        return Attempt(answers)
