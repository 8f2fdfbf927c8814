"""Putting cases to the implementation for an experiment. None of them counts as judged."""

from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

from oracle.check.kinds import fails
from oracle.check.model.failures import Failure
from oracle.check.run.runner import Runner
from oracle.check.start.subject import Subject
from oracle.generate.catalogue import Catalogue
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import Case, Question
from oracle.values.cases import base_name, operators

_Item = TypeVar("_Item")
# Of the cases that a default check compiles, whatever the effort.
_SHARE_A_ROUND = 0.15
_LEAST_A_ROUND = 300
_LEAST_AN_EXPERIMENT = 12


class Laboratory:
    """It asks no case twice, and none with an operator of `shunned`: each hang would cost a timeout."""

    def __init__(self, subject: Subject, runner: Runner, shunned: Collection[str] = ()) -> None:
        self.spec, self.forms = subject.spec, subject.offered
        self._subject, self._runner, self._shunned = subject, runner, frozenset(shunned)
        budget = subject.implementation.manifest.budget
        self._room = max(int((budget.literals + budget.trees) * _SHARE_A_ROUND), _LEAST_A_ROUND)
        self._answers: dict[Case, Failure | None] = {}
        self._questions: dict[Case, Question | None] = {}

    def operations(self, form: str) -> dict[str, list[Operation]]:
        """Those of each selected operator. A conversion is an operator for each target."""
        ops = self._subject.ops
        every = self.spec.in_form(form).derived(_operations)
        return {op: each for op, each in every.items() if ops is None or {op, base_name(op)} & ops}

    def question(self, case: Case) -> Question | None:
        if case not in self._questions:
            is_shunned = self._shunned and not self._shunned.isdisjoint(operators(case.expression))
            self._questions[case] = None if is_shunned else self._runner.question(case)
        return self._questions[case]

    def share(self, items: Sequence[_Item], experiments: int) -> list[_Item]:
        """As many as one of that many experiments may ask, so that a slow implementation is not held up."""
        return spread(items, max(self._room // experiments, _LEAST_AN_EXPERIMENT))

    def ask(self, cases: Iterable[Case]) -> dict[Case, Failure | None]:
        """None for a right answer. A case that got no answer is left out."""
        wanted, size = list(dict.fromkeys(cases)), self._runner.budget.batch
        questions = [question for case in wanted if case not in self._answers and (question := self.question(case))]
        for start in range(0, len(questions), size):
            batch = questions[start : start + size]
            for question, answer in zip(batch, self._runner.attempt(batch), strict=True):
                if answer.kind not in ("unsupported", "skipped"):
                    is_wrong = fails(self.spec, question, answer)
                    self._answers[question.case] = Failure(*question, answer) if is_wrong else None
        return {case: self._answers[case] for case in wanted if case in self._answers}


def _operations(spec: Spec) -> dict[str, list[Operation]]:
    return {alike[0].op: alike for alike in by_kind(Catalogue(spec).operations, lambda operation: operation.op)}
