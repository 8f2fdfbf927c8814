"""Assembly text to bytecode."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from oracle.errors import OracleError, located, way_out
from oracle.values.text import excerpt
from oracle.vm.encoding import BYTE, JUMPS, MEMORY_SIZE, OPERANDS, SIZES, Instruction, Op

_OPS = {op.name.lower(): op for op in Op}
# One pattern for both kinds, so that neither can start inside the other.
_COMMENT = re.compile(r"#[^\n]*|/\*.*?\*/|(?P<unclosed>/\*)", re.DOTALL)
_NUMBER = re.compile(r"[+-]?[0-9]+")
_MOST_DIGITS = 100


@dataclass(frozen=True)
class Program:
    code: bytes
    lines: tuple[int, ...]
    """For each byte of `code`, the line of source that gave it."""


@dataclass(frozen=True)
class _Jump:
    op: Op
    label: int

    def __len__(self) -> int:
        return SIZES[self.op]


def assemble(text: str, *, name: str = "assembly") -> bytes:
    """The bytecode of a `.bca` text. An error starts with `name` and the line."""
    return assemble_program(text, name=name).code


def assemble_program(text: str, *, name: str) -> Program:
    lines: list[int] = []
    labels: dict[int, int] = {}
    pieces: list[tuple[int, int, bytes | _Jump]] = []
    for line, words in _statements(text, name):
        with located(f"{name}:{line}"):
            label, times, piece = _parse(words)
            if label in labels:
                raise OracleError(f"label {label} is already on line {lines[labels[label]]}")
            if len(lines) + times * len(piece) > MEMORY_SIZE:
                raise OracleError(f"the program grows past the machine's {MEMORY_SIZE:,} bytes")
        if label is not None:
            labels[label] = len(lines)
        pieces.append((line, times, piece))
        lines += [line] * (times * len(piece))
    code = bytearray()
    for line, times, piece in pieces:
        with located(f"{name}:{line}"):
            code += times * (_resolve(piece, labels) if isinstance(piece, _Jump) else piece)
    return Program(bytes(code), tuple(lines))


def _statements(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that has any outside comments."""
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))

    def blank(comment: re.Match[str]) -> str:
        if comment["unclosed"]:
            line = text.count("\n", 0, comment.start()) + 1
            raise OracleError(f"{name}:{line}: the comment that starts here has no closing */")
        return " " + "\n" * comment[0].count("\n")

    for line, content in enumerate(_COMMENT.sub(blank, text).split("\n"), start=1):
        if words := content.split():
            yield line, words


def _parse(words: list[str]) -> tuple[int | None, int, bytes | _Jump]:
    if words[0].endswith(":"):
        raise OracleError(f"{_quote(words[0])} is not a label; use a decimal integer without a colon")
    label = _number(words[0]) if _NUMBER.fullmatch(words[0]) else None
    if label is not None and len(words) == 1:
        raise OracleError(f"label {label} has no instruction on its line")
    times, (word, *arguments) = _repeated(words if label is None else words[1:])
    return label, times, _raw_bytes(arguments) if word.lower() == "byte" else _instruction(word, arguments)


def _repeated(words: list[str]) -> tuple[int, list[str]]:
    if words[0].lower() != "times":
        return 1, words
    if len(words) < 3 or (times := _number(words[1])) < 1:
        raise OracleError("times takes a count of 1 or more, and an instruction")
    return times, words[2:]


def _instruction(word: str, arguments: list[str]) -> bytes | _Jump:
    op = _OPS.get(word.lower())
    if op is None:
        raise OracleError(f"{_quote(word)} is not an instruction; {way_out(word, [*_OPS, 'byte'])}")
    if len(arguments) != (1 if op in OPERANDS else 0):
        wanted = "one argument" if op in OPERANDS else "no argument"
        given = f", not {_quote(' '.join(arguments))}" if arguments else ""
        raise OracleError(f"{word.lower()} takes {wanted}{given}")
    if op in JUMPS:
        return _Jump(op, _number(arguments[0]))
    return Instruction(op, *map(_number, arguments)).encode()


def _raw_bytes(arguments: list[str]) -> bytes:
    if not arguments:
        raise OracleError("byte takes one or more arguments")
    values = [_number(argument) for argument in arguments]
    for value in values:
        if not BYTE.lowest <= value <= BYTE.highest:
            raise OracleError(f"byte takes {BYTE.lowest} to {BYTE.highest}, not {value}")
    return bytes(values)


def _resolve(jump: _Jump, labels: dict[int, int]) -> bytes:
    if jump.label not in labels:
        raise OracleError(f"no line has the label {jump.label}; a jump names a label, not an address")
    return Instruction(jump.op, labels[jump.label]).encode()


def _number(word: str) -> int:
    if not _NUMBER.fullmatch(word):
        raise OracleError(f"{_quote(word)} is not a decimal integer")
    if len(word) > _MOST_DIGITS:
        raise OracleError(f"{_quote(word)} has too many digits")
    return int(word)


def _quote(text: str) -> str:
    return f"'{excerpt(text, 40)}'"
