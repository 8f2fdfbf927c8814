format: 1
id: statements-nested-0008e7
about: A wrong value comes from any operator, in the array form
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: array
case: (cast:int a=int:0)
source: int a = 0; (int)a
expected: int:0
observed: int:85
rule: the result is the same number in the target type (C17 6.3.1.2 and 6.3.1.3)
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: array True [] [0, 1]
  ['cast', 'int', 'cast', '', None, 'int']
  source (int)read_a_int, bare read_a_int, updates ['', '']
  rest (int)read_a_int
    ['', '', '', 'a', None, 'int']
    source read_a_int, bare read_a_int, updates ['', '']
    rest read_a_int

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
