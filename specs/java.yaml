format: 1
name: java
title: Java
about: Java SE 17.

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
notation: {declare: "{type} {name} = {value};"}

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

  cast: {spelling: "(type)", overflow: wrap, source: JLS 5.1.2 to 5.1.4}

examples:
  - {expression: "-7 / 2", value: -3, type: int}
  - {expression: "1 << 33", value: 2}
