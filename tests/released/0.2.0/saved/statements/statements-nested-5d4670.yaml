format: 1
id: statements-nested-5d4670
about: In the guarded form, the operands are swapped (the statement `if`, inside a larger expression)
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: guarded
case: (@if a=int:1 b=int:1 c=int:0)
source: int a = 1; int b = 1; int c = 0; if (a) { b } else { c }
expected: int:1
observed: int:0
rule: the result is the second operand if the first is true, else the third; the other does not run
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: guarded True [] [0, 1, 2, 3]
  ['@if', '', '', '', None, 'int']
    ['', '', '', 'a', None, 'int']
    source read_a_int, bare read_a_int, updates ['', '']
    rest read_a_int
    ['', '', '', 'b', None, 'int']
    source read_b_int, bare read_b_int, updates ['', '']
    rest read_b_int
    ['', '', '', 'c', None, 'int']
    source read_c_int, bare read_c_int, updates ['', '']
    rest read_c_int

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
