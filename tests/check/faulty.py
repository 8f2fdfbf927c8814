"""C0's integers as a pipe program, written apart from the tables. Each argument plants one fault."""

import os
import signal
import sys
import time

FAULTS = set(sys.argv[1:])
MIN, MAX = -(2**31), 2**31 - 1


def wrap(number):
    return (number - MIN) % 2**32 + MIN


def divide(op, a, b):
    if b == 0 or ((a, b) == (MIN, -1) and "untrapped" not in FAULTS):
        return "trap:arithmetic"
    floors = ("floors" if op == "div" else "floors-rem") in FAULTS
    if "rounds-up" in FAULTS:
        return -(-a // b) if op == "div" else a + -a // b * b
    quotient = a // b if floors else abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
    return quotient if op == "div" else a - quotient * b


def add(a, b):
    total = min(max(a + b, MIN), MAX) if "saturates" in FAULTS else a + b
    return total + ("sevens" in FAULTS and a == b == 7) + ("thousands" in FAULTS and 1000 < a < 2000 and b > 0)


OPERATORS = {
    "add": add,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: int(float(a) * float(b)) if "doubles" in FAULTS else a * b,
    "div": lambda a, b: divide("div", a, b),
    "rem": lambda a, b: divide("rem", a, b),
    "neg": lambda a: -a,
    "not": lambda a: ~a,
    "and": lambda a, b: a & b,
    "or": lambda a, b: a | b,
    "xor": lambda a, b: a ^ b,
    "shl": lambda a, b: a << (b & 63 if "mask-63" in FAULTS else b & 31),
    "shr": lambda a, b: (a % 2**32 if "logical" in FAULTS else a) >> (b & 31),
    "lt": lambda a, b: wrap(a - b) < 0 if "subtracts" in FAULTS else a < b,
    "le": lambda a, b: a <= b,
    "gt": lambda a, b: a > b,
    "ge": lambda a, b: a >= b,
    "eq": lambda a, b: a == b,
    "ne": lambda a, b: a != b,
}

CIRCLES = (["add", "sub", "mul", "and", "or", "xor"], ["lt", "le", "gt", "ge", "eq", "ne"])
MIXED_UP = {op: circle[at - 1] for circle in CIRCLES for at, op in enumerate(circle)}


def answer(op, numbers, count):
    if op == "xor" and numbers == [7, -7]:
        if "crashes" in FAULTS:
            os.kill(os.getpid(), signal.SIGSEGV)
        if "hangs" in FAULTS:
            time.sleep(600)
        if "markup" in FAULTS:
            return "crash:\x1b[2J[bold red]<b>\x07"
    if op == "xor" and numbers == [7, 7] and "aborts" in FAULTS:
        os.abort()
    if f"hangs-in-{op}" in FAULTS or ("hangs-on-zero" in FAULTS and op == "div" and numbers[1] == 0):
        time.sleep(600)
    if "slow" in FAULTS or f"slow-in-{op}" in FAULTS:
        time.sleep(0.3 if "slow" in FAULTS else 0.7)
    if f"declines-{op}" in FAULTS or ("declines-negative" in FAULTS and min(numbers) < 0):
        return "unsupported"
    if "declines-thousands" in FAULTS and op == "add" and numbers[0] > 1000:
        return "unsupported"
    if sum(numbers) % 2:
        if "crashes-often" in FAULTS:
            os._exit(9)
        if "hangs-often" in FAULTS:
            time.sleep(600)
    mistaken = MIXED_UP.get(op, op) if "mixes-up" in FAULTS or f"mixes-up-{op}" in FAULTS else op
    result = OPERATORS[mistaken](*numbers[:: -1 if f"swaps-{op}" in FAULTS else 1])
    if "tires" in FAULTS and count == 100:
        os.abort()
    if "stateful" in FAULTS and count >= 100 and op == "sub":
        result += 1
    if "flaky" in FAULTS and op == "neg" and os.urandom(1)[0] % 2:
        result += 1
    if isinstance(result, bool):
        return f"bool:{str(result).lower()}"
    return result if isinstance(result, str) else f"int:{wrap(result)}"


with open(1, "w", buffering=8192 if "buffers" in FAULTS else 1) as output:
    for count, line in enumerate(sys.stdin):
        op, operands = line.rstrip("\n").split("\t")
        if "bool" in operands or "supports-nothing" in FAULTS:
            result = "unsupported"
        else:
            result = answer(op, [int(operand[4:]) for operand in operands.split()], count)
        output.write(f"{op}\t{operands}\t{result}\n")
if "dies-at-the-end" in FAULTS:
    os.kill(os.getpid(), signal.SIGSEGV)
