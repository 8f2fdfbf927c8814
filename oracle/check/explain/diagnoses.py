"""The fewest mistakes that account for the most failures."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from oracle.check.explain.candidates import (
    MistakeNames,
    are_nearly_all,
    blames_the_outermost,
    borne_out,
    predicting,
    standing_for,
)
from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.measuring import reach
from oracle.check.explain.scopes import Occurrence, faults_in, holds_in, is_most_families, loosened, scopes_of
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Failure
from oracle.generate.sampling import by_kind
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.semantics.predictions import FaultSet
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import base_name, is_single
from oracle.values.forms import SIMPLEST

_ROUNDS = 3
_SELDOM, _MOSTLY = 0.5, 0.75
_OUTERMOST = "over an operator"


class Diagnosis(NamedTuple):
    """Mistakes that make one bug in an `area`, with the failures that they account for."""

    area: str
    names: MistakeNames
    failures: list[Failure]
    occurrences: list[Occurrence]


_Support = dict[tuple[str, MistakeNames], dict[Failure, FaultSet]]


def diagnoses(
    experimenter: Experimenter, groups: Sequence[Sequence[Failure]], known: Sequence[Cause]
) -> list[Diagnosis]:
    """The diagnoses of groups of alike failures, each with the simplest first. A failure is under one at most."""
    support: _Support = defaultdict(dict)
    pending = [each for group in groups for each in by_kind(group, lambda failure: failure.case.expression.op)]
    _add_sweeping(experimenter, pending, support)
    for _ in range(_ROUNDS):
        pending = _unpredicted(experimenter, pending, support)
    _drop_chance_fits(experimenter, support)
    return _with_literals_joined(_Cover(experimenter.spec, support, chain(*groups), known).diagnoses())


def _with_literals_joined(chosen: list[Diagnosis]) -> list[Diagnosis]:
    """A mistake that some operators make on variables is the same bug where they make it on literals."""

    def operators(diagnosis: Diagnosis) -> set[str]:
        return {each.fault.site.op for each in diagnosis.occurrences}

    by_identity, kept = {(each.area, each.names): each for each in chosen}, []
    for each in chosen:
        form, _, rest = each.area.partition(" ")
        whole = by_identity.get((f"{SIMPLEST.name} {rest}".strip(), each.names), each)
        if whole is not each and form in FORMS and FORMS[form].is_plain and operators(each) <= operators(whole):
            whole.failures.extend(each.failures)
            whole.occurrences.extend(each.occurrences)
        else:
            kept.append(each)
    return kept


def _add_sweeping(experimenter: Experimenter, groups: Sequence[list[Failure]], support: _Support) -> None:
    """Adds each mistake about all operators, in the forms where it predicts nearly all wrong numbers of single ones."""
    spec = experimenter.spec
    sweeping = [(name,) for name, mistake in spec.derived(vocabulary).items() if mistake.is_sweeping]
    singles = (each for each in chain(*groups) if is_single(each.case) and each.observed.values)
    for alike in by_kind(singles, lambda each: each.case.form):
        for names in sweeping if is_most_families(spec, _operators(alike)) else ():
            fits = {each: faults for each in alike if (faults := predicting(spec, names, each))}
            firsts = [each[0] for each in by_kind(fits, lambda failure: base_name(failure.case.expression.op))]
            standing = standing_for(experimenter, names, firsts) if are_nearly_all(len(fits), len(alike)) else []
            if is_most_families(spec, _operators(standing)):
                support[alike[0].case.form, names] = fits


def _operators(failures: Iterable[Failure]) -> list[str]:
    return [failure.case.expression.op for failure in failures]


def _drop_chance_fits(experimenter: Experimenter, support: _Support) -> None:
    """Takes a family of operators from a mistake that joins it to others, if a rival fits that family far better.

    The rival predicts the same failures, and also holds on the operand types where the mistake does not.
    """
    spec = experimenter.spec
    for (_, names), found in support.items():
        singles = (each for each in found if is_single(each.case))
        parts = by_kind(singles, lambda each: spec.function(each.case.expression.op).family)
        for part in parts if parts[1:] and not spec.derived(vocabulary)[names[0]].is_sweeping else ():
            rivals = {its for (_, its), fits in support.items() if its != names and all(each in fits for each in part)}
            own = reach(experimenter, names, part[0].case) if rivals else None
            theirs = (reach(experimenter, its, part[0].case) or 0 for its in sorted(rivals))
            if own is not None and own < _SELDOM and any(each >= _MOSTLY for each in theirs):
                for failure in part:
                    del found[failure]


def _unpredicted(experimenter: Experimenter, groups: list[list[Failure]], support: _Support) -> list[list[Failure]]:
    """Tries the first failure of each group, and gives what is left to try."""
    left = []
    for group, candidates in zip(groups, borne_out(experimenter, groups), strict=True):
        predicted = {group[0]}
        for names in candidates:
            for failure in group:
                if faults := predicting(experimenter.spec, names, failure):
                    predicted.add(failure)
                    # Fewer mistakes than were borne out together may fit by chance.
                    if len((identity := _identity(experimenter.spec, failure.case, faults))[1]) == len(names):
                        support[identity][failure] = faults
        # The next in order is likely a twin of the one that was tried.
        if rest := [failure for failure in group if failure not in predicted]:
            left.append(rest[len(rest) // 2 :] + rest[: len(rest) // 2])
    return left


def _identity(spec: Spec, case: Case, faults: FaultSet) -> tuple[str, MistakeNames]:
    """The area and the names of the bug with those faults. A type is wrong in every form, and a value in one."""
    table, form = spec.derived(vocabulary), FORMS[case.form]
    names = tuple(sorted({fault.mistake for fault in faults}, key=spec.derived(_places).__getitem__))
    is_of_types = all(table[name].retypes for name in names) and case.form not in spec.table.forms
    area = ["" if is_of_types else "statements" if form.is_statement else case.form]
    places = [(table[fault.mistake].place, fault.site.op) for fault in faults]
    area += sorted({op if at == "operator" else spec.function(op).family for at, op in places if at != "shared"})
    return " ".join(filter(None, [*area, _OUTERMOST * blames_the_outermost(spec, case, faults)])), names


def _places(spec: Spec) -> dict[str, int]:
    return {name: at for at, name in enumerate(spec.derived(vocabulary))}


class _Cover:
    """Chooses diagnoses one by one, the best supported first, until none accounts for a further failure."""

    def __init__(self, spec: Spec, support: _Support, failures: Iterable[Failure], known: Sequence[Cause]) -> None:
        self._spec, self._left = spec, dict.fromkeys(failures)
        self._known = [scope for cause in known for scope in cause.mistakes]
        plain = {area for (area, names), found in support.items() if names == (ORDINARY,) and _singles(found)}
        self._support = {each: found for each, found in support.items() if ORDINARY not in each[1] or each[0] in plain}
        self._chosen: list[Diagnosis] = []
        self._named: set[tuple[str, str]] = set()

    def diagnoses(self) -> list[Diagnosis]:
        while useful := [each for each, found in self._support.items() if not self._left.keys().isdisjoint(found)]:
            area, names = best = min(useful, key=self._merit)
            diagnosis = self._diagnosis_for(area, names)
            self._named.update((area, name) for name in names)
            self._take(diagnosis, self._support[best])
            self._take_in_scope(diagnosis)
        return self._chosen

    def _merit(self, identity: tuple[str, MistakeNames]) -> tuple[object, ...]:
        """A rank, the best first. One change to a whole form is the least, and many mistakes fit a nested case."""
        area, names = identity
        table, places = self._spec.derived(vocabulary), self._spec.derived(_places)
        failures = [failure for failure in self._support[identity] if failure in self._left]
        doubts = area.endswith(_OUTERMOST), any(table[name].is_vague for name in names)
        novelty = sum((area, name) not in self._named for name in names)
        evidence = -_singles(failures), -len(failures)
        is_of_a_form = ORDINARY in names or table[names[0]].is_sweeping
        return not is_of_a_form, doubts, novelty, evidence, [places[name] for name in names], area

    def _diagnosis_for(self, area: str, names: MistakeNames) -> Diagnosis:
        """A new diagnosis, or an earlier one that shares a mistake: what shows only with that is a part of its bug."""
        # To use only the bits of the default type is a part of having the ordinary ones.
        related = {*names, ORDINARY} if names == (f"in-{self._spec.default_type.bits}-bits",) else set(names)
        for each in self._chosen:
            if each.area in (area, area.removesuffix(f" {_OUTERMOST}")) and related.intersection(each.names):
                return each
        self._chosen.append(Diagnosis(area, names, [], []))
        return self._chosen[-1]

    def _take_in_scope(self, diagnosis: Diagnosis) -> None:
        """Gives it the failures that it accounts for alone, and then those that it does together with other bugs."""
        spec = self._spec
        own, *others = (loosened(spec, scopes_of(spec, each.occurrences)) for each in (diagnosis, *self._chosen))
        names = {scope.name for scope in own}
        near = [each for each in self._left if any(holds_in(spec, scope, each.case) for scope in own)]
        for scopes in dict.fromkeys([tuple(own), (*chain(*others), *self._known)]):
            for failure in (each for each in near if each in self._left):
                faults = faults_in(spec, scopes, failure) or ()
                self._take(diagnosis, {failure: frozenset(fault for fault in faults if fault.mistake in names)})

    def _take(self, diagnosis: Diagnosis, found: dict[Failure, FaultSet]) -> None:
        for failure, faults in found.items():
            if faults and failure in self._left:
                del self._left[failure]
                diagnosis.failures.append(failure)
                diagnosis.occurrences.extend(Occurrence(fault, failure.case) for fault in faults)


def _singles(failures: Iterable[Failure]) -> int:
    return sum(is_single(failure.case) for failure in failures)
