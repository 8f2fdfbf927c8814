"""A whole check: implementations in, a report out."""

import time
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check.accept.entries import Review, held_to_entries, narrowed, review
from oracle.check.accept.pins import changes, mended, updated_pin
from oracle.check.accept.updating import Updater
from oracle.check.conclude.coverage import concluded, miscount
from oracle.check.conclude.siblings import Siblings
from oracle.check.conclude.summary import excuses, exhaustive_coverage, notes_on, run_of, wanted_parts
from oracle.check.engine import Engine
from oracle.check.group.faults import fault_finding
from oracle.check.group.findings import finding_of, provisional
from oracle.check.group.groups import Group, Totals
from oracle.check.kinds.scorecard import Counted
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Key
from oracle.check.model.features import Support
from oracle.check.model.known import NOTHING_KNOWN, KnownFile
from oracle.check.model.options import Options
from oracle.check.model.results import Finding, Report, Run, Skipped, report_of
from oracle.check.model.units import ALWAYS_RUN, Unit
from oracle.check.plan.schedule import by_urgency, campaign
from oracle.check.run.workers import Workers
from oracle.check.start.preparing import prepare
from oracle.check.start.references import with_reference, with_table
from oracle.check.start.selection import select, with_stored
from oracle.check.start.streaming import with_stream
from oracle.check.start.subject import Subject
from oracle.drive.deadline import NO_DEADLINE, UNSETTLED, Deadline
from oracle.drive.manifests.implementation import Implementation
from oracle.errors import BrokenImplementationError, HangingEmulatorError, OracleError

INTERRUPTED = "it was interrupted"
_GROUPS_A_TASK = 12
_UNFINISHED = "the time ran out before all failures were explained and shrunk, so one bug may show as several findings"
_ODD_ENDING = "a program answered all its cases, and then did not end well: {}"


class Listener:
    """Is told how a check goes. `share` runs from 0 to 1."""

    def learning(self, step: str) -> None:
        """Is told what is being learnt from the reference."""

    def discovering(self, name: str, step: str) -> None:
        """Is told what is being found out about an implementation before its run."""

    def started(self, implementation: Implementation) -> None:
        """Is called before a run, with the rungs that were chosen for the implementation and what it lacks."""

    def advanced(self, name: str, share: float, totals: Totals) -> None:
        pass

    def found(self, name: str, finding: Finding) -> None:
        """Is called for the first failure of each key that no known entry accepts.

        The finding is provisional: it is cut down, but has no cause, and is neither shrunk nor confirmed.
        """

    def finished(self, run: Run, seconds: float) -> None:
        pass


class Checked(NamedTuple):
    """The outcome of a check. `known` is what the known file must hold to accept this check."""

    report: Report
    known: KnownFile


def run_check(
    implementations: Sequence[Implementation],
    options: Options,
    *,
    named: bool = True,
    known: KnownFile | None = None,
    updating: bool = False,
    may_update: bool = False,
    listener: Listener | None = None,
) -> Checked:
    """Checks each implementation. A KeyboardInterrupt ends the check early, with a report that is marked as incomplete.

    The resulting known file takes further experiments. They are made only if the caller is `updating`, or `may_update`.
    """
    listener = listener or Listener()
    implementations, options = with_table(implementations, options, listener.learning)
    subjects, skipped = select(implementations, options, known or NOTHING_KNOWN, named=named)
    runs: list[Run] = []
    # What one shard lacks, another may have.
    joins = bool(options.variants or options.targets) and options.shard[1] == 1
    accepting, complete = known or NOTHING_KNOWN, True
    with Workers(options.jobs, options.scheduler, options.keep) as workers:
        try:
            ready = list(_prepared(subjects, workers, accepting, skipped, listener, named=named))
            siblings = Siblings(ready, workers.scratch, joins=joins)
            for subject, seconds in zip(ready, _shares(options.seconds, len(ready)), strict=True):
                listener.started(subject.implementation)
                one = _OneRun(subject, workers, listener, seconds)
                if known and not subject.pin and not updating:
                    one.notes.append(_unpinned(known, subject))
                try:
                    one.run(updating=updating, measures=updating or may_update)
                finally:
                    runs.append(one.result())
                    seconds_taken = time.monotonic() - one.began
                    try:
                        runs[-1] = one.beside(siblings, runs[-1])
                    finally:
                        listener.finished(runs[-1], seconds_taken)
                accepting = one.accepted_by(accepting)
            runs = list(map(siblings.with_shared, runs))
        except KeyboardInterrupt:
            complete = False
    report = report_of(
        runs,
        seed=str(options.seed),
        skipped=tuple(skipped),
        complete=complete,
        shard="{}/{}".format(*options.shard),
        selection=options.selection(),
    )
    return Checked(report, accepting)


def _shares(seconds: float | None, count: int) -> Iterator[float | None]:
    """The seconds for each of so many runs: an even part of what is left, but at least half of its due."""
    began = time.monotonic()
    for left in range(count, 0, -1):
        yield None if seconds is None else max((began + seconds - time.monotonic()) / left, seconds / count / 2)


def _prepared(
    subjects: Iterable[Subject],
    workers: Workers,
    known: KnownFile,
    skipped: list[Skipped],
    listener: Listener,
    *,
    named: bool,
) -> Iterator[Subject]:
    """The subjects that start. Any other that was neither asked for by name nor pinned is added to `skipped`."""
    hanging = set()
    for subject in subjects:
        implementation = subject.implementation
        try:
            if implementation.runner in hanging:
                raise HangingEmulatorError(f"{implementation.name} hangs in the emulator {implementation.runner[0]}")
            ready = prepare(subject, workers.scratch, tell=partial(listener.discovering, implementation.name))
            ready = with_stream(ready, workers.scratch)
            ready = with_reference(ready, workers.scratch)
            yield ready if ready.spec.name == subject.spec.name else with_stored(ready, known)
        except BrokenImplementationError as error:
            if (named and not implementation.choice.is_optional) or subject.pin:
                raise
            if isinstance(error, HangingEmulatorError):
                hanging.add(implementation.runner)
            skipped.append(Skipped(implementation.name, str(error).removeprefix(f"{implementation.name} ")))


def _unpinned(known: KnownFile, subject: Subject) -> str:
    tables = [pin.spec for pin in known.pins if pin.implementation == subject.implementation.label]
    where = f" on {subject.spec.name}, only on {', '.join(tables)}" if tables else ""
    return f"the known file pins no parameters or operators for it{where}; --update-known adds them"


class _OneRun:
    """The check of one implementation. Its workers each have an engine like the one here."""

    def __init__(self, subject: Subject, workers: Workers, listener: Listener, seconds: float | None) -> None:
        self.began = time.monotonic()
        self.notes: list[str] = []
        self._subject, self._engine = subject, Engine(subject, workers.scratch)
        self._workers, self._listener, self._seconds = workers, listener, seconds
        self._deadline = NO_DEADLINE if seconds is None else Deadline(time.time() + seconds)
        self._totals = Totals()
        self._explained: list[Group] | None = None
        self._findings: dict[Key, Finding] = {}
        self._review = Review(list(subject.known))
        self._support = Support()
        self._changes: list[Finding] = []
        self._faults = [fault_finding(subject, fault, None) for fault in subject.faults]
        self._is_cut = False
        self._error = ""

    def run(self, *, updating: bool, measures: bool) -> None:
        try:
            self._shrink_faults()
            self._run_units()
            # A known file is made with all the experiments that it takes.
            deadline = NO_DEADLINE if updating else self._deadline.with_grace(self._subject.options.grace)
            self._engine.runner.adapter.deadline = deadline
            self._explained = self._engine.explain(self._groups, measures=measures)
            self._finish_groups(deadline)
            if deadline.is_cut_off and any(not finding.known for finding in self._findings.values()):
                self.notes.append(_UNFINISHED)
            self._engine.runner.adapter.deadline = Deadline(deadline.due)
            self._compare_with_known(updating=updating, measures=measures)
        except OracleError as error:
            self._error = str(error)
        except KeyboardInterrupt:
            self._error = INTERRUPTED
            raise

    def _shrink_faults(self) -> None:
        """The faults that discovery met are the first findings. The time that they take is not the check's."""
        subject = self._subject
        for at, fault in enumerate(subject.faults):
            if not self._faults[at].known:
                self._listener.discovering(subject.implementation.name, "the smallest program with a fault that it met")
                self._faults[at] = fault_finding(subject, fault, self._workers.scratch)
                self._listener.found(subject.implementation.name, self._faults[at])
        if subject.faults and self._seconds is not None:
            self._deadline = Deadline(time.time() + self._seconds)

    def _run_units(self) -> None:
        planned, name, totals = self._engine.planner.units(), self._subject.implementation.name, self._totals
        self._listener.advanced(name, 0, totals)
        # However long the first cases take, one unit more is begun.
        timed = (unit for unit in by_urgency(planned) if unit.phase not in ALWAYS_RUN)
        owed = None if self._subject.options.first_look else next(timed, None)
        run_unit = partial(Engine.run_unit, deadline=self._deadline, owed=owed)
        for more in self._workers.map(run_unit, self._engine, self._in_time(planned, owed)):
            fresh = [group for key, group in more.groups.items() if not key.known and key not in totals.groups]
            for group in sorted(fresh, key=lambda group: group.key):
                self._listener.found(name, provisional(self._engine.runner, group))
            totals.add(more)
            share = (time.monotonic() - self.began) / self._seconds if self._seconds else totals.done / len(planned)
            self._listener.advanced(name, min(share, 1), totals)
        self._is_cut = totals.done < len(planned)
        if self._is_cut:
            self.notes.append(f"the time ran out after {totals.done} of the {len(planned)} parts of a default check")
        self.notes += (_ODD_ENDING.format(ending) for ending in sorted(totals.odd_endings))

    def _in_time(self, planned: list[Unit], owed: Unit | None) -> Iterator[Unit]:
        if self._seconds is None:
            yield from planned
            return
        for unit in chain(by_urgency(planned), campaign(self._engine.planner.scope)):
            if unit.phase not in ALWAYS_RUN and unit != owed and self._deadline.is_due:
                return
            yield unit

    @property
    def _groups(self) -> list[Group]:
        """The groups so far, cut up by their causes once those are known."""
        groups = self._totals.groups.values() if self._explained is None else self._explained
        return sorted(groups, key=lambda group: group.key)

    @property
    def _causes(self) -> list[Cause]:
        return list(dict.fromkeys(group.cause for group in self._groups if group.cause))

    def _finish_groups(self, deadline: Deadline) -> None:
        groups = self._groups
        finish = partial(Engine.finish, causes=self._causes, deadline=deadline)
        parts = max(min(self._workers.jobs, len(groups) // 2), -(-len(groups) // _GROUPS_A_TASK))
        for findings in self._workers.map(finish, self._engine, [groups[at::parts] for at in range(parts)]):
            self._findings.update(findings)

    def _compare_with_known(self, *, updating: bool, measures: bool) -> None:
        engine, adapter = self._engine, self._engine.runner.adapter
        groups = self._groups
        experimenter = engine.experimenter(groups)
        self._review = review(self._subject, experimenter, groups, updating=updating)
        if measures:
            self._review = self._review._replace(
                kept=[narrowed(experimenter, each, groups) for each in self._review.kept]
            )
        self._support = engine.declines.support(self._totals.tally, engine.planner.first_questions)
        self._changes = list(changes(self._subject, adapter, self._support))

    @cached_property
    def _finished(self) -> list[tuple[Group, Finding]]:
        """Each group with its finding. After an interruption, a group that was not yet shrunk still makes a finding."""
        return [(group, self._finding(group)) for group in self._groups]

    def _finding(self, group: Group) -> Finding:
        return self._findings.get(group.key) or finding_of(self._engine.runner, group, group.origin, "unconfirmed")

    def result(self) -> Run:
        subject, planner, tally = self._subject, self._engine.planner, self._totals.tally
        findings = self._faults + held_to_entries(subject, self._finished) + self._changes
        run = run_of(subject, tally, findings, self._support, wanted_parts(subject, planner.first_questions))
        run = replace(run, exhaustive=exhaustive_coverage(planner.scope, tally))
        counted = Counted(tally.marks, tally.answered, tally.wrong)
        run = replace(run, scorecard=self._engine.runner.scorecard.scores(counted, self._support))
        if self._is_cut and any(each.rows < each.of for each in run.exhaustive):
            self._error = self._error or "--time ended before the exhaustive check was done"
        if self._totals.is_unsettled and not run.new_findings:
            self._error = self._error or f"{UNSETTLED.text}; raise --time"
        if not self._error and (fault := miscount(run)):
            self._error = f"the counts do not add up: {fault}; that is a fault of intoracle, so please report it"
        if self._is_cut and not subject.options.first_look:
            run = replace(run, in_time=self._totals.in_time)
        notes = (*self.notes, *excuses(tally), *self._review.notes, *notes_on(subject, run))
        return concluded(
            replace(run, fixed=(*mended(subject), *self._review.fixed), notes=notes, error=self._error),
            is_shard=subject.is_shard,
        )

    def beside(self, siblings: Siblings, run: Run) -> Run:
        """Its result, compared with the other variants and targets unless it broke off."""
        if self._error:
            return run
        deadline = self._deadline.with_grace(self._subject.options.grace)
        return siblings.compared(self._subject, run, self._causes, deadline)

    def accepted_by(self, known: KnownFile) -> KnownFile:
        """That file, changed so that it accepts this run."""
        subject, tally = self._subject, self._totals.tally
        entries = Updater(subject, tally, self._finished, is_cut=self._is_cut).entries(self._review.kept)
        return known.replacing(entries, updated_pin(subject, self._support))
