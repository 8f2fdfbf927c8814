# The notation of `intoracle table`. It is only parsed: no expression is evaluated by these rows,
# and most policies are here because a table must state them. A row with `computes` stands for the operator with its policy.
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
  clamp: {pattern: "clamp({a}, {b}, {c})", no-result: trap}
  signum: {pattern: &one "{spelling}({a})"}
  isqrt: {pattern: *one, no-result: trap}
  log2: {pattern: *one, no-result: trap}
  log10: {pattern: *one, no-result: trap}
  cmp: {pattern: &two "{spelling}({a}, {b})"}
  absdiff: {pattern: *two, overflow: wrap}
  mulh: {pattern: *two}
  pow: {pattern: *two, overflow: wrap, no-result: trap}
  gcd: {pattern: *two, overflow: wrap}
  floordiv: {pattern: *two, computes: div, rounding: floor, zero-divisor: trap, overflow: wrap}
  floormod: {pattern: *two, computes: rem, rounding: floor, zero-divisor: trap, overflow: wrap}
  div_euclid: {pattern: *two, computes: div, rounding: euclid, zero-divisor: trap, overflow: trap}
  rem_euclid: {pattern: *two, computes: rem, rounding: euclid, zero-divisor: trap, overflow: trap}
  wrapping_add: {pattern: *two, computes: add, overflow: wrap}
  wrapping_sub: {pattern: *two, computes: sub, overflow: wrap}
  wrapping_mul: {pattern: *two, computes: mul, overflow: wrap}
  checked_add: {pattern: *two, computes: add, overflow: trap}
  checked_sub: {pattern: *two, computes: sub, overflow: trap}
  checked_mul: {pattern: *two, computes: mul, overflow: trap}
  saturating_add: {pattern: *two, computes: add, overflow: saturate}
  saturating_sub: {pattern: *two, computes: sub, overflow: saturate}
  saturating_mul: {pattern: *two, computes: mul, overflow: saturate}
  not: {spelling: "~"}
  and: {spelling: "&"}
  or: {spelling: "|"}
  xor: {spelling: "^"}
  rotl: {pattern: "rotl({a}, {b})"}
  rotr: {pattern: "rotr({a}, {b})"}
  clz: {pattern: "clz({a})"}
  ctz: {pattern: "ctz({a})"}
  popcnt: {pattern: "popcnt({a})"}
  clo: {pattern: *one}
  cto: {pattern: *one}
  bitlen: {pattern: *one}
  highbit: {pattern: *one}
  lowbit: {pattern: *one}
  bitrev: {pattern: *one}
  bswap: {pattern: *one}
  parity: {pattern: *one}
  compress: {pattern: *two}
  expand: {pattern: *two}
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
