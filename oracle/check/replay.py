"""Asking saved findings again, each alone and unchanged."""

import shlex
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from oracle.check.findings import describe
from oracle.check.options import Options
from oracle.check.results import Report, Run
from oracle.check.saved import Saved, read_saved, seal
from oracle.check.subject import Bench, Subject, language_of, prepare
from oracle.check.summary import run_of
from oracle.check.tally import Tally
from oracle.check.workers import Workers
from oracle.drive.implementation import Implementation
from oracle.drive.loading import is_shipped, load
from oracle.errors import OracleError
from oracle.spec import load_spec

_TRIES_IF_UNSTEADY = 20


def replay(paths: Sequence[Path], on: Sequence[str] = (), spec: str = "") -> Report:
    """Without `on`, each finding goes to the implementation and parameters that it was found with."""
    found = [saved for path in paths for saved in read_saved(path)]
    if not found:
        raise OracleError(f"there is no finding in {', '.join(map(str, paths))}")
    jobs = [job for reference in on for each in load(reference) for job in _on(each, found, spec)] or _at_home(
        found, spec
    )
    with Workers(1) as workers:
        subjects = [prepare(Subject(each, language_of(each, how), how), workers.scratch) for each, how, _ in jobs]
        runs = [_run(Bench(subject, workers.scratch), job[2]) for subject, job in zip(subjects, jobs, strict=True)]
    return Report(format=1, runs=tuple(runs))


_Job = tuple[Implementation, Options, list[Saved]]


def _at_home(found: Sequence[Saved], spec: str) -> list[_Job]:
    groups = defaultdict(list)
    for saved in found:
        name = saved.implementation
        if not name:
            raise OracleError(f"{saved.id} names no implementation; give one with --on")
        if not is_shipped(name) and saved.seal != seal(name):
            raise OracleError(
                f"{saved.id} was not saved by this installation, so the command in it is not run; "
                f"if you trust it, add --on {shlex.quote(name)}"
            )
        groups[name, spec or saved.table or saved.spec, tuple(saved.parameters.items())].append(saved)
    return [
        (implementation, Options(spec=table, settings=dict(settings)), group)
        for (name, table, settings), group in groups.items()
        for implementation in load(name)
    ]


def _on(implementation: Implementation, found: Sequence[Saved], spec: str) -> list[_Job]:
    if not (own := implementation.manifest.spec):
        tables = dict.fromkeys(saved.table or saved.spec for saved in found)
        groups = {table: [saved for saved in found if (saved.table or saved.spec) == table] for table in tables}
        return [(implementation, Options(spec=spec or table), group) for table, group in groups.items()]
    language = load_spec(spec or own).table
    group = [saved for saved in found if saved.spec.partition("@")[0] in (language.name, language.extends)]
    if not group:
        raise OracleError(f"{implementation.name} implements {language.name}, and no finding is in that language")
    return [(implementation, Options(spec=spec), group)]


def _run(bench: Bench, group: Sequence[Saved]) -> Run:
    tally, findings, fixed, notes = Tally(), [], [], []
    for saved in group:
        question = bench.question(saved.to_case())
        if question is None:
            tally.verdicts["unsupported"] += 1
            notes.append(f"{saved.id} was not run: its form is not available here, or its result is not defined")
            continue
        answer = bench.adapter.confirm(question)
        for _ in range(_TRIES_IF_UNSTEADY if saved.repeatable == "sometimes" else 0):
            answer = answer if Tally().judge(bench.spec, question, answer) else bench.adapter.confirm(question)
        if failure := tally.judge(bench.spec, question, answer):
            reproducer = bench.adapter.reproducer(question)
            findings.append(
                describe(bench.spec, failure, id=saved.id, count=1, reproducer=reproducer, repeatable="always")
            )
        elif saved.repeatable in ("in-batch", "sometimes"):
            notes.append(f"{saved.id} passes now, but it never failed reliably alone: run the check again")
        elif answer.kind not in ("unsupported", "skipped"):
            fixed.append(f"{saved.id}: {saved.source or saved.case}")
    tally.phases["replay"] = tally.checked
    return run_of(bench, tally, findings, fixed=fixed, notes=notes)
