"""Expressions in integers without a width, in no language. Each knows bounds for its value.

Beside the vocabulary's functions there are `number`, `read`, `element` and `invocation`, and these:
`wrap` takes a number into a type. `guard` traps where its first operand holds, and else gives its second.
`let` computes its first operand once, for the `shared` nodes in its second. `either` has operands that mean the same.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from oracle.errors import OracleError
from oracle.prove.exact_terms import DIVIDE, EXACT, ON_BITS, PARTIAL
from oracle.prove.terms import Term, known_in, term_of, variable
from oracle.spec.vocabulary import FUNCTIONS
from oracle.values import IntType

Bounds = tuple[int, int]
HUGE = 1 << 2048
"""Stands for no bound."""
WAY_OUT = "leave such inputs out with --assume, or give a narrower --type"
_LONGEST_SHIFT = 1024
_OPPOSITES = {"lt": "ge", "ge": "lt", "gt": "le", "le": "gt", "eq": "ne", "ne": "eq"}
_NEUTRAL = frozenset({(0, "add"), (0, "or"), (0, "xor"), (1, "mul")})
_SHIFTS: dict[str, Callable[[Term, Term], Term]] = {"shl": Term.__lshift__, "shr": Term.__rshift__}


class UnportableError(OracleError):
    """What a port cannot say."""


@dataclass(frozen=True, eq=False)
class Exact:
    """A function of operands, from `low` to `high`. `name` is a variable's, a table's, a function's or a rounding.

    `kind` is the type of a `wrap`, or has the width for a function of bits. For a division, it holds the quotient.
    An operator that computes this must trap in the situations that `traps` names, where overflow is that of `kind`.
    """

    op: str
    args: tuple["Exact", ...]
    low: int
    high: int
    name: str = ""
    kind: IntType | None = None
    traps: frozenset[str] = frozenset()

    @property
    def bounds(self) -> Bounds:
        return self.low, self.high

    @property
    def is_test(self) -> bool:
        if self.op == "either":
            return all(arg.is_test for arg in self.args)
        return self.op in FUNCTIONS and FUNCTIONS[self.op].family in ("comparison", "logical")

    @property
    def is_plain(self) -> bool:
        """Whether it costs nothing to write twice."""
        return self.op in ("number", "read", "shared") or (self.op == "wrap" and self.args[0].is_plain)

    @property
    def may_trap(self) -> bool:
        return bool(self.traps) or self.op in ("guard", "invocation") or any(arg.may_trap for arg in self.args)


def fits(kind: IntType, bounds: Bounds) -> bool:
    return kind.low <= bounds[0] and bounds[1] <= kind.high


def sized(bits: int, *, signed: bool) -> IntType:
    return IntType(f"{'i' if signed else 'u'}{bits}", bits, signed)


def fits_bits(bits: int, bounds: Bounds) -> bool:
    """Whether so many bits hold these numbers, with a sign or without."""
    return any(fits(sized(bits, signed=each), bounds) for each in (True, False))


def number(value: int) -> Exact:
    return Exact("number", (), int(value), int(value))


def known(node: Exact, low: float, high: float) -> Exact:
    """The node, for use only where it lies within these bounds."""
    low, high = int(max(node.low, low)), int(min(node.high, high))
    if (low, high) == node.bounds or low > high:
        return node
    if low == high and not node.may_trap:
        return number(low)
    if node.op in ("let", "guard", "either"):
        kept = () if node.op == "either" else node.args[:1]
        return replace(
            node, args=(*kept, *(known(arg, low, high) for arg in node.args[len(kept) :])), low=low, high=high
        )
    return replace(node, low=low, high=high)


def wrapped(kind: IntType, node: Exact) -> Exact:
    if kind.bits is None or fits(kind, node.bounds):
        return node
    if node.op == "number":
        return number(kind.wrap(node.low))
    if node.op == "wrap" and node.kind and (node.kind.bits or 0) >= kind.bits:
        return wrapped(kind, node.args[0])
    return Exact("wrap", (node,), int(kind.low), int(kind.high), kind=kind)


def truth(node: Exact) -> Exact:
    """The test that it is not zero."""
    if node.op == "neg" and not node.traps:
        return truth(node.args[0])
    return node if node.is_test else applied("ne", node, number(0))


def guarded(test: Exact, node: Exact) -> Exact:
    return node if test.op == "number" and not test.low else Exact("guard", (test, node), *node.bounds)


def either(*nodes: Exact) -> Exact:
    return Exact("either", nodes, *nodes[-1].bounds)


def sharing(nodes: list[Exact], body: Callable[[list[Exact]], Exact]) -> Exact:
    """What `body` makes of these nodes, each of which is computed once however often it is used."""
    uses = [node if node.is_plain else Exact("shared", (), *node.bounds, name=str(id(node))) for node in nodes]
    result = body(uses)
    for node, use in zip(reversed(nodes), reversed(uses), strict=True):
        result = result if use is node else Exact("let", (node, result), *result.bounds, name=use.name)
    return result


def applied(
    op: str, *args: Exact, name: str = "", kind: IntType | None = None, traps: frozenset[str] = frozenset()
) -> Exact:
    """The function of these operands, made simpler where that is plain."""
    if simpler := _simplified(op, args, name):
        return simpler
    low, high = bounds_of(op, tuple(arg.bounds for arg in args), name, kind.bits if kind else None)
    node = Exact(op, args, low, high, name, kind, traps)
    return number(low) if low == high and not node.may_trap else node


def _simplified(op: str, args: tuple[Exact, ...], rounding: str) -> Exact | None:
    first, last = args[0], args[-1]
    fixed = last.low if last.op == "number" else None
    if (
        op == "plus"
        or (fixed == 0 and op in ("add", "sub", "or", "xor", "shl", "shr"))
        or (fixed == 1 and op in ("mul", "div"))
    ):
        return first
    if (op == "abs" and first.low >= 0) or (first.op == "number" and (first.low, op) in _NEUTRAL):
        return last
    if op in ("eq", "ne") and first.op == "number" and last.is_test:
        return last if first.low == (op == "eq") else applied("lnot", last) if first.low in (0, 1) else None
    if op == "and":
        for mask, rest in ((last, first), (first, last)):
            if mask.op == "number" and (mask.low == -1 or (mask.low > 0 and (mask.low + 1).bit_count() == 1)):
                return rest if mask.low < 0 else wrapped(sized(mask.low.bit_length(), signed=False), rest)
    if (
        op == "rem"
        and fixed
        and fixed > 1
        and fixed.bit_count() == 1
        and (rounding == "floor" or (first.low >= 0 and fixed >> 32))
    ):
        return wrapped(sized(fixed.bit_length() - 1, signed=False), first)
    if op == "div" and fixed and fixed > 1 and fixed.bit_count() == 1 and rounding == "floor" and first.low < 0:
        return applied("shr", first, number(fixed.bit_length() - 1))
    if op == "lnot" and first.op in _OPPOSITES:
        return applied(_OPPOSITES[first.op], *first.args)
    if op == "lnot" and first.op == "either":
        return either(*(applied(op, each) for each in first.args))
    if op == "lnot" and first.op == "lnot":
        return first.args[0]
    if op in ("eq", "ne") and fixed == 0 and first.is_test:
        return first if op == "ne" else applied("lnot", first)
    if op == "cond" and first.op == "number":
        return args[1] if first.low else args[2]
    if op in ("land", "lor"):
        neutral = int(op == "land")
        if first.op == "number":
            return last if first.low == neutral else first
        return first if fixed == neutral else None
    if op in ("min", "max") and not any(arg.may_trap for arg in args):
        for lower, upper in ((first, last), (last, first)):
            if lower.high <= upper.low:
                return lower if op == "min" else upper
    return None


@lru_cache(maxsize=4096)
def bounds_of(op: str, operands: tuple[Bounds, ...], rounding: str = "", bits: int | None = None) -> Bounds:
    """Bounds for a function of any operands within theirs. They are its value, if the operands are single numbers."""
    terms = [variable(f"#{at}", low, high) for at, (low, high) in enumerate(operands)]
    if op in _SHIFTS:
        found = _SHIFTS[op](terms[0], known_in(terms[1], 0, _LONGEST_SHIFT if op == "shl" else None))
    elif op in ("div", "rem"):
        found = DIVIDE[rounding](*terms)[op == "rem"]
        if op == "rem" and rounding == "euclid":
            found = known_in(found, 0, None)
    elif op == "mulh":
        found = terms[0] * terms[1] >> (bits or 0)
    elif op == "pow" and terms[1].high <= _LONGEST_SHIFT:
        largest = max(1, -terms[0].low, terms[0].high) ** max(terms[1].high, 0)
        is_fixed = all(each.is_constant for each in terms)
        return (terms[0].low ** terms[1].low,) * 2 if is_fixed else (-largest if terms[0].low < 0 else 0, largest)
    elif op in ON_BITS and bits:
        found = ON_BITS[op](bits, terms[0] % (1 << bits), *terms[1:]) % (1 << bits)
    elif op in PARTIAL:
        found = PARTIAL[op](*terms)[1]
    elif op in EXACT:
        found = term_of(EXACT[op](*terms))
    else:
        raise UnportableError(f"a port has no way to compute {FUNCTIONS[op].meaning} here")
    return found.low, found.high
