"""A whole check: implementations in, a report out."""

import time
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check import plan
from oracle.check.coverage import concluded
from oracle.check.declines import survey
from oracle.check.findings import finding_of, finish
from oracle.check.groups import Group, Harvest, run_unit
from oracle.check.known.accepting import Finished, fixed_entries, flag_growth, updated_entries
from oracle.check.known.entries import NOTHING_KNOWN, Entry, KnownFile
from oracle.check.known.pins import changes, updated_pin
from oracle.check.options import Options
from oracle.check.results import Finding, Report, Run, Skipped, report_of
from oracle.check.selection import select
from oracle.check.signatures import Abilities
from oracle.check.subject import Bench, Subject, prepare
from oracle.check.summary import remarks, run_of, wanted_parts
from oracle.check.workers import Workers
from oracle.drive.implementation import Implementation
from oracle.errors import BrokenImplementationError, OracleError

INTERRUPTED = "it was interrupted"
_GROUPS_A_TASK = 12


class Listener:
    """Is told how a check goes. `share` runs from 0 to 1."""

    def advanced(self, name: str, share: float, harvest: Harvest) -> None:
        pass

    def finished(self, run: Run, seconds: float) -> None:
        pass


class Checked(NamedTuple):
    """`known` is what the known file must hold to accept this check."""

    report: Report
    known: KnownFile


def run_check(
    implementations: Sequence[Implementation],
    options: Options,
    *,
    named: bool = True,
    known: KnownFile | None = None,
    updating: bool = False,
    listener: Listener | None = None,
) -> Checked:
    """A KeyboardInterrupt ends the check early, with a report that is marked as incomplete."""
    began, listener = time.monotonic(), listener or Listener()
    subjects, skipped = select(implementations, options, known or NOTHING_KNOWN, named=named)
    runs: list[Run] = []
    accepting, complete = known or NOTHING_KNOWN, True
    with Workers(options.jobs, options.scheduler) as workers:
        try:
            ready = list(_prepared(subjects, workers, None if named else skipped))
            for at, subject in enumerate(ready):
                left = (
                    None
                    if options.seconds is None
                    else (began + options.seconds - time.monotonic()) / (len(ready) - at)
                )
                one = _OneRun(Bench(subject, workers.scratch), workers, listener, left)
                if known and not subject.pin and not updating:
                    one.notes.append(_unpinned(known, subject))
                try:
                    one.run()
                finally:
                    runs.append(one.result())
                    listener.finished(runs[-1], time.monotonic() - one.began)
                accepting = one.accepted_by(accepting)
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


def _prepared(subjects: Iterable[Subject], workers: Workers, skipped: list[Skipped] | None) -> Iterator[Subject]:
    for subject in subjects:
        try:
            yield prepare(subject, workers.scratch)
        except BrokenImplementationError as error:
            if skipped is None or subject.pin:
                raise
            name = subject.implementation.name
            skipped.append(Skipped(name, str(error).removeprefix(f"{name} ")))


def _unpinned(known: KnownFile, subject: Subject) -> str:
    tables = [pin.spec for pin in known.pins if pin.implementation == subject.implementation.label]
    where = f" on {subject.spec.name}, only on {', '.join(tables)}" if tables else ""
    return f"the known file pins no parameters or operators for it{where}; --update-known adds them"


class _OneRun:
    def __init__(self, bench: Bench, workers: Workers, listener: Listener, seconds: float | None) -> None:
        self.began = time.monotonic()
        self._bench, self._workers, self._listener, self._seconds = bench, workers, listener, seconds
        self._harvest = Harvest()
        self._findings: dict[str, Finding] = {}
        self._fixed: list[Entry] = []
        self._abilities = Abilities()
        self._changes: list[Finding] = []
        self.notes: list[str] = []
        self._is_cut = False
        self._error = ""

    def run(self) -> None:
        try:
            self._judge()
            groups = sorted(self._harvest.groups.values(), key=lambda group: group.key)
            parts = max(min(self._workers.jobs, len(groups) // 2), -(-len(groups) // _GROUPS_A_TASK))
            for findings in self._workers.map(finish, self._bench, [groups[at::parts] for at in range(parts)]):
                self._findings.update((finding.id, finding) for finding in findings)
            self._fixed = fixed_entries(self._bench, groups)
            self._abilities = survey(self._bench, self._harvest.tally)
            self._changes = list(changes(self._bench, self._abilities))
        except OracleError as error:
            self._error = str(error)
        except KeyboardInterrupt:
            self._error = INTERRUPTED
            raise

    def _judge(self) -> None:
        planned, name = plan.units(self._bench), self._bench.subject.implementation.name
        self._listener.advanced(name, 0, self._harvest)
        deadline = None if self._seconds is None else time.time() + self.began + self._seconds - time.monotonic()
        for harvest in self._workers.map(partial(run_unit, deadline=deadline), self._bench, self._in_time(planned)):
            self._harvest.add(harvest)
            share = (
                (time.monotonic() - self.began) / self._seconds if self._seconds else self._harvest.done / len(planned)
            )
            self._listener.advanced(name, min(share, 1), self._harvest)
        self._is_cut = self._harvest.done < len(planned)
        if self._is_cut:
            self.notes.append(
                f"the time ran out after {self._harvest.done} of the {len(planned)} parts of a default check"
            )

    def _in_time(self, planned: list[plan.Unit]) -> Iterator[plan.Unit]:
        if self._seconds is None:
            yield from planned
            return
        for at, unit in enumerate(chain(plan.by_urgency(planned), plan.campaign(self._bench))):
            if at and unit.phase not in plan.ALWAYS_RUN and time.monotonic() - self.began >= self._seconds:
                return
            yield unit

    @cached_property
    def _finished(self) -> list[Finished]:
        """After an interruption, a group that was not yet shrunk still makes a finding."""
        return [(group, self._finding(group)) for group in self._harvest.groups.values()]

    def _finding(self, group: Group) -> Finding:
        id = group.key.identify(self._bench.subject.implementation.label, self._bench.spec)
        return self._findings.get(id) or finding_of(self._bench, group, group.origin, "unconfirmed")

    def result(self) -> Run:
        bench, subject = self._bench, self._bench.subject
        findings = flag_growth(subject, self._finished) + self._changes
        run = run_of(bench, self._harvest.tally, findings, self._abilities, wanted_parts(bench))
        if self._is_cut and any(each.rows < each.of for each in run.exhaustive):
            self._error = self._error or "--time ended before the exhaustive check was done"
        notes = (*self.notes, *remarks(subject, run))
        fixed = tuple(f"{entry.id}: {entry.source or entry.case}" for entry in self._fixed)
        return concluded(replace(run, fixed=fixed, notes=notes, error=self._error), is_shard=subject.is_shard)

    def accepted_by(self, known: KnownFile) -> KnownFile:
        """That file, changed so that it accepts this run."""
        subject = self._bench.subject
        entries = updated_entries(subject, self._harvest.tally, self._finished, self._fixed, is_cut=self._is_cut)
        return known.replacing(entries, updated_pin(subject, self._abilities))
