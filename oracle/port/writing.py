"""The text of a port, with only the parentheses and the suffixes that a reader needs."""

import re
import textwrap
from collections.abc import Sequence

from oracle.port.target import Target
from oracle.spec.grammar import ANY_TYPE
from oracle.spec.vocabulary import FUNCTIONS
from oracle.syntax.binding import binds_without_parentheses
from oracle.syntax.code import CodeWriter, laid_out
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.write import fill
from oracle.values import Apply, Expression, IntType, Leaf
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


def port_text(target: Target, parts: Sequence[Declare | Function], comments: Sequence[str]) -> str:
    """The imports, the tables and the functions. The `comments` stand before the last of those."""
    texts = _PortWriter(target).definitions(parts)
    imports = [line for pattern, line in target.porting.imports.items() if re.search(pattern, "\n".join(texts))]
    mark = target.spec.table.syntax.comments[0]
    lines = [
        line
        for each in comments
        for line in textwrap.wrap(_harmless(each), _WIDTH, subsequent_indent="  ", break_on_hyphens=False)
    ]
    texts[-1] = "".join(f"{mark} {line}\n" for line in lines) + texts[-1]
    return ("\n" * (1 + target.porting.blank_lines)).join(filter(None, ["\n".join(imports), *texts])) + "\n"


def _harmless(comment: str) -> str:
    """A comment without what would end it early or carry it on, such as a backslash."""
    return printable(comment).replace("\\", "/").replace("??", "? ?")


def _is_alike(first: IntType, second: IntType) -> bool:
    return (first.bits, first.signed) == (second.bits, second.signed)


class _PortWriter(CodeWriter):
    def __init__(self, target: Target) -> None:
        super().__init__(target.spec, target.notation)
        self._target, self._hexadecimal, self._hides = target, target.hexadecimal, False
        self._infers = target.spec.table.syntax.literals.inferred

    def definitions(self, parts: Sequence[Declare | Function]) -> list[str]:
        texts = []
        for each in parts:
            if isinstance(each, Declare):
                place, fields = self._enter(each.variable)
                values = " ".join(f"{self._whole(value)}," for value in each.values)
                texts.append(
                    laid_out(place.outside, **fields, values=textwrap.fill(values, _WIDTH, break_on_hyphens=False))
                )
            else:
                self._functions[each.name] = each
                texts.append(self._function(each, each.name)[-1])
        return texts

    def spelling(self, type_name: str) -> str:
        return self._target.spellings.get(type_name) or super().spelling(type_name)

    def _digits(self, type_name: str, number: int, *, is_mask: bool = False) -> str:
        """The number without a suffix: in hexadecimal where the original has it so, or where it is about bits."""
        kind, size = self.spec.types[type_name], abs(number)
        has_patterns = any(rule.fit == "pattern" for rule in self.spec.table.syntax.literals.rules)
        if number < 0 and kind.bits and has_patterns and kind == self._target.promoted(kind):
            pattern = kind.as_unsigned().wrap(number)
            if pattern in self._hexadecimal or (
                size not in self._hexadecimal and size > 1 << 20 and size.bit_count() > 1
            ):
                return f"0x{pattern:X}"
        is_round = (size > 128 and (size + 1).bit_count() == 1) or (size > 4096 and size.bit_count() == 1)
        is_hexadecimal = is_round or (is_mask and size > 64) or (size > 9 and size in self._hexadecimal)
        return f"{'-' * (number < 0)}0x{size:X}" if is_hexadecimal else str(number)

    def _limit(self, type_name: str, number: int) -> str:
        """The language's name for the lowest or the highest number of a wide type, or nothing."""
        kind = self.spec.types[type_name]
        role = {kind.low: "lowest", kind.high: "highest"}.get(number)
        if not role or not kind.signed or (kind.bits or 0) < 32 or self._target.is_dynamic:
            return ""
        phrases = [each for found in self.spec.derived(Grammar).opening.values() for each in found if each.role == role]
        alike = (
            each for each in phrases if each.names == (ANY_TYPE,) or _is_alike(self.spec.types[each.names[0]], kind)
        )
        names = ["".join(each.parts).replace(ANY_TYPE, self.spelling(type_name)) for each in alike]
        return min(names, key=lambda name: (str(kind.bits) not in name, len(name)), default="")

    def literal(self, type_name: str, number: int, *, is_mask: bool = False) -> str:
        kind, row = self.spec.types[type_name], self.spec.type_rows[type_name]
        if kind.boolean:
            return (row.words if self.spec.truth_type.boolean else ("false", "true"))[number]
        pattern = (row.literal or "{value}").replace(f"({row.spelling})", f"({self.spelling(type_name)})")
        if (name := self._limit(type_name, number)) and not (is_mask and number > 0):
            return fill(pattern, value=name) if self.spec.table.constants.rule == "exact" else name
        return fill(pattern, value=self._digits(type_name, number, is_mask=is_mask))

    def _whole(self, value: Expression, *, is_mask: bool = False) -> str:
        """A value in a place that tells its type, where most literals need no suffix."""
        if not isinstance(value, Leaf):
            return self.expression(value)
        kind, usual, number = self.spec.types[value.type], self.spec.default_type, value.value
        if kind.signed and not (self._infers or self._target.is_dynamic) and usual.holds(number):
            kind = usual
        if kind.boolean or self._target.is_dynamic or not (self._infers or abs(number) <= usual.high):
            return self.literal(kind.name, number, is_mask=is_mask)
        name = "" if is_mask and number > 0 else self._limit(kind.name, number)
        is_usual = not self._infers and (number >= 0 or kind.bits == usual.bits)
        return name or (
            str(number) if not (self._infers or is_usual) else self._digits(kind.name, number, is_mask=is_mask)
        )

    def _declare(self, declaration: Declare) -> str:
        value = declaration.values[0]
        if isinstance(value, Leaf) or not (pattern := self._target.porting.declares.get(value.op)):
            return super()._declare(declaration)
        first, second = map(self._whole, value.args)
        return fill(
            pattern,
            **self._enter(declaration.variable)[1],
            spelling=self.spec.operator(value.op).spelling,
            a=first,
            b=second,
        )

    def _stored_text(self, value: Expression, *, declares: bool = False) -> str:
        return self.expression(value) if declares and self._infers else self._whole(value)

    def expression(self, expression: Expression) -> str:
        if isinstance(expression, Leaf) or name_in(expression):
            return super().expression(expression)
        row, target = self.spec.operator(expression.op), expression.op.partition(":")[2]
        pattern = fill(self.pattern_of(expression.op), spelling=row.spelling, to=target and self.spelling(target))
        operands = {
            hole[1]: self._inside(expression, pattern, at) for at, hole in enumerate(_HOLES[: len(expression.args)])
        }
        if pattern == "{a} + {b}" and re.fullmatch(r"-[1-9]\d*n?", operands["b"]):
            return f"{operands['a']} - {operands['b'][1:]}"
        return fill(pattern, **operands, type=self._type_of(expression.args[0]) if "{type}" in pattern else "")

    def compound(self, expression: Apply) -> str:
        spelling, (left, right) = self.spec.operator(expression.op).spelling, expression.args
        has_steps = self.spec.table.syntax.steps or any(row.assigns for row in self.spec.operators.values())
        if has_steps and spelling in ("+", "-") and isinstance(right, Leaf) and right.value == 1:
            return self.expression(left) + spelling * 2
        return fill(
            self.spec.table.notation.compound,
            a=self.expression(left),
            b=self._whole(right, is_mask=spelling in ("&", "|", "^")),
            spelling=spelling,
        )

    def _index(self, use: Apply) -> str:
        return self._whole(use.args[0]) if use.args else ""

    def _inside(self, outer: Apply, pattern: str, at: int) -> str:
        inner, before, after = outer.args[at], *pattern.split(_HOLES[at], 1)
        is_receiver = after.startswith(".")
        is_mask = self.spec.operator(outer.op).computes in ("and", "or", "xor")
        if isinstance(inner, Leaf) and (is_receiver or not self._tells_type(outer, at)):
            text = self.literal(inner.type, inner.value, is_mask=is_mask)
        else:
            text = self._whole(inner, is_mask=is_mask)
        if re.search(r"(\(|, |\{ |^if )$", before) and re.match(r"\)|,| \}| \{", after):
            return text
        if isinstance(inner, Leaf):
            return (
                text
                if re.fullmatch(r"[\w:.]+(\(-?[\w.]+\))?", text)
                or (re.fullmatch(r"-\w+", text) and before.endswith(" ") and not is_receiver)
                else f"({text})"
            )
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
        own, function, inside = (
            self.pattern_of(inner.op),
            self.spec.operator(outer.op).computes,
            self.spec.operator(inner.op).computes,
        )
        if own.endswith(")") and (not own.startswith(_HOLES) or own[3] == ".") and not own.startswith("({to})"):
            return True
        is_infix = pattern.startswith(_HOLES) and pattern.endswith(_HOLES) and len(outer.args) > 1
        is_prefix = len(inner.args) == 1 and own.endswith("{a}") and " " not in own
        if is_prefix:
            return (is_infix and function != "pow") or (
                pattern.startswith("(") and pattern.endswith("){a}") and inside == "cast"
            )
        family, inner_family = FUNCTIONS[function].family, FUNCTIONS[inside].family
        if function == "cond" and is_infix:
            return (
                inside != "cond"
                and inner_family in ("comparison", "logical", "arithmetic")
                and own.startswith(_HOLES)
                and not own.endswith(("0", ")"))
            )
        is_known = inside in _PLAIN_INSIDE.get("comparison" if family == "comparison" else function, ())
        is_known |= (inside == function and family in ("arithmetic", "bitwise", "logical")) or (
            family,
            inner_family,
        ) == ("logical", "comparison")
        return is_infix and is_known and binds_without_parentheses(self.spec, (outer.op, pattern), at, (inner.op, own))
