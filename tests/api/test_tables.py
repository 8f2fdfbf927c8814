"""Tables, strategies and comparisons, through the public names alone."""

import subprocess
import sys

import pytest
from hypothesis import find, given, settings

import oracle
from oracle.spec import language_names
from tests.support import SCALE, scaled

QUICK = settings(max_examples=40 * SCALE, deadline=None, derandomize=True, database=None)


def test_importing_the_package_imports_nothing_more():
    code = "import sys; before = set(sys.modules); import oracle; print(*set(sys.modules) - before)"
    added = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {name for name in added if name.partition(".")[0] not in sys.stdlib_module_names} == {"oracle"}


def test_every_public_name_resolves_and_no_package_hides_one():
    assert [getattr(oracle, name).__name__ for name in oracle.__all__] == oracle.__all__
    with pytest.raises(AttributeError, match="did you mean 'load_table'"):
        _ = oracle.loadtable


def test_a_type_checker_sees_the_names(tmp_path, pytestconfig):
    api = pytest.importorskip("mypy.api")
    lines = [
        "import oracle",
        "number: int = oracle.load_table('c0').evaluate('1').value",
        "oracle.loadtable('c0')",
        "oracle.check_implementation('gcc', efort=1)",
        "text: str = oracle.check_implementation('gcc', effort=1).checked",
    ]
    (tmp_path / "user.py").write_text("\n".join(lines))
    (tmp_path / "mypy.ini").write_text(
        f"[mypy]\nmypy_path = {pytestconfig.rootpath}\nfollow_imports = skip\n"
        "[mypy-oracle,oracle.api.*]\nfollow_imports = silent\n"
    )
    output, _, _ = api.run(
        ["--config-file", str(tmp_path / "mypy.ini"), "--cache-dir", str(tmp_path), str(tmp_path / "user.py")]
    )
    assert [int(line.split(":")[1]) for line in output.splitlines() if ": error:" in line] == [3, 4, 5]


@pytest.mark.parametrize(
    ("language", "op", "operands", "types", "values", "result_types"),
    [
        ("c0", "-", (5,), None, (-5,), ("int",)),
        ("c0", "-", (5, 7), None, (-2,), ("int",)),
        ("c0", "cond", (False, 1, 2), None, (2,), ("int",)),
        ("c", "add", (2**32 - 1, 1), "uint", (0,), ("uint",)),
        ("forth", "/mod", (-7, 2), None, (1, -4), ("n", "n")),
        ("forth", "d+", (2**64, 1), None, (2**64 + 1,), ("d",)),
        ("python", "mul", (10**5000, 10), None, (10**5001,), ("int",)),
    ],
    ids=range(7),
)
def test_apply(language, op, operands, types, values, result_types):
    expected = oracle.load_table(language).apply(op, *operands, types=types)
    assert (expected.values, expected.types) == (values, result_types)


@pytest.mark.parametrize(
    ("use", "error", "cause"),
    [
        (lambda c0: c0.apply("divv", 1, 2), oracle.OracleError, "did you mean 'div'"),
        (lambda c0: c0.apply("div", 1), oracle.OracleError, "does not take 1 operands, but 2"),
        (lambda c0: c0.apply("add", 2**31, 1), oracle.OracleError, "does not fit int"),
        (lambda c0: c0.apply("add", 1, 1, types=["int"] * 3), oracle.OracleError, "3 types for 2 operands"),
        (lambda c0: c0.apply("add", 1.5, 1), TypeError, "float"),
        (lambda c0: c0.apply("div", 1, 0).value, oracle.OracleError, "the outcome is trap; a zero divisor traps"),
        (lambda c0: bool(c0.evaluate("2 < 1")), TypeError, "test its .value"),
        (lambda c0: c0.cases(ops=[]), oracle.OracleError, "one name or more"),
        (lambda c0: c0.cases(ops="add", types="bool"), oracle.OracleError, "no case of add"),
    ],
)
def test_misuse_is_refused(use, error, cause):
    with pytest.raises(error, match=cause):
        use(oracle.load_table("c0"))


def test_a_table_by_path_outlasts_a_change_of_folder(tmp_path, monkeypatch):
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: c0\noperators: {shr: {fill: logical}}\n")
    monkeypatch.chdir(tmp_path)
    table = oracle.load_table("mine.yaml@current")
    monkeypatch.chdir("/")
    assert table.failed_examples() == ["-25 >> 1: expected -13 (int), got 2147483635 (int)"]
    assert {each.op for each in oracle.compare_languages(table, "c0@current").differences} == {"shr"}


@scaled
@pytest.mark.parametrize("language", language_names())
def test_a_drawn_case_is_what_its_source_and_its_operands_give(language):
    table = oracle.load_table(language)

    @QUICK
    @given(table.cases(), table.expressions())
    def holds(case, nested):
        assert case.expected.kind in ("value", "trap")
        assert table.apply(case.op, *case.operands, types=case.types) == case.expected
        for source, expected in ((case.source, case.expected), nested):
            read = table.evaluate(source)
            # Forth's reader has cells and no types.
            assert read.kind == expected.kind and (read.values == expected.values or language == "forth")

    holds()


def test_the_strategy_reaches_the_one_pair_that_overflows_and_shrinks():
    c0, patient = oracle.load_table("c0"), settings(QUICK, max_examples=1000)
    overflow = find(
        c0.cases(ops="div"), lambda case: case.expected.kind == "trap" and case.operands[1], settings=patient
    )
    assert overflow.operands == (-(2**31), -1)
    floors = find(
        c0.cases(ops="/", traps=False), lambda c: c.operands[0] // c.operands[1] != c.expected.value, settings=patient
    )
    assert max(map(abs, floors.operands)) <= 2
