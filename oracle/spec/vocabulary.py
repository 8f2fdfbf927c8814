"""The closed vocabulary of tables: the functions that an operator can compute, and the policies that it can pick."""

from typing import Literal, NamedTuple, get_args

Family = Literal["arithmetic", "bitwise", "division", "shift", "comparison", "logical", "select", "conversion"]

NoValue = Literal["trap", "undefined", "unspecified", "unmodelled"]
Overflow = Literal["wrap", "saturate", NoValue]
Rounding = Literal["toward-zero", "floor", "euclid", "ceiling"]
ZeroDivisor = Literal[NoValue, "zero", "all-ones", "top-bit", "dividend"]
Count = Literal["mask", "zero", "shift-out", NoValue]
NegativeCount = Literal[Count, "reverse"]
Fill = Literal["arithmetic", "logical"]
Operands = Literal["same", "usual", "containing", "closest", "separate", "other-sign", "listed", "ranked"]
ResultType = Literal[
    "operands", "smallest", "irregular", "chosen", "right", "signed", "unsigned", "count", "unmodelled"
]

FAILURES: frozenset[str] = frozenset(get_args(NoValue))


class Function(NamedTuple):
    family: Family
    arity: int
    meaning: str
    needs: tuple[str, ...] = ()
    results: int = 1


_OVERFLOW = ("overflow",)
_DIVISION = ("rounding", "zero-divisor", "overflow")
_COUNT = ("count-out-of-range",)
_PARTIAL = ("no-result",)

FUNCTIONS = {
    "add": Function("arithmetic", 2, "the sum", _OVERFLOW),
    "sub": Function("arithmetic", 2, "the difference", _OVERFLOW),
    "mul": Function("arithmetic", 2, "the product", _OVERFLOW),
    "neg": Function("arithmetic", 1, "the negation", _OVERFLOW),
    "abs": Function("arithmetic", 1, "the absolute value", _OVERFLOW),
    "plus": Function("arithmetic", 1, "the operand's value"),
    "min": Function("arithmetic", 2, "the lesser operand"),
    "max": Function("arithmetic", 2, "the greater operand"),
    "clamp": Function("arithmetic", 3, "the first operand, brought into the range of the others", _PARTIAL),
    "signum": Function("arithmetic", 1, "-1, 0 or 1, by the operand's sign"),
    "cmp": Function("arithmetic", 2, "-1, 0 or 1, as the left operand is less, equal or greater"),
    "absdiff": Function("arithmetic", 2, "the distance between the operands", _OVERFLOW),
    "midpoint": Function("arithmetic", 2, "half the exact sum, rounded toward zero"),
    "mulh": Function("arithmetic", 2, "the high half of the exact product"),
    "addcarry": Function("arithmetic", 3, "the sum of two numbers and a carry", (*_OVERFLOW, *_PARTIAL)),
    "carry": Function("arithmetic", 3, "the carry out of the sum of two numbers and a carry", _PARTIAL),
    "subborrow": Function("arithmetic", 3, "the difference of two numbers, less a borrow", (*_OVERFLOW, *_PARTIAL)),
    "borrow": Function("arithmetic", 3, "the borrow out of the difference of two numbers, less a borrow", _PARTIAL),
    "muladd": Function("arithmetic", 3, "the product plus the third operand", _OVERFLOW),
    "muladdh": Function("arithmetic", 3, "the high half of the exact product plus the third operand"),
    "divwide": Function("arithmetic", 3, "the quotient of a number in two halves", _PARTIAL),
    "remwide": Function("arithmetic", 3, "the remainder of a number in two halves", _PARTIAL),
    "modwide": Function("arithmetic", 3, "a number in two halves modulo the third operand", _PARTIAL),
    "pow": Function("arithmetic", 2, "the power", _OVERFLOW),
    "powmod": Function("arithmetic", 3, "the power modulo the third operand", _PARTIAL),
    "gcd": Function("arithmetic", 2, "the greatest common divisor", _OVERFLOW),
    "lcm": Function("arithmetic", 2, "the least common multiple", _OVERFLOW),
    "factorial": Function("arithmetic", 1, "the factorial", (*_OVERFLOW, *_PARTIAL)),
    "round10": Function("arithmetic", 2, "the nearest multiple of that power of ten, away from 0 in a tie", _OVERFLOW),
    "trunc10": Function("arithmetic", 2, "the next multiple of that power of ten toward 0"),
    "isqrt": Function("arithmetic", 1, "the square root, rounded down", _PARTIAL),
    "log2": Function("arithmetic", 1, "the logarithm to base 2, rounded down", _PARTIAL),
    "log10": Function("arithmetic", 1, "the logarithm to base 10, rounded down", _PARTIAL),
    "log": Function("arithmetic", 2, "the logarithm to that base, rounded down", _PARTIAL),
    "nextpow2": Function("arithmetic", 1, "the least power of two that is not less", _OVERFLOW),
    "nextmultiple": Function("arithmetic", 2, "the next multiple of the right operand", (*_OVERFLOW, *_PARTIAL)),
    "asintn": Function("arithmetic", 2, "as many low bits as the right operand says, read as signed", _PARTIAL),
    "asuintn": Function("arithmetic", 2, "as many low bits as the right operand says, read as unsigned", _PARTIAL),
    "div": Function("division", 2, "the quotient", _DIVISION),
    "rem": Function("division", 2, "the remainder", _DIVISION),
    "divmod": Function("division", 2, "the remainder and the quotient", _DIVISION, results=2),
    "muldiv": Function("division", 3, "the quotient of the exact product", _DIVISION),
    "muldivmod": Function("division", 3, "the remainder and the quotient of the exact product", _DIVISION, results=2),
    "not": Function("bitwise", 1, "the complement of every bit"),
    "and": Function("bitwise", 2, "the bitwise and"),
    "or": Function("bitwise", 2, "the bitwise or"),
    "xor": Function("bitwise", 2, "the bitwise exclusive or"),
    "andnot": Function("bitwise", 2, "the left operand without the bits of the right"),
    "rotl": Function("bitwise", 2, "the bits rotated left"),
    "rotr": Function("bitwise", 2, "the bits rotated right"),
    "clz": Function("bitwise", 1, "the number of leading zero bits"),
    "ctz": Function("bitwise", 1, "the number of trailing zero bits"),
    "popcnt": Function("bitwise", 1, "the number of one bits"),
    "parity": Function("bitwise", 1, "1 if the number of one bits is odd, else 0"),
    "clo": Function("bitwise", 1, "the number of leading one bits"),
    "cto": Function("bitwise", 1, "the number of trailing one bits"),
    "zerocnt": Function("bitwise", 1, "the number of zero bits"),
    "clrsb": Function("bitwise", 1, "the number of bits after the highest that repeat it"),
    "ffs": Function("bitwise", 1, "the place of the lowest one bit, counted from 1, or 0 if there is none"),
    "bitlen": Function("bitwise", 1, "the number of bits in the absolute value"),
    "bitcount": Function("bitwise", 1, "the number of one bits in the absolute value"),
    "highbit": Function("bitwise", 1, "the highest one bit alone"),
    "lowbit": Function("bitwise", 1, "the lowest one bit alone"),
    "bitrev": Function("bitwise", 1, "the bits in reverse order"),
    "bswap": Function("bitwise", 1, "the bytes in reverse order"),
    "compress": Function("bitwise", 2, "the bits that the right operand selects, moved together at the low end"),
    "expand": Function("bitwise", 2, "the low bits, moved apart to the places that the right operand selects"),
    "xorhalves": Function("bitwise", 1, "the exclusive or of the high and the low half of the bits"),
    "extend": Function("bitwise", 2, "the low bits, as many as the right operand says, with their sign extended"),
    "shl": Function("shift", 2, "the bits shifted left", (*_COUNT, *_OVERFLOW)),
    "shr": Function("shift", 2, "the bits shifted right", _COUNT),
    "ushr": Function("shift", 2, "the bits shifted right, with zeros coming in", _COUNT),
    "lt": Function("comparison", 2, "true where the left operand is less"),
    "le": Function("comparison", 2, "true where the left operand is less or equal"),
    "gt": Function("comparison", 2, "true where the left operand is greater"),
    "ge": Function("comparison", 2, "true where the left operand is greater or equal"),
    "eq": Function("comparison", 2, "true where the operands are equal"),
    "ne": Function("comparison", 2, "true where the operands differ"),
    "within": Function("comparison", 3, "true where the first operand lies in the circular range of the others"),
    "between": Function("comparison", 3, "true where the first operand lies from the second to the third"),
    "among": Function("comparison", 3, "true where the first operand equals one of the others"),
    "outside": Function("comparison", 3, "true where the first operand lies below the second or above the third"),
    "notamong": Function("comparison", 3, "true where the first operand equals neither of the others"),
    "never": Function("comparison", 2, "false for any operands of these types"),
    "always": Function("comparison", 2, "true for any operands of these types"),
    "ispow2": Function("comparison", 1, "true where the operand is a power of two"),
    "ismultiple": Function("comparison", 2, "true where the left operand is a multiple of the right"),
    "negoverflows": Function("comparison", 1, "true where the negation does not fit"),
    "addoverflows": Function("comparison", 2, "true where the sum does not fit"),
    "suboverflows": Function("comparison", 2, "true where the difference does not fit"),
    "muloverflows": Function("comparison", 2, "true where the product does not fit"),
    "shloverflows": Function("comparison", 2, "true where the left operand, shifted left, does not fit"),
    "mulnegzero": Function("comparison", 2, "true where floating point gives the product -0"),
    "divnegzero": Function("comparison", 2, "true where floating point gives the quotient -0"),
    "remnegzero": Function("comparison", 2, "true where floating point gives the remainder -0"),
    "lnot": Function("logical", 1, "true where the operand is false"),
    "land": Function("logical", 2, "true where both are true; the right operand runs only if the left is true"),
    "lor": Function("logical", 2, "true where either is true; the right operand runs only if the left is false"),
    "cond": Function("select", 3, "the second operand if the first is true, else the third; the other does not run"),
    "select": Function("select", 3, "the second operand if the first is true, else the third; both run"),
    "cast": Function("conversion", 1, "the same number in the target type", _OVERFLOW),
    "query": Function("conversion", 1, "true where the target type holds the number"),
}

NEED_A_WIDTH = frozenset(
    {"rotl", "rotr", "clz", "ctz", "popcnt", "extend", "ushr", "within"}
    | {"mulh", "clo", "cto", "zerocnt", "clrsb", "highbit", "bitrev", "bswap", "parity", "compress", "expand"}
    | {"addoverflows", "suboverflows", "muloverflows", "shloverflows", "negoverflows", "factorial"}
    | {"carry", "borrow", "muladdh", "divwide", "remwide", "modwide", "xorhalves"}
)
LAZY = frozenset({"land", "lor", "cond"})
CHOOSING = LAZY | {"select", "min", "max"}
ROTATIONS = frozenset({"rotl", "rotr"})
ZERO_COUNTS = frozenset({"clz", "ctz"})
"""Of 0 these give the width, unless their row has `no-result`."""
SMALL_COUNTED = frozenset({"pow", "asintn", "asuintn", "round10", "trunc10", "shloverflows"})
"""These are no shifts, but only small numbers make a telling right operand for them too."""
COUNTED = ROTATIONS | SMALL_COUNTED
"""These are no shifts, but with `count-type` their right operand has a type of its own too."""
CARRIED = frozenset({"addcarry", "carry", "subborrow", "borrow"})
"""These have a result only where their last operand is 0 or 1."""
SIGNS_ZERO = frozenset({"neg", "mul", "div", "rem"})
"""In floating point, these can make -0 of integers."""
