"""Holding a run against its known entries."""

import dataclasses
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from oracle.check.explain.charting import mended
from oracle.check.explain.laboratory import Laboratory
from oracle.check.group.groups import Group
from oracle.check.kinds import fails, kind_of
from oracle.check.model.facts import facts_of
from oracle.check.model.known import Entry
from oracle.check.model.results import Finding
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.values.cases import is_single

Finished = tuple[Group, Finding]


def is_own(entry: Entry, group: Group) -> bool:
    """Whether the entry's `grid` counts the group's failures."""
    return entry.key == group.key.plain and (group.key.bug == entry.id or not entry.has_a_cause or entry.is_wide)


def is_unlimited(entry: Entry) -> bool:
    """Whether it accepts one operator on any operands."""
    return not entry.mistakes and not entry.only and is_single(entry.witness)


def held_to_entries(subject: Subject, finished: Sequence[Finished]) -> list[Finding]:
    """The findings, in the words of the entries that accept them.

    The grid is the same under every seed. If more of it fails than was accepted, there is another bug.
    """
    entries = {entry.id: entry for entry in subject.known}
    explained = {group.key.plain for group, _ in finished if group.key.beyond}
    findings = []
    for group, finding in finished:
        for entry in (entries[id] for id in sorted(group.entries)):
            if entry.has_a_cause and not entry.is_wide:
                finding = replace(finding, id=entry.id if is_own(entry, group) else finding.id, about=entry.about)
            failing = sum(each.on_the_grid for each, _ in finished if each.key.known and is_own(entry, each))
            if is_own(entry, group) and entry.grid is not None and failing > entry.grid and entry.key not in explained:
                hint = f"this one is known, but {failing} cases of the grid fail like it now, and {entry.grid} did"
                finding = replace(finding, known=False, hint=hint)
        findings.append(finding)
    return findings


def held_to_wide_entries(subject: Subject, group: Group) -> Group:
    """The group as a new one, if only wide entries accept it and it is plainly of a later bug than theirs.

    An entry's example is the simplest failure that it stood for. So it never stood for a simpler one of another cause.
    """
    spec, entries = subject.spec, [entry for entry in subject.known if entry.id in group.entries]
    if not entries or not group.cause or not group.cause.needs or not all(entry.is_wide for entry in entries):
        return group
    for example in (subject.question(entry.witness) for entry in entries):
        if not example or facts_of(spec, *example).issuperset(group.cause.needs):
            return group
        if kind_of(example.case.form).complexity(spec, example.case) <= group.rank:
            return group
    return dataclasses.replace(group, key=group.key._replace(known=False), entries=set())


def outdated(subject: Subject, groups: Iterable[Group]) -> list[Entry]:
    """The entries that state no cause, or a wide one, and for all of whose failures one has now been found."""
    accepted = [(entry, bool(group.cause)) for group in groups for entry in group.entries]
    verdicts = set(accepted)
    return [entry for entry in subject.known if (entry.id, True) in verdicts and (entry.id, False) not in verdicts]


def fixed_entries(subject: Subject, adapter: Adapter, lab: Laboratory, groups: Sequence[Group]) -> list[Entry]:
    """Those that accept no failure of this run, and whose own case was asked again and is right."""
    failing = {entry for group in groups for entry in group.entries}
    failing_keys = {group.key.plain for group in groups if group.key.beyond}
    fixed = []
    for entry in subject.known:
        case = entry.witness
        if entry.id not in failing and subject.wants(case) and (question := subject.question(case)):
            answer = adapter.confirm(question)
            is_answered = answer.kind not in ("skipped", "unsupported")
            if is_answered and (not fails(subject.spec, question, answer) or entry.key in failing_keys):
                fixed.append(entry)
    return [entry for entry in fixed if not _is_left_elsewhere(lab, entry)]


def doubtful(subject: Subject, lab: Laboratory, groups: Sequence[Group]) -> list[Entry]:
    """Those that predict no answers and still accept failures, though their own case is right now."""
    failing = {entry for group in groups for entry in group.entries}
    entries = [entry for entry in subject.known if entry.id in failing and entry.pattern and not entry.mistakes]
    answers = lab.ask(entry.witness for entry in entries)
    return [entry for entry in entries if entry.witness in answers and not answers[entry.witness]]


def _is_left_elsewhere(lab: Laboratory, entry: Entry) -> bool:
    """Its case stands for one of its operators. The others must be seen to be mended too."""
    if len(entry.mistakes) != 1 or (reach := entry.mistakes[0]).nested:
        return False
    others = tuple(op for op in reach.operators if op != entry.witness.expression.op)
    return set(mended(lab, replace(reach, operators=others))) != set(others)
