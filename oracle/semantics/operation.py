"""An operator's row, resolved for one combination of operand types."""

from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import FUNCTIONS, SMALL_COUNTED, ZERO_COUNTS, Family, NoValue
from oracle.values import IntType, Rule
from oracle.values.outcomes import Aspect

_CONSEQUENCES = {
    "wrap": "wraps",
    "saturate": "saturates",
    "trap": "traps",
    "undefined": "is undefined",
    "unspecified": "gives a value that the implementation picks",
    "unmodelled": "leaves the integers, and is not modelled",
    "all-ones": "gives a number with every bit set",
    "top-bit": "gives the number with only its highest bit set",
    "nearest": "is rounded to the nearest that it keeps",
    "dividend": "gives the dividend",
    "reverse": "shifts the other way",
    "ceiling": "rounds up",
    "mask": "is taken modulo the width",
    "zero": "gives 0",
    "shift-out": "shifts every bit out",
    "toward-zero": "rounds toward zero",
    "floor": "rounds down",
    "euclid": "rounds so that the remainder is not negative",
    "arithmetic": "copies the sign bit",
    "logical": "brings in zeros",
}
_SITUATIONS: dict[Aspect, str] = {
    "rounding": "the quotient",
    "zero-divisor": "a zero divisor",
    "negative-divisor": "a negative divisor",
    "negative-count": "a negative shift count",
    "wide-count": "a shift count of the width or more",
    "negative-operand": "shifting a negative number",
    "inexact": "a division that leaves a remainder",
    "negative-zero": "a result of -0",
    "precision": "a number with more bits than a float keeps",
}
_WITHOUT_A_RESULT = {
    "pow": "a negative exponent",
    "powmod": "a modulus of zero, or a negative exponent where the base has no inverse,",
    "asintn": "a negative number of bits",
    "asuintn": "a negative number of bits",
    "factorial": "the factorial of a negative number",
    "clamp": "an empty range",
    "isqrt": "the root of a negative number",
    "log2": "the logarithm of a number below 1",
    "log10": "the logarithm of a number below 1",
    "log": "the logarithm of a number below 1, or to a base below 2,",
    **dict.fromkeys(("addcarry", "carry"), "a carry other than 0 or 1"),
    **dict.fromkeys(("subborrow", "borrow"), "a borrow other than 0 or 1"),
    **dict.fromkeys(("divwide", "remwide"), "a divisor that is not above the high half"),
    "modwide": "a zero divisor",
    "nextmultiple": "rounding to a multiple of 0",
    "clz": "counting the leading zeros of 0",
    "ctz": "counting the trailing zeros of 0",
}


class OperandLimit(NamedTuple):
    """The operand at that position must lie in the range, or the operation has that outcome."""

    at: int
    range: IntType
    outcome: NoValue
    source: str


@dataclass(frozen=True, slots=True, eq=False)
class Operation:
    """An operator on certain types. Its operands are converted to `inputs`, and its results have `outputs`.

    `domain` is the range that an exact result must fit. Where `smallest` is set, the value picks its type from those.
    Where `narrow` is set, the result is read in that before it is widened to its type.
    """

    op: str
    row: OperatorRow
    family: Family
    operands: tuple[IntType, ...]
    inputs: tuple[IntType, ...]
    outputs: tuple[IntType, ...]
    domain: IntType
    true: int
    target: IntType | None = None
    smallest: tuple[IntType, ...] = ()
    narrow: IntType | None = None
    limits: tuple[OperandLimit, ...] = ()
    converts: bool = field(init=False)
    gives_truth: bool = field(init=False)
    _rules: dict[Aspect, Rule] = field(init=False, default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        changes = any(not new.contains(old) for old, new in zip(self.operands, self.inputs, strict=True))
        object.__setattr__(self, "converts", changes)
        tests = self.family in ("comparison", "logical") or self.row.computes == "query"
        object.__setattr__(self, "gives_truth", tests and self.row.result != "chosen")

    @property
    def takes_count(self) -> bool:
        """Whether only small numbers make a telling last operand."""
        return self.family == "shift" or self.row.computes in SMALL_COUNTED

    @property
    def fails_on_zero(self) -> bool:
        """Whether it counts zero bits up to a one bit, and has no result without one."""
        return self.row.no_result is not None and self.row.computes in ZERO_COUNTS

    def is_always_true(self, at: int) -> bool:
        """Whether that operand counts as true even where it is 0."""
        return self.row.numbers_are_true and not self.operands[at].boolean and not (at and self.family == "select")

    @property
    def compares_truths(self) -> bool:
        """Whether each operand counts only as true or false."""
        return self.row.loose and any(kind.boolean for kind in self.operands)

    def policy(self, aspect: Aspect) -> str | None:
        """The table's word for what happens in that situation; None where nothing special does."""
        row = self.row
        match aspect:
            case "overflow":
                return (not self.domain.signed and row.unsigned_overflow) or row.overflow or "wrap"
            case "rounding":
                return row.rounding
            case "zero-divisor":
                return row.zero_divisor
            case "negative-divisor":
                return row.negative_divisor
            case "negative-count":
                return row.negative_count or row.count_out_of_range
            case "wide-count":
                return row.count_out_of_range
            case "inexact":
                return row.inexact
            case "negative-zero":
                return row.negative_zero
            case "precision":
                return "nearest"
            case "limit":
                outcomes = {limit.outcome for limit in self.limits}
                return outcomes.pop() if len(outcomes) == 1 else "undefined"
            case "no-result":
                return row.no_result or "undefined"
            case "negative-operand":
                return row.negative_operand or (row.fill if row.computes == "shr" else None)
        return None

    def rule(self, aspect: Aspect) -> Rule:
        found = self._rules.get(aspect)
        if found is None:
            source = self.limits[0].source if aspect == "limit" else self.row.sources.get(aspect, self.row.source)
            found = self._rules[aspect] = Rule(self.op, aspect, self._explain(aspect), source)
        return found

    def _explain(self, aspect: Aspect) -> str:
        if aspect == "conversion":
            return self._conversion()
        if aspect == "exact" and self.row.result == "unmodelled":
            return f"'{self.row.spelling}' gives no integer, and is not modelled"
        if aspect == "exact" and self.family == "logical" and not self.gives_truth:
            return "the result is the left operand if that decides, else the right"
        if aspect == "exact":
            constant = "" if self.row.constant is None else f", with {self.row.constant} as the right operand"
            return f"the result is {FUNCTIONS[self.row.computes].meaning}{constant}"
        if aspect == "limit":
            ranges = " or ".join(dict.fromkeys(f"{each.range.low} to {each.range.high}" for each in self.limits))
            return f"an operand outside {ranges} {_CONSEQUENCES[self.policy(aspect) or 'undefined']}"
        if aspect == "inexact" and self.family == "shift":
            return f"shifting a one bit out {_CONSEQUENCES[self.policy(aspect) or 'trap']}"
        situation = _WITHOUT_A_RESULT[self.row.computes] if aspect == "no-result" else _SITUATIONS.get(aspect)
        return f"{situation or self._overflow()} {_CONSEQUENCES[self.policy(aspect) or 'wrap']}"

    def _conversion(self) -> str:
        row, kind = self.row, self.inputs[-1]
        if row.width:
            return f"only the low {row.width} bits of the operands are read{', as unsigned' if row.as_unsigned else ''}"
        if row.as_unsigned and kind.name == self.operands[-1].name:
            which = "operands are" if row.as_unsigned is True else f"{row.as_unsigned} operand is"
            return f"the {which} read as unsigned"
        return f"the operands are first converted to {kind.name}"

    def _overflow(self) -> str:
        if self.family == "division":
            return "a quotient that does not fit"
        if self.family == "conversion":
            return f"conversion to {'a signed' if self.domain.signed else 'an unsigned'} type that is too small"
        if self.row.either_sign:
            return "a result that fits neither as signed nor as unsigned"
        if self.row.unsigned_overflow:
            return f"{'signed' if self.domain.signed else 'unsigned'} overflow"
        return "overflow"
