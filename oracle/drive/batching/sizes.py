"""How much goes into one program."""

import math
from collections.abc import Sequence

from oracle.drive.manifests.manifest import Manifest
from oracle.values import Case, Question
from oracle.values.shapes import shape_of

_FITS_BEFORE_GROWING = 5


class BatchSize:
    """How many cases go into one program.

    Where it `is_limited`, a program that fails only as a whole was too large, and later ones are smaller.
    They grow again in time, since a bug that depends on a program's layout looks the same.
    """

    def __init__(self, manifest: Manifest) -> None:
        self.is_limited = manifest.limited
        self._cases = self._most = manifest.budget.batch
        self._shapes = manifest.budget.shapes
        self._fitted = 0

    def fitting(self, questions: Sequence[Question]) -> int:
        """How many of the first ones to take, so that the programs for them all are of even size."""
        count, shapes = math.ceil(len(questions) / math.ceil(len(questions) / self._cases)), set[Case]()
        for at, question in enumerate(questions[:count] if self._shapes else ()):
            shapes.add(shape_of(question.case))
            if self._shapes and len(shapes) > self._shapes:
                return at
        return count

    def was_exceeded(self, cases: int) -> None:
        if self.is_limited:
            self._cases, self._fitted = min(self._cases, (cases + 1) // 2), 0

    def was_enough(self, cases: int) -> None:
        if 2 * cases > self._cases:
            self._fitted += 1
        if self._fitted == _FITS_BEFORE_GROWING:
            self._cases, self._fitted = min(self._most, 2 * self._cases), 0
