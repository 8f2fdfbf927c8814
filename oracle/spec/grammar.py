"""The `syntax` section of a table: what a reader needs beyond the writer's patterns. See `docs/syntax.md`."""

from typing import Annotated, Literal

from msgspec import Meta, field

from oracle.spec.convert import Model

Base = Annotated[int, Meta(ge=2, le=36)]
OneWord = Annotated[str, Meta(pattern=r"^\S+$")]
NonBlank = Annotated[str, Meta(pattern=r"\S")]
Fit = Literal["value", "magnitude", "lowest", "pattern", "digits", "wrap"]

ANY_TYPE = "{type}"
ANY_WIDTH = "{bits}"
ANY_LEVEL = "{level}"


class LiteralRule(Model, frozen=True):
    """A literal with one of these bases and suffixes has the first of `types` that it fits."""

    types: tuple[OneWord, ...] = ()
    bases: tuple[Base, ...] = ()
    suffixes: tuple[str, ...] = ("",)
    fit: Fit = "value"
    adapts: Literal["never", "assigned", "right", "always", "fitting"] = "never"
    source: str = ""


class Code(Model, frozen=True):
    """An escape that gives a character by its number. The group of `pattern` has the digits."""

    pattern: NonBlank
    base: Base = 16
    highest: int = 255


class CharacterRule(Model, frozen=True):
    """A quoted character, which stands for `{value}` in the pattern. One above `plain` must be written as an escape."""

    type: OneWord
    pattern: NonBlank = "{value}"
    quotes: OneWord = "'"
    plain: int = 127
    escapes: dict[OneWord, int] = field(default_factory=dict)
    codes: tuple[Code, ...] = ()
    stored_as: str = ""
    untyped: bool = False
    followed_by: str = ""
    source: str = ""


class Literals(Model, frozen=True):
    prefixes: dict[OneWord, Base] = field(default_factory=lambda: {"0x": 16, "0X": 16, "0b": 2, "0B": 2})
    leading_zero: Literal["decimal", "octal", "rejected", "only-zero", "legacy", "unread"] = "decimal"
    separator: str = ""
    strict_separator: bool = False
    separator_places: tuple[Literal["after-prefix", "repeated"], ...] = ()
    fractions: bool = False
    whole_floats: bool = False
    exponents: tuple[OneWord, ...] = ()
    too_large: Literal["rejected", "unmodelled"] = "rejected"
    signed: bool = True
    negated: Literal["never", "bare", "grouped"] = "never"
    inferred: bool = False
    negative_zero: bool = True
    rules: tuple[LiteralRule, ...] = ()
    typed: dict[NonBlank, OneWord] = field(default_factory=dict)
    characters: tuple[CharacterRule, ...] = ()


class Size(Model, frozen=True):
    """The width of a type or of an operand, in units of so many bits."""

    type: OneWord
    unit: Annotated[int, Meta(ge=1)] = 8


class Optional(Model, frozen=True):
    """Operators that give nothing where their rows say `trap`. Their patterns end as `unwrap` does."""

    operators: tuple[OneWord, ...]
    unwrap: NonBlank
    present: NonBlank
    missing: NonBlank
    otherwise: NonBlank
    words: tuple[NonBlank, ...] = ("None", "Some({value})")

    def whole(self, pattern: str) -> str:
        """An operator's pattern without the ending that unwraps."""
        return pattern.removesuffix(self.unwrap.removeprefix("{a}"))


class Aimed(Model, frozen=True):
    """A call whose operand `{c}` has the target type, and may have a result stored in it.

    Of each list, the first operator that takes the operands is meant.
    """

    gives: Annotated[tuple[OneWord, ...], Meta(min_length=1)]
    stores: tuple[OneWord, ...] = ()


class Syntax(Model, frozen=True):
    precedence: tuple[tuple[OneWord, ...], ...] = ()
    non_associative: tuple[OneWord, ...] = ()
    right_associative: tuple[OneWord, ...] = ()
    chains: tuple[OneWord, ...] = ()
    variadic: tuple[OneWord, ...] = ()
    generic: tuple[OneWord, ...] = ()
    reads: dict[str, tuple[NonBlank, ...]] = field(default_factory=dict)
    variants: dict[NonBlank, tuple[NonBlank, ...]] = field(default_factory=dict)
    means: dict[NonBlank, tuple[NonBlank, ...] | NonBlank] = field(default_factory=dict)
    aimed: dict[NonBlank, Aimed] = field(default_factory=dict)
    optionals: tuple[Optional, ...] = ()
    sizes: dict[NonBlank, Size] = field(default_factory=dict)
    rejected: dict[OneWord, str] = field(default_factory=dict)
    not_after_type: dict[OneWord, str] = field(default_factory=dict)
    not_before: dict[OneWord, tuple[OneWord, ...]] = field(default_factory=dict)
    needs_parentheses: dict[OneWord, tuple[OneWord, ...]] = field(default_factory=dict)
    never_inside: dict[OneWord, tuple[OneWord, ...]] = field(default_factory=dict)
    never_skipped: tuple[OneWord, ...] = ()
    symbols: tuple[OneWord, ...] = ()
    unordered: tuple[OneWord, ...] = ()
    ignore_zero_sign: tuple[OneWord, ...] = ()
    ignore_case: bool = False
    spaced: bool = False
    line_ends: bool = False
    comments: tuple[OneWord, ...] = ("//", "#")
    block_comments: dict[OneWord, OneWord] = field(default_factory=dict)
    long_comments: dict[OneWord, OneWord] = field(default_factory=dict)
    literals: Literals = field(default_factory=Literals)
    highest: dict[NonBlank, OneWord] = field(default_factory=dict)
    lowest: dict[NonBlank, OneWord] = field(default_factory=dict)
    promoted_bounds: bool = False
    type_names: dict[NonBlank, OneWord] = field(default_factory=dict)
    width_names: dict[NonBlank, tuple[OneWord, ...]] = field(default_factory=dict)
    type_of: str = ""
    reserved: tuple[OneWord, ...] = ()
    reserved_types: bool = True
    declarations: tuple[NonBlank, ...] = ()
    variables: tuple[NonBlank, ...] = ()
    declares_one: tuple[OneWord, ...] = ()
    qualifiers: tuple[OneWord, ...] = ()
    read_only: tuple[OneWord, ...] = ()
    static: tuple[OneWord, ...] = ()
    writable: tuple[OneWord, ...] = ()
    uninitialised: Literal["undefined", "rejected", "zero"] = "undefined"
    assignments: Literal["expression", "statement", "chain", "unit"] = "expression"
    steps: dict[OneWord, OneWord] = field(default_factory=dict)
    widens: bool = False
    boxes: bool = False
    passes_type: tuple[OneWord, ...] = ()
    sequence: str = ""
    power: str = ""
    order: Literal["unsequenced", "left-to-right"] = "unsequenced"
    source: str = ""
