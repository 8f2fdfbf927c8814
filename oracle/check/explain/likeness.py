"""Whether a failure that was cut down has a pattern. It needs each of its parts, so what it has is no accident."""

import re
from collections.abc import Iterable
from itertools import permutations
from typing import NamedTuple

from oracle.check.kinds.expressions.causes import signal_in, symptom
from oracle.check.model.facts import answer_facts, facts_of
from oracle.check.model.failures import WRONG_VALUE, Failure, families
from oracle.check.model.patterns import LOWEST, Mixture, Node, Pattern
from oracle.spec import Spec
from oracle.syntax.rows import write_result
from oracle.values import FORMS, Apply, Case, Expression, Leaf
from oracle.values.cases import applications, base_name, is_single, operations, variables
from oracle.values.constructs import FIELD
from oracle.values.forms import SIMPLEST

MOST_OPERATORS = 3
"""A failure that needs more has too many guises for a tree to describe them."""

# What uses a wrong value may well trap or crash.
_OF_A_WRONG_PART = frozenset({WRONG_VALUE, "crash", "unexpected trap", "missing trap"})
# Quotations, numbers and the names of files differ from run to run. A word before a colon is often such a name.
_VARYING = re.compile(r"\S+:(?!\S)|\S*(?:[/0-9]|\w[-._]\w)\S*|[`'\"\u2018].*?['`\"\u2019]")


def manner(failure: Failure) -> tuple[str, str]:
    """Its symptom, with the signal of a crash or the compiler's complaint."""
    return symptom(failure), _detail(symptom(failure), failure.observed.text)


def has_facts(spec: Spec, failure: Failure, facts: Iterable[str]) -> bool:
    return (facts_of(spec, *failure.question) | answer_facts(*failure[:3])).issuperset(facts)


def _detail(its_symptom: str, text: str) -> str:
    if its_symptom == "compile failure":
        return signal_in(text) or " ".join(re.findall(r"[A-Za-z]+", _VARYING.sub(" ", text.removeprefix("reject:"))))
    return signal_in(text) if its_symptom == "crash" else ""


class Likeness(NamedTuple):
    """A pattern, with the form, the symptom and the answer of the failure for which it was found.

    A failure must also have the facts that it `needs`.
    """

    pattern: Pattern
    form: str
    symptom: str
    observed: str
    needs: tuple[str, ...] | None = None

    @classmethod
    def of(cls, spec: Spec, pattern: Pattern, failure: Failure, needs: tuple[str, ...] | None = None) -> "Likeness":
        return cls(pattern, failure.case.form, symptom(failure), write_result(spec, failure.observed), needs)

    def holds_for(self, spec: Spec, failure: Failure) -> bool:
        return self._has_its_pattern(spec, failure) and (not self.needs or has_facts(spec, failure, self.needs))

    def _has_its_pattern(self, spec: Spec, failure: Failure) -> bool:
        case, form, pattern = failure.case, FORMS[self.form], self.pattern
        if FORMS[case.form].kind != "expression":
            return False
        own, is_same = symptom(failure), manner(failure) == (self.symptom, _detail(self.symptom, self.observed))
        if form.is_statement:
            is_alike = is_same or (self.symptom == WRONG_VALUE and own in _OF_A_WRONG_PART)
            return case.form == form.name and is_alike and _is_in(spec, pattern, case)
        if is_single(case):
            # After many crashes an operator is not asked any more, so not all reach their simplest form.
            is_there = case.form == form.name or (
                own == "crash" and form is SIMPLEST and case.form not in spec.table.forms
            )
            return is_there and is_same and _is_in(spec, pattern, case)
        is_nested = not isinstance(pattern, Node) or bool(pattern.inner)
        # A wrong value of one operator would have shown in that operator alone.
        is_alike = is_nested if {own, self.symptom} <= _OF_A_WRONG_PART else is_same
        # Any form can have a part that never runs.
        is_there = case.form == form.name or not form.runs or (form.is_plain and case.form not in spec.table.forms)
        if isinstance(pattern, Node) and pattern.inner and self._has_its_complaint(spec, failure):
            pattern = Node(pattern.operators)
        return is_alike and is_there and _is_in(spec, pattern, case)

    def mistyped_parts(self, spec: Spec, failure: Failure) -> list[Case]:
        """The parts of a failure that have the pattern of a wrong type, each as a case that asks for its type."""
        case = failure.case
        is_value = FORMS[case.form].kind == "expression" and symptom(failure) in _OF_A_WRONG_PART
        if not FORMS[self.form].shows_type or not is_value or case.form in spec.table.forms:
            return []
        parts = (Case(node, self.form) for node in list(applications(case.expression))[1:])
        return [part for part in parts if _is_in(spec, self.pattern, part)]

    def _has_its_complaint(self, spec: Spec, failure: Failure) -> bool:
        """A compiler that refuses a program in the very same words, beyond its exit status, has the same bug."""
        has_words = failure.observed.kind == "rejected" and ":" in failure.observed.text
        return has_words and write_result(spec, failure.observed) == self.observed


def _is_in(spec: Spec, pattern: Pattern, case: Case) -> bool:
    spec = spec.in_form(case.form)
    if isinstance(pattern, Mixture):
        # Any loop has several families, so in a statement they must meet in one expression.
        is_whole = FORMS[case.form].construct in ("", FIELD)
        parts = [case.expression] if is_whole else [arg for arg in case.expression.args if isinstance(arg, Apply)]
        large = (Case(part, case.form) for part in parts if len(operations(part)) > MOST_OPERATORS)
        return any(set(pattern.families) <= set(families(spec, each)) for each in large)
    return _is_below(spec, pattern, case.expression)


def _is_below(spec: Spec, pattern: Node, expression: Expression) -> bool:
    return any(_fits(spec, pattern, node) for node in applications(expression))


def _fits(spec: Spec, pattern: Node, node: Apply) -> bool:
    if pattern.operators and base_name(node.op) not in pattern.operators:
        return False
    if pattern.literal and not any(is_literal(spec, arg, pattern.literal) for arg in node.args):
        return False
    return any(
        all(_is_below(spec, inner, arg) for inner, arg in zip(pattern.inner, args, strict=True))
        for args in permutations(node.args, len(pattern.inner))
    )


def is_literal(spec: Spec, operand: Expression, kind: str) -> bool:
    if kind == LOWEST:
        return isinstance(operand, Leaf) and not operand.name and operand.value == spec.types[operand.type].low < 0
    return not variables(operand)
