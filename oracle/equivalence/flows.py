"""The readings of a text's results, from the text and the types of its variables alone.

The text runs on numbers of which only the origin is known. So every branch counts, even one that no input takes.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from typing import NamedTuple, cast

from oracle.compare.operators import TRUTH
from oracle.equivalence.environments import Environment
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.readings import PLAIN, Reading
from oracle.equivalence.symbolic import TermArithmetic
from oracle.equivalence.texts import TypedText
from oracle.errors import located
from oracle.prove.paths import every_way
from oracle.prove.terms import Number, Term, parts, variable
from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import COUNTED, LAZY
from oracle.values import IntType, Outcome, Value

# Counts, so that a text is read in the same way on every machine.
_MOST_PATHS = 128
_MOST_OPERATIONS = 20_000
_ANY_NUMBER = IntType("", 64, signed=True)

# These give a number about the operand, or a sign of their own, and not the operand's bits.
_OWN_NUMBER = frozenset(
    {"cmp", "signum", "extend", "log2", "log10", "log", "carry", "borrow"}
    | {"clz", "ctz", "clo", "cto", "popcnt", "zerocnt", "bitlen", "bitcount", "ffs", "clrsb", "parity"}
)
_KEEP_TRUTH = frozenset({"and", "or", "xor", "land", "lor", "cond", "select"})


class _Flow(NamedTuple):
    """The `variables` whose bits a number has. `is_truth` is None where it is 0 or the language's number for true.

    It `is_masked` if it comes straight from an `and` with a constant, and `is_negative` after the negation of such.
    """

    variables: frozenset[str] = frozenset()
    is_truth: bool | None = False
    is_masked: bool = False
    is_negative: bool = False


class _Truth(int):
    """A constant that is the answer of a test."""


def read(text: TypedText, asked: IntType | None = None) -> TypedText:
    """The text with its readings: its own, or as the type that the user `asked` for."""
    is_settled = isinstance(text, FunctionText) and text.readings
    readings = text.readings if is_settled else _own_readings(text) or [PLAIN]
    with located(text.title):
        return replace(text, readings=tuple(each.as_asked(asked) if asked else each for each in readings))


def _own_readings(text: TypedText) -> list[Reading]:
    environment, tracer = text.environment, _Tracer(text.environment)
    if isinstance(text, FunctionText) and not any(map(environment.has_only_bits, environment.types)):
        return [Reading(text.result, text.result.bits)]
    held = {name: tracer.variable(name) for name, _ in text.names}
    paths = []
    for run in islice(every_way(lambda: text.run_with(held, tracer)), _MOST_PATHS):
        paths.append(list(zip(run.shape.types, map(tracer.flow, run.numbers), strict=True)))
        if tracer.operations > _MOST_OPERATIONS:
            break
    return [_reading(environment, list(filter(None, results))) for results in zip_longest(*paths)]


def _reading(environment: Environment, results: Sequence[tuple[IntType, _Flow]]) -> Reading:
    """The reading of one result, from its type and its flow on each path."""
    kind = max((kind for kind, _ in results), key=lambda kind: kind.high)
    flow = _joined([flow for _, flow in results])
    if kind.boolean or (flow.is_truth and all(environment.spec.is_number(each) for each, _ in results)):
        return Reading(TRUTH, kind.bits, "test")
    unsigned = [
        name
        for name in flow.variables
        if environment.has_only_bits(name) and environment.ranges[name].bits == kind.bits
    ]
    is_signed = flow.is_negative or any(environment.ranges[name].signed for name in flow.variables)
    if unsigned and kind.signed and not is_signed:
        return Reading(kind.as_unsigned(), kind.bits, "variables", tuple(sorted(unsigned)))
    return Reading(kind, kind.bits)


def _joined(flows: Sequence[_Flow]) -> _Flow:
    truths = [each.is_truth for each in flows if each.is_truth is not None]
    return _Flow(
        frozenset().union(*(each.variables for each in flows)),
        is_truth=all(truths) if truths else None,
        is_negative=any(each.is_negative for each in flows),
    )


class _Tracer(TermArithmetic):
    """Computes with constants. Any other operation gives a new unknown with a flow, and never fails."""

    def __init__(self, environment: Environment) -> None:
        self._holder, self._flows = environment, dict[str, _Flow]()
        self.operations = 0

    def variable(self, name: str) -> int:
        return self._unknown(self._holder.types[name], _Flow(frozenset([name]), self._holder.ranges[name].boolean))

    def flow(self, number: Number) -> _Flow:
        if isinstance(number, _Truth):
            return _Flow(is_truth=True)
        if not isinstance(number, Term):
            return _Flow(is_truth=None if number in (0, self._holder.spec.table.truth.value) else False)
        if number.name:
            return self._flows[number.name]
        # The reader itself has computed this, as when it joins two cells.
        return _joined([_Flow(), *(self._flows[each.name] for each in parts(number) if each.name)])

    def element(self, table: Sequence[int], index: int) -> int:
        return self._unknown(_ANY_NUMBER, _Flow()) if isinstance(index, Term) else table[index]

    def truth(self, number: int) -> int:
        return _Truth(number)

    def apply(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        self.operations += 1
        if operation.row.computes in LAZY and operation.row.result == "chosen":
            # The reader has branched on the condition, so the result is one operand with its own type and flow.
            return super().apply(operation, numbers)
        flow = self._flow_through(operation, numbers)
        if any(isinstance(number, Term) for number in numbers):
            values = (Value(kind.name, self._unknown(kind, flow)) for kind in operation.outputs)
            return Outcome("value", tuple(values), operation.rule("exact"))
        outcome, mark = super().apply(operation, numbers), _Truth if flow.is_truth else int
        return outcome._replace(values=tuple(Value(name, mark(number)) for name, number in outcome.values))

    def _unknown(self, kind: IntType, flow: _Flow) -> int:
        name, bounds = f"#{len(self._flows)}", kind if kind.bits else _ANY_NUMBER
        self._flows[name] = flow
        return cast(int, variable(name, int(bounds.low), int(bounds.high)))

    def _flow_through(self, operation: Operation, numbers: Sequence[int]) -> _Flow:
        row, function = operation.row, operation.row.computes
        if operation.gives_truth or function in _OWN_NUMBER:
            return _Flow(is_truth=operation.gives_truth)
        if operation.family == "shift" or function in COUNTED:
            numbers = numbers[:1]
        elif operation.family == "select":
            numbers = numbers[1:]
        elif row.constant is not None:
            numbers = [*numbers, row.constant]
        flows = list(map(self.flow, numbers))
        flow = _joined(flows)
        if function not in _KEEP_TRUTH and not (function == "not" and operation.true == -1):
            flow = flow._replace(is_truth=False)
        if function == "and":
            is_masked = any(not isinstance(each, Term) and each >= 0 for each in numbers)
            flow = flow._replace(is_masked=is_masked, is_negative=all(each.is_negative for each in flows))
        elif function == "neg" or (function == "sub" and not isinstance(numbers[0], Term) and numbers[0] == 0):
            flow = flow._replace(is_negative=flow.is_negative or flows[-1].is_masked)
        return flow._replace(variables=frozenset(name for name in flow.variables if self._passes(name, operation)))

    def _passes(self, name: str, operation: Operation) -> bool:
        """Whether the variable still counts in the result. An unsigned one does not where that is narrower."""
        declared, bits = self._holder.ranges[name], operation.domain.bits
        return declared.signed or bits is None or (declared.bits or 0) <= bits
