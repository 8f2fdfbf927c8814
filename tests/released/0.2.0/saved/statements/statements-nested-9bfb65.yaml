format: 1
id: statements-nested-9bfb65
about: A wrong value comes from the statement `switch`
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: switch
case: (@switch a=int:0 int:0)
source: 'int a = 0; switch (a) { case 0: 1; default: 0 }'
expected: int:1
observed: int:0
rule: the value and the labels are compared as int
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: switch True [] [0, 1]
  ['@switch', '', '', '', None, 'int']
    ['', '', '', 'a', None, 'int']
    source read_a_int, bare read_a_int, updates ['', '']
    rest read_a_int
    ['', '', '', '', 0, 'int']
    source 0x0, bare 0x0, updates ['', '']
    rest 0x0

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
