"""Easy cases, the same under every seed. They give each operator its turn, and show what an implementation has."""

from collections.abc import Iterator
from itertools import chain

from oracle.check.signatures import Signature, typed
from oracle.check.subject import Bench
from oracle.generate.catalogue import case_of, suits
from oracle.generate.choices import Seeded
from oracle.generate.grid import grid
from oracle.generate.trees import Grower
from oracle.semantics.operation import Operation
from oracle.semantics.typing import resolve
from oracle.values import Question
from oracle.values.cases import base_name
from oracle.values.programs import PROGRAM

# All are on the boundary grid, so a known file has met them.
_ROWS = ((7, 2, 3), (1, 1, 1), (0, 1, 0))
_TREES_AN_OPERATOR = 40
_TRIES_AN_OPERATOR = 3


def easy_questions(bench: Bench, signature: Signature) -> Iterator[Question]:
    """Those that have a value, the most ordinary first."""
    spec = bench.spec.in_form(signature.form)
    operation = resolve(spec, signature.op, *signature.types)
    if not isinstance(operation, Operation) or not suits(spec, operation, signature.form):
        return
    rows = (tuple(kind.clamp(n) for kind, n in zip(operation.operands, row, strict=False)) for row in _ROWS)
    for row in dict.fromkeys(chain(rows, grid(operation, 25))):
        question = bench.question(case_of(operation, row, signature.form))
        if question and question.expected.kind == "value":
            yield question


def first_questions(bench: Bench) -> list[Question]:
    """In each form, one for each operator, and for each type or conversion that the user named."""
    forms = [form for form in bench.subject.forms if form != PROGRAM]
    return bench.remember("first", lambda: [each for form in forms for each in _in_form(bench, form)])


def _in_form(bench: Bench, form: str) -> list[Question]:
    if form == "mixed":
        return _grown(bench, form)
    subject, candidates = bench.subject, dict[str, list[Operation]]()
    for operation in bench.catalogue(form).in_form(form):
        names = [base_name(operation.op), *({operation.op} & (subject.ops or set()))]
        for name in names + [f"type {kind.name}" for kind in operation.operands if subject.types]:
            candidates.setdefault(name, []).append(operation)
    found = []
    for operations in candidates.values():
        asked = (easy_questions(bench, typed(operation, form)) for operation in operations[:_TRIES_AN_OPERATOR])
        found.append(next(chain.from_iterable(asked), None))
    return [question for question in dict.fromkeys(found) if question]


def _grown(bench: Bench, form: str) -> list[Question]:
    """This form has no case of one operator alone."""
    catalogue, source, found = bench.catalogue(form), Seeded("first"), dict[str, Question]()
    wanted = {base_name(operation.op) for operation in catalogue.in_form(form)}
    grower = Grower(catalogue, form)
    for _ in range(_TREES_AN_OPERATOR * len(wanted) * bench.adapter.nests):
        if len(found) == len(wanted):
            break
        if (question := grower.question(source)) and question.case.form == form:
            found.setdefault(base_name(question.case.expression.op), question)
    return list(found.values())
