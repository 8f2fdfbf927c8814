format: 1
id: statements-xor-057f
about: The result is the bitwise or (`^`, on `int` and `long long`)
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (xor a=int:1 b=int:1)
source: int a = 1; int b = 1; a ^ b
expected: int:0
observed: int:1
rule: the result is the bitwise exclusive or (C17 6.5.11)
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: runtime False [] [0, 1, 2]
  single: False ['int']
  ['xor', '', 'xor', '', None, 'int']
  source (read_a_int) | (read_b_int), bare (read_a_int) | (read_b_int), updates ['', '']
  rest (read_a_int) | (read_b_int)
    ['', '', '', 'a', None, 'int']
    source read_a_int, bare read_a_int, updates ['', '']
    rest read_a_int
    ['', '', '', 'b', None, 'int']
    source read_b_int, bare read_b_int, updates ['', '']
    rest read_b_int

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
