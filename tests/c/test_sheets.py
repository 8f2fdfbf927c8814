"""Sheets: many expressions in one function."""

import json
import shlex
from pathlib import Path

from tests.support import check, need

ROOT = Path(__file__).parents[2]


def sheets_alone(folder, edit="", count=600, **keys):
    need("clang")
    command = shlex.join([str(ROOT / "benchmarks" / "rewriting"), edit, "clang", "-w"])
    budget = {"trees": 0, "idioms": 0, "sheets": count}
    path = folder / "mine.yaml"
    path.write_text(json.dumps({"format": 1, "extends": "tcc", "command": command, "budget": budget, **keys}))
    return check(path, "--form", "mixed", "--no-corpus", "--op", "add,sub,lt", "--type", "int,ulong")


def test_a_wrong_value_in_a_sheet_is_found(tmp_path):
    done = sheets_alone(tmp_path, r"s/\) - ([a-h])\b/) + \1/g", 3000)
    assert done.status == 1 and done.run["phases"]["sheets"] == 3000
    assert {(finding["op"], finding["repeatable"]) for finding in done.run["findings"]} == {("sub", "always")}


def test_sheets_that_do_not_build_are_asked_case_by_case(tmp_path):
    done = sheets_alone(tmp_path, "s/^static wide s1\\(/no &/")
    assert (done.status, done.run["phases"]["sheets"]) == (0, 600)
    assert 550 < done.run["counts"]["shapes"] <= done.run["counts"]["checked"]


def test_a_harness_that_writes_no_sheets_gets_none(tmp_path):
    own = (ROOT / "adapters" / "c" / "harness.c.j2").read_text().replace("in sheets", "in []")
    (tmp_path / "own.c.j2").write_text(own)
    done = sheets_alone(tmp_path, files={"main.c": "own.c.j2"})
    assert done.status == 0 and "sheets" not in done.run["phases"]
