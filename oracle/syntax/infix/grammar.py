"""The phrases of a language, compiled from its table: the parser reads the same patterns that the writer fills."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import takewhile
from typing import Literal, NamedTuple

from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE, ANY_WIDTH, Optional
from oracle.spec.language import EXACT_POWER
from oracle.syntax.tokens import SIZED, WORD, Lexer
from oracle.syntax.write import fill, writer

OPERANDS = ("{a}", "{b}", "{c}")
TYPES = ("{to}", ANY_TYPE)
HOLES = (*OPERANDS, "{value}", "{name}")

# Binding powers. The levels of a table's precedence lie between LOOSEST and PREFIX.
SEQUENCE, ASSIGNMENT, LOOSEST, PREFIX, POSTFIX = 1, 2, 3, 1_000_000, 1_000_001

_PART = re.compile(rf"\{{\w+\}}|{WORD}|[][(){{}},;]|[^][(){{}},;\sA-Za-z0-9_]+")
_TYPE_WORD = re.compile(rf"{WORD}\([0-9]+\)|{_PART.pattern}")
_C_LEVELS = (
    ("pow",),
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
    "operator", "assignment", "sequence", "type-of", "hidden", "literal", "variable", "highest", "lowest",
    "typed", "size", "meaning", "optional", "outer", "aimed",
]  # fmt: skip


class Phrase(NamedTuple):
    """One way to write something, as tokens and holes.

    `names` are the operators that are written so, or the type of a literal or a limit.
    For a size, a meaning or an aimed call they are its key in the table, and for an optional value what is asked.
    """

    role: Role
    parts: Parts
    names: tuple[str, ...] = ()
    power: int = PREFIX

    @property
    def head(self) -> Parts:
        """What tells this phrase from others: the parts up to the next operand."""
        return self.run(self.parts[0] in OPERANDS)

    def run(self, start: int) -> Parts:
        """The parts from there up to the next hole."""
        return tuple(takewhile(lambda part: part not in HOLES, self.parts[start:]))


class Fusion(NamedTuple):
    """Operators whose pattern holds another one, as `Math.trunc({a} / {b})` does.

    They are meant where the first operand of the `outer` phrase is written with the operators `inner`. The second
    operand of that phrase must be the `number`, if there is one.
    """

    names: tuple[str, ...]
    inner: tuple[str, ...]
    outer: Parts
    number: int | None


def split(pattern: str) -> Parts:
    return tuple(_PART.findall(pattern))


class Grammar:
    """A language's phrases by their first token: `opening` ones start an operand, and `following` ones continue it."""

    def __init__(self, spec: Spec) -> None:
        syntax = spec.table.syntax
        self.named = _named_types(spec)
        self.optionals = {op: optional for optional in syntax.optionals for op in optional.operators}
        phrases = [*_operators(spec, self.optionals), *_of_types(spec, self.named), *_defined(spec), *_others(spec)]
        phrases, self.fusions = _fused(phrases)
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

        self.types = {tuple(sorted(_type_words(text))): name for text, name in self.named.items()}
        self.type_words = {word for words in self.types for word in words} | set(syntax.qualifiers)
        truth = spec.truth_type
        self.truth_words = spec.type_rows[truth.name].words if truth.boolean else ()

        parts = {part for each in (*(phrase.parts for phrase in phrases), *declarations) for part in each}
        self.characters = [
            (split(rule.pattern), rule) for rule in syntax.literals.characters if rule.type in spec.types
        ]
        # A word that only begins a call, such as `max` or `bits`, may name a variable too.
        alone = [word for word, found in self.opening.items() if any(len(each.head) == 1 for each in found)]
        self.keywords = {*alone, *self.following, *self.truth_words, *syntax.reserved, *syntax.qualifiers}
        if not parts.isdisjoint(TYPES):
            self.keywords |= _reserved_type_words(spec, self.named)
        self.keywords.update(each[0] for each in declarations)
        parts.update(self.type_words, syntax.rejected, syntax.steps, syntax.symbols)
        symbols = {part for part in parts if not re.fullmatch(rf"{WORD}|\{{\w+\}}", part)}
        words, sized = (parts - symbols) | self.keywords, set(filter(SIZED.fullmatch, self.type_words))
        self.lexer = Lexer(symbols - sized, words | sized, syntax, "".join(rule.quotes for _, rule in self.characters))


def _type_words(text: str) -> list[str]:
    """The tokens of a type's name. A word with a width in parentheses, as `_BitInt(7)`, is one."""
    return _TYPE_WORD.findall(text)


def _reserved_type_words(spec: Spec, named: Mapping[str, str]) -> set[str]:
    """The words of the language's own names for types. The table's name for a type is only read as one."""
    syntax = spec.table.syntax
    ours = {name for name, row in spec.type_rows.items() if row.spelling != name}
    ours -= {*spec.table.aliases, *syntax.type_names}
    texts = [text for text in named if text not in ours] if syntax.reserved_types else []
    return {word for text in texts for word in _type_words(text)}


def _named_types(spec: Spec) -> dict[str, str]:
    """Each way to write a type. Of those that a name for a width may stand for, it is the first."""
    syntax = spec.table.syntax
    names = {
        pattern.replace(ANY_WIDTH, str(spec.types[name].bits)): name
        for pattern, listed in syntax.width_names.items()
        for name in reversed(spec.members(listed))
        if name in spec.types
    }
    names |= {**{name: name for name in spec.type_rows}, **spec.table.aliases, **syntax.type_names}
    # A table may have a type of its own that is spelt as a library's is.
    rows = sorted(spec.type_rows.items(), key=lambda each: not each[1].library)
    names |= {row.spelling: name for name, row in rows}
    return {text: name for text, name in names.items() if name in spec.types}


def _operators(spec: Spec, optionals: Mapping[str, Optional]) -> Iterator[Phrase]:
    found: dict[Parts, list[str]] = defaultdict(list)
    syntax, infers_targets = spec.table.syntax, spec.table.constants.rule == "comptime"
    for op, row in spec.operators.items():
        own = row.pattern or writer(spec).default_pattern(op, row)
        own = optionals[op].whole(own) if op in optionals else own
        for pattern in syntax.reads.get(op, [own, *syntax.variants.get(own, ())]):
            parts = _bare(split(fill(pattern, spelling=row.spelling)))
            holes = sorted(part for part in parts if part in OPERANDS)
            is_aimed = ("{to}" in parts) == spec.has_target(op) or (infers_targets and spec.has_target(op))
            if holes == list(OPERANDS[: spec.arity(op)]) and is_aimed:
                found[parts].append(op)
    for parts, ops in found.items():
        yield Phrase("operator", parts, tuple(ops), _power(spec, ops[0], parts))


def _fused(phrases: list[Phrase]) -> tuple[list[Phrase], list[Fusion]]:
    """The phrases, with only the outer part of those that hold an operator, and the fusions that stand for these."""
    infix: dict[Parts, tuple[str, ...]] = {each.parts: each.names for each in phrases if each.role == "operator"}
    kept, fusions = [], []
    for phrase in phrases:
        parts = phrase.parts
        at = parts.index("{a}") if phrase.role == "operator" and len(parts) > 3 and "{c}" not in parts else 0
        inner = infix.get(parts[at : at + 3]) if at and parts[at + 2 : at + 3] == ("{b}",) else None
        if not inner or parts[at - 1] != "(" or parts[at + 3 : at + 4] not in ((")",), (",",)):
            kept.append(phrase)
            continue
        is_group = parts[at + 3] == ")" and (at == 1 or not re.fullmatch(rf"{WORD}|\{{\w+\}}|[])]", parts[at - 2]))
        outer = (*parts[: at - is_group], "{a}", *parts[at + 3 + is_group :])
        if (binary := (*outer[:2], "{b}")) in infix and len(outer) == 3 and outer[2].isdecimal():
            fusions.append(Fusion(phrase.names, inner, binary, int(outer[2])))
        else:
            fusions.append(Fusion(phrase.names, inner, outer, None))
    missing = dict.fromkeys(each.outer for each in fusions if all(each.outer != phrase.parts for phrase in kept))
    return [*kept, *(Phrase("outer", each, (), POSTFIX if each[0] == "{a}" else PREFIX) for each in missing)], fusions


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


def _of_types(spec: Spec, named: Mapping[str, str]) -> Iterator[Phrase]:
    """Limits, typed literals and sizes."""
    syntax, widths = spec.table.syntax, dict.fromkeys(str(kind.bits) for kind in spec.types.values())
    roles: dict[Role, dict[str, str]] = {
        "highest": syntax.highest,
        "lowest": syntax.lowest,
        "typed": syntax.literals.typed,
    }
    for role, patterns in roles.items():
        for pattern, name in patterns.items():
            if name == ANY_TYPE and name in pattern:
                yield Phrase(role, split(pattern), (name,))
            for bits in widths if ANY_WIDTH in name else [""]:
                if kind := named.get(name.replace(ANY_WIDTH, bits)):
                    yield Phrase(role, split(pattern.replace(ANY_WIDTH, bits)), (kind,))
    for pattern, size in syntax.sizes.items():
        if size.type in named:
            yield Phrase("size", split(pattern), (pattern,))


def _defined(spec: Spec) -> Iterator[Phrase]:
    """What the table explains by other text, and what can be asked of an optional value."""
    syntax = spec.table.syntax
    keyed: list[tuple[Role, str, str]] = [("meaning", pattern, pattern) for pattern in syntax.means]
    for pattern, aimed in syntax.aimed.items():
        keyed += [("aimed", pattern, pattern)] if spec.operators.keys() >= {*aimed.gives, *aimed.stores} else []
    for optional in syntax.optionals:
        keyed += [("optional", getattr(optional, key), key) for key in ("unwrap", "present", "missing", "otherwise")]
    for role, pattern, key in dict.fromkeys(keyed):
        parts = split(pattern)
        is_infix = parts[0] in OPERANDS and parts[-1] in OPERANDS
        yield Phrase(role, parts, (key,), LOOSEST if is_infix else POSTFIX if parts[0] in OPERANDS else PREFIX)


def _others(spec: Spec) -> Iterator[Phrase]:
    syntax, notation = spec.table.syntax, spec.table.notation
    if notation.style == "prefix":
        for name, kind in spec.type_rows.items():
            if "{value}" in kind.literal:
                yield Phrase("literal", split(kind.literal), (name,))
        for read in sorted({*syntax.variables, *(kind.read for kind in spec.type_rows.values())} - {"{name}"}):
            if "{name}" in read:
                yield Phrase("variable", split(read))
        return
    yield Phrase("assignment", ("{a}", "=", "{b}"), (), ASSIGNMENT)
    compounds: dict[Parts, list[str]] = defaultdict(list)
    for op, row in spec.operators.items():
        parts = split(fill(notation.compound, spelling=row.spelling))
        if row.compound and spec.arity(op) == 2 and [part for part in parts if part in OPERANDS] == ["{a}", "{b}"]:
            compounds[parts].append(op)
    yield from (Phrase("assignment", parts, tuple(ops), ASSIGNMENT) for parts, ops in compounds.items())
    if syntax.sequence:
        yield Phrase("sequence", ("{a}", syntax.sequence, "{b}"), (), SEQUENCE)
    if syntax.power:
        yield Phrase("operator", ("{a}", syntax.power, "{b}"), (EXACT_POWER,))
    if ANY_TYPE in (hide := spec.table.constants.hide) and "{a}" in hide:
        yield Phrase("hidden", split(hide))
    if "{a}" in syntax.type_of:
        yield Phrase("type-of", split(syntax.type_of))
