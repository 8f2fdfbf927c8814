"""Counting what was judged, and keeping what failed."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.semantics import agrees
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import base_name
from oracle.values.programs import is_program


class Failure(NamedTuple):
    """`weight` is the number of failing cases that it stands for."""

    case: Case
    expected: Outcome
    observed: Outcome
    weight: int = 1

    @property
    def question(self) -> Question:
        return Question(self.case, self.expected)


@dataclass
class Tally:
    """`verdicts` counts agreed, disagreed, undefined, unsupported and skipped.

    `declined` counts the unsupported cases of each operator, and the others count judged ones.
    """

    verdicts: Counter[str] = field(default_factory=Counter)
    phases: Counter[str] = field(default_factory=Counter)
    forms: Counter[str] = field(default_factory=Counter)
    operators: Counter[str] = field(default_factory=Counter)
    declined: Counter[str] = field(default_factory=Counter)
    covered: Counter[tuple[str, ...]] = field(default_factory=Counter)

    @property
    def checked(self) -> int:
        return self.verdicts["agreed"] + self.verdicts["disagreed"]

    def add(self, other: "Tally") -> None:
        for name, counter in vars(other).items():
            getattr(self, name).update(counter)

    def count(self, case: Case, agreed: int, disagreed: int) -> None:
        self.verdicts["agreed"] += agreed
        self.verdicts["disagreed"] += disagreed
        self.forms[case.form] += agreed + disagreed
        self.operators[base_name(case.expression.op)] += agreed + disagreed

    def judge(self, spec: Spec, question: Question, observed: Outcome) -> Failure | None:
        """Count one answer. A case with no answer never counts as agreed."""
        if observed.kind in ("unsupported", "skipped"):
            self.verdicts[observed.kind] += 1
            if observed.kind == "unsupported":
                self.declined[base_name(question.case.expression.op)] += 1
            return None
        failed = fails(spec, question, observed)
        self.count(question.case, not failed, failed)
        return Failure(*question, observed) if failed else None


def fails(spec: Spec, question: Question, observed: Outcome) -> bool:
    case, expected = question
    if observed.kind in ("unsupported", "skipped"):
        return False
    if is_program(case):
        return observed.rule is not None
    return not agrees(spec.in_form(case.form), case.expression.op, expected, observed)
