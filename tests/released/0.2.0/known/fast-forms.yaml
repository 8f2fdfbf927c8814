# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
pins:
- implementation: fast
  spec: c
  parameters:
    model: lp64
    char: signed
    right-shift: arithmetic
    narrowing: wrap
  answers:
  - operators: [add]
    forms: [branch, compound, constant, dead, left-constant, preprocessor, right-constant, runtime, static, stored, type]
    types: [int, llong]
  - operators: [lt]
    forms: [branch, constant, left-constant, preprocessor, right-constant, runtime, static, type]
    types: [int, llong]
  nested: [array, bit-field, branch, call, checked, compound, constant, field, global, guarded, index, local, loop, mixed,
    pointer, preprocessor, runtime, static, stored, switch, type, volatile, wide-bit-field]
