"""A case and its outcomes, for an error message."""

from oracle.spec import Spec
from oracle.syntax.rows import write_result
from oracle.syntax.write import writer
from oracle.values import Case, Outcome, Question
from oracle.values.text import excerpt


def one_line(spec: Spec, case: Case) -> str:
    notation = writer(spec.in_form(case.form))
    return excerpt(f"{notation.declarations(case.expression)}  {notation.case(case)}".strip(), 300)


def result_text(spec: Spec, outcome: Outcome) -> str:
    return excerpt(" ".join(str(value.number) for value in outcome.values) or write_result(spec, outcome), 200)


def contrast(spec: Spec, question: Question, got: Outcome) -> str:
    results = f"expected {result_text(spec, question.expected)}, got {result_text(spec, got)}"
    return f"case     {one_line(spec, question.case)}  ({results})"
