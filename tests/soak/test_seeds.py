"""On many seeds, no implementation is accused falsely."""

import pytest

from tests.adapters.test_five_languages import implementation
from tests.c.test_compilers import assert_true, unfolded
from tests.support import check, need, soak

pytestmark = [soak, pytest.mark.parametrize("seed", range(2, 8), ids="seed{}".format)]

CORRECT = "clang-O0 clang-O2 gforth gforth-fast java go rust-debug rust-release python lua wasm riscv-rv32 riscv-rv64"
EFFORT = ("--effort", 0.2)


@pytest.mark.parametrize("name", [*CORRECT.split(), "vm"])
def test_a_correct_implementation_gets_no_finding(name, seed):
    implementation(name)
    done = check(name, *EFFORT, seed=seed)
    counts = done.run["counts"]
    assert (done.status, done.run["findings"], counts["skipped"]) == (0, [], 0), done.errors
    assert counts["agreed"] == counts["checked"] > 1000


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_gcc_gets_only_true_findings(level, seed, tmp_path):
    """Debian's gcc 12 has real bugs."""
    need("gcc", "clang")
    run = check(f"gcc{level}", *EFFORT, seed=seed).run
    assert (run["error"], run["counts"]["checked"] > 100_000) == ("", True)
    assert_true(unfolded(run), tmp_path, "clang", f"gcc {level}")
