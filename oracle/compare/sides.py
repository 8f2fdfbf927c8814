"""The languages of a comparison, each with the type that stands for the operands' type."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from oracle.errors import OracleError, way_out
from oracle.semantics.typing import promote
from oracle.spec import Spec, load_spec
from oracle.spec.loading import is_path
from oracle.spec.parameters import numbers_of
from oracle.values import IntType
from oracle.values.text import assignments, excerpt

Language = str | Path | Spec

COMMON_TYPES = {
    f"{letter}{bits}": IntType(f"{letter}{bits}", bits, letter == "i") for letter in "iu" for bits in (8, 16, 32, 64)
}
_UNBOUNDED_OPERANDS = 128
_WIDEST_TYPE = 256
_WITH_SETTINGS = re.compile(r"(.+?):([\w-]+=[^/=,:]*(?:[,:][\w-]+=[^/=,:]*)*)")


@dataclass(frozen=True)
class Side:
    """A language with the type that it uses for the operands.

    `numbers` is what that `type` stands for: unsigned numbers, where it only holds their bits.
    `spec` has every parameter applied, also one that was chosen to get the width. `how` tells of that, or of any
    other liberty that the mapping took.
    """

    label: str
    spec: Spec = field(compare=False)
    type: IntType
    numbers: IntType
    how: str = ""

    @property
    def mapping(self) -> str:
        spelling = self.spec.type_rows[self.type.name].spelling
        return f"{spelling} ({self.how})" if self.how else spelling

    def retyped(self, wanted: IntType) -> "Side | None":
        """The same language with another of its types."""
        found = own_type(self.spec, wanted)
        return replace(self, type=found, numbers=wanted, how=_as_bits(found, wanted)) if found else None


class Lineup(NamedTuple):
    """The sides, the numbers that they all hold, and the labels of the languages that are left out."""

    sides: tuple[Side, ...]
    operands: IntType
    left_out: tuple[str, ...]


def line_up(languages: Sequence[Language], type_name: str, settings: Mapping[str, object], *, least: int) -> Lineup:
    """Each language with its type for the operands. Raises OracleError where fewer than `least` have one."""
    if len(languages) < least:
        raise OracleError(f"name at least {least} languages")
    specs, wanted = load_languages(languages, settings), width_type(type_name)
    found = {label: side_of(label, spec, type_name) for label, spec in specs.items()}
    sides = tuple(side for side in found.values() if side)
    left_out = tuple(label for label, side in found.items() if not side)
    if not sides and not wanted:
        raise unknown_type(type_name)
    if len(sides) < least:
        usable = [name for name in COMMON_TYPES if sum(bool(side_of("", s, name)) for s in specs.values()) >= least]
        hint = way_out("", usable) if usable else "no other is shared either"
        raise OracleError(f"there is no type for {type_name} in {' or '.join(left_out)}; {hint}")
    return Lineup(sides, shared_type([*filter(None, [wanted]), *(side.numbers for side in sides)]), left_out)


def usual_type(languages: Sequence[Language], settings: Mapping[str, object], *, least: int) -> str:
    """The type for a user who names none: `i32`, or if too few have that, the first default type that enough have."""
    specs = load_languages(languages, settings).values()
    own = (f"{'i' if spec.default_type.signed else 'u'}{spec.default_type.bits or 64}" for spec in specs)
    return next((name for name in ("i32", *own) if sum(bool(side_of("", s, name)) for s in specs) >= least), "i32")


def width_type(name: str) -> IntType | None:
    """The type that a name such as `i32` or `u13` stands for, or None for any other name."""
    found = re.fullmatch("([iu])([1-9][0-9]{0,2})", name)
    return IntType(name, int(found[2]), found[1] == "i") if found and int(found[2]) <= _WIDEST_TYPE else None


def unknown_type(name: str) -> OracleError:
    hint = f"use i or u with a width from 1 to {_WIDEST_TYPE}, as in i32 or u8, or a language's own name for a type"
    return OracleError(f"'{excerpt(name, 60)}' is not a type; {hint}")


def load_languages(languages: Sequence[Language], chosen: Mapping[str, object]) -> dict[str, Spec]:
    """The languages by their labels, which all differ. What is `chosen` applies to each that has the parameter."""
    settings = {key: str(choice) for key, choice in chosen.items()}
    specs: dict[str, Spec] = {}
    for language in languages:
        spec = language if isinstance(language, Spec) else load_spec(*_split(str(language)))
        label = base = _label(spec.name, spec.settings)
        if label in specs and not isinstance(language, Spec):
            label = base = str(language)
        copies = 1
        while label in specs:
            copies += 1
            label = f"{base}#{copies}"
        shared = {key: choice for key, choice in settings.items() if key in spec.parameters.keys() - spec.settings}
        specs[label] = spec.with_settings(shared) if shared else spec
    known = dict.fromkeys(key for spec in specs.values() for key in spec.parameters)
    for key in settings:
        if key not in known:
            raise OracleError(f"'{excerpt(key, 60)}' is not a parameter of {' or '.join(specs)}; {way_out(key, known)}")
    return specs


def _split(reference: str) -> tuple[str, dict[str, str]]:
    """`c:model=ilp32,char=unsigned` as a language and its settings."""
    if found := _WITH_SETTINGS.fullmatch(reference):
        pairs = (pair.partition("=") for pair in re.split("[,:]", found[2]))
        return found[1], {key: choice for key, _, choice in pairs}
    if ":" in reference and not is_path(reference):
        raise OracleError(f"'{excerpt(reference, 60)}' is not a language; set parameters as in LANG:NAME=VALUE,...")
    return reference, {}


def _label(name: str, settings: Mapping[str, str]) -> str:
    return f"{name}:{','.join(assignments(settings))}" if settings else name


def side_of(label: str, spec: Spec, type_name: str) -> Side | None:
    wanted = width_type(type_name)
    if wanted is None:
        for kind in (*_single_numbers(spec), *library_types(spec)):
            names = (kind.name, spec.type_rows[kind.name].spelling)
            if type_name in names or spec.table.aliases.get(type_name) == kind.name:
                return Side(label, spec, kind, kind, _width(kind))
        return None
    if found := own_type(spec, wanted):
        return Side(label, spec, found, wanted, _as_bits(found, wanted))
    for key, choice in sorted(_width_choices(spec, wanted), key=lambda pair: pair[0] in spec.settings):
        variant = spec.with_settings({key: choice})
        if not (found := own_type(variant, wanted)):
            continue
        if key not in spec.settings:
            return Side(
                label, variant, found, wanted, ", ".join(filter(None, [f"{key}={choice}", _as_bits(found, wanted)]))
            )
        # The user has fixed the width, and that is what is to be compared.
        if fixed := spec.types.get(found.name):
            return Side(label, spec, fixed, fixed if wanted.signed else fixed.as_unsigned(), _width(fixed))
    roomy = [kind for kind in plain_types(spec) if kind.bits is None]
    # A type whose sums go on as floats is no machine word, so programs use it for numbers of any width.
    if (add := spec.operators.get("add")) and add.overflow == "unmodelled" and spec.default_type.contains(wanted):
        roomy.insert(0, spec.default_type)
    return Side(label, spec, roomy[0], roomy[0], _width(roomy[0])) if roomy else None


def own_type(spec: Spec, wanted: IntType) -> IntType | None:
    """The type of that width and sign. Where operators and not types have a sign, any type of the width serves."""
    varying = {name for _, _, names in _type_changes(spec) for name in names}
    signless = spec.table.untyped or any(row.as_unsigned for row in spec.operators.values())
    # A promotion would extend a sign that the number does not have.
    kinds = (kind for kind in plain_types(spec) if kind.bits == wanted.bits)
    return min(
        (kind for kind in kinds if kind.signed == wanted.signed or (signless and promote(spec, kind) == kind)),
        key=lambda kind: (kind.signed != wanted.signed, kind.name in varying, kind != spec.default_type),
        default=None,
    )


def plain_types(spec: Spec) -> list[IntType]:
    """The types that a width such as `i32` can stand for."""
    return [kind for kind in _single_numbers(spec) if not spec.type_rows[kind.name].boxed]


def library_types(spec: Spec) -> list[IntType]:
    return [spec.types[name] for name, row in spec.type_rows.items() if row.library]


def _single_numbers(spec: Spec) -> list[IntType]:
    return [kind for kind in spec.types.values() if not kind.boolean and spec.type_rows[kind.name].cells == 1]


def _type_changes(spec: Spec) -> Iterator[tuple[str, str, list[str]]]:
    for key, parameter in spec.table.parameters.items():
        for choice, overlay in parameter.choices.items():
            if isinstance(changed := overlay.get("types"), dict):
                yield key, choice, list(changed)


def _width_choices(spec: Spec, wanted: IntType) -> Iterator[tuple[str, str]]:
    changing = {key for key, _, _ in _type_changes(spec)}
    for key, parameter in spec.table.parameters.items():
        yield from ((key, choice) for choice in parameter.choices if key in changing)
        if "types" in parameter.each and str(wanted.bits) in numbers_of(parameter):
            yield key, str(wanted.bits)


def _as_bits(own: IntType, wanted: IntType) -> str:
    return "" if own.signed == wanted.signed else f"read as {'signed' if wanted.signed else 'unsigned'}"


def _width(kind: IntType) -> str:
    return "unbounded" if kind.bits is None else f"{'' if kind.signed else 'unsigned, '}{kind.bits} bits"


def shared_type(kinds: Sequence[IntType]) -> IntType:
    """The widest type whose numbers all these types hold."""
    signed = all(kind.signed for kind in kinds)
    digits = min((kind.bits - kind.signed for kind in kinds if kind.bits), default=_UNBOUNDED_OPERANDS - 1)
    bits = max(1, digits + signed)
    return IntType(f"{'i' if signed else 'u'}{bits}", bits, signed)
