"""Frozen values that every other part shares."""

from oracle.values.cases import Apply, Case, Expression, Leaf, Question
from oracle.values.forms import FORMS, Form
from oracle.values.integers import IntType
from oracle.values.outcomes import Outcome, Rule, Value

__all__ = ["FORMS", "Apply", "Case", "Expression", "Form", "IntType", "Leaf", "Outcome", "Question", "Rule", "Value"]
