"""`cases`: which rows it lists, and the way from it through a program to `verify`."""

import subprocess
import sys
from pathlib import Path

import pytest

from oracle.check.recorded.listing import list_cases
from oracle.errors import OracleError
from oracle.files import shipped
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.rows import read_case, write_case
from oracle.values.cases import leaves
from tests.support import COMMAND, intoracle

PIPE = Path(__file__).parents[2] / "examples" / "c0_pipe.py"


def rows(language, count=400, seed=0, ops=(), types=()):
    spec = load_spec(language)
    return [write_case(spec, case) for case in list_cases(spec, count, seed, ops, types)]


@pytest.mark.parametrize("language", sorted(path.stem for path in shipped("specs").glob("*.yaml")))
def test_every_row_reads_back_and_is_defined(language):
    spec = load_spec(language)
    cases = list(list_cases(spec, 1000, 0, (), ()))
    assert len(cases) == 1000
    assert [read_case(spec, *write_case(spec, case).split("\t")) for case in cases] == cases
    assert {expected(spec, case).kind for case in cases} <= {"value", "trap"}


def test_the_grid_comes_first_and_the_seed_decides_the_rest():
    one, two = (rows("c0", seed=seed, ops=["/"]) for seed in (1, 2))
    assert one == rows("c0", seed=1, ops=["div"])
    assert one[:200] == two[:200] and one[300:] != two[300:]
    assert {"div\tint:-2147483648 int:-1", "div\tint:1 int:0"} <= set(one[:200])


def test_operators_and_types_are_selected():
    cases = list(list_cases(load_spec("c"), 50, 0, ["preinc", "cast:uchar"], ["short"]))
    assert {case.expression.op for case in cases} == {"preinc", "cast:uchar"}
    assert {leaf.type for case in cases for leaf in leaves(case.expression)} == {"short"}
    assert len(rows("c", count=1)) == 1


@pytest.mark.parametrize(
    ("ops", "types", "cause"),
    [(["plus"], [], "not an operator"), ([], ["long"], "not a type"), (["add"], ["bool"], "has no case")],
)
def test_a_selection_of_nothing_is_an_error(ops, types, cause):
    with pytest.raises(OracleError, match=cause):
        rows("c0", ops=ops, types=types)


def test_a_parameter_changes_the_rows():
    done = intoracle("cases", "c", "--op", "not,neg", "--type", "ulong", "--set", "model=ilp32", "--count", 100)
    assert max(int(line.rpartition(":")[2]) for line in done.output.splitlines()) == 2**32 - 1


def test_a_closed_pipe_is_no_error():
    command = [*COMMAND, "cases", "c0", "--count", str(10**12)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert child.stdout.readline() == b"add\tint:0 int:0\n"
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


@pytest.mark.parametrize(("language", "status"), [("c0", 0), ("c0@current", 1)])
def test_cases_pass_through_a_program_into_verify(language, status):
    asked = intoracle("cases", language, "--count", 2000).output
    answered = subprocess.run([sys.executable, PIPE], input=asked, capture_output=True, text=True, check=True).stdout
    done = subprocess.run([*COMMAND, "verify", language, "-"], input=answered, capture_output=True, text=True)
    assert (done.returncode, "missing trap" in done.stdout) == (status, bool(status))


def test_expected_rows_have_their_answers(tmp_path):
    rows = intoracle("cases", "c0", "--op", "div", "--count", 200, "--expected").output
    assert {"div\tint:-1 int:0\ttrap:", "div\tint:-1 int:1\tint:-1"} <= set(rows.splitlines())
    plain = intoracle("cases", "c0", "--op", "div", "--count", 200).output
    assert [row.rpartition("\t")[0] for row in rows.splitlines()] == plain.splitlines()
    (tmp_path / "rows.tsv").write_text(rows)
    assert intoracle("verify", "c0", tmp_path / "rows.tsv").status == 0
