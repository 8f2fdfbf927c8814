"""The survey tells what is lacking from what is wrong, before a check and after a declined case."""

from dataclasses import replace

import pytest
from msgspec import structs

from oracle.check.model.features import LITERALS, Feature, support_stated_by
from oracle.check.model.options import Options
from oracle.check.start.easy import EasyCases
from oracle.check.start.preparing import prepare
from oracle.check.start.subject import Subject
from oracle.check.start.survey import StrictSurvey, Survey
from oracle.drive.manifests.manifest import Lacks
from oracle.spec import load_spec
from oracle.values import Case, Outcome, Value
from oracle.values.cases import leaves, operators
from oracle.values.sexpr import decode
from tests.steps.support import CRASH, checked, correct, failing, implementation, seeds, started

FORMS = ("runtime", "constant", "right-constant", "static", "compound", "guarded", "switch")
REJECTED, UNSUPPORTED = Outcome("rejected", text="not implemented"), Outcome("unsupported")
WRONG = Outcome("value", (Value("", 12345),))


def discovered(function, scratch, table="java", forms=FORMS, **keys):
    """What it lacks, under a manifest with those keys."""
    mine = implementation(function, forms)
    mine = replace(mine, manifest=structs.replace(mine.manifest, **(keys or {"discover": True})))
    spec = load_spec(table).with_libraries(())
    return prepare(Subject(mine, spec, Options()), scratch, may_be_all_wrong=True).implementation.lacks


def uses(op, *forms):
    return lambda case: op in operators(case.expression) and (not forms or case.form in forms)


def has_a_long(case, *, literal=False):
    return any(leaf.type == "long" and not (literal and leaf.name) for leaf in leaves(case.expression))


@pytest.mark.parametrize(
    ("is_refused", "lacks"),
    [
        (lambda case: False, Lacks()),
        (uses("rem"), Lacks(operators=("rem",))),
        (has_a_long, Lacks(types=("long",))),
        (lambda case: has_a_long(case, literal=True), Lacks(literals=("long",))),
        (lambda case: case.form == "static", Lacks(forms=("static",))),
        (lambda case: case.form == "switch", Lacks(forms=("switch",))),
        (uses("shl", "compound"), Lacks(uses={"compound": ("shl",)})),
    ],
    ids=["nothing", "operator", "type", "literals", "form", "statement", "assignment"],
)
def test_what_is_always_refused_is_lacking_and_nothing_else_is(is_refused, lacks, tmp_path):
    assert discovered(failing(REJECTED, is_refused), tmp_path) == lacks


@pytest.mark.parametrize(
    "function",
    [
        failing(CRASH, uses("rem")),
        failing(WRONG, uses("rem")),
        failing(REJECTED, uses("rem", "right-constant")),
        failing(REJECTED, lambda case: case.expression == decode("(rem a=int:7 b=int:2)")),
    ],
    ids=["signal", "wrong", "one form", "one case"],
)
def test_a_fault_is_not_taken_for_a_lacking_feature(function, tmp_path):
    assert discovered(function, tmp_path) == Lacks()


def test_a_manifest_says_which_answers_are_refusals(tmp_path):
    def function(question):
        return {"rem": REJECTED, "xor": UNSUPPORTED}.get(question.case.expression.op) or correct(question)

    found = [discovered(function, tmp_path, forms=FORMS[:2], **{key: True}) for key in ("nests", "survey", "discover")]
    assert [lacks.operators for lacks in found] == [(), ("xor",), ("rem", "xor")]


def test_an_operator_that_is_wrong_and_refused_with_literals_was_taken_for_others(tmp_path):
    def function(question):
        if "land" not in operators(question.case.expression):
            return correct(question)
        return REJECTED if question.case.form == "constant" else WRONG

    assert discovered(function, tmp_path).operators == ("land",)


def test_a_word_that_does_what_an_unknown_one_does_is_lacking():
    def passing_over(*words):
        def function(question):
            if words and question.case.expression.op not in words:
                return correct(question)
            return Outcome("value", (Value(*leaves(question.case.expression)[-1][:2]),))

        return implementation(function).in_process(subject.spec)

    subject = started(correct, "forth")
    survey = StrictSurvey(subject.scope(), passing_over("abs"), subject.implementation.manifest, passing_over())
    # On the first operands, `min` too gives the last of them.
    assert survey.lacking([Feature(op=op) for op in ("abs", "min", "neg")], tries=1) == [Feature(op="abs")]


def test_no_case_is_asked_twice():
    asked, subject = [], started(correct)
    adapter = implementation(lambda question: asked.append(question) or UNSUPPORTED).in_process(subject.spec)
    survey, features = Survey(subject.scope(), adapter), [Feature(op="div"), Feature("runtime", "div")]
    assert survey.lacking(features, tries=3) == survey.lacking(features, tries=2) == features
    assert len(asked) == len(set(asked)) == 3


def test_an_easy_case_has_its_feature_a_value_and_nothing_that_is_lacking():
    subject = started(correct, "java", forms=(*FORMS, "mixed")).without([Feature(op="add"), Feature(types=("byte",))])
    easy = EasyCases(subject.scope())
    for feature in (Feature(op="div"), Feature("mixed", "div"), Feature("guarded"), Feature("", LITERALS, ("long",))):
        assert easy.of(feature)
        for case, outcome in easy.of(feature, 6):
            assert (outcome.kind, subject.support.excludes_case(case)) == ("value", False)
            assert subject.without([feature]).support.excludes_case(case)
    assert easy.of(Feature(op="add")) == easy.of(Feature("", "mul", ("byte", "int"))) == []


def test_lacking_features_are_listed_as_a_manifest_states_them():
    lacks = Lacks(operators=("or",), types=("bool",), literals=("long",), forms=("static",), uses={"stored": ("shl",)})
    support = support_stated_by(lacks)
    texts = ["(neg (or a=int:1 b=int:2))", "(cast:bool a=int:1)", "(neg long:1)", "(neg a=long:1)"]
    assert support.listed == lacks
    assert [support.excludes_case(Case(decode(text), "mixed")) for text in texts] == [True, True, True, False]


@seeds
@pytest.mark.parametrize(
    ("is_declined", "lacks", "uses_lacking", "findings"),
    [
        (uses("div"), ("div",), (), []),
        (uses("div", "constant"), (), ("div in the constant form",), []),
        (lambda case: case.expression.op == "div" and leaves(case.expression)[0].value < 0, (), (), ["declined"]),
    ],
    ids=["operator", "form", "values"],
)
def test_a_declined_case_is_a_finding_unless_a_feature_is_lacking(is_declined, lacks, uses_lacking, findings, seed):
    function = failing(UNSUPPORTED, is_declined)
    (run,) = checked(function, forms=FORMS[:2], nests=False, seed=seed).report.runs
    assert (run.lacks, run.lacks_uses, run.error) == (lacks, uses_lacking, "")
    assert sorted({each.symptom for each in run.findings}) == findings


@seeds
def test_a_lacking_operator_is_no_pass_once_it_is_named_or_pinned(seed):
    function, known = failing(UNSUPPORTED, uses("div")), checked(correct, nests=False, updating=True).known
    assert checked(function, ops=("add", "div"), seed=seed).report.exit_status == 2
    report = checked(function, nests=False, known=known, seed=seed).report
    assert [each.symptom for each in report.findings] == ["it no longer answers div"]
