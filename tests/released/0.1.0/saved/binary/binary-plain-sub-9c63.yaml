format: 1
id: binary-plain-sub-9c63
implementation: ./binary.yaml-plain
version: '12'
seal: 6e5d83c5448d6f44
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (sub a=int:0 b=int:1)
source: int a = 0; int b = 1; a - b
expected: int:-1
observed: int:1
rule: the result is the difference (C17 6.5.6)
reproducer: |
  type: bool _Bool 1 False True 1
  type: int int 32 True False 1
  parameters: [('char', 'signed'), ('model', 'lp64'), ('narrowing', 'wrap'), ('right-shift', 'arithmetic')]
  case: 0 runtime sub - False False
  source: b - a
  spelt: b - a
  declarations: int a = 0; int b = 1;
  result type: int int 32 True False 1
  rule: exact
  shape: 0 b - a
  variable: a 0 0 0 of int int 32 True False 1
  variable: b 1 1 1 of int int 32 True False 1
  expected:  0 -1 -1 of int int 32 True False 1
  a long line
  is broken at
  its spaces
