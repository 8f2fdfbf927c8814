"""Numbers in hex, as the pages show them."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from oracle.syntax.explain import bit_pattern
from oracle.values import IntType, Value

Types = Mapping[str, IntType]

_VALUE = re.compile(r"(?!(?:trap|crash|hang|reject):)(\w+:)?(-?[0-9]+)")
_WIDTHS = (8, 16, 32, 64, 128, 256)


def number_in_hex(kind: IntType, number: int) -> str:
    """Two's complement at the width of the type. A number without a width keeps its minus."""
    return bit_pattern(kind, number, hexadecimal=True).upper().replace("X", "x")


def results_in_hex(results: Sequence[str], types: Types) -> list[str]:
    """Results to be read against each other, as files store them. One that is not made of numbers is left as it is.

    Where a number's type is unknown or does not hold it, all get one width, so that unequal numbers look unequal.
    """
    parsed = [_values(result) for result in results]
    values = [value for each in parsed for value in each]
    is_typed = all(name in types and types[name].holds(number) for name, number in values)
    common = None if is_typed else _holding(values, types)

    def written(name: str, number: int) -> str:
        text = number_in_hex(common or types[name], number)
        return f"{name}:{text}" if name else text

    return [" ".join(written(*value) for value in each) or text for each, text in zip(parsed, results, strict=True)]


def _values(result: str) -> list[Value]:
    words = [_VALUE.fullmatch(word) for word in result.split(" ")]
    values = [Value((word[1] or "").removesuffix(":"), int(Decimal(word[2]))) for word in words if word]
    return values if len(values) == len(words) else []


def _holding(values: Sequence[Value], types: Types) -> IntType:
    """The narrowest usual type that holds the numbers, and is as wide as each of their types that is known."""
    widths = [types[name].bits or math.inf for name, _ in values if name in types]
    signed = any(number < 0 for _, number in values)
    kinds = (IntType("", bits, signed) for bits in _WIDTHS if bits >= max(widths, default=0))
    return next((kind for kind in kinds if all(kind.holds(each.number) for each in values)), IntType("", None, True))
