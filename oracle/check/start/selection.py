"""From what the user named and asked for to the subjects of a check."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from msgspec import structs

from oracle.check.model.known import KnownFile
from oracle.check.model.options import Options
from oracle.check.model.results import Skipped
from oracle.check.model.saved import corpus
from oracle.check.start.subject import Subject, conflicting_choice, language_of
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.lookup import is_installable, is_on_path, load
from oracle.errors import OracleError, located
from oracle.generate.catalogue import operator_names
from oracle.spec import Spec, load_spec
from oracle.spec.loading import spoken_as
from oracle.values.forms import FORMS, form_named


def select(
    implementations: Sequence[Implementation], options: Options, known: KnownFile, *, named: bool
) -> tuple[list[Subject], list[Skipped]]:
    """The subjects to check. One of which the options leave nothing is an error if `named`, and else is skipped."""
    forms = [form_named(name) for name in options.forms]
    if not named:
        _require_pinned(implementations, options, known)
    if options.spec and not named:
        tables = spoken_as(load_spec(options.spec))
        implementations = [each for each in implementations if spoken_as(load_spec(each.manifest.spec)) & tables]
        if not implementations:
            raise OracleError(f"no implementation of {options.spec} is installed; name one, such as pipe=COMMAND")
    pairs = [(_with_forms_of_rungs(each), language_of(each, options)) for each in _labelled(implementations)]
    specs = [_as_built(*pair) for pair in pairs]
    for key, choice in options.settings.items():
        if not any(key in spec.parameters for spec in specs):
            specs[0].with_settings({key: choice})
    ops = _resolve(specs, options.ops, _operators_or_instructions)
    types = _resolve(specs, options.types, _type_named)

    subjects, skipped = [], []
    for (implementation, spec), its_ops, its_types in zip(pairs, ops, types, strict=True):
        subject = Subject(implementation, spec, options, ops=its_ops, types=its_types)
        if reason := _nothing_left(subject):
            if named and not implementation.manifest.built_for and not implementation.choice.is_optional:
                raise OracleError(f"{implementation.name} {reason}")
            skipped.append(Skipped(implementation.name, reason))
            continue
        subjects.append(with_stored(subject, known))
    if named and skipped and not subjects:
        raise OracleError(f"{skipped[0].implementation} {skipped[0].reason}")
    for form in forms if subjects else ():
        if not any(form in subject.forms for subject in subjects):
            implementation = subjects[0].implementation
            raise OracleError(
                f"{implementation.name} has no form {form.name}; it has {', '.join(implementation.manifest.forms)}"
            )
    for words, names in ((options.ops, _operators_or_instructions), (options.types, _type_named)):
        _resolve([subject.spec for subject in subjects], words if subjects else (), names)
    return subjects, skipped


def _with_forms_of_rungs(implementation: Implementation) -> Implementation:
    """The implementation with each form that it may turn out to have. On its rungs, it has only theirs."""
    manifest = implementation.manifest
    added = [
        form for ladder in manifest.ladders.values() for rung in ladder.rungs.values() for form in rung.get("forms", ())
    ]
    forms = dict.fromkeys([*manifest.forms, *(str(form) for form in added if str(form) in FORMS)])
    return replace(implementation, manifest=structs.replace(manifest, forms=tuple(forms)))


def _as_built(implementation: Implementation, spec: Spec) -> Spec:
    """The table with the choices for which the programs are built, where the user has made none."""
    open_keys = spec.parameters.keys() - spec.settings
    choices = {key: choice for key, choice in implementation.manifest.built_for.items() if key in open_keys}
    return spec.with_settings(choices) if choices else spec


def with_stored(subject: Subject, known: KnownFile) -> Subject:
    """The subject with its part of the known file, and the stored cases that are asked first."""
    entries, pin = known.of(subject.implementation.label, subject.spec.name)
    for entry in entries:
        with located(f"the known entry {entry.id}"):
            entry.require_names(subject.spec.with_libraries(None))
    stored = [*(corpus(subject.spec) if subject.options.corpus else []), *(entry.witness for entry in entries)]
    return replace(subject, known=entries, pin=pin, cases=tuple(filter(subject.wants, dict.fromkeys(stored))))


def _require_pinned(installed: Sequence[Implementation], options: Options, known: KnownFile) -> None:
    """Refuses a check if a pinned implementation has left PATH, since its part would silently go with it."""
    wanted = [pin for pin in known.pins if not options.spec or pin.spec == load_spec(options.spec).name]
    for name in sorted({pin.implementation for pin in wanted} - {each.label for each in installed}):
        # A variant that this effort leaves out has not left PATH.
        if is_installable(name) and not is_on_path(load(name)[0]):
            raise OracleError(f"the known file pins {name}, which is not installed; name the implementations to check")


def _type_named(spec: Spec, word: str) -> Collection[str]:
    return [spec.type(word).name]


def _operators_or_instructions(spec: Spec, word: str) -> Collection[str]:
    machine = spec.table.machine
    return [word] if machine and word in machine.instructions else operator_names(spec, [word])


def _labelled(implementations: Sequence[Implementation]) -> list[Implementation]:
    """Each implementation once, and under a label of its own."""
    seen: Counter[str] = Counter()
    labelled = []
    for each in {each.name: each for each in implementations}.values():
        seen[each.label] += 1
        labelled.append(each if seen[each.label] == 1 else replace(each, label=f"{each.label}.{seen[each.label]}"))
    return labelled


def _resolve(
    specs: Sequence[Spec], words: Sequence[str], names: Callable[[Spec, str], Collection[str]]
) -> list[frozenset[str] | None]:
    """What the words mean in each language. Each must mean something in one at least."""
    found: list[set[str]] = [set() for _ in specs]
    for word in words:
        errors = []
        for spec, meanings in zip(specs, found, strict=True):
            try:
                meanings.update(names(spec, word))
            except OracleError as error:
                errors.append(error)
        if len(errors) == len(specs):
            raise errors[0]
    return [frozenset(meanings) if words else None for meanings in found]


def _nothing_left(subject: Subject) -> str:
    options, forms = subject.options, subject.implementation.manifest.forms
    if conflict := conflicting_choice(subject.implementation, options):
        return conflict
    if not subject.forms:
        return f"has no form {' or '.join(options.forms)}; it has {', '.join(forms)}"
    if subject.ops == frozenset():
        return f"has no operator {' or '.join(options.ops)}"
    return f"has no type {' or '.join(options.types)}" if subject.types == frozenset() else ""
