import re
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from oracle.errors import OracleError
from oracle.vm import Result, assemble, disassemble, run
from tests.support import SCALE, scaled

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
FACTORIAL = (ROOT / "examples/factorial.bca").read_text()


@pytest.mark.skipif(not SHARED.is_dir(), reason="the lecture is not beside this checkout")
def test_the_lecture_listing_gives_the_published_bytes():
    lecture = (SHARED / "sources/cs11-c-lecture-8.txt").read_text()
    listing = "".join(re.findall(r"```(.*?)```", lecture[lecture.index("Example program (3)") :], re.DOTALL))
    published = bytes.fromhex(re.search(r"\b[0-9a-f]{86}\b", (SHARED / "languages/cs11.md").read_text())[0])
    assert assemble(listing) == published == assemble(FACTORIAL)
    assert run(published) == Result("3628800\n", None)


def test_every_opcode_and_operand():
    source = "nop;7 PUSH -2;Pop;load 15;store 16;jmp 7;jz 3;jnz 007;add;sub;mul;div;print;3 stop".replace(";", "\n")
    assert assemble(source).hex() == "00 01feffffff 02 030f 0410 050100 061900 070100 08090a0b0c0d".replace(" ", "")


@pytest.mark.parametrize(
    "source",
    [
        "push 10\nstop",
        "\ufeffpush\t010\r\nstop\r\n",
        "push +10\rstop\r",
        "/* a\n\n pop # b */ push/**/10 # /* opens nothing\n/* c */ stop /* d\n*/",
        "push 10 /* a\nb */ stop",
        "# a\x0cpop\u2028pop\nbyte 1 10 0 0\nBYTE 0\nstop",
    ],
)
def test_layout_and_comments_do_not_matter(source):
    assert assemble(source) == bytes([1, 10, 0, 0, 0, 13])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("psuh 1", "'psuh' is not an instruction; did you mean 'push'?"),
        ("push", "push takes one argument"),
        ("push 1 2", "push takes one argument, not '1 2'"),
        ("add 1", "add takes no argument, not '1'"),
        ("push 2147483648", "push takes -2147483648 to 2147483647, not 2147483648"),
        ("load -1", "load takes 0 to 255, not -1"),
        ("store 256", "store takes 0 to 255, not 256"),
        *[(f"push {word}", f"'{word}' is not a decimal integer") for word in ("0x10", "1_0", "1.0", "\u0663")],
        ("push " + "9" * 5000, "too many digits"),
        ("jmp 2", "no line has the label 2"),
        ("01 nop", "label 1 is already on line 3"),
        ("2", "label 2 has no instruction"),
        ("2: nop", "without a colon"),
        ("byte", "one or more"),
        ("byte 1 256", "byte takes 0 to 255, not 256"),
        ("nop /* open", "no closing */"),
        ("\x1b[2J", r"'\x1b[2J' is not an instruction"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_an_error_names_the_line(line, message):
    with pytest.raises(OracleError, match=rf"^p\.bca:4: .*{re.escape(message)}"):
        assemble(f"/* two\r\nlines */\n1 nop\n{line}\nstop\n", name="p.bca")


def test_a_program_fills_memory_and_no_more():
    full = "jmp 1\n" + "push 0\n" * 13106 + "load 0\n1 stop\n"
    code = assemble(full)
    assert (len(code), code[:3]) == (65536, b"\x05\xff\xff")
    assert assemble(disassemble(code)) == code
    with pytest.raises(OracleError, match=r":13110: .*65,536 bytes"):
        assemble(full + "nop")
    with pytest.raises(OracleError, match="65,536 bytes"):
        disassemble(code + b"\0")


def test_byte_appears_only_where_it_is_needed():
    assert "byte" not in disassemble(assemble(FACTORIAL))
    assert disassemble(bytes([3, 16, 5, 1, 0, 6, 11, 0, 7, 99, 0, 200, 1, 7])).splitlines() == [
        " 0 load 16",
        " 2 byte 5 1 0  # jmp 1, into the middle of an instruction",
        " 5 jz 11",
        " 8 byte 7 99 0  # jnz 99, past the end",
        "11 byte 200  # unknown opcode",
        "12 byte 1 7  # push with its operand cut off",
    ]


@scaled
@settings(derandomize=True, max_examples=500 * SCALE, deadline=None)
@given(st.binary(max_size=300) | st.lists(st.just(0) | st.integers(0, 15), max_size=60).map(bytes))
@example(b"")
@example(b"\x05\x03\x00")
def test_any_bytes_survive_the_round_trip(code):
    assert assemble(disassemble(code)) == code
