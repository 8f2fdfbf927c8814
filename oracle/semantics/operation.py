"""An operator's row, resolved for one combination of operand types."""

from dataclasses import dataclass, field

from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import FUNCTIONS, Family
from oracle.values import IntType, Rule
from oracle.values.outcomes import Aspect

_CONSEQUENCES = {
    "wrap": "wraps",
    "saturate": "saturates",
    "trap": "traps",
    "undefined": "is undefined",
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
}


@dataclass(frozen=True, slots=True, eq=False)
class Operation:
    """`inputs` are the types that the operands are converted to, and `outputs` the types of the results.

    `domain` is the range that an exact result must fit. Where `smallest` is set, the value picks its type from those.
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
    converts: bool = field(init=False)
    gives_truth: bool = field(init=False)
    _rules: dict[Aspect, Rule] = field(init=False, default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        changes = any(not new.contains(old) for old, new in zip(self.operands, self.inputs, strict=True))
        object.__setattr__(self, "converts", changes)
        tests = self.family in ("comparison", "logical") or self.row.computes == "query"
        object.__setattr__(self, "gives_truth", tests and self.row.result != "chosen")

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
            case "negative-operand":
                return row.negative_operand or (row.fill if row.computes == "shr" else None)
        return None

    def rule(self, aspect: Aspect) -> Rule:
        found = self._rules.get(aspect)
        if found is None:
            source = self.row.sources.get(aspect, self.row.source)
            found = self._rules[aspect] = Rule(self.op, aspect, self._explain(aspect), source)
        return found

    def _explain(self, aspect: Aspect) -> str:
        if aspect == "conversion":
            return f"the operands are first converted to {self.inputs[-1].name}"
        if aspect == "exact" and self.family == "logical" and not self.gives_truth:
            return "the result is the left operand if that decides, else the right"
        if aspect == "exact":
            constant = "" if self.row.constant is None else f", with {self.row.constant} as the right operand"
            return f"the result is {FUNCTIONS[self.row.computes].meaning}{constant}"
        return f"{_SITUATIONS.get(aspect) or self._overflow()} {_CONSEQUENCES[self.policy(aspect) or 'wrap']}"

    def _overflow(self) -> str:
        if self.family == "division":
            return "a quotient that does not fit"
        if self.family == "conversion":
            return f"conversion to {'a signed' if self.domain.signed else 'an unsigned'} type that is too small"
        if self.row.unsigned_overflow:
            return f"{'signed' if self.domain.signed else 'unsigned'} overflow"
        return "overflow"
