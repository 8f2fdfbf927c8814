# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: overriding-xor-057f
  about: The result is the bitwise or (`^`)
  implementation: overriding
  spec: python
  form: runtime
  op: xor
  symptom: wrong value
  source: a = 1; a ^ a
  case: (xor a=int:1 a=int:1)
  expected: int:0
  observed: int:1
  mistakes:
  - name: computes-or
    forms: [runtime, constant]
    operators: [xor]
    operands: [variables]
pins:
- implementation: overriding
  spec: python
  answers:
  - operators: [xor]
    forms: [runtime]
    types: [int]
  nested: [runtime]
