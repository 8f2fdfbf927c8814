# A sketch that shows the vocabulary. No compiler has checked it.
format: 1
title: Swift
about: Swift on a 64-bit machine.

types:
  Int: {bits: 64, signed: true, literal: "Int({value})"}
  UInt: {bits: 64, literal: "UInt({value})"}
  Int8: {bits: 8, signed: true, literal: "Int8({value})"}
  UInt8: {bits: 8, literal: "UInt8({value})"}
notation: {declare: "var {name}: {type} = {number};"}

operators:
  add: {spelling: "+", overflow: trap}
  mul: {spelling: "*", overflow: trap}
  neg: {spelling: "-", signed-only: true, overflow: trap}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: trap, overflow: trap}
  shl: {spelling: "<<", count-out-of-range: shift-out, negative-count: reverse, overflow: wrap}
  shr: {spelling: ">>", count-out-of-range: shift-out, negative-count: reverse}
  lt: {spelling: "<", operands: separate}
  magnitude: {pattern: "{a}.magnitude", computes: abs, result: unsigned}
  cast: {pattern: "{to}({a})", overflow: trap}
  wrapping_add: {spelling: "&+", computes: add, overflow: wrap}
  masking_shl: {spelling: "&<<", computes: shl, count-out-of-range: mask, overflow: wrap}
  mulh: {pattern: "{a}.multipliedFullWidth(by: {b}).high"}
  truncating: {library: initialisers, pattern: "{to}(truncatingIfNeeded: {a})", computes: cast, overflow: wrap}
  clamping: {library: initialisers, pattern: "{to}(clamping: {a})", computes: cast, overflow: saturate}

syntax:
  precedence: [[shl, shr, masking_shl], [mul, div], [add, wrapping_add], [lt]]
  literals: {separator: _, signed: false, negated: bare, inferred: true}
  highest: {"{type}.max": "{type}"}
  lowest: {"{type}.min": "{type}"}
  comments: ["//"]
  order: left-to-right

examples:
  - {expression: "var a: Int8 = 127; a + 1", outcome: trap}
  - {expression: "Int8.max &+ 1", value: -128}
  - {expression: "Int8(-16) << -2", value: -4}
  - {expression: "Int8(16) >> -3", value: -128}
  - {expression: "Int8(-1) >> 100", value: -1}
  - {expression: "UInt8(1) &<< 9", value: 2}
  - {expression: "Int8.min.magnitude", value: 128, type: UInt8}
  - {expression: "UInt8.max.multipliedFullWidth(by: 255).high", value: 254}
  - {expression: "Int8(clamping: 300)", value: 127}
  - {expression: "Int8(truncatingIfNeeded: 300)", value: 44}
