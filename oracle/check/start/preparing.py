"""Starting an implementation on easy cases, and finding out all that a check must know of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from oracle.check.start.controls import Controls
from oracle.check.start.discovery import with_expressions_surveyed, with_statements_surveyed
from oracle.check.start.easy import EasyCases
from oracle.check.start.isolating import builds_collide, out_of_the_way
from oracle.check.start.probing import probed
from oracle.check.start.sanity import is_plainly_right, require_a_right_answer, require_proofs
from oracle.check.start.subject import Subject, conflicting_choice, language_of
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.climbing import Discovery, adjusted, climbed
from oracle.drive.programs.measuring import Measures
from oracle.drive.protocols import open_adapter, require_room_for_types
from oracle.errors import BrokenImplementationError, OracleError, located
from oracle.generate.catalogue import first_operations, suits
from oracle.spec import Spec
from oracle.values import Question
from oracle.values.text import listed

# Their quotient is exact, so no rounding can keep an implementation from starting.
_FIRST_OPERANDS = ((6, 2, 3),)


def prepare(
    subject: Subject, scratch: Path, *, may_be_all_wrong: bool = False, tell: Callable[[str], None] = lambda step: None
) -> Subject:
    """The subject as it was found to be. Its table may come back as another one, where a rung names it.

    Each step that it takes to find out is told as it begins.
    """
    implementation, options, discovery = subject.implementation, subject.options, Discovery(tell)
    tell("whether it starts")
    adjust = partial(adjusted, timeout=options.timeout, keeps_files=bool(options.keep))
    _require_known_names(implementation, subject.spec.with_libraries(None))
    _require_installed(implementation)
    if implementation.manifest.discover:
        implementation = out_of_the_way(implementation, subject.spec, scratch, adjust)
    measures = Measures(scratch)
    start = partial(_started, subject, scratch, discovery, measures, may_be_all_wrong)
    subject = climbed(implementation, subject.spec, scratch, adjust, start, discovery)
    subject = replace(subject, faults=discovery.faults(subject.spec, scratch, subject.implementation))
    subject = replace(subject, refusal=_refusal(subject, discovery))
    implementation, manifest = subject.implementation, subject.implementation.manifest
    if manifest.discover and manifest.build and not implementation.takes_turns:
        collide = builds_collide(partial(open_adapter, implementation, subject.spec, scratch), _easy_questions(subject))
        subject = replace(subject, implementation=replace(implementation, takes_turns=collide))
    tell("its parameters")
    for key in subject.spec.table.parameters:
        if key not in subject.spec.settings:
            left = measures.choices(subject.implementation, subject.spec, key)
            subject = replace(subject, spec=probed(subject, key, left, scratch))
            require_room_for_types(subject.implementation, subject.spec)
    adapter = open_adapter(subject.implementation, subject.spec, scratch)
    subject = replace(subject, streams=adapter.streams, takes_sheets=adapter.takes_sheets())
    subject = replace(subject, version=implementation.version(scratch), emulator=implementation.emulator(scratch))
    tell("which statements it has")
    return with_statements_surveyed(subject, adapter)


def _refusal(subject: Subject, discovery: Discovery) -> str:
    """The implementation's own words on the first program that it refused of the last harness that it cannot run."""
    others = [step for step in discovery.failed if step.rung.manifest.files != subject.implementation.manifest.files]
    last = [step for step in others if step.rung.manifest.files == others[-1].rung.manifest.files]
    refused = [step.trial.last_words for step in last if not step.trial.ended_well and step.trial.last_words]
    return refused[0] if refused and not subject.faults else ""


def _require_known_names(implementation: Implementation, spec: Spec) -> None:
    lacks = implementation.manifest.lacks
    with located(f"{implementation.name}: lacks"):
        for name in (*lacks.types, *lacks.literals):
            spec.type(name)
        for op in (*lacks.operators, *(op for ops in lacks.uses.values() for op in ops)):
            spec.operator(op)


def _require_installed(implementation: Implementation) -> None:
    if missing := implementation.what_is_missing():
        advice = implementation.install_advice
        raise BrokenImplementationError(f"{implementation.name} is not installed: {missing}{advice}")
    if features := implementation.cpu_lacks():
        raise BrokenImplementationError(f"{implementation.name} needs a processor with {listed(features)}")


def _started(
    subject: Subject,
    scratch: Path,
    discovery: Discovery,
    measures: Measures,
    may_be_all_wrong: bool,
    implementation: Implementation,
) -> Subject:
    """The subject on those rungs, with its start-up time, and without the expressions that it lacks."""
    _require_installed(implementation)
    if conflict := conflicting_choice(implementation, subject.options):
        raise BrokenImplementationError(f"{implementation.name} {conflict}")
    is_same_table = implementation.manifest.spec == subject.implementation.manifest.spec
    spec = subject.spec if is_same_table else language_of(implementation, subject.options)
    require_room_for_types(implementation, spec)
    starting = open_adapter(implementation, spec, scratch)
    subject = replace(subject, implementation=implementation, spec=spec, nests=starting.nests)
    easy = _easy_questions(subject)
    controls = Controls(implementation, spec, scratch, easy[0], discovery)
    try:
        implementation = replace(implementation, start_seconds=starting.start(easy))
    except BrokenImplementationError:
        controls.note_failure()
        raise
    if implementation.manifest.controls and implementation.manifest.discover:
        controls.require_right(measures.tables(implementation, spec))
    adapter, first = open_adapter(implementation, spec, scratch), starting.first_answers
    if first and not may_be_all_wrong and not any(is_plainly_right(*pair) for pair in first):
        require_a_right_answer(implementation, adapter, easy)
    require_proofs(implementation, adapter)
    return with_expressions_surveyed(replace(subject, implementation=implementation), scratch, discovery.tell)


def _easy_questions(subject: Subject) -> list[Question]:
    """One for each operator, in the simplest form."""
    spec, form, easy = subject.spec, subject.offered[0], EasyCases(subject.scope())
    operations = (each for each in first_operations(spec) if suits(spec, each, form))
    cases = (easy.of_operation(each, form, _FIRST_OPERANDS) for each in operations)
    if not (questions := [question for each in cases for question in islice(each, 1)]):
        raise OracleError(f"{spec.name} has no operator to check in the {form.name} form")
    return questions
