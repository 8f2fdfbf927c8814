"""`intoracle equiv`, run as a user runs it."""

import json

import pytest

from tests.support import intoracle

EXAMPLE = ("equiv", "python", "a % b", "java", "(a % b + b) % b", "--assume", "b > 0")


def test_a_difference_on_the_screen_and_in_a_file(tmp_path):
    done = intoracle(*EXAMPLE, "--json", "out.json", cwd=tmp_path)
    assert done.status == 1 and done.output.startswith("differs") and "a = 1, b = 2147483647" in done.output
    report = json.loads((tmp_path / "out.json").read_text())
    assert (report["format"], report["verdict"]) == (1, "differs")
    assert (report["witness"], report["outcomes"]) == ({"a": "1", "b": "2147483647"}, {"python": "1", "java": "-1"})


def test_a_proof_with_types_one_by_one():
    sides = ("c", "-x + h", "rust", "h.wrapping_sub(x as u64)")
    done = intoracle("equiv", *sides, "--type", "u64", "--type", "x=u8", "--json", "-")
    assert (done.status, done.report["verdict"], done.report["variables"]) == (0, "proved", {"h": "u64", "x": "u8"})
    assert "witness" not in done.report


def test_the_reading_is_shown_and_a_note_names_another():
    args = ("equiv", "java", "a >> (n & 31)", "python", "(a >> (n & 31)) & 0xFFFFFFFF", "--type", "n=u32")
    done = intoracle(*args)
    assert done.status == 1 and "java's result as i32, python's result as integer" in done.output
    assert "with --result left=u32." in done.output
    done = intoracle(*args, "--result", "left=u32", "--json", "-")
    reading = {"type": "u32", "basis": "option", "variables": [], "lossy": False}
    assert (done.status, done.report["languages"]["java"]["readings"]) == (0, [reading])


def test_a_proof_says_what_it_leaves_out():
    done = intoracle("equiv", "java", "a + b", "python", "a + b", "--result", "i32")
    assert done.output.startswith(
        "proved: they mean the same for every input, comparing only the low 32 bits in python"
    )


def test_without_the_solver_the_status_is_2(tmp_path):
    (tmp_path / "z3.py").write_text("")
    done = intoracle("equiv", "java", "a", "c0", "a", "--type", "i8", "--json", "-", env={"PYTHONPATH": str(tmp_path)})
    assert (done.status, done.report["verdict"]) == (2, "sampled") and "z3-solver" in done.report["reason"]


def test_a_table_stays_text_and_is_never_overwritten(tmp_path):
    table = 'format: 1\nextends: java\noperators:\n  add: {overflow: trap, sources: {overflow: "a\\e[2J"}}\n'
    (tmp_path / "mine.yaml").write_text(table)
    args = ("equiv", "mine.yaml", "a + 1", "java", "a + 1")
    assert r"a\x1b[2J" in intoracle(*args, cwd=tmp_path).output
    assert intoracle(*args, "--json", "mine.yaml", cwd=tmp_path).status == 2
    assert (tmp_path / "mine.yaml").read_text() == table


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--type", "i8,i16"], "both given for all variables"),
        (["--type", "a="], "neither TYPE nor NAME=TYPE"),
        (["--result", "u8,i8"], "both given for both sides"),
        (["--result", "left="], "neither TYPE nor SIDE=TYPE"),
        (["--result", "java=u32"], "'java' is not a side; use left or right"),
        (["--result", "unsigned"], "a result cannot be read as 'unsigned'"),
        (["--set", "modle=x"], "not a parameter"),
        (["--json", "no/out.json"], "cannot write"),
        (["--tpye", "i8"], "--tpye"),
    ],
)
def test_bad_arguments(tmp_path, more, message):
    done = intoracle(*EXAMPLE, *more, cwd=tmp_path)
    assert (done.status, done.output) == (2, "") and message in done.errors
