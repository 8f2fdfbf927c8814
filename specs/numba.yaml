format: 1
name: numba
title: Numba
about: Python in Numba's nopython mode, where a pointer has 64 bits.
extends: python
functions: absent

# Operands become 64 bits wide, and keep their sign. Where the signs differ, the result is signed.
types:
  int: absent
  int64: {bits: 64, signed: true, rank: 2, source: &typing "Numba, NBEP 1"}
  int32: {bits: 32, signed: true, literal: "np.int32({value})", source: &scalars "Numba, Supported NumPy features, Scalar types"}
  int16: {bits: 16, signed: true, literal: "np.int16({value})", source: *scalars}
  int8: {bits: 8, signed: true, literal: "np.int8({value})", source: *scalars}
  uint64: {bits: 64, rank: 1, literal: "np.uint64({value})", source: *scalars}
  uint32: {bits: 32, literal: "np.uint32({value})", source: *scalars}
  uint16: {bits: 16, literal: "np.uint16({value})", source: *scalars}
  uint8: {bits: 8, literal: "np.uint8({value})", source: *scalars}
  bool: {rank: 0, spelling: bool_, literal: "np.bool_({value})", source: *scalars}
aliases: {intp: int64, uintp: uint64, boolean: bool}
default-type: int64
focus: [int64, uint64, int32, uint8]
promotion: [int64]
ill-typed: unmodelled
limits:
  mixed-signs: {type: uint64, bits: 63, to: [int64], operators: [add, sub, mul, div, rem, and, or, xor, pow], source: "Numba, NBEP 1, Limitations"}
statements:
  notation:
    variables:
      global: absent
      global-array: absent
      array: {declare: "{name} = np.zeros({size}, np.{type})"}
      table: {outside: "{name}_{id} = np.array([{values}], np.{type})"}
      record: absent
      field: absent
    function: {define: "@njit\ndef {name}({parameters}):\n    {locals}\n    {body}"}
    range: "for {name} in range({value}, {limit}):\n    {body}"
    switch: absent
    arm: absent

operators:
  add: &arithmetic
    operands: ranked
    widens: &unsigned {uint8: uint64, uint16: uint64, uint32: uint64}
    overflow: undefined
    source: *typing
    sources: &width {overflow: "Numba, Deviations from Python Semantics, Integer width"}
  sub: *arithmetic
  mul: *arithmetic
  div: *arithmetic
  # A remainder always fits.
  rem: {operands: ranked, widens: *unsigned, overflow: wrap, source: *typing}
  neg: {widens: *unsigned, overflow: undefined, source: *typing, sources: *width}
  plus: {widens: *unsigned, source: *typing}
  # Unlike an operator, a built-in function keeps a narrow type.
  abs: {only: &numbers [int64, int32, int16, int8, uint64, uint32, uint16, uint8], operands: closest, overflow: undefined, sources: *width}

  # NBEP 1 widens a narrow unsigned operand, and NumPy does not.
  not: {only: [int64, int32, int16, int8, uint64], source: *typing}
  invert: {library: builtins, spelling: "~", computes: lnot, only: [bool], source: "Numba, Deviations from Python Semantics, Boolean inversion"}
  and: &bitwise {operands: ranked, widens: *unsigned, source: *typing}
  or: *bitwise
  xor: *bitwise
  shl: {widens: *unsigned, count-out-of-range: undefined, overflow: undefined, source: *typing, sources: absent}
  shr: {widens: *unsigned, count-out-of-range: undefined, source: *typing, sources: absent}

  lt: &exact {operands: separate}
  le: *exact
  gt: *exact
  ge: *exact
  eq: *exact
  ne: *exact

  # A choice between a signed number and a uint64 is a float.
  land: &truths {only: [bool]}
  lor: *truths
  land_int64: {spelling: and, computes: land, only: [int64], result: chosen, source: &boolean Python Reference 6.11}
  lor_int64: {spelling: or, computes: lor, only: [int64], result: chosen, source: *boolean}
  cond: {only: [int64, int32, int16, int8], operands: closest, result: operands}
  cond_unsigned: {spelling: if, pattern: "{b} if {a} else {c}", computes: cond, only: [uint64, uint32, uint16, uint8], operands: closest, source: Python Reference 6.13}
  min: &choice {only: *numbers, operands: closest, result: operands}
  max: *choice

  cast: {pattern: "np.{to}({a})", overflow: wrap, source: *scalars}
  int: {library: builtins, pattern: "int({a})", computes: plus, only: *numbers, operands: closest, source: &builtins "Numba, Supported Python features"}
  round: {library: builtins, pattern: "round({a})", computes: plus, only: [int64, int32, int16, int8], source: *builtins}

  pow: {only: *numbers, operands: ranked, widens: *unsigned, zero-divisor: undefined, no-result: undefined, overflow: undefined, source: *typing, sources: *width}
  truediv: {operands: separate}
  powmod: absent
  divmod_quotient: &signed-or-not {only: *numbers, widens: *unsigned, overflow: undefined}
  divmod_remainder: *signed-or-not
  bit_length: absent
  bit_count: absent
  gcd: {only: *numbers, operands: closest, overflow: undefined}
  isqrt: absent
  lcm: absent

syntax:
  reads:
    cast: ["np.{to}({a})", "numba.{to}({a})", "{to}({a})"]
    # Python folds `~True` to -2 before Numba sees it.
    invert: []
  variadic: [min, max]
  means:
    "int.bit_length({a})": absent
    "int.bit_count({a})": absent
    "math.gcd({a})": absent
    "math.gcd()": absent
    "math.lcm({a})": absent
    "math.lcm()": absent
    "operator.index({a})": absent
    "round({a})": absent
    "math.floor({a})": absent
    "math.ceil({a})": absent
    "math.trunc({a})": absent
  literals:
    too-large: unmodelled
    negated: bare
    characters: []
    rules:
      - {types: [int64, uint64], source: *typing}

examples:
  - {expression: "np.int8(-7) // 2", value: -4, type: int64}
  - {expression: "-7 % 2", value: 1}
  - {expression: "a = 0; 1 // a", outcome: trap}
  - {expression: "np.int8(127) + np.int8(1)", value: 128, type: int64}
  - {expression: "np.int32(2147483647) * np.int32(2)", value: 4294967294, type: int64}
  - {expression: "np.uint8(255) + np.uint8(1)", value: 256, type: uint64}
  - {expression: "np.int8(-1) + np.uint16(1)", value: 0, type: int64}
  - {expression: "np.uint64(1) - 2", value: -1, type: int64}
  - {expression: "np.uint64(1) - np.uint64(2)", outcome: undefined}
  - {expression: "a = 9223372036854775807; a + 1", outcome: undefined}
  - {expression: "a = -9223372036854775808; a % -1", value: 0}
  - {expression: "a = -9223372036854775808; a // -1", outcome: undefined}
  - {expression: "-np.int8(-128)", value: 128, type: int64}
  - {expression: "abs(np.int8(-128))", outcome: undefined}
  - {expression: "np.uint8(1) << 63", value: 9223372036854775808, type: uint64}
  - {expression: "a = 1; a << 64", outcome: undefined}
  - {expression: "np.uint64(18446744073709551615) >> 60", value: 15}
  - {expression: "np.int8(200)", value: -56, type: int8}
  - {expression: "np.uint32(-1)", value: 4294967295}
  - {expression: "np.uint64(1) > -1", value: "true"}
  - {expression: "True + True", value: 2, type: int64}
  - {expression: "True & True", value: "true", type: bool}
  - {expression: "a = 2; a ** -1", outcome: undefined}
  - {expression: "min(np.int8(-1), np.int32(5))", value: -1, type: int32}
  - {expression: "18446744073709551616", outcome: unmodelled}
