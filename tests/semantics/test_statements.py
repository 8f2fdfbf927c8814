"""What statements give. Each number here was worked out from the language's document."""

import pytest

from oracle.errors import OracleError
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Case
from oracle.values.sexpr import decode, encode


def summing(start, test, following, kind="int"):
    return f"(@loop {start} {test} {following} int:0 (add (@s:int) (@i:{kind})))"


def counting(start, limit, step):
    return f"(@do n:{start} n:{limit} n:{step} n:0 (add (@s:n) n:1))"


BYTE_STEP = "(cast:uchar (add (@i:uchar) int:2))"
CASES = [
    ("c", "guarded", "(@if (ne a=int:0 int:0) (div int:7 a=int:0) int:5)", 5),
    ("c", "guarded", "(@if a=int:2 (@if (gt a=int:2 int:1) (div int:7 a=int:2) int:5) int:6)", 3),
    ("c", "guarded", "(@if a=int:1 (add a=int:1 int:2147483647) int:0)", "undefined"),
    ("c", "guarded", "(@if a=int:1 int:1 long:0)", "rejected"),
    ("c", "guarded", "(@if a=int:1 (neg (@if a=int:1 int:1 int:0)) int:0)", "rejected"),
    ("go", "guarded", "(@if a=int:1 int:1 int:0)", "rejected"),
    ("c", "mixed", "(@if a=int:1 int:1 int:0)", "rejected"),
    ("c", "guarded", "(add a=int:1 int:1)", "rejected"),
    ("c", "loop", summing("int:1", "(le (@i:int) a=int:4)", "(add (@i:int) int:1)"), 10),
    ("c", "loop", summing("int:5", "(le (@i:int) a=int:4)", "(add (@i:int) int:1)"), 0),
    ("c", "loop", summing("uchar:252", "(ne (@i:uchar) int:2)", BYTE_STEP, "uchar"), 252 + 254 + 0),
    ("c", "loop", summing("uchar:252", "(ne (@i:uchar) int:1)", BYTE_STEP, "uchar"), "undefined"),
    ("c", "loop", summing("int:2147483647", "(ge (@i:int) int:0)", "(add (@i:int) int:1)"), "undefined"),
    ("java", "loop", summing("int:2147483647", "(ge (@i:int) int:0)", "(add (@i:int) int:1)"), 2147483647),
    ("java", "loop", summing("int:1", "(lt (@i:int) int:3)", "(div int:2 (sub (@i:int) int:1))"), "trap"),
    ("java", "loop", summing("int:1", "(lt int:3 int:1)", "(@i:int)"), "rejected"),
    ("c", "loop", summing("int:1", "(lt (@i:long) int:3)", "(add (@i:int) int:1)"), "rejected"),
    ("c", "loop", summing("(@i:int)", "(lt (@i:int) int:3)", "(add (@i:int) int:1)"), "rejected"),
    ("c", "runtime", "(neg (@i:int))", "rejected"),
    ("forth", "do-loop", counting(0, 4, 1), 4),
    ("forth", "do-loop", counting(0, 4, 3), 2),
    # Downward, the limit itself has its turn.
    ("forth", "do-loop", counting(4, 0, -1), 5),
    ("forth", "do-loop", counting(0, 0, -1), 1),
    ("forth", "do-loop", counting(0, 0, 1), "undefined"),
    ("forth", "do-loop", counting(2**63 - 2, -(2**63) + 1, 1), 3),
    ("forth", "do-loop", counting(0, 0, 2**62), 4),
    ("c", "switch", "(@switch a=schar:-1 int:255 int:-1)", 2),
    ("c", "switch", "(@switch a=uint:4294967295 int:-1)", 1),
    ("c", "switch", "(@switch a=long:1 long:4294967297 (sub int:3 int:1))", 0),
    ("c", "switch", "(@switch a=uint:0 int:-1 uint:4294967295)", "rejected"),
    ("c", "switch", "(@switch a=int:0 long:4294967296)", "rejected"),
    ("c", "switch", "(@switch a=int:0 b=int:0)", "rejected"),
    ("c", "switch", "(@switch a=int:0 (land int:0 (div int:1 int:0)))", "rejected"),
    ("java", "switch", "(@switch a=long:0 long:0)", "rejected"),
    ("rust", "switch", "(@switch a=i32:0 (add i32:0 i32:1))", "rejected"),
    # An unsigned field that an int can hold is promoted to int.
    ("c", "bit-field", "(sub (@bits:u3 a=int:9) int:2)", -1),
    ("c", "bit-field", "(sub (@bits:u32 a=int:1) int:2)", 2**32 - 1),
    ("c", "bit-field", "(@bits:s1 (add a=int:1 int:2))", -1),
    ("c", "bit-field", "(neg (@bits:s4 (neg a=int:1)))", "rejected"),
    ("c", "bit-field", "(@bits:u33 a=int:1)", "rejected"),
    ("c", "wide-bit-field", "(add (@bits:u40 a=int:-1) int:1)", 2**40),
    ("c", "wide-bit-field", "(@bits:u65 a=int:1)", "rejected"),
    ("c", "checked", "(@checked:long (add a=int:2147483647 b=int:1))", 2**31),
    ("c", "checked", "(@checked:uchar (sub a=int:1 b=ulong:2))", 0),
    ("c", "checked", "(@checked:int (div a=int:1 b=int:1))", "rejected"),
    ("c", "index", "(add a=uint:4294967295 b=uint:3)", 2),
    ("c", "index", "(add a=int:15 b=int:1)", "undefined"),
    ("rust", "index", "(add a=u8:1 b=u8:1)", "rejected"),
    ("java", "discarded", "(div a=int:7 b=int:1)", 0),
    ("java", "discarded", "(div a=int:7 b=int:0)", "trap"),
    ("c", "array", "(preinc a=int:7)", "rejected"),
]


@pytest.mark.parametrize(("language", "form", "text", "result"), CASES)
def test_what_a_statement_gives(language, form, text, result):
    outcome = expected(load_spec(language), Case(decode(text), form))
    assert (outcome.values[0].number if outcome.values else outcome.kind) == result
    assert encode(decode(text)) == text


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("guarded", "(@if int:1)"),
        ("loop", "(@loop int:1)"),
        ("switch", "(@switch)"),
        ("bit-field", "(@bits:x int:1)"),
        ("bit-field", "(neg (@bits:u3))"),
        ("checked", "(@checked:none (add int:1 int:1))"),
    ],
)
def test_a_garbled_statement_is_an_error_or_is_rejected(form, text):
    try:
        kind = expected(load_spec("c"), Case(decode(text), form)).kind
    except OracleError:
        kind = "rejected"
    assert kind == "rejected"
