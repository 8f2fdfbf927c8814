# The idioms that programs use and optimisers rewrite, by family. No line is the shape of one known bug.
#
# A lower-case head is a function of the table vocabulary, so every language gets the idioms that it can write. `a|b` is
# either, and is often the same each time. A capitalised head is another family, and its operands fill that family's x, y and z.
# The conversions are `own` (to the idiom's type), `wide`, `narrow`, `unsigned`, `signed`, `other` (signedness) and `any`.
#
# x, y and z are holes, and t is a condition. These are literals, each the same throughout one idiom:
#   n, m    any numbers, mostly related to the others in the expression;  nm is a multiple of n
#   k, j    shift counts;  p is 2^k, and q is 2^k - 1
#   w       the width;  also w-1, w-k, h (half of it), lo and hi
#
# A family's number is its weight. One of weight 0 is only used by others.

Operator:
  30: >-
    (add|sub x y)  (add|sub x n)  (sub n x)  (mul x y)  (div|rem x y)  (div|rem x n)  (div|rem n x)
    (and|or|xor|andnot x y)  (and|or|xor x n)  (neg|not|lnot x)  (shl|shr|ushr x k)  (shl|shr|ushr x (Count y))
    (shl|shr n (Count x))  (cond t x y)  (cond t x n)  (land|lor x y)
Conversion:
  10: (any x)  (narrow x)  (wide x)  (signed x)  (unsigned x)  (own x)  (wide (narrow x))
Comparison:
  22: >-
    (lt|le|gt|ge x n)  (lt|le|gt|ge n x)  (eq|ne x n)  (lt|le|gt|ge x y)  (eq|ne x y)  (eq|ne x 0)
    (lt|le|gt|ge|eq|ne x 0|1|-1)
Count:
  0: x  x  (and x w-1)  (and x w-1)  (rem x w)
Scale:
  14: (mul x n)  (mul x p)  (shl x k)  (shl x w-1|h|1)  (add x x)  (neg x)
Divide:
  6: (div x n)  (div x p)  (shr|ushr x k)  (rem x n)  (rem x p)
Rescale:
  9: >-
    (Scale (Scale x))  (Scale (Scale x))  (Divide (Scale x))  (Scale (Divide x))  (Divide (Divide x))
    (div|rem (mul x nm) n)  (div|rem (mul x n) nm)  (div|rem (add (mul x nm) n|m|nm) n)  (sub x (mul (div x n) n))
    (shr|ushr (shl x k) k|j|w-k)  (shl (shr|ushr x k) k|j)  (add|sub (Scale x) (Scale x))  (add|sub (mul x n) (mul y n|nm))
# An optimiser may move the outer operation inward, to merge it with the others.
Distribute:
  16: >-
    (Factor (Middle (Factor x) (Factor y)))  (Factor (Middle (Factor x) n))  (Factor (Middle (Factor x) n))
    (add|sub (Middle (add|sub x n) m) n|m)  (and|or|xor (Middle (and|or|xor x n) m) n|m)
Factor:
  0: (mul x n)  (mul x n)  (mul x p)  (shl x k)  (div x n)  (div|rem x p)  (shr x k)
Middle:
  0: (add|sub x y)  (and|or|xor x y)  (Min x y)  (Max x y)  (cond t x y)  (Abs x)  (neg|not (add x y))  (add (any x) y)
Min:
  0: >-
    (min x y)  (cond (lt|le x y) x y)  (cond (gt|ge x y) y x)  (cond (lt|le x y) x y)
    (xor y (and (xor x y) (neg (lt x y))))
Max:
  0: >-
    (max x y)  (cond (gt|ge x y) x y)  (cond (lt|le x y) y x)  (cond (gt|ge x y) x y)
    (xor x (and (xor x y) (neg (lt x y))))
Extreme:
  14: >-
    (Min x y)  (Max x y)  (Min x n)  (Max x n)  (Min x n)  (Max x n)  (Min (Max x n) m)  (Max (Min x n) m)
    (cond (lt|le|gt|ge x n) m (Min x m))  (cond (lt|le|gt|ge x n) m (Max x m))  (cond (lt|le|gt|ge x n) x m)
    (add|sub|xor (Min x y) (Max x y))
Abs:
  4: >-
    (abs x)  (cond (lt|le x 0) (neg x) x)  (cond (gt|ge x 0) x (neg x))  (cond (lt|le x 0) x (neg x))
    (sub (xor x (shr x w-1)) (shr x w-1))  (xor (add x (shr x w-1)) (shr x w-1))  (cond (gt|ge x y) (sub x y) (sub y x))
    (cond (lt x 0) (neg (unsigned x)) (unsigned x))  (mul x (Sign x))
Rotate:
  8: >-
    (rotl|rotr x k|y)  (own (or|xor|add (shl x k) (Down x w-k)))  (own (or (Down x k) (shl x w-k)))
    (own (or|xor|add (shl x y) (Down x (sub w y))))  (own (or (Down x y) (shl x (sub w y))))
    (own (or (shl x (Count y)) (Down x (and (neg y) w-1))))  (own (or (Down x (Count y)) (shl x (and (neg y) w-1))))
    (own (or (shl x (Count y)) (Down x (and (sub w y) w-1))))
Down:
  0: (ushr x y)  (shr x y)
Bytes:
  4: >-
    (or (shl x 8|w) y)  (or|add|xor (shl x 8|h|w) y)  (or (shl (narrow x) 8|h) (narrow y))  (and (shr|ushr x 8|h|k) 255)
    (or (shl (and x 255) 8) (and (shr|ushr x 8) 255))  (or (shl (wide x) w) (wide y))
    (or (or (shl x 24) (shl (and x 65280) 8)) (or (and (Down x 8) 65280) (and (Down x 24) 255)))
    (or (shl (and x 16711935) 8) (and (Down x 8) 16711935))
Mask:
  9: >-
    (and x q)  (and x q)  (and x p)  (and x (not q|p))  (or|xor x p|q)  (and (shr|ushr x j) q)  (shl|shr (and x n) k)
    (and|or|xor (shl|shr x k) n)  (or|xor|add (and x n) (and y (not n)))  (and|or|xor (and|or|xor x n) m)
    (and x (sub (shl 1 (Count y)) 1))  (and|or|xor x (shl 1 (Count y)))  (and x (not (shl 1 (Count y))))
    (and (add x q) (not q))  (sub (xor (and x q) p) p)  (and|or|xor x (add|sub x 1))  (and x (neg x))
Algebra:
  18: >-
    (Join (Bitwise x y) (Bitwise x y))  (Join (Bitwise x y) (Bitwise x y))  (Join (Bitwise x y) (Bitwise x y))
    (Join (Bitwise x y) (Bitwise x y))  (Join (Bitwise x y) (Either x y))  (Join (Either x y) (Bitwise x y))
    (Join (Bitwise x y) (Bitwise x z))  (Join (and|or|xor x n) (and|or|xor (Either x x) n|m))  (xor (and (xor x y) z) x)
    (add|sub (add|sub x y) (add|sub x|y|z x|y|z))  (add|sub (add|sub x y) x|y)  (sub x|y (add|sub x y))
    (neg|not (Join (Either x y) n|y|1))  (add|sub (Join (Bitwise x y) (Bitwise x y)) 1)
Join:
  0: (and|or|xor|and|or|xor|add|sub x y)
Bitwise:
  0: >-
    (and x y)  (or x y)  (xor x y)  (and x y)  (or x y)  (xor x y)  (and|or|xor (not x) y)  (and|or|xor x (not y))
    (not (and|or|xor x y))  (add|sub x y)
Either:
  0: x  y  (not x)  (neg x)  (not y)
# A value meets a function of itself, two values meet under one function, and a function meets itself.
Itself:
  12: >-
    (Binary x (Unary x))  (Binary (Unary x) x)  (Binary x (Unary x))  (Binary (Unary x) (Unary x))  (Binary x x)
    (Binary (Binary x y) x|y)  (Binary x|y (Binary x y))  (add (mul (div x y|n) y|n) (rem x y|n))
Alike:
  6: >-
    (Binary (neg|not x) (neg|not y))  (Binary (add|sub|mul|and|or|xor x z|n) (add|sub|mul|and|or|xor y z|n))
    (Binary (sub z|n x) (sub z|n y))  (Binary (shl|shr|div x k) (shl|shr|div y k))  (Binary (wide x) (wide y))
    (Binary (Abs x) (Abs y))
Twice:
  4: >-
    (add|sub|mul|div|rem|and|or|xor (add|sub|mul|div|rem|and|or|xor x y|n) y|n|m)  (Abs (Abs x))  (Abs (neg|not x))
    (neg|not (neg|not x))  (not (shr (not x) k))  (Rotate (Rotate x))  (shl|shr (shl|shr x k) j|w-k)
Unary:
  0: (neg x)  (not x)  (Abs x)  (add|sub x 1|n)  (sub n x)  (Scale x)  (Divide x)  (and|or x n)  (narrow x)  (lnot x)
Binary:
  0: (add|sub x y)  (mul|div|rem x y)  (and|or|xor x y)  (lt|le|gt|ge x y)  (eq|ne x y)  (Min x y)  (Max x y)
BitTest:
  4: >-
    (eq|ne (and x p|q|n) 0)  (eq|ne (and x p) p)  (eq|ne (and|or|xor x n) n|m)  (and (shr|ushr x (Count y)) 1)
    (ne (and x (shl 1 (Count y))) 0)  (eq|ne (rem x n|p) 0|1|m)  (cond (and x p) n 0)  (eq|ne (shl|shr n (Count x)) 0|m)
    (eq (and x (sub x 1)) 0)  (eq|ne (and (shl|shr 1|p (Count x)) 1|p|n) 0)
Range:
  7: >-
    (land|and (ge|gt x n) (le|lt x m))  (lor|or (lt|le x n) (gt|ge x m))  (land (le|lt y x) (le|lt x z))
    (land (le|lt (Inner y) x) (le|lt x (Inner z)))  (lor (lt|le x (Inner y)) (gt|ge x (Inner z)))
    (lor (lt|le x y) (gt|ge x z))  (land (ge x 0) (lt|le x y))  (le|lt|gt (unsigned (sub x n)) m)  (within x n m)
    (lor|or (eq x n) (eq x m))  (land|and (ne x n) (ne x m))  (lor (lor (eq x n) (eq x m)) (Comparison x y))
    (land|lor|and|or|xor|eq (Comparison x y) (Comparison x y))  (land|lor|and|or (eq|ne x 0|-1) (eq|ne y 0|-1))
    (land|lor|and|or (lt|le|gt|ge x y) (eq|ne x|y lo|hi))  (land|lor|and|or (lt|le|gt|ge x y) (eq|ne x|y lo|hi))
Sign:
  4: >-
    (sub (gt x 0) (lt x 0))  (shr|ushr x w-1)  (or (shr x w-1) 1)  (cond (lt|ge x 0) -1|1 1|0)  (lt|ge (xor|and|or x y) 0)
    (lt|ge (signed x) 0)  (eq|ne|xor (lt x 0) (lt|ge y 0))  (and (shr x w-1) y|n)
Select:
  6: >-
    (cond t n m)  (cond t 1|-1|p 0)  (cond t 0 1|-1|p)  (and (neg t) x)  (mul t x|n)  (add|sub x t)
    (cond t (add|sub|or|xor|and x n|1|y) x)  (cond t (neg|not x) x)  (cond (eq|ne x n|y) x n|y)
    (cond t (cond t x y) z)  (cond t z (cond t x y))  (cond (eq|ne x 0) 0|y (mul|and|div x y))  (shl t k)
    (cond (lt|ge|eq|ne x 0|n) (Unary x|y) x|y|n)  (add|sub x (and (sub x|y y|x) (neg (lt|gt x y))))
Overflow:
  5: >-
    (lt|ge (own (add x y|n)) x)  (gt|le (own (sub x y|n)) x)  (gt|le x (sub hi y))  (gt|le x (div hi y))
    (ne|eq (div (own (mul x y)) y) x)  (lt (and (xor (own (add x y)) x) (xor (own (add x y)) y)) 0)
    (ne|eq (add|sub|mul (wide x) (wide y)) (own (add|sub|mul x y)))  (ne|eq (narrow x) x)
    (cond (lt (own (add x y)) x) hi (own (add x y)))  (cond (gt|ge x y) (sub x y) 0)
Balance:
  5: >-
    (lt|le|gt|ge|eq|ne (add|sub|mul|div|xor x n) m|nm|x)  (lt|le|gt|ge|eq|ne (add|sub|xor x y) x|y|0)
    (lt|le|gt|ge|eq|ne (add|sub|mul x n|z) (add|sub|mul y n|z))  (lt|le|gt|ge|eq|ne (neg|not x) (neg|not y))
    (lt|le|gt|ge|eq|ne (shl|shr x k) n|x)  (lt|le|gt|ge|eq|ne (any x) (any y))
Widened:
  6: >-
    (own (shr|ushr (mul (wide x) (wide y)) w))  (shr|ushr (mul (wide x) n) w|k)  (own (shr (add (wide x) (wide y)) 1))
    (own (Scale (wide x)))  (own (Scale (wide x)))  (own (Divide (wide x)))
    (own (add|sub|mul|div|rem|and|or (wide x) (wide y)))  (narrow (add|sub|mul|div|rem x n|y))
Rounding:
  4: >-
    (div (add x (sub n 1)) n)  (div (sub (add x y) 1) y)  (div (add x (div n 2)) n)  (shr (add x q) k)
    (rem (add (rem x n) n) n)  (sub (div x n) (lt (rem x n) 0))  (add (div x y) (ne (rem x y) 0))
    (shr (add x (and (shr x w-1) q)) k)  (add (and x y) (shr (xor x y) 1))  (div|rem x (shl 1 (Count y)))
Bits:
  2: (clz|ctz|popcnt x)  (sub w-1 (clz x))  (eq|ne|gt (clz|ctz|popcnt x) 0|1|w|k)

# Most reported bugs take only two or three operators. These make such pairs, on plain variables and round literals.
Inner:
  0: >-
    (Cast x)  (Cast x)  (add x x)  (mul x p)  (mul x p)  (mul x n|y)  (shl x k)  (shr|ushr x k)  (shl|shr|ushr x y)  (shr x y)
    (and x q)  (and x q)  (or|xor|and x n|y)  (neg|not x)  (add|sub x n)  (add|sub x y)  (div|rem x n)
    (or (Down x k) (shl x w-k))  (or (shl x k) (Down x w-k))  (Rotate x)  (Comparison x y)  (Extreme x y)  (Abs x)
Outer:
  0: >-
    (lt|le|gt|ge x y)  (lt|le|gt|ge x y)  (lt|le|gt|ge x n)  (lt|le|gt|ge n x)  (eq|ne x y)  (eq|ne x y)  (eq|ne x n)
    (shl x k)  (shl x k)  (shr|ushr x k)  (or|add x y)  (and|or|xor|add|sub x y|n)  (mul|div|rem x n|y)  (div|rem n x)
    (div n x)  (narrow x)  (narrow x)  (Cast x)  (neg|not|lnot x)
Cast:
  0: (narrow x)  (narrow x)  (wide x)  (wide x)  (other x)  (other x)
Whole:
  0: (Bytes x)  (Bytes x)  (Rotate x)  (Mask x)  (Abs x)  (Sign x)  (Overflow x)  (Widened x)  (Rounding x)  (BitTest x)
# What limits the range of a value, and two uses for which an optimiser wants to know it.
Limit:
  0: >-
    (and x q)  (and x q)  (and x n)  (or x n|p)  (Down x k)  (Down x k)  (Down x k)  (Down x k)  (div x p)  (div x n)  (rem x n|p)
    (narrow x)  (own (narrow x))  (wide x)  (Min x n)  (Max x n)  (Min (Max x n) m)  (shl (and x q) j)  (add|sub (and x q) n)
Counting:
  0: (shl|shr|ushr y x)  (shl|shr|ushr y x)  (shl|shr|ushr 1|n x)  (shl|shr|ushr y (Count x))
Dividing:
  0: (div|rem y x)  (div|rem n x)
# What a loop makes of its counter.
Step:
  0: (add x n)  (add n x)  (sub n x)  (add|sub x y)  (mul x n|y|x)  (Inner x)  (Inner x)

# Identities that optimisers use, and near misses of them. Trees have these among their random operators.
Identity:
  0: >-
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
# What composed statements compute: a plain value, what is done with one that was kept, and what vector instructions do.
Arithmetic:
  0: (add|sub|mul x y)  (add|sub|mul x y)  (add|mul x n)  (div|rem x y)  (shl|shr|ushr x k)  (neg|not x)  (and|or|xor x y)
Kept:
  0: >-
    (wide x)  (wide (other x))  (wide (other x))  (wide (other x))  (wide (narrow x))  (Comparison x y)
    (Comparison (other x))  (lt|ge (signed x) 0)  (shr|ushr (other x) k)
Lane:
  0: >-
    (add|sub|mul x y)  (and|or|xor x y)  (add|mul x n)  (shl|shr|ushr x k)  (div|rem x n|p)  (Min x y)  (Max x y)  (Abs x)
    (Min (Max x n) m)  (cond (lt|gt|eq x y) x n)  (mul (wide x) (wide y))  (add|sub (wide x) (wide y))
    (shr (mul (wide x) (wide y)) w|k)  (shr (mul (wide x) n) k)  (shr (add (add (wide x) (wide y)) 0|1) 1)
    (shr (add (wide x) p) k)  (Abs (sub (wide x) (wide y)))  (Min (add (wide x) (wide y)) hi)
    (Max (sub (wide x) (wide y)) lo)  (shl (wide x) k)  (narrow x)  (wide (other x))  (Rotate x y)
