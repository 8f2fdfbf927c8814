"""The rarer functions and policies, each against numbers that were worked out apart from it."""

from pathlib import Path

import pytest

from oracle.errors import OracleError
from oracle.semantics import agrees, evaluate, expected
from oracle.spec import load_spec
from oracle.values import Apply, Case, Leaf, Outcome, Value
from oracle.values.cases import simple_case
from tests.support import check, intoracle, need

EXAMPLES = Path(__file__).parents[1] / "released" / "0.2.0" / "examples"
DIVIDES = "rounding: floor, overflow: trap"
SHIFTS = "count-out-of-range: shift-out, negative-count: reverse, overflow: wrap"
PARTIAL = "overflow: wrap, no-result: trap"


def made_up(folder, row):
    types = "{s: {bits: 8, signed: true}, u: {bits: 8}, w: {bits: 16, signed: true}, big: {bits: unbounded}}"
    (path := folder / "made-up.yaml").write_text(f"format: 1\ntypes: {types}\noperators: {{f: {{computes: {row}}}}}\n")
    return load_spec(path)


@pytest.mark.parametrize(
    ("row", "kind", "answers"),
    [
        (f"div, {DIVIDES}, zero-divisor: all-ones", "u", {(7, 0): 255, (7, 2): 3}),
        (f"div, {DIVIDES}, zero-divisor: zero", "s", {(-7, 0): 0}),
        (f"rem, {DIVIDES}, zero-divisor: dividend", "s", {(-7, 0): -7}),
        (f"divmod, {DIVIDES}, zero-divisor: all-ones", "s", {(5, 0): (5, -1)}),
        (
            f"div, {DIVIDES}, zero-divisor: unmodelled, inexact: trap",
            "s",
            {(1, 0): "unmodelled", (7, 2): "trap", (-8, 2): -4},
        ),
        (
            "div, rounding: ceiling, zero-divisor: trap, overflow: trap",
            "s",
            {(7, 2): 4, (-7, 2): -3, (7, -2): -3, (6, 2): 3},
        ),
        (f"shl, {SHIFTS}", "s", {(-8, -1): -4, (-8, -128): -1, (1, 7): -128}),
        (f"shl, {SHIFTS}, fill: logical", "s", {(-8, -1): 124, (-8, -8): 0}),
        (f"ushr, {SHIFTS}", "s", {(3, -6): -64, (3, -8): 0}),
        (f"shr, {SHIFTS}", "big", {(3, -70): 3 << 70}),
        ("shl, count-out-of-range: shift-out, overflow: saturate", "s", {(1, 100): 127, (-3, 6): -128, (0, 100): 0}),
        ("div, result: unmodelled, zero-divisor: trap", "s", {(6, 2): "unmodelled", (6, 0): "trap"}),
        ("add, overflow: trap, width: 16", "s", {(127, 1): "rejected"}),
        ("mulh", "s", {(-128, -128): 64, (-1, 1): -1, (15, 17): 0}),
        ("mulh, as-unsigned: true", "s", {(-1, -1): -2}),
        ("mulh, as-unsigned: right", "s", {(-1, -1): -1, (127, -1): 126}),
        (
            "pow, overflow: wrap, no-result: trap",
            "s",
            {(3, 5): -13, (3, 127): -85, (0, 0): 1, (-1, 127): -1, (2, -1): "trap"},
        ),
        (
            "pow, overflow: saturate, no-result: undefined",
            "s",
            {(-2, 7): -128, (-2, 100): 127, (-2, 101): -128, (2, -1): "undefined"},
        ),
        ("pow, overflow: trap, count-type: u", "u", {(2, 7): 128, (2, 8): "trap", (2, 200): "trap", (1, 255): 1}),
        ("powmod, no-result: trap", "big", {(2, 10, 1000): 24, (2, 3, -5): -2, (2, -1, 4): "trap", (2, 1, 0): "trap"}),
        ("log10, no-result: trap", "big", {(10**30,): 30, (10**30 - 1,): 29, (1,): 0, (0,): "trap"}),
        ("log2, no-result: trap", "big", {(2**99,): 99, (2**99 - 1,): 98}),
        ("gcd, overflow: trap", "s", {(-12, 18): 6, (-128, 0): "trap"}),
        ("asintn, no-result: trap", "big", {(255, 8): -1, (127, 8): 127, (5, 0): 0, (-1, 64): -1, (1, -1): "trap"}),
        ("asintn, no-result: trap", "big", {(2**64, 65): -(2**64), (2**64, 66): 2**64, (-129, 8): 127, (3, 2**50): 3}),
        ("asuintn, no-result: trap", "big", {(-1, 64): 2**64 - 1, (256, 8): 0, (5, 0): 0, (3, 2**50): 3}),
        (f"div, {DIVIDES}, zero-divisor: top-bit", "s", {(7, 0): -128}),
        (f"shr, {SHIFTS}, inexact: trap", "s", {(-8, 3): -1, (-8, 4): "trap", (0, 100): 0, (-128, 8): "trap"}),
        ("lcm, overflow: trap", "s", {(-4, 6): 12, (0, 5): 0, (127, 2): "trap"}),
        (f"nextmultiple, {PARTIAL}", "s", {(17, 8): 24, (16, 8): 16, (-17, 8): -16, (17, -8): 24, (127, 2): -128}),
        (f"nextmultiple, {PARTIAL}", "u", {(0, 5): 0, (251, 10): 4, (0, 0): "trap"}),
        ("clz", "u", {(0,): 8, (1,): 7}),
        ("clz, no-result: undefined", "s", {(0,): "undefined", (1,): 7, (-1,): 0}),
        ("ctz, no-result: trap, width: 8", "w", {(0,): "trap", (256,): "trap", (128,): 7}),
        ("clo, no-result: trap", "s", {(0,): 0, (-1,): 8}),
        ("parity", "s", {(0,): 0, (7,): 1, (-1,): 0, (-128,): 1}),
        ("compress", "u", {(0b1011_0010, 0b1111_0000): 0b1011, (0b0100_0001, 0b0101_0001): 0b101, (255, 0): 0}),
        ("compress", "s", {(-128, -128): 1, (-3, -1): -3}),
        ("expand", "u", {(0b1011, 0b1111_0000): 0b1011_0000, (0b1101, 0b0101_0001): 0b0100_0001, (255, 0): 0}),
        ("expand", "s", {(1, -128): -128, (-3, -1): -3}),
        ("xorhalves", "u", {(0xF0,): 15, (0xFF,): 0, (0x35,): 6}),
        ("midpoint", "s", {(127, 127): 127, (-7, 0): -3, (7, 0): 3, (-128, 127): 0, (-128, -127): -127}),
        ("log, no-result: trap", "s", {(81, 3): 4, (80, 3): 3, (1, 127): 0, (0, 2): "trap", (5, 1): "trap"}),
        ("ismultiple", "s", {(6, 3): 1, (7, 3): 0, (0, 0): 1, (1, 0): 0, (-128, -1): 1}),
        ("negoverflows", "s", {(-128,): 1, (127,): 0}),
        ("negoverflows", "u", {(0,): 0, (1,): 1}),
        (f"addcarry, {PARTIAL}", "u", {(255, 0, 1): 0, (200, 100, 0): 44, (1, 1, 2): "trap"}),
        ("carry, no-result: trap", "u", {(255, 0, 1): 1, (255, 0, 0): 0, (255, 255, 1): 1, (1, 1, 2): "trap"}),
        (f"subborrow, {PARTIAL}", "u", {(5, 5, 1): 255, (5, 2, 1): 2, (1, 1, 2): "trap"}),
        ("borrow, no-result: trap", "u", {(5, 5, 1): 1, (5, 5, 0): 0, (0, 255, 1): 1, (1, 1, 2): "trap"}),
        ("muladd, overflow: wrap", "u", {(200, 200, 7): 71}),
        ("muladdh", "u", {(200, 200, 7): 156, (255, 255, 255): 255, (255, 1, 1): 1}),
        ("divwide, no-result: trap", "u", {(1, 1, 2): 128, (254, 255, 255): 255, (2, 0, 2): "trap", (0, 1, 0): "trap"}),
        ("remwide, no-result: trap", "u", {(1, 1, 2): 1, (254, 255, 255): 254, (2, 0, 2): "trap"}),
        ("modwide, no-result: trap", "u", {(2, 0, 2): 0, (255, 0, 7): 5, (0, 1, 0): "trap"}),
        (f"pow, {PARTIAL}, as-unsigned: left", "s", {(-1, 1): -1, (2, 7): -128, (1, -1): "trap"}),
        ("sub, overflow: trap, result: signed", "u", {(1, 129): -128, (128, 0): "trap"}),
        ("ffs", "s", {(0,): 0, (1,): 1, (12,): 3, (-128,): 8}),
        ("clrsb", "s", {(0,): 7, (-1,): 7, (1,): 6, (-2,): 6, (127,): 0, (-128,): 0}),
        (
            "factorial, overflow: trap, no-result: undefined",
            "s",
            {(0,): 1, (5,): 120, (6,): "trap", (-1,): "undefined"},
        ),
        ("round10, overflow: trap", "s", {(-15, 1): -20, (14, 1): 10, (125, 1): "trap", (5, -1): 5, (127, 100): 0}),
        ("trunc10", "s", {(-19, 1): -10, (127, 2): 100}),
        ("gt, precision: 53", "big", {(2**63 - 1, 2**63 - 1): 1, (2**53 + 1, 2**53): 0, (2**1024, 0): "unmodelled"}),
        ("between", "s", {(1, 1, 1): 1, (1, 2, 0): 0}),
        ("outside", "s", {(1, 1, 1): 0, (1, 2, 0): 1}),
        ("notamong", "s", {(1, 2, 1): 0, (1, 2, 0): 1}),
        ("among", "s", {(1, 2, 1): 1, (1, 2, 0): 0}),
        ("add, overflow: trap, operands: listed, common: [u, w]", "s", {(127, 127): 254}),
        ("add, overflow: wrap, some: [u]", "s", {(1, 1): "rejected"}),
        ("addoverflows", "s", {(127, 1): 1, (127, 0): 0, (-128, -1): 1}),
        ("suboverflows", "u", {(0, 1): 1, (1, 1): 0}),
        ("muloverflows", "s", {(-128, -1): 1, (-64, 2): 0}),
        ("shloverflows", "s", {(1, 7): 1, (-1, 7): 0, (0, 100): 0, (-1, 100): 1}),
        ("shloverflows, count-out-of-range: trap", "s", {(1, 7): 1, (0, 8): "trap"}),
        ("mulnegzero", "s", {(0, -1): 1, (-1, 0): 1, (0, 0): 0, (-1, 1): 0}),
        ("divnegzero", "s", {(0, -1): 1, (-1, 2): 0, (0, 0): 0}),
        ("remnegzero", "s", {(-4, 2): 1, (-4, -2): 1, (0, -2): 0, (-3, 2): 0, (-3, 0): 0}),
        ("mul, overflow: wrap, negative-zero: unmodelled", "s", {(0, -1): "unmodelled", (0, 1): 0, (-128, 2): 0}),
        ("neg, overflow: wrap, negative-zero: unmodelled", "s", {(0,): "unmodelled", (1,): -1}),
        (
            f"div, {DIVIDES}, zero-divisor: trap, negative-zero: unmodelled",
            "s",
            {(0, -1): "unmodelled", (-1, -2): 0, (-1, 2): -1},
        ),
        ("add, overflow: wrap, only: [u]", "s", {(1, 1): "rejected"}),
        ("add, overflow: wrap, only: [u]", "u", {(1, 1): 2}),
        ("add, overflow: wrap, width: 8", "w", {(0x17F, 1): -128}),
        ("add, overflow: trap, width: 8", "w", {(0x17F, 1): "trap", (0x100, 1): 1}),
        ("ushr, count-out-of-range: mask, width: 8", "w", {(-1, 0): -1, (-1, 9): 127}),
        ("ushr, count-out-of-range: mask, width: 8, extension: zero", "big", {(-1, 0): 255}),
        (
            f"div, {DIVIDES}, zero-divisor: trap, width: 8, as-unsigned: true",
            "w",
            {(-2, 1): -2, (-2, 2): 127, (1, 256): "trap"},
        ),
        ("add, overflow: wrap, immediate: {bits: 4, signed: true}", "s", {(1, -8): -7, (1, 8): "rejected"}),
        ("add, overflow: unspecified, either-sign: true", "s", {(127, 1): -128, (-1, 1): 0, (-128, -1): "unspecified"}),
        ("sub, overflow: unspecified, either-sign: true", "s", {(-128, 1): 127, (1, -128): "unspecified"}),
    ],
)
def test_a_row_gives(row, kind, answers, tmp_path):
    spec = made_up(tmp_path, row)
    for operands, wanted in answers.items():
        outcome = evaluate(spec, Apply("f", tuple(Leaf(kind, number) for number in operands)))
        numbers = tuple(number for _, number in outcome.values)
        assert (numbers[0] if len(numbers) == 1 else numbers or outcome.kind) == wanted, operands
        assert outcome.rule.text


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("isqrt", "'no-result' is missing"),
        ("pow, overflow: wrap", "'no-result' is missing"),
        ("pow, overflow: wrap, no-result: trap, zero-divisor: zero", "must be a failure"),
        ("and, negative-zero: unmodelled", "a negation, a product"),
        ("and, only: [x]", "'x' is not a type"),
        ("and, extension: zero", "needs a width"),
        ("and, either-sign: true", "a sum, a difference or a product"),
        ("cast, overflow: wrap, width: 8", "cannot compute in another width"),
        ("shl, overflow: wrap, count-out-of-range: reverse", "not allowed here"),
    ],
)
def test_a_row_that_says_too_little_or_too_much(row, cause, tmp_path):
    with pytest.raises(OracleError, match=cause):
        made_up(tmp_path, row)


def test_an_unspecified_result_may_be_any_value_but_no_trap():
    spec, case = load_spec("forth@2012"), simple_case("mul", [("n", 2**62), ("n", 9)])
    wanted = expected(spec, case)
    assert agrees(spec, "mul", wanted, Outcome("value", (Value("n", 12345),)))
    assert not agrees(spec, "mul", wanted, Outcome("trap"))
    assert expected(spec, Case(Apply("add", (case.expression, Leaf("n", 1, "c"))))).kind == "unspecified"


def test_a_row_that_traps_where_any_value_is_due(tmp_path):
    (rows := tmp_path / "rows.tsv").write_text(f"mul\tn:{2**62} n:9\ttrap\nmul\tn:{2**62} n:11\tn:5\n")
    run = intoracle("verify", "forth@2012", rows, "--json", "-").run
    assert (run["counts"]["agreed"], [each["expected"] for each in run["findings"]]) == (1, ["any value"])


def test_rows_outside_the_integers_are_left_out(tmp_path):
    (rows := tmp_path / "rows.tsv").write_text("div\tnumber:7 number:2\tnumber:99\ndiv\tnumber:6 number:2\tnumber:3\n")
    done = intoracle("verify", "javascript", rows, "--json", "-")
    assert (done.status, done.run["counts"]["checked"], done.run["counts"]["undefined"]) == (0, 1, 1)


@pytest.mark.parametrize(("manifest", "program"), [("node.yaml", "node"), ("sqlite3.yaml", "python3")])
def test_the_released_example_tables_hold_on_real_implementations(manifest, program):
    need(program)
    done = check(EXAMPLES / manifest, "--effort", 0.03, "--form", "runtime")
    assert (done.status, done.run["findings"]) == (0, [])
    assert done.run["counts"]["checked"] > 1000
