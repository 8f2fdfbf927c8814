"""The reference for statements. It checks a tree, turns it into closures, and runs those.

Every number comes from the table's operators. What a compiler of some language would refuse is rejected for all.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from oracle.semantics.construct_types import is_condition, is_listed
from oracle.semantics.evaluate import evaluate
from oracle.semantics.statements.closures import Compute, ExpressionCompiler, NoValueError, Slot, Watch, reject
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.values import Expression, IntType, Outcome, Rule, Value
from oracle.values.cases import VARIABLE_NAMES, applications, leaves
from oracle.values.constructs import MODULE
from oracle.values.statements import (
    ARRAY,
    ARRAYS,
    BY_REFERENCE,
    GLOBAL_ARRAY,
    GLOBALS,
    LOCAL,
    Assign,
    Block,
    Declare,
    Discard,
    Do,
    Function,
    If,
    Loop,
    Module,
    Node,
    Return,
    Statement,
    Switch,
    Variable,
    always_returns,
    name_in,
    names_in,
    walk,
)

MOST_TURNS = 8000
"""Statements whose loops take more turns in all are left out, like an undefined case."""

Run = Callable[[], int | None]
"""Runs statements, and gives what they return, if they do."""


class Interpreter:
    """Runs a module, or its statements one after another. Its methods raise NoValueError where there is no value."""

    def __init__(self, spec: Spec, most_turns: int = MOST_TURNS, watch: Watch | None = None) -> None:
        self.turns, self.most_turns = 0, most_turns
        self._spec, self._expressions = spec, ExpressionCompiler(spec, watch)
        self._slots, self._declared, self._returns = self._expressions.slots, dict[str, Variable](), ""

    def outcome(self, module: Module) -> Outcome:
        """The value that the module returns, or else its trap or verdict."""
        try:
            for each in module.outside:
                self.define(each)
            if any(name in VARIABLE_NAMES for name in self._names_declared_in(module.body)):
                raise reject("a variable has the name of an operand")
            number = self._body(module.type, module.body)()
        except NoValueError as stop:
            return stop.outcome
        assert number is not None
        return Outcome("value", (Value(module.type, number),), Rule(MODULE, "form", "the statements run in order"))

    def define(self, part: Declare | Function) -> None:
        """Adds a global or a function."""
        if isinstance(part, Function):
            self._function(part)
        elif part.variable.storage not in GLOBALS or any(leaf.name for each in part.values for leaf in leaves(each)):
            raise reject(f"{part.variable.name} cannot be declared outside")
        else:
            self._declare(part)()

    def run(self, statement: Statement) -> None:
        self._statement(statement)()

    def number(self, expression: Expression) -> int:
        return self._expressions.whole(expression)[0]()

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Takes back all that was defined and run inside it, if that raises."""
        slots, functions, declared = dict(self._slots), dict(self._expressions.functions), dict(self._declared)
        turns, cells = self.turns, [(slot, list(slot.cells)) for slot in slots.values()]
        try:
            yield
        except Exception:
            self._slots.clear()
            self._slots.update(slots)
            self.turns, self._declared, self._expressions.functions = turns, declared, functions
            for slot, numbers in cells:
                slot.cells[:] = numbers
            raise

    def _names_declared_in(self, block: Block) -> list[str]:
        return [each.name for each in walk(block) if isinstance(each, Variable)]

    def _function(self, function: Function) -> None:
        if any(leaf.name for each in walk(function) if not isinstance(each, Node) for leaf in leaves(each)):
            raise reject("a function cannot see the operands")
        if any(each.storage not in (LOCAL, *BY_REFERENCE) for each in function.parameters):
            raise reject("a global cannot be a parameter")
        outer = dict(self._slots), self._declared, self._returns
        for name in [name for name, slot in self._slots.items() if slot.variable.storage not in GLOBALS]:
            del self._slots[name]
        self._declared = {}
        parameters = [self._slot(each) for each in function.parameters]
        shared = {name for name, slot in self._slots.items() if slot.variable.storage != LOCAL}
        body = self._body(function.type, function.body)
        targets = {name_in(each.target) for each in walk(function) if isinstance(each, Assign)}
        has_effects = bool(targets & shared) or any(map(self._expressions.has_effects, names_in(function)))
        self._slots.clear()
        self._slots.update(outer[0])
        self._declared, self._returns = outer[1:]
        self._expressions.add_function(function, parameters, body, has_effects=has_effects)

    def _body(self, returns: str, block: Block) -> Run:
        if not always_returns(block):
            raise reject("the statements must end with a return")
        self._returns = returns
        return self._block(block)

    @contextmanager
    def _scope(self) -> Iterator[None]:
        outer = set(self._slots)
        yield
        for name in self._slots.keys() - outer:
            del self._slots[name]

    def _block(self, block: Block) -> Run:
        if any(always_returns((each,)) for each in block[:-1]):
            raise reject("a statement cannot be reached")
        with self._scope():
            runs = [self._statement(each) for each in block]

        def run() -> int | None:
            for each in runs:
                if (number := each()) is not None:
                    return number
            return None

        return runs[0] if len(runs) == 1 else run

    def _statement(self, statement: Statement) -> Run:
        match statement:
            case Declare(variable) if variable.storage in GLOBALS:
                raise reject(f"{variable.name} must be declared outside")
            case Declare():
                return self._declare(statement)
            case Assign(target, value):
                return self._expressions.store(target, value)
            case If(condition, body, otherwise):
                holds, first, second = self._condition(condition), self._block(body), self._block(otherwise)
                return lambda: first() if holds() else second()
            case Loop() | Do():
                with self._scope():
                    return self._loop(statement) if isinstance(statement, Loop) else self._do(statement)
            case Switch():
                return self._switch(statement)
            case Discard(value):
                compute = self._expressions.whole(value)[0]
                return lambda: (compute(), None)[1]
            case Return(value):
                return self._expressions.of_type(value, self._returns)
        raise reject("only a function that was read from its source has such a statement")

    def _slot(self, variable: Variable) -> Slot:
        """A new variable. Some languages declare all of a function's at once, so one name must mean one thing."""
        if variable.name in self._slots or self._declared.setdefault(variable.name, variable) != variable:
            raise reject(f"{variable.name} is declared twice")
        if variable.storage in ARRAYS and not 0 < variable.size <= MOST_TURNS:
            raise reject(f"{variable.name} cannot have {variable.size} elements")
        slot = self._slots[variable.name] = Slot(variable, self._spec.type(variable.type))
        slot.fields = [self._slot(each) for each in variable.fields]
        return slot

    def _declare(self, declaration: Declare) -> Run:
        variable, values = declaration.variable, declaration.values
        counts = {"table": [variable.size], "pointer": [1], ARRAY: [0], GLOBAL_ARRAY: [0], "record": [0]}
        if len(values) not in counts.get(variable.storage, [0, 1]):
            raise reject(f"{variable.name} cannot start with {len(values)} values")
        if variable.storage == "pointer":
            target, slot = self._expressions.place_of(values[0], variable.type), self._slot(variable)
            return lambda: slot.share(target)
        computes = [self._expressions.of_type(value, variable.type) for value in values]
        slot = self._slot(variable)
        return lambda: slot.start([compute() for compute in computes])

    def _condition(self, condition: Expression) -> Compute:
        compute, kind = self._expressions.whole(condition)
        if not is_condition(self._spec, kind):
            raise reject("a condition must be a truth value")
        return compute

    def _turn(self) -> None:
        self.turns += 1
        if self.turns > self.most_turns:
            raise NoValueError(Outcome("undefined", rule=Rule(MODULE, "form", "the loop is too long")))

    def _loop(self, loop: Loop) -> Run:
        # Java refuses a loop whose test is a constant, and Go a counter that is never read.
        counter = loop.start.variable.name if isinstance(loop.start, Declare) else name_in(loop.start.target)
        if counter not in names_in(loop.test):
            raise reject("the test must read the counter")
        start, holds, step = self._statement(loop.start), self._condition(loop.test), self._statement(loop.step)
        body, turn = self._block(loop.body), self._turn
        if always_returns(loop.body):
            raise reject("the step cannot be reached")

        def run() -> int | None:
            start()
            while holds():
                turn()
                if (number := body()) is not None:
                    return number
                step()
            return None

        return run

    def _do(self, loop: Do) -> Run:
        kind = self._spec.type(loop.start.variable.type)
        limit, start = self._expressions.of_type(loop.limit, kind.name), self._declare(loop.start)
        step, body = self._expressions.of_type(loop.step, kind.name), self._block(loop.body)
        counter, cell = self._slots[loop.start.variable.name], IntType("", kind.bits, signed=True)

        def run() -> int | None:
            end, _ = limit(), start()
            while True:
                self._turn()
                if (number := body()) is not None:
                    return number
                by, ahead = cell.wrap(step()), cell.wrap(counter.load(0) - end)
                if (ahead < 0) != (ahead + by < 0):
                    return None
                counter.cells[0] = kind.wrap(counter.load(0) + by)

        return run

    def _switch(self, switch: Switch) -> Run:
        value, kind = self._expressions.whole(switch.value)
        if not is_listed(self._spec, kind, self._spec.table.statements.switch):
            raise reject(f"a switch cannot take {kind.name}")
        numbers = self._labels(kind, [arm.label for arm in switch.arms])
        arms = {number: self._block(arm.body) for number, arm in zip(numbers, switch.arms, strict=True)}
        otherwise = self._block(switch.otherwise)
        return lambda: arms.get(value(), otherwise)()

    def _labels(self, switched: IntType, labels: Sequence[Expression]) -> list[int]:
        """The numbers of the labels, in the type in which they are compared."""
        spec, rules, kind = self._spec, self._spec.table.statements, promote(self._spec, switched)
        nodes = [node for label in labels for node in applications(label)]
        has_operands = any(leaf.name for label in labels for leaf in leaves(label))
        if has_operands or any(name_in(node) or spec.operator(node.op).library for node in nodes):
            raise reject("a label must be a constant")
        if nodes and not rules.computes_labels:
            raise reject("a label must be a literal")
        if not all(evaluate(spec, node).values for node in nodes):
            raise reject("every part of a label must have a value")
        values = [evaluate(spec, label).values[0] for label in labels]
        if not rules.converts_labels and any(value.type != switched.name for value in values):
            raise reject(f"a label must have the type {switched.name}")
        # What a label becomes in a signed type that is too small is up to the implementation.
        if kind.signed and not all(kind.holds(value.number) for value in values):
            raise reject(f"a label does not fit {kind.name}")
        if len({kind.wrap(value.number) for value in values}) < len(values):
            raise reject("two labels are equal")
        return [kind.wrap(value.number) for value in values]
