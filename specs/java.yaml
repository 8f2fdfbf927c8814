format: 1
name: java
title: Java
about: Java SE 17, by its language specification (JLS).

types:
  byte: {bits: 8, signed: true, rank: 1, literal: "(byte){value}", source: &types JLS 4.2.1}
  short: {bits: 16, signed: true, rank: 2, literal: "(short){value}", source: *types}
  char: {bits: 16, rank: 2, literal: "(char){value}", source: *types}
  int: {bits: 32, signed: true, rank: 3, source: *types}
  long: {bits: 64, signed: true, rank: 4, literal: "{value}L", source: *types}
  bool: {boolean: true, spelling: boolean, source: JLS 4.2.5}
default-type: int
promotion: [int]
assignment: cast
arguments: widened
constants: {rule: narrow, hide: "new {type}[]{{a}}[0]", source: JLS 5.2 and 15.29}
statements:
  index: &small [byte, short, char, int]
  switch: *small
  source: JLS 14.11 and 15.10.3
  notation:
    variables:
      local: {declare: "{type} {name} = {value};", parameter: "{type} {name}"}
      global: {outside: "static {type} {name}_{id};", read: "{name}_{id}"}
      volatile: {outside: "static volatile {type} {name}_{id};", read: "{name}_{id}"}
      array: {declare: "{type}[] {name} = new {type}[{size}];", parameter: "{type}[] {name}"}
      global-array: {outside: "static {type}[] {name}_{id} = new {type}[{size}];", read: "{name}_{id}[{index}]"}
      table: {outside: "static final {type}[] {name}_{id} = {{values}};", read: "{name}_{id}[{index}]"}
      record:
        # Compiled code falls back to the interpreter where it meets a class that is not yet initialised.
        outside: "static class Fields{id} { {fields} }\nstatic { new Fields{id}(); }"
        declare: "Fields{id} {name} = new Fields{id}();"
        parameter: "Fields{id} {name}"
      field: {declare: "{type} {name};", read: "{record}.{name}"}
    update: "{update};"
    return: "return {value};"
    # The JVM's flags choose by name which methods are compiled, and which may not be inlined.
    function:
      define: "static {type} {name}({parameters}) {\n  {body}\n}"
      name: "observe_{name}_{id}"
      apart-name: "observeApart_{name}_{id}"
    if: "if ({test}) {\n  {body}\n}"
    if-else: "if ({test}) {\n  {body}\n} else {\n  {otherwise}\n}"
    for: "for ({start}; {test}; {step}) {\n  {body}\n}"
    switch: "switch ({value}) {\n  {arms}\n  default:\n    {body}\n    {break}\n}"
    arm: "case {label}:\n  {body}\n  {break}"
    break: "break;"
    discard: "{type} unused = {value};"
notation: {declare: "{type} {name} = {number};"}

operators:
  add: {spelling: "+", operands: usual, compound: true, overflow: wrap, source: JLS 15.18.2}
  sub: {spelling: "-", operands: usual, compound: true, overflow: wrap, source: JLS 15.18.2}
  mul: {spelling: "*", operands: usual, compound: true, overflow: wrap, source: JLS 15.17.1}
  div: {spelling: "/", operands: usual, compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: JLS 15.17.2}
  rem: {spelling: "%", operands: usual, compound: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: JLS 15.17.3}
  neg: {spelling: "-", overflow: wrap, source: JLS 15.15.4}
  plus: {spelling: "+", source: JLS 15.15.3}

  not: {spelling: "~", source: JLS 15.15.5}
  and: {spelling: "&", operands: usual, booleans: true, compound: true, source: JLS 15.22}
  or: {spelling: "|", operands: usual, booleans: true, compound: true, source: JLS 15.22}
  xor: {spelling: "^", operands: usual, booleans: true, compound: true, source: JLS 15.22}
  shl: {spelling: "<<", compound: true, count-out-of-range: mask, overflow: wrap, source: JLS 15.19}
  shr: {spelling: ">>", compound: true, count-out-of-range: mask, source: JLS 15.19}
  ushr: {spelling: ">>>", compound: true, count-out-of-range: mask, source: JLS 15.19}

  lt: {spelling: "<", operands: usual, source: JLS 15.20.1}
  le: {spelling: "<=", operands: usual, source: JLS 15.20.1}
  gt: {spelling: ">", operands: usual, source: JLS 15.20.1}
  ge: {spelling: ">=", operands: usual, source: JLS 15.20.1}
  eq: {spelling: "==", operands: usual, booleans: true, source: JLS 15.21}
  ne: {spelling: "!=", operands: usual, booleans: true, source: JLS 15.21}

  lnot: {spelling: "!", source: JLS 15.15.6}
  land: {spelling: "&&", source: JLS 15.23}
  lor: {spelling: "||", source: JLS 15.24}
  cond: {spelling: "?:", operands: closest, booleans: true, source: JLS 15.25}

  cast: {spelling: "(type)", overflow: wrap, source: JLS 15.16, sources: {overflow: JLS 5.1.3}}

  preinc: {spelling: "++", computes: add, constant: 1, assigns: new, overflow: wrap, source: JLS 15.15.1}
  predec: {spelling: "--", computes: sub, constant: 1, assigns: new, overflow: wrap, source: JLS 15.15.2}
  postinc: {spelling: "++", pattern: "{a}++", computes: add, constant: 1, assigns: old, overflow: wrap, source: JLS 15.14.2}
  postdec: {spelling: "--", pattern: "{a}--", computes: sub, constant: 1, assigns: old, overflow: wrap, source: JLS 15.14.3}

  abs: {library: math, spelling: Math.abs, pattern: &one "{spelling}({a})", overflow: wrap, source: &math "Java API, Math"}
  min: {library: math, spelling: Math.min, pattern: &two "{spelling}({a}, {b})", operands: usual, source: *math}
  max: {library: math, spelling: Math.max, pattern: *two, operands: usual, source: *math}
  floorDiv: {library: math, spelling: Math.floorDiv, pattern: *two, computes: div, operands: usual, rounding: floor, zero-divisor: trap, overflow: wrap, source: *math}
  floorMod: {library: math, spelling: Math.floorMod, pattern: *two, computes: rem, operands: usual, result: right, rounding: floor, zero-divisor: trap, overflow: wrap, source: *math}
  addExact: {library: math, spelling: Math.addExact, pattern: *two, computes: add, operands: usual, overflow: trap, source: *math}
  subtractExact: {library: math, spelling: Math.subtractExact, pattern: *two, computes: sub, operands: usual, overflow: trap, source: *math}
  multiplyExact: {library: math, spelling: Math.multiplyExact, pattern: *two, computes: mul, operands: usual, overflow: trap, source: *math}
  negateExact: {library: math, spelling: Math.negateExact, pattern: *one, computes: neg, overflow: trap, source: *math}
  incrementExact: {library: math, spelling: Math.incrementExact, pattern: *one, computes: add, constant: 1, overflow: trap, source: *math}
  decrementExact: {library: math, spelling: Math.decrementExact, pattern: *one, computes: sub, constant: 1, overflow: trap, source: *math}
  toIntExact: {library: math, spelling: Math.toIntExact, pattern: *one, computes: cast, takes: [long], gives: [int], overflow: trap, source: *math}
  multiplyHigh: {library: math, spelling: Math.multiplyHigh, pattern: *two, computes: mulh, takes: [long, long], source: *math}
  multiplyFull: {library: math, spelling: Math.multiplyFull, pattern: *two, computes: mul, takes: [int, int], gives: [long], overflow: wrap, source: *math}
  absExact: {library: java-15, spelling: Math.absExact, pattern: *one, computes: abs, overflow: trap, source: *math}
  ceilDiv: {library: java-18, spelling: Math.ceilDiv, pattern: *two, computes: div, operands: usual, rounding: ceiling, zero-divisor: trap, overflow: wrap, source: *math}
  ceilMod: {library: java-18, spelling: Math.ceilMod, pattern: *two, computes: rem, operands: usual, result: right, rounding: ceiling, zero-divisor: trap, overflow: wrap, source: *math}
  divideExact: {library: java-18, spelling: Math.divideExact, pattern: *two, computes: div, operands: usual, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: *math}
  floorDivExact: {library: java-18, spelling: Math.floorDivExact, pattern: *two, computes: div, operands: usual, rounding: floor, zero-divisor: trap, overflow: trap, source: *math}
  ceilDivExact: {library: java-18, spelling: Math.ceilDivExact, pattern: *two, computes: div, operands: usual, rounding: ceiling, zero-divisor: trap, overflow: trap, source: *math}
  unsignedMultiplyHigh: {library: java-18, spelling: Math.unsignedMultiplyHigh, pattern: *two, computes: mulh, takes: [long, long], as-unsigned: true, source: *math}
  clamp: {library: java-21, spelling: Math.clamp, pattern: &three "{spelling}({a}, {b}, {c})", takes: [long, int, int], gives: [int], no-result: trap, source: *math}
  # The casts choose the overload where an operand is narrower.
  clampLong: {library: java-21, spelling: Math.clamp, pattern: "{spelling}({a}, (long)({b}), {c})", computes: clamp, takes: [long, long, long], no-result: trap, source: *math}
  powExact: {library: java-25, spelling: Math.powExact, pattern: *two, computes: pow, takes: [int, int], overflow: trap, no-result: trap, source: *math}
  powExactLong: {library: java-25, spelling: Math.powExact, pattern: &first-long "{spelling}((long)({a}), {b})", computes: pow, takes: [long, int], overflow: trap, no-result: trap, source: *math}
  unsignedPowExact: {library: java-25, spelling: Math.unsignedPowExact, pattern: *two, computes: pow, takes: [int, int], as-unsigned: left, overflow: trap, no-result: trap, source: *math}
  unsignedPowExactLong: {library: java-25, spelling: Math.unsignedPowExact, pattern: *first-long, computes: pow, takes: [long, int], as-unsigned: left, overflow: trap, no-result: trap, source: *math}
  unsignedMultiplyExact: {library: java-25, spelling: Math.unsignedMultiplyExact, pattern: *two, computes: mul, takes: [int, int], as-unsigned: true, overflow: trap, source: *math}
  unsignedMultiplyExactByInt: {library: java-25, spelling: Math.unsignedMultiplyExact, pattern: *first-long, computes: mul, takes: [long, int], as-unsigned: true, overflow: trap, source: *math}
  unsignedMultiplyExactLong: {library: java-25, spelling: Math.unsignedMultiplyExact, pattern: "{spelling}({a}, (long)({b}))", computes: mul, takes: [long, long], as-unsigned: true, overflow: trap, source: *math}

  Integer.divideUnsigned: {library: boxes, pattern: *two, computes: div, takes: [int, int], as-unsigned: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: &int "Java API, Integer"}
  Integer.remainderUnsigned: {library: boxes, pattern: *two, computes: rem, takes: [int, int], as-unsigned: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: *int}
  Integer.bitCount: {library: boxes, pattern: *one, computes: popcnt, takes: [int], source: *int}
  Integer.numberOfLeadingZeros: {library: boxes, pattern: *one, computes: clz, takes: [int], source: *int}
  Integer.numberOfTrailingZeros: {library: boxes, pattern: *one, computes: ctz, takes: [int], source: *int}
  Integer.signum: {library: boxes, pattern: *one, computes: signum, takes: [int], source: *int}
  Integer.highestOneBit: {library: boxes, pattern: *one, computes: highbit, takes: [int], source: *int}
  Integer.lowestOneBit: {library: boxes, pattern: *one, computes: lowbit, takes: [int], source: *int}
  Integer.reverse: {library: boxes, pattern: *one, computes: bitrev, takes: [int], source: *int}
  Integer.reverseBytes: {library: boxes, pattern: *one, computes: bswap, takes: [int], source: *int}
  Integer.rotateLeft: {library: boxes, pattern: *two, computes: rotl, takes: [int, int], source: *int}
  Integer.rotateRight: {library: boxes, pattern: *two, computes: rotr, takes: [int, int], source: *int}
  Integer.min: {library: boxes, pattern: *two, computes: min, takes: [int, int], source: *int}
  Integer.max: {library: boxes, pattern: *two, computes: max, takes: [int, int], source: *int}
  Integer.sum: {library: boxes, pattern: *two, computes: add, takes: [int, int], overflow: wrap, source: *int}
  Integer.compress: {library: java-19, pattern: *two, computes: compress, takes: [int, int], source: *int}
  Integer.expand: {library: java-19, pattern: *two, computes: expand, takes: [int, int], source: *int}

  Long.divideUnsigned: {library: boxes, pattern: *two, computes: div, takes: [long, long], as-unsigned: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: &long "Java API, Long"}
  Long.remainderUnsigned: {library: boxes, pattern: *two, computes: rem, takes: [long, long], as-unsigned: true, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: *long}
  Long.bitCount: {library: boxes, pattern: *one, computes: popcnt, takes: [long], gives: [int], source: *long}
  Long.numberOfLeadingZeros: {library: boxes, pattern: *one, computes: clz, takes: [long], gives: [int], source: *long}
  Long.numberOfTrailingZeros: {library: boxes, pattern: *one, computes: ctz, takes: [long], gives: [int], source: *long}
  Long.signum: {library: boxes, pattern: *one, computes: signum, takes: [long], gives: [int], source: *long}
  Long.highestOneBit: {library: boxes, pattern: *one, computes: highbit, takes: [long], source: *long}
  Long.lowestOneBit: {library: boxes, pattern: *one, computes: lowbit, takes: [long], source: *long}
  Long.reverse: {library: boxes, pattern: *one, computes: bitrev, takes: [long], source: *long}
  Long.reverseBytes: {library: boxes, pattern: *one, computes: bswap, takes: [long], source: *long}
  Long.rotateLeft: {library: boxes, pattern: *two, computes: rotl, takes: [long, int], source: *long}
  Long.rotateRight: {library: boxes, pattern: *two, computes: rotr, takes: [long, int], source: *long}
  Long.min: {library: boxes, pattern: *two, computes: min, takes: [long, long], source: *long}
  Long.max: {library: boxes, pattern: *two, computes: max, takes: [long, long], source: *long}
  Long.sum: {library: boxes, pattern: *two, computes: add, takes: [long, long], overflow: wrap, source: *long}
  Long.compress: {library: java-19, pattern: *two, computes: compress, takes: [long, long], source: *long}
  Long.expand: {library: java-19, pattern: *two, computes: expand, takes: [long, long], source: *long}
  Long.hashCode: {library: boxes, pattern: *one, computes: xorhalves, takes: [long], gives: [int], source: *long}

  Integer.toUnsignedLong: {library: boxes, pattern: *one, computes: cast, takes: [int], gives: [long], as-unsigned: true, overflow: wrap, source: *int}
  Short.toUnsignedInt: {library: boxes, pattern: *one, computes: cast, takes: [short], gives: [int], as-unsigned: true, overflow: wrap, source: &short "Java API, Short"}
  Short.toUnsignedLong: {library: boxes, pattern: *one, computes: cast, takes: [short], gives: [long], as-unsigned: true, overflow: wrap, source: *short}
  Short.reverseBytes: {library: boxes, pattern: *one, computes: bswap, takes: [short], source: *short}
  Byte.toUnsignedInt: {library: boxes, pattern: *one, computes: cast, takes: [byte], gives: [int], as-unsigned: true, overflow: wrap, source: &byte "Java API, Byte"}
  Byte.toUnsignedLong: {library: boxes, pattern: *one, computes: cast, takes: [byte], gives: [long], as-unsigned: true, overflow: wrap, source: *byte}
  Character.reverseBytes: {library: boxes, pattern: *one, computes: bswap, takes: [char], source: "Java API, Character"}

  # Only the sign of these is promised, so no adapter lists their library.
  Integer.compare: {library: compare, pattern: *two, computes: cmp, takes: [int, int], source: &seen observed in OpenJDK 17}
  Integer.compareUnsigned: {library: compare, pattern: *two, computes: cmp, takes: [int, int], as-unsigned: true, source: *seen}
  Long.compare: {library: compare, pattern: *two, computes: cmp, takes: [long, long], gives: [int], source: *seen}
  Long.compareUnsigned: {library: compare, pattern: *two, computes: cmp, takes: [long, long], gives: [int], as-unsigned: true, source: *seen}
  # These ask what is promised of them.
  Integer.compare.sign: {library: signs, spelling: Integer.compare, pattern: &sign "Integer.signum({spelling}({a}, {b}))", computes: cmp, takes: [int, int], source: *int}
  Integer.compareUnsigned.sign: {library: signs, spelling: Integer.compareUnsigned, pattern: *sign, computes: cmp, takes: [int, int], as-unsigned: true, source: *int}
  Integer.compareUnsigned.lt: {library: signs, spelling: Integer.compareUnsigned, pattern: &below "({spelling}({a}, {b}) < 0)", computes: lt, takes: [int, int], as-unsigned: true, source: *int}
  Integer.compareUnsigned.le: {library: signs, spelling: Integer.compareUnsigned, pattern: &at-most "({spelling}({a}, {b}) <= 0)", computes: le, takes: [int, int], as-unsigned: true, source: *int}
  Long.compare.sign: {library: signs, spelling: Long.compare, pattern: *sign, computes: cmp, takes: [long, long], gives: [int], source: *long}
  Long.compareUnsigned.sign: {library: signs, spelling: Long.compareUnsigned, pattern: *sign, computes: cmp, takes: [long, long], gives: [int], as-unsigned: true, source: *long}
  Long.compareUnsigned.lt: {library: signs, spelling: Long.compareUnsigned, pattern: *below, computes: lt, takes: [long, long], as-unsigned: true, source: *long}
  Long.compareUnsigned.le: {library: signs, spelling: Long.compareUnsigned, pattern: *at-most, computes: le, takes: [long, long], as-unsigned: true, source: *long}

syntax:
  source: JLS 15
  precedence:
    - [mul, div, rem]
    - [add, sub]
    - [shl, shr, ushr]
    - [lt, le, gt, ge]
    - [eq, ne]
    - [and]
    - [xor]
    - [or]
    - [land]
    - [lor]
    - [cond]
  reads:
    clampLong: [*three]
    powExactLong: [*two]
    unsignedPowExactLong: [*two]
    unsignedMultiplyExactByInt: [*two]
    unsignedMultiplyExactLong: [*two]
    # These are read by their parts.
    Integer.compare.sign: []
    Integer.compareUnsigned.sign: []
    Integer.compareUnsigned.lt: []
    Integer.compareUnsigned.le: []
    Long.compare.sign: []
    Long.compareUnsigned.sign: []
    Long.compareUnsigned.lt: []
    Long.compareUnsigned.le: []
  means:
    {Byte.SIZE: "8", Short.SIZE: "16", Character.SIZE: "16", Integer.SIZE: "32", Long.SIZE: "64",
     Byte.BYTES: "1", Short.BYTES: "2", Character.BYTES: "2", Integer.BYTES: "4", Long.BYTES: "8",
     Character.MIN_CODE_POINT: "0", Character.MAX_CODE_POINT: "0x10FFFF",
     "Integer.hashCode({a})": "Integer.sum({a}, 0)"}
  comments: ["//"]
  block-comments: {"/*": "*/"}
  literals:
    leading-zero: octal
    separator: _
    strict-separator: true
    separator-places: [repeated]
    fractions: true
    signed: false
    negated: bare
    characters:
      - type: char
        plain: 65535
        escapes: {b: 8, t: 9, n: 10, f: 12, r: 13, s: 32, '"': 34, "'": 39, "\\": 92}
        codes:
          - {pattern: "([0-3]?[0-7]{1,2})", base: 8}
          # These are replaced before the text is cut up, so a line end, a quote and a backslash are no literals.
          - {pattern: "u+(?!000[aAdD]|0027|005[cC])([0-9a-fA-F]{4})", highest: 65535}
        source: JLS 3.10.4
    rules:
      - {bases: [10], types: [int], source: &literals JLS 3.10.1}
      - {bases: [10], suffixes: [l, L], types: [long], source: *literals}
      - {bases: [2, 8, 16], types: [int], fit: pattern, source: *literals}
      - {bases: [2, 8, 16], suffixes: [l, L], types: [long], fit: pattern, source: *literals}
  highest: {Byte.MAX_VALUE: byte, Short.MAX_VALUE: short, Character.MAX_VALUE: char, Integer.MAX_VALUE: int, Long.MAX_VALUE: long}
  lowest: {Byte.MIN_VALUE: byte, Short.MIN_VALUE: short, Character.MIN_VALUE: char, Integer.MIN_VALUE: int, Long.MIN_VALUE: long}
  reserved:
    [_, abstract, assert, break, case, catch, class, const, continue, default, do, double, else, enum, extends, finally, float, for, goto,
     if, implements, import, instanceof, interface, native, new, "null", package, private, protected, public, return, static, strictfp,
     super, switch, synchronized, this, throw, throws, transient, try, void, volatile, while]
  declarations:
    - "{type} {name} = {value}"
    - "var {name} = {value}"
    - "final {type} {name} = {value}"
    - "final var {name} = {value}"
    - "{type} {name}"
  declares-one: [var]
  read-only: [final]
  boxes: true
  uninitialised: rejected
  order: left-to-right

examples:
  - {expression: "-7 / 2", value: -3, type: int}
  - {expression: "-7 % 2", value: -1}
  - {expression: "1 / 0", outcome: trap}
  - {expression: "Integer.MAX_VALUE + 1", value: -2147483648}
  - {expression: "-2147483648 / -1", value: -2147483648}
  - {expression: "2147483648", outcome: rejected}
  - {expression: "0xFFFFFFFF", value: -1, type: int}
  - {expression: "1 << 33", value: 2}
  - {expression: "1L << 33", value: 8589934592, type: long}
  - {expression: "-1 >>> 28", value: 15}
  - {expression: "(char)-1", value: 65535, type: char}
  - {expression: "byte a = 100 + 27", value: 127, type: byte}
  - {expression: "byte a = 1; a = a + 1", outcome: rejected}
  - {expression: "byte a = -1; a >>>= 1", value: -1, type: byte}
  - {expression: "char a = 65; true ? a : 0", value: 65, type: char}
  - {expression: "int a = 1; a++ + a", value: 3}
  - {expression: "Math.floorMod(-7L, 2)", value: 1, type: int}
  - {expression: "Math.addExact(Integer.MAX_VALUE, 1)", outcome: trap}
  - {expression: "Long.numberOfLeadingZeros(1)", value: 63, type: int}
  - {expression: "Integer.bitCount(1L)", outcome: rejected}
  - {expression: "byte a = Math.abs(1)", outcome: rejected}
  - {expression: "(char)('a' + 1__0)", value: 107, type: char}
  - {expression: "Math.ceilDiv(7, 2)", value: 4, type: int}
  - {expression: "Math.ceilMod(7L, 2)", value: -1, type: int}
  - {expression: "Math.divideExact(Integer.MIN_VALUE, -1)", outcome: trap}
  - {expression: "Math.unsignedMultiplyHigh(-1, -1)", value: -2, type: long}
  - {expression: "Math.clamp(1L << 40, 0, 255)", value: 255, type: int}
  - {expression: "Math.clamp(1, 0, 255L)", value: 1, type: long}
  - {expression: "Math.clamp(1, 2, 0)", outcome: trap}
  - {expression: "Integer.compress(0xCAFEBABE, 0xFF00FFF0)", value: 830379}
  - {expression: "Long.hashCode(-1L << 32)", value: -1, type: int}
  - {expression: "Math.powExact(2, 31)", outcome: trap}
  - {expression: "Math.powExact(2L, 31)", value: 2147483648}
  - {expression: "Math.unsignedPowExact(2, 31)", value: -2147483648}
  - {expression: "Math.unsignedPowExact(1, -1)", outcome: trap}
  - {expression: "Math.unsignedMultiplyExact(2L, -1)", value: 8589934590}

functions:
  grammar: java
  suffixes: [.java]
  overloads: true
  falls-through: true
  # The JVM runs them only with -ea.
  debug-asserts: false
  port:
    types: [int, long, byte, short, boolean]
    avoids: ['.*[.](sum|min|max)', multiplyFull, '(in|de)crementExact']
    libraries: [math, boxes, compare]
    naming: camel
    reserved: [Math, Integer, Long]
    notation:
      variables:
        table: {outside: "private static final {type}[] {name} = {\n    {values}\n};", read: "{name}[{index}]"}
      function: {define: "static {type} {name}({parameters}) {\n    {body}\n}", name: "{name}", apart-name: "", apart: "private "}
      if: "if ({test}) {\n    {body}\n}"
      if-else: "if ({test}) {\n    {body}\n} else {\n    {otherwise}\n}"
      else-if: "if ({test}) {\n    {body}\n} else {otherwise}"
      for: "for ({start}; {test}; {step}) {\n    {body}\n}"
      discard: "{ {type} unused = {value}; }"
      repeat: "while ({test}) {\n    {body}\n}"
      forever: "while (true) {\n    {body}\n}"
      jumps: {break: "break;", continue: "continue;", trap: "throw new ArithmeticException();"}
