"""Joining the reports of shards into the report that the whole check would have given."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from msgspec.structs import asdict, replace

from oracle.check.folding import fold, unfold
from oracle.check.results import Counts, Finding, Report, Run
from oracle.check.summary import NOTHING_JUDGED, in_order, lacking
from oracle.errors import OracleError


def merge(reports: Mapping[str, Report]) -> Report:
    """The reports by their files' names. With a shard missing, the result is marked as incomplete."""
    (first_name, first), runs = next(iter(reports.items())), defaultdict(list)
    for name, report in reports.items():
        if (report.seed, report.selection) != (first.seed, first.selection):
            mine, theirs = (f"--seed {each.seed} {each.selection}".strip() for each in (report, first))
            raise OracleError(f"{name} is of another check than {first_name}: {mine}, not {theirs}")
        if not (shard := re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", report.shard)):
            raise OracleError(f"{name}: '{report.shard}' is not a shard such as 1/4")
        for run in report.runs:
            runs[run.implementation, run.spec].append((name, int(shard[1]), int(shard[2]), run))
    merged = tuple(_merge_run(parts) for parts in runs.values())
    return replace(
        first,
        runs=merged,
        skipped=tuple(dict.fromkeys(each for report in reports.values() for each in report.skipped)),
        complete=all(_ran_to_its_end(report) for report in reports.values()) and not any(run.error for run in merged),
        shard="1/1",
    )


def _ran_to_its_end(report: Report) -> bool:
    """A shard that was left no work is no fault of the whole."""
    return report.complete or {run.error for run in report.runs} - {""} == {NOTHING_JUDGED}


def _merge_run(parts: Sequence[tuple[str, int, int, Run]]) -> Run:
    first_name, _, shards, first = parts[0]
    seen: dict[int, str] = {}
    for name, number, of, run in parts:
        if of != shards:
            raise OracleError(f"{name} is one of {of} shards, and {first_name} one of {shards}")
        if number in seen:
            raise OracleError(f"{name} and {seen[number]} are both shard {number}/{of} of {run.implementation}")
        if (run.version, run.parameters) != (first.version, first.parameters):
            raise OracleError(f"{name} and {first_name} differ in the version or parameters of {run.implementation}")
        seen[number] = name
    runs = [run for *_, run in parts]
    errors = [run.error for run in runs if run.error not in ("", NOTHING_JUDGED)]
    if len(seen) < shards:
        missing = [str(number) for number in range(1, min(shards, len(seen) + 10) + 1) if number not in seen]
        errors.append(f"{shards - len(seen)} of {shards} shards are missing: {', '.join(missing)}")
    counts = Counts(**_sum([asdict(run.counts) for run in runs]))
    operators = _sum([run.operators for run in runs])
    rows = _sum([{f"{each.form} {each.op} {each.types}": each.rows for each in run.exhaustive} for run in runs])
    return replace(
        first,
        counts=counts,
        findings=fold(_merge_findings([finding for run in runs for finding in unfold(run.findings)])),
        phases=_sum([run.phases for run in runs]),
        forms=_sum([run.forms for run in runs]),
        operators=operators,
        lacks=lacking((op for run in runs for op in run.lacks), operators),
        exhaustive=tuple(replace(e, rows=rows.get(f"{e.form} {e.op} {e.types}", 0)) for e in first.exhaustive),
        fixed=tuple(entry for entry in first.fixed if all(entry in run.fixed for run in runs)),
        notes=tuple(dict.fromkeys(note for run in runs for note in run.notes)),
        error="; ".join(dict.fromkeys(errors)) or ("" if counts.checked else NOTHING_JUDGED),
    )


def _sum(counts: Sequence[Mapping[str, int]]) -> dict[str, int]:
    return in_order(sum(map(Counter, counts), Counter[str]()))


def _merge_findings(findings: Sequence[Finding]) -> list[Finding]:
    groups = defaultdict(list)
    for finding in findings:
        groups[finding.id].append(finding)
    return [
        replace(
            min(group, key=lambda finding: finding.rank),
            count=sum(finding.count for finding in group),
            known=all(finding.known for finding in group),
        )
        for group in groups.values()
    ]
