"""The search for a proof or a witness: a few samples, the solver briefly, many samples, and the solver at length."""

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice, takewhile
from typing import Any

from oracle.compare.inquiries import Verdict
from oracle.compare.sides import Language, load_languages
from oracle.compare.witnesses import Numbers, shrunk, size
from oracle.equivalence.claims import Claim, require_accepted
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.inputs import Inputs
from oracle.equivalence.notes import claim_notes, reading_notes, top_bit_note, width_notes
from oracle.equivalence.posing import Terms, pose
from oracle.equivalence.proving import Proof
from oracle.equivalence.results import Equivalence, behaviours, contrast
from oracle.errors import OracleError
from oracle.prove.availability import INSTALL, has_solver
from oracle.prove.terms import UntranslatableError

TIMEOUT = 20.0
_FIRST_SAMPLES = 40
_SAMPLES = 10_000
_BRIEF_STEPS = 2_000_000
_SAMPLING_SECONDS = 5.0
_SHRINK_SECONDS = 5.0


def decide(
    languages: tuple[Language, Language],
    texts: tuple[str, str],
    *,
    settings: Mapping[str, object] | None = None,
    timeout: float = TIMEOUT,
    seed: int = 0,
    **terms: Any,
) -> Equivalence:
    """Whether the two texts mean the same, on these `Terms`. The solver gets `timeout` seconds in all."""
    return settle(pose(load_languages(languages, settings or {}), texts, Terms(**terms)), timeout, seed)


def settle(claim: Claim, timeout: float, seed: int) -> Equivalence:
    """The verdict on a claim. Where a function is undefined, it also looks at the inputs at which that is not so."""
    result = _Search(claim, timeout, seed).run()
    if not (isinstance(claim.left, FunctionText) and result.outcomes and result.outcomes[0].kind == "undefined"):
        return result
    with suppress(OracleError):
        elsewhere = _Search(replace(claim, where_defined=True), timeout, seed).run()
        if elsewhere.verdict == "differs":
            return replace(
                elsewhere, claim=claim, notes=(*elsewhere.notes, f"{claim.left.title} is undefined at other inputs.")
            )
        if elsewhere:
            note = f"They agree wherever {claim.left.title} is defined, which --where-defined proves."
            return replace(result, notes=(*result.notes, note))
    return result


class _Search:
    def __init__(self, claim: Claim, timeout: float, seed: int) -> None:
        self._claim, self._timeout, self._seed = claim, timeout, seed
        self._inputs = Inputs(list(claim.ranges.values()), (each.numerals for each in claim.texts), seed)
        self._samples, self._seen = iter(self._inputs), set[Numbers]()
        self._cases, self._doubt = 0, ""
        self._notes = list(claim_notes(claim))

    def run(self) -> Equivalence:
        found = self._sample(_FIRST_SAMPLES)
        if not has_solver():
            return self._unproved(found, f"z3 is not installed; for proofs, {INSTALL}")
        from oracle.prove.solver import Solver

        out_of_time = f"the solver ran out of its {self._timeout:g} seconds; try a narrower --type, or --timeout"
        solver = Solver(self._timeout if found is None else min(self._timeout, _SHRINK_SECONDS))
        try:
            proof = Proof(self._claim, solver)
        except (TimeoutError, UntranslatableError) as error:
            return self._unproved(found, str(error) or out_of_time)
        if found is not None:
            return self._differs(found, proof)
        solution = solver.find(proof.difference, _BRIEF_STEPS)
        if not solution.decided:
            with solver.paused():
                found = self._sample(_SAMPLES)
            if found is not None:
                return self._differs(found, proof)
            solution = solver.find(proof.difference)
        if not solution.decided:
            # Where an input got no answer, more time would not help.
            return self._sampled(next(iter(proof.doubts), self._doubt) if self._doubt else out_of_time)
        if (found := proof.numbers(solution)) is not None:
            if self._try(found):
                return self._differs(found, proof)
            return self._unproved(None, "the solver found a difference that the tables do not confirm")
        return self._without_a_difference(proof, out_of_time)

    def _without_a_difference(self, proof: Proof, out_of_time: str) -> Equivalence:
        """The verdict where no difference is found: a proof only if the solver saw every input, and there is one."""
        solver = proof.solver
        for cause, test in proof.doubts.items():
            if not (solution := solver.find(test)).is_impossible:
                found = proof.numbers(solution)
                return self._unproved(found if found is not None and self._try(found) else None, cause)
        if self._doubt:
            return self._unproved(None, self._doubt)
        if not self._cases:
            if (solution := solver.find(proof.assumed)).is_impossible:
                what = "meets the assumption" if self._claim.assumptions else f"is defined in {self._claim.left.title}"
                raise OracleError(f"no input {what}, so there is nothing to prove")
            if (found := proof.numbers(solution)) is None:
                return self._unproved(None, out_of_time)
            if self._try(found) or not self._cases:
                return self._unproved(None, "the tables do not confirm what the solver found")
        if not solver.find(proof.faulty, _BRIEF_STEPS).is_impossible:
            self._notes.append("Inputs at which an assumption itself traps or is undefined are left out.")
        self._notes += [top_bit_note(self._claim, name) for name in proof.without_top_bit(_BRIEF_STEPS)]
        return self._result("proved")

    def _try(self, numbers: Numbers) -> bool:
        """Whether the sides differ there."""
        is_new = numbers not in self._seen
        self._seen.add(numbers)
        if (sample := self._claim.sample(numbers)) is None:
            return False
        if is_new:
            self._cases += not sample.doubt
            self._doubt = self._doubt or sample.doubt
            self._inputs.liked += [numbers] if self._claim.assumptions else []
        return sample.differs

    def _sample(self, count: int) -> Numbers | None:
        deadline = time.monotonic() + _SAMPLING_SECONDS
        in_time = takewhile(lambda _: time.monotonic() < deadline, islice(self._samples, count))
        return next((each for each in in_time if each not in self._seen and self._try(each)), None)

    def _unproved(self, found: Numbers | None, reason: str) -> Equivalence:
        if found is None:
            found = self._sample(_SAMPLES)
        return self._sampled(reason) if found is None else self._differs(found, None)

    def _sampled(self, reason: str) -> Equivalence:
        if not self._cases:
            cause = self._doubt or f"no sampled input meets the assumption, and {reason}"
            raise OracleError(f"nothing could be compared: {cause}")
        reason, doubt = (text.partition("\n")[0] for text in (reason, self._doubt))
        if doubt and doubt != reason:
            self._notes.append(f"Some inputs could not be compared: {doubt}.")
        return self._result("sampled", reason)

    def _differs(self, numbers: Numbers, proof: Proof | None) -> Equivalence:
        claim, largest, deadline = self._claim, _size(numbers), time.monotonic() + _SHRINK_SECONDS

        def is_witness(each: Numbers) -> bool:
            return time.monotonic() < deadline and claim.is_witness(each)

        def is_smaller(each: Numbers) -> bool:
            return _size(each) < largest

        if (rival := next(filter(is_witness, takewhile(is_smaller, self._inputs.grid)), None)) is not None:
            numbers = rival
        numbers = shrunk(numbers, is_witness)
        if proof and sum(map(abs, numbers)) > 1:
            proof.solver.allow(_SHRINK_SECONDS)
            numbers = min([numbers, *filter(claim.is_witness, proof.smaller(numbers))], key=_size)
        sample, witness = claim.sample(numbers), claim.named(numbers)
        assert sample and sample.differs
        where = f" for {', '.join(f'{name} = {number}' for name, number in witness.items())}"
        require_accepted(claim.left, sample.left, where)
        require_accepted(claim.right, sample.right, where)
        outcomes = behaviours(claim, sample)
        self._notes += [*reading_notes(claim, sample, numbers), *width_notes(claim, numbers)]
        return replace(self._result("differs", contrast(*outcomes)), witness=witness, outcomes=outcomes)

    def _result(self, verdict: Verdict, reason: str = "") -> Equivalence:
        notes, cases = tuple(self._notes), self._cases
        return Equivalence(claim=self._claim, verdict=verdict, reason=reason, cases=cases, notes=notes, seed=self._seed)


def _size(numbers: Numbers) -> tuple[int, ...]:
    return sum(map(abs, numbers)), sum(map(int.bit_length, numbers)), *size(numbers)
