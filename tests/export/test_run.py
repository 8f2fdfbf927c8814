"""`run.sh`, on tcc behind fronts that are called in other ways or have faults."""

import os
import shutil
import subprocess

import pytest

from tests.export.suites import bare_path, early_c_suite, run, script
from tests.support import need

FEW = ["--only", "exit-div", "--only", "int-sub"]
# Each is called as FILE -o PROGRAM.
EDITING = """sed -E '%s' "$1" > "$3-edited.c" && exec tcc -w "$3-edited.c" -o "$3" """
DIVIDES_BY_REMAINDER = EDITING % "s, / , % ,"
# The limit is also that of each sound step, which may be slow on a busy machine.
PATIENCE = ["--timeout", 3]


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    need("tcc")
    return early_c_suite(tmp_path_factory.mktemp("it's a suite"), pytest.MonkeyPatch(), stages=6)


def test_it_needs_few_tools_and_takes_spaces_in_every_path(suite, tmp_path):
    home, scratch = tmp_path / "my project", tmp_path / "my $scratch"
    home.mkdir(), scratch.mkdir()
    (home / "its flags").write_text("-w")
    script(home / "my cc", 'test $# = 2 && exec tcc $(cat "$1") "$2" -o "${2%.c}"')
    environment = {"PATH": bare_path(tmp_path / "bin", "tcc"), "TMPDIR": str(scratch)}
    tap = run(os.path.relpath(suite, home), *FEW, "./my cc", "its flags", cwd=home, env=environment)
    assert tap.status == 0 and set(tap.passed) == {"exit-div", "exit-div-rounding", "int-sub"}
    assert "leaves the program beside it" in tap.text
    assert not list(scratch.iterdir()) and len(list(home.iterdir())) == 2


@pytest.mark.parametrize(
    ("front", "said"),
    [
        ('test $# = 1 && exec tcc "$1" -o a.out', "leaves a.out"),
        ('test $# = 1 && exec gcc -S "$1" -o -', "prints assembly"),
        ('test $# = 1 && exec tcc -run "$1"', "runs FILE itself"),
        ('test "$2" = -o && ! grep -q void "$1" && exec tcc "$@"', "after the edit s/(void)/()/"),
    ],
)
def test_it_finds_how_a_compiler_is_called(suite, tmp_path, front, said):
    need("gcc")
    tap = run(suite, "--only", "int-sub", script(tmp_path / "cc", front))
    assert (tap.status, tap.passed) == (0, ["int-sub"]) and said in tap.text


@pytest.mark.parametrize(
    "front",
    [
        "true",
        "exit 113",
        'cp "$(command -v sh)" "$3"',
        """echo 'int main(void) { return 113; }' | tcc - -o "$3" """,
        EDITING % "s/return /return 0 * /",
    ],
)
def test_a_compiler_that_computes_nothing_never_passes(suite, tmp_path, front):
    tap = run(suite, script(tmp_path / "cc", front), cwd=tmp_path)
    assert tap.status == 2 and not tap.passed and "Bail out! nothing could be checked" in tap.text


def test_the_words_of_a_compiler_that_cannot_start_stay_comments(suite, tmp_path):
    tap = run(suite, script(tmp_path / "cc", r"printf 'no \033[1mlibrary\nok 1 - forged'; exit 1"))
    assert tap.status == 2 and "library" in tap.text and "#   ok 1 - forged" in tap.text


def test_a_wrong_operator_is_named_with_its_case(suite, tmp_path):
    tap = run(suite, "--only", "int-locals-[dm]", script(tmp_path / "cc", DIVIDES_BY_REMAINDER))
    assert (tap.status, tap.failed) == (1, ["int-locals-div"]) and "int-locals-mul" in tap.passed
    assert "this case is wrong" in tap.text and "if ((a / b) != " in tap.text


def third_chapter(edit):
    """A compiler that has no comparison and no variable, and makes that edit."""
    return """grep -qE '=|int [a-z];' "$1" && exit 1\n""" + EDITING % edit


@pytest.mark.parametrize(
    ("op", "edit"),
    [("shl", "s/ << / >> /"), ("neg", r"s/([(]|return )-/\1/g"), ("xor", r"s/ \^ / | /"), ("and", "s/ & / | /")],
)
def test_a_wrong_operator_shows_in_the_exit_status(suite, tmp_path, op, edit):
    tap = run(suite, "--only", f"exit-{op}", script(tmp_path / "cc", third_chapter(edit)))
    assert tap.status == 1 and "must end with exit status" in tap.text and "#   int main(void) { return" in tap.text


def test_a_logical_shift_without_comparisons_is_neither_passed_nor_accused(suite, tmp_path):
    cc = script(tmp_path / "cc", third_chapter("s/ >> / + 0U >> /g"))
    tap = run(suite, "--only", "exit-shr", cc)
    assert (tap.status, set(tap.passed)) == (0, {"exit-shr"}) and tap.names("differs with right-shift=logical")


def test_the_error_of_another_way_is_shown_after_the_usage(suite, tmp_path):
    cc = script(tmp_path / "cc", 'test $# = 1 && echo "no _main" || echo usage; exit 1')
    tap = run(suite, cc, "--timeout=3")
    assert tap.status == 2 and "--timeout=3 goes to your command" in tap.text
    assert [run(suite, cc).text.count(f"#   {words}\n") for words in ("usage", "no _main")] == [1, 1]


def test_an_interpreter_s_wrong_status_is_a_failure_and_its_error_a_skip(suite, tmp_path):
    front = """test $# = 1 || exit; grep -q % "$1" && { echo 'error: no %'; exit 65; }
        sed 's, / , * ,' "$1" | tcc -run -"""
    tap = run(suite, "--only", "exit-div-r", "--only", "int-rem", script(tmp_path / "cc", front))
    assert (tap.status, set(tap.failed)) == (1, {"exit-div-rounding"})
    assert tap.names("SKIP refused: error: no %") == ["int-rem"]


def test_what_is_refused_is_a_skip_unless_that_is_all(suite, tmp_path):
    cc = script(tmp_path / "cc", """grep -q / "$1" && { echo "$1: error: no division"; exit 1; }; exec tcc "$@" """)
    tap = run(suite, *FEW, cc)
    assert (tap.status, tap.passed) == (0, ["int-sub"]) and "# SKIP refused: main.c: error: no division" in tap.text
    assert run(suite, "--strict", *FEW, cc).status == 1
    assert run(suite, "--only", "exit-div", cc).status == 2


def test_a_compiler_that_crashes_fails(suite, tmp_path):
    tap = run(suite, *FEW, script(tmp_path / "cc", """grep -q / "$1" && kill -s SEGV $$; exec tcc "$@" """))
    assert tap.status == 1 and "crash: SIGSEGV while it was built" in tap.text


def test_code_that_does_not_assemble_is_no_refusal(suite, tmp_path):
    need("gcc")
    front = """gcc -S "$1" -o - | sed 's/idiv/divide/' > "$3.s" && gcc "$3.s" -o "$3" """
    tap = run(suite, "--only", "int-locals-div", "--only", "int-sub", script(tmp_path / "cc", front))
    assert (tap.status, tap.passed) == (1, ["int-sub"]) and "bad assembly" in tap.text and "SKIP" not in tap.text


def test_expected_failures_do_not_fail_the_run(suite, tmp_path):
    cc, listed = script(tmp_path / "cc", DIVIDES_BY_REMAINDER), tmp_path / "known.txt"
    first = run(suite, *FEW, cc)
    lines = [line for line in first.text.splitlines() if line.startswith("not ok")]
    listed.write_text("\r\n".join([*lines, "# ours", "tests/*-int-sub.c: a remark", "gone"]), encoding="utf-8-sig")
    tap = run(suite, "--xfail", listed, *FEW, cc)
    assert (first.status, tap.status) == (1, 0) and tap.names("^not ok.*# TODO") == first.failed
    assert tap.names("TODO it passes now") == ["int-sub"] and "gone names no program" in tap.text
    assert "remark" not in tap.text
    listed.write_text("\n".join(lines[1:]))
    assert run(suite, "--xfail", listed, *FEW, cc).failed == first.failed[:1]


@pytest.mark.parametrize("tools", [["timeout"], []])
def test_a_hang_is_a_failure(suite, tmp_path, tools):
    cc = script(tmp_path / "cc", """grep -q ' / ' "$1" && { sleep 1000; exit; }; exec tcc "$@" """)
    environment = {"PATH": bare_path(tmp_path / "bin", "tcc", *tools)}
    tap = run(suite, *PATIENCE, "--only", "int-div", "--only", "int-rem", cc, env=environment)
    assert (tap.status, tap.failed, tap.passed) == (1, ["int-div"], ["int-rem"]) and "hang: no end" in tap.text


def test_a_runner_runs_the_programs(suite, tmp_path):
    cc = script(tmp_path / "cc", 'test "$2" = -o && { echo "//"; cat "$1"; } > "$3"')
    script(tmp_path / "my emulator", 'test "$1" = -q && exec tcc -run - < "$2"')
    assert run(suite, "--runner", "'./my emulator' -q", *FEW, cc, cwd=tmp_path).status == 0


@pytest.mark.parametrize(
    ("edit", "guard", "skipped"),
    [
        (r"s/\bint ([a-e])\b/short \1/g", "model=ip16", "int-locals-add"),
        (r"s/(\+\+|--)([a-e])/+\2/g", "no-preinc", "int-locals-preinc-stored"),
    ],
)
def test_a_compiler_without_functions_is_not_accused_of_its_choices(suite, tmp_path, edit, guard, skipped):
    cc = script(tmp_path / "cc", 'grep -q f0 "$1" && exit 1\n' + EDITING % edit)
    tap = run(suite, "--only", "exit-add", "--only", skipped, cc)
    assert tap.status == 0 and skipped in tap.names(f"SKIP it differs with {guard}")


def test_a_broken_comparison_does_not_pass_for_another_data_model(suite, tmp_path):
    tap = run(suite, "--only", "int-locals-add", script(tmp_path / "cc", EDITING % "s/ != / == /"))
    assert tap.status == 1 and "SKIP" not in tap.text


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([], "name the command"),
        (["./absent"], "no such file"),
        (["no-such-compiler"], "not on PATH"),
        (["--fast", "tcc"], "not an option"),
        (["--timeout", "soon", "tcc"], "whole number"),
        (["--xfail", "absent.txt", "tcc"], "cannot read"),
        (["--only", "nothing", "tcc"], "no program's name"),
        (["tcc", "--xfail", "known.txt"], "before the command"),
    ],
)
def test_a_bad_command_line_is_named(suite, words, said):
    tap = run(suite, *words)
    assert (tap.status, tap.text) == (2, "") and said in tap.errors


def test_it_runs_from_a_checkout_that_has_crlf(suite, tmp_path):
    need("git")
    shutil.copytree(suite, tmp_path / "suite")
    for words in ("init -q", "add suite", "checkout-index -a --prefix=out/"):
        git = ["git", "-c", "core.autocrlf=true", "-c", "core.safecrlf=false", *words.split()]
        subprocess.run(git, cwd=tmp_path, check=True, capture_output=True)
    assert b"\r\n" in (tmp_path / "out/suite/README").read_bytes()
    assert run(tmp_path / "out/suite", *FEW, "tcc").status == 0


def test_a_missing_program_is_no_pass(suite, tmp_path):
    copy = shutil.copytree(suite, tmp_path / "copy")
    next(copy.glob("tests/*-int-sub.c")).unlink()
    assert run(copy, *FEW, "tcc").status == 2
