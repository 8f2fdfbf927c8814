"""Laying the failures of a check to their causes: first to mistakes that predict them, and the rest to patterns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check.explain import words
from oracle.check.explain.charting import charted
from oracle.check.explain.conditions import conditions_of, needs_of
from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.likeness import Likeness, manner
from oracle.check.explain.neighbours import in_default_type
from oracle.check.explain.reaches import loosened, reaches_of, slips_in
from oracle.check.explain.regularities import regularities
from oracle.check.explain.theories import theories
from oracle.check.explain.widening import patterns_of
from oracle.check.kinds import kind_of
from oracle.check.kinds.expressions.causes import symptom
from oracle.check.model.bugs import Cause, Reach
from oracle.check.model.failures import WRONG_VALUE, Failure
from oracle.check.model.patterns import Node, Pattern, read_pattern
from oracle.generate.sampling import by_kind
from oracle.semantics.mistakes import vocabulary
from oracle.spec import Spec
from oracle.values import FORMS

_ROUNDS = 3
_PATTERNS_A_ROUND = 40
_ASKED_AGAIN = 3


class Explained(NamedTuple):
    """The first failure is the one for which the cause was found."""

    cause: Cause
    failures: list[Failure]


def explain(
    lab: Laboratory,
    failures: Iterable[Failure],
    known: Sequence[Reach],
    is_known: Callable[[Failure], bool],
    *,
    charts: bool,
) -> list[Explained]:
    """Failures for which no cause is found are left out. With `charts`, the causes are fit for a known file.

    `known` are the mistakes of the known file, and `is_known` tells whether one of its causes accounts for a failure.
    """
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
    partial = [each for each in found if _needs_a_pattern(spec, each)]
    whole = [each for each in found if each not in partial]
    reaches = (*known, *(reach for each in whole for reach in loosened(spec, each.cause.mistakes)))
    whole = [_with_needs(lab, each, is_known) for each in whole] if charts else whole
    found = [*whole, *_with_patterns(lab, partial, pending, reaches)]
    found += (part for each in _by_patterns(lab, pending, reaches) for part in _by_answers(lab, each))
    return [*found, *_by_conditions(lab, pending, lambda each: is_known(each) or bool(slips_in(spec, reaches, each)))]


def _with_needs(lab: Laboratory, explained: Explained, is_known: Callable[[Failure], bool]) -> Explained:
    """A mistake in how a statement keeps an operand shows under any operator, so its reach hardly limits it."""
    cause, failures = explained
    if not _is_statement(failures[0]) or len({each.case.form for each in failures}) > 1:
        return explained
    return Explained(replace(cause, needs=needs_of(lab, failures, is_known) or None), failures)


def _needs_a_pattern(spec: Spec, explained: Explained) -> bool:
    table = spec.derived(vocabulary)
    is_nested = all(reach.nested and not table[reach.name].retypes for reach in explained.cause.mistakes)
    return is_nested and not _is_statement(explained.failures[0])


def _is_statement(failure: Failure) -> bool:
    return FORMS[failure.case.form].is_statement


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
        groups = _alike(spec, (each for each in pending if not _is_statement(each)))[:_PATTERNS_A_ROUND]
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
            cause = Cause(name=_name(witness, pattern), about=about, pattern=str(pattern))
            # A later witness may show more of an earlier one's bug.
            narrower = [each for each in found if _is_within(spec, each, likeness)]
            failures = [*(failure for each in narrower for failure in each.failures), witness]
            found = [each for each in found if each not in narrower]
            found.append(Explained(cause, [*failures, *_take_alike(lab, likeness, pending)]))
    return found


def _name(witness: Failure, pattern: Pattern, needs: Sequence[str] = ()) -> str:
    name = f"{' '.join(filter(None, reversed(manner(witness))))} of {pattern} in {witness.case.form}"
    return f"{name} where {', '.join(needs)}" if needs else name


def _by_answers(lab: Laboratory, explained: Explained) -> Iterator[Explained]:
    """Its failures, cut up where their answers show several bugs. Only the examples tell those apart."""
    cause, rest = explained
    for needs, failures in regularities(lab.spec, rest, has_whole_grid=lab.has_whole_grid):
        name = _name(failures[0], read_pattern(cause.pattern), needs)
        yield Explained(Cause(name=name, about="", pattern=cause.pattern, needs=needs), failures)
        cause, rest = replace(cause, about=""), [each for each in rest if each not in failures]
    yield Explained(cause, rest)


def _by_conditions(
    lab: Laboratory, pending: dict[Failure, None], is_explained: Callable[[Failure], bool]
) -> Iterator[Explained]:
    """For statements. Wrong values come first, since what uses one may trap or crash."""
    statements = sorted(filter(_is_statement, pending), key=lambda each: symptom(each) != WRONG_VALUE)
    for alike in by_kind(statements, lambda each: (each.case.form, manner(each))):
        alike = [each for each in alike if each in pending]
        if not any(lab.ask(each.case for each in alike[:_ASKED_AGAIN]).values()):
            continue
        construct = FORMS[alike[0].case.form].construct
        pattern = Node((construct,) if construct else ())
        for needs, failures in conditions_of(lab, alike, is_explained):
            for failure in failures:
                del pending[failure]
            cause = Cause(name=_name(failures[0], pattern, needs), about="", pattern=str(pattern), needs=needs)
            likeness = Likeness.of(lab.spec, pattern, failures[0], needs)
            others = [
                each for each in pending if manner(each) != manner(failures[0]) and likeness.holds_for(lab.spec, each)
            ]
            for failure in others:
                del pending[failure]
            yield Explained(cause, [*failures, *others])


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

    def holds(each: Cause, some: Failure) -> bool:
        return Likeness.of(spec, read_pattern(each.pattern), origin, each.needs).holds_for(spec, some)

    rivals = (each for each in causes if each.needs and each.pattern == cause.pattern and not holds(each, origin))
    return holds(cause, failure) and not any(holds(each, failure) for each in rivals)
