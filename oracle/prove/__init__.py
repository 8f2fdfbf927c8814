"""Asking a solver about all operands at once.

`terms` are integers that depend on variables. `exact_terms` and `policies` are the twins of `semantics/exact.py` and
`semantics/scalar.py` on them, and `paths` follows a program through its branches. `solver` gives a condition to z3, as
`bit_vectors` and as `whole_numbers`. Only those three import z3, and `availability` says whether it is installed.
"""
