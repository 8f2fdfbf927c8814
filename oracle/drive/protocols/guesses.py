"""Guessing an implementation's answers from its earlier ones, where to confirm a value costs less than to read it."""

from collections import defaultdict, deque
from collections.abc import Iterable
from functools import partial

from oracle.semantics.mistakes import vocabulary
from oracle.semantics.predictions import Fault, Prediction
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import base_name, is_single, operators

_ANSWERS_AN_OPERATOR = 40
_MOST_SUSPECTS = 12
_FEW_RIDDLES = 6

_Belief = tuple[str, int]
"""A mistake's name, and which of its variants."""


class Guesses:
    """Believes of each operator the mistake that best predicts its latest answers. A guess is never an answer."""

    def __init__(self, spec: Spec) -> None:
        self._spec = spec
        self._surprises: dict[Case, Outcome] = {}
        self._latest: dict[str, deque[tuple[Question, Outcome]]] = defaultdict(
            partial(deque, maxlen=_ANSWERS_AN_OPERATOR)
        )
        self._beliefs: dict[str, _Belief] = {}
        self._riddles = 0

    def of(self, question: Question) -> Outcome:
        """The likeliest answer to a question that expects a value."""
        guess = self._surprises.get(question.case) or self._under(self._beliefs, question)
        # The literal of a number beyond its type might be read as the right one.
        (name, number), types = guess.values[0], self._spec.types
        return guess if name not in types or promote(self._spec, types[name]).holds(number) else question.expected

    def numbers(self, question: Question) -> list[int]:
        """The expected number, and then those that mistakes could give, the simplest first."""
        wrong = Prediction(self._spec, question.case, list(self._spec.derived(vocabulary))).numbers()
        return list(dict.fromkeys([*(value.number for value in question.expected.values), *wrong]))

    def note(self, answers: Iterable[tuple[Question, Outcome]]) -> None:
        """Keeps answers by which to judge beliefs."""
        for question, got in answers:
            if is_single(question.case) and question.expected.values:
                self._latest[base_name(question.case.expression.op)].append((question, got))

    def learn(self, question: Question, got: Outcome) -> bool:
        """Takes note of an answer that was not as guessed. True if it now makes sense, or there was no guess."""
        self.note([(question, got)])
        if not question.expected.values:
            return True
        if is_single(question.case):
            self._think_again(question, got)
        self._surprises.pop(question.case, None)
        makes_sense = self.of(question).values == got.values
        self._surprises[question.case] = got
        self._riddles += not makes_sense
        return makes_sense

    @property
    def is_at_a_loss(self) -> bool:
        """Whether many answers have made no sense."""
        return self._riddles > _FEW_RIDDLES

    def _think_again(self, question: Question, got: Outcome) -> None:
        op = base_name(question.case.expression.op)
        rivals = [{}, *({op: each} for each in (self._beliefs.get(op), *self._suspects(question, got)) if each)]
        best = max(rivals, key=lambda rival: sum(self._under(rival, q).values == a.values for q, a in self._latest[op]))
        self._beliefs = {key: belief for key, belief in self._beliefs.items() if key != op} | best

    def _suspects(self, question: Question, got: Outcome) -> list[_Belief]:
        """The mistakes in its operator that would give that answer, if it is a wrong one."""
        op, possible = base_name(question.case.expression.op), dict[_Belief, None]()

        def noted(fault: Fault) -> bool:
            if base_name(fault.site.op) == op:
                possible[fault.mistake, fault.variant] = None
            return False

        if got.values != question.expected.values:
            Prediction(self._spec, question.case, list(self._spec.derived(vocabulary)), noted)
        return [each for each in possible if self._under({op: each}, question).values == got.values][:_MOST_SUSPECTS]

    def _under(self, beliefs: dict[str, _Belief], question: Question) -> Outcome:
        """The answer if those operators always make their mistakes."""
        case, expected = question
        if not beliefs or beliefs.keys().isdisjoint(operators(case.expression)):
            return expected

        def is_believed(fault: Fault) -> bool:
            return beliefs.get(base_name(fault.site.op)) == (fault.mistake, fault.variant)

        names = list(dict.fromkeys(name for name, _ in beliefs.values()))
        numbers = Prediction(self._spec, case, names, is_believed, forced=True).numbers()
        return expected._replace(values=(expected.values[0]._replace(number=numbers[0]),)) if numbers else expected
