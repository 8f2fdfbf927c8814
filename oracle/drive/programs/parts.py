"""The parts of a case, for a template that takes it apart by itself. `docs/adapters.md` lists what it sees."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from oracle.drive.programs.records import cells_of
from oracle.semantics.evaluate import static_type
from oracle.semantics.statements.lowering import in_steps
from oracle.spec import Spec
from oracle.syntax.write import Writer, fill
from oracle.values import Apply, Expression, Leaf
from oracle.values.blocks import UNTOLD
from oracle.values.cases import VARIABLE_NAMES, base_name
from oracle.values.constructs import COUNTER, FIELD, MARK


class TypeView:
    def __init__(self, spec: Spec, name: str) -> None:
        kind, row = spec.types[name], spec.type_rows[name]
        self.name, self.bits, self.signed, self.boolean = name, kind.bits, kind.signed, kind.boolean
        self.spelling, self.cells = row.spelling, row.cells
        self.library, self.bit_precise = row.library, row.bit_precise
        self.size, self.mark = cells_of(kind), spec.marks.get(name, UNTOLD)


class Reads(NamedTuple):
    """Patterns for reading the case's operands, the variables that statements add, and a loop's counter."""

    operand: str = ""
    own: str = ""
    counter: str = ""


class PartWriter(Writer):
    def __init__(self, spec: Spec, patterns: Mapping[str, str], types: Mapping[str, TypeView], reads: Reads) -> None:
        super().__init__(spec, patterns)
        self.types, self._patterns_of_reads = types, reads

    def expression(self, expression: Expression) -> str:
        reads = self._patterns_of_reads
        if isinstance(expression, Apply) and not expression.args:
            name, _, kind = expression.op.partition(":")
            return self._read((name == COUNTER and reads.counter) or reads.own, name.removeprefix(MARK), kind)
        if isinstance(expression, Leaf) and expression.name:
            pattern = reads.operand if expression.name in VARIABLE_NAMES else reads.own
            return self._read(pattern, expression.name, expression.type)
        return super().expression(expression)

    def _read(self, pattern: str, name: str, kind: str) -> str:
        return fill(pattern or self.spec.type_rows[kind].read, name=name, type=kind)

    def _operand(self, expression: Expression) -> str:
        """A pattern for a read brings its own parentheses."""
        is_read = not expression.args if isinstance(expression, Apply) else expression.name
        return self.expression(expression) if is_read else super()._operand(expression)


class PartView:
    """A part of a case, as a template sees it. `name` is that of the variable which holds it, if any."""

    def __init__(self, writer: PartWriter, expression: Expression, name: str = "") -> None:
        self._writer, self._spec, self._expression = writer, writer.spec, expression
        is_leaf = isinstance(expression, Leaf)
        self.name = name or (expression.name if isinstance(expression, Leaf) else "")
        self.value = expression.value if isinstance(expression, Leaf) and not expression.name else None
        self.op, _, self.target = ("" if is_leaf else expression[0]).partition(":")

    @property
    def args(self) -> list["PartView"]:
        return [PartView(self._writer, arg) for arg in getattr(self._expression, "args", ())]

    @property
    def type(self) -> TypeView:
        return self._writer.types[static_type(self._spec, self._expression)]

    @property
    def computes(self) -> str:
        return self._spec.operator(self.op).computes if self.op else ""

    @property
    def spelling(self) -> str:
        return self._spec.operator(self.op).spelling

    @property
    def immediate(self) -> bool:
        """True where the last operand is a field of the instruction."""
        return self._spec.operator(self.op).immediate is not None

    @property
    def source(self) -> str:
        return self._writer.expression(self._expression)

    @property
    def bare(self) -> str:
        """The source without an outermost conversion that an assignment makes by itself."""
        return self._writer.expression(self._unconverted)

    @property
    def _unconverted(self) -> Expression:
        node, spec = self._expression, self._spec
        is_implied = spec.table.assignment == "cast" and f"{self.op}:{self.target}" == spec.assignment_to(self.target)
        return node.args[0] if isinstance(node, Apply) and (is_implied or self.op == FIELD) else node

    def update(self, name: str) -> str:
        """`i += 3` for the loop's variable `i`, where storing this part in it means the same. Else nothing."""
        node = self._unconverted
        if isinstance(node, Leaf) or len(node.args) != 2 or not self._spec.operator(node.op).compound:
            return ""
        is_own = isinstance(first := node.args[0], Apply) and base_name(first.op) == MARK + name
        return self._writer.compound(node) if is_own else ""

    @property
    def steps(self) -> list["PartView"]:
        """Its bit-fields, or else its conversions and repeated parts, each to be stored in a variable, in order."""
        return self._in_steps[0]

    @property
    def rest(self) -> "PartView":
        """What is left to compute once the steps are stored."""
        return self._in_steps[1]

    @cached_property
    def _in_steps(self) -> tuple[list["PartView"], "PartView"]:
        steps, rest = in_steps(self._spec, self._expression, lambda name, kind: Leaf(kind, 0, name))
        return [PartView(self._writer, step, name) for name, step in steps.items()], PartView(self._writer, rest)
