format: 1
id: overriding-xor-057f
about: The result is the bitwise or (`^`)
implementation: ./overriding.yaml
version: Python 3.11.2
seal: f2545a632fbd1832cb144ea92933aeb1
spec: python
form: runtime
case: (xor a=int:1 a=int:1)
source: a = 1; a ^ a
expected: int:0
observed: int:1
rule: the result is the bitwise exclusive or (Python Reference 6.9)
reproducer: |
  print((a) | (a))
