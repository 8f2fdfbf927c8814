"""The former place of the scorecard."""

from oracle.check.model.results import Score
from oracle.check.model.scores import joined_scores

__all__ = ["joined_scores", "scorecard"]


def scorecard(*_: object) -> tuple[Score, ...]:
    return ()
