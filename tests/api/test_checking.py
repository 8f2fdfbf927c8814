"""Checking Python code. A check that was not made never looks like a pass."""

import json
import operator
import sys

import numpy as np
import pytest

import oracle
from tests.support import faulty


def check(implementation, **options):
    return oracle.check_implementation(implementation, **{"spec": "c0", "effort": 0.02, **options})


def xor(op, a, b):
    return a ^ b


def quotient(op, a, b):
    if (a, b) == (-(2**31), -1):
        raise OverflowError
    return int(a / b)


def test_a_right_function_passes_and_the_seed_decides_its_cases():
    seen = []
    for seed in (1, 1, 2):
        seen.append([])
        result = check(lambda *call: seen[-1].append(call) or xor(*call), ops="xor", seed=seed)
        result.assert_passed()
    assert seen[0] == seen[1] != seen[2]
    assert result and result.checked == len(seen[2]) == json.loads(result.to_json())["runs"][0]["counts"]["agreed"]


def test_a_wrong_function_fails_with_its_smallest_case():
    result = check(lambda op, a, b: a % 2**32 >> (b & 31) if b & 31 else a, ops=">>", name="my shift")
    assert not result and result.findings[0].operands == ("int:-1", "int:1")
    with pytest.raises(AssertionError, match=r"(?s)seed 0.*my-shift: wrong value.*expected -1, got 2147483647"):
        result.assert_passed()


def test_an_exception_is_a_crash_unless_it_is_a_declared_trap():
    assert check(quotient, ops="div", traps=ArithmeticError)
    (finding,) = check(quotient, ops="div", traps=(OverflowError,)).findings
    assert (finding.symptom, finding.observed) == ("crash", "crash:ZeroDivisionError: division by zero")
    (finding,) = check(lambda op, a, b: a ^ b if b else 1 // b, ops="xor", traps=ZeroDivisionError).findings
    assert finding.symptom == "unexpected trap"


@pytest.mark.parametrize(
    ("function", "told"),
    [
        (lambda op, a, b: sys.exit(0), "SystemExit: 0"),
        (lambda op, a, b: None, "returned a NoneType"),
        (lambda op, a, b: float(a ^ b), "returned a float"),
        (lambda op, a, b: str(a ^ b), "returned a str"),
        (lambda op, a, b: (), "returned no value"),
        (lambda op, a, b: 1 << 20_000, "returned more than"),
        (operator.xor, "TypeError"),
    ],
)
def test_what_is_no_answer_is_a_crash(function, told):
    (finding,) = check(function, ops="xor").findings
    assert finding.observed.startswith(f"crash:{told}")


def test_numpy_results_several_results_and_truth():
    assert check(lambda op, a, b: getattr(operator, op)(np.int32(a), np.int32(b)), ops=["xor", "lt"], types="int")
    assert check(lambda op, a, b: a < b, spec="forth", ops="lt", types="n")
    assert not check(lambda op, a, b: int(a < b), spec="forth", ops="lt", types="n")
    forth = oracle.load_table("forth", settings={"cell": 16, "division": "floored"})
    result = check(lambda op, a, b: divmod(a, b)[::-1], spec=forth, ops="/mod", types="n", traps=ZeroDivisionError)
    assert json.loads(result.to_json())["runs"][0]["parameters"]["cell"] == "16"
    assert {finding.operands for finding in result.findings} <= {("n:-32768", "n:-1")}


def test_a_function_learns_the_types_or_gets_only_one():
    def add(op, a, b, types):
        half = 2 ** (63 if "long" in types else 31)
        return (a + b + half) % (2 * half) - half

    assert check(add, spec="java", ops="add")
    assert check(lambda op, a, b: add(op, a, b, ()), spec="java", ops="add", types="int")
    with pytest.raises(oracle.OracleError, match="could not tell"):
        check(lambda op, a, b: a + b, spec="java", ops="add")


def test_a_check_that_judged_nothing_raises():
    with pytest.raises(oracle.OracleError, match="no case was judged"):
        check(lambda *_: NotImplemented)
    with pytest.raises(oracle.OracleError, match="no case of or was judged"):
        check(lambda op, a, b: a ^ b if op == "xor" else NotImplemented, ops=["xor", "or"])
    with pytest.raises(oracle.OracleError, match="answers no case"):
        check("pipe=true")


@pytest.mark.parametrize("calls", [1, 400])
def test_an_interruption_gets_through(calls):
    left = iter(range(calls))

    def interrupted(op, a, b):
        if next(left) == calls - 1:
            raise KeyboardInterrupt
        return a ^ b

    with pytest.raises(KeyboardInterrupt):
        check(interrupted, ops="xor", traps=BaseException)


@pytest.mark.parametrize(
    ("implementation", "options", "error", "cause"),
    [
        (xor, {"spec": None}, oracle.OracleError, "needs spec="),
        (xor, {"op": "xor"}, TypeError, "did you mean 'ops'"),
        (xor, {"ops": []}, oracle.OracleError, "one name or more"),
        (xor, {"effort": 0}, oracle.OracleError, "effort=0"),
        (xor, {"effort": float("nan")}, oracle.OracleError, "effort=nan"),
        (xor, {"known": "missing.yaml"}, oracle.OracleError, "missing.yaml: cannot read"),
        (xor, {"traps": ValueError()}, TypeError, "a class of exceptions"),
        (xor, {"forms": "constant"}, oracle.OracleError, "has no form constant"),
        ("gcc", {"traps": ValueError}, oracle.OracleError, "is for a function"),
        (oracle.Adapter, {}, oracle.OracleError, "no method answer"),
        (type("Whole", (oracle.Adapter,), {"forms": ["program"], "answer": 0}), {}, oracle.OracleError, "no form of"),
        (None, {}, TypeError, "cannot check None"),
    ],
)
def test_misuse_is_refused(implementation, options, error, cause):
    with pytest.raises(error, match=cause):
        check(implementation, **options)


def test_known_findings(tmp_path):
    path, options = tmp_path / "known.yaml", {"ops": "xor", "name": "mine", "effort": 0.2}
    found = check(lambda op, a, b: a ^ b if a else 0, **options)
    found.write_known(path)
    again = check(lambda op, a, b: a ^ b if a else 0, known=path, seed=5, **options)
    assert again and [each.id for each in again.known] == [each.id for each in found.findings]
    assert not check(lambda op, a, b: a ^ b if a > 0 else 0, known=path, **options)
    assert len(check(xor, known=path, **options).fixed) == 1
    before = path.read_bytes()
    with pytest.raises(oracle.OracleError, match="pass it to the check as known="):
        check(xor, **options).write_known(path)
    assert path.read_bytes() == before


def test_a_result_of_very_many_digits_is_judged(tmp_path):
    (tmp_path / "known.yaml").write_text(
        "format: 1\nfindings: [{id: wide, implementation: it, spec: python, form: runtime, op: shl, symptom: crash, "
        "case: (shl a=int:1 b=int:50000)}]"
    )
    options = {"spec": "python", "ops": "shl", "traps": ValueError, "name": "it", "known": tmp_path / "known.yaml"}
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(4300)
    try:
        assert len(check(lambda op, a, b: a << b, **options).fixed) == 1
        (finding,) = check(lambda op, a, b: (a << b) + (b == 50000 and a == 1), **options).findings
        assert len(finding.observed) > 15_000 and sys.get_int_max_str_digits() == 4300
    finally:
        sys.set_int_max_str_digits(limit)


def test_an_implementation_by_name():
    assert [finding.op for finding in check(faulty("floors")[0], ops=["div", "rem"]).findings] == ["div"]


def test_an_adapter_gets_nested_text():
    class Hasty(oracle.Adapter):
        forms, nests = ("constant",), True

        def answer(self, questions):
            sources = (self.source(each).replace("(", "").replace(")", "") for each in questions)
            return [oracle.Outcome("value", [oracle.Value("", eval(source))]) for source in sources]

    (finding,) = check(Hasty, spec="python", ops="sub").findings
    assert finding.id.startswith("Hasty-nested") and finding.source.count("-") == 2


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        (lambda count: [], "gave 0 answers"),
        (lambda count: [7] * count, "answered 7, which is no Outcome"),
        (lambda count: [oracle.Outcome("undefined")] * count, "no Outcome"),
        (lambda count: [oracle.Outcome("value", (7,))] * count, "no Outcome"),
    ],
)
def test_an_adapter_that_breaks_the_protocol(answers, cause):
    class Broken(oracle.Adapter):
        def answer(self, questions):
            return answers(len(questions))

    with pytest.raises(oracle.OracleError, match=cause):
        check(Broken, ops="xor")
