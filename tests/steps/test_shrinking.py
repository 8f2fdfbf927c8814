"""Cutting a failure down and shrinking it, on implementations that are Python functions."""

import pytest

from oracle.check.model.failures import Failure
from oracle.check.shrink.minimise import minimise
from oracle.check.shrink.reduce import reduce
from oracle.values import Case
from oracle.values.sexpr import decode, encode
from tests.steps.support import HANG, checked, engine, failing, seeds, wrong_in

MIN, MAX = -(2**31), 2**31 - 1
FORMS = ("runtime", "constant", "mixed")


def failure_of(runner, text, form="runtime"):
    question = runner.question(Case(decode(text), form))
    return Failure(*question, *runner.attempt([question]))


def written(failure):
    return encode(failure.case.expression), failure.case.form


@seeds
@pytest.mark.parametrize(
    ("op", "function", "minimum"),
    [
        ("div", lambda a, b: a // b, "(div a=int:1 b=int:-2)"),
        ("shr", lambda a, b: a % 2**32 >> b % 32, "(shr a=int:-1 b=int:1)"),
        ("add", lambda a, b: min(max(a + b, MIN), MAX), f"(add a=int:1 b=int:{MAX})"),
        ("mul", lambda a, b: 0 if min(a, b) > 1000 else None, "(mul a=int:1001 b=int:1001)"),
    ],
)
def test_a_check_ends_at_the_exact_minimum(op, function, minimum, seed):
    (run,) = checked(wrong_in("c0", **{op: function}), seed=seed, ops=(op,)).report.runs
    assert [finding.case for finding in run.findings] == [minimum]


def test_a_nested_failure_is_cut_down_to_its_wrong_step_with_the_same_values():
    runner = engine(wrong_in("c0", div=lambda a, b: a // b), forms=FORMS, seed=1).runner
    failure = failure_of(runner, "(xor (div (sub a=int:5 int:82) int:10) (neg b=int:3))", "mixed")
    assert list(map(written, reduce(runner, [failure]))) == [("(div a=int:-77 b=int:10)", "runtime")]


def test_a_failure_that_needs_two_operators_keeps_both():
    def is_chosen(case):
        return "(neg (not " in encode(case.expression)

    runner = engine(failing(HANG._replace(kind="crash"), is_chosen), forms=FORMS, seed=1).runner
    (cut,) = reduce(runner, [failure_of(runner, "(add (neg (not (mul a=int:90 int:7))) b=int:4)", "mixed")])
    assert written(cut) == ("(neg (not a=int:630))", "runtime")
    assert written(minimise(runner, {cut: lambda failure: True})[cut]) == ("(neg (not a=int:0))", "runtime")


def test_shrinking_keeps_to_failures_that_pass_the_test():
    runner = engine(wrong_in("c0", sub=lambda a, b: a + b), seed=1).runner
    failure = failure_of(runner, "(sub a=int:-123456 b=int:987654)")
    shrunk = minimise(runner, {failure: lambda each: each.case.expression.args[0].value < -100})[failure]
    assert written(shrunk) == ("(sub a=int:-101 b=int:1)", "runtime")


def test_a_hang_is_left_as_it_is():
    asked = []
    runner = engine(
        failing(HANG, lambda case: asked.append(case) or "int:77" in encode(case.expression)), seed=1
    ).runner
    failure = failure_of(runner, "(add (neg a=int:77) b=int:500)")
    asked.clear()
    assert reduce(runner, [failure]) == [failure] and minimise(runner, {failure: bool}) == {failure: failure}
    assert not asked


def test_terms_that_must_keep_their_sum_are_shrunk():
    runner = engine(wrong_in("c0", add=lambda a, b: 0 if a + b == 1000003 and min(a, b) > 0 else None), seed=1).runner
    failure = failure_of(runner, "(add a=int:345678 b=int:654325)")
    shrunk = minimise(runner, {failure: lambda each: True})[failure]
    assert written(shrunk) == ("(add a=int:1 b=int:1000002)", "runtime")
