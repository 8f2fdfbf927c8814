format: 1
id: machine-jz-0cd5f6
implementation: ./machine.yaml
seal: aeafd15b85b43d9ed609eb19fceb2d83
spec: cs11
parameters:
  stack-capacity: '254'
form: program
case: (program push:0 push:1 jz:3 print:0 stop:0)
source: |-
  push 0
  push 1
  jz 1
  1 print
  stop
expected: output "0\n"
observed: output "1\n"
rule: jz pops its value even when it does not jump (CS 11 lecture 8, VM instruction set (3))
reproducer: |
  # Expected output "0\n"
  push 0
  push 1
  jz 1
  1 print
  stop
