"""Joining what one run, or several shards, found out about each rule of a scorecard."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from oracle.check.model.results import Score
from oracle.generate.sampling import by_kind

# Why a rule was not judged.
NOT_RUN = "no case of it was run"
SKIPPED = "cases of it were skipped"
HIDDEN = "its results cannot be told from the stray output"
BLOCKED = "its cases fail for another finding"
LEFT_OUT = "left out by"
_SKIPPED_IN_NOISE = f"{SKIPPED}, as the output could not be read"
# Where shards differ, the later reason stands.
_REASONS = (NOT_RUN, "", SKIPPED, _SKIPPED_IN_NOISE, HIDDEN, BLOCKED)


def joined_scores(scores: Iterable[Score]) -> tuple[Score, ...]:
    """One score for each rule, with its final state and reason."""
    by_rule = by_kind(scores, lambda score: score.rule)
    failed = [alike[0] for alike in by_rule if any(score.findings for score in alike)]
    return tuple(_joined(alike, failed) for alike in by_rule)


def _joined(scores: Sequence[Score], failed: Sequence[Score]) -> Score:
    score = replace(scores[0], agreed=sum(each.agreed for each in scores), reason="", relies_on=())
    if findings := sorted({id for each in scores for id in each.findings}):
        return replace(score, state="failed", findings=tuple(findings))
    reason = max((each.reason for each in scores), key=_weight)
    if not reason and score.agreed:
        return replace(score, state="passed")
    relies_on = sorted({name for each in scores for name in each.relies_on})
    if (causes := [each.rule for each in failed if each.rule in relies_on]) and LEFT_OUT not in reason:
        reason = f"it relies on {' and '.join(causes)}, which failed"
    elif reason == SKIPPED and any(each.kind == "output" for each in failed):
        reason = _SKIPPED_IN_NOISE
    return replace(score, state="not-judged", reason=reason or NOT_RUN, relies_on=tuple(relies_on))


def _weight(reason: str) -> tuple[int, str]:
    return _REASONS.index(reason) if reason in _REASONS else len(_REASONS), reason
