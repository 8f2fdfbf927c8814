"""Counting different shapes."""

import json

import pytest

from oracle.check.model.variety import MOST_KEPT, Variety, read_variety
from oracle.values import Apply, Case, Leaf
from oracle.values.fingerprints import fingerprint
from tests.support import check, faulty, intoracle


def sums(numbers):
    return Variety(
        [fingerprint(Case(Apply("add", (Leaf("int", 0, "a"), Leaf("int", each))), "mixed")) for each in numbers]
    )


@pytest.mark.parametrize(("count", "error"), [(0, 0), (3000, 0), (3 * MOST_KEPT, 0.01)])
def test_parts_that_overlap_are_counted_once(count, error):
    whole = sums(range(count // 2))
    whole.add(read_variety(sums(range(count // 3, count)).to_text()))
    assert whole.count() == pytest.approx(count, rel=error)
    assert len(whole.to_text()) < 6 * MOST_KEPT


def test_more_operands_are_no_more_shapes(tmp_path):
    few, many = (check(*faulty(), "--op", "add,neg", "--effort", effort) for effort in (0.01, 0.05))
    assert few.run["counts"]["checked"] < many.run["counts"]["checked"]
    assert few.run["counts"]["shapes"] == many.run["counts"]["shapes"] == 2
    assert "shapes   2 different expressions" in many.errors


def test_damaged_fingerprints_are_named(tmp_path):
    report = check(*faulty(), "--op", "add", "--effort", 0.01, "--shard", "1/2").report
    report["runs"][0]["fingerprints"] = "AAA"
    (path := tmp_path / "1.json").write_text(json.dumps(report))
    done = intoracle("merge", path)
    assert done.status == 2 and f"{path}: the fingerprints of" in done.errors
