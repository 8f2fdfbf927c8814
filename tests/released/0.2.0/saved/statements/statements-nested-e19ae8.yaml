format: 1
id: statements-nested-e19ae8
about: A wrong value comes from a bit-field, in the wide-bit-field form
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: wide-bit-field
case: (@bits:s36 a=uchar:241)
source: unsigned char a = 241; bit_field_s36(a)
expected: llong:241
observed: llong:1
rule: the result is the same number in the target type (C17 6.3.1.2 and 6.3.1.3)
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: wide-bit-field True [] [0, 1]
  ['@bits', 's36', '', '', None, 'llong']
  source bit_field_s36(read_a_uchar), bare read_a_uchar, updates ['', '']
  step t0 = read_a_uchar
  rest (long long)own_t0
    ['', '', '', 'a', None, 'uchar']
    source read_a_uchar, bare read_a_uchar, updates ['', '']
    rest read_a_uchar

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
