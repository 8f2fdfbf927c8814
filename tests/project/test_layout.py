"""What docs/architecture.md says about the source is true. `make lint` holds the layers."""

import ast
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from oracle.drive.manifests.lookup import shipped_manifests
from oracle.values import FORMS

ROOT = Path(__file__).parents[2]
SOURCES = sorted((ROOT / "oracle").rglob("*.py"))
TREES = {path: ast.parse(path.read_text()) for path in SOURCES}
PAGE = (ROOT / "docs" / "architecture.md").read_text()


@cache
def constants_in(path):
    return {node.value for node in ast.walk(TREES[path]) if isinstance(node, ast.Constant)}


def quoted(text):
    return re.findall(r"`(.*?)`", text)


@pytest.mark.parametrize("name", sorted(set(FORMS) - {"type"}))
def test_few_files_spell_the_name_of_a_form(name):
    """`type` is left out, since it is also a key of tables, schemas and reports."""
    spelling = [path.name for path in SOURCES if name in constants_in(path)]
    assert "forms.py" in spelling and len(spelling) <= 5, spelling


def test_no_folder_has_many_files_side_by_side():
    sizes = Counter(path.parent for path in SOURCES if path.name != "__init__.py")
    assert {folder: size for folder, size in sizes.items() if size > 20} == {}


def test_the_manual_lists_every_form():
    section = (ROOT / "docs" / "checking.md").read_text().partition("\n## Forms\n")[2].partition("\n## ")[0]
    cells = re.findall(r"^\| (`.*?) \|", section, re.MULTILINE)
    assert sorted(quoted("".join(cells))) == sorted(FORMS)


@pytest.mark.parametrize(
    "manifest", [each for each in shipped_manifests() if "program" not in each.forms], ids=lambda each: each.name
)
def test_the_manual_lists_the_forms_of_each_implementation(manifest):
    """The machine's forms are on a page of their own."""
    page = (ROOT / "docs" / "implementations.md").read_text()
    adapters, common, languages = re.split(r"\n(Every language below.*)\n", page)
    cell = next(
        row[3] for line in adapters.splitlines() if (row := line.split("|"))[1:] and manifest.name in quoted(row[1])
    )
    listed = quoted(cell)
    if language := re.match(r" (\w+)'s", cell):
        listed += quoted(common) + quoted(re.search(rf"^\| {language[1]} \|(.*?)\|", languages, re.MULTILINE)[1])
    assert sorted(listed) == sorted(manifest.forms)


def test_the_files_on_the_page_exist():
    paths = re.findall(r"`([\w/-]+/[\w.-]*)`", PAGE)
    assert len(paths) > 20
    assert [path for path in paths if not any((ROOT / top / path).exists() for top in ("", "oracle"))] == []


def test_the_names_on_the_page_exist():
    """Those of classes, constants, methods and functions, as far as their spelling gives them away."""
    names = re.findall(r"`((?:_?[A-Z]|[a-z]+_)[\w.]*)`", PAGE)
    nodes = [node for tree in TREES.values() for node in ast.walk(tree)]
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    defined |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    assert len(names) > 20
    assert [name for name in names if not set(name.split(".")) <= defined] == []
