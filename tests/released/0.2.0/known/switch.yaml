# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: cc-nested-9bfb65
  about: A wrong value comes from the statement `switch`
  implementation: cc
  spec: c
  form: switch
  op: select in switch
  symptom: wrong value
  source: 'long a = 0; switch (a) { case 4294967296L: 1; default: 0 }'
  case: (@switch a=long:0 long:4294967296)
  expected: int:0
  observed: int:1
  pattern: (@switch)
pins:
- implementation: cc
  spec: c
  parameters:
    model: lp64
    char: signed
    right-shift: arithmetic
    narrowing: wrap
  answers:
  - operators: [add, lt]
    forms: [runtime]
    types: [int, long]
  nested: [switch]
