"""What has not answered in time, and so what is not worth waiting for again."""

from collections import Counter
from collections.abc import Iterable

from oracle.drive.batching.patience import Patience
from oracle.drive.batching.quarantine import HANGS, SKIPPED, Quarantine
from oracle.drive.deadline import UNREACHED, Deadline
from oracle.values import Case, Outcome
from oracle.values.cases import base_name, is_single, operators

_MOST_BLOCKS_AN_OPERATOR = 8


class Stalls:
    """An adapter's one memory of the cases and blocks that stalled. Its `patience` says how long to wait.

    It `withholds_blocks` if a block stalled with all the patience that there is, though none of its cases hangs.
    """

    def __init__(self, timeout: float, start_seconds: float) -> None:
        self.patience = Patience(timeout, start_seconds)
        self.withholds_blocks = self.has_stalled_blocks = False
        self._hangs = Quarantine(HANGS)
        self._outcomes: dict[Case, Outcome] = {}
        self._blocks: Counter[str] = Counter()

    @property
    def has_hangs(self) -> bool:
        return self._hangs.failures > 0

    def note_answers(self, cases: Iterable[Case]) -> None:
        self._hangs.clear(cases)

    def note_hang(self, case: Case, outcome: Outcome | None) -> None:
        """Remembers a hang. With its `outcome`, the case hung alone and is not run again."""
        self._hangs.note(case)
        if outcome:
            self._outcomes[case] = outcome

    def note_block(self, shape: Case, *, hangs: bool) -> None:
        """Remembers a block that stalled, and whether any of its cases hung when asked singly."""
        self.has_stalled_blocks = True
        if not hangs:
            self.withholds_blocks = not self.patience.was_hasty()
        elif is_single(shape):
            self._blocks[base_name(shape.expression.op)] += 1

    def foregone(self, case: Case, deadline: Deadline) -> Outcome | None:
        """The outcome of a case that is not to be run, or else None."""
        if not self.has_hangs:
            return None
        if case in self._outcomes or self._hangs.shuns(case):
            return self._outcomes.get(case, SKIPPED)
        return UNREACHED if deadline.is_due and self._hangs.resembles_a_failure(case) else None

    def shuns_blocks_of(self, shapes: Iterable[Case]) -> bool:
        """Whether a block with those shapes would only stall."""
        if not self.has_hangs:
            return False
        hanging = {op for op, count in self._blocks.items() if count >= _MOST_BLOCKS_AN_OPERATOR}
        return any(self._hangs.shuns(shape) or not hanging.isdisjoint(operators(shape.expression)) for shape in shapes)

    def excludes_a_hang(self, deadline: Deadline) -> bool:
        """Whether there is no time to wait for one. Once the time is due, only the first is waited for."""
        return deadline.is_cut_off or (deadline.is_due and self.has_hangs)
