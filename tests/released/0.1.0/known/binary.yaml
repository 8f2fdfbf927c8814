# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: binary-plain-sub-9c63
  implementation: binary-plain
  spec: c
  form: runtime
  op: sub
  symptom: wrong value
  source: int a = 0; int b = 1; a - b
  case: (sub a=int:0 b=int:1)
  expected: int:-1
  observed: int:1
  only:
    regions: [negative negative (exact), negative positive (conversion), negative positive (exact), negative positive (overflow),
      negative zero (conversion), negative zero (exact), positive negative (conversion), positive negative (exact), positive
        negative (overflow), positive positive (exact), positive positive (overflow), positive zero (exact), zero negative
        (exact), zero negative (overflow), zero positive (exact), zero positive (overflow)]
    sizes: [up to 16 bits, up to 32 bits, up to 4 bits, up to 8 bits]
    types: [int int, int uint, uint int, uint uint]
