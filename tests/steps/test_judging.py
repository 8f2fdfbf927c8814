"""Each case of a unit is accounted for, and gets the same verdict in a block or a sheet as it does alone."""

import math
import random
from collections import Counter
from types import SimpleNamespace

import pytest

from oracle.check.judge.judging import Judge
from oracle.check.judge.ledger import Ledger
from oracle.check.model.units import Unit, Work
from oracle.drive.deadline import Deadline
from oracle.generate.bulk import Pools
from oracle.generate.catalogue import Catalogue, case_of
from oracle.generate.choices import Seeded
from oracle.generate.sheets import sheets
from oracle.semantics.typing import resolve
from oracle.spec import load_spec
from oracle.values import FORMS, Outcome
from oracle.values.blocks import Block
from oracle.values.cases import leaves
from tests.steps.programs import REJECTED, Programs
from tests.steps.support import CRASH, HANG, correct, engine, failing, seeds, wrong_in


def blocks_of(seed, table="c0", kind="int", ops=("add", "xor", "mul"), rows=400):
    spec, pools = load_spec(table), Pools(rows, seed)
    operations = [resolve(spec, op, kind, kind) for op in ops]
    return [Block(case_of(each, [0, 0]), tuple(pools.operands(each, rows))) for each in operations]


def cases_in(blocks, table="c0"):
    return [case for block in blocks for case in block.cases(load_spec(table).types)]


def judged(adapter, work, phase="exhaustive"):
    """Closing the ledger raises an error unless each case is accounted for."""
    runner, unit = engine(correct, adapter.spec.name).runner, Unit(phase, "runtime")
    runner.adapter = adapter
    ledger = Ledger(adapter.spec, unit, looks_inside=False)
    Judge(runner, unit, ledger, math.inf).run(work)
    tally = ledger.close()
    return SimpleNamespace(verdicts=+tally.verdicts, tally=tally, failures=ledger.failures, ledger=ledger)


def in_blocks(adapter, blocks, **how):
    return judged(adapter, Work(shapes=[block.shape for block in blocks], blocks=blocks), **how)


@seeds
@pytest.mark.parametrize(
    ("table", "kind", "marked"),
    [("c0", "int", False), ("c0", "int", True), ("c", "int", False), ("rust", "u128", True), ("python", "int", True)],
)
def test_blocks_get_the_verdicts_of_their_cases(table, kind, marked, seed):
    function = wrong_in(table, xor=lambda a, b: a | b if a % 7 == 3 else None)
    blocks = blocks_of(seed, table, kind, ("add", "xor", "div"))
    together = in_blocks(Programs(function, table, marked=marked), blocks)
    alone = judged(Programs(function, table), Work(cases_in(blocks, table)))
    assert together.verdicts == alone.verdicts and together.tally.planned == 1200
    assert sum(each.weight for each in together.failures) == len(alone.failures) > 0
    assert {each[:3] for each in together.failures} <= {each[:3] for each in alone.failures}


@seeds
@pytest.mark.parametrize("marked", [False, True])
def test_a_missing_trap_is_a_failure(marked, seed):
    value = wrong_in("c0")(engine(correct).planner.first_questions[0])
    function = failing(value, lambda case: leaves(case.expression)[1].value == 0)
    found = in_blocks(Programs(function, marked=marked), blocks_of(seed, ops=["div"]))
    assert {(each.expected.kind, each.observed.kind) for each in found.failures} == {("trap", "value")}


@seeds
def test_a_marked_trap_is_asked_again_for_its_words(seed):
    trap, blocks = Outcome("trap", text="overflow"), blocks_of(seed)
    chosen = random.Random(seed).choice(cases_in(blocks))
    found = in_blocks(Programs(failing(trap, chosen.__eq__), marked=True), blocks)
    assert [(each.case, each.observed) for each in found.failures] == [(chosen, trap)]


@seeds
@pytest.mark.parametrize("stop", [CRASH, HANG], ids=lambda stop: stop.kind)
def test_one_row_that_stops_its_block_costs_no_other(stop, seed):
    blocks = blocks_of(seed)
    cases = Counter(cases_in(blocks))
    chosen = random.Random(seed).choice([case for case, count in cases.items() if count == 1])
    adapter = Programs(failing(stop, chosen.__eq__))
    found = in_blocks(adapter, blocks)
    assert found.verdicts == {"agreed": 1199, "disagreed": 1}
    assert [(each.case, each.observed) for each in found.failures] == [(chosen, stop)]
    # The pieces of a block that stalled would each stall again.
    assert adapter.runs[stop.kind, "block"] == (2 if stop == CRASH else 1)


@seeds
@pytest.mark.parametrize("stop", [CRASH, HANG, REJECTED], ids=lambda stop: stop.kind)
def test_an_operator_that_always_fails_accounts_for_what_is_skipped(stop, seed):
    blocks = blocks_of(seed, ops=["xor", "add", "xor"], rows=600)
    found = in_blocks(Programs(failing(stop, lambda case: case.expression.op == "xor")), blocks)
    assert (found.verdicts["agreed"], {each.observed for each in found.failures}) == (600, {stop})
    assert {(skip.op, skip.is_caused) for skip in found.tally.skips} == {("xor", True)}


@seeds
@pytest.mark.parametrize("fault", [CRASH, HANG], ids=lambda stop: stop.kind)
def test_a_stream_that_fails_on_good_cases_is_no_failure_and_excuses_nothing(fault, seed):
    adapter = Programs(correct)
    adapter.stream.fault = fault
    found = in_blocks(adapter, blocks_of(seed, ops=["add", "xor"] * 5, rows=500))
    assert (found.failures, {skip.is_caused for skip in found.tally.skips}) == ([], {False})


@seeds
def test_once_it_is_due_no_block_follows_one_that_stalled(seed):
    blocks = blocks_of(seed)
    adapter = Programs(failing(HANG, cases_in(blocks)[0].__eq__))
    adapter.deadline = Deadline(due=0)
    found = in_blocks(adapter, blocks)
    assert (found.verdicts, found.ledger.ran_out_of_time) == ({"disagreed": 1}, True)


@seeds
@pytest.mark.parametrize("fault", ["wrong", "crash", "hang"])
def test_sheets_get_the_verdicts_of_their_cases(fault, seed):
    made = sheets(
        Catalogue(load_spec("c0")), FORMS["mixed"], Seeded(seed), 400, dead_operands=False, constant_conditions=False
    )
    cases = cases_in(made)
    is_chosen = random.Random(seed).choice(cases).__eq__
    function = {"crash": failing(CRASH, is_chosen), "hang": failing(HANG, is_chosen)}.get(fault)
    function = function or wrong_in("c0", xor=lambda a, b: a | b, sub=lambda a, b: b - a)
    together, alone = judged(Programs(function), Work(sheets=made)), judged(Programs(function), Work(cases))
    assert (together.verdicts, together.tally.operators) == (alone.verdicts, alone.tally.operators)
    assert {each[:3] for each in together.failures} == {each[:3] for each in alone.failures} != set()
