# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: lines-div-60d4
  implementation: lines
  spec: truncating
  form: runtime
  op: div
  symptom: wrong value
  cause: rounding
  source: a = 1; b = -2; a // b
  case: (div a=int:1 b=int:-2)
  expected: int:0
  observed: int:-1
  grid: 8
  only:
    errors: ['-1']
    regions: [negative positive (rounding), positive negative (rounding)]
    types: [bool int, int int]
