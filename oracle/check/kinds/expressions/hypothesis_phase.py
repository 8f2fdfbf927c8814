"""The phase `hypothesis`: Hypothesis picks triples and small expressions, and NumPy runs each on further operands."""

from functools import partial

from oracle.check.kinds.expressions.causes import symptom
from oracle.check.kinds.expressions.rows import with_further_rows
from oracle.check.model.failures import Failure
from oracle.check.model.scope import Scope
from oracle.check.model.units import Ask, Unit, Work
from oracle.generate import odds
from oracle.generate.catalogue import grouped, weighted
from oracle.generate.choices import Seeded
from oracle.generate.strategies import Exploration, either, expressions, triples
from oracle.semantics import expected
from oracle.semantics.exact import TooLargeError
from oracle.spec import Spec
from oracle.values import Case, Form, Rule
from oracle.values.cases import is_nested, leaves, operators

_ROWS_AN_EXAMPLE = 64
# Hypothesis asks one case at a time as it shrinks, and each may cost a compile.
_EXAMPLES_A_TRY = 12


def hypothesis_phase(scope: Scope, unit: Unit, form: Form) -> Work:
    if not (groups := weighted(grouped(scope.operations(form)))):
        return Work()
    space = triples(groups, form)
    if scope.nests and scope.budget.trees and form.shares.trees:
        space = either(space, expressions(scope.catalogue(form), form), odds.DRAWN_EXPRESSION)
    search = Exploration(
        space, unit.size, Seeded(scope.options.seed, *unit.seed).bits(64), partial(rule_met, scope.spec)
    )
    examples = search.examples()
    work = with_further_rows(scope, unit, examples, _ROWS_AN_EXAMPLE)
    work.follow_up = partial(_shrink_first, search, examples, unit.size // _EXAMPLES_A_TRY)
    return work


def rule_met(spec: Spec, case: Case) -> tuple[Rule, str] | None:
    """The rule of the table that decides a triple's outcome, with the type of its first operand.

    None where the result is simply the exact one, and for a nested expression, which is slow to vary.
    """
    if is_nested(case.expression):
        return None
    try:
        rule = expected(spec, case).rule
    except TooLargeError:
        return None
    return (rule, leaves(case.expression)[0].type) if rule and rule.aspect != "exact" else None


def _shrink_first(
    search: Exploration[Case], examples: list[Case], tries: int, failures: list[Failure], ask: Ask
) -> None:
    """Has Hypothesis shrink its first example that failed. Each try is judged and counted like any other case."""
    # Each try at a smaller hang would cost a timeout.
    if not tries or any(failure.observed.kind == "hang" for failure in failures):
        return
    failed = {failure.case: failure for failure in failures}
    if not (first := next((failed[case] for case in examples if case in failed), None)):
        return

    hangs: list[Case] = []

    def fails_alike(case: Case) -> bool:
        failure = None if hangs else ask(case)
        if failure and failure.observed.kind == "hang":
            hangs.append(case)
        return failure is not None and symptom(failure) == symptom(first)

    # Another operator would seldom have the same bug, and so would waste a try.
    own = operators(first.case.expression)
    search.shrink(first.case, fails_alike, tries, may_try=lambda case: operators(case.expression) <= own)
