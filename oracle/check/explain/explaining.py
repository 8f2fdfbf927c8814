"""Laying the failures of a check to their causes: first to mistakes that predict them, and the rest to patterns."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check.explain import words
from oracle.check.explain.charting import charted
from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.likeness import Likeness
from oracle.check.explain.neighbours import in_default_type
from oracle.check.explain.reaches import loosened, reaches_of, slips_in
from oracle.check.explain.theories import theories
from oracle.check.explain.widening import patterns_of
from oracle.check.kinds import kind_of
from oracle.check.kinds.expressions.causes import signal_in
from oracle.check.model.bugs import Cause, Reach
from oracle.check.model.failures import Failure
from oracle.check.model.patterns import Pattern, read_pattern
from oracle.generate.sampling import by_kind
from oracle.semantics.mistakes import vocabulary
from oracle.spec import Spec

_ROUNDS = 3
_PATTERNS_A_ROUND = 40


class Explained(NamedTuple):
    """The first failure is the one for which the cause was found."""

    cause: Cause
    failures: list[Failure]


def explain(lab: Laboratory, failures: Iterable[Failure], known: Sequence[Reach], *, charts: bool) -> list[Explained]:
    """Failures for which no cause is found are left out. With `charts`, the causes are fit for a known file."""
    spec = lab.spec
    places = {each: at for at, each in enumerate(sorted(failures, key=lambda each: _rank(spec, each)))}
    found = []
    for theory in theories(lab, _alike(spec, places), known):
        reaches = charted(lab, theory) if charts else reaches_of(spec, theory.sightings)
        ordered = sorted(theory.failures, key=places.__getitem__)
        about = words.of_mistakes(spec, theory.names, reaches_of(spec, theory.sightings), ordered[0].case.form)
        name = " in ".join(filter(None, [" and ".join(theory.names), theory.area]))
        found.append(Explained(Cause(name=name, about=about, mistakes=reaches), ordered))
    taken = {failure for each in found for failure in each.failures}
    pending = {each: None for each in places if each not in taken}
    # A value that is wrong only next to some other operator has more to it than a mistake can say.
    partial = [each for each in found if _needs_a_pattern(spec, each.cause)]
    whole = [each for each in found if each not in partial]
    reaches = (*known, *(reach for each in whole for reach in loosened(spec, each.cause.mistakes)))
    return [*whole, *_with_patterns(lab, partial, pending, reaches), *_by_patterns(lab, pending, reaches)]


def _needs_a_pattern(spec: Spec, cause: Cause) -> bool:
    return all(reach.nested and not spec.derived(vocabulary)[reach.name].retypes for reach in cause.mistakes)


def _rank(spec: Spec, failure: Failure) -> tuple[object, ...]:
    return kind_of(failure.case.form).complexity(spec, failure.case)


def _alike(spec: Spec, failures: Iterable[Failure]) -> list[list[Failure]]:
    return by_kind(failures, lambda each: kind_of(each.case.form).key(spec, each))


def _patterns(lab: Laboratory, witnesses: Sequence[Failure], reaches: Sequence[Reach]) -> list[Pattern | None]:
    return patterns_of(lab, witnesses, lambda each: bool(slips_in(lab.spec, reaches, each)))


def _with_patterns(
    lab: Laboratory, found: Sequence[Explained], pending: dict[Failure, None], reaches: Sequence[Reach]
) -> Iterator[Explained]:
    """Each takes from `pending` what has the pattern of its simplest failure."""
    patterns = _patterns(lab, [each.failures[0] for each in found], reaches)
    for (cause, failures), pattern in zip(found, patterns, strict=True):
        alike = _take_alike(lab, Likeness.of(lab.spec, pattern, failures[0]), pending) if pattern else []
        yield Explained(replace(cause, pattern=str(pattern or "")), [*failures, *alike])


def _by_patterns(lab: Laboratory, pending: dict[Failure, None], reaches: Sequence[Reach]) -> list[Explained]:
    spec, found = lab.spec, list[Explained]()
    for _ in range(_ROUNDS):
        groups = _alike(spec, pending)[:_PATTERNS_A_ROUND]
        patterns = _patterns(lab, [each[0] for each in groups], reaches)
        for (witness, *others), pattern in zip(groups, patterns, strict=True):
            if witness not in pending:
                continue
            del pending[witness]
            if pattern is None:
                for failure in others:
                    pending.pop(failure, None)
                continue
            likeness = Likeness.of(spec, pattern, witness)
            about = words.of_pattern(spec, pattern, witness)
            symptom = " ".join(filter(None, [signal_in(likeness.observed), likeness.symptom]))
            cause = Cause(name=f"{symptom} of {pattern} in {likeness.form}", about=about, pattern=str(pattern))
            # A later witness may show more of an earlier one's bug.
            narrower = [each for each in found if _is_within(spec, each, likeness)]
            failures = [*(failure for each in narrower for failure in each.failures), witness]
            found = [each for each in found if each not in narrower]
            found.append(Explained(cause, [*failures, *_take_alike(lab, likeness, pending)]))
    return found


def _is_within(spec: Spec, earlier: Explained, likeness: Likeness) -> bool:
    own = Likeness.of(spec, likeness.pattern, earlier.failures[0])
    is_alike = (own.form, own.symptom) == (likeness.form, likeness.symptom)
    return is_alike and all(likeness.holds_for(spec, failure) for failure in earlier.failures)


def _take_alike(lab: Laboratory, likeness: Likeness, pending: dict[Failure, None]) -> list[Failure]:
    alike = [each for each in pending if likeness.holds_for(lab.spec, each) or _is_mistyped(lab, likeness, each)]
    for failure in alike:
        del pending[failure]
    return alike


def _is_mistyped(lab: Laboratory, likeness: Likeness, failure: Failure) -> bool:
    """A part has the wrong type. That is no cause if plainer types put the part right, and the case still fails."""
    if not (parts := likeness.mistyped_parts(lab.spec, failure)):
        return False
    plain, *plain_parts = (in_default_type(lab.spec, case) for case in (failure.case, *parts))
    answers = lab.ask([*parts, plain, *plain_parts])
    return any(map(answers.get, parts)) and (not answers.get(plain) or any(map(answers.get, plain_parts)))


def is_of(spec: Spec, cause: Cause | None, causes: Sequence[Cause], origin: Failure, failure: Failure) -> bool:
    """Whether a failure that was shrunk from `origin` still has its cause, which is one of the `causes` or none."""
    if cause and cause.mistakes:
        return bool(slips_in(spec, loosened(spec, cause.mistakes), failure))
    if slips_in(spec, [reach for each in causes for reach in each.mistakes], failure):
        return False
    if cause is None:
        return True
    return Likeness.of(spec, read_pattern(cause.pattern), origin).holds_for(spec, failure)
