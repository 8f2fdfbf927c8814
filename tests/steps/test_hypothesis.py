"""Hypothesis's search, on implementations that are Python functions."""

from functools import partial

import pytest

from oracle.check.kinds.expressions.hypothesis_phase import rule_met
from oracle.check.model.units import Unit
from oracle.generate.catalogue import Catalogue, grouped
from oracle.generate.strategies import Exploration, triples
from oracle.spec import load_spec
from oracle.values.cases import is_nested, leaves
from oracle.values.sexpr import encode
from tests.steps.support import HANG, correct, engine, failing, seeds, wrong_in

C0 = load_spec("c0")


def unit(size):
    return Unit("hypothesis", "runtime", size=size)


def recording(function, asked):
    return lambda question: asked.append(question.case) or function(question)


def operands(case):
    return [leaf.value for leaf in leaves(case.expression)]


@seeds
def test_it_asks_as_many_different_triples_and_small_expressions_as_its_budget(seed):
    asked = []
    checking = engine(recording(correct, asked), seed=seed)
    asked.clear()
    totals = checking.run_unit(unit(100))
    assert totals.tally.checked == len(asked) == len(set(asked)) == 100 and not totals.groups
    assert {is_nested(case.expression) for case in asked} == {False, True}


def test_a_seed_fixes_what_is_asked_also_while_it_shrinks():
    def asked_with(seed):
        asked = []
        checking = engine(recording(wrong_in("c0", sub=lambda a, b: a + b), asked), seed=seed, ops=("sub",))
        asked.clear()
        checking.run_unit(unit(48))
        return asked

    assert asked_with(1) == asked_with(1) != asked_with(2)


@seeds
def test_the_tries_of_its_shrinking_are_bounded_and_counted(seed):
    checking = engine(wrong_in("c0", mul=lambda a, b: 0 if abs(a) > 1000 else None), seed=seed, ops=("mul",))
    tally = checking.run_unit(unit(120)).tally
    assert 120 < tally.planned == tally.checked <= 130 and tally.verdicts["disagreed"]


def test_it_does_not_shrink_a_hang():
    checking = engine(failing(HANG, lambda case: abs(operands(case)[0]) > 10**6), seed=1, ops=("mul",))
    tally = checking.run_unit(unit(120)).tally
    assert tally.planned == 120 and tally.verdicts["disagreed"]


@seeds
def test_with_enough_tries_it_shrinks_to_the_minimum(seed):
    search, failed = Exploration(triples(grouped(Catalogue(C0, ["add", "xor"]).operations)), 100, seed), []

    def fails(case):
        if is_failing := case.expression.op == "xor" and all(operands(case)):
            failed.append(case)
        return is_failing

    first = next(case for case in search.examples() if fails(case) and abs(operands(case)[0]) > 100)
    search.shrink(first, fails, 1000, may_try=lambda case: True)
    assert "(xor a=int:1 b=int:1)" in {encode(case.expression) for case in failed[failed.index(first) :]}


def test_an_error_while_it_shrinks_is_raised_once_and_as_it_is():
    search, asked = Exploration(triples(grouped(Catalogue(C0, ["add"]).operations)), 20, 1), []

    def broken(case):
        asked.append(case)
        raise OSError("gone")

    with pytest.raises(OSError, match="gone"):
        search.shrink(search.examples()[-1], broken, 100, may_try=lambda case: True)
    assert len(asked) == 1


def test_steering_meets_more_rules_than_chance_where_there_are_many_types():
    spec = load_spec("virgil").with_libraries(())
    space, rule_of = triples(grouped(Catalogue(spec, limit=2000).operations)), partial(rule_met, spec)

    def rules_met(steering):
        return sum(len(set(map(rule_of, Exploration(space, 500, seed, steering).examples()))) for seed in (1, 2))

    assert rules_met(rule_of) > rules_met(None)
