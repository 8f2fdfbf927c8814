import ast
from pathlib import Path

import pytest

import oracle.vm
from oracle.errors import OracleError
from oracle.vm import Cause, Result, assemble, run

MIN, MAX = -(2**31), 2**31 - 1


def go(program, **options):
    return run(assemble(program.replace(";", "\n")), **options)


@pytest.mark.parametrize(
    ("s2", "op", "s1", "value"),
    [
        (42, "sub", 31, 11),
        (MAX, "add", 1, MIN),
        (MIN, "add", MIN, 0),
        (MIN, "sub", 1, MAX),
        (0, "sub", MIN, MIN),
        (65536, "mul", 65536, 0),
        (MIN, "mul", -1, MIN),
        (MAX, "mul", MAX, 1),
        (7, "div", 2, 3),
        (-7, "div", 2, -3),
        (7, "div", -2, -3),
        (-7, "div", -2, 3),
        (-1, "div", 2, 0),
        (-6, "div", 2, -3),
        (MIN, "div", 1, MIN),
    ],
)
def test_arithmetic_replaces_two_values_by_one(s2, op, s1, value):
    assert go(f"push 99; push {s2}; push {s1}; {op}; print; print; stop") == Result(f"{value}\n99\n", None)


@pytest.mark.parametrize("value", [0, 1, -1, 256, MIN])
@pytest.mark.parametrize("op", ["jz", "jnz"])
def test_a_conditional_jump_pops_whether_taken_or_not(op, value):
    taken = (value == 0) == (op == "jz")
    result = go(f"push 9; push {value}; {op} 1; push 5; print; 1 print; stop")
    assert result == Result("9\n" if taken else "5\n9\n", None)


def test_registers_start_at_zero_and_are_distinct():
    fill = "".join(f"load {n}; print; push {n + 100}; store {n};" for n in range(16))
    show = "".join(f"load {n}; print;" for n in range(16))
    assert go(fill + show + "stop").output.split() == ["0"] * 16 + [str(n + 100) for n in range(16)]


def test_a_jump_may_land_inside_an_instruction():
    assert go("push 7; byte 5 9 0; push 3340") == Result("7\n", None)  # 3340 is the bytes of print, stop


def test_a_bad_target_is_harmless_until_taken():
    assert go("push 1; byte 6 255 255; stop") == Result("", None)


@pytest.mark.parametrize(
    ("program", "cause", "offset", "instruction"),
    [
        *[(f"1 {op}; stop", Cause.EMPTY_STACK, 0, op) for op in ("pop", "print", "store 0", "add")],
        *[(f"1 {op} 1; stop", Cause.EMPTY_STACK, 0, f"{op} 6") for op in ("jz", "jnz")],
        *[(f"push 1; {op}; stop", Cause.EMPTY_STACK, 5, op) for op in ("add", "sub", "mul", "div")],
        ("1 push 3; jmp 1", Cause.FULL_STACK, 0, "push 3"),
        ("1 load 3; jmp 1", Cause.FULL_STACK, 0, "load 3"),
        ("load 16; stop", Cause.BAD_REGISTER, 0, "load 16"),
        ("push 1; store 255; stop", Cause.BAD_REGISTER, 5, "store 255"),
        ("byte 14; stop", Cause.BAD_OPCODE, 0, "byte 14"),
        ("byte 5 10 0; stop", Cause.BAD_JUMP, 0, "jmp 10"),
        ("push 0; byte 6 255 255; stop", Cause.BAD_JUMP, 5, "jz 65535"),
        ("byte 1 0 0 0", Cause.CUT_OFF, 0, "push"),
        ("byte 3", Cause.CUT_OFF, 0, "load"),
        ("nop; push 2", Cause.PAST_END, 1, "push 2"),
        ("push 1; push 0; div; stop", Cause.ZERO_DIVISOR, 10, "div"),
        (f"push {MIN}; push -1; div; stop", Cause.DIVISION_OVERFLOW, 10, "div"),
        ("1 jmp 1", Cause.STEP_LIMIT, 0, "jmp 6"),
    ],
)
def test_an_error_names_its_place_and_keeps_the_output(program, cause, offset, instruction):
    result = go("push 8; print;" + program, step_limit=1000)
    assert result.output == "8\n"
    assert result.error.cause is cause
    assert str(result.error).startswith(f"address {6 + offset} ({instruction}): {cause}: ")


@pytest.mark.parametrize(("options", "capacity"), [({}, 254), ({"stack_capacity": 255}, 255)])
def test_stack_capacity_is_exact(options, capacity):
    assert go("push 1;" * capacity + "add; stop", **options).error is None
    assert go("push 1;" * (capacity + 1) + "stop", **options).error.cause is Cause.FULL_STACK


def test_step_limit_is_exact():
    assert go("nop; nop; stop", step_limit=3).error is None
    assert go("nop; nop; stop", step_limit=None).error is None
    assert go("nop; nop; stop", step_limit=2).error.cause is Cause.STEP_LIMIT


def test_both_ends_of_memory():
    assert run(b"").error.cause is Cause.PAST_END
    assert run(b"\x05\xff\xff" + b"\xee" * 65532 + b"\x0d").error is None
    assert run(bytes(65536)).error.address == 65535
    with pytest.raises(OracleError, match="65,536 bytes"):
        run(bytes(65537))


@pytest.mark.parametrize("option", ["step_limit", "stack_capacity"])
def test_senseless_options_are_refused(option):
    with pytest.raises(OracleError, match="at least 1, not 0"):
        run(b"\x0d", **{option: 0})


def test_the_machine_shares_no_code_with_what_judges_it():
    imported = set()
    for path in Path(oracle.vm.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                imported.add(node.module)
            elif isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
    ours = {name for name in imported if name.startswith("oracle") and not name.startswith("oracle.vm")}
    assert ours == {"oracle.errors", "oracle.files", "oracle.values.text"}
