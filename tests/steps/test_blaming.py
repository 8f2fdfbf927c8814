"""Controls that keep a right operator, or a mistake that fits by chance, out of the headlines."""

import operator

import pytest

from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Case, Leaf, Outcome, Value
from oracle.values.cases import OPERAND, leaves, map_leaves
from tests.steps.support import CRASH, checked, correct, seeds, wrong_in

C = load_spec("c")
OF_AN_OPERAND = "A wrong value comes from an operand with no operator"


def abouts(done):
    return sorted(each.about for each in done.report.findings if not each.known)


def number(question, value):
    return Outcome("value", (Value(question.expected.values[0].type, value),))


def garbling(inner=correct, form="runtime"):
    """In that form, every negative result comes out as 7."""

    def answer(question):
        got = inner(question)
        return number(question, 7) if question.case.form == form and got.values and got.values[0].number < 0 else got

    answer.writes_source = True
    return answer


FEW = {"ops": ("add", "sub", "xor", "not"), "effort": 0.01}


@seeds
def test_a_value_that_is_wrong_alone_blames_no_operator(seed):
    done = checked(garbling(form="static"), forms=("runtime", "static"), seed=seed, **FEW)
    (finding,) = done.report.findings
    assert finding.about == f"{OF_AN_OPERAND}, in the initialiser of a global"
    assert (finding.source, finding.count) == ("(-1)", done.report.runs[0].counts.disagreed)


@seeds
def test_accepting_it_hides_no_bug_of_an_operator(seed):
    known = checked(garbling(), seed=seed, updating=True, **FEW).known
    assert abouts(checked(garbling(), seed=seed + 3, known=known, **FEW)) == []
    both = garbling(wrong_in("c0", xor=operator.or_))
    found = checked(both, seed=seed, known=known, **FEW).report.runs[0].findings
    assert {(each.op, each.known) for each in found} == {(OPERAND, True), ("xor", False)}


def test_an_entry_for_an_operator_goes_on_accepting_what_an_operand_explains():
    unaware = garbling()
    known = checked(lambda question: unaware(question), seed=1, updating=True, nests=False, **FEW).known
    assert OPERAND not in {entry.op for entry in known.findings}
    singles = garbling(correct)

    def answer(question):
        return (
            singles(question)
            if all(isinstance(arg, Leaf) for arg in question.case.expression.args)
            else correct(question)
        )

    answer.writes_source = True
    assert abouts(checked(answer, seed=1, known=known, **FEW)) == []


def test_an_operand_that_crashes_alone_clears_the_operators_over_it():
    def answer(question):
        return CRASH if any(leaf.value == -1 for leaf in leaves(question.case.expression)) else correct(question)

    answer.writes_source = True
    assert abouts(checked(answer, seed=1, **FEW)) == ["It crashes on an operand with no operator"]


def test_the_minus_of_a_literal_is_still_an_operator():
    """It folds `-x` to `x`, so a negative literal is wrong alone, and `~0` is right."""

    def answer(question):
        case = question.case
        if case.form != "constant" or case.expression.op not in ("neg", OPERAND):
            return correct(question)
        return number(question, min(abs(leaves(case.expression)[0].value), 2**31 - 1))

    answer.writes_source = True
    found = checked(answer, forms=("runtime", "constant"), ops=("neg",), seed=1).report.findings
    assert {each.op for each in found} == {"neg"}


def test_an_adapter_that_knows_only_the_tables_operators_is_sent_no_other():
    asked, wrong = set(), garbling()
    checked(lambda question: asked.add(question.case.expression.op) or wrong(question), seed=1, **FEW)
    assert "add" in asked and OPERAND not in asked


@seeds
def test_a_divisor_that_is_read_as_unsigned_is_one_finding(seed):
    def div(a, b):
        return abs(a) // (b % 2**32) * (-1 if a < 0 else 1)

    function = wrong_in("c0", div=div, rem=lambda a, b: a - div(a, b) * (b % 2**32))
    done = checked(function, ops=("div", "rem"), nests=False, seed=seed)
    assert abouts(done) == ["The right operand is taken as unsigned (`/` and `%`)"]


def in_int(ops):
    """Those operators take any operand for an `int`, and a cast among them does nothing."""

    def answer(question):
        node = map_leaves(question.case.expression, lambda x: Leaf("int", C.types["int"].wrap(x.value), x.name))
        if node.op.partition(":")[0] not in ops:
            return correct(question)
        values = [Value(*node.args[0][:2])] if ":" in node.op else expected(C, Case(node)).values
        return number(question, values[0].number) if values else correct(question)

    return answer


@pytest.mark.parametrize(("ops", "is_one"), [(("xor", "div", "lt", "cast"), True), (("div", "cast"), False)])
def test_a_mistake_about_all_operators_is_named_only_if_most_families_make_it(ops, is_one):
    found = abouts(checked(in_int(ops), "c", ops=ops, types=("int", "uint", "long", "schar"), nests=False, seed=1))
    sweeping = [each for each in found if each.startswith("Every number is signed and has 32 bits")]
    assert (found == sweeping and len(found) == 1) if is_one else (not sweeping and len(found) > 1)


def test_no_wrong_type_is_named_where_the_implementation_tells_the_right_one():
    def answer(question):
        case, values = question.case, question.expected.values
        is_cut = (case.form, case.expression.op) == ("runtime", "rem") and C.types[values[0].type].bits == 64
        return number(question, values[0].number % 2**32) if is_cut else correct(question)

    done = checked(answer, "c", forms=("runtime", "type"), ops=("rem",), types=("long",), nests=False, seed=1)
    assert abouts(done) == ["Only the low 32 bits of the result are kept (`%`, on `long`)"]


def test_a_mistake_that_fits_two_bugs_by_chance_does_not_join_them():
    """Narrow operands of `==` are compared as they are, and `?:` has the type of its last operand."""

    def answer(question):
        op, args = question.case.expression
        kinds = [C.types[arg.type] for arg in args]
        if op == "eq" and all(kind.bits < 32 for kind in kinds):
            return number(question, int((args[0].value - args[1].value) % 2 ** max(k.bits for k in kinds) == 0))
        if op == "cond" and [kind.name for kind in kinds[1:]] == ["uint", "int"]:
            return number(question, kinds[2].wrap(args[1 if args[0].value else 2].value))
        return correct(question)

    types = ("schar", "uchar", "short", "ushort", "int", "uint")
    found = abouts(checked(answer, "c", ops=("eq", "cond"), types=types, nests=False, seed=1, effort=0.1))
    assert len(found) == 2 and "A narrow operand is not promoted (`==`)" in found


def test_a_mistake_on_variables_is_the_same_bug_on_a_literal():
    floors = wrong_in("c0", div=operator.floordiv)

    def answer(question):
        """Each form makes it on dividends of its own, so that no failure moves to the other."""
        is_large = abs(question.case.expression.args[0].value) > 2**20
        return floors(question) if question.case.form == "constant" or not is_large else correct(question)

    done = checked(answer, forms=("runtime", "constant"), ops=("div",), nests=False, seed=1)
    assert len(abouts(done)) == 1
