# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
pins:
- implementation: wasm
  spec: wasm
  answers:
  - operators: [add, eq, lt]
    forms: [branch, constant, left-constant, right-constant, runtime]
    types: [i32]
  nested: [array, branch, call, constant, discarded, guarded, index, local, loop, mixed, runtime]
