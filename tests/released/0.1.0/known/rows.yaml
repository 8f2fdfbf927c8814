# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: rows-div-60d4
  implementation: rows
  spec: tiny
  form: runtime
  op: div
  symptom: wrong value
  cause: rounding
  source: a = 1; b = -2; a / b
  case: (div a=int:1 b=int:-2)
  expected: int:0
  observed: int:-1
  grid: 159
  only:
    errors: ['-1']
    regions: [negative positive (rounding), positive negative (rounding)]
    sizes: [up to 16 bits, up to 4 bits, up to 8 bits]
    types: [int int]
