"""The claim that two texts agree. It can be tried on numbers or on terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from oracle.compare.witnesses import Numbers
from oracle.equivalence.texts import UNDEFINED, Denotation, Execution, TypedText, are_comparable, differ
from oracle.errors import OracleError
from oracle.values import IntType


class Sample(NamedTuple):
    """Both sides on one input. `doubt` says why they could not be compared."""

    left: Execution
    right: Execution
    differs: bool
    doubt: str


@dataclass(frozen=True)
class Claim:
    """That `left` and `right` agree wherever all `assumptions` hold. Numbers are in the order of `ranges`.

    `asked` has the type as which the user wants each side read, or None. With `where_defined`, it says nothing of
    inputs at which `left` is undefined. `remarks` tell what was taken for granted in reading the sides.
    """

    left: TypedText
    right: TypedText
    assumptions: tuple[TypedText, ...]
    asked: Sequence[IntType | None]
    where_defined: bool = False
    remarks: tuple[str, ...] = ()

    @property
    def ranges(self) -> Mapping[str, IntType]:
        return self.left.environment.ranges

    @property
    def texts(self) -> tuple[TypedText, ...]:
        return self.left, self.right, *self.assumptions

    @property
    def sides(self) -> tuple[TypedText, TypedText]:
        return self.left, self.right

    def meanings(self, left: Execution, right: Execution) -> tuple[Denotation, Denotation]:
        return self.left.meaning(left.shape, left.numbers), self.right.meaning(right.shape, right.numbers)

    def named(self, numbers: Numbers) -> dict[str, int]:
        return dict(zip(self.ranges, numbers, strict=True))

    def sample(self, numbers: Numbers) -> Sample | None:
        """Both sides at that input, by the scalar semantics. None where an assumption does not hold."""
        named = self.named(numbers)
        if not all(_holds(each.run(named)) for each in self.assumptions):
            return None
        left = self.left.run(named)
        if self.where_defined and left.shape.kind in UNDEFINED:
            return None
        right = self.right.run(named)
        if not are_comparable(left.shape, right.shape):
            return Sample(left, right, False, doubt_of(left.shape.cause, right.shape.cause))
        return Sample(left, right, bool(differ(*self.meanings(left, right))), "")

    def is_witness(self, numbers: Numbers) -> bool:
        sample = self.sample(numbers)
        return sample is not None and sample.differs


def doubt_of(*causes: str) -> str:
    return next(filter(None, causes), "neither side gives an integer, and the tables model nothing else")


def _holds(run: Execution) -> bool:
    return len(run.numbers) == 1 and bool(run.numbers[0])


def require_accepted(text: TypedText, run: Execution, where: str = "") -> None:
    if run.outcome and run.outcome.kind == "rejected":
        held = ", ".join(f"{name} is {text.environment.mapping(name)}" for name, _ in text.names)
        message = f"{text.title}: rejected{where}: {run.outcome.rule}"
        raise OracleError(f"{message}\n  here {held}" if held else message)
