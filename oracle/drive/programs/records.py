"""Cases and their answers as records of little-endian cells of 8 bytes. `docs/adapters.md` describes them."""

import struct
from collections.abc import Sequence

import numpy as np

from oracle.drive.manifests.implementation import Implementation
from oracle.semantics import expected
from oracle.semantics.evaluate import result_types, static_type
from oracle.spec import Spec
from oracle.values import FORMS, Case, IntType, Leaf, Outcome, Question, Value
from oracle.values.blocks import NO_NUMBER, TRAPPED, UNTOLD, Answers, Block, Column, Mask, as_cell, is_wide
from oracle.values.cases import variables
from oracle.values.sheets import Sheet

TAG = 0x4C43524F << 32
"""The high half of a record's first cell, which its reply ends with. The low half is the number of a shape."""

_ONE_CELL = IntType("", 64, signed=True)
_HEAD = struct.Struct("<3q")
# Room for the product of two operands of the size that generators give an unbounded type.
_UNBOUNDED_CELLS = 5


def cells_of(kind: IntType) -> int:
    return -(-kind.bits // 64) if kind.bits else _UNBOUNDED_CELLS


def shown_type(spec: Spec, case: Case) -> str:
    """The type of the expression, or of the variable that its form assigns."""
    is_converted = FORMS[case.form].assigns and spec.table.assignment != "replaces"
    return static_type(spec, case.expression.args[0] if is_converted else case.expression)


class Records:
    """A number takes as many cells as its type needs. If it `is_marked`, each row of a reply ends with a mark."""

    def __init__(self, spec: Spec, implementation: Implementation, *, is_marked: bool) -> None:
        self._spec, self._is_marked = spec, is_marked
        self._bytes = {name: 8 * cells_of(kind) for name, kind in spec.types.items()}
        lacking = implementation.lacks.types
        self._has_wide_types = any(is_wide(kind) for name, kind in spec.types.items() if name not in lacking)

    def results(self, shape: Case) -> Sequence[IntType]:
        """A type of the right size for each result in a row of the reply."""
        if self._is_marked:
            return result_types(self._spec, shape.expression)
        # Typing a shape takes longer than sending it.
        return [self._spec.types[shown_type(self._spec, shape)] if self._has_wide_types else _ONE_CELL]

    def of_case(self, number: int, operands: Sequence[Leaf]) -> bytes:
        """The record of one row, for the shape with that number."""
        sizes = self._bytes
        row = b"".join([value.to_bytes(sizes[kind], "little", signed=value < 0) for kind, value, _ in operands])
        return _HEAD.pack(TAG | number, 1, len(row) // 8) + row

    def of_block(self, number: int, block: Block | Sheet) -> tuple[Column, Sequence[IntType], int]:
        """Its record, the types of its results, and the number of cells in its reply."""
        results = [_ONE_CELL] if isinstance(block, Sheet) else self.results(block.shape)
        columns, width = self._columns(block), sum(map(cells_of, results))
        head = [TAG | number, block.size, len(columns)]
        if self._is_marked:
            width += 1
            head.append(width)
        return _packed(head, block.size, columns), results, block.size * width + 1

    def data_of(self, block: Block) -> bytes:
        """The rows of its record."""
        return _packed([], block.size, self._columns(block)).tobytes()

    def _columns(self, block: Block | Sheet) -> Sequence[Column | int]:
        """For each cell of a row, what it holds in each row, or in all of them."""
        if isinstance(block, Sheet):
            # A row picks one of the sheet's shapes.
            return [np.arange(block.size), *(as_cell(leaf.value) for leaf in block.variables)]
        if all(numbers.dtype != object for numbers in block.columns):
            return block.columns
        kinds = [self._spec.types[leaf.type] for leaf in variables(block.shape.expression)]
        return [cells for kind, numbers in zip(kinds, block.columns, strict=True) for cells in _split(kind, numbers)]

    def answers(self, results: Sequence[IntType], cells: Column) -> Answers:
        """The answers that the rows of a reply hold."""
        sizes, values, at = list(map(cells_of, results)), [], 0
        table = cells.reshape(-1, sum(sizes) + 1 if self._is_marked else sum(sizes))
        for kind, size in zip(results, sizes, strict=True):
            values.append(_joined(kind, table[:, at : at + size]) if size > 1 else table[:, at])
            at += size
        return Answers(tuple(values), table[:, at] if self._is_marked else None)


def _packed(head: Sequence[int], rows: int, columns: Sequence[Column | int]) -> Column:
    record = np.empty(len(head) + rows * len(columns), "<i8")
    record[: len(head)] = head
    for at, cells in enumerate(columns, len(head)):
        record[at :: len(columns)] = cells
    return record


def _split(kind: IntType, numbers: Column) -> Sequence[Column]:
    """A column for each cell of the numbers, the low one first."""
    if (size := cells_of(kind)) == 1:
        return [numbers]
    length, signed = 8 * size, kind.signed
    data = b"".join([number.to_bytes(length, "little", signed=signed) for number in numbers.tolist()])
    return list(np.frombuffer(data, "<i8").reshape(-1, size).T)


def _joined(kind: IntType, cells: Column) -> Column:
    """The numbers that the rows of cells hold."""
    read, signed = int.from_bytes, kind.signed
    pieces = np.ascontiguousarray(cells).view(f"V{8 * cells.shape[1]}").ravel().tolist()
    return np.array([read(piece, "little", signed=signed) for piece in pieces], dtype=object)


def have_room(spec: Spec, shape: Case, results: Sequence[Column]) -> Mask | None:
    """For each row, whether its results fit in their cells. None where all must, since their types have bounds."""
    if all(numbers.dtype != object for numbers in results):
        return None
    limit, kinds = 1 << 64 * _UNBOUNDED_CELLS - 1, result_types(spec, shape.expression)
    fits = [(each >= -limit) & (each < limit) for kind, each in zip(kinds, results, strict=True) if kind.bits is None]
    return np.logical_and.reduce(fits) if fits else None


def observed_rows(spec: Spec, cases: Sequence[Case], answers: Answers) -> list[tuple[Question, Outcome]]:
    questions = [Question(case, expected(spec, case)) for case in cases]
    results = zip(*(numbers.tolist() for numbers in answers.values), strict=True)
    marks = [UNTOLD] * len(cases) if answers.marks is None else answers.marks.tolist()
    return [(row[0], observed(spec, *row)) for row in zip(questions, results, marks, strict=True)]


def observed(spec: Spec, question: Question, numbers: Sequence[int], mark: int = UNTOLD) -> Outcome:
    """The outcome that a row of a reply shows. An unsigned result that fills its cells may have been read as signed."""
    names, types = list(spec.types), spec.in_form(question.case.form).types
    if mark == TRAPPED:
        return Outcome("trap")
    if mark == NO_NUMBER or not 0 <= mark <= len(names):
        return Outcome("crash")
    values = []
    for at, number in enumerate(numbers):
        wanted = question.expected.values[at].type if question.expected.values else ""
        kind = types.get(name := names[mark - 1] if mark else wanted)
        is_folded = kind and not kind.signed and kind.bits == 64 * cells_of(kind)
        values.append(Value(name, kind.wrap(number) if kind and is_folded else number))
    return Outcome("value", tuple(values))
