# The notation of `intoracle table`. It is only parsed: no expression is evaluated by these rows,
# and their policies are here because a table must state them.
format: 1
name: table

types:
  number: {bits: unbounded}
  i8: {bits: 8, signed: true}
  i16: {bits: 16, signed: true}
  i32: {bits: 32, signed: true}
  i64: {bits: 64, signed: true}
  u8: {bits: 8}
  u16: {bits: 16}
  u32: {bits: 32}
  u64: {bits: 64}

operators:
  add: {spelling: "+", overflow: wrap}
  sub: {spelling: "-", overflow: wrap}
  mul: {spelling: "*", overflow: wrap}
  div: {spelling: "/", rounding: floor, zero-divisor: trap, overflow: wrap}
  rem: {spelling: "%", rounding: floor, zero-divisor: trap, overflow: wrap}
  neg: {spelling: "-", overflow: wrap}
  plus: {spelling: "+"}
  abs: {pattern: "abs({a})", overflow: wrap}
  min: {pattern: "min({a}, {b})"}
  max: {pattern: "max({a}, {b})"}
  not: {spelling: "~"}
  and: {spelling: "&"}
  or: {spelling: "|"}
  xor: {spelling: "^"}
  rotl: {pattern: "rotl({a}, {b})"}
  rotr: {pattern: "rotr({a}, {b})"}
  clz: {pattern: "clz({a})"}
  ctz: {pattern: "ctz({a})"}
  popcnt: {pattern: "popcnt({a})"}
  shl: {spelling: "<<", count-out-of-range: trap, overflow: wrap}
  shr: {spelling: ">>", count-out-of-range: trap}
  ushr: {spelling: ">>>", count-out-of-range: trap}
  lt: {spelling: "<"}
  le: {spelling: "<="}
  gt: {spelling: ">"}
  ge: {spelling: ">="}
  eq: {spelling: "=="}
  ne: {spelling: "!="}
  lnot: {spelling: "!"}
  land: {spelling: "&&"}
  lor: {spelling: "||"}
  cond: {spelling: "?:"}
  cast: {pattern: "{to}({a})", overflow: wrap}

syntax:
  # Were `//` a comment, `-7 // 2` would quietly be -7.
  comments: []
  literals: {rules: [{types: [number]}]}
