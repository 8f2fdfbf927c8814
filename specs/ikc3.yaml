format: 1
name: ikc3
title: IKC3
about: KC3 as the Integer page of its guide describes it, on a 64-bit machine.

types:
  U8: {bits: 8, literal: "(U8) {value}", source: &small KC3 guide 1.2.1}
  U16: {bits: 16, literal: "(U16) {value}", source: *small}
  U32: {bits: 32, literal: "(U32) {value}", source: *small}
  U64: {bits: 64, literal: "(U64) {value}", source: *small}
  S8: {bits: 8, signed: true, literal: "(S8) {value}", source: *small}
  S16: {bits: 16, signed: true, literal: "(S16) {value}", source: *small}
  S32: {bits: 32, signed: true, literal: "(S32) {value}", source: *small}
  S64: {bits: 64, signed: true, literal: "(S64) {value}", source: *small}
  Uw: {bits: 64, literal: "(Uw) {value}", source: *small}
  Sw: {bits: 64, signed: true, literal: "(Sw) {value}", source: *small}
  Integer: {bits: unbounded, literal: "(Integer) {value}", source: KC3 guide 1.2.2}
default-type: S32
smallest: [U8, U16, U32, U64, S8, S16, S32, S64, Integer]
notation: {declare: "{name} = {value};"}

operators:
  add: {spelling: "+", operands: separate, result: smallest, source: KC3 guide 1.2.3.2}
  sub: {spelling: "-", operands: separate, result: smallest, source: KC3 guide 1.2.3.3}
  mul: {spelling: "*", operands: separate, result: smallest, source: KC3 guide 1.2.3.4}
  div:
    spelling: "/"
    operands: separate
    result: smallest
    rounding: toward-zero
    zero-divisor: undefined
    source: KC3 guide 1.2.3.5
    sources: {rounding: observed, zero-divisor: observed}
  rem:
    spelling: "mod"
    operands: separate
    result: smallest
    rounding: toward-zero
    zero-divisor: undefined
    source: KC3 guide 1.2.3.6
    sources: {zero-divisor: observed}
  # Without the space, -1 is a literal and ~1 a name.
  neg: {spelling: "-", pattern: "- {a}", result: smallest, source: observed}

  not: {spelling: "~", pattern: "~ {a}", source: KC3 guide 1.2.3.1}
  and: {spelling: "&", operands: separate, result: smallest, source: observed}
  or: {spelling: "bor", operands: separate, result: irregular, source: observed}
  xor: {spelling: "^", operands: separate, result: irregular, source: observed}
  shl: {spelling: "<<", count-out-of-range: undefined, overflow: wrap, source: observed}
  shr: {spelling: ">>", count-out-of-range: undefined, source: observed}

  lt: {spelling: "<", operands: separate, source: observed}
  le: {spelling: "<=", operands: separate, source: observed}
  gt: {spelling: ">", operands: separate, source: observed}
  ge: {spelling: ">=", operands: separate, source: observed}
  eq: {spelling: "==", operands: separate, source: observed}
  ne: {spelling: "!=", operands: separate, source: observed}

  cast: {spelling: "(Type)", pattern: "({to}) {a}", overflow: wrap, source: KC3 guide 1.2.3.1, sources: {overflow: observed}}

syntax:
  source: observed
  precedence:
    - [mul, div, rem]
    - [add, sub]
    - [shl, shr]
    - [lt, le, gt, ge]
    - [eq, ne]
    - [and]
    - [xor]
    - [or]
    # A prefix operator takes the whole expression after it: - 1 + 3 is -4.
    - [neg, not]
  reads: {rem: ["{a} mod {b}", "{a} % {b}"]}
  spaced: true
  comments: ["#"]
  literals:
    prefixes: {"0x": 16, "0o": 8, "0b": 2}
    separator: _
    rules:
      - {types: &sizes [U8, U16, U32, U64, S8, S16, S32, S64, Integer], fit: magnitude, source: *small}
  # The name `bool` is only the table's.
  reserved-types: false
  reserved: [U8, U16, U32, U64, Uw, S8, S16, S32, S64, Sw, Integer]
  type-of: "type({a})"
  order: left-to-right

dialects:
  current:
    about: KC3 as ikc3 0.2.0-git implements it, where a negative literal has the smallest type that holds it.
    syntax: {literals: {rules: [{types: *sizes, source: observed}]}}

examples:
  - {expression: "~ (U16) 1", value: 65534, type: U16}
  - {expression: "255 + 1", value: 256, type: U16}
  - {expression: "1 << 7 << 1", value: 0, type: U8}
  - {expression: "-7 mod 2", value: -1, type: S8}
  - {expression: "40000 > -1", value: "true"}
  - {expression: "-128 / -1", value: 128, type: U8}
  - {expression: "1 / 0", outcome: undefined}
  - {expression: "18446744073709551615 + 1", value: 18446744073709551616, type: Integer}
  - {expression: "type(-128)", value: S16}
  - {expression: "type(-128)", dialect: current, value: S8}
