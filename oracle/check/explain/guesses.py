"""Guessing the mistakes behind a failure from the vocabulary, and testing each guess on further cases."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.neighbours import revalued
from oracle.check.model.failures import Failure
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.mistaken import Mistaken, Slips
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.spec import Spec
from oracle.values import Case
from oracle.values.cases import applications, is_nested, is_single, leaves

_MOST_OPERATORS = 6
_GUESSES_AN_ORDER = 2
_FAILURES_TO_RANK_BY = 8
_DRAWS, _TRIALS, _CONTROLS = 100, 8, 6
_TELLING_ANSWERS = 4

Names = tuple[str, ...]


class _Guess(NamedTuple):
    """By it, the `trials` must fail and the `controls` pass. The first trial is the failure that it was made for."""

    names: Names
    trials: list[Case]
    controls: list[Case]


def predicting(spec: Spec, names: Names, failure: Failure) -> Slips | None:
    return Mistaken(spec, failure.case, names).giving(failure.expected, failure.observed)


def blames_the_outermost(spec: Spec, case: Case, slips: Slips) -> bool:
    """In a nested failure that was cut down, that operator is right on plain operands. So this is a last resort."""
    table = spec.derived(vocabulary)
    return is_nested(case.expression) and all(
        slip.site.op == case.expression.op and not table[slip.mistake].retypes and slip.mistake != ORDINARY
        for slip in slips
    )


def borne_out(lab: Laboratory, groups: Sequence[Sequence[Failure]], *, in_pairs: bool) -> list[list[Names]]:
    """For the first failure of each group, the mistakes that predict it and stand up to further cases."""
    spec = lab.spec
    found = [dict(_fitting(spec, group[0], in_pairs=in_pairs)) for group in groups]
    popularity = Counter(
        (group[0].case.form, names)
        for group, each in zip(groups, found, strict=True)
        for names, slips in each.items()
        if not blames_the_outermost(spec, group[0].case, slips)
    )
    guesses = []
    for (failure, *others), each in zip(groups, found, strict=True):
        popular = sorted(each, key=lambda names: -popularity[failure.case.form, names])
        sample = spread(others, _FAILURES_TO_RANK_BY)
        ranked = sorted(popular, key=lambda names: -sum(bool(predicting(spec, names, other)) for other in sample))
        ranked.sort(key=lambda names: blames_the_outermost(spec, failure.case, each[names]))
        of_the_form = [names for names in popular if ORDINARY in names]
        best = dict.fromkeys(
            names for order in (ranked, popular, list(each), of_the_form) for names in order[:_GUESSES_AN_ORDER]
        )
        guesses.append([_guess(lab, failure.case, names, each[names]) for names in best])
    answers = lab.ask(case for each in guesses for guess in each for case in guess.trials + guess.controls)
    return [[guess.names for guess in each if _holds(spec, guess, answers)] for each in guesses]


def _fitting(spec: Spec, failure: Failure, *, in_pairs: bool) -> Iterator[tuple[Names, Slips]]:
    """Only the mistakes that all operators share are likely to meet in one small case."""
    if len(list(applications(failure.case.expression))) > _MOST_OPERATORS:
        return
    table = spec.derived(vocabulary)
    shared = [name for name, mistake in table.items() if mistake.spreads and name != ORDINARY]
    besides = (ORDINARY,) * (failure.case.form in spec.table.forms)
    if in_pairs:
        sets = [(*besides, *pair) for pair in combinations(shared, 2)]
    else:
        sets = [*((name,) for name in table), *((*besides, name) for name in shared if besides)]
    for names in sets:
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


def _holds(spec: Spec, guess: _Guess, answers: Mapping[Case, Failure | None]) -> bool:
    """A few different numbers that come out as predicted are no chance. A truth value may well be."""
    if not answers.get(guess.trials[0]):
        return False
    trials, controls = ([answers[case] for case in each if case in answers] for each in (guess.trials, guess.controls))
    hits = [failure for failure in trials if failure and predicting(spec, guess.names, failure)]
    # Of the many guesses for a nested case, some fit its few trials by chance.
    is_plain = is_single(guess.trials[0]) or ORDINARY in guess.names
    if not is_plain and len(hits) < _TELLING_ANSWERS:
        return False
    if is_plain and len({failure.observed.values for failure in hits}) >= _TELLING_ANSWERS:
        return 4 * len(hits) >= 3 * sum(map(bool, trials))
    surprises = [failure for failure in controls if failure and not predicting(spec, guess.names, failure)]
    return 4 * len(hits) >= 3 * len(trials) and 3 * len(surprises) <= len(controls)
