"""`verify --known`: accepted bugs pass, and any other fails."""

import subprocess
import sys
from functools import cache

import pytest

from oracle.check.model.known import read_known
from tests.support import FAULTY, check, faulty, intoracle

UPDATE = "--update-known"


@cache
def answered(*faults, seed=1, ops="add,mul,div,lt"):
    cases = intoracle("cases", "c0", "--op", ops, "--count", 3000, "--seed", seed).output
    return subprocess.run([sys.executable, FAULTY, *faults], input=cases, capture_output=True, text=True).stdout


@pytest.fixture
def known(tmp_path):
    return tmp_path / "known.yaml"


@pytest.fixture
def verify(tmp_path, known):
    def verified(rows, *options):
        (tmp_path / "rows.tsv").write_text(rows)
        return intoracle("verify", "c0", tmp_path / "rows.tsv", "--known", known, "--json", "-", *options)

    return verified


def new_ops(done):
    return sorted(each["op"] for each in done.run["findings"] if not each["known"])


@pytest.mark.parametrize("fault", ["floors", "doubles", "saturates", "subtracts"])
def test_an_accepted_bug_passes_on_other_rows_too(fault, verify, known):
    made = verify(answered(fault), UPDATE)
    assert (made.status, "known.yaml accepts 1 finding" in made.errors) == (0, True)
    text = known.read_text()
    done = verify(answered(fault, seed=2))
    assert (done.status, [each["known"] for each in done.run["findings"]]) == (0, [True])
    assert (verify(answered(fault, seed=2), UPDATE).status, known.read_text()) == (0, text)


@pytest.mark.parametrize(
    ("old", "new", "op"),
    [("floors", "subtracts", "lt"), ("floors", "rounds-up", "div"), ("floors", "untrapped", "div")],
)
def test_a_new_bug_fails(old, new, op, verify):
    verify(answered(old), UPDATE)
    done = verify(answered(old, new))
    assert (done.status, set(new_ops(done))) == (1, {op})


def test_one_accepted_row_excuses_no_other_of_its_operator(verify):
    first = "add\tint:1 int:1\tint:2\nadd\tint:7 int:7\tint:15\n"
    assert (verify(first, UPDATE).status, verify(first).status) == (0, 0)
    done = verify(second := f"{first}add\tint:3 int:5\tint:100\n")
    assert (done.status, done.run["findings"][0]["hint"]) == (1, "see line 3")
    assert (verify(second, UPDATE).status, verify(second).status) == (0, 0)


def test_an_entry_is_fixed_only_by_its_own_row(verify, known):
    verify(answered("floors"), UPDATE)
    done = verify("div\tint:6 int:2\tint:3\n", UPDATE)
    assert (done.run["fixed"], len(read_known(known).findings)) == ([], 1)
    done = verify(answered(), UPDATE)
    assert (len(done.run["fixed"]), read_known(known).findings) == (1, ())


def test_an_operator_that_is_no_longer_answered_fails(verify):
    verify(answered(), UPDATE)
    assert (verify(answered(ops="add")).status, new_ops(verify(answered("declines-mul")))) == (0, ["mul"])


def test_the_file_of_a_check_serves_and_keeps_its_entries(verify, known):
    check(*faulty("floors"), "--op", "div", "--effort", 0.05, "--known", known, UPDATE)
    (entry,) = read_known(known).findings
    done = verify(answered("floors"))
    assert (done.status, done.run["notes"]) == (0, ["the rows are held to what the known file accepts of pipe"])
    verify(answered("subtracts"), UPDATE, "--as", "board")
    assert entry in read_known(known).findings
    done = verify(answered("floors"))
    assert (done.status, "--as picks one of board, pipe" in done.run["notes"][0]) == (1, True)
    assert [verify(answered("floors"), "--as", name).status for name in ("pipe", "board")] == [0, 1]


def test_what_cannot_be_done_is_refused_and_changes_nothing(verify, known, tmp_path):
    wrong = "neg\tint:1\tint:1\n"
    assert "known.yaml does not exist; --update-known makes it" in verify(wrong).errors
    done = verify(f"{wrong}neg\tint:2\n", UPDATE)
    assert (done.status, "is left as it was" in done.errors) == (2, True)
    for options in ([UPDATE], ["--as", "board"], ["--known", known, UPDATE, "--html", known]):
        assert intoracle("verify", "c0", tmp_path / "rows.tsv", *options).status == 2
    assert not known.exists()
    assert intoracle("verify", "c0", tmp_path / "rows.tsv", "--known", tmp_path / "rows.tsv", UPDATE).status == 2
    assert (tmp_path / "rows.tsv").read_text().startswith(wrong)
