"""`check --against`."""

import json

import pytest

from tests.learn import toys
from tests.support import check, faulty, intoracle, need, planted

FAULTS = {
    "floor": ("div", "a // b if b not in (0, -1) else right()"),
    "sign": ("rem", "a % b if b else right()"),
    "saturating": ("add", "max(toy.low, min(a + b, toy.high))"),
    "logical": ("shr", "toy.wrap(a % 2**32 >> b % 32)"),
    "unmasked": ("shl", "right() if 0 <= b < 32 else 0"),
    "unchecked": ("div", "right() if b else 0"),
    "trapping": ("mul", "right() if toy.low <= a * b <= toy.high else toy.fail('overflow')"),
    "unsigned": ("lt", "a % 2**32 < b % 2**32"),
    "float": ("neg", "right() if a != toy.low else toy.fail('unmodelled')"),
    "missing": ("and", "toy.fail('not written yet')"),
}
# No policy has this, so a learnt table leaves such counts undefined.
ODD_SHIFT = "right() if 0 <= b < 32 else a ^ 5"


def against(reference, *commands, more=(), cwd=None):
    scripts = [f"script={each}" for each in commands]
    return check(*scripts, "--against", reference, *toys.PRINT, "--effort", 0.1, *more, cwd=cwd)


@pytest.mark.soak
def test_a_reference_is_clean_against_itself_and_each_fault_is_one_finding(tmp_path):
    reference = toys.command(tmp_path)
    copies = [toys.command(tmp_path, name, **{op: text}) for name, (op, text) in FAULTS.items()]
    itself, *runs = against(reference, reference, *copies).report["runs"]
    assert not itself["findings"] and not itself["error"] and itself["counts"]["checked"] > 5000
    found = {name: [each["op"] for each in run["findings"]] for name, run in zip(FAULTS, runs, strict=True)}
    assert found == {name: [op] for name, (op, _) in FAULTS.items()}
    assert {each["repeatable"] for run in runs for each in run["findings"]} == {"always"}


def test_a_parser_that_differs_is_one_finding(tmp_path):
    rules = toys.RULES | {"truth": ["no", "yes"]}
    levels = [["mul", "div"], ["add", "sub", "rem"], *rules["precedence"][2:]]
    unsigned = {op: row for op, row in rules["operators"].items() if op != "neg"}
    copies = [
        toys.command(tmp_path, "loose", rules | {"precedence": levels}),
        toys.command(tmp_path, "signless", rules | {"operators": unsigned}),
        toys.command(tmp_path, "inverted", rules, lt="toy.rules['truth'][a >= b]"),
    ]
    runs = against(toys.command(tmp_path, rules=rules), *copies).report["runs"]
    (loose,), (signless,), (inverted,) = (run["findings"] for run in runs)
    assert (
        loose["form"] == "few-parentheses" and "%" in loose["source"] and "is grouped in another way" in loose["about"]
    )
    assert (signless["op"], inverted["op"]) == ("neg", "lt") and not any(run["error"] for run in runs)


def test_the_reference_has_the_last_word_where_the_table_has_no_rule_or_a_wrong_one(tmp_path):
    # Learning asks no product with a literal and a variable of this value.
    odd = {"shl": ODD_SHIFT, "mul": "1 if b == 1 << 29 and a % 16 == 11 else right()", "rem": "a + 2 * b"}
    reference = toys.command(tmp_path, **odd)
    other_shift = toys.command(tmp_path, "shift", **odd | {"shl": ODD_SHIFT.replace("5", "6")})
    other_remainder = toys.command(tmp_path, "remainder", **odd | {"rem": "a + 3 * b"})
    itself, shift, remainder = against(reference, reference, other_shift, other_remainder).report["runs"]
    assert not itself["findings"] and not itself["error"]
    (finding,) = shift["findings"]
    a = int(finding["operands"][0].removeprefix("int:"))
    assert (finding["op"], finding["expected"], finding["observed"]) == ("shl", f"int:{a ^ 5}", f"int:{a ^ 6}")
    assert "no learnt rule" in finding["rule"]
    assert [each["source"] for each in remainder["findings"]] == ["a % b"]


def test_findings_are_saved_shown_replayed_and_accepted(tmp_path):
    reference, mine = toys.command(tmp_path, shl=ODD_SHIFT), toys.command(tmp_path, "mine")
    outputs = ("--op", "shl", "--save", "found", "--html", "r.html", "--junit", "r.xml", "--known", "known.yaml")
    assert against(reference, mine, more=(*outputs, "--update-known"), cwd=tmp_path).status == 0
    accepted = against(reference, mine, more=outputs, cwd=tmp_path)
    assert accepted.status == 0 and all(each["known"] for each in accepted.run["findings"])

    saved = min((tmp_path / "found").iterdir())
    shown = intoracle("show", saved).output
    assert "**Reference:**" in shown and "show (a << b)" in shown
    assert intoracle("replay", saved).status == 1
    assert intoracle("replay", saved, "--on", f"script={reference}").status == 0

    saved.write_text(saved.read_text().replace(f"against: {reference}", "against: touch ran"))
    refused = intoracle("replay", saved, "--on", f"script={mine}", cwd=tmp_path)
    assert refused.status == 2 and "if you trust it, add --against" in refused.errors
    assert not (tmp_path / "ran").exists()


@pytest.mark.soak
def test_a_bug_of_the_reference_in_nested_code_is_not_blamed_on_the_other(tmp_path):
    mine = toys.command(tmp_path)
    # It reads one rare nesting wrongly, and each of its steps rightly.
    (reference := tmp_path / "reference").write_text(
        f'#!/bin/sh\nsed -i -E \'s/[(]a \\+ b[)] >> /(a - b) >> /\' "$1"\nexec {mine} "$1"\n'
    )
    reference.chmod(0o755)
    run = against(reference, mine, more=("--effort", 1, "--op", "add,shr")).run
    assert not run["findings"] and any("contradicts its own answers" in note for note in run["notes"])


def test_a_script_is_checked_by_a_shipped_table():
    need("lua5.4")
    run = check("script=lua5.4", "--spec", "lua", "--effort", 0.05, "--op", "div,shr,lt").run
    assert not run["findings"] and not run["error"] and run["forms"]["runtime"] > 500


def test_two_compilers_differ_only_in_the_bugs_that_they_do_not_share():
    need("tcc", "gcc")
    selection = ("--op", "cast:ushort,sub", "--form", "runtime", "--effort", 0.05)
    assert [each["op"] for each in check("tcc", "--against", "gcc-O0", *selection).run["findings"]] == ["cast"]
    itself = check("tcc", "--against", "tcc", *selection)
    assert itself.status == 0 and "just as the reference does" in itself.run["notes"][0]
    assert check("gcc-O0", "--against", "tcc", *selection).status == 0
    newer = planted("tcc", r"s/(a) - (b)/(b) - (a)/g", r"s/\ba - b\b/b - a/g")
    assert {each["op"] for each in check(newer, "--against", "tcc", *selection).run["findings"]} == {"sub"}


def test_a_bare_command_is_run_as_the_implementation_is():
    need("lua5.4")
    run = check("lua=lua5.4", "--against", "lua5.4", "--effort", 0.02, "--op", "div", "--form", "runtime").run
    assert (run["spec"], run["against"], run["findings"], run["error"]) == ("lua", "lua5.4", [], "")


def test_shards_of_different_references_are_not_merged(tmp_path):
    mine, _, language = faulty()
    for number, reference in enumerate([mine, f"{mine} "], 1):
        done = check(mine, "--spec", language, "--against", reference, "--effort", 0.02, "--shard", f"{number}/2")
        (tmp_path / f"{number}.json").write_text(json.dumps(done.report))
    assert "different references" in intoracle("merge", "1.json", "2.json", cwd=tmp_path).errors


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--against", "bash"], "--against needs an implementation"),
        (["script=bash"], "or --against COMMAND"),
        (["script=bash", "--against", "no-such-program"], "the reference: script=no-such-program is not installed"),
        (["gcc-O0", "--print", "EXPR"], "--print is for script=COMMAND"),
        (["gcc-O0", "--against", "python"], "do not implement the same language"),
        (["gcc-O0", "--against", "gcc-O0=gcc -funsigned-char"], "so they rightly give other answers"),
        (["vm", "--against", "vm"], "not for a machine"),
        (["pipe=cat", "--against", "cat"], "needs --spec LANG"),
    ],
)
def test_bad_arguments(arguments, cause):
    need("gcc")
    done = intoracle("check", *arguments)
    assert done.status == 2 and cause in done.errors, done.errors
