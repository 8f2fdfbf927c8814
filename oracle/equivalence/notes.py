"""What a user should know beside the verdict: liberties that were taken, and likely causes of a difference."""

from collections.abc import Iterator
from dataclasses import replace

from oracle.compare.witnesses import Numbers
from oracle.equivalence.posing import Claim, Trial
from oracle.equivalence.readings import meant


def claim_notes(claim: Claim) -> Iterator[str]:
    yield from (*claim.left.holder.remarks, *claim.right.holder.remarks)
    for name in claim.ranges:
        users = [each for each in (claim.left, claim.right) if any(free.name == name for free in each.names)]
        if len(users) < 2:
            yield f"{name} is a variable {f'only in {users[0].title}' if users else 'of neither side'}."


def sign_notes(trial: Trial) -> Iterator[str]:
    """For the port that has the right bits."""
    left, right = trial.left.reading, trial.right.reading
    if len(left.numbers) == len(right.numbers) == 1:
        signed, unsigned = sorted(int(each) for each in (*meant(left, right), *meant(right, left)))
        for bits in {each.shape.forms[0].type.bits or 0 for each in (left, right)}:
            if bits > 1 and -(1 << bits - 1) <= signed < 0 and unsigned - signed == 1 << bits:
                has_signs = any(kind.signed for kind in left.holder.ranges.values())
                retyping = f", or give --type u{bits} if the variables are unsigned" * has_signs
                yield f"Both have the same {bits} bits. If only those count, give the results one sign{retyping}."


def width_notes(claim: Claim, witness: Numbers) -> Iterator[str]:
    """For the port that is right at the witness where a parameter makes its language narrower."""
    for side in (claim.left, claim.right):
        if not (holder := side.holder.narrowed()):
            continue
        left, right = (replace(each, holder=holder) if each is side else each for each in (claim.left, claim.right))
        if (trial := replace(claim, left=left, right=right).trial(witness)) and not (trial.differs or trial.doubt):
            changed = sorted(holder.spec.parameters.items() - side.holder.spec.parameters.items())
            options = " ".join(f"--set {key}={choice}" for key, choice in changed)
            yield f"They agree at this input if {side.title} is narrower, with {options}."


def top_bit_note(claim: Claim, name: str) -> str:
    lowest = f"2**{(claim.ranges[name].bits or 0) - 1}"
    return f"The assumption leaves out every {name} from {lowest} up, which {claim.left.title} holds as negative."
