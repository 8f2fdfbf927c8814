"""The scorecard of a table: a fault fails its own rules and no others, and nothing passes unjudged."""

import pytest

from oracle.check.kinds.scorecard import _operators
from oracle.check.merge import merge
from oracle.check.model.results import Report
from oracle.spec import load_spec
from oracle.values import Outcome, Value
from oracle.values.cases import is_nested, leaves, operators
from tests.steps.support import CRASH, checked, correct, failing, seeds, wrong_in

FLOORS = wrong_in("c0", div=lambda a, b: a // b)
UNSUPPORTED = Outcome("unsupported")


def rules(report: Report, state):
    return {score.rule: score for score in report.runs[0].scorecard if score.state == state}


def off_by_one(is_chosen):
    def answer(question):
        if question.expected.kind != "value" or not is_chosen(question.case):
            return correct(question)
        (right,) = question.expected.values
        return Outcome("value", (Value(right.type, right.number ^ 1),))

    return answer


def test_a_correct_implementation_passes_every_rule_by_cases_of_it():
    (run,) = checked(correct).report.runs
    assert {(score.state, score.agreed > 0) for score in run.scorecard} == {("passed", True)}
    names = {score.rule for score in run.scorecard}
    assert names >= {"add", "add: overflow", "div: rounding", "div: zero divisor", "type int", "nested expressions"}


@seeds
def test_a_wrong_operator_fails_none_of_those_around_it(seed):
    report = checked(FLOORS, seed=seed).report
    assert report.runs[0].phases["trees"] and set(rules(report, "failed")) == {"div: rounding"}
    assert rules(report, "failed")["div: rounding"].findings == (report.findings[0].id,)
    assert not rules(report, "not-judged")


def test_a_fault_that_takes_two_operators_fails_neither():
    report = checked(off_by_one(lambda case: case.expression.op == "add" and is_nested(case.expression))).report
    assert set(rules(report, "failed")) == {"nested expressions"} and "add" in rules(report, "passed")


def test_a_fault_in_one_form_fails_that_form():
    wrong = off_by_one(lambda case: (case.form, case.expression.op) == ("constant", "xor"))
    report = checked(wrong, forms=("runtime", "constant"), nests=False).report
    assert set(rules(report, "failed")) == {"xor", "the constant form"}


def test_a_fault_on_one_type_fails_that_type():
    def is_chosen(case):
        return case.expression.op == "not" and any(leaf.type == "ulong" for leaf in leaves(case.expression))

    report = checked(off_by_one(is_chosen), "c", nests=False, ops=("not", "neg")).report
    assert set(rules(report, "failed")) == {"not", "type ulong"} and "neg" in rules(report, "passed")


def test_a_crash_fails_its_rule():
    crashes = failing(CRASH, lambda case: case.expression.op == "neg" and case.expression.args[0].value == -(2**31))
    assert set(rules(checked(crashes, nests=False).report, "failed")) == {"neg: overflow"}


def test_an_accepted_finding_still_fails_its_rule():
    known = checked(FLOORS, ops=("div",), updating=True).known
    report = checked(FLOORS, ops=("div",), known=known).report
    assert report.exit_status == 0 and set(rules(report, "failed")) == {"div: rounding"}


def test_every_rule_of_a_lacking_operator_is_lacking():
    report = checked(failing(UNSUPPORTED, lambda case: "rem" in operators(case.expression))).report
    assert set(rules(report, "lacking")) == set(_operators(load_spec("c0"))["rem"][1]) >= {"rem", "rem: zero divisor"}


def test_what_an_option_leaves_out_does_not_pass():
    report = checked(correct, ops=("add",)).report
    assert set(rules(report, "passed")) == {"add", "add: overflow"}
    reasons = {rule: rules(report, "not-judged")[rule].reason for rule in ("sub", "type int")}
    assert reasons == {"sub": "left out by --op", "type int": "partly left out by --op"}


@pytest.fixture(scope="module")
def shards():
    return {str(number): checked(FLOORS, shard=(number, 2)).report for number in (1, 2)}


def test_shards_merge_to_the_scorecard_of_the_whole(shards):
    merged = merge(shards)
    assert merged.runs[0].scorecard == checked(FLOORS).report.runs[0].scorecard
    assert merge({"again": merged}).runs[0].scorecard == merged.runs[0].scorecard


def test_nothing_passes_while_a_shard_is_missing(shards):
    assert rules(shards["1"], "passed") and not rules(merge({"1": shards["1"]}), "passed")
