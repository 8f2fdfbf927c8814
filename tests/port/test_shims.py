"""Each shim equals what it stands for, by definitions that owe nothing to ours."""

import ast
import itertools
import math
import random
from fractions import Fraction
from pathlib import Path

import pytest
import yaml

import oracle.port

SHIMS = yaml.safe_load(Path(oracle.port.__file__).with_name("shims.yaml").read_text())
WIDTHS = (8, 16, 32, 64, 128)
EDGES = [
    sign * (2**bits + nudge) for bits in (7, 8, 15, 16, 31, 32, 63, 64, 127) for nudge in (-1, 0, 1) for sign in (1, -1)
]
EDGES += [10**power - nudge for power in range(1, 21) for nudge in (0, 1)]
ENOUGH, MOST_DRAWS = 300, 6000


class OutsideError(ArithmeticError):
    """A function was asked for operands that it does not take."""


class Bounded(int):
    """An operand, with what an analysis may know of it."""

    def __new__(cls, number, low, high):
        self = super().__new__(cls, number)
        self.low, self.high = low, high
        return self

    def __abs__(self):
        return Bounded(abs(int(self)), max(self.low, -self.high, 0), max(self.high, -self.low))


def given(holds, number=None):
    if not holds:
        raise OutsideError
    return number


def known(number, low, high):
    assert (low is None or low <= number) and (high is None or number <= high), f"known({number}, {low}, {high})"
    return number


def digits(width, number):
    return format(given(0 <= number < 2**width, number), f"0{width}b")


def run_of(digit, text):
    return len(text) - len(text.lstrip(digit))


def rotated(width, number, count):
    text = digits(width, number)
    return int(text[given(0 <= count <= width, count) :] + text[:count], 2)


def high_half(width, a, b):
    given(all(0 <= each < 2**width for each in (a, b)) or all(-(2**width) <= 2 * each < 2**width for each in (a, b)))
    return a * b // 2**width


def division(prefix, rounded):
    return {f"{prefix}quotient": rounded, f"{prefix}remainder": lambda a, b: a - b * rounded(a, b)}


FUNCTIONS = {
    **division("", lambda a, b: math.trunc(Fraction(a, b))),
    **division("safe_", lambda a, b: math.trunc(Fraction(a, given(b != -1, b)))),
    **division("ceiling_", lambda a, b: math.ceil(Fraction(a, b))),
    **division("euclid_", lambda a, b: (a - a % abs(b)) // b),
    "known": known,
    "top": lambda x: getattr(x, "high", x),
    "bottom": lambda x: getattr(x, "low", x),
    "may_overflow": lambda a, b: a.low < 0 and b.low <= -1 <= b.high,
    "low": lambda w, x: x % 2**w,
    "signed": lambda w, x: (x + 2 ** (w - 1)) % 2**w - 2 ** (w - 1),
    "shl": lambda a, b: a * 2 ** given(0 <= b <= 300, b),
    "shr": lambda a, b: a >> given(b >= 0, b),
    "pow": lambda a, b: a ** given(0 <= b <= 300, b),
    "mulh": high_half,
    "nextmultiple": lambda a, b: math.ceil(Fraction(a, abs(b))) * abs(b),
    "nextpow2": lambda a: next(2**at for at in itertools.count() if 2**at >= a),
    "ispow2": lambda a: a > 0 and bin(a).count("1") == 1,
    "absdiff": lambda a, b: max(a, b) - min(a, b),
    "clamp": lambda a, b, c: given(b <= c, sorted((a, b, c))[1]),
    "cmp": lambda a, b: (a > b) - (a < b),
    "signum": lambda a: a and a // abs(a),
    "log2": lambda a: len(f"{given(a > 0, a):b}") - 1,
    "log10": lambda a: len(f"{given(a > 0, a):d}") - 1,
    "bitlen": lambda a: len(f"{abs(a):b}".lstrip("0")),
    "bitcount": lambda a: bin(a).count("1"),
    "andnot": lambda a, b: a - (a & b),
    "lowbit": lambda a: a and 2 ** run_of("0", bin(a)[::-1]),
    "ffs": lambda a: a and run_of("0", bin(a)[::-1]) + 1,
    "rotl": rotated,
    "rotr": lambda w, a, b: rotated(w, a, w - b),
    "clz": lambda w, a: run_of("0", digits(w, a)),
    "clo": lambda w, a: run_of("1", digits(w, a)),
    "ctz": lambda w, a: run_of("0", digits(w, a)[::-1]),
    "cto": lambda w, a: run_of("1", digits(w, a)[::-1]),
    "clrsb": lambda w, a: run_of(digits(w, a)[0], digits(w, a)) - 1,
    "highbit": lambda w, a: a and 2 ** (w - 1 - run_of("0", digits(w, a))) * given(a > 0, 1),
    "popcnt": lambda w, a: digits(w, a).count("1"),
    "zerocnt": lambda w, a: digits(w, a).count("0"),
    "bitrev": lambda w, a: int(digits(w, a)[::-1], 2),
    "bswap": lambda w, a: int.from_bytes(int(digits(w, a), 2).to_bytes(w // 8, "big"), "little"),
}


class Shifts(ast.NodeTransformer):
    """Makes calls of them, which refuse a count that is negative or would fill the memory."""

    def visit_BinOp(self, node):
        name = {ast.LShift: "shl", ast.RShift: "shr"}.get(type(self.generic_visit(node).op))
        return ast.Call(ast.Name(name, ast.Load()), [node.left, node.right], []) if name else node


def compiled(text):
    """A function from the names to the value of the last step."""
    *steps, last = Shifts().visit(ast.parse(text)).body
    steps = compile(ast.fix_missing_locations(ast.Module(steps, [])), text, "exec")
    last = compile(ast.fix_missing_locations(ast.Expression(last.value)), text, "eval")

    def value(names):
        names = dict(names)
        exec(steps, FUNCTIONS, names)
        return eval(last, FUNCTIONS, names)

    return value


def draws(letters):
    """Small operands, then boundaries and random ones. Often `c` is near to what it is compared with."""
    chance = random.Random(1)

    def operand(width):
        pools = [range(-3, 5), range(width + 2), EDGES, [chance.getrandbits(chance.choice((width, width // 2)))]]
        return chance.choice(chance.choice(pools))

    def bounded(number):
        low, high = (number + sign * chance.choice((0, 0, 3, 2**130)) for sign in (-1, 1))
        return Bounded(number, low, high)

    for row in itertools.product(range(-3, 5), repeat=len(letters)):
        yield {"w": chance.choice(WIDTHS), **dict(zip(letters, map(bounded, row), strict=True))}, False
    for _ in range(MOST_DRAWS):
        w = chance.choice(WIDTHS)
        a, b, c = operand(w), operand(w), operand(w)
        c = chance.choice((c, c, w - b, chance.choice((a + b, a - b, a * b, a, -a)) + chance.randint(-1, 1)))
        yield {"w": w, "a": bounded(a), "b": bounded(b), "c": bounded(c)}, True


def comparisons(shim):
    """Compares the two sides wherever the shim applies, and gives the number of inputs at which it did."""
    wanted, when, written = (compiled(shim.get(key, "True")) for key in ("for", "when", "is"))
    letters = [each for each in "abc" if each in {getattr(node, "id", "") for node in ast.walk(ast.parse(shim["for"]))}]
    small = drawn = 0
    for names, is_drawn in draws(letters):
        if not when(names):
            continue
        try:
            result = wanted(names)
        except ArithmeticError:
            continue
        try:
            assert written({**names, "result": result}) == result, "another value"
        except (AssertionError, ArithmeticError) as error:
            bounds = {each: (names[each].low, names[each].high) for each in letters}
            raise AssertionError(f"{error!r} at {names}, within {bounds}") from None
        small, drawn = small + (not is_drawn), drawn + is_drawn
        if drawn == ENOUGH:
            break
    return small + drawn


@pytest.mark.parametrize("shim", SHIMS, ids=lambda shim: shim["for"])
def test_a_shim_equals_what_it_stands_for(shim):
    assert comparisons(shim) >= 40


@pytest.mark.parametrize(
    "shim",
    [
        {"for": "a // b", "is": "quotient(a, b)"},
        {"for": "abs(a)", "is": "known(abs(a), 1, None)"},
        {"for": "a + b > c", "is": "a >= c - b"},
        {"for": "clz(w, a)", "is": "clz(32, a) + w - 32"},
    ],
)
def test_a_wrong_shim_is_noticed(shim):
    with pytest.raises(AssertionError):
        comparisons(shim)
