"""The machine in C agrees with ours, and each fault that can be planted in it shows."""

import random
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from oracle.vm import Cause, Instruction, Op, assemble, disassemble, run
from tests.support import SCALE, scaled

SOURCE = Path(__file__).with_name("bci.c")
VALUES = [0, 0, 1, -1, -1, 2, -7, 255, 65536, 2**31 - 1, -(2**31), -(2**31)]

# For each fault: a program, and the output and exit status that the fault gives it.
WITNESSES = {
    "JZ_NO_POP": ("push 9; push 1; jz 1; 1 print", "1\n", 0),
    "JNZ_NO_POP": ("push 9; push 0; jnz 1; 1 print", "0\n", 0),
    "ARITHMETIC_LEAVES_OPERAND": ("push 1; push 2; add; print; print", "3\n1\n", 0),
    "REGISTER_16": ("load 16", "", 0),
    "NO_STACK_LIMIT": ("push 1;" * 256, "", 0),
    "ERROR_EXIT_0": ("pop", "", 0),
    "NO_NEWLINE": ("push 1; print", "1", 0),
    "JUMP_ONE_BYTE": ("jmp 1; push 1; print;" + "nop;" * 250 + "1 nop", "1\n", 0),
    "JZ_NEGATIVE": ("push -1; jz 1; push 1; print; 1 nop", "", 0),
    "JNZ_NEGATIVE": ("push -1; jnz 1; push 1; print; 1 nop", "1\n", 0),
    "SUB_SWAPPED": ("push 3; push 1; sub; print", "-2\n", 0),
    "DIV_SWAPPED": ("push 6; push 2; div; print", "0\n", 0),
    "8_REGISTERS": ("load 8", "", 1),
    "NO_EMPTY_CHECK": ("pop", "", 0),
    "PRINT_NO_POP": ("push 1; push 2; print; print", "2\n2\n", 0),
    "PUSH_16_BITS": ("push 32768; print", "-32768\n", 0),
}

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler on PATH")


def program(text):
    return assemble(text.replace(";", "\n") + "\nstop")


def build(folder, switch):
    subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-Werror", switch, SOURCE, "-o", folder / "bci"], check=True)

    def bci(code):
        (folder / "p.bcm").write_bytes(code)
        done = subprocess.run([folder / "bci", "p.bcm"], cwd=folder, capture_output=True, text=True, timeout=30)
        return done.stdout, done.returncode, done.stderr

    return bci


def random_program(rng):
    pieces = [Instruction(Op.PUSH, rng.choice(VALUES)) for _ in range(rng.choice([0, 4, 12, 12, 253]))]
    start = 5 * len(pieces)
    for op in rng.choices([*Op, Op.PUSH, Op.PRINT, Op.PRINT, Op.DIV], k=rng.randrange(20)):
        if op is Op.PUSH:
            pieces.append(Instruction(op, rng.choice([*VALUES, rng.randrange(-(2**31), 2**31)])))
        elif op in (Op.LOAD, Op.STORE):
            pieces.append(Instruction(op, rng.choice([0, 0, 15, rng.randrange(20)])))
        else:
            pieces.append(Instruction(op, start + rng.randrange(40) if op in (Op.JMP, Op.JZ, Op.JNZ) else 0))
    ending = rng.choice([b"\x0c\x0c\x0d", b"\x0c\x0d", b"", b"\x01\x00", b"\x0e"])
    return b"".join(piece.encode() for piece in pieces) + ending


@scaled
@pytest.mark.parametrize("capacity", [254, 255])
def test_the_two_machines_agree(tmp_path, capacity):
    bci = build(tmp_path, f"-DCAPACITY={capacity}")
    rng = random.Random(capacity)
    fixed = [text for text, _, _ in WITNESSES.values()] + ["push 1;" * depth for depth in (254, 255)]
    fixed.append("push -2147483648; push -1; div")
    causes = set()
    for code in [*map(program, fixed), *(random_program(rng) for _ in range(600 * SCALE))]:
        ours = run(code, stack_capacity=capacity, step_limit=5000)
        cause = ours.error.cause if ours.error else None
        causes.add(cause)
        if cause is not Cause.STEP_LIMIT:
            output, status, message = bci(code)
            assert (output, status, bool(message)) == (ours.output, int(bool(cause)), bool(cause)), disassemble(code)
            if cause not in (None, Cause.BAD_JUMP, Cause.CUT_OFF, Cause.PAST_END):
                assert message == f"bci: address {ours.error.address}: {cause}\n"
    assert causes == {None, *Cause}


def test_every_fault_has_a_witness():
    assert set(re.findall(r"FAULT_(\w+)", SOURCE.read_text())) == set(WITNESSES)


@pytest.mark.parametrize("fault", WITNESSES)
def test_a_planted_fault_shows(tmp_path, fault):
    text, output, status = WITNESSES[fault]
    ours = run(program(text))
    assert build(tmp_path, f"-DFAULT_{fault}")(program(text))[:2] == (output, status)
    assert (ours.output, 1 if ours.error else 0) != (output, status)


def test_the_habits_of_the_skeleton(tmp_path):
    bci = build(tmp_path, "-DLIKE_SKELETON")
    assert bci(program("push 1; print; byte 14")) == ("1\n", 0, "bci: address 6: bad opcode\n")
    assert bci(program("push 1; print; push 1; push 0; div")) == ("", -signal.SIGFPE, "")
    assert bci(assemble("load 0\njz 1\nstop\n1 push 1\nprint\npush 1\nstore 0")) == ("1\n", 0, "")
