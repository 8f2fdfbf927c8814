"""What a program must do: an interpreter that knows only the table."""

from collections import defaultdict
from typing import NamedTuple

from oracle.semantics.evaluate import evaluate
from oracle.semantics.machines.bytecode import encode, lines_of, machine_of
from oracle.spec import Spec
from oracle.spec.instructions import ErrorRow, InstructionRow, Machine
from oracle.values import Apply, Case, Leaf, Outcome, Rule, Value

MAX_STEPS = 10_000
STOPPED = "stopped"
ENDLESS = "endless"
ARITHMETIC = "arithmetic"


class Step(NamedTuple):
    """An instruction that began. `depth` is that of the stack before it, and `popped` has the top last."""

    op: str
    address: int
    argument: int
    depth: int
    popped: tuple[int, ...]
    jumps: bool = False


class Trace(NamedTuple):
    """A whole run. `ending` is STOPPED, ENDLESS, ARITHMETIC with the `failed` outcome, or an error condition."""

    steps: list[Step]
    printed: list[int]
    ending: str
    size: int
    failed: Outcome | None = None


def trace(spec: Spec, case: Case, capacity: int | None = None) -> Trace:
    return interpret(spec, encode(spec, lines_of(spec, case)), capacity)


def interpret(spec: Spec, code: bytes, capacity: int | None = None) -> Trace:
    machine = machine_of(spec)
    names = {row.opcode: name for name, row in machine.instructions.items()}
    registers: dict[int, int] = defaultdict(int)
    stack: list[int] = []
    steps: list[Step] = []
    printed: list[int] = []
    address, capacity = 0, capacity or machine.stack_capacity

    def end(ending: str, failed: Outcome | None = None) -> Trace:
        return Trace(steps, printed, ending, len(code), failed)

    while len(steps) < MAX_STEPS:
        if address == len(code):
            return end("past-the-end")
        if code[address] not in names:
            return end("bad-opcode")
        op = names[code[address]]
        row = machine.instructions[op]
        effect, following = row.effect, address + 1 + row.operand_bytes
        if following > len(code):
            return end("cut-off-operand")
        argument = int.from_bytes(code[address + 1 : following], machine.byte_order, signed=effect == "push")
        kept = len(stack) - row.stack.pops
        popped = tuple(stack[kept:]) if kept >= 0 else ()
        step = Step(op, address, argument, len(stack), popped, kept >= 0 and _jumps(row, popped))
        steps.append(step)
        if condition := _error(machine, step, capacity, len(code)):
            return end(condition)
        del stack[kept:]
        match effect:
            case "none":
                # A run of them is one step, or padding would use up the limit.
                following = len(code) - len(code[address:].lstrip(bytes([row.opcode])))
            case "push":
                stack.append(argument)
            case "load":
                stack.append(registers[argument])
            case "store":
                registers[argument] = popped[0]
            case "operate":
                outcome = evaluate(spec, operation(spec, step))
                if outcome.kind != "value":
                    return end(ARITHMETIC, outcome)
                stack.append(outcome.values[0].number)
            case "print":
                printed.append(popped[0])
            case "stop":
                return end(STOPPED)
        address = argument if step.jumps else following
    return end(ENDLESS)


def _jumps(row: InstructionRow, popped: tuple[int, ...]) -> bool:
    if row.stack.operand != "address":
        return False
    return row.effect == "jump" or (popped[0] == 0) == (row.effect == "jump-if-zero")


def _error(machine: Machine, step: Step, capacity: int, size: int) -> str:
    pops, pushes, operand = machine.instructions[step.op].stack
    if operand == "register" and step.argument >= machine.registers:
        return "bad-register"
    if step.depth < pops:
        return "empty-stack"
    if step.depth - pops + pushes > capacity:
        return "full-stack"
    return "bad-jump" if step.jumps and step.argument >= size else ""


def operation(spec: Spec, step: Step) -> Apply:
    """The expression that an operating step computes."""
    kind = spec.default_type.name
    return Apply(step.op, tuple(Leaf(kind, number, name) for number, name in zip(step.popped, "ab", strict=True)))


def expected_of_program(spec: Spec, case: Case) -> Outcome:
    """What a program must do. The values are those that it prints, and the text names the error that ends it."""
    run = trace(spec, case)
    values = tuple(Value(spec.default_type.name, number) for number in run.printed)
    if run.ending == STOPPED:
        return Outcome("value", values)
    if run.failed:
        return Outcome(run.failed.kind, values, run.failed.rule, error_name(run))
    row = error_row(spec, run.ending)
    if row is None or row.outcome == "undefined":
        return Outcome("undefined", rule=Rule(case.expression.op, "form", run.ending))
    return Outcome("trap", values, text=run.ending)


def error_name(run: Trace) -> str:
    return run.failed.rule.aspect if run.failed and run.failed.rule else run.ending


def error_row(spec: Spec, name: str) -> ErrorRow | None:
    return next((row for condition, row in machine_of(spec).errors.items() if condition == name), None)
