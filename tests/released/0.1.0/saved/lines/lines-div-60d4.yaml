format: 1
id: lines-div-60d4
implementation: ./lines.yaml
seal: acefbef29e816007
spec: truncating
table: /srv/project/truncating.yaml
form: runtime
case: (div a=int:1 b=int:-2)
source: a = 1; b = -2; a // b
expected: int:0
observed: int:-1
rule: the quotient rounds toward zero (Python Reference 6.7)
reproducer: |
  type: int int None True False 1
  type: bool bool 1 False True 1
  parameters: []
  case: 0 runtime div // False False
  source: a // b
  spelt: a // b
  declarations: a = 1; b = -2;
  result type: int int None True False 1
  rule: rounding
  shape: 0 a // b
  variable: a 0 1 1 of int int None True False 1
  variable: b 1 -2 -2 of int int None True False 1
  expected:  0 0 0 of int int None True False 1
  a long line
  is broken at
  its spaces
