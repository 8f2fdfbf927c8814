"""Starting an implementation on easy cases, and finding out its parameters."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from msgspec import structs

from oracle.check.kinds import kind_of
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.drive.protocols import open_adapter
from oracle.drive.timed import TimedAdapter
from oracle.errors import BrokenImplementationError, OracleError
from oracle.generate.catalogue import Catalogue, case_of, suits
from oracle.semantics import expected
from oracle.spec import Spec
from oracle.values import FORMS, Case, Form, Outcome, Question
from oracle.values.cases import is_nested
from oracle.values.sexpr import probe_case

_EASY_OPERANDS = (6, 2, 3)


def prepare(subject: Subject, scratch: Path) -> Subject:
    implementation, spec = subject.implementation, subject.spec
    if subject.options.timeout:
        manifest, timeout = implementation.manifest, subject.options.timeout
        for_builds = manifest.build_timeout * max(timeout / manifest.timeout, 1)
        manifest = structs.replace(manifest, timeout=timeout, build_timeout=for_builds)
        timed = implementation.in_process and partial(TimedAdapter, implementation.in_process, timeout)
        implementation = replace(implementation, manifest=manifest, in_process=timed)
    if program := implementation.missing_program():
        raise BrokenImplementationError(f"{implementation.name} is not installed: '{program}' is not on PATH")
    form = subject.offered[0]
    adapter, easy = open_adapter(implementation, spec, scratch), _easy_questions(spec, form)
    if not easy:
        raise OracleError(f"{spec.name} has no operator to check in the {form.name} form")
    implementation = replace(implementation, start_seconds=adapter.start(easy[:3]))
    lacks = open_adapter(implementation, spec, scratch).lacks(easy)
    for key in spec.table.parameters:
        if key not in spec.settings:
            spec = _probe(open_adapter(implementation, spec, scratch), key, subject.offered, lacks)
    version = implementation.version(scratch)
    return replace(
        subject,
        implementation=implementation,
        spec=spec,
        version=version,
        lacks=lacks,
        nests=adapter.nests,
        streams=adapter.streams,
    )


def _easy_questions(spec: Spec, form: Form) -> list[Question]:
    """One for each operator."""
    questions = []
    for operations in Catalogue(spec).by_op.values():
        first = operations[0]
        numbers = [kind.clamp(number) for kind, number in zip(first.operands, _EASY_OPERANDS, strict=False)]
        case = case_of(first, numbers, form)
        if suits(spec, first, form) and (outcome := expected(spec, case)).kind == "value":
            questions.append(Question(case, outcome))
    return questions


def _probe(adapter: Adapter, key: str, forms: Sequence[Form], lacks: Collection[str]) -> Spec:
    """The choice that explains the most answers, so that one bug does not pass for a parameter.

    Where the answers tell nothing, the parameter stays unset.
    """
    spec = adapter.spec
    parameter = spec.table.parameters[key]
    cases = [probe_case(text, forms[0]) for text in parameter.probes]
    cases = [case for case in cases if FORMS[case.form] in forms and (adapter.nests or not is_nested(case.expression))]
    questions = [
        Question(case, kind_of(case.form).expected(spec, case)) for case in cases if case.expression.op not in lacks
    ]
    answers = adapter.answer(questions) if questions else []
    seen = [(q.case, got) for q, got in zip(questions, answers, strict=True) if got.kind in ("value", "trap")]
    if not seen:
        return spec
    choices = sorted(parameter.choices, key=lambda choice: choice != parameter.default)
    variants = [spec.with_settings({key: choice}) for choice in choices]
    scores = [_score(variant, seen) for variant in variants]
    return variants[scores.index(max(scores))] if len(set(scores)) > 1 else spec


def _score(spec: Spec, seen: Sequence[tuple[Case, Outcome]]) -> int:
    pairs = [(kind_of(case.form).expected(spec, case), got) for case, got in seen]
    return sum(
        want.kind == got.kind and [value.number for value in want.values] == [value.number for value in got.values]
        for want, got in pairs
    )
