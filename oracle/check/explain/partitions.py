"""Cutting failures up by a few facts, such that each failure has one of them and few ordinary cases have any."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from oracle.check.model.causes import Needs
from oracle.check.model.failures import Failure

_MOST_PARTS, _CHOICES = 4, 6
# A further part must leave out this share of the ordinary cases.
_COST_A_PART = 0.08


class Subgroup(NamedTuple):
    """Failures that the facts in `needs` set apart from the others."""

    needs: Needs
    failures: list[Failure]


def partition(
    failures: Mapping[Failure, frozenset[str]], ordinary: Sequence[frozenset[str]]
) -> dict[str, list[Failure]]:
    """The failures, which come with their facts, under a few of those. It is empty where few do not cover them all."""
    shared = frozenset.intersection(*failures.values())
    # What a case should give is no cause, and would cut any bug in two.
    own = [
        frozenset(fact for fact in facts - shared if not fact.startswith("expected ")) for facts in failures.values()
    ]
    having = {fact: {at for at, facts in enumerate(ordinary) if fact in facts} for fact in frozenset().union(*own)}

    def covers(
        rest: list[frozenset[str]], met: set[int], chosen: tuple[str, ...]
    ) -> Iterator[tuple[float, tuple[str, ...]]]:
        if not rest:
            yield len(met) + _COST_A_PART * len(ordinary) * len(chosen), chosen
        elif len(chosen) < _MOST_PARTS:
            counts = Counter(fact for facts in rest for fact in facts)
            gains = {
                fact: count / len(rest) - len(having[fact] - met) / len(ordinary) for fact, count in counts.items()
            }
            for fact in sorted(gains, key=lambda each: (-gains[each], each))[:_CHOICES]:
                yield from covers([facts for facts in rest if fact not in facts], met | having[fact], (*chosen, fact))

    _, best = min(covers(own, set(), ()), default=(0, ()))
    return _parts(failures, best) if best else {}


def _parts(failures: Mapping[Failure, frozenset[str]], keys: Sequence[str]) -> dict[str, list[Failure]]:
    """The failures of each key. One with several goes where it is most like those that have only one."""
    parts: dict[str, list[Failure]] = {key: [] for key in keys}
    typical: dict[str, frozenset[str]] = {}
    for key in keys:
        alone = [facts for facts in failures.values() if facts.intersection(keys) == {key}]
        typical[key] = frozenset.intersection(*alone) if alone else frozenset([key])
    for failure, facts in failures.items():
        parts[min((key for key in keys if key in facts), key=lambda key: len(typical[key] - facts))].append(failure)
    return {key: part for key, part in parts.items() if part}
