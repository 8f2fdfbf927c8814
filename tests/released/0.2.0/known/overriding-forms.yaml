# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
pins:
- implementation: overriding
  spec: python
  answers:
  - operators: [add, lt]
    forms: [constant, runtime]
    types: [int]
  nested: [constant, runtime]
