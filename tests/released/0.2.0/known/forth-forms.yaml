# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
pins:
- implementation: forth
  spec: forth
  parameters:
    cell: '64'
    division: floored
    cell-size: octets
    char-size: '1'
    float-size: '8'
  answers:
  - operators: [add, lt]
    forms: [interpreted, runtime]
    types: [n]
  nested: [call, guarded, index, interpreted, loop, runtime, switch]
