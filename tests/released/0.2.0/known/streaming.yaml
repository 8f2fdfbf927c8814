# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: streaming-nested-9b3002
  about: In the discarded form, the result is the sum (`//`, inside a larger expression)
  implementation: streaming
  spec: python
  form: discarded
  op: division in discarded
  symptom: missing trap
  source: a = 0; b = 0; a // b
  case: (div a=int:0 b=int:0)
  expected: 'trap:'
  observed: int:0
  mistakes:
  - name: computes-add
    forms: [discarded]
    operators: [div]
    operands: [variables]
    nested: true
  pattern: (div)
pins:
- implementation: streaming
  spec: python
  answers:
  - operators: [div]
    forms: [runtime]
    types: [int]
  nested: [discarded]
