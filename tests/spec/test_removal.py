"""What a table says of a type or an operator goes when an overlay removes it."""

import pytest

from oracle.errors import OracleError
from oracle.generate.builder import questions
from oracle.generate.catalogue import Catalogue, case_of
from oracle.generate.choices import Seeded
from oracle.generate.trees import tree
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.examples import failed_examples
from oracle.syntax.explain import headline
from oracle.syntax.interpret import evaluate_text
from oracle.syntax.write import writer
from oracle.values import FORMS
from oracle.values.sexpr import stored_case
from tests.support import check, need

NO_LONG_LONG = "extends: c\ntypes: {llong: absent, ullong: absent}"
ONLY_INT = f"extends: c\ntypes: {{{', '.join(f'{name}: absent' for name in load_spec('c').types if name != 'int')}}}"
NO_CAST = "extends: c\noperators: {cast: absent}"


def table(folder, text, name="mine.yaml"):
    (path := folder / name).write_text(f"format: 1\n{text}\n")
    return str(path)


@pytest.mark.parametrize(
    ("text", "expression", "answer"),
    [
        (NO_LONG_LONG, "4294967296 + 1", "4294967297 (long)"),
        (ONLY_INT, "2147483648", "rejected"),
        (NO_CAST, "unsigned char a = 200; a += 100", "44 (uchar)"),
        ("extends: java\noperators: {cast: absent}", "byte a = 127; a += 1", "-128 (byte)"),
        ("extends: go\ntypes: {uint8: absent, int32: absent}", "int8(7) / 2", "3 (int8)"),
        ("extends: virgil\ntypes: {'i{bits}': {widths: [1, 32]}}", "7 / 2", "3 (i32)"),
    ],
)
def test_what_is_left_works(tmp_path, text, expression, answer):
    spec = load_spec(table(tmp_path, text))
    assert headline(spec, evaluate_text(spec, expression)).startswith(answer)


def test_no_choice_or_form_brings_a_type_back(tmp_path):
    spec = load_spec(table(tmp_path, ONLY_INT), {"model": "ip16"})
    assert (list(spec.types), spec.default_type.bits) == (["int"], 16)
    assert list(spec.in_form("preprocessor").types) == ["int"]
    assert "char" not in spec.parameters
    assert spec.table.parameters["right-shift"].probes == ("(shr a=int:-8 b=int:1)",)


def test_operators_and_instructions_go_with_what_they_need(tmp_path):
    forth = load_spec(table(tmp_path, "extends: forth\ntypes: {d: absent, ud: absent}") + "@2012")
    assert {"d+", "m*", "s>d", "um/mod"} <= set(load_spec("forth").operators) - set(forth.operators)
    assert "*/" in forth.operators
    assert "div" not in load_spec(table(tmp_path, "extends: cs11\noperators: {div: absent}")).table.machine.instructions


def test_a_dialect_may_remove_a_type(tmp_path):
    path = table(tmp_path, "extends: c\ndialects: {small: {types: {long: absent, ulong: absent}}}")
    assert "long" not in load_spec(f"{path}@small", {"model": "ilp32"}).types


def test_inherited_examples_fail_only_for_a_changed_rule(tmp_path):
    text = "extends: c0\noperators: {shl: absent, shr: absent, add: absent, div: {rounding: floor}}"
    own = "extends: c0\noperators: {add: absent}\nexamples: [{expression: 1 + 1, value: 2}]"
    faults = failed_examples(table(tmp_path, text))
    assert faults
    assert all("/" in fault.partition(":")[0] for fault in faults)
    assert len(failed_examples(table(tmp_path, own))) == 1


def test_assignment_converts_as_the_parameter_says_without_a_cast(tmp_path):
    spec = load_spec(table(tmp_path, NO_CAST), {"narrowing": "saturate"})
    assert evaluate_text(spec, "signed char a = 100; a += 100").values[0].number == 127
    with pytest.raises(OracleError):
        evaluate_text(spec, "(short)1")


@pytest.mark.parametrize(("language", "cast"), [("c", "char)"), ("java", "(byte)"), ("go", "int64(")])
def test_no_case_needs_a_cast_that_is_gone(tmp_path, language, cast):
    spec = load_spec(table(tmp_path, f"extends: {language}\noperators: {{cast: absent}}"))
    catalogue, source, write, cases = Catalogue(spec, ["add", "neg"]), Seeded(1), writer(spec), []
    for form in map(FORMS.get, ("runtime", "constant", "left-constant", "right-constant", "mixed")):
        cases += [case_of(each, [kind.high for kind in each.operands], form) for each in catalogue.in_form(form)]
        cases += [each.case for each in questions(catalogue, form, tree, source, 30)]
    assert len(cases) > 50
    assert not [case for case in cases if cast in write.declarations(case.expression) + write.case(case)]
    unwritten = min(spec.without_literals)
    assert expected(spec, stored_case(f"(neg {unwritten}:1)", "constant")).kind == "rejected"
    assert all(expected(spec, case).kind != "rejected" for case in cases)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{NO_LONG_LONG}\naliases: {{big: llong}}", "'llong' is not a type"),
        (f"{NO_LONG_LONG}\nsyntax: {{highest: {{BIG: lnog}}}}", r"mine.yaml:4: .*'lnog' is not a type"),
        ("extends: c\ntypes: {lnog: absent}", r"mine.yaml:3: types: there is no 'lnog' to remove"),
        ("extends: c\noperators: {csat: absent}", r"mine.yaml:3: operators: there is no 'csat' to remove"),
        ("extends: c\ntypes: {int: absent}", r"mine.yaml:3: .*give default-type another type"),
        ("extends: forth\ntypes: {d: absent}\noperators: {d+: {overflow: trap}}", "'d' is not a type"),
    ],
)
def test_a_mistake_of_ones_own_is_still_an_error(tmp_path, text, message):
    with pytest.raises(OracleError, match=message):
        load_spec(table(tmp_path, text))


def test_a_compiler_passes_a_reduced_table(tmp_path):
    need("gcc")
    path = table(tmp_path, f"{NO_LONG_LONG}\noperators: {{cast: absent}}")
    forms = [f"--form={form}" for form in ("runtime", "constant", "compound")]
    done = check("gcc", "--spec", path, "--op", "add", "--effort", "0.002", *forms)
    assert (done.status, {len(run["forms"]) for run in done.report["runs"]}) == (0, {3})
