"""Integer types."""

import math

from msgspec import Struct
from msgspec.structs import force_setattr


# Generators compare types all the time, which a dataclass would do in Python.
class IntType(Struct, frozen=True, cache_hash=True):
    """A two's complement or unsigned type; `bits` is None where it has no bounds. `low` and `high` follow from it."""

    name: str
    bits: int | None
    signed: bool
    boolean: bool = False
    low: int | float = 0
    high: int | float = 0

    def __post_init__(self) -> None:
        bound = math.inf if self.bits is None else 1 << (self.bits - self.signed)
        force_setattr(self, "low", -bound if self.signed else 0)
        force_setattr(self, "high", bound - 1)

    def holds(self, number: int) -> bool:
        return self.low <= number <= self.high

    def contains(self, other: "IntType") -> bool:
        return self.low <= other.low and other.high <= self.high

    def wrap(self, number: int) -> int:
        """The number of this type that is congruent to `number` modulo 2^bits."""
        if self.bits is None or self.low <= number <= self.high:
            return number
        low = int(self.low)
        return ((number - low) & ((1 << self.bits) - 1)) + low

    def clamp(self, number: int) -> int:
        return int(min(max(number, self.low), self.high))

    def as_unsigned(self) -> "IntType":
        return IntType(self.name, self.bits, signed=False, boolean=self.boolean)
