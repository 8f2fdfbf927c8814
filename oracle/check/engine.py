"""The steps of a check that one worker takes, for one implementation."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from oracle.check.accept.entries import Classifier, held_to_presumed
from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.explaining import explain
from oracle.check.group.findings import findings_of
from oracle.check.group.groups import Group, Totals, group_failures
from oracle.check.group.splitting import split, unexplained
from oracle.check.judge.declines import Declines
from oracle.check.judge.judging import Judge
from oracle.check.judge.ledger import Ledger
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Failure, Key, Sieve
from oracle.check.model.results import Finding
from oracle.check.model.units import ALWAYS_RUN, FIRST, Unit
from oracle.check.plan.planner import Planner
from oracle.check.run import open_runner
from oracle.check.shrink.operands import OperandControl
from oracle.check.shrink.reduce import reduce
from oracle.check.start.subject import Subject
from oracle.drive.deadline import NO_DEADLINE, Deadline
from oracle.values.cases import OPERAND


class Engine:
    def __init__(self, subject: Subject, scratch: Path) -> None:
        self.subject = subject
        self.planner = Planner(subject)
        self.runner = open_runner(subject, scratch)
        self.declines = Declines(subject, self.planner.scope, self.runner.adapter)
        self._classify = Classifier(subject.spec, subject.known)
        self._control = OperandControl(self.runner)
        self._run_again = cache(self.run_unit)

    def run_unit(self, unit: Unit, deadline: Deadline = NO_DEADLINE, owed: Unit | None = None) -> Totals:
        """Makes the unit's cases, judges the answers, cuts the failures down, and groups them.

        Of those that `--time` can cut short, only the `owed` one is begun after the deadline.
        """
        is_timed = unit.phase not in ALWAYS_RUN
        if is_timed and unit != owed and deadline.is_due:
            return Totals()
        spec, options, adapter = self.subject.spec, self.subject.options, self.runner.adapter
        ledger = Ledger(spec, unit, looks_inside=bool(options.ops or options.types))
        adapter.deadline = deadline.with_grace(options.grace) if is_timed else deadline
        judge = Judge(self.runner, unit, ledger, deadline.due if is_timed else math.inf)
        judge.run(self.planner.work(unit))
        tally = ledger.close()
        tally.marks = self.runner.scorecard.take_marks()
        tally.phases["grid" if unit.phase == FIRST else unit.phase] = tally.checked
        adapter.deadline = deadline
        declined = self.declines.failures(tally, ledger.declined)
        adapter.deadline = deadline.with_grace(options.grace)
        failures = self._cleared(reduce(self.runner, ledger.failures)) + declined
        tally.forget_shapes()
        return Totals(
            tally,
            group_failures(spec, unit, failures, self._classify, has_whole_grid=options.has_whole_grid),
            done=int(not unit.turn and not ledger.ran_out_of_time),
            in_time=tally.checked if is_timed else 0,
            is_unsettled=ledger.is_unsettled,
            odd_endings=adapter.odd_endings,
        )

    def _cleared(self, failures: list[Failure]) -> list[Failure]:
        """The failures, with an operand alone in the place of each whose operator is not at fault.

        One that a known entry accepts does not become a new one in that way.
        """
        return [
            own if own is not alone and self._classify(own)[0].known and not self._classify(alone)[0].known else alone
            for own, alone in zip(failures, self._control.behind(failures), strict=True)
        ]

    def _beyond_operands(self, keys: Iterable[Key]) -> Sieve:
        """Where operands fail alone, what fails only by that is no evidence of anything else."""
        return self._control.beyond if any(key.op == OPERAND for key in keys) else list

    def experimenter(self, groups: Sequence[Group]) -> Experimenter:
        hanging = [group.origin.case for group in groups if group.origin.observed.kind == "hang"]
        return Experimenter(self.subject, self.runner, hanging, self._beyond_operands(group.key for group in groups))

    def explain(self, groups: Sequence[Group], *, measures: bool) -> list[Group]:
        """Cuts the groups of the whole check up by their causes. If it `measures` those, they suit a known file."""
        causes = explain(self.experimenter(groups), unexplained(groups), self._classify.known, measures=measures)
        return [held_to_presumed(self.subject, group) for group in split(self.subject.spec, groups, causes)]

    def finish(self, groups: Sequence[Group], causes: Sequence[Cause], deadline: Deadline) -> list[tuple[Key, Finding]]:
        """Shrinks and confirms the simplest failure of each group."""
        self.runner.adapter.deadline = deadline
        sieve = self._beyond_operands(cause.key for cause in causes)
        findings = findings_of(self.runner, groups, causes, self._classify, self._run_again, sieve)
        return [(group.key, finding) for group, finding in zip(groups, findings, strict=True)]
