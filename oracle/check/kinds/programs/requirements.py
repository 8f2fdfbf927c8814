"""The requirements of a machine on which a program relies. They are how a failure is laid to its cause."""

from collections.abc import Iterator
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from oracle.check.model.failures import Failure
from oracle.semantics.machines.bytecode import essentials, machine_of
from oracle.semantics.machines.symptoms import HIDDEN_RESULTS, STRAY_OUTPUT, WRONG_LAYOUT
from oracle.semantics.machines.tracing import ENDLESS, STOPPED, Step, Trace, error_name, error_row, trace
from oracle.spec import Spec
from oracle.spec.instructions import Effect
from oracle.values import Case
from oracle.values.programs import is_program

# Addresses go wrong where a byte, or two, is read with a sign or cut short.
ADDRESS_LIMITS = (127, 255, 32767)
SHALLOW = 8
OUTPUT = "output"


class Level(IntEnum):
    """The order of requirements. Each can be tried with only those of lower levels."""

    ENDING = auto()
    PUSHING = auto()
    PRINTING = auto()
    VALUES = auto()
    PRINTING_STACK = auto()
    MEANING = auto()
    REGISTERS = auto()
    ERRORS = auto()
    STACK = auto()
    BACKWARD = auto()
    MEMORY = auto()
    ADDRESSES = auto()
    DEPTH = auto()
    FULL_STACK = auto()


class Requirement(NamedTuple):
    """One thing that a machine must do. `place` orders a level. One mistake tends to break a whole `topic`."""

    level: Level
    place: int
    op: str
    situation: str
    topic: str
    text: str
    source: str


_MEANINGS: dict[Effect, str] = {
    "none": "does nothing",
    "push": "puts its operand on the stack",
    "pop": "drops the top value",
    "load": "pushes the value of a register, which is 0 at the start",
    "store": "pops a value into a register, which keeps it",
    "jump": "goes on at the byte address in its operand",
    "jump-if-zero": "jumps if the value that it pops is zero, and only then",
    "jump-unless-zero": "jumps if the value that it pops is not zero, and only then",
    "operate": "replaces the top two values by its result",
    "print": "writes the top value in decimal, as it was pushed",
    "stop": "ends the program with exit status 0, and prints nothing",
}
_LEVELS: dict[Effect, Level] = {"stop": Level.ENDING, "push": Level.PUSHING, "print": Level.PRINTING}
_ERRORS = {
    "empty-stack": "{op} with too few values on the stack",
    "full-stack": "{op} with {machine.stack_capacity} values on the stack",
    "bad-register": "{op} with a register above {last}",
    "bad-opcode": "a byte that is no instruction",
    "bad-jump": "{op} to an address past the program",
    "cut-off-operand": "an instruction that the end of the program cuts short",
    "past-the-end": "running past the last instruction",
}
_DEMANDS = {
    "error": "needs a message on standard error and an exit status other than 0",
    "message": "ends the program with a message on standard error",
    "trap": "needs an exit status other than 0",
    "undefined": "is undefined",
}
_OF_NO_INSTRUCTION = {"bad-opcode": "opcode", "cut-off-operand": "operand", "past-the-end": "end"}


@lru_cache(maxsize=1024)
def requirements(spec: Spec, case: Case) -> tuple[Requirement, ...]:
    """Those on which the case relies, from the lowest to the highest."""
    return tuple(sorted(set(spec.derived(_Requirements).of(trace(spec, case)))))


def symptom_of(failure: Failure) -> str:
    """How a program went wrong, or nothing for an expression. Stray output is one mistake, whatever it hides."""
    symptom = failure.observed.rule.text if is_program(failure.case) and failure.observed.rule else ""
    return STRAY_OUTPUT if symptom == HIDDEN_RESULTS else symptom


def suspects(spec: Spec, failure: Failure) -> tuple[Requirement, ...]:
    """The requirements whose breach could explain the failure. A minimal one breaks the last, which is the highest.

    No case relies on those of clean output, since the results can be read in spite of a fault in them.
    """
    op = spec.derived(essentials)[1].op
    if symptom_of(failure) == STRAY_OUTPUT:
        text = f"standard output has the values that {op} writes, and nothing else"
        return (Requirement(Level.ENDING, 0, OUTPUT, "stray", OUTPUT, text, machine_of(spec).instructions[op].source),)
    if symptom_of(failure) == WRONG_LAYOUT:
        text = f"{op} writes each value on a line, with its newline"
        return (spec.derived(_Requirements).requirement(Level.PRINTING, op, "line", text),)
    return requirements(spec, failure.case)


class _Requirements:
    def __init__(self, spec: Spec) -> None:
        self._spec, self._machine = spec, machine_of(spec)
        self._push, _, self._stop = essentials(spec)

    def requirement(
        self, level: Level, op: str, situation: str, text: str, topic: str = "", source: str = ""
    ) -> Requirement:
        row = self._machine.instructions.get(op)
        source = source or (row.source if row else self._machine.source)
        return Requirement(
            level, row.opcode if row else 0, op, situation, topic or f"{op} {situation}".strip(), text, source
        )

    def of(self, run: Trace) -> Iterator[Requirement]:
        machine, steps = self._machine, run.steps
        # Whatever goes wrong with a lone stop, such as its exit status, goes wrong with every program.
        yield self._meaning(self._stop.op)
        is_cut_short = run.ending not in (STOPPED, ENDLESS, *_OF_NO_INSTRUCTION)
        ran = steps[:-1] if is_cut_short else steps
        for step in {(e.op, e.argument, e.popped, e.jumps and e.address): e for e in ran}.values():
            yield from self._of_step(step)
        if is_cut_short and machine.operand(steps[-1].op) != "address":
            yield self._meaning(steps[-1].op)
        if run.ending not in (STOPPED, ENDLESS):
            yield self._error(run)
        yield from self._of_the_stack(steps, is_cut_short)
        for limit in ADDRESS_LIMITS[1:]:
            if run.size > limit + 1:
                text = f"a program may have up to {machine.memory:,} bytes"
                yield self.requirement(Level.MEMORY, "memory", f"above {limit}", text, "memory")._replace(place=limit)

    def _meaning(self, op: str, situation: str = "") -> Requirement:
        effect = self._machine.instructions[op].effect
        return self.requirement(_LEVELS.get(effect, Level.MEANING), op, situation, f"{op} {_MEANINGS[effect]}", op)

    def _of_step(self, step: Step) -> Iterator[Requirement]:
        machine, op = self._machine, step.op
        row = machine.instructions[op]
        is_branch = row.stack.operand == "address" and step.popped
        yield self._meaning(op, _sign(step.popped[0]) if is_branch else "")
        if row.effect in ("push", "print"):
            yield from self._of_value(step.popped[0] if step.popped else step.argument)
        if row.stack.operand == "register" and step.argument:
            text = f"there are {machine.registers} separate registers, each 0 at the start"
            yield self.requirement(Level.REGISTERS, op, "registers", text, "registers", machine.source)
        if step.jumps and step.argument <= step.address:
            yield self.requirement(
                Level.BACKWARD, op, "backward", f"{op} can jump backward, again and again", "backward"
            )
        for limit in ADDRESS_LIMITS if step.jumps else ():
            if step.argument > limit:
                text = f"the address of {op} has {row.operand_bytes} unsigned bytes, {machine.byte_order}-endian"
                requirement = self.requirement(Level.ADDRESSES, op, f"above {limit}", text, "addresses")
                yield requirement._replace(place=limit * 256 + requirement.place)

    def _of_value(self, number: int) -> Iterator[Requirement]:
        machine, push = self._machine, self._push
        width, needed = machine.instructions[push].operand_bytes, max(number, ~number).bit_length() // 8 + 1
        text = f"{push} takes {width} signed bytes, {machine.byte_order}-endian, and that value is printed in full"
        if number < 0:
            yield self.requirement(Level.VALUES, push, "negative", text, "values")._replace(place=0)
        for size in range(2, needed + 1):
            yield self.requirement(Level.VALUES, push, f"{size} bytes", text, "values")._replace(place=size)

    def _of_the_stack(self, steps: list[Step], is_cut_short: bool) -> Iterator[Requirement]:
        """What the run needs of the stack. Leftovers matter if a later step reaches them, or if they could fill it."""
        machine = self._machine
        effects = [machine.instructions[step.op].stack for step in steps]
        floors = [step.depth - effect.pops for step, effect in zip(steps, effects, strict=True)]
        deepest = max((floor + effect.pushes for floor, effect in zip(floors, effects, strict=True)), default=0)
        may_fill = deepest + sum(effect.pops for effect in effects) > machine.stack_capacity
        reached, relied = deepest, set()
        for at in reversed(range(len(steps))):
            if (may_fill or reached < floors[at]) and not (is_cut_short and at == len(steps) - 1):
                relied.add((steps[at].op, steps[at].jumps))
            reached = min(reached, floors[at])
        yield from (self._leaves(op, jumps) for op, jumps in relied if op not in (self._push, self._stop.op))
        if deepest > SHALLOW:
            text = f"the stack holds {machine.stack_capacity} values"
            yield self.requirement(Level.DEPTH, self._push, "deep stack", text, source=machine.source)

    def _leaves(self, op: str, jumps: bool) -> Requirement:
        row = self._machine.instructions[op]
        pops, pushes, operand = row.stack
        text, situation, topic = f"{op} pops {_values(pops)} and pushes {_values(pushes)}", "stack", row.effect
        if operand == "address" and pops:
            text = f"{op} pops its value {'when it jumps' if jumps else 'even when it does not jump'}"
            situation = f"stack, {'taken' if jumps else 'not taken'}"
        level = Level.PRINTING_STACK if row.effect == "print" else Level.STACK
        return self.requirement(level, op, situation, text, situation if situation != "stack" else f"{topic} stack")

    def _error(self, run: Trace) -> Requirement:
        name, machine = error_name(run), self._machine
        op, words = _OF_NO_INSTRUCTION.get(name) or run.steps[-1].op, name.replace("-", " ")
        if run.failed and (rule := run.failed.rule):
            return self.requirement(
                Level.ERRORS, op, words, f"{rule.text}, which {_DEMANDS['trap']}", source=rule.source
            )
        row = error_row(self._spec, name)
        assert row
        text = f"{_ERRORS[name].format(op=op, machine=machine, last=machine.registers - 1)} {_DEMANDS[row.outcome]}"
        return self.requirement(
            Level.FULL_STACK if name == "full-stack" else Level.ERRORS, op, words, text, words, row.source
        )


def _sign(number: int) -> str:
    return "zero" if not number else "negative" if number < 0 else "positive"


def _values(count: int) -> str:
    return ("nothing", "one value", "two values")[count]
