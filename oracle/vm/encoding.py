"""The 14 instructions as bytes: an opcode, then an operand in little-endian order."""

from enum import IntEnum
from typing import NamedTuple

from oracle.errors import OracleError

MEMORY_SIZE = 65536


class Op(IntEnum):
    NOP = 0x00
    PUSH = 0x01
    POP = 0x02
    LOAD = 0x03
    STORE = 0x04
    JMP = 0x05
    JZ = 0x06
    JNZ = 0x07
    ADD = 0x08
    SUB = 0x09
    MUL = 0x0A
    DIV = 0x0B
    PRINT = 0x0C
    STOP = 0x0D


class Operand(NamedTuple):
    width: int
    lowest: int
    highest: int


INTEGER = Operand(4, -(2**31), 2**31 - 1)
BYTE = Operand(1, 0, 255)
ADDRESS = Operand(2, 0, MEMORY_SIZE - 1)

JUMPS = (Op.JMP, Op.JZ, Op.JNZ)
OPERANDS = {Op.PUSH: INTEGER, Op.LOAD: BYTE, Op.STORE: BYTE} | dict.fromkeys(JUMPS, ADDRESS)
SIZES = {op: 1 + (OPERANDS[op].width if op in OPERANDS else 0) for op in Op}
_OPS = {op.value: op for op in Op}


class Instruction(NamedTuple):
    """A jump's argument is a byte address. An instruction without an operand has the argument 0."""

    op: Op
    argument: int = 0

    def __str__(self) -> str:
        name = self.op.name.lower()
        return f"{name} {self.argument}" if self.op in OPERANDS else name

    def encode(self) -> bytes:
        width, lowest, highest = OPERANDS.get(self.op, (0, 0, 0))
        if not lowest <= self.argument <= highest:
            raise OracleError(f"{self.op.name.lower()} takes {lowest} to {highest}, not {self.argument}")
        return bytes([self.op]) + self.argument.to_bytes(width, "little", signed=lowest < 0)


class UnknownOpcode(NamedTuple):
    opcode: int

    def __str__(self) -> str:
        return f"byte {self.opcode}"


class CutOff(NamedTuple):
    """An instruction of whose operand only `present` bytes come before the end of the program."""

    op: Op
    present: int

    def __str__(self) -> str:
        return self.op.name.lower()


def decode(code: bytes, address: int) -> Instruction | UnknownOpcode | CutOff:
    """What stands at an address inside the program."""
    op = _OPS.get(code[address])
    if op is None:
        return UnknownOpcode(code[address])
    if op not in OPERANDS:
        return Instruction(op)
    width, lowest, _ = OPERANDS[op]
    operand = code[address + 1 : address + 1 + width]
    if len(operand) < width:
        return CutOff(op, len(operand))
    return Instruction(op, int.from_bytes(operand, "little", signed=lowest < 0))


def require_fit(code: bytes, name: str = "bytecode") -> None:
    if len(code) > MEMORY_SIZE:
        raise OracleError(f"{name}: the program is larger than the machine's {MEMORY_SIZE:,} bytes")
