"""What a statement has met while it runs: its variables, and its first failure."""

from collections.abc import MutableMapping

from oracle.errors import way_out
from oracle.spec import Spec
from oracle.syntax.infix.effects import Result, Slot
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.syntax.trail import Trail
from oracle.syntax.tree import Group, Node, Span, Variable
from oracle.values import Outcome, Rule, Value
from oracle.values.outcomes import UNKNOWN


class RunState:
    """`named` are the variables that it mentions. It `is_constant` while it has met none, and no call or sequence.

    `conditions` counts those on which it depends whether the present operand runs.
    """

    def __init__(self, spec: Spec, variables: MutableMapping[str, Slot], trail: Trail) -> None:
        self.spec, self.syntax, self.variables, self.trail = spec, spec.table.syntax, variables, trail
        self.failure: Outcome | None = None
        self.caveat = ""
        self.named: set[str] = set()
        self.is_constant = True
        self.conditions = 0

    def slot(self, node: Variable) -> Slot:
        self.named.add(node.name)
        self.is_constant = False
        if node.name not in self.variables:
            hint = f"; {way_out(node.name, self.variables)}" if self.variables else ""
            raise ReadError(node.at, f"'{node.name[:40]}' is not a variable{hint}")
        slot = self.variables[node.name]
        if self.conditions and slot.number is None and self.syntax.uninitialised == "rejected" and not self.failure:
            raise ReadError(node.at, f"the table cannot tell whether {node.name} is sure to get a value before its use")
        return slot

    def read(self, node: Variable, live: bool) -> Result:
        slot = self.slot(node)
        if not live:
            return Result(slot.type, None)
        if slot.number is None:
            cause = f"{node.name} is read before it has a value"
            if self.syntax.uninitialised == "rejected":
                raise RejectionError(node.at, cause, self.syntax.source)
            self.fail(
                Outcome("undefined", rule=Rule("variable", "operands", cause)), (node.at, node.at + len(node.name))
            )
        rule = Rule("variable", "exact", f"the value of {node.name}")
        return Result(slot.type, slot.number, rule, reads=frozenset([node.name]))

    def target(self, node: Node, at: int) -> Variable:
        while isinstance(node, Group):
            node = node.inner
        if not isinstance(node, Variable):
            raise RejectionError(at, "only a variable can be assigned to", self.syntax.source)
        if node.name in self.variables and self.variables[node.name].read_only:
            raise RejectionError(at, f"{node.name} is read-only", self.syntax.source)
        return node

    def fail(self, outcome: Outcome, span: Span) -> None:
        """A value that is only unknown stops nothing. Where the operands run in order, the first trap stops all."""
        earlier = self.failure.kind if self.failure else None
        outweighed = {"trap": UNKNOWN, "undefined": {*UNKNOWN, *["trap"] * (self.syntax.order == "unsequenced")}}
        if earlier is None or earlier in outweighed.get(outcome.kind, ()):
            self.trail.fail(span, outcome)
            self.failure = outcome

    def conflict(self, names: frozenset[str], span: Span) -> None:
        if names and self.syntax.order == "unsequenced":
            cause = f"{min(names)} is modified, and used or modified again, with no order between the two"
            self.fail(Outcome("undefined", rule=Rule("assignment", "operands", cause, self.syntax.source)), span)

    def record(self, span: Span, result: Result) -> None:
        if result.number is not None and not self.failure:
            self.trail.add(span, Outcome("value", (Value(result.type, result.number),), result.rule))

    def result(self, at: int, span: Span, outcome: Outcome, static: str) -> Result:
        if outcome.kind == "rejected" and outcome.rule:
            raise RejectionError(at, outcome.rule.text, outcome.rule.source, outcome.rule.op)
        if outcome.values:
            return Result(outcome.values[0].type, outcome.values[0].number, outcome.rule)
        self.fail(outcome, span)
        return Result(static, None)
