format: 1
name: cython
title: Cython
about: Cython 3, with its C integers and Python's own, where a long has 64 bits.
extends: python
functions: absent

# The type of the higher rank wins. Cython and C disagree on which of those with rank 6 does, so they do not mix.
types:
  bint: {boolean: true, arithmetic: true, words: [False, True], source: &types "Cython Language Basics, Types"}
  schar: {bits: 8, signed: true, rank: 1, spelling: signed char, literal: "<signed char>{value}", source: *types}
  uchar: {bits: 8, rank: 1, spelling: unsigned char, literal: "<unsigned char>{value}", source: *types}
  short: {bits: 16, signed: true, rank: 2, literal: "<short>{value}", source: *types}
  ushort: {bits: 16, rank: 2, spelling: unsigned short, literal: "<unsigned short>{value}", source: *types}
  int: {bits: 32, signed: true, rank: 3, literal: "<int>{value}", source: *types}
  uint: {bits: 32, rank: 4, spelling: unsigned int, literal: "<unsigned int>{value}L", source: *types}
  long: {bits: 64, signed: true, rank: 5, literal: "{value}L", lowest: "<long>(-{high}LL - 1LL)", source: *types}
  ulong: {bits: 64, rank: 6, spelling: unsigned long, literal: "{value}UL", source: *types}
  llong: {bits: 64, signed: true, rank: 6, spelling: long long, literal: "{value}LL", lowest: "<long long>(-{high}LL - 1LL)", source: *types}
  Py_ssize_t: {bits: 64, signed: true, rank: 6, literal: "<Py_ssize_t>{value}LL", lowest: "<Py_ssize_t>(-{high}LL - 1LL)", source: *types}
  size_t: {bits: 64, rank: 6, literal: "<size_t>{value}UL", source: *types}
  ullong: {bits: 64, rank: 7, spelling: unsigned long long, literal: "{value}ULL", source: *types}
  # What is known to be a Python int. A large literal is one, but may be cut short where a C integer is wanted.
  pyint:
    bits: unbounded
    rank: 8
    spelling: cython.py_int
    literal: "int(<object>{value})"
    unfit: undefined
    source: &literals "Cython Language Basics, Differences between C and Cython expressions"
  object: {bits: unbounded, rank: 9, literal: "<object>{value}", unfit: trap, source: &conversions "Cython, Faster code via static typing"}
  # What a comparison with a Python int gives. It may be a C or a Python value, so arithmetic on it has no known type.
  bool: {boolean: true, arithmetic: false, words: [False, True], literal: "bool({value})", source: *types}
  # A bare literal below 2^31. It is an int in C's own operators, and a long where Cython writes more than an operator.
  literal: {bits: 31, source: *literals}
  # A negative number that is folded from those. It may be an int or a long, so it does not mix with an unsigned int.
  folded: {bits: 32, signed: true, rank: 4, has-literals: false, source: *literals}
aliases: {longlong: llong, ulonglong: ullong, ssize_t: Py_ssize_t}
default-type: int
focus: [uchar, short, int, uint, long, ulong, object]
promotion: [int]
smallest: [literal, folded, pyint]
assignment: cast
ill-typed: unmodelled
truth: {type: bint}
statements:
  source: &expressions "Cython Language Basics, Statements and expressions"
  notation:
    variables:
      local: {declare: absent, hoisted: "cdef {type} {name}", parameter: "{type} {name}"}
      global: {outside: "cdef {type} {name}_{id}"}
      array: {declare: absent, hoisted: "cdef {type}[{size}] {name}", parameter: "{type}[] {name}"}
      global-array: {outside: "cdef {type}[{size}] {name}_{id}"}
      table: {outside: "cdef {type}[{size}] {name}_{id} = [{values}]"}
      record: {outside: "cdef class Fields{id}:{fields}", hoisted: "cdef Fields{id} {name}"}
      field: {declare: "\n    cdef {type} {name}"}
    function: {define: "cdef {type} {name}({parameters}):\n    {locals}\n    {body}"}
    range: "for {name} in range({value}, {limit}):\n    {body}"
    switch: absent
    arm: absent
notation: {declare: "cdef {type} {name} = {number};"}

operators:
  add: &arithmetic
    some: &typed [bint, schar, uchar, short, ushort, int, uint, long, ulong, llong, Py_ssize_t, size_t, ullong, pyint, object, folded]
    operands: ranked
    overflow: undefined
    unsigned-overflow: wrap
    source: *expressions
    sources: &c {conversion: &mixed "Cython FAQ, on mixed arithmetic", overflow: *types}
  sub: *arithmetic
  mul: *arithmetic
  div:
    some: *typed
    operands: ranked
    widens: &long {literal: long, folded: long}
    overflow: undefined
    source: &cdivision "Cython Compiler directives, cdivision"
    sources: *c
  # A remainder always fits.
  rem: {some: *typed, operands: ranked, widens: *long, overflow: wrap, source: *cdivision, sources: {conversion: *mixed}}
  neg: {widens: *long, overflow: undefined, unsigned-overflow: wrap, source: *expressions, sources: *c}
  plus: {source: *expressions}
  abs: {only: [int, uint, long, ulong, llong, ullong, literal, folded], widens: *long, overflow: undefined, source: &functions "Cython Language Basics, Built-in Functions"}
  abs_object:
    spelling: abs
    pattern: "abs({a})"
    computes: abs
    only: [bint, schar, uchar, short, ushort, Py_ssize_t, size_t, pyint, object]
    gives: [object]
    source: *functions

  not: {source: *expressions}
  and: &bitwise {operands: ranked, source: *expressions, sources: {conversion: *mixed}}
  or: *bitwise
  xor: *bitwise

  # Cython gives a shift the wider type of both operands, and C that of the left. These are the shifts where they agree.
  shl:
    only: [bint, schar, uchar, short, ushort, int, uint, long, ulong, llong, Py_ssize_t, size_t, ullong]
    count-type: int
    count-out-of-range: undefined
    negative-operand: undefined
    overflow: undefined
    unsigned-overflow: wrap
    source: *types
    sources: absent
  shr:
    only: &machine [bint, schar, uchar, short, ushort, int, uint, long, ulong, llong, Py_ssize_t, size_t, ullong, literal, folded]
    count-type: int
    count-out-of-range: undefined
    source: *types
    sources: absent
  shl_long:
    {spelling: "<<", computes: shl, compound: true, only: &wide [long, ulong, llong, Py_ssize_t, size_t, ullong], count-type: long, strict-count: true,
     count-out-of-range: undefined, negative-operand: undefined, overflow: undefined, unsigned-overflow: wrap, source: *types}
  shr_long: {spelling: ">>", computes: shr, compound: true, only: *wide, count-type: long, strict-count: true, count-out-of-range: undefined, source: *types}
  shl_unsigned:
    {spelling: "<<", computes: shl, compound: true, only: &unsigned [uint, ulong, size_t, ullong], count-type: same, count-out-of-range: undefined, overflow: wrap,
     source: *types}
  shr_unsigned: {spelling: ">>", computes: shr, compound: true, only: *unsigned, count-type: same, count-out-of-range: undefined, source: *types}
  shl_object: {spelling: "<<", computes: shl, compound: true, only: &python [pyint, object], gives: [object], count-out-of-range: trap, source: *expressions}
  shr_object: {spelling: ">>", computes: shr, compound: true, only: *python, gives: [object], count-out-of-range: trap, source: *expressions}
  shl_by_object:
    {spelling: "<<", computes: shl, only: &small [int, long, literal], widens: &objects {int: object, long: object, literal: object}, count-type: object,
     strict-count: true, count-out-of-range: trap, overflow: undefined, source: *expressions}
  shr_by_object:
    {spelling: ">>", computes: shr, only: *small, widens: *objects, count-type: object, strict-count: true, count-out-of-range: trap, source: *expressions}

  lt: &comparison {only: *machine, operands: ranked, source: *expressions, sources: {conversion: *mixed}}
  le: *comparison
  gt: *comparison
  ge: *comparison
  eq: *comparison
  ne: *comparison
  lt_object: {spelling: "<", computes: lt, some: *python, operands: ranked, gives: [bool], source: *expressions}
  le_object: {spelling: "<=", computes: le, some: *python, operands: ranked, gives: [bool], source: *expressions}
  gt_object: {spelling: ">", computes: gt, some: *python, operands: ranked, gives: [bool], source: *expressions}
  ge_object: {spelling: ">=", computes: ge, some: *python, operands: ranked, gives: [bool], source: *expressions}
  eq_object: {spelling: "==", computes: eq, some: *python, operands: ranked, gives: [bool], source: *expressions}
  ne_object: {spelling: "!=", computes: ne, some: *python, operands: ranked, gives: [bool], source: *expressions}

  # No document says which type a choice between two types has. These are the choices where it does not matter.
  lnot: {source: *expressions}
  land: &truths {only: [bint], source: *expressions}
  lor: *truths
  land_bool: {spelling: and, computes: land, only: [bint, bool], some: [bool], gives: [bool], source: *expressions}
  lor_bool: {spelling: or, computes: lor, only: [bint, bool], some: [bool], gives: [bool], source: *expressions}
  land_int: {spelling: and, computes: land, only: [int], result: chosen, source: *expressions}
  lor_int: {spelling: or, computes: lor, only: [int], result: chosen, source: *expressions}
  land_long: {spelling: and, computes: land, only: [long, llong, Py_ssize_t], result: chosen, source: *expressions}
  lor_long: {spelling: or, computes: lor, only: [long, llong, Py_ssize_t], result: chosen, source: *expressions}
  land_object: {spelling: and, computes: land, only: *python, result: chosen, source: *expressions}
  lor_object: {spelling: or, computes: lor, only: *python, result: chosen, source: *expressions}
  min: &choice
    only: &chosen [schar, short, int, uint, long, ulong, llong, Py_ssize_t, size_t, ullong, literal, folded, pyint, object]
    widens: *long
    operands: containing
    result: operands
    source: *expressions
  max: *choice
  cond: {only: *chosen, widens: *long, result: operands, source: *expressions}

  cast: {spelling: "<type>", pattern: "<{to}>{a}", overflow: wrap, booleans: true, source: "Cython Language Basics, Type Casting"}
  int: {library: builtins, pattern: "int({a})", computes: cast, booleans: true, gives: [pyint], source: *functions}

  # With a signed C exponent that is no constant, the result is a double.
  pow: {count-type: object, gives: [object], source: *expressions}
  pow_long: {library: builtins, spelling: "**", computes: pow, takes: [object, long], zero-divisor: trap, no-result: unmodelled, source: *expressions}
  pow_uchar:
    {library: builtins, spelling: "**", computes: pow, only: *machine, widens: *long, count-type: uchar, overflow: undefined, unsigned-overflow: wrap,
     source: &cpow "Cython Compiler directives, cpow"}
  truediv: {operands: ranked}
  powmod: {operands: separate, gives: [object], source: *functions}
  # On a negative number and an unsigned one, divmod might follow C or Python.
  divmod_quotient: &exact {operands: containing, gives: [object], source: *functions}
  divmod_remainder: *exact
  bool: {library: builtins, pattern: "bool({a})", computes: ne, constant: 0, booleans: true, gives: [bool], source: *functions}
  round: {library: builtins, pattern: "round({a})", computes: plus, gives: [object], source: *functions}
  bit_length: {gives: [object]}
  bit_count: {gives: [object]}
  gcd: {operands: separate, gives: [object]}
  lcm: {operands: separate, gives: [object]}
  isqrt: {gives: [object]}

  # Bare literals are folded exactly, and a large result is a Python int.
  add_literals: {library: literals, spelling: "+", computes: add, only: [literal], result: smallest, source: *literals}
  sub_literals: {library: literals, spelling: "-", computes: sub, only: [literal], result: smallest, source: *literals}
  mul_literals: {library: literals, spelling: "*", computes: mul, only: [literal], result: smallest, source: *literals}
  div_literals: {library: literals, spelling: "//", computes: div, only: [literal], result: smallest, rounding: floor, zero-divisor: trap, source: *literals}
  rem_literals: {library: literals, spelling: "%", computes: rem, only: [literal], result: smallest, rounding: floor, zero-divisor: trap, source: *literals}
  shl_literals:
    {library: literals, spelling: "<<", computes: shl, only: [literal], widens: {literal: pyint}, count-type: literal, strict-count: true, result: smallest,
     count-out-of-range: trap, source: *literals}
  pow_literals: {library: literals, spelling: "**", computes: pow, only: [literal], count-type: literal, result: smallest, source: "Cython, Migrating to 3.0"}
  # No check asks this, since a constant condition leaves its choice unconverted.
  cond_mixed:
    {library: literals, spelling: if, pattern: "{b} if {a} else {c}", computes: cond, only: *chosen, widens: *long, operands: containing, source: *expressions}
  shl_of_literal:
    {library: literals, spelling: "<<", computes: shl, only: [literal], count-type: int, strict-count: true,
     count-out-of-range: undefined, overflow: undefined, source: *literals}
  pow_by_literal:
    {library: literals, spelling: "**", computes: pow, compound: true, only: *typed, widens: {int: long, uint: long}, count-type: literal, overflow: undefined,
     unsigned-overflow: wrap, source: *cpow}

syntax:
  source: Cython Language Basics, Operator Precedence
  means:
    "pow({a}, {b})": "<object>{a} ** <object>{b}"
    "divmod({a}, {b})": ["<object>{a} // <object>{b}", "<object>{a} % <object>{b}"]
    "round({a})": absent
    "math.gcd({a})": "abs(<object>{a})"
    "math.gcd()": "<object>0"
    "math.lcm({a})": "abs(<object>{a})"
    "math.lcm()": "<object>1"
  literals:
    characters: []
    rules:
      - {types: [literal, pyint], source: *literals}
      - {suffixes: [l, L], types: [long], source: *literals}
      - {suffixes: [ll, LL], types: [llong], source: *literals}
      - {suffixes: [ul, UL], types: [ulong], source: *literals}
      - {suffixes: [ull, ULL], types: [ullong], source: *literals}
  reads: {cast: ["<{to}>{a}", "cython.cast(cython.{to}, {a})"]}
  type-names:
    {unsigned: uint, signed int: int, short int: short, unsigned short int: ushort, long int: long, unsigned long int: ulong, long long int: llong,
     unsigned long long int: ullong}
  width-names: {"int{bits}_t": [schar, short, int, long], "uint{bits}_t": [uchar, ushort, uint, ulong]}
  highest: {INT_MAX: int, UINT_MAX: uint, LONG_MAX: long, ULONG_MAX: ulong, LLONG_MAX: llong, ULLONG_MAX: ullong}
  lowest: {INT_MIN: int, LONG_MIN: long, LLONG_MIN: llong}
  declarations: ["cdef {type} {name} = {value}", "{name}: cython.{type} = {value}"]
  assignments: statement

dialects:
  cdivision:
    about: With the directive cdivision, where C integers divide as in C.
    operators:
      div: &as-in-c {only: *machine, widens: absent, rounding: toward-zero, zero-divisor: undefined, overflow: undefined}
      rem: *as-in-c
      div_object: {spelling: "//", computes: div, compound: true, some: *python, operands: ranked, rounding: floor, zero-divisor: trap, overflow: undefined, source: *cdivision}
      rem_object: {spelling: "%", computes: rem, compound: true, some: *python, operands: ranked, rounding: floor, zero-divisor: trap, overflow: undefined, source: *cdivision}
      div_literals: {zero-divisor: undefined}
      rem_literals: {zero-divisor: undefined}
  overflowcheck:
    about: With the directive overflowcheck, where C arithmetic that overflows raises OverflowError.
    operators:
      add: &checked {widens: *long, overflow: trap, unsigned-overflow: trap, sources: &check {overflow: "Cython Compiler directives, overflowcheck"}}
      sub: *checked
      mul: *checked
      neg: {overflow: trap, unsigned-overflow: undefined, sources: *check}
      abs: {overflow: trap, sources: *check}
      div: {overflow: trap, sources: *check}
      # The directive does not say whether these are arithmetic.
      shl: &open {unsigned-overflow: undefined}
      shl_long: *open
      shl_unsigned: {overflow: undefined}
      pow_uchar: *open
      pow_by_literal: *open

examples:
  - {expression: "cdef int a = -7; a // 2", value: -4, type: long}
  - {expression: "cdef int a = -7; cdef int b = 2; a % b", value: 1, type: int}
  - {expression: "cdef int a = -7; a // 2", dialect: cdivision, value: -3}
  - {expression: "cdef int a = -7; a % 2", dialect: cdivision, value: -1}
  - {expression: "cdef int a = 0; 1 // a", outcome: trap}
  - {expression: "cdef int a = 0; 1 // a", dialect: cdivision, outcome: undefined}
  - {expression: "cdef long a = -2**63; cdef long b = -1; a % b", value: 0}
  - {expression: "cdef long a = -2**63; cdef long b = -1; a // b", outcome: undefined}
  - {expression: "cdef int a = INT_MAX; a + 1", outcome: undefined}
  - {expression: "cdef int a = INT_MAX; a + a", dialect: overflowcheck, outcome: trap}
  - {expression: "cdef unsigned n = 10; -n", value: 4294967286, type: uint}
  - {expression: "cdef unsigned int a = 0; a - 1", value: 4294967295}
  - {expression: "cdef unsigned int a = 3; a % 7 - 5", value: -2, type: long}
  - {expression: "cdef unsigned int a = 1; cdef int b = -1; a > b", value: "false", type: bint}
  - {expression: "cdef unsigned int a = 1; a > -1", value: "true"}
  - {expression: "cdef unsigned long a = 1; cdef long long b = -1; a + b", outcome: unmodelled}
  - {expression: "a: cython.uchar = 200; a + a", value: 400, type: int}
  - {expression: "cdef uint8_t a = 200; a += 100; a", value: 44, type: uchar}
  - {expression: "cdef long a = 300; <unsigned char>a", value: 44}
  - {expression: "cdef object a = 300; <unsigned char>a", outcome: trap}
  - {expression: "cdef object a = -1; cython.cast(cython.ulong, a)", outcome: trap}
  - {expression: "2**64 - 1", value: 18446744073709551615, type: pyint}
  - {expression: "cdef unsigned int a = 1; 1 - 255 - a", outcome: unmodelled}
  - {expression: "cdef int a = 3; a * 2**70", value: 3541774862152233910272}
  - {expression: "<int>(1 << 40)", outcome: undefined}
  - {expression: "cdef int a = 40; 1 << a", outcome: undefined}
  - {expression: "cdef int a = 40; 1LL << a", value: 1099511627776, type: llong}
  - {expression: "cdef int a = -3; a if a > 0 else 0", value: 0, type: long}
  - {expression: "cdef int a = 3; a ** 2", value: 9}
  - {expression: "cdef int a = 3; a ** a", outcome: unmodelled}
  - {expression: "cdef int a = 7; a / 2", outcome: unmodelled}
  - {expression: "cdef int a = -7; divmod(a, 2)", value: -4 1}
