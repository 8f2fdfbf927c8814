"""Shapes that optimisers rewrite, and may rewrite wrongly.

`x` and `y` are operands of one type, `n` and `m` constants of it, `p` a power of two, and `k` and `j` shift counts.
A number is itself. The operators are functions of the table vocabulary, so every language gets those that it has.
"""

import re

Idiom = str | tuple["Idiom", ...]

_TEXT = """
(mul (div x n) n)  (div (mul x n) n)  (div (div x n) m)  (rem (rem x n) m)  (rem (mul x n) n)  (sub x (mul (div x n) n))
(div x n)  (rem x n)  (mul x n)  (div x p)  (rem x p)  (mul x p)  (eq (rem x n) 0)  (eq (rem x p) 1)  (lt (div x n) m)
(div x 1)  (div x -1)  (rem x 1)  (rem x -1)  (div 0 x)  (div 1 x)  (div x x)  (rem x x)  (div (neg x) n)
(div x (neg y))  (shr (shl x k) k)  (shl (shr x k) k)  (ushr (shl x k) k)  (shl (shl x k) j)  (shr (shr x k) j)
(shr (shl x k) j)  (or (shl x k) (shr x j))  (and (shr x k) n)  (shr (and x n) k)  (shl x 0)  (shr x 0)  (shl 1 k)
(div x (shl 1 k))  (lt (add x 1) (add y 1))  (gt (add x 1) x)  (lt (sub x 1) x)  (lt (add x n) m)  (le (sub x n) m)
(lt (sub x y) 0)  (eq (sub x y) 0)  (lt (mul x n) (mul y n))  (eq (mul x n) m)  (lt (neg x) (neg y))
(lt (not x) (not y))  (lt (add x y) x)  (lt x 0)  (ge x 0)  (gt 0 x)  (le x -1)  (eq x x)  (le x x)  (lt x x)  (lt x n)
(ge n x)  (eq (and x p) p)  (ne (and x n) 0)  (sub 0 x)  (sub x 0)  (add x 0)  (add 0 x)  (mul x 0)  (mul 0 x)
(mul x 1)  (mul x -1)  (sub x x)  (add x x)  (sub -1 x)  (sub (add x y) y)  (add (sub x y) y)  (add (add x n) m)
(sub (sub x n) m)  (sub n (sub m x))  (mul (mul x n) m)  (sub x (neg y))  (add x (neg y))  (neg (neg x))
(neg (sub x y))  (neg (not x))  (not (neg x))  (add (not x) 1)  (not (not x))  (xor x x)  (and x x)  (or x x)  (and x 0)
(or x 0)  (xor x 0)  (and x -1)  (or x -1)  (xor x -1)  (and x (not x))  (xor (xor x y) y)  (and (or x n) m)
(or (and x n) m)  (and x (sub x 1))  (and x (neg x))  (add (and x y) (or x y))  (lnot (lnot x))  (lnot (lt x y))
(lnot (eq x y))  (eq (lt x y) 0)  (ne (lt x y) (lt y x))  (sub (gt x y) (lt x y))  (neg (lt x y))
(land (ge x n) (le x m))  (lor (lt x n) (gt x m))  (land x 1)  (land 1 x)  (lor x 0)  (lor 0 x)  (land x 0)
(cond (lt x y) x y)  (cond (gt x y) x y)  (cond (lt x 0) (neg x) x)  (cond x 1 0)  (cond (lt x y) n m)  (cond 1 x y)
(cond 0 x y)
"""


def parse(text: str) -> tuple[Idiom, ...]:
    stack: list[list[Idiom]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", text):
        if token == "(":
            stack.append([])
        elif token == ")":
            finished = tuple(stack.pop())
            stack[-1].append(finished)
        else:
            stack[-1].append(token)
    return tuple(stack[0])


def functions(idiom: Idiom) -> set[str]:
    return set() if isinstance(idiom, str) else {str(idiom[0])}.union(*map(functions, idiom[1:]))


IDIOMS = parse(_TEXT)
