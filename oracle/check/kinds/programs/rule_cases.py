"""The boundary grid of a machine: small programs that each try one thing, and rely on as little else as they can."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from oracle.check.kinds.programs.requirements import ADDRESS_LIMITS, requirements
from oracle.errors import OracleError
from oracle.generate.grid import boundaries
from oracle.semantics.machines.bytecode import essentials, machine_of
from oracle.semantics.machines.tracing import Step, expected_of_program
from oracle.spec import Spec
from oracle.values import Case
from oracle.values.cases import simple_case
from oracle.values.programs import BYTE, Line, program_case

_EASY_OPERANDS = (6, 2)
_Program = list[Line]


def rule_cases(spec: Spec) -> list[Case]:
    """The small cases for all rules, in the order of their highest requirements, and the plainest first."""
    maker, kind = RulePrograms(spec), spec.default_type.name
    cases = [simple_case(op, [(kind, n) for n in _EASY_OPERANDS]) for op in machine_of(spec).having("operate")]
    highest = {}
    for case in [*cases, *map(program_case, maker.programs())]:
        # A small machine has no room for some.
        with suppress(OracleError):
            highest[case] = requirements(spec, case)[-1]
    return sorted(highest, key=highest.__getitem__)


class RulePrograms:
    def __init__(self, spec: Spec) -> None:
        self._spec, self._machine = spec, machine_of(spec)
        self._push, self._print, self._stop = essentials(spec)
        self._values = boundaries(spec.default_type)
        self._loads, self._stores = self._machine.having("load"), self._machine.having("store")
        self._sign_of_life = [Line(self._push), self._print, self._stop]

    def alone(self, step: Step) -> Iterator[_Program]:
        """Programs that do what a step did, with the same values, and show the outcome."""
        row = self._machine.instructions[step.op]
        if row.effect in ("push", "print"):
            yield [*self._pushes(step.popped or [step.argument]), self._print, self._stop]
        if row.stack.operand == "address":
            yield self._jump(step.op, step.popped)
        if row.effect == "store":
            yield from self._round_trips(step.op, step.argument, step.popped[0])
        yield from self._stack_probes(step.op, step.popped, step.argument)

    def programs(self) -> Iterator[_Program]:
        yield [self._stop]
        yield [self._stop, *self._sign_of_life]
        yield [Line(self._push), self._stop]
        yield from ([Line(self._push, value), self._print, self._stop] for value in self._values)
        for op, row in self._machine.instructions.items():
            if row.stack.operand == "address":
                yield from self._jumping(op)
            elif row.effect != "stop":
                yield [*self._use(op, _EASY_OPERANDS[: row.stack.pops]), *self._sign_of_life]
                yield from self._stack_probes(op, _EASY_OPERANDS[: row.stack.pops])
        yield from self._registers()
        yield from self._sizes()
        for start in self._errors():
            yield [*start, self._stop]
            yield [*start, *self._sign_of_life]
        yield from self._endings()

    def _pushes(self, values: Sequence[int]) -> _Program:
        return [Line(self._push, value) for value in values]

    def _use(self, op: str, values: Sequence[int], argument: int = 0) -> _Program:
        """The instruction on those values. A jump goes to the line after it."""
        is_jump = self._machine.operand(op) == "address"
        return [*self._pushes(values), Line(op, len(values) + 1 if is_jump else argument)]

    def _stack_probes(self, op: str, values: Sequence[int], argument: int = 0) -> Iterator[_Program]:
        """Programs that print a marker from below the operands. They reach it in several ways, as one may be broken."""
        marker = next(number for number in (1, 3, 4, 5) if number not in (*values, argument))
        start = self._use(op, [marker, *values], argument)
        for clear in [self._print, *map(Line, self._machine.having("pop"))]:
            yield [*start, *[clear] * self._machine.instructions[op].stack.pushes, self._print, self._stop]

    def _jump(self, op: str, values: Sequence[int]) -> _Program:
        return [*self._pushes(values), Line(op, len(values) + 3), *self._sign_of_life]

    def _jumping(self, op: str) -> Iterator[_Program]:
        row = self._machine.instructions[op]
        for value in self._values:
            yield self._jump(op, [value][: row.stack.pops])
        for value in self._values[:3]:
            yield from self._stack_probes(op, [value][: row.stack.pops])
        taken = self._pushes([int(row.effect != "jump-if-zero")][: row.stack.pops])
        at = len(taken)
        yield [*taken, Line(op, at + 4), *self._sign_of_life, *taken, Line(op, at + 1), self._stop]
        # Wherever a wrong address lands in this padding, the program ends.
        for size in (*(limit + 1 for limit in ADDRESS_LIMITS), self._machine.memory - 64):
            yield [*taken, Line(op, at + 2), self._stop._replace(times=size), *self._sign_of_life]

    def _round_trips(self, store: str, register: int, value: int) -> Iterator[_Program]:
        for load in self._loads:
            yield [*self._use(store, [value], register), Line(load, register), self._print, self._stop]

    def _registers(self) -> Iterator[_Program]:
        numbers = range(self._machine.registers)
        for load in self._loads:
            yield from ([Line(load, register), self._print, self._stop] for register in numbers)
        for store in self._stores:
            for register, value in [*((each, 1) for each in numbers), *((0, each) for each in self._values[:5])]:
                yield from self._round_trips(store, register, value)
            filled = [line for register in numbers for line in self._use(store, [register % 100 + 1], register)]
            for load in self._loads:
                yield [*self._use(store, [1]), Line(load, times=2), self._print, self._stop]
                yield from ([*filled, Line(load, register), self._print, self._stop] for register in numbers)

    def _sizes(self) -> Iterator[_Program]:
        machine = self._machine
        for op in machine.having("none"):
            for size in (256, ADDRESS_LIMITS[-1] - 64, machine.memory - 64):
                yield [Line(op, times=size), *self._sign_of_life]
        for depth in (machine.stack_capacity, machine.stack_capacity + 1):
            for op in machine.having("push", "load"):
                yield from ([*loop, Line(op, times=3), self._stop] for loop in self._filling_loops(depth - 3))
                yield [Line(op, times=depth), self._stop]
        distinct = self._pushes([at % 100 for at in range(machine.stack_capacity)])
        yield [*distinct, self._print._replace(times=len(distinct)), self._stop]

    def _filling_loops(self, count: int) -> Iterator[_Program]:
        """Loops that push that many values. They are short, and end on a machine with no limit too."""
        machine = self._machine
        minus = [op for op in machine.having("operate") if self._spec.operator(op).computes == "sub"]
        for load, store, sub, again in zip(
            self._loads, self._stores, minus, machine.having("jump-unless-zero"), strict=False
        ):
            step = [Line(load), Line(self._push, 1), Line(sub), Line(store)]
            yield [*self._use(store, [count]), Line(self._push), *step, Line(load), Line(again, 2)]

    def _errors(self) -> Iterator[_Program]:
        machine = self._machine
        for op, row in machine.instructions.items():
            yield from (self._use(op, [1] * depth) for depth in range(row.stack.pops))
            if row.stack.operand == "register":
                top = 256**row.operand_bytes
                bad = [
                    n for n in (machine.registers, machine.registers + 1, top // 2, top - 1) if n >= machine.registers
                ]
                yield from (self._use(op, [0] * row.stack.pops, register) for register in bad)
            if row.effect == "operate":
                pairs = (self._use(op, [left, right]) for left in self._values[:5] for right in self._values[:5])
                yield from (
                    each for each in pairs if expected_of_program(self._spec, program_case([*each, self._stop])).text
                )
        unknown = sorted(set(range(256)) - {row.opcode for row in machine.instructions.values()})
        yield from ([Line(BYTE, opcode)] for opcode in unknown if opcode in (unknown[0], 16, 128, 255))
        yield [Line(self._push), self._print, self._print]

    def _endings(self) -> Iterator[_Program]:
        yield [Line(self._push)]
        yield [Line(BYTE, self._machine.instructions[self._push].opcode)]
        for op in self._machine.having("jump"):
            row = self._machine.instructions[op]
            yield [Line(BYTE, row.opcode), Line(BYTE, 255, row.operand_bytes), self._stop]
