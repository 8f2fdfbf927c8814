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
from oracle.syntax.free_names import FreeName
from oracle.syntax.interpret import open_session, run_whole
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
            session = open_session(holder.spec)
            for name, is_bare in self.names:
                session.bind(name, Value(holder.types[name].name, held[name]), is_bare=is_bare)
            try:
                outcome = run_whole(session, self.text)
                if session.failures:
                    raise OracleError("a test in it fails")
                if outcome.kind == "value" and not outcome.values:
                    raise OracleError(f"it gives no number{', unless you unwrap it' if outcome.text else ''}")
            except OracleError as error:
                return Run(self.unknown(str(error)), (), session.trace)
        trace = session.trace
        if outcome.kind == "unmodelled" and (trace.part() or not trace.failed):
            # The whole may well be an integer again, as Python's `int(a / b)` is.
            return Run(self.unknown(": ".join(filter(None, [trace.part(), str(outcome.rule)]))), (), trace, outcome)
        kinds = tuple(holder.spec.types[name] for name, _ in outcome.values)
        return Run(Shape(outcome.kind, kinds), [number for _, number in outcome.values], trace, outcome)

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
