"""What an outcome means, so that it can be compared with another language's."""

from dataclasses import dataclass
from typing import NamedTuple

from oracle.compare.operators import Binding
from oracle.compare.sides import Side
from oracle.semantics import expected
from oracle.semantics.constants import clash
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.syntax.literals import decimal
from oracle.syntax.write import writer
from oracle.values import Case, Outcome, Rule
from oracle.values.cases import applications, case_in, map_leaves
from oracle.values.forms import SIMPLEST
from oracle.values.outcomes import Meaning


class Contradiction(NamedTuple):
    """An implementation did not give what its table demands. Both results are written as in rows."""

    implementation: str
    expected: str
    observed: str


@dataclass(frozen=True)
class Answer:
    """One language's answer. `source` is the case in its notation, and `text` the meaning of the outcome.

    `case` and `outcome` are in the terms of `side.spec`, ready to be put to an implementation and judged.
    `confirmed` names the implementations that ran the case and agreed, and `contradicted` those that did not.
    `inapplicable` names those that lack the operator, or whose own dialect or parameters demand something else.
    """

    side: Side
    case: Case
    outcome: Outcome
    source: str
    text: str
    rule: Rule
    confirmed: tuple[str, ...] = ()
    contradicted: tuple[Contradiction, ...] = ()
    inapplicable: tuple[str, ...] = ()

    @property
    def is_promised(self) -> bool:
        """Whether a run can bear it out. None can for `undefined`, and a program may fail to build for any reason."""
        return self.outcome.kind in ("value", "trap")


def meaning(outcome: Outcome, truth: bool) -> Meaning:
    values = outcome.values
    if not values:
        return outcome.kind
    if truth:
        return "true" if values[0].number else "false"
    return values[0].number if len(values) == 1 else tuple(value.number for value in values)


def gives_truth(binding: Binding) -> bool:
    """Whether its result is a truth value. That of a logical operator is, also where it gives an operand."""
    return isinstance(binding.usual, Operation) and (binding.usual.gives_truth or binding.usual.family == "logical")


def outcome_of(binding: Binding | None, numbers: tuple[int, ...]) -> Outcome | None:
    """The outcome on those numbers, or None where the operator is lacking or the result too large to compute."""
    try:
        return binding.outcome(numbers) if binding else None
    except TooLargeError:
        return None


def answer_of(binding: Binding | None, numbers: tuple[int, ...]) -> Answer | None:
    meant = outcome_of(binding, numbers)
    return answer(binding.side, binding.case(numbers), meant, gives_truth(binding)) if binding and meant else None


def answer(side: Side, case: Case, meant: Outcome, truth: bool) -> Answer:
    assert meant.rule
    found = meaning(meant, truth)
    text = found if isinstance(found, str) else " ".join(decimal(value.number) for value in meant.values)
    outcome = expected(side.spec, case)
    return Answer(side, case, outcome, _source(side, case, outcome), text, meant.rule)


def _source(side: Side, case: Case, outcome: Outcome) -> str:
    """The case in the language's notation: with literals, unless it has other rules for those."""
    write = writer(side.spec)
    literal = map_leaves(case.expression, lambda leaf: leaf._replace(name=""))
    allowed = all(clash(side.spec, node) is None for node in applications(literal))
    if allowed and expected(side.spec, case_in(SIMPLEST, literal))[:2] == outcome[:2]:
        return write.expression(literal)
    return f"{write.declarations(case.expression)} {write.case(case)}".strip()
