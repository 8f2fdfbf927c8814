"""The variables of a claim in which a side is a function, and what its signature says of their ranges."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from oracle.compare.operators import TRUTH
from oracle.compare.sides import plain_types, shared_type
from oracle.equivalence.environments import Environment
from oracle.equivalence.functions import FunctionText, SourceFunction
from oracle.equivalence.readings import Reading
from oracle.equivalence.texts import TypedText
from oracle.errors import OracleError
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.syntax.free_names import FreeName
from oracle.syntax.functions.source import SourceError
from oracle.values import IntType
from oracle.values.statements import Names
from oracle.values.text import plural

_MOST_TRIES = 16


class Signature(NamedTuple):
    """A function's `parameters` by the claim's names for them, and its `result`. None is no declared type."""

    title: str
    function: SourceFunction
    parameters: dict[str, IntType | None]
    result: IntType | None

    @property
    def spec(self) -> Spec:
        return self.function.file.spec

    def takes(self, name: str, numbers: IntType) -> bool:
        """Whether the parameter holds those numbers, or in a language without unsigned types their bits."""
        kind = self.parameters.get(name)
        if kind is None or kind.contains(numbers):
            return kind is None or self.spec.is_number(kind) or numbers.boolean
        return kind.bits == numbers.bits and kind.signed and is_signless(self.spec)

    def spelt(self, name: str) -> str:
        kind = self.parameters[name]
        return f"{self.spec.type_rows[kind.name].spelling if kind else 'untyped'} in {self.title}"


def is_signless(spec: Spec) -> bool:
    """Whether its programs keep unsigned numbers in signed types."""
    return not any(not kind.signed and (kind.bits or 0) >= (spec.default_type.bits or 0) for kind in plain_types(spec))


def signature_of(title: str, function: SourceFunction, names: Sequence[str] | None) -> Signature:
    """With `names`, its parameters stand for those by position."""
    (parameters, result), types = function.file.signature(function.definition), function.file.spec.types
    if names is not None and len(names) != len(parameters):
        counts = f"{plural(len(parameters), 'parameter')}, but the other side has {len(names)}"
        raise OracleError(f"{function.definition.name} has {counts}")
    taken = Names()
    own = [taken.new(each.name) for each in parameters] if names is None else names
    return Signature(
        title,
        function,
        {name: types.get(each.type) for name, each in zip(own, parameters, strict=True)},
        types.get(result),
    )


def _numbers(kind: IntType) -> IntType:
    return TRUTH if kind.boolean else shared_type([kind])


def range_by_signatures(
    name: str, signatures: Sequence[Signature], asked: IntType | None, *, is_own: bool
) -> IntType | None:
    """The numbers that a variable stands for, or None if nothing says.

    A type that was `asked` for all variables gives way to the signatures. One that `is_own` to this one must fit them.
    """
    typed = [(each, kind) for each in signatures if (kind := each.parameters.get(name))]
    if asked and all(each.takes(name, asked) for each in signatures):
        return asked
    if asked and is_own:
        refusing = next(each for each in signatures if not each.takes(name, asked))
        raise OracleError(f"{name} is {refusing.spelt(name)}, which does not hold every {asked.name}")
    if not typed:
        return None
    (first, kind), (last, other) = typed[0], typed[-1]
    own, others = _numbers(kind), _numbers(other)
    is_bits = own.bits == others.bits and not others.signed and first.takes(name, others)
    if found := next((each for each in ([others] if is_bits else [own]) if last.takes(name, each)), None):
        return found
    shared = (
        TRUTH if own.boolean or others.boolean else others if first.takes(name, others) else shared_type([own, others])
    )
    hint = f"; to compare them on those that both take, give --type {name}={shared.name}"
    is_possible = all(each.takes(name, shared) for each in signatures)
    cause = f"{name} is {first.spelt(name)} but {last.spelt(name)}, so they take different inputs"
    raise OracleError(cause + hint * is_possible)


def narrowing_notes(signatures: Sequence[Signature], ranges: Mapping[str, IntType]) -> list[str]:
    """Tells of each parameter that takes more than is compared."""
    return [
        f"{name} is {each.spelt(name)}, but only its values in {ranges[name].name} are compared."
        for each in signatures
        for name, kind in each.parameters.items()
        if kind and kind.bits != ranges[name].bits
    ]


def function_text(signature: Signature, ranges: Mapping[str, IntType]) -> FunctionText:
    """The function, read with its declared types, or else with the first that hold the ranges and suit its body."""
    spec, function, errors = signature.spec, signature.function, []
    choices = [[kind] if kind else _holders(spec, ranges[name]) for name, kind in signature.parameters.items()]
    for kinds in islice(product(*choices), _MOST_TRIES):
        try:
            code = function.file.read(function.definition, [each.name for each in kinds])
        except SourceError as error:
            errors.append(error)
            continue
        types = dict(zip(signature.parameters, kinds, strict=True))
        environment = Environment(signature.title, spec, ranges, types, {}, list(types))
        return FunctionText(signature.title, environment, function.words, list(map(FreeName, types)), code=code)
    raise errors[0]


def _holders(spec: Spec, numbers: IntType) -> list[IntType]:
    if numbers.boolean:
        return [spec.truth_type]
    return list(dict.fromkeys(promote(spec, kind) for kind in plain_types(spec) if kind.contains(numbers)))


def with_declared_result(text: TypedText, own: Signature | None, other: Signature | None) -> TypedText:
    """The text with the reading that two declared results give it. Where one lacks a type, it has none yet."""
    if not (own and own.result and other and other.result):
        return text
    kind = own.result
    if kind.signed and is_signless(own.spec) and (other.result.bits, other.result.signed) == (kind.bits, False):
        return replace(text, readings=(Reading(kind.as_unsigned(), kind.bits, "signature"),))
    return replace(text, readings=(Reading(kind, kind.bits),))
