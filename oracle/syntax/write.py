"""Writing expressions in a language's own notation, from the patterns in its table."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from oracle.errors import OracleError
from oracle.semantics.constants import clash
from oracle.semantics.evaluate import static_type
from oracle.spec import Spec
from oracle.spec.model import OperatorRow
from oracle.syntax.binding import binds_without_parentheses
from oracle.values import FORMS, Apply, Case, Expression, Leaf
from oracle.values.cases import base_name, variables
from oracle.values.constructs import CHECKED, COUNTED, COUNTER, FIELD, GUARD, LOOP, SWITCH, TOTAL, is_construct

# Importing NumPy would double the time that `eval` takes.
if TYPE_CHECKING:
    from oracle.values.sheets import Graph, Shapes

_FIELD = re.compile(r"\{(\w+)\}")
_NEEDS_NO_PARENTHESES = re.compile(r"@?\w+(\([^()]*\))?")
_POSITIONS = {"a": "{0}", "b": "{1}", "c": "{2}", "type": "{type}", "result": "{result}"}
_PIECE = 64
_CONSTRUCTS = {
    GUARD: "if ({a}) { {b} } else { {c} }",
    LOOP: "{type3} s = {d}; for ({type0} i = {a}; {b}; i = {c}) s = {e}; s",
    COUNTED: "{d} s !  {b} {a} do  {e} s !  {c} +loop  s @",
    COUNTER: "i",
    FIELD: "bit_field_{to}({a})",
    CHECKED: "checked<{to}>({a})",
}


def fill(pattern: str, **fields: object) -> str:
    """Replace each known `{field}`. Unlike `str.format`, this gives a table no way into Python's objects."""
    return _FIELD.sub(lambda found: str(fields.get(found[1], found[0])), pattern)


def _as_format(pattern: str, fields: Mapping[str, str]) -> str:
    """A safe format string: only the given fields are live, and every other brace is text."""
    parts = _FIELD.split(pattern)
    return "".join(
        fields.get(part, "{{" + part + "}}") if at % 2 else part.replace("{", "{{").replace("}", "}}")
        for at, part in enumerate(parts)
    )


class Writer:
    """Every operand that is not a single word goes in parentheses, so precedence matters only in a bare form.

    Where a compiler would reject a constant operand or give it another type, the operand is hidden from it.

    `patterns` replaces the table's pattern for some operators, for an adapter that must write them another way.
    """

    def __init__(self, spec: Spec, patterns: Mapping[str, str] | None = None) -> None:
        self.spec = spec
        self._patterns = patterns or {}
        self._infix = spec.table.notation.style == "infix"
        self._hides = spec.table.constants.rule != "plain"
        self._formats: dict[str, str] = {}
        self._leaf = lru_cache(maxsize=512)(self._operand)
        self._texts: WeakKeyDictionary[Graph, list[str]] = WeakKeyDictionary()
        self._literals = {
            name: _as_format(row.literal or "{value}", {"value": "{0}"}) for name, row in spec.type_rows.items()
        }
        self._reads = {name: _as_format(row.read, {"name": "{0}"}) for name, row in spec.type_rows.items()}

    def literal(self, type_name: str, number: int) -> str:
        """An expression of exactly that type and value. For a type without literals, a number to assign to it."""
        kind, row = self.spec.types[type_name], self.spec.type_rows[type_name]
        if not row.has_literals:
            return str(number)
        if row.cells > 1:
            return " ".join(map(str, self.cells(type_name, number)))
        if kind.boolean and not row.literal:
            return row.words[number]
        if row.long_literal and (kind.bits or 0) > _PIECE and abs(number) >> _PIECE - kind.signed:
            upper, lower = divmod(number, 1 << _PIECE)
            return fill(row.long_literal, upper=self.literal(type_name, upper), lower=lower)
        if row.lowest and number == kind.low:
            return fill(row.lowest, value=number, high=kind.high)
        if row.negative and number < 0:
            return fill(row.negative, magnitude=-number)
        return self._literals[type_name].format(number)

    def spelling(self, type_name: str) -> str:
        return self.spec.type_rows[type_name].spelling

    def cells(self, type_name: str, number: int) -> list[int]:
        """A value of several cells as signed cells, the low one first."""
        count = self.spec.type_rows[type_name].cells
        width = (self.spec.types[type_name].bits or 0) // count
        half = 1 << width - 1
        return [((number >> at * width) + half) % (2 * half) - half for at in range(count)]

    def expression(self, expression: Expression) -> str:
        if isinstance(expression, Leaf):
            kind, number, name = expression
            return self._reads[kind].format(name) if name else self.literal(kind, number)
        layout = self._formats.get(expression.op)
        if layout is None:
            if is_construct(expression.op):
                return self._construct(expression)
            layout = self._format(expression.op)
        args = self._operands(expression)
        if "{result}" in layout:
            return layout.format(*args, type=self._type_of(expression.args[0]), result=self._type_of(expression))
        if "{type}" not in layout:
            return layout.format(*args)
        return layout.format(*args, type=self._type_of(expression.args[0]))

    def shapes(self, shapes: "Shapes") -> list[str]:
        """The text of each shape of a sheet. A part that they share is written once."""
        if self._hides:
            return [self.expression(shape.expression) for shape in shapes]
        if (texts := self._texts.get(shapes.graph)) is None:
            texts = self._texts[shapes.graph] = self._graph_texts(shapes.graph)
        return [texts[root] for root in shapes.roots.tolist()]

    def _graph_texts(self, graph: "Graph") -> list[str]:
        texts, operands, leaf, formats = [""], [""], self._leaf, self._formats
        for head, first, second, third in islice(zip(graph.heads, *graph.args, strict=True), 1, None):
            if not isinstance(head, str):
                texts.append("")
                operands.append(leaf(head))
                continue
            layout = formats.get(head) or self._format(head)
            if "{type}" in layout or "{result}" in layout:
                text = self.expression(graph.expression(len(texts)))
            else:
                text = layout.format(operands[first], operands[second], operands[third])
            texts.append(text)
            operands.append(f"({text})" if self._infix else text)
        return texts

    def case(self, case: Case) -> str:
        """The expression, written as an assignment where its form is one."""
        expression = case.expression
        if FORMS[case.form].is_bare and self._infix and not self._hides:
            return self._bare(expression)
        if not FORMS[case.form].assigns or self.spec.operator(expression.op).assigns:
            return self.expression(expression)
        return self.compound(expression)

    def _bare(self, node: Apply) -> str:
        layout, texts = self._formats.get(node.op) or self._format(node.op), []
        for at, arg in enumerate(node.args):
            if isinstance(arg, Leaf):
                texts.append(self._leaf(arg))
            else:
                outer, inner = ((op, self.pattern_of(op)) for op in (node.op, arg.op))
                is_bare = binds_without_parentheses(self.spec, outer, at, inner)
                texts.append(self._bare(arg) if is_bare else f"({self._bare(arg)})")
        return layout.format(*texts, type=self._type_of(node.args[0]), result=self._type_of(node))

    def pattern_of(self, op: str) -> str:
        row = self.spec.operator(op)
        return (
            self._patterns.get(op) or self._patterns.get(base_name(op)) or row.pattern or self.default_pattern(op, row)
        )

    def compound(self, expression: Apply) -> str:
        left, right = self._operands(expression)
        return fill(
            self.spec.table.notation.compound, a=left, b=right, spelling=self.spec.operator(expression.op).spelling
        )

    def _construct(self, node: Apply) -> str:
        """A statement in the short notation that is alike in every language. A template writes the real one."""
        (name, _, target), parts = node.op.partition(":"), list(map(self.expression, node.args))
        if name == TOTAL:
            return self._reads[target].format("s")
        if name == SWITCH:
            return (
                f"switch ({parts[0]}) {{ "
                + "".join(f"case {each}: {at}; " for at, each in enumerate(parts) if at)
                + "default: 0 }"
            )
        types = {f"type{at}": self._type_of(arg) for at, arg in enumerate(node.args)} if len(parts) > 3 else {}
        spelt = self.spec.type_rows[target].spelling if target in self.spec.types else target
        return fill(_CONSTRUCTS[name], to=spelt, **types, **dict(zip("abcde", parts, strict=False)))

    def declarations(self, expression: Expression) -> str:
        """The statements that give the variables their values."""
        return " ".join(map(self._declaration, variables(expression)))

    def _declaration(self, leaf: Leaf) -> str:
        spec, row = self.spec, self.spec.type_rows[leaf.type]
        value = self.literal(leaf.type, leaf.value)
        # Past the default type, a bare number may have the wrong type or none.
        bare = spec.is_number(spec.types[leaf.type]) and spec.default_type.holds(leaf.value)
        pattern = row.declare or spec.table.notation.declare
        return fill(pattern, type=row.spelling, name=leaf.name, value=value, number=leaf.value if bare else value)

    def _type_of(self, expression: Expression) -> str:
        try:
            name = static_type(self.spec, expression)
        except OracleError:
            # An ill-typed expression can still be shown, and any type keeps it so.
            name = self.spec.default_type.name
        return self.spelling(name)

    def _operands(self, expression: Apply) -> list[str]:
        texts = [self._leaf(arg) if type(arg) is Leaf else self._operand(arg) for arg in expression.args]
        if self._hides and (at := clash(self.spec, expression)) is not None:
            texts[at] = self._hidden(expression.args[at])
        return texts

    def _hidden(self, expression: Expression) -> str:
        return fill(self.spec.table.constants.hide, type=self._type_of(expression), a=self.expression(expression))

    def _operand(self, expression: Expression) -> str:
        text = self.expression(expression)
        if not self._infix:
            return text
        is_applied = type(expression) is Apply and expression.args
        is_word = not is_applied and (text.isalnum() or _NEEDS_NO_PARENTHESES.fullmatch(text))
        return text if is_word else f"({text})"

    def _format(self, op: str) -> str:
        row, target = self.spec.operator(op), op.partition(":")[2]
        pattern = fill(self.pattern_of(op), spelling=row.spelling, to=target and self.spelling(target))
        arity = self.spec.arity(op)
        live = {field: slot for at, (field, slot) in enumerate(_POSITIONS.items()) if at < arity or at > 2}
        self._formats[op] = _as_format(pattern, live)
        return self._formats[op]

    def default_pattern(self, op: str, row: OperatorRow) -> str:
        """How the notation's style writes an operator that has no pattern of its own."""
        operands = ["{a}", "{b}", "{c}"][: self.spec.arity(op)]
        if self.spec.table.notation.style == "postfix":
            return " ".join([*operands, "{spelling}"])
        if self.spec.table.notation.style == "prefix":
            return f"({{spelling}} {' '.join(operands)})"
        if self.spec.has_target(op):
            return "({to}){a}"
        if len(operands) == 1:
            return "{spelling} {a}" if row.spelling[-1].isalnum() else "{spelling}{a}"
        if len(operands) == 2:
            return "{a} {spelling} {b}"
        return "{a} ? {b} : {c}" if row.computes == "cond" else "{spelling}({a}, {b}, {c})"


def writer(spec: Spec) -> Writer:
    """The shared writer of a language."""
    return spec.derived(Writer)
