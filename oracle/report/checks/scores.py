"""A scorecard in words."""

from collections import Counter
from collections.abc import Sequence

from oracle.check.model.results import Finding, Run, Score, unfold
from oracle.check.model.scores import OF_A_TABLE
from oracle.values.text import plural

STATES = {"passed": "passed", "failed": "failed", "lacking": "lacking", "not-judged": "not judged"}
_MOST_NAMED = 6


def totals(scores: Sequence[Score], *, briefly: bool = False) -> str:
    """How many rules are in each state, such as `94 passed, 7 failed`. `briefly` omits a remark on extensions."""
    counts = Counter[str](score.state for score in scores)
    optional = sum(score.extension for score in scores if score.state == "lacking")
    remarks = {"lacking": f" ({plural(optional, 'extension')})"} if optional and not briefly else {}
    return ", ".join(f"{counts[each]} {text}{remarks.get(each, '')}" for each, text in STATES.items() if counts[each])


def scorecard_text(run: Run, *, every_rule: bool = False) -> str:
    """The totals and the rules that fail. A machine has few rules, so each always gets its line."""
    scores = run.scorecard
    lines = [totals(scores)]
    if every_rule or not any(score.kind in OF_A_TABLE for score in scores):
        lines += rule_lines(run, scores)
    elif failed := [score.rule for score in scores if score.state == "failed"]:
        more = f" and {len(failed) - _MOST_NAMED} more" if len(failed) > _MOST_NAMED else ""
        lines.append(f"it fails {', '.join(failed[:_MOST_NAMED])}{more}")
    return "\n".join(lines)


def rule_lines(run: Run, scores: Sequence[Score]) -> list[str]:
    width = max((len(score.rule) for score in scores), default=0)
    return [f"{STATES[each.state]:10}  {each.rule:{width}}  {_why(run, each)}".rstrip() for each in scores]


def findings_against(run: Run, score: Score) -> list[Finding]:
    """The findings that fail a rule, the new ones first."""
    return sorted((each for each in unfold(run.bugs) if each.id in score.findings), key=lambda each: each.known)


def _why(run: Run, score: Score) -> str:
    """The ids of the findings that fail a rule, as the screen shows them, or why the rule was not judged."""
    heads = [head for head in run.bugs if any(each.id in score.findings for each in (head, *head.similar))]
    return ", ".join((head.same_as or head.id) + " (known)" * head.known for head in heads) or score.reason
