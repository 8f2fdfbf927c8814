"""Running a routine on numbers, step by step. `prove/routines.py` is its twin on terms."""

from collections.abc import Callable, Sequence

from oracle.semantics.arithmetic import arithmetic
from oracle.semantics.evaluate import operation_of
from oracle.semantics.operation import Operation
from oracle.semantics.statements.closures import NoValueError
from oracle.spec import Spec
from oracle.spec.vocabulary import LAZY
from oracle.values import Apply, Expression, Leaf, Outcome, Rule, Value
from oracle.values.cases import base_name
from oracle.values.constructs import CALL, ELEMENT, READ, TRAPS
from oracle.values.outcomes import Kind
from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    Discard,
    Function,
    If,
    Jump,
    Return,
    Routine,
    While,
    name_in,
)

MOST_TURNS = 5000
MOST_BITS = 1 << 16

Watch = Callable[[object, Outcome], None]
"""Is told of each operation that ran, and of the part at which the run ended without a value."""


class Program:
    """What any run of a routine needs to look up, and the outcomes that its statements can have."""

    def __init__(self, spec: Spec, routine: Routine) -> None:
        self.spec, self.routine, self.rules = spec, routine, spec.table.functions
        self.functions = {each.name: each for each in routine.outside if isinstance(each, Function)}
        tables = (each for each in routine.outside if isinstance(each, Declare))
        self.tables = {
            each.variable.name: [int(leaf[1]) for leaf in each.values if isinstance(leaf, Leaf)] for each in tables
        }
        self._operations: dict[int, Operation] = {}
        is_typed = self.rules is not None and self.rules.out_of_bounds == "undefined"
        missing: Kind = "undefined" if is_typed else "unmodelled"
        self.unset = _outcome(missing, "a variable is read before it has a value")
        self.no_result = _outcome(missing, "the function ends without returning an integer")
        self.outside_table = _outcome(
            self.rules.out_of_bounds if self.rules else "trap", "the index is outside the table"
        )
        self.faults = self.unset, self.no_result, self.outside_table
        self.trap = _outcome("trap", "the function raises an error")

    def operation(self, node: Apply) -> Operation:
        if id(node) not in self._operations:
            found = operation_of(self.spec, node)
            assert isinstance(found, Operation)
            self._operations[id(node)] = found
        return self._operations[id(node)]

    def lowest_index(self, table: Sequence[int]) -> int:
        return -len(table) if self.rules and self.rules.negative_index else 0

    def run(self, numbers: Sequence[int], watch: Watch | None = None) -> Outcome:
        function = self.routine.function
        try:
            number = _Run(self, watch).call(function, numbers)
        except NoValueError as stop:
            return stop.outcome
        return Outcome("value", (Value(function.type, number),), Rule("return", "exact", "the function returns it"))


def run_routine(spec: Spec, routine: Routine, numbers: Sequence[int]) -> Outcome:
    return Program(spec, routine).run(numbers)


def _outcome(kind: Kind, cause: str) -> Outcome:
    return Outcome(kind, rule=Rule("statement", "form", cause))


class _Run:
    def __init__(self, program: Program, watch: Watch | None) -> None:
        self._program, self._watch, self._apply = program, watch, arithmetic().apply
        self._variables: dict[str, int] = {}
        self._turns = self._result = 0

    def call(self, function: Function, numbers: Sequence[int]) -> int:
        outer, self._variables = (
            self._variables,
            {each.name: n for each, n in zip(function.parameters, numbers, strict=True)},
        )
        if self._block(function.body) != "value" and function.type:
            raise self._stop(function, self._program.no_result)
        self._variables = outer
        return self._result

    def _stop(self, part: object, outcome: Outcome) -> NoValueError:
        if self._watch:
            self._watch(part, outcome)
        return NoValueError(outcome)

    def _block(self, block: Block) -> str:
        """Runs the statements, and gives the kind of jump that left them, `value` for a return of one, or nothing."""
        for statement in block:
            left_by = ""
            match statement:
                case Assign(target, value):
                    self._variables[name_in(target)] = self._value(value)
                case Declare(variable, (value,)):
                    self._variables[variable.name] = self._value(value)
                case Declare(variable):
                    self._variables.pop(variable.name, None)
                case If(test, body, otherwise):
                    left_by = self._block(body if self._value(test) else otherwise)
                case While():
                    left_by = self._loop(statement)
                case Discard(value):
                    self._value(value)
                case Return(value):
                    self._result, left_by = self._value(value), "value"
                case Jump("trap"):
                    raise self._stop(statement, self._program.trap)
                case Jump(kind):
                    left_by = kind
            if left_by:
                return left_by
        return ""

    def _loop(self, loop: While) -> str:
        while self._value(loop.test):
            self._turns += 1
            if self._turns > MOST_TURNS:
                raise self._stop(loop.test, _outcome("unmodelled", f"the loops take more than {MOST_TURNS:,} turns"))
            left_by = self._block(loop.body)
            if left_by := self._block(loop.step) if left_by in ("", "continue") else left_by:
                return "" if left_by == "break" else left_by
        return ""

    def _value(self, node: Expression) -> int:
        if isinstance(node, Leaf):
            return node.value
        program, head = self._program, base_name(node.op)
        if head == READ:
            if (name := name_in(node)) not in self._variables:
                raise self._stop(node, program.unset)
            return self._variables[name]
        if head == CALL:
            return self.call(program.functions[name_in(node)], list(map(self._value, node.args)))
        if head == ELEMENT:
            table, index = program.tables[name_in(node)], self._value(node.args[0])
            if not program.lowest_index(table) <= index < len(table):
                raise self._stop(node, program.outside_table)
            return arithmetic().element(table, index)
        if head == TRAPS:
            tried = node.args[0]
            assert isinstance(tried, Apply)
            return int(self._apply(program.operation(tried), list(map(self._value, tried.args))).kind == "trap")
        outcome = self._apply(program.operation(node), self._operands(node))
        if not outcome.values:
            raise self._stop(node, outcome)
        if isinstance(number := outcome.values[0].number, int) and number.bit_length() > MOST_BITS:
            raise self._stop(node, _outcome("unmodelled", f"a number has more than {MOST_BITS:,} bits"))
        if self._watch:
            self._watch(node, outcome)
        return number

    def _operands(self, node: Apply) -> list[int]:
        """Their numbers, with 0 for one that does not run."""
        function = self._program.operation(node).row.computes
        if function not in LAZY:
            return list(map(self._value, node.args))
        numbers = [first := self._value(node.args[0]), 0, 0][: len(node.args)]
        if function == "cond" or bool(first) == (function == "land"):
            at = 2 if function == "cond" and not first else 1
            numbers[at] = self._value(node.args[at])
        return numbers
