"""The benchmarks use private names, so a change can break them. These tests judge no speed."""

import importlib
import re
from pathlib import Path

import pytest
import yaml

from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.drive.manifests.lookup import load
from tests.export.suites import early_c_suite
from tests.support import faulty, need, soak


@pytest.fixture(autouse=True)
def _beside_the_benchmarks(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")


def test_the_stopwatch_sees_a_failure():
    watch = importlib.import_module("bugs").Stopwatch()
    options = Options(seed=1, spec="c0", ops=("div",), effort=0.01, jobs=1)
    run_check(load(faulty("floors")[0]), options, listener=watch)
    assert watch.seen and all(text.startswith("runtime wrong value (div ") for text in watch.seen)


def test_a_reported_bug_is_found_only_where_it_is_planted():
    need("gforth")
    bugs = importlib.import_module("bugs")
    (row,) = (row for row in yaml.safe_load((bugs.HERE / "reported.yaml").read_text()) if "do-loop" in row["forms"])
    assert [bool(bugs.seconds_to(row | {"edit": edit}, 1, effort=0.2)) for edit in (row["edit"], "")] == [True, False]


def test_a_fault_is_caught_only_by_an_exported_program_that_it_changes(tmp_path, monkeypatch):
    need("gcc")
    exported, suite = importlib.import_module("exported"), early_c_suite(tmp_path / "suite", monkeypatch, stages=1)
    exported.assembly(suite, "-O0", tmp_path / "assembly")
    edits = [r"s/movl \$-3, %eax/movl $-4, %eax/", "s/no such instruction//"]
    first, second = (exported.first_failure(suite, "-O0", edit, tmp_path / "assembly") for edit in edits)
    assert "-exit-" in first and second is None


@soak
def test_the_exported_suite_catches_most_planted_faults():
    need("gcc")
    assert sum(map(bool, importlib.import_module("exported").caught(0))) >= 40


def test_the_rules_that_fire_are_logged():
    need("gcc")
    assert importlib.import_module("rules").ours(
        None, forms=("mixed",), ops=("add", "sub"), types=("int",), effort=0.005
    )


def test_the_baselines_of_speed_run(tmp_path):
    need("gcc")
    plain, bare = importlib.import_module("speed").plain_loop_and_bare_harness(tmp_path, examples=20, blocks=2)
    assert plain > 0 and bare > 0


def test_a_command_is_measured(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    timing = importlib.import_module("timing")
    done = timing.measured(timing.NOW, "check", *faulty(), "--op", "neg", "--effort", 0.01)
    assert done.rate > 0 and done.megabytes > 10 and done.counts["shapes"] == 1


def test_the_shelf_times_a_bug_and_misses_one_that_is_not_there():
    need("tcc")
    shelf = importlib.import_module("shelf")
    bugs = {"real": r"wrong value \(cast:ushort ", "absent": r"crash \(cast"}
    met, whole = shelf.timed("tcc", bugs, 1, ops=("cast",), forms=("runtime",), effort=0.02)
    assert list(met) == ["real"] and 0 < met["real"] <= whole
    for release in shelf.RELEASES.values():
        assert load(release["check"]) and all(map(re.compile, release["bugs"].values()))
