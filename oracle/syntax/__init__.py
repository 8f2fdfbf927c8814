"""Reading and writing expressions in a language's own notation, and in rows.

`interpret` opens a `session`, which `infix` or `postfix` implements, and `explain` shows what it gives. `write` goes
the other way, from an expression to text.
"""
