"""Putting cases to the implementation for an experiment. None of them counts as judged."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import TypeVar

from oracle.check.kinds import fails
from oracle.check.kinds.runner import Runner
from oracle.check.model.facts import facts_of
from oracle.check.model.failures import Failure, Sieve
from oracle.check.model.skips import Stop, skip_of
from oracle.check.start.subject import Subject
from oracle.generate.catalogue import Catalogue
from oracle.generate.sampling import by_kind, spread
from oracle.generate.surroundings import sampled
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import FORMS, Case, Question
from oracle.values.cases import base_name, is_single, operators
from oracle.values.outcomes import NO_ANSWER

_Item = TypeVar("_Item")
# Of the cases that a default check compiles, whatever the effort.
_SHARE_A_ROUND = 0.15
_LEAST_A_ROUND = 300
_LEAST_AN_EXPERIMENT = 12
_STATEMENTS_A_SAMPLE, _COMPOSED_A_SAMPLE = 1000, 250


class Experimenter:
    """Asks no case twice, and none that is like a `hanging` one: each hang would cost a timeout.

    A failure that the `sieve` takes out counts as no answer.
    """

    def __init__(self, subject: Subject, runner: Runner, hanging: Iterable[Case] = (), sieve: Sieve = list) -> None:
        self.spec, self.forms = subject.spec, subject.offered
        self._subject, self.runner, self._sieve = subject, runner, sieve
        # Nearly every statement has the same few operators, and they are not to blame.
        expressions = (case for case in hanging if not FORMS[case.form].is_statement)
        self._hangs = {Stop("", frozenset(operators(case.expression)), not is_single(case)) for case in expressions}
        self.has_whole_grid = subject.options.has_whole_grid
        budget = subject.implementation.manifest.budget
        self._allowance = max(int((budget.literals + budget.trees) * _SHARE_A_ROUND), _LEAST_A_ROUND)
        self._answers: dict[Case, Failure | None] = {}
        self._statements: dict[str, dict[Case, frozenset[str]]] = {}
        self.facts = cache(self._facts)
        self._questions: dict[Case, Question | None] = {}

    def operations(self, form: str) -> dict[str, list[Operation]]:
        """The operations of each selected operator. A conversion is an operator for each target."""
        ops = self._subject.ops
        every = self.spec.in_form(form).derived(_operations)
        return {op: each for op, each in every.items() if ops is None or {op, base_name(op)} & ops}

    def ordinary_statements(self, form: str) -> dict[Case, frozenset[str]]:
        """A sample of those that a check makes in that form, whatever its seed and selection, with their facts."""
        if form not in self._statements:
            catalogue = Catalogue(self.spec, limit=self.runner.budget.signatures)
            size = _COMPOSED_A_SAMPLE if FORMS[form].recipe else _STATEMENTS_A_SAMPLE
            questions = sampled(catalogue, FORMS[form], size)
            self._statements[form] = {each.case: facts_of(self.spec, *each) for each in questions}
        return self._statements[form]

    def _facts(self, case: Case) -> frozenset[str]:
        """The facts of a case. There are none if it cannot be asked."""
        question = self.question(case)
        return facts_of(self.spec, *question) if question else frozenset()

    def question(self, case: Case) -> Question | None:
        if case not in self._questions:
            is_shunned = any(stop.causes(skip_of(case)) for stop in self._hangs)
            self._questions[case] = None if is_shunned else self.runner.question(case)
        return self._questions[case]

    def share(self, items: Sequence[_Item], experiments: int) -> list[_Item]:
        """As many of the items as one of that many experiments may ask. It spares a slow implementation."""
        return spread(items, max(self._allowance // experiments, _LEAST_AN_EXPERIMENT))

    def ask(self, cases: Iterable[Case]) -> dict[Case, Failure | None]:
        """The failure of each case, or None for a right answer. A case that got no answer is left out."""
        wanted, size = list(dict.fromkeys(cases)), self.runner.budget.batch
        questions = [question for case in wanted if case not in self._answers and (question := self.question(case))]
        for start in range(0, len(questions), size):
            batch = questions[start : start + size]
            answered = [
                (question, answer) for question, answer in self.runner.tried(batch) if answer.kind not in NO_ANSWER
            ]
            wrong = {each.case: Failure(*each, answer) for each, answer in answered if fails(self.spec, each, answer)}
            self._answers.update((each.case, None) for each, _ in answered if each.case not in wrong)
            self._answers.update((each.case, each) for each in self._sieve(list(wrong.values())))
        return {case: self._answers[case] for case in wanted if case in self._answers}


def _operations(spec: Spec) -> dict[str, list[Operation]]:
    return {alike[0].op: alike for alike in by_kind(Catalogue(spec).operations, lambda operation: operation.op)}
