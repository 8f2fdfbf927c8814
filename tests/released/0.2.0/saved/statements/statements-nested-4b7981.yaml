format: 1
id: statements-nested-4b7981
about: A wrong value comes from any operator, in the pointer form
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: pointer
case: (lt a=int:0 b=int:1)
source: int a = 0; int b = 1; a < b
expected: int:1
observed: int:0
rule: the result is true where the left operand is less (C17 6.5.8)
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: pointer True [] [0, 1, 2]
  ['lt', '', 'lt', '', None, 'int']
  source read_a_int < read_b_int, bare read_a_int < read_b_int, updates ['', '']
  rest read_a_int < read_b_int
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
