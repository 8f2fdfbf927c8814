"""Splitting a line of a row file into cells, and telling what a cell holds."""

import csv
import re

from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.syntax.rows import RESULT_WORDS, TRUTH_WORDS, Names
from oracle.values.cases import base_name

SEPARATORS = ("\t", ",", ";")

_FIRST_CELL = re.compile(r' *(?:"[^"]*"|[^\s,;"]*) *([\t,;])')
_NUMBER = re.compile(r"[-+]?(0[xX][0-9a-fA-F]+|0[bB][01]+|[0-9]+)")
# Any language's error values mostly have this shape, but so has a comment such as #TODO!
_ERROR_SHAPE = re.compile(r"#[¡¿]?[^\W\d][\w./]*[?!]|#[^\W\d]{1,2}/[^\W\d]|##+")
# Error values of Excel, LibreOffice and Google Sheets that are known for certain, so no comment is taken for one.
_ERROR = re.compile(
    r"""\#[¡¿]?(
        (NAME|NOM|NOME|NOMBRE|NAAM|NAMN|NAVN|NIMI|NAZWA|NÁZEV|NÉV|AD|ИМЯ)\?
      | (VALUE|VALEUR|VALOR|VALORE|WERT|WAARDE|VÄRDEFEL|VÆRDI|VERDI|ARVO|ARG|HODNOTA|ÉRTÉK|DEĞER|ЗНАЧ)!
      | (REF|RIF|BEZUG|VERW|REFERENS|REFERENCE|VIITTAUS|ADR|ODKAZ|HIV|BAŞV|ССЫЛКА)!
      | (NUM|NÚM|NOMBRE|ZAHL|GETAL|LICZBA|ЧИСЛО|NULL|NUL|NULO|LEEG|ПУСТО|SAKNAS|PUUTTUU|\w+/0)!
      | (ERROR|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|PYTHON|EXTERNAL|ÜBERLAUF)!
      | N/[ABD]!? | NV | I/T | \u041d/\u0414 | YOK | HIÁNYZIK | NENÍ_K_DISPOZICI | GETTING_DATA
    ) | (Err|Fehler|Errore|Erro|Fout)\ ?:\ ?[57][0-9][0-9]""",
    re.VERBOSE | re.IGNORECASE,
)


def separator_of(line: str) -> str:
    """What follows the first cell. Empty for a line that has only spaces between its columns."""
    first = _FIRST_CELL.match(line)
    return first[1] if first else "\t" if "\t" in line else ""


def split(spec: Spec, line: str, separator: str) -> list[str]:
    if not separator:
        return _spaced(spec, line)
    cells = line.split(separator)
    if '"' in line and any(cell.lstrip().startswith('"') for cell in cells):
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise OracleError(f"the quoting cannot be read: {error}") from None
    cells = [cell.strip() for cell in cells]
    return [_unmarked(spec, cell) for cell in cells] if "'" in line else cells


def _unmarked(spec: Spec, cell: str) -> str:
    """The cell without the apostrophe that a spreadsheet needs before text such as `+`."""
    return cell if spec.derived(Names).is_operator(cell) else cell.removeprefix("'").lstrip()


def _spaced(spec: Spec, line: str) -> list[str]:
    """A row whose tabs became spaces. Its operator tells where the operands end."""
    line = line.strip()
    if line.startswith('"') and line.endswith('"') and line.count('"') == 2:
        line = line[1:-1]
    op, *words = ([_unmarked(spec, word) for word in line.split()] if "'" in line else line.split()) or [""]
    if is_error_like(op):
        return [op, " ".join(words)]
    names = spec.derived(Names)
    name = names.operator(base_name(op))
    if name not in spec.operators:
        wide = re.split(r" {2,}", line, maxsplit=2)
        spelt = names.meanings(names.operator(op))
        if len(wide) > 1 or len(spelt) != 1:
            return [_unmarked(spec, cell) for cell in wide]
        name = spelt[0]
    arity = spec.arity(name)
    # The text of a trap keeps its apostrophes.
    result = [*words[arity : arity + 1], *line.split()[arity + 2 :]]
    return [op, " ".join(words[:arity]), " ".join(result)]


def is_error(cell: str) -> bool:
    """True for what is certainly a spreadsheet's error value."""
    return bool(_ERROR.fullmatch(cell))


def is_error_like(cell: str) -> bool:
    """True also for what may be one, such as the `####` of a narrow column."""
    return bool(_ERROR_SHAPE.fullmatch(cell)) or is_error(cell)


def is_value(spec: Spec, word: str) -> bool:
    """True for a word that is meant as a value, whether or not its number can be read."""
    name, _, digits = word.partition(":")
    if not digits:
        return word.lower() in TRUTH_WORDS
    return name in spec.types or spec.derived(Names).is_type(name)


def is_number(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word))


def has_result_word(cell: str) -> bool:
    return base_name(cell).lower() in RESULT_WORDS


def holds_data(spec: Spec, cell: str) -> bool:
    """True for a cell that is meant as operands or as a result."""
    words = cell.partition(" #")[0].split()
    values = bool(words) and all(is_value(spec, word) or is_number(word) for word in words)
    return values or has_result_word(cell) or is_error_like(cell)
