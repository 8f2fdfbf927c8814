"""A term in z3's integers, in which it reasons about wide products and quotients far better than in bits.

The bitwise `and` of two variables is only described by some facts. So what is impossible here is impossible, but a
solution may be false.
"""

import operator
import re
from collections.abc import Callable

import z3

from oracle.prove.bit_vectors import ON_TESTS
from oracle.prove.terms import TESTS, Term, parts

_ON_INTEGERS: dict[str, Callable[..., z3.ExprRef]] = {
    "add": operator.add,
    "sub": operator.sub,
    "known": lambda number: number,
    "less": operator.lt,
    "equal": operator.eq,
}
# How often the sum of two numbers counts their common bits too many.
_COMMON_BITS = {"or": 1, "xor": 2}


class WholeNumbers:
    """A term in integers, with the attributes of `BitVectors`. All `facts` but the bounds hold for any integers."""

    LOGIC = "ALL"
    SPEED = 1

    def __init__(self, root: Term, context: z3.Context) -> None:
        self._context = context
        self._built: dict[int, z3.ExprRef] = {}
        self._divisions: dict[tuple[int, int], tuple[z3.ExprRef, z3.ExprRef]] = {}
        self._conjunctions: dict[tuple[int, int], z3.ExprRef] = {}
        self.variables: dict[str, z3.ExprRef] = {}
        self.facts: list[z3.ExprRef] = []
        for term in parts(root):
            self._built[id(term)] = self._build(term)
        self.formula = self._built[id(root)]

    def _number(self, term: Term) -> z3.ExprRef:
        return z3.If(self._built[id(term)], 1, 0) if term.op in TESTS else self._built[id(term)]

    def _build(self, term: Term) -> z3.ExprRef:
        if term.is_constant:
            return z3.IntVal(term.low, self._context)
        if term.op == "variable":
            number = self.variables[term.name] = z3.Int(term.name, self._context)
            self.facts += [term.low <= number, number <= term.high]
            return number
        if term.op in ON_TESTS:
            return ON_TESTS[term.op](*(self._built[id(arg)] for arg in term.args))
        if term.op == "choice":
            return z3.If(self._built[id(term.args[0])], *map(self._number, term.args[1:]))
        operands = list(map(self._number, term.args))
        match term.op:
            case "wrap":
                return _wrapped(term, operands[0])
            case "mul":
                is_linear = any(arg.is_constant for arg in term.args)
                return operands[0] * operands[1] if is_linear else self._product(*operands)
            case "shr":
                return operands[0] / (1 << term.args[1].low)
            case "quotient" | "remainder":
                return self._division(*term.args)[term.op == "remainder"]
            case "and":
                return self._conjunction(*term.args)
            case "or" | "xor":
                return operands[0] + operands[1] - _COMMON_BITS[term.op] * self._conjunction(*term.args)
        return _ON_INTEGERS[term.op](*operands)

    def _product(self, left: z3.ExprRef, right: z3.ExprRef) -> z3.ExprRef:
        """A name for the product. Without one, z3 multiplies out repeated squares and heeds no limit."""
        product = z3.FreshInt(ctx=self._context)
        self.facts.append(product == left * right)
        return product

    def _division(self, dividend: Term, divisor: Term) -> tuple[z3.ExprRef, z3.ExprRef]:
        above, below = self._number(dividend), self._number(divisor)
        if divisor.is_constant:
            return above / below, above % below
        if (key := (id(dividend), id(divisor))) not in self._divisions:
            # As functions, they are known to be equal wherever the operands are.
            sorts = [z3.IntSort(self._context)] * 3
            quotient, rest = (z3.Function(name, *sorts)(above, below) for name in ("the quotient", "the remainder"))
            self._divisions[key] = quotient, rest
            facts = [above == self._product(quotient, below) + rest, rest >= 0, rest < below, rest <= above]
            facts += [quotient >= 0, quotient <= above]
            # These follow, and spare the solver a product in the most common cases.
            for small in (0, 1, 2):
                is_it = z3.And(small * below <= above, above < (small + 1) * below)
                facts += [is_it == (quotient == small), z3.Implies(is_it, rest == above - small * below)]
            facts += [z3.Implies(below == 1, quotient == above), z3.Implies(below > 1, 2 * quotient <= above)]
            self.facts.append(z3.Implies(z3.And(above >= 0, below > 0), z3.And(*facts)))
        return self._divisions[key]

    def _conjunction(self, first: Term, second: Term) -> z3.ExprRef:
        left, right = self._number(first), self._number(second)
        if first.is_constant or second.is_constant:
            return _masked(right, first.low) if first.is_constant else _masked(left, second.low)
        if (key := (id(first), id(second))) not in self._conjunctions:
            both = self._conjunctions[key] = z3.FreshInt(ctx=self._context)
            for one, other in ((left, right), (right, left)):
                self.facts += [
                    z3.Implies(one >= 0, z3.And(both >= 0, both <= one)),
                    z3.Implies(one < 0, z3.And(both <= other, both > one + other)),
                    z3.Implies(z3.Or(one == -1, one == other), both == other),
                ]
        return self._conjunctions[key]


class LinearNumbers(WholeNumbers):
    """The product of two variables is some function of them, and no more. What is left, z3 decides quickly."""

    def _product(self, left: z3.ExprRef, right: z3.ExprRef) -> z3.ExprRef:
        integers = z3.IntSort(self._context)
        product = z3.Function("the product", integers, integers, integers)
        self.facts.append(product(left, right) == product(right, left))
        return product(left, right)


def _wrapped(term: Term, number: z3.ExprRef) -> z3.ExprRef:
    size, inner = term.high - term.low + 1, term.args[0]
    if term.low - size <= inner.low and inner.high <= term.high + size:
        return z3.If(number > term.high, number - size, z3.If(number < term.low, number + size, number))
    return (number - term.low) % size + term.low


def _masked(number: z3.ExprRef, mask: int) -> z3.ExprRef:
    if mask < 0:
        return number - _masked(number, ~mask)
    runs = (ones.span() for ones in re.finditer("1+", f"{mask:b}"[::-1]))
    return sum((number % (1 << end) - number % (1 << start) for start, end in runs), z3.IntVal(0, number.ctx))
