"""Finding values of the variables at which a test holds, or proving that there are none."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import z3

from oracle.prove.bit_vectors import BitVectors
from oracle.prove.terms import Term, parts, value_of
from oracle.prove.whole_numbers import LinearNumbers, WholeNumbers

Encoding = BitVectors | WholeNumbers

_FIRST_STEPS = 100_000
_MOST_STEPS = (1 << 32) - 1
_GROWTH = 4
_MOST_MEGABYTES = 2000


class Solution(NamedTuple):
    """The solver's answer. `numbers` has each variable of the test, or is None if no solution was found."""

    decided: bool
    numbers: dict[str, int] | None = None

    @property
    def is_impossible(self) -> bool:
        return self.decided and self.numbers is None


class Solver:
    """Puts tests to z3, for so many seconds in all. They end at the `deadline`, a time of `time.monotonic`."""

    def __init__(self, seconds: float = math.inf) -> None:
        self._context = z3.Context()
        self.allow(seconds)

    def allow(self, seconds: float) -> None:
        self.deadline = time.monotonic() + seconds

    @contextmanager
    def paused(self) -> Iterator[None]:
        left = self.deadline - time.monotonic()
        yield
        self.allow(left)

    def find(self, test: Term, steps: int = _MOST_STEPS) -> Solution:
        """Values at which the test holds. The encodings take turns, each up to so many of z3's steps."""
        if test.is_constant:
            return Solution(True, {} if test.low else None)
        encodings: dict[type[Encoding], Encoding | None] = dict.fromkeys(_suited(test))
        allowed = min(_FIRST_STEPS, steps)
        while encodings and time.monotonic() < self.deadline:
            for kind, made in list(encodings.items()):
                encoding = encodings[kind] = made or kind(test, self._context)
                found = self._check(encoding, allowed)
                if found.numbers is not None and not value_of(test, found.numbers):
                    del encodings[kind]
                elif found.decided:
                    return found
            if allowed == steps:
                break
            allowed = min(allowed * _GROWTH, steps)
        return Solution(False)

    def _check(self, encoding: Encoding, steps: int) -> Solution:
        solver = z3.SolverFor(encoding.LOGIC, self._context)
        solver.set(rlimit=min(steps * encoding.SPEED, _MOST_STEPS))
        if self.deadline < math.inf:
            solver.set(timeout=min(max(1, int(1000 * (self.deadline - time.monotonic()))), _MOST_STEPS))
        # z3 would flatten repeated squares into one product of exponential length.
        solver.set(flat=False, max_memory=_MOST_MEGABYTES)
        try:
            solver.add(encoding.formula, *encoding.facts)
            answer = solver.check()
        except z3.Z3Exception:
            return Solution(False)
        # While it works, z3 takes the signal for itself.
        if answer == z3.unknown and solver.reason_unknown() == "interrupted from keyboard":
            raise KeyboardInterrupt
        if answer == z3.sat:
            model = solver.model()
            values = {name: model.eval(each, model_completion=True) for name, each in encoding.variables.items()}
            return Solution(True, {name: value.as_long() for name, value in values.items()})
        return Solution(answer == z3.unsat)


def _suited(test: Term) -> tuple[type[Encoding], ...]:
    """The encodings to try, the best first. Without a product of variables, the two kinds of integers are one."""
    # A product or a quotient is linear where one of these is a constant.
    terms = list(parts(test))
    factors = [term.args for term in terms if term.op == "mul"]
    divisors = [term.args[1:] for term in terms if term.op in ("quotient", "remainder")]
    if not all(any(each.is_constant for each in args) for args in (*factors, *divisors)):
        return LinearNumbers, BitVectors, WholeNumbers
    are_shifts = all(each.low.bit_count() == 1 for args in factors for each in args if each.is_constant)
    return (BitVectors, LinearNumbers) if are_shifts and not divisors else (LinearNumbers, BitVectors)
