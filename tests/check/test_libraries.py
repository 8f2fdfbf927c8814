"""A library's operators are asked only of an implementation whose manifest lists it, or by name."""

import json

import pytest

import oracle
from oracle.drive.manifests.lookup import load
from oracle.spec import load_spec
from tests.support import check, intoracle, need

QUICK = ("--effort", 0.05, "--form", "runtime")


def written(folder, name, **keys):
    (path := folder / name).write_text(json.dumps({"format": 1, **keys}))
    return path


def listed_operators(*args):
    return {line.split("\t")[0] for line in intoracle("cases", "java", "--count", 3000, *args).output.splitlines()}


def test_a_program_that_reads_rows_gets_none_unasked():
    assert "add" in (listed := listed_operators()) and not {"floorDiv", "abs", "Long.bitCount"} & listed
    assert listed_operators("--op", "Math.floorDiv", "--op", "Long.bitCount") == {"floorDiv", "Long.bitCount"}


@pytest.mark.parametrize(
    ("own", "libraries"),
    [
        ({"flags": "-x"}, ("bits",)),
        ({"files": {"main.go": "package main"}}, ()),
        ({"reproducer": {"template": "package main"}}, ()),
        ({"files": {"main.go": "package main"}, "libraries": ["bits"]}, ("bits",)),
    ],
)
def test_templates_of_ones_own_inherit_no_library(own, libraries, tmp_path):
    (only,) = load(str(written(tmp_path, "mine.yaml", extends="go", **own)))
    assert only.manifest.libraries == libraries


def test_a_table_that_had_such_an_operator_of_its_own_keeps_it(tmp_path):
    rows = {"abs": {"pattern": "abs({a})", "overflow": "trap"}, "floorDiv": {"overflow": "trap"}}
    spec = load_spec(written(tmp_path, "mine.yaml", extends="java", operators=rows))
    assert "abs" in spec.with_libraries(()).operators
    assert (spec.operator("floorDiv").library, spec.operator("floorDiv").rounding) == ("math", "floor")


def test_a_fault_in_a_library_is_found_and_replayed(tmp_path):
    need("python3")
    faulty = written(tmp_path, "faulty.yaml", extends="python", patterns={"bit_length": "len(bin({a})) - 2"})
    done = check(faulty, *QUICK, "--op", "bit_length", "--op", "pow", "--op", "gcd")
    assert done.status == 1 and {finding["op"] for finding in done.run["findings"]} == {"bit_length"}
    (report := tmp_path / "report.json").write_text(done.output)
    assert intoracle("replay", report, "--on", faulty).status == 1
    assert intoracle("replay", report, "--on", "python").status == 0


def test_a_python_without_a_method_lacks_it(tmp_path):
    need("python3")
    older = written(tmp_path, "older.yaml", extends="python", patterns={"bit_count": "({a}).no_such_method()"})
    done = intoracle("check", older, *QUICK, "--jobs", 1)
    assert done.status == 0 and "bit_count" in done.output


def test_naming_an_operator_brings_its_library():
    need("tcc")
    done = check("tcc", "--effort", 0.02, "--op", "llabs", "--form", "runtime", "--form", "constant")
    assert done.status == 0 and done.run["counts"]["checked"] > 100


def test_a_call_is_never_put_where_c_needs_a_constant():
    assert "abs" in (spec := load_spec("c")).in_form("constant").operators
    assert "abs" not in spec.in_form("static").operators


def test_diff_finds_a_counterpart_by_its_job():
    found = {each.op: each.operands for each in oracle.compare_languages("java", "python").differences}
    assert found["floorDiv"] == (-(2**31), -1) and "floorMod" not in found


def test_table_finds_one_too():
    rows = ("-e", "floormod(-7, 3)", "-e", "checked_add(MAX, 1)", "-e", "pow(2, -1)")
    lines = intoracle("table", "java", "python", "c", *rows, "--format", "csv").output.splitlines()
    cells = [line.split(",")[-3:] for line in lines[-3:]]
    assert cells == [["2", "2", "n/a"], ["trap", "n/a", "n/a"], ["n/a", "unmodelled", "n/a"]]


def test_a_misspelt_library_is_told(tmp_path):
    need("python3")
    done = check(
        written(tmp_path, "mine.yaml", extends="python", libraries=["builtin", "math"]),
        "--effort",
        0.01,
        "--form",
        "constant",
    )
    assert any("leaves out builtins" in note for note in done.run["notes"])
