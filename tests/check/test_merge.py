"""`merge` joins only the shards of one check."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import FAULTY, check, faulty, intoracle, need

QUICK = ("--op", "div,neg", "--effort", 0.01)
OUTSIDE_CI = dict.fromkeys(["GITHUB_SHA", "CI_COMMIT_SHA", "GIT_COMMIT"], "")


@pytest.fixture(scope="module")
def texts():
    return [check(*faulty("floors"), *QUICK, "--shard", f"{number}/2").output for number in (1, 2)]


def shard(folder, number, *options, **variables):
    arguments = (f"pipe={sys.executable} -S mine.py", "--spec", "c0", *QUICK, *options, "--shard", f"{number}/2")
    (folder / f"{number}.json").write_text(check(*arguments, cwd=folder, env=OUTSIDE_CI | variables).output)


@pytest.mark.parametrize(
    ("first", "second", "status", "told"),
    [
        ("", "", 0, "a shard is stale"),
        ("abc", "abc", 0, "all record the same commit"),
        ("abc", "def", 2, "were made at different commits, def and abc"),
    ],
)
def test_a_rebuilt_implementation(first, second, status, told, tmp_path):
    shutil.copy(FAULTY, tmp_path / "mine.py")
    shard(tmp_path, 1, GITHUB_SHA=first)
    (tmp_path / "mine.py").write_text(FAULTY.read_text() + "# Built again.\n")
    shard(tmp_path, 2, GITHUB_SHA=second)
    done = intoracle("merge", "1.json", "2.json", cwd=tmp_path)
    assert done.status == status
    assert all(
        text in done.output + done.errors for text in (told, "the executables differ between the shards (mine.py)")
    )


def test_the_commit_of_a_checkout(tmp_path):
    need("git")
    shutil.copy(FAULTY, tmp_path / "mine.py")
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    for number in (1, 2):
        author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *author, "commit", "-q", "--allow-empty", "-m", str(number)], cwd=tmp_path, check=True)
        shard(tmp_path, number)
    assert "different commits" in intoracle("merge", "1.json", "2.json", cwd=tmp_path).errors
    shard(tmp_path, 1)
    done = intoracle("merge", "1.json", "2.json", "--json", "-", cwd=tmp_path)
    assert (done.status, done.run["notes"]) == (0, [])


@pytest.mark.parametrize(
    "options", [["--spec", "c0.yaml"], ["--known", "known.yaml"], ["--time", 0.1], ["--spec", "c0@current"]]
)
def test_another_table_known_file_or_time(options, tmp_path):
    shutil.copy(FAULTY, tmp_path / "mine.py")
    (tmp_path / "c0.yaml").write_text("format: 1\nextends: c0\noperators: {add: {overflow: trap}}\n")
    (tmp_path / "known.yaml").write_text("format: 1\npins: [{implementation: pipe, spec: c0}]\n")
    shard(tmp_path, 1)
    shard(tmp_path, 2, *options)
    assert intoracle("merge", "1.json", "2.json", cwd=tmp_path).status == 2


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda report, run: None, ""),
        (lambda report, run: run.update(findings=[]), "disagreed, but the findings have 0"),
        (lambda report, run: run["counts"].update(agreed=0), "but agreed and disagreed make"),
        (lambda report, run: run["operators"].update(neg=10**6), "but the operators make"),
        (lambda report, run: run["counts"].update(skipped=-1), "one is negative"),
        (lambda report, run: report.update(release="0.2.0+other"), "another release"),
        (lambda report, run: report.pop("release"), "another release"),
        (lambda report, run: report.update(shard="3/2"), "'3/2' is not a shard"),
    ],
)
def test_a_report_that_was_tampered_with_or_is_of_another_release(texts, change, told, tmp_path):
    reports = sorted(map(json.loads, texts), key=lambda report: not report["runs"][0]["findings"])
    change(reports[0], reports[0]["runs"][0])
    for at, report in enumerate(reports):
        (tmp_path / f"{at}.json").write_text(json.dumps(report))
    done = intoracle("merge", *tmp_path.iterdir())
    assert (done.status, told in done.errors) == (2 if told else 1, True), done.errors


def test_a_released_report_is_held_to_the_operators_that_it_names(tmp_path):
    report = json.loads((Path(__file__).parents[1] / "released" / "0.1.0" / "reports" / "rows.json").read_text())
    (tmp_path / "r.json").write_text(json.dumps({**report, "selection": "--op div --op mul"}))
    done = intoracle("merge", tmp_path / "r.json")
    assert (done.status, "no case of mul was judged" in done.output) == (2, True)
