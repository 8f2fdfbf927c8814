"""The cells of `table`."""

import pytest

from oracle.compare.overview import overview
from oracle.errors import OracleError
from oracle.spec import language_names


def cells(*languages, **options):
    table = overview(*languages, **options)
    return {row.label: [entry and entry.text for entry in row.cells] for row in (*table.rules, *table.examples)}


def test_rules_and_examples():
    rows = cells("c", "c0", "forth", "ikc3")
    assert rows["overflow of +"] == ["undefined", "wrap", "wrap", "exact"]
    assert rows["rounding of /"] == ["toward-zero", "toward-zero", "floor", "toward-zero"]
    assert rows["true is"] == ["1", "true", "-1", "true"]
    assert rows["MAX + 1"] == ["undefined", "-2147483648", "-2147483648", "2147483648"]
    assert rows["1 << 33"] == ["undefined", "2", "undefined", "undefined"]
    assert rows["-25 >> 1"] == ["-13", "-13", None, "-13"]


def test_cells_follow_the_table(own_table):
    rows = cells(own_table(extends="c0", operators={"add": {"overflow": "saturate"}}))
    assert (rows["overflow of +"], rows["MAX + 1"]) == (["saturate"], ["2147483647"])


@pytest.mark.parametrize(
    ("language", "type_name", "mapping"),
    [
        ("c", "i8", "signed char"),
        ("c", "i64", "long long"),
        ("c:model=ip16", "i32", "long"),
        ("java", "u16", "char"),
        ("forth", "i64", "n"),
        ("forth", "u16", "u (cell=16)"),
        ("forth:cell=16", "i32", "n (16 bits)"),
        ("virgil", "byte", "u8 (unsigned, 8 bits)"),
    ],
)
def test_types_map_openly(language, type_name, mapping):
    assert overview(language, type=type_name).sides[0].mapping == mapping


@pytest.mark.parametrize("type_name", ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"])
def test_every_language_is_shown_or_named_as_left_out(type_name):
    table = overview(*language_names(), type=type_name)
    assert sorted([*table.left_out, *(side.label for side in table.sides)]) == language_names()
    assert all(table.examples[0].cells)


def test_conversions_where_the_sign_is_in_the_operator():
    rows = cells("wasm", "rust", type="u32", expressions=["u64(MAX)", "u64(MAX) + u64(1)", "MAX / 2"])
    assert list(rows.values()) == [["4294967295"] * 2, ["4294967296"] * 2, ["2147483647"] * 2]
    assert cells("wasm", type="i32", expressions=["u64(-1)"]) == {"u64(-1)": [str(2**64 - 1)]}
    assert cells("wasm", type="u64", expressions=["u32(MAX)"]) == {"u32(MAX)": ["4294967295"]}


def test_a_result_too_large_is_named():
    with pytest.raises(OracleError, match="'1 << MAX' in python: the result is too large"):
        overview("c0", "python", expressions=["1 << MAX"])


def test_unsigned_cells_of_an_untyped_language():
    rows = cells("forth", type="u32")
    assert (rows["0 - 1"], rows["overflow of +"], rows["MAX / 2"]) == (["4294967295"], ["wrap"], [None])
    assert cells("forth", type="u32", expressions=["0 - 1 - 1"]) == {"0 - 1 - 1": ["4294967294"]}


@pytest.mark.parametrize(
    ("expression", "answers"),
    [
        ("-7 / 2 * 2", ["-6", "-6", "-8", "-6"]),
        ("MAX + 1 > MAX", ["undefined", "false", "false", "false"]),
        ("(1 < 2) + 1", ["2", "rejected", "0", "rejected"]),
        ("1 > 2 && 1 / 0 > 0", ["false", "false", None, "false"]),
        ("!5", ["false", "rejected", None, "rejected"]),
        ("true ? 1 : 1 / 0", ["1", "1", None, "1"]),
        ("(0 + 1) << BITS", ["undefined", "1", "undefined", "0"]),
        ("i8(300)", ["44", None, None, "trap"]),
        ("i64(MAX) + i64(1)", ["2147483648", None, None, "2147483648"]),
    ],
)
def test_own_expressions(expression, answers):
    assert cells("c", "c0", "forth", "virgil@current", expressions=[expression]) == {expression: answers}


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("1 +", "column 4: expected an operand"),
        ("-7 // 2", "column 5"),
        ("MAXX + 1", "did you mean 'MAX'"),
        ("2147483648 + 1", "does not fit i32"),
        ("5", "one expression with an operator"),
        ("", "one expression with an operator"),
        ("1 + 1; 2 + 2", "one expression"),
        ("a = 1", "no variables"),
        ("+".join("1" * 500), "limit of 100"),
    ],
)
def test_bad_expressions(expression, message):
    with pytest.raises(OracleError, match=message):
        overview("c0", expressions=[expression])
