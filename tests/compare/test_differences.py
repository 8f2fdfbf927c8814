"""What `compare` finds, and that its witnesses are true and smallest."""

from dataclasses import FrozenInstanceError
from itertools import combinations, product

import pytest

from oracle.compare import compare
from oracle.compare.meanings import gives_truth, meaning
from oracle.compare.operators import bind
from oracle.errors import OracleError
from oracle.generate import strategies
from oracle.semantics import expected
from oracle.spec import language_names, load_spec
from oracle.syntax.interpret import evaluate_text

MIN, MAX = -(2**31), 2**31 - 1


def found(*languages, **options):
    differences = compare(*languages, **{"draws": 0, **options}).differences
    return [(d.op, d.kind, d.operands, *(answer and answer.text for answer in d.answers)) for d in differences]


def test_c0_and_virgil():
    assert found("c0", "virgil", draws=200) == [
        ("div", "overflow", (MIN, -1), "trap", str(MIN)),
        ("rem", "overflow", (MIN, -1), "trap", "0"),
        ("shl", "negative count", (1, -1), str(MIN), "0"),
        ("shl", "wide count", (1, 32), "1", "0"),
        ("shr", "negative count", (-1, -1), "-1", "0"),
        ("shr", "wide count", (1, 32), "1", "0"),
    ]


def test_c0_and_java():
    assert [row[:2] for row in found("c0", "java")] == [("div", "overflow"), ("rem", "overflow")]


def test_a_language_agrees_with_itself():
    result = compare("c0", "c0", draws=0)
    assert not result.differences and result.cases > 10_000
    assert [side.label for side in result.sides] == ["c0", "c0#2"]
    with pytest.raises(FrozenInstanceError):
        result.cases = 0


def test_random_operands_add_to_the_grid_and_follow_the_seed():
    counts = [compare("c0", "java", draws=draws, seed=5).cases for draws in (0, 150, 150)]
    assert counts[0] < counts[1] == counts[2]
    numbers = strategies.st.lists(strategies.st.booleans(), min_size=32).map(tuple)
    assert strategies.sample(numbers, 30, 1) == strategies.sample(numbers, 30, 1) != strategies.sample(numbers, 30, 2)


def test_truth_is_compared_by_meaning():
    result = compare("c", "c0", "forth", draws=0)
    assert {"lt", "eq", "lnot", "cond"} <= set(result.compared)
    assert not {"lt", "eq", "lnot", "cond"} & {difference.op for difference in result.differences}


def test_trap_undefined_and_rejected_are_three_answers():
    assert ("shl", "negative count", (0, -1), "trap", "undefined", "rejected") in found(
        "c0@current", "c", "virgil@current"
    )


def test_a_count_takes_the_type_that_the_operator_asks_for():
    assert ("shr", "wide count", (-1, 32), "0", "-1") in found("virgil", "virgil@current")


def test_operators_match_by_what_they_compute(own_table):
    row = {"computes": "div", "spelling": "over", "rounding": "floor", "zero-divisor": "trap", "overflow": "trap"}
    path = own_table(types={"word": {"bits": 32, "signed": True}}, operators={"quotient": row})
    result = compare("c0", path, draws=0)
    assert [(d.op, d.kind, d.answers[1].source) for d in result.differences] == [("div", "rounding", "(-1) over 2")]
    assert result.compared == ("div",) and "add" in result.lacking[1] and result.lacking[0] == ()


def test_a_second_operator_of_related_tables_is_compared(own_table):
    path = own_table(extends="virgil", operators={"view": {"overflow": "saturate"}})
    assert found("virgil", path) == [("view:u8", "overflow", (-1,), "255", "0")]


@pytest.mark.parametrize(
    ("type_name", "op"), [("u8", "rotl8"), ("u16", "rotl16"), ("u32", "rotl32"), ("u64", "rotl64"), ("i32", None)]
)
def test_a_function_on_bits_serves_only_its_own_type(type_name, op):
    comparison = compare("c", "rust", type=type_name, draws=0, prove=False)
    binding = bind(comparison.sides[0], "rotl")
    assert (binding and binding.op) == op
    assert not any(each.op.startswith(("bswap", "bitrev")) for each in comparison.differences)


def test_a_signed_word_is_no_unsigned_operator():
    result = compare("c", "forth", type="u32", draws=0)
    assert {"add", "lt", "shr"} <= set(result.compared) and "div" in result.lacking[1]
    assert not result.differences


@pytest.mark.parametrize(
    ("languages", "options", "first"),
    [
        (("c0", "c0@current"), {}, ("shl", "negative count", (0, -1), "0", "trap")),
        (("forth", "forth:division=symmetric"), {"type": "i16"}, ("div", "rounding", (-1, 2), "-1", "0")),
        (("c", "c:char=unsigned"), {}, ("cast:char", "overflow", (-1,), "-1", "255")),
        (("c", "c:model=ilp32"), {"type": "long"}, ("add", "overflow", (MAX, 1), str(MAX + 1), "undefined")),
        (("c0", "forth"), {"settings": {"cell": 64}}, ("add", "overflow", (MAX, 1), str(MIN), str(MAX + 1))),
        (
            ("c:right-shift=arithmetic", "c"),
            {"settings": {"right-shift": "logical"}},
            ("shr", "negative operand", (-1, 1), "-1", str(MAX)),
        ),
    ],
)
def test_dialects_and_parameters(languages, options, first):
    assert found(*languages, **options)[0] == first


def test_a_language_without_the_type_is_left_out_openly():
    result = compare("c0", "c", "java", type="i8", draws=0)
    assert result.left_out == ("c0",) and [side.mapping for side in result.sides] == ["signed char", "byte"]


def test_an_unbounded_type_serves_and_its_limit_is_counted(own_table):
    shl = {"spelling": "<<", "count-out-of-range": "trap", "overflow": "wrap"}
    path = own_table(types={"big": {"bits": "unbounded"}}, operators={"shl": shl})
    result = compare("c0", path, draws=0)
    assert result.sides[1].mapping == "big (unbounded)" and result.too_large > 0
    assert [(d.kind, d.operands) for d in result.differences][1:] == [("overflow", (1, 31)), ("wide count", (1, 32))]


def test_tables_with_nothing_in_common_do_not_pass(own_table):
    path = own_table(types={"int": {"bits": 32, "signed": True}}, operators={"popcnt": {}})
    with pytest.raises(OracleError, match="share no operator"):
        compare("c0", path)


def test_a_witness_uses_variables_where_constants_have_other_rules():
    first = compare("go", "rust", draws=0).differences[0]
    assert first.answers[0].source == "var a int32 = 2147483647; var b int32 = 1; a + b"


def test_a_loaded_spec_is_a_language():
    assert found(load_spec("c0"), load_spec("java")) == found("c0", "java")


@pytest.mark.parametrize("type_name", ["i32", "u64"])
def test_every_witness_reads_back_in_its_own_language(type_name):
    result = compare(*language_names(), type=type_name, draws=0)
    assert len(result.differences) > 5
    for difference in result.differences:
        answers = [answer for answer in difference.answers if answer]
        assert len({answer.text for answer in answers}) > 1
        for answer in answers:
            assert expected(answer.side.spec, answer.case) == answer.outcome
            try:
                read = evaluate_text(answer.side.spec, answer.source)
            except OracleError as error:
                # Zig's `@min` of an unsigned number and 0 is a `u0`.
                assert "a type of no bits" in str(error)
                continue
            # Cython's literals have types of their own, for which its table has no answer either.
            is_open = answer.side.label == "cython" and {read.kind, answer.outcome.kind} <= {"undefined", "unmodelled"}
            assert read.kind == answer.outcome.kind or is_open, answer.source
            shown = [answer.side.numbers.wrap(value.number) for value in read.values]
            assert shown == [answer.side.numbers.wrap(value.number) for value in answer.outcome.values], answer.source
    for i, j in combinations(range(len(result.sides)), 2):
        pairs = [(d.answers[i], d.answers[j]) for d in result.differences]
        assert any(a and b and a.text != b.text for a, b in pairs) == bool(result.distances[i][j])


@pytest.mark.parametrize("op", ["mul", "div", "shl"])
def test_no_smaller_witness_exists_at_8_bits(op):
    result = compare("c", "virgil", type="i8", draws=0)
    left, right = (bind(side, op) for side in result.sides)
    smallest = {}
    for numbers in product(range(-128, 128), repeat=2):
        ours, theirs = left.outcome(numbers), right.outcome(numbers)
        if meaning(ours, gives_truth(left)) != meaning(theirs, gives_truth(right)):
            key = (ours.rule.aspect, theirs.rule.aspect)
            smallest[key] = min(smallest.get(key, 999), sum(map(abs, numbers)))
    witnesses = [difference for difference in result.differences if difference.op == op]
    assert witnesses
    for witness in witnesses:
        assert sum(map(abs, witness.operands)) == smallest[tuple(answer.rule.aspect for answer in witness.answers)]
    assert min(sum(map(abs, witness.operands)) for witness in witnesses) == min(smallest.values())
