"""Rows that differ only in their numbers from one that was read in full and found right. Most of a file is such."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from oracle.check.judge.tally import Tally
from oracle.semantics.evaluate import operation_of
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question, Rule
from oracle.values.blocks import with_values
from oracle.values.cases import VARIABLE_NAMES, leaves
from oracle.values.forms import SIMPLEST

_NUMBER = re.compile(r':(-?[0-9]{1,200})(?=[\s,;"]|$)')
_MOST_LAYOUTS = 20_000


@dataclass(slots=True)
class _Layout:
    """The rows that are the same but for their numbers.

    `words` are the truth values that are spelt out, by their places among the operands and results.
    `samples` are the numbers of a few rows for each rule. `agreed` counts all the rows.
    """

    case: Case
    operation: Operation
    words: list[tuple[int, int]]
    kind: str
    types: tuple[str, ...]
    samples: dict[Rule | None, list[list[int]]] = field(default_factory=lambda: defaultdict(list))
    agreed: int = 0


class Shortcut:
    """Judges lines under a plain header by their numbers alone, and keeps `samples` of each layout and rule."""

    def __init__(self, spec: Spec, samples: int) -> None:
        self._spec, self._samples = spec, samples
        self._layouts: dict[tuple[str, ...], _Layout] = {}

    def learn(self, text: str, question: Question, observed: Outcome) -> None:
        """Keeps the layout of a line whose row agreed."""
        case, parts = question.case, _NUMBER.split(text)
        is_plain = case.form == SIMPLEST.name and not self._spec.table.machine and "#" not in text
        # The words of a trap may hold a number, which is no operand.
        is_plain &= not _NUMBER.search(f":{observed.text}")
        if not is_plain or observed.values != question.expected.values or len(self._layouts) == _MOST_LAYOUTS:
            return
        values = [*((leaf.type, leaf.value) for leaf in leaves(case.expression)), *observed.values]
        words = [(at, number) for at, (name, number) in enumerate(values) if self._spec.types[name].boolean]
        numbers = [int(part) for part in parts[1::2]]
        words = [] if len(numbers) == len(values) else words
        for at, number in words:
            numbers.insert(at, number)
        operation = operation_of(self._spec, case.expression)
        if numbers == [number for _, number in values] and isinstance(operation, Operation):
            types = tuple(name for name, _ in observed.values)
            self._layouts.setdefault(tuple(parts[::2]), _Layout(case, operation, words, observed.kind, types))

    def run(self, lines: Iterator[str]) -> tuple[int, str]:
        """Judges lines until one needs the full reading. Gives how many it judged, and that line."""
        layouts, split, taken = self._layouts, _NUMBER.split, 0
        for text in lines:
            parts = split(text)
            if not (layout := layouts.get(tuple(parts[::2]))) or not self._agrees(layout, [*map(int, parts[1::2])]):
                return taken, text
            taken += 1
        return taken, ""

    def count(self, tally: Tally) -> None:
        for layout in self._layouts.values():
            tally.count(layout.case, layout.agreed, 0)

    def samples(self) -> Iterator[Case]:
        for layout in self._layouts.values():
            for numbers in chain(*layout.samples.values()):
                yield with_values(layout.case, dict(zip(VARIABLE_NAMES, numbers, strict=False)))

    def _agrees(self, layout: _Layout, numbers: list[int]) -> bool:
        for at, number in layout.words:
            numbers.insert(at, number)
        operation, at = layout.operation, 0
        for kind in operation.operands:
            if not kind.low <= numbers[at] <= kind.high:
                return False
            at += 1
        try:
            kind_of_outcome, values, rule, _ = apply(operation, numbers[:at])
        except TooLargeError:
            return False
        if kind_of_outcome != layout.kind:
            return False
        for (name, number), told in zip(values, layout.types):  # noqa: B905
            if number != numbers[at] or name != told:
                return False
            at += 1
        layout.agreed += 1
        if self._samples and len(kept := layout.samples[rule]) < self._samples:
            kept.append(numbers)
        return True
