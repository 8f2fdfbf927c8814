"""A template that forgets a form writes a plain case in its place, and the check would count that as the form."""

import pytest

from oracle.drive.lookup import load, shipped_manifests
from oracle.drive.protocols import open_adapter
from oracle.drive.templates import shape_of
from oracle.generate.catalogue import Catalogue, case_of
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import FORMS, Case, Question
from oracle.values.forms import PLAIN_FORMS

LISTED = [
    (manifest.name, form)
    for manifest in shipped_manifests()
    for form in manifest.forms
    if (manifest.files or manifest.input) and not FORMS[form].is_plain
]
# A C0 reproducer is a source file, so it cannot hold what is typed at the prompt.
PLAIN_REPRODUCERS = {("coin", "interpreted")}


def a_question(spec, form):
    inside = spec.in_form(form.name)
    operations = Catalogue(inside, types=[inside.default_type.name]).in_form(form)
    cases = (case_of(each, row, form) for row in ((1, 1), (1, 0)) for each in operations if len(each.operands) == 2)
    return next(Question(case, want) for case in cases if (want := expected(spec, case)).kind == "value")


def programs(adapter, question):
    manifest, shapes = adapter.manifest, adapter.views([shape_of(question.case)])
    harness = [adapter.render(each, shapes, [question]) for each in [*manifest.files.values(), manifest.input] if each]
    return harness, adapter.reproducer(question)


@pytest.mark.parametrize(("name", "form"), LISTED)
def test_the_harness_and_the_reproducer_write_each_listed_form(name, form, tmp_path):
    implementation = load(f"{name}=unused")[0]
    spec = load_spec(implementation.manifest.spec)
    adapter, question = open_adapter(implementation, spec, tmp_path), a_question(spec, FORMS[form])
    plain = Question(Case(question.case.expression, PLAIN_FORMS[FORMS[form].literals].name), question.expected)
    (harness, reproducer), (plain_harness, plain_reproducer) = programs(adapter, question), programs(adapter, plain)
    assert harness != plain_harness
    assert (reproducer == plain_reproducer) == ((name, form) in PLAIN_REPRODUCERS)
