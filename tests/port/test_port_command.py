"""What `intoracle port` writes, and where."""

import re

import pytest

import oracle.port.porting
from oracle.cli import cli
from oracle.compare.sides import load_languages
from oracle.equivalence import decide
from oracle.equivalence.posing import Terms
from oracle.port.porting import write_port
from tests import porting
from tests.port.running import as_function
from tests.support import intoracle, need


def ported(language, text, target, name="", **terms):
    port = write_port(load_languages((language, target), {}), text, Terms(**terms), name, 60, 0)
    assert port, port.proof
    return port


def body(port):
    """The lines inside the function, without `return`, and without the semicolon."""
    lines = [line.strip() for line in port.code.splitlines() if line.startswith((" ", "\t"))]
    return " ".join(lines).removeprefix("return ").removesuffix(";")


PLAINEST = [
    ("python", "a % b", "i32", "java", "Math.floorMod(a, b)"),
    ("java", "Math.floorMod(a, b)", "i32", "python", "a % b"),
    ("java", "a + b", "i32", "rust", "a.wrapping_add(b)"),
    ("java", "a + b", "i32", "go", "a + b"),
    ("java", "a + b", "i32", "javascript", "(a + b) | 0"),
    ("java", "a * b", "i32", "javascript", "Math.imul(a, b)"),
    ("rust", "a + b", "i32", "java", "Math.addExact(a, b)"),
    ("c", "a + b", "u32", "python", "(a + b) & 0xFFFFFFFF"),
    ("c", "a >> 3", "u32", "java", "a >>> 3"),
    ("c", "a >> 3", "u32", "javascript", "a >>> 3"),
    ("c", "a / 3", "u32", "java", "Integer.divideUnsigned(a, 3)"),
    ("rust", "a.rotate_left(5)", "u32", "java", "Integer.rotateLeft(a, 5)"),
    ("rust", "a.count_ones()", "u64", "java", "Long.bitCount(a)"),
    ("c", "a ^ (a >> 16)", "u32", "python", "a ^ (a >> 16)"),
    ("c", "a & b", "u32", "rust", "a & b"),
    ("c", "a / 3", "u32", "python", "a // 3"),
    ("python", "a % 10", "u32", "c", "a % 10"),
    ("java", "a / 2", "i32", "c", "a / 2"),
    ("java", "(a & 15) + 1", "i32", "rust", "(a & 15) + 1"),
    ("java", "(a & 15) * 3", "i32", "c", "(a & 15) * 3"),
]


@pytest.mark.parametrize(("language", "text", "kind", "target", "wanted"), PLAINEST)
def test_a_port_has_the_idiom_and_nothing_needless(language, text, kind, target, wanted):
    def spelling(code):
        return re.sub(r"0x[0-9A-Fa-f_]+", lambda found: str(int(found[0], 16)), re.sub(r"(?<=\d)[uU]\b", "", code))

    assert spelling(body(ported(language, text, target, type=kind))) == spelling(wanted)


def test_a_run_of_wrapping_operations_is_masked_once():
    assert ported("c", "a * 31 + b - 7", "python", type="u32").code.count("&") == 1


def test_an_assumption_saves_a_guard_and_is_stated():
    port = ported("python", "a % b", "c", assumptions=["a >= 0 and b > 0"])
    assert body(port) == "a % b" and re.search(r"(//|\*) .*a >= 0 and b > 0", port.code)
    assert "abort" in ported("python", "a % b", "c").code


def test_a_port_keeps_the_names_by_the_convention_of_its_language():
    text = "uint32_t mix_bits(uint32_t key) { uint32_t top = key >> 16; return key ^ top ^ (top >> 3); }"
    assert re.search(r"mixBits\(int key\).*int top\b", ported("c", text, "java").code, re.DOTALL)
    assert "fn mix_bits(key: u32) -> u32" in ported("c", text, "rust").code
    assert ported("c", text, "go", "Stir").name == "Stir"


# The language and text of the original, the type, and its outcomes at some inputs.
REAL = [
    ("java", "a / b", "i32", {(7, 0): "trap", (-(2**31), -1): -(2**31), (-7, 2): -3}),
    ("rust", "a % b", "i64", {(7, 0): "trap", (-(2**63), -1): "trap", (-7, 2): -1}),
    ("rust", "a * b", "u8", {(16, 16): "trap", (15, 17): 255}),
    ("go", "a >> b", "i32", {(1, -1): "trap", (-8, 40): -1}),
    ("python", "a % b", "i32", {(7, 0): "trap", (-7, 2): 1, (7, -2): -1, (-(2**31), -1): 0}),
    ("python", "def f(a, b):\n    a // b\n    return 0 * (b // a)", "i8", {(1, 0): "trap", (0, 1): "trap", (1, 1): 0}),
    # Names that mean something else in some target.
    ("python", "def abs(int, fn):\n    var = int - fn\n    return max(var, -var)", "i8", {(1, 5): 4}),
    ("c", "int lambda(int8_t def, int8_t Math) { int bits = def * Math; return bits / 3; }", "i8", {(-4, 2): -2}),
    (
        "java",
        "static int type(byte self, byte uint32) { int int32_t = self; return int32_t >>> uint32; }",
        "i8",
        {(-1, 28): 15},
    ),
]


@pytest.mark.parametrize("target", porting.PROGRAMS)
def test_traps_stay_traps_and_names_stay_apart(target):
    need(*porting.PROGRAMS[target])
    jobs = []
    for language, text, kind, outcomes in REAL:
        jobs.append((as_function(target, ported(language, text, target, type=kind)), outcomes))
    assert porting.run_all(jobs, 20) == [list(outcomes.values()) for *_, outcomes in REAL]


def test_a_comment_says_where_the_original_is_undefined():
    port = ported("c", "a / b", "java")
    comment = "\n".join(line for line in port.code.splitlines() if line.startswith("//"))
    assert "undefined" in comment and "b is 0" in comment and "-2147483648" in comment
    assert len(port.undefined) == 2 and body(port) == "a / b"


def test_the_inputs_that_the_comment_names_are_undefined():
    text = "int f(int a, int b) { return a > 0 ? a << b : a - b; }"
    conditions = ported("c", text, "go").undefined
    assert len(conditions) >= 2
    for condition in conditions:
        pinned = " && ".join(f"{name} == {number}LL" for name, number in re.findall(r"(\w) = (-?\d+)", condition))
        assert decide(("c", "python"), (text, "0"), assumptions=[pinned]).outcomes[0].kind == "undefined"


def test_an_original_that_is_defined_gets_no_such_comment():
    port = ported("c", "b > 0 ? a / b : 0", "java")
    assert port.undefined == () and "undefined" not in port.code


def test_the_code_goes_to_the_output_and_the_verdict_to_the_errors():
    done = intoracle("port", "java", "a >>> b", "--to", "python", "--name", "shifted")
    assert done.status == 0 and done.errors.startswith("proved") and "proved" not in done.output
    exec(done.output, names := {})
    assert names["shifted"](-1, 60) == 15


def test_the_report_has_the_same_code():
    words = ("port", "python", "a // b", "--to", "java", "--type", "a=u32,b=u8")
    report = intoracle(*words, "--json", "-").report
    assert (report["verdict"], report["code"]) == ("proved", intoracle(*words).output)
    assert [(each["name"], each["range"]) for each in report["parameters"]] == [("a", "u32"), ("b", "u8")]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("c", "a + 1"), "--to"),
        (("c", "a + 1", "--to", "jav"), "java"),
        (("c", "a + 1", "--to", "forth"), "forth"),
        (("c", "a +", "--to", "java"), "operand"),
        (("c", "absent.c:f", "--to", "java"), "absent.c"),
        (("c", "int f(int *a) { return *a; }", "--to", "java"), "pointer"),
        (("c", "a + 1", "--to", "java", "--name", "class"), "'class' cannot be the name"),
        (("c", "a + 1", "--to", "java", "--name", "a b"), "'a b' cannot be the name"),
        (("c", "a + 1", "--to", "java", "--type", "b=u8"), "'b'"),
        (("c", "a + 1", "--to", "java", "--assume", "a < a"), "no input"),
        (("python", "a * a * a * a * a", "--to", "c", "--type", "u64"), "bits|wide|hold"),
    ],
)
def test_bad_input_prints_no_code(words, said):
    done = intoracle("port", *words)
    assert (done.status, done.output) == (2, "") and re.search(said, done.errors), done.errors


@pytest.mark.parametrize(("right", "wrong"), [(">>>", ">>"), ("return", "if (a == 0x12345678) return 0;\nreturn")])
@pytest.mark.parametrize("options", [(), ("--json", "-")])
def test_a_wrong_port_is_not_printed(monkeypatch, capsys, right, wrong, options):
    write = oracle.port.porting.port_text
    monkeypatch.setattr(oracle.port.porting, "port_text", lambda *given: write(*given).replace(right, wrong))
    status = cli(["port", "c", "a >> 3", "--to", "java", "--type", "u32", *options], standalone_mode=False)
    output, errors = capsys.readouterr()
    assert status == 1 and errors.startswith("differs") and "not printed" in errors
    assert '"verdict": "differs"' in output if options else output == ""


@pytest.mark.parametrize(
    ("language", "text", "kind", "target", "wanted"),
    [
        ("forth", "a 0<", "i64", "go", "a < 0"),
        ("forth", ": f 2dup u< if swap then - ; a b f", "i64", "java", "Long.compareUnsigned(a, b) < 0"),
        ("zig", "if (a > 0) @divFloor(a, b) else 0", "i32", "java", "Math.floorDiv(a, b)"),
        ("wasm", "(i32.rotl (local.get $a) (local.get $b))", "i32", "java", "Integer.rotateLeft(a, b)"),
        ("java", "static int f(int h) { return h ^ h >>> 16; }", "u32", "python", "return h ^ (h >> 16)"),
        ("rust", "a.saturating_add(b)", "u64", "go", "a > 0xFFFFFFFFFFFFFFFF - b"),
    ],
)
def test_a_port_starts_from_any_language(language, text, kind, target, wanted):
    assert wanted in ported(language, text, target, type=kind).code


def test_a_long_switch_is_ported():
    arms = " ".join(f"case {at}: return {at * at % 251};" for at in range(300))
    assert ported("c", f"int f(int x) {{ switch (x) {{ {arms} }} return -1; }}", "go").code.count("if x ==") == 300


@pytest.mark.parametrize("target", ["c", "go"])
def test_what_always_traps_is_ported_as_a_trap(target):
    assert ported("java", "static int f(int x) { return x > 0 && x % 4 != 0 ? x : x / 0; }", target)
