"""One bug is one finding, and its entry accepts what its cause explains: no less, and no more."""

import shutil
from pathlib import Path

import pytest
import yaml

from oracle.check.model.patterns import read_pattern
from oracle.errors import OracleError
from tests.support import check, faulty, intoracle, need, planted, soak

QUICK = ("--effort", 0.05)
TCC = ("--form", "runtime,preprocessor,type", "--op", "add,sub,neg,not,shl,cast,land,lor,lnot", "--effort", 0.01)


def new(done):
    return [finding["about"] for finding in done.run["findings"] if not finding["known"]]


def entries(path):
    return yaml.safe_load(path.read_text())["findings"]


def test_one_mistake_in_two_operators_is_one_finding_and_two_typos_are_two():
    done = check(*faulty("floors", "floors-rem", "swaps-sub", "mixes-up-xor"), "--op", "div,rem,sub,xor", *QUICK)
    assert sorted(new(done)) == [
        "The operands are swapped (`-`)",
        "The quotient is rounded down (`/` and `%`)",
        "The result is the bitwise or (`^`)",
    ]
    (rounding,) = (each for each in done.run["findings"] if "rounded" in each["about"])
    assert {rounding["op"], *(each["op"] for each in rounding["similar"])} == {"div", "rem"}


def test_a_comparison_that_is_sometimes_wrong_is_not_taken_for_its_opposite():
    (about,) = new(check(*faulty("subtracts"), "--op", "lt", *QUICK))
    assert "the sign of a difference" in about


def test_an_entry_does_not_accept_its_mistake_in_another_operator_and_shrinks_with_a_fix(tmp_path):
    arguments = ("--op", "div,rem", *QUICK, "--known", known := tmp_path / "known.yaml")
    check(*faulty("floors"), *arguments, "--update-known")
    assert new(check(*faulty("floors", "floors-rem"), *arguments, seed=2)) == ["The quotient is rounded down (`%`)"]

    known.unlink()
    check(*faulty("floors", "floors-rem"), *arguments, "--update-known")
    assert check(*faulty("floors-rem"), *arguments[2:], "--op", "div").run["fixed"] == []
    check(*faulty("floors-rem"), *arguments, "--update-known")
    (entry,) = entries(known)
    assert (entry["op"], [scope["operators"] for scope in entry["mistakes"]]) == ("rem", [["rem"]])


def test_a_rule_that_fits_only_some_answers_is_not_named():
    assert new(check(*faulty("rounds-up"), "--op", "div,rem", *QUICK)) == ["A wrong value comes from `/` or `%`"]


def test_a_known_crash_does_not_accept_another_signal(tmp_path):
    arguments = ("--op", "xor", "--effort", 0.2, "--known", tmp_path / "known.yaml")
    check(*faulty("crashes"), *arguments, "--update-known")
    found = check(*faulty("crashes", "aborts"), *arguments).run["findings"]
    assert [(each["observed"][:13], each["known"]) for each in found] == [
        ("crash:SIGABRT", False),
        ("crash:SIGSEGV", True),
    ]


def test_an_entry_whose_example_passes_is_pointed_out_if_it_still_accepts_failures(tmp_path):
    arguments = ("--op", "add", "--effort", 0.2, "--known", known := tmp_path / "known.yaml")
    check(*faulty("thousands"), *arguments, "--update-known")
    assert "only" not in entries(known)[0]
    assert "passes now" in str(check(*faulty("sevens"), *arguments).run["notes"])


def test_a_released_entry_is_upgraded_with_its_id_and_note(tmp_path):
    need("tcc")
    known = Path(shutil.copy(Path(__file__).parents[1] / "released/0.1.0/known/tcc.yaml", tmp_path))
    known.write_text(known.read_text() + "  note: told upstream\n")
    arguments = ("tcc", "--op", "cast", "--form", "runtime", "--no-corpus", "--effort", 0.01, "--known", known)
    assert "--update-known narrows them" in str(check(*arguments).run["notes"])
    assert check(*arguments, "--update-known").status == 0
    (entry,) = entries(known)
    (scope,) = entry["mistakes"]
    assert (entry["id"], entry["note"]) == ("tcc-cast-aadc", "told upstream")
    assert (scope["name"], scope["operators"], scope["types"]) == ("unnarrowed", ["cast:ushort"], ["char", "schar"])


@pytest.fixture(scope="module")
def of_tcc(tmp_path_factory):
    need("tcc")
    path = tmp_path_factory.mktemp("tcc") / "known.yaml"
    done = check("tcc", *TCC, "--known", path, "--update-known")
    assert sum("`#if`" in about for about in new(done)) == 1 and len(new(done)) == len(entries(path)) == 5
    return path


def test_second_bugs_beside_real_ones_are_new_and_the_real_ones_are_not(of_tcc):
    edits = [r"/^#(define E|if) /s/ \+ / - /g", r"s/return \(unsigned char\)a;/return (unsigned)a;/"]
    done = check(planted("tcc", *edits), *TCC, "--known", of_tcc, seed=2)
    assert sorted(new(done)) == [
        "A conversion does not narrow its value (a cast to `unsigned char`)",
        "In `#if`, the result is the difference (`+`)",
    ]


def test_operators_whose_reproducers_pass_are_not_blamed():
    need("tcc")
    edits = [r"/^static wide f/s/return a - b;/return b - a;/", r"/^static wide f/s/return a \^ b;/return a | b;/"]
    selection = ("--form", "runtime", "--op", "sub,xor", "--type", "int", "--no-corpus", "--effort", 0.002)
    (finding,) = check(planted("tcc", *edits), *selection).run["findings"]
    assert finding["about"].endswith("so no operator is blamed") and finding["breaks"] == ["the runtime form"]
    assert {"sub", "xor"} <= {finding["op"], *(each["op"] for each in finding["similar"])}


def test_a_fault_of_a_whole_form_is_found_saved_and_accepted_without_an_operator(tmp_path):
    need("tcc")
    spoilt = planted("tcc", r"s/^(\w[a-z ]* global[0-9]*) = (.*);$/\1 = (\2) \& ~4LL;/")
    selection = ("--form", "static", "--op", "add,or,not", "--type", "int", "--no-corpus", "--effort", 0.01)
    arguments = (spoilt, *selection, "--known", tmp_path / "known.yaml")
    (finding,) = check(*arguments, "--update-known", "--save", tmp_path / "saved").run["findings"]
    assert finding["about"] == "A wrong value comes from an operand with no operator, in the initialiser of a global"
    assert (finding["repeatable"], finding["breaks"]) == ("always", ["the static form"])
    assert check(*arguments, seed=2).status == 0
    assert intoracle("replay", tmp_path / "saved").status == 1


@soak
def test_a_preprocessor_whose_minus_is_narrow_is_not_said_to_have_no_types():
    """chibicc's `#if` makes `-1` into 4294967295, as an evaluator of 32 bits might. Its other numbers are wide."""
    need("chibicc")
    found = [each for each in new(check("chibicc", "--effort", 0.15)) if "`#if`" in each]
    assert found == ["In `#if`, numbers have the widths that they have in ordinary code"]


def test_a_part_of_the_wrong_type_is_not_blamed_for_a_failure_that_does_without_it():
    """tcc gives `a ? 0 : 0U` the wrong type. It also picks wrongly by `a ? 0 : 0`, whose type is right."""
    need("tcc")
    found = check("tcc", "--form", "type,mixed", "--op", "cond", "--effort", 0.001).run["findings"]
    assert sorted(each["symptom"] for each in found) == ["wrong type", "wrong value"]


def test_a_failure_that_no_mistake_predicts_gets_the_pattern_of_those_like_it(tmp_path):
    """pcc merges two shifts past the width, and takes a product with a power of two for a shift."""
    need("pcc")
    arguments = ("--form", "mixed", "--op", "shl,mul", "--effort", 0.01, "--known", known := tmp_path / "known.yaml")
    check("pcc", *arguments, "--update-known")
    assert "(mul|shl literal (mul|shl literal))" in [entry.get("pattern") for entry in entries(known)]


@pytest.mark.parametrize("text", ["(* (div|rem literal))", "(lt lowest (add) (sub literal))", "select & shift"])
def test_a_pattern_reads_back(text):
    assert str(read_pattern(text)) == text


@pytest.mark.parametrize("text", ["(", "()", "(add", "(add))", "(add 7)", "(add (mul)", "shift & nothing", "(a " * 99])
def test_a_broken_pattern_is_refused(text):
    with pytest.raises(OracleError, match="is not a pattern"):
        read_pattern(text)


@pytest.mark.parametrize(
    ("old", "wrong", "message"),
    [
        ("name: unnarrowed", "name: unarrowed", "did you mean 'unnarrowed'?"),
        ("forms: [preprocessor]", "forms: [preprocesor]", "did you mean 'preprocessor'?"),
        ("['cast:ushort']", "[kast]", "'kast' is not an operator"),
        ("operands: [variables]", "operands: [varibles]", "did you mean 'variables'?"),
        ("pattern: (land|", "pattern: (lant|", "'lant' is not an operator"),
        ("types: [char, schar]", "types: [char, shar]", "'shar' is not a type"),
    ],
)
def test_a_mistyped_cause_is_named(of_tcc, tmp_path, old, wrong, message):
    (known := tmp_path / "known.yaml").write_text(of_tcc.read_text().replace(old, wrong))
    done = check("tcc", *TCC, "--known", known)
    assert (done.status, message in done.errors) == (2, True), done.errors
