"""The forms that are statements, in Java, Go and Rust. Each start of a compiler is dear, so forms share a batch."""

import re
import subprocess
from dataclasses import replace
from itertools import islice

import pytest

from oracle.check.kinds import fails
from oracle.check.model.options import Options
from oracle.check.start.discovery import with_expressions_surveyed
from oracle.check.start.subject import Subject
from oracle.drive.manifests.lookup import load
from oracle.drive.protocols import open_adapter
from oracle.generate.catalogue import Catalogue
from oracle.generate.surroundings import sampled
from oracle.spec import load_spec
from oracle.values import FORMS, Case, Question
from oracle.values.sexpr import decode
from tests.adapters.test_five_languages import DEBIAN_RUST, adapter, ask, implementation, other_rounding
from tests.adapters.test_statements_interpreted import COMPOSED, off_by_one
from tests.small.fronts import started
from tests.support import need, soak

# T is the default type, N a narrow one and X that of an index. Each answer depends on how the quotient rounds.
QUOTIENT = "(div a=T:-7 b=T:2)"
PLACED = [
    f"(cast:N (add (cast:T c=N:100) {QUOTIENT}))",
    f"(eq {QUOTIENT} T:-3)",
    "(cast:N (div a=T:-7 T:2))",
    "(add (div T:-7 T:2) T:1)",
]
OWN = {
    "index": [f"(cast:X (add {QUOTIENT} T:9))"],
    "switch": [f"(@switch {QUOTIENT} T:5 T:-3 T:-2147483648)", f"(@switch (cast:N {QUOTIENT}) N:-4)"],
    "guarded": [f"(@if (lt a=T:-7 T:0) (@if (gt b=T:2 T:{edge}) {QUOTIENT} (div a=T:-7 T:4)) T:0)" for edge in (0, 2)],
    "loop": [
        "(@loop a=T:-7 (lt (@i:T) b=T:2) (add (@i:T) T:1) T:0 (add (@s:T) (div (@i:T) T:2)))",
        "(@loop N:5 (gt (@i:N) N:-9) (cast:N (sub (@i:N) N:3)) T:1 (sub (div (cast:T (@i:N)) T:2) (@s:T)))",
    ],
    "discarded": [f"(div T:1 (add {QUOTIENT} T:{offset}))" for offset in (3, 4)],
}
COMPILERS = ["java", "go", "rust-release", DEBIAN_RUST]
TYPES = {"java": ("int", "byte", "char"), "go": ("int", "int8", "uint8"), "rust": ("i32", "i8", "usize")}


def question(spec, form, text):
    names = dict(zip("TNX", TYPES[spec.name.partition("@")[0]], strict=True))
    return ask(spec, Case(decode(re.sub(r"\b[TNX]\b", lambda found: names[found[0]], text)), form))


def composed(subject, tries, forms=COMPOSED):
    """Generated cases that have a value, with any operator that the manifest promises and this release has."""
    spec = subject.spec.with_libraries(subject.manifest.libraries)
    surveyed = with_expressions_surveyed(Subject(subject.implementation, spec, Options()), subject.harness.scratch)
    ops = [op for op in spec.operators if op not in surveyed.implementation.lacks.operators]
    catalogue = Catalogue(spec, ops)
    return [each for form in forms for each in sampled(catalogue, FORMS[form], tries) if each.expected.values]


def dividing(spec, changed, form):
    """Two generated cases of a composed form, whose values depend on how a quotient rounds."""
    ops = ["div", "add", "sub", "lt", "gt", "xor", "cast"]
    catalogue = Catalogue(spec, ops, types=TYPES[spec.name.partition("@")[0]])
    made = (each for each in sampled(catalogue, FORMS[form], 1000) if each.expected.values)
    return islice((each for each in made if fails(changed, ask(changed, each.case), each.expected)), 2)


@pytest.mark.parametrize("name", COMPILERS)
def test_every_form_answers_rightly_and_can_fail(name, tmp_path):
    subject = adapter(name, tmp_path)
    spec, statements = subject.spec, [form for form in subject.manifest.forms if FORMS[form].is_statement]
    forms = [form for form in statements if form not in COMPOSED]
    changed = load_spec(other_rounding(load_spec(spec.name.partition("@")[0]), tmp_path))
    questions = [question(spec, form, text) for form in forms for text in OWN.get(form, PLACED)]
    assert len(forms) > 10 and set(COMPOSED) <= set(statements)
    questions += [each for form in COMPOSED for each in dividing(spec, changed, form)]
    assert {each.case.form for each in questions} == set(statements) and all(map(subject.writes, questions))
    # These have any operator, so they need not depend on a quotient.
    others = composed(subject, 4)
    answers = subject.answer([*questions, *others])
    answers, rest = answers[: len(questions)], answers[len(questions) :]
    assert [got.values for got in rest] == [each.expected.values for each in others] != []
    for asked, got in zip(questions, answers, strict=True):
        assert (got.kind, got.values) == (asked.expected.kind, asked.expected.values), asked.case
        assert fails(changed, ask(changed, asked.case), got), asked.case
    assert [asked.case.form for asked, got in zip(questions, answers, strict=True) if got.kind == "trap"] == [
        "discarded"
    ]


@soak
@pytest.mark.parametrize("name", COMPILERS)
def test_many_composed_cases_are_answered_rightly(name, tmp_path):
    subject = adapter(name, tmp_path)
    questions = composed(subject, 100)
    assert {each.case.form for each in questions} == set(COMPOSED)
    for asked, got in zip(questions, subject.answer(questions), strict=True):
        assert got.values == asked.expected.values, subject.reproducer(asked)


@pytest.mark.parametrize("name", ["java", "go", DEBIAN_RUST])
def test_the_reproducer_of_an_array_loop_passes_exactly_where_the_answer_is_right(name, tmp_path):
    subject = adapter(name, tmp_path)
    right, *_ = composed(subject, 4, ["array-loop"])
    assert [subject.reproducer_fails(each) for each in (right, off_by_one(right))] == [False, True]


@pytest.mark.parametrize(("name", "form"), [("java", "field"), ("go", "loop"), (DEBIAN_RUST, "discarded")])
def test_a_reproducer_passes_exactly_where_the_answer_is_right(name, form, tmp_path):
    subject = adapter(name, tmp_path)
    right = question(subject.spec, form, OWN.get(form, PLACED)[0])
    wrong = ask(load_spec(other_rounding(subject.spec, tmp_path)), right.case)
    assert [subject.reproducer_fails(right), subject.reproducer_fails(wrong)] == [False, True]


def tiers(log):
    """What happened to code of the top tier, in order."""
    return ["dropped" if "not entrant" in line else "made" for line in re.findall(r" 4 +\w+::observe0 .*", log)]


def test_hot_code_is_proven_by_the_log_and_else_unsupported(tmp_path):
    java, spec = implementation("java"), load_spec("java")
    subject = open_adapter(java, spec, tmp_path)
    # Ones are outside the range, so each case is a surprise to the compiled code.
    inside = [question(spec, "hot", f"(land (gt a=T:{number} T:5) (lt a=T:{number} T:99999))") for number in (7, 8)]
    # A wrong first answer is the one to report.
    misjudged = Question(inside[0].case, question(spec, "hot", "(gt a=T:1 T:5)").expected)
    trapping = question(spec, "hot", "(div a=T:1 (sub b=T:1 T:1))")
    asked = [*inside, misjudged, trapping]
    with subject.attempts() as make:
        answers = make(asked, 60).answers
        assert [got.values for got in answers[:3]] == [inside[0].expected.values] * 3 and answers[3].kind == "trap"
        (log,) = tmp_path.rglob("jit.log")
        # Each case gets a fresh copy. The one that is trained on scattered operands serves both that come so far.
        surprise = ["made", "dropped", "made"]
        assert tiers(log.read_text()) == [*surprise, "made", *surprise, "made", "dropped"]
        for flag in ("-Xint", "-XX:TieredStopAtLevel=1", "-Xcomp"):
            subject.harness.implementation = replace(java, words=(*java.words, flag))
            assert [got.kind for got in make(asked[:1], 60).answers] == ["unsupported"], flag


def test_hot_is_lacking_without_the_top_tier(tmp_path):
    # With -Xint on the command, javac too would be interpreted.
    path = tmp_path / "interpreter.yaml"
    path.write_text('format: 1\nextends: java\nrun: "{command} -XX:-UsePerfData -Xint {flags} -cp {dir} Main"\n')
    need("java", "javac")
    assert started(str(path), tmp_path, forms=("hot",)).implementation.lacks.forms == ("hot",)


def test_a_harness_without_statements_lacks_hot_though_it_inherits_the_input(tmp_path):
    (tmp_path / "own.j2").write_text("{% for shape in shapes %}{{ shape.source }}{% endfor %}")
    (tmp_path / "own.yaml").write_text("format: 1\nextends: java\nfiles: {Main.java: own.j2}\n")
    (own,), spec = load(str(tmp_path / "own.yaml")), load_spec("java")
    assert not open_adapter(own, spec, tmp_path).writes(question(spec, "hot", QUOTIENT))


def test_the_hot_reproducer_trains_by_its_own_first_line(tmp_path):
    subject = adapter("java", tmp_path)
    wrong = load_spec(other_rounding(subject.spec, tmp_path))
    text = f"(land (lt a=T:-7 T:0) (eq {QUOTIENT} T:-3))"
    program = subject.reproducer(right := question(subject.spec, "hot", text))
    (tmp_path / "Main.java").write_text(program)
    command = program.splitlines()[0].removeprefix("// ").replace(" java ", " java -XX:+PrintCompilation ")
    done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert tiers(done.stdout) == ["made", "dropped", "made"] and "expected bool 1, got bool 1" in done.stdout
    assert subject.reproducer_fails(ask(wrong, right.case))
