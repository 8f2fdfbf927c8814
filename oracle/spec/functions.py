"""How a language's functions are read from source files, and written by a port. `docs/tables.md` explains each key."""

from typing import Any, Literal

from msgspec import field

from oracle.spec.convert import Model
from oracle.spec.vocabulary import NoValue

GrammarName = Literal["c", "go", "java", "javascript", "python", "rust"]


class Porting(Model, frozen=True, kw_only=True):
    """`notation` has the keys of `statements.notation` that a port writes in another way."""

    notation: dict[str, Any] = field(default_factory=dict)
    types: tuple[str, ...]
    libraries: tuple[str, ...] = ()
    avoids: tuple[str, ...] = ()
    imports: dict[str, str] = field(default_factory=dict)
    declares: dict[str, str] = field(default_factory=dict)
    blank_lines: Literal[1, 2] = 1
    naming: Literal["snake", "camel"] = "snake"
    reserved: tuple[str, ...] = ()


class Functions(Model, frozen=True, kw_only=True):
    grammar: GrammarName
    suffixes: tuple[str, ...] = ()
    preprocessor: bool = False
    predefined: dict[str, str] = field(default_factory=dict)
    switched: dict[str, dict[str, str]] = field(default_factory=dict)
    usual_types: dict[str, str] = field(default_factory=dict)
    overloads: bool = False
    falls_through: bool = False
    blocks_have_values: bool = False
    breaks_switch: bool = True
    debug_asserts: bool = True
    out_of_bounds: NoValue = "trap"
    negative_index: bool = False
    constant_elements: bool = False
    elements: dict[str, str] = field(default_factory=dict)
    length_type: str = ""
    see_zero_sign: tuple[str, ...] = ()
    port: Porting | None = None
