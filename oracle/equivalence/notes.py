"""What a user should know beside the verdict: liberties that were taken, and likely causes of a difference."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from oracle.compare.operators import TRUTH
from oracle.compare.witnesses import Numbers
from oracle.equivalence.flows import read
from oracle.equivalence.holders import hold
from oracle.equivalence.posing import Claim, Trial
from oracle.equivalence.readings import SIDES
from oracle.equivalence.runs import Run
from oracle.equivalence.versions import Version
from oracle.errors import OracleError
from oracle.values import IntType


def claim_notes(claim: Claim) -> Iterator[str]:
    yield from (*claim.left.holder.remarks, *claim.right.holder.remarks)
    for name in claim.ranges:
        users = [each for each in claim.sides if any(free.name == name for free in each.names)]
        if len(users) < 2:
            yield f"{name} is a variable {f'only in {users[0].title}' if users else 'of neither side'}."


def reading_notes(claim: Claim, trial: Trial, witness: Numbers) -> Iterator[str]:
    """For the port that is right at the witness under another reading. Each note has all of `--result`."""
    if not (trial.left.numbers and trial.right.numbers):
        return
    for asked in _other_readings(claim, trial):
        with suppress(OracleError):
            left, right = map(read, claim.sides, asked)
            if _agree(replace(claim, left=left, right=right), witness):
                yield f"They agree at this input with --result {_option(asked)}."
                yield from _type_notes(claim, asked, witness)
                return


def _other_readings(claim: Claim, trial: Trial) -> Iterator[list[IntType | None]]:
    """Those that change one side come first, and of those the ones that undo what was inferred."""
    runs = (trial.left, trial.right)
    for at in sorted(range(2), key=lambda at: claim.sides[at].reading(0).basis == "type"):
        for kind in _other_types(claim.sides[at], runs[at], claim.sides[1 - at]):
            yield [kind if place == at else each for place, each in enumerate(claim.asked)]
    # Last, the narrower side's width for both, if one number is the signed reading of the other's bits.
    low, high = sorted(int(each.results[-1].number) for each in claim.meanings(trial.left, trial.right))
    for bits in {side.readings[-1].bits or 0 for side in claim.sides}:
        if bits > 1 and -(1 << bits - 1) <= low < 0 and high - low == 1 << bits:
            yield [_sized(bits, signed=False)] * 2


def _other_types(side: Version, run: Run, other: Version) -> Iterator[IntType]:
    if (bits := side.readings[-1].bits) and bits > 1:
        yield from (_sized(bits, signed=True), _sized(bits, signed=False))
    if other.readings[-1].kind.boolean and run.numbers[-1] == side.holder.spec.table.truth.value:
        yield TRUTH


def _sized(bits: int, *, signed: bool) -> IntType:
    return IntType(f"{'i' if signed else 'u'}{bits}", bits, signed)


def _option(asked: list[IntType | None]) -> str:
    if asked[0] and asked[0] == asked[1]:
        return asked[0].name
    return ",".join(f"{side}={kind.name}" for side, kind in zip(SIDES, asked, strict=True) if kind)


def _type_notes(claim: Claim, asked: list[IntType | None], witness: Numbers) -> Iterator[str]:
    """Where unsigned variables would bring the unsigned reading with them."""
    kind = next(filter(None, asked))
    declared = {(each.bits, each.signed) for each in claim.ranges.values()}
    if any(claim.asked) or kind.signed or declared != {(kind.bits, True)}:
        return
    words, ranges = dict.fromkeys(claim.ranges, kind.name), dict.fromkeys(claim.ranges, kind)
    with suppress(OracleError):
        left, right = (
            read(replace(side, holder=hold(side.holder.label, side.holder.spec, words, ranges, side.holder.needed)))
            for side in claim.sides
        )
        if _agree(Claim(left, right, (), claim.asked), tuple(map(kind.wrap, witness))):
            yield f"If the variables are unsigned, give --type {kind.name} instead."


def width_notes(claim: Claim, witness: Numbers) -> Iterator[str]:
    """For the port that is right at the witness where a parameter makes its language narrower."""
    for side, asked in zip(claim.sides, claim.asked, strict=True):
        if not (holder := side.holder.narrowed()):
            continue
        with suppress(OracleError):
            left, right = (read(replace(side, holder=holder), asked) if each is side else each for each in claim.sides)
            if _agree(replace(claim, left=left, right=right), witness):
                changed = sorted(holder.spec.parameters.items() - side.holder.spec.parameters.items())
                options = " ".join(f"--set {key}={choice}" for key, choice in changed)
                yield f"They agree at this input if {side.title} is narrower, with {options}."


def _agree(claim: Claim, numbers: Numbers) -> bool:
    trial = claim.trial(numbers)
    return trial is not None and not (trial.differs or trial.doubt)


def top_bit_note(claim: Claim, name: str) -> str:
    lowest = f"2**{(claim.ranges[name].bits or 0) - 1}"
    return f"The assumption leaves out every {name} from {lowest} up, which {claim.left.title} holds as negative."
