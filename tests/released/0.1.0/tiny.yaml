format: 1
name: tiny
title: Tiny
about: A language of one integer type, as a user would describe it.
types:
  int: {bits: 16, signed: true, source: Manual 2}
aliases: {word: int}
truth: {type: int}
notation: {declare: "{name} = {value};"}
operators:
  add: {spelling: "+", overflow: wrap, source: &manual Manual 3}
  mul: {spelling: "*", overflow: wrap, source: *manual, sources: {overflow: observed}}
  neg: {spelling: "-", overflow: wrap, source: *manual}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: *manual}
  shr: {spelling: ">>", count-out-of-range: undefined, source: *manual}
  lt: {spelling: "<", source: *manual}
parameters:
  fill:
    about: what a right shift fills with
    default: arithmetic
    choices:
      arithmetic: {}
      logical: {operators: {shr: {fill: logical}}}
    probes: ["(shr a=int:-8 b=int:1)"]
dialects:
  floored:
    operators:
      div: {rounding: floor}
examples:
  - {expression: "-7 / 2", value: -3, type: int}
  - {expression: "-7 / 2", value: -4, dialect: floored}
  - {expression: "-8 >> 1", value: 32764, set: {fill: logical}}
  - {expression: "1 / 0", outcome: trap}
