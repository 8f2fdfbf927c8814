# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
pins:
- implementation: result
  spec: c0
  answers:
  - operators: [add, lt]
    forms: [runtime]
    types: [int]
  nested: [local, loop, runtime]
