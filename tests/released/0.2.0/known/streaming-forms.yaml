# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
pins:
- implementation: streaming
  spec: python
  answers:
  - operators: [add]
    forms: [branch, constant, left-constant, right-constant, runtime, stored]
    types: [int, bool]
  - operators: [lt, gcd]
    forms: [branch, constant, left-constant, right-constant, runtime]
    types: [int, bool]
  nested: [array, branch, call, constant, discarded, field, global, guarded, index, local, loop, mixed, runtime, stored, switch]
