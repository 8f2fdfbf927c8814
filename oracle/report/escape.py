"""Keeping foreign text as text in documents and spreadsheets. Every result is one line without control characters."""

import re

from oracle.values.text import printable

_NUMBER = re.compile(r"-?[0-9]+")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_MARKDOWN = re.compile(r"[\\`*_\[\]|~#$&<>]|^[-+](?=[-\s]|$)|^=|(?<=[0-9])[.)](?=\s|$)|:(?=//)")
_RST = re.compile(r"[\\`*_|]|:(?=:|//)")
_RST_PLAIN_START = re.compile(r"(?!\w+[.)](\s|$))\w|-[0-9]+$")
# Spreadsheets also take the full-width forms for the start of a formula.
_FORMULA_START = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
_LATEX = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    # After the `\\` that ends a row, these would be read as its arguments.
    "[": "{[}",
    "*": "{*}",
}


def one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def markdown_text(text: str) -> str:
    """The text escaped for a paragraph, a heading or a table's cell."""
    return _MARKDOWN.sub(lambda found: _ENTITIES.get(found[0], "\\" + found[0]), one_line(text))


def markdown_code(text: str, *, in_table: bool = False) -> str:
    """A code span. Only in a table does a bar need, and lose, a backslash."""
    text = one_line(text)
    if not text:
        return ""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    space = " " if "`" in text else ""
    return fence + space + (text.replace("|", r"\|") if in_table else text) + space + fence


def markdown_block(text: str, language: str = "text") -> str:
    """A fenced block. It alone keeps the lines of its text."""
    text = printable(text).rstrip()
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence}{language}\n{text}\n{fence}"


def csv_field(text: str) -> str:
    """One field, quoted where needed. What a spreadsheet would run gets an apostrophe; a negative number does not."""
    text = one_line(text)
    if text.startswith(_FORMULA_START) and not _NUMBER.fullmatch(text):
        text = "'" + text
    # In many locales a spreadsheet splits at semicolons, and would find the start of a cell after one.
    text = re.sub(r';(?=[\s"]*[=+\-@])', ";'", text)
    return '"' + text.replace('"', '""') + '"' if re.search('[",;]', text) else text


def latex_text(text: str) -> str:
    escaped = "".join(_LATEX.get(each, each) for each in one_line(text))
    return re.sub("-(?=-)", "-{}", escaped)


def rst_text(text: str) -> str:
    """The text escaped for a table's cell, where a leading mark could start a list or a directive."""
    text = one_line(text)
    escaped = _RST.sub(lambda found: "\\" + found[0], text)
    return escaped if not text or _RST_PLAIN_START.match(text) else "\\ " + escaped


def rst_code(text: str) -> str:
    text = one_line(text)
    return f"``{text}``" if text and "`" not in text else rst_text(text)
