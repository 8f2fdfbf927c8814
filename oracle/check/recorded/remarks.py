"""Telling comments and titles from rows, also from rows that are mistyped or that a spreadsheet damaged."""

import re

from oracle.check.recorded.cells import (
    SEPARATORS,
    has_result_word,
    holds_data,
    is_error,
    is_error_like,
    is_number,
    is_value,
    split,
)
from oracle.check.recorded.fields import SplitLine, not_a_row, split_line
from oracle.check.recorded.header import COLUMNS, Header, role_of
from oracle.spec import Spec
from oracle.syntax.rows import Names
from oracle.values.text import excerpt

_OPENING = re.compile(r"""([\s,;"']*)(#[^\s,;"]*)""")
_WORD = re.compile(r"""[^\s,;"'|]+""")
_TYPED = re.compile(r"[^\W\d]\w*:[-+]?[0-9]\w*")


def is_comment(spec: Spec, header: Header, text: str) -> bool:
    """Whether the line opens with a `#` that is neither a spreadsheet's error value nor a later, ignored cell."""
    if not (opening := _OPENING.match(text)):
        return False
    indent, word = opening.groups()
    if not is_error_like(word) or spec.derived(Names).is_operator(word[1:]):
        is_later = not header.is_plain and any(separator in indent for separator in SEPARATORS)
        return not (is_later and split_line(spec, header, text).has_case)
    line = split_line(spec, header, text)
    first, *others = [cell for cell in line.cells if cell] or [""]
    if not line.separator or first != word:
        return not line.has_case and not _has_spaced_values(spec, word, text[opening.end() :])
    if is_error(word):
        return bool(others) and line.separator != "\t" and not any(holds_data(spec, cell) for cell in others)
    operands = line.columns[1]
    return not others or not (is_error_like(operands) or is_value(spec, operands.partition(" ")[0]))


def _has_spaced_values(spec: Spec, error: str, rest: str) -> bool:
    """Whether a row's values follow an error value. A doubtful one, as in `## int:32`, needs a result too."""
    words = _WORD.findall(rest)
    if is_error(error):
        return not words or holds_data(spec, words[0])
    return len(words) > 1 and is_value(spec, words[0]) and holds_data(spec, words[1])


def resembles_row(spec: Spec, line: SplitLine) -> bool:
    """True for a line that must not pass for a title, wherever it stands."""
    cells = [cell for cell in line.cells if cell]
    first, *rest = words = _WORD.findall(line.text) or [""]
    names = spec.derived(Names)
    values = [word for word in words if is_value(spec, word)]
    typed = [word for word in values if ":" in word]
    if any(map(is_error_like, cells)) or len(typed) > 1 or (typed and (len(words) <= 3 or names.is_operator(first))):
        return True
    if line.separator and len(cells) > 1:
        in_cells = any(has_result_word(cell) or cell.split()[0] in typed for cell in cells)
        is_prose = line.text.startswith(f"{cells[0]}, ") and not re.search("[0-9]", line.text)
        if in_cells or (names.is_operator(cells[0]) and not is_prose):
            return True
    if names.is_operator(first):
        return all(_is_like_value(spec, word) or names.is_type(word) for word in rest[:2])
    if ":" in first or len(rest) < 2:
        return False
    return all(_is_like_value(spec, word) or names.is_type(word) or has_result_word(word) for word in rest)


def _is_like_value(spec: Spec, word: str) -> bool:
    return is_value(spec, word) or is_number(word) or bool(_TYPED.fullmatch(word))


def fault_of_title(spec: Spec, text: str, separator: str) -> str:
    """Why a line is no title of rows that have that separator and no header. Empty if it is one.

    A line that fills the rows' columns is a row that is badly mistyped, or a header that may order them otherwise.
    """
    cells = [cell for cell in (split(spec, text, separator) if separator else re.split(" {2,}", text)) if cell]
    roles = set(map(role_of, cells)) - {""}
    if len(cells) < (2 if roles else len(COLUMNS)):
        return ""
    missing = " or ".join(role for role in COLUMNS[:2] if role not in roles)
    if roles and missing:
        shown = excerpt(" ".join(cells), 60)
        return f"the header '{shown}' names no {missing} column; name the columns op, operands and result"
    return f"{not_a_row(text)}, and a header names the columns op, operands and result"
