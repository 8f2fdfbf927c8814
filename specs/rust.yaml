format: 1
name: rust
title: Rust
about: Rust with overflow checks, as in a debug build.

# The lowest values go by name, since rustc refuses -(-128i8).
types:
  i8: {bits: 8, signed: true, literal: "{value}i8", lowest: "i8::MIN", source: &types "Rust Reference, Numeric types"}
  i16: {bits: 16, signed: true, literal: "{value}i16", lowest: "i16::MIN", source: *types}
  i32: {bits: 32, signed: true, literal: "{value}i32", lowest: "i32::MIN", source: *types}
  i64: {bits: 64, signed: true, literal: "{value}i64", lowest: "i64::MIN", source: *types}
  i128: {bits: 128, signed: true, literal: "{value}i128", lowest: "i128::MIN", source: *types}
  isize: {bits: 64, signed: true, literal: "{value}isize", lowest: "isize::MIN", source: *types}
  u8: {bits: 8, literal: "{value}u8", source: *types}
  u16: {bits: 16, literal: "{value}u16", source: *types}
  u32: {bits: 32, literal: "{value}u32", source: *types}
  u64: {bits: 64, literal: "{value}u64", source: *types}
  u128: {bits: 128, literal: "{value}u128", source: *types}
  usize: {bits: 64, literal: "{value}usize", source: *types}
default-type: i32
statements: {index: [usize], source: "Rust Reference, Array and slice indexing expressions"}
notation: {declare: "let mut {name}: {type} = {number};"}

operators:
  add:
    spelling: "+"
    compound: true
    overflow: trap
    source: &binary Rust Reference, Arithmetic and logical binary operators
    sources: &checked {overflow: &overflow "Rust Reference, Overflow; a rustc lint refuses what it foresees"}
  sub: {spelling: "-", compound: true, overflow: trap, source: *binary, sources: *checked}
  mul: {spelling: "*", compound: true, overflow: trap, source: *binary, sources: *checked}
  div:
    spelling: "/"
    compound: true
    rounding: toward-zero
    zero-divisor: trap
    overflow: trap
    source: *binary
    sources: &division
      overflow: *overflow
      zero-divisor: Rust Reference, Arithmetic and logical binary operators; a rustc lint refuses what it foresees
  rem: {spelling: "%", compound: true, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: *binary, sources: *division}
  neg: {spelling: "-", signed-only: true, overflow: trap, source: &negation "Rust Reference, Negation operators", sources: *checked}

  not: {spelling: "!", source: *negation}
  and: {spelling: "&", booleans: true, compound: true, source: *binary}
  or: {spelling: "|", booleans: true, compound: true, source: *binary}
  xor: {spelling: "^", booleans: true, compound: true, source: *binary}
  shl:
    spelling: "<<"
    compound: true
    count-out-of-range: trap
    overflow: wrap
    source: *binary
    sources: &counts {negative-count: *overflow, wide-count: *overflow}
  shr: {spelling: ">>", compound: true, count-out-of-range: trap, source: *binary, sources: *counts}

  lt: {spelling: "<", booleans: true, source: &comparison "Rust Reference, Comparison operators"}
  le: {spelling: "<=", booleans: true, source: *comparison}
  gt: {spelling: ">", booleans: true, source: *comparison}
  ge: {spelling: ">=", booleans: true, source: *comparison}
  eq: {spelling: "==", booleans: true, source: *comparison}
  ne: {spelling: "!=", booleans: true, source: *comparison}

  lnot: {spelling: "!", source: *negation}
  land: {spelling: "&&", source: &lazy "Rust Reference, Lazy boolean operators"}
  lor: {spelling: "||", source: *lazy}
  cond: {spelling: if, pattern: "if {a} { {b} } else { {c} }", booleans: true, source: "Rust Reference, if expressions"}

  cast: {spelling: as, pattern: "{a} as {to}", booleans: true, overflow: wrap, source: "Rust Reference, Type cast expressions"}

  wrapping_add: {pattern: &method "{a}.{spelling}({b})", computes: add, overflow: wrap, source: "Rust std, i32::wrapping_add"}
  wrapping_sub: {pattern: *method, computes: sub, overflow: wrap, source: "Rust std, i32::wrapping_sub"}
  wrapping_mul: {pattern: *method, computes: mul, overflow: wrap, source: "Rust std, i32::wrapping_mul"}
  saturating_add: {pattern: *method, computes: add, overflow: saturate, source: "Rust std, i32::saturating_add"}
  saturating_sub: {pattern: *method, computes: sub, overflow: saturate, source: "Rust std, i32::saturating_sub"}
  saturating_mul: {pattern: *method, computes: mul, overflow: saturate, source: "Rust std, i32::saturating_mul"}
  div_euclid: {pattern: *method, computes: div, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::div_euclid"}
  rem_euclid: {pattern: *method, computes: rem, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::rem_euclid"}
  min: {pattern: *method, booleans: true, source: "Rust std, Ord::min"}
  max: {pattern: *method, booleans: true, source: "Rust std, Ord::max"}
  abs: {pattern: &unary "{a}.{spelling}()", signed-only: true, overflow: trap, source: "Rust std, i32::abs"}
  rotl: {spelling: rotate_left, pattern: *method, count-type: u32, source: "Rust std, i32::rotate_left"}
  rotr: {spelling: rotate_right, pattern: *method, count-type: u32, source: "Rust std, i32::rotate_right"}
  clz: {spelling: leading_zeros, pattern: *unary, gives: [u32], source: "Rust std, i32::leading_zeros"}
  ctz: {spelling: trailing_zeros, pattern: *unary, gives: [u32], source: "Rust std, i32::trailing_zeros"}
  popcnt: {spelling: count_ones, pattern: *unary, gives: [u32], source: "Rust std, i32::count_ones"}

syntax:
  source: Rust Reference, Expressions
  precedence:
    - [cast]
    - [mul, div, rem]
    - [add, sub]
    - [shl, shr]
    - [and]
    - [xor]
    - [or]
    - [lt, le, gt, ge, eq, ne]
    - [land]
    - [lor]
  non-associative: [lt, le, gt, ge, eq, ne]
  rejected:
    "+": there is no unary plus
    "~": "the complement is written '!'"
    "<-": "'<-' is one token; put a space in it"
  not-after-type:
    "<": &generic "'<' after a type starts its generic arguments; put the cast in parentheses"
    "<<": *generic
    ".": a method cannot follow a cast; put the cast in parentheses
  comments: ["//"]
  block-comments: {"/*": "*/"}
  literals:
    prefixes: {"0x": 16, "0o": 8, "0b": 2}
    separator: _
    signed: false
    negated: grouped
    inferred: true
    rules:
      - {suffixes: ["{type}"], source: "Rust Reference, Integer literal expressions"}
  highest: {"{type}::MAX": "{type}"}
  lowest: {"{type}::MIN": "{type}"}
  declarations:
    - "let {name}: {type} = {value}"
    - "let {name} = {value}"
    - "let mut {name} = {value}"
    - "let mut {name}: {type} = {value}"
  read-only: [let]
  writable: [mut]
  uninitialised: rejected
  assignments: statement
  order: left-to-right

parameters:
  pointer:
    about: the width of isize and usize
    source: Rust Reference, Machine-dependent integer types
    default: 64
    choices:
      64: {}
      32: {types: {isize: {bits: 32}, usize: {bits: 32}}}
      16: {types: {isize: {bits: 16}, usize: {bits: 16}}}
    probes:
      - (not a=usize:0)
      - (cast:usize a=i8:-2)

dialects:
  release:
    about: Rust without overflow checks, as in a release build.
    operators:
      add: &wraps {overflow: wrap}
      sub: *wraps
      mul: *wraps
      neg: *wraps
      abs: *wraps
      shl: &masks {count-out-of-range: mask}
      shr: *masks

examples:
  - {expression: "-7 / 2", value: -3, type: i32}
  - {expression: "(-7i32).rem_euclid(2)", value: 1}
  - {expression: "i32::MAX + 1", outcome: trap}
  - {expression: "i32::MAX + 1", dialect: release, value: -2147483648}
  - {expression: "i32::MIN % -1", dialect: release, outcome: trap}
  - {expression: "1 << 33", outcome: trap}
  - {expression: "1 << 33", dialect: release, value: 2}
  - {expression: "let a: u64 = 1 << 33", value: 8589934592, type: u64}
  - {expression: "let a = 200; a + 55u8", value: 255, type: u8}
  - {expression: "1u8 + 1i32", outcome: rejected}
  - {expression: "-128i8", value: -128}
  - {expression: "128i8", outcome: rejected}
  - {expression: "300 as u8", outcome: rejected}
  - {expression: "300i32 as u8", value: 44, type: u8}
  - {expression: "250u8.saturating_add(10)", value: 255}
  - {expression: "!0usize", set: {pointer: 32}, value: 4294967295}
