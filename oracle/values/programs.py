"""Whole programs for a stack machine, and what a run of one did."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from oracle.values.cases import Apply, Case, Leaf, leaves
from oracle.values.forms import PROGRAM

BYTE = "byte"
TIMES = "times"


class Line(NamedTuple):
    """An instruction, or a raw `byte`, written `times` times. A jump's argument is the index of a line."""

    op: str
    argument: int = 0
    times: int = 1


Lines = tuple[Line, ...]


class Execution(NamedTuple):
    """One run of a program. `kind` is `value` after exit status 0. An `abrupt` one could not flush its output.

    Where there is debug output, `noisy_output` has it all and `output` only the results, if it `is_legible`.
    `unknown` is what a long trace kept from being seen.
    """

    kind: Literal["value", "trap", "crash", "hang"]
    ending: str
    output: str = ""
    message: str = ""
    abrupt: bool = False
    noisy_output: str = ""
    is_legible: bool = True
    unknown: Literal["", "message", "ending"] = ""


def is_program(case: Case) -> bool:
    return case.form == PROGRAM.name


def program_case(lines: Iterable[Line]) -> Case:
    """As a case, a program is stored and sent like any other: `(program times:3 push:7 print:0 stop:0)`."""
    operands = []
    for line in lines:
        if line.times != 1:
            operands.append(Leaf(TIMES, line.times))
        operands.append(Leaf(line.op, line.argument))
    return Case(Apply(PROGRAM.name, tuple(operands)), PROGRAM.name)


def program_lines(case: Case) -> Lines:
    lines, times = [], 1
    for leaf in leaves(case.expression):
        if leaf.type == TIMES:
            times = leaf.value
        else:
            lines.append(Line(leaf.type, leaf.value, times))
            times = 1
    return tuple(lines)
