"""What a user should know beside the verdict: liberties that were taken, and likely causes of a difference."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from oracle.compare.operators import TRUTH
from oracle.compare.witnesses import Numbers
from oracle.equivalence.claims import Claim, Sample
from oracle.equivalence.environments import Environment, environment_of
from oracle.equivalence.flows import read
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.readings import SIDES
from oracle.equivalence.texts import Execution, TypedText
from oracle.errors import OracleError
from oracle.values import IntType


def claim_notes(claim: Claim) -> Iterator[str]:
    yield from (*claim.left.environment.remarks, *claim.right.environment.remarks, *claim.remarks)
    for name in claim.ranges:
        users = [each for each in claim.sides if any(free.name == name for free in each.names)]
        if len(users) < 2:
            yield f"{name} is a variable {f'only in {users[0].title}' if users else 'of neither side'}."


def reading_notes(claim: Claim, sample: Sample, witness: Numbers) -> Iterator[str]:
    """Names a `--result` under which the sides agree at the witness, and a `--type` that would bring it along."""
    if not (sample.left.numbers and sample.right.numbers):
        return
    environments = [side.environment for side in claim.sides]
    for asked in _other_readings(claim, sample):
        if _agree(replace(claim, asked=asked), environments, witness):
            yield f"They agree at this input with --result {_option(asked)}."
            yield from _type_notes(claim, next(filter(None, asked)), witness)
            return


def _other_readings(claim: Claim, sample: Sample) -> Iterator[list[IntType | None]]:
    """Types to read the sides as. First come those that change one side, and undo what was inferred."""
    runs = (sample.left, sample.right)
    for at in sorted(range(2), key=lambda at: claim.sides[at].reading(0).basis == "type"):
        for kind in _other_types(claim.sides[at], runs[at], claim.sides[1 - at]):
            yield [kind if place == at else each for place, each in enumerate(claim.asked)]
    # Last, the narrower side's width for both, if one number is the signed reading of the other's bits.
    low, high = sorted(int(each.numbers[-1]) for each in claim.meanings(sample.left, sample.right))
    for bits in {side.readings[-1].bits or 0 for side in claim.sides}:
        if bits > 1 and -(1 << bits - 1) <= low < 0 and high - low == 1 << bits:
            yield [_sized(bits, signed=False)] * 2


def _other_types(side: TypedText, run: Execution, other: TypedText) -> Iterator[IntType]:
    if (bits := side.readings[-1].bits) and bits > 1:
        yield from (_sized(bits, signed=True), _sized(bits, signed=False))
    if other.readings[-1].kind.boolean and run.numbers[-1] == side.environment.spec.table.truth.value:
        yield TRUTH


def _sized(bits: int, *, signed: bool) -> IntType:
    return IntType(f"{'i' if signed else 'u'}{bits}", bits, signed)


def _option(asked: list[IntType | None]) -> str:
    if asked[0] and asked[0] == asked[1]:
        return asked[0].name
    return ",".join(f"{side}={kind.name}" for side, kind in zip(SIDES, asked, strict=True) if kind)


def _type_notes(claim: Claim, kind: IntType, witness: Numbers) -> Iterator[str]:
    declared = {(each.bits, each.signed) for each in claim.ranges.values()}
    if any(claim.asked) or kind.signed or declared != {(kind.bits, True)} or _has_function(claim):
        return
    words, ranges = dict.fromkeys(claim.ranges, kind.name), dict.fromkeys(claim.ranges, kind)
    signed = (side.environment for side in claim.sides)
    unsigned = (environment_of(each.label, each.spec, words, ranges, each.needed) for each in signed)
    if _agree(replace(claim, assumptions=()), unsigned, tuple(map(kind.wrap, witness))):
        yield f"If the variables are unsigned, give --type {kind.name} instead."


def _has_function(claim: Claim) -> bool:
    return any(isinstance(side, FunctionText) for side in claim.sides)


def width_notes(claim: Claim, witness: Numbers) -> Iterator[str]:
    """Names each `--set` that makes a language narrower, so that the sides agree at the witness."""
    for side in claim.sides:
        narrow = None if isinstance(side, FunctionText) else side.environment.narrowed()
        if narrow and _agree(claim, [narrow if each is side else each.environment for each in claim.sides], witness):
            changed = sorted(narrow.spec.parameters.items() - side.environment.spec.parameters.items())
            options = " ".join(f"--set {key}={choice}" for key, choice in changed)
            yield f"They agree at this input if {side.title} is narrower, with {options}."


def _agree(claim: Claim, environments: Iterable[Environment], numbers: Numbers) -> bool:
    """Whether the sides agree at that input, when they are read anew in these environments."""
    try:
        sides = (replace(side, environment=each) for side, each in zip(claim.sides, environments, strict=True))
        left, right = map(read, sides, claim.asked)
        sample = replace(claim, left=left, right=right).sample(numbers)
    except OracleError:
        return False
    return sample is not None and not (sample.differs or sample.doubt)


def top_bit_note(claim: Claim, name: str) -> str:
    lowest = f"2**{(claim.ranges[name].bits or 0) - 1}"
    return f"The assumption leaves out every {name} from {lowest} up, which {claim.left.title} holds as negative."
