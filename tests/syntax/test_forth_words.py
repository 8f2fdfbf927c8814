"""The words of the Forth reader, and what becomes of tests after text that got no answer."""

import io
import random
import re
import shutil
import subprocess
from contextlib import suppress

import pytest

from oracle.cli import repl
from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.syntax.interpret import evaluate_text, open_session
from tests.support import SCALE, need, scaled

FORTH = load_spec("forth")
STACKS = {
    "7 0<> 0 0<> -7 0> 7 0>": "-1 0 0 -1",
    "8 9 2constant pair pair pair": "8 9 8 9",
    ": f [ 6 7 * ] literal [ 8 9 ] 2literal ; f": "42 8 9",
    ": f 2>r 7 2r@ 2r> ; 8 9 f": "7 8 9 8 9",
    "3 base ! 21 base @ #36 base ! z decimal": "7 3 35",
    "$-1F. %11. #12.": "-31 -1 3 0 12 0",
    "'a' 'A' char bee bl : f [char] ; ; f": "97 65 98 32 59",
    ": when 0= if postpone \\ then ;\n0 when 7\n1 when 8\n": "8",
    ": sum postpone + ; immediate : f sum ; 7 8 f": "15",
    ": named constant ; 7 named seven seven": "7",
    "7 value v : f to v ; v 8 to v v 9 f v": "7 8 9",
    "0 aligned 5 aligned 8 aligned 9 aligned": "0 8 8 16",
    "7 8 swap pad aligned tuck ! tuck +! @": "15",
    ": f 3 1 do 9 7 do j i * loop loop ; f": "7 8 14 16",
    ": f ?do i -3 +loop ; 0 6 f 6 6 f": "6 3 0",
    ": f 9 0 do i 2 = if leave then i loop 9 0 do i 1 = if unloop exit then 7 loop 8 ; f": "0 1 7",
    ": f begin 2/ dup 9 < until ; 99 f : g begin dup while 1- repeat ; 4 g": "6 0",
    ": f dup 1 > if dup 1- recurse * then ; 6 f": "720",
}


def stack(text, spec=FORTH):
    return " ".join(str(number) for _, number in evaluate_text(spec, text).values)


@pytest.mark.parametrize(("text", "cells"), STACKS.items())
def test_word(text, cells):
    assert stack(text) == cells


@pytest.mark.skipif(not shutil.which("gforth"), reason="gforth is not installed")
def test_gforth_agrees(tmp_path):
    show = ": show depth 0 ?do depth 1- roll . loop cr ;\n"
    (tmp_path / "words.fs").write_text(show + "".join(f"{text} show\n" for text in STACKS) + "bye\n")
    done = subprocess.run(["gforth", "words.fs"], cwd=tmp_path, input="", capture_output=True, text=True, check=True)
    assert [line.strip() for line in done.stdout.splitlines()] == list(STACKS.values())


def test_a_double_value():
    assert stack("7 8 2value v v 5. to v v") == "7 8 5 0"


@pytest.mark.parametrize(("settings", "size"), [({"cell": "16"}, 2), ({"cell": "24"}, 3), ({"cell-size": "1"}, 1)])
def test_aligned_follows_cells(settings, size):
    text = "1 aligned variable v 7 v aligned ! v @ 7 8 swap pad aligned tuck ! tuck +! @"
    assert stack(text, FORTH.with_settings(settings)) == f"{size} 7 15"


def test_output_follows_the_base():
    session = open_session(FORTH)
    session.run(".( in binary: ) -6 2 base ! .")
    assert session.printed == "in binary: -110 "
    assert session.run("1 base ! 0").kind == "undefined"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("7 literal", "inside a definition"),
        ("]", "inside a definition"),
        (": f [ : g", "inside another"),
        (": f postpone nonesuch ;", "'nonesuch', which is neither"),
        (": f postpone", "needs a name"),
        ("7 to dup", "needs a value"),
        ("immediate", "needs a definition"),
        (": f loop ;", "has no 'do'"),
        (": f begin if until ;", "before the 'then'"),
        (": f begin again ; f", "limit of 100,000 words"),
        (": f recurse ; f", "limit of 100 levels"),
        ("7 >r 2r>", "needs 2 cells on the return stack"),
    ],
)
def test_bad_text(text, message):
    with pytest.raises(OracleError, match=message):
        evaluate_text(FORTH, text)


# Lines are separated by `|`. The counts are of the tests that pass, fail and get no answer.
COUNTS = {
    "testing T{ 1 -> 2 }T | T{ : f 7 ; f -> 7 }T": (1, 0, 0),
    ": is7 -> 7 }T ; | T{ 7 is7 | T{ 8 is7": (1, 1, 0),
    "T{ 1 -> 2 }T T{ what -> }T T{ -> }T | T{ 1 -> 1 }T": (1, 1, 2),
    "T{ 1 0 / | -> 0 }T | 1 0 / T{ -> }T | T{ -> }T": (1, 2, 0),
    "what | T{ 1 0 / -> 0 }T | T{ variable v v @ -> 0 }T | T{ 77 @ -> 0 }T": (0, 1, 2),
    "T{ variable v v @ -> 0 }T": (0, 1, 0),
    "T{ 77 @ -> 0 }T": (0, 1, 0),
    "T{ drop -> }T": (0, 1, 0),
    "T{ what -> }T | T{ drop -> }T | T{ depth -> 0 }T": (0, 0, 3),
    "T{ 7 | what | 8 -> }T | T{ depth -> 0 }T | T{ 7 -> 7 }T": (1, 0, 2),
    "T{ what | T{ 7 -> 7 }T": (1, 0, 1),
    ": f 1 ; : g f ; | : f what ; | T{ f -> 2 }T | T{ g -> 1 }T | : f 3 ; T{ f -> 3 }T": (2, 0, 1),
    "1 constant c | what 2 constant c | T{ c -> 2 }T": (0, 0, 1),
    "1 constant c | : make create , does> @ ; | 2 make c | T{ c -> 2 }T": (0, 0, 1),
    "hex create face | T{ face -> 0 }T": (0, 0, 1),
    "variable v 1 v ! | : f what | 2 v ! | ; | T{ v @ -> 1 }T | f | T{ v @ -> 2 }T": (0, 0, 2),
    "variable v variable w 1 w ! | what v ! | T{ v @ -> 2 }T | T{ w @ -> 1 }T | T{ 3 v ! v @ -> 3 }T": (1, 0, 2),
    "2variable v 1 2 v 2! | what v 2! | 3 v ! | T{ v 2@ -> 4 3 }T": (0, 0, 1),
    "1 value v | what to v | T{ v -> 2 }T": (0, 0, 1),
    "variable v | :noname 2 v ! ; constant f | 1 v ! | f execute | T{ v @ -> 2 }T": (0, 0, 1),
    "variable v 1 cells allot | T{ 7 v cell+ ! -> }T": (0, 0, 1),
    "1 | what | constant c | : f c ; | T{ f -> 2 }T | T{ 7 -> 7 }T": (1, 0, 1),
    "what | T{ depth -> 1 }T | T{ drop -> }T": (0, 0, 2),
    "what hex | T{ 10 -> $10 }T | T{ 9 -> #9 }T | decimal T{ 10 -> $A }T": (2, 0, 1),
    "hex what decimal | T{ 10 -> $A }T": (0, 0, 1),
    ": f 7 ; | what immediate | T{ : g f ; -> 7 }T": (0, 0, 1),
    ": f 7 ; | : g what ; | immediate | T{ : h f ; h -> 7 }T": (1, 0, 0),
    ": when 0= if postpone \\ then ; : f 1 ; | 0 | what | when : f 2 ; | T{ f -> 2 }T": (0, 0, 1),
    's" T{ : dup" type | T{ 7 -> 7 }T': (1, 0, 0),
    ': f s\\" \\" ; " [char] ; | 7 constant dup ; | T{ 7 dup -> 7 7 }T': (1, 0, 0),
    ': f 1 ; | s" : f 2 ;" evaluate | T{ f -> 2 }T': (0, 0, 1),
    ": f 1 ; | marker m | : f 2 ; | m | T{ f -> 1 }T": (0, 0, 1),
    "0 [if] | T{ 1 -> 2 }T | [else] | T{ -> }T | [then] | T{ -> }T": (1, 0, 2),
    ": f begin again ; | T{ f -> }T": (0, 0, 1),
}


@pytest.mark.parametrize(("text", "counts"), COUNTS.items())
def test_counts(text, counts):
    session = open_session(FORTH)
    for line in text.split("|"):
        with suppress(OracleError):
            session.run(line)
    assert (session.tester.passed, session.tester.failed, session.tester.unanswered) == counts
    assert not session.unfinished


# `here` stops our reader, and changes nothing in a real Forth.
START = [
    *(": maker create , does> @ ;", ": run execute ;", "variable v : bump 1 v +! ;", "' bump constant x"),
    "1 v ! variable w 2 w ! 3 value u 4 constant c : f 5 ; : to-hex hex ; base constant b 6 7",
]
CHANGES = [
    *("8 v !", "9 w !", "bump", "v @ w !", "v @ to u", "2 to u", "v @ constant c", "7 constant c", ": f 6 ;", "1+"),
    *(": f c ;", ": f v @ ;", "hex", "decimal", "to-hex", "6 6 + b !", "8 maker c", "x execute", "x run", "dup v !"),
    *("' to-hex constant x", "' decimal constant x", ":noname 3 w ! hex ; constant x", "dup constant c", "dup"),
    *(': g s" : f 9 ;" evaluate ; g', ": g [ hex ] ;", ": g v @ 1 = if hex then ; g"),
]
PROBES = ["v @", "w @", "u", "c", "f", "11", "depth", "dup"]
TESTER = ': T{ ; : -> base @ >r decimal ." <" . ." >" cr r> base ! ; : }T ;'


@scaled
@pytest.mark.parametrize("forth", ["gforth", "pforth"])
def test_an_answer_after_skipped_text_is_that_of_a_real_forth(forth, tmp_path):
    need(forth)
    chance, sure, unsure = random.Random(forth), 0, 0
    for _ in range(25 * SCALE):
        lines = list(START)
        for _ in range(8):
            lines += [chance.choice(("", "", "here drop ")) + chance.choice(CHANGES) for _ in range(2)]
            lines.append(f"T{{ {chance.choice(PROBES)} -> }}T")
        (tmp_path / "t.fs").write_text("\n".join([TESTER, *lines, "bye\n"]))
        done = subprocess.run([forth, "t.fs"], cwd=tmp_path, input="", capture_output=True, text=True, timeout=60)
        session, ours = open_session(FORTH), []
        for line in lines:
            with suppress(OracleError):
                session.run(line)
            if line.startswith("T{"):
                ours.append(session.failures[0].split()[-1] if session.failures else None)
        for our, real in zip(ours, re.findall(r"<(\d+) >", done.stdout), strict=True):
            assert our in (real, None), lines
        sure, unsure = sure + len(ours) - ours.count(None), unsure + ours.count(None)
    assert min(sure, unsure) > 20


def test_lines_that_are_no_tests_go_on_after_an_error():
    session = open_session(FORTH)
    session.run("variable v 7 v ! 8")
    with pytest.raises(OracleError):
        session.run("v what")
    assert session.run("v @ +").values == (("n", 15),)


@pytest.mark.parametrize(
    ("text", "status", "summary"),
    [
        ("T{ 7 -> 7 }T", 0, "1 passed, 0 failed, 0"),
        ("T{ what -> 7 }T\nT{ 7", 2, "0 passed, 0 failed, 2"),
        ("T{ what -> 7 }T\nT{ 7 -> 8 }T", 1, "0 passed, 1 failed, 1"),
        ("7 8 +", 0, ""),
    ],
)
def test_summary_of_a_pipe(text, status, summary, monkeypatch, capsys):
    monkeypatch.setattr(repl.os, "isatty", lambda _: False)
    monkeypatch.setattr(repl, "open_text", lambda _: io.StringIO(text))
    assert repl.command.main(["forth", "--brief"], standalone_mode=False) == status
    assert capsys.readouterr().err.splitlines()[-1:] == ([f"tests: {summary} got no answer"] if summary else [])
