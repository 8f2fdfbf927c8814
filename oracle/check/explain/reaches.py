"""Whether some mistakes, each within its reach, account for a failure."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check.model.bugs import Reach
from oracle.check.model.failures import Failure
from oracle.semantics.mistaken import LITERALS, VARIABLES, Mistaken, Slip, Slips
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import base_name, is_single

_MOST_FAMILIES = 4


class Sighting(NamedTuple):
    """A case in which a slip was made."""

    slip: Slip
    case: Case


def can_be_explained(failure: Failure) -> bool:
    """Hangs and declined cases are not cut down, and a machine's runner finds the causes of its programs."""
    return FORMS[failure.case.form].kind == "expression" and failure.observed.kind not in ("hang", "unsupported")


def slips_in(spec: Spec, reaches: Sequence[Reach], failure: Failure) -> Slips | None:
    """They must predict the answer, or else spoil a part of a failure that was cut down.

    Such a failure passes once that part is replaced by its right value, so it has no other cause.
    """
    case = failure.case
    if not can_be_explained(failure):
        return None
    if not (reaches := [reach for reach in reaches if holds_in(spec, reach, case)]):
        return None
    names = list(dict.fromkeys(reach.name for reach in reaches))
    mistaken = Mistaken(spec, case, names, lambda slip: any(covers(reach, slip) for reach in reaches))
    return mistaken.giving(failure.expected, failure.observed) or mistaken.in_a_part()


def holds_in(spec: Spec, reach: Reach, case: Case) -> bool:
    forms = reach.forms or (case.form,)
    if is_single(case):
        return case.form in forms and not reach.nested
    if case.form in forms:
        return True
    if {case.form, *forms} & set(spec.table.forms):
        return False
    # Types are worked out alike in every form. A mixed expression or a statement has parts of any plainer kind.
    mistake = spec.derived(vocabulary).get(reach.name)
    return bool(mistake and mistake.retypes) or FORMS[case.form].is_always_nested


def covers(reach: Reach, slip: Slip) -> bool:
    site = slip.site
    return reach.name == slip.mistake and (
        (not reach.operators or site.op in reach.operators)
        and (not reach.types or all(name in reach.types for name in site.types))
        and (not reach.operands or VARIABLES in reach.operands or not site.operands.isdisjoint(reach.operands))
    )


def reaches_of(spec: Spec, sightings: Iterable[Sighting]) -> tuple[Reach, ...]:
    """The narrowest that cover them all."""
    by_name: dict[str, list[Sighting]] = {name: [] for name in spec.derived(vocabulary)}
    for sighting in sightings:
        by_name[sighting.slip.mistake].append(sighting)
    return tuple(_reach(spec, name, found) for name, found in by_name.items() if found)


def _reach(spec: Spec, name: str, sightings: Sequence[Sighting]) -> Reach:
    forms = _in_order({each.case.form for each in sightings}, FORMS)
    if name == ORDINARY:
        return Reach(name=name, forms=forms)
    sites = {each.slip.site for each in sightings}
    operands = {kind for site in sites for kind in site.operands}
    by_operator = sorted({site.op for site in sites}, key=lambda op: (_place(base_name(op), spec.operators), op))
    return Reach(
        name=name,
        forms=forms,
        operators=tuple(by_operator),
        types=_in_order({name for site in sites for name in site.types}, spec.types),
        operands=(VARIABLES,) if VARIABLES in operands else tuple(sorted(operands - {LITERALS} or operands)),
        nested=not any(is_single(each.case) for each in sightings),
    )


def is_widespread(spec: Spec, reach: Reach, among: Sequence[Reach]) -> bool:
    """A mistake that is made in most families of operators, or with a whole form's types, is made in shared code."""
    families = {spec.function(op).family for op in reach.operators}
    return len(families) >= _MOST_FAMILIES or any(each.name == ORDINARY for each in among)


def loosened(spec: Spec, reaches: Sequence[Reach]) -> list[Reach]:
    """For those of one bug that have only what a check came across: any types, and if nested whole families."""
    return [
        _unlimited(reach) if is_widespread(spec, reach, reaches) else _with_siblings(spec, reach) for reach in reaches
    ]


def _unlimited(reach: Reach) -> Reach:
    return replace(reach, operators=(), types=())


def _with_siblings(spec: Spec, reach: Reach) -> Reach:
    families = {spec.function(op).family for op in reach.operators if reach.nested}
    kin = [op for op in spec.operators if spec.function(op).family in families and op not in reach.operators]
    return replace(reach, operators=(*reach.operators, *kin), types=())


def _in_order(names: Iterable[str], order: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(names, key=lambda name: (_place(name, order), name)))


def _place(name: str, order: Iterable[str]) -> int:
    return next((at for at, each in enumerate(order) if each == name), -1)
