"""Asking saved findings again, each alone and unchanged."""

import dataclasses
import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from oracle.check.conclude.coverage import concluded
from oracle.check.conclude.summary import run_of
from oracle.check.conclude.trust import trusted_implementation, trusted_reference, trusted_table
from oracle.check.group.faults import NO_LONGER_MET, fault_finding, fault_id
from oracle.check.group.findings import describe, with_reproducer
from oracle.check.judge.tally import Tally
from oracle.check.kinds import fails
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure
from oracle.check.model.features import Support
from oracle.check.model.options import Options
from oracle.check.model.results import Finding, Part, Report, Run, report_of
from oracle.check.model.saved import Saved, read_saved
from oracle.check.run import open_runner
from oracle.check.run.workers import Workers
from oracle.check.start.preparing import prepare
from oracle.check.start.references import with_reference, with_table
from oracle.check.start.subject import Subject, language_of
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.lookup import load
from oracle.errors import OracleError
from oracle.generate.sampling import by_kind
from oracle.learn.scripts import LEARNT
from oracle.spec import Spec, load_spec
from oracle.values import Outcome, Question
from oracle.values.cases import operators

_TRIES_IF_UNSTEADY = 20
_LEARNING_JOBS = 2


class _Job(NamedTuple):
    implementation: Implementation
    options: Options
    findings: list[Saved]


def replay(
    paths: Sequence[Path],
    on: Sequence[str] = (),
    spec: str = "",
    runner: str = "",
    against: str = "",
    statement: str = "",
) -> Report:
    """Asks the findings in those files again. Without `on`, each goes to its own implementation and parameters."""
    found = [saved for path in paths for saved in read_saved(path)]
    if not found:
        raise OracleError(f"there is no finding in {', '.join(map(str, paths))}")
    jobs: list[_Job] = []
    for alike in by_kind(found, lambda saved: trusted_reference(saved, against, statement)):
        its_against, its_statement = trusted_reference(alike[0], against, statement)
        given = Options(spec=spec, against=its_against, statement=its_statement, jobs=_LEARNING_JOBS)
        chosen = [each for reference in on for each in load(reference, runner, statement=its_statement)]
        jobs += [job for each in chosen for job in _on(each, alike, given)] or _at_home(alike, given, runner)
    placed = {id(saved) for job in jobs for saved in job.findings}
    strays = [
        _unjudged(each, "--on names no implementation of its language") for each in found if id(each) not in placed
    ]
    with Workers(1) as workers:
        subjects = [with_reference(prepare(_subject(job), workers.scratch), workers.scratch) for job in jobs]
        runs = [
            _run(subject, workers.scratch, job.findings, [] if at else strays)
            for at, (subject, job) in enumerate(zip(subjects, jobs, strict=True))
        ]
    return report_of(runs)


def _subject(job: _Job) -> Subject:
    """The job's subject, with the libraries that its findings use."""
    cases = [saved for saved in job.findings if saved.case]
    used = {op for saved in cases for op in operators(saved.witness.expression)}
    words = {word for saved in cases for word in re.findall(r"\w+", saved.case)}
    (implementation,), options = with_table([job.implementation], job.options)
    spec = language_of(implementation, options)
    return Subject(implementation, spec.with_libraries(spec.libraries, used, words), options)


def _table(saved: Saved, given: Options) -> str:
    """The table to load, or nothing where it is to be learnt from the reference again."""
    is_learnt = saved.against and not saved.table and saved.spec.startswith(LEARNT)
    return given.spec or ("" if is_learnt else trusted_table(saved))


def _at_home(found: Sequence[Saved], given: Options, runner: str) -> list[_Job]:
    groups = defaultdict(list)
    for saved in found:
        named = trusted_implementation(saved), runner or saved.runner
        groups[named, _table(saved, given), tuple(saved.parameters.items())].append(saved)
    return [
        _Job(implementation, dataclasses.replace(given, spec=table, settings=dict(settings)), group)
        for (named, table, settings), group in groups.items()
        for implementation in load(*named, statement=given.statement)
    ]


def _on(implementation: Implementation, found: Sequence[Saved], given: Options) -> list[_Job]:
    if not (own := implementation.manifest.spec):
        groups = defaultdict(list)
        for saved in found:
            groups[_table(saved, given)].append(saved)
        return [_Job(implementation, dataclasses.replace(given, spec=table), group) for table, group in groups.items()]
    language = load_spec(given.spec or own)
    if not (group := [saved for saved in found if saved.spec.partition("@")[0] in language.family]):
        raise OracleError(f"{implementation.name} implements {language.table.name}, and no finding is in that language")
    return [_Job(implementation, given, group)]


def _run(subject: Subject, scratch: Path, group: Sequence[Saved], strays: Sequence[Part]) -> Run:
    runner = open_runner(subject, scratch)
    tally, findings, fixed, notes, unjudged = Tally(), [], [], [], list(strays)
    for saved in group:
        if saved.is_of_harness and subject.implementation.manifest.discover:
            # Discovery has just been run again, so no stored program need be. The label may be another by now.
            met = [each for each in subject.faults if fault_id(subject, each)[-6:] == saved.id[-6:]]
            findings += [fault_finding(subject, each, scratch) for each in met]
            fixed += [] if met else [f"{saved.id}: {NO_LONGER_MET}"]
            tally.verdicts["disagreed" if met else "agreed"] += 1
            continue
        question = subject.question(saved.witness) if saved.case else None
        if question is None:
            tally.verdicts["unsupported"] += 1
            cause = "its operator or form is not available here, or its result is not defined"
            unjudged.append(_unjudged(saved, cause if saved.case else "only `check --known` can judge it"))
            continue
        question, answer = _answer(runner, question, _TRIES_IF_UNSTEADY if saved.repeatable == "sometimes" else 0)
        failure = tally.judge(subject.spec, question, answer)
        if failure or answer.kind == saved.observed == "unsupported":
            findings.append(_still_failing(subject.spec, runner.adapter, saved, Failure(*question, answer)))
        elif answer.kind == "undefined":
            unjudged.append(_unjudged(saved, "the reference gives no answer to it"))
        elif answer.kind in ("unsupported", "skipped"):
            unjudged.append(_unjudged(saved, "the implementation declines it"))
        elif saved.repeatable == "in-batch":
            unjudged.append(_unjudged(saved, "it failed only inside its batch, so run the check again"))
        elif saved.repeatable == "sometimes":
            notes.append(f"{saved.id} passes now, but it never failed reliably alone: run the check again")
        else:
            fixed.append(f"{saved.id}: {saved.source or saved.case}")
    tally.phases["replay"] = tally.checked
    return concluded(
        replace(run_of(subject, tally, findings, Support(), unjudged), fixed=tuple(fixed), notes=tuple(notes))
    )


def _still_failing(spec: Spec, adapter: Adapter, saved: Saved, failure: Failure) -> Finding:
    finding = describe(spec, failure, id=saved.id, cause=saved.id, count=1, repeatable="always")
    # What was found out about a bug holds only where it gives the same answer.
    about = saved.about if finding.observed == saved.observed else ""
    # Beside a cause a hint adds nothing. Of a declined case it would speak of values that were not asked.
    hint = "" if about or failure.observed.kind == "unsupported" else finding.hint
    return with_reproducer(adapter, failure, replace(finding, about=about, hint=hint))


def _answer(runner: Runner, question: Question, more_tries: int) -> tuple[Question, Outcome]:
    answered = runner.alone(question)
    for _ in range(more_tries):
        answered = answered if fails(runner.spec, *answered) else runner.alone(question)
    return answered


def _unjudged(saved: Saved, reason: str) -> Part:
    return Part(kind="finding", name=saved.id, named=True, reason=reason)
