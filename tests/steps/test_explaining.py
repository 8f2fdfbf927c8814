"""Each planted bug is one finding, whose headline is true of it."""

from itertools import combinations

import pytest

from oracle.check.explain.candidates import borne_out, predicting
from oracle.check.explain.explaining import explain
from oracle.semantics.evaluate import evaluate
from oracle.spec import load_spec
from oracle.values import Apply, Case, Outcome, Value
from oracle.values.cases import operations, rewritten
from oracle.values.sexpr import decode, encode
from tests.steps.support import CRASH, checked, correct, engine, failing, seeds, wrong_in
from tests.support import soak

BUGS = {
    "The quotient is rounded down (`/`)": {"div": lambda a, b: a // b},
    "The operands are swapped (`-`)": {"sub": lambda a, b: b - a},
    "The result is the bitwise or (`^`)": {"xor": lambda a, b: a | b},
}


def headlines(function, **options):
    return sorted(each.about for each in checked(function, **options).report.findings)


@seeds
@pytest.mark.parametrize("names", list(combinations(BUGS, 2)), ids=["div+sub", "div+xor", "sub+xor"])
def test_two_mistakes_are_two_findings_though_they_meet_in_nested_expressions(names, seed):
    function = wrong_in("c0", **{op: wrong for name in names for op, wrong in BUGS[name].items()})
    assert headlines(function, ops=("div", "sub", "xor"), seed=seed) == sorted(names)


@seeds
def test_one_mistake_in_two_operators_is_one_finding_with_all_the_failures(seed):
    function = wrong_in("c0", div=lambda a, b: a // b, rem=lambda a, b: a % b)
    (run,) = checked(function, ops=("div", "rem", "add"), seed=seed).report.runs
    (finding,) = run.findings
    assert (finding.about, finding.hint) == ("The quotient is rounded down (`/` and `%`)", "")
    assert (finding.count, {finding.op, *(each.op for each in finding.similar)}) == (
        run.counts.disagreed,
        {"div", "rem"},
    )


@seeds
def test_a_headline_names_the_form_only_if_the_simplest_one_is_right(seed):
    everywhere = wrong_in("c0", div=lambda a, b: a // b)

    def when_folding(question):
        return everywhere(question) if question.case.form == "constant" else correct(question)

    options = {"ops": ("div",), "forms": ("runtime", "constant"), "seed": seed}
    assert headlines(everywhere, **options) == ["The quotient is rounded down (`/`)"]
    assert headlines(when_folding, **options) == ["When the operands are constants, the quotient is rounded down (`/`)"]


@seeds
def test_a_mistake_that_fits_half_of_the_answers_is_named_nowhere(seed):
    (finding,) = checked(wrong_in("c0", div=lambda a, b: -(-a // b)), ops=("div",), seed=seed).report.findings
    assert (finding.about, finding.hint) == ("A wrong value comes from `/`", "")


@pytest.mark.parametrize(("beyond", "findings"), [(lambda a, b: a | b, 1), (lambda a, b: (a ^ b) + a // 3, 2)])
def test_answers_are_of_two_bugs_only_if_no_mistake_predicts_them_all(beyond, findings):
    def xor(a, b):
        return -1 if a == -1 else beyond(a, b) if a > 2**30 and b > 2**30 and a & b != min(a, b) else None

    assert len(headlines(wrong_in("c0", xor=xor), ops=("xor",), nests=False, seed=1, effort=0.1)) == findings


@seeds
def test_a_bug_that_needs_two_operators_gets_their_pattern(seed):
    def shifts_a_sum(case):
        root = case.expression
        return root.op == "shl" and getattr(root.args[0], "op", "") in ("add", "sub")

    found = checked(failing(CRASH, shifts_a_sum), ops=("shl", "add", "sub"), seed=seed, updating=True)
    assert [each.about for each in found.report.findings] == ["It crashes on `<<` on the result of `+` or `-`"]
    assert [each.pattern for each in found.known.findings] == ["(shl (add|sub))"]


@seeds
def test_a_failure_that_does_not_come_again_gets_no_cause(seed):
    wrong, asked = wrong_in("c0", sub=lambda a, b: b - a), set()

    def wrong_at_first(question):
        is_first = question.case not in asked
        asked.add(question.case)
        return wrong(question) if is_first and len(asked) < 50 else correct(question)

    findings = checked(wrong_at_first, ops=("sub",), nests=False, seed=seed).report.findings
    assert findings and {(each.cause, each.about) for each in findings} == {("", "")}


def experiments_on(function, *texts):
    """The causes of those failing cases, and the further cases that were asked to find them."""
    asked = []
    mine = engine(lambda question: asked.append(question.case) or function(question), seed=1)
    experimenter = mine.experimenter([])
    failures = experimenter.ask(Case(decode(text), "runtime") for text in texts).values()
    asked.clear()
    return explain(experimenter, failures, [], measures=False), asked


def test_failures_that_an_earlier_pattern_explains_get_no_experiments_for_a_pattern():
    def crashes(case):
        return case.expression.op == "add" and "(neg " in encode(case.expression)

    first, later = "(add (neg a=int:1) b=int:0)", "(add (not (neg a=int:1)) b=int:0)"
    causes, asked = experiments_on(failing(CRASH, crashes), first, later)
    assert [str(cause.pattern) for cause in causes.values()] == ["(add (neg))"] * 2
    siblings = [encode(case.expression) for case in asked if case.expression.op == "sub"]
    assert siblings and not [each for each in siblings if "(not " in each]


def test_two_bugs_over_one_innermost_operator_each_get_their_pattern():
    def crashes(case):
        return encode(case.expression).startswith(("(not (neg ", "(mul (neg "))

    causes, _ = experiments_on(failing(CRASH, crashes), "(not (neg a=int:1))", "(mul (neg a=int:1) b=int:0)")
    assert [str(cause.pattern) for cause in causes.values()] == ["(not (neg))", "(mul (neg))"]


def test_a_mistake_that_its_first_trials_refute_gets_no_more():
    text = "(neg (sub a=int:7 b=int:2))"
    swapped, asked = wrong_in("c0", sub=lambda a, b: b - a), []

    def once(question):
        asked.append(question.case)
        return swapped(question) if encode(question.case.expression) == text else correct(question)

    experimenter = engine(once, seed=1).experimenter([])
    (failure,) = experimenter.ask([Case(decode(text), "runtime")]).values()
    asked.clear()
    assert predicting(experimenter.spec, ("swapped",), failure)
    assert borne_out(experimenter, [[failure]]) == [[]]
    assert 0 < len(asked) < 11


def _spoils(inner, families, spec):
    """A wrong answer wherever an operator of those families is given the result of one that computes `inner`."""

    def answer(question):
        nodes = operations(question.case.expression)
        users = (each for each in nodes if spec.function(each.op).family in families)
        is_spoilt = any(spec.operator(arg.op).computes in inner for each in users for arg in each.args if arg in nodes)
        if not is_spoilt or question.expected.kind != "value":
            return correct(question)
        ((name, number),) = question.expected.values
        return Outcome("value", (Value(name, spec.types[name].wrap(number ^ 1)),))

    return answer


@seeds
def test_a_built_in_whose_result_fails_in_several_uses_is_one_finding(seed):
    function = _spoils({"clz"}, {"shift", "division", "bitwise"}, load_spec("wasm"))
    options = {"table": "wasm", "forms": ("runtime", "mixed"), "effort": 0.1}
    done = checked(function, seed=seed, updating=True, **options)
    (finding,) = done.report.findings
    assert finding.about.startswith("The result of `clz` is right alone, but goes wrong in ")
    assert "a shift" in finding.about and "comparison" not in finding.about
    assert not checked(function, seed=seed + 3, known=done.known, **options).report.findings


@seeds
def test_an_operator_that_fails_on_several_built_ins_is_not_their_fault(seed):
    function = _spoils({"clz", "ctz", "popcnt"}, {"shift"}, load_spec("wasm"))
    found = headlines(function, table="wasm", forms=("runtime", "mixed"), effort=0.1, seed=seed)
    assert found and not any("right alone" in each for each in found)


@pytest.mark.parametrize("seed", [1, pytest.param(2, marks=soak), pytest.param(3, marks=soak)])
def test_a_wrong_comparison_is_the_same_bug_in_a_maximum(seed):
    """A bound of 32 bits is compared with a quotient as if it were negative."""
    spec = load_spec("go")

    def spoilt(node):
        if (
            not isinstance(node, Apply)
            or node.op not in ("lt", "gt", "max")
            or not all(evaluate(spec, each).values for each in node.args)
        ):
            return node
        quotient, bound = node.args
        if getattr(quotient, "op", "") != "div" or isinstance(bound, Apply) or bound.name or bound.value >> 31 != 1:
            return node
        return bound if node.op == "max" else node._replace(args=(quotient, bound._replace(value=2**64 - 1)))

    def answer(question):
        got = evaluate(spec, rewritten(question.case.expression, spoilt))
        return Outcome(got.kind, got.values) if got.kind == question.expected.kind else correct(question)

    options = {"ops": ("lt", "gt", "max", "div"), "types": ("uint64",), "forms": ("runtime", "mixed"), "effort": 1}
    (finding,) = checked(answer, "go", seed=seed, **options).report.findings
    assert finding.about.startswith("A wrong value comes from `<`, `>` or `max` with a constant")
