"""Checks of real compilers for other processors, and under several option sets."""

import json
import os
import subprocess

import pytest

from oracle.drive.manifests.lookup import load
from tests.support import REWRITING, check, intoracle, need, soak

FEW = ["--type", "llong", "--form", "runtime", "--effort", 0.002, "--no-corpus"]
TOOLS = ("clang", "ld.lld", "qemu-aarch64", "s390x-linux-gnu-ld")
# Debian's clang is too old for it.
CLANG_TARGETS = [name for name in load("clang")[0].manifest.targets if name != "loong64"]


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


def plain(folder, command="clang"):
    """A manifest for that clang. It inherits none of C's extensions, which take many builds to survey."""
    (path := folder / "plain.yaml").write_text(f"format: 1\nextends: clang\ncommand: {command}\n")
    return path


def spoilt(folder, faults):
    """A clang with each `sed` edit where its arguments match that pattern."""
    cases = "".join(f'case "$*" in {where}) edit="$edit;{edit}" ;; esac\n' for where, edit in faults.items())
    return script(folder / "spoilt", f'{cases}exec {REWRITING} "/return/{{$edit}}" clang "$@"')


@pytest.mark.parametrize("target", CLANG_TARGETS)
def test_clang_needs_no_c_library_for_a_target(target, tmp_path):
    need(*TOOLS, "sparc64-linux-gnu-ld")
    done = check(plain(tmp_path), "--target", target, "--op", "div,rem,mul,shl,shr", *FEW)
    assert done.status == 0 and done.run["counts"]["checked"] > 500
    assert done.run["target"] == target
    assert done.run["parameters"]["model"] == load("clang-O2", targets=[target])[0].manifest.built_for["model"]


@pytest.mark.parametrize("target", ["s390x", *(pytest.param(each, marks=soak) for each in ("arm64", "mips64el"))])
def test_a_wide_type_is_multiplied_and_divided_on_a_target(target):
    need(*TOOLS)
    done = check(
        "clang-O2", "--target", target, "--op", "div,rem,mul,shl", "--type", "int128", *FEW[2:4], "--effort", 0.02
    )
    assert done.status == 0 and done.run["counts"]["checked"] > 500 and not done.run["counts"]["skipped"]


@pytest.mark.parametrize(
    ("name", "target", "program", "parameter"),
    [
        ("go", "mips", "go", ("word", "32")),
        # Debian's cross compilers cannot be installed beside gcc-multilib, which other tests need.
        pytest.param("gcc-O2", "arm64", "aarch64-linux-gnu-gcc-12", ("char", "unsigned"), marks=soak),
    ],
)
def test_other_compilers_build_for_a_target(name, target, program, parameter):
    need(program, "qemu-aarch64")
    done = check(name, "--target", target, "--op", "div,cast", *FEW[2:])
    assert done.status == 0 and parameter in done.run["parameters"].items()
    assert done.run["emulator"].startswith("qemu-") and not done.run["found"]


def test_gcc_needs_no_c_library_for_a_target():
    need("gcc")
    done = check("gcc-O2=gcc -m32", "--target", "i386", "--op", "div", *FEW)
    assert done.status == 0 and done.run["parameters"]["model"] == "ilp32"


@soak
@pytest.mark.parametrize("target", ["arm64", "s390x", "arm"])
def test_zig_carries_wide_numbers_in_either_byte_order(target):
    pytest.importorskip("ziglang")
    done = check("zig-fast", "--target", target, "--op", "xor,cast", "--type", "u64,i128,u256", *FEW[2:])
    assert done.status == 0 and not any("fast harness" in line for line in done.run["found"])


@soak
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_clang_is_not_accused_on_any_target(seed):
    need(*TOOLS)
    done = check("clang", "--target", "all", "--effort", 0.3, seed=seed, jobs=2)
    assert len(done.report["runs"]) >= len(CLANG_TARGETS)
    # What clang 14 does get wrong, it gets right without optimisation.
    for run in done.report["runs"]:
        assert not run["error"]
        for finding in run["findings"]:
            assert finding["repeatable"] == "always", finding


def failed_rules(run):
    return {score["rule"] for score in run["scorecard"] if score["state"] == "failed"}


def with_two_bugs(folder):
    """The arguments for a clang whose `^` is wrong on two targets, and whose `&` is on one."""
    need(*TOOLS)
    clang = spoilt(folder, {"*aarch64*|*s390x*": "s/a \\\\^ b/a | b/", "*s390x*": "s/a & b/a + b/"})
    return [plain(folder, clang), "--target", "arm64,riscv64,s390x", "--op", "xor,and", *FEW]


def test_one_bug_on_several_targets_is_one_finding(tmp_path):
    done = check(*with_two_bugs(tmp_path), "--save", tmp_path / "found", "--junit", tmp_path / "junit.xml")
    arm64, riscv64, s390x = done.report["runs"]
    (both,), (alone,), (shared,) = arm64["findings"], s390x["findings"], s390x["shared"]
    assert done.status == 1 and not riscv64["findings"] and not riscv64["shared"]
    assert (both["op"], both["fails_under"], both["passes_under"]) == ("xor", ["O2-arm64", "O2-s390x"], ["O2-riscv64"])
    assert (alone["op"], alone["fails_under"]) == ("and", ["O2-s390x"])
    assert (shared["op"], shared["same_as"]) == ("xor", both["id"])
    assert [failed_rules(run) for run in (arm64, riscv64, s390x)] == [{"xor"}, set(), {"and", "xor"}]
    assert "cases judged, 2 findings" in done.errors and "1 finding, 1 finding shared with other runs" in done.errors
    assert (tmp_path / "junit.xml").read_text().count("<failure") == 3

    saved = tmp_path / "found" / f"{shared['id']}.yaml"
    assert intoracle("replay", saved).status == 1
    assert intoracle("replay", saved, "--on", "clang-O2-s390x").status == 0
    assert "**Passes under:** `O2-riscv64`" in intoracle("show", saved).output
    (tmp_path / shared["file"]).write_text(shared["reproducer"])
    ran = subprocess.run(["sh", "-c", shared["command"]], cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 1 and ran.stdout.startswith(f"expected {shared['expected'].partition(':')[2]}, got ")


@soak
def test_a_known_file_accepts_the_bugs_of_each_target(tmp_path):
    words, known = with_two_bugs(tmp_path), ["--known", tmp_path / "known.yaml"]
    assert check(*words, *known, "--update-known").status == 0
    assert check(*words, *known, seed=2).status == 0


def test_a_finding_says_under_which_option_sets_it_fails(tmp_path):
    need("clang")
    clang = spoilt(tmp_path, {"*-O1*|*-O3*": "s/a \\\\^ b/a | b/"})
    done = check(plain(tmp_path, clang), "--variant", "O0,O1,O3,wrapv", "--op", "xor", *FEW)
    (finding,) = [each for run in done.report["runs"] for each in run["findings"]]
    assert (finding["fails_under"], finding["passes_under"]) == (["O1", "O3"], ["O0", "wrapv"])
    # Without the option, each run lists all that it has.
    clang = spoilt(tmp_path, {"*-O2*|*-O3*": "s/a \\\\^ b/a | b/"})
    runs = {run["variant"]: run for run in check(plain(tmp_path, clang), "--op", "xor", *FEW).report["runs"]}
    assert [len(runs[name]["findings"]) for name in ("O0", "O2", "O3")] == [0, 1, 1]
    assert "O0" in runs["O3"]["findings"][0]["passes_under"]


def test_a_run_shares_a_bug_that_its_own_cases_did_not_meet(tmp_path):
    need("clang")
    path = tmp_path / "mine.yaml"
    clang = spoilt(tmp_path, {"*": "s/\\\\ba \\\\^ b/(a == -1 \\\\&\\\\& b == -1 ? 5 : a ^ b)/"})
    easy = "budget: {grid: 0, random: 0, hypothesis: 0, trees: 0, idioms: 0, powers: 0}"
    path.write_text(f"format: 1\nextends: clang\ncommand: {clang}\nvariants: {{easy: {{{easy}}}}}\n")
    done = check(path, "--variant", "easy,O0", "--op", "xor", *FEW[:4], "--effort", 0.02)
    easy, full = done.report["runs"]
    assert not easy["counts"]["disagreed"] and failed_rules(easy) == {"xor"}
    assert [each["same_as"] for each in easy["shared"]] == [each["id"] for each in full["findings"]] != []
    (tmp_path / "report.json").write_text(done.output)
    assert json.loads(intoracle("merge", tmp_path / "report.json", "--json", "-").output)["runs"][0]["shared"]


def test_an_emulator_that_hangs_or_is_absent_is_named(tmp_path):
    need(*TOOLS)
    script(tmp_path / "qemu-s390x", "exec sleep 100")
    path = tmp_path / "mine.yaml"
    others = ", ".join(
        f"{name}: absent" for name in load("clang")[0].manifest.targets if name not in ("arm64", "s390x", "arm")
    )
    path.write_text(f"format: 1\nextends: clang\ntargets: {{{others}, arm: {{runner: qemu-none}}}}\n")
    how = {"env": {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}}
    done = check(path, "--target", "all", "--variant", "O0,O2", "--op", "and", "--timeout", 0.5, *FEW, **how)
    reasons = [each["reason"] for each in done.report["skipped"]]
    assert done.status == 0 and [run["target"] for run in done.report["runs"]] == ["arm64"] * 2
    assert reasons[0] == "is not installed: 'qemu-none' is not on PATH\n  install  apt install qemu-user"
    # The second variant does not wait for it again.
    assert (
        reasons[2].startswith("hangs in the emulator qemu-s390x;") and reasons[3] == "hangs in the emulator qemu-s390x"
    )
    named = check(path, "--target", "arm64,arm", "--op", "and", *FEW)
    assert named.status == 2 and "'qemu-none' is not on PATH" in named.errors


def test_a_compiler_for_this_machine_does_not_pass_for_a_target():
    need("gcc", "qemu-s390x")
    done = check("gcc-O2=env gcc", "--target", "s390x", "--op", "and", *FEW)
    assert done.status == 2 and "this compiler does not build for s390x" in done.errors


def test_a_saved_manifest_keeps_its_target(tmp_path):
    need(*TOOLS)
    path = tmp_path / "saved.yaml"
    first = check("clang-O2", "--target", "s390x", "--op", "div", *FEW, "--save-manifest", path)
    again = check(path, "--op", "div", *FEW)
    assert again.status == 0 and again.run["parameters"] == first.run["parameters"]
    assert again.run["parameters"]["char"] == "unsigned" and again.run["lacks"] == first.run["lacks"]


def test_wasmtime_under_each_of_its_compilers(tmp_path):
    pytest.importorskip("wasmtime")
    done = check("wasmtime", "--variant", "all", "--op", "div_s", *FEW[2:])
    assert done.status == 0 and {"", "winch", "pulley", "unoptimised"} <= {
        run["variant"] for run in done.report["runs"]
    }
    assert all(run["version"].startswith("Wasmtime ") and run["counts"]["checked"] for run in done.report["runs"])
    path = tmp_path / "mine.yaml"
    path.write_text("format: 1\nextends: wasmtime\npatterns: {div: '({type}.div_u {a} {b})'}\n")
    assert check(path, "--op", "div_s", *FEW[2:]).status == 1


def test_a_function_that_no_library_has_is_not_the_compilers_fault(tmp_path):
    need("clang")
    clang = spoilt(tmp_path, {"*": r"s/return a \\^ b;/long long __lost(void); return __lost();/"})
    done = check(f"clang-O0={clang}", "--op", "xor,and", *FEW)
    assert done.status == 2 and not done.run["findings"] and done.run["gaps"][0]["name"] == "xor"
    assert any(note.endswith("lacks a function that the compiler calls: __lost") for note in done.run["notes"])
