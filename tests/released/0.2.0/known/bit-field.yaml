# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.
format: 1
findings:
- id: cc-nested-37a7c7
  about: The result wrongly has the type `unsigned` (a bit-field, inside a larger expression)
  implementation: cc
  spec: c
  form: bit-field
  op: arithmetic in bit-field
  symptom: wrong value
  source: int a = -1; int b = 0; a + (bit_field_u1(b))
  case: (add a=int:-1 (@bits:u1 b=int:0))
  expected: int:-1
  observed: int:4294967295
  mistakes:
  - name: typed-as-uint
    forms: [bit-field]
    operators: ['@bits']
    operands: [variables]
    nested: true
- id: cc-nested-cdf592
  about: A conversion leaves the type as it was (a bit-field, inside a larger expression)
  implementation: cc
  spec: c
  form: bit-field
  op: bitwise in bit-field
  symptom: wrong value
  source: unsigned a = 0; int b = -1; (bit_field_u17(a)) | b
  case: (or (@bits:u17 a=uint:0) b=int:-1)
  expected: int:-1
  observed: int:4294967295
  mistakes:
  - name: cast-keeps-type
    forms: [bit-field]
    operators: ['@bits']
    operands: [variables]
    nested: true
- id: cc-nested-55533a
  about: The build fails on a bit-field, in the bit-field form
  implementation: cc
  spec: c
  form: bit-field
  op: conversion in bit-field
  symptom: compile failure
  source: int a = 0; bit_field_s32(a)
  case: (@bits:s32 a=int:0)
  expected: int:0
  observed: 'reject:exit status 1: chibicc-UDwg56: Error: operand type mismatch for `and'''
  pattern: (@bits)
pins:
- implementation: cc
  spec: c
  parameters:
    model: lp64
    char: signed
    right-shift: arithmetic
    narrowing: wrap
  answers:
  - operators: [add, or]
    forms: [runtime]
    types: [int, uint]
  nested: [bit-field]
