format: 1
name: javascript
title: JavaScript
about: The integers of ECMA-262, which are the Numbers from -2^53 to 2^53 - 1 without -0, and the BigInts.

# The types with a width are those of the elements of typed arrays. Their values are Numbers or BigInts like any other.
types:
  # The digits of the lowest value are no safe integer.
  number: {bits: 54, signed: true, rank: 2, spelling: Number, lowest: "-{high} - 1", source: "ECMA-262, The Number Type"}
  # An engine may make a float of -2147483648, which negates a number beyond 32 bits.
  int32: {bits: 32, signed: true, rank: 1, spelling: Int32, lowest: "-{high} - 1", source: &elements "ECMA-262, TypedArray Objects"}
  uint32: {bits: 32, rank: 1, spelling: Uint32, source: *elements}
  int16: {bits: 16, signed: true, rank: 1, spelling: Int16, source: *elements}
  uint16: {bits: 16, rank: 1, spelling: Uint16, source: *elements}
  int8: {bits: 8, signed: true, rank: 1, spelling: Int8, source: *elements}
  uint8: {bits: 8, rank: 1, spelling: Uint8, source: *elements}
  bigint: {bits: unbounded, rank: 3, spelling: BigInt, literal: "{value}n", source: "ECMA-262, The BigInt Type"}
  bigint64: {bits: 64, signed: true, rank: 1, spelling: BigInt64, literal: "{value}n", source: *elements}
  biguint64: {bits: 64, rank: 1, spelling: BigUint64, literal: "{value}n", source: *elements}
  bool: {boolean: true, arithmetic: true, spelling: Boolean, source: "ECMA-262, ToNumber"}
default-type: number
focus: [number, int32, uint32, bigint, bigint64]
promotion: [number, bigint]
assignment: replaces
# No operand is refused at compile time.
ill-typed: unmodelled
statements:
  # `true` would name a property, and is not strictly equal to a label.
  index: &integers [number, int32, uint32, int16, uint16, int8, uint8, bigint, bigint64, biguint64]
  switch: *integers
  source: ECMA-262, Statements and Declarations
  notation:
    variables:
      local: {declare: "var {name} = {value};", parameter: "{name}"}
      global: {outside: "var {name}_{id};", read: "{name}_{id}"}
      array: {declare: "var {name} = new Array({size});", parameter: "{name}"}
      global-array: {outside: "var {name}_{id} = new Array({size});", read: "{name}_{id}[{index}]"}
      table: {outside: "var {name}_{id} = [{values}];", read: "{name}_{id}[{index}]"}
      record: {declare: "var {name} = {};"}
      field: {read: "{record}.{name}"}
    update: "{update};"
    return: "return {value};"
    function: {define: "function {name}({parameters}) {\n  {body}\n}"}
    if: "if ({test}) {\n  {body}\n}"
    if-else: "if ({test}) {\n  {body}\n} else {\n  {otherwise}\n}"
    for: "for ({start}; {test}; {step}) {\n  {body}\n}"
    switch: "switch ({value}) {\n  {arms}\n  default:\n    {body}\n    {break}\n}"
    arm: "case {label}:\n  {body}\n  {break}"
    break: "break;"
    discard: "{value};"
notation: {declare: "var {name} = {value};"}

operators:
  add: {spelling: "+", only: &numbers [number, int32, uint32, int16, uint16, int8, uint8, bool], compound: true, overflow: unmodelled, source: "ECMA-262, Number::add"}
  sub: {spelling: "-", only: *numbers, compound: true, overflow: unmodelled, source: &subtract "ECMA-262, Number::subtract"}
  mul: {spelling: "*", only: *numbers, compound: true, overflow: unmodelled, negative-zero: unmodelled, source: &multiply "ECMA-262, Number::multiply"}
  div:
    spelling: "/"
    only: *numbers
    compound: true
    rounding: toward-zero
    inexact: unmodelled
    zero-divisor: unmodelled
    overflow: unmodelled
    negative-zero: unmodelled
    source: &divide "ECMA-262, Number::divide"
  rem:
    spelling: "%"
    only: *numbers
    compound: true
    rounding: toward-zero
    zero-divisor: unmodelled
    overflow: wrap
    negative-zero: unmodelled
    source: &remainder "ECMA-262, Number::remainder"
  neg: {spelling: "-", only: *numbers, overflow: unmodelled, negative-zero: unmodelled, source: &minus "ECMA-262, Number::unaryMinus"}
  plus: {spelling: "+", only: *numbers, source: "ECMA-262, Unary + Operator"}

  not: {spelling: "~", only: *numbers, width: 32, source: "ECMA-262, Number::bitwiseNOT"}
  and: {spelling: "&", only: *numbers, compound: true, width: 32, source: &bitwise "ECMA-262, NumberBitwiseOp"}
  or: {spelling: "|", only: *numbers, compound: true, width: 32, source: *bitwise}
  xor: {spelling: "^", only: *numbers, compound: true, width: 32, source: *bitwise}
  shl: {spelling: "<<", only: *numbers, count-type: number, compound: true, width: 32, count-out-of-range: mask, overflow: wrap, source: "ECMA-262, Number::leftShift"}
  shr: {spelling: ">>", only: *numbers, count-type: number, compound: true, width: 32, count-out-of-range: mask, source: "ECMA-262, Number::signedRightShift"}
  ushr:
    spelling: ">>>"
    only: *numbers
    count-type: number
    compound: true
    width: 32
    extension: zero
    count-out-of-range: mask
    source: "ECMA-262, Number::unsignedRightShift"

  big_add: {spelling: "+", computes: add, only: &bigints [bigint, bigint64, biguint64], compound: true, overflow: wrap, source: "ECMA-262, BigInt::add"}
  big_sub: {spelling: "-", computes: sub, only: *bigints, compound: true, overflow: wrap, source: "ECMA-262, BigInt::subtract"}
  big_mul: {spelling: "*", computes: mul, only: *bigints, compound: true, overflow: wrap, source: "ECMA-262, BigInt::multiply"}
  big_div: {spelling: "/", computes: div, only: *bigints, compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: "ECMA-262, BigInt::divide"}
  big_rem: {spelling: "%", computes: rem, only: *bigints, compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: "ECMA-262, BigInt::remainder"}
  big_pow: {library: bigint, spelling: "**", computes: pow, only: *bigints, compound: true, no-result: trap, overflow: wrap, source: "ECMA-262, BigInt::exponentiate"}
  big_neg: {spelling: "-", computes: neg, only: *bigints, overflow: wrap, source: "ECMA-262, BigInt::unaryMinus"}
  big_not: {spelling: "~", computes: not, only: *bigints, source: "ECMA-262, BigInt::bitwiseNOT"}
  big_and: {spelling: "&", computes: and, only: *bigints, compound: true, source: &big-bitwise "ECMA-262, BigIntBitwiseOp"}
  big_or: {spelling: "|", computes: or, only: *bigints, compound: true, source: *big-bitwise}
  big_xor: {spelling: "^", computes: xor, only: *bigints, compound: true, source: *big-bitwise}
  # Without a width, only a negative count is out of range.
  big_shl:
    spelling: "<<"
    computes: shl
    only: *bigints
    count-type: bigint
    strict-count: true
    compound: true
    count-out-of-range: shift-out
    negative-count: reverse
    overflow: wrap
    source: "ECMA-262, BigInt::leftShift"
  big_shr:
    spelling: ">>"
    computes: shr
    only: *bigints
    count-type: bigint
    strict-count: true
    compound: true
    count-out-of-range: shift-out
    negative-count: reverse
    source: "ECMA-262, BigInt::signedRightShift"
  asintn: {spelling: BigInt.asIntN, pattern: &bits-first "{spelling}({b}, {a})", only: *bigints, count-type: number, no-result: trap, source: "ECMA-262, BigInt.asIntN"}
  asuintn: {spelling: BigInt.asUintN, pattern: *bits-first, only: *bigints, count-type: number, no-result: trap, source: "ECMA-262, BigInt.asUintN"}

  # A Number and a BigInt are compared by their exact values.
  lt: {spelling: "<", operands: separate, source: &less "ECMA-262, IsLessThan"}
  le: {spelling: "<=", operands: separate, source: *less}
  gt: {spelling: ">", operands: separate, source: *less}
  ge: {spelling: ">=", operands: separate, source: *less}
  eq: {spelling: "==", operands: separate, source: &loose "ECMA-262, IsLooselyEqual"}
  ne: {spelling: "!=", operands: separate, source: *loose}
  strict_eq: {spelling: "===", computes: eq, operands: separate, strict: true, source: &strict "ECMA-262, IsStrictlyEqual"}
  strict_ne: {spelling: "!==", computes: ne, operands: separate, strict: true, source: *strict}

  lnot: {spelling: "!", source: "ECMA-262, Logical NOT Operator"}
  land: {spelling: "&&", takes: [bool, bool], source: &logical "ECMA-262, Binary Logical Operators"}
  lor: {spelling: "||", takes: [bool, bool], source: *logical}
  number_land: {spelling: "&&", computes: land, takes: [number, number], result: chosen, source: *logical}
  number_lor: {spelling: "||", computes: lor, takes: [number, number], result: chosen, source: *logical}
  big_land: {spelling: "&&", computes: land, takes: [bigint, bigint], result: chosen, source: *logical}
  big_lor: {spelling: "||", computes: lor, takes: [bigint, bigint], result: chosen, source: *logical}
  cond: {spelling: "?:", only: *integers, source: &conditional "ECMA-262, Conditional Operator"}
  # The same on any operands. The value may decide the result's type, so no adapter lists their library.
  land_any: {library: any-values, spelling: "&&", computes: land, result: chosen, source: *logical}
  lor_any: {library: any-values, spelling: "||", computes: lor, result: chosen, source: *logical}
  cond_any: {library: any-values, spelling: "?:", computes: cond, operands: separate, result: chosen, source: *conditional}

  preinc: {spelling: "++", computes: add, constant: 1, assigns: new, overflow: unmodelled, source: &update "ECMA-262, Update Expressions"}
  predec: {spelling: "--", computes: sub, constant: 1, assigns: new, overflow: unmodelled, source: *update}
  postinc: {spelling: "++", pattern: "{a}++", computes: add, constant: 1, assigns: old, overflow: unmodelled, source: *update}
  postdec: {spelling: "--", pattern: "{a}--", computes: sub, constant: 1, assigns: old, overflow: unmodelled, source: *update}

  to_number: {library: builtins, spelling: Number, pattern: &one "{spelling}({a})", computes: cast, gives: [number], overflow: unmodelled, source: &number "ECMA-262, The Number Constructor"}
  to_bigint: {library: builtins, spelling: BigInt, pattern: *one, computes: cast, gives: [bigint], overflow: wrap, source: "ECMA-262, The BigInt Constructor"}
  to_bool: {library: builtins, spelling: Boolean, pattern: *one, computes: cast, gives: [bool], overflow: wrap, source: "ECMA-262, ToBoolean"}
  to_int32: {pattern: "{a} | 0", computes: cast, only: *numbers, gives: [int32], overflow: wrap, source: &int32 "ECMA-262, ToInt32"}
  to_uint32: {pattern: "{a} >>> 0", computes: cast, only: *numbers, gives: [uint32], overflow: wrap, source: &uint32 "ECMA-262, ToUint32"}
  not_not: {spelling: "~~", computes: cast, only: *numbers, gives: [int32], overflow: wrap, source: *int32}
  to_bigint64: {pattern: "BigInt.asIntN(64, {a})", computes: cast, only: *bigints, gives: [bigint64], overflow: wrap, source: "ECMA-262, BigInt.asIntN"}

  # The ways back to an integer, from a result that is a fraction, infinite, NaN, -0 or rounded.
  add_int32: {library: truncations, pattern: "({a} + {b}) | 0", computes: add, only: *numbers, precision: 53, gives: [int32], overflow: wrap, source: *int32}
  sub_int32: {library: truncations, pattern: "({a} - {b}) | 0", computes: sub, only: *numbers, precision: 53, gives: [int32], overflow: wrap, source: *int32}
  mul_int32: {library: truncations, pattern: "({a} * {b}) | 0", computes: mul, only: *numbers, precision: 53, gives: [int32], overflow: wrap, source: *int32}
  div_int32: {library: truncations, pattern: "({a} / {b}) | 0", computes: div, only: *numbers, gives: [int32], rounding: toward-zero, zero-divisor: zero, overflow: wrap, source: *int32}
  rem_int32: {library: truncations, pattern: "({a} % {b}) | 0", computes: rem, only: *numbers, gives: [int32], rounding: toward-zero, zero-divisor: zero, overflow: wrap, source: *int32}
  add_uint32: {library: truncations, pattern: "({a} + {b}) >>> 0", computes: add, only: *numbers, precision: 53, gives: [uint32], overflow: wrap, source: *uint32}
  sub_uint32: {library: truncations, pattern: "({a} - {b}) >>> 0", computes: sub, only: *numbers, precision: 53, gives: [uint32], overflow: wrap, source: *uint32}
  mul_uint32: {library: truncations, pattern: "({a} * {b}) >>> 0", computes: mul, only: *numbers, precision: 53, gives: [uint32], overflow: wrap, source: *uint32}
  div_uint32: {library: truncations, pattern: "({a} / {b}) >>> 0", computes: div, only: *numbers, gives: [uint32], rounding: toward-zero, zero-divisor: zero, overflow: wrap, source: *uint32}
  rem_uint32: {library: truncations, pattern: "({a} % {b}) >>> 0", computes: rem, only: *numbers, gives: [uint32], rounding: toward-zero, zero-divisor: zero, overflow: wrap, source: *uint32}
  # Rounding never carries the quotient of two such integers to or past a whole number.
  div_trunc: {library: math, pattern: "Math.trunc({a} / {b})", computes: div, only: *numbers, rounding: toward-zero, zero-divisor: unmodelled, overflow: unmodelled, negative-zero: unmodelled, source: &trunc "ECMA-262, Math.trunc"}
  div_floor: {library: math, pattern: "Math.floor({a} / {b})", computes: div, only: *numbers, rounding: floor, zero-divisor: unmodelled, overflow: unmodelled, negative-zero: unmodelled, source: &floor "ECMA-262, Math.floor"}
  div_ceil: {library: math, pattern: "Math.ceil({a} / {b})", computes: div, only: *numbers, rounding: ceiling, zero-divisor: unmodelled, overflow: unmodelled, negative-zero: unmodelled, source: &ceil "ECMA-262, Math.ceil"}

  imul: {library: math, spelling: Math.imul, pattern: &two "{spelling}({a}, {b})", computes: mul, only: *numbers, width: 32, overflow: wrap, source: "ECMA-262, Math.imul"}
  clz: {library: math, spelling: Math.clz32, pattern: *one, only: *numbers, width: 32, source: "ECMA-262, Math.clz32"}
  abs: {library: math, spelling: Math.abs, pattern: *one, only: *numbers, overflow: unmodelled, source: &abs "ECMA-262, Math.abs"}
  signum: {library: math, spelling: Math.sign, pattern: *one, only: *numbers, source: &sign "ECMA-262, Math.sign"}
  min: {library: math, spelling: Math.min, pattern: *two, only: *numbers, source: &min "ECMA-262, Math.min"}
  max: {library: math, spelling: Math.max, pattern: *two, only: *numbers, source: &max "ECMA-262, Math.max"}
  trunc: {library: math, spelling: Math.trunc, pattern: *one, computes: plus, only: *numbers, source: *trunc}
  floor: {library: math, spelling: Math.floor, pattern: *one, computes: plus, only: *numbers, source: *floor}
  ceil: {library: math, spelling: Math.ceil, pattern: *one, computes: plus, only: *numbers, source: *ceil}
  round: {library: math, spelling: Math.round, pattern: *one, computes: plus, only: *numbers, source: &round "ECMA-262, Math.round"}
  fround: {library: math, spelling: Math.fround, pattern: *one, computes: plus, only: *numbers, precision: 24, overflow: unmodelled, source: "ECMA-262, Math.fround"}
  sum_precise: {library: math, spelling: Math.sumPrecise, pattern: "{spelling}([{a}, {b}])", computes: add, takes: [number, number], overflow: unmodelled, source: "ECMA-262, Math.sumPrecise"}
  # Past 2^52, a root may round up to a whole number.
  isqrt: {library: math, spelling: Math.sqrt, pattern: "Math.floor({spelling}({a}))", only: [int32, uint32], no-result: unmodelled, source: "ECMA-262, Math.sqrt"}
  # ECMA-262 lets an engine approximate a power of Numbers, so no adapter lists this library.
  pow: {library: approximated, spelling: "**", only: *numbers, compound: true, no-result: unmodelled, overflow: unmodelled, source: "ECMA-262, Number::exponentiate; an engine may approximate it"}

  same_value: {library: builtins, spelling: Object.is, pattern: *two, computes: eq, operands: separate, strict: true, source: "ECMA-262, SameValue"}
  is_safe: {library: builtins, spelling: Number.isSafeInteger, pattern: *one, computes: gt, constant: -9007199254740992, takes: [number], source: "ECMA-262, Number.isSafeInteger"}
  rounded: {library: builtins, pattern: "BigInt(Number({a}))", computes: cast, gives: [bigint], precision: 53, overflow: wrap, source: *number}
  # These bring Numbers beyond 2^53 into a comparison with a BigInt.
  rounded_lt: {library: builtins, pattern: "Number({a}) < {b}", computes: lt, only: *bigints, precision: 53, source: *less}
  rounded_ge: {library: builtins, pattern: "{b} <= Number({a})", computes: ge, only: *bigints, precision: 53, source: *less}
  rounded_eq: {library: builtins, pattern: "Number({a}) == {b}", computes: eq, only: *bigints, precision: 53, source: *loose}
  decimal: {library: builtins, pattern: "Number(String({a}))", computes: plus, takes: [number], source: "ECMA-262, Number::toString and StringToNumber"}
  big_decimal: {library: builtins, pattern: "BigInt(String({a}))", computes: cast, only: *integers, gives: [bigint], overflow: wrap, source: &big-text "ECMA-262, BigInt::toString and StringToBigInt"}
  big_hex: {library: builtins, pattern: 'BigInt("0x" + ({a}).toString(16))', computes: plus, takes: [biguint64], source: *big-text}
  # ES5 leaves other bases to the engine, so only small Numbers are asked.
  hex: {library: builtins, pattern: "parseInt(({a}).toString(16), 16)", computes: cast, only: &printed [int32, uint32, bigint, bigint64], gives: [number], overflow: unmodelled, source: &parse "ECMA-262, parseInt"}
  octal: {library: builtins, pattern: "parseInt(({a}).toString(8), 8)", computes: cast, only: *printed, gives: [number], overflow: unmodelled, source: *parse}

  # A result of -0 is no integer, so these ask whether there is one.
  mul_zero: {library: zeros, pattern: "Object.is({a} * {b}, -0)", computes: mulnegzero, only: *numbers, source: *multiply}
  div_zero: {library: zeros, pattern: "Object.is({a} / {b}, -0)", computes: divnegzero, only: *numbers, source: *divide}
  rem_zero: {library: zeros, pattern: "Object.is({a} % {b}, -0)", computes: remnegzero, only: *numbers, source: *remainder}
  neg_zero: {library: zeros, pattern: "Object.is(-({a}), -0)", computes: eq, constant: 0, only: *numbers, source: *minus}
  sub_zero: {library: zeros, pattern: "Object.is(-({a}) - 0, -0)", computes: eq, constant: 0, takes: [int32], source: *subtract}
  sign_zero: {library: zeros, pattern: "Object.is(Math.sign(-({a})), -0)", computes: eq, constant: 0, takes: [int32], source: *sign}
  round_zero: {library: zeros, pattern: "Object.is(Math.round(-({a})), -0)", computes: eq, constant: 0, takes: [int32], source: *round}
  abs_zero: {library: zeros, pattern: "Object.is(Math.abs(-({a})), 0)", computes: eq, constant: 0, takes: [int32], source: *abs}
  min_zero: {library: zeros, pattern: "Object.is(Math.min(0, -({a})), -0)", computes: eq, constant: 0, takes: [int32], source: *min}
  max_zero: {library: zeros, pattern: "Object.is(Math.max(-({a}), 0), 0)", computes: ge, constant: 0, takes: [int32], source: *max}

  # An element of a new typed array.
  new_int8: {library: typed-arrays, spelling: Int8Array, pattern: &new "new {spelling}([{a}])[0]", computes: cast, only: *numbers, gives: [int8], overflow: wrap, source: &int8 "ECMA-262, ToInt8"}
  new_uint8: {library: typed-arrays, spelling: Uint8Array, pattern: *new, computes: cast, only: *numbers, gives: [uint8], overflow: wrap, source: &uint8 "ECMA-262, ToUint8"}
  new_clamped: {library: typed-arrays, spelling: Uint8ClampedArray, pattern: *new, computes: cast, only: *numbers, gives: [uint8], overflow: saturate, source: &clamp "ECMA-262, ToUint8Clamp"}
  new_int16: {library: typed-arrays, spelling: Int16Array, pattern: *new, computes: cast, only: *numbers, gives: [int16], overflow: wrap, source: &int16 "ECMA-262, ToInt16"}
  new_uint16: {library: typed-arrays, spelling: Uint16Array, pattern: *new, computes: cast, only: *numbers, gives: [uint16], overflow: wrap, source: &uint16 "ECMA-262, ToUint16"}
  new_int32: {library: typed-arrays, spelling: Int32Array, pattern: *new, computes: cast, only: *numbers, gives: [int32], overflow: wrap, source: *int32}
  new_uint32: {library: typed-arrays, spelling: Uint32Array, pattern: *new, computes: cast, only: *numbers, gives: [uint32], overflow: wrap, source: *uint32}
  new_bigint64: {library: typed-arrays, spelling: BigInt64Array, pattern: *new, computes: cast, only: *bigints, gives: [bigint64], overflow: wrap, source: &bigint64 "ECMA-262, ToBigInt64"}
  new_biguint64: {library: typed-arrays, spelling: BigUint64Array, pattern: *new, computes: cast, only: *bigints, gives: [biguint64], overflow: wrap, source: &biguint64 "ECMA-262, ToBigUint64"}

  # A store and a load, which a JIT compiles. The program has a typed array under each spelling, and the DataView `view`.
  store_int8: {library: stores, spelling: int8s, pattern: &store "({spelling}[0] = {a}, {spelling}[0])", computes: cast, only: *numbers, gives: [int8], overflow: wrap, source: *int8}
  store_uint8: {library: stores, spelling: uint8s, pattern: *store, computes: cast, only: *numbers, gives: [uint8], overflow: wrap, source: *uint8}
  store_clamped: {library: stores, spelling: clamped, pattern: *store, computes: cast, only: *numbers, gives: [uint8], overflow: saturate, source: *clamp}
  store_int16: {library: stores, spelling: int16s, pattern: *store, computes: cast, only: *numbers, gives: [int16], overflow: wrap, source: *int16}
  store_uint16: {library: stores, spelling: uint16s, pattern: *store, computes: cast, only: *numbers, gives: [uint16], overflow: wrap, source: *uint16}
  store_int32: {library: stores, spelling: int32s, pattern: *store, computes: cast, only: *numbers, gives: [int32], overflow: wrap, source: *int32}
  store_uint32: {library: stores, spelling: uint32s, pattern: *store, computes: cast, only: *numbers, gives: [uint32], overflow: wrap, source: *uint32}
  store_bigint64: {library: stores, spelling: bigint64s, pattern: *store, computes: cast, only: *bigints, gives: [bigint64], overflow: wrap, source: *bigint64}
  store_biguint64: {library: stores, spelling: biguint64s, pattern: *store, computes: cast, only: *bigints, gives: [biguint64], overflow: wrap, source: *biguint64}
  add_element: {library: stores, pattern: "(int8s[0] = {a}, int8s[0] += {b}, int8s[0])", computes: add, takes: [int8, int32], gives: [int8], overflow: wrap, source: *int8}
  sub_element: {library: stores, pattern: "(clamped[0] = {a}, clamped[0] -= {b}, clamped[0])", computes: sub, takes: [uint8, int32], gives: [uint8], overflow: saturate, source: *clamp}
  inc_element: {library: stores, pattern: "(int32s[0] = {a}, int32s[0]++, int32s[0])", computes: add, constant: 1, takes: [int32], overflow: wrap, source: *int32}
  dec_element: {library: stores, pattern: "(uint32s[0] = {a}, --uint32s[0], uint32s[0])", computes: sub, constant: 1, takes: [uint32], overflow: wrap, source: *uint32}
  swap_int16: {library: stores, pattern: "(view.setInt16(0, {a}), view.getInt16(0, true))", computes: bswap, takes: [int16], source: &view "ECMA-262, DataView Objects"}
  swap_uint32: {library: stores, pattern: "(view.setUint32(0, {a}, true), view.getUint32(0))", computes: bswap, takes: [uint32], source: *view}
  swap_bigint64: {library: stores, pattern: "(view.setBigInt64(0, {a}), view.getBigInt64(0, true))", computes: bswap, takes: [bigint64], source: *view}

syntax:
  source: ECMA-262, Expressions
  precedence:
    - [pow, big_pow]
    - [mul, div, rem, big_mul, big_div, big_rem]
    - [add, sub, big_add, big_sub]
    - [shl, shr, ushr, big_shl, big_shr]
    - [lt, le, gt, ge]
    - [eq, ne, strict_eq, strict_ne]
    - [and, big_and]
    - [xor, big_xor]
    - [or, big_or]
    - [land, number_land, big_land, land_any]
    - [lor, number_lor, big_lor, lor_any]
    - [cond, cond_any]
  right-associative: [pow, big_pow]
  not-before: {pow: &unary [neg, plus, not, lnot, big_neg, big_not, not_not], big_pow: *unary}
  variadic: [min, max]
  ignore-zero-sign:
    [not, and, or, xor, shl, shr, ushr, lt, le, gt, ge, eq, ne, strict_eq, strict_ne, lnot, cond, to_bigint, to_bool, not_not, imul, clz, abs, is_safe,
     add_int32, sub_int32, mul_int32, div_int32, rem_int32, add_uint32, sub_uint32, mul_uint32, div_uint32, rem_uint32,
     new_int8, new_uint8, new_clamped, new_int16, new_uint16, new_int32, new_uint32]
  # Those with an empty list are for checks. Their text is read as the operators that it is made of, or not at all.
  reads:
    {to_int32: [], to_uint32: [], to_bigint64: [], isqrt: [], decimal: [], big_decimal: [], big_hex: [], hex: [], octal: [],
     sub_zero: [], sign_zero: [], round_zero: [], abs_zero: [], min_zero: [], max_zero: [], store_int8: [], store_uint8: [],
     store_clamped: [], store_int16: [], store_uint16: [], store_int32: [], store_uint32: [], store_bigint64: [],
     store_biguint64: [], add_element: [], sub_element: [], inc_element: [], dec_element: [], swap_int16: [], swap_uint32: [],
     swap_bigint64: [],
     rounded_lt: [], rounded_ge: [], rounded_eq: [], div_int32: ["({a} / {b}) | 0", "({a} / {b}) >> 0", "~~({a} / {b})"]}
  variants: {"new {spelling}([{a}])[0]": ["{spelling}.of({a})[0]", "{spelling}.from([{a}])[0]"]}
  means:
    Number.MAX_SAFE_INTEGER: "9007199254740991"
    Number.MIN_SAFE_INTEGER: "-9007199254740991"
    "Math.pow({a}, {b})": "(+{a}) ** (+{b})"
    "Math.min({a})": "+{a}"
    "Math.max({a})": "+{a}"
  comments: ["//", "<!--"]
  block-comments: {"/*": "*/"}
  literals:
    prefixes: {"0x": 16, "0X": 16, "0o": 8, "0O": 8, "0b": 2, "0B": 2}
    leading-zero: legacy
    whole-floats: true
    separator: _
    strict-separator: true
    fractions: true
    too-large: unmodelled
    signed: false
    rules:
      - {types: [number], source: &literals "ECMA-262, Numeric Literals"}
      - {suffixes: [n], types: [bigint], source: *literals}
  reserved-types: false
  reserved:
    [break, case, catch, class, continue, debugger, default, delete, do, else, enum, export, extends, finally, for, function, if, import,
     in, instanceof, new, "null", return, super, switch, this, throw, try, typeof, void, while, with, undefined, NaN, Infinity]
  declarations: ["let {name} = {value}", "var {name} = {value}", "const {name} = {value}", "{name} = {value}"]
  read-only: [const]
  sequence: ","
  order: left-to-right

examples:
  - {expression: "2147483647 + 1", value: 2147483648, type: number}
  - {expression: "(2147483647 + 1) | 0", value: -2147483648}
  - {expression: "1 << 33", value: 2}
  - {expression: "-1 >>> 0", value: 4294967295}
  - {expression: "7 / 2", outcome: unmodelled}
  - {expression: "-7 / 2 | 0", value: -3}
  - {expression: "1 / 0 | 0", value: 0}
  - {expression: "Math.floor(-7 / 2)", value: -4}
  - {expression: "-4 % 2", outcome: unmodelled}
  - {expression: "Object.is(0 * -1, -0)", value: "true"}
  - {expression: "Number.MAX_SAFE_INTEGER + 2", outcome: unmodelled}
  - {expression: "(2147483647 * 2147483647) | 0", value: 0}
  - {expression: "Math.imul(2147483647, 2147483647)", value: 1}
  - {expression: "Math.clz32(4294967296)", value: 32}
  - {expression: "new Int8Array([200])[0]", value: -56}
  - {expression: "Uint8ClampedArray.of(300)[0]", value: 255}
  - {expression: "2n ** 64n / -3n", value: -6148914691236517205, type: bigint}
  - {expression: "1n / 0n", outcome: trap}
  - {expression: "-5n << -1n", value: -3}
  - {expression: "1n + 1", outcome: unmodelled}
  - {expression: "BigInt.asUintN(64, -1n)", value: 18446744073709551615}
  - {expression: "BigInt.asIntN(-1, 0n)", outcome: trap}
  - {expression: "BigInt(Number(2n ** 53n + 1n))", value: 9007199254740992}
  - {expression: "1n == 1 && 1n !== 1", value: "true"}
  - {expression: "3 > 2 > 1", value: "false"}
  - {expression: "let a = 9223372036854775807n; a++; a += 1n", value: 9223372036854775809}
  - {expression: "010 + 08 + 0o17 + 1_0 + 1e3", value: 1041}
  - {expression: "010n", outcome: rejected}
  - {expression: "const a = 1; a = 2", outcome: unmodelled}

functions:
  grammar: javascript
  suffixes: [.js, .mjs, .cjs]
  falls-through: true
  out-of-bounds: unmodelled
  elements:
    {Int8Array: int8, Uint8Array: uint8, Int16Array: int16, Uint16Array: uint16, Int32Array: int32, Uint32Array: uint32,
     BigInt64Array: bigint64, BigUint64Array: biguint64}
  see-zero-sign: [same_value, mul_zero, div_zero, rem_zero, neg_zero]
  port:
    types: [Int32, Uint32, Number, BigInt, Boolean]
    avoids: ['rounded.*', '.*decimal', '.*hex', octal, same_value, is_safe, not_not, to_bigint64, eq, ne, sum_precise, fround, pow, 'number_l.*', 'big_l.*']
    libraries: [math, builtins, bigint, truncations]
    naming: camel
    reserved: [Math, Number, BigInt, RangeError, arguments, eval, await, yield, static, let]
    notation:
      variables:
        local: {declare: "{mutable}{name} = {value};"}
        table: {outside: "const {name} = [\n  {values}\n];", read: "{name}[{index}]"}
      mutable: "let "
      immutable: "const "
      function: {name: "{name}"}
      else-if: "if ({test}) {\n  {body}\n} else {otherwise}"
      repeat: "while ({test}) {\n  {body}\n}"
      forever: "for (;;) {\n  {body}\n}"
      jumps: {break: "break;", continue: "continue;", trap: 'throw new RangeError("arithmetic error");'}
