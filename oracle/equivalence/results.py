"""The answer to whether two texts mean the same."""

from collections.abc import Mapping
from dataclasses import dataclass

from oracle.compare.inquiries import Verdict
from oracle.equivalence.claims import Claim, Sample
from oracle.equivalence.readings import Reading
from oracle.equivalence.texts import Execution, TypedText
from oracle.syntax.explain import notable_steps
from oracle.syntax.literals import decimal


@dataclass(frozen=True, kw_only=True)
class Behaviour:
    """What one side does at the witness. `text` is its numbers, `true`, `false`, or else its `kind`.

    `types` are those of the numbers, as the language spells them. `rule` decided the last step, or the one
    that gave no value. `steps` has those that a policy decided, such as an overflow.
    """

    language: str
    kind: str
    text: str
    types: tuple[str, ...]
    rule: str
    steps: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Equivalence:
    """The verdict on a claim. It is true only if that is `proved`.

    `reason` says how the sides differ, or why nothing was proved.
    `cases` counts the different inputs on which both sides were run and compared.
    """

    claim: Claim
    verdict: Verdict
    reason: str = ""
    witness: Mapping[str, int] | None = None
    outcomes: tuple[Behaviour, ...] = ()
    cases: int
    notes: tuple[str, ...]
    seed: int

    @property
    def readings(self) -> tuple[tuple[Reading, ...], tuple[Reading, ...]]:
        """For each side, how each of its results is read."""
        return self.claim.left.readings, self.claim.right.readings

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __repr__(self) -> str:
        return f"<Equivalence {' '.join(map(str, filter(None, [self.verdict, self.witness, self.reason])))}>"


def behaviours(claim: Claim, sample: Sample) -> tuple[Behaviour, Behaviour]:
    are_truths = all(
        run.numbers and side.reading(0).kind.boolean
        for side, run in zip(claim.sides, (sample.left, sample.right), strict=True)
    )
    return _behaviour(claim.left, sample.left, are_truths), _behaviour(claim.right, sample.right, are_truths)


def _behaviour(text: TypedText, run: Execution, are_truths: bool) -> Behaviour:
    """What one side does. An answer such as C's 1 is shown as a word only where both sides give truth values."""
    texts, types = [], []
    for at, number in enumerate(text.meaning(run.shape, run.numbers).numbers):
        reading, held, own = text.reading(at), run.shape.types[at], run.numbers[at]
        is_word = held.boolean or (reading.kind.boolean and number in (0, 1) and (are_truths or own != number))
        texts.append(("false", "true")[bool(number)] if is_word else decimal(int(number)))
        spelling = text.environment.spec.type_rows[held.name].spelling
        how = "unsigned" if reading.basis in ("variables", "signature") else reading.type
        types.append(spelling if own == number else f"{spelling} {decimal(int(own))}, read as {how}")
    kind = run.outcome.kind if run.outcome else "no answer"
    return Behaviour(
        language=text.title,
        kind=kind,
        text=" ".join(texts) or kind,
        types=tuple(types),
        rule=str(run.outcome.rule) if run.outcome else run.shape.cause.partition("\n")[0],
        steps=tuple(notable_steps(text.environment.spec, run.trace)),
    )


def contrast(left: Behaviour, right: Behaviour) -> str:
    """How they differ, in words."""
    for kind in ("undefined", "unspecified"):
        if left.kind == right.kind == kind:
            return f"both sides are {kind}"
        for side in (left, right):
            if side.kind == kind:
                return f"{side.language} is {kind}"
    for kind, words in (("trap", "traps"), ("unmodelled", "gives something that is no integer")):
        for side, other in ((left, right), (right, left)):
            if side.kind == kind:
                return f"{side.language} {words}, and {other.language} does not"
    if len(left.types) != len(right.types):
        return f"the sides give {len(left.types)} and {len(right.types)} values"
    return "the values differ"
