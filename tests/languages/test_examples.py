import pytest

from oracle.files import shipped
from oracle.spec import load_spec
from oracle.syntax.examples import failed_examples


@pytest.mark.parametrize("name", sorted(path.stem for path in shipped("specs").glob("*.yaml")))
def test_a_shipped_table_bears_out_its_examples(name):
    assert load_spec(name).table.examples
    assert failed_examples(name) == []


def test_wrong_examples_of_a_users_table_are_named(tmp_path):
    table = tmp_path / "mine.yaml"
    table.write_text("""
format: 1
extends: c0
examples:
  - {expression: "1 + 1", value: 2, type: int}
  - {expression: "1 + 1", value: 3}
  - {expression: "1 < 2", type: int}
  - {expression: "1 << 32", dialect: current, outcome: trap}
  - {expression: "1 << 32", outcome: trap}
  - {expression: "2"}
  - {expression: "2", dialect: nonesuch, value: 2}
""")
    assert failed_examples(table) == [
        "1 + 1: expected 3, got 2 (int)",
        "1 < 2: expected (int), got true (bool)",
        "1 << 32: expected trap, got 1 (int)",
        "2: the example states no value, type or outcome",
        "2: 'nonesuch' is not a dialect of mine; use current",
    ]
