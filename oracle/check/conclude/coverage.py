"""The one rule for coverage: what was asked for and not judged is never a pass.

It reads only a run's own figures, so it serves a check, a replay, a file of rows and merged shards alike.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from oracle.check.model.results import NOTHING_JUDGED, Finding, Gap, Part, Run, unfold
from oracle.check.model.signatures import named
from oracle.semantics.machines.symptoms import STRAY_OUTPUT
from oracle.values import FORMS

# A finding of these kinds explains why cases like it were skipped.
_UNANSWERED = ("crash:", "hang:", "reject:")
_MOST_SKIPPED = 2 / 3
_MOSTLY_SKIPPED = "most cases were skipped, as batches of them got no answer"
_MOST_TOLD = 6


def concluded(run: Run, *, is_shard: bool = False) -> Run:
    """The run with its gaps, and an error that tells them. What another shard may judge is left to `merge`."""
    if run.error:
        return run
    gaps = tuple(_gaps(run, is_shard))
    return replace(run, gaps=gaps, error=_told(gaps))


def joined(parts: Iterable[Part]) -> tuple[Part, ...]:
    """The parts of several shards as those of one run."""
    alike = defaultdict(list)
    for part in parts:
        alike[part.kind, part.name].append(part)
    return tuple(_sum(each) for _, each in sorted(alike.items()))


def _sum(parts: list[Part]) -> Part:
    judged = sum(part.judged for part in parts)
    return replace(
        parts[0],
        named=any(part.named for part in parts),
        judged=judged,
        skipped=sum(part.skipped for part in parts),
        lacking=not judged and any(part.lacking for part in parts),
        reason="" if judged else max(part.reason for part in parts),
    )


def _gaps(run: Run, is_shard: bool) -> Iterator[Gap]:
    stopped = [each for each in unfold(run.findings) if each.observed.startswith(_UNANSWERED) or each.symptom == "hang"]
    counts, is_named = run.counts, False
    is_noisy = any(each.symptom == STRAY_OUTPUT for each in unfold(run.findings))
    for part in run.parts:
        if not part.judged and part.named and (part.lacking or not is_shard):
            is_named = True
            yield Gap(part.kind, part.name, _why(part))
        elif not counts.checked or part.lacking:
            continue
        elif not part.judged and part.kind == "operator" and not is_shard:
            yield Gap(part.kind, part.name, _why(part))
        elif part.skipped > part.judged and not any(_explains(each, part) for each in stopped):
            yield Gap(part.kind, part.name, _MOSTLY_SKIPPED)
    if run.is_empty and not is_named:
        advice = "; if there are more shards than the check has parts, use fewer" if is_shard else ""
        yield Gap("run", "", NOTHING_JUDGED + advice)
    elif not is_shard and counts.skipped > _MOST_SKIPPED * (total := counts.checked + counts.skipped):
        advice = "fix the findings first" if run.findings else "it stalls on large batches"
        advice = "fix what crashes or hangs, or leave it out with --op" if stopped else advice
        advice = "remove the stray output, which hides results" if is_noisy and not stopped else advice
        yield Gap("run", "", f"{counts.skipped:,} of {total:,} cases were skipped: {advice}")


def _explains(finding: Finding, part: Part) -> bool:
    """A finding is shown in its simplest form, so it may stand for any. Any of its operators may be at fault.

    A statement takes the others of its form with it, whatever their operators.
    """
    if finding.form in FORMS and FORMS[finding.form].is_statement:
        return True
    return part.kind != "operator" or part.name in (finding.op, *re.findall(r"\(([^\s:]+)", finding.case))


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
        listed = ", ".join(names[:_MOST_TOLD]) + f" and {len(names) - _MOST_TOLD} more" * (len(names) > _MOST_TOLD)
        subject = f"too little of {listed}" if reason == _MOSTLY_SKIPPED else f"no case of {listed}"
        sentences.append(reason if is_whole else f"{subject} was judged: {reason}")
    return "\n".join(sentences)
