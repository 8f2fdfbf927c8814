format: 1
title: JavaScript
about: The numbers of JavaScript, as far as they are exact integers. -0 counts as 0.

types:
  number: {bits: 54, signed: true, source: ECMA-262 6.1.6.1}
notation: {declare: "var {name} = {value};"}
ill-typed: unmodelled

operators:
  add: {spelling: "+", overflow: unmodelled, source: &number "ECMA-262 6.1.6.1, The Number Type"}
  sub: {spelling: "-", overflow: unmodelled, source: *number}
  mul: {spelling: "*", overflow: unmodelled, source: *number}
  neg: {spelling: "-", overflow: unmodelled, source: *number}
  div: {spelling: "/", rounding: toward-zero, inexact: unmodelled, zero-divisor: unmodelled, overflow: unmodelled, source: *number}
  rem: {spelling: "%", rounding: toward-zero, zero-divisor: unmodelled, overflow: wrap, source: *number}
  not: {spelling: "~", width: 32, source: *number}
  and: {spelling: "&", width: 32, source: *number}
  or: {spelling: "|", width: 32, source: *number}
  xor: {spelling: "^", width: 32, source: *number}
  shl: {spelling: "<<", width: 32, count-out-of-range: mask, overflow: wrap, source: *number}
  shr: {spelling: ">>", width: 32, count-out-of-range: mask, source: *number}
  ushr: {spelling: ">>>", width: 32, extension: zero, count-out-of-range: mask, source: *number}
  lt: {spelling: "<", source: *number}
  imul: {pattern: "Math.imul({a}, {b})", computes: mul, width: 32, overflow: wrap, source: "ECMA-262, Math.imul"}
  clz: {pattern: "Math.clz32({a})", width: 32, source: "ECMA-262, Math.clz32"}

syntax:
  literals: {separator: _, signed: false, too-large: unmodelled, rules: [{types: [number]}]}
  comments: ["//"]
  order: left-to-right

examples:
  - {expression: "4294967297 | 0", value: 1}
  - {expression: "1 << 31", value: -2147483648}
  - {expression: "-1 >>> 0", value: 4294967295}
  - {expression: "Math.imul(65536, 65536)", value: 0}
  - {expression: "6 / 2", value: 3}
  - {expression: "7 / 2", outcome: unmodelled}
  - {expression: "9007199254740991 + 2", outcome: unmodelled}
