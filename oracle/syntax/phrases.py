"""The phrases of a language, compiled from its table: the parser reads the same patterns that the writer fills."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE
from oracle.syntax.tokens import WORD, Lexer
from oracle.syntax.write import fill, writer

OPERANDS = ("{a}", "{b}", "{c}")
TYPES = ("{to}", ANY_TYPE)

# Binding powers. The levels of a table's precedence lie between LOOSEST and PREFIX.
SEQUENCE, ASSIGNMENT, LOOSEST, PREFIX, POSTFIX = 1, 2, 3, 1_000_000, 1_000_001

_PART = re.compile(rf"\{{\w+\}}|{WORD}|[][(){{}},;]|[^][(){{}},;\sA-Za-z0-9_]+")
_C_LEVELS = (
    ("mul", "div", "rem"),
    ("add", "sub"),
    ("shl", "shr", "ushr", "rotl", "rotr"),
    ("lt", "le", "gt", "ge"),
    ("eq", "ne"),
    ("and", "andnot"),
    ("xor",),
    ("or",),
    ("land",),
    ("lor",),
    ("cond",),
)

Parts = tuple[str, ...]
Role = Literal[
    "operator", "assignment", "sequence", "power", "type-of", "hidden", "literal", "variable", "highest", "lowest"
]


class Phrase(NamedTuple):
    """Tokens and holes. `names` are the operators that are written so, or the type of a literal or a limit."""

    role: Role
    parts: Parts
    names: tuple[str, ...] = ()
    power: int = PREFIX

    @property
    def head(self) -> Parts:
        """What tells this phrase from others: the parts up to the next operand."""
        parts = self.parts[self.parts[0] in OPERANDS :]
        return parts[: next((at for at, part in enumerate(parts) if part in (*OPERANDS, "{value}", "{name}")), None)]


def split(pattern: str) -> Parts:
    return tuple(_PART.findall(pattern))


class Grammar:
    """`opening` phrases start an operand and `following` ones continue it; both are keyed by their first token."""

    def __init__(self, spec: Spec) -> None:
        syntax = spec.table.syntax
        phrases = [*_operators(spec), *_others(spec)]
        self.opening: dict[str, list[Phrase]] = defaultdict(list)
        self.following: dict[str, list[Phrase]] = defaultdict(list)
        for phrase in phrases:
            if phrase.head and phrase.head != ("(",):
                index = self.following if phrase.parts[0] in OPERANDS else self.opening
                index[ANY_TYPE if phrase.head[0] in TYPES else phrase.head[0]].append(phrase)

        written = spec.table.notation.declare.replace("{number}", "{value}").rstrip("; ")
        declarations = sorted(map(split, syntax.declarations or [written]), key=len, reverse=True)
        # Where a plain assignment declares, a variable has the type of whatever it was given last.
        self.dynamic = ("{name}", "=", "{value}") in declarations
        self.declarations = [parts for parts in declarations if "{name}" in parts and parts[1:] != ("=", "{value}")]

        names = {**{name: name for name in spec.types}, **spec.table.aliases, **syntax.type_names}
        names.update({row.spelling: name for name, row in spec.type_rows.items()})
        self.types = {tuple(sorted(split(text))): name for text, name in names.items() if name in spec.types}
        self.type_words = {word for words in self.types for word in words} | set(syntax.qualifiers)
        truth = spec.truth_type
        self.truth_words = spec.type_rows[truth.name].words if truth.boolean else ()

        parts = {part for each in (*(phrase.parts for phrase in phrases), *declarations) for part in each}
        self.keywords = {*self.opening, *self.following, *self.type_words, *self.truth_words}
        self.keywords.update(each[0] for each in declarations)
        parts.update(self.type_words, syntax.rejected, syntax.steps)
        symbols = {part for part in parts if not re.fullmatch(rf"{WORD}|\{{\w+\}}", part)}
        self.lexer = Lexer(symbols, syntax.comments, syntax.block_comments)


def _operators(spec: Spec) -> Iterator[Phrase]:
    found: dict[Parts, list[str]] = defaultdict(list)
    for op, row in spec.operators.items():
        for pattern in spec.table.syntax.reads.get(op) or [row.pattern or writer(spec).default_pattern(op, row)]:
            parts = _bare(split(fill(pattern, spelling=row.spelling)))
            holes = sorted(part for part in parts if part in OPERANDS)
            if holes == list(OPERANDS[: spec.arity(op)]) and ("{to}" in parts) == spec.has_target(op):
                found[parts].append(op)
    for parts, ops in found.items():
        yield Phrase("operator", parts, tuple(ops), _power(spec, ops[0], parts))


def _bare(parts: Parts) -> Parts:
    """A pattern without the parentheses that a writer puts around its first operand, or around all of it."""
    if len(parts) > 2 and parts[0] == "(" and parts[1] in OPERANDS:
        if parts[2] == ")":
            return (parts[1], *parts[3:])
        if parts[-1] == ")":
            return parts[1:-1]
    return parts


def _power(spec: Spec, op: str, parts: Parts) -> int:
    listed = spec.table.syntax.precedence
    if op in (powers := _powers(listed)):
        return powers[op]
    if parts[0] not in OPERANDS:
        return PREFIX
    if parts[-1] not in OPERANDS:
        return PREFIX - 1 if parts[-1] in TYPES else POSTFIX
    usual = _powers(_C_LEVELS)
    level = usual.get(spec.operators[op].computes, LOOSEST)
    return next((power for other, power in powers.items() if usual.get(other) == level), LOOSEST) if listed else level


def _powers(levels: tuple[tuple[str, ...], ...]) -> dict[str, int]:
    return {op: LOOSEST + len(levels) - at for at, level in enumerate(levels) for op in level}


def _others(spec: Spec) -> Iterator[Phrase]:
    syntax, notation = spec.table.syntax, spec.table.notation
    limits: dict[Role, dict[str, str]] = {"highest": syntax.highest, "lowest": syntax.lowest}
    for role, patterns in limits.items():
        for pattern, name in patterns.items():
            if name in spec.types or (name == ANY_TYPE and name in pattern):
                yield Phrase(role, split(pattern), (name,))
    if notation.style == "prefix":
        for name, kind in spec.type_rows.items():
            if "{value}" in kind.literal:
                yield Phrase("literal", split(kind.literal), (name,))
        for read in {kind.read for kind in spec.type_rows.values()} - {"{name}"}:
            if "{name}" in read:
                yield Phrase("variable", split(read))
        return
    yield Phrase("assignment", ("{a}", "=", "{b}"), (), ASSIGNMENT)
    for op, row in spec.operators.items():
        parts = split(fill(notation.compound, spelling=row.spelling))
        if row.compound and spec.arity(op) == 2 and [part for part in parts if part in OPERANDS] == ["{a}", "{b}"]:
            yield Phrase("assignment", parts, (op,), ASSIGNMENT)
    if syntax.sequence:
        yield Phrase("sequence", ("{a}", syntax.sequence, "{b}"), (), SEQUENCE)
    if syntax.power:
        yield Phrase("power", ("{a}", syntax.power, "{b}"))
    if ANY_TYPE in (hide := spec.table.constants.hide) and "{a}" in hide:
        yield Phrase("hidden", split(hide))
    if "{a}" in syntax.type_of:
        yield Phrase("type-of", split(syntax.type_of))
