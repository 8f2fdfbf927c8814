# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: loop-nested-696008
  about: A wrong value comes from the statement `loop`
  implementation: loop
  spec: c
  form: loop
  op: comparison in loop
  symptom: wrong value
  source: int s = 0; for (int i = -1; i < 1; i = i + 3) s = i; s
  case: (@loop int:-1 (lt (@i:int) int:1) (add (@i:int) int:3) int:0 (@i:int))
  expected: int:-1
  observed: int:0
  pattern: (@loop)
pins:
- implementation: loop
  spec: c
  parameters:
    model: lp64
    char: signed
    right-shift: arithmetic
    narrowing: wrap
  answers:
  - operators: [add, xor, lt]
    forms: [runtime]
    types: [int]
  nested: [loop]
