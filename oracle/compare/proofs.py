"""Asking the solver whether the sides of a match mean the same for all operands."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import NamedTuple, get_args

from oracle.compare.meanings import gives_truth
from oracle.compare.operators import Binding, Match, nameless
from oracle.compare.witnesses import WitnessSearch
from oracle.prove.policies import BEYOND, Image, always, either, translate
from oracle.prove.solver import Solver
from oracle.prove.terms import Term, UntranslatableError, choice, holds, term_of, variable
from oracle.semantics.operation import Operation
from oracle.values import IntType, Rule
from oracle.values.outcomes import Kind

# Steps make the answer the same on every machine. The seconds are for work that z3 does not count.
_STEPS = 1_500_000
_SECONDS = 5.0
_KINDS = [*get_args(Kind), BEYOND]


class _Meaning(NamedTuple):
    """The twin of `meanings.meaning`. `kind` is a position in `_KINDS`."""

    kind: Term
    numbers: tuple[Term, ...]
    is_truth: bool

    def has(self, kind: str) -> Term:
        return self.kind == _KINDS.index(kind)


class Prover:
    """Proves operators equal on all numbers of the type `operands`."""

    def __init__(self, operands: IntType) -> None:
        self._operands, self._solver = operands, Solver()

    def proves(self, matches: Sequence[Match], search: WitnessSearch) -> bool:
        """Whether the matches of one operator are proved equal. Operands at which they differ go to the search."""
        self._solver.allow(_SECONDS)
        return all(self._proves(match, search) for match in matches)

    def _proves(self, match: Match, search: WitnessSearch) -> bool:
        first, *others = match.present
        if not (others := [each for each in others if _rules(each) != _rules(first)]):
            return True
        kinds = match.shape(self._operands).operands
        operands = [variable(str(at), int(kind.low), int(kind.high)) for at, kind in enumerate(kinds)]
        difference = doubt = term_of(0)
        try:
            ours = _meaning(first, operands)
            for theirs in (_meaning(each, operands) for each in others):
                is_beyond = ours.has(BEYOND) | theirs.has(BEYOND)
                difference |= (is_beyond == 0) & _differ(ours, theirs)
                doubt |= is_beyond
        except UntranslatableError:
            return False
        solution = self._solver.find(difference, _STEPS)
        if (found := solution.numbers) is not None:
            search.run(match, [tuple(found.get(str(at), 0) for at in range(len(kinds)))])
        return solution.is_impossible and self._solver.find(doubt, _STEPS).is_impossible


def _rules(binding: Binding) -> object:
    """All that decides a binding's results. Two with the same are one function."""
    return [_unspelt(each) if isinstance(each, Operation) else bool(each) for each in (binding.usual, binding.counted)]


def _unspelt(operation: Operation) -> list[object]:
    row = nameless(operation.row)
    return [getattr(replace(operation, op="", row=row), field.name) for field in fields(operation) if field.init]


def _meaning(binding: Binding, operands: Sequence[Term]) -> _Meaning:
    image = _image(binding.usual, operands)
    if binding.counted:
        image = either(holds(binding.counted.operands[-1], operands[-1]), _image(binding.counted, operands), image)
    kind = term_of(_KINDS.index("value"))
    for test, name, _ in reversed(image.stops):
        kind = choice(test, _KINDS.index(name), kind)
    numbers = tuple(result.number for result in image.results)
    is_truth = gives_truth(binding)
    return _Meaning(kind, tuple(number != 0 for number in numbers[:1]) if is_truth else numbers, is_truth)


def _image(operation: Operation | Rule, operands: Sequence[Term]) -> Image:
    return always("rejected") if isinstance(operation, Rule) else translate(operation, operands)


def _differ(ours: _Meaning, theirs: _Meaning) -> Term:
    are_unlike = term_of(ours.is_truth != theirs.is_truth or len(ours.numbers) != len(theirs.numbers))
    for first, second in zip(ours.numbers, theirs.numbers, strict=False):
        are_unlike |= first != second
    return (ours.kind != theirs.kind) | (ours.has("value") & are_unlike)
