"""C compilers that have only main and its exit status, as in the first chapters of a book."""

import subprocess
from itertools import product

import pytest

from oracle.drive.protocols import open_adapter
from oracle.values import Case
from oracle.values.sexpr import decode
from tests.small.fronts import BEYOND_INT, front, rungs, stands_on, started, subset
from tests.support import check, need

MAIN_ONLY = BEYOND_INT + r"|putchar|printf|write|[(]int[)]|[a-z0-9_] *[(]int |[?]"
NO_VARIABLES = MAIN_ONLY + r"|int [a-ln-z]|if"
SETTINGS = {"model": "lp64", "char": "signed", "right-shift": "arithmetic", "narrowing": "wrap"}


@pytest.fixture(autouse=True)
def compilers():
    need("gcc", "tcc")


def spoilt(folder, old, new):
    """A compiler without variables whose code generator writes `new` for `old`. It folds no constant."""
    return front(
        folder,
        f"""[ "$2" = -o ] && ! grep -qE '{NO_VARIABLES}' "$1" || exit 1
echo >> {folder}/builds
sed -E 's/\\b[0-9]+\\b/n(&)/g; 1i static int n(int x) {{ return x; }}' "$1" > "$1.c"
gcc -w -S "$1.c" -o - | sed -E '/^main:/,$ {{ /%rsp|%rbp/! s/{old}/{new}/ }}' | grep -v cfi > "$1.s"
as "$1.s" -o "$1.o" && tcc "$1.o" -o "$3"
""",
    )


def test_a_compiler_without_variables_is_checked_with_many_cases_a_program(tmp_path):
    compiler = subset(tmp_path, NO_VARIABLES, compiler=f"sh -c 'echo >> {tmp_path}/builds; exec tcc $@' -")
    done = check(f"cc={compiler}", "--effort", 0.3)
    run, builds = done.run, (tmp_path / "builds").read_text().count("\n")
    assert (done.status, list(run["forms"]), run["lacks"]) == (0, ["constant"], ["cast", "cond"])
    assert run["counts"]["checked"] > 10 * builds and {"div", "rem", "shr", "land", "lt"} <= set(run["operators"])
    assert {each["state"] for each in run["scorecard"] if each["rule"].startswith("preinc")} == {"lacking"}
    # Nothing that it has tells how wide a long is.
    assert "model" not in run["parameters"] and any("do not tell model" in note for note in run["notes"])


def test_the_same_command_checks_more_once_it_has_variables(tmp_path):
    done = check(f"cc={subset(tmp_path, MAIN_ONLY)}", "--effort", 0.1, "--no-corpus")
    assert (done.status, done.run["findings"]) == (0, [])
    assert {"runtime", "mixed", "compound", "stored", "branch", "loop", "guarded"} <= set(done.run["forms"])


def test_the_harness_is_clean_on_gcc_with_every_type_and_has_no_undefined_behaviour(tmp_path):
    strict = "gcc -w -fsanitize=signed-integer-overflow,integer-divide-by-zero -fsanitize-undefined-trap-on-error"
    done = check(f"cc={subset(tmp_path, 'putchar|printf|write', compiler=strict)}", "--effort", 0.04, jobs=2)
    assert (done.status, done.run["findings"], done.run["lacks"], done.run["parameters"]) == (0, [], [], SETTINGS)


@pytest.mark.parametrize(
    ("refused", "ladder", "rung"),
    [
        (r"[(]-|return -", "negative", "difference"),
        (r"-", "negative", "complement"),
        (r"[+]", "count", "no-sum"),
        (r"[*]", "count", "no-product"),
        (r"==", "same", "unequal"),
        (r"[=<>]", "same", "quotient"),
        (r"[=<>+*/%]| - ", "same", "none"),
    ],
)
def test_it_does_without_any_one_operator(refused, ladder, rung, tmp_path):
    subject = started(f"cc={subset(tmp_path, f'{NO_VARIABLES}|{refused}')}", tmp_path, settings=SETTINGS)
    assert stands_on(subject, rungs("cc", "harness", "status", ladder)[rung])
    questions = [subject.question(Case(decode(f"(not int:{n})"), "constant")) for n in (-7, 5, 2**31 - 1, -(2**31))]
    answers = open_adapter(subject.implementation, subject.spec, tmp_path).answer(questions)
    assert [got.values[0].number for got in answers] == [6, -6, -(2**31), 2**31 - 1]


@pytest.mark.parametrize(
    ("old", "new", "op", "source", "observed"),
    [
        ("xorl", "orl", "xor", "1 ^ 1", "int:1"),
        pytest.param("notl", "negl", "not", "~0", "int:0", marks=pytest.mark.soak),
        pytest.param("imull", "addl", "mul", "0 * 1", "int:1", marks=pytest.mark.soak),
    ],
)
def test_a_wrong_operator_is_the_one_finding_and_its_reproducer_fails(old, new, op, source, observed, tmp_path):
    compiler = spoilt(tmp_path, old, new)
    (finding,) = check(f"cc={compiler}", "--effort", 0.2, "--no-corpus").run["findings"]
    assert (finding["op"], finding["source"], finding["observed"]) == (op, source, observed)
    for command, fails in (("gcc", False), (compiler, True)):
        (tmp_path / "bug.c").write_text(finding["reproducer"])
        subprocess.run([command, "bug.c", "-o", "bug"], cwd=tmp_path, check=True)
        assert bool(subprocess.run([tmp_path / "bug"]).returncode) == fails


def test_an_operator_whose_code_does_not_assemble_is_a_finding_and_no_lack(tmp_path):
    run = check(f"cc={spoilt(tmp_path, 'xorl', 'xorq')}", "--op", "xor,add", "--effort", 0.02, "--no-corpus").run
    assert [(each["op"], each["symptom"]) for each in run["findings"]] == [("xor", "compile failure")]


def test_wrong_values_are_read_exactly_and_a_known_mistake_costs_no_more_programs(tmp_path):
    edit = r"s/\) \^ \(/) | (/g; s/\) & \(/) * 77777 + (/g"
    counting = f"sh -c 'echo >> {tmp_path}/builds; exec tcc $@' -"
    subject = started(f"cc={subset(tmp_path, NO_VARIABLES, edit=edit, compiler=counting)}", tmp_path, settings=SETTINGS)
    adapter = open_adapter(subject.implementation, subject.spec, tmp_path)

    def answers(op, pairs, ask=adapter.sample):
        questions = [subject.question(Case(decode(f"({op} int:{a} int:{b})"), "constant")) for a, b in pairs]
        return [got.values[0].number if got.values else got.kind for got in ask(questions)]

    pairs = list(product(range(-700, -1, 100), repeat=2))
    (tmp_path / "builds").write_text("")
    assert answers("xor", pairs) == [a | b for a, b in pairs]
    assert (tmp_path / "builds").read_text().count("\n") < 15
    # No mistake predicts these, so only the first few are read.
    assert answers("and", pairs) == [a * 77777 + b for a, b in pairs[:4]] + ["skipped"] * (len(pairs) - 4)
    assert answers("and", pairs[:6], adapter.answer) == [a * 77777 + b for a, b in pairs[:6]]


@pytest.mark.parametrize("wrong", [">=", "<=", "!="])
def test_a_wrong_comparison_is_not_relied_on(wrong, tmp_path):
    compiler = subset(tmp_path, NO_VARIABLES, edit=f"s/==/{wrong}/g")
    assert stands_on(started(f"cc={compiler}", tmp_path), rungs("cc", "harness", "status", "same")["unequal"])


def test_an_interpreters_error_status_is_not_taken_for_a_position(tmp_path):
    refusing = f"grep -qE '{NO_VARIABLES}|%' $1 && {{ echo no >&2; exit 11; }}"
    subject = started(f"cc={front(tmp_path, f'[ $# = 1 ] || exit 1; {refusing}; exec tcc -run $1')}", tmp_path)
    assert "rem" in subject.implementation.lacks.operators


@pytest.mark.parametrize(
    ("sizes", "model"), [((4, 8, 8), "lp64"), ((4, 4, 4), "ilp32"), ((4, 4, 8), "llp64"), ((4, "none", 4), "ilp32")]
)
def test_the_data_model_is_measured(sizes, model, tmp_path):
    edit = "s/sizeof.int./{}/; s/sizeof.long./{}/; s/sizeof.char ../{}/".format(*sizes)
    subject = started(f"cc={subset(tmp_path, 'typedef|unsigned|long [a-z]', edit=edit)}", tmp_path)
    assert subject.spec.settings["model"] == model
