"""One operation on terms. It follows `semantics/scalar.py` function by function, and a test holds the two equal."""

from collections.abc import Sequence
from typing import NamedTuple

from oracle.prove.exact_terms import DIVIDE, EXACT, ON_BITS, ON_WORDS, PARTIAL, TRIED, power, to_precision
from oracle.prove.terms import Number, Term, bit, choice, greatest, holds, known_in, least, negation, term_of, wrap
from oracle.semantics.exact import FLOAT_RANGE, has_minus_sign
from oracle.semantics.operation import Operation
from oracle.spec.vocabulary import FAILURES
from oracle.values import IntType
from oracle.values.outcomes import Aspect

BEYOND = "beyond"
"""In the place of an outcome's kind: an unbounded result that is too large for the solver."""

MAX_COUNT = 256
"""The highest count by which a variable shifts an unbounded number."""

MAX_POWER_BITS = 1024
"""The most bits of an unbounded power whose exponent is a variable."""


class Stop(NamedTuple):
    """A condition under which the outcome has that kind and no value. `aspect` is what decided that."""

    test: Term
    kind: str
    aspect: Aspect = "exact"


class Typed(NamedTuple):
    """A result. It has the first of the types whose test holds."""

    number: Term
    types: tuple[tuple[Term, IntType], ...]


class Image(NamedTuple):
    """The outcomes for all operands: the first of the stops that holds, or else the results."""

    stops: tuple[Stop, ...]
    results: tuple[Typed, ...]

    def unless(self, *stops: Stop) -> "Image":
        possible = (stop for stop in stops if stop.test.high)
        return Image((*possible, *self.stops), self.results)


def either(test: Term, then: Image, otherwise: Image) -> Image:
    """A choice between two images of the same types. Either may have no results, if it always stops."""
    stops = [stop._replace(test=test & stop.test) for stop in then.stops]
    stops += [stop._replace(test=negation(test) & stop.test) for stop in otherwise.stops]
    results = tuple(
        Typed(
            choice(test, first.number, second.number),
            tuple((choice(test, a, b), kind) for (a, kind), (b, _) in zip(first.types, second.types, strict=True)),
        )
        for first, second in zip(then.results or otherwise.results, otherwise.results or then.results, strict=True)
    )
    return Image((), results).unless(*stops)


def always(kind: str, aspect: Aspect = "exact") -> Image:
    return Image((Stop(term_of(1), kind, aspect),), ())


def translate(operation: Operation, numbers: Sequence[Number]) -> Image:
    row, operands, stops = operation.row, list(map(term_of, numbers)), []
    if row.immediate:
        stops.append(Stop(negation(holds(operation.operands[-1], operands[-1])), "rejected"))
    stops += [_stop(operation, "limit", negation(holds(kind, operands[at]))) for at, kind, *_ in operation.limits]
    if row.result == "unmodelled":
        if operation.family == "division" and row.zero_divisor in FAILURES:
            stops.append(_stop(operation, "zero-divisor", operands[-1] == 0))
        return always("unmodelled").unless(*stops)
    if operation.converts:
        operands = list(map(wrap, operation.inputs, operands))
    if row.constant is not None:
        operands.append(term_of(row.constant))
    if row.computes == "shloverflows":
        is_wide = operands[1] >= (operation.inputs[0].bits or 0)
        counts = _stop(operation, "negative-count", operands[1] < 0), _stop(operation, "wide-count", is_wide)
        stops += [stop for stop in counts if operation.policy(stop.aspect) in FAILURES]
    if operation.fails_on_zero:
        stops.append(_stop(operation, "no-result", operands[0] == 0))
    if row.precision and operation.family == "comparison":
        operands[0] = to_precision(operands[0], row.precision)
        stops.append(_infinite(operands[0], row.precision))
    return _computed(operation, operands).unless(*stops)


def _computed(operation: Operation, operands: list[Term]) -> Image:
    row, family = operation.row, operation.family
    if family == "division":
        return _divide(operation, operands)
    if family == "shift":
        return _shift(operation, row.computes, operands[0], operands[1])
    if row.result == "chosen":
        return _chosen(operation, operands)
    if row.numbers_are_true:
        operands = [term_of(1) if operation.is_always_true(at) else number for at, number in enumerate(operands)]
    if operation.compares_truths:
        operands = [number != 0 for number in operands]

    if function := EXACT.get(row.computes):
        exact = function(*operands)
    elif family == "arithmetic":
        return _further_arithmetic(operation, operands)
    elif operation.target and family == "conversion":
        exact = holds(operation.target, operands[0])
    elif tried := TRIED.get(row.computes):
        exact = negation(holds(operation.target or operation.inputs[0], tried(operation.inputs[0].bits, *operands)))
    else:
        bits = operation.inputs[0].bits or 0
        exact = ON_BITS[row.computes](bits, operands[0] % (1 << bits), *operands[1:])

    if operation.gives_truth:
        return _value(operation, choice(exact, operation.true, 0))
    if family == "conversion" and operation.domain.boolean:
        return _value(operation, exact != 0)
    if family == "bitwise":
        return _value(operation, wrap(operation.domain, exact))
    image = _fit(operation, exact)
    if row.either_sign:
        image = either(_fits_as_unsigned(operation, operands), _value(operation, wrap(operation.domain, exact)), image)
    return _unless_negative_zero(operation, operands, exact, image)


def _unless_negative_zero(operation: Operation, operands: Sequence[Term], exact: Term, image: Image) -> Image:
    if not operation.row.negative_zero:
        return image
    is_negative = has_minus_sign(operation.row.computes, *operands)
    return image.unless(_stop(operation, "negative-zero", (exact == 0) & is_negative))


def _chosen(operation: Operation, operands: Sequence[Term]) -> Image:
    function = operation.row.computes
    if function in ("min", "max"):
        test, if_true, if_false = operands[1] < operands[0] if function == "min" else operands[0] < operands[1], 1, 0
        number = EXACT[function](*operands)
    else:
        test = term_of(1) if operation.is_always_true(0) else operands[0] != 0
        if_true, if_false = {"land": (1, 0), "lor": (0, 1)}.get(function, (1, 2))
        number = choice(test, operands[if_true], operands[if_false])
    kinds = (*operation.operands, operation.operands[-1])
    types = ((test, kinds[if_true]), (term_of(1), kinds[if_false]))
    return Image((), (Typed(number, types[kinds[if_true] == kinds[if_false] :]),))


def _fits_as_unsigned(operation: Operation, operands: Sequence[Term]) -> Term:
    unsigned, kinds = operation.domain.as_unsigned(), operation.inputs
    read = [
        wrap(unsigned, each) if kind == operation.domain else each for kind, each in zip(kinds, operands, strict=False)
    ]
    return holds(unsigned, EXACT[operation.row.computes](*read, *operands[len(kinds) :]))


def _further_arithmetic(operation: Operation, operands: Sequence[Term]) -> Image:
    function = operation.row.computes
    if function == "pow":
        return _power(operation, operands[0], operands[1])
    if function in ("asintn", "asuintn"):
        return _low_bits(operation, operands[0], operands[1])
    on_words = ON_WORDS.get(function)
    has_none, exact = on_words(operation.inputs[0].bits, *operands) if on_words else PARTIAL[function](*operands)
    return _fit(operation, exact).unless(_stop(operation, "no-result", has_none))


def _low_bits(operation: Operation, number: Term, count: Term) -> Image:
    most = count.high if count.is_constant else MAX_COUNT
    bits = known_in(count, 0, max(most, 0))
    half = (1 << bits) >> 1 if operation.row.computes == "asintn" else term_of(0)
    exact = ((number + half) & ((1 << bits) - 1)) - half
    return _fit(operation, exact).unless(_stop(operation, "no-result", count < 0), Stop(count > most, BEYOND))


def _power(operation: Operation, base: Term, exponent: Term) -> Image:
    domain, stops = operation.domain, [_stop(operation, "no-result", exponent < 0)]
    if operation.row.zero_divisor in FAILURES:
        stops.insert(0, _stop(operation, "zero-divisor", (exponent < 0) & (base == 0)))
    exponent = known_in(exponent, 0, None)
    if domain.bits is None:
        most = exponent.high if exponent.is_constant else MAX_POWER_BITS // base.width
        stops.append(Stop(exponent > most, BEYOND))
        exact = power(base, known_in(exponent, 0, most))
    elif operation.policy("overflow") == "wrap":
        exact = power(base, exponent, lambda each: wrap(domain, each))
    else:
        # Of a power that cannot fit, only the sign counts.
        too_large = 2 << domain.bits
        size = power(abs(base), exponent, lambda each: least(each, too_large))
        exact = choice((base < 0) & (bit(exponent, 0) == 1), -size, size)
    return _fit(operation, exact).unless(*stops)


def _divide(operation: Operation, operands: Sequence[Term]) -> Image:
    row = operation.row
    dividend = operands[0] if len(operands) == 2 else operands[0] * operands[1]
    divisor = operands[-1]
    quotient, remainder = DIVIDE[row.rounding](dividend, divisor)
    image = _fit(operation, quotient)
    if row.computes not in ("div", "muldiv"):
        rest = _typed(operation, 0, remainder)
        image = image._replace(results=(rest,) if row.computes == "rem" else (rest, *image.results))
    image = _unless_negative_zero(operation, operands, remainder if row.computes == "rem" else quotient, image)
    if row.inexact:
        image = image.unless(_stop(operation, "inexact", remainder != 0))
    if row.negative_divisor:
        image = image.unless(_stop(operation, "negative-divisor", divisor < 0))

    top = term_of(1 << (operation.domain.bits or 1) - 1)
    by_zero = {"zero": term_of(0), "all-ones": term_of(-1), "top-bit": top, "dividend": dividend}
    number = by_zero.get(row.zero_divisor or "")
    if number is None:
        return image.unless(_stop(operation, "zero-divisor", divisor == 0))
    rests = (_typed(operation, 0, dividend),) if len(operation.outputs) > 1 else ()
    return either(divisor == 0, Image((), (*rests, _typed(operation, -1, number))), image)


def _shift(operation: Operation, function: str, number: Term, count: Term) -> Image:
    bits = operation.inputs[0].bits
    image = _shifted(operation, function, number, known_in(count, 0, bits and bits - 1))
    if bits is not None and count.high >= bits:
        image = either(count >= bits, _out_of_range(operation, function, number, count, "wide-count"), image)
    if count.low >= 0:
        return image
    if operation.row.negative_count == "reverse":
        back = _shift(operation, "shr" if function == "shl" else "shl", number, known_in(-count, 1, None))
        return either(count < 0, back, image)
    return either(count < 0, _out_of_range(operation, function, number, count, "negative-count"), image)


def _out_of_range(operation: Operation, function: str, number: Term, count: Term, aspect: Aspect) -> Image:
    bits, policy = operation.inputs[0].bits, operation.policy(aspect)
    if policy in FAILURES:
        return always(policy, aspect)
    if policy == "zero":
        return _value(operation, term_of(0))
    if bits is None:
        return _value(operation, choice(number < 0, -1 if function == "shr" else 0, 0))
    return _shifted(operation, function, number, count % bits if policy == "mask" else term_of(bits))


def _shifted(operation: Operation, function: str, number: Term, count: Term) -> Image:
    bits, row = operation.inputs[0].bits, operation.row
    stops = [_stop(operation, "negative-operand", number < 0)] if row.negative_operand else []
    if function == "shl":
        if not count.is_constant:
            stops.append(Stop(count > MAX_COUNT, BEYOND))
            count = known_in(count, 0, MAX_COUNT)
        return _fit(operation, number << count).unless(*stops)
    if row.inexact:
        stops.append(_stop(operation, "inexact", number >> count << count != number))
    if bits is not None and (function == "ushr" or row.fill == "logical"):
        number %= 1 << bits
    return _value(operation, number >> count).unless(*stops)


def _fit(operation: Operation, exact: Term) -> Image:
    if not (precision := operation.row.precision):
        return _fit_exactly(operation, exact)
    rounded = to_precision(exact, precision)
    return _fit_exactly(operation, rounded).unless(_infinite(rounded, precision))


def _infinite(rounded: Term, precision: int) -> Stop:
    return Stop(abs(rounded) >> FLOAT_RANGE[precision] != 0, "unmodelled", "precision")


def _fit_exactly(operation: Operation, exact: Term) -> Image:
    domain, policy = operation.domain, operation.policy("overflow")
    if domain.bits is None:
        return _value(operation, exact)
    if policy in FAILURES:
        overflow = _stop(operation, "overflow", negation(holds(domain, exact)))
        return _value(operation, known_in(exact, domain.low, domain.high)).unless(overflow)
    if policy == "saturate":
        return _value(operation, least(greatest(exact, int(domain.low)), int(domain.high)))
    return _value(operation, wrap(domain, exact))


def _typed(operation: Operation, position: int, number: Term) -> Typed:
    if operation.smallest and not operation.gives_truth:
        return Typed(number, tuple((holds(kind, number), kind) for kind in operation.smallest))
    kind = operation.outputs[position]
    if operation.narrow:
        number = wrap(operation.narrow, number)
    return Typed(wrap(kind, number), ((term_of(1), kind),))


def _value(operation: Operation, number: Term) -> Image:
    return Image((), (_typed(operation, -1, number),))


def _stop(operation: Operation, aspect: Aspect, test: Term) -> Stop:
    policy = operation.policy(aspect)
    return Stop(test, policy if policy in FAILURES else "undefined", aspect)
