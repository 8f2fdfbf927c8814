import subprocess
import sys
from pathlib import Path

import pytest

from oracle.vm import assemble

FACTORIAL = (Path(__file__).parents[2] / "examples/factorial.bca").read_text()


@pytest.fixture
def vm(tmp_path):
    def call(*arguments, stdin=b"", stderr=subprocess.PIPE):
        command = [sys.executable, "-m", "oracle", "vm", *arguments]
        done = subprocess.run(command, cwd=tmp_path, input=stdin, stdout=subprocess.PIPE, stderr=stderr, timeout=60)
        return done.returncode, done.stdout.decode("latin-1"), (done.stderr or b"").decode()

    return call


def test_assemble_run_and_disassemble(vm, tmp_path):
    (tmp_path / "f.bca").write_text(FACTORIAL)
    assert vm("asm", "f.bca") == (0, "", "")
    code = (tmp_path / "f.bcm").read_bytes()
    assert len(code) == 43
    assert vm("run", "f.bcm") == vm("run", "-", stdin=code) == (0, "3628800\n", "")
    assert vm("asm", "-", stdin=vm("dis", "f.bcm")[1].encode()) == (0, code.decode("latin-1"), "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_runs(vm, tmp_path, encoding):
    (tmp_path / "F.BCA").write_bytes(FACTORIAL.strip().replace("\n", "\r\n").replace(" ", "\t").encode(encoding))
    assert vm("run", "F.BCA") == (0, "3628800\n", "")


@pytest.mark.parametrize(("file", "place"), [("p.bcm", "p.bcm"), ("p.bca", "p.bca:4")])
def test_a_machine_error_exits_1_after_the_output(vm, tmp_path, file, place):
    source = "push 5\nprint\n\npop\nstop\n"
    (tmp_path / "p.bca").write_text(source)
    (tmp_path / "p.bcm").write_bytes(assemble(source))
    message = f"intoracle: {place}: address 6 (pop): empty stack: there is no value to pop\n"
    assert vm("run", file) == (1, "5\n", message)


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--step-limit", "3"], "no stop by step 3; --step-limit"), (["--step-limit=0", "--stack-capacity=9"], "is 9")],
)
def test_limits_can_be_changed(vm, options, message):
    status, _, error = vm("run", "--assembly", *options, "-", stdin=b"1 push 0\njmp 1")
    assert status == 1
    assert message in error


def test_trace_goes_to_standard_error_in_step_with_the_output(vm):
    code = assemble("push 4\npush -2\nstore 3\nprint\nstop")
    assert vm("run", "--trace", "-", stdin=code)[1] == "4\n"
    assert vm("run", "--trace", "-", stdin=code, stderr=subprocess.STDOUT)[1].splitlines() == [
        "    0  push 4            []",
        "    5  push -2           [4]",
        "   10  store 3           [4 -2]",
        "   12  print             [4] r3=-2",
        "4",
        "   13  stop              [] r3=-2",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run absent.bcm", "absent.bcm: cannot read"),
        ("run .", ".: cannot read"),
        ("run big.bcm", "big.bcm: the program is larger"),
        ("run bad.bca", "bad.bca:2: 'halt' is not an instruction"),
        ("asm bad.bca", "bad.bca:2: "),
        ("asm bad.bcm", "bytecode already"),
        ("asm good.bca -o ./good.bca", "would replace the input"),
        ("dis bad.bcm -o bad.bcm", "would replace the input"),
        ("asm good.bca -o absent/good.bcm", "cannot write"),
    ],
)
def test_a_bad_file_exits_2_and_loses_nothing(vm, tmp_path, arguments, message):
    files = {"big.bcm": bytes(65537), "bad.bca": b"nop\nhalt", "bad.bcm": b"\x0d", "good.bca": b"stop"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    status, output, error = vm(*arguments.split())
    assert (status, output) == (2, "")
    assert message in error
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files
