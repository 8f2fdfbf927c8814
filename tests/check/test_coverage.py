"""What was asked for and not judged is never silent, and never a pass unless it was accepted."""

from xml.etree import ElementTree

import pytest

import oracle
from oracle.check.conclude.coverage import concluded
from oracle.check.model.results import Counts, Finding, Part, Run, read_report, report_of
from oracle.spec import load_spec
from tests.support import check, faulty, forms_of, intoracle, need

QUICK = ("--effort", 0.02)


def found(done):
    return [(each["symptom"], each["op"], *each["operands"]) for each in done.run["findings"] if not each["known"]]


@pytest.mark.parametrize(
    ("selection", "named"),
    [
        (["--op", "add,div"], "no case of div was judged"),
        (["--op", "+,/"], "no case of div was judged"),
        (["--op", "div"], "no case of div was judged"),
        (["--type", "int,bool"], "no case of type bool was judged"),
        (["--op", "add,lnot", "--type", "int"], "no case of lnot was judged"),
        (["--op", "add", "--form", "runtime,constant"], "has no form constant"),
    ],
)
def test_what_was_named_must_be_judged(selection, named, tmp_path):
    known = ("--known", tmp_path / "known.yaml", "--update-known")
    done = intoracle("check", *faulty("declines-div"), *QUICK, *selection, *known)
    assert (done.status, named in done.output + done.errors, list(tmp_path.iterdir())) == (2, True, [])


def test_a_named_form_without_a_case_is_not_judged():
    need("tcc")
    done = check("tcc", "--op", "xor", "--type", "int", "--form", "runtime,dead", *QUICK)
    assert (done.status, [(gap["kind"], gap["name"]) for gap in done.run["gaps"]]) == (2, [("form", "dead")])


def test_what_was_named_may_be_judged_inside_larger_cases():
    assert check("vm", "--op", "jz,add", "--type", "int", "--form", "program", *QUICK).status == 0
    need("tcc")
    done = intoracle(
        "check", "tcc", "--op", "add,lt", "--type", "int", "--form", "compound", "--seed", 1, *QUICK, "--junit", "-"
    )
    assert (done.status, [case.get("name") for case in ElementTree.fromstring(done.output).iter("testcase")]) == (
        0,
        ["add", "lt"],
    )


def test_a_gap_in_one_operator_is_an_error_of_that_one_in_junit(tmp_path):
    check(*faulty("declines-div"), *QUICK, "--op", "add,div", "--junit", tmp_path / "r.xml")
    cases = {case.get("name"): case[0].tag for case in ElementTree.parse(tmp_path / "r.xml").iter("testcase")}
    assert cases == {"the check": "error", "add": "system-out", "div": "error"}


def test_lacking_an_operator_or_type_is_normal_and_stands_in_the_last_lines():
    done = intoracle("check", *faulty("declines-div"), *QUICK)
    assert done.status == 0
    assert done.output.splitlines()[-2].endswith("was not judged on: a ? b : c, a / b, a && b, !a, a || b; type bool")


def test_each_operator_has_its_turn_however_short_the_time_or_small_the_effort():
    need("gcc")
    rows = load_spec("c").operators
    standard = {name for name, row in rows.items() if row.library in ("", "stdlib")}
    for limit in (("--time", 0.001), ("--effort", 0.0001)):
        done = check("gcc-O0", "--no-corpus", *limit)
        assert (done.status, standard - set(done.run["operators"])) == (0, set())
        # Those two take only types that an old gcc lacks.
        assert rows.keys() - {*done.run["operators"], *done.run["lacks"]} <= {"mul_overflow_huge", "mul_stored_huge"}
        assert sorted(done.run["forms"]) == forms_of("gcc")


def test_an_exhaustive_check_that_time_cut_short_is_not_made():
    need("tcc")
    done = check("tcc", "--op", "xor", "--type", "short", "--form", "runtime", "--exhaustive", "--time", 0.001)
    assert (done.status, done.run["error"]) == (2, "--time ended before the exhaustive check was done")


def test_declining_every_negative_operand_is_a_finding():
    done = check(*faulty("declines-negative"), *QUICK, "--op", "add,neg")
    assert (done.status, found(done)) == (1, [("declined", "neg", "int:-1"), ("declined", "add", "int:0", "int:-1")])
    counts = done.run["counts"]
    assert (counts["disagreed"], sum(each["count"] for each in done.run["findings"])) == (0, counts["unsupported"])


def test_declined_values_shrink_replay_and_can_be_accepted(tmp_path):
    options = ("--op", "add,sub", "--effort", 0.2, "--known", tmp_path / "known.yaml")
    first = check(*faulty("declines-thousands"), *options, "--update-known", "--save", tmp_path / "saved")
    assert found(first) == [("declined", "add", "int:1001", "int:0")]
    assert check(*faulty("declines-thousands"), *options, seed=2).status == 0
    assert found(check(*faulty("declines-thousands", "declines-negative"), *options))
    assert len(check(*faulty(), *options).run["fixed"]) == 1
    assert [intoracle("replay", tmp_path / "saved", *on).status for on in ([], ["--on", faulty()[0]])] == [1, 0]


def test_shards_merge_into_the_same_verdict(tmp_path):
    arguments = (*faulty("declines-div", "declines-thousands"), *QUICK, "--op", "add,div,neg")
    for number in (1, 2, 3):
        (tmp_path / f"{number}.json").write_text(check(*arguments, "--shard", f"{number}/3").output)
    merged = intoracle("merge", *tmp_path.iterdir(), "--json", "-")
    assert (merged.status, merged.report) == (2, check(*arguments).report)


def wrap(number, types):
    half = 2 ** (63 if "long" in types else 31)
    return (number + half) % (2 * half) - half


def test_an_operator_may_lack_some_types():
    def no_long_product(op, a, b, types):
        return NotImplemented if op == "mul" and "long" in types else wrap(a * b if op == "mul" else a + b, types)

    result = oracle.check_implementation(
        no_long_product, spec="java", ops=["add", "mul"], types=["int", "long"], effort=0.02
    )
    assert (bool(result), result.lacks) == (True, ("mul on int and long, on long and int, on long and long",))
    assert "a * b on int and long" in str(result)


def interpreter(declines):
    class Interpreter(oracle.Adapter):
        forms, nests = ("constant",), True

        def answer(self, questions):
            sources = map(self.source, questions)
            return [
                oracle.Outcome("unsupported")
                if declines(text)
                else oracle.Outcome("value", (oracle.Value("", eval(text)),))
                for text in sources
            ]

    return Interpreter


def test_nested_expressions_may_be_lacking_but_not_declined_now_and_then(tmp_path):
    def run(declines, **options):
        return oracle.check_implementation(
            interpreter(declines), spec="python", ops=["xor", "or"], effort=0.02, **options
        )

    def size(text):
        return text.count("^") + text.count("|")

    flat = run(lambda text: size(text) > 1)
    assert (bool(flat), flat.lacks) == (True, ("nested expressions in the constant form",))
    (finding,) = run(lambda text: size(text) > 2).findings
    assert (finding.symptom, size(finding.source) > 2) == ("declined", True)
    run(lambda text: False).write_known(tmp_path / "known.yaml")
    (finding,) = run(lambda text: size(text) > 1, known=tmp_path / "known.yaml").findings
    assert finding.symptom == "it no longer answers nested expressions in the constant form"


def test_a_nested_expression_with_a_lacking_part_may_be_declined():
    class Xor(interpreter(lambda text: any(mark in text for mark in "+*/%<>=&|~ifn") or " - " in text)):
        pass

    result = oracle.check_implementation(Xor, spec="python", effort=0.05)
    assert result and "add" in result.lacks and "xor" not in result.lacks


def test_an_operator_may_be_lacking_in_one_form_also_inside_nested_expressions():
    class Folder(oracle.Adapter):
        forms, nests = ("runtime", "constant", "mixed"), True

        def answer(self, questions):
            return [self.run(self.source(each), each.case.form) for each in questions]

        def run(self, text, form):
            if "|" in text and form != "runtime":
                return oracle.Outcome("unsupported")
            declarations, _, expression = text.rpartition(";")
            exec(declarations, names := {})
            return oracle.Outcome("value", (oracle.Value("", eval(expression, names)),))

    result = oracle.check_implementation(Folder, spec="python", ops=["xor", "or", "not"], effort=0.05)
    assert (bool(result), result.lacks) == (True, ("or in the constant form",))


def test_the_reason_of_a_gap_names_its_cause():
    def narrowing(op, *operands, types):
        return wrap(operands[0], ["int"]) if op == "cast:int" else NotImplemented

    with pytest.raises(oracle.OracleError, match="cast:long was judged: the implementation declined every case"):
        oracle.check_implementation(narrowing, spec="java", ops=["cast:int", "cast:long"], effort=0.01)


def test_verify_holds_declined_rows_against_answered_ones(tmp_path):
    rows = intoracle("cases", "c0", "--op", "xor", "--count", 2377).output.splitlines()
    answers = [f"int:{int(a[4:]) ^ int(b[4:])}" for _, a, b in map(str.split, rows[:3])] + ["unsupported"] * 2374
    (path := tmp_path / "rows.tsv").write_text("".join(f"{row}\t{it}\n" for row, it in zip(rows, answers, strict=True)))
    done = intoracle("verify", "c0", path, "--json", "-")
    assert (done.status, [(each["symptom"], each["count"]) for each in done.run["findings"]]) == (
        1,
        [("declined", 2374)],
    )
    path.write_text("add\tint:1 int:2\tint:3\nadd\tlong:1 long:2\tunsupported\nneg\tint:1\tunsupported\n")
    done = intoracle("verify", "c", path)
    assert (done.status, done.output.splitlines()[-2].rpartition(": ")[2]) == (0, "-a; type long")


@pytest.mark.parametrize(
    ("skipped", "observed", "gaps"),
    [(900, "", []), (1100, "", ["div"]), (1100, "hang:", []), (5000, "hang:", [""]), (5000, "int:1", ["div", ""])],
)
def test_how_much_may_be_skipped(skipped, observed, gaps, tmp_path):
    texts = dict.fromkeys(["id", "form", "source", "expected", "rule", "reproducer"], "")
    findings = (
        [
            Finding(
                **texts,
                op="neg",
                case="(neg (div a=int:1 b=int:2))",
                operands=(),
                observed=observed,
                count=1,
                known=True,
            )
        ]
        if observed
        else []
    )
    parts = [
        Part(kind="operator", name="div", judged=1000, skipped=skipped),
        Part(kind="operator", name="add", judged=1000),
    ]
    run = Run(
        implementation="it", spec="c0", counts=Counts(checked=2000, skipped=skipped), findings=findings, parts=parts
    )
    # Its parts do not say what is excused, as those of release 0.2.0 do not.
    (tmp_path / "r.json").write_text(report_of([run]).to_json())
    (run,) = read_report(str(tmp_path / "r.json")).runs
    assert [gap.name for gap in concluded(run).gaps] == gaps
    assert bool(concluded(run).error) == bool(gaps)
