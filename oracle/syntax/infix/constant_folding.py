"""Replacing the constant parts of a statement by their values, as a compiler does before anything runs."""

from collections.abc import Mapping
from dataclasses import dataclass

from oracle.semantics.constants import UNTYPED, ConstantLimitError, Operand, fold
from oracle.spec import Spec
from oracle.syntax.infix.effects import Slot
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.syntax.trail import Trail
from oracle.syntax.tree import (
    Assignment,
    Call,
    Constant,
    Declaration,
    Group,
    Hidden,
    Node,
    Several,
    SizeOf,
    Statement,
    TypeCell,
    TypeOf,
    Untyped,
    Variable,
    left_edge,
)
from oracle.values import Outcome, Rule, Value


def fold_constants(
    spec: Spec, statement: Statement, variables: Mapping[str, Slot], trail: Trail, *, at_run_time: bool
) -> Statement:
    """`at_run_time`, an expression's literals stand for variables, so only their signs and types are folded in."""
    if isinstance(statement, Declaration):
        return statement._replace(value=statement.value and _Folder(spec, variables, trail).node(statement.value))
    return _Folder(spec, variables, trail, at_run_time).node(statement)


def _operand(node: Node) -> Operand:
    if isinstance(node, Untyped):
        return Operand(UNTYPED.name, node.number)
    return Operand(*node.value) if isinstance(node, Constant) else Operand()


def _constant(at: int, value: Value, rule: Rule, fallback: str) -> Node:
    if value.type == UNTYPED.name:
        return Untyped(at, value.number, rule, TypeCell(fallback=fallback))
    return Constant(at, value, rule)


@dataclass
class _Folder:
    spec: Spec
    variables: Mapping[str, Slot]
    trail: Trail
    at_run_time: bool = False

    def node(self, node: Node) -> Node:
        first, outers = left_edge(node)
        node = self.simple(first)
        for outer in outers:
            if isinstance(outer, Call):
                node = self.call(outer._replace(args=(node, *map(self.node, outer.args[1:]))))
            else:
                node = outer._replace(first=node, second=self.node(outer.second))
        return node

    def simple(self, node: Node) -> Node:
        match node:
            case Variable() if (slot := self.variables.get(node.name)) and slot.constant and slot.number is not None:
                rule = Rule("variable", "exact", f"the value of {node.name}")
                return _constant(node.at, Value(slot.type, slot.number), rule, slot.fallback)
            case Group():
                return self.node(node.inner)
            case Hidden() | TypeOf() | SizeOf():
                return node._replace(inner=self.node(node.inner))
            case Several():
                return node._replace(parts=tuple(map(self.node, node.parts)))
            case Assignment():
                value = self.node(node.value)
                self.fold(node.at, () if self.at_run_time else node.ops, [Operand(), _operand(value)])
                return node._replace(value=value)
        return node

    def call(self, node: Call) -> Node:
        if self.at_run_time and list(map(type, node.args)) != [Untyped]:
            return node
        outcome = self.fold(node.at, node.ops, list(map(_operand, node.args)))
        if outcome is None or outcome.rule is None:
            return node
        rules = [outcome.rule, *(arg.rule for arg in node.args if isinstance(arg, Constant | Untyped))]
        self.trail.add(node.span, outcome)
        deciding = node.args[:1] if self.spec.function(node.ops[0]).family == "shift" else node.args
        fallback = max((arg.cell.fallback for arg in deciding if isinstance(arg, Untyped)), default="")
        rule = next((rule for rule in rules if rule.aspect != "exact"), rules[0])
        return _constant(node.at, outcome.values[0], rule, fallback)

    def fold(self, at: int, ops: tuple[str, ...], operands: list[Operand]) -> Outcome | None:
        for op in ops:
            try:
                outcome = fold(self.spec, op, operands)
            except ConstantLimitError as error:
                raise ReadError(at, str(error)) from None
            if outcome and outcome.rule and not outcome.values:
                raise RejectionError(at, outcome.rule.text, outcome.rule.source, op)
            if outcome:
                return outcome
        return None
