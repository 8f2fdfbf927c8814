"""Real Forth systems."""

import subprocess

import pytest

from tests.support import check, need


@pytest.mark.parametrize("system", ["gforth", "gforth-fast", "forth=gforth"])
def test_gforth_is_clean_interpreted_and_compiled(system):
    need(system.rpartition("=")[2])
    done = check(system, "--effort", 0.06)
    assert (done.status, done.run["parameters"]["division"], done.run["lacks"]) == (0, "floored", [])
    assert {"interpreted", "constant", "runtime", "branch"} <= set(done.run["forms"])


def test_pforth_has_one_bug_and_lacks_some_words(tmp_path):
    need("pforth", "gforth")
    run = check("pforth", "--no-corpus", "--effort", 0.3).run
    (finding,) = run["findings"]
    assert (finding["op"], finding["operands"]) == ("d<", ["d:0", f"d:{-(2**127)}"])
    assert (run["parameters"]["division"], "m*/" in run["lacks"]) == ("symmetric", True)
    (tmp_path / "bug.fs").write_text(finding["reproducer"])
    for system, says in ((["gforth"], "right"), (["pforth", "-q"], "wrong: expected 0, got -1")):
        done = subprocess.run([*system, "bug.fs"], cwd=tmp_path, input="", capture_output=True, text=True)
        assert says in done.stdout


def test_a_system_is_held_to_the_parameter_that_is_set():
    need("gforth")
    (finding,) = check("gforth", "--set", "division=symmetric", "--op", "/", "--effort", 0.05).run["findings"]
    assert (finding["operands"], "quotient is rounded down" in finding["about"]) == (["n:1", "n:-2"], True)
