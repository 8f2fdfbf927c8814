"""A whole check: implementations in, a report out."""

import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from oracle.check import plan
from oracle.check.findings import finding_of, finish
from oracle.check.groups import Group, Harvest, run_unit
from oracle.check.known.accepting import Finished, fixed_entries, flag_growth, updated_entries
from oracle.check.known.entries import Entry
from oracle.check.options import Options
from oracle.check.results import Finding, Report, Run, Skipped
from oracle.check.selection import select
from oracle.check.subject import Bench, Subject, prepare
from oracle.check.summary import run_of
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
    known: list[Entry]


def run_check(
    implementations: Sequence[Implementation],
    options: Options,
    *,
    named: bool = True,
    known: Sequence[Entry] = (),
    listener: Listener | None = None,
) -> Checked:
    """A KeyboardInterrupt ends the check early, with a report that is marked as incomplete."""
    began, listener = time.monotonic(), listener or Listener()
    subjects, skipped = select(implementations, options, known, named=named)
    runs: list[Run] = []
    entries, complete = list(known), True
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
                try:
                    one.run()
                finally:
                    runs.append(one.result())
                    listener.finished(runs[-1], time.monotonic() - one.began)
                entries = [entry for entry in entries if entry not in subject.known] + one.entries()
        except KeyboardInterrupt:
            complete = False
    report = Report(
        format=1,
        seed=str(options.seed),
        runs=tuple(runs),
        skipped=tuple(skipped),
        complete=complete and not any(run.error for run in runs),
        shard="{}/{}".format(*options.shard),
        selection=options.selection(),
    )
    return Checked(report, entries)


def _prepared(subjects: Iterable[Subject], workers: Workers, skipped: list[Skipped] | None) -> Iterator[Subject]:
    for subject in subjects:
        try:
            yield prepare(subject, workers.scratch)
        except BrokenImplementationError as error:
            if skipped is None:
                raise
            name = subject.implementation.name
            skipped.append(Skipped(name, str(error).removeprefix(f"{name} ")))


class _OneRun:
    def __init__(self, bench: Bench, workers: Workers, listener: Listener, seconds: float | None) -> None:
        self.began = time.monotonic()
        self._bench, self._workers, self._listener, self._seconds = bench, workers, listener, seconds
        self._harvest = Harvest()
        self._findings: dict[str, Finding] = {}
        self._fixed: list[Entry] = []
        self._notes: list[str] = []
        self._error = ""

    def run(self) -> None:
        try:
            self._judge()
            groups = sorted(self._harvest.groups.values(), key=lambda group: group.key)
            parts = max(min(self._workers.jobs, len(groups) // 2), -(-len(groups) // _GROUPS_A_TASK))
            for findings in self._workers.map(finish, self._bench, [groups[at::parts] for at in range(parts)]):
                self._findings.update((finding.id, finding) for finding in findings)
            self._fixed = fixed_entries(self._bench, groups)
        except OracleError as error:
            self._error = str(error)
        except KeyboardInterrupt:
            self._error = INTERRUPTED
            raise

    def _judge(self) -> None:
        planned, name = plan.units(self._bench), self._bench.subject.implementation.name
        self._listener.advanced(name, 0, self._harvest)
        done = 0
        for done, harvest in enumerate(self._workers.map(run_unit, self._bench, self._in_time(planned)), 1):
            self._harvest.add(harvest)
            share = (time.monotonic() - self.began) / self._seconds if self._seconds else done / len(planned)
            self._listener.advanced(name, min(share, 1), self._harvest)
        if done < len(planned):
            self._notes.append(f"the time ran out after {done} of the {len(planned)} parts of a default check")

    def _in_time(self, planned: list[plan.Unit]) -> Iterator[plan.Unit]:
        if self._seconds is None:
            yield from planned
            return
        for at, unit in enumerate(chain(planned, plan.campaign(self._bench))):
            if at > 1 and time.monotonic() - self.began >= self._seconds:
                return
            yield unit

    def _finished(self) -> list[Finished]:
        """After an interruption, a group that was not yet shrunk still makes a finding."""
        return [(group, self._finding(group)) for group in self._harvest.groups.values()]

    def _finding(self, group: Group) -> Finding:
        id = group.key.identify(self._bench.subject.implementation.label, self._bench.spec)
        return self._findings.get(id) or finding_of(self._bench, group, group.origin, "unconfirmed")

    def result(self) -> Run:
        findings = flag_growth(self._bench.subject, self._finished())
        fixed = [f"{entry.id}: {entry.source or entry.case}" for entry in self._fixed]
        return run_of(self._bench, self._harvest.tally, findings, fixed=fixed, notes=self._notes, error=self._error)

    def entries(self) -> list[Entry]:
        return updated_entries(self._bench.subject, self._finished(), self._fixed)
