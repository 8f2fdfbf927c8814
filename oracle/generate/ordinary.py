"""Cases with ordinary operands, the same under every seed."""

from collections.abc import Iterator
from itertools import chain

from oracle.generate.catalogue import case_of
from oracle.generate.grid import grid
from oracle.semantics.operation import Operation
from oracle.values import Case, Form

# All are on the boundary grid, so a known file has met them.
_ROWS = ((7, 2, 3), (1, 1, 1), (0, 1, 0))


def ordinary_cases(operation: Operation, form: Form) -> Iterator[Case]:
    """The most ordinary first. Some may trap or be undefined."""
    rows = (tuple(kind.clamp(n) for kind, n in zip(operation.operands, row, strict=False)) for row in _ROWS)
    return (case_of(operation, row, form) for row in dict.fromkeys(chain(rows, grid(operation, 25))))
