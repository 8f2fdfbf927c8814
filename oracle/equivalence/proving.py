"""A claim as tests on terms, and the questions that the solver gets about it."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING

from oracle.compare.witnesses import Numbers
from oracle.equivalence.claims import Claim, doubt_of
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.symbolic import Regions, regions_of
from oracle.equivalence.texts import UNDEFINED, UNKNOWN, Denotation, Shape, TypedText, are_comparable, differ
from oracle.prove.terms import Number, Term, negation, term_of, variable

if TYPE_CHECKING:
    from oracle.prove.solver import Solution, Solver

# For questions whose answer only helps.
_FEW_STEPS = 200_000
_MOST_QUESTIONS = 100
LOOP_STEPS = 1_600_000
"""For the question whether a loop takes another turn."""
_READABLE = 100


class Assumptions:
    """A claim's `variables` as terms. `assumed` holds where its assumptions do, and `faulty` where one has no value."""

    def __init__(self, claim: Claim, solver: "Solver") -> None:
        self._claim, self.solver = claim, solver
        self.variables = {name: variable(name, int(kind.low), int(kind.high)) for name, kind in claim.ranges.items()}
        self.doubts: dict[str, Term] = {}
        self.assumed, self.faulty = self._assume()
        if claim.assumptions and not self.doubts:
            self.variables = {name: self._narrowed(term) for name, term in self.variables.items()}
            self.assumed = self._assume()[0]

    def _doubt(self, cause: str, test: Term) -> None:
        self.doubts[cause] = test | self.doubts.get(cause, 0)

    def _regions(self, text: TypedText, assumed: Term) -> Regions:
        if isinstance(text, FunctionText):
            return text.regions(
                self.variables, lambda test: self.solver.find(assumed & test, LOOP_STEPS), self.solver.deadline
            )
        return regions_of(text, self.variables, lambda test: self._may_hold(assumed & test), self.solver.deadline)

    def _may_hold(self, test: Term) -> bool:
        return not self.solver.find(test, _FEW_STEPS).is_impossible

    def _assume(self) -> tuple[Term, Term]:
        assumed, faulty = term_of(1), term_of(0)
        for text in self._claim.assumptions:
            holds = term_of(0)
            for shape, (test, numbers) in self._regions(text, assumed).items():
                if len(numbers) == 1:
                    holds |= test & (numbers[0] != 0)
                elif shape.kind in (UNKNOWN, "unmodelled"):
                    self._doubt(shape.cause or f"{text.title} gives no integer", assumed & test)
                else:
                    faulty |= assumed & test
            assumed &= holds
        return assumed, faulty

    def _narrowed(self, term: Term) -> Term:
        """The variable within the powers of two that the assumptions leave, which is easier and bounds shifts."""
        if all(free.name != term.name for each in self._claim.assumptions for free in each.names):
            return term
        edges = {sign * (1 << at) + nudge for at in range(term.width) for sign in (1, -1) for nudge in (0, -1)}
        bounds = sorted(each for each in {term.low, term.high, *edges} if term.low <= each <= term.high)

        def reaches(test: Term) -> bool:
            return self._may_hold(self.assumed & test)

        # Whatever a search ends on, the solver has shown that nothing lies beyond it.
        first = bisect_left(bounds, True, 1, key=lambda low: reaches(term < low)) - 1
        last = bisect_left(bounds, True, first, len(bounds) - 1, key=lambda high: not reaches(term > high))
        return variable(term.name, bounds[first], bounds[last])


class Proof(Assumptions):
    """A claim as tests. It is true if neither `difference` nor any of the `doubts` can hold. Raises TimeoutError."""

    def __init__(self, claim: Claim, solver: "Solver") -> None:
        super().__init__(claim, solver)
        self.difference = term_of(0)
        lefts = self._meanings(claim.left)
        if claim.where_defined:
            for shape, _, test in lefts:
                self.assumed &= negation(test) if shape.kind in UNDEFINED else 1
            lefts = [each for each in lefts if each[0].kind not in UNDEFINED]
        for (ours, left, here), (theirs, right, there) in product(lefts, self._meanings(claim.right)):
            if are_comparable(ours, theirs):
                self.difference |= here & there & differ(left, right)
            else:
                self._doubt(doubt_of(ours.cause, theirs.cause), self.assumed & here & there)
        self.difference &= self.assumed

    def numbers(self, solution: "Solution") -> Numbers | None:
        """The input of a solution. A variable that plays no part is as near to zero as it can be."""
        if (found := solution.numbers) is None:
            return None
        return tuple(found.get(name, min(max(0, term.low), term.high)) for name, term in self.variables.items())

    def smaller(self, numbers: Numbers) -> Iterator[Numbers]:
        """Differences that are no larger, by the sum of their magnitudes, for as long as the solver finds that easy."""
        total: Number = sum(map(abs, self.variables.values()), term_of(0))
        low, high = 0, sum(map(abs, numbers))
        bound = high - 1
        for _ in range(_MOST_QUESTIONS):
            if low >= high:
                break
            if found := self.numbers(self.solver.find(self.difference & (total <= bound), _FEW_STEPS)):
                yield found
                high = sum(map(abs, found))
            else:
                low = bound + 1
            bound = 1 << (low.bit_length() + high.bit_length()) // 2 if high > 4 * low + 4 else (low + high) // 2
            bound = min(bound, high - 1)
        # Of two with the same sum, 1 and MAX read better than two halves.
        for term in self.variables.values() if high > _READABLE else ():
            test = self.difference & (total <= high) & (abs(term) <= 1)
            if found := self.numbers(self.solver.find(test, _FEW_STEPS)):
                yield found

    def without_top_bit(self, steps: int) -> Iterator[str]:
        """The unsigned variables of which the assumptions see only the bits, and allow none with a sign."""
        environment = self._claim.assumptions[0].environment if self._claim.assumptions else None
        for name, term in self.variables.items():
            if environment and environment.has_only_bits(name):
                is_high = term > int(environment.ranges[name].high) // 2
                if self.solver.find(self.assumed & is_high, steps).is_impossible:
                    yield name

    def _meanings(self, text: TypedText) -> list[tuple[Shape, Denotation, Term]]:
        regions = self._regions(text, self.assumed).items()
        return [(shape, text.meaning(shape, numbers), test) for shape, (test, numbers) in regions]
