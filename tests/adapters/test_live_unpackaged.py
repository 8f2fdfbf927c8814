"""The adapters for C0, Virgil and IKC3 against the real programs, where those are on PATH.

The bugs are those of the versions in docs/implementations.md. A test of one fails once it is fixed.
"""

import pytest

from oracle.files import shipped
from tests.adapters.recording import PROGRAMS, play
from tests.support import check, intoracle, need


def need_adapter(name):
    need(name, *(["java"] if name == "v3c-jar" else []))


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_program_still_answers_as_it_was_recorded(name, tmp_path):
    need_adapter(name)
    assert play(name, tmp_path)[1] == PROGRAMS[name]


@pytest.mark.parametrize("name", ["cc0", "coin", "v3i", "v3c-x86-64-linux"])
def test_a_right_implementation_is_clean_at_run_time(name):
    need_adapter(name)
    done = check(name, "--form", "runtime", "--effort", 0.02)
    assert (done.status, done.run["findings"]) == (0, [])
    assert done.run["counts"]["checked"] > 1000


def test_the_tutorials_masked_shifts_are_not_those_of_coin():
    need("coin")
    done = check("coin", "--spec", "c0", "--op", "shl", "--form", "runtime", "--effort", 0.05)
    assert ("shl", "unexpected trap", "always") in {
        (each["op"], each["symptom"], each["repeatable"]) for each in done.run["findings"]
    }


def test_the_grid_finds_the_bugs_of_ikc3():
    need("ikc3")
    done = check(
        "ikc3", "--no-corpus", "--form", "runtime", "--op", "rem,gt,sub,div,shr", "--type", "S8,S16,S32,U16,Integer"
    )
    found = {(each["op"], each["symptom"]) for each in done.run["findings"] if each["repeatable"] == "always"}
    wrong_values = {(op, "wrong value") for op in ("rem", "gt", "sub", "div")}
    assert found >= wrong_values | {("div", "crash"), ("shr", "unexpected trap")}


def test_random_operands_find_the_wrong_division_of_the_x86_back_end():
    need("v3c-x86-linux")
    done = check("v3c-x86-linux", "--no-corpus", "--form", "runtime", "--op", "div", "--effort", 0.2)
    assert [(each["op"], each["symptom"], each["repeatable"]) for each in done.run["findings"]] == [
        ("div", "wrong value", "always")
    ]


@pytest.mark.parametrize("name", ["ikc3", "v3i", "v3c-x86-linux", "v3c-jar"])
def test_the_shipped_bugs_are_still_there(name):
    need_adapter(name)
    paths = sorted(shipped("corpus").glob(f"*/{name}-*.yaml"))
    done = intoracle("replay", *paths, "--json", "-")
    assert sorted(each["id"] for each in done.run["findings"]) == sorted(path.stem for path in paths)
