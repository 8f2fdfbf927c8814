"""Running bytecode."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NoReturn

from oracle.errors import OracleError
from oracle.vm.encoding import INTEGER, OPERANDS, SIZES, CutOff, Op, UnknownOpcode, decode, require_fit

REGISTERS = 16
STACK_CAPACITY = 254
STEP_LIMIT = 10_000_000

Tracer = Callable[[int, Sequence[int], Sequence[int]], None]
"""Called before each instruction with its address, the stack (top last) and the registers."""


class Cause(StrEnum):
    EMPTY_STACK = "empty stack"
    FULL_STACK = "full stack"
    BAD_REGISTER = "bad register"
    BAD_OPCODE = "bad opcode"
    BAD_JUMP = "bad jump"
    CUT_OFF = "cut-off operand"
    PAST_END = "past the end"
    ZERO_DIVISOR = "division by zero"
    DIVISION_OVERFLOW = "division overflow"
    STEP_LIMIT = "step limit"


@dataclass(frozen=True)
class Failure:
    """Why a program did not reach STOP. Running past the end is laid to the last instruction that ran."""

    cause: Cause
    address: int
    instruction: str
    detail: str

    def __str__(self) -> str:
        return f"address {self.address} ({self.instruction}): {self.cause}: {self.detail}"


@dataclass(frozen=True)
class Result:
    output: str
    error: Failure | None


class _Halt(Exception):
    def __init__(self, cause: Cause, detail: str) -> None:
        self.cause = cause
        self.detail = detail


def run(code: bytes, *, step_limit: int | None = STEP_LIMIT, stack_capacity: int = STACK_CAPACITY) -> Result:
    """Run a program and collect what it prints. STOP counts as a step; a limit of None is no limit."""
    lines: list[str] = []
    error = execute(code, lines.append, step_limit=step_limit, stack_capacity=stack_capacity)
    return Result("".join(lines), error)


def execute(
    code: bytes,
    write: Callable[[str], object],
    *,
    step_limit: int | None = STEP_LIMIT,
    stack_capacity: int = STACK_CAPACITY,
    trace: Tracer | None = None,
) -> Failure | None:
    """Run a program, handing each line to `write` as it is printed."""
    require_fit(code)
    if stack_capacity < 1:
        raise OracleError(f"the stack capacity must be at least 1, not {stack_capacity}")
    if step_limit is not None and step_limit < 1:
        raise OracleError(f"the step limit must be at least 1, not {step_limit}")
    if not code:
        return Failure(Cause.PAST_END, 0, "no instruction", "the program is empty")
    return _interpret(code, write, step_limit, stack_capacity, trace)


def _interpret(
    code: bytes, write: Callable[[str], object], step_limit: int | None, capacity: int, trace: Tracer | None
) -> Failure | None:
    # One loop over plain local integers: a call or an enum lookup for each step would cost more than the step.
    NOP, PUSH, POP, LOAD, STORE, JMP, JZ, JNZ, ADD, SUB, MUL, DIV, PRINT, _ = range(len(Op))
    lowest, highest, end = INTEGER.lowest, INTEGER.highest, len(code)
    # Decoded on first use, since a jump may land on any byte.
    decoded: list[tuple[int, int, int] | None] = [None] * end
    registers = [0] * REGISTERS
    stack: list[int] = []
    address = 0
    try:
        for _ in itertools.count() if step_limit is None else range(step_limit):
            if trace:
                trace(address, stack, registers)
            entry = decoded[address]
            if entry is None:
                entry = decoded[address] = _fetch(code, address)
            op, argument, following = entry
            if op in (PUSH, LOAD):
                if len(stack) >= capacity:
                    raise _Halt(Cause.FULL_STACK, f"its capacity is {capacity}")
                stack.append(argument if op == PUSH else registers[argument])
            elif ADD <= op <= DIV:
                if len(stack) < 2:
                    raise _Halt(Cause.EMPTY_STACK, f"two values are needed, and it holds {len(stack)}")
                s1, s2 = stack.pop(), stack.pop()
                value = s2 + s1 if op == ADD else s2 - s1 if op == SUB else s2 * s1 if op == MUL else _divide(s2, s1)
                stack.append(value if lowest <= value <= highest else (value - lowest) % 2**32 + lowest)
            elif op in (STORE, JZ, JNZ, PRINT, POP):
                if not stack:
                    raise _Halt(Cause.EMPTY_STACK, "there is no value to pop")
                value = stack.pop()
                if op == STORE:
                    registers[argument] = value
                elif op == (JNZ if value else JZ):
                    following = argument if argument < end else _refuse_jump(end)
                elif op == PRINT:
                    write(f"{value}\n")
            elif op == JMP:
                following = argument if argument < end else _refuse_jump(end)
            elif op != NOP:
                return None
            if following == end:
                raise _Halt(Cause.PAST_END, "the program ends here without a stop")
            address = following
        raise _Halt(Cause.STEP_LIMIT, f"no stop by step {step_limit:,}")
    except _Halt as halt:
        return Failure(halt.cause, address, str(decode(code, address)), halt.detail)


def _fetch(code: bytes, address: int) -> tuple[int, int, int]:
    """The opcode, the argument and the address of the next instruction."""
    found = decode(code, address)
    if isinstance(found, UnknownOpcode):
        raise _Halt(Cause.BAD_OPCODE, f"{found.opcode:#04x} is not one of 0x00 to {max(Op):#04x}")
    if isinstance(found, CutOff):
        raise _Halt(Cause.CUT_OFF, f"the program ends after {found.present} of {OPERANDS[found.op].width} bytes")
    op, argument = found
    if op in (Op.LOAD, Op.STORE) and argument >= REGISTERS:
        raise _Halt(Cause.BAD_REGISTER, f"the registers are 0 to {REGISTERS - 1}")
    return int(op), argument, address + SIZES[op]


def _divide(dividend: int, divisor: int) -> int:
    if divisor == 0:
        raise _Halt(Cause.ZERO_DIVISOR, f"{dividend} / 0")
    if dividend == INTEGER.lowest and divisor == -1:
        raise _Halt(Cause.DIVISION_OVERFLOW, f"{dividend} / -1 does not fit in 32 bits")
    floor, remainder = divmod(dividend, divisor)
    return floor + 1 if remainder and floor < 0 else floor


def _refuse_jump(end: int) -> NoReturn:
    raise _Halt(Cause.BAD_JUMP, f"the program's last address is {end - 1}")
