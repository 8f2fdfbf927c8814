# A sketch that shows the vocabulary. No compiler has checked it.
format: 1
title: Zig
about: Zig with its safety checks, as in a Debug build.

types:
  i32: {bits: 32, signed: true, literal: "@as(i32, {value})"}
  "i{bits}": {widths: [2, 64], signed: true, literal: "@as(i{bits}, {value})"}
  "u{bits}": {widths: [1, 64], literal: "@as(u{bits}, {value})"}
focus: [i8, u8, i32, u32, i64, u64]
notation: {declare: "var {name}: {type} = {number};"}

operators:
  add: {spelling: "+", operands: containing, overflow: trap}
  sub: {spelling: "-", operands: containing, overflow: trap}
  mul: {spelling: "*", operands: containing, overflow: trap}
  neg: {spelling: "-", signed-only: true, overflow: trap}
  wrapping_add: {spelling: "+%", computes: add, operands: containing, overflow: wrap}
  saturating_add: {spelling: "+|", computes: add, operands: containing, overflow: saturate}
  saturating_shl: {spelling: "<<|", computes: shl, count-type: u64, count-out-of-range: shift-out, overflow: saturate}
  div: {spelling: "@divTrunc", pattern: &two "{spelling}({a}, {b})", operands: containing, rounding: toward-zero, zero-divisor: trap, overflow: trap}
  div_floor: {spelling: "@divFloor", pattern: *two, computes: div, operands: containing, rounding: floor, zero-divisor: trap, overflow: trap}
  div_exact: {spelling: "@divExact", pattern: *two, computes: div, operands: containing, rounding: floor, inexact: trap, zero-divisor: trap, overflow: trap}
  rem: {spelling: "@mod", pattern: *two, operands: containing, rounding: floor, zero-divisor: trap, negative-divisor: undefined, overflow: wrap}
  abs: {pattern: "@abs({a})", result: unsigned}
  coerce: {pattern: "@as({to}, {a})", computes: cast, overflow: undefined}
  cast: {pattern: "@as({to}, @intCast({a}))", overflow: trap}
  lt: {spelling: "<", operands: separate}

syntax:
  precedence: [[mul], [add, sub, wrapping_add, saturating_add], [saturating_shl], [lt]]
  literals: {separator: _, signed: false, negated: bare, inferred: true}
  highest: {"std.math.maxInt({type})": "{type}"}
  lowest: {"std.math.minInt({type})": "{type}"}
  comments: ["//"]
  order: left-to-right

examples:
  - {expression: "var a: u7 = 127; a + 1", outcome: trap}
  - {expression: "var a: u7 = 127; a +% 1", value: 0, type: u7}
  - {expression: "var a: i8 = 100; a +| a", value: 127}
  - {expression: "var a: i8 = -1; a <<| 100", value: -128}
  - {expression: "var a: i32 = -7; @divFloor(a, 2)", value: -4}
  - {expression: "var a: i32 = 7; @divExact(a, 2)", outcome: trap}
  - {expression: "@abs(std.math.minInt(i8))", value: 128, type: u8}
  - {expression: "var a: i32 = 256; @as(u8, @intCast(a))", outcome: trap}
