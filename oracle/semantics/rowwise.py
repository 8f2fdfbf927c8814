"""One operation on columns that arrays cannot compute, such as those of wide types. The scalar semantics does it."""

from collections.abc import Mapping, Sequence

import numpy as np

from oracle.semantics import scalar
from oracle.semantics.arrays import TRAP, UNDEFINED, VALUE, Results
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.values import Outcome
from oracle.values.blocks import Column, column_of, numbers_in

_STATUS = {"value": VALUE, "trap": TRAP}


def apply(operation: Operation, operands: Sequence[Column], marks: Mapping[str, int]) -> tuple[Results, Column | None]:
    """The results, and if the value may pick their type, its mark in each row."""
    columns = list(map(numbers_in, operation.operands, operands))
    if (numbers := _exactly(operation, columns)) is not None:
        return Results((column_of(operation.outputs[0], numbers),)), None
    outcomes = [_outcome(operation, row) for row in zip(*columns, strict=True)]
    results = [outcome.values for outcome in outcomes]
    values = tuple(
        column_of(kind, [each[at][1] if each else 0 for each in results]) for at, kind in enumerate(operation.outputs)
    )
    status = None if all(results) else np.array([_STATUS.get(each.kind, UNDEFINED) for each in outcomes], np.uint8)
    return Results(values, status), np.array([marks[each[-1][0]] if each else 0 for each in results], np.int64)


def _exactly(operation: Operation, columns: list[list[int]]) -> list[int] | None:
    """The result of each row, where no policy can apply."""
    if not (function := scalar.exact_function(operation)):
        return None
    try:
        results = list(map(function, *columns))
    except TooLargeError:
        return None
    return [operation.true if each else 0 for each in results] if operation.gives_truth else results


def _outcome(operation: Operation, row: tuple[int, ...]) -> Outcome:
    try:
        return scalar.apply(operation, row)
    except TooLargeError:
        return Outcome("undefined")
