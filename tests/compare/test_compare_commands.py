"""`diff` and `table`, run as a user runs them, and the page of docs that they make."""

import csv
import io
import json
from dataclasses import replace
from pathlib import Path

import pytest
from rich.console import Console

from oracle.compare import compare
from oracle.report.comparisons.console import comparison_text
from oracle.report.comparisons.diff_json import comparison_json
from oracle.report.comparisons.doc import document
from oracle.spec import language_names
from tests.compare.disagreements import snapshot


def test_diff_json(run, tmp_path):
    status, output, _ = run("diff", "c0", "virgil", "--json", "-")
    report = json.loads(output)
    assert status == 0 and report["format"] == 1
    assert {each["op"] for each in report["differences"]} == {"div", "rem", "shl", "shr"}
    contract = {"op": "shl", "operands": ["1", "32"], "outcomes": {"c0": "1", "virgil": "0"}}
    assert any(contract.items() <= each.items() for each in report["differences"])
    assert "ushr" in report["languages"]["c0"]["lacks"]
    assert not list(tmp_path.iterdir())


def test_diff_on_a_terminal(run, tmp_path):
    status, output, _ = run("diff", "c0", "forth", "--json", "d.json", "--html", "d.html")
    assert status == 0 and max(map(len, output.splitlines())) <= 80 and "\x1b" not in output
    for text in ("n (cell=32)", "div: rounding", "-1 2 /  =>  -1", "rounds down (Forth-2012 6.1.0230)", "lacks"):
        assert text in output
    assert sorted(path.name for path in tmp_path.iterdir()) == ["d.html", "d.json"]


def test_no_difference_is_a_proof_only_with_the_solver(run, tmp_path):
    status, output, _ = run("diff", "c0", "c0")
    assert status == 0 and "No difference in 2" in output and "Each is proved equal" in output
    (tmp_path / "z3.py").write_text("raise ImportError")
    status, output, _ = run("diff", "c0", "c0")
    assert status == 0 and "not a proof" in output and "z3-solver" in output and "proved" not in output


def test_mixed_types_on_a_terminal_and_in_json(run, tmp_path):
    status, output, _ = run("diff", "java", "go", "--json", "d.json")
    assert status == 0 and output.count("operand type, on i32 and i64") == 1 and "likewise  sub mul" in output
    report = json.loads((tmp_path / "d.json").read_text())
    assert [report["verdicts"][op] for op in ("neg", "add", "shl")] == ["proved", "differs", "differs"]
    assert "add" in report["proved_unmixed"] and "shl" not in report["proved_unmixed"]
    assert [each["types"] for each in report["differences"] if each["op"] == "sub"] == [["i32", "i64"]]


def test_a_table_stays_text_on_a_terminal(run, own_table):
    path = own_table(extends="c0", operators={"add": {"overflow": "trap", "source": "[red]a\u001b[2J:smile:"}})
    assert r"[red]a\x1b[2J:smile:" in run("diff", "c0", path)[1]


def test_a_confirmed_answer_is_marked():
    result = compare("c0", "java", draws=0)
    first = result.differences[0]
    marked = replace(first, answers=(first.answers[0], replace(first.answers[1], confirmed=("jdk",))))
    result = replace(result, differences=(marked,))
    assert "confirmed by jdk" in comparison_text(result, Console(width=80))
    assert json.loads(comparison_json(result))["differences"][0]["confirmed"] == {"java": ["jdk"]}


@pytest.mark.parametrize("type_name", ["i32", "i64"])
def test_many_languages_fit_80_columns_with_every_number_whole(run, type_name):
    languages = [*language_names(), "c@wrapv", "virgil@current", "forth:division=symmetric"]
    screen = run("table", *languages, "--type", type_name)[1]
    rows = list(csv.reader(io.StringIO(run("table", *languages, "--type", type_name, "--format", "csv")[1])))
    assert max(map(len, screen.splitlines())) <= 80
    for row in (row for row in rows if row[0] in ("MAX + 1", "MIN / -1", "zero divisor")):
        lines = [line.removeprefix(row[0]) for line in screen.splitlines() if line.startswith(row[0])]
        assert " ".join(lines).split() == row[1:]
    assert len(rows[0]) > 8 and rows[-1][0].startswith("'-25 >> ")


def test_table_of_own_expressions(run):
    status, output, errors = run("table", "c0", "c", "--type", "u8", "-e", "-MAX | 1", "--format", "markdown")
    assert status == 0 and "| `-MAX \\| 1` | -255 " in output and "no type for u8: c0" in errors


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["diff", "c0"], "at least 2 languages"),
        (["diff", "c0", "jaba"], "did you mean 'java'"),
        (["diff", "c0", "c", "--type", "i64"], "no type for i64 in c0; use i32"),
        (["diff", "c0", "c", "--type", "f32"], "'f32' is not a type"),
        (["diff", "virgil", "python", "--type", "i0"], "width from 1 to 256"),
        (["diff", "c0", "c", "--set", "modle=ilp32"], "did you mean 'model'"),
        (["diff", "c", "c:model"], "LANG:NAME=VALUE"),
        (["diff", "c", "c:model=lp32"], "not a choice for model"),
        (["diff", "c0", "c", "--json", "-", "--html", "-"], "different files"),
        (["diff", "c0", "c", "--json", "a.json", "--html", "no/a.html"], "cannot write"),
        (["table", "c0", "-e", "1 +"], "column 4"),
    ],
)
def test_bad_arguments(run, tmp_path, args, message):
    status, output, errors = run(*args)
    assert (status, output) == (2, "") and message in errors and "Traceback" not in errors
    assert not list(tmp_path.iterdir())


def test_the_generated_page_of_docs_is_fresh():
    stored = (Path(__file__).parents[2] / "docs" / "side-by-side.md").read_text(encoding="utf-8")
    assert stored == document(), "run: python -m oracle.report.comparisons.doc > docs/side-by-side.md"


def test_every_disagreement_is_as_recorded():
    stored = Path(__file__).with_name("disagreements.txt").read_text(encoding="utf-8")
    assert stored == snapshot(), "run: python -m tests.compare.disagreements > tests/compare/disagreements.txt"
