# add.py
import sys

for row in sys.stdin:
    op, *operands = row.split()
    total = sum(int(each[4:]) for each in operands) if op == "add" else None
    print(row.strip(), "unsupported" if total is None else f"int:{(total + 2**31) % 2**32 - 2**31}", sep="\t")
