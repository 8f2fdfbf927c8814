"""From `--against` to the reference of each subject, and to a table where there is none."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from msgspec import structs

from oracle.check.model.options import Options
from oracle.check.start.preparing import prepare
from oracle.check.start.streaming import with_stream
from oracle.check.start.subject import Subject, language_of
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import with_rung
from oracle.drive.manifests.lookup import is_shipped, load
from oracle.errors import OracleError, located
from oracle.learn.learning import Progress
from oracle.learn.scripts import as_the_reference, lacks_a_sign, learn_script, manifest_keys
from oracle.spec import load_spec
from oracle.spec.document import as_document
from oracle.values.text import assignments


def with_table(
    implementations: Sequence[Implementation], options: Options, progress: Progress = lambda step: None
) -> tuple[list[Implementation], Options]:
    """What is to be checked, with options that give it a table. That is the reference's, or else learnt from it."""
    bare = [each for each in implementations if not each.manifest.spec]
    if not options.against or options.spec or not bare:
        return list(implementations), options
    if len(bare) < len(implementations):
        raise OracleError(f"{bare[0].name} has no table, so check it by itself with --against")
    reference = _named(bare[0], options)
    are_scripts = all(each.manifest.protocol == "script" for each in (*bare, reference))
    if not are_scripts and reference.manifest.spec:
        return bare, replace(options, spec=reference.manifest.spec)
    if not are_scripts:
        raise OracleError(f"{bare[0].name} needs --spec LANG; a table can be learnt only between two of script=COMMAND")
    with tempfile.TemporaryDirectory(prefix="intoracle-") as folder:
        scratch, timeout = Path(folder), options.timeout
        if reference.manifest.spec:
            scripts = (
                [as_the_reference(each, reference, scratch, timeout) for each in bare]
                if "print" in reference.manifest.values
                else bare
            )
            return scripts, replace(options, spec=reference.manifest.spec)
        with located("the reference"):
            found, learnt = learn_script(reference, scratch, timeout, options.jobs, progress)
        keys = as_document(manifest_keys(learnt))
        scripts = [with_rung(as_the_reference(each, found, scratch, timeout), keys) for each in bare]
        # Otherwise every operator would be blamed for its negative operands.
        has_signs = not any(lacks_a_sign(each, scratch, timeout) for each in scripts)
    return scripts, replace(options, learnt=(learnt.draft.for_comparing(has_signs=has_signs), with_rung(found, keys)))


def with_reference(subject: Subject, scratch: Path) -> Subject:
    """The prepared subject with its reference, and with only the forms that both have."""
    options, implementation = subject.options, subject.implementation
    if not options.against:
        return subject
    if subject.spec.table.machine:
        raise OracleError("--against is not for a machine, whose rules are each scored by the table")
    other = options.learnt[1] if options.learnt else _named(implementation, options)
    if (
        other.manifest.spec
        and not options.learnt
        and load_spec(other.manifest.spec).family.isdisjoint(subject.spec.family)
    ):
        raise OracleError(f"{implementation.name} and the reference {other.name} do not implement the same language")
    table = options.spec or other.manifest.spec or implementation.manifest.spec
    its_options = replace(options, against="", spec=table, forms=())
    with located("the reference"):
        reference = with_stream(prepare(Subject(other, language_of(other, its_options), its_options), scratch), scratch)
    ours, theirs = subject.spec.parameters, reference.spec.parameters
    if odd := [key for key in ours if theirs.get(key, ours[key]) != ours[key]]:
        own, its = (" ".join(assignments({key: each[key] for key in odd})) for each in (ours, theirs))
        raise OracleError(
            f"{implementation.name} has {own} and the reference {its}, so they rightly give other answers"
        )
    usable = {form.name for form in reference.scope().forms}
    if not (forms := tuple(filter(usable.__contains__, implementation.manifest.forms))):
        raise OracleError(f"{implementation.name} and the reference {other.name} have no form in common")
    if lost := [name for name in options.forms if name in implementation.manifest.forms and name not in forms]:
        raise OracleError(f"the reference {other.name} has no form {lost[0]}")
    implementation = replace(implementation, manifest=structs.replace(implementation.manifest, forms=forms))
    return replace(subject, implementation=implementation, reference=reference, nests=subject.nests and reference.nests)


def _named(implementation: Implementation, options: Options) -> Implementation:
    """The reference. A bare command is run as the implementation's own is, and so is a bare name beside a script."""
    text, origin = options.against, implementation.origin
    head, equals, _ = text.partition("=")
    is_adapter = is_shipped(head) and (equals or implementation.manifest.protocol != "script")
    with located("--against"):
        if not is_adapter and not head.lower().endswith((".yaml", ".yml")):
            if not origin or implementation.manifest.function:
                raise OracleError(f"'{text}' is not an adapter; name one, as in cc={text}")
            text = f"{origin.source}{origin.choice.suffix}={text}"
        runner = origin.runner if origin and text.startswith(origin.source) and "=" in text else ""
        found = load(text, runner, statement=options.statement)
    return next((each for each in found if each.choice.variant == implementation.choice.variant), found[0])
