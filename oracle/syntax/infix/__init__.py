"""Reading and running infix and prefix notations.

`parser` makes a `tree` of a text, by the table's `grammar`. `folding` and `inference` do what a compiler does before
anything runs. The `interpreter` then runs the `statements`, through `evaluation`.
"""
