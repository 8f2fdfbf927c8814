"""Texts on which the readers once differed from the real compilers, and everyday ones that they refused."""

import random
import subprocess

import pytest

from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.syntax.interpret import evaluate_text, open_session
from tests.support import need

ANSWERS = {
    "c": {
        "int uint = 3; uint + 1": "4 int",
        "int bool = 1; bool": "1 int",
        "int uint = 3; (uint) - 1": "2 int",
        "unsigned ulong = 3, schar = 4; ulong *= schar; ulong": "12 uint",
        "char llong = 3; sizeof(llong)": "1 ulong",
        "(uint) - 1": "4294967295 uint",
        "int static a = 1; a": "1 int",
        "(bool)2": "1 bool",
        "int div = 3; div + 1": "4 int",
        "imaxabs((1, -8))": "8 long",
        "sizeof(void *) * 8": "64 ulong",
        "sizeof(const char *)": "8 ulong",
        "div(7, -2).quot": "-3 int",
        "ldiv(-7, 2).rem": "-1 long",
        "div(INT_MIN, -1).rem": "undefined",
        "09u": "rejected",
    },
    "java": {
        "int bool = 1; bool": "1 int",
        "int b = 1 / 0; int a; a": "rejected",
        "int b = 1 / 0; int a; a = 1; a": "trap",
        "int a; a = 2; true ? 1 : a": "1 int",
        "1 ? 2 : 3": "rejected",
        "Character.MAX_CODE_POINT": "1114111 int",
        "Integer.hashCode('a')": "97 int",
    },
    "rust": {
        "let u8 = 3; u8 + 1": "4 i32",
        "let b = 1; b'a' + b": "98 u8",
        "-('a' as i32)": "-97 i32",
        "-(-127i8)": "127 i8",
        "-i8::MIN": "trap",
        "i32::MIN.overflowing_div(-1)": "-2147483648 i32 1 bool",
        "1i32.overflowing_div(0)": "trap",
        "i32::MIN.overflowing_abs().1": "1 bool",
        "1u32.overflowing_shl(33)": "2 u32 1 bool",
        "3u8.overflowing_pow(6)": "217 u8 1 bool",
        "5u8.checked_sub(6).unwrap_or_default()": "0 u8",
        "200u8.checked_next_power_of_two()": "None",
        "8u32.checked_ilog2()": "Some(3)",
        "core::cmp::max(core::u8::MAX, 2)": "255 u8",
    },
    "go": {
        "var a uint8 = 1; (a)++; a": "2 uint8",
        "int8 := int8(3); int8 + 1": "4 int8",
        "a := 1\na++\na": "2 int",
        "a := 1; b := a = 2": "rejected",
        "bits := bits.Len(4); bits": "3 int",
    },
    "python": {
        "max = max(1, 2); max": "2 int",
        "int.bit_count(7)": "3 int",
        "math.ceil(True)": "1 int",
        "bool = 3; bool + 1": "4 int",
        "math.gcd(-4)": "4 int",
        "math.gcd(True)": "1 int",
        "math.gcd()": "0 int",
        "math.gcd(12, 18, -8)": "2 int",
    },
    "lua": {
        "3 --[==[ c ]==] + 1": "4 int",
        "3 --[=[ ]] ]==]\n ]=] + 1": "4 int",
        "3 --[[ --[[ ]] + 1": "4 int",
        "3 --[= c ]=] + 1": "3 int",
        "3 ---[[ c ]] + 1": "3 int",
        "1 < 2 and 10 or 20": "10 int",
        "1 > 2 and 10 or 20": "20 int",
        "0 and 5": "5 int",
        "0 or 1 // 0": "0 int",
        "0 and 1 // 0": "trap",
        "1 and false": "0 bool",
        "not 0": "0 bool",
        "(1 // 0 < 1 and 1 or 2) + 1": "trap",
        "math.max(3)": "3 int",
        "math.min(-3) + math.max(1, 5, 2)": "2 int",
        "local int = 3; local boolean = 1; bool = 2; int + boolean + bool": "6 int",
    },
    "riscv": {"x = 3; add(x, x)": "6 x"},
    "wasm": {"(global $i32 i32 (i32.const 1)) (global.get $i32)": "1 i32"},
    "ikc3": {"bool = 3; bool + 1": "4 U8"},
}
UNANSWERED = {
    "c": [
        "(static int)0",
        "static static int a = 1",
        "int double = 1",
        "int long = 1; long",
        "int _Bool = 1",
        "int uint = 3; (uint)1",
        "int abs = abs(1)",
        "imaxabs(1, 8)",
        "int a = 1 / 0; b",
        "09e1",
        "INT16_C(-09.0)",
        "unsigned long a = 2; static short b = a & LONG_MIN",
    ],
    "java": [
        "int class = 1",
        "int boolean = 1",
        "var a = 1, b = 2",
        "true ? 1 : false",
        "09f",
        "int a; boolean t = true; t ? 1 : a",
        "int a; boolean t = true; boolean u = t && (a = 1) > 0; a",
    ],
    "rust": [
        "'a'as u8",
        "b 'a'",
        "!'a' as u32",
        "-(-128i8)",
        "let a: i8 = - -128",
        "1 /* /* */ + 1 // */",
        "let _ = 1; _",
        "let a = 1, b = 2",
        "let mut a = 1; let b = a = 2; b",
    ],
    "go": ["09i", "_ := 1", "var a int = a", "var a int = 1, b int = 2", "a := 1, b := 2", "bits := 3; bits.Len(1)"],
    "python": [
        "09j",
        "None = 3",
        "abs = 3; abs(-1)",
        "ord = 3; ord('a')",
        "pow(base=2, exp=3)",
        "max(3)",
        "int = 3; int(2)",
    ],
    "lua": ["3 --[==[ c ]=] + 1", "3 --[[ c", "math.max()", "nil = 1", "local end = 1"],
    "c0": ["int bool = 1"],
}


@pytest.mark.parametrize(("language", "text"), [(name, text) for name, texts in ANSWERS.items() for text in texts])
def test_answer(language, text):
    outcome = evaluate_text(load_spec(language), text)
    values = " ".join(f"{number} {name}" for name, number in outcome.values)
    assert (values or outcome.text or outcome.kind) == ANSWERS[language][text]


@pytest.mark.parametrize(("language", "text"), [(name, text) for name, texts in UNANSWERED.items() for text in texts])
def test_no_answer(language, text):
    with pytest.raises(OracleError):
        evaluate_text(load_spec(language), text)


def lua_text(chance, depth):
    if not depth:
        return chance.choice(["0", "1", "7", "true", "false", "(1 // 0)", "math.max(2)", "--[=[ ]] ]=] 3"])
    left, right = (lua_text(chance, chance.randrange(depth)) for _ in range(2))
    patterns = ["{} and {}", "{} or {}", "({} and {})", "({} or {})", "not {}", "{} < {}", "{} + {}", "math.min({})"]
    return chance.choice(patterns).format(left, right)


def test_lua_agrees_on_logical_operators_and_comments():
    need("lua5.4")
    chance, spec, answers = random.Random(1), load_spec("lua"), {}
    for text in (lua_text(chance, 4) for _ in range(600)):
        outcome = evaluate_text(spec, text)
        if outcome.kind == "trap":
            answers[text] = "trap"
        for name, number in outcome.values:
            answers[text] = str(bool(number)).lower() if name == "bool" else str(number)
    show = "function show(f) local ok, value = pcall(f); if ok then print(value) else print('trap') end end"
    program = "\n".join([show, *(f"show(function() return {text} end)" for text in answers)])
    printed = subprocess.run(["lua5.4", "-"], input=program, capture_output=True, text=True, check=True).stdout
    assert dict(zip(answers, printed.split(), strict=True)) == answers and len(answers) > 250


def test_a_variable_of_an_earlier_line_hides_a_function():
    session = open_session(load_spec("python"))
    session.run("min = 3")
    with pytest.raises(OracleError, match="hides"):
        session.run("min(1, 2)")
