"""The expected answers to blocks that arrays cannot compute."""

from collections import defaultdict
from itertools import count

import numpy as np
import pytest

from oracle.drive.programs.records import observed_rows
from oracle.generate.bulk import Pools, grid_columns
from oracle.generate.catalogue import Catalogue, case_of
from oracle.generate.sampling import spread
from oracle.semantics import rowwise, scalar
from oracle.semantics.arrays import TRAP, UNDEFINED, VALUE
from oracle.semantics.columns import expected_answers, fits_a_block
from oracle.semantics.exact import TooLargeError
from oracle.spec import load_spec
from oracle.spec.vocabulary import FUNCTIONS
from oracle.values import Case, Outcome
from oracle.values.blocks import TRAPPED, Answers, Block, numbers_in
from oracle.values.cases import variables
from oracle.values.forms import SIMPLEST
from oracle.values.sexpr import decode
from tests.prove.test_policies import made_up, rows_of


@pytest.mark.parametrize("language", ["python", "rust", "rust@release", "forth", "ikc3", "lua", "riscv", "java"])
def test_each_row_expects_what_its_case_does(language):
    spec, pools, rows = load_spec(language).with_libraries(None), Pools(30, 1), 0
    for operation in Catalogue(spec, limit=400).in_form(SIMPLEST):
        shape = case_of(operation, [0] * len(operation.operands))
        if fits_a_block(spec, shape):
            continue
        rows += held_to_the_scalar_semantics(spec, Block(shape, tuple(pools.operands(operation, 30))))
    assert rows > (500 if language in ("python", "rust", "forth") else 100)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("rust", "(cast:u8 (div (mul a=i128:0 (cast:i128 (add b=i8:0 i8:3))) (sub a=i128:0 i128:-5)))"),
        ("rust", "(land (lt a=u128:0 u128:340282366920938463463374607431768211450) (gt (div u8:9 b=u8:0) u8:1))"),
        ("python", "(rem (mul a=int:0 (neg a=int:0)) (xor b=int:0 int:18446744073709551616))"),
    ],
)
def test_a_nested_shape_may_mix_wide_and_narrow_steps(language, text):
    spec, pools, shape = load_spec(language), Pools(300, 1), Case(decode(text))
    columns = tuple(pools.numbers(spec.types[leaf.type], 300) for leaf in variables(shape.expression))
    assert held_to_the_scalar_semantics(spec, Block(shape, columns)) == 300


@pytest.mark.parametrize("function", FUNCTIONS)
def test_the_exact_results_are_those_of_the_scalar_semantics_under_every_policy(function, tmp_path):
    types = {"s": {"bits": 65, "signed": True}, "u": {"bits": 65}, "big": {"bits": "unbounded"}}
    marks, rows = defaultdict(count(1).__next__), 0
    for operation in spread(list(made_up(tmp_path, function, rows_of(function), types)), 150):
        columns = grid_columns(operation, 50)
        (values, status), told = rowwise.apply(operation, columns, marks)
        results = zip(*map(numbers_in, operation.outputs, values), strict=True)
        operands = zip(*map(numbers_in, operation.operands, columns), strict=True)
        for row, got, its_status, mark in zip(operands, results, status, told, strict=True):
            try:
                want = scalar.apply(operation, row)
            except TooLargeError:
                want = Outcome("undefined")
            assert its_status == {"value": VALUE, "trap": TRAP}.get(want.kind, UNDEFINED), (operation, row)
            if want.values:
                assert (got, mark) == (tuple(each.number for each in want.values), marks[want.values[-1].type]), row
            rows += 1
    assert rows


def held_to_the_scalar_semantics(spec, block):
    """Gives the number of rows that are defined."""
    ((values, status, marks),) = expected_answers(spec, [block])
    status = np.zeros(block.size) if status is None else status
    answers = Answers(values, np.where(status == TRAP, TRAPPED, marks))
    for at, (question, outcome) in enumerate(observed_rows(spec, list(block.cases(spec.types)), answers)):
        assert question.expected[:2] == (("undefined", ()) if status[at] == UNDEFINED else outcome[:2]), question.case
    return np.count_nonzero(status != UNDEFINED)
