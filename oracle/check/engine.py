"""The steps of a check that one worker takes, for one implementation."""

from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from oracle.check.accept.matching import classify
from oracle.check.explain.explaining import explain
from oracle.check.explain.laboratory import Laboratory
from oracle.check.group.findings import findings_of
from oracle.check.group.groups import Group, Totals, group_failures
from oracle.check.group.splitting import split, unexplained
from oracle.check.judge.declines import Declines
from oracle.check.judge.judging import Judge
from oracle.check.judge.ledger import Ledger
from oracle.check.model.bugs import Cause
from oracle.check.model.failures import Key
from oracle.check.model.results import Finding
from oracle.check.model.units import FIRST, Unit
from oracle.check.plan.planner import Planner
from oracle.check.run import open_runner
from oracle.check.shrink.reduce import reduce
from oracle.check.start.subject import Subject
from oracle.values.cases import operators


class Engine:
    def __init__(self, subject: Subject, scratch: Path) -> None:
        self.subject = subject
        self.planner = Planner(subject)
        self.runner = open_runner(subject, scratch)
        self.declines = Declines(subject, self.planner.scope, self.runner.adapter)
        self._classify = partial(classify, subject.spec, subject.known)
        self._run_again = cache(self.run_unit)

    def run_unit(self, unit: Unit, deadline: float | None = None) -> Totals:
        """Makes the unit's cases, judges the answers, cuts the failures down, and groups them."""
        spec, options = self.subject.spec, self.subject.options
        ledger = Ledger(spec, unit, looks_inside=bool(options.ops or options.types))
        judge = Judge(self.runner, unit, ledger, deadline)
        judge.run(self.planner.work(unit))
        tally = ledger.tally
        tally.phases["grid" if unit.phase == FIRST else unit.phase] = tally.checked
        failures = reduce(self.runner, ledger.failures) + self.declines.failures(tally, judge.declined)
        tally.forget_shapes()
        groups = group_failures(spec, unit, failures, self._classify, has_whole_grid=options.effort >= 1)
        return Totals(tally, groups, done=int(not unit.turn and not judge.ran_out_of_time))

    def laboratory(self, groups: Sequence[Group]) -> Laboratory:
        hanging = [group.origin.case for group in groups if group.origin.observed.kind == "hang"]
        return Laboratory(self.subject, self.runner, {op for case in hanging for op in operators(case.expression)})

    def explain(self, groups: Sequence[Group], *, charts: bool) -> list[Group]:
        """Cuts the groups of the whole check up by their causes. With `charts`, those are fit for a known file."""
        subject, lab = self.subject, self.laboratory(groups)
        known = [reach for entry in subject.known for reach in entry.mistakes]
        return split(subject.spec, groups, explain(lab, unexplained(groups), known, charts=charts))

    def finish(self, groups: Sequence[Group], causes: Sequence[Cause]) -> list[tuple[Key, Finding]]:
        """Shrinks and confirms the simplest failure of each group."""
        findings = findings_of(self.runner, groups, causes, self._classify, self._run_again)
        return [(group.key, finding) for group, finding in zip(groups, findings, strict=True)]
