"""The `syntax` section of a table: what a reader needs beyond the writer's patterns. See `docs/syntax.md`."""

from typing import Annotated, Literal

from msgspec import Meta, field

from oracle.spec.convert import Model

Base = Annotated[int, Meta(ge=2, le=36)]
Word = Annotated[str, Meta(pattern=r"^\S+$")]
Phrase = Annotated[str, Meta(pattern=r"\S")]
Fit = Literal["value", "magnitude", "lowest", "pattern", "digits", "wrap"]

ANY_TYPE = "{type}"
ANY_WIDTH = "{bits}"
ANY_LEVEL = "{level}"


class LiteralRule(Model, frozen=True):
    """A literal with one of these bases and suffixes has the first of `types` that it fits."""

    types: tuple[Word, ...] = ()
    bases: tuple[Base, ...] = ()
    suffixes: tuple[str, ...] = ("",)
    fit: Fit = "value"
    adapts: Literal["never", "assigned", "right", "always"] = "never"
    source: str = ""


class Code(Model, frozen=True):
    """An escape that gives a character by its number. The group of `pattern` has the digits."""

    pattern: Phrase
    base: Base = 16
    highest: int = 255


class CharacterRule(Model, frozen=True):
    """A quoted character, which stands for `{value}` in the pattern. One above `plain` must be written as an escape."""

    type: Word
    pattern: Phrase = "{value}"
    quotes: Word = "'"
    plain: int = 127
    escapes: dict[Word, int] = field(default_factory=dict)
    codes: tuple[Code, ...] = ()
    stored_as: str = ""
    untyped: bool = False
    followed_by: str = ""
    source: str = ""


class Literals(Model, frozen=True):
    prefixes: dict[Word, Base] = field(default_factory=lambda: {"0x": 16, "0X": 16, "0b": 2, "0B": 2})
    leading_zero: Literal["decimal", "octal", "rejected", "only-zero"] = "decimal"
    separator: str = ""
    strict_separator: bool = False
    separator_places: tuple[Literal["after-prefix", "repeated"], ...] = ()
    fractions: bool = False
    exponents: tuple[Word, ...] = ()
    too_large: Literal["rejected", "unmodelled"] = "rejected"
    signed: bool = True
    negated: Literal["never", "bare", "grouped"] = "never"
    inferred: bool = False
    negative_zero: bool = True
    rules: tuple[LiteralRule, ...] = ()
    typed: dict[Phrase, Word] = field(default_factory=dict)
    characters: tuple[CharacterRule, ...] = ()


class Size(Model, frozen=True):
    """The width of a type or of an operand, in units of so many bits."""

    type: Word
    unit: Annotated[int, Meta(ge=1)] = 8


class Optional(Model, frozen=True):
    """Operators that give nothing where their rows say `trap`. Their patterns end as `unwrap` does."""

    operators: tuple[Word, ...]
    unwrap: Phrase
    present: Phrase
    missing: Phrase
    otherwise: Phrase
    words: tuple[Phrase, ...] = ("None", "Some({value})")

    def whole(self, pattern: str) -> str:
        """An operator's pattern without the ending that unwraps."""
        return pattern.removesuffix(self.unwrap.removeprefix("{a}"))


class Syntax(Model, frozen=True):
    precedence: tuple[tuple[Word, ...], ...] = ()
    non_associative: tuple[Word, ...] = ()
    right_associative: tuple[Word, ...] = ()
    chains: tuple[Word, ...] = ()
    variadic: tuple[Word, ...] = ()
    generic: tuple[Word, ...] = ()
    reads: dict[str, tuple[Phrase, ...]] = field(default_factory=dict)
    variants: dict[Phrase, tuple[Phrase, ...]] = field(default_factory=dict)
    means: dict[Phrase, tuple[Phrase, ...] | Phrase] = field(default_factory=dict)
    optionals: tuple[Optional, ...] = ()
    sizes: dict[Phrase, Size] = field(default_factory=dict)
    rejected: dict[Word, str] = field(default_factory=dict)
    not_after_type: dict[Word, str] = field(default_factory=dict)
    spaced: bool = False
    line_ends: bool = False
    comments: tuple[Word, ...] = ("//", "#")
    block_comments: dict[Word, Word] = field(default_factory=dict)
    long_comments: dict[Word, Word] = field(default_factory=dict)
    literals: Literals = field(default_factory=Literals)
    highest: dict[Phrase, Word] = field(default_factory=dict)
    lowest: dict[Phrase, Word] = field(default_factory=dict)
    promoted_bounds: bool = False
    type_names: dict[Phrase, Word] = field(default_factory=dict)
    width_names: dict[Word, tuple[Word, ...]] = field(default_factory=dict)
    type_of: str = ""
    reserved: tuple[Word, ...] = ()
    reserved_types: bool = True
    declarations: tuple[Phrase, ...] = ()
    variables: tuple[Phrase, ...] = ()
    declares_one: tuple[Word, ...] = ()
    qualifiers: tuple[Word, ...] = ()
    read_only: tuple[Word, ...] = ()
    static: tuple[Word, ...] = ()
    writable: tuple[Word, ...] = ()
    uninitialised: Literal["undefined", "rejected", "zero"] = "undefined"
    assignments: Literal["expression", "statement", "chain", "unit"] = "expression"
    steps: dict[Word, Word] = field(default_factory=dict)
    widens: bool = False
    boxes: bool = False
    passes_type: tuple[Word, ...] = ()
    sequence: str = ""
    power: str = ""
    order: Literal["unsequenced", "left-to-right"] = "unsequenced"
    source: str = ""
