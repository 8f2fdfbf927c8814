"""Sheets: many expressions in one function."""

import json
import shlex
from pathlib import Path

import pytest

from oracle.generate.breeding import Breeder
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.trees import Grower
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import FORMS
from oracle.values.cases import plain_form
from tests.support import check, need

ROOT = Path(__file__).parents[2]
MIXED = FORMS["mixed"]


def sheets_alone(folder, edit="", **keys):
    need("clang")
    command = shlex.join([str(ROOT / "benchmarks" / "rewriting"), edit, "clang", "-w"])
    budget = {"trees": 0, "idioms": 0, "sheets": 600}
    path = folder / "mine.yaml"
    path.write_text(json.dumps({"format": 1, "extends": "tcc", "command": command, "budget": budget, **keys}))
    return check(path, "--form", "mixed", "--no-corpus", "--op", "add,sub,lt", "--type", "int,ulong")


@pytest.mark.parametrize("thorough", [False, True])
@pytest.mark.parametrize("language", ["c", "java", "python", "forth"])
def test_a_sheet_has_the_values_of_the_table(language, thorough):
    spec = load_spec(language)
    catalogue = Catalogue(spec, limit=600)
    breeder = Breeder(catalogue, Grower(catalogue, MIXED, dead_operands=True), thorough=thorough)
    sheets = breeder.sheets(Seeded(1), 1000)
    cases = [(sheet.case(at), number) for sheet in sheets for at, number in enumerate(sheet.numbers)]
    assert len(cases) == 1000 and len({case for case, _ in cases}) > 980
    for case, number in cases:
        assert ([value.number for value in expected(spec, case).values], plain_form(case.expression)) == (
            [number],
            MIXED,
        )


def test_a_wrong_value_in_a_sheet_is_found(tmp_path):
    done = sheets_alone(tmp_path, r"s/\) - ([a-h])\b/) + \1/g")
    assert done.status == 1 and done.run["phases"]["sheets"] == 600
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
