"""The page of a check, in a real browser, and the pictures on it."""

import re
import shutil
import sys

import pytest
from msgspec.structs import replace

from oracle.check import pictures as drawing
from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.check.model.results import Counts, Finding, Report, Run, Score
from oracle.drive.manifests.lookup import load
from oracle.report.checks.check_page import check_page
from oracle.report.checks.hex_findings import types_of
from oracle.report.checks.side_by_side import columns_of, side_by_side_page
from oracle.report.hex_numbers import results_in_hex
from oracle.report.page import render
from tests.support import faulty, intoracle, need

PIXEL = "([x, y]) => document.querySelector('canvas').getContext('2d').getImageData(x, y, 1, 1).data[2]"
AGREE, VALUES, FAILURE = 0xFF, 0x1F, 0x3E
# The operands differ in width and sign, so a picture that mixed them up would have the wrong shape.
TABLE = """format: 1
types: {s: {bits: 4, signed: true}, u: {bits: 3}}
operators:
  div: {spelling: /, takes: [s, u], gives: [s], rounding: toward-zero, zero-divisor: trap, overflow: trap,
        source: Manual 2}
  not: {spelling: "~", takes: [s], gives: [s]}
  neg: {spelling: "-", takes: [s], gives: [s], overflow: wrap}
"""
PROGRAM = """import sys
for row in sys.stdin:
    op, a, b = [word.split(":")[-1] for word in (row + " 1").split()[:3]]
    a, b = int(a), int(b)
    result = {"div": a // b if sys.argv[1] == "floors" and b else int(a / (b or 1)), "not": ~a, "neg": -a}[op]
    print(row.strip(), "trap:" if not b and sys.argv[1] != "floors" else f"s:{result}", sep="\\t")
"""


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    need("chromium")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def show(browser):
    """Opens a page offline. A script error, a breach of its policy, or any further request fails the test."""
    tab, complaints = browser.new_page(offline=True), []
    tab.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    tab.on("pageerror", lambda error: complaints.append(error))
    tab.on("request", lambda request: request.is_navigation_request() or complaints.append(request.url))
    yield lambda path: tab.goto(path.as_uri()) and tab
    tab.close()
    assert complaints == []


@pytest.fixture(scope="module")
def two(tmp_path_factory):
    """Both forget to wrap -MIN. The first also floors, and does not trap."""
    folder = tmp_path_factory.mktemp("page")
    (folder / "small.yaml").write_text(TABLE)
    (folder / "small.py").write_text(PROGRAM)
    for name in ("floors", "truncates"):
        (folder / f"{name}.yaml").write_text(f"format: 1\ncommand: {sys.executable} -S small.py {name}\n")
    options = ["--spec", "small.yaml", "--effort", "0.02", "--seed", "1", "--jobs", "1", "--html", "page.html"]
    assert intoracle("check", "floors.yaml", "truncates.yaml", *options, cwd=folder).status == 1
    return folder / "page.html"


def findings(tab):
    """The operator and symptom of each, which stand under its headline."""
    return sorted(re.search(r"\w+: [a-z ]+", text)[0] for text in tab.locator(".listed th:visible").all_inner_texts())


def test_filters(show, two):
    tab = show(two)
    assert findings(tab) == ["div: missing trap", "div: wrong value", "neg: wrong value", "neg: wrong value"]
    tab.get_by_label("floors.yaml", exact=True).uncheck()
    assert findings(tab) == ["neg: wrong value"] and tab.input_value("#plot-op").startswith("truncates.yaml")
    tab.check("#differing")
    shown = tab.locator(".rows:not(.listed) tbody th:visible").all_inner_texts()
    assert shown == ["neg: overflow\nfor -, overflow wraps", "neg", "runtime"]
    tab.select_option("#operator", "div")
    assert findings(tab) == [] and not tab.locator("#plot").is_visible()
    tab.get_by_text("Show all").click()
    assert len(findings(tab)) == 4 and tab.locator("#plot").is_visible()
    tab.set_viewport_size({"width": 360, "height": 700})
    assert tab.evaluate("document.documentElement.scrollWidth") == 360


def test_the_overview_reads_without_colour_and_opens(show, two):
    tab = show(two)
    cells = tab.locator("section:has(h2:text-is('By operator')) tr[data-op=div] td > button")
    assert [(text[0], text.split()[-1]) for text in cells.all_inner_texts()] == [("✗", "wrong"), ("✓", "judged")]
    cells.first.press("Enter")
    opened = tab.inner_text("[popover]:visible")
    assert all(text in opened for text in ("a zero divisor traps (Manual 2)", "a / b", "div\ts:0 u:0\ttrap:"))


def test_the_picture_has_every_point_where_it_belongs(show, two):
    tab = show(two)
    tab.select_option("#operator", "div")
    assert tab.locator(".axis").all_inner_texts() == ["0\nb\n7", "-8\na\n7"]
    drawn = tab.evaluate(f"points => points.map({PIXEL})", [[a + 8, 7 - b] for a in range(-8, 8) for b in range(8)])
    assert drawn == [FAILURE if not b else VALUES if a < 0 and a % b else AGREE for a in range(-8, 8) for b in range(8)]
    tab.locator("canvas").hover(position={"x": 2, "y": 2})
    assert tab.inner_text("#point") == "a = -8, b = 7: different values"
    tab.select_option("#operator", "neg")
    assert tab.locator("figcaption li:visible span").all_inner_texts() == ["15", "1", "0"]
    tab.locator("canvas").press("ArrowLeft")
    assert tab.inner_text("#point") == "a = -1: the same value"


def test_foreign_text_stays_text_and_an_incomplete_check_says_so(show, hostile, tmp_path):
    (tmp_path / "page.html").write_text(render(check_page(hostile)), encoding="utf-8")
    tab = show(tmp_path / "page.html")
    assert tab.locator("i").count() == 0 and "nothing here is a pass" in tab.inner_text("header")
    tab.locator(".listed td > button").click()
    assert "</script><i id=x>\"'&amp;{{ 1 }}<!--\\x00\\x1b[2J" in tab.inner_text("[popover]:visible")


def test_scorecards_side_by_side_fit_keep_their_headings_and_show_text_as_text(show, hostile, tmp_path):
    (run,), states = hostile.runs, ("passed", "failed", "lacking", "not-judged")
    texts = {"about": f"`{run.spec}` {run.spec}", "reason": run.spec, "findings": (run.findings[0].id,)}
    scores = [Score(rule=f"r{at}", kind="operator", state=states[at % 4]) for at in range(60)]
    scores.append(Score(rule=run.spec, kind="form", state="failed", **texts))
    report = replace(hostile, runs=(replace(run, scorecard=tuple(scores)),))
    page = side_by_side_page(columns_of({"a.json": report, "b.json": report}))
    (tmp_path / "page.html").write_text(render(page), encoding="utf-8")
    tab = show(tmp_path / "page.html")
    assert tab.locator("i").count() == 0 and "could not be made" in tab.inner_text("header")
    assert (
        tab.locator("#bars li > :last-child").all_inner_texts()
        == ["15 passed, 16 failed, 15 lacking, 15 not judged"] * 2
    )
    tab.get_by_role("rowheader", name="r50").scroll_into_view_if_needed()
    assert 0 < tab.locator("thead").first.bounding_box()["y"] < 60
    tab.check("#differing")
    assert tab.inner_text("#shown") == "16 of 61 shown"
    tab.set_viewport_size({"width": 390, "height": 800})
    assert tab.evaluate("new Promise(requestAnimationFrame).then(() => document.documentElement.scrollWidth)") == 390


def run_of(name="cc", *, known=False, **fields):
    texts = dict.fromkeys(["id", "source", "rule", "reproducer"], "x" * 120)
    results = {"operands": ("schar:-1",), "expected": f"llong:{-(2**63)}", "observed": f"llong:{2**63 - 1}"}
    finding = Finding(**texts, **results, op="neg", form="runtime", count=1, known=known)
    fields = {"spec": "c", "operators": {"neg": 9, "add": 1_000_000}, "lacks": ("mul",), **fields}
    return Run(implementation=name, counts=Counts(checked=9), findings=(finding,), **fields)


def test_many_implementations_fit_with_a_legend_and_in_hex(show, tmp_path):
    runs = tuple(run_of(f"{'long_name_' * at}{at}", known=at > 0) for at in range(12))
    report = Report(format=1, seed="1", runs=runs, complete=True)
    (tmp_path / "page.html").write_text(render(check_page(report)), encoding="utf-8")
    tab = show(tmp_path / "page.html")
    looks = "all => all.map(each => [each.querySelector('.letter').innerText, getComputedStyle(each).backgroundColor])"
    keys = dict(tab.locator("#legend .key:visible").evaluate_all(looks))
    assert set(map(tuple, tab.locator("[data-state]").evaluate_all(looks))) == set(keys.items())
    assert len(set(keys.values())) == 4

    assert tab.inner_text(".listed td code") == f"expected {-(2**63)}, got {2**63 - 1}"
    tab.locator("#hex").press("Space")
    assert tab.inner_text(".listed td code") == "expected 0x8000000000000000, got 0x7FFFFFFFFFFFFFFF"
    tab.locator(".fitted [data-state=wrong] > button").first.press("Enter")
    assert {"schar:0xFF", "llong:0x8000000000000000"} <= set(tab.inner_text("[popover]:visible").split())
    overflows = "all => new Promise(requestAnimationFrame).then(() => all.some(e => e.scrollWidth > e.clientWidth + 1))"
    for width in (1280, 390):
        tab.set_viewport_size({"width": width, "height": 800})
        assert not tab.locator("html, .scroll, th, td, [popover]").evaluate_all(overflows)


@pytest.mark.parametrize(
    ("fields", "results", "shown"),
    [
        ({}, ["int:-1", "int:0"], ["int:0xFFFFFFFF", "int:0x00000000"]),
        ({"parameters": {"model": "ilp32"}}, ["long:-1", "trap:11"], ["long:0xFFFFFFFF", "trap:11"]),
        ({}, ["schar:-1", "schar:255"], ["schar:0xFFFF", "schar:0x00FF"]),
        ({}, ["int:-1 uchar:1", "type:i32"], ["int:0xFFFFFFFF uchar:0x01", "type:i32"]),
        ({"spec": "python"}, ["int:-1", f"int:{2**70}"], ["int:-0x1", "int:0x400000000000000000"]),
        ({"table": "/own/c.yaml"}, ["int:-1", "int:300"], ["int:0xFFFF", "int:0x012C"]),
        ({"spec": "gone"}, ["-1", "bool:true"], ["0xFF", "bool:true"]),
    ],
)
def test_results_in_hex(fields, results, shown):
    assert results_in_hex(results, types_of(run_of(**fields))) == shown


@pytest.fixture(scope="module")
def floors():
    implementations, options = (
        load(faulty("floors", "saturates")[0]),
        Options(spec="c0", ops=("div", "add"), effort=0.05),
    )
    return run_check(implementations, options).report, implementations, options


def test_a_wide_type_is_drawn_on_all_65536_pairs_if_its_finding_lies_among_them(floors, monkeypatch):
    monkeypatch.setattr(drawing, "SECONDS_A_PICTURE", 600)
    assert {finding.op for finding in floors[0].findings} == {"div", "add"}
    (picture,) = drawing.pictures(*floors)
    patterns = [picture.plot.patterns[at] for at, length in picture.plot.runs for _ in range(length)]
    axis = range(-128, 128)
    assert [ours != theirs for ours, theirs in patterns] == [
        b != 0 and a // b != int(a / b) for b in axis for a in axis
    ]


def test_an_interruption_costs_only_the_pictures(floors, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(drawing, "fails", interrupt)
    assert drawing.pictures(*floors) == []
