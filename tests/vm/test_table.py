"""The table's interpreter against the built-in machine, and what the generators reach."""

import random

import pytest

from oracle.check.kinds import kind_of
from oracle.check.kinds.programs.requirements import requirements
from oracle.check.kinds.programs.rule_cases import rule_cases
from oracle.drive.machine.assembly import listing, reproducer
from oracle.errors import OracleError
from oracle.generate.choices import Seeded
from oracle.generate.random_programs import program
from oracle.semantics.machines.bytecode import encode, lines_of
from oracle.semantics.machines.tracing import expected_of_program, interpret, trace
from oracle.spec import load_spec
from oracle.values import Case, Question
from oracle.values.sexpr import decode
from oracle.vm import Cause, assemble, run
from tests.support import SCALE, scaled

SPEC = load_spec("cs11")
FACTORIAL = "010a0000000400010100000004010300062700030103000a040103000101000000090400050e0003010c0d"
ENDINGS = {
    None: "stopped",
    Cause.EMPTY_STACK: "empty-stack",
    Cause.FULL_STACK: "full-stack",
    Cause.BAD_REGISTER: "bad-register",
    Cause.BAD_OPCODE: "bad-opcode",
    Cause.BAD_JUMP: "bad-jump",
    Cause.CUT_OFF: "cut-off-operand",
    Cause.PAST_END: "past-the-end",
    Cause.ZERO_DIVISOR: "arithmetic",
    Cause.DIVISION_OVERFLOW: "arithmetic",
}


@pytest.fixture(scope="module")
def programs():
    source = Seeded("programs")
    return [program(source, SPEC) for _ in range(500)]


def test_the_table_runs_the_lectures_factorial():
    found = interpret(SPEC, bytes.fromhex(FACTORIAL))
    assert (found.printed, found.ending) == ([3628800], "stopped")


@scaled
def test_the_table_and_the_machine_agree_on_any_bytes():
    rng, endings = random.Random(1), set()
    for _ in range(1500 * SCALE):
        code = b"\x03\x00" * rng.choice([0, 2, 2, 6, 253]) + bytes(rng.choices([0, 0, *range(17)], k=rng.randrange(12)))
        ours = run(code, step_limit=2000)
        cause = ours.error.cause if ours.error else None
        if cause is not Cause.STEP_LIMIT:
            found = interpret(SPEC, code)
            assert ("".join(f"{n}\n" for n in found.printed), found.ending) == (ours.output, ENDINGS[cause]), code.hex()
            endings.add(found.ending)
    assert endings == set(ENDINGS.values())


def test_listings_assemble_to_the_bytes_that_are_run(programs):
    for case in [*rule_cases(SPEC), *programs[:100]]:
        code = encode(SPEC, lines_of(SPEC, case))
        assert assemble(listing(SPEC, case)) == code
        assert assemble(reproducer(SPEC, Question(case, kind_of(case.form).expected(SPEC, case)))) == code


def test_random_programs_end_and_reach_everything(programs):
    runs = [trace(SPEC, case) for case in programs]
    errors = {"arithmetic", "empty-stack", "full-stack", "bad-register", "bad-opcode"}
    assert {each.ending for each in runs} == {"stopped", *errors}
    steps = [step for each in runs for step in each.steps[:-1]]
    assert {step.op for step in steps} == set(SPEC.table.machine.instructions) - {"stop"}
    branches = {(step.op, max(-1, min(1, step.popped[0])), step.jumps) for step in steps if step.op in ("jz", "jnz")}
    assert branches == {(op, sign, (sign == 0) == (op == "jz")) for op in ("jz", "jnz") for sign in (-1, 0, 1)}
    for op in ("load", "store"):
        assert {step.argument for step in steps if step.op == op} == set(range(16))
    for op in ("jmp", "jz", "jnz"):
        assert any(step.op == op and step.jumps and step.argument > 32767 for step in steps)
    assert sum(len({step.address for step in each.steps}) < len(each.steps) for each in runs) > 50


def test_every_requirement_of_a_random_program_has_a_rule_case(programs):
    """Or else a fault in it would not be told from the others."""
    tried = {requirements(SPEC, case)[-1] for case in rule_cases(SPEC)}
    assert {requirement for case in programs for requirement in requirements(SPEC, case)} - tried == set()


def test_a_selection_keeps_other_instructions_out():
    source = Seeded("selection")
    ops = {line.op for _ in range(100) for line in lines_of(SPEC, program(source, SPEC, {"jz", "mul"}))}
    assert ops == {"jz", "mul", "push", "print", "stop"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(program dup:0)", "'dup' is not an instruction"),
        ("(program jmp:2 stop:0)", "names line 2"),
        ("(program load:256)", "does not fit"),
        ("(program times:0 nop:0)", "0 times"),
        ("(program times:99999999999 nop:0)", "larger than"),
    ],
)
def test_a_stored_program_that_cannot_be_is_refused(text, message):
    with pytest.raises(OracleError, match=message):
        expected_of_program(SPEC, Case(decode(text), "program"))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("instructions: {jz: {effect: leap}}", "instructions.jz.effect: 'leap' is not allowed"),
        ("instructions: {jz: {opcode: 5}}", "5 is already the opcode of jmp"),
        ("instructions: {pop: {operand-bytes: 1}}", "needs no operand-bytes"),
        ("instructions: {push: {operand-bytes: 2}}", "as wide as this operand"),
        ("instructions: {jmp: {operand-bytes: 1}}", "too few for the addresses"),
        ("instructions: {rem: {opcode: 14, effect: operate}}", "'rem' is not an operator"),
        ("instructions: {times: {opcode: 14, effect: none}}", "is a directive"),
        ("instructions: {stop: absent}", "needs an instruction with the effect stop"),
        ("errors: {bad-jump: absent}", "'bad-jump' is missing"),
    ],
)
def test_a_bad_machine_section_is_refused(tmp_path, change, message):
    (table := tmp_path / "mine.yaml").write_text(f"format: 1\nextends: cs11\nmachine: {{{change}}}\n")
    with pytest.raises(OracleError, match=message):
        load_spec(table)


def test_times_repeats_an_instruction():
    assert assemble("1 TIMES 2 jmp 2\n2 times 3 byte 1 2") == assemble("jmp 2\njmp 2\n2 byte 1 2 1 2 1 2")


@pytest.mark.parametrize("line", ["times", "times 2", "times 0 nop", "times x nop", "times 99999999999 nop"])
def test_a_bad_times_names_its_line(line):
    with pytest.raises(OracleError, match=r"^assembly:2: "):
        assemble(f"nop\n{line}")
