"""Composed statements are made of all the kinds that they promise, and a bug in them is cut down to its own parts."""

import re
from functools import partial

import pytest

from oracle.generate.builder import Builder, DeadEndError, grammar_of, questions
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.composed.draft import Draft
from oracle.generate.idioms import idiom
from oracle.generate.surroundings import composed
from oracle.semantics import expected
from oracle.semantics.evaluate import evaluate
from oracle.semantics.statements.interpreter import Interpreter
from oracle.semantics.statements.unfolding import unfolded
from oracle.spec import load_spec
from oracle.values import FORMS, Apply, Case, Leaf, Outcome
from oracle.values.cases import applications, operators, rewritten
from oracle.values.packing import pack, unpack
from oracle.values.sexpr import decode
from oracle.values.statements import (
    ARRAYS,
    Assign,
    Declare,
    Function,
    If,
    Loop,
    Module,
    Return,
    Switch,
    Variable,
    name_in,
    names_in,
    read,
    transformed,
    walk,
)
from tests.steps.support import checked, correct

JAVA = load_spec("java")
COUNTING = {"Integer.bitCount": "Integer.reverse", "Integer.numberOfLeadingZeros": "Integer.reverse"}
ROTATING = {"Integer.rotateLeft": "Integer.rotateRight", "Integer.rotateRight": "Integer.rotateLeft"}
seeds = pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.soak) for seed in (2, 3))])
FEW = {"ops": ("add", "mul", "xor", "lt", "neg", "cast"), "types": ("int", "long", "short")}


def modules(form, count, spec=JAVA):
    made = questions(Catalogue(spec), FORMS[form], partial(composed, most_turns=1100), Seeded(1), count)
    return [unpack(case.expression) for case, _ in made]


def parts(modules, kind):
    return [each for module in modules for each in walk(module) if isinstance(each, kind)]


def miscompiling(change):
    """An implementation that runs each composed tree after `change` has been applied to its nodes."""

    def answer(question):
        if not FORMS[question.case.form].recipe:
            return correct(question)
        module = transformed(unpack(question.case.expression), change)
        got = expected(JAVA, Case(pack(module), question.case.form))
        return Outcome("value", got.values) if got.values else correct(question)

    return answer


def test_array_loops_have_every_built_in_all_widths_and_lengths_around_those_of_vectors():
    made = modules("array-loop", 250)
    arrays = [each for each in parts(made, Variable) if each.storage in ARRAYS]
    stores = [each for each in parts(made, Assign) if each.target.args]
    used = set().union(*(operators(each.value) for each in stores))
    libraries = {op for op, row in JAVA.operators.items() if row.library}
    assert len(libraries & used) > 0.8 * len(libraries)
    assert {each.type for each in arrays} == {"byte", "short", "char", "int", "long"}
    assert {15, 16, 17, 31, 32, 33, 127, 128, 129} <= {each.size for each in arrays}
    assert {each.storage for each in arrays} == {"array", "global-array"}
    assert {type(each.start) for each in parts(made, Loop)} == {Declare, Assign}


def test_edge_loops_have_steps_and_bounds_at_both_ends_of_each_type():
    loops = parts(modules("edge-loop", 300), Loop)
    for name in ("int", "long"):
        ends = {Leaf(name, JAVA.types[name].low), Leaf(name, JAVA.types[name].high)}
        assert ends <= {arg for each in loops for arg in each.step.value.args}
        assert ends <= {arg for each in loops for arg in each.test.args}


def test_branching_loops_branch_on_their_counter_by_if_and_by_switch():
    loops = parts(modules("branching-loop", 40), Loop)
    assert {type(loop.body[0]) for loop in loops} == {If, Switch}
    assert sum(loop.start.variable.name in names_in(loop.body[0]) for loop in loops) == len(loops)


@pytest.mark.parametrize("form", ["long-loop", "nested-loop", "array-loop", "edge-loop"])
def test_sums_that_may_overflow_are_enough_for_a_loop(form):
    c = load_spec("c")
    catalogue = Catalogue(c, frozenset({"add", "lt"}), types=frozenset({"int"}))
    made = list(questions(catalogue, FORMS[form], composed, Seeded(1), 60))
    assert made and {outcome.kind for _, outcome in made} == {"value"}


def test_a_piece_that_fails_leaves_no_operand_behind():
    builder = Builder(grammar_of(Catalogue(JAVA)), FORMS["composed"], Seeded(1))

    def make():
        idiom(builder, "Operator", builder.variable(JAVA.types["short"]))
        raise DeadEndError

    with pytest.raises(DeadEndError):
        Draft(builder, 10).add(make)
    assert (builder.names, builder.variables, builder.idiom_operands) == (0, [], [])


@pytest.mark.parametrize(("other", "kind"), [(Leaf("int", 1, "a"), "value"), (Leaf("int", 2, "a"), "rejected")])
def test_one_name_stands_for_one_operand(other, kind):
    module = Module("int", (), (Return(Apply("add", (Leaf("int", 1, "a"), other))),))
    assert expected(JAVA, Case(pack(module), "composed")).kind == kind


def test_no_variable_hides_a_type():
    virgil = load_spec("virgil")
    names = {each.name for each in parts(modules("nested-loop", 10, virgil), Variable)}
    assert {"i", "i_1"} <= names and names.isdisjoint(row.spelling for row in virgil.type_rows.values())


def test_no_loop_is_longer_than_the_budget_allows():
    made = questions(Catalogue(JAVA), FORMS["array-loop"], partial(composed, most_turns=17), Seeded(1), 30)
    assert max(each.size for each in parts([unpack(case.expression) for case, _ in made], Variable)) == 17


def on_elements(wrong):
    """An implementation that computes other operators in the place of some, where an array's element is stored."""

    def change(node):
        if not isinstance(node, Assign) or not node.target.args:
            return node
        swapped = rewritten(node.value, lambda each: Apply(wrong[each[0]], each.args) if each[0] in wrong else each)
        return Assign(node.target, swapped)

    return miscompiling(change)


def in_arrays(wrong, seed, **more):
    ops = ("add", "mul", "xor", "lt", "cast", *COUNTING, *ROTATING)
    forms, types = ("runtime", "mixed", "local", "composed", "array-loop"), ("int", "short")
    return checked(on_elements(wrong), "java", forms=forms, seed=seed, effort=0.25, ops=ops, types=types, **more)


@seeds
def test_each_bug_on_elements_is_one_finding_that_names_its_operators(seed):
    counting, rotating = sorted(in_arrays(COUNTING | ROTATING, seed).report.findings, key=lambda each: each.about)
    for finding, wrong in ((counting, COUNTING), (rotating, ROTATING)):
        assert (finding.form, finding.repeatable) == ("composed", "always")
        assert set(re.findall("`(.*?)`", finding.about)) == set(wrong)
        module = unpack(decode(finding.case))
        assert operators(decode(finding.case)) & set(wrong) and len(parts([module], Loop)) <= 3
        assert max(each.size for each in parts([module], Variable)) <= 2


@pytest.mark.soak
def test_a_known_bug_on_elements_is_accepted_under_another_seed_and_hides_no_other():
    known = in_arrays(COUNTING, 1, updating=True).known
    (run,) = in_arrays(COUNTING | ROTATING, 2, known=known).report.runs
    assert [(each.known, "rotate" in each.about) for each in run.findings] == [(False, True), (True, False)]


def test_many_kept_values_have_their_top_bit_set_and_are_needed_before_the_call():
    spec, kept = load_spec("go"), []
    for module in modules("across-call", 60, spec):
        first, second, *_ = module.body
        if first.variable.name in names_in(second) and name_in(second.values[0]):
            kind = spec.types[first.variable.type]
            kept.append(Interpreter(spec).number(first.values[0]) >> kind.bits - 1 & 1)
    assert len(kept) > 30 and sum(kept) > len(kept) / 3


@seeds
def test_a_value_that_a_call_spoils_keeps_the_call_and_loses_the_rest(seed):
    def change(node):
        if not hasattr(node, "outside") or not any(isinstance(each, Function) for each in node.outside):
            return node
        first, *rest = node.body
        is_value = isinstance(first, Declare) and first.values and not name_in(first.values[0])
        is_long = is_value and first.variable.type == "long"
        cut = Declare(first.variable, (Apply("cast:long", (Apply("cast:int", first.values),)),)) if is_long else first
        return type(node)(node.type, node.outside, (cut, *rest))

    forms = ("runtime", "mixed", "local", "composed", "across-call")
    (finding,) = checked(miscompiling(change), "java", forms=forms, seed=seed, effort=0.1, **FEW).report.findings
    module = unpack(decode(finding.case))
    assert ([type(each) for each in module.outside], len(module.body)) == ([Function], 3)
    assert finding.about.startswith("A wrong value comes from a call")


@seeds
def test_a_cast_that_is_lost_after_a_call_is_one_finding_whatever_computed_the_value(seed):
    def change(node):
        if not hasattr(node, "outside") or not node.outside:
            return node
        kept = {read(each.variable) for each in parts([node], Declare) if each.variable.type == "int"}

        def lost(part):
            return (
                Apply("cast:long", part.args[0].args) if part[0] == "cast:long" and is_narrowed(part.args[0]) else part
            )

        def is_narrowed(part):
            return part[0] == "cast:short" and part.args[0] in kept

        return transformed(node, lambda each: rewritten(each, lost) if isinstance(each, Apply) else each)

    forms, types = ("runtime", "mixed", "local", "composed", "across-call"), ("int", "long", "short")
    (finding,) = checked(miscompiling(change), "java", forms=forms, seed=seed, effort=0.6, types=types).report.findings
    assert finding.about.startswith("A conversion") and finding.count > 3
    assert finding.about.endswith(", in code with a call")


def test_a_module_unfolds_to_what_its_result_is_computed_from():
    for module in modules("composed", 40) + modules("across-call", 20):
        whole = unfolded(JAVA, pack(module))
        assert not any(name_in(node) for node in applications(whole))
        assert evaluate(JAVA, whole).values == expected(JAVA, Case(pack(module), "composed")).values


@pytest.mark.parametrize("form", [name for name, form in FORMS.items() if form.recipe])
def test_a_correct_implementation_is_judged_in_each_form_and_gets_no_finding(form):
    (run,) = checked(correct, "java", forms=("runtime", "local", form), effort=0.05, **FEW).report.runs
    assert (run.findings, form in run.forms) == ((), True)
