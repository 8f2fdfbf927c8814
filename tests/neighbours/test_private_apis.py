"""We use only the public parts of other people's code, or else bound its version."""

import ast
import importlib
import subprocess
import sys
import tomllib
from pathlib import Path

import click
import pytest
from hypothesis import strategies as st
from packaging.requirements import Requirement
from tabulate import DataRow, TableFormat, tabulate

from oracle.cli.shared.flags import Positive
from oracle.generate.strategies import Drawn, sample

ROOT = Path(__file__).parents[2]
# Each has a test below.
BOUNDED = {"click.types.FloatParamType", "tabulate.DataRow", "tabulate.TableFormat"}
DOCUMENTED = {"_exit", "_replace", "_asdict", "_fields", "_make"}
INNER_MODULES = ("hypothesis.internal", "hypothesis.configuration", "click.types", "click.core", "unittest.mock")


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in DOCUMENTED


def private_uses(sources):
    nodes = [node for source in sources for node in ast.walk(ast.parse(source))]
    ours = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    ours |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    ours |= {node.attr for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)}
    for node in nodes:
        match node:
            case ast.Attribute(ast.Attribute(ast.Name(library), module)) if f"{library}.{module}" in INNER_MODULES:
                yield ast.unparse(node)
            case ast.Attribute(attr=name) | ast.Call(ast.Name("getattr" | "hasattr"), [_, ast.Constant(name), *_]):
                if is_private(name) and name not in ours:
                    yield ast.unparse(node)
            case ast.Import(names):
                yield from (each.name for each in names if is_private_path(each.name))
            case ast.ImportFrom(module, names) if module.partition(".")[0] != "oracle":
                paths = {each.name: f"{module}.{each.name}" for each in names}
                yield from (path for name, path in paths.items() if is_private_path(path) or is_kept_in(module, name))


def is_private_path(path):
    return path.startswith(INNER_MODULES) or any(map(is_private, path.split(".")))


def is_kept_in(module, name):
    """Left out of the `__all__` of a library. The standard library leaves documented names out of its own."""
    if module.partition(".")[0] in sys.stdlib_module_names:
        return False
    loaded = importlib.import_module(module)
    return name not in getattr(loaded, "__all__", [name]) and f"{module}.{name}" not in sys.modules


def test_every_private_name_that_we_use_has_a_version_bound():
    paths = [ROOT / "pytest_intoracle.py", *(ROOT / "oracle").rglob("*.py")]
    assert set(private_uses(path.read_text() for path in paths)) == BOUNDED
    required = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"])
    capped = {each.name for each in required if any(bound.operator == "<" for bound in each.specifier)}
    assert {name.partition(".")[0] for name in BOUNDED} <= capped


@pytest.mark.parametrize(
    "source", ["pool._processes", "getattr(a, '_b')", "from hypothesis.internal import compat", "import _pytest.config"]
)
def test_a_private_name_is_noticed(source):
    assert len(list(private_uses([source]))) == 1


def test_click_takes_our_kind_of_number():
    command = click.Command("it", params=[click.Option(["--size"], type=Positive(float, 9))])
    context = command.make_context("it", ["--size", "1.5"])
    assert context.params == {"size": 1.5} and "--size FLOAT" in context.get_help()


def test_tabulate_takes_a_layout_of_ours():
    layout = TableFormat(None, None, None, None, DataRow("", ",", ""), DataRow("", ";", ""), 0, None)
    assert tabulate([["c", "d"]], ["a", "b"], layout, stralign=None) == "a,b\nc;d"


SAMPLE = """
from oracle.generate.catalogue import Catalogue, grouped
from oracle.generate.strategies import sample, triples
from oracle.spec import load_spec
from oracle.values.sexpr import encode
print([encode(case.expression) for case in sample(triples(grouped(Catalogue(load_spec("c0")).operations)), 300, 5)])
"""


def test_a_seed_draws_the_same_whatever_is_loaded_and_leaves_no_file(tmp_path):
    (tmp_path / "constants.py").write_text(f"NUMBERS = {list(range(1000, 900_000, 1013))}")
    plain, loaded = (
        subprocess.check_output([sys.executable, "-B", "-c", first + SAMPLE], cwd=tmp_path, text=True)
        for first in ("", "import constants")
    )
    assert plain == loaded and len(set(ast.literal_eval(plain))) == 300
    assert [path.name for path in tmp_path.iterdir()] == ["constants.py"]


def test_sampling_ends_when_a_strategy_has_no_more():
    numbers = st.composite(lambda draw: Drawn(draw).below(4))()
    assert sorted(sample(numbers, 1000, 1)) == [0, 1, 2, 3]
    assert sample(numbers.filter(lambda number: number > 3), 10, 1) == sample(numbers, 0, 1) == []
