"""Forths with a few words, as fronts on Gforth."""

import subprocess

import pytest

from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import FORMS, Case
from oracle.values.sexpr import decode
from tests.small.fronts import answer, front, started
from tests.support import check, forms_of, intoracle, need

QUICK = ("--effort", 0.03, "--no-corpus")
PASSES_OVER = ":noname 2drop ['] noop ; dup is interpreter-notfound1 is compiler-notfound1"
NARROW = """
: narrow $FFFFFF and dup $800000 and if $1000000 - then ;
: + + narrow ;  : * * narrow ;  : rshift swap $FFFFFF and swap rshift narrow ;
"""


@pytest.fixture(autouse=True)
def gforth():
    need("gforth")


def forth(folder, *, without="no-such-text", prelude="", source='"$1"', edit=""):
    """A Forth in which the words that match `without` are unknown."""
    (folder / "prelude.fs").write_text(prelude + "\n")
    hide = f"sed -E 's/(^| )({without})( |$)/ unknown /g; {edit}' {source}"
    return f"forth={front(folder, f'{hide} > $TMPDIR/$$.fs; exec gforth {folder}/prelude.fs $TMPDIR/$$.fs -e bye')}"


def test_one_that_reads_only_standard_input_and_upper_case(tmp_path):
    done = check(forth(tmp_path, source="", edit="s/[a-z]/unknown/g"), *QUICK, "--op", "add,d+,/mod,+!")
    assert (done.status, done.run["lacks"]) == (0, [])
    # A loop needs a comparison.
    assert set(done.run["forms"]) - {"composed"} == {
        name for name in forms_of("gforth") if "while" not in FORMS[name].nodes
    }
    assert {"it reads its program from standard input", "its words are in upper case"} <= set(done.run["found"])


@pytest.mark.parametrize("prelude", ["", PASSES_OVER], ids=["stops", "goes-on"])
def test_a_missing_word_is_lacking_and_a_wrong_one_is_a_finding(prelude, tmp_path):
    system = forth(
        tmp_path, without=r"\[defined\]|abs|s>d|um\*|max", prelude=f"{prelude}\n: min 2dup u< if drop else nip then ;"
    )
    done = check(system, *QUICK)
    assert done.run["lacks"] == ["abs", *(["chars"] if prelude else []), "max", "s>d", "um*"]
    (finding,) = done.run["findings"]
    assert (finding["op"], finding["repeatable"]) == ("min", "always")
    (tmp_path / "bug.fs").write_text(finding["reproducer"])
    for command, says in (("gforth", "right"), (tmp_path / "front", "wrong: expected -1, got 0")):
        ran = subprocess.run(
            [command, "bug.fs"],
            cwd=tmp_path,
            input="",
            capture_output=True,
            text=True,
            env={"TMPDIR": ".", "PATH": "/usr/bin:/bin"},
        )
        assert says in ran.stdout


@pytest.mark.parametrize(
    ("change", "found"),
    [
        ({"prelude": ": variable create , ;"}, "its VARIABLE takes a value"),
        ({"prelude": "hex"}, "it needs DECIMAL first"),
        ({"without": "marker|variable"}, "it gets no operands in variables, since VARIABLE, @ or ! does not work"),
        ({"prelude": ": @ c@ ;"}, "it gets no operands in variables, since VARIABLE, @ or ! does not work"),
        ({"edit": "/^: it(2|1[0-9])[0-9][0-9] /s/^/abort /"}, "its dictionary is small"),
        ({"edit": "/^: it[0-9][0-9]+ /s/^/abort /"}, "its dictionary is very small"),
    ],
)
def test_lower_rungs(change, found, tmp_path):
    subject = started(forth(tmp_path, **{"without": "marker", **change}), tmp_path)
    assert found in [rung.get("about") for rung in subject.implementation.origin.rungs]
    assert answer(subject, tmp_path, "(um/mod ud:7 u:2)", "constant") == [1, 3]


def test_a_slow_one_gets_longer_for_a_large_trial(tmp_path):
    waits = 'grep -q "^111 111" "$1" && sleep 0.7; grep -q "^: it500 " "$1" && sleep 3.5'
    slow = front(tmp_path, f'{waits}; exec "{tmp_path}/front" "$1"', "slow")
    forth(tmp_path, without="marker")
    subject = started(f"forth={slow}", tmp_path, timeout=1.5)
    assert subject.implementation.manifest.budget.shapes == 200


def test_one_that_never_ends_is_stopped_after_its_last_answer(tmp_path):
    subject = started(
        forth(tmp_path, without="marker", prelude=": bye stdout flush-file drop 600000 ms ;"), tmp_path, timeout=0.3
    )
    assert answer(subject, tmp_path, "(add a=n:1 b=n:2)") == [3]


@pytest.mark.parametrize("without", ["no-such-text", "marker|rshift"], ids=["full", "plain"])
def test_a_cell_may_have_24_bits(without, tmp_path):
    # Only these words are made narrow, and `do` is not among them.
    selection = ("--op", "add,mul", "--form", "runtime,interpreted,constant,mixed,branch")
    done = check(forth(tmp_path, without=without, prelude=NARROW), *QUICK, *selection)
    assert (done.status, done.run["parameters"]["cell"]) == (0, "24")


def test_the_probes_tell_every_width_from_every_other_without_a_shift():
    spec = load_spec("forth")
    probe = Case(decode(spec.table.parameters["cell"].probes[-1]))
    results = {expected(spec.with_settings({"cell": str(bits)}), probe).values for bits in range(16, 129)}
    assert len(results) == 113


def test_cells_that_are_no_integers_are_exit_2(tmp_path):
    done = intoracle(
        "check", forth(tmp_path, without="rshift", prelude=': . dup abs 100000 > if drop ." 1.1e+38 " else . then ;')
    )
    assert (done.status, "fit no choice of the parameter cell" in done.errors, "1.1e+38" in done.errors) == (
        2,
        True,
        True,
    )


def test_numbers_that_are_printed_unsigned_do_not_spoil_the_probes(tmp_path):
    done = check(forth(tmp_path, prelude=f"{NARROW}\n: . $FFFFFF and . ;"), *QUICK, "--op", "add")
    assert (done.status, done.run["parameters"]["cell"], done.run["parameters"]["division"]) == (0, "24", "floored")


def test_a_very_small_dictionary_gets_no_composed_form(tmp_path):
    subject = started(forth(tmp_path, without="marker", edit="/^: it[0-9][0-9]+ /s/^/abort /"), tmp_path)
    statements = [form for form in subject.forms if form.is_statement]
    assert statements and not any(form.recipe for form in statements)


def test_a_dictionary_that_statements_fill_is_no_finding(tmp_path):
    # From the third loop of a program on, it prints an error and goes on.
    full = r"/endless[?]/,$ s/ it[2-9] one/ drop .( full)/"
    done = check(forth(tmp_path, without="marker", edit=full), "--effort", 0.3, "--no-corpus", "--form", "loop")
    assert (done.status, done.run["findings"], done.run["counts"]["agreed"] > 5) == (0, [], True)
