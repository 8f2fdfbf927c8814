"""An entry accepts what its cause explains, under any seed, and nothing else."""

from functools import cache

import pytest
import yaml

from oracle.check.model.known import NOTHING_KNOWN, read_known, write_known
from tests.steps.support import checked, correct, seeds, wrong_in

OPS = ("div", "rem", "mul")
ACCEPTED = {"div": lambda a, b: a // b, "mul": lambda a, b: 7 if a == -1 else None}
CAUSES = ("about", "mistakes", "pattern", "needs")


def run(known, seed, updating=False, **operators):
    return checked(wrong_in("c0", **operators), ops=OPS, known=known, seed=seed, updating=updating, effort=0.05)


@cache
def accepted():
    return run(NOTHING_KNOWN, 0, updating=True, **ACCEPTED).known


def test_a_file_has_an_entry_for_each_cause_and_reads_back(tmp_path):
    causes = [([each.name for each in entry.mistakes], entry.pattern) for entry in accepted().findings]
    assert causes == [(["rounding-floor"], ""), ([], "(mul)")]
    write_known(tmp_path / "known.yaml", accepted())
    assert read_known(tmp_path / "known.yaml") == accepted()


@seeds
def test_other_seeds_get_the_same_ids_and_headlines_and_leave_the_file_alone(seed):
    report, known = run(accepted(), seed, updating=True, **ACCEPTED)
    assert (report.exit_status, known) == (0, accepted())
    found = {(each.id, each.cause, each.about) for each in report.runs[0].findings}
    assert found == {(each.id, each.id, each.about) for each in known.findings}


@seeds
@pytest.mark.parametrize(
    ("op", "wrong"),
    [("rem", lambda a, b: a % b), ("div", lambda a, b: a // b + (a == b))],
    ids=["the known mistake in another operator", "another answer in the known operator"],
)
def test_a_second_bug_is_the_only_new_finding(op, wrong, seed):
    report, _ = run(accepted(), seed, **{**ACCEPTED, op: wrong})
    assert (report.exit_status, [each.op for each in report.findings]) == (1, [op])


@seeds
def test_a_fixed_bug_is_reported_and_dropped(seed):
    report, known = run(accepted(), seed, updating=True, mul=ACCEPTED["mul"])
    assert [each.split(":")[0] for each in report.runs[0].fixed] == [accepted().findings[0].id]
    assert known.findings == accepted().findings[1:]


def test_an_entry_that_was_not_run_is_not_fixed():
    report, known = checked(correct, ops=("add",), known=accepted(), updating=True)
    assert (report.runs[0].fixed, known.findings) == ((), accepted().findings)


@seeds
def test_entries_without_causes_hold_and_are_given_theirs(seed, tmp_path):
    write_known(path := tmp_path / "known.yaml", accepted())
    document = yaml.safe_load(path.read_text())
    bare = [{key: each[key] for key in each if key not in CAUSES} | {"note": "told"} for each in document["findings"]]
    path.write_text(yaml.dump({**document, "findings": bare}))
    report, _ = run(read_known(path), seed, **ACCEPTED)
    assert (report.exit_status, "wide entries (2)" in report.runs[0].notes[0]) == (0, True)
    _, known = run(read_known(path), seed, updating=True, **ACCEPTED)
    assert [(each.about, each.note) for each in known.findings] == [
        (each.about, "told") for each in accepted().findings
    ]


@pytest.mark.parametrize(("more", "is_wide"), [({}, True), ({"needs": []}, False)])
def test_a_released_pattern_of_a_statement_is_read_as_wide(more, is_wide, tmp_path):
    entry = {"id": "a", "implementation": "cc", "spec": "c", "form": "switch", "op": "select in switch"}
    entry |= {"symptom": "wrong value", "case": "(@switch a=int:0 int:1)", "pattern": "(@switch)", **more}
    (path := tmp_path / "known.yaml").write_text(yaml.dump({"format": 1, "findings": [entry]}))
    assert [each.as_cause().is_presumed for each in read_known(path).findings] == [is_wide]
