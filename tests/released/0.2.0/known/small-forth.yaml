# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: small-forth-xor-057f
  about: The result is the bitwise or (`xor`)
  implementation: small-forth
  spec: forth
  form: runtime
  op: xor
  symptom: wrong value
  source: variable a 1 a ! variable b 1 b ! a @ b @ xor
  case: (xor a=n:1 b=n:1)
  expected: n:0
  observed: n:1
  mistakes:
  - name: computes-or
    forms: [runtime, interpreted, constant, right-constant, left-constant, branch]
    operators: [xor]
    types: [n]
    operands: [variables]
pins:
- implementation: small-forth
  spec: forth
  parameters:
    cell: '64'
    division: floored
    cell-size: octets
    char-size: '1'
    float-size: '8'
  answers:
  - operators: [xor]
    forms: [runtime]
    types: [n]
  nested: [runtime]
