"""The tables against rows recorded from the real implementations."""

from pathlib import Path

import pytest

from oracle.semantics import agrees, expected
from oracle.spec import load_spec
from oracle.syntax.rows import HEADER, read_case, read_result

VECTORS = Path(__file__).parents[3] / "shared" / "vectors"


@pytest.mark.skipif(not VECTORS.is_dir(), reason="the recorded vectors are not beside the project")
@pytest.mark.parametrize(
    ("language", "name", "right"),
    [
        ("c0@current", "c0-current", True),
        ("virgil@current", "virgil-current", True),
        ("ikc3@current", "ikc3-right", True),
        ("ikc3@current", "ikc3-wrong", False),
        ("wasm", "wasm", True),
    ],
)
def test_recorded_rows(language, name, right):
    spec = load_spec(language)
    rows = [row for row in (VECTORS / f"{name}.tsv").read_text().splitlines() if row[0] != "#" and row != HEADER]
    misjudged = []
    for row in rows:
        op, operands, result = row.split("\t")
        case = read_case(spec, op, operands)
        outcome = expected(spec, case)
        agreed = agrees(spec, case.expression.op, outcome, read_result(spec, result))
        if outcome.kind not in ("value", "trap") or agreed != right:
            misjudged.append(row)
    assert len(rows) > 100
    assert misjudged == []
