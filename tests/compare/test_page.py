"""The HTML page, in a real browser."""

import shutil
from itertools import product

import pytest

from oracle.compare import compare
from oracle.compare.meanings import meaning
from oracle.compare.operators import bind
from oracle.compare.overview import overview
from oracle.compare.plotting import plots
from oracle.report.comparisons.comparison_pages import comparison_page, overview_page
from oracle.report.page import Cell, Heat, Page, Row, Section, render
from oracle.values.plots import plot

ROWS = "tr[data-op]:visible"
PIXEL = "([x, y]) => [...document.querySelector('canvas').getContext('2d').getImageData(x, y, 1, 1).data].slice(0, 3)"


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="not installed: playwright")
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("not installed: chromium")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page offline. A script error, a breach of its policy, or any further request fails the test."""
    context, complaints, requests = browser.new_context(offline=True), [], []
    path = tmp_path / "page.html"

    def show(page):
        path.write_text(render(page), encoding="utf-8")
        tab = context.new_page()
        tab.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        tab.on("pageerror", complaints.append)
        tab.on("request", lambda request: requests.append(request.url))
        tab.goto(path.as_uri())
        return tab

    yield show
    context.close()
    assert (complaints, requests) == ([], [path.as_uri()])


@pytest.fixture(scope="module")
def three():
    return comparison_page(compare("c0", "virgil", "forth", draws=0))


def test_filters(show, three):
    tab = show(three)
    every = tab.locator(ROWS).count()
    tab.select_option("#operator", "shr")
    assert tab.locator(ROWS).count() == 2 < every
    tab.get_by_label("virgil", exact=True).uncheck()
    assert "virgil" not in tab.inner_text(".rows") + tab.inner_text("#heat")
    tab.get_by_text("Show all").click()
    assert tab.locator(ROWS).count() == every and "virgil" in tab.inner_text(".rows")


def test_a_cell_opens_from_the_keyboard(show, three):
    tab = show(three)
    assert "Virgil tutorial" not in tab.inner_text("main")
    tab.locator("tr[data-op=shl] td[data-column='1'] > button").first.press("Enter")
    opened = tab.inner_text("[popover]:visible")
    assert "a negative shift count gives 0" in opened and "Virgil tutorial, Arithmetic" in opened
    tab.keyboard.press("Escape")
    assert tab.locator("[popover]:visible").count() == 0


def test_the_heat_map_picks_a_pair(show, three):
    tab = show(three)
    tab.get_by_label("c0 and virgil: 6").click()
    assert tab.locator(ROWS).count() == 6
    assert [tab.input_value(f"#plot-{name}") for name in ("op", "left", "right")] == ["shl", "c0", "virgil"]


def test_the_picture_is_right_side_up_and_reads_without_colour(show, three):
    tab = show(three)
    tab.select_option("#plot-op", "shl")
    tab.select_option("#plot-left", "c0")
    tab.select_option("#plot-right", "virgil")
    agree, differ = (sum(tab.evaluate(PIXEL, [128 + a, 127 - b])) for a, b in ((1, 31), (1, 32)))
    assert agree > differ + 200
    tab.select_option("#plot-right", "forth")
    assert differ > sum(tab.evaluate(PIXEL, [129, 127 - 32])) + 200
    assert f"{256 * 32:,} agree" in tab.inner_text("figcaption")
    tab.locator("canvas").press("ArrowDown")
    assert tab.inner_text("#point") == "a = 0, b = -1: value in c0, undefined in forth"
    tab.locator("canvas").hover(position={"x": 2 * 131 + 1, "y": 2 * 125 + 1})
    assert tab.inner_text("#point") == "a = 3, b = 2: the same value"


def test_the_page_of_a_table_fits_a_phone(show):
    tab = show(overview_page(overview("c", "java", "virgil", type="u16", expressions=["MAX + 1", "1 + 1"])))
    tab.set_viewport_size({"width": 360, "height": 700})
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
    assert tab.locator(ROWS).first.locator(".letter").all_inner_texts() == ["A", "A", "B"]
    tab.check("#differing")
    assert tab.locator(ROWS).count() == 1


def test_a_page_with_no_difference(show):
    assert "not a proof" in show(comparison_page(compare("c0", "c0", draws=0))).inner_text("header")


def test_foreign_text_stays_text(show):
    text = "</script></title><i id=x>\"'&amp;{{ 1 }}<!--"
    cell = Cell(text, text, ((text, text),), confirmed=(text,))
    picture = plot(text, range(2), {text: [1, 1, "trap", None], "other": [1, 2, "crash", 1]})
    rows = (Row(text, text, (cell, None), text),)
    columns = [(text, text), ("other", "")]
    heat = Heat(text, ((0, 1), (1, 0)))
    tab = show(Page(text, [text], columns, [Section(text, rows)], heat, [picture], [(text, [(text, text)])], text))
    assert tab.locator("#x").count() == 0
    assert tab.title() == tab.inner_text("td b") == tab.input_value("#plot-left") == text
    tab.select_option("#operator", text)
    assert tab.locator(ROWS).count() == tab.get_by_label("confirmed", exact=True).count() == 1
    assert tab.locator("figcaption li:visible span").all_inner_texts() == ["1", "1", "1", "1"]


@pytest.mark.parametrize(
    ("languages", "type_name", "op"),
    [(("c", "virgil@current"), "i8", "shl"), (("forth", "ikc3"), "u64", "sub")],
)
def test_a_plot_equals_the_scalar_answers(languages, type_name, op):
    table = overview(*languages, type=type_name, expressions=["1 + 1"])
    (found,) = plots(table.sides, table.operands, {op})
    bindings = {side.label: bind(side, op) for side in table.sides}
    points = [(a, b) for b, a in product(found.axis, repeat=2)]
    scalar = {label: [meaning(each.outcome(point), False) for point in points] for label, each in bindings.items()}
    assert found == plot(op, found.axis, scalar) and len(found.patterns) > 1
