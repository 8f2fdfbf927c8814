"""A machine that prints more than its results gets one finding for that, and is judged all the same."""

import pytest

from tests.vm.machines import checked, needs_cc, rules

pytestmark = needs_cc


def before(anchor, code):
    return anchor, f"{code} {anchor}"


def each_step(code):
    return before("switch (op) {\n        case NOP", code)


def on_push(code):
    return before("stack[sp++] = value;", code)


def on_arithmetic(code):
    return before("switch (op) {\n    case ADD", code)


TRACE_ON_ERRORS = each_step('fprintf(stderr, "ip=%zu op=%d\\n", current, op);')
STRAY = ("output", "stray output")
LEGIBLE = {
    "a trace, a banner and dumps": [
        before("    run();", 'puts("VM 1.0");'),
        each_step('printf("ip=%zu stack: [", current); for (int i = 0; i < sp; i++) printf("%d, ", stack[i]);'),
        each_step('puts("]");'),
    ],
    "a banner and dumps": [
        before("    run();", 'puts("VM 1.0");'),
        on_push('printf("ip=%zu stack: [", current); for (int i = 0; i < sp; i++) printf("%d, ", stack[i]);'),
        on_push('puts("]");'),
    ],
    "a prefix, and lines like it": [
        ('printf("%" PRId32, pop());', 'printf("Result: %d", pop());'),
        before("return stack[--sp];", 'printf("popped %d\\n", stack[sp - 1]);'),
    ],
    "words without a newline": [on_arithmetic('printf("computing ");')],
    "bare numbers": [on_push('printf("%d\\n", value);')],
    "a remark on some values": [on_push('if (value < -1000) puts("very low");')],
}


def told(report):
    return sorted((finding.op, finding.symptom) for finding in report.findings)


@pytest.mark.parametrize("noise", LEGIBLE)
def test_faults_are_found_beside_debug_output_and_nothing_else_is(tmp_path, noise):
    report = checked(tmp_path, "FAULT_SUB_SWAPPED", "FAULT_JZ_NO_POP", edits=LEGIBLE[noise])
    assert (report.exit_status, told(report)) == (1, [("jz", "wrong output"), STRAY, ("sub", "wrong value")])
    assert set(rules(report, "failed")) == {"jz", "sub arithmetic", "clean output"}
    assert {"jnz", "print", "add arithmetic", "div arithmetic", "program size"} <= set(rules(report, "passed"))


def test_a_trace_that_a_signal_cuts_off_accuses_nothing(tmp_path):
    edit = each_step('printf("ip=%zu ", current);')
    report = checked(tmp_path, "LIKE_SKELETON", "CAPACITY=255", edits=[edit])
    assert (told(report), report.runs[0].parameters) == ([STRAY], {"stack-capacity": "255"})
    assert not rules(report, "not-judged")


def test_a_huge_trace_is_no_flood_but_an_endless_one_is(tmp_path):
    dump = each_step('printf("%2000s\\n", "step");')
    endless = ("case MUL: push", 'case MUL: for (;;) puts("again"); push')
    report = checked(tmp_path, edits=[dump, endless], ops=("nop", "mul"))
    assert told(report) == [("mul", "hang"), STRAY]
    assert "nop" in rules(report, "passed")


def test_results_that_cannot_be_told_from_the_noise_are_not_judged(tmp_path):
    edit = each_step('printf("%d", op);')
    report = checked(tmp_path, "FAULT_SUB_SWAPPED", "FAULT_REGISTER_16", "CAPACITY=255", edits=[edit], effort=0.001)
    assert (report.exit_status, told(report)) == (2, [("load", "missing error"), STRAY])
    assert rules(report, "not-judged")["jz"].reason == "its results cannot be told from the stray output"
    assert {score.kind for score in rules(report, "passed").values()} == {"error"}


def test_a_trace_on_standard_error_is_allowed_and_is_no_error_message(tmp_path):
    assert checked(tmp_path, edits=[TRACE_ON_ERRORS], forms=("program",)).exit_status == 0
    silent = ('fprintf(stderr, "bci: address %zu: %s\\n", current, message);', "")
    (finding,) = checked(tmp_path, edits=[TRACE_ON_ERRORS, silent], ops=("pop",)).findings
    assert (finding.symptom, finding.source) == ("error without a message on standard error", "pop\nstop")
    assert finding.rule.endswith("(CS 11 assignment sheet; lecture 8, Lab 8, only names the error)")


def test_a_message_after_a_long_trace_on_standard_error_is_not_called_missing(tmp_path):
    edit = each_step('fprintf(stderr, "%300s\\n", "step");')
    assert checked(tmp_path, edits=[edit], ops=("push",)).findings == []
