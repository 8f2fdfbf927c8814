"""A scorecard on the screen, as a badge, and beside others."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from oracle.check.model.results import Counts, Finding, Report, Run, Score, read_report
from oracle.report.checks.badge import badge
from tests.support import faulty, intoracle

RELEASED = Path(__file__).parents[1] / "released"
GREEN, RED, ORANGE, BLUE, GREY = "#1a7f37", "#cf222e", "#bc4c00", "#0969da", "#6e7781"
BUG = Finding(
    **dict.fromkeys(["id", "op", "form", "source", "expected", "observed", "rule", "reproducer"], "x"),
    operands=(),
    count=1,
)


def looks(svg):
    title, background, *_ = ElementTree.fromstring(svg)
    return title.text.removeprefix("intoracle: "), background.get("fill")


def run_of(*states, **fields):
    scores = tuple(Score(rule=str(at), kind="operator", state=state) for at, state in enumerate(states))
    return Run(implementation="cc", spec="c", counts=Counts(checked=1), scorecard=scores, **fields)


@pytest.mark.parametrize(
    ("runs", "fields", "shown"),
    [
        ([run_of("passed", "lacking")], {}, ("1 passed, 1 lacking", GREEN)),
        ([run_of("passed", "not-judged")], {}, ("1 passed, 1 not judged", BLUE)),
        ([run_of("passed")], {"shard": "1/2"}, ("1 passed in one shard", BLUE)),
        ([run_of("passed"), replace(run_of("lacking"), spec="c@other")], {}, ("1 lacking", GREEN)),
        ([run_of()], {}, ("0 findings", BLUE)),
        ([run_of("passed", "passed"), run_of("failed", "passed", findings=(BUG,))], {}, ("1 passed, 1 failed", RED)),
        ([run_of("failed", findings=(replace(BUG, known=True),))], {}, ("1 failed", ORANGE)),
        ([run_of("passed", error="it broke off")], {}, ("not checked", GREY)),
        ([run_of("passed")], {"complete": False}, ("not checked", GREY)),
        ([], {}, ("not checked", GREY)),
    ],
)
def test_only_a_whole_pass_is_green(runs, fields, shown):
    assert looks(badge(Report(format=1, runs=tuple(runs), **fields))) == shown


def test_a_check_that_does_not_start_replaces_a_badge_but_no_other_picture(tmp_path):
    (tmp_path / "b.svg").write_text(badge(Report(format=1, runs=(run_of("passed"),))))
    assert intoracle("check", "cc=./gone", "--badge", "b.svg", cwd=tmp_path).status == 2
    assert looks((tmp_path / "b.svg").read_text()) == ("not checked", GREY)
    (tmp_path / "logo.svg").write_text(logo := "<svg><title>Our logo</title></svg>")
    for name in ("cc=./gone", "vm"):
        assert intoracle("check", name, "--badge", "logo.svg", cwd=tmp_path).status == 2
    assert (tmp_path / "logo.svg").read_text() == logo


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """It has the reports of a right and a wrong C0, and what their checks printed."""
    folder = tmp_path_factory.mktemp("scores")
    for name, faults in {"right": (), "wrong": ("floors",)}.items():
        options = ["--effort", "0.02", "--seed", "1", "--jobs", "1", "--json", f"{name}.json", "--badge", f"{name}.svg"]
        (folder / f"{name}.txt").write_text(intoracle("check", *faulty(*faults), *options, cwd=folder).output)
    return folder


def lines(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_the_screen_has_two_lines_unless_all_are_asked_for(folder):
    states = [score.state for score in read_report(folder / "right.json").runs[0].scorecard]
    passed, lacking = states.count("passed"), states.count("lacking")
    screen = lines((folder / "wrong.txt").read_text())
    at = screen.index(f"rules {passed - 1} passed, 1 failed, {lacking} lacking")
    assert screen[at + 1 : at + 3] == ["it fails div: rounding", ""]
    assert "passed div: zero divisor" in lines(intoracle("merge", "wrong.json", "--all", cwd=folder).output)
    assert looks((folder / "right.svg").read_text()) == (f"{passed} passed, {lacking} lacking", GREEN)
    assert "**Fails on the scorecard:** `div: rounding`" in intoracle("show", "wrong.json", cwd=folder).output


def test_reports_side_by_side(folder):
    done = intoracle("scorecard", "right.json", "wrong.json", "--html", "both.html", cwd=folder)
    assert done.status == 0 and lines(done.output)[4:] == ["div: rounding passed failed"]
    assert "a / b" in (folder / "both.html").read_text()
    done = intoracle("scorecard", "wrong.json", "--badge", "-", cwd=folder)
    assert (
        done.output == (folder / "wrong.svg").read_text() and "failed div: rounding pipe-div-" in lines(done.errors)[2]
    )


def test_a_report_of_a_check_that_was_not_made_says_so(folder, tmp_path):
    stored = json.loads((folder / "right.json").read_text()) | {"complete": False}
    (tmp_path / "cut.json").write_text("\ufeff" + json.dumps(stored), encoding="utf-8")
    done = intoracle("scorecard", "cut.json", "--html", "p.html", "--badge", "b.svg", cwd=tmp_path)
    assert all("the check could not be made" in text for text in (done.output, (tmp_path / "p.html").read_text()))
    assert looks((tmp_path / "b.svg").read_text())[1] == GREY


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (["right.json", "--html", "right.json"], "would replace the input"),
        (["right.json", "--html", "right.txt"], "not an earlier report"),
        (["right.json", "--html", "x", "--badge", "x"], "the same place"),
        (["right.json", "wrong.json", "--badge", "x"], "--badge is for one report"),
        (["right.json", "right.txt"], "right.txt: not a report"),
    ],
)
def test_bad_arguments_lose_nothing(folder, words, error):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    done = intoracle("scorecard", *words, cwd=folder)
    assert done.status == 2 and error in done.errors
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_the_reports_of_earlier_releases_open(tmp_path):
    paths = sorted(RELEASED.glob("*/reports/*.json"))
    done = intoracle("scorecard", *paths, "--html", tmp_path / "old.html")
    assert done.status == 0 and "./machine.yaml: 2 passed, 1 failed, 25 not judged" in done.output
    assert "and no scorecard" in (tmp_path / "old.html").read_text()
    machine = RELEASED / "0.2.0" / "reports" / "machine.json"
    stored = json.loads(read_report(str(machine)).to_json())["runs"][0]
    assert intoracle("merge", machine, "--json", "-").run["scorecard"] == stored["scorecard"]
