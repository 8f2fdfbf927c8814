"""The `syntax` section of a table: what a reader needs beyond the writer's patterns. See `docs/tables.md`."""

from typing import Annotated, Literal

from msgspec import Meta, field

from oracle.spec.convert import Model

Base = Annotated[int, Meta(ge=2, le=36)]
Word = Annotated[str, Meta(pattern=r"^\S+$")]
Phrase = Annotated[str, Meta(pattern=r"\S")]
Fit = Literal["value", "magnitude", "lowest", "pattern", "digits"]

ANY_TYPE = "{type}"


class LiteralRule(Model, frozen=True):
    """A literal with one of these bases and suffixes has the first of `types` that it fits."""

    types: tuple[Word, ...] = ()
    bases: tuple[Base, ...] = ()
    suffixes: tuple[str, ...] = ("",)
    fit: Fit = "value"
    adapts: Literal["never", "assigned", "right", "always"] = "never"
    source: str = ""


class Literals(Model, frozen=True):
    prefixes: dict[Word, Base] = field(default_factory=lambda: {"0x": 16, "0X": 16, "0b": 2, "0B": 2})
    leading_zero: Literal["decimal", "octal", "rejected", "only-zero"] = "decimal"
    separator: str = ""
    strict_separator: bool = False
    signed: bool = True
    negated: Literal["never", "bare", "grouped"] = "never"
    inferred: bool = False
    negative_zero: bool = True
    rules: tuple[LiteralRule, ...] = ()


class Syntax(Model, frozen=True):
    precedence: tuple[tuple[Word, ...], ...] = ()
    non_associative: tuple[Word, ...] = ()
    reads: dict[str, tuple[Phrase, ...]] = field(default_factory=dict)
    rejected: dict[Word, str] = field(default_factory=dict)
    not_after_type: dict[Word, str] = field(default_factory=dict)
    spaced: bool = False
    line_ends: bool = False
    comments: tuple[Word, ...] = ("//", "#")
    block_comments: dict[Word, Word] = field(default_factory=dict)
    literals: Literals = field(default_factory=Literals)
    highest: dict[Phrase, Word] = field(default_factory=dict)
    lowest: dict[Phrase, Word] = field(default_factory=dict)
    promoted_bounds: bool = False
    type_names: dict[Phrase, Word] = field(default_factory=dict)
    type_of: str = ""
    declarations: tuple[Phrase, ...] = ()
    qualifiers: tuple[Word, ...] = ()
    read_only: tuple[Word, ...] = ()
    writable: tuple[Word, ...] = ()
    uninitialised: Literal["undefined", "rejected", "zero"] = "undefined"
    assignments: Literal["expression", "statement", "chain"] = "expression"
    steps: dict[Word, Word] = field(default_factory=dict)
    widens: bool = False
    passes_type: tuple[Word, ...] = ()
    sequence: str = ""
    power: str = ""
    order: Literal["unsequenced", "left-to-right"] = "unsequenced"
    source: str = ""
