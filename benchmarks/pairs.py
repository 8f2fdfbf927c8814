"""Holds the verdicts of `equiv` to exhaustive evaluation, and exits 1 on a wrong one.

python benchmarks/pairs.py [COUNT [FIRST SEED]]

A pair is a random expression over two 8-bit variables, and a rewriting of it in a second language. All 65,536 inputs
are then evaluated with no reader and no solver: by the array semantics, and Python's by Python itself.
"""

import random
import sys
import time
from collections import Counter
from functools import cache

import numpy as np

from oracle.compare.operators import bind
from oracle.compare.sides import COMMON_TYPES, Side
from oracle.equivalence import decide
from oracle.equivalence.environments import environment_of
from oracle.errors import OracleError
from oracle.semantics import arrays
from oracle.semantics.columns import expected_answers
from oracle.semantics.evaluate import evaluate
from oracle.spec import load_spec
from oracle.syntax.write import writer
from oracle.values import Apply, Leaf
from oracle.values.blocks import Block
from oracle.values.cases import case_in, variables
from oracle.values.forms import SIMPLEST

LANGUAGES = ("c", "c@wrapv", "c0", "c0@current", "go", "java", "python", "rust", "virgil")
BINARY = ("add", "sub", "mul", "div", "rem", "and", "or", "xor", "shl", "shr")
TESTS = ("lt", "le", "gt", "ge", "eq", "ne")


def grown(source, depth):
    """A tuple of an operator and its operands, or a name. Only a right operand is a number, so nothing is folded."""
    if not depth or source.random() < 0.15:
        return source.choice("ab")
    op, left = source.choice((*BINARY, *BINARY, "neg", "not", "cond")), grown(source, depth - 1)
    if op in ("neg", "not"):
        return op, left
    if op == "cond":
        return op, comparison(source, depth - 1), left, grown(source, depth - 1)
    if op in ("shl", "shr"):
        return op, left, source.choice((source.randrange(8), ("and", source.choice("ab"), source.choice((7, 15)))))
    return op, left, source.choice((1, 2, 3, 4, 8, 10, 127)) if source.random() < 0.35 else grown(source, depth - 1)


def comparison(source, depth):
    return source.choice(TESTS), grown(source, depth), source.choice((source.choice("ab"), source.randrange(100)))


def rewritings(source, node):
    """Some always hold, some hold in some languages, and some fail at a few inputs."""
    yield "not", ("not", node)
    yield "cond", ("eq", ("xor", ("mul", "a", 3), "b"), source.randrange(100)), ("or", node, 64), node
    match node:
        case ("add" | "mul" | "and" | "or" | "xor" as op, x, y) if not isinstance(y, int):
            yield op, y, x
    match node:
        case "add", x, y:
            yield "add", ("xor", x, y), ("shl", ("and", x, y), 1)
            yield "add", ("or", x, y), ("and", x, y)
        case "sub", x, y:
            yield "not", ("add", ("not", x), y)
        case "xor", x, y:
            yield "sub", ("or", x, y), ("and", x, y)
        case ("mul" | "div" as op, x, 2 | 4 | 8 as y):
            yield "shl" if op == "mul" else "shr", x, y.bit_length() - 1
        case "rem", x, y:
            yield "sub", x, ("mul", ("div", x, y), y)
            yield "rem", ("add", node, y), y
        case "neg", x:
            yield "add", ("not", x), 1
        case "cond", (test, x, y), then, otherwise:
            yield "cond", (source.choice(TESTS), x, y), otherwise, then
            yield "cond", ({"lt": "ge", "le": "gt", "eq": "ne"}.get(test, test), x, y), otherwise, then


def rewritten(source, node):
    if isinstance(node, int):
        return node
    if isinstance(node, tuple):
        node = (node[0], *(rewritten(source, each) for each in node[1:]))
    if node[0] in TESTS or source.random() < (0.5 if isinstance(node, tuple) else 0.95):
        return node
    options = list(rewritings(source, node))
    return source.choice(options[2:] * 3 + options[:2])


@cache
def side_for(language, type_name):
    environment = environment_of(language, load_spec(language), {"a": type_name}, {"a": COMMON_TYPES[type_name]}, ["a"])
    if environment.has_only_bits("a"):
        raise LookupError
    return Side(language, environment.spec, environment.types["a"], environment.types["a"])


def expression(side, node):
    if not isinstance(node, tuple):
        return Leaf(side.type.name, node) if isinstance(node, int) else Leaf(side.type.name, 0, node)
    if not (binding := bind(side, node[0])):
        raise LookupError
    return Apply(binding.op, tuple(expression(side, each) for each in node[1:]))


def evaluated(side, tree, inputs):
    """Each input's value, and its status."""
    if side.type.bits is not None:
        block = Block(case_in(SIMPLEST, tree), tuple(inputs[leaf.name] for leaf in variables(tree)))
        (values,), status, _ = expected_answers(side.spec, [block])[0]
        return values, np.zeros(len(values), np.uint8) if status is None else status
    function, values = eval(f"lambda a, b: {writer(side.spec).expression(tree)}"), []
    for a, b in zip(inputs["a"].tolist(), inputs["b"].tolist(), strict=True):
        try:
            values.append(function(a, b))
        except ZeroDivisionError:
            values.append(None)
    values = np.array(values, object)
    return values, np.where(np.equal(values, None), arrays.TRAP, arrays.VALUE)


def drawn(source):
    """The type, and the side and tree of both expressions and of any assumption."""
    while True:
        type_name, first = source.choice(("i8", "u8")), source.choice(LANGUAGES)
        second = first if source.random() < 0.3 else source.choice(LANGUAGES)
        node = ("add", grown(source, 2), 0) if source.random() < 0.1 else grown(source, source.choice((2, 2, 3)))
        nodes = [node, rewritten(source, node)]
        if not isinstance(node, tuple) or not isinstance(nodes[1], tuple):
            continue
        if source.random() < 0.6:
            nodes = [("and", each, 127) for each in nodes]
        nodes += [comparison(source, 1)] * (source.random() < 0.3)
        try:
            sides = [side_for(language, type_name) for language in (first, second, first)]
            trees = [(side, expression(side, each)) for side, each in zip(sides, nodes, strict=False)]
        except LookupError:
            continue
        # Rust cannot negate an unsigned number, for one.
        if not any(evaluate(side.spec, tree).kind == "rejected" for side, tree in trees):
            return type_name, trees


def judged(seed):
    """The verdict of `equiv`, that of exhaustive evaluation, and the pair."""
    type_name, trees = drawn(random.Random(seed))
    kind = COMMON_TYPES[type_name]
    numbers = np.arange(kind.low, kind.high + 1, dtype=np.int64)
    inputs = {"a": np.repeat(numbers, 256), "b": np.tile(numbers, 256)}
    (left, ours), (right, theirs), *assumed = (evaluated(side, tree, inputs) for side, tree in trees)
    agrees = (ours == theirs) & ((ours == arrays.TRAP) | ((ours == arrays.VALUE) & (left == right)))
    meets = (assumed[0][1] == arrays.VALUE) & (assumed[0][0] != 0) if assumed else np.ones(len(left), bool)
    if not meets.any():
        trees, meets = trees[:2], ~meets
    truth = "differs" if (meets & ~agrees).any() else "proved"

    texts = [writer(side.spec).expression(tree) for side, tree in trees]
    pair = [type_name, *(f"{side.label}: {text}" for (side, _), text in zip(trees, texts, strict=True))]
    try:
        result = decide([side.spec for side, _ in trees[:2]], texts[:2], assumptions=texts[2:], type=type_name)
    except OracleError as error:
        return str(error), truth, pair
    if result.witness is not None:
        at = np.logical_and.reduce([inputs[name] == number for name, number in result.witness.items()])
        if not (meets & ~agrees)[at].all():
            return f"a false witness, {result.witness}", truth, pair
    return result.verdict, truth, pair


def main(count=1000, first=0):
    start, counts = time.monotonic(), Counter()
    for seed in range(first, first + count):
        verdict, truth, pair = judged(seed)
        counts[truth if verdict == truth else "wrong"] += 1
        if verdict != truth:
            print(f"seed {seed}: {verdict}, but the truth is {truth}", *pair, sep="\n  ")
    print(f"{count} pairs in {time.monotonic() - start:.0f} s:", dict(counts))
    return bool(counts["wrong"])


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
