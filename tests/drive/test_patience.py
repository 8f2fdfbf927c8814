"""A slow implementation is not accused, and a hang costs only its own cases."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import oracle
from oracle.drive.batching.quarantine import HANGS, Quarantine
from oracle.values import Case
from oracle.values.sexpr import decode
from tests.support import check, faulty, need

# Ten cases in one batch, which is more than a brief try waits for.
FEW = ("--op", "neg", "--effort", 0.0005, "--no-corpus")


@pytest.mark.parametrize("faults", [["slow"], ["slow", "buffers"]], ids="+".join)
def test_an_emulator_that_takes_its_time_for_each_row(faults):
    done = check(*faulty(*faults), *FEW, "--timeout", 10 if faults == ["slow"] else 2)
    assert (done.status, done.run["counts"]["skipped"], done.run["counts"]["checked"] > 10) == (0, 0, True)


def test_a_real_hang_does_not_shorten_the_timeout_of_a_slow_operator():
    done = check(*faulty("hangs-on-zero", "slow-in-xor"), "--op", "div,xor", "--effort", 0.0002, "--timeout", 2)
    assert [(each["op"], each["symptom"]) for each in done.run["findings"]] == [("div", "hang")]
    assert done.run["operators"]["xor"] > 1


def test_time_ends_a_slow_check_inside_a_batch():
    done = check(*faulty("slow"), "--op", "add,xor", "--time", 1)
    assert (done.status, set(done.run["operators"]), done.run["counts"]["checked"] < 100) == (2, {"add", "xor"}, True)
    assert "raise --time" in done.run["error"]


def test_a_known_hang_costs_no_other_operator(tmp_path):
    arguments = ("--effort", 0.02, "--no-corpus", "--timeout", 1, "--known", tmp_path / "known.yaml")
    assert check(*faulty("hangs-in-div"), *arguments, "--update-known").status == 0
    done, clean = check(*faulty("hangs-in-div"), *arguments, seed=2), check(*faulty(), *arguments[:3], seed=2)
    assert (done.status, done.run["counts"]["skipped"] > 0) == (0, True)
    assert {**done.run["operators"], "div": 0} == {**clean.run["operators"], "div": 0}


def test_hangs_in_many_operators_and_around_them_cost_no_other():
    quarantine = Quarantine(HANGS)
    quarantine.clear([Case(decode("(add a=int:1 b=int:1)"))])
    for op in ("div", "rem", "shl", "shr", "mul", "neg"):
        for number in range(2, 9):
            for text in (f"({op} a=int:{number} b=int:{number})", f"(add ({op} a=int:{number} b=int:1) c=int:1)"):
                if not quarantine.shuns(case := Case(decode(text))):
                    quarantine.note(case)
    shunned = ["(neg a=int:9 b=int:9)", "(xor (div a=int:9 b=int:9) c=int:1)"]
    judged = ["(add a=int:1 b=int:1)", "(add (xor a=int:9 b=int:9) c=int:1)"]
    assert [quarantine.shuns(Case(decode(text))) for text in shunned + judged] == [True, True, False, False]


def behind(runner, folder, *options):
    need("tcc")
    (folder / "runner").write_text(f"#!/bin/sh\n{runner}\n")
    (folder / "runner").chmod(0o755)
    manifest = "format: 1\nextends: tcc\nrunner: ./runner\nbudget: {hypothesis: 0, trees: 0, random: 20_000}\n"
    (folder / "mine.yaml").write_text(manifest)
    fixed = [f"--set={each}" for each in ("model=lp64", "char=signed", "right-shift=arithmetic", "narrowing=wrap")]
    return check("./mine.yaml", "--op", "xor", "--form", "runtime", "--no-corpus", *fixed, *options, cwd=folder)


@pytest.mark.parametrize(
    "runner", ['sleep 0.7; exec "$@"', '[ -e warm ] && sleep 0.7; touch warm; exec "$@"'], ids=["always", "later"]
)
def test_a_runner_that_is_slow_to_start(runner, tmp_path):
    done = behind(runner, tmp_path, "--type", "int,long")
    assert (done.status, done.run["counts"]["skipped"], done.run["counts"]["checked"] > 20_000) == (0, 0, True)


def test_a_runner_that_holds_the_output_back_is_no_pass_and_no_finding(tmp_path):
    done = behind('"$@" > "$TMPDIR/held"; cat "$TMPDIR/held"', tmp_path, "--effort", 30, "--timeout", 0.5)
    assert (done.status, done.run["findings"], "cases were skipped" in done.run["error"]) == (2, [], True)


def test_a_hang_in_a_compiled_operator_leaves_the_others_their_blocks(tmp_path):
    need("gcc")
    hanging = "({ volatile int n = {b}; while (n == 7); {a} | n; })"
    (tmp_path / "mine.yaml").write_text(f"format: 1\nextends: cc\ncommand: gcc\npatterns: {{or: '{hanging}'}}\n")
    arguments = ("--op", "or,xor,and", "--type", "int", "--form", "runtime", "--effort", 0.01, "--no-corpus")
    run, clean = (check(name, *arguments, "--timeout", 0.5, cwd=tmp_path).run for name in ("./mine.yaml", "cc=gcc"))
    assert {each["symptom"] for each in run["findings"]} == {"hang"} and run["error"] == ""
    assert all(run["operators"][op] > 0.9 * clean["operators"][op] for op in ("xor", "and"))


def spinning(op, a):
    while a == -1:
        pass
    return ~a


def swallowing(op, a):
    try:
        time.sleep(600 * (a == -1))
    except BaseException:
        return 0
    return ~a


@pytest.mark.parametrize(("function", "in_thread"), [(spinning, False), (swallowing, False), (spinning, True)])
def test_a_python_function_that_hangs(function, in_thread):
    def run():
        return oracle.check_implementation(function, spec="c0", ops="not", effort=0.01, timeout=0.3)

    with ThreadPoolExecutor(1) as thread:
        result = thread.submit(run).result() if in_thread else run()
    assert [(each.symptom, each.operands) for each in result.findings] == [("hang", ("int:-1",))]


def test_start_up_comes_on_top_of_the_timeout():
    class Lazy(oracle.Adapter):
        is_warm = False

        def answer(self, questions):
            time.sleep(0.4 * len(questions) + (0 if self.is_warm else 0.7))
            self.is_warm = True
            return [
                oracle.Outcome("value", (oracle.Value("", ~each.case.expression.args[0].value),)) for each in questions
            ]

    assert oracle.check_implementation(Lazy, spec="c0", ops="not", effort=0.0001, timeout=1)
    late = faulty("slow")[0].replace("pipe=", "pipe=sh -c 'sleep 0.8; exec \"$@\"' sh ")
    assert check(late, "--spec", "c0", "--op", "not", "--effort", 0.0001, "--timeout", 1).status == 0


def test_a_slow_python_function_passes_and_leaves_the_callers_alarm():
    handler = signal.signal(signal.SIGALRM, print)
    signal.setitimer(signal.ITIMER_REAL, 1000)
    try:
        assert oracle.check_implementation(
            lambda op, a: time.sleep(0.1) or ~a, spec="c0", ops="not", effort=0.0005, timeout=0.6
        )
        assert signal.getitimer(signal.ITIMER_REAL)[0] > 0 and signal.getsignal(signal.SIGALRM) is print
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)


@pytest.mark.parametrize(
    ("body", "told"), [("while True: pass", "prints no number"), ("raise SystemExit(0)", "SystemExit")]
)
def test_the_function_of_a_manifest_cannot_hang_or_end_the_check(body, told, tmp_path):
    (tmp_path / "mine.py").write_text(f"def run(code):\n    {body}\n")
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: vm\nfunction: mine:run\n")
    done = check("./mine.yaml", "--timeout", 0.3, cwd=tmp_path)
    assert (done.status, told in done.errors) == (2, True)
