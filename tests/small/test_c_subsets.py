"""Compilers for a part of C: what they lack is told, and what they get wrong is found."""

import subprocess

import pytest

from tests.small.fronts import BEYOND_INT, answer, front, rungs, stands_on, started, subset
from tests.support import check, forms_of, intoracle, need

QUICK = ("--effort", 0.04, "--no-corpus")


@pytest.fixture(autouse=True)
def compilers():
    need("gcc", "tcc")


def test_what_it_lacks_is_no_finding_and_the_rest_is_judged(tmp_path):
    done = check(f"cc={subset(tmp_path, BEYOND_INT + r'|[?~]|<<=')}", *QUICK)
    run = done.run
    assert (done.status, run["lacks"], run["counts"]["unsupported"]) == (0, ["cond", "not"], 0)
    assert run["lacks_uses"] == ["shl in the compound form, in the stored form"]
    assert run["spellings"] == {"cond": "a ? b : c", "not": "~a", "shl": "a <<= b"}
    lacking = {part["name"] for part in run["parts"] if part.get("lacking") and part["kind"] != "operator"}
    assert {"static", "type", "preprocessor", "char", "uint", "long", "ullong"} <= lacking and "int" not in lacking
    assert {"shl", "div", "postinc"} <= set(run["operators"]) and {"constant", "compound", "mixed"} <= set(run["forms"])


@pytest.mark.parametrize("wanted", [("--op", "cond"), ("--type", "long"), ("--form", "static")], ids=" ".join)
def test_asking_for_what_it_lacks_is_no_pass(wanted, tmp_path):
    done = check(f"cc={subset(tmp_path, BEYOND_INT + '|[?]')}", *QUICK, *wanted)
    assert (done.status, "the implementation lacks it" in done.run["error"]) == (2, True)
    assert {"int", "runtime", "add"}.isdisjoint(part["name"] for part in done.run["parts"] if part.get("lacking"))


def test_the_harness_does_without_unary_minus_and_suffixes_and_has_parentheses_after_return(tmp_path):
    compiler = subset(tmp_path, "typedef|return [^(]|-[0-9a-h(]|[0-9][UL]|#", compiler="gcc -w")
    done = check(f"cc={compiler}", "--op", "sub,lt", "--type", "int,long", "--form", "runtime,constant", *QUICK)
    assert (done.status, done.run["parameters"]["model"]) == (0, "lp64"), done.output


def test_an_operator_whose_text_is_taken_for_others_is_lacking(tmp_path):
    edit = r"s/\+\+a/+ +a/; s/a && b/a \& (long)\&b \& 0/"
    subject = started(f"cc={subset(tmp_path, 'typedef|a[+][+]|[0-9L)] && ', edit=edit)}", tmp_path)
    assert sorted(subject.implementation.lacks.operators) == ["land", "postinc", "preinc"]


@pytest.mark.parametrize("beyond", ["typedef", "no such text"], ids=["plain", "fast"])
def test_one_refused_use_of_an_operator_that_it_has_is_a_finding(beyond, tmp_path):
    compiler = subset(tmp_path, beyond + r"|a % 2[);]")
    done = check(f"cc={compiler}", "--op", "rem", "--type", "int", "--form", "right-constant", "--effort", 0.1)
    assert [(each["source"], each["symptom"]) for each in done.run["findings"]] == [("a % 2", "compile failure")]


def test_a_bug_is_found_and_its_reproducer_needs_as_little_as_the_harness(tmp_path):
    compiler = subset(tmp_path, BEYOND_INT, edit=r"s/\(a \/ 2\);/(a >> 1);/")
    (finding,) = check(f"cc={compiler}", "--op", "div", "--effort", 0.1, "--no-corpus").run["findings"]
    assert (finding["declarations"], finding["source"], finding["repeatable"]) == ("int a = -1;", "a / 2", "always")
    for command, status in (("gcc", 0), (compiler, 1)):
        (tmp_path / "bug.c").write_text(finding["reproducer"])
        subprocess.run([command, "bug.c", "-o", "bug"], cwd=tmp_path, check=True)
        assert subprocess.run([tmp_path / "bug"]).returncode == status


def test_the_plain_harness_is_clean_on_gcc_in_every_form_and_has_no_undefined_behaviour(tmp_path):
    compiler = subset(
        tmp_path, "typedef", compiler="gcc -w -fsanitize=signed-integer-overflow -fsanitize-undefined-trap-on-error"
    )
    done = check(f"cc={compiler}", "--effort", 0.02, jobs=2)
    assert (done.status, list(done.run["forms"]), done.run["lacks"]) == (0, forms_of("gcc"), []), done.run["findings"]


def test_a_program_that_is_too_large_for_it_is_no_finding(tmp_path):
    interpreter = front(tmp_path, "[ $# = 1 ] && ! grep -q typedef $1 && [ $(wc -l < $1) -lt 300 ] && exec tcc -run $1")
    done = check(f"cc={interpreter}", "--op", "add", "--type", "int", "--form", "constant", "--effort", 0.1)
    assert (done.status, done.run["counts"]["skipped"], done.run["counts"]["checked"] > 200) == (0, 0, True)


def test_an_int_of_64_bits_is_told_without_unsigned(tmp_path):
    subject = started(f"cc={subset(tmp_path, BEYOND_INT, compiler='gcc -w -Dint=long')}", tmp_path)
    assert subject.spec.parameters["model"] == "ilp64"


def test_an_int_of_64_bits_runs_the_fast_harness(tmp_path):
    wide = r"s/\bint\b/long/g; s/\bunsigned( [a-h] |,| as_)/unsigned long\1/g"
    subject = started(f"cc={subset(tmp_path, 'no such text', edit=wide, compiler='gcc -w')}", tmp_path)
    assert (subject.streams, subject.spec.parameters["model"]) == (True, "ilp64")


def test_a_fast_harness_that_bears_only_one_case_is_passed_over(tmp_path):
    subject = started(f"cc={subset(tmp_path, 'no such text', edit='s/^f1,/0,/')}", tmp_path)
    assert (subject.streams, answer(subject, tmp_path, "(sub a=int:2 b=int:7)")) == (False, [-5])


def test_a_bug_in_unsigned_results_does_not_pass_for_a_wide_int(tmp_path):
    ignoring = r"s/unsigned (char|short|int|long)/\1/g; s/unsigned/int/g; s/([0-9])U/\1/g"
    subject = started(f"cc={subset(tmp_path, 'typedef', edit=ignoring, compiler='gcc -w -fwrapv')}", tmp_path)
    assert subject.spec.parameters["model"] == "lp64"


def test_results_are_printed_rightly_where_unsigned_numbers_are_compared_as_signed(tmp_path):
    signed = r"/^int bits_unsigned/,/^}/s/unsigned long long (n|top)/long long \1/"
    subject = started(f"cc={subset(tmp_path, 'typedef', edit=signed)}", tmp_path)
    numbers = [0, 2**62, 2**63 - 1, 2**63, 2**63 + 5, 2**64 - 1]
    assert [answer(subject, tmp_path, f"(plus a=ullong:{n})") for n in numbers] == [[n] for n in numbers]


def test_a_literal_without_a_suffix_is_never_too_large(tmp_path):
    compiler = subset(tmp_path, "typedef|[0-9][UL]", compiler="gcc -std=c99 -pedantic-errors")
    subject = started(f"cc={compiler}", tmp_path)
    assert "ulong" in subject.implementation.lacks.literals
    assert answer(subject, tmp_path, f"(plus a=ulong:{2**64 - 2})") == [2**64 - 2]


def test_for_stands_in_for_while(tmp_path):
    subject = started(f"cc={subset(tmp_path, BEYOND_INT + '|while')}", tmp_path)
    assert stands_on(subject, rungs("cc", "harness", "plain", "loop")["for"])
    assert answer(subject, tmp_path, "(mul a=int:-300 b=int:7)") == [-2100]


def test_a_width_that_no_model_has_is_not_guessed(tmp_path):
    compiler = subset(tmp_path, BEYOND_INT, edit=r"s/a = input_a;/a = (int)((unsigned)input_a << 8) >> 8;/")
    done = intoracle("check", f"cc={compiler}")
    assert (done.status, "fit no choice of the parameter model" in done.errors, "--set model=" in done.errors) == (
        2,
        True,
        True,
    )


def test_a_runner_runs_foreign_programs_and_a_saved_finding_keeps_it(tmp_path):
    front(tmp_path, '[ "$2" = -o ] && tcc "$@" && { echo foreign; cat "$3"; } > "$3.new" && mv "$3.new" "$3"', "cross")
    front(tmp_path, 'tail -n +2 "$2" > "$2.$$" && chmod +x "$2.$$" && exec "$2.$$"', "emulator")
    arguments = ("cc=./cross", "--op", "cast", "--type", "schar", "--form", "runtime", "--effort", 0.01)
    without = intoracle("check", *arguments, cwd=tmp_path)
    assert (without.status, "Exec format error" in without.errors, "--runner" in without.errors) == (2, True, True)
    assert check(*arguments, "--runner", "./emulator -x", "--save", "found", cwd=tmp_path).status == 1
    assert intoracle("replay", "found", cwd=tmp_path).status == 1
    (saved,) = (tmp_path / "found").iterdir()
    saved.write_text(saved.read_text().replace("emulator -x", "emulator -y"))
    changed = intoracle("replay", "found", cwd=tmp_path)
    assert (changed.status, "was not saved by this installation" in changed.errors) == (2, True)


@pytest.mark.parametrize(
    ("adapter", "programs", "status"),
    [("cc65", ("cl65", "sim65"), 1), ("sdcc", ("sdcc", "sstm8"), 0), ("avr-gcc", ("avr-gcc", "simavr"), 0)],
)
def test_a_compiler_for_a_small_chip_runs_in_its_simulator(adapter, programs, status):
    need(*programs)
    done = check(adapter, "--op", "div", "--type", "int", "--form", "right-constant", "--effort", 0.05)
    assert (done.status, done.run["parameters"]["model"]) == (status, "ip16")
    assert [(each["declarations"], each["source"]) for each in done.run["findings"]] == [
        ("int a = -1;", "a / 2")
    ] * status
