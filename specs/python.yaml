format: 1
name: python
title: Python
about: Python 3, whose integers have no bounds.

types:
  int: {bits: unbounded, rank: 1, source: &types "Python Reference 3.2"}
  bool: {boolean: true, arithmetic: true, words: [False, True], source: *types}
default-type: int
promotion: [int]
statements:
  source: Python Reference 7 and 8
  notation:
    variables:
      local: {declare: "{name} = {value}", parameter: "{name}"}
      global: {hoisted: "global {name}_{id}", read: "{name}_{id}"}
      array: {declare: "{name} = [{zero}] * {size}", parameter: "{name}"}
      global-array: {outside: "{name}_{id} = [{zero}] * {size}", read: "{name}_{id}[{index}]"}
      table: {outside: "{name}_{id} = [{values}]", read: "{name}_{id}[{index}]"}
      record: {outside: "class Fields{id}:\n    pass", declare: "{name} = Fields{id}()"}
      field: {read: "{record}.{name}"}
    assign: "{target} = {value}"
    update: "{update}"
    return: "return {value}"
    function: {define: "def {name}({parameters}):\n    {locals}\n    {body}"}
    if: "if {test}:\n    {body}"
    if-else: "if {test}:\n    {body}\nelse:\n    {otherwise}"
    while: "{start}\nwhile {test}:\n    {body}\n    {step}"
    switch: "match {value}:\n    {arms}\n    case _:\n        {body}"
    arm: "case {label}:\n    {body}"
    discard: "{value}"
    empty: pass
notation: {declare: "{name} = {value};"}

operators:
  add: {spelling: "+", compound: true, source: &arithmetic Python Reference 6.7}
  sub: {spelling: "-", compound: true, source: *arithmetic}
  mul: {spelling: "*", compound: true, source: *arithmetic}
  div: {spelling: "//", compound: true, rounding: floor, zero-divisor: trap, source: *arithmetic}
  rem: {spelling: "%", compound: true, rounding: floor, zero-divisor: trap, source: *arithmetic}
  neg: {spelling: "-", source: &unary Python Reference 6.6}
  plus: {spelling: "+", source: *unary}
  abs: {pattern: "abs({a})", source: &functions "Python Library, Built-in Functions"}

  not: {spelling: "~", source: *unary}
  and: {spelling: "&", booleans: true, compound: true, source: &bitwise Python Reference 6.9}
  or: {spelling: "|", booleans: true, compound: true, source: *bitwise}
  xor: {spelling: "^", booleans: true, compound: true, source: *bitwise}
  # Without a width, only a negative count is out of range.
  shl:
    spelling: "<<"
    compound: true
    count-out-of-range: trap
    source: &shifts Python Reference 6.8
    sources: &counts {negative-count: "Python Library, Bitwise Operations on Integer Types"}
  shr: {spelling: ">>", compound: true, count-out-of-range: trap, source: *shifts, sources: *counts}

  lt: {spelling: "<", source: &comparisons Python Reference 6.10}
  le: {spelling: "<=", source: *comparisons}
  gt: {spelling: ">", source: *comparisons}
  ge: {spelling: ">=", source: *comparisons}
  eq: {spelling: "==", source: *comparisons}
  ne: {spelling: "!=", source: *comparisons}

  lnot: {spelling: not, source: &boolean Python Reference 6.11}
  land: {spelling: and, result: chosen, source: *boolean}
  lor: {spelling: or, result: chosen, source: *boolean}
  cond: {spelling: if, pattern: "{b} if {a} else {c}", result: chosen, source: Python Reference 6.13}

  cast: {spelling: "type()", pattern: "{to}({a})", source: *functions}

  pow: {library: builtins, spelling: "**", compound: true, zero-divisor: trap, no-result: unmodelled, source: Python Reference 6.5}
  truediv: {library: floats, spelling: "/", computes: div, compound: true, zero-divisor: trap, result: unmodelled, source: "Python Reference 6.7; the quotient of integers is //"}
  powmod: {library: builtins, pattern: "pow({a}, {b}, {c})", no-result: trap, source: *functions}
  min: {library: builtins, pattern: "min({a}, {b})", result: chosen, source: *functions}
  max: {library: builtins, pattern: "max({a}, {b})", result: chosen, source: *functions}
  divmod_quotient: {library: builtins, pattern: "divmod({a}, {b})[0]", computes: div, rounding: floor, zero-divisor: trap, source: *functions}
  divmod_remainder: {library: builtins, pattern: "divmod({a}, {b})[1]", computes: rem, rounding: floor, zero-divisor: trap, source: *functions}
  bit_length: {library: builtins, pattern: &method "({a}).{spelling}()", computes: bitlen, source: &methods "Python Library, Additional Methods on Integer Types"}
  bit_count: {library: builtins, pattern: *method, computes: bitcount, source: *methods}
  gcd: {library: math, pattern: "math.gcd({a}, {b})", source: &math "Python Library, math"}
  isqrt: {library: math, pattern: "math.isqrt({a})", no-result: trap, source: *math}
  # No adapter lists its library. Only a table that extends this one with bounded types can meet its overflow.
  lcm: {library: python-3.9, pattern: "math.lcm({a}, {b})", overflow: undefined, source: *math}

syntax:
  source: Python Reference 6
  precedence:
    - [pow]
    - [neg, plus, not]
    - [mul, div, truediv, rem]
    - [add, sub]
    - [shl, shr]
    - [and]
    - [xor]
    - [or]
    - [lt, le, gt, ge, eq, ne]
    - [lnot]
    - [land]
    - [lor]
    - [cond]
  right-associative: [pow]
  chains: [lt, le, gt, ge, eq, ne]
  non-associative: [lnot]
  variadic: [min, max, gcd, lcm]
  means:
    "pow({a}, {b})": "{a} ** {b}"
    "divmod({a}, {b})": ["{a} // {b}", "{a} % {b}"]
    "int.bit_length({a})": "{a}.bit_length()"
    "int.bit_count({a})": "{a}.bit_count()"
    "math.gcd({a})": "abs({a})"
    "math.gcd()": "0"
    "math.lcm({a})": "abs({a})"
    "math.lcm()": "1"
    "operator.index({a})": "int({a})"
    "round({a})": "int({a})"
    "math.floor({a})": "int({a})"
    "math.ceil({a})": "int({a})"
    "math.trunc({a})": "int({a})"
  line-ends: true
  comments: ["#"]
  literals:
    prefixes: {"0x": 16, "0X": 16, "0o": 8, "0O": 8, "0b": 2, "0B": 2}
    leading-zero: only-zero
    separator: _
    strict-separator: true
    separator-places: [after-prefix]
    fractions: true
    signed: false
    characters:
      - type: int
        pattern: "ord({value})"
        quotes: "'\""
        plain: 1114111
        escapes: {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '"': 34, "'": 39, "\\": 92}
        codes: [{pattern: "x([0-9a-fA-F]{2})"}, {pattern: "([0-7]{1,3})", base: 8}, {pattern: "u([0-9a-fA-F]{4})", highest: 65535}]
        source: *functions
    rules:
      - {types: [int], source: "Python Reference, Integer literals"}
  reserved-types: false
  reserved:
    [None, as, assert, async, await, break, class, continue, def, del, elif, else, except, finally, for, from, global, import, in, is,
     lambda, nonlocal, pass, raise, return, try, while, with, yield]
  declarations: ["{name} = {value}"]
  assignments: chain
  order: left-to-right

examples:
  - {expression: "-7 // 2", value: -4, type: int}
  - {expression: "-7 % 2", value: 1}
  - {expression: "7 % -2", value: -1}
  - {expression: "1 // 0", outcome: trap}
  - {expression: "2**64 + 1", value: 18446744073709551617}
  - {expression: "-2**2", value: -4}
  - {expression: "1 << 33", value: 8589934592}
  - {expression: "1 << -1", outcome: trap}
  - {expression: "-1 >> 1000", value: -1}
  - {expression: "True + True", value: 2, type: int}
  - {expression: "True & True", value: "true", type: bool}
  - {expression: "2 and 3", value: 3, type: int}
  - {expression: "1 & 2 == 2", value: "false"}
  - {expression: "010", outcome: rejected}
  - {expression: "2 ** 3 ** 2", value: 512}
  - {expression: "2 ** -1", outcome: unmodelled}
  - {expression: "0 ** -1", outcome: trap}
  - {expression: "7 / 2", outcome: unmodelled}
  - {expression: "0 and 7 / 2", value: 0}
  - {expression: "2 ** -1 + 1 / 0", outcome: trap}
  - {expression: "pow(3, -1, 7)", value: 5}
  - {expression: "3 > 2 > 1", value: "true"}
  - {expression: "1 > 2 > 1 // 0", value: "false"}
  - {expression: "divmod(-7, 2)", value: -4 1}
  - {expression: "max = 9; min(max, 4, True)", value: "true", type: bool}
  - {expression: "math.lcm(-4, 6, 5)", value: 60}
  - {expression: "operator.index(True)", value: 1, type: int}

functions:
  grammar: python
  suffixes: [.py, .pyi]
  negative-index: true
  breaks-switch: false
  port:
    types: [int, bool]
    avoids: ['divmod_.*']
    libraries: [builtins, math, python-3.9]
    blank-lines: 2
    imports: {'\bmath\.': "import math"}
    reserved: [abs, min, max, pow, divmod, range, math, ArithmeticError]
    notation:
      variables:
        local: {parameter: "{name}: {type}"}
        table: {outside: "{name} = (\n    {values}\n)", read: "{name}[{index}]"}
      function: {define: "def {name}({parameters}) -> {type}:\n    {body}", name: "{name}"}
      else-if: "if {test}:\n    {body}\nel{otherwise}"
      range: "for {name} in range({value}, {limit}):\n    {body}"
      unnamed: _
      repeat: "while {test}:\n    {body}"
      forever: "while True:\n    {body}"
      jumps: {break: break, continue: continue, trap: raise ArithmeticError}
