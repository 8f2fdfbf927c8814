"""Guessing the mistakes behind a failure from the vocabulary, and testing each guess on further cases."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.neighbours import revalued
from oracle.check.model.failures import Failure
from oracle.generate.sampling import by_kind, interleaved, spread
from oracle.semantics.mistaken import Mistaken, Slips
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import applications, is_nested, is_single, leaves

_MOST_OPERATORS = 6
_FIRST_GUESSES, _MOST_GUESSES = 5, 12
_FAILURES_TO_RANK_BY = 8
_DRAWS, _TRIALS, _CONTROLS = 100, 11, 6
_TELLING_ANSWERS = 4

Names = tuple[str, ...]


class _Guess(NamedTuple):
    """By it, the `trials` must fail and the `controls` pass. The first trial is the failure that it was made for."""

    names: Names
    trials: list[Case]
    controls: list[Case]


def predicting(spec: Spec, names: Names, failure: Failure) -> Slips | None:
    """A trap says too little to blame an operator that is right on plain operands."""
    slips = Mistaken(spec, failure.case, names).giving(failure.expected, failure.observed)
    return None if slips and not failure.observed.values and blames_the_outermost(spec, failure.case, slips) else slips


def blames_the_outermost(spec: Spec, case: Case, slips: Slips) -> bool:
    """In a nested failure that was cut down, that operator is right on plain operands. So this is a last resort."""
    table = spec.derived(vocabulary)
    return is_nested(case.expression) and all(
        slip.site.op == case.expression.op and not table[slip.mistake].retypes and slip.mistake != ORDINARY
        for slip in slips
    )


def borne_out(lab: Laboratory, groups: Sequence[Sequence[Failure]]) -> list[list[Names]]:
    """For the first failure of each group, the mistakes that predict it and stand up to further cases.

    The likeliest guesses are tried first, then the others, and pairs of mistakes last.
    """
    found: dict[int, list[Names]] = {}
    for in_pairs in (False, True):
        open_groups = {at: group for at, group in enumerate(groups) if not found.get(at)}
        ordered = dict(
            zip(open_groups, _in_order(lab.spec, list(open_groups.values()), in_pairs=in_pairs), strict=True)
        )
        for turn in (slice(_FIRST_GUESSES), slice(_FIRST_GUESSES, _MOST_GUESSES)):
            guesses = {
                at: [_guess(lab, groups[at][0].case, *each) for each in fitting[turn]]
                for at, fitting in ordered.items()
                if not found.get(at)
            }
            answers = lab.ask(
                case for some in guesses.values() for each in some for case in each.trials + each.controls
            )
            found |= {
                at: [each.names for each in some if _holds(lab.spec, each, answers)] for at, some in guesses.items()
            }
    return [found[at] for at in range(len(groups))]


def _in_order(
    spec: Spec, groups: Sequence[Sequence[Failure]], *, in_pairs: bool
) -> Iterator[list[tuple[Names, Slips]]]:
    """In turns: what predicts most of the group, what fits most groups, the plainest, and what blames the form."""
    found = [dict(_fitting(spec, group[0], in_pairs=in_pairs)) for group in groups]
    popularity = Counter(
        (group[0].case.form, names)
        for group, each in zip(groups, found, strict=True)
        for names, slips in each.items()
        if not blames_the_outermost(spec, group[0].case, slips)
    )
    for (failure, *others), each in zip(groups, found, strict=True):
        popular = sorted(each, key=lambda names: -popularity[failure.case.form, names])
        sample = spread(others, _FAILURES_TO_RANK_BY)
        ranked = sorted(popular, key=lambda names: -sum(bool(predicting(spec, names, other)) for other in sample))
        ranked.sort(key=lambda names: blames_the_outermost(spec, failure.case, each[names]))
        orders = (ranked, popular, list(each), [names for names in popular if ORDINARY in names])
        yield [(names, each[names]) for names in dict.fromkeys(interleaved(orders))]


def _fitting(spec: Spec, failure: Failure, *, in_pairs: bool) -> Iterator[tuple[Names, Slips]]:
    if len(list(applications(failure.case.expression))) > _MOST_OPERATORS:
        return
    table = spec.derived(vocabulary)
    shared = [name for name, mistake in table.items() if mistake.place == "shared" and name != ORDINARY]
    besides = (ORDINARY,) * (failure.case.form in spec.table.forms)
    if in_pairs:
        sets = [(*besides, *pair) for pair in combinations(shared, 2)]
    else:
        sets = [*((name,) for name in table), *((*besides, name) for name in shared if besides)]
    # Any operator with a zero divisor would explain why there is no answer.
    for names in (names for names in sets if failure.observed.values or not table[names[-1]].is_vague):
        if (slips := predicting(spec, names, failure)) and len({slip.mistake for slip in slips}) == len(names):
            yield names, slips


def _guess(lab: Laboratory, case: Case, names: Names, slips: Slips) -> _Guess:
    """With the same expression on other values."""
    guess = _Guess(names, [case], [])
    # A guess may fit just one part of the case, or just its literals, whatever the rest holds.
    others = revalued(lab.spec, case, _DRAWS, afresh=not is_single(case))
    for other, *_ in by_kind(others, lambda each: _literals(each) or each):
        if len(guess.trials) > _TRIALS:
            break
        if other != case and (question := lab.question(other)):
            if Mistaken(lab.spec, other, names, slips.__contains__, forced=True).is_visible(question.expected):
                guess.trials.append(other)
            elif len(guess.controls) < _CONTROLS:
                guess.controls.append(other)
    return guess


def _literals(case: Case) -> tuple[int, ...]:
    return tuple(leaf.value for leaf in leaves(case.expression) if not leaf.name)


def gives_numbers(spec: Spec, case: Case) -> bool:
    """Whether its answer is a computed number, which says more than a truth value does."""
    return FORMS[case.form].shows_number and spec.function(case.expression.op).family not in ("comparison", "logical")


def _holds(spec: Spec, guess: _Guess, answers: Mapping[Case, Failure | None]) -> bool:
    """A few different numbers that come out as predicted are no chance. A truth value may well be."""
    if not answers.get(guess.trials[0]):
        return False
    trials, controls = ([answers[case] for case in each if case in answers] for each in (guess.trials, guess.controls))
    hits = [failure for failure in trials if failure and predicting(spec, guess.names, failure)]
    # Of the many vague guesses, and of those for a nested case, some fit a few trials by chance.
    is_vague = spec.derived(vocabulary)[guess.names[-1]].is_vague
    is_plain = (is_single(guess.trials[0]) and not is_vague) or ORDINARY in guess.names
    if not is_plain and len(hits) < _TELLING_ANSWERS:
        return False
    variety = len({failure.observed.values for failure in hits})
    if is_vague and variety < _TELLING_ANSWERS and gives_numbers(spec, guess.trials[0]):
        return False
    # Where the controls fail too, it describes a corner of a larger bug. A form's wrong types leave room for more.
    surprises = [failure for failure in controls if failure and not predicting(spec, guess.names, failure)]
    is_whole = 3 * len(surprises) <= len(controls)
    if is_plain and variety >= _TELLING_ANSWERS:
        return 4 * len(hits) >= 3 * sum(map(bool, trials)) and (is_whole or ORDINARY in guess.names)
    return 6 * len(hits) >= 5 * len(trials) and is_whole
