"""Verdicts and witnesses, through the public API."""

import importlib
import subprocess
from pathlib import Path

import pytest

from oracle import OracleError, check_equivalence, load_table
from oracle.equivalence import deciding
from tests.support import need

MIN, MAX = -(2**31), 2**31 - 1
FLOOR = "a / b - ((a % b != 0 && (a < 0) != (b < 0)) ? 1 : 0)"


@pytest.fixture
def few_samples(monkeypatch):
    monkeypatch.setattr(deciding, "_SAMPLES", 300)


@pytest.mark.parametrize(
    ("sides", "options"),
    [
        (("python", "a % b", "java", "Math.floorMod(a, b)"), {}),
        (("python", "a // b", "c", FLOOR), {"type": "i64", "assume": ["b != 0", "a != -2**63 or b != -1"]}),
        (("python", "(a + b) // 2", "java", "(a & b) + ((a ^ b) >> 1)"), {}),
        (("python", "(h * 31 + x) & 0xFFFFFFFF", "java", "h * 31 + x"), {"type": "u32"}),
        (("c", "(h ^ x) * 16777619", "go", "(h ^ uint32(x)) * 16777619"), {"types": {"h": "u32", "x": "u8"}}),
        (("c", "a / 10", "c", "(unsigned)(a * 0xCCCCCCCDull >> 35)"), {"type": "unsigned"}),
        (("c", "a < b", "forth", "a b <"), {}),
        (("java", "p ? a : -a", "python", "a if p else -a"), {"type": "i16", "types": {"p": "bool"}}),
        (("c", "a / b", "wasm", "(i32.div_u (local.get $a) (local.get $b))"), {"type": "u32", "assume": "b"}),
        (("rust", "a / b", "c0", "a / b"), {}),
        (("c", "int t = a ^ b; t ^ a", "lua", "b"), {}),
        (("python", "1 << n", "java", "1L << n"), {"assume": "0 <= n < 63"}),
        (("ikc3", "a * 2", "python", "a + a"), {}),
        (("virgil", "a + b", "python", "(a + b) % 8192"), {"type": "u13"}),
        (("c", "1 + 1", "python", "2"), {}),
        (("python", "(a + b) // 2", "forth", "a b + 2/"), {}),
        (("java", "a * 31 + b", "lua", "a * 31 + b"), {"settings": {"integer": 32}}),
        (("riscv", "addw(a, b)", "java", "a + b"), {}),
        (("python", "(n >> 1) ^ -(n & 1)", "java", "(n >>> 1) ^ -(n & 1)"), {"type": "u32"}),
        (("c", "p += q", "java", "p || q"), {"type": "_Bool"}),
        (("wasm", "(local.get $p)", "forth", "p"), {"type": "bool"}),
        (("c", "a < b", "forth", ": f < if true else false then ; a b f"), {}),
        (("c", "a < b", "forth", "a b < negate"), {}),
        (("java", "a << 5000", "java", "a << 8"), {}),
    ],
    ids=str,
)
def test_proved(sides, options):
    result = check_equivalence(*sides, **options)
    assert result and (result.verdict, result.witness) == ("proved", None)


@pytest.mark.parametrize(
    ("sides", "options", "witness", "texts", "reason"),
    [
        (("python", "a // b", "c", "a / b"), {"assume": "b > 0"}, (-1, 2), ("-1", "0"), "the values differ"),
        (("c", "-a", "java", "-a"), {}, (MIN,), ("undefined", str(MIN)), "c is undefined"),
        (("c", "a + 1", "c", "a + 1"), {}, (MAX,), ("undefined", "undefined"), "both sides are undefined"),
        (("java", "a % b", "c0", "a % b"), {}, (MIN, -1), ("0", "trap"), "c0 traps, and java does not"),
        (("c", "a / b", "go", "a / b"), {}, (0, 0), ("undefined", "trap"), "c is undefined"),
        (("c", "(a < b) + 0", "forth", "a b < 0 +"), {}, (0, 1), ("1", "-1"), "the values differ"),
        (("python", "a / 1", "java", "a"), {}, (0,), ("unmodelled", "0"), "python gives something that is no"),
        (("forth", "a b /mod", "java", "a / b"), {}, (0, 0), ("undefined", "trap"), "forth is undefined"),
        (("c", "h * 3u", "lua", "h * 3"), {"type": "u32"}, (1431655766,), ("2", "4294967298"), "the values differ"),
        (("python", "a - 1", "java", "a - 1"), {"type": "u32"}, (0,), ("-1", "4294967295"), "the values differ"),
        (("python", "(a > 0) - (a < 0)", "forth", "a 0<>"), {}, (-1,), ("-1", "true"), "the values differ"),
        (("forth", "a a", "java", "a"), {}, (0,), ("0 0", "0"), "the sides give 2 and 1 values"),
        (("java", "a * 7919 == 123456789 ? 1 : 0", "java", "0"), {}, (1773540411,), ("1", "0"), "the values differ"),
    ],
    ids=str,
)
def test_differs_at_the_smallest_input(sides, options, witness, texts, reason):
    result = check_equivalence(*sides, **options)
    assert not result and result.verdict == "differs" and result.reason.startswith(reason)
    assert (tuple(result.witness.values()), tuple(side.text for side in result.outcomes)) == (witness, texts)


def test_real_python_and_java_confirm_a_witness(tmp_path):
    need("java")
    python, java = "a % b", "(a % b + b) % b"
    result = check_equivalence("python", python, "java", java, assume="b > 0")
    assert result.witness == {"a": 1, "b": MAX} and "overflow wraps" in result.outcomes[1].steps[1]
    declarations = "".join(f"int {name} = {number};" for name, number in result.witness.items())
    main = f"class Main {{ public static void main(String[] x) {{ {declarations} System.out.print({java}); }} }}"
    (tmp_path / "Main.java").write_text(main)
    printed = subprocess.run(["java", "Main.java"], cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert [str(eval(python, dict(result.witness))), printed] == [side.text for side in result.outcomes] == ["1", "-1"]


@pytest.mark.parametrize("first", [0, 40, 80])
def test_generated_pairs_against_exhaustive_evaluation(monkeypatch, first):
    """`benchmarks/pairs.py` does the same at length."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    judged = list(map(importlib.import_module("pairs").judged, range(first, first + 40)))
    assert [each for each in judged if each[0] != each[1]] == []
    assert {"proved", "differs"} <= {verdict for verdict, _, _ in judged}


def test_a_table_of_your_own_is_provable(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("format: 1\nextends: java\noperators:\n  add: {overflow: saturate}\n")
    assert check_equivalence(path, "a + b", load_table("rust"), "a.saturating_add(b)")
    assert check_equivalence(path, "a + b", "java", "a + b").witness == {"a": MAX, "b": 1}


def test_parameters_count():
    sides = ("forth", "a b /", "c0", "a / b")
    assert check_equivalence(*sides, assume="b 0>", settings={"division": "symmetric"})
    assert not check_equivalence(*sides, assume="b 0>")


def test_without_the_solver_nothing_is_proved(monkeypatch, few_samples):
    monkeypatch.setattr(deciding, "has_solver", lambda: False)
    result = check_equivalence("java", "a", "java", "a")
    assert not result and result.verdict == "sampled" and result.cases > 50 and "z3-solver" in result.reason
    assert check_equivalence("python", "a % b", "java", "(a % b + b) % b", assume="b > 0").verdict == "differs"


def test_out_of_time_nothing_is_proved(few_samples):
    result = check_equivalence("python", "a % b", "java", "Math.floorMod(a, b)", timeout=1e-9)
    assert result.verdict == "sampled" and "ran out" in result.reason


def test_an_unbounded_result_that_is_too_large_is_not_proved(few_samples):
    sides = ("python", "2 << n", "python", "1 << n + 1")
    result = check_equivalence(*sides, assume="0 <= n < 1000")
    assert result.verdict == "sampled" and "too large" in result.reason
    assert check_equivalence(*sides, assume="0 <= n < 200")


def test_repeated_squares_do_not_swamp_the_solver():
    result = check_equivalence("python", "pow(a, 1000000005, 1000000007)", "rust", "a % 7", type="u32", timeout=0.3)
    assert result.witness == {"a": 2}


def test_sampling_stops_in_time(monkeypatch):
    monkeypatch.setattr(deciding, "has_solver", lambda: False)
    monkeypatch.setattr(deciding, "_SAMPLING_SECONDS", 0)
    with pytest.raises(OracleError, match="nothing could be compared"):
        check_equivalence("java", "a", "java", "a")


def test_a_part_that_is_not_modelled_is_not_proved(few_samples):
    result = check_equivalence("python", "int(a / 1) if a == 12345 else a", "java", "a")
    assert result.verdict == "sampled" and "a / 1" in result.reason


def test_a_witness_that_the_tables_do_not_confirm_is_not_shown(monkeypatch, few_samples):
    monkeypatch.setattr("oracle.equivalence.proving.differ", lambda left, right: left.numbers[0] == 77)
    result = check_equivalence("java", "a", "java", "a")
    assert result.verdict == "sampled" and "do not confirm" in result.reason


@pytest.mark.parametrize(
    ("sides", "options", "note"),
    [
        (("java", "a + b", "java", "a + bb"), {}, "bb is a variable only in java#2"),
        (("java", "a", "java", "a"), {"assume": "10 / a > 1"}, "an assumption itself traps"),
        (("python", "a & 0xFFFFFFFF", "java", "a"), {}, "--type u32"),
        (("forth", "a 1+", "java", "a + 1"), {}, "narrower, with --set cell=32"),
        (("forth", "a", "python", "a"), {"type": "i128"}, "taken with cell=128"),
        (("java", "a % 10", "c", "a % 10"), {"type": "u64", "assume": "a > 0"}, "every a from 2**63 up"),
    ],
)
def test_notes(sides, options, note):
    assert note in " ".join(check_equivalence(*sides, **options).notes)


@pytest.mark.parametrize(
    ("sides", "options", "message"),
    [
        (("java", "a", "c", "a"), {"assume": ["a > 5", "a < 3"]}, "no input meets the assumption"),
        (("java", "a", "c", "a +"), {}, "c: column 4"),
        (("java", "", "c", "a"), {}, "no expression"),
        (("java", "a", "c", "a"), {"assume": "a >"}, "the assumption 'a >'"),
        (("java", "a", "go", "a + b"), {"types": {"b": "i64"}}, "go: rejected"),
        (("java", "a", "c0", "a"), {"type": "i64"}, "c0 has no type that holds every i64"),
        (("java", "a", "c", "a"), {"type": "f32"}, "'f32' is not a type"),
        (("python", "a", "python", "a"), {"type": "int"}, "has no bounds"),
        (("java", "abc", "c", "abc"), {"types": {"acb": "i8"}}, "no free variable"),
        (("go", "a", "java", "a"), {"type": "byte"}, "byte is u8 in go but i8 in java"),
        (("lua", "a & 1", "c", "1"), {"assume": "a & 1"}, "true or false"),
        (("java", "a", None, "a"), {}, "not a language"),
        (("java", "a", "c", "a"), {"types": "u8"}, "a type for each name"),
        (("java", "a", "c", "a"), {"assume": True}, "as a string"),
        (("java", "a", "c", 5), {}, "as a string"),
        (("java", "a", "c", "a"), {"timeout": 0}, "timeout=0"),
        (("python", "a / b", "python", "a / b"), {"assume": "b"}, "nothing could be compared"),
    ],
    ids=str,
)
def test_bad_input(sides, options, message, few_samples):
    with pytest.raises(OracleError, match=message):
        check_equivalence(*sides, **options)
