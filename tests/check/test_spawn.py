"""Workers that are spawned, as on macOS, find what forked ones do."""

import subprocess
import sys

import pytest

from tests.support import SPAWNING, check, faulty, intoracle, need

CHECKS = {
    "pipe": (*faulty("floors", "crashes", "declines-thousands"), "--op", "add,div,xor", "--effort", 0.1),
    "tcc": ("tcc", "--form", "runtime,preprocessor,loop", "--op", "cast,add,shl,lt", "--effort", 0.02),
    "chibicc": ("chibicc", "--form", "switch", "--effort", 0.3),
    # Its results have more digits than Python reads by default.
    "python3": ("python", "--op", "pow,shl", "--form", "runtime,constant", "--effort", 0.1),
    "gforth": ("gforth", "--op", "+,/", "--effort", 0.02),
    "vm": ("vm", "--effort", 0.05),
}


@pytest.mark.parametrize("name", CHECKS)
def test_the_report_is_the_same(name):
    need(*{name} - {"pipe", "vm"})
    spawned, forked = (check(*CHECKS[name], jobs=2, spawn=spawn) for spawn in (True, False))
    assert (spawned.status, spawned.report) == (int(name in ("pipe", "tcc", "chibicc")), forked.report)


def test_a_known_file_is_the_same(tmp_path):
    paths = {spawn: tmp_path / f"{spawn}.yaml" for spawn in (True, False)}
    for spawn, path in paths.items():
        assert check(*CHECKS["pipe"], "--known", path, "--update-known", jobs=2, spawn=spawn).status == 0
    assert paths[True].read_text() == paths[False].read_text()


def test_a_tour(tmp_path):
    done = intoracle("tour", "--time", 0.1, "--jobs", 2, "--json", "-", env={"PATH": str(tmp_path)}, spawn=True)
    assert (done.status, [run["implementation"] for run in done.report["runs"]]) == (0, ["vm"])


@pytest.mark.parametrize("guard", ["if __name__ == '__main__':", "if True:"])
def test_a_script_needs_its_guard_and_is_told_so(guard, tmp_path):
    call = f"oracle.check_implementation({faulty()[0]!r}, spec='c0', ops='neg', effort=0.01, jobs=2)"
    lines = [SPAWNING, "import oracle", guard, f"    try: print(bool({call}))", "    except Exception as e: print(e)"]
    (tmp_path / "script.py").write_text("\n".join(lines))
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    told = "True" if "__main__" in guard else 'under `if __name__ == "__main__":`'
    assert (told in done.stdout, "memory" in done.stdout, done.stderr) == (True, False, "")
