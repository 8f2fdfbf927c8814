format: 1
id: statements-nested-fc31d9
about: A wrong value comes from a bit-field, in the bit-field form
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: bit-field
case: (@bits:s10 a=int:-24)
source: int a = -24; bit_field_s10(a)
expected: int:-24
observed: int:1000
rule: the result is the same number in the target type (C17 6.3.1.2 and 6.3.1.3)
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: bit-field True [] [0, 1]
  ['@bits', 's10', '', '', None, 'int']
  source bit_field_s10(read_a_int), bare read_a_int, updates ['', '']
  step t0 = read_a_int
  rest own_t0
    ['', '', '', 'a', None, 'int']
    source read_a_int, bare read_a_int, updates ['', '']
    rest read_a_int

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
