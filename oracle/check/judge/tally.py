"""Counting what was judged."""

from collections import Counter
from dataclasses import dataclass, field

from oracle.check.judge.rulebook import Trial, trial_of
from oracle.check.kinds import fails, kind_of
from oracle.check.model.failures import Failure
from oracle.check.model.signatures import NESTED, Signature
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import outer_operator


@dataclass
class Tally:
    """`verdicts` counts agreed, disagreed, undefined, unsupported and skipped.

    `answered` and `declined` go by signature. `skipped` has each kind and name of a `Part`, and so has `inside`, for
    what occurs in judged programs and nested cases. `trials` are for the scorecard of a machine.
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
    trials: Counter[Trial] = field(default_factory=Counter)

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
        self.operators[outer_operator(case.expression) or case.form] += agreed + disagreed
        if signature := kind_of(case.form).signature(case):
            self.answered[signature] += agreed + disagreed

    def skip(self, case: Case, count: int) -> None:
        self.verdicts["skipped"] += count
        if op := outer_operator(case.expression):
            self.skipped["operator", op] += count
        self.skipped["form", case.form] += count

    def judge(self, spec: Spec, question: Question, observed: Outcome) -> Failure | None:
        """Count one answer. A case with no answer never counts as agreed."""
        if spec.table.machine and (trial := trial_of(spec, question, observed, fails(spec, question, observed))):
            self.trials[trial] += 1
        if observed.kind == "skipped":
            self.skip(question.case, 1)
            return None
        if observed.kind == "unsupported":
            self.verdicts["unsupported"] += 1
            # A nested case may be declined for any one of its parts.
            if (signature := kind_of(question.case.form).signature(question.case)) and signature.op != NESTED:
                self.declined[signature] += 1
            return None
        failed = fails(spec, question, observed)
        self.count(question.case, not failed, failed)
        return Failure(*question, observed) if failed else None
