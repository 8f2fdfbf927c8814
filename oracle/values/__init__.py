"""Frozen values that every other part shares."""

from oracle.values.cases import FORMS, Apply, Case, Expression, Leaf, Question
from oracle.values.integers import IntType
from oracle.values.outcomes import Outcome, Rule, Value

__all__ = ["FORMS", "Apply", "Case", "Expression", "IntType", "Leaf", "Outcome", "Question", "Rule", "Value"]
