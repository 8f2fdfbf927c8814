"""The number that a result stands for. The rules are the same for numbers and for terms."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from oracle.compare.operators import TRUTH
from oracle.compare.sides import width_type
from oracle.errors import OracleError
from oracle.prove.terms import Number, Term, wrap
from oracle.values import IntType
from oracle.values.text import excerpt

SIDES = ("left", "right")


@dataclass(frozen=True)
class Reading:
    """How one result of a text is read, at every input. `bits` is the width in which its language holds it.

    `basis` says what decided: the language's type, the unsigned `variables` whose bits it has, that it is the answer
    of a test, the other side's signature, or the user's option. If it `is_lossy`, results that differ may be read as
    one number.
    """

    kind: IntType
    bits: int | None
    basis: Literal["type", "variables", "test", "signature", "option"] = "type"
    variables: tuple[str, ...] = ()
    is_lossy: bool = False

    @property
    def type(self) -> str:
        """Such as `u32`, `bool`, or `integer` for a number without bounds."""
        if self.kind.boolean or self.kind.bits is None:
            return "bool" if self.kind.boolean else "integer"
        return f"{'i' if self.kind.signed else 'u'}{self.kind.bits}"

    def meant(self, number: Number, true: int) -> Number:
        """The number that a result stands for, with 1 for true. `true` is the language's own number for that."""
        if self.basis == "type":
            return number
        if not self.kind.boolean:
            return wrap(self.kind, number) if isinstance(number, Term) else self.kind.wrap(number)
        # Arithmetic stands in for a conditional, since a branch on a term would double the paths.
        return (number != 0) + 0 if self.is_lossy else number + (number == true) * (1 - true)

    def as_asked(self, kind: IntType) -> "Reading":
        """The same bits as that type. A wider type adds no bits, so it must hold the result as it is."""
        if kind.boolean:
            return replace(self, kind=kind, basis="option", variables=(), is_lossy=not self.kind.boolean)
        if self.bits is None or (kind.bits or 0) <= self.bits:
            return Reading(kind, self.bits, "option", is_lossy=kind.bits != self.bits)
        if kind.contains(self.kind):
            return self
        raise OracleError(
            f"its result has {self.bits} bits, and cannot be read as {kind.name}; "
            f"use i{self.bits} or u{self.bits}, or put left= or right= before the type to read one side only"
        )


PLAIN = Reading(IntType("", None, signed=True), None)
"""For a result of which nothing is known: it stands for its own number."""


def asked_types(result: str | Mapping[str, str] | None) -> list[IntType | None]:
    """The type as which to read each side, from the user's one word for both, or words by side."""
    words = dict.fromkeys(SIDES, result) if isinstance(result, str) else result or {}
    for side in words:
        if side not in SIDES:
            raise OracleError(f"'{excerpt(side, 40)}' is not a side; use left or right, as in --result left=u32")
    return [_type_named(words[side]) if side in words else None for side in SIDES]


def _type_named(word: str) -> IntType:
    if kind := TRUTH if word == TRUTH.name else width_type(word):
        return kind
    hint = "use bool, or i or u with a width from 1 to 256, as in u32"
    raise OracleError(f"a result cannot be read as '{excerpt(word, 40)}'; {hint}")
