"""Holding a run to what its known file pins, and working out the pin that would accept it."""

from collections import defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from oracle.check.group.faults import NO_LONGER_MET, fault_id
from oracle.check.group.findings import describe
from oracle.check.model.failures import UNSUPPORTED, Failure, Key
from oracle.check.model.features import NESTED, Feature, Omission, Support, typed
from oracle.check.model.known import Answers, Pin
from oracle.check.model.results import Finding
from oracle.check.start.easy import EasyCases
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.generate.catalogue import Catalogue, topic_of
from oracle.spec import Spec
from oracle.values.cases import base_name

_ACCEPT = "if that is meant, --update-known accepts it"


def changes(subject: Subject, adapter: Adapter, support: Support) -> Iterator[Finding]:
    """A finding for each parameter that is now probed otherwise, and for each thing that is no longer answered."""
    if (pin := subject.pin) is None:
        return
    for key, choice in subject.spec.settings.items():
        if key not in subject.options.settings and pin.parameters.get(key, choice) != choice:
            finding = _without_a_case(subject, "parameter", key, f"the parameter {key} has changed")
            yield replace(finding, expected=f"{key}={pin.parameters[key]}", observed=f"{key}={choice}")
    pinned = _expanded(subject.spec, pin)
    # With a selection of types, an operator may just lack these in the form.
    forms = subject.implementation.manifest.forms
    comparable = {each for each in pinned if each.types or subject.types is None or each.form not in forms}
    for omission in _with_dropped_forms(subject, support, pinned).omissions(among=comparable):
        yield _missing(subject, adapter, omission)


def updated_pin(subject: Subject, support: Support) -> Pin:
    """The pin that accepts the run. What this check did not ask about stays as it is."""
    spec = subject.spec
    pinned = _expanded(spec, subject.pin) if subject.pin else set()
    answered = (pinned - _with_dropped_forms(subject, support, pinned).lacking) | support.present
    chosen = (subject.pin.parameters if subject.pin else {}) | spec.settings
    alike, sampled = defaultdict(list), {typed(each) for each in Catalogue(spec).operations if topic_of(spec, each)}
    for op, possible in spec.derived(_signatures).items():
        if had := [signature for signature in possible if signature in answered]:
            answers = Answers(
                operators=(),
                forms=_forms(answered, op),
                types=_in_order(spec, {name for signature in had for name in signature.types}),
                targets=_in_order(spec, {signature.target for signature in had}),
            )
            # A check asks only a sample of an extension's signatures, so the others would make a long list.
            unanswered = (each for each in possible if each in support.lacking or each not in sampled)
            left_out = [_text(each) for each in unanswered if each not in answered and _covers(answers, each)]
            alike[replace(answers, without=tuple(left_out))].append(op)
    return Pin(
        implementation=subject.implementation.label,
        spec=spec.name,
        parameters={key: chosen[key] for key in spec.parameters if key in chosen},
        answers=tuple(replace(answers, operators=tuple(ops)) for answers, ops in alike.items()),
        nested=_forms(answered, NESTED),
        faults=tuple(fault_id(subject, fault) for fault in subject.faults),
    )


def mended(subject: Subject) -> list[str]:
    """The pinned faults that its harness no longer meets."""
    met = {fault_id(subject, fault) for fault in subject.faults}
    pinned = subject.pin.faults if subject.pin and subject.implementation.manifest.discover else ()
    return [f"{id}: {NO_LONGER_MET}" for id in pinned if id not in met]


def _with_dropped_forms(subject: Subject, support: Support, pinned: set[Feature]) -> Support:
    """The support without the forms that the adapter no longer has, which are never asked and so never declined."""
    had, wanted = ("", *subject.implementation.manifest.forms), subject.options.forms
    dropped = [each for each in pinned if each.form not in had and (not wanted or each.form in wanted)]
    return support.without([*dropped, *(Feature(each.form) for each in dropped)])


def _signatures(spec: Spec) -> dict[str, list[Feature]]:
    return {op: [typed(each) for each in operations] for op, operations in Catalogue(spec).by_op.items()}


def _expanded(spec: Spec, pin: Pin) -> set[Feature]:
    found = {Feature(form, NESTED) for form in pin.nested}
    for answers in pin.answers:
        without = set(answers.without)
        for op in answers.operators:
            possible = spec.derived(_signatures).get(op, [])
            found.update(each for each in possible if _covers(answers, each) and _text(each) not in without)
            found.update(Feature(form, op) for form in answers.forms)
    return found


def _covers(answers: Answers, signature: Feature) -> bool:
    return all(name in answers.types for name in signature.types) and signature.target in ("", *answers.targets)


def _text(signature: Feature) -> str:
    return " ".join(signature.types) + (f" to {signature.target}" if signature.target else "")


def _forms(answered: set[Feature], op: str) -> tuple[str, ...]:
    return tuple(sorted(each.form for each in answered if each.form and each.op == op))


def _in_order(spec: Spec, names: set[str]) -> tuple[str, ...]:
    return tuple(name for name in spec.types if name in names)


def _missing(subject: Subject, adapter: Adapter, omission: Omission) -> Finding:
    symptom, lost = f"it no longer answers {omission}", set(omission.features)
    finding = _without_a_case(subject, omission.kind, omission.name, symptom)
    # The plainest types are the first in the catalogue.
    in_order = (each for possible in subject.spec.derived(_signatures).values() for each in possible if each in lost)
    if not (plainest := next(in_order, None)) or not (easy := EasyCases(subject.scope()).of(plainest)):
        return finding
    (question,) = easy
    failure, reproducer = Failure(*question, UNSUPPORTED), adapter.reproducer(question)
    shown = describe(subject.spec, failure, id=finding.id, count=0, reproducer=reproducer, repeatable="always")
    return replace(shown, symptom=symptom, rule=finding.rule, hint=finding.hint, families=())


def _without_a_case(subject: Subject, kind: str, name: str, symptom: str) -> Finding:
    return Finding(
        id=Key("", name, "changed", kind).identify(subject.implementation.label, subject.spec),
        op=base_name(name),
        form="",
        source="",
        operands=(),
        expected="an answer",
        observed="unsupported",
        rule="the known file pins the parameters, and what was answered",
        hint=_ACCEPT,
        count=0,
        reproducer="",
        symptom=symptom,
        repeatable="always",
    )
