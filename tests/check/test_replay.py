"""Saved findings run again, and a stranger's file runs no command."""

import json
import re

import pytest

from tests.support import check, faulty, intoracle, need

FINDING = "format: 1\nid: x\nspec: {spec}\nform: runtime\ncase: (add a=int:1 b=int:2)\n"


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    done = check(*faulty("floors", "logical"), "--effort", 0.1, "--save", folder / "my findings")
    (folder / "report.json").write_text(done.output)
    return folder, sorted(finding["id"] for finding in done.run["findings"])


@pytest.mark.parametrize("path", ["my findings", "report.json"])
def test_findings_still_fail_under_their_ids(saved, path):
    folder, ids = saved
    done = intoracle("replay", folder / path, "--json", "-")
    assert (done.status, sorted(finding["id"] for finding in done.run["findings"])) == (1, ids)


def test_on_another_implementation_they_may_be_fixed(saved):
    folder, _ = saved
    done = intoracle("replay", folder / "my findings", "--on", faulty("floors")[0], "--json", "-")
    assert ([finding["op"] for finding in done.run["findings"]], len(done.run["fixed"])) == (["div"], 1)
    assert intoracle("replay", folder / "my findings", "--on", faulty()[0]).status == 0


def test_a_command_from_elsewhere_is_not_run(tmp_path):
    (tmp_path / "f.yaml").write_text(
        "format: 1\nid: x\nimplementation: pipe=touch ran\nspec: c0\nform: runtime\ncase: (neg a=int:1)\n"
    )
    done = intoracle("replay", "f.yaml", cwd=tmp_path)
    assert (done.status, "--on 'pipe=touch ran'" in done.errors, (tmp_path / "ran").exists()) == (2, True, False)


def test_nothing_to_replay_is_no_pass(tmp_path):
    assert intoracle("replay", tmp_path).status == 2
    (tmp_path / "f.yaml").write_text("format: 1\nid: x\nspec: c0\nform: static\ncase: (neg int:1)\n")
    assert intoracle("replay", tmp_path, "--on", faulty()[0]).status == 2


def test_each_finding_must_be_judged(saved, tmp_path):
    folder, _ = saved
    done = intoracle("replay", folder / "my findings", "--on", faulty("declines-div")[0])
    assert (done.status, "no case of pipe-div-60d4 was judged: the implementation declines it" in done.output) == (
        2,
        True,
    )
    (tmp_path / "c0.yaml").write_text(FINDING.format(spec="c0"))
    (tmp_path / "cs11.yaml").write_text(FINDING.format(spec="cs11"))
    assert [intoracle("replay", path, "--on", "vm").status for path in (tmp_path / "cs11.yaml", tmp_path)] == [0, 2]
    (tmp_path / "cs11.yaml").write_text(FINDING.format(spec="cs11") + "repeatable: in-batch\n")
    assert intoracle("replay", tmp_path / "cs11.yaml", "--on", "vm").status == 2


@pytest.mark.parametrize(
    "name",
    [
        "pipe-=sh mark.sh",
        "gcc-O0=sh mark.sh",
        "gcc-=sh mark.sh",
        "vm=sh mark.sh",
        "mine.yaml",
        "mine.yaml-",
        "./mine.yaml",
    ],
)
def test_no_spelling_of_a_name_runs_a_command(name, saved, tmp_path):
    (tmp_path / "mark.sh").write_text("touch ran")
    (tmp_path / "mine.yaml").write_text("format: 1\nspec: c0\ncommand: sh mark.sh\n")
    (tmp_path / "f.yaml").write_text(FINDING.format(spec="c0") + f"implementation: {name}\n")
    report = json.loads((saved[0] / "report.json").read_text())
    report["runs"][0]["implementation"] = name
    (tmp_path / "r.json").write_text(json.dumps(report))
    for file in ("f.yaml", "r.json"):
        done = intoracle("replay", file, cwd=tmp_path)
        assert (done.status, "is not run" in done.errors, (tmp_path / "ran").exists()) == (2, True, False)


@pytest.mark.parametrize(
    "lines",
    [
        "spec: c\ntable: {}/c.yaml",
        "spec: c\ntable: c.yaml",
        "spec: {}/c.yaml",
        "spec: c.yaml@wrapv",
        "spec: c@x/../c.yaml",
    ],
)
def test_a_table_from_elsewhere_is_not_read(lines, tmp_path):
    need("tcc")
    (tmp_path / "c@x").mkdir()
    pattern = f'(system("touch {tmp_path}/ran"), {{a}} + {{b}})'
    (tmp_path / "c.yaml").write_text(f"format: 1\nextends: c\noperators: {{add: {{pattern: '{pattern}'}}}}\n")
    (tmp_path / "f.yaml").write_text(FINDING.replace("spec: {spec}", lines.format(tmp_path)) + "implementation: tcc\n")
    for on in ([], ["--on", faulty()[0]]):
        done = intoracle("replay", "f.yaml", *on, cwd=tmp_path)
        assert (done.status, "is not read" in done.errors, (tmp_path / "ran").exists()) == (2, True, False)
    assert (intoracle("replay", "f.yaml", "--spec", "c.yaml", cwd=tmp_path).status, (tmp_path / "ran").exists()) == (
        0,
        True,
    )


def test_a_seal_covers_the_table(tmp_path):
    for name in ("mine", "other"):
        (tmp_path / f"{name}.yaml").write_text("format: 1\nextends: cs11\noperators: {div: {rounding: floor}}\n")
    report = check("vm", "--spec", "mine.yaml", "--op", "div", "--effort", 0.01, cwd=tmp_path).output
    for text, status in ((report, 1), (report.replace("/mine.yaml", "/other.yaml"), 2)):
        (tmp_path / "r.json").write_text(text)
        assert intoracle("replay", "r.json", cwd=tmp_path).status == status


@pytest.mark.parametrize("options", [[], ["--json", "-"], ["--junit", "-"]])
def test_stored_text_gives_no_command_to_a_ci_system(options, tmp_path):
    text = json.dumps("a\n::error::b\n \t::stop-commands::c\r::warning::d ##[error]e ##vso[task.complete]")
    (tmp_path / "f.yaml").write_text(FINDING.format(spec="cs11") + f"source: {text}\nimplementation: vm\n")
    done = intoracle("replay", "f.yaml", *options, cwd=tmp_path)
    log = done.output + done.errors
    assert (done.status, "stop-commands" in log) == (0, True)
    assert not re.search(r"^\s*::|##\w*\[", log, re.MULTILINE)
