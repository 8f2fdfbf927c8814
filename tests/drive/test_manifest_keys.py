"""Keys of a manifest do what the manual says."""

import sys

import pytest

from oracle.drive.manifests.lookup import load
from oracle.errors import OracleError
from tests.small.fronts import front, subset
from tests.support import check, need

FEW = ("--op", "add,neg", "--type", "int", "--effort", 0.002, "--no-corpus")
ONE_LINE_A_CASE = """
format: 1
spec: python
protocol: lines
forms: [constant]
files: {main.py: "{% for case in cases %}print('={{ case.index }}', {{ case.source }})\\n{% endfor %}"}
"""


def test_a_batch_of_one_is_honoured_everywhere(tmp_path):
    front(tmp_path, f'wc -l < "$1" >> sizes; exec {sys.executable} -S "$1"')
    (tmp_path / "m.yaml").write_text(ONE_LINE_A_CASE + "run: ./front {dir}/main.py\nbudget: {batch: 1}\n")
    done = check("m.yaml", *FEW, cwd=tmp_path)
    assert (done.status, set((tmp_path / "sizes").read_text().split())) == (0, {"1"})


def test_a_template_imports_the_macros_of_the_manifest_that_is_extended(tmp_path):
    need("tcc")
    (tmp_path / "mine.c.j2").write_text('{% from "_observe.j2" import observe %}int f(int a) { {{ observe(case) }} }')
    (tmp_path / "m.yaml").write_text("format: 1\nextends: tcc\nreproducer: {template: mine.c.j2, file: absent}\n")
    arguments = ("m.yaml", "--op", "cast", "--type", "schar", "--form", "runtime", "--effort", 0.01)
    assert (
        check(*arguments, cwd=tmp_path).run["findings"][0]["reproducer"] == "int f(int a) { return (unsigned short)a; }"
    )
    # Its own macros come first, and leave the parent's harness alone.
    (tmp_path / "_observe.j2").write_text("{% macro observe(case) %}mine{% endmacro %}")
    assert check(*arguments, cwd=tmp_path).run["findings"][0]["reproducer"] == "int f(int a) { mine }"


@pytest.mark.parametrize("harness", ["typedef", "no such text"], ids=["plain", "fast"])
def test_the_right_case_is_blamed_where_one_command_compiles_and_runs(harness, tmp_path):
    need("tcc")
    front(tmp_path, f"[ $# = 1 ] && ! grep -qE '{harness}|a - 2[);]' $1 && exec tcc -run $1")
    done = check(
        "cc=./front", "--op", "sub", "--type", "int", "--form", "right-constant", "--effort", 0.1, cwd=tmp_path
    )
    (finding,) = done.run["findings"]
    assert (finding["source"], finding["repeatable"]) == ("a - 2", "always")


def test_a_trap_while_compiling_is_not_laid_on_the_first_case(tmp_path):
    front(tmp_path, f'grep -qF "1 + (-1))" "$1" && kill -FPE $$; exec {sys.executable} -S "$1"')
    (tmp_path / "m.yaml").write_text(ONE_LINE_A_CASE + "run: ./front {dir}/main.py\ntraps: [SIGFPE]\n")
    done = check("m.yaml", "--op", "add", "--type", "int", "--effort", 0.03, cwd=tmp_path)
    assert done.run["counts"]["disagreed"] <= 3 and [each["source"] for each in done.run["findings"]] == ["1 + (-1)"]


def test_what_a_manifest_says_wins_over_the_rungs_that_it_inherits(tmp_path):
    need("tcc")
    subset(tmp_path, "typedef|putchar|printf")
    own = "values: {prelude: 'int write(); int say(int c) { return write(1, &c, 1); }', put: say(c)}"
    (tmp_path / "m.yaml").write_text(f"format: 1\nextends: cc\ncommand: ./front\n{own}\nlacks: {{operators: [neg]}}\n")
    done = check(
        "m.yaml", "--type", "int", "--form", "runtime", "--effort", 0.01, "--no-corpus", "--keep", "kept", cwd=tmp_path
    )
    assert (done.status, done.run["lacks"]) == (0, ["neg"])
    assert any("say(c)" in path.read_text() for path in tmp_path.glob("kept/*/*/main.c"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("ladders: {mine: {rungs: {}}}", "m.yaml:3: ladders.mine: a ladder needs rungs"),
        ("ladders: {call: {passes: '('}}", "ladders: not a regular expression"),
        ("lacks: {forms: [statik]}", "m.yaml:3: lacks: 'statik' is not a form"),
        ("proofs: ['1 + 2']", "m.yaml:3: proofs: '1 + 2' is not a case"),
        ("protocol: result", "m.yaml:3: protocol: result needs `files`, and a batch of at most 100"),
        ("gives: [digit]", "m.yaml:3: gives: use [position, digit], [position, byte] or [byte]"),
    ],
)
def test_a_wrong_key_gives_file_line_and_cause(line, message, tmp_path):
    (tmp_path / "m.yaml").write_text(f"format: 1\nextends: cc\n{line}\ncommand: tcc\n")
    with pytest.raises(OracleError) as error:
        load(str(tmp_path / "m.yaml"))
    assert message in str(error.value)
