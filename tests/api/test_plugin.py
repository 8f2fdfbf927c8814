"""The pytest plugin, as installed, in projects of its own."""

import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import oracle

PROJECT = """
import os
import oracle

def mine(op, a, b):
    with open("processes", "a") as file:
        print(os.getpid(), file=file)
    return {"xor": a ^ b, "and": a | b, "or": a & b, "lt": a < b}.get(op, NotImplemented)

ops = ["and", "or", "xor", "lt", "add"]
test_mine = oracle.conformance_tests(mine, spec="c0", ops=ops, effort=0.02, known="known.yaml")
test_mute = oracle.conformance_tests("pipe=true", spec="c0", ops=["add", "sub"])
"""


def run_pytest(folder, *args):
    (folder / "scratch").mkdir(exist_ok=True)
    command = [sys.executable, "-m", "pytest", "--junitxml=out.xml", "--basetemp=base", *args]
    environment = {**os.environ, "TMPDIR": str(folder / "scratch")}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    outcomes = {
        case.get("name"): next((part.get("type", part.tag) for part in case if part.tag != "properties"), "passed")
        for case in ElementTree.parse(folder / "out.xml").iter("testcase")
    }
    assert not list((folder / "scratch").iterdir())
    return done, outcomes


@pytest.mark.parametrize("args", [["--intoracle-seed=7"], ["-n2"]])
def test_a_test_for_each_implementation_and_operator(tmp_path, args):
    (tmp_path / "test_project.py").write_text(PROJECT)
    earlier = oracle.check_implementation(lambda op, a, b: a & b, spec="c0", ops=["or", "xor"], effort=0.1, name="mine")
    earlier.write_known(tmp_path / "known.yaml")
    known = (tmp_path / "known.yaml").read_text()
    (tmp_path / "known.yaml").write_text(re.sub(r"  only:\n(    .*\n)+", "", known))

    done, outcomes = run_pytest(tmp_path, *args)
    assert done.returncode == 1
    assert outcomes == {
        "test_mine[mine-add]": "error",
        "test_mine[mine-and]": "failure",
        "test_mine[mine-or]": "pytest.xfail",
        "test_mine[mine-xor]": "passed",
        "test_mine[mine-lt]": "passed",
        "test_mute[pipe-add]": "error",
        "test_mute[pipe-sub]": "error",
    }
    (seed,) = re.findall(r"^intoracle: --intoracle-seed=(\d+)$", done.stdout.partition("%]")[0], re.MULTILINE)
    assert f"--intoracle-seed={seed} repeats this" in done.stdout and (seed == "7" or args == ["-n2"])
    assert "a & b: expected 0, got 1" in done.stdout and "pipe=true answers no case" in done.stdout
    assert len(re.findall("intoracle: fixed.*mine-xor", done.stdout)) == 1
    assert len(set((tmp_path / "processes").read_text().split())) == 1


def test_a_changed_parameter_fails_whichever_test_is_selected(tmp_path):
    (tmp_path / "known.yaml").write_text(
        "format: 1\npins: [{implementation: vm, spec: cs11, parameters: {stack-capacity: 255}}]"
    )
    (tmp_path / "test_project.py").write_text(
        "import oracle\ntest_it = oracle.conformance_tests('vm', forms='runtime', effort=0.01, known='known.yaml')"
    )
    done, outcomes = run_pytest(tmp_path, "-k", "vm-mul")
    assert outcomes == {"test_it[vm-mul]": "failure"} and "the parameter stack-capacity has changed" in done.stdout


def test_a_project_that_does_not_use_it(tmp_path):
    (tmp_path / "test_other.py").write_text(
        "import sys\n"
        "def test_modules():\n"
        "    assert {name for name in sys.modules if 'oracle' in name} == {'pytest_intoracle'}\n"
        "    assert not {'numpy', 'msgspec', 'yaml', 'rich', 'jinja2'} & set(sys.modules)\n"
    )
    done, outcomes = run_pytest(tmp_path)
    assert outcomes == {"test_modules": "passed"} and "intoracle:" not in done.stdout


def test_without_the_plugin_the_tests_are_an_error(tmp_path):
    (tmp_path / "test_project.py").write_text("import oracle\ntest_it = oracle.conformance_tests('pipe=x', spec='c0')")
    assert run_pytest(tmp_path, "-p", "no:intoracle")[1] == {"test_it": "error"}
