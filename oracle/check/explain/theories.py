"""The fewest mistakes that account for the most failures."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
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
    return _fewest(lab.spec, support, (failure for group in groups for failure in group), known)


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


def _fewest(spec: Spec, support: _Support, failures: Iterable[Failure], known: Sequence[Reach]) -> list[Theory]:
    """The best supported goes first. It also takes what is within its reach, alone or with those before it."""
    left, chosen = dict.fromkeys(failures), dict[tuple[str, Names], Theory]()
    plain = {area for (area, names), found in support.items() if names == (ORDINARY,) and any(map(_is_single, found))}
    support = {
        (area, names): found for (area, names), found in support.items() if ORDINARY not in names or area in plain
    }
    taken: set[tuple[str, str]] = set()

    def merit(identity: tuple[str, Names]) -> tuple[object, ...]:
        (area, names), open_failures = identity, [failure for failure in support[identity] if failure in left]
        # A nested failure may be an echo, and many mistakes predict that.
        singles = sum(map(_is_single, open_failures))
        novelty = sum((area, name) not in taken for name in names)
        places = [spec.derived(_places)[name] for name in names]
        # To drop a form's own rules is the smallest change to a table.
        doubts = area.endswith(_OUTERMOST), any(spec.derived(vocabulary)[name].is_vague for name in names)
        return ORDINARY not in names, doubts, novelty, -singles, -len(open_failures), places, area

    while candidates := [identity for identity, found in support.items() if not left.keys().isdisjoint(found)]:
        area, names = best = min(candidates, key=merit)
        # What shows only together with an earlier mistake is a part of that bug.
        earlier = [
            each
            for each in chosen
            if each[0] in (area, area.removesuffix(f" {_OUTERMOST}")) and set(each[1]) & set(names)
        ]
        theory = chosen.setdefault(earlier[0] if earlier else best, Theory(area, names, [], []))
        taken.update((area, name) for name in names)
        _take(theory, support[best], left)
        own, every = (
            [reach for each in some for reach in loosened(spec, reaches_of(spec, each.sightings))]
            for some in ([theory], chosen.values())
        )
        its_own = {reach.name for reach in own}
        for reaches in dict.fromkeys([tuple(own), (*every, *known)]):
            near = [each for each in left if any(holds_in(spec, reach, each.case) for reach in own)]
            found = {each: slips_in(spec, reaches, each) or frozenset() for each in near}
            _take(
                theory,
                {each: frozenset(s for s in slips if s.mistake in its_own) for each, slips in found.items()},
                left,
            )
    return list(chosen.values())


def _is_single(failure: Failure) -> bool:
    return is_single(failure.case)


def _take(theory: Theory, found: dict[Failure, Slips], left: dict[Failure, None]) -> None:
    for failure, slips in found.items():
        if slips and failure in left:
            del left[failure]
            theory.failures.append(failure)
            theory.sightings.extend(Sighting(slip, failure.case) for slip in slips)
