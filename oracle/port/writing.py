"""The text of a port, with only the parentheses and the suffixes that a reader needs."""

import re
import textwrap
from collections.abc import Collection, Sequence

from oracle.port.target import Target
from oracle.spec.vocabulary import FUNCTIONS
from oracle.syntax.binding import binds_without_parentheses
from oracle.syntax.code import CodeWriter, laid_out
from oracle.syntax.write import fill
from oracle.values import Apply, Expression, Leaf
from oracle.values.statements import Declare, Function, name_in
from oracle.values.text import printable

_WIDTH = 96
_HOLES = ("{a}", "{b}", "{c}")
_PLAIN_INSIDE = {
    "comparison": {"add", "sub", "mul", "div", "rem"},
    "add": {"add", "sub", "mul", "div", "rem"},
    "sub": {"add", "sub", "mul", "div", "rem"},
}
"""Beside an operator's own kind, the functions that readers know to bind more tightly than it."""


def port_text(target: Target, parts: Sequence[Declare | Function], comments: Sequence[str], hexadecimal: Collection[int]) -> str:
    """The imports, the tables and the functions. The `comments` stand before the last of those."""
    texts = _PortWriter(target, hexadecimal).definitions(parts)
    imports = [line for pattern, line in target.porting.imports.items() if re.search(pattern, "\n".join(texts))]
    mark = target.spec.table.syntax.comments[0]
    lines = [line for each in comments for line in textwrap.wrap(_harmless(each), _WIDTH, subsequent_indent="  ", break_on_hyphens=False)]
    texts[-1] = "".join(f"{mark} {line}\n" for line in lines) + texts[-1]
    return "\n\n".join(filter(None, ["\n".join(imports), *texts])) + "\n"


def _harmless(comment: str) -> str:
    """A comment without what would end it early or carry it on, such as a backslash."""
    return printable(comment).replace("\\", "/").replace("??", "? ?")


class _PortWriter(CodeWriter):
    def __init__(self, target: Target, hexadecimal: Collection[int]) -> None:
        super().__init__(target.spec, target.notation)
        self._target, self._hexadecimal, self._hides = target, hexadecimal, False
        self._infers = target.spec.table.syntax.literals.inferred

    def definitions(self, parts: Sequence[Declare | Function]) -> list[str]:
        texts = []
        for each in parts:
            if isinstance(each, Declare):
                place, fields = self._enter(each.variable)
                values = ", ".join(self._whole(value) for value in each.values)
                texts.append(laid_out(place.outside, **fields, values=textwrap.fill(values, _WIDTH, break_on_hyphens=False)))
            else:
                self._functions[each.name] = each
                texts.append(self._function(each, each.name)[-1])
        return texts

    def spelling(self, type_name: str) -> str:
        return self._target.spellings.get(type_name) or super().spelling(type_name)

    def _digits(self, type_name: str, number: int) -> str:
        kind = self.spec.types[type_name]
        has_patterns = any(rule.fit == "pattern" for rule in self.spec.table.syntax.literals.rules)
        if number < 0 and kind.bits and has_patterns and kind == self._target.promoted(kind):
            pattern = kind.as_unsigned().wrap(number)
            if pattern in self._hexadecimal or (-number not in self._hexadecimal and -number > 1 << 20):
                return f"0x{pattern:X}"
        size = abs(number)
        is_mask = size > 128 and (size + 1).bit_count() == 1 or (size > 4096 and size.bit_count() == 1)
        is_pattern = size > 1 << 24 and len(set(f"{size:x}")) <= 3
        return f"{'-' * (number < 0)}0x{size:X}" if size > 9 and (is_mask or is_pattern or size in self._hexadecimal) else str(number)

    def literal(self, type_name: str, number: int) -> str:
        kind, row = self.spec.types[type_name], self.spec.type_rows[type_name]
        if kind.boolean:
            return (row.words if self.spec.truth_type.boolean else ("false", "true"))[number]
        if row.lowest and number == kind.low and not self._target.is_dynamic:
            return super().literal(type_name, number)
        pattern = (row.literal or "{value}").replace(f"({row.spelling})", f"({self.spelling(type_name)})")
        return fill(pattern, value=self._digits(type_name, number))

    def _whole(self, value: Expression) -> str:
        """A value in a place that tells its type."""
        if not isinstance(value, Leaf) or self.spec.types[value.type].boolean or self._target.is_dynamic:
            return self.expression(value)
        is_bare = self._infers or abs(value.value) <= self.spec.default_type.high
        return self._digits(value.type if self._infers else self.spec.default_type.name, value.value) if is_bare and (self._infers or value.value >= 0 or self.spec.types[value.type].bits <= self.spec.default_type.bits) else self.expression(value)

    def _stored_text(self, value: Expression, *, declares: bool = False) -> str:
        return self.expression(value) if declares and self._infers else self._whole(value)

    def expression(self, expression: Expression) -> str:
        if isinstance(expression, Leaf) or name_in(expression):
            return super().expression(expression)
        row, target = self.spec.operator(expression.op), expression.op.partition(":")[2]
        pattern = fill(self._pattern_of(expression.op), spelling=row.spelling, to=target and self.spelling(target))
        operands = {hole[1]: self._inside(expression, pattern, at) for at, hole in enumerate(_HOLES[: len(expression.args)])}
        return fill(pattern, **operands, type=self._type_of(expression.args[0]) if "{type}" in pattern else "")

    def compound(self, expression: Apply) -> str:
        spelling, (left, right) = self.spec.operator(expression.op).spelling, expression.args
        return fill(self.spec.table.notation.compound, a=self.expression(left), b=self._whole(right), spelling=spelling)

    def _index(self, use: Apply) -> str:
        return self._whole(use.args[0]) if use.args else ""

    def _inside(self, outer: Apply, pattern: str, at: int) -> str:
        inner, before, after = outer.args[at], *pattern.split(_HOLES[at], 1)
        is_receiver = after.startswith(".")
        text = self._whole(inner) if self._tells_type(outer, at) and not is_receiver else self.expression(inner)
        if re.search(r"(\(|, |\{ |^if )$", before) and re.match(r"\)|,| \}| \{", after):
            return text
        if isinstance(inner, Leaf):
            return text if re.fullmatch(r"[\w:]+(\(-?\w+\))?", text) or (re.fullmatch(r"-\w+", text) and before.endswith(" ") and not is_receiver) else f"({text})"
        return text if name_in(inner) or self._binds(outer, pattern, at, inner) else f"({text})"

    def _tells_type(self, outer: Apply, at: int) -> bool:
        """Whether a literal in that place gets its type from the operator, or from the operand beside it."""
        row = self.spec.operator(outer.op)
        if self.spec.is_counted(outer.op):
            return at == 1
        if row.takes:
            return True
        others = [arg for place, arg in enumerate(outer.args) if place != at and (place or row.computes != "cond")]
        return any(isinstance(each, Apply) for each in others) and (self._infers or not row.library)

    def _binds(self, outer: Apply, pattern: str, at: int, inner: Apply) -> bool:
        own, function, inside = self._pattern_of(inner.op), self.spec.operator(outer.op).computes, self.spec.operator(inner.op).computes
        if own.endswith(")") and (not own.startswith(_HOLES) or own[3] == ".") and not own.startswith("({to})"):
            return True
        is_infix = pattern.startswith(_HOLES) and pattern.endswith(_HOLES) and len(outer.args) > 1
        is_prefix = len(inner.args) == 1 and own.endswith("{a}") and " " not in own
        if is_prefix:
            return (is_infix and function != "pow") or (pattern.startswith("(") and pattern.endswith("){a}") and inside == "cast")
        family, inner_family = FUNCTIONS[function].family, FUNCTIONS[inside].family
        if function == "cond" and is_infix:
            return inside != "cond" and inner_family in ("comparison", "logical", "arithmetic") and own.startswith(_HOLES) and not own.endswith(("0", ")"))
        is_known = inside in _PLAIN_INSIDE.get("comparison" if family == "comparison" else function, ())
        is_known |= (inside == function and family in ("arithmetic", "bitwise", "logical")) or (family, inner_family) == ("logical", "comparison")
        return is_infix and is_known and binds_without_parentheses(self.spec, (outer.op, pattern), at, (inner.op, own))
