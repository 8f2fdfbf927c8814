"""The expressions of a routine in exact integers, within the bounds that its analysis gives them."""

from dataclasses import replace
from functools import partial
from typing import cast

from msgspec import structs

from oracle.port.analysis import Analysis
from oracle.port.exact import (
    HUGE,
    Exact,
    applied,
    either,
    guarded,
    known,
    number,
    sharing,
    truth,
    wrapped,
)
from oracle.port.policies import Operator
from oracle.prove.exact_terms import EXACT
from oracle.prove.terms import wrap
from oracle.semantics.evaluate import static_type
from oracle.semantics.operation import Operation
from oracle.semantics.statements.running import Program
from oracle.spec.vocabulary import LAZY
from oracle.syntax.infix.grammar import Grammar
from oracle.values import Apply, Expression, Leaf
from oracle.values.cases import base_name
from oracle.values.constructs import CALL, ELEMENT, MARK, READ, TRAPS
from oracle.values.statements import name_in

_WRAPPING = ("add", "sub", "mul", "neg", "cast", "not")


class Meanings:
    def __init__(self, program: Program, analysis: Analysis) -> None:
        self._program, self._spec, self._analysis = program, program.spec, analysis
        self.has_bounds = analysis.is_complete or self._spec.derived(Grammar).dynamic
        self._made: dict[tuple[int, bool], Exact] = {}

    def of(self, node: Expression, *, is_test: bool = False) -> Exact:
        """What the node gives, or with `is_test` the test that this is not zero."""
        if isinstance(node, Leaf):
            return number(bool(node.value) if is_test else node.value)
        if (key := (id(node), is_test)) not in self._made:
            if self._analysis.is_complete and not self._analysis.visits(node):
                return number(0)
            if divisible := self._of_divisibility(node, is_test):
                return self._made.setdefault(key, divisible)
            made = self._meaning(node, is_test)
            if self.has_bounds and not (is_test and self._is_lazy(node)):
                low, high = self._analysis.bounds(node, *made.bounds)
                # A variable keeps its name, even where it has only one value.
                is_named = made.op == "read" and low == high
                made = replace(made, low=low, high=high) if is_named else known(made, low, high)
            self._made[key] = truth(made) if is_test else made
        return self._made[key]

    def _of_divisibility(self, node: Apply, is_test: bool) -> Exact | None:
        """The test whether a remainder is 0, if the node is one. Any rounding serves for that."""
        function, inner = "ne", cast(Expression, node)
        if self._computes(node) in ("eq", "ne") and isinstance(node.args[-1], Leaf) and not node.args[-1].value:
            function, inner = self._computes(node), node.args[0]
        if isinstance(inner, Leaf) or self._computes(inner) != "rem" or (inner is node and not is_test):
            return None
        operation = self._program.operation(inner)
        if operation.outputs[0] != operation.inputs[0] or operation.true != 1:
            return None
        variants = (
            replace(operation, row=structs.replace(operation.row, rounding=each)) for each in ("toward-zero", "floor")
        )
        rests = (Operator(each, partial(self._may, inner, each)).result(self._operands(inner)) for each in variants)
        return either(*(applied(function, each, number(0)) for each in rests))

    def _computes(self, node: Apply) -> str:
        return "" if node.op.startswith(MARK) else self._program.operation(node).row.computes

    def _is_lazy(self, node: Apply) -> bool:
        return not node.op.startswith(MARK) and self._program.operation(node).row.result == "chosen"

    def _meaning(self, node: Apply, is_test: bool) -> Exact:
        head, name = base_name(node.op), name_in(node)
        if head in (READ, CALL):
            kind = self._spec.types[static_type(self._spec, node)] if node.op.split(":")[1] else self._spec.truth_type
            bounds = int(max(kind.low, -HUGE)), int(min(kind.high, HUGE))
            return Exact("read" if head == READ else "invocation", tuple(map(self.of, node.args)), *bounds, name)
        if head == ELEMENT:
            return self._element(node, name)
        if head == TRAPS:
            tried = node.args[0]
            assert isinstance(tried, Apply)
            operation = self._program.operation(tried)
            return sharing(self._operands(tried), lambda operands: Operator(operation, lambda _: True).fails(operands))
        operation = self._program.operation(node)
        if operation.row.computes in LAZY:
            return self._lazy(node, operation, is_test)
        operator = Operator(operation, lambda aspect: self._may(node, operation, aspect))
        return operator.result(self._operands(node))

    def _operands(self, node: Apply) -> list[Exact]:
        operation = self._program.operation(node)
        operands = [wrapped(kind, self.of(arg)) for kind, arg in zip(operation.inputs, node.args, strict=True)]
        return operands if operation.row.constant is None else [*operands, number(operation.row.constant)]

    def _may(self, node: Apply, operation: Operation, aspect: str) -> bool:
        """Whether that situation may arise at the node."""
        row = operation.row
        if aspect != "wrap":
            return self._analysis.may_halt(node, aspect)
        if row.computes not in _WRAPPING or row.constant is not None or row.precision:
            return True
        exact = EXACT[row.computes]
        return self._analysis.may(
            node, lambda visit: exact(*map(wrap, operation.inputs, visit.operands)) != visit.value
        )

    def _element(self, node: Apply, name: str) -> Exact:
        table, program = self._program.tables[name], self._program
        lowest, last = program.lowest_index(table), len(table) - 1

        def from_the_end(index: Exact) -> Exact:
            moved = applied("add", known(index, lowest, -1), number(-lowest))
            return known(applied("cond", applied("lt", index, number(0)), moved, known(index, 0, last)), 0, last)

        def at(index: Exact, traps: frozenset[str] = frozenset()) -> Exact:
            if lowest and index.low < 0:
                return sharing([index], lambda uses: at(from_the_end(uses[0])))
            return Exact(
                "element", (index if traps else known(index, 0, last),), min(table), max(table), name, traps=traps
            )

        def checked(uses: list[Exact]) -> Exact:
            test = applied("lor", applied("lt", *uses, number(lowest)), applied("gt", *uses, number(last)))
            return guarded(test, at(known(uses[0], lowest, last)))

        index = self.of(node.args[0])
        if program.outside_table.kind == "undefined" or not self._analysis.may_halt(node, ""):
            return at(known(index, lowest, last))
        return either(*([at(index, frozenset(["subscript"]))] if index.low >= 0 else []), sharing([index], checked))

    def _lazy(self, node: Apply, operation: Operation, is_test: bool) -> Exact:
        function, (first, *others) = operation.row.computes, node.args
        if function == "cond":
            pairs = zip(operation.inputs[1:], others, strict=True)
            return applied("cond", self.of(first, is_test=True), *(wrapped(kind, self.of(arg)) for kind, arg in pairs))
        are_truths = all(kind.boolean for kind in operation.operands)
        if operation.row.result != "chosen" or is_test or are_truths:
            return applied(function, *(self.of(arg, is_test=True) for arg in node.args))
        order = 1 if function == "lor" else -1
        return sharing(
            [self.of(first)], lambda uses: applied("cond", truth(*uses), *[*uses, self.of(others[0])][::order])
        )
