"""The forms that are statements, on real C compilers and on fronts with a planted fault."""

import json
import shutil
from functools import partial

import pytest

from oracle.check.kinds import fails
from oracle.drive.manifests.ladders import on_top
from oracle.drive.manifests.lookup import load
from oracle.drive.protocols import open_adapter
from oracle.files import shipped
from oracle.generate import builder
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.surroundings import composed
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import FORMS
from tests.small.fronts import started, subset
from tests.support import check, need, planted, soak

STATEMENTS = [name for name in load("gcc")[0].manifest.forms if FORMS[name].is_statement]
COMPOSED = [name for name in STATEMENTS if FORMS[name].recipe]
FIXED = [name for name in STATEMENTS if name not in COMPOSED]
SANITIZED = "-w -fsanitize=undefined -fsanitize-undefined-trap-on-error"
# For each form, an edit of the source that makes only that form go wrong.
FAULTS = {
    "local": r"/result = .*return \(result\)/{/volatile|_overflow/!s/ (t0|result) = / \1 = 1 + /}",
    "global": r"s/\{ (result_[0-9]+) = /{ \1 = 1 + /",
    "volatile": r"s/(kept_a = )a;/\1a + 1;/",
    "array": r"s/a_\[0\] = 85/a_[1] = 85/",
    "field": r"s/s\.first = 85/s.a_ = 85/",
    "pointer": r"s/return \(\(\*to_result\)\)/return (*to_a)/",
    "call": r"/pass_a/s/return \(x\)/return (x + 1)/",
    "bit-field": r"s/signed int (t[0-9] :)/unsigned \1/",
    "wide-bit-field": r"s/(long t[0-9] :) [0-9]+/\1 2/",
    "index": r"s/\{0, 1, 2, 3, 4, 5, 6, 7, 8,/{8, 7, 6, 5, 4, 3, 2, 1, 0,/",
    "switch": r"s/: return \(1\);/: ;/",
    "guarded": r"s/if \(([^{]*)\) \{ return/if (!(\1)) { return/",
    "loop": r"s/; (i [-+]= [0-9]+[UL]*)\) \{/; \1, s++) {/",
    "checked": r"s/result = ~result;/;/",
    # The composed forms share their pieces, so each of these is in what its form has most of.
    "composed": r"/^static wide f/{s/ break; (case|default)/ \1/g; s/if \(([^{]*)\) \{/if (!(\1)) {/g}",
    "across-call": r"s/( p\) \{ return \()/\1!/",
    "edge-loop": r"s/ [-+]= \(?-?[0-9]{10,}[UL]*\)?\) \{/& continue;/g",
    "long-loop": r"s/for \(i = [^{]*\{/int turn = 0; & if (++turn > 100) break;/",
    "nested-loop": r"s/for \(i = [^}]*for \(i1 = [^{]*\{/& continue;/",
    "branching-loop": r"/^static wide f/{s/ break; (case|default)/ \1/g; s/if \(([^{]*)\) \{/if (!(\1)) {/g}",
    "array-loop": r"s/(; (i[0-9]*) < [^{]*\{) (x[0-9_]*\[\2\] = )/\1 \3\2 > 15 ? 0 : /g",
}


def lacking(run):
    return {part["name"] for part in run["parts"] if part.get("lacking")}


def generated(catalogue, form, tries, seed=1):
    build = partial(composed, most_turns=load("gcc")[0].manifest.budget.turns)
    return builder.questions(catalogue, FORMS[form], build, Seeded(seed), tries)


def compiling(command, spec, scratch):
    return open_adapter(on_top(load(f"cc={command}")[0]), spec, scratch)


@pytest.mark.parametrize("forms", [FIXED, *([form] for form in COMPOSED)], ids=["fixed", *COMPOSED])
def test_each_form_is_answered_rightly_can_fail_and_has_a_reproducer(forms, tmp_path):
    need("gcc")
    assert sorted(FAULTS) == sorted(STATEMENTS)
    spec, front = load_spec("c"), subset(tmp_path, "no such text", "\n".join(map(FAULTS.get, forms)), "gcc -w")
    right, faulty = (compiling(each, spec, tmp_path) for each in ("gcc -w", front))
    ops, tries = (["add", "lt", "xor"], 40) if forms == FIXED else (["add", "lt", "xor", "cast"], 60)
    catalogue = Catalogue(spec, ops, types=["int", "llong", "ullong"])
    questions = [each for form in forms for each in generated(catalogue, form, tries)]

    def wrong(adapter):
        pairs = zip(questions, adapter.answer(questions), strict=True)
        return {each.case.form: each for each, got in pairs if got.kind == "value" and fails(spec, each, got)}

    assert [got.values for got in right.answer(questions)] == [each.expected.values for each in questions]
    assert sorted(found := wrong(faulty)) == sorted(forms)
    assert [form for form, question in found.items() if right.reproducer_fails(question)] == []


def test_a_statement_is_cut_down_to_a_few_lines(tmp_path):
    need("tcc")
    forms = ["guarded", "loop", "switch"]
    # A reproducer has each `if`, each label and each `return` on a line of its own.
    edits = [*(FAULTS[form] for form in forms), r"s/^( +)if \((.*)\) \{$/\1if (!(\2)) {/"]
    edits.append(r"/^    case .*:$/{n;s/return \(1\);/;/}")
    compiler = subset(tmp_path, "no such text", edit="\n".join(edits))
    selection = ("--type", "int", "--op", "add,lt", "--form", ",".join(forms))
    findings = check(f"cc={compiler}", *selection, "--effort", 0.02, "--no-corpus").run["findings"]
    assert sorted({each["form"] for each in findings}) == forms
    for each in findings:
        assert each["repeatable"] == "always" and len(each["source"]) < 70, each
        assert len(each["reproducer"].splitlines()) < 25


def test_a_bug_of_an_operator_is_not_blamed_on_the_statements_around_it(tmp_path):
    need("tcc")
    compiler = subset(tmp_path, "no such text", edit=r"/^(static wide [fg]|  |int compute)/s/ \^(=?) / |\1 /g")
    selection = ("--type", "int", "--op", "xor,add,lt", "--form", "local,array,guarded,loop,switch")
    run = check(f"cc={compiler}", *selection, "--effort", 0.015, "--no-corpus").run
    assert [(each["form"], each["op"]) for each in run["findings"]] == [("runtime", "xor")]


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_no_composed_program_is_undefined(compiler):
    """gcc 12 has a bug that makes an overflow of its own, in a product of a minimum. So it gets no products."""
    need(compiler)
    ops = "add,sub,div,rem,neg,not,and,or,xor,shl,shr,lt,le,gt,ge,eq,ne,land,lor,cond,cast" + ",mul" * (
        compiler != "gcc"
    )
    command = f"{compiler}-O0={compiler} {SANITIZED}"
    done = check(command, "--form", ",".join(STATEMENTS), "--op", ops, "--effort", 0.03, "--no-corpus", seed=2)
    assert (done.status, sorted(done.run["forms"])) == (0, sorted(STATEMENTS)), done.run["findings"]


@pytest.mark.parametrize(
    ("seed", "tries"), [(1, 25), *(pytest.param(seed, 300, marks=soak) for seed in (2, 3, 4))], ids=str
)
def test_the_sanitizer_passes_the_cases_of_every_form(seed, tries, tmp_path):
    """A short check gives each composed form only a few cases."""
    need("clang")
    # CI's clang lacks a part of each other library.
    spec = load_spec("c").with_libraries(["stdlib", "gnu"], types=["int128", "uint128"])
    catalogue = Catalogue(spec)
    questions = [each for form in STATEMENTS for each in generated(catalogue, form, tries, seed)]
    assert {each.case.form for each in questions} == set(STATEMENTS)
    sanitized = open_adapter(load(f"clang-O0=clang {SANITIZED}")[0], spec, tmp_path)
    for each, got in zip(questions, sanitized.answer(questions), strict=True):
        assert got.values == each.expected.values, sanitized.reproducer(each)


def test_the_sanitizer_stops_each_form_when_the_generator_takes_overflow_for_defined(tmp_path):
    need("clang")
    spec, path, ops = load_spec("c"), tmp_path / "wrapping.yaml", ["add", "sub", "mul"]
    path.write_text(json.dumps({"format": 1, "extends": "c", "operators": {op: {"overflow": "wrap"} for op in ops}}))
    catalogue = Catalogue(load_spec(path), [*ops, "lt", "cast"], types=["int", "llong"])
    # The only operation of `checked` is the built-in, which is defined for all operands.
    forms = [form for form in STATEMENTS if form != "checked"]
    questions = [
        next(each for each in generated(catalogue, form, 500) if expected(spec, each.case).kind == "undefined")
        for form in forms
    ]
    plain, sanitized = (compiling(f"clang {flags}", spec, tmp_path).answer(questions) for flags in ("-w", SANITIZED))
    assert [got.values for got in plain] == [each.expected.values for each in questions]
    assert dict(zip(forms, (got.kind for got in sanitized), strict=True)) == dict.fromkeys(forms, "crash")


def test_a_construct_that_it_refuses_is_a_lacking_form(tmp_path):
    need("tcc")
    compiler = subset(tmp_path, r"struct|^static wide f.* switch \(")
    selection = ("--op", "add,xor,lt", "--type", "int", "--effort", 0.01, "--no-corpus")
    done = check(f"cc={compiler}", *selection)
    refused = {"field", "bit-field", "wide-bit-field", "switch", "checked", "composed", "branching-loop"}
    assert (done.status, lacking(done.run)) == (0, refused)
    assert {"array", "loop", "guarded", "across-call", "array-loop"} <= set(done.run["forms"])
    assert check(f"cc={compiler}", *selection, "--form", "switch").status == 2


@pytest.mark.parametrize("label", [r"\(?-", r"\(?[0-9]+ \+"], ids=["negative", "computed"])
def test_a_switch_that_takes_only_plain_labels_is_lacking(label, tmp_path):
    need("tcc")
    subject = started(f"cc={subset(tmp_path, f'case {label}')}", tmp_path, forms=("switch", "loop"))
    assert subject.implementation.lacks.forms == ("switch",)


def test_a_switch_that_hangs_on_a_negative_label_is_not_lacking(tmp_path):
    need("tcc")
    compiler = subset(tmp_path, "no such text", edit=r"/case \(?-3\b/s/switch/for (;;) {} switch/")
    assert started(f"cc={compiler}", tmp_path, forms=("switch",), timeout=1).implementation.lacks.forms == ()


def test_overflow_built_ins_for_some_types_only_are_lacking(tmp_path):
    need("gcc")
    compiler = subset(tmp_path, "char result;.*_overflow", compiler="gcc -w")
    assert started(f"cc={compiler}", tmp_path, forms=("checked", "loop")).implementation.lacks.forms == ("checked",)


@pytest.mark.soak
def test_an_endless_loop_in_the_plain_harness_is_a_wrong_value_that_shrinks(tmp_path):
    need("tcc")
    compiler = subset(tmp_path, "typedef", edit=r"s/; i = i [-+] [0-9]+; \}/; }/")
    selection = ("--type", "int", "--op", "add,lt", "--form", "loop", "--effort", 0.3, "--no-corpus")
    (finding,) = check(f"cc={compiler}", *selection).run["findings"]
    assert (finding["form"], finding["observed"], finding["repeatable"]) == ("loop", "int:12345", "always")


@pytest.mark.soak
def test_a_case_that_spoils_the_plain_harness_is_a_finding_and_the_rest_is_judged(tmp_path):
    need("tcc")
    spoils = (
        r"1s/^/int spoilt;/; s/bits_int\(index\)/bits_int(index + spoilt)/; s/ result\[0\] = 85;/& spoilt = a < 0;/"
    )
    compiler = subset(tmp_path, "typedef", edit=spoils)
    done = check(f"cc={compiler}", "--type", "int", "--op", "add", "--form", "array,call", "--no-corpus")
    (finding,) = done.run["findings"]
    assert (done.status, finding["form"], finding["symptom"]) == (1, "array", "crash")


def test_an_extension_is_asked_for_even_where_nothing_else_is():
    need("tcc")
    done = check("gcc-O0=tcc", "--form", "checked,call", "--op", "add", "--type", "int", "--effort", 0.01)
    assert (done.status, done.run["findings"], lacking(done.run)) == (2, [], {"checked"})


def test_a_users_template_that_knows_no_statements_lacks_them(tmp_path):
    need("tcc")
    harness = (shipped("adapters") / "c" / "harness.c.j2").read_text()
    (tmp_path / "mine.j2").write_text(
        harness.replace("shape.statement", "false").replace('| rejectattr("statement")', "")
    )
    shutil.copy(shipped("adapters") / "c" / "bits.h.j2", tmp_path)
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: tcc\nfiles: {main.c: mine.j2}\n")
    done = check("./mine.yaml", "--op", "xor,lt", "--type", "int", "--effort", 0.01, "--no-corpus", cwd=tmp_path)
    assert (done.status, lacking(done.run)) == (0, set(STATEMENTS))


def test_a_variant_may_wait_for_a_higher_effort():
    names = [
        [each.name for each in load(name, effort=effort)] for name, effort in (("gcc", 1), ("gcc", 2), ("gcc-Os", 1))
    ]
    assert names == [["gcc-O0", "gcc-O2", "gcc-O3"], ["gcc-O0", "gcc-O2", "gcc-O3", "gcc-Os"], ["gcc-Os"]]


def test_a_bug_of_a_switch_in_a_loop_is_reported_as_one_of_the_switch_alone():
    compiler = planted("tcc", r"s/case ([0-9]):/case 1234\1:/g")
    done = check(compiler, "--form", "branching-loop", "--type", "int", "--no-corpus")
    assert [finding["form"] for finding in done.run["findings"]] == ["switch"]
