"""All that is tried on one operator: samples and then the solver, on one type and then on mixed ones."""

from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING, Literal, NamedTuple

from oracle.compare.mixing import is_news, mixed_matches
from oracle.compare.operators import Match
from oracle.compare.witnesses import Numbers, WitnessSearch
from oracle.generate.grid import grid
from oracle.values import IntType, Rule

if TYPE_CHECKING:
    from oracle.compare.proofs import Prover

Verdict = Literal["proved", "differs", "sampled"]

_MIXED_GRID_LIMIT = 100


class Inquiry(NamedTuple):
    searches: tuple[WitnessSearch, WitnessSearch]
    verdict: Verdict
    is_proved_unmixed: bool


def inquire(cases: Sequence[tuple[Match, Sequence[Numbers]]], operands: IntType, prover: "Prover | None") -> Inquiry:
    """Searches one group of matches for differences, from the operands in `cases`, and else tries a proof."""
    plain, mixed = WitnessSearch(), WitnessSearch()
    matches = [match for match, _ in cases]
    mixtures = [each for match in matches for each in mixed_matches(match, operands)]
    for match, numbers in cases:
        plain.run(match, numbers)
    for match in mixtures:
        is_rejected = all(isinstance(each.usual, Rule) for each in match.present)
        mixed.run(match, islice(grid(match.shape(operands), _MIXED_GRID_LIMIT), 1 if is_rejected else None))

    def proves(group: Sequence[Match], search: WitnessSearch) -> bool:
        return prover is not None and not search.smallest and prover.proves(group, search)

    is_proved_unmixed = proves(matches, plain)
    is_proved = not plain.smallest and proves(mixtures, mixed) and is_proved_unmixed
    verdict: Verdict = "differs" if plain.smallest or mixed.smallest else "proved" if is_proved else "sampled"
    found = mixed.smallest
    mixed.smallest = {split: witness for split, witness in found.items() if is_news(split, found, plain.smallest)}
    return Inquiry((plain, mixed), verdict, is_proved_unmixed)
