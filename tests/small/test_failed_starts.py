"""A start that fails says what was run, what came back and why."""

import shlex
import sys

import pytest

from tests.small.fronts import front, subset
from tests.support import intoracle, need


def test_it_shows_the_smallest_program_and_keeps_every_file(tmp_path):
    front(tmp_path, "echo 'out of cheese' >&2; exit 1")
    done = intoracle("check", "cc=./front", "--keep", "kept", cwd=tmp_path)
    told = [
        "builds no program",
        "/front ",
        "out of cheese",
        "int main(void) { return (42); }",
        "cause    this program must",
    ]
    assert (done.status, [each for each in told if each not in done.errors]) == (2, [])
    (source,) = (word for word in done.errors.split() if word.endswith("main.c"))
    folder = (tmp_path / source).parent
    assert folder.is_relative_to(tmp_path / "kept") and "return (42)" in (folder / "main.c").read_text()
    assert (folder / "1.errors").read_text() == "out of cheese\n"


def test_a_usage_message_is_not_taken_for_assembly(tmp_path):
    front(tmp_path, r"[ $# = 0 ] && echo 'usage: cc file'; [ $# = 0 ] || printf '\033[31mno headers\033[0m\n' >&2")
    done = intoracle("check", "cc=./front", cwd=tmp_path)
    assert (done.status, "errors   no headers\n" in done.errors) == (2, True), done.errors


def test_a_compiler_that_can_neither_print_nor_negate_is_told_so(tmp_path):
    need("tcc")
    done = intoracle("check", f"cc={subset(tmp_path, 'putchar|printf|write|[-~]')}")
    told = ["return (-214);", "error: not implemented", "nothing to check yet", "one way to print a character"]
    assert (done.status, [each for each in told if each not in done.errors]) == (2, [])


def test_the_error_of_the_command_as_given_comes_before_that_of_a_guess(tmp_path):
    front(tmp_path, '[ "$1" = -S ] && { echo "main: no such instruction" > "$4"; exit 0; }; echo no luck >&2; exit 1')
    errors = intoracle("check", "cc=./front", cwd=tmp_path).errors
    assert errors.index("errors   no luck") < errors.index("called in another way") < errors.index("cc -no-pie main.s")


def test_a_link_error_tells_more_than_a_usage_message(tmp_path):
    need("gcc")
    front(tmp_path, '[ $# = 1 ] || { echo usage: cc FILE >&2; exit 1; }; gcc -Dmain=_main "$1" -o "${1%.c}"')
    done = intoracle("check", "cc=./front", cwd=tmp_path)
    assert (done.status, "undefined reference to `main'" in done.errors) == (2, True)


def test_a_compiler_without_a_library_for_its_target_is_told_so(tmp_path):
    need("clang")
    front(tmp_path, '[ "$1" = -S ] || [ "$2" = -o ] && exec clang --target=mips64-linux-gnu "$@"')
    done = intoracle("check", "cc=./front", cwd=tmp_path)
    assert (done.status, "no linker or no C library" in done.errors, "cc -no-pie" in done.errors) == (2, True, False)


def test_an_emulator_without_the_loader_is_told_so(tmp_path):
    need("gcc", "qemu-x86_64")
    front(tmp_path, '[ "$2" = -o ] && exec gcc -Wl,--dynamic-linker=/nowhere/ld-linux.so.1 "$@"')
    done = intoracle("check", "cc=./front", "--runner", "qemu-x86_64", cwd=tmp_path)
    assert (done.status, "lacks the loader" in done.errors, "-static" in done.errors) == (2, True, True)


def test_an_interpreter_that_dies_at_once_is_said_to_crash(tmp_path):
    done = intoracle("check", f"forth={front(tmp_path, 'kill -SEGV $$')}")
    assert (done.status, "died of SIGSEGV" in done.errors, "no Forth" in done.errors) == (2, True, False)


def test_a_traceback_is_shown_by_its_message(tmp_path):
    (tmp_path / "cc.py").write_text("def parse():\n    raise ValueError('no such token')\nparse()\n")
    done = intoracle("check", f"forth={sys.executable} -S cc.py", cwd=tmp_path)
    assert (done.status, "errors   ValueError: no such token\n" in done.errors) == (2, True)


@pytest.mark.parametrize("result", ["int:0", "int:1", "int:12345", "trap:no"])
def test_what_answers_everything_wrongly_is_not_checked(result):
    code = f"import sys\nfor row in sys.stdin: print(row.strip(), '{result}', sep='\\t')"
    done = intoracle("check", "pipe=" + shlex.join([sys.executable, "-S", "-c", code]), "--spec", "c0")
    assert (done.status, "answers every easy case wrongly" in done.errors, "finding" in done.output) == (2, True, False)
    assert "int a = 6; int b = 2;  a + b  (expected 8, got " in done.errors


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--runner", "x"], "--runner needs an implementation"),
        (["vm", "--runner", "x"], "vm takes no --runner"),
        (["cc=tcc", "--runner", "no-such-emulator"], "'no-such-emulator' is not on PATH"),
        (["cc=tcc", "--runner", "'x"], "cannot split the command"),
        (["gcc", "--save-manifest", "m.yaml"], "is for one implementation"),
        (["cc=tcc", "--save-manifest", "m.txt"], "ends in .yaml"),
        (["cc=tcc", "--keep", "/dev/null/kept"], "cannot make the folder"),
    ],
)
def test_a_wrong_option_names_its_cause(arguments, message, tmp_path):
    need("tcc")
    done = intoracle("check", *arguments, cwd=tmp_path)
    assert (done.status, message in done.errors) == (2, True), done.errors
