"""Working out the entries that would accept a run."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from oracle.check.accept.entries import Finished, is_own, outdated
from oracle.check.explain.charting import mended
from oracle.check.explain.laboratory import Laboratory
from oracle.check.group.extent import Evidence, Extent
from oracle.check.group.groups import Group
from oracle.check.group.similar import simplicity, with_suffix
from oracle.check.judge.tally import Tally
from oracle.check.model.known import Entry
from oracle.check.model.results import one_line_source
from oracle.check.start.subject import Subject
from oracle.generate.sampling import by_kind
from oracle.values.cases import base_name, is_single
from oracle.values.forms import SIMPLEST


def narrowed(lab: Laboratory, entry: Entry, groups: Sequence[Group]) -> Entry:
    """Without the operators in which its one mistake has been mended. Several mistakes may need each other to show."""
    if len(entry.mistakes) != 1:
        return entry
    (reach,), failing = entry.mistakes, {group.key.op for group in groups if entry.id in group.entries}
    gone = mended(lab, replace(reach, operators=tuple(op for op in reach.operators if base_name(op) not in failing)))
    left = tuple(op for op in reach.operators if op not in gone)
    return replace(entry, mistakes=(replace(reach, operators=left),)) if left else entry


class Updater:
    """An entry that still accounts for its failures stays as it is, so that the file does not change with the seed."""

    def __init__(self, subject: Subject, tally: Tally, finished: Sequence[Finished], *, is_cut: bool) -> None:
        self._subject, self._skipped, self._is_cut = subject, tally.skipped(), is_cut
        self._finished = sorted(finished, key=lambda each: simplicity(each[1]))

    def entries(self, kept: Sequence[Entry]) -> list[Entry]:
        """`kept` are the known ones that are not fixed."""
        subject, groups = self._subject, [group for group, _ in self._finished]
        # An entry whose own case was not selected accepts more than this run has seen.
        replaced = [entry for entry in outdated(subject, groups) if subject.wants(entry.witness)]
        entries = [self._with_an_example(self._recounted(each, groups)) for each in kept if each not in replaced]
        entries = [self._without_a_wide_pattern(entry) for entry in entries]
        entries += self._of_causes(replaced)
        for group, finding in self._finished:
            if not group.cause and not group.key.known:
                new = self._entry([(group, finding)])
                if old := next((each for each in entries if is_own(each, group)), None):
                    entries[entries.index(old)] = replace(old, only=_union(old.only, new.only))
                else:
                    entries.append(self._recounted(new, groups))
        ids = [entry.id for entry in entries]
        return [
            replace(entry, id=with_suffix(entry.id, f"{entry.case} {at}")) if entry.id in ids[:at] else entry
            for at, entry in enumerate(entries)
        ]

    def _without_a_wide_pattern(self, entry: Entry) -> Entry:
        """Its mistakes stay. What only the pattern accepted gets an entry of its own."""
        is_narrowed = entry.is_wide and entry.mistakes and self._subject.wants(entry.witness)
        return replace(entry, pattern="") if is_narrowed else entry

    def _with_an_example(self, entry: Entry) -> Entry:
        """Another one, if its own is of an operator that has been mended."""
        alike = [(group, finding) for group, finding in self._finished if group.key.bug == entry.id]
        operators = [op for reach in entry.mistakes for op in reach.operators]
        if not alike or not operators or not is_single(entry.witness) or entry.witness.expression.op in operators:
            return entry
        new = self._entry(alike)
        return replace(new, id=entry.id, about=entry.about, note=entry.note, mistakes=entry.mistakes, only={})

    def _of_causes(self, replaced: Sequence[Entry]) -> Iterator[Entry]:
        for alike in by_kind(self._finished, lambda each: each[0].cause):
            accepting = {entry for group, _ in alike for entry in group.entries}
            earlier = [entry for entry in replaced if entry.id in accepting]
            is_new = not all(group.key.known for group, _ in alike)
            was_in_a_pattern = any(
                each.is_wide and each.mistakes and each.id in accepting for each in self._subject.known
            )
            if (cause := alike[0][0].cause) and (earlier or is_new or was_in_a_pattern):
                notes = "\n".join(dict.fromkeys(entry.note for entry in earlier if entry.note))
                entry = replace(
                    self._entry(alike), about=cause.about, note=notes, pattern=cause.pattern, needs=cause.needs
                )
                own = [group for group, _ in alike if group.key.plain == entry.key]
                if cause.mistakes:
                    yield replace(entry, mistakes=cause.mistakes, only={})
                else:
                    yield self._with_grid(entry, own)

    def _entry(self, alike: Sequence[Finished]) -> Entry:
        (group, finding), subject = alike[0], self._subject
        key, evidence = group.key.plain, Evidence()
        for each, _ in alike:
            evidence.add(each.evidence)
        # Limits that were drawn from only some of the failures would make the others look new.
        is_partial = self._is_cut or (key.symptom == "hang" and self._skipped["operator", key.op])
        has_limits = finding.repeatable == "always" and not is_partial and is_single(group.origin.case)
        on_the_grid = group.on_the_grid > 0 and subject.options.has_whole_grid
        return Entry(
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
            only=evidence.extent(on_the_grid=on_the_grid) if has_limits else {},
        )

    def _recounted(self, entry: Entry, groups: Sequence[Group]) -> Entry:
        own = [group for group in groups if is_own(entry, group)]
        return self._with_grid(entry, own) if own and not entry.mistakes else entry

    def _with_grid(self, entry: Entry, own: Sequence[Group]) -> Entry:
        """Only a run of the operator's whole grid can count it. Where cases crash or hang, not all of them are run."""
        subject, options = self._subject, self._subject.options
        is_whole = options.has_whole_grid and not options.types and not any(":" in op for op in subject.ops or ())
        if (
            self._is_cut
            or not all(group.is_whole for group in own)
            or self._skipped["operator", entry.op]
            or entry.symptom in ("crash", "hang", "compile failure")
            or entry.op not in subject.spec.operators
        ):
            return entry
        failing = sum(group.on_the_grid for group in own)
        return replace(entry, grid=failing) if is_whole and (failing or entry.form == SIMPLEST.name) else entry


def _union(old: Extent, new: Extent) -> dict[str, tuple[str, ...]]:
    return {name: tuple(sorted({*old[name], *new[name]})) for name in old if name in new}
