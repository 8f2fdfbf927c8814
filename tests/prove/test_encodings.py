"""What z3 is told of a term is what the term means."""

import operator
import random
from itertools import product

import pytest
import z3

from oracle.prove.bit_vectors import BitVectors
from oracle.prove.solver import Solver
from oracle.prove.terms import (
    choice,
    divide_toward_zero,
    greatest,
    known_in,
    least,
    negation,
    term_of,
    value_of,
    variable,
    wrap,
)
from oracle.prove.whole_numbers import LinearNumbers, WholeNumbers
from oracle.semantics.exact import QUOTIENT
from oracle.values import IntType
from tests.support import SCALE, scaled

RANGES = {"a": range(-4, 4), "b": range(-1, 5)}
NARROW = (IntType("", 2, signed=True), IntType("", 3, signed=False))
ALIKE = (operator.add, operator.sub, operator.mul, operator.and_, operator.or_, operator.xor, operator.lt, operator.eq)
# Each on terms, and on integers.
FUNCTIONS = [
    *((each, each) for each in ALIKE),
    (lambda x, y: x << (y & 3), lambda x, y: x << (y & 3)),
    (lambda x, y: x >> (y & 7), lambda x, y: x >> (y & 7)),
    (lambda x, y: ~x - abs(y), lambda x, y: ~x - abs(y)),
    (lambda x, y: x.bit_length() + y.bit_count(), lambda x, y: x.bit_length() + y.bit_count()),
    (lambda x, y: choice(y, x // y, 0), lambda x, y: y and x // y),
    (lambda x, y: choice(y, x % y, 0), lambda x, y: y and x % y),
    (lambda x, y: choice(y, divide_toward_zero(x, y)[0], 0), lambda x, y: y and QUOTIENT["toward-zero"](x, y)),
    (lambda x, y: choice(x > 1, known_in(x, 2, None) * y, y), lambda x, y: x * y if x > 1 else y),
    (lambda x, y: negation(x) | (y > 0), lambda x, y: not x or y > 0),
    (least, min),
    (greatest, max),
    *((lambda x, y, kind=kind: wrap(kind, x - y), lambda x, y, kind=kind: kind.wrap(x - y)) for kind in NARROW),
]
INPUTS = [dict(zip(RANGES, row, strict=True)) for row in product(*RANGES.values())]


def grown(source, depth, outer=None):
    """A term, and its values by Python's own operators."""
    if not depth:
        if name := source.choice(("a", "b", "a", "b", "")):
            return variable(name, RANGES[name][0], RANGES[name][-1]), [each[name] for each in INPUTS]
        number = source.choice((-6, -1, 0, 1, 2, 3, 5, 8))
        return term_of(number), [number] * len(INPUTS)
    on_terms, on_integers = outer or source.choice(FUNCTIONS)
    (left, lefts), (right, rights) = (grown(source, source.randrange(depth)) for _ in range(2))
    return on_terms(left, right), [int(on_integers(*pair)) for pair in zip(lefts, rights, strict=True)]


@scaled
def test_a_term_has_the_values_of_its_operators_and_keeps_its_bounds():
    source = random.Random(1)
    for _ in range(600 * SCALE):
        term, values = grown(source, 4)
        assert [value_of(term, each) for each in INPUTS] == values
        assert term.low <= min(values) <= max(values) <= term.high


@scaled
@pytest.mark.parametrize("kind", [BitVectors, LinearNumbers, WholeNumbers])
def test_no_encoding_loses_a_solution(kind):
    """A proof rests on that. A solution that is none does no harm, since each is evaluated."""
    source, context = random.Random(kind.__name__), z3.Context()
    for outer in FUNCTIONS * 2 * SCALE:
        term, values = grown(source, 3, outer)
        test = term == variable("result", min(values) - 1, max(values) + 1)
        if test.is_constant:
            continue
        encoding, solver = kind(test, context), z3.SimpleSolver(context)
        solver.add(encoding.formula, *encoding.facts)
        for numbers, value in zip(INPUTS, values, strict=True):
            fixed = [each == {**numbers, "result": value}[name] for name, each in encoding.variables.items()]
            assert solver.check(*fixed) == z3.sat, numbers


@scaled
def test_the_solver_finds_a_solution_wherever_there_is_one():
    source, solver, found = random.Random(2), Solver(), set()
    for _ in range(150 * SCALE):
        term, values = grown(source, 3)
        wanted = source.choice(values) + source.choice((0, 1, -1))
        solution = solver.find(term == wanted)
        assert solution.decided and solution.is_impossible == (wanted not in values)
        assert solution.is_impossible or value_of(term, solution.numbers) == wanted
        found.add(solution.is_impossible)
    assert found == {True, False}


def test_a_solver_without_steps_decides_nothing():
    a, b = (variable(name, 2, 1 << 40) for name in "ab")
    solution = Solver().find(a * b == (1 << 61) - 1, steps=1000)
    assert not solution.decided and not solution.is_impossible
