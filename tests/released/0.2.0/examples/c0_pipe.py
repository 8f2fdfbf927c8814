"""C0's integers, as a `pipe` program: intoracle check 'pipe=python3 c0_pipe.py' --spec c0"""

import operator
import sys

MIN = -(2**31)
OPS = {op: getattr(operator, op) for op in ("add", "sub", "mul", "neg", "xor", "lt", "le", "gt", "ge", "eq", "ne")}
OPS |= {"not": operator.invert, "and": operator.and_, "or": operator.or_, "cond": lambda a, b, c: b if a else c}
OPS |= {"lnot": operator.not_, "land": lambda a, b: a and b, "lor": lambda a, b: a or b}
OPS |= {"shl": lambda a, b: a << (b & 31), "shr": lambda a, b: a >> (b & 31)}
# A float is exact enough for 32 bits, and int() rounds toward zero.
OPS |= {"div": lambda a, b: int(a / b), "rem": lambda a, b: a - b * int(a / b)}

for row in sys.stdin:  # such as: div <tab> int:-7 int:2
    op, operands = row.rstrip("\n").split("\t")
    args = [word == "bool:true" if word.startswith("bool:") else int(word[4:]) for word in operands.split()]
    if op in ("div", "rem") and (args[1] == 0 or args == [MIN, -1]):
        result = "trap:division error"
    elif isinstance(value := OPS[op](*args), bool):
        result = f"bool:{str(value).lower()}"
    else:
        result = f"int:{(value - MIN) % 2**32 + MIN}"
    print(op, operands, result, sep="\t")
