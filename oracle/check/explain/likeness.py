"""Whether a failure that was cut down has a pattern. It needs each of its parts, so what it has is no accident."""

from itertools import permutations

from oracle.check.kinds.expressions.causes import symptom
from oracle.check.model.failures import WRONG_VALUE, Failure, families
from oracle.check.model.patterns import LOWEST, Mixture, Node, Pattern
from oracle.spec import Spec
from oracle.values import FORMS, Apply, Case, Expression, Leaf
from oracle.values.cases import applications, base_name, is_single, operations, variables

MOST_OPERATORS = 3
"""A failure that needs more has too many guises for a tree to describe them."""

# What uses a wrong value may well trap or crash.
_OF_A_WRONG_PART = frozenset({WRONG_VALUE, "crash", "unexpected trap", "missing trap"})


def has_pattern(spec: Spec, pattern: Pattern, form: str, its_symptom: str, failure: Failure) -> bool:
    """The pattern was found in that form, and with that symptom."""
    case, own = failure.case, symptom(failure) if FORMS[failure.case.form].kind == "expression" else ""
    is_of_one_operator = isinstance(pattern, Node) and not pattern.inner and not FORMS[form].is_statement
    if is_single(case):
        return (case.form, own) == (form, its_symptom) and _is_in(spec, pattern, case)
    if is_of_one_operator:
        # A wrong value would have shown in the operator alone.
        is_alike = own == its_symptom and own not in _OF_A_WRONG_PART
    else:
        is_alike = own == its_symptom or {own, its_symptom} <= _OF_A_WRONG_PART
    is_met_anywhere = FORMS[form].is_plain or not FORMS[form].runs
    is_there = case.form == form or (is_met_anywhere and case.form not in spec.table.forms)
    return is_alike and is_there and _is_in(spec, pattern, case)


def _is_in(spec: Spec, pattern: Pattern, case: Case) -> bool:
    spec = spec.in_form(case.form)
    if isinstance(pattern, Mixture):
        return len(operations(case.expression)) > MOST_OPERATORS and set(pattern.families) <= set(families(spec, case))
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
