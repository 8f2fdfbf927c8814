"""Making cases.

`builder` makes every nested expression, as `trees`, `idioms` and `surroundings` direct it, and `odds` has all the odds.
Hypothesis searches the space that `strategies` defines. NumPy multiplies cases: into rows in `bulk` and `related`, and
into further shapes in `sheets`.
"""
