"""The control that clears an operator: a value alone, with no operator, that gets the same wrong answer."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure
from oracle.errors import OracleError
from oracle.semantics.evaluate import evaluate
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.values import FORMS, Apply, Case, Form, Leaf, Outcome
from oracle.values.cases import OPERAND, is_nested, leaves, plain_form, simple_case
from oracle.values.forms import CONSTANT, SIMPLEST


class OperandControl:
    """Asks for operands alone, each once. It asks nothing of an adapter that cannot put one."""

    def __init__(self, runner: Runner) -> None:
        self._runner, self._spec = runner, runner.spec
        self._answers: dict[Case, Failure | None] = {}

    def behind(self, failures: Sequence[Failure]) -> list[Failure]:
        """The failures, each replaced by that of an operand alone if this gets the very same answer."""
        controls = {each: list(_controls(self._spec, each)) for each in failures}
        if not any(controls.values()) or not self._can_ask:
            return list(failures)
        self._ask([case for cases in controls.values() for case in cases])
        alike = {each: [case for case in cases if self._is_alike(case, each)] for each, cases in controls.items()}
        seconds = {case: _without_a_minus(self._spec, case) for cases in alike.values() for case in cases}
        self._ask(list(filter(None, seconds.values())))

        def simplest(failure: Failure) -> Failure:
            for case in alike[failure]:
                if (own := self._answers[case]) and self._is_alike(seconds[case] or case, failure):
                    return own._replace(weight=failure.weight)
            return failure

        return list(map(simplest, failures))

    def beyond(self, failures: Sequence[Failure]) -> list[Failure]:
        """Those of the failures that no operand alone accounts for."""
        return [each for each, other in zip(failures, self.behind(failures), strict=True) if each.case == other.case]

    @cached_property
    def _can_ask(self) -> bool:
        """Whether 1 alone is right. A template may know only the table's operators."""
        runner = self._runner
        if not (runner.adapter.writes_source and runner.scope.nests) or runner.reference:
            return False
        question = runner.question(simple_case(OPERAND, [(self._spec.default_type.name, 1)], runner.simplest_form))
        try:
            return bool(question and question.expected.values == runner.alone(question)[1].values != ())
        except OracleError:
            return False

    def _ask(self, cases: Sequence[Case]) -> None:
        runner, fresh = self._runner, [case for case in dict.fromkeys(cases) if case not in self._answers]
        questions = list(filter(None, map(runner.question, fresh)))
        for start in range(0, len(questions), runner.budget.batch):
            for question, answer in runner.tried(questions[start : start + runner.budget.batch]):
                is_wrong = runner.fails(self._spec, question, answer)
                self._answers[question.case] = Failure(*question, answer) if is_wrong else None

    def _is_alike(self, case: Case, failure: Failure) -> bool:
        own = self._answers.get(case)
        return own is not None and _said(own.observed) == _said(failure.observed)


def _said(answer: Outcome) -> object:
    return answer.kind, [value.number for value in answer.values], answer.text


def _controls(spec: Spec, failure: Failure) -> Iterator[Case]:
    """Its right result alone, in the simplest form and in its own. Where it got no number, each operand alone too."""
    (node, _), form = failure.case, FORMS[failure.case.form]
    is_answered = failure.observed.kind not in ("hang", "unsupported")
    if form.kind != "expression" or node.op == OPERAND or not is_answered or len(failure.expected.values) != 1:
        return
    own, shows_result = spec.in_form(form.name), form.shows_number or form.shows == "kept"
    results = [Leaf(*value) for value in (failure.expected if shows_result else evaluate(own, node)).values]
    forms = [SIMPLEST] if shows_result and form.name not in spec.table.forms else []
    if form.is_plain:
        forms += [CONSTANT] if plain_form(node) is not SIMPLEST else []
    elif form.runs and not (form.assigns or form.construct or form.is_bare):
        forms.append(form)
    operands = leaves(node) if not failure.observed.values and not is_nested(node) else []
    for each in forms:
        yield from (_alone(own, leaf, each) for leaf in (*results, *operands) if leaf.type in own.types)


def _alone(spec: Spec, leaf: Leaf, form: Form) -> Case:
    """A literal is promoted, since one of a narrow type is written with a cast."""
    kind = promote(spec, spec.types[leaf.type]).name if form.literals == "all" else leaf.type
    return simple_case(OPERAND, [(kind, leaf.value)], form)


def _without_a_minus(spec: Spec, case: Case) -> Case | None:
    """For a negative literal, the same number as a complement. Its minus may be an operator, and at fault."""
    (leaf,) = leaves(case.expression)
    op = next((op for op, row in spec.operators.items() if row.computes == "not"), None)
    if not op or leaf.name or leaf.value >= 0 or spec.table.syntax.literals.signed:
        return None
    return Case(Apply(op, (leaf._replace(value=~leaf.value),)), case.form)
