"""`--time` buys cases, and bounds the waiting. Waits are counted here, and never timed."""

import shlex
import time

import pytest

from oracle.check import checker
from oracle.check.checker import Listener, run_check
from oracle.check.model.options import Options
from oracle.drive.batching.batches import BatchingAdapter
from oracle.drive.batching.bisection import Attempt
from oracle.drive.batching.quarantine import SKIPPED
from oracle.drive.deadline import NO_DEADLINE, UNREACHED, UNSETTLED, Deadline
from oracle.drive.manifests.lookup import load
from oracle.drive.programs import building
from oracle.spec import load_spec
from oracle.values import Outcome, Question, Value
from oracle.values.cases import simple_case
from tests.support import check, faulty, intoracle, need

ZERO, HANG = Outcome("value", (Value("int", 0),)), Outcome("hang")
OPS = ("add", "div", "sub", "rem", "mul")
QUESTIONS = [Question(simple_case(op, [("int", n), ("int", 1)]), ZERO) for n in range(20) for op in OPS]


class Buffering(BatchingAdapter):
    """It hangs on `div` and `rem`, and loses the answers before them."""

    def __init__(self):
        super().__init__(load_spec("c0"), load("pipe=cat")[0])
        self.tries = self.timeouts = 0

    def attempt(self, questions, spare=0):
        hangs = any(each.case.expression.op in ("div", "rem") for each in questions)
        self.tries += 1
        self.timeouts += hangs and len(questions) == 1
        return Attempt([], HANG) if hangs else Attempt([ZERO] * len(questions))


def outcomes(adapter, deadline):
    adapter.deadline = deadline
    return adapter.answer(QUESTIONS)


def test_once_it_is_due_only_one_hang_is_waited_for():
    at_leisure, late = Buffering(), Buffering()
    assert UNREACHED not in outcomes(at_leisure, NO_DEADLINE) and at_leisure.timeouts > 3
    found = outcomes(late, Deadline(due=0))
    assert (late.timeouts, found.count(HANG), SKIPPED in found) == (1, 1, False)


def test_after_the_cutoff_nothing_is_asked():
    attempt = Buffering()
    assert (set(outcomes(attempt, Deadline(0, 0))), attempt.tries) == ({UNREACHED}, 0)


def test_a_stall_that_the_cutoff_leaves_unpinned_is_not_forgotten(monkeypatch):
    attempt = Buffering()
    monkeypatch.setattr(time, "time", lambda: attempt.tries)
    assert UNSETTLED in outcomes(attempt, Deadline(2, 2))


def test_a_check_that_ends_before_a_stall_is_pinned_is_no_pass(monkeypatch):
    own = BatchingAdapter.answer
    monkeypatch.setattr(BatchingAdapter, "answer", lambda *args: [*own(*args)[:-1], UNSETTLED])
    report = run_check(load(faulty()[0]), Options(spec="c0", ops=("neg",), seconds=0.1)).report
    assert (report.exit_status, "was being taken apart" in report.runs[0].error) == (2, True)


@pytest.mark.parametrize("faults", [["hangs-in-div"], ["hangs-on-zero", "buffers"]], ids="+".join)
def test_a_hang_is_found_in_a_short_time_and_not_waited_for_again(faults):
    done = check(*faulty(*faults), "--op", "div", "--time", 0.5, "--timeout", 1)
    (finding,) = done.run["findings"]
    assert (finding["symptom"], finding["repeatable"]) == ("hang", "unconfirmed")


def test_discovery_is_not_paid_from_the_time_and_progress_stays_in_bounds(monkeypatch):
    """Finding out about the implementations seems to take an hour each."""
    spent, shares, given = [], [], []
    monkeypatch.setattr(time, "time", lambda clock=time.time: clock() + sum(spent))
    monkeypatch.setattr(time, "monotonic", lambda clock=time.monotonic: clock() + sum(spent))
    monkeypatch.setattr(
        checker, "prepare", lambda *args, own=checker.prepare, **how: spent.append(3600) or own(*args, **how)
    )
    start = checker._OneRun.__init__
    monkeypatch.setattr(checker._OneRun, "__init__", lambda *args: given.append(args[-1]) or start(*args))

    class Watching(Listener):
        def advanced(self, name, share, totals):
            shares.append(share)

        def finished(self, run, seconds):
            spent.append(3600)

    implementations = [*load(faulty()[0]), *load(faulty("floors")[0])]
    run_check(implementations, Options(spec="c0", ops=("neg",), seconds=2), listener=Watching())
    assert given[0] > 0.9 and given[1] == 0.5 and min(shares) == 0 and max(shares) == 1


def test_shards_that_judged_next_to_nothing_merge_into_no_pass(tmp_path):
    for number in (1, 2):
        done = check(*faulty("slow"), "--op", "neg", "--time", 0.1, "--shard", f"{number}/2")
        (tmp_path / f"{number}.json").write_text(done.output)
    merged = intoracle("merge", *tmp_path.iterdir(), "--json", "-")
    assert (merged.status, merged.run["error"].endswith("raise --time")) == (2, True)


def test_a_first_build_gets_the_whole_timeout(monkeypatch, tmp_path):
    need("tcc")
    waits, run = [], building.run
    monkeypatch.setattr(building, "run", lambda *args, **how: waits.append(how["patience"]) or run(*args, **how))
    (implementation,) = load("tcc")
    for text in ("no program", "int main() { return 0; }", "int main() { return 1; }"):
        building.build(implementation, {"main.c": text}, building.fresh_folder(tmp_path))
    assert waits == [60, 60, 10]


@pytest.mark.parametrize("is_writable", [True, False])
def test_a_cache_lasts_from_one_check_to_the_next(is_writable, tmp_path):
    command = shlex.join(["sh", "-c", 'echo "$KEPT" >> seen; exec "$@"', "sh", *shlex.split(faulty()[0][5:])])
    lines = ["format: 1", "spec: c0", f"command: >-\n  {command}", "environment: {KEPT: '{cache}/mine'}"]
    (tmp_path / "mine.yaml").write_text("\n".join(lines))
    home = tmp_path / ("cache" if is_writable else "mine.yaml")
    for _ in range(2):
        done = check("./mine.yaml", "--op", "neg", "--effort", 0.001, cwd=tmp_path, env={"XDG_CACHE_HOME": str(home)})
        assert done.status == 0
    seen = set((tmp_path / "seen").read_text().split())
    assert seen == {f"{home}/intoracle/mine"} if is_writable else len(seen) == 2
