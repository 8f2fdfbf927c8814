# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: forth-nested-012469
  about: A wrong value comes from the statement `do`
  implementation: forth
  spec: forth
  form: do-loop
  op: arithmetic in do-loop
  symptom: wrong value
  source: 0 s !  -1 0 do  s @ 1 + s !  -1 +loop  s @
  case: (@do n:0 n:-1 n:-1 n:0 (add (@s:n) n:1))
  expected: n:2
  observed: n:1
  pattern: (@do)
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
    forms: [runtime]
    types: [n]
  nested: [do-loop]
