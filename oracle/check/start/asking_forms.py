"""Finding out which of the forms that are statements an implementation has.

Its templates must write the form. Then a small implementation, or any for a form that is an extension, must accept it.
"""

from collections.abc import Sequence
from functools import partial

from oracle.check.model.lacking import lacks_case, lacks_operation
from oracle.check.start.surveying import is_refusal
from oracle.drive.adapter import Adapter
from oracle.drive.implementation import Implementation
from oracle.generate.catalogue import Catalogue
from oracle.generate.surroundings import easy_statements
from oracle.spec import Spec
from oracle.values import Form, Question

_EASY_CASES = 3
_EASY_FUNCTIONS = ("add", "sub", "mul", "div", "lt", "gt", "ne", "cast")


def lacking_statements(
    implementation: Implementation, spec: Spec, adapter: Adapter, forms: Sequence[Form]
) -> list[str]:
    manifest, lacks = implementation.manifest, implementation.lacks
    doubtful = [form for form in forms if form.is_statement and form.name not in lacks.forms]
    if not implementation.has_own_templates and not manifest.discover:
        doubtful = [form for form in doubtful if form.is_extension]
    ops = [op for op, row in spec.operators.items() if row.computes in _EASY_FUNCTIONS]
    catalogue = partial(Catalogue, spec, ops, without=partial(lacks_operation, lacks))
    plainest, easy = catalogue(types=[spec.default_type.name]), {}
    for form in doubtful:
        found = easy_statements(plainest, form, _EASY_CASES) or easy_statements(catalogue(), form, _EASY_CASES)
        easy[form] = [question for question in found if not lacks_case(lacks, question.case)]
    unwritten = [form for form in doubtful if not easy[form] or not adapter.writes(easy[form][0])]
    asked = {
        form: easy[form] for form in doubtful if form not in unwritten and (manifest.discover or form.is_extension)
    }
    refused = []
    if not _are_answered(adapter, [questions[0] for questions in asked.values()]):
        refused = [form for form, questions in asked.items() if _is_refused(implementation, adapter, questions)]
    return [form.name for form in (*unwritten, *refused)]


def _are_answered(adapter: Adapter, questions: Sequence[Question]) -> bool:
    return sum(got.kind == "value" for got in adapter.at_once(questions)) == len(questions)


def _is_refused(implementation: Implementation, adapter: Adapter, questions: Sequence[Question]) -> bool:
    """Two of its easy cases are, or all that there are. A compiler may also spin on what it does not know."""
    refusals = 0
    for at, question in enumerate(questions, 1):
        got = adapter.confirm(question)
        refusals += is_refusal(implementation.manifest, got) or got.kind == "hang"
        if not refusals or refusals == 2 or at == len(questions):
            break
    return refusals >= min(2, len(questions))
