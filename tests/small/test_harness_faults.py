"""A fault that the harness meets is the first finding, and the check goes on by another way."""

import subprocess

import pytest

from oracle.check.checker import Listener, run_check
from oracle.check.model.options import Options
from oracle.drive.manifests.lookup import load
from oracle.drive.programs.reducing import reduced
from tests.small.fronts import front, subset
from tests.support import check, intoracle, need

QUICK = ("--op", "add,sub", "--type", "int", "--form", "runtime", "--effort", 0.05, "--no-corpus")
# On a busy machine too, shrinking gets to its end.
PATIENT = ("--timeout", 100)
# A parameter of the function `put` is looked for under a name that nothing defines.
UNLINKED = r"s/^(int put.int c. [{])/extern int slot __asm__(\x22rbp0\x22); \1 slot = 0;/"


@pytest.fixture(autouse=True)
def compilers():
    need("gcc", "cc", "tcc")


def editing(folder, edit, compiler="tcc -w"):
    """A compiler without typedef that compiles an edited copy of each program."""
    return front(
        folder, f"""[ "$2" = -o ] && ! grep -q typedef $1 && sed -E '{edit}' $1 > $1.c && {compiler} $1.c -o $3"""
    )


def test_a_wrong_conversion_in_the_harness_is_one_small_finding_and_blames_no_operator(tmp_path):
    compiler = editing(tmp_path, r"/long f0.int/,/^}/ s/return \(a\);/return ((unsigned)a);/")
    done = check(f"cc={compiler}", *QUICK, *PATIENT)
    (finding,) = done.run["findings"]
    assert (done.status, finding["symptom"], finding["observed"]) == (1, "harness fault", "no output")
    assert len(finding["reproducer"].splitlines()) <= 5 and done.run["counts"]["agreed"] > 100
    assert "int putchar(int c);" in finding["reproducer"]
    (tmp_path / "main.c").write_text(finding["reproducer"])
    spoilt = subprocess.run(["sh", "-c", finding["command"]], cwd=tmp_path, capture_output=True, text=True).stdout
    right = subprocess.run("gcc -w main.c && ./a.out", shell=True, cwd=tmp_path, capture_output=True, text=True).stdout
    assert (spoilt, finding["expected"]) == ("", f'the output "{right}"')


def test_code_that_does_not_link_is_found_saved_replayed_and_accepted(tmp_path):
    arguments = (f"cc={editing(tmp_path, UNLINKED, 'gcc -w')}", *QUICK, *PATIENT, "--known", "known.yaml")
    done = check(*arguments[:-2], "--save", "found", "--junit", "junit.xml", cwd=tmp_path)
    (finding,) = done.run["findings"]
    assert "undefined reference to `rbp0'" in finding["observed"] and "put(10)" not in finding["reproducer"]
    assert finding["reproducer"] in intoracle("show", "found", cwd=tmp_path).output
    assert [each["rule"] for each in done.run["scorecard"] if each["state"] == "failed"] == ["the harness"]
    assert 'name="the harness"' in (tmp_path / "junit.xml").read_text()
    assert "accepts 1 finding" in check(*arguments, "--update-known", cwd=tmp_path).errors
    assert (done.status, check(*arguments, cwd=tmp_path).status) == (1, 0)
    editing(tmp_path, "")
    mended = intoracle("replay", "found", cwd=tmp_path)
    assert (mended.status, f"{finding['id']}: the harness no longer meets" in mended.output) == (0, True)
    assert check(*arguments, cwd=tmp_path).run["fixed"] == [f"{finding['id']}: the harness no longer meets this fault"]


def test_a_crash_of_the_compiler_is_shrunk_to_the_construct(tmp_path):
    dying = '[ "$2" = -o ] || exit 1; grep -q typedef $1 && exit 1; grep -q else $1 && kill -SEGV $$; exec tcc -w $@'
    done = check(f"cc={front(tmp_path, dying)}", *QUICK, *PATIENT)
    (finding,) = done.run["findings"]
    assert (finding["observed"], done.run["counts"]["agreed"] > 50) == ("crash:SIGSEGV", True)
    culprit, main = finding["reproducer"].splitlines()
    assert ("else" in culprit, "put" in culprit, main) == (True, False, "int main(void) { }")


def test_a_loop_that_hangs_is_a_finding_and_the_check_goes_on(tmp_path):
    compiler = editing(tmp_path, r"s/(while|for) [(][^)]*[)]/for (;;)/")
    done = check(f"cc={compiler}", *QUICK, "--timeout", 0.5)
    assert [each["about"].endswith("does not end") for each in done.run["findings"]] == [True]
    assert done.run["counts"]["agreed"] > 50


def test_a_fault_that_no_harness_does_without_is_shown_shrunk(tmp_path):
    crashing = r"s/\{/{ *(volatile int *)0 = 0;/"
    compiler = front(
        tmp_path, f"""[ "$2" = -o ] || exit 1; grep -q '(42)' $1 || sed -i -E '{crashing}' $1; tcc -w $@"""
    )
    done = intoracle("check", f"cc={compiler}", *PATIENT)
    assert (done.status, "this valid program dies of SIGSEGV" in done.errors) == (2, True)
    assert "program  int main(void) { }" in done.errors


@pytest.mark.parametrize(
    "script",
    [
        'grep -qE "putchar|printf|write" $1 && { echo "functions are not implemented" >&2; exit 1; }; tcc $@',
        'grep -qE "putchar|printf|write" $1 && exec gcc -w -fno-builtin -nostdlib -e main $@; tcc $@',
    ],
    ids=["a refusal", "no library"],
)
def test_what_it_lacks_is_no_fault_and_is_told_in_its_own_words(script, tmp_path):
    done = check("cc=" + str(front(tmp_path, f'[ "$2" = -o ] || exit 1; {script}')), *QUICK)
    (words,) = (line for line in done.run["found"] if line.startswith("it refused"))
    assert (done.status, "not implemented" in words or "undefined reference" in words) == (0, True)


def test_discovery_tells_its_steps(tmp_path):
    class Told(Listener):
        def discovering(self, name, step):
            steps.append(step)

    steps, options = [], Options(ops=("add",), forms=("runtime",), effort=0.01, jobs=1)
    run_check(load(f"cc={subset(tmp_path, 'typedef')}"), options, listener=Told())
    wanted = ["how it is called", "how it prints", "which operators it has", "which statements it has"]
    assert [step for step in dict.fromkeys(steps) if step in wanted] == wanted


def test_a_program_is_shrunk_to_the_statements_that_matter():
    program = """#include <stdio.h>
int unused(int a) { return a; }
int show(int n, int m) { if (m < 3) { m = 1; } else { while (n) { bad(n + 1); n = 0; } } return 0; }
int main(void) { char *s = "};"; show(7, 8); return 0; }
"""
    kept = reduced(program, lambda text: all(each in text for each in ("main", "bad(n", "7")) and "return a" in text)
    assert kept == "int unused(int a) { return a; }\nint main(void) { int n = 7; bad(n); }\n"
