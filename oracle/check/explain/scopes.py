"""The scopes of mistakes: where they were seen, and whether they account for a failure there."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check.model.causes import ScopedMistake
from oracle.check.model.failures import Failure
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.semantics.predictions import LITERALS, VARIABLES, Fault, FaultSet, Prediction
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import base_name, is_single

_MOST_FAMILIES = 4


class Occurrence(NamedTuple):
    """A case in which a fault was made."""

    fault: Fault
    case: Case


def can_be_explained(failure: Failure) -> bool:
    """Whether experiments apply. Hangs and declined cases are not cut down, and a machine has its own method."""
    return FORMS[failure.case.form].kind == "expression" and failure.observed.kind not in ("hang", "unsupported")


def faults_in(spec: Spec, scopes: Sequence[ScopedMistake], failure: Failure) -> FaultSet | None:
    """The faults within those scopes that predict the answer, or else spoil a part of a failure that was cut down.

    Such a failure passes once that part is replaced by its right value, so it has no other cause.
    """
    case = failure.case
    if not can_be_explained(failure):
        return None
    if not (scopes := [scope for scope in scopes if holds_in(spec, scope, case)]):
        return None
    names = list(dict.fromkeys(scope.name for scope in scopes))
    prediction = Prediction(spec, case, names, lambda fault: any(covers(scope, fault) for scope in scopes))
    return prediction.giving(failure.expected, failure.observed) or prediction.in_a_part()


def holds_in(spec: Spec, scope: ScopedMistake, case: Case) -> bool:
    """Whether the mistake can be made in a case of that form and depth."""
    forms = scope.forms or (case.form,)
    if is_single(case):
        return case.form in forms and not scope.nested
    if case.form in forms:
        return True
    if {case.form, *forms} & set(spec.table.forms):
        return False
    # Types are worked out alike in every form. A mixed expression or a statement has parts of any plainer kind.
    mistake = spec.derived(vocabulary).get(scope.name)
    return bool(mistake and mistake.retypes) or FORMS[case.form].is_always_nested


def covers(scope: ScopedMistake, fault: Fault) -> bool:
    site = fault.site
    return scope.name == fault.mistake and (
        (not scope.operators or site.op in scope.operators)
        and (not scope.types or all(name in scope.types for name in site.types))
        and (not scope.operands or VARIABLES in scope.operands or not site.operands.isdisjoint(scope.operands))
    )


def scopes_of(spec: Spec, occurrences: Iterable[Occurrence]) -> tuple[ScopedMistake, ...]:
    """The narrowest scopes that cover them all."""
    by_name: dict[str, list[Occurrence]] = {name: [] for name in spec.derived(vocabulary)}
    for occurrence in occurrences:
        by_name[occurrence.fault.mistake].append(occurrence)
    return tuple(_scope(spec, name, found) for name, found in by_name.items() if found)


def _scope(spec: Spec, name: str, occurrences: Sequence[Occurrence]) -> ScopedMistake:
    forms = _in_order({each.case.form for each in occurrences}, FORMS)
    if name == ORDINARY:
        return ScopedMistake(name=name, forms=forms)
    sites = {each.fault.site for each in occurrences}
    # Composed statements keep an operand in a variable, so there it hardly matters what computed it.
    is_kept = any(FORMS[form].recipe for form in forms)
    operands = set() if is_kept else {kind for site in sites for kind in site.operands}
    by_operator = sorted({site.op for site in sites}, key=lambda op: (_place(base_name(op), spec.operators), op))
    return ScopedMistake(
        name=name,
        forms=forms,
        operators=tuple(by_operator),
        types=_in_order({name for site in sites for name in site.types}, spec.types),
        operands=(VARIABLES,) if VARIABLES in operands else tuple(sorted(operands - {LITERALS} or operands)),
        nested=not any(is_single(each.case) for each in occurrences),
    )


def is_widespread(spec: Spec, scope: ScopedMistake, among: Sequence[ScopedMistake]) -> bool:
    """Whether the mistake is in shared code: in most families of operators, or with a whole form's types."""
    return is_most_families(spec, scope.operators) or any(each.name == ORDINARY for each in among)


def is_most_families(spec: Spec, operators: Iterable[str]) -> bool:
    return len({spec.function(op).family for op in operators}) >= _MOST_FAMILIES


def loosened(spec: Spec, scopes: Sequence[ScopedMistake]) -> list[ScopedMistake]:
    """One bug's scopes, widened past what a check came across: to any types, and if nested to whole families."""
    return [
        _unlimited(scope) if is_widespread(spec, scope, scopes) else _with_siblings(spec, scope) for scope in scopes
    ]


def _unlimited(scope: ScopedMistake) -> ScopedMistake:
    return replace(scope, operators=(), types=())


def _with_siblings(spec: Spec, scope: ScopedMistake) -> ScopedMistake:
    families = {spec.function(op).family for op in scope.operators if scope.nested}
    siblings = [op for op in spec.operators if spec.function(op).family in families and op not in scope.operators]
    return replace(scope, operators=(*scope.operators, *siblings), types=())


def _in_order(names: Iterable[str], order: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(names, key=lambda name: (_place(name, order), name)))


def _place(name: str, order: Iterable[str]) -> int:
    return next((at for at, each in enumerate(order) if each == name), -1)
