"""A text that runs on terms gives, at every input, what it gives when it runs on numbers."""

import importlib
import math
import random
import re
from functools import partial
from itertools import islice
from pathlib import Path

import pytest

from oracle.equivalence.inputs import Inputs
from oracle.equivalence.posing import Terms, pose
from oracle.equivalence.symbolic import regions_of
from oracle.equivalence.texts import UNKNOWN
from oracle.errors import OracleError
from oracle.generate.builder import questions
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.trees import tree
from oracle.prove.solver import Solver
from oracle.prove.terms import value_of, variable
from oracle.spec import language_names, load_spec
from oracle.syntax.write import writer
from oracle.values import FORMS
from oracle.values.cases import variables

COUNT = 20


def compared(spec, text, types):
    """The number of inputs at which both runs have an outcome."""
    try:
        claim = pose({"left": spec, "right": spec}, (text, text), Terms(types=types))
    except OracleError:
        return 0
    terms = {name: variable(name, int(kind.low), int(kind.high)) for name, kind in claim.ranges.items()}
    regions, count = (
        regions_of(claim.left, terms, lambda test: not Solver().find(test, 10_000).is_impossible, math.inf),
        0,
    )
    for numbers in map(claim.named, islice(Inputs(list(claim.ranges.values()), [text], 1), 0, 240, 8)):
        ((shape, results),) = [(shape, each) for shape, (test, each) in regions.items() if value_of(test, numbers)]
        if shape.kind == UNKNOWN:
            continue
        run, found = claim.left.run(numbers), [value_of(each, numbers) for each in results]
        if run.shape.kind == UNKNOWN and "too large" in run.shape.cause:
            continue
        assert (shape.kind, found) == (run.shape.kind, list(run.numbers)), (text, numbers)
        assert spec.table.smallest or shape.types == run.shape.types, (text, numbers)
        count += 1
    return count


@pytest.mark.parametrize("language", language_names())
def test_generated_expressions(language):
    spec, source, count = load_spec(language).with_libraries(None), Seeded(language), 0
    trees = questions(Catalogue(spec), FORMS["runtime"], partial(tree, dead_operands=True), source, 10 * COUNT)
    for question in islice(trees, COUNT):
        kinds = {leaf.name: spec.types[leaf.type] for leaf in variables(question.case.expression)}
        types = {name: "bool" if kind.boolean else kind.name if kind.bits else "i8" for name, kind in kinds.items()}
        count += compared(spec, writer(spec).expression(question.case.expression), types)
    assert count > 4 * COUNT


@pytest.mark.parametrize("language", ["c", "java", "rust", "go", "python"])
def test_generated_statements(language, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    spec, source, count = load_spec(language), random.Random(language), 0
    for text in importlib.import_module("texts").generate(language, 3 * COUNT, 1):
        free = re.sub(r"(?<![\w'\\.])\d+(?![\w'.])", lambda found: source.choice(("x", "y", found[0])), text)
        count += compared(spec, free, {}) if free != text else 0
    assert count > 4 * COUNT


@pytest.mark.parametrize(
    "text",
    [
        ": f 0 swap begin dup while dup 1- and swap 1+ swap repeat drop ; a 15 and f",
        ": f 4 0 do dup i rshift xor loop ; a f b +",
        ": f 2dup < if swap then - ; a b f",
        "a b m* 7 fm/mod",
        "a s>d b m+ dabs d>s",
        "variable v a v ! b v +! v @ 2/",
        "a @ 1 a +! a @ - b @ u<",
        "a ?dup 0= b and",
    ],
)
def test_stack_programs(text):
    assert compared(load_spec("forth"), text, {}) > 10
