"""Checks of the built-in machine, and of the machine in C with faults planted in it."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from oracle.check.checker import run_check
from oracle.check.merge import merge
from oracle.check.model.options import Options
from oracle.check.model.saved import saved_files
from oracle.check.replay import replay
from oracle.drive.manifests.lookup import installed, load
from oracle.errors import BrokenImplementationError, OracleError
from oracle.vm import assemble, machine

SOURCE = Path(__file__).with_name("bci.c").read_text()
FILL = "store 0; 1 push 0; load 0; push 1; sub; store 0; load 0; jnz 1"

# For each fault: the instruction that is blamed, the symptom, and the minimal program.
MINIMAL = {
    "JZ_NO_POP": ("jz", "wrong output", "push 0; push 1; jz 1; 1 print; stop"),
    "JNZ_NO_POP": ("jnz", "wrong output", "push 1; push 0; jnz 1; 1 print; stop"),
    "ARITHMETIC_LEAVES_OPERAND": ("add", "wrong output", "push 0; push 1; push 0; add; print; print; stop"),
    "REGISTER_16": ("load", "missing error", "load 16; stop"),
    "NO_STACK_LIMIT": ("push", "missing error", f"push 253; {FILL}; push 0; push 0; push 0; stop"),
    "ERROR_EXIT_0": ("pop", "error with exit status 0", "pop; stop"),
    "NO_NEWLINE": ("print", "wrong line breaks", "push 0; print; stop"),
    "JUMP_ONE_BYTE": ("jmp", "wrong output", "jmp 1; times 254 stop; 1 push 0; print; stop"),
    "JZ_NEGATIVE": ("jz", "wrong output", "push -1; jz 1; push 0; print; 1 stop"),
    "JNZ_NEGATIVE": ("jnz", "wrong output", "push -1; jnz 1; push 0; print; 1 stop"),
    "SUB_SWAPPED": ("sub", "wrong value", "push 0; push 1; sub; print; stop"),
    "DIV_SWAPPED": ("div", "wrong value", "push 1; push 2; div; print; stop"),
    "8_REGISTERS": ("load", "unexpected error", "load 8; stop"),
    "NO_EMPTY_CHECK": ("pop", "missing error", "pop; stop"),
    "PRINT_NO_POP": ("print", "wrong output", "push 1; push 0; print; print; stop"),
    "PUSH_16_BITS": ("push", "wrong output", "push 32768; print; stop"),
}
# Faults that have no switch: the text of bci.c to replace, its replacement, the symptom and the minimal program.
EDITS = {
    "floored division": (
        "return a / b;",
        "return a / b - (a % b && (a < 0) != (b < 0));",
        "wrong value",
        "push 1; push -2; div; print; stop",
    ),
    "aliased registers": ("[number]", "[number & 7]", "wrong output", "push 1; store 8; load 0; print; stop"),
    "messages in the output": (
        'fprintf(stderr, "bci: address',
        'printf("bci: address',
        "error without a message on standard error",
        "pop; stop",
    ),
    "going on after a bad opcode": (
        'fail("bad opcode")',
        'report("bad opcode")',
        "missing error",
        "byte 14; push 0; print; stop",
    ),
    "a crash that loses output": (
        "return a - b;",
        "if (a == -1 && b == 1) raise(SIGSEGV); return a - b;",
        "crash",
        "push -1; push 1; sub; print; stop",
    ),
    "a value that no rule case has": (
        "value == 0 :",
        "value == 0 || value == 5 :",
        "wrong output",
        "push 5; jz 1; push 0; print; 1 stop",
    ),
    "two instructions together": (
        "case NOP: break;",
        "case NOP: if (code[ip] == PUSH && sp) stack[sp - 1] ^= 1; break;",
        "wrong output",
        "push 0; nop; push 0; print; print; stop",
    ),
}
needs_cc = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler on PATH")


def build(folder, *switches, edit=("", "")):
    assert edit[0] in SOURCE
    command = ["cc", *(f"-D{switch}" for switch in switches), "-xc", "-", "-o", folder / "bci"]
    subprocess.run(command, input=SOURCE.replace(*edit), text=True, check=True)
    return f"bci={folder / 'bci'}"


def script(folder, text):
    (path := folder / "machine.sh").write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return f"bci={path}"


def check(name, known=None, **options):
    return run_check(load(name), Options(**{"seed": 1, "effort": 0.02, **options}), known=known)


def told(finding):
    return finding.op, finding.symptom, finding.source.replace("\n", "; ")


def overlay(folder, text):
    (table := folder / "mine.yaml").write_text(f"format: 1\nextends: cs11\n{text}\n")
    return str(table)


@pytest.mark.parametrize(("seed", "jobs"), [(0, 1), (1, 2)])
def test_the_built_in_machine_passes(seed, jobs):
    report = check("vm", seed=seed, jobs=jobs, effort=0.1).report
    (run,) = report.runs
    assert (report.exit_status, run.parameters, run.counts.skipped) == (0, {"stack-capacity": "254"}, 0)
    assert set(run.phases) == {"rules", "grid", "hypothesis", "random", "trees", "powers", "programs"}
    assert run.phases["programs"] > 50


def test_the_built_in_machine_needs_nothing_on_path(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "vm" in [each.name for each in installed()]


def test_a_fault_in_the_built_in_machine_is_found(monkeypatch):
    monkeypatch.setattr(machine, "REGISTERS", 17)
    assert list(map(told, check("vm").report.findings)) == [MINIMAL["REGISTER_16"]]


@pytest.mark.parametrize(
    ("change", "source"),
    [
        ("operators: {div: {rounding: floor}}", "push 1; push -2; div; print; stop"),
        ("machine: {registers: 15}", "load 15; stop"),
        ("machine: {instructions: {jz: {effect: jump-unless-zero}}}", "push 0; jz 1; push 0; print; 1 stop"),
    ],
)
def test_the_table_decides_what_is_right(tmp_path, change, source):
    findings = check("vm", spec=overlay(tmp_path, change)).report.findings
    assert [told(finding)[2] for finding in findings] == [source]


def test_a_table_may_define_every_ending(tmp_path):
    errors = ", ".join(f"{name}: {{outcome: error}}" for name in ("bad-jump", "cut-off-operand", "past-the-end"))
    report = check("vm", spec=overlay(tmp_path, f"machine: {{errors: {{{errors}}}}}"), forms=("program",)).report
    assert (report.exit_status, report.runs[0].counts.undefined) == (0, 0)


def test_a_capacity_that_is_set_is_not_probed():
    (finding,) = check("vm", settings={"stack-capacity": "255"}, forms=("program",)).report.findings
    assert told(finding) == ("push", "unexpected error", f"push 252; {FILL}; push 0; push 0; push 0; stop")


@needs_cc
@pytest.mark.parametrize(("switch", "capacity"), [("CAPACITY=254", 254), ("CAPACITY=255", 255), ("LIKE_SKELETON", 254)])
def test_a_correct_machine_passes(tmp_path, switch, capacity):
    report = check(build(tmp_path, switch), effort=0.05).report
    (run,) = report.runs
    assert (report.exit_status, run.parameters, run.counts.skipped) == (0, {"stack-capacity": str(capacity)}, 0)


@needs_cc
def test_a_signal_passed_on_by_a_shell_is_still_one(tmp_path):
    build(tmp_path, "LIKE_SKELETON")
    wrapper = script(tmp_path, f'"{tmp_path}/bci" "$1"\nexit $?')
    assert check(wrapper, ops=("div",), forms=("program",), effort=0.1).report.exit_status == 0


def test_every_fault_has_a_minimal_program():
    assert set(re.findall(r"FAULT_(\w+)", SOURCE)) == set(MINIMAL)


@needs_cc
@pytest.mark.parametrize("fault", MINIMAL)
def test_a_planted_fault_gives_one_minimal_finding(tmp_path, fault):
    report = check(build(tmp_path, f"FAULT_{fault}")).report
    assert (report.exit_status, list(map(told, report.findings))) == (1, [MINIMAL[fault]])
    (finding,) = report.findings
    assert finding.repeatable == "always"
    assert "times" not in finding.reproducer
    assert assemble(finding.reproducer) == assemble(finding.source)


@needs_cc
@pytest.mark.parametrize("fault", ["NO_NEWLINE", "DIV_SWAPPED"])
def test_a_fault_that_spoils_batches_costs_no_case(tmp_path, fault):
    report = check(build(tmp_path, f"FAULT_{fault}"), ops=("div", "print"), effort=0.1).report
    assert (report.exit_status, report.runs[0].counts.skipped, report.runs[0].counts.checked > 500) == (1, 0, True)


@needs_cc
@pytest.mark.parametrize("fault", EDITS)
def test_other_faults_are_found_too(tmp_path, fault):
    *edit, symptom, source = EDITS[fault]
    is_rare = fault in ("a value that no rule case has", "two instructions together")
    options = {"ops": ("jz", "nop"), "effort": 0.3} if is_rare else {}
    report = check(build(tmp_path, edit=edit), **options).report
    assert [told(finding)[1:] for finding in report.findings] == [(symptom, source)]
    assert ("the plainest programs for this rule pass" in report.findings[0].hint) == is_rare


@needs_cc
def test_several_faults_do_not_hide_each_other(tmp_path):
    faults = ["NO_NEWLINE", "JZ_NO_POP", "ARITHMETIC_LEAVES_OPERAND", "REGISTER_16", "ERROR_EXIT_0"]
    report = check(build(tmp_path, *(f"FAULT_{fault}" for fault in faults)), forms=("program",)).report
    assert sorted(map(told, report.findings)) == sorted(MINIMAL[fault] for fault in faults)


@needs_cc
def test_a_finding_is_saved_and_replayed(tmp_path):
    report = check(build(tmp_path, "FAULT_JZ_NO_POP"), ops=("jz",)).report
    (saved := tmp_path / "saved").mkdir()
    for path, text in saved_files(report, saved).items():
        path.write_text(text)
    assert [(each.id, told(each)) for each in replay([saved]).findings] == [
        (report.findings[0].id, MINIMAL["JZ_NO_POP"])
    ]
    assert replay([saved], ["vm"]).exit_status == 0
    build(tmp_path)
    assert replay([saved]).runs[0].fixed


@needs_cc
def test_known_findings_hold_across_seeds_and_hide_no_new_fault(tmp_path):
    name = build(tmp_path, "FAULT_JZ_NO_POP", "FAULT_DIV_SWAPPED")
    known = check(name).known
    again = check(name, known, seed=2)
    assert (again.report.exit_status, again.known) == (0, known)
    build(tmp_path, "FAULT_JZ_NO_POP", "FAULT_JNZ_NO_POP")
    (run,) = check(name, known, seed=3).report.runs
    assert (list(map(told, run.new_findings)), len(run.fixed)) == ([MINIMAL["JNZ_NO_POP"]], 1)


def test_shards_merge_into_the_whole(tmp_path):
    table = overlay(tmp_path, "machine: {registers: 15}\noperators: {div: {rounding: floor}}")
    shards = {str(number): check("vm", spec=table, shard=(number, 3)).report for number in (1, 2, 3)}
    whole = check("vm", spec=table, jobs=2).report
    assert len(whole.findings) == 2
    assert merge(shards).runs == whole.runs


@needs_cc
def test_a_selection_leaves_out_other_instructions(tmp_path):
    assert check(build(tmp_path, "FAULT_JZ_NO_POP"), ops=("jnz", "add")).report.exit_status == 0


@needs_cc
@pytest.mark.parametrize("body", ['for (;;) puts("1");', "for (volatile int i = 0;;) i = 0;"])
def test_an_instruction_that_floods_or_hangs_is_one_finding(tmp_path, body):
    name = build(tmp_path, edit=("case MUL: push", f"case MUL: {body} push"))
    report = check(name, timeout=1, forms=("runtime",)).report
    assert list(map(told, report.findings)) == [("mul", "hang", "push 6; push 2; mul; print; stop")]
    assert report.runs[0].counts.skipped > 0
    assert report.runs[0].operators["add"] > 20


@pytest.mark.parametrize("text", ["exit 0", "echo usage: machine FILE; exit 1", "kill -SEGV $$", "exec sleep 60"])
def test_a_machine_that_says_nothing_cannot_be_checked(tmp_path, text):
    with pytest.raises(BrokenImplementationError, match="prints no number for 'push 6'"):
        check(script(tmp_path, text), timeout=1)


def test_a_table_without_a_machine_is_refused():
    with pytest.raises(OracleError, match="c0 has no 'machine' section"):
        check("vm", spec="c0")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("extends: vm\nfunction: 'oracle.vm:nothing'", "the function oracle.vm:nothing fails"),
        ("extends: vm\nforms: [program]", "the forms of bytecode are"),
        ("extends: vm\nbuild: [make]", "builds none"),
        ("extends: gforth\nforms: [runtime, program]", "need protocol: bytecode"),
    ],
)
def test_a_bad_manifest_is_refused(tmp_path, text, message):
    (manifest := tmp_path / "mine.yaml").write_text(f"format: 1\n{text}\n")
    with pytest.raises(OracleError, match=message):
        check(str(manifest))


@needs_cc
def test_the_command_line(tmp_path):
    def intoracle(*words):
        return subprocess.run([sys.executable, "-m", "oracle", *words], cwd=tmp_path, capture_output=True, text=True)

    build(tmp_path, "FAULT_REGISTER_16")
    done = intoracle("check", "bci=./bci", "--op", "load", "--time", "0.5", "--effort", "0.02", "--json", "-")
    (finding,) = json.loads(done.stdout)["runs"][0]["findings"]
    assert (done.returncode, finding["form"], finding["source"]) == (1, "program", "load 16\nstop")
    assert finding["reproducer"] == "# Expected an error: bad register\nload 16\nstop\n"
    assert "\n  load 16\n  stop\n" in done.stderr
    missing = intoracle("check", "bci=./nothing")
    assert (missing.returncode, "Traceback" in missing.stderr) == (2, False)
