"""Holding a run against its known entries, and working out the entries that would accept it."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from oracle.check.group.extent import Extent
from oracle.check.group.groups import Group
from oracle.check.judge.tally import Tally
from oracle.check.kinds import fails
from oracle.check.model.known import Entry
from oracle.check.model.results import Finding, one_line_source
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.values.forms import SIMPLEST

Finished = tuple[Group, Finding]


def flag_growth(subject: Subject, finished: Sequence[Finished]) -> list[Finding]:
    """The grid is the same under every seed. If more of it fails than was accepted, there is another bug."""
    accepted = {entry.key: entry.grid for entry in subject.known}
    explained = {group.key._replace(beyond=False) for group, _ in finished if group.key.beyond}
    findings = []
    for group, finding in finished:
        before = accepted.get(group.key)
        if finding.known and before is not None and group.on_the_grid > before and group.key not in explained:
            hint = f"this one is known, but {group.on_the_grid} cases of the grid fail like it now, and {before} did"
            finding = replace(finding, known=False, hint=hint)
        findings.append(finding)
    return findings


def fixed_entries(subject: Subject, adapter: Adapter, groups: Iterable[Group]) -> list[Entry]:
    """Those that accept no failure of this run, and whose own case was asked again and is right."""
    failing = {entry for group in groups for entry in group.entries}
    failing_keys = {group.key._replace(beyond=False) for group in groups if group.key.beyond}
    fixed = []
    for entry in subject.known:
        case = entry.witness
        if entry.id not in failing and subject.wants(case) and (question := subject.question(case)):
            answer = adapter.confirm(question)
            is_answered = answer.kind not in ("skipped", "unsupported")
            if is_answered and (not fails(subject.spec, question, answer) or entry.key in failing_keys):
                fixed.append(entry)
    return fixed


def updated_entries(
    subject: Subject, tally: Tally, finished: Sequence[Finished], fixed: Sequence[Entry], *, is_cut: bool
) -> list[Entry]:
    """An entry that still accounts for its failures stays as it is, so that the file does not change with the seed."""
    entries = {entry.key: entry for entry in subject.known if entry not in fixed}
    grids = dict.fromkeys((group.key._replace(beyond=False) for group, _ in finished), 0)
    for group, finding in finished:
        key = group.key._replace(beyond=False)
        grids[key] += group.on_the_grid
        if finding.known:
            continue
        on_the_grid = group.on_the_grid > 0 and subject.options.effort >= 1
        extent, old = group.evidence.extent(on_the_grid=on_the_grid), entries.get(key)
        # Limits that were drawn from only some of the failures would make the others look new.
        if is_cut or (key.symptom == "hang" and tally.skipped["operator", key.op]):
            extent = {}
        if old:
            entries[key] = replace(old, only=_union(old.only, extent)) if group.key.beyond else old
            continue
        entries[key] = Entry(
            id=key.identify(subject.implementation.label, subject.spec),
            implementation=subject.implementation.label,
            spec=subject.spec.name,
            form=key.form,
            op=key.op,
            symptom=key.symptom,
            cause=key.cause,
            source=one_line_source(finding),
            case=finding.case,
            expected=finding.expected,
            observed=finding.observed,
            only=extent if finding.repeatable == "always" else {},
        )
    return [_with_grid(subject, tally, entry, None if is_cut else grids.get(key)) for key, entry in entries.items()]


def _with_grid(subject: Subject, tally: Tally, entry: Entry, failing: int | None) -> Entry:
    """Only a run of the operator's whole grid can count it. Where cases crash or hang, not all of them are run."""
    options = subject.options
    is_whole = options.effort >= 1 and not options.types and not any(":" in op for op in subject.ops or ())
    if (
        failing is None
        or tally.skipped["operator", entry.op]
        or entry.symptom in ("crash", "hang", "compile failure")
        or entry.op not in subject.spec.operators
    ):
        return entry
    return replace(entry, grid=failing) if is_whole and (failing or entry.form == SIMPLEST.name) else entry


def _union(old: Extent, new: Extent) -> dict[str, tuple[str, ...]]:
    return {name: tuple(sorted({*old[name], *new[name]})) for name in old if name in new}
