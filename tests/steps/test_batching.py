"""A crash, a hang or a compile failure is pinned on its case, and every other case is answered."""

import random

import pytest

from oracle.drive.batching.quarantine import SKIPPED
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Question
from oracle.values.cases import simple_case
from tests.steps.programs import REJECTED, Programs
from tests.steps.support import CRASH, HANG, correct, failing, seeds

C0 = load_spec("c0")
buffering = pytest.mark.parametrize("buffers", [False, True], ids=["flushes", "buffers"])


def questions(seed, count=300, ops=("add", "sub", "mul", "xor", "or")):
    source = random.Random(seed)
    cases = [simple_case(source.choice(ops), [("int", at), ("int", source.randrange(9999))]) for at in range(count)]
    return [Question(case, expected(C0, case)) for case in cases]


@seeds
@buffering
@pytest.mark.parametrize("stop", [CRASH, HANG], ids=lambda stop: stop.kind)
def test_a_few_failures_are_pinned_on_their_cases(stop, buffers, seed):
    asked = questions(seed)
    chosen = {each.case for each in random.Random(seed).sample(asked, 3)}
    function = failing(stop, chosen.__contains__)
    adapter = Programs(function, buffers=buffers)
    assert adapter.answer(asked) == list(map(function, asked))
    # Halving 300 cases takes nine steps, of three runs at most.
    assert adapter.runs[stop.kind, "alone"] == 3 and adapter.runs.total() <= (3 * 9 * 3 if buffers else 7)


@seeds
def test_a_compile_failure_takes_only_the_cases_of_its_shape(seed):
    asked, function = questions(seed), failing(REJECTED, lambda case: case.expression.op == "mul")
    adapter = Programs(function)
    assert adapter.answer(asked) == list(map(function, asked)) and adapter.runs.total() <= 7


@seeds
@buffering
def test_an_expected_trap_is_an_answer_and_shuns_nothing(buffers, seed):
    traps = [simple_case("div", [("int", number), ("int", 0)]) for number in range(40)]
    asked = questions(seed, 40, ["div"]) + [Question(case, expected(C0, case)) for case in traps]
    random.Random(seed).shuffle(asked)
    assert Programs(correct, buffers=buffers).answer(asked) == list(map(correct, asked))


@seeds
@pytest.mark.parametrize(("stop", "most"), [(CRASH, 26), (HANG, 5)], ids=["crash", "hang"])
def test_an_operator_that_always_fails_is_skipped_and_costs_no_other(stop, most, seed):
    asked, adapter = questions(seed), Programs(failing(stop, lambda case: case.expression.op == "mul"))
    pairs = list(zip(asked, adapter.answer(asked), strict=True))
    of_mul = [answer for question, answer in pairs if question.case.expression.op == "mul"]
    assert (of_mul.count(stop), set(of_mul)) == (most, {stop, SKIPPED})
    assert all(answer == correct(question) for question, answer in pairs if question.case.expression.op != "mul")


@seeds
def test_a_hang_is_waited_for_once_unless_it_is_to_be_confirmed(seed):
    asked = questions(seed)
    hanging = random.Random(seed).choice(asked)
    adapter = Programs(failing(HANG, hanging.case.__eq__))
    assert adapter.answer(asked) == adapter.answer(asked) and adapter.runs["hang", "alone"] == 1
    assert adapter.confirm(hanging) == HANG and adapter.runs["hang", "alone"] == 2


@seeds
@pytest.mark.parametrize(("too_many", "limited"), [(REJECTED, False), (CRASH, True)], ids=["to build", "to run"])
def test_a_program_that_is_only_too_large_is_no_failure(too_many, limited, seed):
    asked = questions(seed)
    assert Programs(correct, most=100, too_many=too_many, limited=limited).answer(asked) == list(map(correct, asked))


@seeds
@pytest.mark.parametrize("stop", [CRASH, HANG], ids=lambda stop: stop.kind)
def test_a_batch_that_fails_only_as_a_whole_is_not_passed(stop, seed):
    assert Programs(correct, most=200, too_many=stop).answer(questions(seed)).count(stop) == 1


@seeds
def test_at_once_takes_nothing_apart(seed):
    asked = questions(seed)
    at = random.Random(seed).randrange(len(asked))
    adapter = Programs(failing(CRASH, asked[at].case.__eq__))
    assert (adapter.at_once(asked), adapter.runs.total()) == (list(map(correct, asked[:at])), 1)
