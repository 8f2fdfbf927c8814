"""From a case to a machine's instructions, and from those to bytes, as its table lays them out."""

from itertools import accumulate

from oracle.errors import OracleError, way_out
from oracle.spec import Spec
from oracle.spec.instructions import Machine
from oracle.values import Case, Expression, Leaf
from oracle.values.programs import BYTE, Line, Lines, is_program, program_lines


def machine_of(spec: Spec) -> Machine:
    if spec.table.machine is None:
        raise OracleError(f"the table {spec.name} has no 'machine' section, so it has no bytecode")
    return spec.table.machine


def essentials(spec: Spec) -> tuple[str, Line, Line]:
    """The name of the instruction that pushes, and the lines that print and stop."""
    machine = machine_of(spec)
    return machine.having("push")[0], Line(machine.having("print")[0]), Line(machine.having("stop")[0])


def lines_of(spec: Spec, case: Case) -> Lines:
    """A program as it is, and an expression as the program that prints its value."""
    if is_program(case):
        return program_lines(case)
    push, show, stop = spec.derived(essentials)
    return (*_postfix(push, case.expression), show, stop)


def _postfix(push: str, expression: Expression) -> list[Line]:
    if isinstance(expression, Leaf):
        return [Line(push, expression.value)]
    return [*(line for arg in expression.args for line in _postfix(push, arg)), Line(expression.op)]


def encode(spec: Spec, lines: Lines) -> bytes:
    """The bytecode of the lines. Raises OracleError for lines that the machine cannot hold."""
    machine = machine_of(spec)
    starts = [0, *accumulate(_size(machine, line) for line in lines)]
    if starts[-1] > machine.memory:
        raise OracleError(f"the program is larger than the machine's {machine.memory:,} bytes")
    return b"".join(_encode(machine, line, starts) * line.times for line in lines)


def _size(machine: Machine, line: Line) -> int:
    if line.op != BYTE and line.op not in machine.instructions:
        raise OracleError(f"'{line.op}' is not an instruction; {way_out(line.op, machine.instructions)}")
    if line.times < 1:
        raise OracleError(f"{line.op} cannot be written {line.times} times")
    return line.times * (1 if line.op == BYTE else 1 + machine.instructions[line.op].operand_bytes)


def _encode(machine: Machine, line: Line, starts: list[int]) -> bytes:
    operand, number = machine.operand(line.op), line.argument
    if operand == "address":
        if not 0 <= number < len(starts) - 1:
            raise OracleError(f"{line.op} names line {number}, which the program does not have")
        number = starts[number]
    try:
        if line.op == BYTE:
            return number.to_bytes(1)
        row = machine.instructions[line.op]
        return row.opcode.to_bytes(1) + number.to_bytes(
            row.operand_bytes, machine.byte_order, signed=operand == "value"
        )
    except OverflowError:
        raise OracleError(f"the argument of {line.op} does not fit its bytes") from None
