"""Judging the cases of one unit."""

import math
import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache

from oracle.check.judge.in_bulk import BlockJudge, in_bundles
from oracle.check.judge.ledger import Ledger
from oracle.check.kinds import fails, kind_of
from oracle.check.kinds.reference import INCONSISTENT, SHARED
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure
from oracle.check.model.units import Unit, Work
from oracle.drive.batching.batches import AskBlocks, BatchingAdapter
from oracle.drive.deadline import UNREACHED, UNSETTLED
from oracle.generate.sampling import in_turns, spread
from oracle.semantics.exact import TooLargeError
from oracle.syntax.contrast import one_line
from oracle.values import Case, Question
from oracle.values.cases import base_name
from oracle.values.outcomes import NO_ANSWER
from oracle.values.shapes import shape_of

_FIRST_SLICE = 16
_LEAST_SECONDS = 1


class Judge:
    """Asks the cases of a unit, and enters each in the ledger.

    It takes no further case of its unit once the time is `due`. The adapter's own deadline bounds all else.
    """

    def __init__(self, runner: Runner, unit: Unit, ledger: Ledger, due: float) -> None:
        self._runner, self._spec, self._ledger = runner, runner.spec, ledger
        self._due, self._has_begun = due, False
        self._keeps_every_trap = unit.phase in ("exhaustive", "corpus") or kind_of(unit.form).runs_alone

    def run(self, work: Work) -> None:
        ledger = self._ledger
        if work.shapes or work.sheets:
            self._judge_in_bulk(work)
            self._give_words()
        ledger.plan(len(work.questions) + len(work.cases))
        asked = self._to_ask(work.questions + self._expect(work.cases + ledger.singly))
        for part in self._in_time(asked, owed=set(ledger.singly) if self._due < math.inf else set()):
            self._judge(part)
        if work.follow_up:
            work.follow_up(list(ledger.failures), self._try)

    def _judge_in_bulk(self, work: Work) -> None:
        adapter = self._runner.adapter
        assert isinstance(adapter, BatchingAdapter) and adapter.stream
        with adapter.stream.open(work.shapes or work.sheets, keep=work.keep) as ask, ExitStack() as streams:
            reference = self._runner.reference

            @cache
            def opened() -> AskBlocks | None:
                stream = getattr(reference.adapter, "stream", None) if reference and reference.takes_blocks else None
                return streams.enter_context(stream.open(work.shapes, keep=work.keep)) if stream else None

            scorecard = self._runner.scorecard
            judge = BlockJudge(adapter, ask, self._ledger, scorecard, self._ask_now, opened if reference else None)
            judge.judge_sheets(work.sheets)
            for blocks in in_bundles(work.blocks):
                if self._is_late():
                    break
                judge.judge_blocks(blocks)

    def _give_words(self) -> None:
        """Asks singly each row whose mark said only that it gave no value, so that the implementation says why."""
        failures = self._ledger.failures
        mute = [at for at, each in enumerate(failures) if each.observed.kind != "value" and not each.observed.text]
        answers = self._runner.attempt([failures[at].question for at in mute]) if mute else []
        for at, answer in zip(mute, answers, strict=True):
            if fails(self._spec, failures[at].question, answer):
                failures[at] = failures[at]._replace(observed=answer)

    def _try(self, case: Case) -> Failure | None:
        """Judges one more case like any other, if it can be asked in time. Gives its failure."""
        failures, count = self._ledger.failures, len(self._ledger.failures)
        if time.time() < self._due and (question := self._runner.question(case)):
            self._ledger.plan(1)
            self._judge([question])
        return failures[-1] if len(failures) > count else None

    def _ask_now(self, cases: list[Case]) -> set[str]:
        return self._judge(self._to_ask(self._expect(cases)))

    def _expect(self, cases: list[Case]) -> list[Question]:
        questions = []
        for case in cases:
            try:
                questions.append(Question(case, kind_of(case.form).expected(self._spec, case)))
            except TooLargeError:
                self._ledger.tally.verdicts["undefined"] += 1
        return questions

    def _to_ask(self, questions: list[Question]) -> list[Question]:
        """The questions for which the table has an answer, with as many traps as the budget allows."""
        defined = []
        for question in questions:
            if self._runner.scope.options.asks(question.expected):
                defined.append(question)
            else:
                self._ledger.undefined(question.case, 1)
        asked = self._thinned(defined)
        self._ledger.withdraw(len(defined) - len(asked))
        return asked

    def _judge(self, questions: list[Question]) -> set[str]:
        """Asks and counts the questions, and gives the kinds of their answers."""
        ledger, kinds, agreed, mark = self._ledger, set[str](), [], self._runner.scorecard.mark
        asked = self._runner.expecting(questions)
        ledger.tally.verdicts["undefined"] += len(questions) - len(asked)
        for question, answer in self._runner.confirming(self._runner.ask(asked, ledger.plan)) if asked else ():
            kinds.add(answer.kind)
            if answer.text in (SHARED, INCONSISTENT):
                ledger.tally.excused[
                    answer.text, "" if answer.text == SHARED else one_line(self._spec, question.case)
                ] += 1
            # An answer with a rule of its own says what it got wrong besides its values.
            if answer[:2] == question.expected[:2] and (answer is question.expected or not answer.rule):
                agreed.append(shape_of(question.case))
                mark(question, answer, failed=False)
            elif answer is UNREACHED:
                ledger.run_out_of_time(1)
            else:
                ledger.is_unsettled |= answer is UNSETTLED
                if failure := ledger.tally.judge(self._spec, question, answer):
                    ledger.failures.append(failure)
                mark(question, answer, failed=bool(failure))
                if answer.kind == "unsupported":
                    ledger.declined.append(question)
                elif answer.kind not in NO_ANSWER:
                    ledger.answered(question.case, 1)
        ledger.all_agreed(agreed)
        return kinds

    def _is_late(self) -> bool:
        """Whether the time is due. A unit has a moment after its first answers, so that its build was not in vain."""
        if not self._ledger.tally.verdicts.total():
            return False
        if not self._has_begun:
            self._due, self._has_begun = max(self._due, time.time() + _LEAST_SECONDS), True
        is_late = time.time() >= self._due
        self._ledger.ran_out_of_time |= is_late
        return is_late

    def _in_time(self, questions: list[Question], owed: set[Case]) -> Iterator[list[Question]]:
        """Slices that are likely to end in time. If one does not hold them all, operators take turns.

        The `owed` cases are asked however late it is: their block may have failed for their sake.
        """
        is_in_turns = False
        while questions and not self._is_late():
            began, size, pace = time.time(), len(questions), self._runner.seconds_a_case
            if self._due < math.inf:
                size = max(int(max(self._due - began, _LEAST_SECONDS) / pace), 1) if pace else _FIRST_SLICE
            if size < len(questions) and not is_in_turns:
                questions, is_in_turns = in_turns(questions, lambda each: base_name(each.case.expression.op)), True
            part, questions = questions[:size], questions[size:]
            yield part
            self._runner.seconds_a_case = max(time.time() - began, 1e-3) / len(part)
        last = [question for question in questions if question.case in owed]
        self._ledger.withdraw(len(questions) - len(last))
        yield last

    def _thinned(self, questions: list[Question]) -> list[Question]:
        """The questions with only a few traps of each kind, where each trap costs a new start."""
        allowed = self._runner.budget.traps
        if allowed is None or self._keeps_every_trap:
            return questions
        kinds: dict[object, list[Question]] = {}
        for question in questions:
            if question.expected.kind == "trap" and (rule := question.expected.rule):
                kinds.setdefault((rule.op.partition(":")[0], rule.aspect), []).append(question)
        kept = [each for kind in kinds.values() for each in spread(kind, max(allowed // len(kinds), 1))]
        return [question for question in questions if question.expected.kind != "trap"] + kept
