"""Laying the failures of a check to their causes: first to mistakes that predict them, and the rest to patterns."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from oracle.check.explain import words
from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.likeness import has_pattern
from oracle.check.explain.reaches import loosened, reaches_of, slips_in
from oracle.check.explain.surveying import surveyed
from oracle.check.explain.theories import theories
from oracle.check.explain.widening import patterns_of
from oracle.check.kinds import kind_of
from oracle.check.model.causes import Cause, Reach
from oracle.check.model.failures import Failure
from oracle.check.model.patterns import read_pattern
from oracle.generate.sampling import by_kind
from oracle.spec import Spec
from oracle.values import FORMS

_ROUNDS = 3
_PATTERNS_A_ROUND = 40


class Explained(NamedTuple):
    """The simplest failure comes first."""

    cause: Cause
    failures: list[Failure]


def can_be_explained(failure: Failure) -> bool:
    """Hangs and declined cases are not cut down, and a machine's runner finds the causes of its programs."""
    return FORMS[failure.case.form].kind == "expression" and failure.observed.kind not in ("hang", "unsupported")


def explain(lab: Laboratory, failures: Iterable[Failure], known: Sequence[Reach], *, surveys: bool) -> list[Explained]:
    """Failures for which no cause is found are left out. With `surveys`, the causes are fit for a known file."""
    spec = lab.spec
    places = {each: at for at, each in enumerate(sorted(failures, key=lambda each: _rank(spec, each)))}
    found = []
    for theory in (every := theories(lab, _alike(spec, places))):
        reaches = surveyed(lab, theory, len(every)) if surveys else reaches_of(spec, theory.sightings)
        ordered = sorted(theory.failures, key=places.__getitem__)
        about = words.of_mistakes(spec, theory.names, reaches_of(spec, theory.sightings), ordered[0].case.form)
        name = " in ".join(filter(None, [" and ".join(theory.names), theory.area]))
        found.append(Explained(Cause(name=name, about=about, mistakes=reaches), ordered))
    taken = {failure for each in found for failure in each.failures}
    reaches = (*known, *(loosened(spec, reach) for each in found for reach in each.cause.mistakes))
    return [*found, *_by_patterns(lab, [each for each in places if each not in taken], reaches)]


def _rank(spec: Spec, failure: Failure) -> tuple[object, ...]:
    return kind_of(failure.case.form).complexity(spec, failure.case)


def _alike(spec: Spec, failures: Iterable[Failure]) -> list[list[Failure]]:
    return by_kind(failures, lambda each: kind_of(each.case.form).key(spec, each))


def _by_patterns(lab: Laboratory, pending: list[Failure], reaches: Sequence[Reach]) -> Iterator[Explained]:
    spec = lab.spec
    for _ in range(_ROUNDS):
        groups = _alike(spec, pending)[:_PATTERNS_A_ROUND]
        patterns = patterns_of(lab, [group[0] for group in groups], lambda each: bool(slips_in(spec, reaches, each)))
        left = dict.fromkeys(pending)
        for group, pattern in zip(groups, patterns, strict=True):
            key = kind_of(group[0].case.form).key(spec, group[0])
            if pattern is None:
                left = {each: None for each in left if each not in group}
            elif group[0] in left:
                alike = [each for each in left if has_pattern(spec, pattern, key.form, key.symptom, each)]
                about = words.of_pattern(spec, pattern, key.form, key.symptom)
                cause = Cause(name=f"{key.symptom} of {pattern} in {key.form}", about=about, pattern=str(pattern))
                yield Explained(cause, list(dict.fromkeys([group[0], *alike])))
                left = dict.fromkeys(left.keys() - {group[0], *alike})
        pending = [each for each in pending if each in left]


def is_of(spec: Spec, cause: Cause | None, causes: Sequence[Cause], origin: Failure, failure: Failure) -> bool:
    """Whether a failure that was shrunk from `origin` still has its cause, which is one of the `causes` or none."""
    if cause and cause.mistakes:
        return bool(slips_in(spec, [loosened(spec, reach) for reach in cause.mistakes], failure))
    if slips_in(spec, [reach for each in causes for reach in each.mistakes], failure):
        return False
    if cause is None:
        return True
    key, pattern = kind_of(origin.case.form).key(spec, origin), read_pattern(cause.pattern)
    return has_pattern(spec, pattern, key.form, key.symptom, failure)
