"""The fewest mistakes that account for the most failures."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from oracle.check.explain.guesses import Names, blames_the_outermost, borne_out, predicting
from oracle.check.explain.laboratory import Laboratory
from oracle.check.explain.reaches import Sighting, holds_in, loosened, reaches_of, slips_in
from oracle.check.model.bugs import Reach
from oracle.check.model.failures import Failure
from oracle.generate.sampling import by_kind
from oracle.semantics.mistaken import Slips
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import is_single

_ROUNDS = 3
_OUTERMOST = "over an operator"


class Theory(NamedTuple):
    """Mistakes that make one bug in an `area`, with the failures that they account for."""

    area: str
    names: Names
    failures: list[Failure]
    sightings: list[Sighting]


_Support = dict[tuple[str, Names], dict[Failure, Slips]]


def theories(lab: Laboratory, groups: Sequence[Sequence[Failure]], known: Sequence[Reach]) -> list[Theory]:
    """Each failure is under one at most. A group has alike failures, the simplest first."""
    support: _Support = defaultdict(dict)
    pending = [each for group in groups for each in by_kind(group, lambda failure: failure.case.expression.op)]
    for _ in range(_ROUNDS):
        pending = _unpredicted(lab, pending, support)
    return _Cover(lab.spec, support, chain(*groups), known).theories()


def _unpredicted(lab: Laboratory, groups: list[list[Failure]], support: _Support) -> list[list[Failure]]:
    """Tries the first failure of each group, and gives what is left to try."""
    left = []
    for group, guesses in zip(groups, borne_out(lab, groups), strict=True):
        predicted = {group[0]}
        for names in guesses:
            for failure in group:
                if slips := predicting(lab.spec, names, failure):
                    predicted.add(failure)
                    # Fewer mistakes than were borne out together may fit by chance.
                    if len((identity := _identity(lab.spec, failure.case, slips))[1]) == len(names):
                        support[identity][failure] = slips
        # The next in order is likely a twin of the one that was tried.
        if rest := [failure for failure in group if failure not in predicted]:
            left.append(rest[len(rest) // 2 :] + rest[: len(rest) // 2])
    return left


def _identity(spec: Spec, case: Case, slips: Slips) -> tuple[str, Names]:
    """A type is wrong in every form, and a value in one."""
    table, form = spec.derived(vocabulary), FORMS[case.form]
    names = tuple(sorted({slip.mistake for slip in slips}, key=spec.derived(_places).__getitem__))
    is_of_types = all(table[name].retypes for name in names) and case.form not in spec.table.forms
    area = ["" if is_of_types else "statements" if form.is_statement else case.form]
    places = [(table[slip.mistake].place, slip.site.op) for slip in slips]
    area += sorted({op if at == "operator" else spec.function(op).family for at, op in places if at != "shared"})
    return " ".join(filter(None, [*area, _OUTERMOST * blames_the_outermost(spec, case, slips)])), names


def _places(spec: Spec) -> dict[str, int]:
    return {name: at for at, name in enumerate(spec.derived(vocabulary))}


class _Cover:
    """Chooses theories one by one, the best supported first, until none accounts for a further failure."""

    def __init__(self, spec: Spec, support: _Support, failures: Iterable[Failure], known: Sequence[Reach]) -> None:
        self._spec, self._known, self._left = spec, known, dict.fromkeys(failures)
        plain = {area for (area, names), found in support.items() if names == (ORDINARY,) and _singles(found)}
        self._support = {each: found for each, found in support.items() if ORDINARY not in each[1] or each[0] in plain}
        self._chosen: list[Theory] = []
        self._named: set[tuple[str, str]] = set()

    def theories(self) -> list[Theory]:
        while useful := [each for each, found in self._support.items() if not self._left.keys().isdisjoint(found)]:
            area, names = best = min(useful, key=self._merit)
            theory = self._theory_for(area, names)
            self._named.update((area, name) for name in names)
            self._take(theory, self._support[best])
            self._take_within_reach(theory)
        return self._chosen

    def _merit(self, identity: tuple[str, Names]) -> tuple[object, ...]:
        """To drop a form's own rules is the smallest change to a table. Many mistakes predict a nested echo."""
        area, names = identity
        table, places = self._spec.derived(vocabulary), self._spec.derived(_places)
        failures = [failure for failure in self._support[identity] if failure in self._left]
        doubts = area.endswith(_OUTERMOST), any(table[name].is_vague for name in names)
        novelty = sum((area, name) not in self._named for name in names)
        evidence = -_singles(failures), -len(failures)
        return ORDINARY not in names, doubts, novelty, evidence, [places[name] for name in names], area

    def _theory_for(self, area: str, names: Names) -> Theory:
        """What shows only together with an earlier mistake is a part of that bug."""
        for each in self._chosen:
            if each.area in (area, area.removesuffix(f" {_OUTERMOST}")) and set(each.names) & set(names):
                return each
        self._chosen.append(Theory(area, names, [], []))
        return self._chosen[-1]

    def _take_within_reach(self, theory: Theory) -> None:
        """First what it accounts for alone, and then together with the other bugs."""
        spec = self._spec
        own, *others = (loosened(spec, reaches_of(spec, each.sightings)) for each in (theory, *self._chosen))
        names = {reach.name for reach in own}
        near = [each for each in self._left if any(holds_in(spec, reach, each.case) for reach in own)]
        for reaches in dict.fromkeys([tuple(own), (*chain(*others), *self._known)]):
            for failure in (each for each in near if each in self._left):
                slips = slips_in(spec, reaches, failure) or ()
                self._take(theory, {failure: frozenset(slip for slip in slips if slip.mistake in names)})

    def _take(self, theory: Theory, found: dict[Failure, Slips]) -> None:
        for failure, slips in found.items():
            if slips and failure in self._left:
                del self._left[failure]
                theory.failures.append(failure)
                theory.sightings.extend(Sighting(slip, failure.case) for slip in slips)


def _singles(failures: Iterable[Failure]) -> int:
    return sum(is_single(failure.case) for failure in failures)
