"""Each format, read back by a real reader, gives the text that went in."""

import csv
import io
from html.parser import HTMLParser

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from oracle.report.comparisons.tabular import CodeCell, formatted
from oracle.report.escape import csv_field, latex_text, markdown_code, markdown_text, one_line
from tests.support import SCALE, scaled

AWKWARD = [
    *("1 | 2", "a || b", "*a* _b_ `c`", "<b>&amp;</b>", "[x](y)", "a\\|b", "a\\", "~~a~~", "$a$", "- 1", "+ 1", "1. a"),
    *(
        "# a",
        ".. raw:: html",
        "a::",
        "a_",
        "|a|",
        ":a: b",
        "-a  b",
        "----",
        "(i) a",
        "a\nb",
        "\x1b[31m",
        "``",
        "-7",
        "007",
    ),
    *("18446744073709551615", "1e5", "True", ">>> 1", "a:b=c", "http://a.example", "\x01", "整数"),
]


class Cells(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.texts, self.tags, self.open = [], set(), False
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "td":
            self.texts.append("")
            self.open = True

    def handle_endtag(self, tag):
        self.open &= tag != "td"

    def handle_data(self, data):
        if self.open:
            self.texts[-1] += data


def from_html(page):
    cells = Cells(page)
    assert cells.tags <= {"table", "thead", "tbody", "tr", "th", "td", "code"}
    return cells.texts


def from_markdown(text):
    return from_html(MarkdownIt().enable(["table", "strikethrough"]).render(text))


def from_rst(text):
    tree = publish_doctree(text, settings_overrides={"halt_level": 2, "report_level": 2})
    entries = list(next(tree.findall(nodes.tbody)).findall(nodes.entry))
    assert all(isinstance(part, nodes.paragraph) for entry in entries for part in entry.children)
    return [entry.astext() for entry in entries]


READERS = {"markdown": from_markdown, "html": from_html, "rst": from_rst}


def reads_back(texts, name):
    table = formatted([["text", "code"], *([text, CodeCell(text)] for text in texts)], name)
    assert READERS[name](table) == [one_line(text) for text in texts for _ in range(2)]


@pytest.mark.parametrize("name", READERS)
def test_awkward_cells_read_back(name):
    reads_back(AWKWARD, name)


@scaled
@pytest.mark.parametrize("name", READERS)
@settings(max_examples=40 * SCALE, derandomize=True, database=None, deadline=None)
@given(st.lists(st.text("a1 \\`*_[]()<>|&#~$:.+-=!\"'", min_size=1, max_size=6).filter(str.strip), min_size=5))
def test_any_cells_read_back(name, texts):
    reads_back(texts, name)


@pytest.mark.parametrize("text", AWKWARD)
def test_markdown_outside_a_table(text):
    for written in (markdown_text(text), markdown_code(text)):
        (paragraph,) = (token for token in MarkdownIt().parse(written) if token.type == "inline")
        assert "".join(child.content for child in paragraph.children) == one_line(text)


def test_csv_holds_no_formula_and_keeps_numbers():
    cells = ["-7", "-7 / 2", "=1+1", " \t@SUM(A1)", "+1", "-MIN", 'a,"b"', "a;=1", "18446744073709551615"]
    rows = list(csv.reader(io.StringIO(formatted([["h"] * len(cells), cells], "csv"))))
    assert rows[1:] == [["-7", "'-7 / 2", "'=1+1", "'@SUM(A1)", "'+1", "'-MIN", 'a,"b"', "a;'=1", cells[-1]]]
    assert csv_field("-1+1") == "'-1+1"


def test_latex():
    assert latex_text("a & b % $#_{}") == r"a \& b \% \$\#\_\{\}"
    assert latex_text("[\\^~|<--") == r"{[}\textbackslash{}\textasciicircum{}\textasciitilde{}\textbar{}\textless{}-{}-"
    assert r"\texttt{-7 \% 2} & -1" in formatted([["a", "b"], [CodeCell("-7 % 2"), "-1"]], "latex")
