# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: pipe-add-b0c6
  implementation: pipe
  spec: c0
  form: runtime
  op: add
  symptom: declined
  source: int a = 1001; int b = 0; a + b
  case: (add a=int:1001 b=int:0)
  expected: int:1001
  observed: unsupported
  grid: 520
  only:
    regions: [positive negative (exact), positive positive (exact), positive positive (overflow), positive zero (exact)]
    sizes: [up to 16 bits, up to 32 bits]
    types: [int int]
pins:
- implementation: pipe
  spec: c0
  answers:
  - operators: [add]
    forms: [runtime]
    types: [int]
