"""A default check without the corpus finds each fault of the benchmarks. It stops at the first failure."""

import importlib
import shlex
from functools import cache
from pathlib import Path

import pytest
import yaml

from oracle.check.kinds import fails
from oracle.drive.manifests.ladders import on_top
from oracle.drive.manifests.lookup import load
from oracle.drive.protocols import open_adapter
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Case, Question
from oracle.values.sexpr import decode
from tests.support import need, soak

pytestmark = soak

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"
PLANTED = [
    pytest.param(level, edit, id=f"{name} ({level})")
    for level, faults in yaml.safe_load((BENCHMARKS / "planted.yaml").read_text()).items()
    for name, edit in faults.items()
]
REPORTED = yaml.safe_load((BENCHMARKS / "reported.yaml").read_text())


@pytest.fixture
def bugs(monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    module = importlib.import_module("bugs")
    monkeypatch.setattr(module, "JOBS", 1)
    return module


class OwnBugs:
    """The failures, in a stopwatch's words, that a compiler has with no fault planted."""

    def __init__(self, compiler, scratch):
        self.adapter = open_adapter(on_top(load(f"cc={shlex.join(compiler)}")[0]), load_spec("c"), scratch)
        self.fails = cache(self._fails)

    def __contains__(self, text):
        return self.fails(Case(decode(text[text.index("(") :]), text.split()[0]))

    def _fails(self, case):
        question = Question(case, expected(self.adapter.spec, case))
        return bool(fails(self.adapter.spec, question, *self.adapter.answer([question])))


def test_a_bug_of_gcc_itself_is_not_taken_for_a_fault(tmp_path):
    need("gcc")
    saved = yaml.safe_load((BENCHMARKS.parent / "corpus" / "c" / "gcc-O2-narrow-rotation.yaml").read_text())
    own = OwnBugs([str(BENCHMARKS / "faulty_cc"), "-O2", ""], tmp_path)
    assert f"{saved['form']} wrong value {saved['case']}" in own
    assert "runtime wrong value (add a=int:1 b=int:2)" not in own


@pytest.mark.parametrize(("level", "edit"), PLANTED)
def test_a_fault_in_gccs_output_is_found(bugs, level, edit, tmp_path):
    need("gcc")
    compiler = [str(BENCHMARKS / "faulty_cc"), level]
    watch = bugs.Stopwatch(stop_at_first=True, ignored=OwnBugs([*compiler, ""], tmp_path))
    seen = bugs.failures_under([*compiler, edit], None, watch)
    # An edit that only spoils the assembly is no planted fault.
    assert seen and not any("compile failure" in text for text in seen), seen


@pytest.mark.parametrize("row", REPORTED, ids=lambda row: row["report"])
def test_a_reported_bug_is_found(bugs, row):
    need(row.get("front", "cc=clang").partition("=")[2])
    assert bugs.seconds_to(row, 1) is not None
