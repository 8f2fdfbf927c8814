"""A report as an SVG badge. It holds only counts and our own words."""

from collections import defaultdict

from oracle.check.model.results import Report, Score
from oracle.report.checks.scores import totals
from oracle.values.text import plural

_LABEL = "intoracle"
_NOT_MADE = "not checked"
# White text has a contrast of at least 4.5 on each.
_GREEN, _RED, _ORANGE, _BLUE, _GREY = "#1a7f37", "#cf222e", "#bc4c00", "#0969da", "#6e7781"
_CHARACTER_WIDTH, _PADDING = 5.8, 7
_WORST_FIRST = ("failed", "not-judged", "lacking", "passed")


def badge(report: Report) -> str:
    """It is green only for a whole check in which every rule that the implementation has was judged and passed."""
    if report.exit_status == 2:
        return badge_of_error()
    scores, bugs = _worst_scores(report), [bug for run in report.runs for bug in run.findings]
    states, is_scored = {score.state for score in scores}, all(run.scorecard for run in report.runs)
    message = totals(scores, briefly=True) if is_scored else plural(len(bugs), "finding")
    if report.shard != "1/1":
        message += " in one shard"
    if bugs or "failed" in states:
        return _svg(message, _RED if report.findings else _ORANGE)
    is_whole = is_scored and report.shard == "1/1" and "not-judged" not in states
    return _svg(message, _GREEN if is_whole else _BLUE)


def badge_of_error() -> str:
    return _svg(_NOT_MADE, _GREY)


def _worst_scores(report: Report) -> list[Score]:
    """For each rule of each language, the worst score that it has in any run or dialect."""
    scores: dict[tuple[str, str], list[Score]] = defaultdict(list)
    for run in report.runs:
        for score in run.scorecard:
            scores[run.spec.partition("@")[0], score.rule].append(score)
    return [min(alike, key=lambda score: _WORST_FIRST.index(score.state)) for alike in scores.values()]


def _svg(message: str, colour: str) -> str:
    left, right = (round(len(text) * _CHARACTER_WIDTH) + 2 * _PADDING for text in (_LABEL, message))
    return f"""\
<svg xmlns="http://www.w3.org/2000/svg" width="{left + right}" height="20" role="img">
<title>{_LABEL}: {message}</title>
<rect width="{left + right}" height="20" rx="3" fill="{colour}"/>
<path d="M3 0H{left}V20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3" fill="#424a53"/>
<g fill="#fff" font-family="Verdana, DejaVu Sans, sans-serif" font-size="11">
<text x="{_PADDING}" y="14" textLength="{left - 2 * _PADDING}" lengthAdjust="spacingAndGlyphs">{_LABEL}</text>
<text x="{left + _PADDING}" y="14" textLength="{right - 2 * _PADDING}" lengthAdjust="spacingAndGlyphs">{message}</text>
</g>
</svg>
"""
