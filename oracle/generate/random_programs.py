"""Random programs for a machine. They end by construction: only a counted loop runs a line twice."""

from collections.abc import Callable, Collection

from oracle.generate import odds
from oracle.generate.choices import ChoiceSource
from oracle.generate.operands import number
from oracle.semantics.machines.bytecode import essentials, machine_of
from oracle.spec import Spec
from oracle.spec.instructions import Effect
from oracle.values import Case
from oracle.values.programs import BYTE, Line, program_case

_MOST_NESTING = 2
_CONDITIONS = (0, 1, -1)


def program(source: ChoiceSource, spec: Spec, ops: Collection[str] | None = None) -> Case:
    """A random program. With `ops`, it has only those instructions, and the ones that push, print and stop."""
    return _ProgramBuilder(source, spec, ops).program()


class _ProgramBuilder:
    """Both ways through a jump leave the stack equally deep, so its depth is known at every line."""

    def __init__(self, source: ChoiceSource, spec: Spec, ops: Collection[str] | None) -> None:
        self._source, self._spec, self._machine, self._ops = source, spec, machine_of(spec), ops
        self._push, self._print, self._stop = essentials(spec)
        self._lines: list[Line] = []
        self._depth = self._nesting = 0
        # A block leaves alone what was on the stack before it, and the counters of the loops around it.
        self._floor = 0
        self._counters: list[int] = []
        self._favourites = [source.below(self._machine.registers) for _ in range(3)]
        self._room = self._machine.memory * 3 // 4
        self._plain = [self._push, self._print.op, *self._having("none", "pop", "load", "store", "operate", "print")]
        self._branches = self._having("jump-if-zero", "jump-unless-zero")
        self._counting = {spec.operator(op).computes: op for op in self._having("operate")}

    def program(self) -> Case:
        source = self._source
        if source.chance(odds.NEARLY_FULL_STACK):
            self._fill(self._machine.stack_capacity - source.below(12))
        for _ in range(1 + source.below(10)):
            self._piece()
        if source.chance(odds.RUNTIME_ERROR):
            self._mistake()
        self._show_what_is_left()
        # Only an empty stack makes this an error.
        if source.chance(odds.LAST_PRINT):
            self._emit(self._print.op)
        return program_case([*self._lines, self._stop])

    def _having(self, *effects: Effect) -> list[str]:
        return [op for op in self._machine.having(*effects) if self._ops is None or op in self._ops]

    def _emit(self, op: str, argument: int = 0, times: int = 1) -> int:
        """The index of the new line."""
        effect = self._machine.instructions[op].stack
        self._depth += (effect.pushes - effect.pops) * times
        self._lines.append(Line(op, argument, times))
        return len(self._lines) - 1

    def _land(self, jump: int) -> None:
        self._lines[jump] = self._lines[jump]._replace(argument=len(self._lines))

    def _value(self) -> int:
        return number(self._source, self._spec.default_type)

    def _register(self) -> int:
        source = self._source
        return (
            source.below(self._machine.registers) if source.chance(odds.ANY_REGISTER) else source.pick(self._favourites)
        )

    def _fill(self, depth: int) -> None:
        if depth > self._depth:
            self._emit(self._push, self._value(), depth - self._depth)

    def _supply(self, count: int) -> None:
        while self._depth - self._floor < count:
            self._emit(self._push, self._value())

    def _piece(self) -> None:
        pieces: list[Callable[[], None]] = [self._instruction] * odds.PIECE_WEIGHTS["instruction"]
        if self._nesting < _MOST_NESTING:
            if self._branches:
                pieces += [self._branch] * odds.PIECE_WEIGHTS["branch"]
            if self._having("jump"):
                pieces += [self._skip, self._detour] * odds.PIECE_WEIGHTS["jump"]
            if self._can_loop():
                pieces += [self._loop] * odds.PIECE_WEIGHTS["loop"]
        self._source.pick(pieces)()

    def _instruction(self) -> None:
        op = self._source.pick(self._plain)
        pops, _, operand = self._machine.instructions[op].stack
        argument = self._value() if operand == "value" else self._register() if operand else 0
        if not (pops and operand and argument in self._counters):
            self._supply(pops)
            self._emit(op, argument)

    def _block(self) -> None:
        outer, self._floor = self._floor, self._depth
        self._nesting += 1
        for _ in range(1 + self._source.below(3)):
            self._piece()
        self._print_down_to(self._floor)
        self._floor = outer
        self._nesting -= 1

    def _print_down_to(self, depth: int) -> None:
        if self._depth > depth:
            self._emit(self._print.op, times=self._depth - depth)

    def _branch(self) -> None:
        source = self._source
        if not source.chance(odds.COMPUTED_CONDITION):
            self._emit(self._push, source.pick(_CONDITIONS))
        self._supply(1)
        jump = self._emit(source.pick(self._branches))
        self._block()
        self._land(jump)

    def _gap(self) -> None:
        """Bytes that never run, and that carry what follows to a higher address."""
        size = self._source.pick(odds.GAP)
        size += self._source.below(size // 2 + 1)
        if size <= self._room:
            self._room -= size
            self._emit(self._stop.op, times=size)

    def _skip(self) -> None:
        jump = self._emit(self._source.pick(self._having("jump")))
        self._gap()
        self._land(jump)

    def _detour(self) -> None:
        """Forward, back to a block, and out."""
        op = self._source.pick(self._having("jump"))
        forward = self._emit(op)
        self._block()
        out = self._emit(op)
        self._gap()
        self._land(forward)
        self._emit(op, forward + 1)
        self._land(out)

    def _can_loop(self) -> bool:
        needs = [self._having("load"), self._having("store"), self._loop_tests(), {"add", "sub"} & set(self._counting)]
        return all(needs) and len(self._counters) < self._machine.registers

    def _loop_tests(self) -> list[str]:
        return self._branches if self._having("jump") else self._having("jump-unless-zero")

    def _loop(self) -> None:
        """Adds a loop that counts down or up to zero, and tests at its top or its bottom."""
        source, load, store = self._source, self._having("load")[0], self._having("store")[0]
        counter = source.pick([each for each in range(self._machine.registers) if each not in self._counters])
        function = source.pick([each for each in ("sub", "add") if each in self._counting])
        step, test = source.pick((1, -1, 3)), source.pick(self._loop_tests())
        self._emit(self._push, source.pick(odds.PROGRAM_TURNS) * (step if function == "sub" else -step))
        top = self._emit(store, counter) + 1
        tests_first = self._machine.instructions[test].effect == "jump-if-zero"
        if tests_first:
            self._emit(load, counter)
            self._emit(test)
        self._counters.append(counter)
        self._block()
        self._counters.pop()
        for op, argument in ((load, counter), (self._push, step), (self._counting[function], 0), (store, counter)):
            self._emit(op, argument)
        if tests_first:
            self._emit(self._having("jump")[0], top)
            self._land(top + 1)
        else:
            self._emit(load, counter)
            self._emit(test, top)

    def _show_what_is_left(self) -> None:
        self._print_down_to(0)
        for load in self._having("load")[:1]:
            for register in dict.fromkeys(self._favourites[: self._source.below(4)]):
                self._emit(load, register)
                self._emit(self._print.op)

    def _mistake(self) -> None:
        """What follows it is there to show a machine that goes on."""
        mistakes = [self._underflow, self._overflow]
        if self._having("load", "store") and self._machine.registers < 256:
            mistakes.append(self._bad_register)
        if self._ops is None and len(self._machine.instructions) < 256:
            mistakes.append(self._bad_opcode)
        if self._counting:
            mistakes.append(self._bad_operands)
        self._source.pick(mistakes)()
        self._depth = 0
        self._emit(self._push, self._value())

    def _underflow(self) -> None:
        rows = self._machine.instructions
        op = self._source.pick([op for op in (*self._plain, *self._branches) if rows[op].stack.pops])
        self._print_down_to(self._source.below(rows[op].stack.pops))
        line = self._emit(op)
        if op in self._branches:
            self._land(line)

    def _overflow(self) -> None:
        self._fill(self._machine.stack_capacity)
        self._emit(self._source.pick([self._push, *self._having("load")]))

    def _bad_register(self) -> None:
        registers = self._machine.registers
        self._supply(1)
        self._emit(self._source.pick(self._having("load", "store")), registers + self._source.below(256 - registers))

    def _bad_opcode(self) -> None:
        known = {row.opcode for row in self._machine.instructions.values()}
        self._lines.append(Line(BYTE, self._source.pick([each for each in range(256) if each not in known])))

    def _bad_operands(self) -> None:
        """Adds an operator on operands that trap, if it has any."""
        lowest = int(self._spec.default_type.low)
        for value in self._source.pick([(self._value(), 0), (lowest, -1)]):
            self._emit(self._push, value)
        self._emit(self._counting.get("div") or self._source.pick(list(self._counting.values())))
