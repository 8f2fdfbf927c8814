"""Writing a function in another language, so that it means the same for every input.

`originals` reads what is to be ported, and `analysis` finds what its values can be. `meanings` restates each of its
expressions in `exact` integers, with every wrap and trap spelt out. `selection` then covers those with the operators
of the `target`, whose effect `operators` works out from their rows, and where they have none with `shims`. `holders`
chooses the types of variables, `statements` ports the rest, and `writing` makes the text. `porting` proves it.
"""
