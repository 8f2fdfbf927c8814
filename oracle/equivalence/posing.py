"""Making a claim of the user's words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from oracle.equivalence.claims import Claim, require_accepted
from oracle.equivalence.environments import Environment, environment_of, range_of
from oracle.equivalence.flows import read
from oracle.equivalence.functions import FunctionText, SourceFunction, find_function
from oracle.equivalence.readings import asked_types
from oracle.equivalence.signatures import (
    Signature,
    function_text,
    narrowing_notes,
    range_by_signatures,
    signature_of,
    with_declared_result,
)
from oracle.equivalence.texts import UNKNOWN, TypedText
from oracle.errors import OracleError, located, way_out
from oracle.spec import Spec
from oracle.syntax.free_names import FreeName, free_names
from oracle.syntax.functions.source import Defines
from oracle.values import IntType
from oracle.values.text import excerpt, listed

USUAL_TYPE = "i32"
_PROBES = (1, 0, 2)


@dataclass(frozen=True, kw_only=True)
class Terms:
    """What the user says of a claim, beside its two sides.

    `type` is that of the variables that are not in `types`. `result` is the type as which both results are read, or
    has one for `left` or `right`. `defines` are macros. With `where_defined`, inputs at which the left side is
    undefined are left out.
    """

    assumptions: Sequence[str] = ()
    type: str = ""
    types: Mapping[str, str] = field(default_factory=dict)
    result: str | Mapping[str, str] | None = None
    defines: Defines = field(default_factory=dict)
    where_defined: bool = False


def pose(
    specs: Mapping[str, Spec], sides: Sequence[str | SourceFunction], terms: Terms, *, by_position: bool = False
) -> Claim:
    """The claim about two sides. With `by_position`, a function's parameters stand for an expression's variables so."""
    asked = asked_types(terms.result)
    texts, signatures, notes = typed_texts(specs, sides, terms, by_position=by_position)
    left, right = (with_declared_result(*each) for each in zip(texts, signatures, signatures[::-1], strict=False))
    return Claim(read(left, asked[0]), read(right, asked[1]), tuple(texts[2:]), asked, terms.where_defined, notes)


def typed_texts(
    specs: Mapping[str, Spec], given: Sequence[str | SourceFunction], terms: Terms, *, by_position: bool = False
) -> tuple[list[TypedText], list[Signature | None], tuple[str, ...]]:
    """The sides and then the assumptions, the signature of each side that is a function, and notes on reading them."""
    labels, first = list(specs)[: len(given)], next(iter(specs))
    signatures, names = list[Signature | None](), list[list[FreeName]]()
    for label, text in zip(labels, given, strict=True):
        with located(label):
            function = find_function(specs[label], text, terms.defines) if isinstance(text, str) else text
            is_paired = names and (signatures[0] or by_position)
            signature = function and signature_of(
                label, function, [each.name for each in names[0]] if is_paired else None
            )
            signatures.append(signature)
            names.append(
                list(map(FreeName, signature.parameters)) if signature else free_names(specs[label], str(text))
            )
    titles = [f"the assumption '{excerpt(text, 40)}'" for text in terms.assumptions]
    assumed = [_names(title, specs[first], text) for title, text in zip(titles, terms.assumptions, strict=True)]
    declared = list(filter(None, signatures))
    ordered = [*(map(FreeName, each.parameters) for each in declared), *names, *assumed]
    variables = list(dict.fromkeys(free.name for each in ordered for free in each))
    words, ranges = _ranges(specs, variables, declared, terms)
    texts: list[TypedText] = []
    for label, text, signature, own in zip(labels, given, signatures, names, strict=True):
        if signature:
            with located(label):
                texts.append(function_text(signature, ranges))
        else:
            # What holds a side's variables must not depend on the other side's, or on those of an assumption.
            environment = environment_of(label, specs[label], words, ranges, [each.name for each in own])
            texts.append(TypedText(label, environment, str(text), own))
            _require_valid(texts[-1], is_condition=False)
    if assumed:
        environment = _of_assumptions(texts[0], specs[first], words, [names[0], *assumed])
        for title, text, own in zip(titles, terms.assumptions, assumed, strict=True):
            texts.append(TypedText(title, environment, text, own))
            _require_valid(texts[-1], is_condition=True)
    untyped = [
        name
        for name in variables
        if not (terms.type or name in terms.types or any(each.parameters.get(name) for each in declared))
    ]
    guessed = (
        [f"Nothing declares the type of {listed(untyped)}, so {USUAL_TYPE} is taken; --type gives another."]
        if declared and untyped
        else []
    )
    notes = guessed + [note for each in texts if isinstance(each, FunctionText) for note in each.code.notes]
    return texts, signatures, tuple(dict.fromkeys([*narrowing_notes(declared, ranges), *notes]))


def _ranges(
    specs: Mapping[str, Spec], variables: Sequence[str], signatures: Sequence[Signature], terms: Terms
) -> tuple[dict[str, str], dict[str, IntType]]:
    """For each variable, the word for its type and the numbers that it stands for."""
    for name in terms.types:
        if name not in variables:
            raise OracleError(f"'{excerpt(name, 40)}' has a type, but is no free variable; {way_out(name, variables)}")
    usual, words, ranges = range_of(specs, terms.type or USUAL_TYPE), {}, {}
    for name in variables:
        word = terms.types.get(name, terms.type)
        asked = range_of(specs, word) if word else None
        ranges[name] = range_by_signatures(name, signatures, asked, is_own=name in terms.types) or usual
        words[name] = word if ranges[name] is asked else ranges[name].name
    return words, ranges


def _of_assumptions(
    left: TypedText, spec: Spec, words: Mapping[str, str], names: Sequence[Sequence[FreeName]]
) -> Environment:
    """The assumptions see the variables as the left side holds them."""
    own, needed = left.environment, [free.name for each in names for free in each]
    if not isinstance(left, FunctionText):
        return environment_of(own.label, spec, words, own.ranges, needed)
    others = environment_of(own.label, spec, words, own.ranges, [name for name in needed if name not in own.types])
    return replace(others, types={**others.types, **own.types})


def _names(title: str, spec: Spec, text: str) -> list[FreeName]:
    with located(title):
        return free_names(spec, text)


def _require_valid(text: TypedText, *, is_condition: bool) -> None:
    """Refuses a text that is rejected, or gets no answer for any of the simplest values."""
    ranges = text.environment.ranges
    runs = [text.run({name: kind.clamp(number) for name, kind in ranges.items()}) for number in _PROBES]
    require_accepted(text, runs[0])
    if all(run.shape.kind == UNKNOWN and (is_condition or not run.outcome) for run in runs):
        raise OracleError("\n  ".join([runs[0].shape.cause, *text.environment.remarks]))
    if is_condition and any(run.numbers for run in runs):
        spec, (reading, *more) = text.environment.spec, read(text).readings
        if more or not (spec.is_number(spec.truth_type) or reading.kind.boolean):
            raise OracleError(f"{text.title} must give one value, which is true or false")
