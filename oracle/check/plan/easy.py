"""Easy cases, the same under every seed. They give each operator its turn, and show what an implementation has."""

from collections.abc import Iterator
from itertools import chain

from oracle.check.model.scope import Scope
from oracle.check.model.signatures import Signature, typed
from oracle.check.start.subject import Subject
from oracle.generate.catalogue import suits
from oracle.generate.choices import Seeded
from oracle.generate.ordinary import ordinary_cases
from oracle.generate.surroundings import easy_statements
from oracle.generate.trees import Grower
from oracle.semantics.operation import Operation
from oracle.semantics.typing import resolve
from oracle.values import FORMS, Form, Question
from oracle.values.cases import base_name

_TREES_AN_OPERATOR = 40
_TRIES_AN_OPERATOR = 3
_STATEMENTS_A_FORM = 2


def easy_questions(subject: Subject, signature: Signature) -> Iterator[Question]:
    """Those that have a value, the most ordinary first."""
    spec, form = subject.spec.in_form(signature.form), FORMS[signature.form]
    operation = resolve(spec, signature.op, *signature.types)
    if not isinstance(operation, Operation) or not suits(spec, operation, form):
        return
    for question in map(subject.question, ordinary_cases(operation, form)):
        if question and question.expected.kind == "value":
            yield question


def first_in_form(subject: Subject, scope: Scope, form: Form) -> list[Question]:
    if form.is_statement:
        return easy_statements(scope.catalogue(form), form, _STATEMENTS_A_FORM) if scope.nests else []
    if form.is_always_nested:
        return _grown(scope, form)
    candidates: dict[str, list[Operation]] = {}
    for operation in scope.operations(form):
        names = [base_name(operation.op), *({operation.op} & (subject.ops or set()))]
        for name in names + [f"type {kind.name}" for kind in operation.operands if subject.types]:
            candidates.setdefault(name, []).append(operation)
    found = []
    for operations in candidates.values():
        asked = (easy_questions(subject, typed(operation, form.name)) for operation in operations[:_TRIES_AN_OPERATOR])
        found.append(next(chain.from_iterable(asked), None))
    return [question for question in dict.fromkeys(found) if question]


def _grown(scope: Scope, form: Form) -> list[Question]:
    """This form has no case of one operator alone."""
    catalogue, source, found = scope.catalogue(form), Seeded("first"), dict[str, Question]()
    wanted = {base_name(operation.op) for operation in catalogue.in_form(form)}
    grower = Grower(catalogue, form)
    for _ in range(_TREES_AN_OPERATOR * len(wanted) * scope.nests):
        if len(found) == len(wanted):
            break
        if (question := grower.question(source)) and question.case.form == form.name:
            found.setdefault(base_name(question.case.expression.op), question)
    return list(found.values())
