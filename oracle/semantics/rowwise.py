"""One operation on columns that arrays cannot compute, such as those of wide types.

A row to which no policy applies, or only wrapping, gets its exact result. The scalar semantics does all the others.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from oracle.semantics import scalar
from oracle.semantics.arrays import TRAP, UNDEFINED, VALUE, Results
from oracle.semantics.exact import EXACT, ON_BITS, PARTIAL, QUOTIENT, TooLargeError
from oracle.semantics.operation import Operation
from oracle.values import Outcome
from oracle.values.blocks import Column, column_of, numbers_in

_STATUS = {"value": VALUE, "trap": TRAP}
# A number without bounds is shifted by no more than this without a check of its size.
_SMALL_COUNT = 4096


def apply(operation: Operation, operands: Sequence[Column], marks: Mapping[str, int]) -> tuple[Results, Column]:
    """The results, and for each row the mark of the last one's type, which the value may pick."""
    columns, outputs = list(map(numbers_in, operation.operands, operands)), operation.outputs
    size = len(columns[0])
    results = [*([0] * size for _ in outputs[1:]), _plain_results(operation, columns)]
    status, told = np.zeros(size, np.uint8), np.full(size, marks[outputs[-1].name])
    for at in [at for at, number in enumerate(results[-1]) if number is None]:
        kind, values, _, _ = _outcome(operation, [column[at] for column in columns])
        for position, numbers in enumerate(results):
            numbers[at] = values[position][1] if values else 0
        if not values:
            status[at] = _STATUS.get(kind, UNDEFINED)
        elif values[-1][0] != outputs[-1].name:
            told[at] = marks[values[-1][0]]
    return Results(tuple(map(column_of, outputs, results)), status), told


def _outcome(operation: Operation, row: Sequence[int]) -> Outcome:
    try:
        return scalar.apply(operation, row)
    except TooLargeError:
        return Outcome("undefined")


def _plain_results(operation: Operation, columns: list[list[int]]) -> list[Any]:
    """The result of each row, or None where only the scalar semantics can tell it."""
    function, domain = _exact_function(operation), operation.domain
    try:
        exact = list(map(function, *columns)) if function else None
    except TooLargeError:
        exact = None
    if exact is None:
        return [None for _ in columns[0]]
    if operation.gives_truth:
        return [operation.true if each else 0 for each in exact]
    low, high = domain.low, domain.high
    if operation.family == "bitwise" or operation.policy("overflow") == "wrap":
        return [each if each is None or low <= each <= high else domain.wrap(each) for each in exact]
    return [each if each is None or low <= each <= high else None for each in exact]


def _exact_function(operation: Operation) -> Callable[..., int | None] | None:
    """The operation's mathematics, which gives None for operands that need a policy. None for a rarer row."""
    row, domain, name = operation.row, operation.domain, operation.row.computes
    changes_operands = operation.converts or row.constant is not None or row.numbers_are_true or row.width
    picks_result = operation.smallest or row.result in ("chosen", "unmodelled") or row.either_sign
    may_refuse = row.immediate or row.inexact or row.negative_divisor or row.negative_operand or row.negative_zero
    if changes_operands or picks_result or may_refuse or row.precision or row.loose or operation.limits:
        return None
    if operation.gives_truth:
        return EXACT.get(name)
    if operation.outputs != (domain,) or domain.boolean:
        return None
    if name in ("div", "rem") and operation.inputs == (domain, domain):
        quotient = QUOTIENT[row.rounding]
        if name == "div":
            return lambda a, b: quotient(a, b) if b else None
        # The quotient by -1 may overflow, and take the remainder with it.
        return lambda a, b: a - quotient(a, b) * b if b not in (0, -1) else None
    if on_bits := ON_BITS.get(name):
        bits = operation.inputs[0].bits or 0
        if operation.fails_on_zero:
            return lambda number: on_bits(bits, number % (1 << bits)) if number else None
        return lambda number, *others: on_bits(bits, number % (1 << bits), *others)
    most = operation.inputs[0].bits or _SMALL_COUNT
    if name == "shl":
        return lambda number, count: number << count if 0 <= count < most else None
    if name == "shr" and row.fill != "logical":
        return lambda number, count: number >> count if 0 <= count < most else None
    return EXACT.get(name) or PARTIAL.get(name)
