"""Taking a row's operator, operands and result from its line, and refusing a line that could mean something else."""

import re
from typing import NamedTuple

from oracle.check.kinds import fails
from oracle.check.recorded.cells import (
    has_result_word,
    holds_data,
    is_error,
    is_error_like,
    is_value,
    separator_of,
    split,
)
from oracle.check.recorded.header import COLUMNS, Header
from oracle.errors import OracleError
from oracle.semantics import expected
from oracle.spec import Spec
from oracle.syntax.rows import TRUTH_WORDS, Names, read_case, read_result, read_value
from oracle.values import Question
from oracle.values.cases import base_name
from oracle.values.outcomes import OPEN
from oracle.values.text import excerpt

_MAY_HAVE_ERROR = re.compile(r"#|: ?[57][0-9][0-9]")
_MAY_HAVE_THOUSANDS = re.compile(r",[0-9][0-9]")
_FIRST_GROUP = re.compile(r":[-+]?[0-9]{1,3}$")
_LATER_GROUPS = re.compile(r"(?:,[0-9]{2})*(?:,[0-9]{3})+(?![\w:/-]|\.[0-9])")
_FREE_TEXT = re.compile(r"note|comment|remark|descr|text|message|info|detail|^$", re.IGNORECASE)
# Erlang and Ada write 16#FF.
_MORE_DIGITS = re.compile(r"[0-9]|#+$|[0-9a-fA-F]+#?$")


class SplitLine(NamedTuple):
    """A line split into cells. `columns` are those of the operator, the operands and the result.

    `has_case` is true where the first of them is an operator, and a value opens the second.
    """

    text: str
    separator: str
    cells: list[str]
    columns: list[str]
    has_case: bool


def split_line(spec: Spec, header: Header, text: str) -> SplitLine:
    if header.is_plain:
        return _place(spec, header, text, separator_of(text))
    line = _place(spec, header, text, header.separator or "\t")
    if line.has_case or not (separator := separator_of(text)):
        return line
    # Joined files may differ in their separators.
    other = _place(spec, header, text, separator)
    return other if other.has_case or len(line.cells) <= max(header.places[:2]) else line


def _place(spec: Spec, header: Header, text: str, separator: str) -> SplitLine:
    cells = split(spec, text, separator)
    if header.is_plain:
        # Tabs may indent a row, or line up its columns.
        cells = cells if all(cells) else [cell for cell in cells if cell]
        columns = [*cells, "", "", ""][:3]
    else:
        columns = [cells[at] if at < len(cells) else "" for at in header.places]
    is_operator = columns[0] in spec.operators or spec.derived(Names).is_operator(columns[0])
    return SplitLine(text, separator, cells, columns, is_operator and is_value(spec, columns[1].partition(" ")[0]))


def not_a_row(text: str) -> str:
    shown = excerpt(text.replace("\t", " ").rstrip(" ,;"), 60)
    return f"'{shown}' is not a row of an operator, its operands and a result; a comment starts with #"


def read_columns(spec: Spec, header: Header, line: SplitLine) -> tuple[str, str, str]:
    op, operands, result = line.columns
    if _MAY_HAVE_ERROR.search(line.text):
        for role, cell in zip(COLUMNS, line.columns, strict=True):
            if is_error_like(cell):
                raise _lost(cell, role)
    if line.separator == "," and _MAY_HAVE_THOUSANDS.search(line.text):
        _refuse_thousands(spec, header, line)
    if not op or not operands:
        raise OracleError(not_a_row(line.text))
    for at, role in header.rivals:
        if at < len(line.cells) and _competes(spec, role, line.cells[at], line.columns[COLUMNS.index(role)]):
            doubled = header.doubled(role, header.places[COLUMNS.index(role)], at)
            raise OracleError(f"the header on line {header.line} has {doubled}")
    if not result and not header.names_result:
        _refuse_unnamed_result(spec, header, line)
    if len(line.cells) <= header.width and "#" not in result:
        return op, operands, result
    surplus = [cell for cell in line.cells[header.width :] if cell]
    if has_result_word(result):
        return op, operands, _with_free_text(spec, result, surplus, line.separator)
    if surplus and not surplus[0].startswith("#") and ("#" not in result or holds_data(spec, surplus[-1])):
        raise _too_many(surplus)
    return op, operands, _without_comment(result) if "#" in result else result


def _lost(cell: str, role: str) -> OracleError:
    return OracleError(
        f"'{excerpt(cell, 60)}' in the {role} column is a spreadsheet's error value; "
        "format the column as text and enter the cell again, or start a comment with # and a space"
    )


def _too_many(surplus: list[str]) -> OracleError:
    shown = excerpt(" ".join(surplus), 60)
    return OracleError(f"'{shown}' is a column too many; name it in a header to have it ignored")


def _competes(spec: Spec, role: str, cell: str, chosen: str) -> bool:
    """Whether an ignored cell could be meant in place of the chosen one. Its symbol or its bare numbers could not."""
    if role == "op":
        names = spec.derived(Names)
        is_symbol = cell not in spec.operators and base_name(chosen) in names.meanings(cell)
        return names.is_operator(cell) and not is_symbol
    if not holds_data(spec, cell):
        return False
    if ":" in cell:
        return True
    if role == "result" and cell.lower() in TRUTH_WORDS:
        # That may as well say whether the test passed.
        return base_name(chosen).lower() in TRUTH_WORDS
    try:
        values = [read_value(spec, word) for word in chosen.partition("#")[0].split()]
        bare = [read_value(spec, f"{value.type}:{word}") for value, word in zip(values, cell.split(), strict=False)]
    except OracleError:
        return True
    return not values or bare != values


def _refuse_unnamed_result(spec: Spec, header: Header, line: SplitLine) -> None:
    for at, cell in enumerate(line.cells):
        if at not in header.places and cell and (has_result_word(cell) or is_value(spec, cell.split()[0])):
            raise OracleError(
                f"the header on line {header.line} names no result column; "
                f"if '{excerpt(cell, 60)}' is the implementation's answer, name {header.describe(at)} 'result'"
            )


def _with_free_text(spec: Spec, result: str, surplus: list[str], separator: str) -> str:
    """The result joined with the further cells of its text. Refuses a second result or another row among them."""
    data = [cell for cell in surplus if has_result_word(cell) or all(is_value(spec, word) for word in cell.split())]
    if len(data) > (separator != "\t"):
        raise _too_many(surplus)
    return " ".join([result, *surplus])


def _without_comment(result: str) -> str:
    kept, _, comment = result.partition("#")
    if is_error(f"#{comment}"):
        raise _lost(f"#{comment}", "result")
    if kept[-1:].strip() and (kept.endswith((":", ".")) or _MORE_DIGITS.match(comment.partition(" ")[0])):
        raise OracleError(
            f"'{excerpt(result, 60)}' would be cut at #; "
            "write the number in decimal, hex (0x) or binary (0b), and put a space before a comment"
        )
    return kept.strip()


def _refuse_thousands(spec: Spec, header: Header, line: SplitLine) -> None:
    """Refuses `int:1,000` between commas, where it is also the value 1 and a cell that holds 000."""
    cells = line.cells
    for at in header.places[1:]:
        if at + 1 >= len(cells) or not cells[at + 1][:1].isdigit() or not _FIRST_GROUP.search(cells[at]):
            continue
        groups = _LATER_GROUPS.match(",".join(["", *cells[at + 1 :]]))
        if not groups or has_result_word(cells[at]) or "#" in cells[at]:
            continue
        written = cells[at].split()[-1] + groups[0]
        if written not in line.text:
            continue
        way = f"if '{excerpt(written, 60)}' is one number, write it without thousands separators"
        if header.is_plain and at == header.places[2]:
            raise OracleError(f"{_too_many(cells[at + 1 :])}, or {way}")
        if not _is_own_cell(spec, header, line, at, groups[0].count(",")):
            raise OracleError(f"{way}; if it is two cells, put a space after the comma or save the file with tabs")


def _is_own_cell(spec: Spec, header: Header, line: SplitLine, at: int, groups: int) -> bool:
    """Whether the digits after the cell `at` can be trusted to be an ignored column, such as a count of cycles."""
    cells, after = line.cells, at + 1
    if after in header.places or after >= len(header.names) or len(cells) > header.cell_count:
        return False
    if _FREE_TEXT.search(header.names[after]):
        return False
    columns = list(line.columns)
    if _is_right(spec, columns):
        return True
    if cells[after].startswith("0"):
        return False
    for group in cells[after : after + groups]:
        columns[header.places.index(at)] += group
        if _is_right(spec, columns):
            return False
    return True


def _is_right(spec: Spec, columns: list[str]) -> bool:
    op, operands, result = columns
    try:
        case = read_case(spec, op, operands)
        question = Question(case, expected(spec, case))
        return question.expected.kind in OPEN or not fails(spec, question, read_result(spec, result))
    except OracleError:
        return False
