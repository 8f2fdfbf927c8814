# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: pipe-mul-80a1
  about: A wrong value comes from `*`
  implementation: pipe
  spec: c0
  form: runtime
  op: mul
  symptom: wrong value
  source: int a = 167276983; int b = 53846017; a * b
  case: (mul a=int:167276983 b=int:53846017)
  expected: int:15585719
  observed: int:15585720
  pattern: (mul)
  grid: 23
  only:
    regions: [negative negative (overflow), negative positive (overflow), positive negative (overflow), positive positive
        (overflow)]
    sizes: [up to 32 bits]
    types: [int int]
- id: pipe-xor-bc24
  about: It crashes on `^`
  implementation: pipe
  spec: c0
  form: runtime
  op: xor
  symptom: crash
  cause: SIGSEGV
  source: int a = 7; int b = -7; a ^ b
  case: (xor a=int:7 b=int:-7)
  expected: int:-2
  observed: crash:SIGSEGV
  pattern: (xor)
  only:
    operand-1: ['7']
    operand-2: ['-7']
    regions: [positive negative (exact)]
    sizes: [up to 4 bits]
    types: [int int]
pins:
- implementation: pipe
  spec: c0
  answers:
  - operators: [mul, xor]
    forms: [runtime]
    types: [int]
