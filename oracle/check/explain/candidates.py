"""The candidates for the mistakes behind a failure: those that predict its answer, each tested on further cases."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, combinations, zip_longest

from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.neighbours import revalued
from oracle.check.model.failures import Failure
from oracle.generate.sampling import by_kind, interleaved, spread
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.semantics.predictions import FaultSet, Prediction
from oracle.semantics.statements.unfolding import unfolded
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import applications, is_nested, is_single, leaves

_MOST_OPERATORS = 6
_FIRST_CANDIDATES, _MOST_CANDIDATES, _MOST_PROBED = 5, 12, 24
_FAILURES_TO_RANK_BY = 8
_DRAWS, _CONTROLS = 100, 6
_FIRST_TRIALS, _TRIALS = 4, 12
_TELLING_ANSWERS = 4

MistakeNames = tuple[str, ...]
_Fitting = list[tuple[MistakeNames, FaultSet]]


@dataclass(eq=False)
class _Candidate:
    """Mistakes by which the `trials` must fail and the `controls` pass. The first trial is the failure in question."""

    names: MistakeNames
    faults: FaultSet
    undrawn: Iterator[Case]
    trials: list[Case]
    controls: list[Case] = field(default_factory=list)

    def draw(self, experimenter: Experimenter, trials: int) -> None:
        """Sorts further cases into trials and controls, until it has that many trials or the cases run out."""
        is_sweeping = experimenter.spec.derived(vocabulary)[self.names[-1]].is_sweeping
        while len(self.trials) < trials and (case := next(self.undrawn, None)):
            if question := experimenter.question(case):
                prediction = Prediction(experimenter.spec, case, self.names, self.faults.__contains__, forced=True)
                if (prediction.is_certain if is_sweeping else prediction.is_visible)(question.expected):
                    self.trials.append(case)
                elif len(self.controls) < _CONTROLS:
                    self.controls.append(case)


def predicting(spec: Spec, names: MistakeNames, failure: Failure) -> FaultSet | None:
    """The fewest faults by which those mistakes give the failure's answer."""
    faults = Prediction(spec, failure.case, names).giving(failure.expected, failure.observed)
    # A trap says too little to blame an operator that is right on plain operands.
    return (
        None if faults and not failure.observed.values and blames_the_outermost(spec, failure.case, faults) else faults
    )


def have_one_mistake(spec: Spec, failures: Sequence[Failure]) -> bool:
    """Whether one mistake predicts all their answers, of which there are too many to be chance."""
    if len({each.observed.values for each in failures}) < _TELLING_ANSWERS:
        return False
    fitting = _fitting(spec, failures[0], in_pairs=False)
    return any(all(predicting(spec, names, each) for each in failures) for names, _ in fitting)


def blames_the_outermost(spec: Spec, case: Case, faults: FaultSet) -> bool:
    """Whether only the outermost operator of a nested case has faults. It is right alone, so this is a last resort."""
    table = spec.derived(vocabulary)
    return is_nested(case.expression) and all(
        fault.site.op == case.expression.op and not table[fault.mistake].retypes and fault.mistake != ORDINARY
        for fault in faults
    )


def standing_for(experimenter: Experimenter, names: MistakeNames, failures: Sequence[Failure]) -> list[Failure]:
    """Those of the failures for which these very mistakes stand up to further cases."""
    candidates = {
        failure: _candidates(experimenter, failure.case, [(names, faults)])[0]
        for failure in failures
        if (faults := predicting(experimenter.spec, names, failure))
    }
    standing = _standing(experimenter, list(candidates.values()))
    return [failure for failure, each in candidates.items() if each in standing]


def borne_out(experimenter: Experimenter, groups: Sequence[Sequence[Failure]]) -> list[list[MistakeNames]]:
    """For the first failure of each group, the mistakes that predict it and stand up to further cases.

    The likeliest candidates are tried first, then the others, and pairs of mistakes last.
    """
    found: dict[int, list[MistakeNames]] = {}
    for in_pairs in (False, True):
        open_groups = {at: group for at, group in enumerate(groups) if not found.get(at)}
        fitting_all = list(_in_order(experimenter.spec, list(open_groups.values()), in_pairs=in_pairs))
        cases = [group[0].case for group in open_groups.values()]
        ordered = dict(zip(open_groups, _without_right_types(experimenter, cases, fitting_all), strict=True))
        for turn in (slice(_FIRST_CANDIDATES), slice(_FIRST_CANDIDATES, _MOST_CANDIDATES)):
            untested = {at: fitting[turn] for at, fitting in ordered.items() if fitting[turn] and not found.get(at)}
            candidates = {at: _candidates(experimenter, groups[at][0].case, some) for at, some in untested.items()}
            standing = _standing(experimenter, list(chain(*candidates.values())))
            found |= {at: [each.names for each in some if each in standing] for at, some in candidates.items()}
    return [found.get(at, []) for at in range(len(groups))]


def _without_right_types(
    experimenter: Experimenter, cases: Sequence[Case], fitting: Sequence[_Fitting]
) -> list[_Fitting]:
    """The candidates of each case, less those that give a part another type than the implementation says it has."""
    probes = [
        [list(_type_probes(experimenter, case, *each)) for each in some[:_MOST_PROBED]]
        for case, some in zip(cases, fitting, strict=True)
    ]
    answers = experimenter.ask(probe for some in probes for own in some for probe in own)
    return [
        [each for each, own in zip_longest(some, its) if not own or any(answers.get(probe, True) for probe in own)]
        for some, its in zip(fitting, probes, strict=True)
    ]


def _type_probes(experimenter: Experimenter, case: Case, names: MistakeNames, faults: FaultSet) -> Iterator[Case]:
    """Cases that ask for the type of a part, and that must fail if those faults are made."""
    spec, table = experimenter.spec, experimenter.spec.derived(vocabulary)
    ops = {fault.site.op for fault in faults if table[fault.mistake].retypes}
    if FORMS[case.form].shows_type or case.form in spec.table.forms or FORMS[case.form].is_statement:
        return
    for form in (each for each in experimenter.forms if each.shows_type):
        for probe in (Case(node, form.name) for node in applications(case.expression) if node.op in ops):
            if question := experimenter.question(probe):
                prediction = Prediction(spec, probe, names, faults.__contains__, forced=True)
                if prediction.is_certain(question.expected):
                    yield probe


def _standing(experimenter: Experimenter, candidates: Sequence[_Candidate]) -> set[_Candidate]:
    """Those that the answers bear out. Most are refuted by their first few trials, and then get no more."""
    spec = experimenter.spec
    for candidate in candidates:
        candidate.draw(experimenter, _FIRST_TRIALS)
    doubtful = [each for each in candidates if not _is_plain(spec, each)]
    answers = experimenter.ask(case for each in doubtful for case in each.trials)
    refuted = {each for each in doubtful if _is_refuted(spec, each, answers)}
    candidates = [each for each in candidates if each not in refuted]
    for candidate in candidates:
        candidate.draw(experimenter, _TRIALS)
    answers = experimenter.ask(case for each in candidates for case in each.trials + each.controls)
    return {each for each in candidates if _holds(spec, each, answers)}


def _in_order(spec: Spec, groups: Sequence[Sequence[Failure]], *, in_pairs: bool) -> Iterator[_Fitting]:
    """The candidates of each group, in turns: by the failures and the groups they fit, the plainest, the form's."""
    found = [dict(_fitting(spec, group[0], in_pairs=in_pairs)) for group in groups]
    popularity = Counter(
        (group[0].case.form, names)
        for group, each in zip(groups, found, strict=True)
        for names, faults in each.items()
        if not blames_the_outermost(spec, group[0].case, faults)
    )
    for (failure, *others), each in zip(groups, found, strict=True):
        popular = sorted(each, key=lambda names: -popularity[failure.case.form, names])
        sample = spread(others, _FAILURES_TO_RANK_BY)
        ranked = sorted(popular, key=lambda names: -sum(bool(predicting(spec, names, other)) for other in sample))
        ranked.sort(key=lambda names: blames_the_outermost(spec, failure.case, each[names]))
        orders = (ranked, popular, list(each), [names for names in popular if ORDINARY in names])
        yield [(names, each[names]) for names in dict.fromkeys(interleaved(orders))]


def _fitting(spec: Spec, failure: Failure, *, in_pairs: bool) -> Iterator[tuple[MistakeNames, FaultSet]]:
    if len(list(applications(unfolded(spec, failure.case.expression)))) > _MOST_OPERATORS:
        return
    table = {name: mistake for name, mistake in spec.derived(vocabulary).items() if not mistake.is_sweeping}
    shared = [name for name, mistake in table.items() if mistake.place == "shared" and name != ORDINARY]
    besides = (ORDINARY,) if failure.case.form in spec.table.forms else ()
    if in_pairs:
        sets = [(*besides, *pair) for pair in combinations(shared, 2)]
    else:
        sets = [*((name,) for name in table), *((*besides, name) for name in shared if besides)]
    # Any operator with a zero divisor would explain why there is no answer, and almost any other why there is no trap.
    has_numbers = failure.observed.values and failure.expected.kind != "trap"
    for names in (names for names in sets if has_numbers or not table[names[-1]].is_vague):
        if (faults := predicting(spec, names, failure)) and len({fault.mistake for fault in faults}) == len(names):
            yield names, faults


def _candidates(experimenter: Experimenter, case: Case, fitting: _Fitting) -> list[_Candidate]:
    """A candidate for each, which draws its trials and controls from the same expression on other values."""
    # A candidate may fit just one part of the case, or just its literals, whatever the rest holds.
    drawn = revalued(experimenter.spec, case, _DRAWS, afresh=not is_single(case))
    others = [alike[0] for alike in by_kind(drawn, lambda each: _literals(each) or each) if alike[0] != case]
    return [_Candidate(names, faults, iter(others), [case]) for names, faults in fitting]


def _literals(case: Case) -> tuple[int, ...]:
    return tuple(leaf.value for leaf in leaves(case.expression) if not leaf.name)


def gives_numbers(spec: Spec, case: Case) -> bool:
    """Whether its answer is a computed number, which says more than a truth value does."""
    return FORMS[case.form].shows_number and spec.function(case.expression.op).family not in ("comparison", "logical")


def _is_plain(spec: Spec, candidate: _Candidate) -> bool:
    """Whether a few trials settle it. Vague and sweeping ones, and those for a nested case, may fit by chance."""
    mistake = spec.derived(vocabulary)[candidate.names[-1]]
    return (
        is_single(candidate.trials[0]) and not (mistake.is_vague or mistake.is_sweeping)
    ) or ORDINARY in candidate.names


def are_nearly_all(hits: int, trials: int) -> bool:
    return 6 * hits >= 5 * trials


def _is_refuted(spec: Spec, candidate: _Candidate, answers: Mapping[Case, Failure | None]) -> bool:
    """Whether one that is not plain has missed too often, even if all its further trials come out as predicted."""
    answered = [answers[case] for case in candidate.trials if case in answers]
    misses = sum(not (failure and predicting(spec, candidate.names, failure)) for failure in answered)
    return not are_nearly_all(_TRIALS - misses, _TRIALS)


def _holds(spec: Spec, candidate: _Candidate, answers: Mapping[Case, Failure | None]) -> bool:
    """Whether the answers bear it out. A few different numbers as predicted are no chance; a truth value may be."""
    if not answers.get(candidate.trials[0]):
        return False
    trials, controls = (
        [answers[case] for case in each if case in answers] for each in (candidate.trials, candidate.controls)
    )
    hits = [failure for failure in trials if failure and predicting(spec, candidate.names, failure)]
    is_vague = spec.derived(vocabulary)[candidate.names[-1]].is_vague
    is_plain = _is_plain(spec, candidate)
    if not is_plain and len(hits) < _TELLING_ANSWERS:
        return False
    variety = len({failure.observed.values for failure in hits})
    if is_vague and variety < _TELLING_ANSWERS and gives_numbers(spec, candidate.trials[0]):
        return False
    # Where the controls fail too, it describes a corner of a larger bug. A form's wrong types leave room for more.
    surprises = [failure for failure in controls if failure and not predicting(spec, candidate.names, failure)]
    is_whole = 3 * len(surprises) <= len(controls)
    if is_plain and variety >= _TELLING_ANSWERS:
        return 4 * len(hits) >= 3 * sum(map(bool, trials)) and (is_whole or ORDINARY in candidate.names)
    return are_nearly_all(len(hits), len(trials)) and is_whole
