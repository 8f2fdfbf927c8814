"""The scorecard of a machine: which rules passed, failed or were not judged."""

import io
import json

import pytest
from rich.console import Console

from oracle.check.merge import merge
from oracle.check.model.results import read_report
from oracle.report.checks.check_page import check_page
from oracle.report.checks.markdown import summary
from oracle.report.checks.terminal import Terminal
from oracle.spec import load_spec
from tests.vm.machines import check, checked, needs_cc, rules


def test_a_correct_machine_passes_every_rule():
    report = check("vm")
    passed, operators = rules(report, "passed"), ("add", "sub", "mul", "div")
    assert len(passed) == len(report.runs[0].scorecard)
    assert all(score.agreed for score in passed.values())
    assert set(passed) == {
        *(set(load_spec("cs11").table.machine.instructions) - set(operators)),
        *(f"{op} {part}" for op in operators for part in ("stack effect", "arithmetic")),
        *(f"error: {name}" for name in ("empty stack", "full stack", "bad register", "bad opcode")),
        *("error: div zero divisor", "error: div overflow", "registers", "program size", "stack depth", "clean output"),
    }


@needs_cc
def test_every_view_names_the_finding_and_what_it_hides(tmp_path):
    report = checked(tmp_path, "FAULT_DIV_SWAPPED", "FAULT_JZ_NO_POP")
    ids = {finding.op: finding.id for finding in report.findings}
    failed = {rule: score.findings for rule, score in rules(report, "failed").items()}
    assert failed == {"jz": (ids["jz"],), "div arithmetic": (ids["div"],)}
    # 0 / 0 still traps, but that is not enough for a pass.
    reason = "it relies on div arithmetic, which failed"
    assert rules(report, "not-judged")["error: div zero divisor"].reason == reason

    Terminal(Console(file=(screen := io.StringIO()))).report(report)
    for text in (screen.getvalue(), summary(report)):
        lines = {" ".join(line.split()) for line in text.splitlines()}
        assert {"passed jnz", f"failed jz {ids['jz']}", f"not judged error: div overflow {reason}"} <= lines
    (section,) = (each for each in check_page(report).sections if each.title == "By rule")
    states = {row.label: row.cells[0].state for row in section.rows}
    assert (states["jnz"], states["jz"], states["error: div overflow"]) == ("right", "wrong", "unjudged")


@needs_cc
def test_nothing_that_shows_by_print_passes_when_print_is_wrong(tmp_path):
    report = checked(tmp_path, edits=[("PRId32, pop()", "PRId32, pop() ^ 1")], effort=0.001)
    assert set(rules(report, "failed")) == {"print"}
    assert not {"jmp", "jz", "load", "add arithmetic", "registers"} & set(rules(report, "passed"))
    assert rules(report, "not-judged")["add arithmetic"].reason == "it relies on print, which failed"


@pytest.mark.parametrize(
    ("options", "passed", "reasons"),
    [
        ({"ops": ("jz",)}, {"jz"}, {"jnz": "left out by --op", "error: empty stack": "partly left out by --op"}),
        ({"ops": ("add",), "forms": ("runtime",)}, {"add arithmetic"}, {"jz": "left out by --form"}),
    ],
)
def test_what_is_left_out_does_not_pass(options, passed, reasons):
    report = check("vm", **options)
    assert set(rules(report, "passed")) == passed
    assert {rule: rules(report, "not-judged")[rule].reason for rule in reasons} == reasons


def test_shards_merge_to_the_scorecard_of_the_whole(tmp_path):
    (table := tmp_path / "t.yaml").write_text("format: 1\nextends: cs11\nmachine: {instructions: {sub: {opcode: 20}}}")
    shards = {str(number): check("vm", spec=str(table), shard=(number, 2)) for number in (1, 2)}
    whole = check("vm", spec=str(table))
    assert all(rules(whole, state) for state in ("passed", "failed", "not-judged"))
    assert "jz" not in rules(shards["1"], "passed")
    assert merge(shards).runs[0].scorecard == whole.runs[0].scorecard

    # A shard of an earlier release has no such key.
    stored = json.loads(whole.to_json())
    del stored["runs"][0]["scorecard"]
    (old := tmp_path / "old.json").write_text(json.dumps(stored))
    assert merge({"old": read_report(str(old))}).runs[0].scorecard == ()
