"""What `eval` makes of everyday input, and what it shows beside the answer."""

from pathlib import Path

import pytest

from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.syntax.free_names import free_names
from oracle.syntax.interpret import evaluate_text, open_session
from tests.support import intoracle

EVERYDAY = Path(__file__).parents[3] / "shared" / "cases" / "everyday.tsv"


@pytest.mark.skipif(not EVERYDAY.is_file(), reason="the recorded cases are not beside the project")
def test_recorded_answers_of_real_implementations():
    rows = [line.split("\t") for line in EVERYDAY.read_text().splitlines() if line[0] != "#"]
    specs = {language: load_spec(language) for language in {row[0] for row in rows}}
    for language, text, answer in rows:
        outcome = evaluate_text(specs[language], text)
        got = str(outcome.values[0].number) if outcome.values else outcome.kind
        assert got == {"true": "1", "false": "0"}.get(answer, answer), text
    assert len(rows) > 100


@pytest.mark.parametrize(
    ("language", "text", "outcome", "part"),
    [
        ("c", "int a = 7; 1 + 10 / (a - 7) * 2", "undefined", "10 / (a - 7), at column 16"),
        ("c", "int a; 2 * a", "undefined", "a, at column 12"),
        ("c", "0 && 1 / 0 || 1 << 40", "undefined", "1 << 40, at column 15"),
        (
            "java",
            "1 +\n  Math.addExact(1, Integer.MAX_VALUE) / 0",
            "trap",
            "Math.addExact(1, Integer.MAX_VALUE), at line 2, column 3",
        ),
        ("rust", "let mut a = 255u8; a += 1", "trap", "a += 1, at column 20"),
        ("rust", "(1u8 / 0).checked_add(1).is_none()", "trap", "1u8 / 0, at column 2"),
        ("python", "1 + pow(2, -1)", "unmodelled", "pow(2, -1), at column 5"),
        (
            "wasm",
            "(i32.clz (i32.rem_u (i32.const 1) (i32.const 0)))",
            "trap",
            "(i32.rem_u (i32.const 1) (i32.const 0)), at column 10",
        ),
        ("forth", "1 0 / 2 +", "undefined", "/, at column 5"),
        ("c", "1 / 0;", "undefined", None),
    ],
)
def test_the_part_without_a_value_is_named(language, text, outcome, part):
    answer = intoracle("eval", language, text, "--json").report
    assert (answer["outcome"], answer.get("part")) == (outcome, part)


@pytest.mark.parametrize(
    ("language", "text", "steps"),
    [
        ("c", "(char)200 * 2 || 1 / 0", {"(char)200": "-56", "(char)200 * 2": "-112", "(char)200 * 2 || 1 / 0": "1"}),
        ("go", "a := 3; a * a + 1 << 2", {"a := 3": "3", "a * a": "9", "1 << 2": "4", "a * a + 1 << 2": "13"}),
        (
            "rust",
            "9u8.checked_add(1).is_none()",
            {"9u8.checked_add(1)": "Some(10)", "9u8.checked_add(1).is_none()": "false"},
        ),
        ("rust", "200u8.overflowing_add(100)", {"200u8.overflowing_add(100)": "44 true"}),
        ("python", "divmod(-7, min(3, 2, 4))", {"-7": "-7", "min(3, 2, 4)": "2", "divmod(-7, min(3, 2, 4))": "-4 1"}),
        ("forth", "7 dup *", {"dup": "7 7", "*": "49"}),
    ],
)
def test_steps_come_inner_first(language, text, steps):
    shown = intoracle("eval", language, text, "--json", "--steps").report["steps"]
    assert [(step["source"], " ".join(step["values"])) for step in shown] == list(steps.items())


def test_steps_and_the_part_on_the_screen():
    lines = intoracle("eval", "java", "1 + 2 / (3 - 3)", "--steps").output.splitlines()
    assert lines[:4] == [
        "trap",
        "  step  3 - 3  ->  0 (int)",
        "  step  2 / (3 - 3)  ->  trap: a zero divisor traps",
        "  part  2 / (3 - 3), at column 5",
    ]


@pytest.mark.parametrize(
    ("language", "text", "form", "first_line"),
    [
        ("c", "-1 < 0xFFFFFFFF", "preprocessor", "1 (int)"),
        ("c", "1 << 40", "preprocessor", "1099511627776 (int)"),
        ("c", "int a = 1; a + 1", "static", "rejected"),
        ("c", "1 + 1u", "type", "unsigned"),
        ("c", "256 & 255", "branch", "not taken"),
        ("c", "1 / 0", "dead", "compiles"),
        ("c", "unsigned char a = 255; a++", "stored", "0 (uchar)"),
        ("java", "1", "branch", "rejected"),
        ("go", "int8(127) + 1", "constant", "rejected"),
        ("go", "int8(127) + 1", "runtime", "-128 (int8)"),
        ("go", "uint8(int(-1))", "runtime", "255 (uint8)"),
        ("go", "1 / 0", "dead", "rejected"),
    ],
)
def test_a_form(language, text, form, first_line):
    assert intoracle("eval", language, text, "--form", form).output.splitlines()[0] == first_line


@pytest.mark.parametrize(
    ("language", "form", "cause"),
    [
        ("c", "statik", "did you mean 'static'"),
        ("c", "loop", "more than an expression"),
        ("c", "stored", "needs an assignment"),
        ("python", "preprocessor", "python has no form preprocessor"),
    ],
)
def test_a_form_that_cannot_hold_it(language, form, cause):
    done = intoracle("eval", language, "1 + 1", "--form", form)
    assert done.status == 2 and cause in done.errors


@pytest.mark.parametrize(
    ("language", "text", "cause"),
    [
        ("rust", "1u8" + ".checked_add(0).unwrap()" * 3000, "the limit of 100"),
        ("python", "0" + " < 1" * 3000, "the limit of 100"),
        ("rust", "1u8" + ".overflowing_add(1)" * 60, "a group of results"),
        ("go", "bits.Mul64(1 + " * 40 + "1" + ", 2)" * 40, "a group of results"),
    ],
    ids=lambda each: each[:20],
)
def test_a_text_that_would_take_too_long_gets_no_answer(language, text, cause):
    with pytest.raises(OracleError, match=cause):
        evaluate_text(load_spec(language), text)


def test_the_free_names_of_a_long_chain():
    names = [f"v{at}" for at in range(90)]
    assert [free.name for free in free_names(load_spec("python"), " < ".join(names))] == names


def test_a_variable_is_forgotten_once_it_may_hold_a_float():
    session = open_session(load_spec("lua"))
    assert [session.run(line).kind for line in ("a = 1; b = 2", "a = b ^ 3")] == ["value", "unmodelled"]
    assert session.run("b").values == (("int", 2),)
    with pytest.raises(OracleError, match="'a' is not a variable"):
        session.run("a + 1")


@pytest.mark.parametrize(
    ("language", "text", "cause"),
    [
        ("python", "7 / / 2", "expected an operand"),
        ("riscv", "MULH 1, 2", "does not have 'MULH'; did you mean 'mulh'"),
        ("forth@2012", "T{ max-int max-int * drop 5 -> 5 }T", "a value that the table does not know"),
    ],
)
def test_no_answer_says_why(language, text, cause):
    done = intoracle("eval", language, text)
    assert done.status == 2 and cause in done.errors
