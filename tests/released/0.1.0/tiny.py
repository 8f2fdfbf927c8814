"""Tiny as a pipe program. Its division rounds down, which is a planted fault, and it has no `mul`."""

import sys

OPERATORS = {
    "add": lambda a, b: a + b,
    "neg": lambda a: -a,
    "div": lambda a, b: a // b,
    "shr": lambda a, b: a % 65536 >> b,
    "lt": lambda a, b: a < b,
}

for row in sys.stdin:
    op, operands = row.rstrip("\n").split("\t")
    try:
        number = OPERATORS[op](*(int(word[4:]) for word in operands.split()))
        result = f"int:{(number + 32768) % 65536 - 32768}"
    except ZeroDivisionError:
        result = "trap:division by zero"
    except KeyError:
        result = "unsupported"
    print(op, operands, result, sep="\t", flush=True)
