"""What the sheets promise."""

from collections import Counter

import pytest

from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.sheets import sheets
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.write import writer
from oracle.values import FORMS
from oracle.values.cases import applications, leaves, outer_operator, plain_form, variables
from oracle.values.fingerprints import fingerprint

MIXED = FORMS["mixed"]


def made(catalogue, count, constant_conditions=False):
    return sheets(catalogue, MIXED, Seeded(1), count, dead_operands=True, constant_conditions=constant_conditions)


@pytest.mark.parametrize("constant_conditions", [False, True])
@pytest.mark.parametrize("language", ["c", "java", "python", "forth"])
def test_a_sheet_has_the_values_of_the_table(language, constant_conditions):
    spec = load_spec(language)
    found = made(Catalogue(spec, limit=600), 1000, constant_conditions)
    cases = [(sheet.case(at), number) for sheet in found for at, number in enumerate(sheet.numbers)]
    assert len(cases) == 1000 and len({case for case, _ in cases}) > 980
    for case, number in cases:
        assert [value.number for value in expected(spec, case).values] == [number]
        assert plain_form(case.expression) == MIXED


@pytest.mark.parametrize("language", ["c", "go", "forth", "wasm"])
def test_a_shape_of_a_sheet_is_written_and_counted_like_any_other(language):
    spec = load_spec(language)
    for sheet in made(Catalogue(spec, limit=600), 400):
        shapes = list(sheet.shapes)
        assert writer(spec).shapes(sheet.shapes) == [writer(spec).case(shape) for shape in shapes]
        assert sheet.shapes.fingerprints.tolist() == list(map(fingerprint, shapes))
        assert sheet.shapes.outer_operators() == [outer_operator(shape.expression) for shape in shapes]
        assert {leaf.value for shape in shapes for leaf in variables(shape.expression)} == {0}


@pytest.mark.parametrize("constant_conditions", [False, True])
def test_constant_conditions_come_only_on_request(constant_conditions):
    found = made(Catalogue(load_spec("c"), ["cond", "add"]), 1000, constant_conditions)
    selections = [shape.expression for sheet in found for shape in sheet.shapes if shape.expression.op == "cond"]
    assert any(not variables(each.args[0]) for each in selections) == constant_conditions


def test_shapes_have_every_size_and_only_what_was_selected():
    found = made(Catalogue(load_spec("c"), ["sub", "lt"], types=["int", "ulong"]), 2000)
    shapes = [shape.expression for sheet in found for shape in sheet.shapes]
    sizes = Counter(len(list(applications(shape))) for shape in shapes)
    assert min(sizes) == 2 and all(sizes[size] > 20 for size in range(2, 8))
    assert {node.op for shape in shapes for node in applications(shape)} == {"sub", "lt"}
    assert {leaf.type for shape in shapes for leaf in leaves(shape)} == {"int", "ulong"}


@pytest.mark.parametrize("ops", [["neg"], ["preinc"]])
def test_operators_that_cannot_mix_variables_and_literals_give_no_sheets(ops):
    assert made(Catalogue(load_spec("c"), ops), 500) == []
