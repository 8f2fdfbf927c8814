"""The forms that are statements in Forth, Python and WebAssembly, and in C0 and Virgil where those are installed."""

import sys

import pytest

from oracle.check.kinds import fails
from oracle.drive.protocols import open_adapter
from oracle.semantics import expected
from oracle.values import FORMS, Case, Question
from oracle.values.sexpr import decode
from tests.adapters.test_five_languages import adapter
from tests.small.fronts import front, started
from tests.small.test_small_forths import PASSES_OVER, forth
from tests.support import check, need

# T is the default type. The results differ between a dividend N of 7 and one of 9.
QUOTIENT = "(div a=T:N b=T:2)"
TOTAL = f"T:7 (add (@s:T) (mul (@i:T) {QUOTIENT}))"
CASES = {
    "switch": f"(@switch {QUOTIENT} T:-1 T:3 T:5)",
    "guarded": f"(@if (lt b=T:2 T:5) (@if (lt a=T:N T:8) {QUOTIENT} T:-1) T:-2)",
    "loop": f"(@loop T:-2 (lt (@i:T) T:9) (add (@i:T) T:3) {TOTAL})",
    "do-loop": f"(@do T:9 T:-3 T:-3 {TOTAL})",
}
SYSTEMS = ["gforth", pytest.param(f"python={sys.executable}", id="python"), "wasm"]
SYSTEMS += [pytest.param(name, id=f"unpackaged-{name}") for name in ("cc0", "coin", "v3i")]
# It ends once the counter is no longer below the limit, whatever the step.
COMPARES = """
: (+loop?) r> swap r> + dup r@ < 0= swap >r swap >r ;
: do postpone 2>r postpone begin ; immediate
: +loop postpone (+loop?) postpone until postpone 2rdrop ; immediate
: loop 1 postpone literal postpone +loop ; immediate
: leave postpone 2rdrop 0 postpone literal postpone exit ; immediate
"""


def question(spec, form, dividend=7, text=""):
    text = text or CASES.get(form, f"(add {QUOTIENT} {QUOTIENT})")
    case = Case(decode(text.replace("T", spec.default_type.name).replace("N", str(dividend))), form)
    return Question(case, expected(spec, case))


def statements(subject):
    return [form for form in subject.manifest.forms if FORMS[form].is_statement]


def assert_every_form_is_answered(subject):
    """Rightly, and with an answer that depends on the operands."""
    asked = [question(subject.spec, form, dividend) for dividend in (7, 9) for form in statements(subject)]
    for each, other, got in zip(asked, asked[len(asked) // 2 :] + asked, subject.answer(asked), strict=False):
        assert got.values == each.expected.values != (), each.case.form
        assert fails(subject.spec, other, got) == (each.case.form != "discarded"), each.case.form


def assert_reproducers_judge(subject):
    for form in statements(subject):
        right, other = question(subject.spec, form), question(subject.spec, form, 9)
        assert subject.reproducer_fails(right) is False, form
        if form in ("index", "guarded"):
            assert subject.reproducer_fails(Question(right.case, other.expected)), form


@pytest.mark.parametrize("name", SYSTEMS)
def test_every_form_answers_rightly_and_can_fail(name, tmp_path):
    assert_every_form_is_answered(adapter(name, tmp_path))


@pytest.mark.parametrize("name", SYSTEMS)
def test_a_reproducer_passes_exactly_where_the_answer_is_right(name, tmp_path):
    assert_reproducers_judge(adapter(name, tmp_path))


@pytest.mark.parametrize("name", SYSTEMS[1:])
def test_a_discarded_trap_happens(name, tmp_path):
    subject = adapter(name, tmp_path)
    trap, value = (question(subject.spec, "discarded", divisor, "(div a=T:7 b=T:N)") for divisor in (0, 1))
    assert [got.kind for got in subject.answer([value, trap])] == ["value", "trap"]
    assert subject.reproducer_fails(trap) is False
    assert subject.reproducer_fails(Question(value.case, trap.expected))


@pytest.mark.parametrize("inline", [False, True], ids=["functions", "main-only"])
def test_a_course_compiler_for_c0_has_the_forms_that_it_accepts(inline, tmp_path):
    need("tcc")
    refusal = f"grep -qE 'alloc{'|f[0-9]' * inline}' \"$1\" && exit 42"
    compiler = front(tmp_path, f"""{refusal}; sed '1i #include <stdbool.h>' "$1" | tcc -xc - -o "$3" """)
    subject = started(f"c0={compiler}", tmp_path, forms=("call", "index", "guarded", "loop"))
    assert set(subject.implementation.lacks.forms) == {"index", *["call"] * inline}
    asked = [question(subject.spec, form) for form in ("local", "discarded", "guarded", "loop")]
    course = open_adapter(subject.implementation, subject.spec, tmp_path)
    assert [got.values for got in course.answer(asked)] == [each.expected.values for each in asked]
    assert course.reproducer_fails(asked[-1]) is False


def test_a_python_without_match_lacks_the_switch(tmp_path):
    old = front(tmp_path, f'for last; do :; done; grep -q "  match " "$last" && exit 1; exec {sys.executable} "$@"')
    assert started(f"python={old}", tmp_path, forms=("switch", "loop")).implementation.lacks.forms == ("switch",)


def test_a_forth_whose_loop_compares_with_the_limit_is_found(tmp_path):
    need("gforth")
    done = check(forth(tmp_path, prelude=COMPARES), "--form", "do-loop", "--op", "add", "--effort", 0.03, "--no-corpus")
    assert done.status == 1
    assert {(each["form"], each["repeatable"]) for each in done.run["findings"]} == {("do-loop", "always")}


def test_a_loop_that_always_makes_a_turn_too_many_is_a_bug_and_no_lacking_form(tmp_path):
    need("gforth")
    prelude = ": do postpone swap postpone 1+ postpone swap postpone do ; immediate"
    subject = started(forth(tmp_path, prelude=prelude), tmp_path)
    assert subject.implementation.lacks.forms == ()
    loop = question(subject.spec, "do-loop", text="(@do T:0 T:N T:1 T:0 (@i:T))")
    assert open_adapter(subject.implementation, subject.spec, tmp_path).answer([loop])[0].values[0].number == 7


def test_a_forth_without_a_word_lacks_the_form(tmp_path):
    need("gforth")
    subject = started(forth(tmp_path, without=r"\+loop"), tmp_path)
    assert subject.implementation.lacks.forms == ("do-loop",)


def test_a_small_forth_that_passes_over_a_word_lacks_the_form(tmp_path):
    need("gforth")
    subject = started(forth(tmp_path, prelude=PASSES_OVER, without=r"marker|cells|endof|\+loop"), tmp_path)
    assert set(subject.implementation.lacks.forms) == {"index", "switch", "do-loop"}


def test_the_plain_harness_of_forth_has_every_form_and_outlives_an_endless_loop(tmp_path):
    need("gforth")
    subject = started(forth(tmp_path, without="marker"), tmp_path)
    plain = open_adapter(subject.implementation, subject.spec, tmp_path)
    assert_every_form_is_answered(plain)
    assert_reproducers_judge(plain)
    short = question(subject.spec, "do-loop")
    endless = short._replace(case=question(subject.spec, "do-loop", text="(@do T:0 T:0 T:1 T:0 (@i:T))").case)
    first, second = plain.answer([endless, short])
    assert ("an endless loop" in first.text, second.values) == (True, short.expected.values)
    assert plain.reproducer_fails(endless)
