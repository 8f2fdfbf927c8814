format: 1
id: statements-nested-1485ce
about: A wrong value comes from the statement `checked`
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: checked
case: (@checked:int (add a=int:2147483647 b=int:1))
source: int a = 2147483647; int b = 1; checked<int>(a + b)
expected: int:2147483647
observed: int:-2147483648
rule: the exact result wraps, and the built-in tells whether it had to
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: checked True [] [0, 1, 2]
  ['@checked', 'int', '', '', None, 'int']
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
