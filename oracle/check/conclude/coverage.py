"""The one rule for coverage: what was asked for and not judged is never a pass.

It reads only a run's own figures, so it serves a check, a replay, a file of rows and merged shards alike.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from msgspec.structs import asdict, replace

from oracle.check.model.features import named
from oracle.check.model.results import NOTHING_JUDGED, Gap, Part, Run, unfold
from oracle.check.model.scores import scored
from oracle.check.model.skips import stops_among
from oracle.semantics.machines.symptoms import STRAY_OUTPUT

_FEWEST_IN_TIME = 100
_MOST_SKIPPED = 2 / 3
_MOSTLY_SKIPPED = "most cases were skipped, as batches of them got no answer"
_MOST_TOLD = 6


def concluded(run: Run, *, is_shard: bool = False) -> Run:
    """The run with its gaps, an error that tells them, and its scores. What other shards judge is left to `merge`."""
    if run.error:
        return scored(run)
    gaps = tuple(_gaps(run, is_shard))
    return scored(replace(run, gaps=gaps, error=_told(gaps)))


def miscount(run: Run) -> str:
    """Which of the run's sums is wrong, or nothing."""
    counts, findings = run.counts, unfold(run.bugs)
    tables = {"phases": run.phases, "forms": run.forms, "operators": run.operators}
    numbers = [*asdict(counts).values(), *(each.count for each in findings)]
    if min(numbers + [count for table in tables.values() for count in table.values()]) < 0:
        return "one is negative"
    sums = {"agreed and disagreed": counts.agreed + counts.disagreed}
    sums |= {f"the {key}": sum(table.values()) for key, table in tables.items() if table}
    for what, total in sums.items():
        if total != counts.checked:
            return f"{counts.checked:,} cases were checked, but {what} make {total:,}"
    ended = counts.checked + counts.undefined + counts.unsupported + counts.skipped
    if counts.planned and ended != counts.planned:
        return f"{counts.planned:,} cases were planned, but {ended:,} are accounted for"
    wrong = sum(each.count for each in findings if each.observed != "unsupported")
    return f"{counts.disagreed:,} cases disagreed, but the findings have {wrong:,}" if wrong != counts.disagreed else ""


def joined(parts: Iterable[Part]) -> tuple[Part, ...]:
    """The parts of several shards as those of one run."""
    alike = defaultdict(list)
    for part in parts:
        alike[part.kind, part.name].append(part)
    return tuple(_sum(each) for _, each in sorted(alike.items()))


def _sum(parts: list[Part]) -> Part:
    judged, excused = sum(part.judged for part in parts), [part.excused for part in parts if part.excused is not None]
    return replace(
        parts[0],
        named=any(part.named for part in parts),
        judged=judged,
        skipped=sum(part.skipped for part in parts),
        excused=sum(excused) if excused else None,
        lacking=not judged and any(part.lacking for part in parts),
        reason="" if judged else max(part.reason for part in parts),
    )


def _gaps(run: Run, is_shard: bool) -> Iterator[Gap]:
    counts, stopped, is_named = run.counts, stops_among(run.bugs), False
    is_noisy = any(each.symptom == STRAY_OUTPUT for each in unfold(run.bugs))
    for part in run.parts:
        if not part.judged and part.named and (part.lacking or not is_shard):
            is_named = True
            yield Gap(part.kind, part.name, _why(part))
        elif not counts.checked or part.lacking or 0 < part.skipped == part.excused:
            continue
        elif not part.judged and part.kind == "operator" and not is_shard:
            yield Gap(part.kind, part.name, _why(part))
        elif part.skipped - (part.excused or 0) > part.judged:
            yield Gap(part.kind, part.name, _MOSTLY_SKIPPED)
    if run.is_empty and not is_named:
        advice = "; if there are more shards than the check has parts, use fewer" if is_shard else ""
        yield Gap("run", "", NOTHING_JUDGED + advice)
    elif not is_shard and counts.skipped > _MOST_SKIPPED * (total := counts.checked + counts.skipped):
        advice = "fix the findings first" if run.bugs else "it stalls on large batches"
        advice = "fix what crashes or hangs, or leave it out with --op" if stopped else advice
        advice = "remove the stray output, which hides results" if is_noisy and not stopped else advice
        yield Gap("run", "", f"{counts.skipped:,} of {total:,} cases were skipped: {advice}")
    elif run.in_time is not None and run.in_time < _FEWEST_IN_TIME and not (run.new_findings or run.new_shared):
        told = f"beyond the easy and the stored cases, it judged {run.in_time} in the time given"
        yield Gap("run", "", f"{told}, and a pass takes {_FEWEST_IN_TIME}; raise --time")


def _why(part: Part) -> str:
    if part.lacking:
        return "the implementation lacks it"
    if part.skipped:
        return "every case was skipped"
    return part.reason or "the selection has no such case, or --effort or --time is too small to reach one"


def _told(gaps: Iterable[Gap]) -> str:
    alike: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for gap in gaps:
        alike[gap.reason, gap.kind == "run"].append(named(gap.kind, gap.name))
    sentences = []
    for (reason, is_whole), names in alike.items():
        more = f" and {len(names) - _MOST_TOLD} more" if len(names) > _MOST_TOLD else ""
        listed = ", ".join(names[:_MOST_TOLD]) + more
        subject = f"too little of {listed}" if reason == _MOSTLY_SKIPPED else f"no case of {listed}"
        sentences.append(reason if is_whole else f"{subject} was judged: {reason}")
    return "\n".join(sentences)
