"""Blocks and their answers as little-endian cells of 8 bytes. `docs/adapters.md` describes the records."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from oracle.semantics import expected
from oracle.spec import Spec
from oracle.values import IntType, Outcome, Question, Value
from oracle.values.blocks import CELL, NO_NUMBER, TRAPPED, UNTOLD, Answers, Block, Column, is_wide

TAG = 0x4C43524F << 32
# Room for the product of two operands of the size that generators give an unbounded type.
_UNBOUNDED_CELLS = 5


def cells_of(kind: IntType) -> int:
    return -(-kind.bits // 64) if kind.bits else _UNBOUNDED_CELLS


def have_room(kinds: Sequence[IntType], columns: Sequence[Column]) -> NDArray[np.bool_]:
    """For each row, whether its numbers fit in the cells of their kinds."""
    limit, fit = 1 << 64 * _UNBOUNDED_CELLS - 1, np.ones(len(columns[0]), bool)
    for kind, numbers in zip(kinds, columns, strict=True):
        if kind.bits is None:
            fit &= (numbers >= -limit) & (numbers < limit)
    return fit


def packed(head: Sequence[int], kinds: Sequence[IntType], columns: Sequence[Column]) -> Column:
    """The cells of the head, and then the rows."""
    rows, sizes, at = len(columns[0]), [cells_of(kind) for kind in kinds], 0
    record = np.empty(len(head) + rows * sum(sizes), "<i8")
    record[: len(head)] = head
    table = record[len(head) :].reshape(rows, -1)
    for kind, size, numbers in zip(kinds, sizes, columns, strict=True):
        if is_wide(kind):
            data = b"".join([number.to_bytes(8 * size, "little", signed=kind.signed) for number in numbers.tolist()])
            table[:, at : at + size] = np.frombuffer(data, "<i8").reshape(rows, size)
        else:
            table[:, at] = numbers
        at += size
    return record


def unpacked(kinds: Sequence[IntType], cells: Column) -> Answers:
    """From rows that each have a result of every kind, and then a mark."""
    table, at = cells.reshape(-1, sum(map(cells_of, kinds)) + 1), 0
    values, read = list[Column](), int.from_bytes
    for kind in kinds:
        size, signed = cells_of(kind), kind.signed
        if is_wide(kind):
            pieces = np.ascontiguousarray(table[:, at : at + size]).view(f"V{8 * size}").ravel().tolist()
            values.append(np.array([read(piece, "little", signed=signed) for piece in pieces], dtype=object))
        else:
            values.append(table[:, at])
        at += size
    return Answers(tuple(values), table[:, at])


def observed_rows(spec: Spec, block: Block, answers: Answers) -> list[tuple[Question, Outcome]]:
    questions = [Question(case, expected(spec, case)) for case in block.cases(spec.types)]
    results = zip(*(numbers.tolist() for numbers in answers.values), strict=True)
    marks = [UNTOLD] * block.size if answers.marks is None else answers.marks.tolist()
    return [(row[0], observed(spec, *row)) for row in zip(questions, results, marks, strict=True)]


def observed(spec: Spec, question: Question, cells: Sequence[int], mark: int = UNTOLD) -> Outcome:
    """One row of answers. A result is widened by its own signedness, so only a 64-bit unsigned one looks negative."""
    names, types = list(spec.types), spec.in_form(question.case.form).types
    if mark == TRAPPED:
        return Outcome("trap")
    if mark == NO_NUMBER or not 0 <= mark <= len(names):
        return Outcome("crash")
    values = []
    for at, cell in enumerate(cells):
        wanted = question.expected.values[at].type if question.expected.values else ""
        kind = types.get(name := names[mark - 1] if mark else wanted)
        values.append(Value(name, cell & CELL if kind and kind.bits == 64 and not kind.signed else cell))
    return Outcome("value", tuple(values))
