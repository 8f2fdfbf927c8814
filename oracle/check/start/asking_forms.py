"""Finding out which of the forms that are statements an implementation has.

Its templates must write the form. Then a small implementation, or any for a form that is an extension, must accept it.
One that may lack any word must answer the form's plainest cases rightly.
"""

import math
from collections.abc import Mapping, Sequence
from functools import partial

from oracle.check.model.lacking import lacks_case, lacks_operation
from oracle.check.start.surveying import is_refusal
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.generate.catalogue import Catalogue
from oracle.generate.surroundings import easy_statements
from oracle.semantics import expected
from oracle.spec import Spec
from oracle.values import Case, Form, Question
from oracle.values.blocks import with_values
from oracle.values.cases import variables
from oracle.values.constructs import CHECKED, COUNTED, GUARD, LOOP, SWITCH
from oracle.values.sexpr import decode

_EASY_CASES = 3
_EASY_FUNCTIONS = ("add", "sub", "mul", "div", "lt", "gt", "ne", "cast")
# By a form's construct. Between them they need every word that a template has for it. T is the default type.
_PLAINEST = {
    "": ("(add a=T:2 b=T:3)",),
    SWITCH: ("(@switch a=T:5 T:3 T:5 T:7)", "(@switch a=T:4 T:3 T:5 T:7)"),
    GUARD: ("(@if (lt a=T:2 b=T:3) T:5 T:7)", "(@if (lt a=T:3 b=T:2) T:5 T:7)"),
    LOOP: ("(@loop T:2 (lt (@i:T) a=T:6) (add (@i:T) T:1) T:7 (add (@s:T) (@i:T)))",),
    COUNTED: ("(@do T:2 a=T:6 T:1 T:7 (add (@s:T) (@i:T)))", "(@do T:2 a=T:8 T:2 T:7 (add (@s:T) (@i:T)))"),
}
# By a form's construct: what small implementations that have the construct often leave out. The form needs all of it.
# N is the narrowest type.
_HARDER = {
    SWITCH: ("(@switch a=T:5 T:-3 T:5)", "(@switch a=T:5 (add T:2 T:3))"),
    CHECKED: ("(@checked:N (add a=T:2 b=T:3))", "(@checked:T (add a=N:2 b=T:3))"),
}


def lacking_statements(
    implementation: Implementation, spec: Spec, adapter: Adapter, forms: Sequence[Form]
) -> list[str]:
    manifest, lacks = implementation.manifest, implementation.lacks
    doubtful = [form for form in forms if form.is_statement and form.name not in lacks.forms]
    may_lack_words = manifest.survey or bool(manifest.unknown_word)
    if not implementation.has_own_templates and not manifest.discover and not may_lack_words:
        doubtful = [form for form in doubtful if form.is_extension]
    ops = [op for op, row in spec.operators.items() if row.computes in _EASY_FUNCTIONS]
    catalogue = partial(Catalogue, spec, ops, without=partial(lacks_operation, lacks))
    plainest, easy = catalogue(types=[spec.default_type.name]), {}
    for form in doubtful:
        found = easy_statements(plainest, form, _EASY_CASES) or easy_statements(catalogue(), form, _EASY_CASES)
        easy[form] = [question for question in found if not lacks_case(lacks, question.case)]
    unwritten = [form for form in doubtful if not easy[form] or not adapter.writes(easy[form][0])]
    written = [form for form in doubtful if form not in unwritten]
    proofs = {form: each for form in written if may_lack_words and (each := _questions(spec, form, _PLAINEST))}
    asked = {form: easy[form] for form in written if form not in proofs and (manifest.discover or form.is_extension)}
    refused = []
    if not _are_answered(adapter, [questions[0] for questions in asked.values()]):
        refused = [form for form, questions in asked.items() if _is_refused(implementation, adapter, questions)]
    for form in (form for form in asked if form not in refused):
        harder = (each for each in _questions(spec, form, _HARDER) if not lacks_case(lacks, each.case))
        refused += [form] * any(is_refusal(manifest, adapter.confirm(question)) for question in harder)
    return [form.name for form in (*unwritten, *refused, *_unproven(spec, adapter, proofs))]


def _questions(spec: Spec, form: Form, by_construct: Mapping[str, Sequence[str]]) -> list[Question]:
    """Those for which the table has a value."""
    texts = by_construct.get(form.construct, ()) if spec.operators.keys() >= {"add", "lt"} else ()
    narrowest = min((kind for kind in spec.types.values() if not kind.boolean), key=lambda kind: kind.bits or math.inf)
    names = str.maketrans({"T": spec.default_type.name, "N": narrowest.name})
    cases = [Case(decode(text.translate(names)), form.name) for text in texts]
    return [Question(case, outcome) for case in cases if (outcome := expected(spec, case)).values]


def _acceptable(spec: Spec, question: Question) -> list[object]:
    """A counted loop that makes a turn too many or too few has its words, and a bug."""
    case = question.case
    if case.expression.op != COUNTED:
        return [question.expected.values]
    (limit,) = variables(case.expression)
    return [expected(spec, with_values(case, {limit.name: limit.value + by})).values for by in range(-2, 3)]


def _unproven(spec: Spec, adapter: Adapter, proofs: Mapping[Form, Sequence[Question]]) -> list[Form]:
    """A word that is passed over, or that means something else here, gives any number or a crash, and no refusal."""

    def are_right(questions: Sequence[Question]) -> bool:
        pairs = zip(questions, adapter.at_once(questions), strict=False)
        return sum(bool(got.values) and got.values in _acceptable(spec, each) for each, got in pairs) == len(questions)

    if are_right([question for questions in proofs.values() for question in questions]):
        return []
    return [form for form, questions in proofs.items() if not are_right(questions)]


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
