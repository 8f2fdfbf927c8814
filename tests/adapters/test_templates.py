"""A template that forgets a form writes a plain case in its place, and the check would count that as the form."""

import pytest

from oracle.drive.manifests.ladders import on_top, rungs_of
from oracle.drive.manifests.lookup import load, shipped_manifests
from oracle.drive.protocols import open_adapter
from oracle.generate.catalogue import Catalogue, case_of
from oracle.generate.surroundings import sampled
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import FORMS, Apply, Case, Leaf, Question
from oracle.values.forms import PLAIN_FORMS
from oracle.values.shapes import shape_of


def harnesses(implementation):
    """One for each set of templates on its ladders, each on the best rungs below that choice."""
    found, top = {}, on_top(implementation)
    while True:
        for rung in rungs_of(implementation) if implementation.manifest.ladders else [implementation]:
            found.setdefault(str(rung.manifest.files), on_top(rung))
        if not implementation.manifest.ladders:
            return [top, *list(found.values())[1:]]
        implementation = next(rungs_of(implementation))


def distinct_harnesses():
    """Manifests that only extend another one have its templates."""
    found = {}
    for manifest in (each for each in shipped_manifests() if each.files or each.input):
        for at, each in enumerate(harnesses(load(f"{manifest.name}=unused")[0])):
            own = each.manifest
            key = own.spec, str((own.files, own.input, own.reproducer)), own.forms
            found.setdefault(key, pytest.param(each, manifest.name, id=f"{manifest.name}-{at}"))
    return list(found.values())


# A C0 reproducer is a source file, so it cannot hold what is typed at the prompt.
PLAIN_REPRODUCERS = {("coin", "interpreted")}


def small_catalogue(spec):
    return Catalogue(spec, limit=1500)


def a_question(spec, form):
    if form.is_statement:
        return next(each for each in sampled(spec.derived(small_catalogue), form, 12) if each.expected.values)
    if form.is_bare:
        one = Leaf(spec.default_type.name, 1)
        case = Case(Apply("add", (one, Apply("mul", (one, one)))), form.name)
        return Question(case, expected(spec, case))
    inside = spec.in_form(form.name)
    operations = Catalogue(inside, types=[inside.default_type.name]).in_form(form)
    cases = (case_of(each, row, form) for row in ((1, 1), (1, 0)) for each in operations if len(each.operands) == 2)
    return next(Question(case, want) for case in cases if (want := expected(spec, case)).kind == "value")


def programs(adapter, question):
    manifest, shapes = adapter.manifest, adapter.harness.views([shape_of(question.case)])
    harness = [
        adapter.harness.render(each, shapes, [question], bit=None)
        for each in [*manifest.files.values(), manifest.input]
        if each
    ]
    return harness, adapter.reproducer(question)


@pytest.mark.parametrize(("implementation", "name"), distinct_harnesses())
def test_the_harness_and_the_reproducer_write_each_listed_form(implementation, name, tmp_path):
    spec = load_spec(implementation.manifest.spec or "lua").with_libraries(implementation.manifest.libraries)
    adapter = open_adapter(implementation, spec, tmp_path)
    for form in (form for form in implementation.manifest.forms if not FORMS[form].is_plain):
        question = a_question(spec, FORMS[form])
        plain = Question(Case(question.case.expression, PLAIN_FORMS[FORMS[form].literals].name), question.expected)
        (harness, reproducer), (plain_harness, plain_reproducer) = programs(adapter, question), programs(adapter, plain)
        assert harness != plain_harness, form
        assert (reproducer == plain_reproducer) == ((name, form) in PLAIN_REPRODUCERS), form
