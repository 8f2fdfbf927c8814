"""The claim that two texts agree, from the user's words. It can be tried on numbers or on terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from oracle.compare.sides import Language, load_languages
from oracle.compare.witnesses import Numbers
from oracle.equivalence.environments import environment_of, range_of
from oracle.equivalence.flows import read
from oracle.equivalence.readings import asked_types
from oracle.equivalence.texts import UNKNOWN, Denotation, Execution, TypedText, are_comparable, differ
from oracle.errors import OracleError, located, way_out
from oracle.spec import Spec
from oracle.syntax.free_names import FreeName, free_names
from oracle.values import IntType
from oracle.values.text import excerpt

_PROBES = (1, 0, 2)


class Sample(NamedTuple):
    """Both sides on one input. `doubt` says why they could not be compared."""

    left: Execution
    right: Execution
    differs: bool
    doubt: str


@dataclass(frozen=True)
class Claim:
    """That `left` and `right` agree wherever all `assumptions` hold. Numbers are in the order of `ranges`.

    `asked` has the type as which the user wants each side read, or None.
    """

    left: TypedText
    right: TypedText
    assumptions: tuple[TypedText, ...]
    asked: Sequence[IntType | None]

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
        left, right = self.left.run(named), self.right.run(named)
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


def pose(
    languages: tuple[Language, Language],
    texts: tuple[str, str],
    assumptions: Sequence[str],
    default_type: str,
    types: Mapping[str, str],
    settings: Mapping[str, object],
    result: str | Mapping[str, str] | None = None,
) -> Claim:
    asked = asked_types(result)
    specs = load_languages(languages, settings)
    first, second = specs
    titles = [first, second, *(f"the assumption '{excerpt(text, 40)}'" for text in assumptions)]
    labels, sources = [first, second, *[first] * len(assumptions)], [*texts, *assumptions]
    names = [_names(title, specs[label], text) for title, label, text in zip(titles, labels, sources, strict=True)]
    variables = list(dict.fromkeys(free.name for each in names for free in each))
    for name in types:
        if name not in variables:
            raise OracleError(f"'{excerpt(name, 40)}' has a type, but is no free variable; {way_out(name, variables)}")
    range_of(specs, default_type)
    words = {name: types.get(name, default_type) for name in variables}
    ranges = {name: range_of(specs, word) for name, word in words.items()}
    # What holds a side's variables must not depend on the other side's, or on those of an assumption.
    own = [[free.name for free in each] for each in names]
    needs = [*own[:2], *[[name for each in (own[0], *own[2:]) for name in each]] * len(assumptions)]
    environments = [
        environment_of(label, specs[label], words, ranges, each) for label, each in zip(labels, needs, strict=True)
    ]
    left, right, *assumed = map(TypedText, titles, environments, sources, names)
    for text in (left, right, *assumed):
        _require_valid(text, is_condition=text is not left and text is not right)
    return Claim(read(left, asked[0]), read(right, asked[1]), tuple(assumed), asked)


def _names(title: str, spec: Spec, text: str) -> list[FreeName]:
    with located(title):
        return free_names(spec, text)


def require_accepted(text: TypedText, run: Execution, where: str = "") -> None:
    if run.outcome and run.outcome.kind == "rejected":
        held = ", ".join(f"{name} is {text.environment.mapping(name)}" for name, _ in text.names)
        message = f"{text.title}: rejected{where}: {run.outcome.rule}"
        raise OracleError(f"{message}\n  here {held}" if held else message)


def _require_valid(text: TypedText, *, is_condition: bool) -> None:
    """Refuses a text that is rejected, or gets no answer for any of the simplest values."""
    ranges = text.environment.ranges
    runs = [text.run({name: kind.clamp(number) for name, kind in ranges.items()}) for number in _PROBES]
    require_accepted(text, runs[0])
    if all(run.shape.kind == UNKNOWN and (is_condition or not run.outcome) for run in runs):
        raise OracleError("\n  ".join([runs[0].shape.cause, *text.environment.remarks]))
    if is_condition and any(run.numbers for run in runs):
        spec, (reading, *more) = text.environment.spec, read(text).readings
        if more or not (spec.is_number(spec.truth_type) or reading.kind.boolean):
            raise OracleError(f"{text.title} must give one value, which is true or false")
