"""One text in its language, run with values for its variables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from oracle.equivalence.holders import Holder
from oracle.equivalence.readings import UNKNOWN, Form, Reading, Shape
from oracle.equivalence.truths import Marking, is_truth, marked
from oracle.errors import OracleError
from oracle.prove.terms import Number
from oracle.semantics.arithmetic import computing_with
from oracle.syntax.free_names import FreeName, session_with
from oracle.syntax.interpret import run_whole
from oracle.syntax.trail import Trail
from oracle.values import Outcome, Value

_SCALAR = Marking()


class Run(NamedTuple):
    """Without an `outcome`, the text got no answer."""

    reading: Reading
    trail: Trail
    outcome: Outcome | None = None


@dataclass(frozen=True)
class Version:
    """`title` names the text in messages."""

    title: str
    holder: Holder
    text: str
    names: Sequence[FreeName]

    def run(self, numbers: Mapping[str, Number], arithmetic: Marking = _SCALAR) -> Run:
        holder = self.holder
        with computing_with(arithmetic):
            values = {free: self._held(free.name, numbers, arithmetic) for free in self.names}
            session = session_with(holder.spec, values)
            try:
                outcome = run_whole(session, self.text)
                if session.failures:
                    raise OracleError("a test in it fails")
                if outcome.kind == "value" and not outcome.values:
                    raise OracleError("it gives no number" + ", unless you unwrap it" * bool(outcome.text))
            except OracleError as error:
                return Run(self.unknown(str(error)), session.trail)
        trail = session.trail
        if outcome.kind == "unmodelled" and (trail.part() or not trail.failed):
            # The whole may well be an integer again, as Python's `int(a / b)` is.
            return Run(self.unknown(": ".join(filter(None, [trail.part(), str(outcome.rule)]))), trail, outcome)
        kinds = [holder.spec.types[name] for name, _ in outcome.values]
        results = [number for _, number in outcome.values]
        forms = tuple(Form(kind, kind.boolean or is_truth(each)) for kind, each in zip(kinds, results, strict=True))
        return Run(Reading(holder, Shape(outcome.kind, forms), results), trail, outcome)

    def unknown(self, cause: str) -> Reading:
        return Reading(self.holder, Shape(UNKNOWN, cause=f"{self.title}: {cause}"))

    def _held(self, name: str, numbers: Mapping[str, Number], arithmetic: Marking) -> Value:
        kind, number = self.holder.types[name], cast(int, numbers[name])
        if self.holder.ranges[name].boolean:
            return Value(kind.name, marked(arithmetic.wrap(kind, number * self.holder.spec.table.truth.value)))
        return Value(kind.name, arithmetic.wrap(kind, number))
