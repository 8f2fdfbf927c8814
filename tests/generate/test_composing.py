"""What the phases `idioms` and `powers` promise."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from oracle.check.model.options import Options
from oracle.check.plan.planner import Planner
from oracle.check.start.subject import Subject, language_of
from oracle.drive.manifests.lookup import load, shipped_manifests
from oracle.generate import builder
from oracle.generate.bulk import Pools
from oracle.generate.catalogue import ORDINARY, WITH_OPERATORS, Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.families import _written, families_with
from oracle.generate.related import blocks_around, case_around, telling
from oracle.generate.surroundings import composed
from oracle.semantics import expected
from oracle.semantics.columns import expected_answers, fits_a_block
from oracle.semantics.evaluate import static_type
from oracle.semantics.typing import resolve
from oracle.spec import load_spec
from oracle.spec.vocabulary import FUNCTIONS
from oracle.values import FORMS, Case
from oracle.values.blocks import as_cell
from oracle.values.cases import leaves, operators
from oracle.values.sexpr import decode

C = load_spec("c")
LANGUAGES = defaultdict(set)
for manifest in shipped_manifests():
    # One that names no table takes any infix language.
    LANGUAGES[manifest.spec or "lua"].update(form for form in manifest.forms if FORMS[form].shares.idioms)


def idioms(catalogue, form, count):
    return list(builder.questions(catalogue, FORMS[form], composed, Seeded(form), count))


def cases_of(name, phase, form, **options):
    implementation, options = load(name)[0], Options(seed=1, forms=(form,), corpus=False, **options)
    subject = Subject(implementation, language_of(implementation, options), options)
    planner = Planner(replace(subject, nests=True, streams=implementation.manifest.protocol == "binary"))
    works = [planner.work(unit) for unit in planner.units() if unit.phase == phase]
    return [case for work in works for case in (*work.cases, *work.shapes, *(each.case for each in work.questions))]


@pytest.mark.parametrize("language", [name for name, forms in LANGUAGES.items() if forms])
def test_each_form_of_a_language_gets_cases_with_the_evaluators_values(language):
    spec = load_spec(language)
    ordinary, further = (Catalogue(spec, limit=1000, topic=topic) for topic in (ORDINARY, WITH_OPERATORS))
    for form in sorted(LANGUAGES[language]):
        questions = idioms(ordinary, form, 40)
        assert len(questions) > 8, form
        questions += idioms(further, form, 40) if further.of_topic else []
        for case, outcome in questions:
            assert outcome.values == expected(spec, case).values, case


@pytest.mark.parametrize("form", ["mixed", "guarded", "bit-field", "wide-bit-field", "index", "discarded"])
def test_a_block_expects_what_its_cases_do(form):
    shapes = [case for case, _ in idioms(Catalogue(C, limit=500), form, 80) if fits_a_block(C, case)]
    blocks, verdicts = list(blocks_around(C, shapes, Pools(8, 1), 8)), set()
    assert [next(block.cases(C.types)) for block in blocks] == shapes
    for block, ((values,), status, _) in zip(blocks, expected_answers(C, blocks), strict=True):
        for at, case in enumerate(block.cases(C.types)):
            want = expected(C, case)
            assert bool(want.values) == (status is None or not status[at]), case
            assert not want.values or as_cell(want.values[0].number) == values[at], case
            verdicts.add(want.kind)
    assert verdicts == {"value", "undefined"}


def test_only_the_selected_operators_and_types_are_composed():
    catalogue = Catalogue(C, ["div", "lt", "cond"], types=["int", "ulong"])
    cases = [question.case for form in ("mixed", "guarded", "switch") for question in idioms(catalogue, form, 200)]
    assert set().union(*(operators(case.expression) for case in cases)) == {"div", "lt", "cond"}
    assert {leaf.type for case in cases for leaf in leaves(case.expression)} == {"int", "ulong"}


def test_no_idiom_is_lost_to_a_misspelt_function():
    assert families_with(frozenset(FUNCTIONS)).patterns == {
        name: patterns for name, (_, patterns) in _written().items()
    }


def test_operands_meet_both_sides_of_a_literal():
    case, literal = Case(decode("(gt a=uint:5 uint:4000000000)"), "branch"), 4_000_000_000
    in_a_block = next(blocks_around(C, [case], Pools(96, 1), 96)).columns[0].tolist()
    source = Seeded(1)
    singly = [leaves(case_around(source, C, case, telling(case)).expression)[0].value for _ in range(200)]
    assert {literal - 1, literal, literal + 1} <= set(in_a_block) & set(singly)


def test_the_variants_of_a_manifest_get_different_idioms():
    first, second = (set(cases_of(name, "idioms", "array", effort=0.1)) for name in ("gcc-O0", "gcc-O2"))
    assert len(first) > 10 and first.isdisjoint(second)


@pytest.mark.parametrize("name", ["gcc-O2", "java", "go"])
def test_every_power_of_two_is_a_literal_divisor(name):
    spec, divisors = load_spec(load(name)[0].manifest.spec), defaultdict(set)
    for case in cases_of(name, "powers", "right-constant"):
        kind = spec.types[leaves(case.expression)[1].type]
        divisors[case.expression.op, kind.bits, kind.signed].add(leaves(case.expression)[1].value)
    for op in ("div", "rem"):
        for bits in (32, 64):
            powers = {1 << exponent for exponent in range(bits - 1)}
            assert powers | {-power for power in powers} | {-(1 << bits - 1)} <= divisors[op, bits, True]


def test_in_c_each_neighbour_of_a_power_is_a_literal_divisor_too():
    cases = (case.expression for case in cases_of("gcc-O2", "powers", "right-constant"))
    divisors = {each.args[1].value for each in cases if (each.op, each.args[1].type) == ("div", "ulong")}
    assert {(1 << exponent) + nudge for exponent in range(1, 64) for nudge in (-1, 1)} | {2**64 - 1} <= divisors


def test_few_literal_divisors_are_zero_where_there_are_many_types():
    cases = cases_of("v3i", "literals", "right-constant")
    divisors = [case.expression.args[1].value for case in cases if case.expression.op == "div"]
    assert 0 < divisors.count(0) < len(divisors) / 3


def test_a_block_has_every_pair_of_bit_lengths_and_both_signs():
    left, right = Pools(8192, 1).lengths(resolve(C, "div", "long", "long"))
    pairs = {(a.bit_length(), b.bit_length()) for a, b in zip(left.tolist(), right.tolist(), strict=True)}
    assert pairs == {(a, b) for a in range(1, 64) for b in range(1, 64)}
    assert set(np.sign(left) * 2 + np.sign(right)) == {-3, -1, 1, 3}


def test_a_statement_is_well_typed_whichever_operand_a_choice_picks():
    spec = load_spec("python")
    questions = idioms(Catalogue(spec, ["min", "land", "lt", "add", "div"]), "guarded", 600)
    assert len(questions) > 100
    assert {static_type(spec, question.case.expression) for question in questions} <= {"int", "bool"}
