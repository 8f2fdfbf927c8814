"""Writing a function in another language, so that it means the same for every input.

`originals` reads what is to be ported, by `recording` a run if it must, and `analysis` finds what its values can be.
`meanings` and `policies` restate its expressions in `exact` integers, with every wrap and trap spelt out. `selection`
covers those with the `operators` and `conversions` of the `target`, and where that has none with `shims`. `holders`
chooses the types of variables, and `drafts` tries `statements` until they are wide enough. `tidying`, `writing` and
`remarks` make the text, and `porting` proves it.
"""
