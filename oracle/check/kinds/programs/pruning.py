"""Shrinking a failing program."""

from collections.abc import Iterator
from itertools import combinations

from oracle.check.model.failures import Failure, Goal, Search
from oracle.errors import OracleError
from oracle.semantics.evaluate import evaluate
from oracle.semantics.machines.bytecode import essentials, machine_of
from oracle.semantics.machines.tracing import ENDLESS, Step, expected_of_program, operation, trace
from oracle.spec import Spec
from oracle.values import Case
from oracle.values.programs import Line, Lines, program_case, program_lines

_MOST_RUNS = 800
_MOST_HANGS = 6
_LINES_FOR_PAIRS = 30
_SPARE_VALUES = 32


def program_complexity(spec: Spec, case: Case) -> tuple[object, ...]:
    """A total order: fewer instructions, then smaller arguments, then lower opcodes."""
    lines = program_lines(case)
    sizes = [2 * abs(line.argument) + (line.argument < 0) for line in lines]
    rows = machine_of(spec).instructions
    opcodes = [rows[line.op].opcode if line.op in rows else line.argument for line in lines]
    return sum(line.times for line in lines), len(lines), sum(sizes), sizes, opcodes, lines


def prune(spec: Spec, failure: Failure, goal: Goal) -> Search:
    """Shrinks a failing program. Each try starts a process, so the first that fails in the same way is taken."""
    best, tried, runs, hangs = failure, {failure.case}, 0, 0
    while True:
        bound = program_complexity(spec, best.case)
        for case in map(program_case, _simpler(spec, program_lines(best.case))):
            if case in tried or program_complexity(spec, case) >= bound:
                continue
            tried.add(case)
            if not _is_fair(spec, case, failure) or not goal.may_try(case):
                continue
            if runs == _MOST_RUNS or hangs == _MOST_HANGS:
                return best
            found = yield [case]
            runs, hangs = runs + 1, hangs + any(each.observed.kind == "hang" for each in found)
            if found and goal.is_same(found[0]):
                best = found[0]
                break
        else:
            return best


def _is_fair(spec: Spec, case: Case, origin: Failure) -> bool:
    """Whether the program is defined, has no new error, and would end on a machine that lets the stack overflow."""
    try:
        outcome = expected_of_program(spec, case)
    except OracleError:
        return False
    if outcome.kind not in ("value", "trap") or outcome.text not in ("", origin.expected.text):
        return False
    roomier = machine_of(spec).stack_capacity + _SPARE_VALUES
    return outcome.text != "full-stack" or trace(spec, case, roomier).ending not in (ENDLESS, outcome.text)


def _simpler(spec: Spec, lines: Lines) -> Iterator[Lines]:
    """Simpler programs. The last line stays: past it, a machine that misses an error would run on for ever."""
    count = size = len(lines) - 1
    while size:
        yield from (_without(spec, lines, range(at, at + size)) for at in range(0, count - size + 1, -(-size // 4)))
        size = size - 1 if size <= 4 else size // 2
    if count <= _LINES_FOR_PAIRS:
        yield from (_without(spec, lines, pair) for pair in combinations(range(count), 2))
    yield from _renumbered(spec, lines)
    for at, line in enumerate(lines):
        yield from ((*lines[:at], other, *lines[at + 1 :]) for other in _plainer(spec, at, line))
    yield from _folded(spec, lines)


def _without(spec: Spec, lines: Lines, gone: range | tuple[int, ...]) -> Lines:
    """The program without those lines. A jump to a line that is gone goes to the next."""
    machine = machine_of(spec)
    return tuple(
        line._replace(argument=line.argument - sum(each < line.argument for each in gone))
        if machine.operand(line.op) == "address"
        else line
        for at, line in enumerate(lines)
        if at not in gone
    )


def _renumbered(spec: Spec, lines: Lines) -> Iterator[Lines]:
    """Programs in which one register, or one value, is nearer zero everywhere at once."""
    machine = machine_of(spec)
    operands = [(machine.operand(line.op), line.argument) for line in lines]
    for operand in dict.fromkeys(operands):
        if operand[0] in ("register", "value") and operands.count(operand) > 1:
            for number in _nearer_zero(operand[1]):
                pairs = zip(lines, operands, strict=True)
                yield tuple(line._replace(argument=number) if its == operand else line for line, its in pairs)


def _plainer(spec: Spec, at: int, line: Line) -> Iterator[Line]:
    machine = machine_of(spec)
    yield from (line._replace(times=times) for times in _nearer_zero(line.times) if times)
    if machine.operand(line.op) == "address":
        yield line._replace(argument=at + 1)
    else:
        yield from (line._replace(argument=number) for number in _nearer_zero(line.argument))


def _folded(spec: Spec, lines: Lines) -> Iterator[Lines]:
    """Programs in which an operation on two pushed values has become a push of its result."""
    push, operators = spec.derived(essentials)[0], machine_of(spec).having("operate")
    for at, (left, right, line) in enumerate(zip(lines, lines[1:], lines[2:], strict=False)):
        if left.op == right.op == push and line.op in operators:
            step = Step(line.op, 0, 0, 2, (left.argument, right.argument))
            for value in evaluate(spec, operation(spec, step)).values:
                yield _without(spec, (*lines[:at], Line(push, value.number), *lines[at + 1 :]), (at + 1, at + 2))


def _nearer_zero(number: int) -> list[int]:
    """Simpler numbers to try in its place, the smallest first."""
    size, sign = abs(number), -1 if number < 0 else 1
    powers = [1 << bits for bits in range(size.bit_length())]
    sizes = sorted(each for each in {0, *powers, *(size - power for power in powers)} if each < size)
    return [*([0, 1, size] if number < 0 else []), *(sign * each for each in sizes)]
