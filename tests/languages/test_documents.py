"""The worked examples of each language's published page, under the bare language name."""

import pytest

from oracle.spec import load_spec
from oracle.syntax.explain import headline
from oracle.syntax.interpret import evaluate_text

C0 = {
    "3/2;": 1, "5/2;": 2, "7/8;": 0, "-1/2;": 0, "-7/8;": 0, "-7/3;": -2,
    "1/7": 0, "-1/7": 0, "1/-7": 0, "-1/-7": 0, "1%7;": 1, "-1%7;": -1, "1%-7;": 1, "-1%-7;": -1,
    "13 << 1;": 26, "-3 << 1;": -6, "25 >> 1;": 12, "-25 >> 1;": -13, "-25 / 2;": -12, "-1 >> 1": -1,
    "1 << 20": 2**20, "1 << 33": 2, "0x11": 17, "0x7FFFFFFF": 2**31 - 1, "0x80000000": -(2**31),
    "0x7FFFFFFF + 1": -(2**31), "-1 * 0x80000000": -(2**31), "~5 + 1": -5, "(15+3) % 16": 2,
    "int a = 1; int b = 7; int c = 2; int d = 3; a+b/c*d": 10,
}  # fmt: skip
VIRGIL = {
    "9 + 3": 12, "8 - 2": 6, "7 * 4": 28, "9 / 2": 4, "5 % 3": 2,
    "0xA0 >> 4": 10, "0x0F << 8": 3840, "0b1001 & 1": 1, "0b1100 | 1": 13, "0b1101 ^ 1": 12,
    "1 << 33": 0, "1 << -1": 0, "-1 << -1": 0, "3 >> 33": 0, "3 >> -1": 0, "-1 >> -1": 0,
}  # fmt: skip
IKC3_TYPES = {
    -1: "S8", -128: "S16", -32768: "S32", -(2**31): "S64", 1 - 2**63: "S64",
    0: "U8", 1: "U8", 256: "U16", 65536: "U32", 2**32: "U64", 2**64 - 1: "U64", 10**30: "Integer",
}  # fmt: skip
BIG = f"a = 1 + {10**32}"
LECTURE = {
    "0b01110001 | 0b10101010": 0b11111011,
    "0b01110001 & 0b10101010": 0b00100000,
    "0b01110001 ^ 0b10101010": 0b11011011,
    "~0b10101010": 0b01010101,
    "0b00001111 << 2": 0b00111100,
    "0b00111100 >> 2": 0b00001111,
}
WITHIN = ": within ( n a b -- f )\n over - >r - r> u< ;\n"

EXAMPLES = [
    *(("c0", text, f"{number} (int)") for text, number in C0.items()),
    *(("c0", text, "trap") for text in ("1/0", "1%0", "0x80000000 / -1", "0x80000000 % -1")),
    ("c0", "int a = 0x7FFFFFFF; a+1 > a", "false (bool)"),
    *(
        ("virgil", f"var a{declared} = {text}; // == {number}", f"{number} (i32)")
        for text, number in VIRGIL.items()
        for declared in (": int", "")
    ),
    ("virgil", "var a: byte = 0xA0; // legal", "160 (u8)"),
    ("virgil", "var b: i20 = 2L;", "2 (i20)"),
    ("virgil", "var x: byte = 0;", "0 (u8)"),
    ("virgil", "2147483648", "2147483648 (i64)"),
    ("virgil", "1l", "1 (i64)"),
    ("virgil", "1U", "1 (u32)"),
    ("virgil", "4294967296u", "4294967296 (u64)"),
    ("virgil", "010", "rejected"),
    *(("ikc3", f"type({number})", name) for number, name in IKC3_TYPES.items()),
    ("ikc3", "~ 1", "254 (U8)"),
    ("ikc3", "~ -1", "0 (S8)"),
    ("ikc3", "~ 0", "255 (U8)"),
    ("ikc3", "~ 255", "0 (U8)"),
    ("ikc3", "~ (U16) 1", "65534 (U16)"),
    ("ikc3", "~ (S16) 1", "-2 (S16)"),
    *(("ikc3", "0" + " + 1" * count, f"{count} (U8)") for count in (1, 2, 3)),
    ("ikc3", BIG, f"{10**32 + 1} (Integer)"),
    ("ikc3", f"{BIG}\na * a", f"{10**64 + 2 * 10**32 + 1} (Integer)"),
    ("ikc3", f"{BIG}\na * a / {10**51}", f"{10**13} (U64)"),
    *(("c", f"unsigned char r = {text};", f"{number} (uchar)") for text, number in LECTURE.items()),
    ("c", "1 << 16", "65536 (int)"),
    ("c", "10 * 9 * 8 * 7 * 6 * 5 * 4 * 3 * 2 * 1", "3628800 (int)"),
    ("c", "unsigned char sp = 255; sp++; sp", "0 (uchar)"),
    ("c", "(unsigned)1", "1 (uint)"),
    ("c", "(short int)1", "1 (short)"),
    ("c", "(unsigned short int)1", "1 (ushort)"),
    ("c", "(long int)1", "1 (long)"),
    ("c", "(unsigned long int)1", "1 (ulong)"),
    ("forth", "T{ 0 invert -> -1 }T", "ok"),
    ("forth", "T{ MAX-INT 1+ -> MIN-INT }T", "ok"),
    ("forth", "TRUE", "-1 (n)"),
    ("forth", "TRUE NEGATE", "1 (n)"),
    ("forth", "TRUE ABS", "1 (n)"),
    ("forth", "1 2 -", "-1 (n)"),
    ("forth", f"{WITHIN} 5 1 10 within  10 1 10 within  max-int 0 min-int within", "-1 0 -1 (n)"),
]


@pytest.mark.parametrize(("language", "text", "printed"), EXAMPLES)
def test_worked_example(language, text, printed):
    spec = load_spec(language)
    assert headline(spec, evaluate_text(spec, text)) == printed
