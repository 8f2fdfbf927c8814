format: 1
name: java
title: Java
about: Java SE 17, by its language specification (JLS).

types:
  byte: {bits: 8, signed: true, rank: 1, literal: "(byte){value}", source: &types JLS 4.2.1}
  short: {bits: 16, signed: true, rank: 2, literal: "(short){value}", source: *types}
  char: {bits: 16, rank: 2, literal: "(char){value}", source: *types}
  int: {bits: 32, signed: true, rank: 3, source: *types}
  long: {bits: 64, signed: true, rank: 4, literal: "{value}L", source: *types}
  bool: {boolean: true, spelling: boolean, source: JLS 4.2.5}
default-type: int
promotion: [int]
assignment: cast
constants: {rule: narrow, hide: "new {type}[]{{a}}[0]", source: JLS 5.2 and 15.29}
statements: {index: &small [byte, short, char, int], switch: *small, source: JLS 14.11 and 15.10.3}
notation: {declare: "{type} {name} = {number};"}

operators:
  add: {spelling: "+", operands: usual, compound: true, overflow: wrap, source: JLS 15.18.2}
  sub: {spelling: "-", operands: usual, compound: true, overflow: wrap, source: JLS 15.18.2}
  mul: {spelling: "*", operands: usual, compound: true, overflow: wrap, source: JLS 15.17.1}
  div: {spelling: "/", operands: usual, compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: JLS 15.17.2}
  rem: {spelling: "%", operands: usual, compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: JLS 15.17.3}
  neg: {spelling: "-", overflow: wrap, source: JLS 15.15.4}
  plus: {spelling: "+", source: JLS 15.15.3}

  not: {spelling: "~", source: JLS 15.15.5}
  and: {spelling: "&", operands: usual, booleans: true, compound: true, source: JLS 15.22}
  or: {spelling: "|", operands: usual, booleans: true, compound: true, source: JLS 15.22}
  xor: {spelling: "^", operands: usual, booleans: true, compound: true, source: JLS 15.22}
  shl: {spelling: "<<", compound: true, count-out-of-range: mask, overflow: wrap, source: JLS 15.19}
  shr: {spelling: ">>", compound: true, count-out-of-range: mask, source: JLS 15.19}
  ushr: {spelling: ">>>", compound: true, count-out-of-range: mask, source: JLS 15.19}

  lt: {spelling: "<", operands: usual, source: JLS 15.20.1}
  le: {spelling: "<=", operands: usual, source: JLS 15.20.1}
  gt: {spelling: ">", operands: usual, source: JLS 15.20.1}
  ge: {spelling: ">=", operands: usual, source: JLS 15.20.1}
  eq: {spelling: "==", operands: usual, booleans: true, source: JLS 15.21}
  ne: {spelling: "!=", operands: usual, booleans: true, source: JLS 15.21}

  lnot: {spelling: "!", source: JLS 15.15.6}
  land: {spelling: "&&", source: JLS 15.23}
  lor: {spelling: "||", source: JLS 15.24}
  cond: {spelling: "?:", operands: closest, booleans: true, source: JLS 15.25}

  cast: {spelling: "(type)", overflow: wrap, source: JLS 15.16, sources: {overflow: JLS 5.1.3}}

  preinc: {spelling: "++", computes: add, constant: 1, assigns: new, overflow: wrap, source: JLS 15.15.1}
  predec: {spelling: "--", computes: sub, constant: 1, assigns: new, overflow: wrap, source: JLS 15.15.2}
  postinc: {spelling: "++", pattern: "{a}++", computes: add, constant: 1, assigns: old, overflow: wrap, source: JLS 15.14.2}
  postdec: {spelling: "--", pattern: "{a}--", computes: sub, constant: 1, assigns: old, overflow: wrap, source: JLS 15.14.3}

syntax:
  source: JLS 15
  precedence:
    - [mul, div, rem]
    - [add, sub]
    - [shl, shr, ushr]
    - [lt, le, gt, ge]
    - [eq, ne]
    - [and]
    - [xor]
    - [or]
    - [land]
    - [lor]
    - [cond]
  comments: ["//"]
  block-comments: {"/*": "*/"}
  literals:
    leading-zero: octal
    separator: _
    strict-separator: true
    signed: false
    negated: bare
    rules:
      - {bases: [10], types: [int], source: &literals JLS 3.10.1}
      - {bases: [10], suffixes: [l, L], types: [long], source: *literals}
      - {bases: [2, 8, 16], types: [int], fit: pattern, source: *literals}
      - {bases: [2, 8, 16], suffixes: [l, L], types: [long], fit: pattern, source: *literals}
  highest: {Byte.MAX_VALUE: byte, Short.MAX_VALUE: short, Character.MAX_VALUE: char, Integer.MAX_VALUE: int, Long.MAX_VALUE: long}
  lowest: {Byte.MIN_VALUE: byte, Short.MIN_VALUE: short, Character.MIN_VALUE: char, Integer.MIN_VALUE: int, Long.MIN_VALUE: long}
  declarations:
    - "{type} {name} = {value}"
    - "var {name} = {value}"
    - "final {type} {name} = {value}"
    - "final var {name} = {value}"
    - "{type} {name}"
  read-only: [final]
  uninitialised: rejected
  order: left-to-right

examples:
  - {expression: "-7 / 2", value: -3, type: int}
  - {expression: "-7 % 2", value: -1}
  - {expression: "1 / 0", outcome: trap}
  - {expression: "Integer.MAX_VALUE + 1", value: -2147483648}
  - {expression: "-2147483648 / -1", value: -2147483648}
  - {expression: "2147483648", outcome: rejected}
  - {expression: "0xFFFFFFFF", value: -1, type: int}
  - {expression: "1 << 33", value: 2}
  - {expression: "1L << 33", value: 8589934592, type: long}
  - {expression: "-1 >>> 28", value: 15}
  - {expression: "(char)-1", value: 65535, type: char}
  - {expression: "byte a = 100 + 27", value: 127, type: byte}
  - {expression: "byte a = 1; a = a + 1", outcome: rejected}
  - {expression: "byte a = -1; a >>>= 1", value: -1, type: byte}
  - {expression: "char a = 65; true ? a : 0", value: 65, type: char}
  - {expression: "int a = 1; a++ + a", value: 3}
