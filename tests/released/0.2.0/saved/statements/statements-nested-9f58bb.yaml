format: 1
id: statements-nested-9f58bb
about: A wrong value comes from any operator, in the global form
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: global
case: (add a=int:0 b=int:0)
source: int a = 0; int b = 0; a + b
expected: int:0
observed: int:1
rule: the result is the sum (C17 6.5.6)
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: global True [] [0, 1, 2]
  ['add', '', 'add', '', None, 'int']
  source read_a_int + read_b_int, bare read_a_int + read_b_int, updates ['', '']
  rest read_a_int + read_b_int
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
