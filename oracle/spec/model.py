"""The format of a table. `docs/tables.md` explains each key."""

from typing import Annotated, Any, Literal

from msgspec import Meta, field

from oracle.spec.convert import Model
from oracle.spec.functions import Functions
from oracle.spec.grammar import Syntax
from oracle.spec.instructions import Machine
from oracle.spec.notation import StatementNotation
from oracle.spec.vocabulary import (
    FUNCTIONS,
    Count,
    Fill,
    NegativeCount,
    NoValue,
    Operands,
    Overflow,
    ResultType,
    Rounding,
    ZeroDivisor,
)
from oracle.values.outcomes import Aspect

Width = Annotated[int, Meta(ge=1, le=256)]
Overlay = dict[str, Any]


class TypeRow(Model, frozen=True):
    """A type, or with `widths` a family of types that have `{bits}` in their names."""

    bits: Width | Literal["unbounded"] | None = None
    widths: tuple[Width, ...] = ()
    library: str = ""
    checked_widths: tuple[Width, ...] = ()
    signed: bool = False
    boolean: bool = False
    arithmetic: bool = False
    rank: int = 0
    bit_precise: bool = False
    unfit: NoValue | None = None
    cells: Annotated[int, Meta(ge=1, le=4)] = 1
    spelling: str = ""
    literal: str = ""
    lowest: str = ""
    negative: str = ""
    long_literal: str = ""
    has_literals: bool = True
    boxed: bool = False
    words: tuple[str, ...] = ("false", "true")
    read: str = "{name}"
    declare: str = ""
    source: str = ""


class Immediate(Model, frozen=True):
    """The field of an instruction that holds its last operand."""

    bits: Width
    signed: bool = False


class OperatorRow(Model, frozen=True):
    spelling: str = ""
    pattern: str = ""
    computes: str = ""
    library: str = ""
    constant: int | None = None
    operands: Operands = "same"
    promotes: bool = True
    targeted: bool = False
    only: tuple[str, ...] = ()
    some: tuple[str, ...] = ()
    none: tuple[str, ...] = ()
    common: tuple[str, ...] = ()
    widens: dict[str, str] = field(default_factory=dict)
    strict: bool = False
    loose: bool = False
    takes: tuple[str, ...] = ()
    gives: tuple[str, ...] = ()
    result: ResultType = "operands"
    count_type: str = ""
    strict_count: bool = False
    immediate: Immediate | None = None
    accepts: dict[str, tuple[str, ...]] = field(default_factory=dict)
    targets: Literal["any", "wider", "narrower", "same-width"] = "any"
    precision: Literal[24, 53] | None = None
    width: Width | None = None
    extension: Literal["sign", "zero"] = "sign"
    signed_only: bool = False
    unsigned_only: bool = False
    narrowing_only: bool = False
    booleans: bool = False
    numbers_are_true: bool = False
    as_unsigned: bool | Literal["left", "right"] = False
    either_sign: bool = False
    compound: bool = False
    assigns: Literal["new", "old"] | None = None
    overflow: Overflow | None = None
    unsigned_overflow: Overflow | None = None
    rounding: Rounding | None = None
    inexact: NoValue | None = None
    zero_divisor: ZeroDivisor | None = None
    negative_divisor: NoValue | None = None
    count_out_of_range: Count | None = None
    negative_count: NegativeCount | None = None
    negative_operand: NoValue | None = None
    negative_zero: NoValue | None = None
    no_result: NoValue | None = None
    fill: Fill = "arithmetic"
    source: str = ""
    sources: dict[Aspect, str] = field(default_factory=dict)

    @property
    def arity(self) -> int:
        return FUNCTIONS[self.computes].arity - (self.constant is not None)


class Limit(Model, frozen=True):
    """The range outside which an operand of the type has no value: in some operators, or on its way `to` some types."""

    type: str
    bits: Width
    signed: bool = False
    operators: tuple[str, ...] = ()
    to: tuple[str, ...] = ()
    outcome: NoValue = "undefined"
    source: str = ""


class Truth(Model, frozen=True):
    """What a comparison gives when it holds."""

    type: str = "bool"
    value: Literal[1, -1] = 1


class Notation(Model, frozen=True):
    style: Literal["infix", "postfix", "prefix"] = "infix"
    declare: str = "{type} {name} = {value};"
    compound: str = "{a} {spelling}= {b}"


class Constants(Model, frozen=True):
    """How an operation on constants differs from the same one at run time."""

    rule: Literal["plain", "exact", "narrow", "comptime"] = "plain"
    type: str = "untyped"
    need_a_type: tuple[str, ...] = ()
    limit: Annotated[int, Meta(ge=64, le=65536)] = 512
    hide: str = ""
    source: str = ""


class Statements(Model, frozen=True):
    """How statements are written, and what an index and a switch take. An empty list is every type of number."""

    index: tuple[str, ...] = ()
    switch: tuple[str, ...] = ()
    computes_labels: bool = False
    converts_labels: bool = False
    notation: StatementNotation | None = None
    source: str = ""


class Parameter(Model, frozen=True):
    """Something that the language leaves to the implementation. Each choice is an overlay on the table.

    Any number between the two `numbers` is a choice too, with the overlay `each`.
    """

    default: str
    choices: dict[str, Overlay]
    numbers: tuple[Width, ...] = ()
    each: Overlay = field(default_factory=dict)
    complete: bool = False
    probes: tuple[str, ...] = ()
    further_probes: tuple[str, ...] = ()
    about: str = ""
    source: str = ""


class Example(Model, frozen=True):
    expression: str
    value: str = ""
    type: str = ""
    outcome: Literal["value", NoValue, "rejected"] = "value"
    set: dict[str, str] = field(default_factory=dict)
    dialect: str = ""
    optional: bool = False


class Table(Model, frozen=True, kw_only=True):
    format: Literal[1]
    name: Annotated[str, Meta(pattern=r"^[\w+.-]+$")]
    title: str = ""
    about: str = ""
    extends: str = ""
    types: dict[str, TypeRow] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    default_type: str = ""
    focus: tuple[str, ...] = ()
    extensions: tuple[str, ...] = ()
    promotion: tuple[str, ...] = ()
    smallest: tuple[str, ...] = ()
    untyped: bool = False
    assignment: Literal["same", "cast", "replaces"] = "same"
    arguments: Literal["same", "widened", "converted"] = "same"
    ill_typed: Literal["rejected", "unmodelled"] = "rejected"
    inner_traps: Literal["demanded", "optional"] = "demanded"
    limits: dict[str, Limit] = field(default_factory=dict)
    conversion: OperatorRow | None = None
    truth: Truth = Truth()
    constants: Constants = Constants()
    statements: Statements = Statements()
    notation: Notation = Notation()
    syntax: Syntax = field(default_factory=Syntax)
    operators: dict[str, OperatorRow] = field(default_factory=dict)
    functions: Functions | None = None
    machine: Machine | None = None
    forms: dict[str, Overlay] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    dialects: dict[str, Overlay] = field(default_factory=dict)
    examples: tuple[Example, ...] = ()
