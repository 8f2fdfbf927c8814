"""The interpreter of parsed statements: variables, the order of evaluation, and the types that literals take."""

from collections import ChainMap
from collections.abc import Iterator, Mapping, MutableMapping
from contextlib import suppress

from oracle.errors import way_out
from oracle.semantics import expected
from oracle.semantics.constants import UNTYPED
from oracle.semantics.evaluate import assign, evaluate, static_type
from oracle.semantics.scalar import TooLargeError
from oracle.spec import Spec
from oracle.spec.vocabulary import LAZY
from oracle.syntax.constant_folding import fold_constants
from oracle.syntax.effects import Result, Slot
from oracle.syntax.fitting import choose, power, require_assignable, retyped, settled, with_narrowed_arm
from oracle.syntax.inference import infer_types
from oracle.syntax.parser import parse
from oracle.syntax.phrases import Grammar
from oracle.syntax.session import Session
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.syntax.tree import (
    Assignment,
    Call,
    Constant,
    Declaration,
    Group,
    Hidden,
    Node,
    Power,
    Simple,
    Statement,
    TypeOf,
    Untyped,
    Variable,
    left_edge,
)
from oracle.values import Apply, Case, Leaf, Outcome, Rule, Value
from oracle.values.forms import STORED


class InfixSession(Session):
    """A statement that has no value changes no variable."""

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self._variables: dict[str, Slot] = {}

    def bind(self, name: str, value: Value) -> None:
        self._variables[name] = Slot(*value)

    def _run(self, text: str) -> Outcome:
        outcome = Outcome("value")
        changes: dict[str, Slot] = {}
        variables = ChainMap(changes, self._variables)
        statements = self._compiled(text, variables)
        for statement in statements:
            outcome = _Evaluation(self.spec, variables).statement(statement)
            if outcome.kind != "value":
                self._check_only(statements, variables)
                break
            self._variables.update(changes)
            changes.clear()
        return outcome

    def _check_only(self, statements: Iterator[Statement], variables: ChainMap[str, Slot]) -> None:
        """Statements that are never reached must still compile. Any number will do for one that is missing."""
        if self.spec.derived(Grammar).dynamic:
            return
        changes, unreached = variables.maps[0], dict[str, Slot]()
        variables.maps.insert(1, unreached)
        with suppress(ReadError):
            for statement in statements:
                unreached.update({name: slot._replace(number=slot.number or 0) for name, slot in changes.items()})
                changes.clear()
                _Evaluation(self.spec, variables).statement(statement)

    def _compiled(self, text: str, variables: Mapping[str, Slot]) -> Iterator[Statement]:
        """Where constants are folded, each statement settles its own types. Otherwise later ones have a say."""
        spec, statements = self.spec, parse(self.spec, text)
        folds, infers = spec.table.constants.rule != "plain", spec.table.syntax.literals.inferred
        if infers and not folds:
            infer_types(spec, statements, variables)
        for statement in statements:
            if folds:
                statement = fold_constants(spec, statement, variables)
            if folds and infers:
                infer_types(spec, [statement], variables)
            yield statement


class _Evaluation:
    """One statement. It goes on after a trap, since a later operand may still be rejected or undefined."""

    def __init__(self, spec: Spec, variables: MutableMapping[str, Slot]) -> None:
        self.spec, self.syntax, self.variables = spec, spec.table.syntax, variables
        self.failure: Outcome | None = None
        self.caveat = ""

    def statement(self, statement: Statement) -> Outcome:
        if isinstance(statement, Declaration):
            result = self.declare(statement)
        else:
            result = self.value(statement.inner if isinstance(statement, TypeOf) else statement, True)
        if self.failure:
            return self.failure
        rule = result.rule and result.rule._replace(text=result.rule.text + self.caveat)
        if isinstance(statement, TypeOf):
            return Outcome("value", (), rule, text=self.spec.type_rows[result.type].spelling)
        return Outcome("value", () if result.number is None else (Value(result.type, result.number),), rule)

    def declare(self, node: Declaration) -> Result:
        constant = node.read_only and isinstance(node.value, Constant | Untyped)
        if node.read_only and (constants := self.spec.table.constants).rule == "exact":
            if not constant:
                raise RejectionError(node.at, f"the value of {node.name} is not a constant", constants.source)
            if isinstance(node.value, Untyped) and not node.type:
                self.variables[node.name] = Slot(UNTYPED.name, node.value.number, read_only=True, constant=True)
                return Result("", None, Rule("declaration", "exact", f"{node.name} is an untyped constant"))
        if node.value is None:
            zero = self.syntax.uninitialised == "zero"
            rule = Rule("declaration", "exact", f"{node.name} {'starts as zero' if zero else 'has no value yet'}")
            result = Result(node.type or self.spec.default_type.name, 0 if zero else None, rule)
        else:
            # A variable is in scope in its own initialiser, without a value.
            if node.type and node.name not in self.variables:
                self.variables[node.name] = Slot(node.type, None)
            result = self.as_type(node.value, node.type, True) if node.type else self.value(node.value, True)
        self.variables[node.name] = Slot(result.type, result.number, node.read_only, constant)
        return result

    def value(self, node: Node, live: bool) -> Result:
        first, outers = left_edge(node)
        result = self.simple(first, live)
        for outer in outers:
            if isinstance(outer, Call):
                result = self.call(outer, result, live)
            else:
                second = self.value(outer.second, live and result.number is not None)
                result = second._replace(literal=None).after(result.settled())
        return result

    def simple(self, node: Simple, live: bool) -> Result:
        match node:
            case Constant():
                return Result(node.value.type, node.value.number if live else None, node.rule, node.literal)
            case Untyped():
                return settled(self.spec, node, live)
            case Hidden():
                return self.as_type(node.inner, node.type, live)._replace(literal=None)
            case Power():
                return power(self.spec, node.at, self.value(node.base, live), self.value(node.exponent, live))
            case Variable():
                return self.read(node, live)
            case Assignment():
                return self.assignment(node, live)
            case Group():
                return self.value(node.inner, live)._replace(literal=None)
        raise ReadError(node.at, "a type cannot be an operand")

    def slot(self, node: Variable) -> Slot:
        if node.name not in self.variables:
            hint = f"; {way_out(node.name, self.variables)}" if self.variables else ""
            raise ReadError(node.at, f"'{node.name[:40]}' is not a variable{hint}")
        return self.variables[node.name]

    def read(self, node: Variable, live: bool) -> Result:
        slot = self.slot(node)
        if not live:
            return Result(slot.type, None)
        if slot.number is None:
            cause = f"{node.name} is read before it has a value"
            if self.syntax.uninitialised == "rejected":
                raise RejectionError(node.at, cause, self.syntax.source)
            self.fail(Outcome("undefined", rule=Rule("variable", "operands", cause)))
        rule = Rule("variable", "exact", f"the value of {node.name}")
        return Result(slot.type, slot.number, rule, reads=frozenset([node.name]))

    def fail(self, outcome: Outcome) -> None:
        if self.failure is None or (outcome.kind, self.failure.kind) == ("undefined", "trap"):
            self.failure = outcome

    def conflict(self, names: frozenset[str]) -> None:
        if names and self.syntax.order == "unsequenced":
            cause = f"{min(names)} is modified, and used or modified again, with no order between the two"
            self.fail(Outcome("undefined", rule=Rule("assignment", "operands", cause, self.syntax.source)))

    def call(self, node: Call, first: Result, live: bool, wanted: str = "") -> Result:
        row = self.spec.operator(node.ops[0])
        args, skipped = [first.settled() if row.computes in LAZY else first], []
        for at, arg in enumerate(node.args[1:], 1):
            runs = row.computes not in LAZY or (first.number is not None and _runs(row.computes, at, first.number))
            args.append(self.as_type(arg, wanted, live and runs) if wanted else self.value(arg, live and runs))
            skipped += [] if runs else [at]
        if node.operand_type and first.type != node.operand_type:
            raise RejectionError(node.at, f"the operand has type {first.type}, not {node.operand_type}")
        result = self.apply(node.at, node.ops, with_narrowed_arm(self.spec, node, args), skipped)
        if not row.assigns:
            return result
        target = self.target(node.args[0], node.at)
        if first.number is not None:
            stored = expected(self.spec, Case(Apply(node.ops[0], (Leaf(first.type, first.number, "a"),)), STORED.name))
            self.variables[target.name] = Slot(first.type, self.result(node.at, stored, first.type).number)
        return result.writing(target.name) if live else result

    def apply(self, at: int, ops: tuple[str, ...], args: list[Result], skipped: list[int]) -> Result:
        op, args = choose(self.spec, at, ops, args)
        row, expression = self.spec.operator(op), Apply(op, tuple(arg.leaf() for arg in args))
        if self.spec.function(op).results > 1:
            raise ReadError(at, f"'{row.spelling}' has several results, which only a postfix notation can hold")
        if row.computes not in LAZY:
            for left in args:
                for right in args:
                    self.conflict(frozenset() if left is right else left.writes & (right.reads | right.writes))
        if row.result == "irregular":
            self.caveat = f"; the type that '{row.spelling}' gives is not promised, nor is what depends on it"
        ran = [arg for place, arg in enumerate(args) if place not in skipped]
        result = Result(static_type(self.spec, expression), None)
        if all(arg.number is not None for arg in ran):
            try:
                result = self.result(at, evaluate(self.spec, expression), result.type)
            except TooLargeError as error:
                raise ReadError(at, str(error)) from None
        return result.after(*ran)

    def result(self, at: int, outcome: Outcome, static: str) -> Result:
        if outcome.kind == "rejected" and outcome.rule:
            raise RejectionError(at, outcome.rule.text, outcome.rule.source, outcome.rule.op)
        if outcome.values:
            return Result(outcome.values[0].type, outcome.values[0].number, outcome.rule)
        self.fail(outcome)
        return Result(static, None)

    def as_type(self, node: Node, name: str, live: bool) -> Result:
        """The value of a node in a place that expects a type."""
        if isinstance(node, Call) and node.ops[0] in self.syntax.passes_type:
            selects = self.spec.function(node.ops[0]).family == "select"
            first = self.value(node.args[0], live) if selects else self.as_type(node.args[0], name, live)
            return self.convert(node.at, self.call(node, first, live, name), name)
        result = self.value(node, live)
        require_assignable(self.spec, node, result.type, name)
        return self.convert(node.at, result, name)

    def convert(self, at: int, result: Result, name: str) -> Result:
        have, want = self.spec.types[result.type], self.spec.types[name]
        if have == want:
            return result
        if result.literal and result.literal.typing.adapts != "never" and not want.boolean:
            return retyped(self.spec, result, name)
        if self.syntax.widens and have.boolean == want.boolean and want.contains(have):
            return result._replace(type=name, literal=None)
        stored = assign(self.spec, Outcome("value", (Value(result.type, result.number or 0),), result.rule), name)
        converted = self.result(at, stored, name).after(result)
        return converted._replace(number=None) if result.number is None else converted

    def target(self, node: Node, at: int) -> Variable:
        while isinstance(node, Group):
            node = node.inner
        if not isinstance(node, Variable):
            raise RejectionError(at, "only a variable can be assigned to", self.syntax.source)
        if node.name in self.variables and self.variables[node.name].read_only:
            raise RejectionError(at, f"{node.name} is read-only", self.syntax.source)
        return node

    def assignment(self, node: Assignment, live: bool) -> Result:
        target = self.target(node.target, node.at)
        name = "" if self.spec.derived(Grammar).dynamic else self.slot(target).type
        if node.ops:
            old, change = self.read(target, live), self.value(node.value, live)
            narrows = self.spec.table.assignment == "cast" or self.spec.function(node.ops[0]).family == "shift"
            if change.literal and change.literal.typing.adapts != "never" and not narrows:
                change = self.convert(node.at, change, old.type)
            result = self.apply(node.at, node.ops, [old, change], [])
            result = self.convert(node.at, result, name) if name else result
        else:
            result = self.as_type(node.value, name, live) if name else self.value(node.value, live)
        result = result._replace(literal=None)
        if not live:
            return result
        self.conflict(result.unsettled & {target.name})
        self.variables[target.name] = Slot(result.type, result.number)
        return result.writing(target.name)


def _runs(function: str, place: int, condition: int) -> bool:
    return bool(condition) == (place == 1 if function == "cond" else function == "land")
