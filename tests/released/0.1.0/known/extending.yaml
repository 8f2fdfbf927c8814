# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: extending-cast-aadc
  implementation: extending
  spec: c
  form: runtime
  op: cast
  symptom: wrong value
  source: signed char a = -1; (unsigned short)a
  case: (cast:ushort a=schar:-1)
  expected: ushort:65535
  observed: ushort:4294967295
