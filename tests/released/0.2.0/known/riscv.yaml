# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: riscv-rv64-div-60d4
  about: The quotient is rounded toward zero (`div`)
  implementation: riscv-rv64
  spec: flooring
  form: runtime
  op: div
  symptom: wrong value
  cause: rounding
  source: a = 1; b = -2; div(a, b)
  case: (div a=x:1 b=x:-2)
  expected: x:-1
  observed: x:0
  mistakes:
  - name: rounding-toward-zero
    forms: [runtime]
    operators: [div]
    operands: [variables]
pins:
- implementation: riscv-rv64
  spec: flooring
  parameters:
    xlen: '64'
  answers:
  - operators: [addi, div]
    forms: [runtime]
    types: [x]
