"""Bytecode to assembly text that assembles to the same bytes."""

import re
from collections.abc import Container, Iterator

from oracle.vm.encoding import JUMPS, SIZES, CutOff, Instruction, UnknownOpcode, decode, require_fit

_Decoded = Instruction | UnknownOpcode | CutOff
_LINE = re.compile(rb" *[0-9]+ (?:byte[ 0-9]+  # .*|[a-z]+(?: -?[0-9]+)?)")


def disassemble(code: bytes) -> str:
    """A line for each instruction, labelled with its byte address. `byte` stands for what no instruction can say."""
    require_fit(code)
    pieces = {address: (found, raw) for address, found, raw in _sweep(code)}
    width = len(str(max(pieces, default=0)))
    lines = []
    for address, (found, raw) in pieces.items():
        obstacle = _obstacle(found, pieces, len(code))
        statement = f"byte {' '.join(map(str, raw))}  # {obstacle}" if obstacle else str(found)
        lines.append(f"{address:>{width}} {statement}\n")
    return "".join(lines)


def is_disassembly(text: bytes) -> bool:
    """Whether every line is one that `disassemble` writes. A program that someone wrote has others."""
    return all(map(_LINE.fullmatch, text.splitlines()))


def is_whole_instructions(code: bytes) -> bool:
    """Whether it is bytecode with no unknown opcode and no operand cut off, which no text is."""
    return all(isinstance(found, Instruction) for _, found, _ in _sweep(code))


def _sweep(code: bytes) -> Iterator[tuple[int, _Decoded, bytes]]:
    address = 0
    while address < len(code):
        found = decode(code, address)
        size = 1 if isinstance(found, UnknownOpcode) else SIZES[found.op]
        yield address, found, code[address : address + size]
        address += size


def _obstacle(found: _Decoded, labels: Container[int], end: int) -> str | None:
    """Why the course's syntax cannot say this, if it cannot."""
    if isinstance(found, UnknownOpcode):
        return "unknown opcode"
    if isinstance(found, CutOff):
        return f"{found} with its operand cut off"
    if found.op in JUMPS and found.argument not in labels:
        return f"{found}, {'past the end' if found.argument >= end else 'into the middle of an instruction'}"
    return None
