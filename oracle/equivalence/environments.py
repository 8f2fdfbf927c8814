"""The range of each variable, and the type that holds it in each language."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from oracle.compare.operators import TRUTH
from oracle.compare.sides import library_types, own_type, plain_types, shared_type, side_of, unknown_type, width_type
from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.values import IntType


@dataclass(frozen=True)
class Environment:
    """A language, and its `types` for variables with these `ranges`.

    Only the variables that are `needed` are sure to have a type. `widened` has the parameters that were chosen to get
    a width for those, each with its default.
    """

    label: str
    spec: Spec
    ranges: Mapping[str, IntType]
    types: Mapping[str, IntType]
    widened: Mapping[str, str]
    needed: Sequence[str]

    @property
    def remarks(self) -> list[str]:
        return [
            f"{self.label} is taken with {key}={self.spec.parameters[key]}, to have a type of that width. "
            f"Its default is --set {key}={default}."
            for key, default in self.widened.items()
        ]

    def narrowed(self) -> "Environment | None":
        """The same, with a parameter set that makes a type as narrow as the widest variable. None if there is none."""
        widest = max((self.ranges[name] for name in self.needed), key=lambda kind: kind.bits or 0, default=TRUTH)
        side = side_of(self.label, self.spec, widest.name)
        if widest.boolean or not side or side.spec.parameters == self.spec.parameters:
            return None
        words = {name: kind.name for name, kind in self.ranges.items()}
        return environment_of(self.label, side.spec, words, self.ranges, self.needed)

    def has_only_bits(self, name: str) -> bool:
        """Whether the variable is unsigned, but its type holds only its bits and not its sign."""
        if name not in self.types:
            return False
        kind, numbers = self.types[name], self.ranges[name]
        return not numbers.signed and kind.bits == numbers.bits and (kind.signed or self.spec.table.untyped)

    def mapping(self, name: str) -> str:
        kind = self.types[name]
        spelling = self.spec.type_rows[kind.name].spelling
        return f"{spelling} (read as unsigned)" if self.has_only_bits(name) and kind.signed else spelling


def range_of(specs: Mapping[str, Spec], word: str) -> IntType:
    truths = (
        spec.type_rows[kind.name].spelling for spec in specs.values() for kind in spec.types.values() if kind.boolean
    )
    if word in (TRUTH.name, *truths):
        return TRUTH
    if found := width_type(word):
        return found
    kinds = {label: side.type for label, spec in specs.items() if (side := side_of(label, spec, word))}
    if not kinds:
        raise unknown_type(word)
    if all(kind.bits is None for kind in kinds.values()):
        raise OracleError(f"{word} has no bounds, and nothing can be proved for all integers; give a width up to i256")
    shared = shared_type(list(kinds.values()))
    if not any(map(shared.contains, kinds.values())):
        meanings = " but ".join(f"{shared_type([kind]).name} in {label}" for label, kind in kinds.items())
        raise OracleError(f"{word} is {meanings}; give one of those as the type")
    return shared


def environment_of(
    label: str, given: Spec, words: Mapping[str, str], ranges: Mapping[str, IntType], needed: Sequence[str]
) -> Environment:
    """The language with types for the variables. `words` has the user's name for the type of each.

    Real implementations have the default widths, so a parameter changes only where no type would do.
    """
    spec = given
    for name in needed:
        if not _type_for(spec, words[name], ranges[name]) and (side := side_of(label, given, ranges[name].name)):
            spec = side.spec
    kinds = {name: _type_for(spec, word, ranges[name]) for name, word in words.items()}
    # A library's type is the last resort, since not every implementation has it.
    kinds |= {name: _narrowest(library_types(spec), ranges[name]) for name in needed if not kinds[name]}
    types = {name: kind for name, kind in kinds.items() if kind}
    for name in needed:
        if name not in types:
            raise OracleError(
                f"{label} has no type that holds every {ranges[name].name}; choose a narrower one with --type"
            )
    widened = {key: choice for key, choice in given.parameters.items() if spec.parameters[key] != choice}
    return Environment(label, spec, ranges, types, widened, needed)


def _type_for(spec: Spec, word: str, numbers: IntType) -> IntType | None:
    if numbers.boolean:
        return next((kind for kind in spec.types.values() if kind.boolean), spec.truth_type)
    if not width_type(word) and (side := side_of("", spec, word)):
        return side.type
    as_signed = IntType("", numbers.bits, signed=True)
    found = own_type(spec, numbers) or (None if numbers.signed else own_type(spec, as_signed))
    return found or _narrowest(plain_types(spec), numbers)


def _narrowest(kinds: Sequence[IntType], numbers: IntType) -> IntType | None:
    roomy = (kind for kind in kinds if kind.contains(numbers))
    return min(roomy, key=lambda kind: (kind.bits or math.inf, kind.signed != numbers.signed), default=None)
