"""Counting what was judged, and keeping what failed."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.check.signatures import NESTED, Signature, signature_of
from oracle.semantics import agrees
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import base_name
from oracle.values.programs import is_program

UNSUPPORTED = Outcome("unsupported")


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

    `answered` and `declined` go by signature. `skipped` has each kind and name of a `Part`, and so has `inside`, for
    what occurs in judged programs and nested cases.
    """

    verdicts: Counter[str] = field(default_factory=Counter)
    phases: Counter[str] = field(default_factory=Counter)
    forms: Counter[str] = field(default_factory=Counter)
    operators: Counter[str] = field(default_factory=Counter)
    answered: Counter[Signature] = field(default_factory=Counter)
    declined: Counter[Signature] = field(default_factory=Counter)
    skipped: Counter[tuple[str, str]] = field(default_factory=Counter)
    inside: Counter[tuple[str, str]] = field(default_factory=Counter)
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
        if not is_program(case):
            self.answered[signature_of(case)] += agreed + disagreed

    def skip(self, case: Case, count: int) -> None:
        self.verdicts["skipped"] += count
        self.skipped["operator", base_name(case.expression.op)] += count
        self.skipped["form", case.form] += count

    def judge(self, spec: Spec, question: Question, observed: Outcome) -> Failure | None:
        """Count one answer. A case with no answer never counts as agreed."""
        if observed.kind == "skipped":
            self.skip(question.case, 1)
            return None
        if observed.kind == "unsupported":
            self.verdicts["unsupported"] += 1
            # A nested case may be declined for any one of its parts.
            if (signature := signature_of(question.case)).op != NESTED:
                self.declined[signature] += 1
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
