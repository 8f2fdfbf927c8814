# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: fast-xor-057f
  about: The result is the bitwise or (`^`, on `int`)
  implementation: fast
  spec: c
  form: runtime
  op: xor
  symptom: wrong value
  source: int a = 1; int b = 1; a ^ b
  case: (xor a=int:1 b=int:1)
  expected: int:0
  observed: int:1
  mistakes:
  - name: computes-or
    forms: [runtime, constant, right-constant, left-constant, static, branch]
    operators: [xor]
    operands: [variables]
pins:
- implementation: fast
  spec: c
  parameters:
    model: lp64
    char: signed
    right-shift: arithmetic
    narrowing: wrap
  answers:
  - operators: [xor]
    forms: [runtime]
    types: [int]
  nested: [runtime]
