"""A routine from a text in a language that only a run can follow, such as Forth."""

from collections.abc import Sequence
from typing import cast

from oracle.equivalence.symbolic import TermArithmetic
from oracle.equivalence.texts import TypedText
from oracle.errors import OracleError
from oracle.port.exact import HUGE
from oracle.prove.terms import DECIDE, Number, Term, variable
from oracle.semantics.evaluate import static_type
from oracle.semantics.operation import Operation
from oracle.values import Apply, Expression, IntType, Leaf, Outcome, Value
from oracle.values.cases import applications, rewritten
from oracle.values.statements import (
    Block,
    Declare,
    Function,
    If,
    Jump,
    Names,
    Return,
    Routine,
    Statement,
    Variable,
    read,
    transformed,
    walk,
)

_MOST_BRANCHES = 200


class _BranchError(Exception):
    """The run has come to a branch for which it was given no way."""


class Recording(TermArithmetic):
    """Writes down the operators that a text applies, on each path.

    The reader gets an unknown in the place of each result, which stands for the expression that gives it.
    """

    def __init__(self, text: TypedText) -> None:
        self._text, self._spec, self._branches, self._result = text, text.environment.spec, 0, ""
        self._values: dict[str, Variable] = {}
        self._steps: list[Statement] = []
        self._ways: list[bool] = []
        self._taken: dict[str, bool] = {}
        self._test: Expression = Leaf("", 0)

    def routine(self) -> Routine:
        body, types = self._from([]), self._text.environment.types
        parameters = tuple(Variable(name, types[name].name) for name, _ in self._text.names)
        return Routine(
            Function("", self._result or self._spec.default_type.name, False, parameters, _inlined(body)), (), {}
        )

    def _from(self, ways: list[bool]) -> Block:
        """What runs after the branches that go these ways."""
        self._values, self._steps, self._ways, self._taken = {}, [], ways, {}
        held = {name: self._unknown(name, self._text.environment.types[name]) for name, _ in self._text.names}
        token = DECIDE.set(self._decide)
        try:
            run = self._text.run_with(held, self)
        except _BranchError:
            steps, test = self._steps, self._test
            return (*steps, If(test, self._from([*ways, True]), self._from([*ways, False])))
        finally:
            DECIDE.reset(token)
        if run.shape.kind == "trap":
            return (*self._steps, Jump("trap"))
        if len(run.numbers) != 1:
            cause = run.shape.cause.partition(": ")[2] or f"it gives {len(run.numbers) or run.shape.kind} values"
            raise OracleError(f"only a text that gives one number can be ported, but {cause}")
        self._result = self._result or run.shape.types[0].name
        return (*self._steps, Return(self._expression(run.numbers[0], run.shape.types[0])))

    def _decide(self, test: Term) -> bool:
        is_negated = test.op == "not"
        plain = test.args[0] if is_negated else test
        if plain.op == "equal" and any(each.is_constant and each.low for each in plain.args):
            # A stack machine asks whether a number is one of its addresses.
            return is_negated
        tested = [each for each in plain.args if not (each.is_constant and not each.low)]
        if plain.op != "equal" or len(tested) != 1 or not tested[0].name:
            raise OracleError("a port cannot follow this kind of branch or loop")
        if (name := self._values[tested[0].name].name) not in self._taken:
            if len(self._taken) == len(self._ways):
                self._branches, self._test = self._branches + 1, read(self._values[name])
                if self._branches > _MOST_BRANCHES:
                    raise OracleError(f"a port cannot follow more than {_MOST_BRANCHES} branches, as a loop has")
                raise _BranchError
            self._taken[name] = self._ways[len(self._taken)]
            if len(self._taken) == len(self._ways):
                # What came before this branch is written down already.
                self._steps = []
        return self._taken[name] == is_negated

    def _unknown(self, name: str, kind: IntType) -> int:
        self._values[name] = Variable(name, kind.name)
        return cast(int, variable(name, int(max(kind.low, -HUGE)), int(min(kind.high, HUGE))))

    def _expression(self, number: Number, kind: IntType) -> Expression:
        if not isinstance(number, Term):
            return Leaf(kind.name, number)
        if not number.name:
            raise OracleError("a port cannot follow numbers of several cells")
        value = read(self._values[number.name])
        if self._spec.table.untyped or static_type(self._spec, value) == kind.name:
            return value
        return self._declared(value, kind)[1]

    def _declared(self, value: Expression, kind: IntType) -> tuple[int, Expression]:
        name = Names(self._values).new("t")
        unknown = self._unknown(name, kind)
        self._steps.append(Declare(self._values[name], (value,)))
        return unknown, read(self._values[name])

    def wrap(self, kind: IntType, number: int) -> int:
        """In a language without types, an operator reads the bits of its operands as it must."""
        wrapped, given = super().wrap(kind, number), cast(Number, number)
        if wrapped is number or not (isinstance(given, Term) and given.name and self._spec.table.untyped):
            return wrapped
        name = f"{given.name} as {kind.name}"
        unknown = self._unknown(name, kind)
        self._values[name] = self._values[given.name]
        return unknown

    def apply(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        if not any(isinstance(cast(Number, each), Term) for each in numbers):
            return super().apply(operation, numbers)
        if len(operation.outputs) > 1:
            raise OracleError(f"a port cannot follow '{operation.row.spelling}', which has several results")
        value = Apply(operation.op, tuple(map(self._expression, numbers, operation.operands)))
        kind = operation.outputs[0]
        return Outcome("value", (Value(kind.name, self._declared(value, kind)[0]),), operation.rule("exact"))


def _inlined(block: Block) -> Block:
    """The block with each value that is used once, and before any branch, written where it is used."""
    parts = [
        If(each.condition, _inlined(each.body), _inlined(each.otherwise)) if isinstance(each, If) else each
        for each in block
    ]
    for each in list(parts):
        if isinstance(each, Declare) and isinstance(value := each.values[0], Apply) and value.args:
            use, last = read(each.variable), parts[-1]
            sure = [*parts[:-1], last.condition if isinstance(last, If) else last]
            if _count(use, tuple(parts)) == _count(use, tuple(sure)) == 1:
                parts = [
                    _with(part, use, value)
                    for part in parts
                    if not (isinstance(part, Declare) and part.variable == each.variable)
                ]
                return _inlined(tuple(parts))
    return tuple(parts)


def _count(use: Apply, part: object) -> int:
    return sum(node == use for each in walk(part) if isinstance(each, Apply) for node in applications(each))


def _with(statement: Statement, use: Apply, value: Expression) -> Statement:
    def put(part: object) -> object:
        return rewritten(part, lambda node: value if node == use else node) if isinstance(part, Apply) else part

    return transformed(statement, put)
