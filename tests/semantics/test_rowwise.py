"""The expected answers to blocks that arrays cannot compute."""

import pytest

from oracle.drive.programs.records import observed_rows
from oracle.generate.bulk import Pools
from oracle.generate.catalogue import Catalogue, case_of
from oracle.semantics.arrays import UNDEFINED
from oracle.semantics.columns import fits_a_block
from oracle.semantics.rowwise import expected_answers
from oracle.spec import load_spec
from oracle.values.blocks import Block
from oracle.values.forms import SIMPLEST


@pytest.mark.parametrize("language", ["python", "rust", "forth"])
def test_each_row_expects_what_its_case_does(language):
    spec, pools, rows = load_spec(language), Pools(30, 1), 0
    for operation in Catalogue(spec, limit=400).in_form(SIMPLEST):
        shape = case_of(operation, [0] * len(operation.operands))
        if fits_a_block(spec, shape):
            continue
        block = Block(shape, tuple(pools.operands(operation, 30)))
        answers, status = expected_answers(spec, block)
        for at, (question, outcome) in enumerate(observed_rows(spec, block, answers)):
            is_undefined = status is not None and status[at] == UNDEFINED
            assert question.expected[:2] == (("undefined", ()) if is_undefined else outcome[:2]), question.case
            rows += not is_undefined
    assert rows > 500
