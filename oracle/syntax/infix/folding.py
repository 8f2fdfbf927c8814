"""Replacing the constant parts of a statement by their values, as a compiler does before anything runs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from msgspec.structs import replace

from oracle.semantics.constants import UNTYPED, ConstantLimitError, Operand, fold
from oracle.spec import Spec
from oracle.syntax.infix.state import Slot
from oracle.syntax.infix.tree import (
    Assignment,
    Call,
    Constant,
    Declaration,
    Node,
    Parens,
    TypeCell,
    Untyped,
    Variable,
    walk,
)
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.syntax.trace import Trace
from oracle.values import Outcome, Rule, Value


def fold_constants(
    spec: Spec, statement: Node, variables: Mapping[str, Slot], trace: Trace, *, at_run_time: bool
) -> Node:
    """The statement with its constants folded. `at_run_time`, a literal takes in only its sign and its type."""
    return walk(
        statement, _Folder(spec, variables, trace, at_run_time and not isinstance(statement, Declaration)).visit
    )


def _operand(node: Node) -> Operand:
    if isinstance(node, Untyped):
        return Operand(UNTYPED.name, node.number)
    return Operand(*node.value) if isinstance(node, Constant) else Operand()


def _constant(at: int, value: Value, rule: Rule, fallback: str) -> Node:
    if value.type == UNTYPED.name:
        return Untyped(at, number=value.number, rule=rule, cell=TypeCell(fallback=fallback))
    return Constant(at, value=value, rule=rule)


@dataclass
class _Folder:
    spec: Spec
    variables: Mapping[str, Slot]
    trace: Trace
    at_run_time: bool

    def visit(self, node: Node, folded: Iterator[Node]) -> Node:
        args = tuple(folded)
        match node:
            case Variable() if (slot := self.variables.get(node.name)) and slot.constant and slot.number is not None:
                rule = Rule("variable", "exact", f"the value of {node.name}")
                return _constant(node.at, Value(slot.type, slot.number), rule, slot.fallback)
            case Parens():
                return args[0]
            case Call():
                return self.call(replace(node, args=args))
            case Assignment():
                self.fold(node.at, () if self.at_run_time else node.ops, [Operand(), _operand(args[1])])
                return replace(node, args=(node.args[0], args[1]))
        return replace(node, args=args)

    def call(self, node: Call) -> Node:
        if self.at_run_time and list(map(type, node.args)) != [Untyped]:
            return node
        outcome = self.fold(node.at, node.ops, list(map(_operand, node.args)))
        if outcome is None or outcome.rule is None:
            return node
        rules = [outcome.rule, *(arg.rule for arg in node.args if isinstance(arg, Constant | Untyped))]
        self.trace.add(node.span, outcome)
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
