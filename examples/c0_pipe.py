"""C0's integers, as a `pipe` program: intoracle check 'pipe=python3 c0_pipe.py' --spec c0"""

import operator
import sys

PLAIN = {"not": "invert", "and": "and_", "or": "or_", "shl": "lshift", "shr": "rshift"}


def answer(op, a, b=None):
    if op in ("div", "rem"):
        if b == 0 or (a, b) == (-(2**31), -1):
            return "trap:division error"
        quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
        return f"int:{quotient if op == 'div' else a - quotient * b}"
    function = getattr(operator, PLAIN.get(op, op))
    result = function(a) if b is None else function(a, b & 31 if op in ("shl", "shr") else b)
    return f"bool:{str(result).lower()}" if isinstance(result, bool) else f"int:{(result + 2**31) % 2**32 - 2**31}"


for line in sys.stdin:
    op, operands = line.rstrip("\n").split("\t")
    numbers = [] if "bool" in operands else [int(operand.split(":")[1]) for operand in operands.split()]
    print(op, operands, answer(op, *numbers) if numbers else "unsupported", sep="\t")
