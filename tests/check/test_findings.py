"""The finder is tested by what it finds: each planted fault, at its exact minimum."""

import pytest

from tests.support import check, faulty, intoracle

MIN, MAX = -(2**31), 2**31 - 1


def witnesses(run):
    return [(f["op"], *[int(operand[4:]) for operand in f["operands"]], f["observed"]) for f in run["findings"]]


def test_a_correct_implementation_passes():
    done = check(*faulty(), "--effort", 0.2)
    counts = done.run["counts"]
    assert (done.status, done.run["findings"]) == (0, [])
    assert counts["checked"] == counts["agreed"] == sum(done.run["phases"].values()) > 5000
    assert set(done.run["phases"]) >= {"grid", "hypothesis", "random"}


@pytest.mark.parametrize(
    ("fault", "op", "found"),
    [
        ("floors", "div", [("div", 1, -2, "int:-1")]),
        ("untrapped", "div", [("div", MIN, -1, f"int:{MIN}")]),
        ("logical", "shr", [("shr", -1, 1, f"int:{MAX}")]),
        ("sevens", "add", [("add", 7, 7, "int:15")]),
        ("thousands", "add", [("add", 1001, 1, "int:1003")]),
        ("saturates", "add", [("add", 1, MAX, f"int:{MAX}")]),
        ("subtracts", "lt", [("lt", 0, MIN, "bool:true")]),
        ("mask-63", "shl", [("shl", 1, 32, "int:0")]),
    ],
)
def test_a_fault_shrinks_to_its_minimum(fault, op, found):
    done = check(*faulty(fault), "--op", op, "--effort", 0.3, "--no-corpus")
    assert (done.status, witnesses(done.run)) == (1, found)
    assert sum(finding["count"] for finding in done.run["findings"]) == done.run["counts"]["disagreed"]
    assert {finding["repeatable"] for finding in done.run["findings"]} == {"always"}


def test_a_finding_names_the_rule_and_the_rule_that_would_explain_it():
    (finding,) = check(*faulty("floors"), "--op", "/", "--effort", 0.1).run["findings"]
    assert finding["rule"].startswith("the quotient rounds toward zero (")
    assert (finding["about"], finding["hint"]) == ("The quotient is rounded down (`/`)", "")


def test_two_bugs_in_one_operator_are_two_findings():
    done = check(*faulty("saturates", "sevens"), "--op", "add", "--effort", 1)
    assert sorted(witnesses(done.run)) == [("add", 1, MAX, f"int:{MAX}"), ("add", 7, 7, "int:15")]


def test_ids_do_not_depend_on_the_seed():
    runs = [check(*faulty("floors", "logical"), "--effort", 0.1, seed=seed).run for seed in (1, 2)]
    assert [f["id"] for f in runs[0]["findings"]] == [f["id"] for f in runs[1]["findings"]] != []


def test_a_failure_that_needs_its_batch_is_reported_as_that():
    findings = check(*faulty("stateful"), "--op", "sub", "--effort", 0.1).run["findings"]
    assert {finding["repeatable"] for finding in findings} == {"in-batch"}


def test_a_crash_that_needs_its_batch_is_reported_as_that():
    done = check(*faulty("tires"), "--op", "neg", "--effort", 0.01, "--no-corpus")
    assert [(f["symptom"], f["repeatable"]) for f in done.run["findings"]] == [("crash", "in-batch")]


def test_a_failure_that_comes_and_goes_is_reported_as_that():
    # One check takes a coin's toss for a steady failure now and then; five in a row do not.
    runs = (check(*faulty("flaky"), "--op", "neg", "--effort", 0.01, seed=seed).run for seed in range(5))
    assert any({finding["repeatable"] for finding in run["findings"]} == {"sometimes"} for run in runs)


def test_the_screen_holds_ten_findings_and_a_flag_shows_the_rest():
    arguments = ("check", *faulty("mixes-up"), "--effort", 0.02, "--seed", 1)
    few, every = (intoracle(*arguments, *more).output for more in ([], ["--all"]))
    assert few.count(": wrong value (") == 10 < every.count(": wrong value (")
    assert "--all shows them" in few
    assert "\x1b" not in few


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["gccc"], "did you mean 'gcc'?"),
        (["cc"], "write cc=COMMAND"),
        (["cc="], "the command after 'cc=' is missing"),
        (["cc='gcc"], "cannot split the command"),
        (["gcc-O7"], "'O7' is not a variant of gcc"),
        (["pipe=cat"], "needs --spec"),
        (["cc=no-such-compiler"], "'no-such-compiler' is not on PATH"),
        ([*faulty(), "--op", "dvi"], "'dvi' is not an operator of c0"),
        ([*faulty(), "--form", "static"], "has no form static"),
        ([*faulty(), "--form", "runtim"], "did you mean 'runtime'?"),
        ([*faulty(), "--type", "long"], "'long' is not a type of c0"),
        ([*faulty(), "--set", "cell=16"], "'cell' is not a parameter of c0"),
        ([*faulty(), "--shard", "3/2"], "is not I/N"),
        ([*faulty(), "--known", "absent.yaml"], "--update-known makes it"),
        ([*faulty(), "--update-known"], "needs --known"),
        ([*faulty(), "--json", "absent/report.json"], "cannot write"),
    ],
)
def test_bad_arguments_are_refused_by_name(arguments, message, tmp_path):
    done = intoracle("check", *arguments, cwd=tmp_path)
    assert (done.status, message in done.errors) == (2, True), done.errors
    assert list(tmp_path.iterdir()) == []
