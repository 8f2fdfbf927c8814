format: 1
name: go
title: Go
about: Go since 1.13, which allows a signed shift count.

types:
  int8: {bits: 8, signed: true, literal: "int8({value})", source: &types "Go spec, Numeric types"}
  int16: {bits: 16, signed: true, literal: "int16({value})", source: *types}
  int32: {bits: 32, signed: true, literal: "int32({value})", source: *types}
  int64: {bits: 64, signed: true, literal: "int64({value})", source: *types}
  int: {bits: 64, signed: true, literal: "int({value})", source: *types}
  uint8: {bits: 8, literal: "uint8({value})", source: *types}
  uint16: {bits: 16, literal: "uint16({value})", source: *types}
  uint32: {bits: 32, literal: "uint32({value})", source: *types}
  uint64: {bits: 64, literal: "uint64({value})", source: *types}
  uint: {bits: 64, literal: "uint({value})", source: *types}
  uintptr: {bits: 64, literal: "uintptr({value})", source: *types}
aliases: {byte: uint8, rune: int32}
default-type: int
constants: {rule: exact, limit: 512, hide: "[]{type}{{a}}[0]", source: "Go spec, Constant expressions"}
statements:
  source: Go spec, Statements
  notation:
    variables:
      local: {declare: "{name} := {value}", parameter: "{name} {type}"}
      global: {outside: "var {name}_{id} {type}", read: "{name}_{id}"}
      pointer: {declare: "{name} := &{value}", read: "(*{name})", parameter: "{name} *{type}"}
      array: {declare: "var {name} [{size}]{type}", parameter: "{name} []{type}", argument: "{name}[:]"}
      global-array: {outside: "var {name}_{id} [{size}]{type}", read: "{name}_{id}[{index}]"}
      table: {outside: "var {name}_{id} = [{size}]{type}{{values}}", read: "{name}_{id}[{index}]"}
      record:
        outside: "type fields{id} struct { {fields} }"
        declare: "var {name} fields{id}"
        parameter: "{name} *fields{id}"
        argument: "&{name}"
      field: {declare: "{name} {type};", read: "{record}.{name}"}
    unused: "_ = {name}"
    assign: "{target} = {value}"
    update: "{update}"
    return: "return {value}"
    function: {define: "func {name}({parameters}) {type} {\n\t{body}\n}", apart: "//go:noinline\n"}
    if: "if {test} {\n\t{body}\n}"
    if-else: "if {test} {\n\t{body}\n} else {\n\t{otherwise}\n}"
    for: "for {start}; {test}; {step} {\n\t{body}\n}"
    switch: "switch {value} {\n{arms}\ndefault:\n\t{body}\n}"
    arm: "case {label}:\n\t{body}"
    discard: "_ = {value}"
notation: {declare: "var {name} {type} = {number};"}

operators:
  add:
    spelling: "+"
    compound: true
    overflow: wrap
    source: &arithmetic Go spec, Arithmetic operators
    sources: &wraps {overflow: "Go spec, Integer overflow"}
  sub: {spelling: "-", compound: true, overflow: wrap, source: *arithmetic, sources: *wraps}
  mul: {spelling: "*", compound: true, overflow: wrap, source: *arithmetic, sources: *wraps}
  div: {spelling: "/", compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: &integer "Go spec, Integer operators"}
  rem: {spelling: "%", compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: *integer}
  neg: {spelling: "-", overflow: wrap, source: *integer, sources: *wraps}
  plus: {spelling: "+", source: *integer}

  not: {spelling: "^", source: *integer}
  and: {spelling: "&", compound: true, source: *arithmetic}
  or: {spelling: "|", compound: true, source: *arithmetic}
  xor: {spelling: "^", compound: true, source: *arithmetic}
  andnot: {spelling: "&^", compound: true, source: *arithmetic}
  shl: {spelling: "<<", compound: true, count-out-of-range: shift-out, negative-count: trap, overflow: wrap, source: *integer, sources: *wraps}
  shr: {spelling: ">>", compound: true, count-out-of-range: shift-out, negative-count: trap, source: *integer}

  lt: {spelling: "<", source: &comparison "Go spec, Comparison operators"}
  le: {spelling: "<=", source: *comparison}
  gt: {spelling: ">", source: *comparison}
  ge: {spelling: ">=", source: *comparison}
  eq: {spelling: "==", booleans: true, source: *comparison}
  ne: {spelling: "!=", booleans: true, source: *comparison}

  lnot: {spelling: "!", source: &logical "Go spec, Logical operators"}
  land: {spelling: "&&", source: *logical}
  lor: {spelling: "||", source: *logical}

  cast: {spelling: "type()", pattern: "{to}({a})", overflow: wrap, source: "Go spec, Conversions between numeric types"}

  min: {library: go-1.21, pattern: "min({a}, {b})", source: &extremes "Go spec, Min and max"}
  max: {library: go-1.21, pattern: "max({a}, {b})", source: *extremes}

  OnesCount: {library: bits, pattern: &one "bits.{spelling}({a})", computes: popcnt, takes: [uint], gives: [int], source: &bits "Go library, math/bits"}
  OnesCount8: {library: bits, pattern: *one, computes: popcnt, takes: [uint8], gives: [int], source: *bits}
  OnesCount16: {library: bits, pattern: *one, computes: popcnt, takes: [uint16], gives: [int], source: *bits}
  OnesCount32: {library: bits, pattern: *one, computes: popcnt, takes: [uint32], gives: [int], source: *bits}
  OnesCount64: {library: bits, pattern: *one, computes: popcnt, takes: [uint64], gives: [int], source: *bits}

  LeadingZeros: {library: bits, pattern: *one, computes: clz, takes: [uint], gives: [int], source: *bits}
  LeadingZeros8: {library: bits, pattern: *one, computes: clz, takes: [uint8], gives: [int], source: *bits}
  LeadingZeros16: {library: bits, pattern: *one, computes: clz, takes: [uint16], gives: [int], source: *bits}
  LeadingZeros32: {library: bits, pattern: *one, computes: clz, takes: [uint32], gives: [int], source: *bits}
  LeadingZeros64: {library: bits, pattern: *one, computes: clz, takes: [uint64], gives: [int], source: *bits}

  TrailingZeros: {library: bits, pattern: *one, computes: ctz, takes: [uint], gives: [int], source: *bits}
  TrailingZeros8: {library: bits, pattern: *one, computes: ctz, takes: [uint8], gives: [int], source: *bits}
  TrailingZeros16: {library: bits, pattern: *one, computes: ctz, takes: [uint16], gives: [int], source: *bits}
  TrailingZeros32: {library: bits, pattern: *one, computes: ctz, takes: [uint32], gives: [int], source: *bits}
  TrailingZeros64: {library: bits, pattern: *one, computes: ctz, takes: [uint64], gives: [int], source: *bits}

  Len: {library: bits, pattern: *one, computes: bitlen, takes: [uint], gives: [int], source: *bits}
  Len8: {library: bits, pattern: *one, computes: bitlen, takes: [uint8], gives: [int], source: *bits}
  Len16: {library: bits, pattern: *one, computes: bitlen, takes: [uint16], gives: [int], source: *bits}
  Len32: {library: bits, pattern: *one, computes: bitlen, takes: [uint32], gives: [int], source: *bits}
  Len64: {library: bits, pattern: *one, computes: bitlen, takes: [uint64], gives: [int], source: *bits}

  RotateLeft: {library: bits, pattern: &two "bits.{spelling}({a}, {b})", computes: rotl, takes: [uint, int], source: *bits}
  RotateLeft8: {library: bits, pattern: *two, computes: rotl, takes: [uint8, int], source: *bits}
  RotateLeft16: {library: bits, pattern: *two, computes: rotl, takes: [uint16, int], source: *bits}
  RotateLeft32: {library: bits, pattern: *two, computes: rotl, takes: [uint32, int], source: *bits}
  RotateLeft64: {library: bits, pattern: *two, computes: rotl, takes: [uint64, int], source: *bits}

  Reverse: {library: bits, pattern: *one, computes: bitrev, takes: [uint], source: *bits}
  Reverse8: {library: bits, pattern: *one, computes: bitrev, takes: [uint8], source: *bits}
  Reverse16: {library: bits, pattern: *one, computes: bitrev, takes: [uint16], source: *bits}
  Reverse32: {library: bits, pattern: *one, computes: bitrev, takes: [uint32], source: *bits}
  Reverse64: {library: bits, pattern: *one, computes: bitrev, takes: [uint64], source: *bits}

  ReverseBytes: {library: bits, pattern: *one, computes: bswap, takes: [uint], source: *bits}
  ReverseBytes16: {library: bits, pattern: *one, computes: bswap, takes: [uint16], source: *bits}
  ReverseBytes32: {library: bits, pattern: *one, computes: bswap, takes: [uint32], source: *bits}
  ReverseBytes64: {library: bits, pattern: *one, computes: bswap, takes: [uint64], source: *bits}

  Mul: {library: bits, pattern: &high "func(high, _ {type}) {type} { return high }(bits.{spelling}({a}, {b}))", computes: mulh, takes: [uint, uint], source: *bits}
  Mul32: {library: bits, pattern: *high, computes: mulh, takes: [uint32, uint32], source: *bits}
  Mul64: {library: bits, pattern: *high, computes: mulh, takes: [uint64, uint64], source: *bits}
  Mul.lo: {library: words, spelling: Mul, pattern: &low "func(_, low {type}) {type} { return low }(bits.{spelling}({a}, {b}))", computes: mul, takes: [uint, uint], overflow: wrap, source: *bits}
  Mul32.lo: {library: words, spelling: Mul32, pattern: *low, computes: mul, takes: [uint32, uint32], overflow: wrap, source: *bits}
  Mul64.lo: {library: words, spelling: Mul64, pattern: *low, computes: mul, takes: [uint64, uint64], overflow: wrap, source: *bits}

  Add: {library: words, pattern: &first "func(first, _ {type}) {type} { return first }(bits.{spelling}({a}, {b}, {c}))", computes: addcarry, takes: [uint, uint, uint], overflow: wrap, no-result: undefined, source: *bits}
  Add.carry: {library: words, spelling: Add, pattern: &second "func(_, second {type}) {type} { return second }(bits.{spelling}({a}, {b}, {c}))", computes: carry, takes: [uint, uint, uint], no-result: undefined, source: *bits}
  Add32: {library: words, pattern: *first, computes: addcarry, takes: [uint32, uint32, uint32], overflow: wrap, no-result: undefined, source: *bits}
  Add32.carry: {library: words, spelling: Add32, pattern: *second, computes: carry, takes: [uint32, uint32, uint32], no-result: undefined, source: *bits}
  Add64: {library: words, pattern: *first, computes: addcarry, takes: [uint64, uint64, uint64], overflow: wrap, no-result: undefined, source: *bits}
  Add64.carry: {library: words, spelling: Add64, pattern: *second, computes: carry, takes: [uint64, uint64, uint64], no-result: undefined, source: *bits}

  Sub: {library: words, pattern: *first, computes: subborrow, takes: [uint, uint, uint], overflow: wrap, no-result: undefined, source: *bits}
  Sub.borrow: {library: words, spelling: Sub, pattern: *second, computes: borrow, takes: [uint, uint, uint], no-result: undefined, source: *bits}
  Sub32: {library: words, pattern: *first, computes: subborrow, takes: [uint32, uint32, uint32], overflow: wrap, no-result: undefined, source: *bits}
  Sub32.borrow: {library: words, spelling: Sub32, pattern: *second, computes: borrow, takes: [uint32, uint32, uint32], no-result: undefined, source: *bits}
  Sub64: {library: words, pattern: *first, computes: subborrow, takes: [uint64, uint64, uint64], overflow: wrap, no-result: undefined, source: *bits}
  Sub64.borrow: {library: words, spelling: Sub64, pattern: *second, computes: borrow, takes: [uint64, uint64, uint64], no-result: undefined, source: *bits}

  Div: {library: words, pattern: *first, computes: divwide, takes: [uint, uint, uint], no-result: trap, source: *bits}
  Div.rem: {library: words, spelling: Div, pattern: *second, computes: remwide, takes: [uint, uint, uint], no-result: trap, source: *bits}
  Div32: {library: words, pattern: *first, computes: divwide, takes: [uint32, uint32, uint32], no-result: trap, source: *bits}
  Div32.rem: {library: words, spelling: Div32, pattern: *second, computes: remwide, takes: [uint32, uint32, uint32], no-result: trap, source: *bits}
  Div64: {library: words, pattern: *first, computes: divwide, takes: [uint64, uint64, uint64], no-result: trap, source: *bits}
  Div64.rem: {library: words, spelling: Div64, pattern: *second, computes: remwide, takes: [uint64, uint64, uint64], no-result: trap, source: *bits}

  Rem: {library: words, pattern: &three "bits.{spelling}({a}, {b}, {c})", computes: modwide, takes: [uint, uint, uint], no-result: trap, source: *bits}
  Rem32: {library: words, pattern: *three, computes: modwide, takes: [uint32, uint32, uint32], no-result: trap, source: *bits}
  Rem64: {library: words, pattern: *three, computes: modwide, takes: [uint64, uint64, uint64], no-result: trap, source: *bits}

syntax:
  source: Go spec, Expressions
  precedence:
    - [mul, div, rem, shl, shr, and, andnot]
    - [add, sub, or, xor]
    - [lt, le, gt, ge, eq, ne]
    - [land]
    - [lor]
  rejected:
    "--": "'--' is one token, and only a statement can decrement"
    "++": "'++' is one token, and only a statement can increment"
    "<-": "'<-' is one token; put a space in it"
    "~": "the complement is written '^'"
  variadic: [min, max]
  means:
    "min({a})": "+{a}"
    "max({a})": "+{a}"
    bits.UintSize: "64"
    strconv.IntSize: "64"
    "bits.Mul({a}, {b})":
      ["func(high, _ uint) uint { return high }(bits.Mul({a}, {b}))", "[]uint{{a}}[0] * {b}"]
    "bits.Mul32({a}, {b})":
      ["func(high, _ uint32) uint32 { return high }(bits.Mul32({a}, {b}))", "[]uint32{{a}}[0] * {b}"]
    "bits.Mul64({a}, {b})":
      ["func(high, _ uint64) uint64 { return high }(bits.Mul64({a}, {b}))", "[]uint64{{a}}[0] * {b}"]
    "bits.Add({a}, {b}, {c})":
      - "func(first, _ uint) uint { return first }(bits.Add({a}, {b}, {c}))"
      - "func(_, second uint) uint { return second }(bits.Add({a}, {b}, {c}))"
    "bits.Add32({a}, {b}, {c})":
      - "func(first, _ uint32) uint32 { return first }(bits.Add32({a}, {b}, {c}))"
      - "func(_, second uint32) uint32 { return second }(bits.Add32({a}, {b}, {c}))"
    "bits.Add64({a}, {b}, {c})":
      - "func(first, _ uint64) uint64 { return first }(bits.Add64({a}, {b}, {c}))"
      - "func(_, second uint64) uint64 { return second }(bits.Add64({a}, {b}, {c}))"
    "bits.Sub({a}, {b}, {c})":
      - "func(first, _ uint) uint { return first }(bits.Sub({a}, {b}, {c}))"
      - "func(_, second uint) uint { return second }(bits.Sub({a}, {b}, {c}))"
    "bits.Sub32({a}, {b}, {c})":
      - "func(first, _ uint32) uint32 { return first }(bits.Sub32({a}, {b}, {c}))"
      - "func(_, second uint32) uint32 { return second }(bits.Sub32({a}, {b}, {c}))"
    "bits.Sub64({a}, {b}, {c})":
      - "func(first, _ uint64) uint64 { return first }(bits.Sub64({a}, {b}, {c}))"
      - "func(_, second uint64) uint64 { return second }(bits.Sub64({a}, {b}, {c}))"
    "bits.Div({a}, {b}, {c})":
      - "func(first, _ uint) uint { return first }(bits.Div({a}, {b}, {c}))"
      - "func(_, second uint) uint { return second }(bits.Div({a}, {b}, {c}))"
    "bits.Div32({a}, {b}, {c})":
      - "func(first, _ uint32) uint32 { return first }(bits.Div32({a}, {b}, {c}))"
      - "func(_, second uint32) uint32 { return second }(bits.Div32({a}, {b}, {c}))"
    "bits.Div64({a}, {b}, {c})":
      - "func(first, _ uint64) uint64 { return first }(bits.Div64({a}, {b}, {c}))"
      - "func(_, second uint64) uint64 { return second }(bits.Div64({a}, {b}, {c}))"
  line-ends: true
  comments: ["//"]
  block-comments: {"/*": "*/"}
  literals:
    prefixes: {"0x": 16, "0X": 16, "0o": 8, "0O": 8, "0b": 2, "0B": 2}
    leading-zero: octal
    separator: _
    strict-separator: true
    separator-places: [after-prefix]
    fractions: true
    signed: false
    inferred: true
    characters:
      - type: int32
        untyped: true
        plain: 1114111
        escapes: {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, "'": 39, "\\": 92}
        codes:
          - {pattern: "x([0-9a-fA-F]{2})"}
          - {pattern: "([0-7]{3})", base: 8}
          - {pattern: "u(?![dD][89a-fA-F])([0-9a-fA-F]{4})", highest: 65535}
          - {pattern: "U(?!0000[dD][89a-fA-F])([0-9a-fA-F]{8})", highest: 1114111}
        source: Go spec, Rune literals
    rules:
      - {types: [int], source: "Go spec, Integer literals"}
  highest:
    {math.MaxInt8: int8, math.MaxInt16: int16, math.MaxInt32: int32, math.MaxInt64: int64, math.MaxInt: int,
     math.MaxUint8: uint8, math.MaxUint16: uint16, math.MaxUint32: uint32, math.MaxUint64: uint64, math.MaxUint: uint}
  lowest: {math.MinInt8: int8, math.MinInt16: int16, math.MinInt32: int32, math.MinInt64: int64, math.MinInt: int}
  reserved-types: false
  reserved:
    [_, break, case, chan, continue, default, defer, else, fallthrough, for, func, go, goto, if, import, interface, map, package, range,
     return, select, struct, switch, type]
  declarations:
    - "var {name} {type} = {value}"
    - "{name} := {value}"
    - "const {name} = {value}"
    - "const {name} {type} = {value}"
    - "var {name} = {value}"
    - "var {name} {type}"
  declares-one: [var, const, ":="]
  read-only: [const]
  uninitialised: zero
  assignments: statement
  steps: {"++": add, "--": sub}
  order: left-to-right

parameters:
  word:
    about: the width of int, uint and uintptr
    source: Go spec, Numeric types
    default: 64
    choices:
      64: {}
      32:
        types: {int: {bits: 32}, uint: {bits: 32}, uintptr: {bits: 32}}
        syntax: {means: {bits.UintSize: "32", strconv.IntSize: "32"}}
    probes:
      - (not a=uint:0)
      - (cast:uint a=int8:-2)

examples:
  - {expression: "-7 / 2", value: -3, type: int}
  - {expression: "1 << 100 >> 98", value: 4}
  - {expression: "1 << 63", outcome: rejected}
  - {expression: "1 << 33", set: {word: 32}, outcome: rejected}
  - {expression: "int8(127) + 1", outcome: rejected}
  - {expression: "var a int8 = 127; a + 1", value: -128, type: int8}
  - {expression: "var a int32 = math.MinInt32; a / -1", value: -2147483648}
  - {expression: "a := 1; a / 0", outcome: rejected}
  - {expression: "a := 0; 1 / a", outcome: trap}
  - {expression: "var a int32 = -1; a >> 40", value: -1}
  - {expression: "n := -1; 1 << n", outcome: trap}
  - {expression: "n := 8; var a byte = 1 << n", value: 0, type: uint8}
  - {expression: "uint8(-1)", outcome: rejected}
  - {expression: "^uint8(1)", value: 254}
  - {expression: "1 + 7 &^ 1", value: 7}
  - {expression: "1 + 'a'", value: 98, type: int32}
  - {expression: "bits.RotateLeft8(1, -1)", value: 128, type: uint8}
  - {expression: "bits.Len(1) << 64", value: 0}
  - {expression: "bits.OnesCount8(256)", outcome: rejected}
  - {expression: "bits.Mul32(1 << 31, 7)", value: 3 2147483648}
  - {expression: "bits.Add64(1<<64 - 1, 0, 1)", value: 0 1}
  - {expression: "bits.Sub32(0, 0, 1)", value: 4294967295 1}
  - {expression: "bits.Add64(1, 1, 2)", outcome: undefined}
  - {expression: "bits.Div32(1, 1, 2)", value: 2147483648 1}
  - {expression: "bits.Div64(2, 0, 2)", outcome: trap}
  - {expression: "bits.Rem64(2, 0, 3)", value: 2, type: uint64}
  - {expression: "bits.UintSize", set: {word: 32}, value: 32}
  - {expression: "var a int8 = 5; max(1, a, 3)", value: 5, type: int8}
  - {expression: "var a int8 = min(1, 1 << 70)", value: 1, type: int8}
  - {expression: "max(int8(127), 1) + 1", outcome: rejected}
  - {expression: "var a int8 = 5; min(a, 300)", outcome: rejected}
  - {expression: "min := 3; max(min, 2)", value: 3, type: int}

functions:
  grammar: go
  suffixes: [.go]
  port:
    types: [int32, uint32, int64, uint64, int8, uint8, int16, uint16, bool]
    avoids: ['[A-Z][A-Za-z]+']
    libraries: [bits]
    imports: {'\bmath\.': 'import "math"', '\bbits\.': 'import "math/bits"'}
    declares: {Mul32: &high-half "{name}, _ := bits.{spelling}({a}, {b})", Mul64: *high-half}
    naming: camel
    reserved: [bits, math, panic, main, init]
    notation:
      variables:
        table: {outside: "var {name} = [{size}]{type}{\n\t{values}\n}", read: "{name}[{index}]"}
      function: {name: "{name}", apart: ""}
      else-if: "if {test} {\n\t{body}\n} else {otherwise}"
      repeat: "for {test} {\n\t{body}\n}"
      forever: "for {\n\t{body}\n}"
      jumps: {break: break, continue: continue, trap: 'panic("arithmetic error")'}
