"""Each side has one reading, which follows from that side and from the user's words."""

import re

import pytest

from oracle import OracleError, check_equivalence
from oracle.compare.sides import load_languages
from oracle.equivalence import deciding
from oracle.equivalence.posing import Terms, pose

SHIFT = "a >> (n & 31)"
COMPARE = "Integer.compareUnsigned(a, b)"
COUNT_ONES = ": f 0 swap begin dup while dup 1- and swap 1+ swap repeat drop"
READINGS = {
    "java": {
        "u32": [
            *("h * 31 + (x & 0xFF)", "h >> a", "-h", "~h", "h & -h", "(int)(h * 3L)", "a < 0 ? h : 0", "a < 0 ? 0 : h"),
            *("int t = h; t ^= t >>> 3; t", "Integer.rotateLeft(h, a)", "h + Integer.bitCount(a)"),
            "(h >>> 1) ^ (0xEDB88320 & -(h & 1))",
            "".join(f"a == {at} ? {at} : " for at in range(20)) + "h",
        ],
        "i32": [
            *("h + a", "a >> h", "1 << h", "Integer.bitCount(h)", "Integer.compareUnsigned(h, 1)", "Integer.signum(h)"),
            *("(byte)h + 1", "x - 1", "(h >>> 1) ^ -(h & 1)", "h < 1 ? -1 : 1", "h == 12345 ? a : h", "(int)w"),
        ],
        "u8": ["(byte)(x + 1)"],
        "i64": ["(long)h", "Integer.toUnsignedLong(h) - 1"],
        "u64": ["w * h"],
        "bool": ["h < a", "p"],
    },
    "c": {"i32": ["(int)h", "(a < 1) + 0"], "u32": ["h + a"], "bool": ["a < 1", "(a < 1) & p"]},
    "forth": {
        "bool": ["a 0<", "a 0< invert", "true", "1 2 <", "p", f"{COUNT_ONES} 3 < ; a f", ": f if 0 else p then ; a f"],
        "i64": ["a 0< 0 +", "-1", "h 1-", "w a +", "1 w lshift", ": f if 5 else p then ; a f", f"{COUNT_ONES} ; w f"],
        "u64": ["w 1-", "variable v w v ! v @", ": f begin 1 rshift dup 9 u< until ; w f"],
        "u64 u64": ["w 3 um*"],
        "bool i64": ["a 0< a"],
    },
    "wasm": {
        "u32": ["(i32.sub (local.get $h) (i32.const 1))", "(select (local.get $h) (i32.const 0) (local.get $a))"],
        "i32": ["(i32.extend8_s (local.get $h))", "(i32.div_u (local.get $a) (i32.const 3))"],
    },
    "riscv": {"u64": ["mulhu(w, w)"], "i64": ["addw(w, w)", "sub(h, 1)"], "bool": ["xori(slt(a, w), 1)"]},
    "lua": {"u64": ["w * 3", "a and w", "a < 0 and w or 0"], "i64": ["w and 5", "p and 1"], "bool": ["a and p"]},
    "python": {"integer": ["h - 1", "p and a"], "bool": ["0 < a < h", "p or a < 1"]},
}
TYPES = {"h": "u32", "x": "u8", "w": "u64", "p": "bool"}


def asked_by(notes):
    """What the note asks of `result`."""
    (words,) = re.findall(r"--result (\S+)\.", " ".join(notes))
    return dict(word.split("=") for word in words.split(",")) if "=" in words else words


@pytest.mark.parametrize(
    ("language", "wanted", "text"),
    [(name, kind, text) for name, kinds in READINGS.items() for kind, texts in kinds.items() for text in texts],
)
def test_a_reading_follows_from_its_own_side(language, wanted, text):
    claim = pose(load_languages((language, "python"), {}), (text, "h + x + w + p"), Terms(types=TYPES))
    assert " ".join(each.type for each in claim.left.readings) == wanted


@pytest.mark.parametrize(
    ("side", "equal", "unequal", "options", "witness", "asked"),
    [
        (
            ("java", SHIFT),
            ("python", SHIFT),
            ("python", f"({SHIFT}) & 0xFFFFFFFF"),
            {"types": {"n": "u32"}},
            (-1, 0),
            "u32",
        ),
        (
            ("java", COMPARE),
            ("python", "-1 if a < b else int(a > b)"),
            ("python", "0xFFFFFFFF if a < b else int(a > b)"),
            {"type": "u32"},
            (0, 1),
            "u32",
        ),
        (("java", "a - 1"), ("python", "(a - 1) % 2**32"), ("c", "(int)(a - 1)"), {"type": "u32"}, (0,), "i32"),
        (("wasm", "(local.get $a)"), ("c", "a"), ("c", "(unsigned)a"), {}, (-1,), "u32"),
        (("forth", "a b <"), ("c", "a < b"), ("c", "-(a < b)"), {}, (0, 1), "i64"),
        (("forth", "a b <"), ("python", "int(a < b)"), ("forth", "a b < 0 +"), {}, (0, 1), "i64"),
        (("forth", "a b < 0 +"), ("c", "-(a < b)"), ("java", "a < b"), {}, (0, 1), "bool"),
    ],
    ids=str,
)
def test_one_text_is_not_equal_to_two_that_differ(side, equal, unequal, options, witness, asked):
    assert check_equivalence(*side, *equal, **options)
    result = check_equivalence(*side, *unequal, **options)
    assert (result.verdict, tuple(result.witness.values()), asked_by(result.notes)) == (
        "differs",
        witness,
        {"left": asked},
    )
    assert check_equivalence(*side, *unequal, **options, result={"left": asked})
    assert not check_equivalence(*side, *equal, **options, result={"left": asked})


@pytest.mark.parametrize(
    ("sides", "options"),
    [
        (("java", "a < b", "forth", ": f < if -1 else 0 then ; a b f"), {}),
        (("riscv", "addw(a, b)", "c", "a + b"), {"type": "u32"}),
        (("lua", "a | 0xFFFFFFFF00000000 * (a >> 31)", "c", "a"), {"type": "u32"}),
        (("java", "a - 1", "c", "(unsigned)a - 1"), {"result": {"right": "u32"}}),
    ],
    ids=str,
)
def test_following_the_note_gives_a_proof(sides, options):
    asked = asked_by(check_equivalence(*sides, **options).notes)
    assert check_equivalence(*sides, **{**options, "result": asked})


def test_no_note_offers_to_hide_an_overflow_or_types_that_do_not_help():
    assert not check_equivalence("python", "a * 4", "java", "a * 4", assume="a == 2**30").notes
    assert "--type" not in " ".join(check_equivalence("java", "a < 1 ? -1 : 0", "c", "-(unsigned)(a < 1)").notes)


@pytest.mark.parametrize(
    ("sides", "asked", "readings"),
    [
        (("java", "a + 1", "lua", "a + 1"), "u32", [("u32", False), ("u32", True)]),
        (("java", "a + 1", "python", "a + 1"), "i32", [("i32", False), ("i32", True)]),
        (("c", "a & 4", "java", "(a & 4) != 0"), "bool", [("bool", True), ("bool", False)]),
        (("java", "a < 1", "forth", "a 1 < negate"), "i64", [("bool", False), ("i64", False)]),
    ],
    ids=str,
)
def test_a_reading_tells_whether_it_leaves_bits_out(sides, asked, readings):
    result = check_equivalence(*sides, result=asked)
    assert result and [(each.type, each.is_lossy) for (each,) in result.readings] == readings


def test_the_reading_needs_no_solver(monkeypatch):
    monkeypatch.setattr(deciding, "has_solver", lambda: False)
    monkeypatch.setattr(deciding, "_SAMPLES", 100)
    result = check_equivalence("java", "a - 1", "c", "a - 1", type="u32")
    assert (result.verdict, result.readings[0][0].variables) == ("sampled", ("a",))


def test_a_variable_of_the_other_side_widens_nothing():
    result = check_equivalence("forth", "a a * a *", "python", "a * a * a + 0 * z", types={"z": "i128"})
    assert result.verdict == "differs"
    assert check_equivalence("c0", "a", "python", "a + 0 * z", types={"z": "i64"})


def test_lua_chooses_as_lua_does():
    assert check_equivalence("lua", "a > 0 and a or -a", "python", "abs(a)")
    assert check_equivalence("lua", "a and b", "lua", "a * 0 + math.max(b)")
    assert check_equivalence("lua", "a or b", "python", "a or b").witness == {"a": 0, "b": 1}
    assert check_equivalence("lua", "not a", "c", "!a").witness == {"a": 0}
    assert not check_equivalence("lua", "a > 0 and 0", "c", "0")
    assert check_equivalence("lua", "a > 0 and a", "lua", "a >= 1 and a")


@pytest.mark.parametrize(
    ("sides", "options", "message"),
    [
        (("java", "a", "java", "(long)a"), {"result": "u64"}, "java: its result has 32 bits"),
        (("java", "a", "c", "a"), {"result": "u0"}, "cannot be read as 'u0'"),
        (("java", "a", "c", "a"), {"result": {"c": "u32"}}, "'c' is not a side"),
        (("java", "a", "c", "a"), {"result": 32}, "result=32"),
        (("java", "a", "c", "a"), {"result": {"left": None}}, "expected a type"),
        (("lua", "a", "c", "a"), {"assume": "a < 5 or 0"}, "true or false"),
    ],
    ids=str,
)
def test_bad_input(sides, options, message):
    with pytest.raises(OracleError, match=message):
        check_equivalence(*sides, **options)


def test_a_name_for_two_ranges_stands_for_the_one_within_the_other():
    result = check_equivalence("c", "a", "go", "a", type="int")
    assert (result.verdict, result.claim.ranges["a"].bits) == ("proved", 32)
