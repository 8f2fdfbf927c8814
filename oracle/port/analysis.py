"""What the expressions of a routine can give, and where it can halt: samples refute, and the solver proves."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import islice

from oracle.compare.witnesses import Numbers, shrunk
from oracle.equivalence.claims import Claim
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.inputs import Inputs
from oracle.equivalence.proving import LOOP_STEPS, Assumptions
from oracle.port.exact import Bounds
from oracle.prove.routines import ENDLESS, Halt, Visit
from oracle.prove.terms import Term, negation, term_of, value_of
from oracle.values import Apply

_SAMPLES = 24
_STEPS = 100_000
_SECONDS = 3.0
_SHRINK_SECONDS = 0.5
_LOWS = (1, 0, -(1 << 31), -(1 << 53), -(1 << 63))
_HIGHS = (31, 63, (1 << 31) - 1, (1 << 32) - 1, (1 << 53) - 1, (1 << 63) - 1, (1 << 64) - 1)


class Analysis:
    """Its answers err on the safe side. It `is_complete` unless a loop may go on past the turns that were followed."""

    def __init__(self, text: FunctionText, claim: Claim, timeout: float) -> None:
        from oracle.prove.solver import Solver

        self._solver = solver = Solver(timeout / 2)
        given = Assumptions(claim, solver)
        self._assumed, self._variables = given.assumed, given.variables
        self._found = text.unrolled(
            self._variables, lambda test: solver.find(self._assumed & test, LOOP_STEPS), solver.deadline + timeout
        )
        solver.allow(timeout / 2)
        self._samples: list[tuple[Mapping[str, int], dict[int, tuple[Term, int]]]] = []
        inputs = Inputs(list(claim.ranges.values()), [text.numerals], 0)
        for numbers in [
            *inputs.grid[:: len(inputs.grid) // _SAMPLES + 1],
            *islice(inputs, len(inputs.grid), len(inputs.grid) + _SAMPLES),
        ]:
            self._keep(claim.named(numbers))
        self._halts: dict[int, list[Halt]] = defaultdict(list)
        for halt in self._found.halts:
            self._halts[id(halt.part)].append(halt)
        self.is_complete = all(each.kind != ENDLESS for each in self._found.halts)
        self._until = time.monotonic() + _SECONDS
        self._answers: dict[int, tuple[Term, Mapping[str, int] | None]] = {}

    def _keep(self, numbers: Mapping[str, int]) -> Mapping[str, int]:
        """Adds a sample, brought into the ranges of the variables."""
        whole = {name: min(max(numbers.get(name, 0), term.low), term.high) for name, term in self._variables.items()}
        self._samples.append((whole, {}))
        return whole

    def example(self, tests: Iterable[Term], *, is_needed: bool = False) -> Mapping[str, int] | None:
        """An input at which one of the tests holds, or None if there is none. It is empty if that is not known.

        Once the time for such questions is spent, the solver gets only those whose answer `is_needed`.
        """
        test = self._assumed & reduce(Term.__or__, tests, term_of(0))
        if not test.high:
            return None
        if id(test) not in self._answers:
            found = next((numbers for numbers, known in self._samples if value_of(test, numbers, known)), None)
            if found is None and not is_needed and time.monotonic() > self._until:
                return {}
            if found is None:
                solution = self._solver.find(test, LOOP_STEPS if is_needed else _STEPS)
                if solution.numbers is not None:
                    found = self._keep(solution.numbers)
                elif not solution.decided:
                    found = {}
            self._answers[id(test)] = test, found
        return self._answers[id(test)][1]

    def visits(self, node: object) -> Sequence[Visit]:
        return self._found.visits.get(id(node), ())

    def reaches(self, statement: object) -> bool:
        return id(statement) in self._found.reached or not self.is_complete

    def may(self, node: Apply, test: Callable[[Visit], Term]) -> bool:
        """Whether the test may hold at some visit of the node."""
        tests = (each.test & test(each) for each in self.visits(node))
        return not self.is_complete or self.example(tests) is not None

    def may_halt(self, node: Apply, aspect: str) -> bool:
        halts = (each.test & negation(each.earlier) for each in self._halts[id(node)] if each.aspect == aspect)
        return not self.is_complete or self.example(halts) is not None

    def halts(self, kinds: Sequence[str]) -> Iterator[tuple[Halt, Mapping[str, int]]]:
        """One halt for each part and situation in which the routine may end in one of these ways, with an input."""
        for halts in self._halts.values():
            for aspect in dict.fromkeys(each.aspect for each in halts if each.kind in kinds):
                own = [each for each in halts if each.aspect == aspect and each.kind in kinds]
                if (found := self.small_example(each.test & negation(each.earlier) for each in own)) is not None:
                    yield own[0], found

    def small_example(self, tests: Iterable[Term]) -> Mapping[str, int] | None:
        """As `example`, with an input that is fit to show."""
        test, variables = reduce(Term.__or__, tests, term_of(0)), self._variables
        if not (found := self.example([test], is_needed=True)):
            return found
        deadline = time.monotonic() + _SHRINK_SECONDS

        def holds(numbers: Numbers) -> bool:
            named = dict(zip(variables, numbers, strict=True))
            is_inside = all(term.low <= named[name] <= term.high for name, term in variables.items())
            return is_inside and time.monotonic() < deadline and bool(value_of(self._assumed & test, named))

        return dict(zip(variables, shrunk(tuple(found[name] for name in variables), holds), strict=True))

    def bounds(self, node: Apply, low: int, high: int) -> Bounds:
        """These bounds of a node, drawn in to those of a common type where that holds it."""
        if not (visits := self.visits(node)):
            return low, high
        low = max(low, min(each.value.low for each in visits))
        high = min(high, max(each.value.high for each in visits))
        if (low, high) == (0, 1):
            return next(((each, each) for each in (0, 1) if self._keeps_to(visits, each, each)), (0, 1))
        low = next((each for each in _LOWS if low < each <= high and self._keeps_to(visits, each, high)), low)
        return low, next((each for each in _HIGHS if low <= each < high and self._keeps_to(visits, low, each)), high)

    def _keeps_to(self, visits: Sequence[Visit], low: int, high: int) -> bool:
        """Whether the values lie within the bounds. That must be known where it decides if 64 bits are enough."""
        is_needed = any(each.value.width > 63 for each in visits) and max(-low, high).bit_length() > 62
        tests = (each.test & ((each.value < low) | (each.value > high)) for each in visits)
        return self.example(tests, is_needed=is_needed) is None
