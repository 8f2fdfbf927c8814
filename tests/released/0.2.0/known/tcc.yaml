# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: tcc-cast-aadc
  about: A conversion does not narrow its value (a cast to `unsigned short`, on `signed char`)
  implementation: tcc
  spec: c
  form: runtime
  op: cast
  symptom: wrong value
  source: signed char a = -1; (unsigned short)a
  case: (cast:ushort a=schar:-1)
  expected: ushort:65535
  observed: ushort:4294967295
  mistakes:
  - name: unnarrowed
    forms: [runtime]
    operators: ['cast:ushort']
    types: [char, schar]
    operands: [variables]
pins:
- implementation: tcc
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
    targets: [bool, char, schar, uchar, short, ushort, int, uint, long, ulong, llong, ullong]
  nested: [runtime]
