"""One text in its language, run with values for its variables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import cast

from oracle.equivalence.holders import Holder
from oracle.equivalence.readings import PLAIN, Reading
from oracle.equivalence.runs import UNKNOWN, Meaning, Meant, Run, Shape
from oracle.errors import OracleError
from oracle.prove.terms import Number
from oracle.semantics.arithmetic import Arithmetic, computing_with
from oracle.syntax.free_names import FreeName, session_with
from oracle.syntax.interpret import run_whole
from oracle.values import Value

_SCALAR = Arithmetic()


@dataclass(frozen=True)
class Version:
    """`title` names the text in messages. `readings` has one for each of its results."""

    title: str
    holder: Holder
    text: str
    names: Sequence[FreeName]
    readings: tuple[Reading, ...] = ()

    def run(self, numbers: Mapping[str, Number], arithmetic: Arithmetic = _SCALAR) -> Run:
        """`numbers` are those that the variables stand for."""
        holder, held = self.holder, {}
        for name, _ in self.names:
            scale = holder.spec.table.truth.value if holder.ranges[name].boolean else 1
            held[name] = arithmetic.wrap(holder.types[name], cast(int, numbers[name] * scale))
        return self.run_with(held, arithmetic)

    def run_with(self, held: Mapping[str, int], arithmetic: Arithmetic) -> Run:
        """`held` are the variables' numbers as the language holds them."""
        holder = self.holder
        with computing_with(arithmetic):
            values = {free: Value(holder.types[free.name].name, held[free.name]) for free in self.names}
            session = session_with(holder.spec, values)
            try:
                outcome = run_whole(session, self.text)
                if session.failures:
                    raise OracleError("a test in it fails")
                if outcome.kind == "value" and not outcome.values:
                    raise OracleError(f"it gives no number{', unless you unwrap it' if outcome.text else ''}")
            except OracleError as error:
                return Run(self.unknown(str(error)), (), session.trail)
        trail = session.trail
        if outcome.kind == "unmodelled" and (trail.part() or not trail.failed):
            # The whole may well be an integer again, as Python's `int(a / b)` is.
            return Run(self.unknown(": ".join(filter(None, [trail.part(), str(outcome.rule)]))), (), trail, outcome)
        kinds = tuple(holder.spec.types[name] for name, _ in outcome.values)
        return Run(Shape(outcome.kind, kinds), [number for _, number in outcome.values], trail, outcome)

    def unknown(self, cause: str) -> Shape:
        return Shape(UNKNOWN, cause=f"{self.title}: {cause}")

    def reading(self, at: int) -> Reading:
        return self.readings[at] if at < len(self.readings) else PLAIN

    def meaning(self, shape: Shape, numbers: Sequence[Number]) -> Meaning:
        spec, results = self.holder.spec, []
        for at, (kind, number) in enumerate(zip(shape.types, numbers, strict=True)):
            reading = self.reading(at)
            is_number = spec.is_number(kind) or reading.kind.boolean or reading.bits == 1
            results.append(Meant(reading.meant(number, 1 if kind.boolean else spec.table.truth.value), is_number))
        return Meaning(shape.kind, results)
