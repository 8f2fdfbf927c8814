"""Working out the entries that would accept a run."""

from collections.abc import Sequence

from msgspec.structs import replace

from oracle.check.accept.entries import is_own, outdated
from oracle.check.explain.extent import Evidence
from oracle.check.group.groups import Group
from oracle.check.group.similar import simplicity, with_suffix
from oracle.check.judge.tally import Tally
from oracle.check.model.known import Entry
from oracle.check.model.results import Finding, one_line_source
from oracle.check.start.subject import Subject
from oracle.generate.sampling import by_kind
from oracle.values.cases import is_single
from oracle.values.forms import SIMPLEST

_Findings = Sequence[tuple[Group, Finding]]


class Updater:
    """Makes a run's entries. One that still explains its failures stays, so the file does not change with the seed."""

    def __init__(self, subject: Subject, tally: Tally, findings: _Findings, *, is_cut: bool) -> None:
        self._subject, self._skipped, self._is_cut = subject, tally.skipped(), is_cut
        self._findings = sorted(findings, key=lambda each: simplicity(each[1]))
        self._groups = [group for group, _ in self._findings]

    def entries(self, kept: Sequence[Entry]) -> list[Entry]:
        """Those that are `kept` of the known ones, and one for each new cause."""
        # An entry whose own case was not selected accepts more than this run has seen.
        replaced = [entry for entry in outdated(self._subject, self._groups) if self._subject.wants(entry.witness)]
        entries = [self._refreshed(entry) for entry in kept if entry not in replaced]
        for alike in by_kind(self._findings, lambda each: each[0].cause or each[0].key):
            groups = [group for group, _ in alike]
            earlier = [entry for entry in replaced if any(entry.id in group.entries for group in groups)]
            if not earlier and all(group.key.known for group in groups):
                continue
            new = replace(self._entry(alike), note="\n".join(dict.fromkeys(each.note for each in earlier if each.note)))
            if new.is_presumed and (old := next((each for each in entries if is_own(each, groups[0])), None)):
                only = {
                    name: tuple(sorted({*old.only[name], *new.only[name]})) for name in old.only if name in new.only
                }
                entries[entries.index(old)] = replace(old, only=only)
            else:
                own = self._groups if new.is_presumed else groups
                entries.append(self._with_grid(new, [group for group in own if group.key.plain == new.key]))
        ids = [entry.id for entry in entries]
        return [
            replace(entry, id=with_suffix(entry.id, f"{entry.case} {at}")) if entry.id in ids[:at] else entry
            for at, entry in enumerate(entries)
        ]

    def _refreshed(self, entry: Entry) -> Entry:
        """The entry with today's count of the grid, and with another example if its operator has been mended."""
        alike = [(group, finding) for group, finding in self._findings if group.key.cause == entry.id]
        operators = [op for scope in entry.mistakes for op in scope.operators]
        if alike and operators and is_single(entry.witness) and entry.witness.expression.op not in operators:
            return replace(self._entry(alike), id=entry.id, note=entry.note, mistakes=entry.mistakes)
        own = [group for group in self._groups if is_own(entry, group)]
        return self._with_grid(entry, own) if own else entry

    def _entry(self, alike: _Findings) -> Entry:
        """The entry for the findings of one cause, of which the first is the example."""
        (group, finding), subject = alike[0], self._subject
        key, evidence = group.key.plain, Evidence()
        for each, _ in alike:
            evidence.add(each.evidence)
        # Limits that were drawn from only some of the failures would make the others look new.
        is_partial = self._is_cut or (key.symptom == "hang" and self._skipped["operator", key.op])
        has_limits = finding.repeatable == "always" and not is_partial and is_single(group.origin.case)
        on_the_grid = group.on_the_grid > 0 and subject.options.has_whole_grid
        entry = Entry(
            id=key.identify(subject.implementation.label, subject.spec),
            implementation=subject.implementation.label,
            spec=subject.spec.name,
            form=key.form,
            op=key.op,
            symptom=key.symptom,
            detail=key.detail,
            source=one_line_source(finding),
            case=finding.case,
            expected=finding.expected,
            observed=finding.observed,
            only=evidence.extent(on_the_grid=on_the_grid) if has_limits else {},
        )
        return entry.stating(group.cause) if group.cause else entry

    def _with_grid(self, entry: Entry, own: Sequence[Group]) -> Entry:
        """The entry with the number of cases of the grid that fail in those groups, if the whole grid was run."""
        subject, options = self._subject, self._subject.options
        is_whole = options.has_whole_grid and not options.types and not any(":" in op for op in subject.ops or ())
        if (
            entry.mistakes
            or self._is_cut
            or not all(group.is_whole for group in own)
            or self._skipped["operator", entry.op]
            # Where cases crash or hang, not all of them are run.
            or entry.symptom in ("crash", "hang", "compile failure")
            or entry.op not in subject.spec.operators
        ):
            return entry
        failing = sum(group.on_the_grid for group in own)
        return replace(entry, grid=failing) if is_whole and (failing or entry.form == SIMPLEST.name) else entry
