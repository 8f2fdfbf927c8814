# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: cc-cast-20fc
  about: A conversion leaves the type as it was (a cast to `unsigned short`, on `signed char`)
  implementation: cc
  spec: c
  form: runtime
  op: cast
  symptom: wrong value
  cause: overflow
  source: signed char a = -1; (unsigned short)a
  case: (cast:ushort a=schar:-1)
  expected: ushort:65535
  observed: ushort:-1
  mistakes:
  - name: cast-keeps-type
    forms: [runtime]
    operators: ['cast:ushort']
    types: [char, schar]
    operands: [variables]
pins:
- implementation: cc
  spec: c
  parameters:
    model: lp64
    char: signed
    right-shift: arithmetic
    narrowing: wrap
  answers:
  - operators: [cast]
    forms: [runtime]
    types: [schar]
    targets: [bool, char, schar, uchar, short, ushort, int, uint]
  nested: [runtime]
