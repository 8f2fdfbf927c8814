"""Running a text with values for its variables, and when two runs differ. The rules hold for numbers and terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from oracle.equivalence.environments import Environment
from oracle.equivalence.readings import PLAIN, Reading
from oracle.errors import OracleError
from oracle.prove.terms import Number
from oracle.semantics.arithmetic import Arithmetic, computing_with
from oracle.syntax.free_names import FreeName
from oracle.syntax.interpret import open_session, run_whole
from oracle.syntax.trace import Trace
from oracle.values import IntType, Outcome, Value

UNKNOWN = "unknown"
"""The kind of a run whose outcome the table or the solver cannot tell."""

UNDEFINED = frozenset({"undefined", "unspecified"})
_NEVER_EQUAL = UNDEFINED | {"rejected"}
_SCALAR = Arithmetic()


class Shape(NamedTuple):
    """All of an outcome but its numbers. `cause` says why it is `UNKNOWN`."""

    kind: str
    types: tuple[IntType, ...] = ()
    cause: str = ""


class Execution(NamedTuple):
    """What one run gave. `numbers` are as the language holds them. Without an `outcome`, it got no answer."""

    shape: Shape
    numbers: Sequence[Number]
    trace: Trace
    outcome: Outcome | None = None


class Denotation(NamedTuple):
    """What a run stands for, which depends on its own side alone.

    `are_numbers` is False for a truth value of a type of its own, where the text may give a number too.
    """

    kind: str
    numbers: Sequence[Number]
    are_numbers: Sequence[bool]


@dataclass(frozen=True)
class TypedText:
    """A text with types for its variables, and a reading for each result. `title` names it in messages."""

    title: str
    environment: Environment
    source: str
    names: Sequence[FreeName]
    readings: tuple[Reading, ...] = ()

    @property
    def numerals(self) -> str:
        """A text that has the numbers which it mentions."""
        return self.source

    def run(self, numbers: Mapping[str, Number], arithmetic: Arithmetic = _SCALAR) -> Execution:
        """Runs the text, with the numbers that its variables stand for."""
        environment, held = self.environment, {}
        for name, _ in self.names:
            scale = environment.spec.table.truth.value if environment.ranges[name].boolean else 1
            held[name] = arithmetic.wrap(environment.types[name], cast(int, numbers[name] * scale))
        return self.run_with(held, arithmetic)

    def run_with(self, held: Mapping[str, int], arithmetic: Arithmetic) -> Execution:
        """Runs the text, with the numbers of its variables as the language holds them."""
        environment = self.environment
        with computing_with(arithmetic):
            session = open_session(environment.spec)
            for name, is_bare in self.names:
                session.bind(name, Value(environment.types[name].name, held[name]), is_bare=is_bare)
            try:
                outcome = run_whole(session, self.source)
                if session.failures:
                    raise OracleError("a test in it fails")
                if outcome.kind == "value" and not outcome.values:
                    raise OracleError(f"it gives no number{', unless you unwrap it' if outcome.text else ''}")
            except OracleError as error:
                return Execution(self.unknown(str(error)), (), session.trace)
        trace = session.trace
        if outcome.kind == "unmodelled" and (trace.part() or not trace.failed):
            # The whole may well be an integer again, as Python's `int(a / b)` is.
            return Execution(
                self.unknown(": ".join(filter(None, [trace.part(), str(outcome.rule)]))), (), trace, outcome
            )
        kinds = tuple(
            environment.spec.types.get(name) or IntType(name, None, signed=True) for name, _ in outcome.values
        )
        return Execution(Shape(outcome.kind, kinds), [number for _, number in outcome.values], trace, outcome)

    def unknown(self, cause: str) -> Shape:
        return Shape(UNKNOWN, cause=f"{self.title}: {cause}")

    def reading(self, at: int) -> Reading:
        return self.readings[at] if at < len(self.readings) else PLAIN

    def meaning(self, shape: Shape, numbers: Sequence[Number]) -> Denotation:
        spec, meant, are_numbers = self.environment.spec, [], []
        for at, (kind, number) in enumerate(zip(shape.types, numbers, strict=True)):
            reading = self.reading(at)
            meant.append(reading.meant(number, 1 if kind.boolean else spec.table.truth.value))
            are_numbers.append(spec.is_number(kind) or reading.kind.boolean or reading.bits == 1)
        return Denotation(shape.kind, meant, are_numbers)


def are_comparable(left: Shape, right: Shape) -> bool:
    kinds = {left.kind, right.kind}
    return bool(kinds & _NEVER_EQUAL) or (UNKNOWN not in kinds and kinds != {"unmodelled"})


def differ(left: Denotation, right: Denotation) -> Number:
    """The test that two comparable runs differ."""
    if left.kind != "value" or right.kind != "value":
        return not left.kind == right.kind == "trap"
    if left.are_numbers != right.are_numbers:
        return True
    found: Number = False
    for first, second in zip(left.numbers, right.numbers, strict=True):
        found |= first != second
    return found
