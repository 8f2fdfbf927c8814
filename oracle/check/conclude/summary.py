"""Putting a tally and its findings together as one run of a report."""

import re
import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from oracle.check.conclude.provenance import commits, executables, setup_digest
from oracle.check.conclude.trust import sealed
from oracle.check.group.similar import fold
from oracle.check.judge.tally import Tally
from oracle.check.model.features import Feature, Omission, Support
from oracle.check.model.results import Counts, Coverage, Finding, Part, Run
from oracle.check.model.scope import Scope
from oracle.check.model.skips import stops_among
from oracle.check.start.subject import Subject
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import found_lines
from oracle.generate.grid import space
from oracle.generate.sampling import by_kind
from oracle.spec import Spec, language_names
from oracle.spec.loading import is_path
from oracle.syntax.write import fill, writer
from oracle.values import FORMS, Question
from oracle.values.cases import base_name, outer_operator
from oracle.values.sexpr import decode
from oracle.values.text import plural


def in_order(counts: Counter[str]) -> dict[str, int]:
    return {name: count for name, count in sorted(counts.items()) if count}


def tallied(
    name: str,
    spec: Spec,
    reference: str,
    tally: Tally,
    findings: Iterable[Finding],
    support: Support,
    wanted: Sequence[Part] = (),
) -> Run:
    """The run that a tally makes. `reference` is how the table was named, and `wanted` what was to be judged."""
    lacks, judged, folded = support.omissions(), _judged(tally), fold(findings)
    stops = stops_among(folded)
    skipped = tally.skipped()
    excused = tally.skipped(lambda skip: bool(folded) if skip.is_unread else any(stop.causes(skip) for stop in stops))
    absent = {(lack.kind, lack.name) for lack in lacks if lack.kind != "uses"}
    parts = {key: Part(kind=key[0], name=key[1]) for key in (*absent, *skipped)}
    parts |= {(part.kind, part.name): part for part in wanted}
    for key in _declined(tally).intersection(parts).difference(judged, absent):
        parts[key] = replace(parts[key], reason="the implementation declined every case")
    for key, count in skipped.items():
        parts[key] = replace(parts[key], skipped=count, excused=excused[key])
    shapes = min(tally.variety().count(), tally.checked)
    spellings = {
        lack.name: _spelling(spec, lack)
        for lack in lacks
        if lack.kind in ("operator", "uses") and lack.name in spec.operators
    }
    return Run(
        implementation=name,
        spec=spec.name,
        parameters=spec.parameters,
        counts=Counts(planned=tally.planned, checked=tally.checked, shapes=shapes, **tally.verdicts),
        findings=folded,
        phases=in_order(tally.phases),
        forms=in_order(tally.forms),
        operators=in_order(tally.operators),
        lacks=tuple(lack.name for lack in lacks if lack.kind == "operator"),
        lacks_uses=tuple(sorted(str(lack) for lack in lacks if lack.kind == "uses")),
        spellings={op: text for op, text in sorted(spellings.items()) if text != op},
        parts=tuple(
            replace(part, judged=judged[key], lacking=key in absent and not judged[key])
            for key, part in sorted(parts.items())
        ),
        table=str(Path(reference).absolute()) if is_path(reference.partition("@")[0]) else "",
    )


def _spelling(spec: Spec, lack: Omission) -> str:
    """How the lacking operator is written. A sign has its operands, since `-` can be two operators."""
    row, forms = spec.operator(lack.name), [FORMS.get(feature.form) for feature in lack.features]
    if row.compound and lack.kind == "uses" and all(form and form.assigns for form in forms):
        return fill(spec.table.notation.compound, a="a", b="b", spelling=row.spelling)
    is_sign = spec.table.notation.style == "infix" and not re.match(r"\w", row.spelling)
    pattern = writer(spec).pattern_of(lack.name) if is_sign or spec.has_target(lack.name) else row.spelling
    text = fill(pattern, spelling=row.spelling, a="a", b="b", c="c", to="type")
    return lack.name if "{" in text or not text else text


def run_of(
    subject: Subject, tally: Tally, findings: Iterable[Finding], support: Support, wanted: Sequence[Part]
) -> Run:
    """The run of an implementation that was started here, with what was found out about it."""
    implementation = subject.implementation
    reference = subject.options.spec or implementation.manifest.spec
    run = replace(
        tallied(implementation.name, subject.spec, reference, tally, findings, support, wanted),
        variant=implementation.choice.variant,
        target=implementation.choice.target,
        emulator=subject.emulator,
        runner=shlex.join(implementation.runner) if implementation.origin and implementation.origin.runner else "",
        against=subject.options.against,
        statement=subject.options.statement,
        version=subject.version,
        parameters=_told_parameters(subject),
        found=(
            *found_lines(implementation),
            *_refusal_line(subject),
            *_literals_line(implementation),
            *_stream_line(subject),
        ),
        setup=setup_digest(subject),
        executables=executables(implementation),
        commits=commits(implementation),
        fingerprints=tally.variety().to_text() if subject.is_shard else "",
    )
    return sealed(run)


def _told_parameters(subject: Subject) -> dict[str, str]:
    """Those of the table. For an unfinished implementation, a default that nothing has shown is left out."""
    spec, is_small = subject.spec, subject.implementation.manifest.may_be_small
    return {key: choice for key, choice in spec.parameters.items() if key in spec.settings or not is_small}


def _refusal_line(subject: Subject) -> list[str]:
    return [f"it refused the better harness with: {subject.refusal}"] if subject.refusal else []


def _literals_line(implementation: Implementation) -> list[str]:
    """The `found` line for lacking literals, which are no operator, type or form."""
    names = implementation.lacks.literals
    return [f"it takes no literal of {', '.join(names)}, so only variables have those types"] if names else []


def _stream_line(subject: Subject) -> list[str]:
    is_slow = subject.has_stream is False
    return ["it cannot run the fast harness, so the runtime form gets fewer cases"] if is_slow else []


def wanted_parts(subject: Subject, first_questions: Iterable[Question]) -> list[Part]:
    """Each operator that has a case in the selection, and all that the user named."""
    ops = {outer_operator(each.case.expression) for each in first_questions if not FORMS[each.case.form].is_statement}
    forms = [form.name for form in subject.forms if subject.options.forms]
    named = {"operator": subject.ops, "type": subject.types, "form": forms}
    return [
        *(Part(kind="operator", name=op) for op in ops),
        *(Part(kind=kind, name=name, named=True) for kind, names in named.items() for name in names or ()),
    ]


def notes_on(subject: Subject, run: Run) -> Iterator[str]:
    """Notes on what the check left out, which the user would otherwise take for granted."""
    options, spec = subject.options, subject.spec
    yield from (f"it has no form {form}" for form in options.forms if FORMS[form] not in subject.forms)
    if options.exhaustive and not run.exhaustive:
        yield "nothing was covered completely: no operator has operands of up to 8 bits, or 16 with --op"
    yield from _unlisted_libraries(subject)
    if lost := sum(part.skipped - (part.excused or 0) for part in run.parts if part.kind == "form"):
        yield f"{lost:,} skipped cases are not accounted for by a finding; --keep DIR shows their batches"
    if unset := [key for key in spec.parameters if key not in spec.settings and _matters(subject, key)]:
        yield f"its answers do not tell {', '.join(unset)}, so the default is assumed; --set fixes a parameter"


def excuses(tally: Tally) -> Iterator[str]:
    """A note for each reason why differences are no findings."""
    for alike in by_kind(sorted(+tally.excused), lambda key: key[0]):
        reason, example = min(alike, key=lambda key: len(key[1]))
        count = plural(sum(tally.excused[key] for key in alike), "case")
        yield f"on {count} {reason}" + (f": {example}" if example else "")


def _unlisted_libraries(subject: Subject) -> list[str]:
    """A note on libraries that were not asked, where the manifest names an unknown one or the table is the user's."""
    spec, listed = subject.spec, set(subject.implementation.manifest.libraries)
    every = {row.library for row in spec.table.operators.values() if row.library and row.result != "unmodelled"}
    every |= {row.library for row in spec.table.types.values() if row.library}
    is_own = spec.family.isdisjoint(language_names())
    if subject.options.ops or not every - listed or not (is_own or listed - every):
        return []
    return [
        f"the manifest's `libraries` leaves out {', '.join(sorted(every - listed))}, so those operators were not asked"
    ]


def _matters(subject: Subject, key: str) -> bool:
    """Whether the parameter bears on some operator that is not lacking."""
    lacking, probes = subject.implementation.lacks.operators, subject.spec.table.parameters[key].probes
    return any(base_name(decode(probe).op) not in lacking for probe in probes)


def _judged(tally: Tally) -> Counter[tuple[str, str]]:
    judged = Counter({("form", form): count for form, count in tally.forms.items()})
    judged.update({("operator", op): count for op, count in tally.operators.items()})
    for signature, count in tally.answered.items():
        judged.update(dict.fromkeys(_narrower_parts(signature), count))
    return judged + tally.inside


def _declined(tally: Tally) -> set[tuple[str, str]]:
    wider = {part for form, op, _ in tally.declined for part in (("form", form), ("operator", base_name(op)))}
    return wider.union(*map(_narrower_parts, tally.declined))


def _narrower_parts(signature: Feature) -> set[tuple[str, str]]:
    """The parts that a signature judges besides its operator and form: its types, and a conversion to its target."""
    types = {("type", name) for name in signature.types}
    return {*types, ("operator", signature.op)} if signature.target else types


def exhaustive_coverage(scope: Scope, tally: Tally) -> tuple[Coverage, ...]:
    found = []
    for form in scope.exhaustive_forms:
        for operation in scope.exhaustive_operations(form):
            types = tuple(kind.name for kind in operation.operands)
            rows = tally.covered[form.name, operation.op, *types]
            found.append(Coverage(op=operation.op, types=types, form=form.name, rows=rows, of=int(space(operation))))
    return tuple(found)
