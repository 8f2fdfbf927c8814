"""How a language writes the nodes of the statement tree. `docs/statements.md` explains each key."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, Literal, Self

import msgspec
from msgspec import field

from oracle.errors import way_out
from oracle.spec.convert import FieldError, Model
from oracle.values.statements import ARRAYS, LOCAL, Storage

# C's `{0}` is text.
_PLACEHOLDER = re.compile(r"\{([^\W\d]\w*)\}")
_OF_A_VARIABLE = "name id storage type signed size zero address record fields mutable"
_OF_A_DECLARATION = f"{_OF_A_VARIABLE} value values"
# For each pattern, the placeholders that it must have, and those that it may have. `a|b` is either.
_OF_STATEMENTS = {
    "assign": ("target|name value", f"{_OF_A_VARIABLE} index"),
    "update": ("update", ""),
    "return": ("value", ""),
    "result": ("value", ""),
    "answer": ("value", ""),
    "if": ("test body", ""),
    "if-else": ("test body otherwise", ""),
    "else-if": ("test body otherwise", ""),
    "repeat": ("test body", ""),
    "forever": ("body", ""),
    "while": ("start test step body", ""),
    "for": ("start test step body", ""),
    "range": ("name value limit body", ""),
    "stepped": ("name value last step body", "start test"),
    "do": ("value limit step body", ""),
    "do-by-one": ("value limit body", "step"),
    "switch": ("value arms body", "break"),
    "arm": ("label body", "break"),
    "discard": ("value", "type"),
    "checked": ("target function a b", ""),
    "unused": ("", _OF_A_DECLARATION),
}
_OF_FUNCTIONS = {
    "define": ("name parameters|backward body", "type locals"),
    "call": ("name arguments", ""),
    "name": ("name", "id"),
    "apart-name": ("name", "id"),
}
_GOES_WITH = {"if": "if-else", "switch": "arm", "arm": "switch", "do-by-one": "do"}

_Faults = Iterator[tuple[str, str]]
"""Keys, each with what is wrong there."""


class Place(Model, frozen=True):
    """How a variable of one storage is written. It may be declared `outside` functions, `hoisted`, or in its place.

    `wide` takes the place of it all for a type of several cells.
    """

    outside: str = ""
    hoisted: str = ""
    declare: str = ""
    read: str = ""
    write: str = ""
    parameter: str = ""
    argument: str = "{name}"
    separator: str = ", "
    wide: "Place | None" = None


class FunctionNotation(Model, frozen=True):
    """`apart` stands before the definition of a function that should not be inlined."""

    define: str
    call: str = "{name}({arguments})"
    name: str = "{name}_{id}"
    separator: str = ", "
    apart: str = ""
    apart_name: str = ""
    no_parameters: str = ""


class StatementNotation(Model, frozen=True, kw_only=True):
    variables: dict[Storage, Place]
    assign: str = "{target} = {value};"
    update: str = ""
    converts: bool = False
    return_: str = field(name="return")
    result: str = ""
    answer: str = ""
    function: FunctionNotation | None = None
    if_: str = field(name="if", default="")
    if_else: str = ""
    else_if: str = ""
    repeat: str = ""
    forever: str = ""
    jumps: dict[Literal["break", "continue", "trap"], str] = field(default_factory=dict)
    unnamed: str = ""
    mutable: str = ""
    immutable: str = ""
    conditions: dict[str, str] = field(default_factory=dict)
    while_: str = field(name="while", default="")
    for_: str = field(name="for", default="")
    range: str = ""
    stepped: str = ""
    do: str = ""
    do_by_one: str = ""
    switch: str = ""
    arm: str = ""
    break_: str = field(name="break", default="")
    discard: str = ""
    checked: str = ""
    empty: str = ""
    unused: str = ""

    def __post_init__(self) -> None:
        """Raises FieldError for a mistake, since the implementation would be blamed for the wrong program."""
        for key, cause in self._faults():
            raise FieldError(key, cause)

    def _faults(self) -> _Faults:
        patterns = _patterns_of(self)
        if LOCAL not in self.variables:
            yield "variables", f"'{LOCAL}' is missing: every statement needs it"
        elif self.function and not self.variables[LOCAL].parameter:
            yield f"variables.{LOCAL}", "'parameter' is missing: a function needs it"
        for key in ("assign", "return"):
            if not patterns[key]:
                yield key, "expected a pattern with {value}"
        for key, other in _GOES_WITH.items():
            if patterns[key] and not patterns[other]:
                yield key, f"this needs '{other}' too"
        yield from _of_model("", self, _OF_STATEMENTS)
        if self.function:
            yield from _of_model("function.", self.function, _OF_FUNCTIONS)
        for name, pattern in self.conditions.items():
            yield from _of_pattern(f"conditions.{name}", pattern, "value", "")
        for storage, place in self.variables.items():
            yield from _of_place(f"variables.{storage}", storage, place)

    @property
    def kinds(self) -> frozenset[str]:
        """The kinds of node that it can write."""
        patterns = {
            "function": self.function,
            "if": self.if_else,
            "while": self.while_ or self.for_,
            "do": self.do,
            "switch": self.switch and self.arm,
            "discard": self.discard,
            "checked": self.checked,
        }
        return frozenset({*self.variables, *(kind for kind, pattern in patterns.items() if pattern)})

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """The notation with some of its keys replaced. Mappings merge."""
        try:
            return (
                msgspec.convert(_merged(msgspec.to_builtins(self), changes), type(self), strict=False)
                if changes
                else self
            )
        except msgspec.ValidationError as error:
            raise FieldError("notation", str(error)) from None

    def passes(self, storage: Storage) -> bool:
        """Whether a function can take a variable of that storage."""
        return bool(self.function and storage in self.variables and self.variables[storage].parameter)


def _patterns_of(model: Model) -> dict[str, Any]:
    """Its values by the keys that a table has for them."""
    return dict(zip(model.__struct_encode_fields__, msgspec.structs.astuple(model), strict=True))


def _of_place(key: str, storage: Storage, place: Place) -> _Faults:
    index = "index" if storage in ARRAYS else ""
    placeholders = {
        "outside": ("", _OF_A_DECLARATION),
        "hoisted": ("", _OF_A_DECLARATION),
        "declare": ("value" if storage in (LOCAL, "volatile", "pointer") else "", _OF_A_DECLARATION),
        "read": (index, _OF_A_VARIABLE),
        "write": (f"value {index and 'index|target'}", f"{_OF_A_VARIABLE} target"),
        "parameter": ("", _OF_A_VARIABLE),
        "argument": ("", _OF_A_VARIABLE),
    }
    yield from _of_model(f"{key}.", place, placeholders)
    if storage == "table" and "{values}" not in place.outside + place.declare:
        yield key, "expected 'outside', with {values}"
    if place.wide:
        yield from _of_place(f"{key}.wide", storage, place.wide)


def _of_model(prefix: str, model: Model, placeholders: Mapping[str, tuple[str, str]]) -> _Faults:
    for key, pattern in _patterns_of(model).items():
        if pattern and key in placeholders:
            yield from _of_pattern(prefix + key, pattern, *placeholders[key])


def _of_pattern(key: str, pattern: str, needed: str, optional: str) -> _Faults:
    found, choices = _PLACEHOLDER.findall(pattern), [each.split("|") for each in needed.split()]
    known = dict.fromkeys([*(name for names in choices for name in names), *optional.split()])
    for name in found:
        if name not in known:
            yield key, f"'{{{name}}}' is not a placeholder here; {way_out(f'{{{name}}}', map('{{{}}}'.format, known))}"
    for names in choices:
        if not set(names) & set(found):
            yield key, f"{{{names[0]}}} is missing"
    if (opened := pattern.count("{")) != (closed := pattern.count("}")):
        yield key, f"the braces do not pair up: {opened} open, and {closed} close"


def _merged(base: Any, changes: Any) -> Any:
    if not isinstance(changes, Mapping):
        return str(changes) if isinstance(changes, str) else changes
    base = base if isinstance(base, Mapping) else {}
    return {**base, **{str(key): _merged(base.get(key), change) for key, change in changes.items()}}
