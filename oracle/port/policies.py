"""One operation in exact integers. It follows `prove/policies.py`, but leaves out what cannot happen."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

from oracle.port.exact import (
    HUGE,
    Exact,
    applied,
    either,
    fits,
    guarded,
    known,
    number,
    sharing,
    sized,
    truth,
    wrapped,
)
from oracle.prove.exact_terms import ON_BITS
from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import FAILURES
from oracle.values import IntType
from oracle.values.outcomes import Aspect

_WITHOUT_A_RESULT: dict[str, Callable[..., Exact]] = {
    "clamp": lambda _, low, high: applied("gt", low, high),
    "isqrt": lambda operand: applied("lt", operand, number(0)),
    "pow": lambda _, exponent: applied("lt", exponent, number(0)),
    "log2": lambda operand: applied("lt", operand, number(1)),
    "log10": lambda operand: applied("lt", operand, number(1)),
    "nextmultiple": lambda _, unit: applied("eq", unit, number(0)),
}


def _outside(kind: IntType, node: Exact) -> Exact:
    """The test that the type does not hold it."""
    return applied("lor", applied("lt", node, number(int(kind.low))), applied("gt", node, number(int(kind.high))))


def _to_precision(node: Exact, digits: int) -> Exact:
    """The nearest number with so many leading bits, and in a tie the even one."""

    def rounded(lost: Exact) -> Exact:
        half = applied("shl", number(1), applied("sub", lost, number(1)))
        is_odd = applied("and", applied("shr", node, lost), number(1))
        raised = applied("add", node, applied("add", applied("sub", half, number(1)), is_odd))
        return applied("and", raised, applied("neg", applied("shl", number(1), lost)))

    def chosen(uses: list[Exact]) -> Exact:
        return applied("cond", applied("gt", uses[0], number(0)), rounded(known(uses[0], 1, HUGE)), node)

    return sharing([applied("sub", applied("bitlen", node), number(digits))], chosen)


class Operator:
    """One operation. `may` says whether a situation may arise: an aspect that ends the run, or `wrap`."""

    def __init__(self, operation: Operation, may: Callable[[str], bool]) -> None:
        self._operation, self._row, self._may = operation, operation.row, may
        self._bits, self._domain = operation.inputs[0].bits, operation.domain

    def _traps_on(self, aspect: Aspect) -> bool:
        """Where the original has no result that is an integer, a port traps too."""
        policy = self._operation.policy(aspect)
        return (policy == "trap" or (policy == "unmodelled" and aspect != "overflow")) and self._may(aspect)

    def _failures(self, operands: list[Exact]) -> dict[str, Exact]:
        """The test for each situation in which it traps, in the order in which they are to be made."""
        row, family, last, tests = self._row, self._operation.family, operands[-1], dict[str, Exact]()
        if family == "division" and self._traps_on("zero-divisor"):
            tests["zero-divisor"] = applied("eq", last, number(0))
        if family == "shift" and self._traps_on("negative-count"):
            tests["negative-count"] = applied("lt", last, number(0))
        if family == "shift" and self._bits and self._traps_on("wide-count"):
            tests["wide-count"] = applied("ge", last, number(self._bits))
        if row.computes in _WITHOUT_A_RESULT and self._traps_on("no-result"):
            tests["no-result"] = _WITHOUT_A_RESULT[row.computes](*operands)
        if (
            self._domain.bits
            and family in ("arithmetic", "division", "conversion", "shift")
            and self._traps_on("overflow")
        ):
            if family == "division":
                is_lowest = applied("eq", operands[0], number(int(self._domain.low)))
                tests["overflow"] = applied("land", is_lowest, applied("eq", last, number(-1)))
            else:
                tests["overflow"] = _outside(self._domain, self._exact(operands))
        return {aspect: test for aspect, test in tests.items() if test.high}

    def fails(self, operands: list[Exact]) -> Exact:
        return reduce(lambda *pair: applied("lor", *pair), self._failures(operands).values(), number(0))

    def result(self, operands: list[Exact]) -> Exact:
        if not (aspects := frozenset(failures := self._failures(operands))):
            return self._fitted(self._exact(operands))
        if any(test.low for test in failures.values()):
            return guarded(number(1), number(0))
        plain = self._exact(operands, is_checked=False)
        spelt_out = sharing(operands, lambda uses: guarded(self.fails(uses), self._fitted(self._exact(uses))))
        if plain.op != self._row.computes and self._operation.family != "conversion":
            return spelt_out
        if self._operation.family == "conversion":
            plain = Exact("cast", (plain,), *plain.bounds)
        is_sized = "overflow" in aspects or "wide-count" in aspects
        return either(
            self._fitted(replace(plain, traps=aspects, kind=self._domain if is_sized else plain.kind)), spelt_out
        )

    def _fitted(self, exact: Exact) -> Exact:
        operation, domain = self._operation, self._domain
        policy = "wrap" if operation.family == "bitwise" else operation.policy("overflow")
        if operation.gives_truth:
            return exact if operation.true == 1 else applied("neg", exact)
        if operation.family == "conversion" and domain.boolean:
            return truth(exact)
        if (digits := self._row.precision) and not fits(sized(digits + 1, signed=True), exact.bounds):
            exact = sharing([exact], lambda uses: _to_precision(uses[0], digits))
        if domain.bits and policy == "saturate":
            exact = self._saturated(exact)
        elif policy in FAILURES or not (fits(domain, exact.bounds) or self._may("wrap")):
            exact = known(exact, domain.low, domain.high)
        exact = wrapped(domain, exact)
        return wrapped(operation.outputs[-1], wrapped(operation.narrow, exact) if operation.narrow else exact)

    def _saturated(self, exact: Exact) -> Exact:
        domain = self._domain
        clamped = applied("min", applied("max", exact, number(int(domain.low))), number(int(domain.high)))
        if exact.traps or exact.op != self._row.computes:
            return clamped
        return either(
            replace(exact, low=clamped.low, high=clamped.high, kind=domain, traps=frozenset(["saturate"])), clamped
        )

    def _exact(self, operands: list[Exact], *, is_checked: bool = True) -> Exact:
        """The result before it is fitted. Unless they are yet to be checked, the operands are such that it has one."""
        operation, function, first = self._operation, self._row.computes, operands[0]
        match operation.family:
            case "comparison" if target := operation.target:
                tried = function.removesuffix("overflows")
                return sharing(operands, lambda uses: _outside(target, applied(tried, *uses)))
            case "division" if len(operands) == 2 and function in ("div", "rem"):
                return self._divided(first, operands[1])
            case "shift":
                return self._shifted(first, operands[1], is_checked)
            case "logical":
                return applied(function, *map(truth, operands))
            case "select":
                return applied("cond", truth(first), *operands[1:])
            case "conversion" if function == "cast":
                return first
        if function in ("asintn", "asuintn") and operands[1].op == "number" and operands[1].low > 0:
            return wrapped(sized(operands[1].low, signed=function == "asintn"), first)
        if function in ON_BITS and self._bits:
            kind = sized(self._bits, signed=False)
            pattern = known(wrapped(kind, first), 1 if self._row.no_result else 0, kind.high)
            counts = [wrapped(sized(self._bits.bit_length() - 1, signed=False), each) for each in operands[1:]]
            is_rotation = function in ("rotl", "rotr") and self._bits.bit_count() == 1
            return applied(function, pattern, *(counts if is_rotation else operands[1:]), kind=kind)
        if function in ("pow", "isqrt") and is_checked:
            operands = [*operands[:-1], known(operands[-1], 0, HUGE)]
        return applied(function, *operands, kind=operation.inputs[0] if function == "mulh" else None)

    def _divided(self, dividend: Exact, divisor: Exact) -> Exact:
        row, domain = self._row, self._domain
        holder = domain if domain.bits and self._operation.policy("overflow") in FAILURES else None

        def plain(operands: list[Exact]) -> Exact:
            return applied(row.computes, *operands, name=row.rounding or "toward-zero", kind=holder)

        if row.zero_divisor in FAILURES or not divisor.low <= 0 <= divisor.high:
            return plain([dividend, divisor])

        def total(uses: list[Exact]) -> Exact:
            top = number(1 << (domain.bits or 1) - 1)
            given = {"zero": number(0), "all-ones": number(-1), "top-bit": top, "dividend": uses[0]}[
                row.zero_divisor or "zero"
            ]
            return applied("cond", applied("eq", uses[1], number(0)), given, plain(uses))

        return sharing([dividend, divisor], total)

    def _shifted(self, operand: Exact, count: Exact, is_checked: bool) -> Exact:
        operation, row, bits = self._operation, self._row, self._bits
        function = "shl" if row.computes == "shl" else "shr"
        if bits and function == "shr" and (row.computes == "ushr" or row.fill == "logical"):
            operand = wrapped(sized(bits, signed=False), operand)
        if row.negative_operand in FAILURES:
            operand = known(operand, 0, HUGE)
        below, above = operation.policy("negative-count"), operation.policy("wide-count") if bits else "shift-out"
        if above == "mask" and bits and (below == "mask" or count.low >= 0):
            return applied(function, operand, applied("rem", count, number(bits), name="floor"))
        if below in FAILURES and (is_checked or below != "trap"):
            count = known(count, 0, HUGE)
        if above in FAILURES and bits and (is_checked or above != "trap"):
            count = known(count, -HUGE, bits - 1)
        if count.low < 0 and below not in FAILURES:

            def both_ways(uses: list[Exact]) -> Exact:
                forward = self._shifted(uses[0], known(uses[1], 0, HUGE), is_checked)
                back = applied(
                    "shr" if function == "shl" else "shl", uses[0], applied("neg", known(uses[1], -HUGE, -1))
                )
                is_signed = below == "shift-out" and function == "shr"
                other = (
                    back
                    if below == "reverse"
                    else applied("shr", uses[0], number(bits or 0))
                    if is_signed
                    else number(0)
                )
                return applied("cond", applied("lt", uses[1], number(0)), other, forward)

            return sharing([operand, count], both_ways)
        if bits and count.high >= bits and above not in FAILURES and (function == "shl" or above == "zero"):

            def bounded(uses: list[Exact]) -> Exact:
                inside = applied(function, uses[0], known(uses[1], -HUGE, bits - 1))
                return applied("cond", applied("lt", uses[1], number(bits)), inside, number(0))

            return sharing([operand, count], bounded) if is_checked else applied(function, operand, count)
        return applied(function, operand, count)
