"""Cutting groups up, so that the failures of each have one cause."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from oracle.check.explain.scopes import can_be_explained
from oracle.check.group.groups import Group, SampledFailure, group_of
from oracle.check.kinds.scorecard import rules_broken
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Failure
from oracle.generate.sampling import by_kind, spread
from oracle.spec import Spec
from oracle.values import Case

_SPARES = 3


def unexplained(groups: Iterable[Group]) -> list[Failure]:
    """The failures for which no known entry states a cause."""
    open_groups = (group for group in groups if not group.key.cause and can_be_explained(group.origin))
    failures = (sample.failure._replace(weight=1) for group in open_groups for sample in _samples(group))
    return list({failure.case: failure for failure in failures}.values())


def split(spec: Spec, groups: Iterable[Group], causes: Mapping[Case, Cause]) -> list[Group]:
    return [replace(part, samples={}) for group in groups for part in _parts(spec, group, causes)]


def _samples(group: Group) -> list[SampledFailure]:
    """The group's samples in a fixed order. The origin is among them, if only with no weight."""
    origin = SampledFailure(group.origin._replace(weight=0), group.unit)
    return [sample for _, sample in sorted(({group.origin.case: origin} | group.samples).items(), key=repr)]


def _parts(spec: Spec, group: Group, causes: Mapping[Case, Cause]) -> Iterator[Group]:
    if group.key.cause or not can_be_explained(group.origin):
        yield group
        return
    parts = sorted(by_kind(_samples(group), lambda sample: causes.get(sample.failure.case)), key=len, reverse=True)
    unsampled = group.count - sum(sample.failure.weight for sample in group.samples.values())
    sampled = {rule for each in parts for sample in each for rule in rules_broken(spec, sample.failure)}
    for at, samples in enumerate(parts):
        cause, part = causes.get(samples[0].failure.case), group
        if len(parts) > 1:
            part = replace(group_of(spec, group.key, samples), entries=group.entries, is_whole=not unsampled)
            # What was not sampled is most likely of the commonest cause, but may be of any.
            part.count += 0 if at else unsampled
            part.evidence = group.evidence if unsampled else part.evidence
            part.breaks |= group.breaks - sampled if not at else set()
        spares = tuple(sample.failure for sample in spread(samples, _SPARES))
        yield replace(part, key=group.key._replace(cause=cause.name if cause else ""), cause=cause, spares=spares)
