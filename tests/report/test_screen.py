"""Someone who has never seen the tool can read its screen, and follow its advice to a bug report."""

import re
import shlex
import subprocess

import pytest
from markdown_it import MarkdownIt

from oracle.check.model.saved import Saved
from oracle.report.checks.answers import compared, in_hex
from oracle.report.checks.bug_report import bug_report
from oracle.values.text import abridged
from tests.support import intoracle, need


@pytest.mark.parametrize(
    ("expected", "observed", "words"),
    [
        ("type:i32", "type:u32", "the result is unsigned, not signed"),
        ("type:u32", "type:i64", "the result is signed, not unsigned, and has 64 bits, not 32"),
        ("type:i32", "type:u0", "expected a signed type of 32 bits, got a size of 0 bits, which no type has"),
        ("type:i32", "crash:SIGSEGV", "expected a signed type of 32 bits, got a crash (SIGSEGV)"),
        ("branch:taken", "branch:not-taken", "expected the branch to be taken, but it was not"),
        ("int:1", "long:1", "expected int:1, got long:1"),
    ],
)
def test_answers_are_told_in_words(expected, observed, words):
    assert compared(expected, observed) == words


@pytest.mark.parametrize(
    ("expected", "observed", "families", "text"),
    [
        ("ushort:65535", "ushort:4294967295", [], "expected 0x0000ffff, got 0xffffffff"),
        ("schar:-128", "schar:128", [], "expected 0xff80, got 0x0080"),
        ("int:-1", "int:2147483646", ["shift"], "expected 0xffffffff, got 0x7ffffffe"),
        ("int:1000", "int:1001", ["arithmetic"], ""),
        ("int:0", "int:2", ["shift"], ""),
        ("int:256", "crash:0", ["shift"], ""),
    ],
)
def test_hex_is_given_where_bits_matter(expected, observed, families, text):
    assert in_hex(expected, observed, families) == text


def test_the_advice_leads_to_a_bug_report_that_reproduces_and_to_a_green_check(tmp_path):
    need("tcc")
    done = intoracle("check", "cc=tcc", "--op", "~,<<", "--form", "preprocessor", "--effort", 0.02, cwd=tmp_path)
    first = done.output.partition(": 1 finding\n")[2].splitlines()[0]
    assert first == "  1. In `#if`, numbers have the widths that they have in ordinary code"
    assert "\n  #if ~0U\n" in done.output

    lines = done.output.partition("What to do next:\n")[2].splitlines()
    saved, shown, replayed, accepted = (
        intoracle(*shlex.split(line.partition("  intoracle ")[2]), cwd=tmp_path) for line in lines
    )
    assert [each.status for each in (saved, shown, replayed, accepted)] == [1, 0, 1, 0]
    assert all(
        part in shown.output for part in ("tcc version 0.9", "18446744073709551615", "4294967295", "C17 6.5.3.3")
    )
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", shown.output, re.DOTALL))
    (tmp_path / "main.c").write_text(blocks["c"])
    for compiler, status in (("tcc", 1), ("gcc", 0)):
        assert subprocess.run(["sh", "-ec", blocks["sh"].replace("tcc", compiler)], cwd=tmp_path).returncode == status

    missing = intoracle("show", "findings", "--id", "cc-not-790", cwd=tmp_path)
    assert (missing.status, "did you mean 'cc-not-7908'?" in missing.errors) == (2, True)


def test_a_stranger_s_text_stays_text_in_a_bug_report():
    text = "<b>[x](y)\n# a\x1b[2J\n```\n"
    fields = dict.fromkeys(("id", "about", "version", "observed", "rule", "file", "command", "reproducer"), text)
    report = bug_report(Saved(format=1, spec="c", form="runtime", case="(neg int:1)", **fields))
    kinds = [each.type for token in MarkdownIt().parse(report) for each in (token, *(token.children or ()))]
    assert "\x1b" not in report and not {"html_inline", "html_block", "link_open"} & set(kinds)
    assert (kinds.count("heading_open"), kinds.count("fence")) == (1, 3)


HUGE = str(7**2000)
HUGE_ANSWERS = """import sys
sys.set_int_max_str_digits(0)
for line in sys.stdin:
    op, first, *_ = line.split()
    number = int(first.split(":")[1].replace("true", "1").replace("false", "0"))
    print(f"{line.rstrip()}\\tint:{7**2000 if number == -1 else -number}")
"""


def longest_line(done):
    return max(map(len, (done.output + done.errors).splitlines()))


def test_a_huge_number_is_cut_on_the_screen_and_whole_in_the_files(tmp_path):
    (tmp_path / "impl.py").write_text(HUGE_ANSWERS)
    (tmp_path / "rows.tsv").write_text(f"neg\tint:{HUGE}\tint:{HUGE}\n")
    check = "check 'pipe=python3 impl.py' --spec python --op neg --type int --effort 0.01 --jobs 1 --seed 1"
    for line in (f"{check} --save saved", "replay saved", "merge check.json", "verify python rows.tsv"):
        report = tmp_path / f"{line.split()[0]}.json"
        done = intoracle(*shlex.split(line), "--json", report, cwd=tmp_path)
        assert (done.status, longest_line(done) < 300, HUGE in report.read_text()) == (1, True, True)
        assert f"got {HUGE[:20]}[... {len(HUGE) - 40:,} more digits ...]{HUGE[-20:]}\n" in done.output
        assert "whole in the file that --json writes" in done.output
    assert HUGE in next(tmp_path.glob("saved/*.yaml")).read_text()
    assert HUGE in intoracle("show", "saved", cwd=tmp_path).output


@pytest.mark.parametrize(
    "row",
    [f"neg\tint:1\tcrash:{'so long ' * 5000}", f"neg\tint:{HUGE}\tint:1", f"{'z' * 40_000}\tint:1\tint:1"],
    ids=len,
)
def test_a_huge_text_is_cut_in_findings_and_errors(row, tmp_path):
    (tmp_path / "rows.tsv").write_text(f"{row}\n")
    done = intoracle("verify", "c0", tmp_path / "rows.tsv")
    assert done.status and longest_line(done) < 500


def test_only_what_is_huge_is_cut():
    ordinary = f"{-(2**319)} {2**256:#x} {'word ' * 150}" + "\npush 1" * 150
    assert abridged(ordinary) == ordinary
    assert abridged("line\n" * 999 + "last") == "line\n" * 30 + "[... 940 more lines ...]\n" + "line\n" * 29 + "last"
