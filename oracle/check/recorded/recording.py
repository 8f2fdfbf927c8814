"""The failures among rows, grouped and held to a known file as those of a check are. Nothing can be asked again."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from oracle.check.accept.entries import Classifier, held_to_entries, review
from oracle.check.accept.pins import changes, updated_pin
from oracle.check.accept.updating import Updater
from oracle.check.engine import Engine
from oracle.check.group.findings import finding_of
from oracle.check.group.groups import Group, Totals, group_failures
from oracle.check.judge.tally import Tally
from oracle.check.model.failures import Failure
from oracle.check.model.features import Support
from oracle.check.model.known import NOTHING_KNOWN, Entry, KnownFile, Pin
from oracle.check.model.options import Options
from oracle.check.model.results import Finding
from oracle.check.model.units import Unit
from oracle.check.start.selection import with_stored
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.drive.batching.quarantine import SKIPPED
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Manifest
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.forms import SIMPLEST

ROWS = "rows"
_FAILURES_A_BATCH = 50
# A file has the same rows whenever it is read, as the grid has. So an entry gets limits from however few of them.
_AS_THE_GRID = Unit("grid", SIMPLEST.name)


class Known(NamedTuple):
    """A known file, and the implementation whose entries hold for the rows. With no `name`, one is chosen."""

    file: KnownFile = NOTHING_KNOWN
    name: str = ""
    updating: bool = False


class Held(NamedTuple):
    """The rows' findings under a known file. `accepting` is that file after an update."""

    findings: list[Finding]
    fixed: tuple[str, ...]
    notes: tuple[str, ...]
    accepting: KnownFile


class _Recorded(Adapter):
    def __init__(self, answers: dict[Case, Outcome], spec: Spec) -> None:
        super().__init__(spec)
        self._answers = answers

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        return [self._answers.get(question.case, SKIPPED) for question in questions]


class Recording:
    """Keeps the simplest failure of each kind, samples if it must find causes, and the entries' own rows."""

    def __init__(self, spec: Spec, known: Known) -> None:
        self._spec, self._known = spec, known
        self._owners = sorted({each.implementation for each in _parts(known.file) if each.spec == spec.name})
        is_borrowed = len(self._owners) == 1 and not known.updating
        self._name = known.name or (self._owners[0] if is_borrowed else ROWS)
        self._answers: dict[Case, Outcome] = {}
        entries = self._subject([]).known
        self._classify = Classifier(spec, entries)
        self._examples = {entry.witness for entry in entries}
        self.watched = {case.expression.op for case in self._examples}
        """The operators of whose rows `note` must see all."""
        self.needs_every_failure = bool(entries) or known.updating
        """If not, the simplest failure of each key may stand for the others."""
        self._totals = Totals()
        self._pending: list[Failure] = []
        self._lines: dict[tuple[Case, Outcome], int] = {}

    def note(self, question: Question, observed: Outcome) -> None:
        """Keeps the answer if the row is an entry's example. An entry is fixed only if that row is there and right."""
        if question.case.expression.op in self.watched and question.case in self._examples:
            self._answers[question.case] = observed

    def add(self, failure: Failure, line: int) -> None:
        self._pending.append(failure)
        self._lines.setdefault((failure.case, failure.observed), line)
        if len(self._pending) == _FAILURES_A_BATCH:
            self._group()

    def held(self, tally: Tally, support: Support) -> Held:
        self._group()
        known, subject = self._known, self._subject(tally.forms)
        self._answers.update(self._lines.keys())
        engine = Engine(subject, Path())
        groups = sorted(self._totals.groups.values(), key=lambda group: group.key)
        if known.updating:
            groups = engine.explain(groups, measures=False)
        finished = [(group, self._finding(engine, group)) for group in groups]
        adapter = engine.runner.adapter
        kept, fixed, _ = review(subject, engine.experimenter(groups), groups, updating=known.updating)
        # An entry's `grid` counts the boundary cases of a check, of which a file may have any part.
        findings = held_to_entries(subject, [(replace(group, on_the_grid=0), each) for group, each in finished])
        accepting = known.file
        if known.updating:
            entries = Updater(subject, tally, [_as_steady(*each) for each in finished], is_cut=False).entries(kept)
            accepting = accepting.replacing(entries, updated_pin(subject, support))
        return Held(
            [*findings, *changes(subject, adapter, support)],
            fixed,
            self._notes(),
            accepting,
        )

    def _subject(self, forms: Iterable[str]) -> Subject:
        forms = tuple(dict.fromkeys([SIMPLEST.name, *forms]))
        manifest = Manifest(format=1, name=self._name, forms=forms)
        recorded = Implementation(self._name, self._name, manifest, in_process=partial(_Recorded, self._answers))
        options = Options(settings=self._spec.settings, forms=forms, corpus=False)
        return with_stored(Subject(recorded, self._spec, options), self._known.file)

    def _group(self) -> None:
        groups = group_failures(self._spec, _AS_THE_GRID, self._pending, self._classify, has_whole_grid=True)
        if not self._known.updating:
            groups = {key: replace(group, samples={}) for key, group in groups.items()}
        self._totals.add(Totals(groups=groups))
        self._pending.clear()
        kept = (
            (failure.case, failure.observed)
            for group in self._totals.groups.values()
            for failure in (group.origin, *(sample.failure for sample in group.samples.values()))
        )
        self._lines = {row: self._lines[row] for row in kept}

    def _finding(self, engine: Engine, group: Group) -> Finding:
        finding = finding_of(engine.runner, group, group.origin, "unconfirmed")
        place = f"see line {self._lines[group.origin.case, group.origin.observed]}"
        return structs.replace(finding, hint=f"{place}: {finding.hint}" if finding.hint else place)

    def _notes(self) -> tuple[str, ...]:
        known, table = self._known, self._spec.name
        if known.updating or known.file == NOTHING_KNOWN:
            return ()
        if self._name in self._owners:
            is_plain = known.name or self._name == ROWS
            return () if is_plain else (f"the rows are held to what the known file accepts of {self._name}",)
        way_out = f"--as picks one of {', '.join(self._owners)}" if self._owners else "--update-known adds that"
        return (f"the known file has nothing for {self._name} on {table}; {way_out}",)


def _parts(file: KnownFile) -> list[Entry | Pin]:
    return [*file.findings, *file.pins]


def _as_steady(group: Group, finding: Finding) -> tuple[Group, Finding]:
    """Both as an entry needs them: a row says the same every time, but a file need not have all that a bug spoils."""
    return replace(group, is_whole=False), structs.replace(finding, repeatable="always")
