# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: machine-jz-0cd5f6
  implementation: machine
  spec: cs11
  form: program
  op: jz
  symptom: wrong output
  cause: stack, not taken
  source: |-
    push 0
    push 1
    jz 1
    1 print
    stop
  case: (program push:0 push:1 jz:3 print:0 stop:0)
  expected: output "0\n"
  observed: output "1\n"
pins:
- implementation: machine
  spec: cs11
  parameters:
    stack-capacity: '254'
  answers:
  - operators: [add]
    forms: [runtime]
    types: [int]
  nested: [runtime]
