"""Each planned case is judged, undefined or skipped, and a finding excuses only the skipped cases that it causes."""

import json

import pytest

import oracle
from oracle.check.conclude.coverage import concluded
from oracle.check.conclude.summary import tallied
from oracle.check.judge.judging import Judge
from oracle.check.judge.tally import Tally
from oracle.check.model.features import Support
from oracle.check.model.results import Finding
from oracle.check.model.skips import skip_of
from oracle.spec import load_spec
from oracle.values.sexpr import stored_case
from tests.support import check, faulty, intoracle, need, planted

ENDS = ("checked", "undefined", "unsupported", "skipped")
LOOP = "(@loop int:0 (lt (@i:int) int:3) (add (@i:int) int:1) int:0 (div (@s:int) int:2))"
CASES = {
    "div": ("(div a=int:1 b=int:2)", "runtime"),
    "xor": ("(xor a=int:1 b=int:2)", "runtime"),
    "xor of div": ("(xor (div a=int:1 b=int:2) c=int:1)", "runtime"),
    "loop": (LOOP, "loop"),
    "switch": ("(@switch (div a=int:1 b=int:2) int:1)", "switch"),
}


def test_sheets_that_get_no_answer_are_skipped_and_no_pass(tmp_path):
    def run(*edits):
        command = planted("tcc", *edits).partition("=")[2]
        budget = {"trees": 0, "idioms": 0, "sheets": 15_000}
        (path := tmp_path / "mine.yaml").write_text(
            json.dumps({"format": 1, "extends": "tcc", "command": command, "budget": budget})
        )
        return check(path, "--form", "mixed", "--no-corpus", "--op", "add,sub,lt", "--type", "int,ulong")

    clean, failing = run(), run(r"s/^static wide s[0-9]+\(/no &/")
    counts = failing.run["counts"]
    assert (clean.status, failing.status, failing.run["findings"]) == (0, 2, [])
    assert f"{counts['skipped']:,} skipped cases are not accounted for" in str(failing.run["notes"])
    assert counts["skipped"] > 12_000 and sum(map(counts.get, ENDS)) == clean.run["counts"]["checked"]


@pytest.mark.parametrize(
    "arguments",
    [
        (*faulty("crashes-often", "declines-div"), "--effort", 0.02),
        ("python", "--op", "shl,pow,mul", "--form", "runtime", "--effort", 0.05),
        ("tcc", "--op", "div,shl", "--effort", 0.02),
        ("vm", "--effort", 0.05),
    ],
    ids=["crashing", "unbounded", "undefined", "machine"],
)
def test_the_ends_add_up_to_what_was_planned(arguments):
    need("tcc", "python3")
    run = check(*arguments).run
    assert sum(map(run["counts"].get, ENDS)) == run["counts"]["planned"] > 0 and "intoracle" not in run["error"]


def test_a_step_that_drops_a_case_ends_the_check(monkeypatch):
    expect = Judge._expect
    monkeypatch.setattr(Judge, "_expect", lambda self, cases: expect(self, cases[1:]))
    with pytest.raises(oracle.OracleError, match=r"planned \d+ cases, but \d+ are accounted for"):
        oracle.check_implementation(lambda op, a: ~a, spec="c0", ops="not", effort=0.01)


def test_merge_refuses_a_report_that_has_lost_cases(tmp_path):
    report = check(*faulty(), "--op", "neg", "--effort", 0.01).report
    report["runs"][0]["counts"]["planned"] += 1
    (tmp_path / "r.json").write_text(json.dumps(report))
    assert "were planned, but" in intoracle("merge", tmp_path / "r.json").errors


@pytest.mark.parametrize(
    ("crashing", "skipped", "is_caused", "is_excused"),
    [
        ("div", "div", True, True),
        ("div", "xor of div", True, True),
        ("div", "loop", True, True),
        ("div", "div", False, False),
        ("div", "xor", True, False),
        ("xor of div", "xor", True, False),
        ("loop", "loop", True, True),
        ("loop", "div", True, False),
        ("loop", "xor of div", True, False),
        ("loop", "switch", True, False),
    ],
)
def test_what_an_accepted_crash_excuses(crashing, skipped, is_caused, is_excused):
    tally, case = Tally(), stored_case(*CASES[skipped])
    tally.count(stored_case("(neg a=int:1)", "constant"), 1000, 0)
    tally.count(case, 10, 0)
    tally.skip(skip_of(case)._replace(is_caused=is_caused), 100)
    text, form = CASES[crashing]
    blank = dict.fromkeys(["id", "op", "source", "expected", "rule", "reproducer"], "")
    finding = Finding(**blank, case=text, form=form, operands=(), observed="crash:SIGSEGV", count=1, known=True)
    run = concluded(tallied("it", load_spec("c"), "c", tally, [finding], Support()))
    assert (run.error == "") == is_excused, run.error


def test_a_known_statement_does_not_excuse_blocks_that_stall(tmp_path):
    """Its runner holds all output back, so each block of operands waits in vain."""
    (tmp_path / "runner").write_text('#!/bin/sh\n"$@" > "$TMPDIR/held"; cat "$TMPDIR/held"\n')
    (tmp_path / "runner").chmod(0o755)
    compiler = planted("tcc", "s/switch \\(a\\) . case 0:/no &/")
    arguments = (compiler, "--no-corpus", "--op", "xor", "--type", "int", "--known", tmp_path / "known.yaml")
    first = check(*arguments, "--form", "switch", "--update-known")
    assert (first.status, [each["symptom"] for each in first.run["findings"]]) == (0, ["compile failure"])
    stalling = ("--runner", tmp_path / "runner", "--timeout", 0.5, "--effort", 0.01)
    done = check(*arguments, "--form", "runtime,switch", *stalling)
    assert (done.status, ("operator", "xor") in [(gap["kind"], gap["name"]) for gap in done.run["gaps"]]) == (2, True)


def test_a_program_that_dies_after_its_last_answer_gets_a_note():
    arguments = ("--op", "neg", "--effort", 0.01)
    (note,) = check(*faulty("dies-at-the-end"), *arguments).run["notes"]
    assert note.endswith("did not end well: SIGSEGV") and check(*faulty(), *arguments).run["notes"] == []
