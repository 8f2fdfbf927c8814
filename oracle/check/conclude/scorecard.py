"""Which rules of a machine passed, which failed, and why the others were not judged."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from oracle.check.group.groups import Group
from oracle.check.judge.rulebook import OUTPUT_HEADING, Heading, Rulebook, Trial
from oracle.check.judge.tally import Tally
from oracle.check.model.results import Finding, Score
from oracle.check.start.subject import Subject
from oracle.semantics.machines.requirements import Requirement
from oracle.values.forms import PROGRAM, SIMPLEST

_NOT_RUN = "no case of it was run"
_SKIPPED = "cases of it were skipped"
_SKIPPED_IN_NOISE = f"{_SKIPPED}, as the output could not be read"
_LEFT_OUT = "left out by"
_HIDDEN = "its results cannot be told from the stray output"
_BLOCKED = "its cases fail for another finding"
# Where shards differ, the later reason stands.
_REASONS = (_NOT_RUN, "", _SKIPPED, _SKIPPED_IN_NOISE, _HIDDEN, _BLOCKED)


def scorecard(subject: Subject, tally: Tally, finished: Sequence[tuple[Group, Finding]]) -> tuple[Score, ...]:
    """Empty for what runs no programs."""
    if PROGRAM not in subject.offered:
        return ()
    book, broken = subject.spec.derived(Rulebook), defaultdict(list)
    for group, finding in finished:
        broken[book.broken_by(group.origin)].append(finding.id)
    headings = dict.fromkeys([*book.parts, *sorted(broken)])
    return joined_scores(_score(subject, tally, heading, broken[heading]) for heading in headings)


def _score(subject: Subject, tally: Tally, heading: Heading, findings: list[str]) -> Score:
    """A rule passes once every part of it has agreed, and none of its cases has failed."""
    book, trials = subject.spec.derived(Rulebook), tally.trials
    parts = book.parts.get(heading, [])
    # The small programs of a requirement stand in for each other; operands do not.
    open_parts = [part for part in parts if isinstance(part, str) or not trials[Trial(part, "agreed")]]
    blocked = [part for part in parts if trials[Trial(part, "failed")]]
    skipped = [part for part in open_parts if trials[Trial(part, "skipped")]]
    reasons = {
        _BLOCKED: bool(blocked),
        _HIDDEN: any(trials[Trial(part, "hidden")] for part in parts),
        _SKIPPED: bool(skipped),
        _NOT_RUN: not parts or not all(trials[Trial(part, "agreed")] for part in parts),
    }
    return Score(
        rule=heading.name,
        kind=heading.kind,
        state="not-judged",
        agreed=sum(trials[Trial(part, "agreed")] for part in parts),
        findings=tuple(findings),
        reason=_left_out(subject, parts) or next((reason for reason, holds in reasons.items() if holds), ""),
        relies_on=tuple({name for part in blocked + skipped for name in book.relied_on(part)} - {heading.name}),
    )


def _left_out(subject: Subject, parts: Sequence[Requirement | str]) -> str:
    if any((SIMPLEST if isinstance(part, str) else PROGRAM) not in subject.forms for part in parts):
        return f"{_LEFT_OUT} --form"
    ops = {part if isinstance(part, str) else part.op for part in parts}
    if subject.ops is None or ops <= subject.ops:
        return ""
    return f"partly {_LEFT_OUT} --op" if ops & subject.ops else f"{_LEFT_OUT} --op"


def joined_scores(scores: Iterable[Score]) -> tuple[Score, ...]:
    """One for each rule, from those of one run or of several shards."""
    alike = defaultdict(list)
    for score in scores:
        alike[score.rule].append(score)
    failed = [rule for rule, each in alike.items() if any(score.findings for score in each)]
    return tuple(_joined(each, failed) for each in alike.values())


def _joined(scores: Sequence[Score], failed: Sequence[str]) -> Score:
    score = replace(scores[0], agreed=sum(each.agreed for each in scores), reason="", relies_on=())
    if findings := sorted({id for each in scores for id in each.findings}):
        return replace(score, state="failed", findings=tuple(findings))
    reason = max((each.reason for each in scores), key=_weight)
    if not reason and score.agreed:
        return replace(score, state="passed")
    relies_on = sorted({name for each in scores for name in each.relies_on})
    if (causes := [rule for rule in failed if rule in relies_on]) and _LEFT_OUT not in reason:
        reason = f"it relies on {' and '.join(causes)}, which failed"
    elif reason == _SKIPPED and OUTPUT_HEADING.name in failed:
        reason = _SKIPPED_IN_NOISE
    return replace(score, state="not-judged", reason=reason or _NOT_RUN, relies_on=tuple(relies_on))


def _weight(reason: str) -> tuple[int, str]:
    return _REASONS.index(reason) if reason in _REASONS else len(_REASONS), reason
