"""A library's operators are asked only of an implementation whose manifest lists it, or by name."""

import json

import pytest

import oracle
from oracle.check.model.options import Options
from oracle.check.start.discovery import with_expressions_surveyed
from oracle.check.start.subject import Subject, language_of
from oracle.drive.batching.diagnostics import refused_words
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
        ({"flags": "-x"}, ("bits", "words", "go-1.21")),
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


def test_messages_refuse_only_words_that_stand_in_no_good_line():
    files = {"main.c": "one(a);\ntwo(a);\nthree(a);\nboth(a);\nboth(b);"}
    said = "/tmp/x/main.c:1:3: error: no\nmain.c:2:1: warning: odd\n --> main.c:4:1\nother.c:3: error: no"
    assert refused_words(said, files) == {"one"}
    assert refused_words("main.c:(.text+0x5): undefined reference to `three'", files) == {"three"}


def lacking_with(folder, name, program, line, **keys):
    """What is found lacking where a line of shell runs before each call of the program, with its words in `$*`."""
    need(program)
    (front := folder / "front").write_text(f'#!/bin/sh\n{line}\nexec {program} "$@"\n')
    front.chmod(0o755)
    mine = load(str(written(folder, "mine.yaml", extends=name, command=str(front), **keys)))[0]
    subject = Subject(mine, language_of(mine, Options()), Options())
    return set(with_expressions_surveyed(subject, folder).implementation.lacks.operators)


def test_dozens_of_lacking_methods_take_a_few_builds(tmp_path):
    spec = load_spec("rust")
    gone = {op for op in spec.operators if op.startswith(("checked_", "overflowing_"))}
    misspelt = 'sed -i -E "s/[.](checked|overflowing)_[a-z0-9_]+/&::<u8>/g" $(echo "$*" | grep -o "[^ ]*main.rs")'
    lacking = lacking_with(tmp_path, "rust", "rustc", f"{misspelt}; echo >> {tmp_path}/calls")
    assert len(gone) > 40 and lacking >= gone
    assert not [op for op in lacking - gone if spec.operator(op).library in ("std", "pairs")]
    assert len((tmp_path / "calls").read_text()) <= 4


def test_a_compiler_that_crashes_on_a_function_does_not_lack_it(tmp_path):
    crash = 'for file; do :; done; grep -qs Reverse8 "$file" && kill -SEGV $$'
    refusal = 'grep -qs Reverse16 "$file" && exit 1'
    lacking = lacking_with(tmp_path, "go", "go", f"{crash}\n{refusal}", libraries=["bits"])
    assert lacking == {"Reverse16"}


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
    assert cells == [["2", "2", "n/a"], ["trap", "n/a", "n/a"], ["trap", "unmodelled", "n/a"]]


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
