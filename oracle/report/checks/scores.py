"""The scorecard of a machine, in words."""

from collections import Counter

from oracle.check.model.results import Run, Score

_STATES = {"passed": "passed", "failed": "failed", "not-judged": "not judged"}


def state_text(score: Score) -> str:
    return _STATES[score.state]


def scorecard_text(run: Run) -> str:
    """The totals, and then a line for each rule."""
    counts, width = Counter(map(state_text, run.scorecard)), max(len(score.rule) for score in run.scorecard)
    lines = (f"{state_text(each):10}  {each.rule:{width}}  {_why(run, each)}".rstrip() for each in run.scorecard)
    return "\n".join([", ".join(f"{counts[state]} {state}" for state in _STATES.values() if counts[state]), *lines])


def _why(run: Run, score: Score) -> str:
    """The ids of the findings that fail a rule, as the screen shows them, or why the rule was not judged."""
    heads = [head for head in run.findings if any(each.id in score.findings for each in (head, *head.similar))]
    return ", ".join(f"{head.id} (known)" if head.known else head.id for head in heads) or score.reason
