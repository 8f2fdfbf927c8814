"""The translation of each policy equals the scalar semantics, for every operand of small types."""

import json
import zlib
from itertools import product
from typing import get_args

import msgspec
import pytest

from oracle.generate.catalogue import Catalogue
from oracle.generate.grid import grid
from oracle.generate.sampling import spread
from oracle.prove.policies import BEYOND, translate
from oracle.prove.terms import UntranslatableError, choice, term_of, value_of, variable
from oracle.semantics import scalar, typing
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.spec import language_names, load_spec, vocabulary
from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import CHOOSING, FUNCTIONS
from oracle.values.outcomes import Kind

KINDS = [*get_args(Kind), BEYOND]
TYPES = {"s": {"bits": 3, "signed": True}, "u": {"bits": 3}, "big": {"bits": "unbounded"}}
POLICIES = {
    "overflow": get_args(vocabulary.Overflow),
    "unsigned-overflow": (None, *get_args(vocabulary.Overflow)),
    "rounding": get_args(vocabulary.Rounding),
    "inexact": (None, None, *get_args(vocabulary.NoValue)),
    "zero-divisor": get_args(vocabulary.ZeroDivisor),
    "negative-divisor": (None, *get_args(vocabulary.NoValue)),
    "count-out-of-range": get_args(vocabulary.Count),
    "negative-count": (None, *get_args(vocabulary.NegativeCount)),
    "negative-operand": (None, *get_args(vocabulary.NoValue)),
    "no-result": get_args(vocabulary.NoValue),
    "fill": get_args(vocabulary.Fill),
}
POLICIES = {key: [word for each in words for word in get_args(each) or [each]] for key, words in POLICIES.items()}
BY_FAMILY = {
    "division": ("overflow", "unsigned-overflow", "rounding", "inexact", "zero-divisor", "negative-divisor"),
    "shift": ("overflow", "unsigned-overflow", "count-out-of-range", "negative-count", "negative-operand", "fill"),
    "arithmetic": ("overflow", "unsigned-overflow", "no-result"),
    "conversion": ("overflow", "unsigned-overflow"),
}
USUAL = {"overflow": "wrap", "rounding": "floor", "zero-divisor": "trap", "count-out-of-range": "mask"}
USUAL |= {"no-result": "trap"}
# These keys only decide which types are accepted and what they become, or are words for people.
STATIC = {"spelling", "pattern", "computes", "library", "takes", "gives", "count-type", "strict-count", "accepts"}
STATIC |= {"only", "some", "none", "promotes", "common", "widens", "targets"}
STATIC |= {"signed-only", "unsigned-only", "narrowing-only", "compound", "assigns", "source", "sources"}


def further_rows(function):
    about = FUNCTIONS[function]
    yield from ({"operands": word} for word in ("usual", "separate"))
    yield {"booleans": True}
    yield from ({"as-unsigned": word} for word in (True, "left", "right"))
    yield from (
        {"result": word, "operands": "separate"} for word in ("right", "signed", "unsigned", "count", "unmodelled")
    )
    if about.family in ("arithmetic", "division", "bitwise", "shift"):
        yield from ({"result": word, "operands": "separate"} for word in ("smallest", "irregular"))
        yield from ({"width": 2, "extension": word} for word in ("sign", "zero"))
    if about.arity == 2 and about.family != "logical":
        yield from ({"constant": 2}, {"immediate": {"bits": 2, "signed": True}})
    if about.family == "shift":
        yield {"inexact": "trap"}
    if about.family in ("arithmetic", "conversion", "comparison"):
        yield {"precision": 24}
    if function in CHOOSING:
        yield {"result": "chosen", "operands": "separate"}
    if about.family == "logical" or function == "cond":
        yield {"numbers-are-true": True}
    if function in ("land", "lor", "cond"):
        yield {"numbers-are-true": True, "result": "chosen"}
    if function in ("lt", "eq", "cmp"):
        yield {"loose": True, "booleans": True, "strict": function == "eq"}
    if function in ("add", "sub", "mul"):
        yield {"either-sign": True, "overflow": "unspecified"}
    if function.removesuffix("overflows") in ("add", "sub", "mul"):
        yield {"targeted": True, "operands": "separate"}
    if function in vocabulary.ROTATIONS:
        yield {"negative-count": "undefined", "operands": "separate"}
    if function in vocabulary.SIGNS_ZERO:
        yield from ({"negative-zero": "unmodelled", "rounding": word} for word in ("toward-zero", "floor"))
    if function in ("eq", "ne"):
        yield {"strict": True, "operands": "separate"}
    if function == "shloverflows":
        yield {"count-out-of-range": "trap", "negative-count": "undefined"}
    if function in vocabulary.ZERO_COUNTS:
        yield from ({"no-result": word} for word in (None, *POLICIES["no-result"]))
    if function == "pow":
        yield from ({"zero-divisor": word} for word in (None, "undefined"))


def rows_of(function):
    """Each word of each policy with the usual ones, and then with other unusual ones."""
    keys = BY_FAMILY.get(FUNCTIONS[function].family, ())
    yield from ({key: word} for key in keys for word in POLICIES[key])
    if keys:
        yield from ({key: POLICIES[key][at % len(POLICIES[key])] for key in keys} for at in range(1, 13))
    yield from ({}, *further_rows(function))


def made_up(folder, function, rows, types=TYPES):
    """The operations of those rows on every combination of types."""
    operators = {}
    for at, row in enumerate(rows):
        operators[f"op{at}"] = {key: word for key, word in {**USUAL, **row}.items() if word} | {"computes": function}
    family = FUNCTIONS[function].family
    has_truths = family in ("comparison", "logical", "select", "conversion")
    for truth in [{}, {"truth": {"type": "s", "value": -1}}][: 1 + has_truths]:
        table = {"format": 1, "types": types, "smallest": [*types], "operators": operators, **truth}
        (folder / "made-up.yaml").write_text(json.dumps(table))
        spec = load_spec(folder / "made-up.yaml")
        for op in operators:
            names = [f"{op}:{target}" for target in spec.types] if spec.has_target(op) else [op]
            for key in product(names, *[spec.types] * spec.arity(op)):
                is_few = len(key) < 4 or family == "select" or len(set(key[1:])) == 1
                if is_few and isinstance(operation := typing.resolve(spec, *key), Operation):
                    yield operation


def code_of(operation, operands):
    """The whole outcome as one term, which `code` gives for an outcome."""
    image, found = translate(operation, operands), term_of(0)
    for number, types in image.results:
        kind = term_of(type_code(types[-1][1].name))
        for test, each in reversed(types[:-1]):
            kind = choice(test, type_code(each.name), kind)
        found = found * (1 << 1200) + number * 4096 + kind if len(image.results) > 1 else number * 4096 + kind
    found *= 16
    for test, kind, _ in reversed(image.stops):
        found = choice(test, KINDS.index(kind), found)
    return found


def type_code(name):
    return zlib.crc32(name.encode()) % 4096


def code(outcome):
    found = 0
    for name, number in outcome.values:
        found = (found << 1200) + number * 4096 + type_code(name)
    return found * 16 + KINDS.index(outcome.kind)


def small_range(kind):
    return range(int(kind.low), int(kind.high) + 1) if kind.bits else range(-5, 6)


def variables_for(ranges):
    return [variable(str(at), each[0], each[-1]) for at, each in enumerate(ranges)]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_every_policy_exhaustively(tmp_path, function):
    tables, checked = {}, 0
    for operation in made_up(tmp_path, function, rows_of(function)):
        ranges = [
            range(-3, 4) if len(operation.operands) > 2 and not kind.bits else small_range(kind)
            for kind in operation.operands
        ]
        if operation.row.immediate:
            ranges[-1] = range(-4, 4)
        term, rows = code_of(operation, variables_for(ranges)), list(product(*ranges))
        if (key := (id(term), *ranges)) not in tables:
            tables[key] = term, [value_of(term, dict(zip("012", row, strict=False))) for row in rows]
        wanted = [code(scalar.apply(operation, row)) for row in rows]
        if wanted != tables[key][1]:
            wrong = [row for row, ours, theirs in zip(rows, wanted, tables[key][1], strict=True) if ours != theirs]
            pytest.fail(f"{operation}: wrong at {wrong[0]}, which gives {scalar.apply(operation, wrong[0])}")
        checked += len(rows)
    assert checked > 50


def test_no_key_of_a_row_goes_untried():
    tried = {key for function in FUNCTIONS for row in rows_of(function) for key in row}
    assert tried | STATIC == {field.encode_name for field in msgspec.structs.fields(OperatorRow)}


@pytest.mark.parametrize("function", ["bswap", "bitrev", "log10", "isqrt", "extend", "gcd", "round10", "trunc10"])
def test_what_only_shows_in_wider_types(tmp_path, function):
    bits = 11 if FUNCTIONS[function].arity == 1 else 5
    operations = list(made_up(tmp_path, function, [{}], {"u": {"bits": bits}, "big": {"bits": "unbounded"}}))
    ranges = list(map(small_range, operations[0].operands))
    term = code_of(operations[0], variables_for(ranges))
    for row in product(*ranges):
        assert value_of(term, dict(zip("01", row, strict=False))) == code(scalar.apply(operations[0], row)), row


def test_rounding_to_a_float_is_that_of_the_machine(tmp_path):
    rows = [{"precision": 53}]
    plus = next(each for each in made_up(tmp_path, "plus", rows, {"big": {"bits": "unbounded"}}))
    term = code_of(plus, variables_for([(-(1 << 70), 1 << 70)]))
    for power, near, sign in product((53, 54, 55, 57), range(-20, 70), (1, -1)):
        outcome = scalar.apply(plus, [number := sign * (2**power + near)])
        assert outcome.values[0].number == int(float(number))
        assert value_of(term, {"0": number}) == code(outcome)
    assert scalar.apply(plus, [2**1024 - 1]).kind == "unmodelled"


@pytest.mark.parametrize("language", language_names())
def test_the_shipped_tables_at_their_boundaries(language):
    checked = 0
    for operations in Catalogue(load_spec(language).with_libraries(None)).by_op.values():
        for operation in spread(operations, 1):
            if operation.row.computes in ("gcd", "lcm", "powmod"):
                continue
            bounds = [(kind.low, kind.high) if kind.bits else (-(1 << 130), 1 << 130) for kind in operation.operands]
            try:
                term = code_of(operation, variables_for([(int(low), int(high)) for low, high in bounds]))
            except UntranslatableError:
                continue
            for row in grid(operation, 30):
                if (found := value_of(term, dict(zip("012", row, strict=False)))) != KINDS.index(BEYOND):
                    assert found == code(scalar.apply(operation, row)), (operation, row)
                    checked += 1
    assert checked > 100


def test_a_result_that_is_too_large_has_no_value():
    shift = typing.resolve(load_spec("python"), "shl", "int", "int")
    term = code_of(shift, variables_for([(0, 9), (0, 1 << 40)]))
    assert value_of(term, {"0": 1, "1": 256}) == code(scalar.apply(shift, [1, 256]))
    assert value_of(term, {"0": 1, "1": 257}) == value_of(term, {"0": 1, "1": 1 << 40}) == KINDS.index(BEYOND)
    with pytest.raises(TooLargeError):
        scalar.apply(shift, [1, 1 << 40])
