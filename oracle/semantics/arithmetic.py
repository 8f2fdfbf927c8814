"""How expressions and texts compute their numbers. That is the scalar semantics, unless a caller puts another in."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.values import IntType, Outcome


class Arithmetic:
    """A subclass may pass objects of its own for numbers, if they have the operators of `int`.

    A reader branches on a number only where the program does, since each branch doubles the work of a proof.
    """

    def apply(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        return apply(operation, numbers)

    def wrap(self, kind: IntType, number: int) -> int:
        return kind.wrap(number)

    def element(self, table: Sequence[int], index: int) -> int:
        return table[index]

    def truth(self, number: int) -> int:
        """The number of a word such as Forth's `true`."""
        return number


_SCALAR = Arithmetic()
_IN_USE = ContextVar("arithmetic", default=_SCALAR)
arithmetic = _IN_USE.get


@contextmanager
def computing_with(other: Arithmetic) -> Iterator[None]:
    token = _IN_USE.set(other)
    try:
        yield
    finally:
        _IN_USE.reset(token)
