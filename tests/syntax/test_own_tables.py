"""Notations that need only data."""

import pytest

from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.syntax.explain import headline
from oracle.syntax.interpret import evaluate_text

TABLES = {
    "sketch": """
types:
  int: {bits: 32, signed: true}
operators:
  add: {spelling: "+", overflow: wrap}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: trap, overflow: trap}
  shl: {spelling: "<<", count-out-of-range: mask, overflow: wrap}
""",
    "suffixes": """
types:
  i32: {bits: 32, signed: true, literal: "{value}i32"}
  u8: {bits: 8, literal: "{value}u8"}
operators:
  add: {spelling: "+", overflow: trap}
  wrapping-add: {computes: add, pattern: "({a}).wrapping_add({b})", overflow: wrap}
  neg: {spelling: "-", overflow: trap}
  not: {spelling: "!"}
  lnot: {spelling: "!"}
  lt: {spelling: "<"}
  cast: {pattern: "{a} as {to}", overflow: wrap}
syntax: {highest: {"{type}::MAX": "{type}"}, declarations: ["let {name}: {type} = {value}"]}
""",
    "powers": """
types:
  int: {bits: unbounded}
operators:
  neg: {spelling: "-"}
  mul: {spelling: "*"}
syntax: {power: "**", literals: {signed: false}}
""",
    "calls": """
types:
  int8: {bits: 8, signed: true}
  const: {bits: unbounded}
default-type: const
operators:
  add: {spelling: "+", overflow: wrap}
  andnot: {spelling: "&^"}
  and: {spelling: "&"}
  div: {spelling: "//", rounding: floor, zero-divisor: trap, overflow: wrap}
  lt: {spelling: "<"}
  cond: {pattern: "{b} if {a} else {c}"}
  cast: {pattern: "{to}({a})", overflow: wrap}
syntax:
  precedence: [[div, and, andnot], [add], [lt], [cond]]
  non-associative: [lt]
""",
    "folded": """
types:
  i32: {bits: 32, signed: true, literal: "(i32.const {value})"}
  i64: {bits: 64, signed: true, literal: "(i64.const {value})"}
truth: {type: i32}
notation: {style: prefix}
operators:
  sub: {pattern: "({type}.sub {a} {b})", overflow: wrap}
  lt: {pattern: "({type}.lt_s {a} {b})"}
  wrap: {pattern: "(i32.wrap_i64 {a})", computes: cast, takes: [i64], gives: [i32], overflow: wrap}
syntax: {comments: [";;"]}
""",
    "reduced": """
extends: c
types: {llong: absent, ullong: absent}
parameters: absent
operators: {rem: absent, rotl: {spelling: "<<<"}}
""",
}


def table(tmp_path, text):
    path = tmp_path / "mine.yaml"
    path.write_text(f"format: 1{text}")
    return load_spec(path)


@pytest.mark.parametrize(
    ("name", "text", "answer"),
    [
        ("sketch", "-7 / 2 + 1 << 33", "-4 (int)"),
        ("sketch", "int a = -2147483648; a / 0xFFFFFFFF", "trap"),
        ("sketch", "2147483648", "rejected"),
        ("suffixes", "1 + 300 as u8", "45 (u8)"),
        ("suffixes", "!5u8", "250 (u8)"),
        ("suffixes", "!(1 < 2)", "false (bool)"),
        ("suffixes", "let a: u8 = 255; a + 1", "trap"),
        ("suffixes", "u8::MAX.wrapping_add(2)", "1 (u8)"),
        ("suffixes", "1u8 + 1i32", "rejected"),
        ("calls", "int8(127) + 1", "-128 (int8)"),
        ("calls", "1 + 7 &^ 1", "7 (const)"),
        ("calls", "-7 // 2", "-4 (const)"),
        ("calls", "1 if 2 < 1 else 3", "3 (const)"),
        ("folded", "(i32.sub (i32.const -1) (i32.const 0xFFFFFFFE)) ;; one", "1 (i32)"),
        ("folded", "(i32.lt_s (i32.wrap_i64 (i64.const 4294967295)) (i32.const 0))", "1 (i32)"),
        ("folded", "(i64.sub (i32.const 1) (i32.const 2))", "rejected"),
        ("folded", "(i32.const 4294967296)", "rejected"),
        ("powers", "-2 ** 2 * 2 ** 3 ** 2", "-2048 (int)"),
        ("powers", "2 ** -1", "unmodelled"),
        ("reduced", "1 + 1 <<< 31 == 1", "1 (int)"),
    ],
)
def test_answer(tmp_path, name, text, answer):
    spec = table(tmp_path, TABLES[name])
    assert headline(spec, evaluate_text(spec, text)) == answer


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [("calls", "1 < 2 < 3", "column 7: '<' cannot be chained"), ("folded", "(i32.foo 1)", "not 'i32.foo'")],
)
def test_no_answer(tmp_path, name, text, message):
    with pytest.raises(OracleError, match=message):
        evaluate_text(table(tmp_path, TABLES[name]), text)


@pytest.mark.parametrize(
    ("syntax", "message"),
    [
        ("{precedence: [[ad]]}", "mine.yaml:8: syntax.precedence.0: 'ad' is not an operator; did you mean 'add'"),
        ("{reads: {add: ['{a} plus']}}", "needs each of {a} {b} once"),
        ("{literals: {rules: [{types: [long]}]}}", "'long' is not a type"),
        ("{literals: {rules: [{fit: value}]}}", "'types' is missing"),
        ("{declarations: ['let {type}']}", "needs {name}"),
        ("{power: '**'}", "needs an unbounded default type"),
        ("{}\nconstants: {rule: exact}", "constants.hide: expected a pattern"),
    ],
)
def test_a_mistake_in_the_syntax_is_placed(tmp_path, syntax, message):
    with pytest.raises(OracleError) as caught:
        table(tmp_path, f"{TABLES['sketch']}syntax: {syntax}\n")
    assert message in str(caught.value)
