import pytest
from msgspec.structs import replace

from oracle.check.group.similar import fold
from oracle.check.model.results import Finding


def nested(families):
    words = dict.fromkeys(("op", "source", "expected", "observed", "rule", "reproducer"), "")
    return Finding(id=families, form="mixed", families=tuple(families.split()), operands=(), count=1, **words)


def test_two_bugs_that_each_need_many_operators_are_not_joined_by_their_innermost_one():
    assert len(fold([nested("arithmetic shift"), nested("arithmetic bitwise")])) == 1
    assert len(fold([nested("arithmetic bitwise shift bitwise"), nested("arithmetic comparison select shift")])) == 2


def caused(case, families, expected, observed, symptom="wrong value", **more):
    """A finding with a cause of its own."""
    op, *operands = case.strip("()").split()
    fields = {"id": case, "cause": case, "case": case, "op": op, "form": "runtime", "rule": "one rule", **more}
    shown = {"expected": expected, "observed": observed, "symptom": symptom, "operands": tuple(operands)}
    return Finding(families=tuple(families.split()), source="", reproducer="", count=1, **shown, **fields)


def unchecked(case, observed, **more):
    return caused(case, "shift", "trap:", observed, "crash" if "SIG" in observed else "missing trap", **more)


def needless(case, families, message, **more):
    return caused(case, families, "int:0", f"trap:{message}", "unexpected trap", **more)


TRAP = needless("(add a=int:9 b=int:9)", "arithmetic", "too large")
HIGHEST = caused("(sub a=int:0 b=int:-2147483648)", "arithmetic", "int:-2147483648", "int:2147483647")
ABOVE = caused("(gt a=int:0 int:0)", "comparison", "bool:false", "bool:true", form="right-constant")
SHIFT = unchecked("(shl a=u5:0 b=u3:5)", "u5:0")
NAN = caused("(abs (neg a=int:1))", "arithmetic arithmetic", "int:1", "nan:0")
ODD = caused("(sub a=int:256 b=int:256)", "arithmetic", "int:0", "int:92")
ROUND = caused("(sub a=int:7 b=int:7)", "arithmetic", "int:0", "int:-128")
TEST = caused("(ne (and a=int:-1 int:256) int:0)", "bitwise comparison", "bool:true", "bool:false", form="branch")
CAST = caused("(not (cast:u8 int:0))", "conversion bitwise", "int:-1", "int:255")


@pytest.mark.parametrize(
    ("first", "second", "findings"),
    [
        (SHIFT, unchecked("(shl a=u129:0 b=u8:192)", "crash:SIGSEGV"), 1),
        (SHIFT, unchecked("(shr a=u7:0 b=u3:7)", "u7:0"), 1),
        (SHIFT, unchecked("(shr a=u7:1 b=u3:7)", "u7:1"), 2),
        (SHIFT, unchecked("(shr a=u7:0 b=u3:7)", "u7:0", rule="another rule"), 2),
        (SHIFT, unchecked("(shl u7:0 u3:7)", "u7:0", form="constant"), 2),
        (SHIFT, unchecked("(shl a=u129:0 b=u8:192)", "crash:SIGSEGV", known=True), 2),
        (NAN, caused("(abs (mul a=int:2 b=int:1))", "arithmetic arithmetic", "int:2", "nan:0"), 1),
        (NAN, caused("(abs (mul a=int:2 b=int:1))", "arithmetic arithmetic", "int:2", "int:0"), 2),
        (NAN, caused("(neg (mul a=int:2 b=int:1))", "arithmetic arithmetic", "int:-2", "nan:0"), 2),
        (ODD, caused("(add a=int:256 b=int:-256)", "arithmetic", "int:0", "int:92"), 1),
        (ROUND, caused("(add a=int:7 b=int:-7)", "arithmetic", "int:0", "int:-128"), 2),
        (
            TEST,
            caused("(cond (gt (and a=int:-1 int:256) int:0) b=int:1 c=int:0)", "bitwise comparison select", "1", "0"),
            1,
        ),
        (
            TEST,
            caused("(cond (gt (or a=int:-1 int:256) int:0) b=int:1 c=int:0)", "bitwise comparison select", "0", "1"),
            2,
        ),
        (CAST, caused("(shr (cast:int (cast:u8 int:0)) int:1)", "conversion conversion shift", "int:0", "int:7"), 1),
        (TRAP, needless("(sub a=int:9 int:-9)", "arithmetic", "too large", form="right-constant"), 1),
        (TRAP, needless("(not (add a=int:9 b=int:9))", "arithmetic bitwise", "too large"), 1),
        (TRAP, needless("(add a=int:9 int:9)", "arithmetic", "a + 9: too large 'at nine'", form="right-constant"), 1),
        (TRAP, needless("(not (mul a=int:9 b=int:9))", "arithmetic bitwise", "too large"), 2),
        (TRAP, needless("(sub a=int:9 b=int:-9)", "arithmetic", "too small"), 2),
        (TRAP, needless("(shl a=int:9 b=int:9)", "shift", "too large"), 2),
        (HIGHEST, caused("(sub a=int:-2 b=int:-2147483648)", "arithmetic", "int:2147483646", "int:2147483647"), 1),
        (HIGHEST, caused("(mul a=int:2 b=int:2147483647)", "arithmetic", "int:-2", "int:2147483647"), 2),
        (ABOVE, caused("(lt int:0 a=int:0)", "comparison", "bool:false", "bool:true", form="left-constant"), 1),
        (ABOVE, caused("(lt a=int:0 int:0)", "comparison", "bool:false", "bool:true", form="right-constant"), 2),
    ],
)
def test_findings_of_two_causes_are_joined_only_by_a_telling_trait(first, second, findings):
    assert len(fold([first, second])) == findings


def test_findings_with_one_example_are_listed_under_the_commoner():
    rare = caused("(le int:-1 uchar:0)", "comparison", "int:1", "int:0", form="constant", id="a", cause="rare")
    common = replace(rare, id="b", cause="common", count=50, form="runtime", case="(le a=int:-1 b=uchar:0)")
    (finding,) = fold([rare, common])
    assert (finding.cause, finding.count, [each.cause for each in finding.similar]) == ("common", 51, ["rare"])
    for change in ({"observed": "int:2"}, {"known": True}, {"form": "static"}):
        assert len(fold([replace(rare, **change), common])) == 2


def test_findings_whose_reproducers_pass_are_one_and_hide_no_other():
    passing = [replace(each, repeatable="in-harness") for each in (HIGHEST, ABOVE, CAST)]
    real = replace(ROUND, cause=HIGHEST.cause, repeatable="always")
    found = fold([*passing, real])
    assert sorted((each.repeatable, each.count) for each in found) == [("always", 1), ("in-harness", 3)]
