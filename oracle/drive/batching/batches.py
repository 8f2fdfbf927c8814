"""Adapters that run cases in batches, and pin a crash, a hang or a compile failure on its case."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from oracle.drive.adapter import Adapter
from oracle.drive.batching.bisection import Attempt, Bisection
from oracle.drive.batching.diagnostics import words_in
from oracle.drive.batching.quarantine import CRASHES, SKIPPED, Quarantine
from oracle.drive.batching.sizes import BatchSize
from oracle.drive.batching.stalls import Stalls
from oracle.drive.deadline import UNREACHED, UNSETTLED
from oracle.drive.manifests.implementation import Implementation
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.blocks import Answers, Block
from oracle.values.cases import variables
from oracle.values.sheets import Sheet

_MARGIN = 3
_MANY_CRASHES = 1000

AskCases = Callable[[Sequence[Question], float | None], Attempt[Outcome]]
AskBlocks = Callable[[Sequence[Block | Sheet]], Attempt[Answers]]


class Stream(ABC):
    """Takes cases in bulk, as blocks or sheets. Only if it `is_marked` do answers have marks, and may a row trap."""

    is_marked = False

    @abstractmethod
    def open(self, shapes: Sequence[Case | Sheet], *, keep: bool = False) -> AbstractContextManager[AskBlocks]:
        """Compiles the shapes of the blocks to come, or else the sheets. With `keep`, they will be wanted again.

        An attempt stops as `rejected` at a block whose shape could not be compiled.
        """


class BatchingAdapter(Adapter):
    """Answers questions in batches, and takes apart those that fail.

    A subclass writes `attempt`. It may have a `stream` as well.
    """

    stream: Stream | None = None
    shuns_traps = False
    """Whether a trap that was not expected counts as a crash does, toward skipping cases like it."""

    def __init__(self, spec: Spec, implementation: Implementation) -> None:
        super().__init__(spec)
        self.implementation, self.manifest = implementation, implementation.manifest
        self.stalls = Stalls(self.manifest.timeout, implementation.start_seconds)
        self.size = BatchSize(self.manifest)
        self._crashes = 0

    @abstractmethod
    def attempt(self, questions: Sequence[Question], spare: float | None = 0) -> Attempt[Outcome]:
        """Runs the questions in one program. They get `spare` seconds beyond the timeout, or with None a brief try."""

    def attempts(self) -> AbstractContextManager[AskCases]:
        """What stands for `attempt` within one batch, where a program may serve several times."""
        return nullcontext(self.attempt)

    def compiled_part(self, question: Question) -> Hashable:
        """What is compiled for the question. A compile failure takes all questions with the same."""
        return question.case

    def run_kind(self, question: Question) -> Hashable:
        """A key that is equal for questions that may share a run. A form with flags of its own runs apart."""
        return self.manifest.form_flags.get(question.case.form)

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        outcomes, alike = [SKIPPED] * len(questions), dict[Hashable, list[int]]()
        for at, kind in enumerate(map(self.run_kind, questions)):
            alike.setdefault(kind, []).append(at)
        for positions in alike.values():
            crashes = Quarantine(CRASHES if self._crashes < _MANY_CRASHES else CRASHES._replace(many=10))
            with self.attempts() as ask:
                _Cases(self, ask, crashes, questions, outcomes).run(positions)
            self._crashes += crashes.failures
        return outcomes

    def at_once(self, questions: Sequence[Question]) -> list[Outcome]:
        answers: list[Outcome] = []
        while rest := questions[len(answers) :]:
            part = rest[: self.size.fitting(rest)]
            answers += (more := self.attempt(part).answers)
            if len(more) < len(part):
                break
        return answers

    def confirm(self, question: Question) -> Outcome:
        attempt = self.attempt([question])
        return attempt.answers[0] if attempt.answers else attempt.stop


class _Cases(Bisection[int]):
    """Pins failures on questions, and writes their `outcomes` in place. Its items are their positions."""

    def __init__(
        self,
        adapter: BatchingAdapter,
        ask: AskCases,
        crashes: Quarantine,
        questions: Sequence[Question],
        outcomes: list[Outcome],
    ) -> None:
        self._adapter, self._ask, self._questions, self._outcomes = adapter, ask, questions, outcomes
        self._crashes, self._stalls, self._deadline = crashes, adapter.stalls, adapter.deadline
        self._seconds = 0.0
        self._is_slow = self._is_abandoned = self._has_a_suspect = self._has_blamed = False

    def fitting(self, items: Sequence[int]) -> int:
        return self._adapter.size.fitting([self._questions[at] for at in items])

    def shape(self, item: int) -> Hashable:
        return self._adapter.compiled_part(self._questions[item])

    def admitted(self, items: Sequence[int]) -> Sequence[int]:
        """The questions but those that are shunned, or have hung before, or for which there is no time."""
        if self._is_abandoned or self._deadline.is_cut_off:
            for at in items:
                self._outcomes[at] = UNSETTLED if self._has_a_suspect and not self._has_blamed else UNREACHED
            return []
        if not self._stalls.has_hangs and not self._crashes.failures:
            return items
        admitted = []
        for at in items:
            case = self._questions[at].case
            foregone = self._stalls.foregone(case, self._deadline) or (SKIPPED if self._crashes.shuns(case) else None)
            if not foregone:
                admitted.append(at)
            elif foregone is not SKIPPED:
                self._outcomes[at] = foregone
        return admitted

    def attempt(self, batch: Sequence[int], spare: float | None = None) -> Attempt[Outcome]:
        questions = [self._questions[at] for at in batch]
        attempt = self._ask(questions, spare)
        for at, outcome in zip(batch, attempt.answers, strict=False):
            self._outcomes[at] = outcome
        answered = [question.case for question in questions[: len(attempt.answers)]]
        self._stalls.note_answers(answered)
        self._crashes.clear(answered)
        self._seconds += attempt.seconds
        if len(answered) == len(batch):
            self._adapter.size.was_enough(len(batch))
        elif attempt.stop.kind == "hang" and len(batch) > 1 and self._stalls.excludes_a_hang(self._deadline):
            self._is_abandoned = True
        else:
            self._has_a_suspect |= attempt.stop.kind != "trap"
        return attempt

    def named(self, items: Sequence[int], words: frozenset[str]) -> Sequence[int]:
        """Only in a survey, since a case must fail alone to be accused."""
        spec = self._adapter.spec

        def is_named(case: Case) -> bool:
            types = (spec.type_rows[leaf.type].spelling for leaf in variables(case.expression))
            return any(words & words_in(each) for each in (spec.operator(case.expression.op).spelling, *types))

        is_survey = words and self._adapter.implementation.in_survey
        return [at for at in items if is_named(self._questions[at].case)] if is_survey else ()

    def is_culprit(self, item: int, stop: Outcome) -> bool:
        # A trap that was not expected may be a later case's: it came while compiling, or output was lost.
        return stop.kind == self._questions[item].expected.kind == "trap"

    def blame(self, items: Sequence[int], stop: Outcome, *, is_alone: bool = True) -> None:
        for at in items:
            self._outcomes[at] = stop
        is_surprise = self._adapter.shuns_traps and self._questions[items[0]].expected.kind != "trap"
        if stop.kind == "trap" and is_alone and not is_surprise:
            return
        self._has_blamed, case = True, self._questions[items[0]].case
        if stop.kind == "hang":
            self._stalls.note_hang(case, stop if is_alone else None)
        else:
            self._crashes.note(case)

    def blame_together(self, batch: Sequence[int], first: int, attempt: Attempt[Any]) -> bool:
        is_stall, size = attempt.built and attempt.stop.kind == "hang", self._adapter.size
        if is_stall:
            self._stalls.patience.was_hasty()
        # It was merely too large, which is no fault.
        if size.is_limited or not attempt.built:
            size.was_exceeded(len(batch))
            return False
        if is_stall:
            # Together they get far longer than their parts took.
            self._is_slow = self._is_slow or len(self.attempt(batch, _MARGIN * self._seconds).answers) == len(batch)
            if self._is_slow:
                return False
        self.blame([first], attempt.stop, is_alone=False)
        return True
