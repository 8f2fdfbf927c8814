"""The block that a lowering writes to, its variables, and the typing of operators and conversions."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol

from oracle.semantics.evaluate import evaluate, operation_of, static_type
from oracle.semantics.operation import Operation
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.language import WITH_PLAIN_ZERO
from oracle.syntax.functions.nodes import (
    Branch,
    Invocation,
    Steps,
)
from oracle.syntax.infix import tree
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.operands import choose, require_assignable, with_narrowed_arm
from oracle.syntax.infix.state import Evaluated
from oracle.syntax.infix.tree import Node, without_parens
from oracle.syntax.tokens import ReadError, RejectionError, Span
from oracle.values import Apply, Expression, Leaf
from oracle.values.statements import (
    Block,
    Declare,
    Function,
    If,
    Names,
    Statement,
    Variable,
    falls_through,
    name_in,
    read,
)


class Context(Protocol):
    """What a function needs of the file that it stands in."""

    spec: Spec

    def place(self, part: object, span: Span, /) -> None: ...
    def callee(self, node: Invocation, types: Sequence[str], /) -> tuple[Function, list[Expression]]: ...


class Emitter:
    """Serves one function, which `returns` that type. Without one, its returns decide."""

    def __init__(self, context: Context, names: Names, parameters: Sequence[Variable], returns: str) -> None:
        self._context, self._spec, self._names, self.returns = context, context.spec, names, returns
        self._is_dynamic, self._infers_result = self._spec.derived(Grammar).dynamic, not returns
        self._variables = {each.name: each for each in parameters}
        self._block: list[Statement] = []
        self._undeclared, self._untyped = list[Variable](), set[str]()
        self._depth = 0

    @contextmanager
    def _nested(self) -> Iterator[list[Statement]]:
        outer, self._block = self._block, []
        self._depth += 1
        yield self._block
        self._block, self._depth = outer, self._depth - 1

    def _emit(self, statement: Statement) -> None:
        if falls_through(tuple(self._block[-1:])):
            self._block.append(statement)

    def _branch(self, test: Expression, body: Block, otherwise: Block) -> None:
        if isinstance(test, Leaf):
            for statement in body if test.value else otherwise:
                self._emit(statement)
        else:
            self._emit(If(test, body, otherwise))

    def _variable(self, node: tree.Variable) -> Variable:
        if node.name in self._variables:
            return self._variables[node.name]
        if node.name in self._names and self._is_dynamic and self._depth:
            # An earlier turn of a loop may have given it a value.
            self._variables[node.name] = Variable(node.name, self._spec.default_type.name)
            self._undeclared += [] if node.name in self._untyped else [self._variables[node.name]]
            return self._variables[node.name]
        if node.name in self._names:
            raise ReadError(node.at, f"{node.name} is read before any statement above gives it a value")
        raise ReadError(node.at, f"'{node.name[:40]}' is neither defined in the file nor in the table")

    def _type(self, value: Expression) -> str:
        return static_type(self._spec, value)

    def _held_as(self, value: Expression) -> str:
        """The type of a variable that is declared by its value."""
        kind = self._spec.types[self._type(value)]
        return (promote(self._spec, kind) if self._is_dynamic and not kind.boolean else kind).name

    def _common(self, node: Node, first: str, second: str) -> str:
        """The type for a place that gets both. A truth value passes for a number where nothing tells them apart."""
        spec = self._spec
        if first == second:
            return first
        wider = {promote(spec, spec.types[name]).name for name in (first, second)}
        if len(wider) > 1 or any(row.strict for row in spec.operators.values()):
            names = " or ".join(spec.type_rows[name].spelling for name in (first, second))
            raise ReadError(node.at, f"cannot read a value that may be {names}")
        return wider.pop()

    def _converted(self, node: Node | None, value: Expression, name: str, at: int = 0) -> Expression:
        """The value as an assignment converts it. The `node` that gives it is None where any conversion is allowed."""
        spec, have = self._spec, self._type(value)
        if have == name or self._is_dynamic:
            return value
        if spec.table.assignment != "cast":
            raise RejectionError(node.at if node else at, f"a value of type {have} stands where {name} is needed")
        if node and not isinstance(without_parens(node), Branch | Steps):
            require_assignable(spec, without_parens(node), have, name)
        conversion = Apply(spec.assignment_to(name), (value,))
        if not isinstance(rule := operation_of(spec, conversion), Operation):
            raise RejectionError(node.at if node else at, rule.text, rule.source)
        self._context.place(conversion, node.span if node else (0, 0))
        return self._folded(conversion)

    def _folded(self, value: Apply) -> Expression:
        """The constant that an operator on constants gives, if it gives one."""
        if all(isinstance(each, Leaf) for each in value.args) and (found := evaluate(self._spec, value).values):
            return Leaf(self._type(value), found[0].number)
        return value

    def _truth(self, holds: bool) -> Leaf:
        return Leaf(self._spec.truth_type.name, int(holds))

    def _held(self, value: Expression) -> Expression:
        """A variable that keeps the value as it is now."""
        if isinstance(value, Leaf):
            return value
        variable = Variable(self._names.new("t"), self._type(value))
        self._emit(Declare(variable, (value,)))
        return read(variable)

    def _plain(self, value: Expression) -> Expression:
        """The value in a form that may be written twice."""
        return value if name_in(value) and not value[1] else self._held(value)

    def _applied(
        self, node: Node, ops: tuple[str, ...], args: list[Expression], *, is_test: bool = False
    ) -> Expression:
        spec = self._spec
        typed = [Evaluated(self._type(each), each.value if isinstance(each, Leaf) else None) for each in args]
        if isinstance(node, tree.Call):
            if node.operand_type and typed[0].type != node.operand_type:
                raise RejectionError(node.at, f"the operand has type {typed[0].type}, not {node.operand_type}")
            typed = with_narrowed_arm(spec, node, typed)
        op, typed = choose(spec, node.at, ops, typed)
        row, rules = spec.operator(op), spec.table.functions
        if row.result == "unmodelled" or (rules and op in rules.see_zero_sign):
            raise ReadError(node.at, f"cannot read floating point: '{row.spelling}' leaves the integers")
        if row.result == "chosen" and not is_test and self._is_dynamic:
            self._common(node, *map(self._held_as, args[-2:]))
        args = [
            Leaf(kind.type, arg.value) if isinstance(arg, Leaf) else arg for arg, kind in zip(args, typed, strict=True)
        ]
        # Nothing that is read can tell -0 from 0.
        value = Apply(WITH_PLAIN_ZERO + op if row.negative_zero else op, tuple(args))
        self._context.place(value, node.span)
        return self._folded(value)
