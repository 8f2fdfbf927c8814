"""Starting an implementation on easy cases, and finding out all that a check must know of it."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from msgspec import structs

from oracle.check.model.lacking import lacks_case
from oracle.check.model.options import Options
from oracle.check.start.asking_forms import lacking_statements
from oracle.check.start.climbing import climbed
from oracle.check.start.isolating import builds_collide, out_of_the_way
from oracle.check.start.probing import probed
from oracle.check.start.sanity import is_plainly_right, require_a_right_answer, require_proofs
from oracle.check.start.subject import Subject, conflicting_choice, language_of
from oracle.check.start.surveying import discovered
from oracle.drive.batching.timed import TimedAdapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.protocols import open_adapter, require_room_for_types
from oracle.errors import BrokenImplementationError, OracleError, located
from oracle.generate.catalogue import case_of, first_operations, suits
from oracle.semantics import expected
from oracle.spec import Spec
from oracle.values import FORMS, Form, Question

_EASY_OPERANDS = (6, 2, 3)


def prepare(subject: Subject, scratch: Path, *, may_be_all_wrong: bool = False) -> Subject:
    """The table may come back as another one, where a rung names it."""
    spec, adjust = subject.spec, partial(_adjusted, subject.options)
    _require_known_names(subject.implementation, spec)
    _require_installed(subject.implementation)
    implementation = subject.implementation
    if implementation.manifest.discover:
        implementation = out_of_the_way(implementation, spec, scratch, adjust)
    implementation = climbed(
        implementation, spec, scratch, adjust, partial(_started, subject, scratch, may_be_all_wrong)
    )
    spec = _language(subject, implementation)
    if implementation.manifest.discover:
        lacks = discovered(implementation, spec, lambda each: open_adapter(each, spec, scratch))
        implementation = replace(implementation, lacks=lacks)
        if implementation.manifest.build and not implementation.takes_turns:
            opening = partial(open_adapter, implementation, spec, scratch)
            collide = builds_collide(opening, _easy_questions(implementation, spec))
            implementation = replace(implementation, takes_turns=collide)
    literal = replace(implementation, manifest=structs.replace(implementation.manifest, reinterpret=False))
    for key in spec.table.parameters:
        if key not in spec.settings:
            spec = probed(implementation, open_adapter(literal, spec, scratch), key, subject.ops)
            require_room_for_types(implementation, spec)
    adapter, version = open_adapter(implementation, spec, scratch), implementation.version(scratch)
    if absent := lacking_statements(implementation, spec, adapter, _forms_to_ask(subject, implementation)):
        lacks = implementation.lacks
        implementation = replace(implementation, lacks=structs.replace(lacks, forms=(*lacks.forms, *absent)))
    subject = replace(subject, nests=adapter.nests, streams=adapter.streams, takes_sheets=adapter.takes_sheets())
    return replace(subject, implementation=implementation, spec=spec, version=version)


def _forms_to_ask(subject: Subject, implementation: Implementation) -> list[Form]:
    return replace(subject, implementation=implementation).forms


def _adjusted(options: Options, implementation: Implementation) -> Implementation:
    implementation = replace(implementation, keeps_files=bool(options.keep), lacks=implementation.manifest.lacks)
    if not options.timeout:
        return implementation
    manifest, timeout = implementation.manifest, options.timeout
    for_builds = manifest.build_timeout * max(timeout / manifest.timeout, 1)
    manifest = structs.replace(manifest, timeout=timeout, build_timeout=for_builds)
    timed = implementation.in_process and partial(TimedAdapter, implementation.in_process, timeout)
    return replace(implementation, manifest=manifest, in_process=timed)


def _require_known_names(implementation: Implementation, spec: Spec) -> None:
    lacks = implementation.manifest.lacks
    with located(f"{implementation.name}: lacks"):
        for name in (*lacks.types, *lacks.literals):
            spec.type(name)
        for op in (*lacks.operators, *(op for ops in lacks.uses.values() for op in ops)):
            spec.operator(op)


def _require_installed(implementation: Implementation) -> None:
    if program := implementation.missing_program():
        raise BrokenImplementationError(f"{implementation.name} is not installed: '{program}' is not on PATH")


def _language(subject: Subject, implementation: Implementation) -> Spec:
    is_same = implementation.manifest.spec == subject.implementation.manifest.spec
    return subject.spec if is_same else language_of(implementation, subject.options)


def _started(subject: Subject, scratch: Path, may_be_all_wrong: bool, implementation: Implementation) -> Implementation:
    """With its start-up time, and the operators that it says it lacks."""
    _require_installed(implementation)
    if conflict := conflicting_choice(implementation, subject.options):
        raise BrokenImplementationError(f"{implementation.name} {conflict}")
    spec = _language(subject, implementation)
    require_room_for_types(implementation, spec)
    easy, starting = _easy_questions(implementation, spec), open_adapter(implementation, spec, scratch)
    implementation = replace(implementation, start_seconds=starting.start(easy))
    adapter, first = open_adapter(implementation, spec, scratch), starting.first_answers
    if first and not may_be_all_wrong and not any(is_plainly_right(*pair) for pair in first):
        require_a_right_answer(implementation, adapter, easy)
    require_proofs(implementation, adapter)
    operators = tuple(dict.fromkeys([*implementation.lacks.operators, *sorted(adapter.lacks(easy))]))
    return replace(implementation, lacks=structs.replace(implementation.lacks, operators=operators))


def _easy_questions(implementation: Implementation, spec: Spec) -> list[Question]:
    """One for each operator."""
    questions, form = [], FORMS[implementation.manifest.forms[0]]
    for first in first_operations(spec):
        numbers = [kind.clamp(number) for kind, number in zip(first.operands, _EASY_OPERANDS, strict=False)]
        case = case_of(first, numbers, form)
        is_askable = suits(spec, first, form) and not lacks_case(implementation.lacks, case)
        if is_askable and (outcome := expected(spec, case)).kind == "value":
            questions.append(Question(case, outcome))
    if not questions:
        raise OracleError(f"{spec.name} has no operator to check in the {form.name} form")
    return questions
