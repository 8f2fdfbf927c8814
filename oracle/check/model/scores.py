"""The names of rules, and the state of each: from what one run or several shards counted, and from their findings."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from msgspec.structs import replace

from oracle.check.model.features import NESTED, named
from oracle.check.model.results import HARNESS_FAULT, Finding, Run, Score, unfold
from oracle.generate.sampling import by_kind
from oracle.values.cases import base_name

# Why a rule was not judged.
NOT_RUN = "no case of it was run"
SKIPPED = "cases of it were skipped"
HIDDEN = "its results cannot be told from the stray output"
BLOCKED = "its cases fail for another finding"
LEFT_OUT = "left out by"
_SKIPPED_IN_NOISE = f"{SKIPPED}, as the output could not be read"
# Where shards differ, the later reason stands.
_REASONS = (NOT_RUN, "", SKIPPED, _SKIPPED_IN_NOISE, HIDDEN, BLOCKED)
# These follow from the figures of a whole run, so they are worked out anew when shards are joined.
_DISAGREES = "cases of it fail for another finding"
_INCOMPLETE = "the check is incomplete"
_UNCOUNTED = "no case was counted for it; a larger --effort or --time may reach one"
_OF_A_WHOLE = (_DISAGREES, _INCOMPLETE, _UNCOUNTED)

HARNESS = "the harness"
_OTHER = "other findings"
OF_A_TABLE = ("operator", "type", "form", "nested")


def rule_name(op: str, aspect: str) -> str:
    """The name of an operator's rule for one situation, such as `div: rounding`. Its plain meaning has its own name."""
    return base_name(op) + ("" if aspect in ("exact", "form") else f": {aspect.replace('-', ' ')}")


def widened(own: Collection[str], others: Iterable[str]) -> tuple[str, ...]:
    """The rules that a bug breaks: those of its simplest example, and rules of the same kinds that its others break.

    So a wrong `+` fails no type and no form, though it shows in all of them.
    """
    kinds = set(map(_kind, own))
    return tuple(sorted({*own, *(rule for rule in others if _kind(rule) in kinds)}))


def _kind(rule: str) -> str:
    if rule.startswith("type "):
        return "type"
    return "nested" if rule == NESTED else "form" if rule.endswith(" form") else "operator"


def scored(run: Run) -> Run:
    """The run with one score for each rule, in its final state. It may come with one from each shard."""
    if not run.scorecard:
        return run
    by_rule = {alike[0].rule: alike for alike in by_kind(run.scorecard, lambda score: score.rule)}
    ids = defaultdict(set)
    for head, *similar in (unfold([bug]) for bug in run.bugs):
        own = _broken_by(head, by_rule)
        for finding in (head, *similar):
            for rule in set(_broken_by(finding, by_rule)).intersection(widened(own, finding.breaks)):
                ids[rule].add(finding.id)
    for rule in sorted(ids.keys() - by_rule.keys()):
        by_rule[rule] = [Score(rule=rule, kind="other", state="failed")]
    failed = [alike[0] for rule, alike in by_rule.items() if rule in ids]
    return replace(run, scorecard=tuple(_joined(run, alike, ids[rule], failed) for rule, alike in by_rule.items()))


def _broken_by(finding: Finding, rules: Collection[str]) -> Sequence[str]:
    """Every finding fails some rule, even one that no judged case gave, such as a change from what is pinned."""
    if finding.symptom == HARNESS_FAULT:
        return [HARNESS]
    is_of_an_operator = finding.op in rules and len(finding.families) <= 1
    return finding.breaks or [finding.op if is_of_an_operator else _OTHER]


def _joined(run: Run, scores: Sequence[Score], findings: Collection[str], failed: Sequence[Score]) -> Score:
    agreed, disagreed = sum(each.agreed for each in scores), sum(each.disagreed for each in scores)
    score = replace(scores[0], agreed=agreed, disagreed=disagreed, findings=(), reason="", relies_on=())
    if findings:
        return replace(score, state="failed", findings=tuple(sorted(findings)))
    if not agreed and (lacking := [each for each in scores if each.state == "lacking"]):
        return replace(score, state="lacking", reason=lacking[0].reason)
    told = (each.reason for each in scores if each.state != "lacking" and each.reason not in _OF_A_WHOLE)
    reason = max(told, key=_weight, default="") or _doubt(run, score)
    if not reason and agreed:
        return replace(score, state="passed")
    relies_on = sorted({name for each in scores for name in each.relies_on})
    if (causes := [each.rule for each in failed if each.rule in relies_on]) and LEFT_OUT not in reason:
        reason = f"it relies on {' and '.join(causes)}, which failed"
    elif reason == SKIPPED and any(each.kind == "output" for each in failed):
        reason = _SKIPPED_IN_NOISE
    return replace(score, state="not-judged", reason=reason or NOT_RUN, relies_on=tuple(relies_on))


def _doubt(run: Run, score: Score) -> str:
    """Why the cases that agreed make no pass, or nothing. A machine's rule needs all its cases, and so has none."""
    if score.kind not in OF_A_TABLE:
        return ""
    # A type or a form has cases of every operator, so it has some of every bug.
    if score.disagreed > (0 if score.kind == "operator" else score.agreed):
        return _DISAGREES
    gaps = {"" if gap.kind == "run" else named(gap.kind, base_name(gap.name)) for gap in run.gaps}
    if run.broke_off or not gaps.isdisjoint(("", score.rule.partition(":")[0])):
        return _INCOMPLETE
    return "" if score.agreed else _UNCOUNTED


def _weight(reason: str) -> tuple[int, str]:
    return _REASONS.index(reason) if reason in _REASONS else len(_REASONS), reason
