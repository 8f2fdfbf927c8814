format: 1
id: rows-div-60d4
implementation: ./rows.yaml
version: tiny 1.0
seal: 1acff008b9f7b39e
spec: tiny
table: /srv/project/tiny.yaml
parameters:
  fill: logical
form: runtime
case: (div a=int:1 b=int:-2)
source: a = 1; b = -2; a / b
expected: int:0
observed: int:-1
rule: the quotient rounds toward zero (Manual 3)
reproducer: "op\toperands\tresult\ndiv\tint:1 int:-2\tint:0\n"
