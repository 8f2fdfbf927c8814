"""Idioms on limited values and on the results of built-ins."""

from collections import Counter

import pytest

from oracle.generate.builder import questions
from oracle.generate.catalogue import ORDINARY, Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.surroundings import about_ranges
from oracle.semantics import expected
from oracle.spec import language_names, load_spec
from oracle.values import FORMS, Apply, Leaf
from oracle.values.cases import applications
from oracle.values.constructs import is_construct
from tests.generate.test_composing import cases_of

COMPARISONS = ("lt", "le", "gt", "ge", "eq", "ne")


def made(catalogue, form, count):
    return list(questions(catalogue, FORMS[form], about_ranges, Seeded(form), count))


def is_literal(node):
    return isinstance(node, Leaf) and not node.name


def kinds_in(spec, case):
    """What the case does with built-ins."""

    def function(node):
        return spec.operator(node.op).computes if isinstance(node, Apply) and not is_construct(node.op) else ""

    def is_call(node):
        return bool(function(node) and spec.operator(node.op).library)

    for node in applications(case.expression):
        for arg in node.args if is_call(node) else ():
            if function(arg) in ("and", "shr", "rem") and any(map(is_literal, arg.args)):
                yield f"limited by {function(arg)}"
            yield "constant" if is_literal(arg) else "fed" if is_call(arg) else "other"
        if function(node) in COMPARISONS and any(map(is_call, node.args)) and any(map(is_literal, node.args)):
            yield "compared"
        if function(node) in ("shl", "shr", "div", "rem", "cast") and is_call(node.args[-1]):
            yield {"cast": "converted", "shl": "count", "shr": "count"}.get(function(node), "divisor")


@pytest.mark.parametrize("language", language_names())
def test_each_language_gets_cases_with_the_evaluators_values(language):
    spec = load_spec(language)
    found = made(Catalogue(spec, limit=1000, topic=ORDINARY), "mixed", 80)
    assert len(found) > 20
    for case, outcome in found:
        assert outcome.values == expected(spec, case).values, case


@pytest.mark.parametrize(
    ("name", "form"), [("go", "mixed"), ("java", "hot"), ("java", "array-loop"), ("rust", "mixed")]
)
def test_a_check_has_each_use_of_a_built_in(name, form):
    spec, effort = load_spec(name), {"mixed": 0.4, "hot": 1, "array-loop": 0.3}[form]
    cases = set(cases_of(name, "idioms", form, effort=effort))
    counts = Counter(kind for case in cases for kind in set(kinds_in(spec, case)))
    for kind in ("limited by and", "limited by shr", "constant", "fed", "compared", "count", "divisor", "converted"):
        assert counts[kind] >= 3, (kind, counts)


def test_a_result_is_compared_at_and_beside_the_ends_of_its_range():
    catalogue = Catalogue(load_spec("java"), ["Long.bitCount", "lt", "le", "gt", "ge"], types=["int", "long"])
    roots = [case.expression for case, _ in made(catalogue, "branch", 1500)]
    bounds = {arg.value for root in roots for arg in root.args if is_literal(arg)}
    assert {-1, 0, 1, 63, 64, 65} <= bounds
