"""Saved findings run again, and a stranger's file runs no command."""

import pytest

from tests.support import check, faulty, intoracle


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
