"""Comparing all functions of two files that are named alike."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from oracle.compare.inquiries import Verdict
from oracle.equivalence.deciding import settle
from oracle.equivalence.functions import SourceFunction, open_source
from oracle.equivalence.posing import Terms, pose
from oracle.equivalence.results import Equivalence
from oracle.errors import OracleError, located, way_out
from oracle.spec import Spec
from oracle.syntax.free_names import free_names
from oracle.values.text import excerpt

if TYPE_CHECKING:
    from oracle.syntax.functions.files import SourceFile


class Pair(NamedTuple):
    """Two functions, with the `result` of comparing them, or else the `error` that prevented it."""

    names: tuple[str, str]
    result: Equivalence | None
    error: str = ""

    @property
    def verdict(self) -> Verdict | Literal["not compared"]:
        return "not compared" if self.result is None else self.result.verdict


class Pairs(NamedTuple):
    """The pairs of two files. `alone` has, for each, the functions without a partner.

    `missing` are those of the first that could have been compared, and that no function with a partner calls.
    """

    labels: tuple[str, ...]
    pairs: list[Pair]
    alone: tuple[list[str], list[str]]
    missing: list[str]

    @property
    def verdict(self) -> Literal["proved", "differs", "incomplete"]:
        verdicts = {each.verdict for each in self.pairs}
        if "differs" in verdicts:
            return "differs"
        return "proved" if verdicts == {"proved"} and not self.missing else "incomplete"


def decide_all(specs: Mapping[str, Spec], paths: Sequence[str], terms: Terms, timeout: float, seed: int) -> Pairs:
    """The solver gets `timeout` seconds for each pair."""
    files = []
    for (label, spec), path in zip(specs.items(), paths, strict=True):
        with located(label):
            files.append(open_source(spec, path, terms.defines))
            files[-1].require_all_seen()
    lefts, rights = map(_by_name, files)
    partners = [pair for name, own in lefts.items() for pair in _partners(own, rights.get(name, []))]
    if not partners:
        raise OracleError(f"no function of {paths[0]} is named like one of {paths[1]}, so there is nothing to prove")
    names = {name for left, _ in partners for name in _parameters(left)}
    spec = files[0].spec
    for name in [*terms.types, *(free.name for text in terms.assumptions for free in free_names(spec, text))]:
        if name not in names:
            raise OracleError(
                f"'{excerpt(name, 40)}' is a parameter of no function in {paths[0]}; {way_out(name, names)}"
            )
    pairs = [_decided(specs, pair, terms, timeout, seed) for pair in partners]
    first, second = (
        [each for own in groups.values() for each in own if all(pair[side] is not each for pair in partners)]
        for side, groups in enumerate((lefts, rights))
    )
    called = files[0].called_by(left.definition for left, _ in partners)
    missing = [_title(each) for each in first if each.definition.name not in called and _is_readable(each)]
    return Pairs(tuple(specs), pairs, (list(map(_title, first)), list(map(_title, second))), missing)


def _is_readable(function: SourceFunction) -> bool:
    """Whether it is about integers alone. One without parameters is a program's `main`, or a constant."""
    with suppress(OracleError):
        parameters, usual = function.file.signature(function.definition)[0], function.file.spec.default_type.name
        return bool(parameters and function.file.read(function.definition, [each.type or usual for each in parameters]))
    return False


def _by_name(file: "SourceFile") -> dict[str, list[SourceFunction]]:
    """Its functions, by their names without the case and the underscores in which conventions differ."""
    found, seen = defaultdict(list), set()
    for each in file.functions:
        if each.code not in seen:
            seen.add(each.code)
            words = f"{file.source.name}:{file.spelt(each)}"
            found[re.sub(r"[_$#]", "", each.name).lower()].append(SourceFunction(file, each, words))
    return found


def _title(function: SourceFunction) -> str:
    is_overloaded = sum(each.name == function.definition.name for each in function.file.functions) > 1
    return function.file.spelt(function.definition) if is_overloaded else function.definition.name


def _partners(
    lefts: list[SourceFunction], rights: list[SourceFunction]
) -> Iterator[tuple[SourceFunction, SourceFunction]]:
    """The same name comes first. Among overloads, those with the same widths, or else each with each."""
    pairs = [(left, right) for left in lefts for right in rights]
    exact = [(left, right) for left, right in pairs if left.definition.name == right.definition.name]
    named = {each.definition.name for each, _ in exact}
    pairs = exact + [pair for pair in pairs if named.isdisjoint(each.definition.name for each in pair)]
    alike = [(left, right) for left, right in pairs if _widths(left) == _widths(right)]
    counted = [(left, right) for left, right in pairs if len(_widths(left)) == len(_widths(right))]
    yield from alike or counted or pairs


def _widths(function: SourceFunction) -> list[int | None]:
    with suppress(OracleError):
        kinds = [function.file.spec.types.get(each.type) for each in function.file.signature(function.definition)[0]]
        return [kind.bits if kind else None for kind in kinds]
    return [-1]


def _parameters(function: SourceFunction) -> set[str]:
    with suppress(OracleError):
        return {each.name for each in function.file.signature(function.definition)[0]}
    return set()


def _decided(
    specs: Mapping[str, Spec], pair: tuple[SourceFunction, SourceFunction], terms: Terms, timeout: float, seed: int
) -> Pair:
    """A type or an assumption holds for the functions that have the parameters which it names."""
    own, names = _parameters(pair[0]), (_title(pair[0]), _title(pair[1]))
    spec = pair[0].file.spec
    assumptions = [text for text in terms.assumptions if all(free.name in own for free in free_names(spec, text))]
    terms = replace(
        terms, assumptions=assumptions, types={name: word for name, word in terms.types.items() if name in own}
    )
    try:
        return Pair(names, settle(pose(specs, pair, terms), timeout, seed))
    except OracleError as error:
        return Pair(names, None, str(error))
