"""What a machine writes besides its results, found by running a few plain programs."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from oracle.drive.machine.noise import Printout, bare_pattern, result_pattern, shapes
from oracle.semantics.machines.bytecode import essentials, machine_of
from oracle.spec import Spec
from oracle.values.programs import Execution, Line, Lines

# They fit in a byte, and are no address or opcode of these programs.
_FIRST, _SECOND = 101, 113
_OPERANDS = ((6, 2), (-7, -3), (0, 0))

RunProgram = Callable[[Lines], tuple[Execution, str]]
"""Runs a program, and gives its standard error too."""


class Calibration(NamedTuple):
    """How a machine writes its output. `pattern` finds the results in standard output, if any does.

    A machine `is_noisy` if some program gives more than results, and `speaks_unasked` if one without a print does.
    `output` and `errors` are the shapes of the lines of runs that went well, and `most_bytes` the size of the longest.
    """

    pattern: re.Pattern[str] | None
    is_noisy: bool
    speaks_unasked: bool
    output: frozenset[str]
    errors: frozenset[str]
    most_bytes: int


def calibrated(spec: Spec, patiently: RunProgram, briefly: RunProgram) -> Calibration:
    plain, others, errors = list[Printout](), list[Printout](), list[str]()
    for lines, wanted in _printing(spec):
        execution, said = patiently(lines)
        if execution.kind == "hang":
            break
        plain.append(Printout(execution.output, [str(number) for number in wanted]))
        if execution.kind == "value":
            errors.append(said)
    else:
        for lines in _uses(spec):
            execution, said = briefly(lines)
            # What a machine says of an instruction that it lacks is an error message.
            if execution.kind == "value" and str(_FIRST) in execution.output:
                others.append(Printout(execution.output, [str(_FIRST)]))
                errors.append(said)
    samples = plain + others
    return Calibration(
        pattern=result_pattern(plain, others) or bare_pattern(_with_controls(spec, plain, patiently)),
        is_noisy=any(map(_has_more, samples)),
        speaks_unasked=any(output.strip() for output, wanted in plain if not wanted),
        output=shapes("\n".join(sample.output for sample in plain)),
        errors=shapes("\n".join(filter(None, errors))),
        most_bytes=max((len(sample.output) for sample in samples), default=0),
    )


def silenced(spec: Spec, lines: Lines) -> Lines | None:
    """The same program with a pop for each print, so that all it writes is debug output. None without a pop."""
    machine = machine_of(spec)
    if not (pops := machine.having("pop")):
        return None
    shows = machine.having("print")
    return tuple(Line(pops[0], times=line.times) if line.op in shows else line for line in lines)


def _with_controls(spec: Spec, samples: list[Printout], run: RunProgram) -> Iterator[tuple[Printout, str]]:
    for (lines, _), sample in zip(_printing(spec), samples, strict=False):
        yield sample, run(silenced(spec, lines) or lines)[0].output


def _has_more(sample: Printout) -> bool:
    squeezed = "".join(sample.output.split())
    return squeezed != "".join(sample.wanted) and all(value in squeezed for value in sample.wanted)


def _printing(spec: Spec) -> Iterator[tuple[Lines, list[int]]]:
    """Programs with what they print. None relies on what a print leaves on the stack."""
    push, show, stop = essentials(spec)
    first, second = Line(push, _FIRST), Line(push, _SECOND)
    yield (stop,), []
    yield (first, stop), []
    yield (first, show, stop), [_FIRST]
    yield (first, second, show, stop), [_SECOND]
    yield (first, show, second, show, stop), [_FIRST, _SECOND]
    yield (first, first, show, show, stop), [_FIRST, _FIRST]


def _uses(spec: Spec) -> Iterator[Lines]:
    """Each other instruction, and then a print. A jump goes to the next line, taken or not."""
    push, show, stop = essentials(spec)
    for op, row in machine_of(spec).instructions.items():
        if op in (push, show.op, stop.op):
            continue
        is_jump = row.stack.operand == "address"
        for operands in _OPERANDS[: 3 if is_jump and row.stack.pops else 2 if row.effect == "operate" else 1]:
            pushes = [Line(push, number) for number in operands]
            yield (*pushes, Line(op, len(pushes) + 1 if is_jump else 0), Line(push, _FIRST), show, stop)
