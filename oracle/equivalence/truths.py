"""Marking the answers of tests, so that C's 1 and Forth's -1 can both mean true, while the numbers still differ."""

from collections.abc import Sequence
from typing import cast

from oracle.prove.terms import Term, term_of
from oracle.semantics.arithmetic import Arithmetic
from oracle.semantics.operation import Operation
from oracle.values import Outcome

_JOINING = ("and", "or", "xor")


class _Truth(int):
    pass


def is_truth(number: object) -> bool:
    return isinstance(number, _Truth) or (isinstance(number, Term) and number.op == "alias")


class Marking(Arithmetic):
    """The scalar semantics, with marks. A bitwise operator on such answers gives one too."""

    def apply(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        outcome, row = self.unmarked(operation, numbers), operation.row
        joins = row.constant is None and (row.computes in _JOINING or (row.computes == "not" and operation.true == -1))
        if not outcome.values:
            return outcome
        mark = marked if operation.gives_truth or (joins and all(map(is_truth, numbers))) else _plain
        return outcome._replace(values=tuple(value._replace(number=mark(value.number)) for value in outcome.values))

    def unmarked(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        return super().apply(operation, numbers)


def marked(number: int | Term) -> int:
    if isinstance(number, Term):
        return cast(int, Term("alias", (term_of(number),), number.low, number.high))
    return _Truth(number)


def _plain(number: int | Term) -> int:
    return cast(int, term_of(number)) if isinstance(number, Term) else int(number)
