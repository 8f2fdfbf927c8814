format: 1
title: SQLite
about: The integers of SQLite's SQL. A float and NULL are not modelled.

types:
  integer: {bits: 64, signed: true, lowest: "-{high}-1"}
truth: {type: integer}

operators:
  add: {spelling: "+", overflow: unmodelled, source: &expressions "SQLite, SQL Language Expressions"}
  sub: {spelling: "-", overflow: unmodelled, source: *expressions}
  mul: {spelling: "*", overflow: unmodelled, source: *expressions}
  neg: {spelling: "-", overflow: unmodelled, source: *expressions}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: unmodelled, overflow: unmodelled, source: *expressions}
  rem: {spelling: "%", rounding: toward-zero, zero-divisor: unmodelled, overflow: wrap, source: observed}
  not: {spelling: "~", source: *expressions}
  and: {spelling: "&", source: *expressions}
  or: {spelling: "|", source: *expressions}
  shl: {spelling: "<<", count-out-of-range: shift-out, negative-count: reverse, overflow: wrap, source: observed}
  shr: {spelling: ">>", count-out-of-range: shift-out, negative-count: reverse, source: observed}
  lt: {spelling: "<", source: *expressions}
  eq: {spelling: "=", source: *expressions}
  abs: {pattern: "abs({a})", overflow: trap, source: &functions "SQLite, Built-In Scalar SQL Functions"}
  signum: {pattern: "sign({a})", source: *functions}
  max: {pattern: "max({a}, {b})", source: *functions}

syntax:
  precedence: [[mul, div, rem], [add, sub], [and, or, shl, shr], [lt], [eq]]
  variadic: [max]
  literals:
    prefixes: {"0x": 16, "0X": 16}
    signed: false
    negated: bare
    too-large: unmodelled
    rules: [{bases: [10], types: [integer]}, {bases: [16], types: [integer], fit: pattern}]
  comments: ["--"]

examples:
  - {expression: "-7 / 2 = -3", value: 1}
  - {expression: "1 / 0", outcome: unmodelled}
  - {expression: "9223372036854775807 + 1", outcome: unmodelled}
  - {expression: "abs(-9223372036854775808)", outcome: trap}
  - {expression: "-8 << -1", value: -4}
  - {expression: "max(1, 3, 2)", value: 3}
