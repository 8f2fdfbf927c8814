format: 1
id: statements-nested-696008
about: A wrong value comes from the statement `loop`
implementation: ./statements.yaml
seal: 117d4fc3740abf4b3f8c4ea51177f347
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: loop
case: (@loop int:0 (lt (@i:int) int:1) (add (@i:int) int:1) int:0 int:0)
source: int s = 0; for (int i = 0; i < 1; i = i + 1) s = 0; s
expected: int:0
observed: int:1
rule: the loop takes turns until the test fails
reproducer: |
  values: my text
  libraries: ['stdlib']
  built for: [('model', 'lp64')]
  lacks: True True True True
  type: int 1 True
  type: ullong 1 True
  case: loop True [] [0]
  ['@loop', '', '', '', None, 'int']
    ['', '', '', '', 0, 'int']
    source 0x0, bare 0x0, updates ['', '']
    rest 0x0
    ['lt', '', 'lt', '', None, 'int']
    source counter_i < 0x1, bare counter_i < 0x1, updates ['', '']
    rest counter_i < 0x1
      ['@i', 'int', '', '', None, 'int']
      ['', '', '', '', 1, 'int']
      source 0x1, bare 0x1, updates ['', '']
      rest 0x1
    ['add', '', 'add', '', None, 'int']
    source counter_i + 0x1, bare counter_i + 0x1, updates ['counter_i += 0x1', '']
    rest counter_i + 0x1
      ['@i', 'int', '', '', None, 'int']
      ['', '', '', '', 1, 'int']
      source 0x1, bare 0x1, updates ['', '']
      rest 0x1
    ['', '', '', '', 0, 'int']
    source 0x0, bare 0x0, updates ['', '']
    rest 0x0
    ['', '', '', '', 0, 'int']
    source 0x0, bare 0x0, updates ['', '']
    rest 0x0

    int t;
    if (a) {
      t = 1;
    }
    return (t);
  \61\62
