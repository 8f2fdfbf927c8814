"""What `compare` proves, and what it finds on mixed types and at any width."""

from itertools import product

import pytest

from oracle.compare import compare
from oracle.compare.meanings import gives_truth, meaning
from oracle.compare.operators import common_matches
from oracle.compare.overview import overview


def rows(result):
    return [(d.op, d.kind, d.types, d.operands, *(answer.text for answer in d.answers)) for d in result.differences]


def test_a_comparison_that_does_not_convert_its_operands(own_table):
    result = compare("c", own_table(extends="c", operators={"lt": {"operands": "separate"}}), draws=0)
    assert rows(result) == [("lt", "conversion", ("i32", "u32"), (-1, 0), "false", "true")]
    assert result.differences[0].answers[0].source == "(-1) < 0U"
    assert {op for op, verdict in result.verdicts.items() if verdict != "proved"} == {"lt"}
    assert "lt" in result.proved_unmixed and result.distances[0][1] == 1


def test_a_comparison_that_rejects_mixed_operands(own_table):
    result = compare("c", own_table(extends="c", operators={"ge": {"operands": "same"}}), draws=0)
    assert rows(result) == [("ge", "operand type", ("i32", "u32"), (0, 0), "true", "rejected")]


def test_mixed_types_do_not_repeat_what_one_type_shows():
    assert not [each for each in compare("c", "c@wrapv", draws=0).differences if each.types]


def test_the_solver_finds_what_the_samples_miss(own_table):
    """The two differ only at multiples of a large prime, and the grid has none."""
    row = {"computes": "rem", "constant": 1_000_003, "rounding": "floor", "zero-divisor": "trap", "overflow": "wrap"}
    one, other = (
        own_table(
            name, types={"int": {"bits": 32, "signed": True}}, operators={"rest": row | {"inexact": "trap"} | more}
        )
        for name, more in (("one", {}), ("other", {"constant": 1_000_033}))
    )
    sampled, proved = (compare(one, other, draws=0, prove=prove) for prove in (False, True))
    assert sampled.verdicts == {"rest": "sampled"} and not sampled.had_solver
    assert proved.verdicts == {"rest": "differs"}
    assert len({answer.text for answer in proved.differences[0].answers}) == 2


def test_a_result_too_large_to_model_is_not_proved(own_table):
    mine = own_table(extends="python", operators={"shl": {"overflow": "trap"}})
    verdicts = compare("python", mine, draws=0).verdicts
    assert (verdicts["shl"], verdicts["shr"]) == ("sampled", "proved")


@pytest.mark.parametrize(("other", "type_name"), [("python", "i4"), ("python", "u3"), ("virgil@current", "i5")])
def test_a_proof_agrees_with_exhaustive_evaluation(other, type_name):
    result, seen = compare("virgil", other, type=type_name, draws=0), set()
    for match in common_matches(result.sides, result.operands):
        if len(match.present) == 2 and match.name == match.group:
            ranges = [range(kind.low, kind.high + 1) for kind in match.shape(result.operands).operands]
            agree = all(
                len({meaning(each.outcome(numbers), gives_truth(each)) for each in match.present}) == 1
                for numbers in product(*ranges)
            )
            assert agree == (match.name in result.proved_unmixed), match.name
            seen.add(agree)
    assert seen == {True, False}


def test_java_holds_u32_in_an_int():
    result = compare("java", "rust", type="u32", draws=0)
    assert result.sides[0].mapping == "int (read as unsigned)"
    assert {"div", "rem", "xor"} <= set(result.proved_unmixed) and "lt" in result.lacking[0]
    assert {"min", "max", "signum"} <= set(result.lacking[0]), "Long.min would extend the sign of an int"
    cells = overview("java", type="u32", expressions=["MAX / 2", "cmp(1, MAX)", "MAX >> 1", "MAX + 1"]).examples
    assert [row.cells[0].text for row in cells] == ["2147483647", "-1", "2147483647", "0"]
