format: 1
name: mypyc
title: mypyc
about: Python as mypyc compiles it, with the native integer types of mypy_extensions.
extends: python
functions: absent

# A native type wins over int, and two of them do not mix.
types:
  int: {unfit: trap, source: &native "mypyc, Native integer operations"}
  i64: {bits: 64, signed: true, rank: 2, literal: "i64({value})", source: *native}
  i32: {bits: 32, signed: true, rank: 2, literal: "i32({value})", source: *native}
  i16: {bits: 16, signed: true, rank: 2, literal: "i16({value})", source: *native}
  u8: {bits: 8, rank: 2, literal: "u8({value})", source: *native}
assignment: cast
# Most such programs are refused. Others have a type that no document gives, as where a bool meets a native integer.
ill-typed: unmodelled
conversion:
  pattern: "{to}({a})"
  accepts:
    {int: [int, bool, i64, i32, i16, u8], bool: [bool], i64: [int, bool, i64], i32: [int, bool, i32], i16: [int, bool, i16], u8: [int, bool, u8]}
  overflow: trap
  source: *native
statements:
  notation:
    variables:
      local: {declare: "{name} = {value}", hoisted: "{name}: {type}", parameter: "{name}: {type}"}
      global: {outside: "{name}_{id}: {type} = {zero}"}
      array: {declare: "{name} = [{zero}] * {size}", hoisted: "{name}: list[{type}]", parameter: "{name}: list[{type}]"}
      global-array: {outside: "{name}_{id}: list[{type}] = [{zero}] * {size}"}
      table: {outside: "{name}_{id}: list[{type}] = [{values}]"}
      record: {outside: "class Fields{id}:\n    {fields}"}
      field: {declare: "{name}: {type};"}
    function: {define: "def {name}({parameters}) -> {type}:\n    {locals}\n    {body}"}
    range: "for {name} in range({value}, {limit}):\n    {body}"
    switch: absent
    arm: absent
notation: {declare: "{name}: {type} = {number};"}

operators:
  add: &arithmetic {only: &numbers [int, i64, i32, i16, u8], operands: ranked, overflow: undefined, unsigned-overflow: wrap, source: *native}
  sub: *arithmetic
  mul: *arithmetic
  div: {only: *numbers, operands: ranked, overflow: undefined, source: *native}
  # A remainder always fits.
  rem: {only: *numbers, operands: ranked, overflow: wrap, source: *native}
  neg: {overflow: undefined, unsigned-overflow: wrap, source: *native}
  # The list of native operations has no `abs`, and some releases refuse it.
  abs: {only: &python [int, bool], overflow: undefined}

  and: &bitwise {only: *numbers, operands: ranked, source: *native}
  or: *bitwise
  xor: *bitwise
  shl: {only: *python, count-type: int, strict-count: true, overflow: undefined}
  shr: {only: *python, count-type: int, strict-count: true}
  shl_native:
    {spelling: "<<", computes: shl, compound: true, only: &machine [i64, i32, i16, u8], count-type: balanced, operands: ranked,
     count-out-of-range: undefined, overflow: undefined, unsigned-overflow: wrap, source: *native}
  shr_native:
    {spelling: ">>", computes: shr, compound: true, only: *machine, count-type: balanced, operands: ranked, count-out-of-range: undefined, source: *native}
  shl_by_bool: {spelling: "<<", computes: shl, only: *python, count-type: bool, strict-count: true, count-out-of-range: trap, overflow: undefined, source: *native}
  shr_by_bool: {spelling: ">>", computes: shr, only: *python, count-type: bool, strict-count: true, count-out-of-range: trap, source: *native}
  # A native count converts the left operand too.
  shl_by_i64:
    {spelling: "<<", computes: shl, only: [int], widens: {int: i64}, count-type: i64, strict-count: true, count-out-of-range: undefined,
     overflow: undefined, source: *native}
  shr_by_i64: {spelling: ">>", computes: shr, only: [int], widens: {int: i64}, count-type: i64, strict-count: true, count-out-of-range: undefined, source: *native}
  shl_by_i32:
    {spelling: "<<", computes: shl, only: [int], widens: {int: i32}, count-type: i32, strict-count: true, count-out-of-range: undefined,
     overflow: undefined, source: *native}
  shr_by_i32: {spelling: ">>", computes: shr, only: [int], widens: {int: i32}, count-type: i32, strict-count: true, count-out-of-range: undefined, source: *native}
  shl_by_i16:
    {spelling: "<<", computes: shl, only: [int], widens: {int: i16}, count-type: i16, strict-count: true, count-out-of-range: undefined,
     overflow: undefined, source: *native}
  shr_by_i16: {spelling: ">>", computes: shr, only: [int], widens: {int: i16}, count-type: i16, strict-count: true, count-out-of-range: undefined, source: *native}
  shl_by_u8:
    {spelling: "<<", computes: shl, only: [int], widens: {int: u8}, count-type: u8, strict-count: true, count-out-of-range: undefined,
     overflow: wrap, source: *native}
  shr_by_u8: {spelling: ">>", computes: shr, only: [int], widens: {int: u8}, count-type: u8, strict-count: true, count-out-of-range: undefined, source: *native}

  lt: &mixed {operands: ranked, source: *native}
  le: *mixed
  gt: *mixed
  ge: *mixed
  eq: *mixed
  ne: *mixed

  # A bool beside an int is as in Python.
  add_bool: {spelling: "+", computes: add, compound: true, only: *python, some: [bool], overflow: undefined, source: &sums Python Reference 6.7}
  sub_bool: {spelling: "-", computes: sub, compound: true, only: *python, some: [bool], overflow: undefined, source: *sums}
  mul_bool: {spelling: "*", computes: mul, compound: true, only: *python, some: [bool], overflow: undefined, source: *sums}
  div_bool: {spelling: "//", computes: div, compound: true, only: *python, some: [bool], rounding: floor, zero-divisor: trap, overflow: undefined, source: *sums}
  rem_bool: {spelling: "%", computes: rem, compound: true, only: *python, some: [bool], rounding: floor, zero-divisor: trap, overflow: undefined, source: *sums}
  and_bool: {spelling: "&", computes: and, compound: true, only: *python, some: [bool], booleans: true, source: &bits Python Reference 6.9}
  or_bool: {spelling: "|", computes: or, compound: true, only: *python, some: [bool], booleans: true, source: *bits}
  xor_bool: {spelling: "^", computes: xor, compound: true, only: *python, some: [bool], booleans: true, source: *bits}

  # A choice between two types may keep either, so each row has one.
  land: &truths {only: [bool]}
  lor: *truths
  land_int: {spelling: and, computes: land, only: [int], result: chosen, source: &boolean Python Reference 6.11}
  lor_int: {spelling: or, computes: lor, only: [int], result: chosen, source: *boolean}
  land_i64: {spelling: and, computes: land, only: [i64], result: chosen, source: *boolean}
  lor_i64: {spelling: or, computes: lor, only: [i64], result: chosen, source: *boolean}
  cond: &choice {only: [int, i64, i32, i16, u8], result: operands}
  min: *choice
  max: *choice

  cast: {overflow: wrap, source: *native}

  pow: {only: [int], overflow: undefined}
  truediv: {operands: ranked}
  powmod: {only: [int]}
  divmod_quotient: &of-ints {only: [int], overflow: undefined}
  divmod_remainder: *of-ints
  bit_length: {only: [int]}
  bit_count: {only: [int]}
  gcd: *of-ints
  lcm: *of-ints
  isqrt: {only: [int]}

syntax:
  declarations: ["{name}: {type} = {value}", "{name} = {value}"]

examples:
  - {expression: "i64(-7) // 2", value: -4, type: i64}
  - {expression: "a: i32 = -7; a % 2", value: 1, type: i32}
  - {expression: "a: i16 = 0; 1 // a", outcome: trap}
  - {expression: "a: i64 = -2**63; a % -1", value: 0}
  - {expression: "a: i64 = -2**63; a // -1", outcome: undefined}
  - {expression: "a: i32 = 2**31 - 1; a + 1", outcome: undefined}
  - {expression: "a: int = 2**62 - 1; a + 1", value: 4611686018427387904, type: int}
  - {expression: "a = -2**62; a // -1", value: 4611686018427387904}
  - {expression: "a: u8 = 255; a + 1", value: 0, type: u8}
  - {expression: "a: u8 = 1; -a", value: 255}
  - {expression: "a: u8 = 1; ~a", value: 254}
  - {expression: "a: u8 = 129; a << 1", value: 2}
  - {expression: "a: i64 = 1; 1 - a", value: 0, type: i64}
  - {expression: "a: i64 = 1; b: i32 = 1; a + b", outcome: unmodelled}
  - {expression: "a: i64 = 1; b: i32 = 1; a + i64(b)", value: 2, type: i64}
  - {expression: "a: u8 = 1; b = 256; a + b", outcome: trap}
  - {expression: "a: u8 = 1; b = -1; a < b", outcome: trap}
  - {expression: "a = 2**31; i32(a)", outcome: trap}
  - {expression: "a: i64 = 2**31; i32(a)", value: -2147483648}
  - {expression: "a: i64 = 2**62; int(a) * 4", value: 18446744073709551616, type: int}
  - {expression: "a: i64 = 1; a << 64", outcome: undefined}
  - {expression: "a: i64 = 3; 1 << a", value: 8, type: i64}
  - {expression: "a: i32 = 3; a + i32(True)", value: 4, type: i32}
  - {expression: "a: i32 = 3; a + True", outcome: unmodelled}
  - {expression: "a = True; b: u8 = 0; ~(a | b)", outcome: unmodelled}
  - {expression: "a = 1; b: u8 = 0; ~(a | b)", value: 254, type: u8}
  - {expression: "a = True; b: u8 = 1; a << b", outcome: unmodelled}
  - {expression: "a = True; a + a * 2", value: 3, type: int}
  - {expression: "a = True; a ^ a", value: "false", type: bool}
  - {expression: "1 << -1", outcome: trap}
