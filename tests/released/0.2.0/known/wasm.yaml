# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: wasm-xor-057f
  about: The result is the bitwise or (`xor`)
  implementation: wasm
  spec: wasm
  form: runtime
  op: xor
  symptom: wrong value
  source: (global $a (mut i32) (i32.const 1)) (global $b (mut i32) (i32.const 1)) (i32.xor (global.get $a) (global.get $b))
  case: (xor a=i32:1 b=i32:1)
  expected: i32:0
  observed: i32:1
  mistakes:
  - name: computes-or
    forms: [runtime, constant, right-constant, left-constant, branch]
    operators: [xor]
    operands: [variables]
pins:
- implementation: wasm
  spec: wasm
  answers:
  - operators: [xor]
    forms: [runtime]
    types: [i32]
  nested: [runtime]
