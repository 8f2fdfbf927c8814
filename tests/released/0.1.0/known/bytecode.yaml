# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: bytecode-jz-0cd5f6
  implementation: bytecode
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
