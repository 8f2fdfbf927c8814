"""Integer types."""

import math
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class IntType:
    """A two's complement or unsigned type; `bits` is None where it has no bounds."""

    name: str
    bits: int | None
    signed: bool
    boolean: bool = False
    low: int | float = field(init=False, repr=False, compare=False)
    high: int | float = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        bound = math.inf if self.bits is None else 1 << (self.bits - self.signed)
        object.__setattr__(self, "low", -bound if self.signed else 0)
        object.__setattr__(self, "high", bound - 1)

    def holds(self, number: int) -> bool:
        return self.low <= number <= self.high

    def contains(self, other: "IntType") -> bool:
        return self.low <= other.low and other.high <= self.high

    def wrap(self, number: int) -> int:
        """The number of this type that is congruent to `number` modulo 2^bits."""
        if self.bits is None:
            return number
        low = int(self.low)
        return ((number - low) & ((1 << self.bits) - 1)) + low

    def clamp(self, number: int) -> int:
        return int(min(max(number, self.low), self.high))

    def as_unsigned(self) -> "IntType":
        return IntType(self.name, self.bits, signed=False, boolean=self.boolean)
