"""Mistakes in a manifest that its model lets through."""

import re
import shlex

from oracle.drive.manifests.manifest import MOST_RESULT_CASES, Manifest
from oracle.errors import OracleError, located
from oracle.spec.document import Fields, place
from oracle.values.forms import PROGRAM, SIMPLEST, form_named
from oracle.values.sexpr import decode


def _validate_bytecode(document: Fields, manifest: Manifest) -> None:
    if manifest.protocol != "bytecode":
        if manifest.function or PROGRAM.name in manifest.forms:
            key = "function" if manifest.function else "forms"
            raise OracleError(f"{place(document, key)}: a function and the program form need protocol: bytecode")
        return
    if manifest.forms != (forms := (SIMPLEST.name, PROGRAM.name)):
        raise OracleError(f"{place(document, 'forms')}: the forms of bytecode are [{', '.join(forms)}]")
    for key in ("build", "files", "input", "reproducer"):
        if getattr(manifest, key):
            raise OracleError(f"{place(document, key)}: the bytecode protocol writes its own programs, and builds none")


def validate(document: Fields, manifest: Manifest) -> None:
    lacking = [*manifest.lacks.forms, *manifest.lacks.uses]
    for key, forms in {"forms": manifest.forms, "lacks": lacking, "form-flags": manifest.form_flags}.items():
        for form in forms:
            with located(place(document, key)):
                form_named(form)
    for proof in manifest.proofs:
        with located(place(document, "proofs")):
            decode(proof)
    for name, ladder in manifest.ladders.items():
        if not ladder.rungs or bool(ladder.trial) != bool(ladder.passes):
            raise OracleError(f"{place(document, 'ladders', name)}: a ladder needs rungs, and a trial needs `passes`")
    # A rung that gives bytes may get the batch of a manifest that was written for a better harness.
    is_too_large = manifest.budget.batch > MOST_RESULT_CASES and "byte" not in manifest.gives
    if manifest.protocol == "result" and (is_too_large or not manifest.files):
        raise OracleError(
            f"{place(document, 'protocol')}: result needs `files`, and a batch of at most {MOST_RESULT_CASES}"
        )
    if manifest.gives not in (("position", "digit"), ("position", "byte"), ("byte",)):
        raise OracleError(f"{place(document, 'gives')}: use [position, digit], [position, byte] or [byte]")
    if not manifest.forms or (manifest.protocol == "rows" and manifest.forms != (SIMPLEST.name,)):
        raise OracleError(f"{place(document, 'forms')}: name at least one form, and for rows only {SIMPLEST.name}")
    _validate_bytecode(document, manifest)
    if manifest.stream and (manifest.protocol != "lines" or not manifest.stream.files):
        raise OracleError(f"{place(document, 'stream')}: a stream needs `files` of its own, and protocol: lines")
    lines = {key: [getattr(manifest, key)] for key in ("command", "flags", "runner", "version", "run")}
    for key, texts in {
        **lines,
        "build": list(manifest.build),
        "more-flags": [manifest.more_flags],
        "form-flags": list(manifest.form_flags.values()),
    }.items():
        for text in texts:
            try:
                if not shlex.split(text) and key in ("run", "build"):
                    raise ValueError("it is empty")
            except ValueError as error:
                raise OracleError(f"{place(document, key)}: not a command line: {str(error).lower()}") from None
    passes = [manifest.reproducer.passes] if manifest.reproducer else []
    expressions = {"answer": [manifest.answer], "end": [manifest.end], "traps": [*manifest.traps], "reproducer": passes}
    expressions |= {"unlinked": [manifest.unlinked], "unassembled": [manifest.unassembled]}
    expressions["measures"] = [
        text for each in manifest.measures.values() for measure in each for text in measure.choices
    ]
    expressions["stream"] = [manifest.stream.answer] if manifest.stream else []
    expressions["ladders"] = [text for ladder in manifest.ladders.values() for text in (ladder.passes, *ladder.causes)]
    for key, texts in expressions.items():
        for text in texts:
            try:
                re.compile(text)
            except re.error as error:
                raise OracleError(f"{place(document, key)}: not a regular expression: {error}") from None
    if "value" not in re.compile(manifest.answer).groupindex:
        raise OracleError(f"{place(document, 'answer')}: the expression needs a group (?P<value>...)")
    if manifest.stream and re.compile(manifest.stream.answer).groups > 1:
        raise OracleError(f"{place(document, 'stream', 'answer')}: the expression may have one group, for the number")
