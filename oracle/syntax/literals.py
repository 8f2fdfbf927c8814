"""Reading a number, and giving it the type that the table's rules for literals pick."""

import re
from decimal import Decimal
from typing import NamedTuple

from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE, ANY_WIDTH, CharacterRule, Fit, LiteralRule, Literals
from oracle.syntax.tokens import ReadError, RejectionError, Token
from oracle.values import IntType, Rule, Value
from oracle.values.outcomes import Aspect

MAX_DIGITS = 100_000

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_BY: dict[Fit, str] = {
    "value": "holds it",
    "magnitude": "holds it and its magnitude",
    "lowest": "holds it; one past the highest value means the lowest",
    "pattern": "holds its bit pattern",
    "digits": "has room for its digits",
    "wrap": "keeps its low bits",
}


class Numeral(NamedTuple):
    """A number as it is written. `digits` is their count."""

    token: Token
    number: int
    base: int
    digits: int
    suffix: str


class TypedLiteral(NamedTuple):
    numeral: Numeral
    value: Value
    typing: LiteralRule

    def rule(self) -> Rule:
        names = self.typing.types or (self.value.type,)
        choice = f"the first of {', '.join(names)} that" if len(names) > 1 else f"type {names[0]}, which"
        if len(names) == 1 and ANY_WIDTH in names[0]:
            choice = f"the narrowest {names[0].replace(ANY_WIDTH, 'N')} that"
        aspect: Aspect = "exact" if self.value.number == self.numeral.number else "overflow"
        return Rule("literal", aspect, f"the literal has {choice} {_BY[self.typing.fit]}", self.typing.source)


def decimal(number: int) -> str:
    """`str`, without the interpreter's limit on digits."""
    try:
        return f"{number:d}"
    except ValueError:
        return str(Decimal(number))


def magnitude(token: Token, digits: str, base: int) -> int:
    if len(digits) > MAX_DIGITS:
        raise ReadError(token.at, f"the number is too large to compute: the limit is {MAX_DIGITS:,} digits")
    if base == 10:
        return int(Decimal(digits))
    if len(digits) <= 600:
        return int(digits, base)
    half = len(digits) // 2
    high: int = magnitude(token, digits[:-half], base) * base**half
    return high + magnitude(token, digits[-half:], base)


def read_numeral(spec: Spec, token: Token) -> Numeral:
    """The token may start with a sign."""
    syntax = spec.table.syntax
    literals = syntax.literals
    text = token.text.lstrip("+-")
    prefix = max((prefix for prefix in literals.prefixes if text.startswith(prefix)), key=len, default="")
    base, body = literals.prefixes.get(prefix, 10), text[len(prefix) :]
    suffix = body.lstrip(DIGITS[:base] + DIGITS[:base].upper() + literals.separator)
    digits = body[: len(body) - len(suffix)].replace(literals.separator, "")
    if not digits:
        raise ReadError(token.at, f"{token} has no digits of base {base}")
    if literals.strict_separator and _is_misplaced(literals, body[: len(body) - len(suffix)], bool(prefix)):
        singly = "" if "repeated" in literals.separator_places else "singly and "
        raise ReadError(token.at, f"in {token}, write '{literals.separator}' only {singly}between digits")
    # With another suffix it may be a float, such as 09e1.
    is_integer = not suffix or suffix in spec.types or any(suffix in rule.suffixes for rule in literals.rules)
    if is_integer and not prefix and len(digits) > 1 and digits[0] == "0":
        if literals.leading_zero == "unread":
            raise ReadError(token.at, f"the table of {spec.name} does not say what a leading 0 means")
        if literals.leading_zero == "rejected" or (literals.leading_zero == "only-zero" and digits.strip("0")):
            raise RejectionError(token.at, "a decimal literal cannot start with 0", syntax.source)
        if literals.leading_zero == "legacy" and text != digits:
            raise RejectionError(token.at, "a literal that starts with 0 has only digits", syntax.source)
        if literals.leading_zero == "octal" or (literals.leading_zero == "legacy" and not digits.strip(DIGITS[:8])):
            base = 8
            if digits.strip(DIGITS[:8]):
                raise RejectionError(token.at, f"{token} is octal, so it cannot have the digits 8 and 9")
    number = magnitude(token, digits, base)
    if token.text[0] == "-" and number == 0 and not literals.negative_zero:
        raise ReadError(token.at, f"{token} is not an integer literal in {spec.name}; write 0")
    return Numeral(token, -number if token.text[0] == "-" else number, base, len(digits), suffix)


def _is_misplaced(literals: Literals, digits: str, has_prefix: bool) -> bool:
    groups = digits.split(literals.separator or None)
    if has_prefix and "after-prefix" in literals.separator_places and not groups[0]:
        del groups[0]
    return "" in ((groups[0], groups[-1]) if "repeated" in literals.separator_places else groups)


def fit(numeral: Numeral, kind: IntType, how: Fit) -> int | None:
    """The value of the numeral in that type, or None where it has none."""
    number = numeral.number
    if how == "digits" and kind.bits:
        each = (numeral.base - 1).bit_length()
        room = IntType(kind.name, -(-kind.bits // each) * each, kind.signed)
        if numeral.digits * each >= kind.bits + each or (number < 0 and not kind.signed):
            return None
        number = room.wrap(number)
    elif (
        how == "wrap"
        or (how == "pattern" and kind.as_unsigned().holds(number))
        or (how == "lowest" and number == -kind.low)
    ):
        number = kind.wrap(number)
    elif how == "magnitude" and not kind.holds(abs(number)):
        return None
    return number if kind.holds(number) else None


def type_literal(spec: Spec, numeral: Numeral) -> TypedLiteral:
    token, tried = numeral.token, {}
    for rule in spec.table.syntax.literals.rules or spec.derived(_default_rules):
        if rule.bases and numeral.base not in rule.bases:
            continue
        names = rule.types if numeral.suffix in rule.suffixes else ()
        if ANY_TYPE in rule.suffixes and numeral.suffix in spec.types and not spec.types[numeral.suffix].boolean:
            names = (numeral.suffix,)
        for name in filter(spec.types.__contains__, spec.members(names)):
            if (number := fit(numeral, spec.types[name], rule.fit)) is not None:
                return TypedLiteral(numeral, Value(name, number), rule)
            tried[name] = rule.source
        if names and ANY_WIDTH in names[-1]:
            raise ReadError(token.at, f"{token} does not fit {spec.members(names)[-1]}, the widest in the table")
    if not tried:
        raise ReadError(token.at, f"{token} is not an integer literal of {spec.name}")
    cause = f"{token} does not fit {' or '.join(tried)}"
    raise RejectionError(token.at, cause, next(iter(tried.values())), kind=spec.table.syntax.literals.too_large)


def character_code(rule: CharacterRule, inside: str) -> int | None:
    """The number of what stands between the quotes, or None where the rule has none for it."""
    if not inside.startswith("\\"):
        return ord(inside) if len(inside) == 1 and ord(inside) <= rule.plain and inside.isprintable() else None
    for code in rule.codes:
        if (
            (found := re.fullmatch(code.pattern, inside[1:]))
            and found[1]
            and not found[1].lower().strip(DIGITS[: code.base])
        ):
            return number if (number := int(found[1], code.base)) <= code.highest else None
    return rule.escapes.get(inside[1:])


def adapt(spec: Spec, literal: TypedLiteral, kind: IntType) -> Value:
    """The literal in a place that expects another type."""
    own = spec.types[literal.value.type]
    number = literal.value.number if kind.contains(own) else fit(literal.numeral, kind, literal.typing.fit)
    if number is None:
        token = literal.numeral.token
        raise RejectionError(token.at, f"{token} does not fit {kind.name}", literal.typing.source)
    return Value(kind.name, number)


def _default_rules(spec: Spec) -> tuple[LiteralRule, ...]:
    """The rules for literals of a table that gives none: the default type or a wider one, and its suffixes."""
    wider = sorted((kind for kind in spec.types.values() if kind.contains(spec.default_type)), key=lambda k: k.high)
    names = spec.table.smallest or tuple(dict.fromkeys([spec.default_type.name, *(kind.name for kind in wider)]))
    suffixed = [
        LiteralRule(types=(name,), suffixes=(found[1],))
        for name, row in spec.type_rows.items()
        if (found := re.fullmatch(r"\{value\}(\w+)", row.literal))
    ]
    return (
        LiteralRule(types=names, adapts="always"),
        LiteralRule(types=names, bases=(2, 8, 16), fit="pattern", adapts="always"),
        *suffixed,
        LiteralRule(suffixes=(ANY_TYPE,)),
    )
