"""A term in z3's bit-vectors. Each part is wide enough for its bounds, or else for the low bits that are used of it."""

import operator
from collections.abc import Callable

import z3

from oracle.prove.terms import TESTS, Term, parts, width_of

_ON_VECTORS: dict[str, Callable[..., z3.ExprRef]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "wrap": lambda number: number,
    "known": lambda number: number,
    "quotient": z3.UDiv,
    "remainder": z3.URem,
    "equal": operator.eq,
}
ON_TESTS: dict[str, Callable[..., z3.ExprRef]] = {"not": z3.Not, "both": z3.And, "either": z3.Or}


class BitVectors:
    """A term in bit-vectors. `formula` is the root as z3 has it. `facts` keep the `variables` within their bounds."""

    LOGIC = "QF_BV"
    SPEED = 4
    """How many of z3's steps on bits are given for one on integers."""

    def __init__(self, root: Term, context: z3.Context) -> None:
        self._context = context
        self._built: dict[int, z3.ExprRef] = {}
        self.variables: dict[str, z3.ExprRef] = {}
        self.facts: list[z3.ExprRef] = []
        terms, used = list(parts(root)), {id(root): root.width}
        for term in reversed(terms):
            for arg in term.args:
                used[id(arg)] = max(used.get(id(arg), 1), min(arg.width, _operand_bits(term, used[id(term)])))
        for term in terms:
            if not term.is_constant:
                self._built[id(term)] = self._build(term, used[id(term)])
        self.formula = self._built[id(root)]

    def _bits(self, term: Term, count: int) -> z3.ExprRef:
        """So many low bits of a term."""
        if term.is_constant:
            return z3.BitVecVal(term.low % (1 << count), count, self._context)
        built = self._built[id(term)]
        if term.op in TESTS:
            return z3.If(built, z3.BitVecVal(1, count, self._context), z3.BitVecVal(0, count, self._context))
        if (missing := count - built.size()) > 0:
            return (z3.SignExt if term.low < 0 else z3.ZeroExt)(missing, built)
        return z3.Extract(count - 1, 0, built) if missing else built

    def _build(self, term: Term, used: int) -> z3.ExprRef:
        if term.op == "variable":
            return self._variable(term)
        if term.op in ON_TESTS:
            return ON_TESTS[term.op](*(self._built[id(arg)] for arg in term.args))
        count = _operand_bits(term, used)
        if term.op == "choice":
            return z3.If(self._built[id(term.args[0])], *(self._bits(arg, count) for arg in term.args[1:]))
        if term.op == "shr":
            return z3.Extract(count - 1, count - used, self._bits(term.args[0], count))
        operands = [self._bits(arg, count) for arg in term.args]
        if term.op == "less":
            return (operator.lt if any(arg.low < 0 for arg in term.args) else z3.ULT)(*operands)
        built = _ON_VECTORS[term.op](*operands)
        return built if term.op in TESTS or count == used else z3.Extract(used - 1, 0, built)

    def _variable(self, term: Term) -> z3.ExprRef:
        vector = z3.BitVec(term.name, term.width, self._context)
        at_most = operator.le if term.low < 0 else z3.ULE
        self.facts += [at_most(vector, term.high), at_most(z3.BitVecVal(term.low, term.width, self._context), vector)]
        self.variables[term.name] = z3.BV2Int(vector, is_signed=term.low < 0)
        return vector


def _operand_bits(term: Term, used: int) -> int:
    """How many low bits of its operands make so many of a term."""
    if term.op in ("less", "equal", "quotient", "remainder"):
        return width_of(min(arg.low for arg in term.args), max(arg.high for arg in term.args))
    return used + term.args[1].low if term.op == "shr" else used
