"""Joining the reports of shards into the report that the whole check would have given."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from msgspec.structs import asdict, replace

from oracle.check.conclude.coverage import concluded, joined, miscount
from oracle.check.conclude.summary import in_order
from oracle.check.group.similar import fold, plain_id
from oracle.check.model.results import Counts, Finding, Report, Run, unfold
from oracle.check.model.scores import widened
from oracle.check.model.variety import Variety, read_variety
from oracle.errors import OracleError
from oracle.generate.sampling import by_kind


class _Shard(NamedTuple):
    file: str
    number: int
    of: int
    run: Run


def merge(reports: Mapping[str, Report]) -> Report:
    """One report from those of the shards, by their files' names. With a shard missing, it is marked as incomplete."""
    (first_name, first), runs = next(iter(reports.items())), defaultdict(list)
    for name, report in reports.items():
        if report.release != first.release:
            mine, theirs = report.release, first.release
            raise OracleError(f"{name} is of another release of intoracle than {first_name}: {mine}, not {theirs}")
        if (report.seed, report.selection) != (first.seed, first.selection):
            mine, theirs = (f"--seed {each.seed} {each.selection}".strip() for each in (report, first))
            raise OracleError(f"{name} is of another check than {first_name}: {mine}, not {theirs}")
        shard = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", report.shard)
        if not shard or not 1 <= int(shard[1]) <= int(shard[2]):
            raise OracleError(f"{name}: '{report.shard}' is not a shard such as 1/4")
        for run in report.runs:
            if fault := miscount(run):
                raise OracleError(f"{name}: the counts of {run.implementation} do not add up: {fault}")
            runs[run.implementation, run.spec].append(_Shard(name, int(shard[1]), int(shard[2]), run))
    merged = tuple(_merge_run(shards) for shards in runs.values())
    return replace(
        first,
        runs=merged,
        skipped=tuple(dict.fromkeys(each for report in reports.values() for each in report.skipped)),
        complete=all(_ran_to_its_end(report) for report in reports.values()) and not any(run.error for run in merged),
        shard="1/1",
    )


def _ran_to_its_end(report: Report) -> bool:
    """Whether it was not broken off. A gap in a shard is no fault of the whole, if another shard fills it."""
    return report.complete or (any(run.error for run in report.runs) and not any(run.broke_off for run in report.runs))


def _require_one_check(shards: Sequence[_Shard]) -> None:
    for first, other in combinations(shards, 2):
        name, both = first.run.implementation, f"{other.file} and {first.file}"
        if other.of != first.of:
            raise OracleError(f"{other.file} is one of {other.of} shards, and {first.file} one of {first.of}")
        if other.number == first.number:
            raise OracleError(f"{both} are both shard {other.number}/{other.of} of {name}")
        mine, theirs = set(other.run.commits), set(first.run.commits)
        # One job may have no git, or run outside CI.
        if not (mine <= theirs or theirs <= mine):
            told = " and ".join(min(each)[:12] for each in (mine - theirs, theirs - mine))
            cause = f"{both} were made at different commits, {told}, so one is stale"
            raise OracleError("; ".join([cause, *_different_executables([first, other])]))
        if (other.run.version, other.run.parameters) != (first.run.version, first.run.parameters):
            raise OracleError(f"{both} differ in the version or parameters of {name}")
        if other.run.against != first.run.against:
            raise OracleError(f"{both} hold {name} to different references")
        if other.run.setup != first.run.setup:
            raise OracleError(f"{both} are of different checks: the table, manifest or known file of {name} differs")


def _different_executables(shards: Sequence[_Shard]) -> list[str]:
    """A note if the programs differ. That is no error: two builds of one commit need not be the same bytes."""
    names = {name for shard in shards for name in shard.run.executables}
    differing = sorted(name for name in names if len({shard.run.executables.get(name) for shard in shards}) > 1)
    commits = {shard.run.commits for shard in shards}
    is_vouched = len(commits) == 1 and commits != {()}
    remark = "all record the same commit" if is_vouched else "unless each job built the same source, a shard is stale"
    return [f"the executables differ between the shards ({', '.join(differing)}); {remark}"] if differing else []


def _merge_run(shards: Sequence[_Shard]) -> Run:
    _require_one_check(shards)
    shards = sorted(shards, key=lambda shard: shard.number)
    runs, seen, of = [shard.run for shard in shards], {shard.number for shard in shards}, shards[0].of
    first, errors = runs[0], [run.error for run in runs if run.broke_off]
    if len(seen) < of:
        missing = [str(number) for number in range(1, min(of, len(seen) + 10) + 1) if number not in seen]
        errors.append(f"{of - len(seen)} of {of} shards are missing: {', '.join(missing)}")
    counts = Counts(**_sum([asdict(run.counts) for run in runs]))
    if of > 1:
        counts = replace(counts, shapes=min(_variety(shards).count(), counts.checked))
    operators = _sum([run.operators for run in runs])
    rows = _sum([{f"{each.form} {each.op} {each.types}": each.rows for each in run.exhaustive} for run in runs])
    merged = replace(
        first,
        counts=counts,
        in_time=_in_time(runs),
        findings=fold(_merge_findings([finding for run in runs for finding in unfold(run.findings)])),
        phases=_sum([run.phases for run in runs]),
        forms=_sum([run.forms for run in runs]),
        operators=operators,
        lacks=tuple(sorted({op for run in runs for op in run.lacks if not operators.get(op)})),
        lacks_uses=tuple(sorted({use for run in runs for use in run.lacks_uses})),
        spellings=dict(sorted(each for run in runs for each in run.spellings.items())),
        parts=joined(part for run in runs for part in run.parts),
        gaps=(),
        fingerprints="",
        scorecard=tuple(score for run in runs for score in run.scorecard),
        exhaustive=tuple(replace(e, rows=rows.get(f"{e.form} {e.op} {e.types}", 0)) for e in first.exhaustive),
        fixed=tuple(entry for entry in first.fixed if all(entry in run.fixed for run in runs)),
        notes=tuple(dict.fromkeys(note for run in runs for note in [*run.notes, *_different_executables(shards)])),
        error="; ".join(dict.fromkeys(errors)),
    )
    return concluded(merged)


def _in_time(runs: Sequence[Run]) -> int | None:
    """The cases that were judged in time. A shard that ran to its end counts with all its cases."""
    if all(run.in_time is None for run in runs):
        return None
    return sum(run.counts.checked if run.in_time is None else run.in_time for run in runs)


def _variety(shards: Sequence[_Shard]) -> Variety:
    """The shapes of all shards. They have some in common, so their counts do not add up."""
    whole = Variety()
    for shard in shards:
        try:
            whole.add(read_variety(shard.run.fingerprints))
        except ValueError:
            raise OracleError(f"{shard.file}: the fingerprints of {shard.run.implementation} are damaged") from None
    return whole


def _sum(counts: Sequence[Mapping[str, int]]) -> dict[str, int]:
    return in_order(sum(map(Counter, counts), Counter[str]()))


def _with_common_causes(findings: Sequence[Finding]) -> list[Finding]:
    """The findings, with one name for the causes of different shards that shrank to the same case."""
    findings = sorted(findings, key=lambda finding: (not finding.cause, finding.rank, finding.cause))
    first = {finding.cause: finding for finding in reversed(findings)}
    common = {cause: cause for cause in first}
    for twins in by_kind(findings, lambda finding: (finding.known, finding.form, finding.case or finding.id)):
        joined = {common[each.cause] for each in twins if each.cause}
        kept = min(joined, key=lambda cause: (first[cause].rank, cause), default="")
        common = {cause: kept if now in joined else now for cause, now in common.items()}
    # The shard that met a cause most often knows best where it shows.
    commonest = (max(alike, key=lambda each: each.count) for alike in by_kind(findings, lambda each: each.cause))
    words = {finding.cause: finding.about for finding in commonest}
    return [
        replace(each, id=plain_id(each), cause=common[each.cause], about=words[common[each.cause]]) for each in findings
    ]


def _merge_findings(findings: Sequence[Finding]) -> list[Finding]:
    groups = defaultdict(list)
    for finding in _with_common_causes(findings):
        groups[plain_id(finding), finding.cause].append(finding)
    return [
        replace(
            simplest := min(group, key=lambda finding: finding.rank),
            breaks=widened(simplest.breaks, (rule for finding in group for rule in finding.breaks)),
            count=sum(finding.count for finding in group),
            known=all(finding.known for finding in group),
        )
        for group in groups.values()
    ]
