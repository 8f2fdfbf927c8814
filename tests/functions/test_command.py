"""`intoracle equiv` on functions, run as a user runs it."""

import shlex

import pytest

from oracle.equivalence import decide
from oracle.errors import OracleError
from tests.support import intoracle

FILES = {
    "bits.c": """
#include <stdint.h>
#ifndef TURN
#define TURN 7
#endif
uint32_t mix_bits(uint32_t x) { return x ^ (x >> TURN); }
uint64_t top_byte(uint64_t x) { return x >> 56; }
""",
    "Bits.java": """
class Bits {
    static int mixBits(int h) { return h ^ (h >>> 7); }
    static int topByte(int h) { return h >>> 24; }
    static long topByte(long h) { return h >>> 56; }
}
""",
    "bits.py": "def _mix_bits(h):\n    return h ^ h >> 7\n\n\ndef TopByte(h):\n    return h // 2**56\n",
    "with space/half.c": "int half(int x) { return x / 2; }\n",
}
HALF = ("int half(int x) { return x / 2; }", "static int half(int x) { return x >> 1; }")
POINTER = ("int first(int *x) { return *x; }", "static int first(int x) { return x; }")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "with space").mkdir()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def add(folder, c, java):
    (folder / "bits.c").write_text(f"{FILES['bits.c']}{c}\n")
    (folder / "Bits.java").write_text(FILES["Bits.java"].replace("{", f"{{ {java}", 1))


def every_pair(folder, *options):
    return intoracle("equiv", "c", "bits.c", "java", "Bits.java", "--all", *options, cwd=folder)


def test_two_files(folder):
    done = intoracle("equiv", "c", "bits.c:mix_bits", "java", "Bits.java:mixBits", "--json", "-", cwd=folder)
    assert (done.status, done.report["verdict"], done.report["variables"]) == (0, "proved", {"x": "u32"})


def test_pasted_text_keeps_the_indentation_that_it_had():
    method = "    def half(self, n):\n        return n // 2\n"
    done = intoracle("equiv", "c", HALF[0], "python", method)
    assert done.status == 1 and done.output.startswith("differs") and "x = -1" in done.output


def test_pasted_text_may_bring_its_helpers():
    text = "const K: u8 = 3;\nfn low(x: u8) -> u8 { x & K }\nfn f(x: u8) -> u8 { low(x) + 1 }"
    assert decide(("rust", "python"), (text, "x % 4 + 1"))


def test_two_functions_match_by_position():
    left = "def f(a, b): return a - b"
    assert decide(("python", "python"), (left, "def g(b, a): return b - a"))
    assert decide(("python", "python"), (left, "def g(b, a): return a - b")).verdict == "differs"


@pytest.mark.parametrize("order", [1, -1])
def test_a_function_and_an_expression_match_by_name(order):
    function = "def f(b, a): return a - b"
    assert decide(("python", "python"), (function, "a - b")[::order])
    assert decide(("python", "python"), (function, "b - a")[::order]).verdict == "differs"


@pytest.mark.parametrize("order", [1, -1])
def test_an_untyped_side_takes_the_ranges_of_the_other(order):
    texts = ("fn f(a: u8, b: i64) -> bool { a == 255 && b < -1 << 62 }", "def f(a, b): return a > 254 and b < -2**62")
    result = decide(("rust", "python")[::order], texts[::order])
    assert result and {name: kind.name for name, kind in result.claim.ranges.items()} == {"a": "u8", "b": "i64"}


@pytest.mark.parametrize("order", [1, -1])
def test_an_int_of_java_holds_the_bits_of_an_unsigned_number(order):
    languages, c = ("c", "java")[::order], "uint32_t f(uint32_t x) { return x / 3; }"
    assert decide(languages, (c, "static int f(int x) { return Integer.divideUnsigned(x, 3); }")[::order])
    assert decide(languages, (c, "static int f(int x) { return x / 3; }")[::order]).witness == {"x": 2**31}


def test_results_of_other_signs_or_widths_are_compared_as_numbers():
    c = "uint32_t f(int32_t x) { return x; }"
    assert decide(("c", "go"), (c, "func f(x int32) int32 { return x }")).witness == {"x": -1}
    assert decide(("c", "java"), (c, "static long f(int x) { return x; }")).witness == {"x": -1}
    assert decide(("c", "java"), (c, "static long f(int x) { return x & 0xFFFFFFFFL; }"))


@pytest.mark.parametrize("other", ["i32", "i8", "u8"])
def test_signatures_that_do_not_match_get_a_hint_that_works(other):
    sides = ("c", "int f(uint32_t x) { return x > 5; }", "rust", f"fn f(x: {other}) -> i32 {{ (x > 5) as i32 }}")
    done = intoracle("equiv", *sides)
    assert done.status == 2 and "different inputs" in done.errors
    done = intoracle("equiv", *sides, "--type", done.errors.rpartition("--type")[2].strip())
    assert done.status == 0 and "only its values in" in " ".join(done.output.split())


def test_a_wider_parameter_on_the_right_is_compared_on_the_left_one_with_a_note():
    result = decide(("c", "rust"), ("uint32_t f(uint32_t x) { return x; }", "fn f(x: u64) -> u32 { x as u32 }"))
    assert result and "x is u64 in rust, but only its values in u32 are compared." in result.notes


def test_other_mismatches():
    with pytest.raises(OracleError, match="g has 2 parameters, but the other side has 1"):
        decide(("c", "python"), (HALF[0], "def g(a, b): return a"))
    with pytest.raises(OracleError, match="does not hold every i64"):
        decide(("c", "python"), (HALF[0], "x"), types={"x": "i64"})


def test_where_defined_leaves_out_only_what_is_undefined_on_the_left():
    sides = ("c", "int f(int x) { return x + 1; }", "java", "static int f(int x) { return x + 1; }")
    done = intoracle("equiv", *sides)
    assert done.status == 1 and "c is undefined" in done.output and "--where-defined" in done.output
    assert intoracle("equiv", *sides, "--where-defined").status == 0
    assert intoracle("equiv", *sides[2:], *sides[:2], "--where-defined").status == 1


def test_define_reaches_the_preprocessor(folder):
    sides = ("c", "bits.c:mix_bits", "python", "x ^ x >> 9")
    done = intoracle("equiv", *sides, cwd=folder)
    assert done.status == 1 and "TURN is taken as not defined" in done.output
    assert intoracle("equiv", *sides, "--define", "TURN=9", cwd=folder).status == 0


def test_ndebug_switches_assertions_off():
    texts = ("#include <assert.h>\nint f(int x) { assert(x); return x; }", "x")
    assert decide(("c", "python"), texts).witness == {"x": 0}
    assert decide(("c", "python"), texts, defines={"NDEBUG": "1"})


def test_all_pairs_names_across_conventions(folder):
    done = intoracle("equiv", "c", "bits.c", "python", "bits.py", "--all", cwd=folder)
    rows = [line.split() for line in done.output.splitlines()]
    assert (
        done.status == 0 and ["mix_bits", "_mix_bits", "proved"] in rows and ["top_byte", "TopByte", "proved"] in rows
    )


def test_all_picks_among_overloads_and_lists_what_has_no_partner(folder):
    add(folder, "int only_here(int x) { return x; }", "")
    done = every_pair(folder, "--allow-missing", "--json", "-")
    assert (done.status, done.report["verdict"]) == (0, "proved")
    assert [each["names"] for each in done.report["pairs"]] == [
        ["mix_bits", "mixBits"],
        ["top_byte", "Bits.topByte(long)"],
    ]
    assert done.report["alone"] == {"c": ["only_here"], "java": ["Bits.topByte(int)"]}
    lines = every_pair(folder, "--allow-missing").output.splitlines()
    assert ["only_here", "-", "no", "partner"] in map(str.split, lines)


def test_all_fails_where_the_port_lacks_a_function_that_nothing_proved(folder):
    helper = "static int twice(int x) { return x << 1 & 6; }\nint masked(int x) { return twice(x & 3); }\n"
    add(
        folder,
        f"{helper}int lost(int x) {{ return x; }}\n{POINTER[0]}",
        "static int masked(int x) { return x * 2 & 6; }",
    )
    done = every_pair(folder, "--json", "-")
    assert (done.status, done.report["verdict"], done.report["missing"]) == (2, "incomplete", ["lost"])
    assert done.report["alone"]["c"] == ["twice", "lost", "first"]
    assert {each["verdict"] for each in done.report["pairs"]} == {"proved"}


GUARDED = "int f(int x) {{\n#if {}\n  return 1;\n#else\n  return 2;\n#endif\n}}"


@pytest.mark.parametrize(
    ("condition", "options", "result"),
    [
        ("defined(__GNUC__)", [], "1"),
        ("defined(__GNUC__)", ["--undefine", "__GNUC__"], "2"),
        ("UINT_MAX == 0xFFFFFFFFULL", [], "1"),
        ("AT_LEAST(5, 1)", ["--define", "AT_LEAST(...)=1"], "1"),
    ],
)
def test_a_condition_is_decided_as_gcc_would_or_as_the_user_says(condition, options, result):
    done = intoracle("equiv", "c", GUARDED.format(condition), "python", f"x * 0 + {result}", *options)
    assert done.status == 0 and "taken as" not in done.output


def test_a_condition_that_calls_an_unknown_macro_is_not_guessed():
    with pytest.raises(OracleError, match="line 2: this condition needs AT_LEAST"):
        decide(("c", "python"), (GUARDED.format("AT_LEAST(5, 1)"), "2"))


def test_a_witness_is_where_the_original_is_defined_if_there_is_one():
    wrong = decide(("c", "c"), ("int f(int a, int b) { return a / b; }", "int g(int a, int b) { return a % b; }"))
    assert [each.kind for each in wrong.outcomes] == ["value", "value"]
    right = decide(("c", "java"), ("int f(int a, int b) { return a / b; }", "int g(int a, int b) { return a / b; }"))
    assert right.verdict == "differs" and "--where-defined" in right.notes[-1]


def test_all_gives_the_witness_of_a_pair_that_differs(folder):
    add(folder, *HALF)
    done = every_pair(folder)
    assert done.status == 1 and "x = -1" in done.output
    report = every_pair(folder, "--json", "-").report
    assert (report["verdict"], report["pairs"][2]["witness"]) == ("differs", {"x": "-1"})


def test_all_fails_on_a_pair_that_it_cannot_read(folder):
    add(folder, *POINTER)
    done = every_pair(folder)
    assert done.status == 2 and "bits.c:8: cannot read a pointer" in done.output
    report = every_pair(folder, "--json", "-").report
    assert [each["verdict"] for each in report["pairs"]] == ["proved", "proved", "not compared"]
    assert report["verdict"] != "proved" and "bits.c:8" in report["pairs"][2]["reason"]


def test_all_puts_a_difference_before_what_it_cannot_read(folder):
    add(folder, *map("\n".join, zip(POINTER, HALF, strict=True)))
    assert every_pair(folder).status == 1


def test_all_applies_an_assumption_to_the_functions_that_have_its_names(folder):
    add(folder, *(each.replace("x", "n") for each in HALF))
    done = every_pair(folder, "--assume", "n >= 0", "--json", "-")
    assert done.status == 0 and [each["assumptions"] for each in done.report["pairs"]] == [[], [], ["n >= 0"]]
    done = every_pair(folder, "--assume", "typo >= 0")
    assert done.status == 2 and "typo" in done.errors


def test_all_proves_nothing_without_a_pair(folder):
    done = intoracle("equiv", "c", "with space/half.c", "java", "Bits.java", "--all", cwd=folder)
    assert done.status == 2 and "nothing to prove" in done.errors


def test_all_does_not_pass_over_a_function_that_the_parser_lost(folder):
    add(folder, "int half(int x { return x / 2; }", HALF[1])
    done = every_pair(folder)
    assert done.status == 2 and "bits.c:8" in done.output + done.errors


def test_all_does_not_pass_over_a_function_that_is_defined_by_a_condition(folder):
    add(folder, f"#ifdef FAST\n{HALF[0]}\n#endif", HALF[1])
    assert every_pair(folder, "--json", "-").report["alone"]["java"] == ["half", "Bits.topByte(int)"]
    assert every_pair(folder, "--define", "FAST").status == 1


OFFERS = {
    "expression": ("python", "a % b", "java", "a % b"),
    "types and assumption": ("python", "a // b", "c", "a / b", "--type", "a=i64,b=i8", "--assume", "b > 0"),
    "path with a space": ("c", "with space/half.c:half", "python", "x // 2"),
    "ranges of the other side": ("python", "bits.py:TopByte", "rust", "fn f(x: u64) -> u64 { x >> 55 }"),
    "macro": ("c", "bits.c:mix_bits", "java", "Bits.java:mixBits", "--define", "TURN=9"),
    "setting": (
        "c",
        "int f(char x) { return x; }",
        "go",
        "func f(x uint8) int32 { return 0 }",
        "--set",
        "char=unsigned",
    ),
    "unsigned in java": ("java", "static int f(int x) { return x >>> 1; }", "rust", "fn f(x: u32) -> u32 { x >> 2 }"),
    "leading minus": ("c", "-x / 2", "python", "-x // 2", "--type", "i8"),
}


@pytest.mark.parametrize("name", OFFERS)
def test_the_offered_port_runs_and_can_take_the_place_of_the_right_side(folder, name):
    left, text, right, _, *options = OFFERS[name]
    done = intoracle("equiv", *OFFERS[name], cwd=folder)
    (line,) = (line for line in done.output.splitlines() if line.split()[:1] == ["port"])
    _, program, *words = shlex.split(line)
    port = intoracle(*words, cwd=folder)
    assert (done.status, program, port.status) == (1, "intoracle", 0) and port.errors.startswith("proved")
    again = intoracle("equiv", left, text, right, port.output, *options, cwd=folder)
    assert again.status == 0, again.output + again.errors


def test_no_port_is_offered_to_a_language_that_has_none():
    done = intoracle("equiv", "python", "a // 2", "c0", "a / 2")
    assert done.status == 1 and "intoracle port" not in done.output


@pytest.mark.parametrize(
    ("language", "text", "cause"),
    [
        ("python", "import numpy as np\ndef f(x: np.uint8): return x + x", "no integer type"),
        ("python", "import numpy as math\ndef f(x): return math.gcd(x, 6)", "another file"),
        ("java", "import com.foo.Math; class A { static int f(int x) { return Math.abs(x); } }", "another file"),
        ("go", 'import bits "x/other"\nfunc f(x uint32) int { return bits.Len32(x) }', "another file"),
        ("go", 'import "x/bits"\nfunc f(x uint32) int { return bits.Len32(x) }', "another file"),
        ("rust", "use mine::cmp; fn f(x: i32) -> i32 { cmp::min(x, 1) }", "another file"),
    ],
)
def test_another_librarys_name_is_not_taken_for_the_languages_own(language, text, cause):
    with pytest.raises(OracleError, match=cause):
        decide((language, language), (text, text))


def test_only_a_language_without_unsigned_types_has_its_result_read_as_bits():
    unsigned = "unsigned f(int x) { return x; }"
    assert decide(("c", "c"), (unsigned, "int f(int x) { return x; }")).witness == {"x": -1}
    assert decide(("c", "java"), (unsigned, "int f(int x) { return x; }"))


def test_all_prefers_the_same_name(tmp_path):
    (tmp_path / "a.c").write_text("unsigned half(unsigned x) { return x / 2; }")
    (tmp_path / "a.py").write_text("def _half(x): return 0\ndef half(x): return x >> 1")
    assert intoracle("equiv", "c", str(tmp_path / "a.c"), "python", str(tmp_path / "a.py"), "--all").status == 0
