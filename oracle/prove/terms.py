"""Integers that depend on variables. They have Python's operators and no width, so no result is ever cut short.

Each term knows bounds for its value, from which a solver's widths follow. A test is a term that is 0 or 1.
Terms that are built alike are one object.
"""

import operator
import zlib
from collections.abc import Callable, Container, Iterator, Mapping
from contextvars import ContextVar
from typing import Literal, NoReturn, Union
from weakref import WeakValueDictionary

from oracle.errors import OracleError
from oracle.values import IntType

MAX_WIDTH = 4096

TermKind = Literal[
    "number", "variable", "known", "wrap", "choice",
    "add", "sub", "mul", "quotient", "remainder", "shr", "and", "or", "xor",
    "less", "equal", "not", "both", "either",
]  # fmt: skip
Number = Union["Term", int]

TESTS = frozenset({"less", "equal", "not", "both", "either"})
_COMMUTATIVE = frozenset({"add", "mul", "and", "or", "xor", "equal", "both", "either"})

DECIDE: ContextVar[Callable[["Term"], bool]] = ContextVar("decide")
"""Says which way to go where a program branches on a test."""


class UntranslatableError(OracleError):
    """What terms cannot say."""


class Term:
    """An integer from `low` to `high`. `name` is a variable's, and `order` sorts terms alike in every run."""

    __slots__ = ("__weakref__", "args", "high", "low", "name", "op", "order")

    def __init__(self, op: TermKind, args: tuple["Term", ...], low: int, high: int, name: str = "") -> None:
        self.op, self.args, self.low, self.high, self.name = op, args, low, high, name
        self.order: int = hash((zlib.crc32(f"{op} {name}".encode()), low, high, *[arg.order for arg in args]))

    @property
    def is_constant(self) -> bool:
        return self.low == self.high

    @property
    def is_test(self) -> bool:
        return self.op in TESTS or (self.is_constant and self.low in (0, 1))

    @property
    def width(self) -> int:
        """The bits of the narrowest type that holds it, which is signed only if it must be."""
        return width_of(self.low, self.high)

    def __format__(self, _: str) -> str:
        return "a term"

    def __bool__(self) -> bool:
        test = self != 0
        if test.is_constant:
            return bool(test.low)
        return DECIDE.get(_refuse)(test)

    def __index__(self) -> int:
        _refuse(self)

    def __hash__(self) -> int:
        _refuse(self)

    def __add__(self, other: Number) -> "Term":
        left, right = term_of(self), term_of(other)
        if _is(left, 0) or _is(right, 0):
            return right if _is(left, 0) else left
        return _made("add", left, right, low=left.low + right.low, high=left.high + right.high)

    def __sub__(self, other: Number) -> "Term":
        left, right = term_of(self), term_of(other)
        if right.is_constant or left is right:
            return term_of(0) if left is right else left + -right.low
        return _made("sub", left, right, low=left.low - right.high, high=left.high - right.low)

    def __rsub__(self, other: int) -> "Term":
        return term_of(other) - self

    def __neg__(self) -> "Term":
        return 0 - self

    def __pos__(self) -> "Term":
        return term_of(self)

    def __abs__(self) -> "Term":
        return known_in(choice(self < 0, -self, self), max(0, self.low, -self.high), max(self.high, -self.low))

    def __mul__(self, other: Number) -> "Term":
        left, right = term_of(self), term_of(other)
        for factor, rest in ((left, right), (right, left)):
            if _is(factor, 1):
                return rest
            if factor.op in TESTS:
                return choice(factor, rest, 0)
        corners = [each * bound for each in (left.low, left.high) for bound in (right.low, right.high)]
        return _made("mul", left, right, low=min(corners), high=max(corners))

    def __floordiv__(self, other: Number) -> "Term":
        return divide_floor(self, other)[0]

    def __mod__(self, other: Number) -> "Term":
        return divide_floor(self, other)[1]

    def __lshift__(self, other: Number) -> "Term":
        number, count = term_of(self), known_in(other, 0, None)
        if count.high > MAX_WIDTH:
            raise _too_wide()
        if count.is_constant:
            return number * (1 << count.low)
        low, high = min(number.low, number.low << count.high), max(number.high, number.high << count.high)
        return known_in(_by_stages(operator.lshift, number, count), low, high)

    def __rlshift__(self, other: int) -> "Term":
        return term_of(other) << self

    def __rshift__(self, other: Number) -> "Term":
        number = term_of(self)
        count = least(known_in(other, 0, None), number.width)
        if not count.is_constant:
            return _by_stages(operator.rshift, number, count)
        if not count.low:
            return number
        return _made("shr", number, count, low=number.low >> count.low, high=number.high >> count.low)

    def __and__(self, other: Number) -> "Term":
        left, right = term_of(self), term_of(other)
        for mask, rest in ((left, right), (right, left)):
            if mask is rest or _is(mask, -1):
                return rest
            if mask.is_constant and mask.low > 0 and _is_power_of_two(mask.low + 1):
                return wrap(IntType("", mask.low.bit_length(), signed=False), rest)
        if left.op in TESTS and right.op in TESTS:
            return _made("both", left, right, low=0, high=1)
        if highs := [each.high for each in (left, right) if each.low >= 0]:
            return _made("and", left, right, low=0, high=min(highs))
        return _bitwise("and", left, right)

    def __or__(self, other: Number) -> "Term":
        left, right = term_of(self), term_of(other)
        if left is right or _is(left, 0) or _is(right, 0):
            return right if _is(left, 0) else left
        if left.is_test and right.is_test:
            return _made("either", left, right, low=max(left.low, right.low), high=1)
        return _bitwise("or", left, right)

    def __xor__(self, other: Number) -> "Term":
        left, right = term_of(self), term_of(other)
        if left is right or _is(left, 0) or _is(right, 0):
            return term_of(0) if left is right else right if _is(left, 0) else left
        return left != right if left.is_test and right.is_test else _bitwise("xor", left, right)

    def __invert__(self) -> "Term":
        return known_in(self ^ -1, ~self.high, ~self.low)

    __radd__, __rmul__, __rand__, __ror__, __rxor__ = __add__, __mul__, __and__, __or__, __xor__

    def __lt__(self, other: Number | float) -> "Term":
        return term_of(other > 0) if isinstance(other, float) else _less(term_of(self), term_of(other))

    def __gt__(self, other: Number | float) -> "Term":
        return term_of(other < 0) if isinstance(other, float) else _less(term_of(other), term_of(self))

    def __le__(self, other: Number | float) -> "Term":
        return negation(self > other)

    def __ge__(self, other: Number | float) -> "Term":
        return negation(self < other)

    def __eq__(self, other: object) -> "Term":  # type: ignore[override]
        return _equal(term_of(self), term_of(other)) if isinstance(other, Term | int) else term_of(0)

    def __ne__(self, other: object) -> "Term":  # type: ignore[override]
        return negation(self == other)

    def bit_length(self) -> "Term":
        magnitude, length = abs(self), term_of(0)
        for at in range(magnitude.width):
            length = choice(bit(magnitude, at), at + 1, length)
        return length

    def bit_count(self) -> "Term":
        magnitude = abs(self)
        # Programs add neighbours first too, and the solver is quick where the sums are the same.
        sums = [bit(magnitude, at) for at in range(magnitude.width)]
        while len(sums) > 1:
            sums = [sum(sums[at + 1 : at + 2], sums[at]) for at in range(0, len(sums), 2)]
        return sums[0]


_EXISTING: "WeakValueDictionary[tuple[object, ...], Term]" = WeakValueDictionary()
_COMPUTE: dict[TermKind, Callable[..., int]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "quotient": lambda dividend, divisor: dividend // (divisor or 1),
    "remainder": lambda dividend, divisor: dividend % (divisor or 1),
    "shr": operator.rshift,
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "less": operator.lt,
    "equal": operator.eq,
    "not": operator.not_,
    "both": operator.and_,
    "either": operator.or_,
    "known": operator.pos,
    "choice": lambda test, then, otherwise: then if test else otherwise,
}


def _refuse(_: Term) -> NoReturn:
    raise UntranslatableError("the solver needs a fixed number here, and not a variable")


def _too_wide() -> UntranslatableError:
    return UntranslatableError(f"the solver does not model numbers of more than {MAX_WIDTH:,} bits")


def _is(term: Term, number: int) -> bool:
    return term.low == term.high == number


def _is_power_of_two(number: int) -> bool:
    return number > 0 and number.bit_count() == 1


def _computed(op: TermKind, numbers: list[int], low: int, high: int) -> int:
    return (numbers[0] - low) % (high - low + 1) + low if op == "wrap" else int(_COMPUTE[op](*numbers))


def _made(op: TermKind, *args: Term, low: int, high: int, name: str = "") -> Term:
    if args and all(arg.is_constant for arg in args):
        low = high = _computed(op, [arg.low for arg in args], low, high)
    if low == high:
        op, args, name = "number", (), ""
    elif op in _COMMUTATIVE and args[0].order > args[1].order:
        args = args[::-1]
    # A term keeps its operands alive, so their ids stay theirs.
    key = (op, name, low, high, *map(id, args))
    if (found := _EXISTING.get(key)) is None:
        if width_of(low, high) > MAX_WIDTH:
            raise _too_wide()
        found = _EXISTING[key] = Term(op, args, low, high, name)
    return found


def width_of(low: int, high: int) -> int:
    return max(high.bit_length(), 1) if low >= 0 else max((~low).bit_length(), max(high, 0).bit_length()) + 1


def term_of(number: Number) -> Term:
    if isinstance(number, Term):
        return number
    return _made("number", low=int(number), high=int(number))


def variable(name: str, low: int, high: int) -> Term:
    return _made("variable", low=low, high=high, name=name)


def known_in(number: Number, low: int | float | None, high: int | float | None) -> Term:
    """The number with these bounds, for use only where it lies within them. Elsewhere it may have any value."""
    term = term_of(number)
    low = term.low if low is None else int(max(low, term.low))
    high = term.high if high is None else int(min(high, term.high))
    if low >= high:
        return term_of(high if low == term.low else low)
    if (low, high) == (term.low, term.high):
        return term
    return _made("known", term.args[0] if term.op == "known" else term, low=low, high=high)


def holds(kind: IntType, number: Number) -> Term:
    term = term_of(number)
    return (term >= kind.low) & (term <= kind.high)


def wrap(kind: IntType, number: Number) -> Term:
    term = term_of(number)
    if kind.bits is None or (kind.low <= term.low and term.high <= kind.high):
        return term
    if term.op == "wrap" and term.width >= kind.bits:
        return wrap(kind, term.args[0])
    return _made("wrap", term, low=int(kind.low), high=int(kind.high))


def choice(condition: Number, then: Number, otherwise: Number) -> Term:
    test, first, second = term_of(condition) != 0, term_of(then), term_of(otherwise)
    if test.op == "not":
        test, first, second = test.args[0], second, first
    if test.is_constant:
        return first if test.low else second
    first = first.args[1] if first.op == "choice" and first.args[0] is test else first
    second = second.args[2] if second.op == "choice" and second.args[0] is test else second
    if first is second:
        return first
    if first.is_test and second.is_test:
        if first.is_constant:
            return test | second if first.low else negation(test) & second
        if second.is_constant:
            return negation(test) | first if second.low else test & first
        return (test & first) | (negation(test) & second)
    return _made("choice", test, first, second, low=min(first.low, second.low), high=max(first.high, second.high))


def negation(number: Number) -> Term:
    """The test that it is zero."""
    term = term_of(number)
    if not term.is_test:
        return term == 0
    return term.args[0] if term.op == "not" else _made("not", term, low=0, high=1)


def least(left: Number, right: Number) -> Term:
    left, right = term_of(left), term_of(right)
    return known_in(choice(right < left, right, left), None, min(left.high, right.high))


def greatest(left: Number, right: Number) -> Term:
    left, right = term_of(left), term_of(right)
    return known_in(choice(left < right, right, left), max(left.low, right.low), None)


def bit(number: Term, at: int) -> Term:
    return number >> at & 1


def divide_toward_zero(dividend: Number, divisor: Number) -> tuple[Term, Term]:
    """The quotient and the remainder, where the divisor is not zero. Every rounding starts from the same two terms."""
    dividend, divisor = term_of(dividend), term_of(divisor)
    above, below = abs(dividend), known_in(abs(divisor), 1, None)
    if below.is_constant and _is_power_of_two(below.low):
        quotient, rest = above >> below.low.bit_length() - 1, above & below.low - 1
    elif above.high < below.low:
        quotient, rest = term_of(0), above
    else:
        quotient = _made("quotient", above, below, low=above.low // below.high, high=above.high // below.low)
        rest = _made("remainder", above, below, low=0, high=min(above.high, below.high - 1))
    return choice((dividend < 0) == (divisor < 0), quotient, -quotient), choice(dividend < 0, -rest, rest)


def divide_floor(dividend: Number, divisor: Number) -> tuple[Term, Term]:
    dividend, divisor = term_of(dividend), term_of(divisor)
    if divisor.is_constant and _is_power_of_two(divisor.low):
        return dividend >> divisor.low.bit_length() - 1, dividend & divisor.low - 1
    quotient, rest = divide_toward_zero(dividend, divisor)
    is_above = (rest != 0) & ((dividend < 0) != (divisor < 0))
    rest = known_in(choice(is_above, rest + divisor, rest), min(divisor.low + 1, 0), max(divisor.high - 1, 0))
    return quotient - is_above, rest


def _by_stages(shift: Callable[[Term, int], Term], number: Term, count: Term) -> Term:
    for at in range(count.width):
        number = choice(bit(count, at), shift(number, 1 << at), number)
    return number


def _bitwise(op: TermKind, left: Term, right: Term) -> Term:
    low, high = min(left.low, right.low), max(left.high, right.high)
    kind = IntType("", width_of(low, high), signed=low < 0)
    return _made(op, left, right, low=int(kind.low), high=int(kind.high))


def _less(left: Term, right: Term) -> Term:
    if left is right:
        return term_of(0)
    return _made("less", left, right, low=int(left.high < right.low), high=int(left.low < right.high))


def _equal(left: Term, right: Term) -> Term:
    if left is right or left.high < right.low or right.high < left.low:
        return term_of(left is right)
    for fixed, other in ((left, right), (right, left)):
        if fixed.is_constant and other.op in TESTS:
            return other if fixed.low else negation(other)
        if fixed.is_constant and other.op == "choice" and other.args[1].is_constant and other.args[2].is_constant:
            return choice(other.args[0], other.args[1] == fixed, other.args[2] == fixed)
    return _made("equal", left, right, low=0, high=1)


def parts(root: Term, done: Container[int] = ()) -> Iterator[Term]:
    """Each part of a term once, after its operands, but none whose id is `done`. It may be too deep for recursion."""
    seen, waiting = set[int](), [(root, False)]
    while waiting:
        term, is_ready = waiting.pop()
        if is_ready:
            yield term
        elif id(term) not in seen and id(term) not in done:
            seen.add(id(term))
            waiting += [(term, True), *((arg, False) for arg in term.args)]


def value_of(root: Term, numbers: Mapping[str, int], known: dict[int, tuple[Term, int]] | None = None) -> int:
    """The term's value at that input. `known` keeps the parts and their values there, for later calls."""
    values = {} if known is None else known
    for term in parts(root, values):
        if term.args:
            number = _computed(term.op, [values[id(arg)][1] for arg in term.args], term.low, term.high)
        else:
            number = numbers[term.name] if term.name else term.low
        values[id(term)] = term, number
    return values[id(root)][1]
