format: 1
name: c
title: C
about: ISO C17, on two's complement machines with 8-bit bytes.

types:
  bool: {boolean: true, arithmetic: true, rank: 0, spelling: _Bool, literal: "(_Bool){value}", source: C17 6.2.5p2}
  char: {bits: 8, signed: true, rank: 1, literal: "(char){value}", source: C17 6.2.5p15}
  schar: {bits: 8, signed: true, rank: 1, spelling: signed char, literal: "(signed char){value}", source: C17 6.2.5p4}
  uchar: {bits: 8, rank: 1, spelling: unsigned char, literal: "(unsigned char){value}", source: C17 6.2.5p6}
  short: {bits: 16, signed: true, rank: 2, literal: "(short){value}", source: C17 6.2.5p4}
  ushort: {bits: 16, rank: 2, spelling: unsigned short, literal: "(unsigned short){value}", source: C17 6.2.5p6}
  int: {bits: 32, signed: true, rank: 3, lowest: "-{high}-1", source: C17 6.2.5p4}
  uint: {bits: 32, rank: 3, spelling: unsigned, literal: "{value}U", source: C17 6.2.5p6}
  long: {bits: 64, signed: true, rank: 4, literal: "{value}L", lowest: "-{high}L-1", source: C17 6.2.5p4}
  ulong: {bits: 64, rank: 4, spelling: unsigned long, literal: "{value}UL", source: C17 6.2.5p6}
  llong: {bits: 64, signed: true, rank: 5, spelling: long long, literal: "{value}LL", lowest: "-{high}LL-1", source: C17 6.2.5p4}
  ullong: {bits: 64, rank: 5, spelling: unsigned long long, literal: "{value}ULL", source: C17 6.2.5p6}
  # No suffix gives these. Clang has _BitInt from release 14, and the suffix wb only from 15.
  int128:
    {library: int128, bits: 128, signed: true, rank: 6, spelling: __int128, literal: "(__int128){value}",
     long-literal: &product "({upper}) * 0x100000000 * 0x100000000 + {lower}U", source: &int128 "GCC manual, 128-bit Integers"}
  uint128:
    {library: int128, bits: 128, rank: 6, spelling: unsigned __int128, literal: "(unsigned __int128){value}U",
     long-literal: &shifted "({upper}) << 64 | {lower}U", source: *int128}
  # A compiler treats these in a way of its own within a register, within two, in a few more, and in many.
  "bitint{bits}":
    {library: bitint, widths: [2, 256], checked-widths: &widths [3, 24, 33, 64, 100, 129, 256], signed: true, bit-precise: true,
     spelling: "_BitInt({bits})", literal: "(_BitInt({bits})){value}", lowest: "(_BitInt({bits}))(-{high}-1)", long-literal: *product,
     source: C23 6.2.5}
  "ubitint{bits}":
    {library: bitint, widths: [1, 256], checked-widths: *widths, bit-precise: true, spelling: "unsigned _BitInt({bits})",
     literal: "(unsigned _BitInt({bits})){value}U", long-literal: *shifted, source: C23 6.2.5}
extensions: [gnu, generic, stdckdint, int128, bitint]
# The fast types are those of the GNU C library.
aliases:
  {size_t: ulong, ssize_t: long, ptrdiff_t: long, intptr_t: long, uintptr_t: ulong, intmax_t: long, uintmax_t: ulong,
   int_fast8_t: schar, uint_fast8_t: uchar, int_fast16_t: long, uint_fast16_t: ulong, int_fast32_t: long, uint_fast32_t: ulong,
   int_fast64_t: long, uint_fast64_t: ulong}
default-type: int
promotion: [int, uint]
assignment: cast
arguments: converted
truth: {type: int}
statements:
  computes-labels: true
  converts-labels: true
  source: C17 6.8.4.2
  # Declarations come before all statements, as the oldest compilers need. Some need parentheses after return.
  notation:
    variables:
      local: {hoisted: "{type} {name};", parameter: "{type} {name}"}
      global: {outside: "{type} {name}_{id};", read: "{name}_{id}"}
      volatile: {hoisted: "volatile {type} {name};"}
      pointer: {hoisted: "{type} *{name};", declare: "{name} = &{value};", read: "(*{name})"}
      array: {hoisted: "{type} {name}[{size}];", parameter: "{type} *{name}"}
      global-array: {outside: "{type} {name}_{id}[{size}];", read: "{name}_{id}[{index}]"}
      table: {outside: "{type} {name}_{id}[{size}] = {{values}};", read: "{name}_{id}[{index}]"}
      record: {hoisted: "struct { {fields} } {name};"}
      field: {declare: "{type} {name};", read: "{record}.{name}"}
      # A plain int field may be unsigned.
      bit-field: {declare: "{signed}{type} {name} : {size};", read: "{record}.{name}"}
    converts: true
    update: "{update};"
    return: "return ({value});"
    function: {define: "{type} {name}({parameters}) {\n  {locals}\n  {body}\n}"}
    if: "if ({test}) {\n  {body}\n}"
    if-else: "if ({test}) {\n  {body}\n} else {\n  {otherwise}\n}"
    while: "{start}\nwhile ({test}) {\n  {body}\n  {step}\n}"
    for: "for ({start}; {test}; {step}) {\n  {body}\n}"
    switch: "switch ({value}) {\n  {arms}\n  default:\n    {body}\n    {break}\n}"
    arm: "case {label}:\n  {body}\n  {break}"
    break: "break;"
    checked: "if (__builtin_{function}_overflow({a}, {b}, &{target})) {target} = ~{target};"
notation: {declare: "{type} {name} = {number};"}

operators:
  add:
    spelling: "+"
    operands: usual
    compound: true
    overflow: undefined
    unsigned-overflow: wrap
    source: C17 6.5.6
    sources: &arithmetic {conversion: C17 6.3.1.8, overflow: C17 6.5p5 and 6.2.5p9}
  sub: {spelling: "-", operands: usual, compound: true, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.6, sources: *arithmetic}
  mul: {spelling: "*", operands: usual, compound: true, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.5, sources: *arithmetic}
  div:
    spelling: "/"
    operands: usual
    compound: true
    rounding: toward-zero
    zero-divisor: undefined
    overflow: undefined
    source: C17 6.5.5
    sources: &usual {conversion: C17 6.3.1.8}
  rem: {spelling: "%", operands: usual, compound: true, rounding: toward-zero, zero-divisor: undefined, overflow: undefined, source: C17 6.5.5, sources: *usual}
  neg: {spelling: "-", overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.3.3, sources: {overflow: C17 6.5p5 and 6.2.5p9}}
  plus: {spelling: "+", source: C17 6.5.3.3}

  not: {spelling: "~", source: C17 6.5.3.3}
  and: {spelling: "&", operands: usual, compound: true, source: C17 6.5.10, sources: *usual}
  or: {spelling: "|", operands: usual, compound: true, source: C17 6.5.12, sources: *usual}
  xor: {spelling: "^", operands: usual, compound: true, source: C17 6.5.11, sources: *usual}
  shl: {spelling: "<<", compound: true, count-out-of-range: undefined, negative-operand: undefined, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.7}
  shr: {spelling: ">>", compound: true, count-out-of-range: undefined, source: C17 6.5.7}

  lt: {spelling: "<", operands: usual, source: C17 6.5.8, sources: *usual}
  le: {spelling: "<=", operands: usual, source: C17 6.5.8, sources: *usual}
  gt: {spelling: ">", operands: usual, source: C17 6.5.8, sources: *usual}
  ge: {spelling: ">=", operands: usual, source: C17 6.5.8, sources: *usual}
  eq: {spelling: "==", operands: usual, source: C17 6.5.9, sources: *usual}
  ne: {spelling: "!=", operands: usual, source: C17 6.5.9, sources: *usual}

  lnot: {spelling: "!", source: C17 6.5.3.3}
  land: {spelling: "&&", source: C17 6.5.13}
  lor: {spelling: "||", source: C17 6.5.14}
  cond: {spelling: "?:", operands: usual, source: C17 6.5.15, sources: *usual}

  cast: {spelling: "(type)", overflow: wrap, unsigned-overflow: wrap, source: C17 6.3.1.2 and 6.3.1.3, sources: {overflow: C17 6.3.1.3}}

  preinc: {spelling: "++", computes: add, constant: 1, assigns: new, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.3.1}
  predec: {spelling: "--", computes: sub, constant: 1, assigns: new, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.3.1}
  postinc: {spelling: "++", pattern: "{a}++", computes: add, constant: 1, assigns: old, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.2.4}
  postdec: {spelling: "--", pattern: "{a}--", computes: sub, constant: 1, assigns: old, overflow: undefined, unsigned-overflow: wrap, source: C17 6.5.2.4}

  abs: {library: stdlib, pattern: &call "{spelling}({a})", takes: [int], overflow: undefined, source: C17 7.22.6.1}
  labs: {library: stdlib, pattern: *call, computes: abs, takes: [long], overflow: undefined, source: C17 7.22.6.1}
  llabs: {library: stdlib, pattern: *call, computes: abs, takes: [llong], overflow: undefined, source: C17 7.22.6.1}

  # The built-in functions of gcc and clang. They are no ISO C.
  clz: {library: gnu, spelling: __builtin_clz, pattern: *call, takes: [uint], gives: [int], no-result: undefined, source: &gcc "GCC manual, Other Built-in Functions"}
  clzl: {library: gnu, spelling: __builtin_clzl, pattern: *call, computes: clz, takes: [ulong], gives: [int], no-result: undefined, source: *gcc}
  clzll: {library: gnu, spelling: __builtin_clzll, pattern: *call, computes: clz, takes: [ullong], gives: [int], no-result: undefined, source: *gcc}
  ctz: {library: gnu, spelling: __builtin_ctz, pattern: *call, takes: [uint], gives: [int], no-result: undefined, source: *gcc}
  ctzl: {library: gnu, spelling: __builtin_ctzl, pattern: *call, computes: ctz, takes: [ulong], gives: [int], no-result: undefined, source: *gcc}
  ctzll: {library: gnu, spelling: __builtin_ctzll, pattern: *call, computes: ctz, takes: [ullong], gives: [int], no-result: undefined, source: *gcc}
  popcnt: {library: gnu, spelling: __builtin_popcount, pattern: *call, takes: [uint], gives: [int], source: *gcc}
  popcntl: {library: gnu, spelling: __builtin_popcountl, pattern: *call, computes: popcnt, takes: [ulong], gives: [int], source: *gcc}
  popcntll: {library: gnu, spelling: __builtin_popcountll, pattern: *call, computes: popcnt, takes: [ullong], gives: [int], source: *gcc}
  ffs: {library: gnu, spelling: __builtin_ffs, pattern: *call, takes: [int], gives: [int], source: *gcc}
  ffsl: {library: gnu, spelling: __builtin_ffsl, pattern: *call, computes: ffs, takes: [long], gives: [int], source: *gcc}
  ffsll: {library: gnu, spelling: __builtin_ffsll, pattern: *call, computes: ffs, takes: [llong], gives: [int], source: *gcc}
  clrsb: {library: gnu, spelling: __builtin_clrsb, pattern: *call, takes: [int], gives: [int], source: *gcc}
  clrsbl: {library: gnu, spelling: __builtin_clrsbl, pattern: *call, computes: clrsb, takes: [long], gives: [int], source: *gcc}
  clrsbll: {library: gnu, spelling: __builtin_clrsbll, pattern: *call, computes: clrsb, takes: [llong], gives: [int], source: *gcc}
  parity: {library: gnu, spelling: __builtin_parity, pattern: *call, takes: [uint], gives: [int], source: *gcc}
  parityl: {library: gnu, spelling: __builtin_parityl, pattern: *call, computes: parity, takes: [ulong], gives: [int], source: *gcc}
  parityll: {library: gnu, spelling: __builtin_parityll, pattern: *call, computes: parity, takes: [ullong], gives: [int], source: *gcc}
  builtin_abs: {library: gnu, spelling: __builtin_abs, pattern: *call, computes: abs, takes: [int], overflow: undefined, source: *gcc}
  builtin_labs: {library: gnu, spelling: __builtin_labs, pattern: *call, computes: abs, takes: [long], overflow: undefined, source: *gcc}
  builtin_llabs: {library: gnu, spelling: __builtin_llabs, pattern: *call, computes: abs, takes: [llong], overflow: undefined, source: *gcc}

  # A ullong computes as any uint64_t does. The rows of 32 bits state their width, since a table that extends this may change uint.
  bswap16: {library: gnu, spelling: __builtin_bswap16, pattern: *call, computes: bswap, takes: [ushort], source: *gcc}
  bswap32: {library: gnu, spelling: __builtin_bswap32, pattern: *call, computes: bswap, takes: [uint], width: 32, as-unsigned: true, extension: zero, source: *gcc}
  bswap64: {library: gnu, spelling: __builtin_bswap64, pattern: *call, computes: bswap, takes: [ullong], source: *gcc}
  bswap128: {library: int128, spelling: __builtin_bswap128, pattern: *call, computes: bswap, takes: [uint128], source: *gcc}
  bitrev8: {library: gnu, spelling: __builtin_bitreverse8, pattern: *call, computes: bitrev, takes: [uchar], source: &clang "Clang Language Extensions, Builtin Functions"}
  bitrev16: {library: gnu, spelling: __builtin_bitreverse16, pattern: *call, computes: bitrev, takes: [ushort], source: *clang}
  bitrev32: {library: gnu, spelling: __builtin_bitreverse32, pattern: *call, computes: bitrev, takes: [uint], width: 32, as-unsigned: true, extension: zero, source: *clang}
  bitrev64: {library: gnu, spelling: __builtin_bitreverse64, pattern: *call, computes: bitrev, takes: [ullong], source: *clang}
  rotl8: {library: gnu, spelling: __builtin_rotateleft8, pattern: &call-two "{spelling}({a}, {b})", computes: rotl, takes: [uchar, uchar], source: *clang}
  rotl16: {library: gnu, spelling: __builtin_rotateleft16, pattern: *call-two, computes: rotl, takes: [ushort, ushort], source: *clang}
  rotl32: {library: gnu, spelling: __builtin_rotateleft32, pattern: *call-two, computes: rotl, takes: [uint, uint], width: 32, as-unsigned: true, extension: zero, source: *clang}
  rotl64: {library: gnu, spelling: __builtin_rotateleft64, pattern: *call-two, computes: rotl, takes: [ullong, ullong], source: *clang}
  rotr8: {library: gnu, spelling: __builtin_rotateright8, pattern: *call-two, computes: rotr, takes: [uchar, uchar], source: *clang}
  rotr16: {library: gnu, spelling: __builtin_rotateright16, pattern: *call-two, computes: rotr, takes: [ushort, ushort], source: *clang}
  rotr32: {library: gnu, spelling: __builtin_rotateright32, pattern: *call-two, computes: rotr, takes: [uint, uint], width: 32, as-unsigned: true, extension: zero, source: *clang}
  rotr64: {library: gnu, spelling: __builtin_rotateright64, pattern: *call-two, computes: rotr, takes: [ullong, ullong], source: *clang}

  # For checks alone, since each call has two results. The manuals of gcc and clang agree only on a carry of 0 or 1.
  addc:
    {library: gnu, spelling: __builtin_addc, pattern: &sum "{spelling}({a}, {b}, {c}, &({result}){ 0 })", computes: addcarry, takes: [uint, uint, uint],
     overflow: wrap, no-result: unmodelled, source: &overflow "GCC manual, Integer Overflow Builtins"}
  addc_out:
    {library: gnu, spelling: __builtin_addc, pattern: &carry "({ {result} carried_out; {spelling}({a}, {b}, {c}, &carried_out); carried_out; })", computes: carry, takes: [uint, uint, uint],
     no-result: unmodelled, source: *overflow}
  addcl:
    {library: gnu, spelling: __builtin_addcl, pattern: *sum, computes: addcarry, takes: [ulong, ulong, ulong],
     overflow: wrap, no-result: unmodelled, source: *overflow}
  addcl_out:
    {library: gnu, spelling: __builtin_addcl, pattern: *carry, computes: carry, takes: [ulong, ulong, ulong],
     no-result: unmodelled, source: *overflow}
  addcll:
    {library: gnu, spelling: __builtin_addcll, pattern: *sum, computes: addcarry, takes: [ullong, ullong, ullong],
     overflow: wrap, no-result: unmodelled, source: *overflow}
  addcll_out:
    {library: gnu, spelling: __builtin_addcll, pattern: *carry, computes: carry, takes: [ullong, ullong, ullong],
     no-result: unmodelled, source: *overflow}
  subc:
    {library: gnu, spelling: __builtin_subc, pattern: *sum, computes: subborrow, takes: [uint, uint, uint],
     overflow: wrap, no-result: unmodelled, source: *overflow}
  subc_out:
    {library: gnu, spelling: __builtin_subc, pattern: *carry, computes: borrow, takes: [uint, uint, uint],
     no-result: unmodelled, source: *overflow}
  subcl:
    {library: gnu, spelling: __builtin_subcl, pattern: *sum, computes: subborrow, takes: [ulong, ulong, ulong],
     overflow: wrap, no-result: unmodelled, source: *overflow}
  subcl_out:
    {library: gnu, spelling: __builtin_subcl, pattern: *carry, computes: borrow, takes: [ulong, ulong, ulong],
     no-result: unmodelled, source: *overflow}
  subcll:
    {library: gnu, spelling: __builtin_subcll, pattern: *sum, computes: subborrow, takes: [ullong, ullong, ullong],
     overflow: wrap, no-result: unmodelled, source: *overflow}
  subcll_out:
    {library: gnu, spelling: __builtin_subcll, pattern: *carry, computes: borrow, takes: [ullong, ullong, ullong],
     no-result: unmodelled, source: *overflow}

  # These take operands of many types, and promote none.
  clzg:
    {library: generic, spelling: __builtin_clzg, pattern: *call, computes: clz,
     promotes: false, only: &unsigned [uchar, ushort, uint, ulong, ullong, uint128, "ubitint{bits}"], gives: [int], no-result: undefined, source: &bits "GCC manual, Bit Operation Builtins"}
  ctzg: {library: generic, spelling: __builtin_ctzg, pattern: *call, computes: ctz, promotes: false, only: *unsigned, gives: [int], no-result: undefined, source: *bits}
  popcntg: {library: generic, spelling: __builtin_popcountg, pattern: *call, computes: popcnt, promotes: false, only: *unsigned, gives: [int], source: *bits}
  parityg: {library: generic, spelling: __builtin_parityg, pattern: *call, computes: parity, promotes: false, only: *unsigned, gives: [int], source: *bits}
  # A check casts the operands of these. To them a bit-field is no int, and a uint64_t may be no unsigned long long.
  ffsg:
    {library: generic, spelling: __builtin_ffsg, pattern: &cast "{spelling}(({type}){a})", computes: ffs,
     promotes: false, only: &signed-only [schar, short, int, long, llong, int128, "bitint{bits}"], gives: [int], source: *bits}
  clrsbg: {library: generic, spelling: __builtin_clrsbg, pattern: *cast, computes: clrsb, promotes: false, only: *signed-only, gives: [int], source: *bits}
  leading_zeros: {library: generic, spelling: __builtin_stdc_leading_zeros, pattern: *call, computes: clz, promotes: false, only: *unsigned, gives: [uint], source: *bits}
  leading_ones: {library: generic, spelling: __builtin_stdc_leading_ones, pattern: *call, computes: clo, promotes: false, only: *unsigned, gives: [uint], source: *bits}
  trailing_zeros:
    {library: generic, spelling: __builtin_stdc_trailing_zeros, pattern: *call, computes: ctz,
     promotes: false, only: *unsigned, gives: [uint], source: *bits}
  trailing_ones: {library: generic, spelling: __builtin_stdc_trailing_ones, pattern: *call, computes: cto, promotes: false, only: *unsigned, gives: [uint], source: *bits}
  count_zeros: {library: generic, spelling: __builtin_stdc_count_zeros, pattern: *call, computes: zerocnt, promotes: false, only: *unsigned, gives: [uint], source: *bits}
  count_ones: {library: generic, spelling: __builtin_stdc_count_ones, pattern: *call, computes: popcnt, promotes: false, only: *unsigned, gives: [uint], source: *bits}
  first_trailing_one:
    {library: generic, spelling: __builtin_stdc_first_trailing_one, pattern: *call, computes: ffs,
     promotes: false, only: *unsigned, gives: [uint], source: *bits}
  bit_width: {library: generic, spelling: __builtin_stdc_bit_width, pattern: *call, computes: bitlen, promotes: false, only: *unsigned, gives: [uint], source: *bits}
  has_single_bit:
    {library: generic, spelling: __builtin_stdc_has_single_bit, pattern: *call, computes: ispow2,
     promotes: false, only: *unsigned, gives: [bool], source: *bits}
  bit_floor: {library: generic, spelling: __builtin_stdc_bit_floor, pattern: *call, computes: highbit, promotes: false, only: *unsigned, source: *bits}
  bit_ceil:
    {library: generic, spelling: __builtin_stdc_bit_ceil, pattern: *call, computes: nextpow2,
     promotes: false, only: *unsigned, overflow: undefined, source: *bits}
  rotate_left:
    {library: generic, spelling: __builtin_stdc_rotate_left, pattern: *call-two, computes: rotl,
     promotes: false, only: *unsigned, operands: separate, negative-count: undefined, source: *bits}
  rotate_right:
    {library: generic, spelling: __builtin_stdc_rotate_right, pattern: *call-two, computes: rotr,
     promotes: false, only: *unsigned, operands: separate, negative-count: undefined, source: *bits}
  # Releases of clang differ on whether these promote their operands, so they have only the types where that does not matter.
  elementwise_min:
    {library: generic, spelling: __builtin_elementwise_min, pattern: &cast-two "{spelling}(({type}){a}, ({type}){b})", computes: min,
     promotes: false, only: &unpromoted [int, uint, long, ulong, llong, ullong, int128, uint128, "bitint{bits}", "ubitint{bits}"], source: &vector "Clang Language Extensions, Vector Builtins"}
  elementwise_max: {library: generic, spelling: __builtin_elementwise_max, pattern: *cast-two, computes: max, promotes: false, only: *unpromoted, source: *vector}
  elementwise_abs:
    {library: generic, spelling: __builtin_elementwise_abs, pattern: *cast, computes: abs,
     promotes: false, only: *unpromoted, signed-only: true, overflow: wrap, source: *vector}
  elementwise_add_sat:
    {library: generic, spelling: __builtin_elementwise_add_sat, pattern: *cast-two, computes: add,
     promotes: false, only: *unpromoted, overflow: saturate, source: *vector}
  elementwise_sub_sat:
    {library: generic, spelling: __builtin_elementwise_sub_sat, pattern: *cast-two, computes: sub,
     promotes: false, only: *unpromoted, overflow: saturate, source: *vector}
  elementwise_popcount:
    {library: generic, spelling: __builtin_elementwise_popcount, pattern: *cast, computes: popcnt,
     promotes: false, only: *unpromoted, source: *vector}
  elementwise_bitreverse:
    {library: generic, spelling: __builtin_elementwise_bitreverse, pattern: *cast, computes: bitrev,
     promotes: false, only: *unpromoted, source: *vector}

  # These compute exactly, and then fit the result to the target. Each has a row for its flag, and one for what it stores.
  add_overflow:
    {library: generic, spelling: __builtin_add_overflow, pattern: &flag "{spelling}({a}, {b}, &({to}){ 0 })", computes: addoverflows,
     targeted: true, operands: separate, gives: [bool], source: *overflow}
  sub_overflow:
    {library: generic, spelling: __builtin_sub_overflow, pattern: *flag, computes: suboverflows,
     targeted: true, operands: separate, gives: [bool], source: *overflow}
  mul_overflow:
    {library: generic, spelling: __builtin_mul_overflow, pattern: *flag, computes: muloverflows,
     targeted: true, operands: separate, none: &huge ["bitint{129..256}"], gives: [bool], source: *overflow}
  add_stored:
    {library: generic, spelling: __builtin_add_overflow, pattern: &stored "({ {to} stored_result; {spelling}({a}, {b}, &stored_result); stored_result; })", computes: add,
     targeted: true, operands: separate, overflow: wrap, source: *overflow}
  sub_stored:
    {library: generic, spelling: __builtin_sub_overflow, pattern: *stored, computes: sub,
     targeted: true, operands: separate, overflow: wrap, source: *overflow}
  mul_stored:
    {library: generic, spelling: __builtin_mul_overflow, pattern: *stored, computes: mul,
     targeted: true, operands: separate, none: *huge, overflow: wrap, source: *overflow}
  # These have rows of their own, since clang says that it lacks them.
  mul_overflow_huge:
    {library: generic, spelling: __builtin_mul_overflow, pattern: *flag, computes: muloverflows,
     targeted: true, operands: separate, some: *huge, gives: [bool], source: *overflow}
  mul_stored_huge:
    {library: generic, spelling: __builtin_mul_overflow, pattern: *stored, computes: mul,
     targeted: true, operands: separate, some: *huge, overflow: wrap, source: *overflow}
  add_overflow_p:
    {library: generic, spelling: __builtin_add_overflow_p, pattern: &predicate "{spelling}({a}, {b}, ({to})0)", computes: addoverflows,
     targeted: true, operands: separate, gives: [bool], source: *overflow}
  sub_overflow_p:
    {library: generic, spelling: __builtin_sub_overflow_p, pattern: *predicate, computes: suboverflows,
     targeted: true, operands: separate, gives: [bool], source: *overflow}
  mul_overflow_p:
    {library: generic, spelling: __builtin_mul_overflow_p, pattern: *predicate, computes: muloverflows,
     targeted: true, operands: separate, gives: [bool], source: *overflow}
  ckd_add:
    {library: stdckdint, spelling: ckd_add, pattern: &ckd "{spelling}(&({to}){ 0 }, {a}, {b})", computes: addoverflows,
     targeted: true, operands: separate, only: &checked-types [schar, uchar, short, ushort, int, uint, long, ulong, llong, ullong, int128, uint128], gives: [bool], source: &stdckdint "C23 7.20.1"}
  ckd_sub:
    {library: stdckdint, spelling: ckd_sub, pattern: *ckd, computes: suboverflows,
     targeted: true, operands: separate, only: *checked-types, gives: [bool], source: *stdckdint}
  ckd_mul:
    {library: stdckdint, spelling: ckd_mul, pattern: *ckd, computes: muloverflows,
     targeted: true, operands: separate, only: *checked-types, gives: [bool], source: *stdckdint}

syntax:
  source: C17 6.5
  precedence:
    - [mul, div, rem]
    - [add, sub]
    - [shl, shr]
    - [lt, le, gt, ge]
    - [eq, ne]
    - [and]
    - [xor]
    - [or]
    - [land]
    - [lor]
    - [cond]
  sequence: ","
  sizes: {"sizeof({type})": &bytes {type: size_t}, "sizeof {a}": *bytes}
  # The GNU C library has these under a second name.
  reads:
    bswap16: ["__builtin_bswap16({a})", "bswap_16({a})"]
    bswap32: ["__builtin_bswap32({a})", "bswap_32({a})"]
    bswap64: ["__builtin_bswap64({a})", "bswap_64({a})"]
    ffs: ["__builtin_ffs({a})", "ffs({a})"]
    ffsl: ["__builtin_ffsl({a})", "ffsl({a})"]
    ffsll: ["__builtin_ffsll({a})", "ffsll({a})"]
    addc: []
    addc_out: []
    addcl: []
    addcl_out: []
    addcll: []
    addcll_out: []
    subc: []
    subc_out: []
    subcl: []
    subcl_out: []
    subcll: []
    subcll_out: []
    ffsg: ["{spelling}({a})"]
    clrsbg: ["{spelling}({a})"]
    elementwise_min: ["{spelling}({a}, {b})"]
    elementwise_max: ["{spelling}({a}, {b})"]
    elementwise_abs: ["{spelling}({a})"]
    elementwise_add_sat: ["{spelling}({a}, {b})"]
    elementwise_sub_sat: ["{spelling}({a}, {b})"]
    elementwise_popcount: ["{spelling}({a})"]
    elementwise_bitreverse: ["{spelling}({a})"]
    mul_stored_huge: []
    add_stored: []
    sub_stored: []
    mul_stored: []
  aimed:
    "__builtin_add_overflow({a}, {b}, &{c})": {gives: [add_overflow], stores: [add_stored]}
    "__builtin_sub_overflow({a}, {b}, &{c})": {gives: [sub_overflow], stores: [sub_stored]}
    "__builtin_mul_overflow({a}, {b}, &{c})": {gives: [mul_overflow, mul_overflow_huge], stores: [mul_stored, mul_stored_huge]}
    "__builtin_add_overflow_p({a}, {b}, {c})": {gives: [add_overflow_p]}
    "__builtin_sub_overflow_p({a}, {b}, {c})": {gives: [sub_overflow_p]}
    "__builtin_mul_overflow_p({a}, {b}, {c})": {gives: [mul_overflow_p]}
    "ckd_add(&{c}, {a}, {b})": {gives: [ckd_add], stores: [add_stored]}
    "ckd_sub(&{c}, {a}, {b})": {gives: [ckd_sub], stores: [sub_stored]}
    "ckd_mul(&{c}, {a}, {b})": {gives: [ckd_mul], stores: [mul_stored]}
  means:
    CHAR_BIT: "8"
    "true": "1"
    "false": "0"
    "imaxabs({a})": "(intmax_t)llabs({a})"
    # The comma keeps these from being constants.
    "div({a}, {b}).quot": "0, (int){a} / (int){b}"
    "div({a}, {b}).rem": "0, (int){a} % (int){b}"
    "ldiv({a}, {b}).quot": "0, (long){a} / (long){b}"
    "ldiv({a}, {b}).rem": "0, (long){a} % (long){b}"
    "sizeof({type} *)": &pointer sizeof(intptr_t)
    "sizeof(void *)": *pointer
    "__builtin_sadd_overflow({a}, {b}, &{c})": "__builtin_add_overflow((int){a}, (int){b}, &{c})"
    "__builtin_saddl_overflow({a}, {b}, &{c})": "__builtin_add_overflow((long){a}, (long){b}, &{c})"
    "__builtin_saddll_overflow({a}, {b}, &{c})": "__builtin_add_overflow((long long){a}, (long long){b}, &{c})"
    "__builtin_uadd_overflow({a}, {b}, &{c})": "__builtin_add_overflow((unsigned){a}, (unsigned){b}, &{c})"
    "__builtin_uaddl_overflow({a}, {b}, &{c})": "__builtin_add_overflow((unsigned long){a}, (unsigned long){b}, &{c})"
    "__builtin_uaddll_overflow({a}, {b}, &{c})": "__builtin_add_overflow((unsigned long long){a}, (unsigned long long){b}, &{c})"
    "__builtin_ssub_overflow({a}, {b}, &{c})": "__builtin_sub_overflow((int){a}, (int){b}, &{c})"
    "__builtin_ssubl_overflow({a}, {b}, &{c})": "__builtin_sub_overflow((long){a}, (long){b}, &{c})"
    "__builtin_ssubll_overflow({a}, {b}, &{c})": "__builtin_sub_overflow((long long){a}, (long long){b}, &{c})"
    "__builtin_usub_overflow({a}, {b}, &{c})": "__builtin_sub_overflow((unsigned){a}, (unsigned){b}, &{c})"
    "__builtin_usubl_overflow({a}, {b}, &{c})": "__builtin_sub_overflow((unsigned long){a}, (unsigned long){b}, &{c})"
    "__builtin_usubll_overflow({a}, {b}, &{c})": "__builtin_sub_overflow((unsigned long long){a}, (unsigned long long){b}, &{c})"
    "__builtin_smul_overflow({a}, {b}, &{c})": "__builtin_mul_overflow((int){a}, (int){b}, &{c})"
    "__builtin_smull_overflow({a}, {b}, &{c})": "__builtin_mul_overflow((long){a}, (long){b}, &{c})"
    "__builtin_smulll_overflow({a}, {b}, &{c})": "__builtin_mul_overflow((long long){a}, (long long){b}, &{c})"
    "__builtin_umul_overflow({a}, {b}, &{c})": "__builtin_mul_overflow((unsigned){a}, (unsigned){b}, &{c})"
    "__builtin_umull_overflow({a}, {b}, &{c})": "__builtin_mul_overflow((unsigned long){a}, (unsigned long){b}, &{c})"
    "__builtin_umulll_overflow({a}, {b}, &{c})": "__builtin_mul_overflow((unsigned long long){a}, (unsigned long long){b}, &{c})"
    # The second argument runs too, in no order with the first.
    "__builtin_expect({a}, {b})": "(long){a} + 0 * (long){b}"
  comments: ["//"]
  block-comments: {"/*": "*/"}
  literals:
    # The default prefixes include 0b, which C17 lacks and C23 has.
    leading-zero: octal
    signed: false
    fractions: true
    exponents: [e, E]
    typed:
      {"INT{bits}_C({value})": "int{bits}_t", "UINT{bits}_C({value})": "uint{bits}_t", "INTMAX_C({value})": intmax_t,
       "UINTMAX_C({value})": uintmax_t}
    characters:
      - type: int
        stored-as: char
        escapes: &escapes {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '"': 34, "'": 39, "?": 63, "\\": 92}
        codes: [{pattern: "x([0-9a-fA-F]+)"}, {pattern: "([0-7]{1,3})", base: 8}]
        source: C17 6.4.4.4
    rules:
      - {bases: [10], types: [int, long, llong], source: &constants C17 6.4.4.1}
      - {bases: [10], suffixes: [l, L], types: [long, llong], source: *constants}
      - {bases: [10], suffixes: [ll, LL], types: [llong], source: *constants}
      - {bases: [2, 8, 16], types: [int, uint, long, ulong, llong, ullong], source: *constants}
      - {bases: [2, 8, 16], suffixes: [l, L], types: [long, ulong, llong, ullong], source: *constants}
      - {bases: [2, 8, 16], suffixes: [ll, LL], types: [llong, ullong], source: *constants}
      - {suffixes: [u, U], types: [uint, ulong, ullong], source: *constants}
      - {suffixes: [ul, uL, Ul, UL, lu, lU, Lu, LU], types: [ulong, ullong], source: *constants}
      - {suffixes: [ull, uLL, Ull, ULL, llu, llU, LLu, LLU], types: [ullong], source: *constants}
      - {suffixes: [wb, WB], types: ["bitint{bits}"], source: &precise C23 6.4.4.2}
      - {suffixes: [uwb, uWB, Uwb, UWB, wbu, wbU, WBu, WBU], types: ["ubitint{bits}"], source: *precise}
  highest:
    {CHAR_MAX: char, SCHAR_MAX: schar, UCHAR_MAX: uchar, SHRT_MAX: short, USHRT_MAX: ushort, INT_MAX: int, UINT_MAX: uint,
     LONG_MAX: long, ULONG_MAX: ulong, LLONG_MAX: llong, ULLONG_MAX: ullong,
     "INT{bits}_MAX": "int{bits}_t", "INT_LEAST{bits}_MAX": "int{bits}_t", "UINT{bits}_MAX": "uint{bits}_t",
     "UINT_LEAST{bits}_MAX": "uint{bits}_t", INT_FAST8_MAX: int_fast8_t, INT_FAST16_MAX: int_fast16_t, INT_FAST32_MAX: int_fast32_t,
     INT_FAST64_MAX: int_fast64_t, UINT_FAST8_MAX: uint_fast8_t, UINT_FAST16_MAX: uint_fast16_t, UINT_FAST32_MAX: uint_fast32_t,
     UINT_FAST64_MAX: uint_fast64_t, INTMAX_MAX: intmax_t, UINTMAX_MAX: uintmax_t, INTPTR_MAX: intptr_t, UINTPTR_MAX: uintptr_t,
     PTRDIFF_MAX: ptrdiff_t, SIZE_MAX: size_t, SSIZE_MAX: ssize_t}
  lowest:
    {CHAR_MIN: char, SCHAR_MIN: schar, SHRT_MIN: short, INT_MIN: int, LONG_MIN: long, LLONG_MIN: llong,
     "INT{bits}_MIN": "int{bits}_t", "INT_LEAST{bits}_MIN": "int{bits}_t", INT_FAST8_MIN: int_fast8_t, INT_FAST16_MIN: int_fast16_t,
     INT_FAST32_MIN: int_fast32_t, INT_FAST64_MIN: int_fast64_t, INTMAX_MIN: intmax_t, INTPTR_MIN: intptr_t, PTRDIFF_MIN: ptrdiff_t}
  promoted-bounds: true
  width-names:
    "int{bits}_t": &signed-types [schar, int, short, long, llong]
    "uint{bits}_t": &unsigned-types [uchar, uint, ushort, ulong, ullong]
    "int_least{bits}_t": *signed-types
    "uint_least{bits}_t": *unsigned-types
    "signed _BitInt({bits})": ["bitint{bits}"]
  type-names:
    short int: short
    signed short: short
    signed short int: short
    unsigned short int: ushort
    signed: int
    signed int: int
    unsigned int: uint
    long int: long
    signed long: long
    signed long int: long
    unsigned long int: ulong
    long long int: llong
    signed long long: llong
    signed long long int: llong
    unsigned long long int: ullong
    signed __int128: int128
    __int128_t: int128
    __uint128_t: uint128
  reserved:
    [auto, break, case, continue, default, do, double, else, enum, extern, float, for, goto, if, inline, register, restrict, return,
     struct, switch, typedef, union, void, while, _Alignas, _Alignof, _Atomic, _Complex, _Generic, _Imaginary, _Noreturn,
     _Static_assert, _Thread_local]
  declarations: ["{type} {name} = {value}", "{type} {name}"]
  qualifiers: [const, volatile, static]
  read-only: [const]
  static: [static]

forms:
  # In #if every type acts as intmax_t or uintmax_t, and there are no casts (C17 6.10.1p4).
  preprocessor:
    types:
      bool: absent
      char: absent
      schar: absent
      uchar: absent
      short: absent
      ushort: absent
      int: {bits: 64}
      uint: {bits: 64}
      long: absent
      ulong: absent
      llong: absent
      ullong: absent
      int128: absent
      uint128: absent
      "bitint{bits}": absent
      "ubitint{bits}": absent
    aliases: absent
    syntax:
      sequence: absent
      highest: absent
      lowest: absent
      type-names: absent
      width-names: absent
      sizes: absent
      literals:
        typed: absent
        # Whether one above 127 is negative here is up to the implementation.
        characters:
          - type: int
            escapes: *escapes
            codes: [{pattern: "x([0-9a-fA-F]+)", highest: 127}, {pattern: "([0-7]{1,3})", base: 8, highest: 127}]
            source: C17 6.10.1p4
        rules:
          - {bases: [10], suffixes: &signed ["", l, L, ll, LL], types: [int], source: C17 6.10.1p4}
          - {bases: [2, 8, 16], suffixes: *signed, types: [int, uint], source: C17 6.10.1p4}
          - {suffixes: [u, U, ul, uL, Ul, UL, lu, lU, Lu, LU, ull, uLL, Ull, ULL, llu, llU, LLu, LLU], types: [uint], source: C17 6.10.1p4}
    operators: {cast: absent, preinc: absent, predec: absent, postinc: absent, postdec: absent, abs: absent}

parameters:
  model:
    about: the widths of int and long
    source: C17 5.2.4.2.1
    default: lp64
    choices:
      lp64: {}
      ilp32:
        types: {long: {bits: 32}, ulong: {bits: 32}}
        aliases:
          {size_t: uint, ssize_t: int, ptrdiff_t: int, intptr_t: int, uintptr_t: uint, intmax_t: llong, uintmax_t: ullong,
           int_fast16_t: int, uint_fast16_t: uint, int_fast32_t: int, uint_fast32_t: uint, int_fast64_t: llong, uint_fast64_t: ullong}
      # With its operators alone, this cannot be told from ilp32.
      llp64:
        types: {long: {bits: 32}, ulong: {bits: 32}}
        aliases:
          {size_t: ullong, ssize_t: llong, ptrdiff_t: llong, intptr_t: llong, uintptr_t: ullong, intmax_t: llong, uintmax_t: ullong,
           int_fast16_t: int, uint_fast16_t: uint, int_fast32_t: int, uint_fast32_t: uint, int_fast64_t: llong, uint_fast64_t: ullong}
      ip16:
        types: {int: {bits: 16}, uint: {bits: 16}, long: {bits: 32}, ulong: {bits: 32}}
        aliases:
          {size_t: uint, ssize_t: int, ptrdiff_t: int, intptr_t: int, uintptr_t: uint, intmax_t: llong, uintmax_t: ullong,
           int_fast16_t: int, uint_fast16_t: uint, int_fast64_t: llong, uint_fast64_t: ullong}
        operators: {bswap32: {takes: [ulong]}, bitrev32: {takes: [ulong]}, rotl32: {takes: [ulong, ulong]}, rotr32: {takes: [ulong, ulong]}}
      # Many small compilers give an int the whole register.
      ilp64:
        types: {int: {bits: 64}, uint: {bits: 64}}
        # There is no uint32_t.
        operators: {bswap32: absent, bitrev32: absent, rotl32: absent, rotr32: absent}
    probes:
      - (not a=ulong:0)
      - (sub a=ulong:0 b=ulong:1)
      - (cast:ulong a=int:-1)
      - (not a=uint:0)
      - (sub a=uint:0 b=uint:1)
    further-probes:
      - (add a=int:32768 b=int:0)
      - (sub a=int:65536 b=int:0)
      - (add a=int:2147483647 b=int:0)
      - (sub a=int:-2147483647 b=int:0)
      - (add a=int:4294967296 b=int:0)
      - (sub a=int:-4294967297 b=int:0)
      - (add a=int:9223372036854775807 b=int:0)
      - (sub a=int:-9223372036854775807 b=int:0)
      - (add a=long:9223372036854775807 b=long:0)
      - (sub a=long:-9223372036854775807 b=long:0)
  char:
    about: the signedness of plain char
    source: C17 6.2.5p15
    default: signed
    choices:
      signed: {}
      unsigned: {types: {char: {signed: false}}}
    complete: true
    probes:
      - (cast:char a=int:-1)
      - (cast:char a=short:-100)
      - (cast:char a=llong:-2)
    further-probes:
      - (add a=char:-1 b=int:0)
      - (sub a=char:-100 b=int:0)
      - (add a=char:200 b=int:0)
  right-shift:
    about: what >> does with a negative value
    source: C17 6.5.7p5
    default: arithmetic
    choices:
      arithmetic: {}
      logical: {operators: {shr: {fill: logical}}}
    complete: true
    probes:
      - (shr a=int:-8 b=int:1)
      - (shr a=long:-1 b=int:3)
      - (shr a=llong:-25 b=int:1)
  narrowing:
    about: conversion to a signed type that cannot hold the value
    source: C17 6.3.1.3p3
    default: wrap
    choices:
      wrap: {}
      saturate: {operators: {cast: {overflow: saturate}}}
      trap: {operators: {cast: {overflow: trap}}}
    complete: true
    probes:
      - (cast:schar a=int:300)
      - (cast:short a=long:-100000)
      - (cast:int a=llong:4294967301)
    further-probes:
      - (cast:char a=int:300)

dialects:
  wrapv:
    about: C with -fwrapv, where signed + - * and negation wrap.
    operators:
      add: &wraps {overflow: wrap, sources: {overflow: "GCC manual, -fwrapv"}}
      sub: *wraps
      mul: *wraps
      neg: *wraps
      preinc: *wraps
      predec: *wraps
      postinc: *wraps
      postdec: *wraps

examples:
  - {expression: "-7 / 2", value: -3, type: int}
  - {expression: "-1 < 1U", value: 0}
  - {expression: "2147483647 + 1", outcome: undefined}
  - {expression: "2147483647 + 1", dialect: wrapv, value: -2147483648}
  - {expression: "-2147483648", value: -2147483648, type: long}
  - {expression: "(unsigned short)(signed char)-1", value: 65535, type: ushort}
  - {expression: "1 << 33", outcome: undefined}
  - {expression: "0 && 1 / 0", value: 0}
  - {expression: "~0UL", set: {model: ilp32}, value: 4294967295}
  - {expression: "unsigned char a = 1; a <<= 8", value: 0, type: uchar}
  - {expression: "int a = 1; a++ + a", outcome: undefined}
  - {expression: "0x80000000", value: 2147483648, type: uint}
  - {expression: "010", value: 8}
  - {expression: "0xE+1", outcome: rejected}
  - {expression: "(unsigned __int128)1 << 100", value: 1267650600228229401496703205376, type: uint128}
  - {expression: "(_BitInt(7))63 + (_BitInt(7))1", outcome: undefined}
  - {expression: "3wb + 1uwb", outcome: undefined}
  - {expression: "-1 + (unsigned _BitInt(32))0", value: 4294967295, type: uint}
  - {expression: "int r; __builtin_add_overflow(INT_MAX, 1, &r); r", value: -2147483648}
  - {expression: "static int a; a", value: 0}
  - {expression: "int b = 1; static int a = b; a", outcome: rejected}
  - {expression: "-1 < sizeof(short)", value: 0}
  - {expression: "sizeof(int64_t) * CHAR_BIT", set: {model: ilp32}, value: 64, type: uint}
  - {expression: "'\\x80'", set: {char: unsigned}, value: 128, type: int}
  - {expression: "abs(INT_MIN)", outcome: undefined}
  - {expression: "__builtin_clz(1)", value: 31, type: int}
  - {expression: "__builtin_clzl(1)", set: {model: ilp32}, value: 31}
  - {expression: "__builtin_clz(0)", outcome: undefined}
  - {expression: "__builtin_ctz(1LL << 32)", outcome: undefined}
  - {expression: "__builtin_popcountll(-1)", value: 64, type: int}
  - {expression: "__builtin_parity(7)", value: 1, type: int}
  - {expression: "__builtin_ffs(0) + ffs(8)", value: 4}
  - {expression: "__builtin_clrsb(-1)", value: 31}
  - {expression: "__builtin_abs(INT_MIN)", outcome: undefined}
  - {expression: "bswap_16(0x1234)", value: 13330, type: ushort}
  - {expression: "__builtin_bswap32(255)", set: {model: ip16}, value: 4278190080, type: ulong}
  - {expression: "__builtin_bitreverse8(1)", value: 128, type: uchar}
  - {expression: "__builtin_rotateleft32(1, -1)", value: 2147483648, type: uint}
  - {expression: "int a = 1; __builtin_expect(5, a++)", value: 5, type: long}

functions:
  grammar: c
  suffixes: [.c, .h, .cc, .cpp, .hpp, .inc]
  preprocessor: true
  # As gcc has them.
  predefined:
    {__STDC__: "1", __STDC_HOSTED__: "1", __STDC_VERSION__: 201710L, __GNUC__: "12", __GNUC_MINOR__: "2", __GNUC_PATCHLEVEL__: "0",
     "__has_builtin(name)": "1", __extension__: ""}
  switched: {NDEBUG: {assert: (void)sizeof}}
  usual-types:
    {"u{bits}": "uint{bits}_t", "s{bits}": "int{bits}_t", "i{bits}": "int{bits}_t", "__u{bits}": "uint{bits}_t",
     "__s{bits}": "int{bits}_t", "uint{bits}": "uint{bits}_t", "int{bits}": "int{bits}_t", "u_int{bits}_t": "uint{bits}_t",
     "__uint{bits}_t": "uint{bits}_t", "__int{bits}_t": "int{bits}_t", "U{bits}": "uint{bits}_t", "S{bits}": "int{bits}_t",
     "Uint{bits}": "uint{bits}_t", "Sint{bits}": "int{bits}_t", "UINT{bits}": "uint{bits}_t", "INT{bits}": "int{bits}_t"}
  falls-through: true
  out-of-bounds: undefined
  length-type: size_t
  constant-elements: true
  port:
    types: [int32_t, uint32_t, int64_t, uint64_t, int8_t, uint8_t, int16_t, uint16_t, bool]
    avoids: ['(rot[lr]|bitrev|ffs|clrsb|builtin_|parity|addc|subc).*', '(clz|ctz|popcnt)l']
    libraries: [stdlib, gnu]
    imports:
      {'_t\b|\bU?INT\d+_M': "#include <stdint.h>", '\b(bool|true|false)\b': "#include <stdbool.h>", '\b(abort|l*abs)\(': "#include <stdlib.h>"}
    reserved:
      [abort, abs, labs, llabs, div, ldiv, bool, main, asm, typeof, linux, unix, exit, free, rand, random, index, ffs, round, floor, ceil,
       trunc, pow, sqrt, cbrt, exp, exp2, log, log2, log10, remainder, y0, y1, j0, j1, isdigit, isalpha, isspace, tolower, toupper]
    notation:
      variables:
        local: {hoisted: "", declare: "{type} {name} = {value};"}
        table: {outside: "static const {type} {name}[{size}] = {\n    {values}\n};", read: "{name}[{index}]"}
      converts: false
      return: "return {value};"
      function: {define: "{type} {name}({parameters}) {\n    {body}\n}", name: "{name}", apart: "static ", no-parameters: void}
      if: "if ({test}) {\n    {body}\n}"
      if-else: "if ({test}) {\n    {body}\n} else {\n    {otherwise}\n}"
      else-if: "if ({test}) {\n    {body}\n} else {otherwise}"
      for: "for ({start}; {test}; {step}) {\n    {body}\n}"
      repeat: "while ({test}) {\n    {body}\n}"
      forever: "for (;;) {\n    {body}\n}"
      jumps: {break: "break;", continue: "continue;", trap: "abort();"}
      discard: "(void)({value});"
