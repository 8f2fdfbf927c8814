format: 1
name: rust
title: Rust
about: Rust with overflow checks, as in a debug build.

# The lowest values go by name, since rustc refuses -(-128i8).
types:
  i8: {bits: 8, signed: true, rank: 1, literal: "{value}i8", lowest: "i8::MIN", source: &types "Rust Reference, Numeric types"}
  i16: {bits: 16, signed: true, rank: 2, literal: "{value}i16", lowest: "i16::MIN", source: *types}
  i32: {bits: 32, signed: true, rank: 3, literal: "{value}i32", lowest: "i32::MIN", source: *types}
  i64: {bits: 64, signed: true, rank: 4, literal: "{value}i64", lowest: "i64::MIN", source: *types}
  i128: {bits: 128, signed: true, rank: 5, literal: "{value}i128", lowest: "i128::MIN", source: *types}
  isize: {bits: 64, signed: true, rank: 6, literal: "{value}isize", lowest: "isize::MIN", source: *types}
  u8: {bits: 8, rank: 1, literal: "{value}u8", source: *types}
  u16: {bits: 16, rank: 2, literal: "{value}u16", source: *types}
  u32: {bits: 32, rank: 3, literal: "{value}u32", source: *types}
  u64: {bits: 64, rank: 4, literal: "{value}u64", source: *types}
  u128: {bits: 128, rank: 5, literal: "{value}u128", source: *types}
  usize: {bits: 64, rank: 6, literal: "{value}usize", source: *types}
default-type: i32
statements:
  index: [usize]
  source: Rust Reference, Array and slice indexing expressions
  notation:
    variables:
      local: {declare: "let mut {name}: {type} = {value};", parameter: "mut {name}: {type}"}
      global:
        outside: "static mut {name}_{id}: {type} = {zero};"
        read: "(unsafe { {name}_{id} })"
        write: "unsafe { {name}_{id} = {value}; }"
      volatile:
        declare: "let mut {name}: {type} = {zero};\nunsafe { std::ptr::write_volatile(&mut {name}, {value}); }"
        read: "(unsafe { std::ptr::read_volatile(&{name}) })"
        write: "unsafe { std::ptr::write_volatile(&mut {name}, {value}); }"
      pointer: {declare: "let {name} = &mut {value};", read: "(*{name})", parameter: "{name}: &mut {type}"}
      array: {declare: "let mut {name} = [{zero}; {size}];", parameter: "{name}: &mut [{type}]", argument: "&mut {name}"}
      table: {outside: "static {name}_{id}: [{type}; {size}] = [{values}];", read: "{name}_{id}[{index}]"}
      record:
        outside: "#[derive(Default)] struct Fields{id} { {fields} }"
        declare: "let mut {name} = Fields{id}::default();"
        parameter: "{name}: &mut Fields{id}"
        argument: "&mut {name}"
      field: {declare: "{name}: {type},", read: "{record}.{name}"}
    update: "{update};"
    return: "return {value};"
    function: {define: "fn {name}({parameters}) -> {type} {\n    {body}\n}", apart: "#[inline(never)] "}
    if: "if {test} {\n    {body}\n}"
    if-else: "if {test} {\n    {body}\n} else {\n    {otherwise}\n}"
    while: "{start}\nwhile {test} {\n    {body}\n    {step}\n}"
    range: "for {name} in {value}..{limit} {\n    {body}\n}"
    switch: "match {value} {\n    {arms}\n    _ => {\n        {body}\n    }\n}"
    arm: "{label} => {\n    {body}\n}"
    discard: "let _ = {value};"
notation: {declare: "let mut {name}: {type} = {number};"}

operators:
  add:
    spelling: "+"
    compound: true
    overflow: trap
    source: &binary Rust Reference, Arithmetic and logical binary operators
    sources: &checked {overflow: &overflow "Rust Reference, Overflow; a rustc lint refuses what it foresees"}
  sub: {spelling: "-", compound: true, overflow: trap, source: *binary, sources: *checked}
  mul: {spelling: "*", compound: true, overflow: trap, source: *binary, sources: *checked}
  div:
    spelling: "/"
    compound: true
    rounding: toward-zero
    zero-divisor: trap
    overflow: trap
    source: *binary
    sources: &division
      overflow: *overflow
      zero-divisor: Rust Reference, Arithmetic and logical binary operators; a rustc lint refuses what it foresees
  rem: {spelling: "%", compound: true, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: *binary, sources: *division}
  neg: {spelling: "-", signed-only: true, overflow: trap, source: &negation "Rust Reference, Negation operators", sources: *checked}

  not: {spelling: "!", source: *negation}
  and: {spelling: "&", booleans: true, compound: true, source: *binary}
  or: {spelling: "|", booleans: true, compound: true, source: *binary}
  xor: {spelling: "^", booleans: true, compound: true, source: *binary}
  shl:
    spelling: "<<"
    compound: true
    count-out-of-range: trap
    overflow: wrap
    source: *binary
    sources: &counts {negative-count: *overflow, wide-count: *overflow}
  shr: {spelling: ">>", compound: true, count-out-of-range: trap, source: *binary, sources: *counts}

  lt: {spelling: "<", booleans: true, source: &comparison "Rust Reference, Comparison operators"}
  le: {spelling: "<=", booleans: true, source: *comparison}
  gt: {spelling: ">", booleans: true, source: *comparison}
  ge: {spelling: ">=", booleans: true, source: *comparison}
  eq: {spelling: "==", booleans: true, source: *comparison}
  ne: {spelling: "!=", booleans: true, source: *comparison}

  lnot: {spelling: "!", source: *negation}
  land: {spelling: "&&", source: &lazy "Rust Reference, Lazy boolean operators"}
  lor: {spelling: "||", source: *lazy}
  cond: {spelling: if, pattern: "if {a} { {b} } else { {c} }", booleans: true, source: "Rust Reference, if expressions"}

  cast: {spelling: as, pattern: "{a} as {to}", booleans: true, overflow: wrap, source: "Rust Reference, Type cast expressions"}

  wrapping_add: {pattern: &method "{a}.{spelling}({b})", computes: add, overflow: wrap, source: "Rust std, i32::wrapping_add"}
  wrapping_sub: {pattern: *method, computes: sub, overflow: wrap, source: "Rust std, i32::wrapping_sub"}
  wrapping_mul: {pattern: *method, computes: mul, overflow: wrap, source: "Rust std, i32::wrapping_mul"}
  saturating_add: {pattern: *method, computes: add, overflow: saturate, source: "Rust std, i32::saturating_add"}
  saturating_sub: {pattern: *method, computes: sub, overflow: saturate, source: "Rust std, i32::saturating_sub"}
  saturating_mul: {pattern: *method, computes: mul, overflow: saturate, source: "Rust std, i32::saturating_mul"}
  div_euclid: {pattern: *method, computes: div, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::div_euclid"}
  rem_euclid: {pattern: *method, computes: rem, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::rem_euclid"}
  min: {pattern: *method, booleans: true, source: "Rust std, Ord::min"}
  max: {pattern: *method, booleans: true, source: "Rust std, Ord::max"}
  abs: {pattern: &unary "{a}.{spelling}()", signed-only: true, overflow: trap, source: "Rust std, i32::abs"}
  rotl: {spelling: rotate_left, pattern: *method, count-type: u32, source: "Rust std, i32::rotate_left"}
  rotr: {spelling: rotate_right, pattern: *method, count-type: u32, source: "Rust std, i32::rotate_right"}
  clz: {spelling: leading_zeros, pattern: *unary, gives: [u32], source: "Rust std, i32::leading_zeros"}
  ctz: {spelling: trailing_zeros, pattern: *unary, gives: [u32], source: "Rust std, i32::trailing_zeros"}
  popcnt: {spelling: count_ones, pattern: *unary, gives: [u32], source: "Rust std, i32::count_ones"}

  pow: {library: std, pattern: *method, count-type: u32, overflow: trap, source: "Rust std, i32::pow"}
  wrapping_div: {library: std, pattern: *method, computes: div, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::wrapping_div"}
  wrapping_rem: {library: std, pattern: *method, computes: rem, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::wrapping_rem"}
  wrapping_div_euclid: {library: std, pattern: *method, computes: div, rounding: euclid, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::wrapping_div_euclid"}
  wrapping_rem_euclid: {library: std, pattern: *method, computes: rem, rounding: euclid, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::wrapping_rem_euclid"}
  wrapping_neg: {library: std, pattern: *unary, computes: neg, overflow: wrap, source: "Rust std, i32::wrapping_neg"}
  wrapping_abs: {library: std, pattern: *unary, computes: abs, signed-only: true, overflow: wrap, source: "Rust std, i32::wrapping_abs"}
  wrapping_pow: {library: std, pattern: *method, computes: pow, count-type: u32, overflow: wrap, source: "Rust std, i32::wrapping_pow"}
  wrapping_shl: {library: std, pattern: *method, computes: shl, count-type: u32, strict-count: true, count-out-of-range: mask, overflow: wrap, source: "Rust std, i32::wrapping_shl"}
  wrapping_shr: {library: std, pattern: *method, computes: shr, count-type: u32, strict-count: true, count-out-of-range: mask, source: "Rust std, i32::wrapping_shr"}

  saturating_div: {library: std, pattern: *method, computes: div, rounding: toward-zero, zero-divisor: trap, overflow: saturate, source: "Rust std, i32::saturating_div"}
  saturating_neg: {library: std, pattern: *unary, computes: neg, signed-only: true, overflow: saturate, source: "Rust std, i32::saturating_neg"}
  saturating_abs: {library: std, pattern: *unary, computes: abs, signed-only: true, overflow: saturate, source: "Rust std, i32::saturating_abs"}
  saturating_pow: {library: std, pattern: *method, computes: pow, count-type: u32, overflow: saturate, source: "Rust std, i32::saturating_pow"}

  checked_add: {library: std, pattern: &checked-method "{a}.{spelling}({b}).unwrap()", computes: add, overflow: trap, source: "Rust std, i32::checked_add"}
  checked_sub: {library: std, pattern: *checked-method, computes: sub, overflow: trap, source: "Rust std, i32::checked_sub"}
  checked_mul: {library: std, pattern: *checked-method, computes: mul, overflow: trap, source: "Rust std, i32::checked_mul"}
  checked_div: {library: std, pattern: *checked-method, computes: div, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: "Rust std, i32::checked_div"}
  checked_rem: {library: std, pattern: *checked-method, computes: rem, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: "Rust std, i32::checked_rem"}
  checked_div_euclid: {library: std, pattern: *checked-method, computes: div, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::checked_div_euclid"}
  checked_rem_euclid: {library: std, pattern: *checked-method, computes: rem, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::checked_rem_euclid"}
  checked_neg: {library: std, pattern: &checked-unary "{a}.{spelling}().unwrap()", computes: neg, overflow: trap, source: "Rust std, i32::checked_neg"}
  checked_abs: {library: std, pattern: *checked-unary, computes: abs, signed-only: true, overflow: trap, source: "Rust std, i32::checked_abs"}
  checked_pow: {library: std, pattern: *checked-method, computes: pow, count-type: u32, overflow: trap, source: "Rust std, i32::checked_pow"}
  checked_shl: {library: std, pattern: *checked-method, computes: shl, count-type: u32, strict-count: true, count-out-of-range: trap, overflow: wrap, source: "Rust std, i32::checked_shl"}
  checked_shr: {library: std, pattern: *checked-method, computes: shr, count-type: u32, strict-count: true, count-out-of-range: trap, source: "Rust std, i32::checked_shr"}

  unsigned_abs: {library: std, pattern: *unary, computes: abs, signed-only: true, result: unsigned, source: "Rust std, i32::unsigned_abs"}
  abs_diff: {library: std, pattern: *method, computes: absdiff, result: unsigned, source: "Rust std, i32::abs_diff"}
  signum: {library: std, pattern: *unary, signed-only: true, source: "Rust std, i32::signum"}
  is_positive: {library: std, pattern: *unary, computes: gt, constant: 0, signed-only: true, source: "Rust std, i32::is_positive"}
  is_negative: {library: std, pattern: *unary, computes: lt, constant: 0, signed-only: true, source: "Rust std, i32::is_negative"}
  clamp: {library: std, pattern: "{a}.clamp({b}, {c})", no-result: trap, booleans: true, source: "Rust std, Ord::clamp"}
  count_zeros: {library: std, pattern: *unary, computes: zerocnt, gives: [u32], source: "Rust std, i32::count_zeros"}
  leading_ones: {library: std, pattern: *unary, computes: clo, gives: [u32], source: "Rust std, i32::leading_ones"}
  trailing_ones: {library: std, pattern: *unary, computes: cto, gives: [u32], source: "Rust std, i32::trailing_ones"}
  swap_bytes: {library: std, pattern: *unary, computes: bswap, source: "Rust std, i32::swap_bytes"}
  reverse_bits: {library: std, pattern: *unary, computes: bitrev, source: "Rust std, i32::reverse_bits"}
  is_power_of_two: {library: std, pattern: *unary, computes: ispow2, unsigned-only: true, source: "Rust std, u32::is_power_of_two"}
  next_power_of_two: {library: std, pattern: *unary, computes: nextpow2, unsigned-only: true, overflow: trap, source: "Rust std, u32::next_power_of_two"}
  checked_next_power_of_two: {library: std, pattern: *checked-unary, computes: nextpow2, unsigned-only: true, overflow: trap, source: "Rust std, u32::checked_next_power_of_two"}
  try_from: {library: std, pattern: "{to}::try_from({a}).unwrap()", computes: cast, booleans: true, overflow: trap, source: "Rust std, TryFrom"}
  from:
    library: std
    pattern: "{to}::from({a})"
    computes: cast
    booleans: true
    overflow: trap
    source: Rust std, From
    accepts:
      i8: [bool, i8]
      i16: [bool, i8, i16, u8]
      i32: [bool, i8, i16, i32, u8, u16]
      i64: [bool, i8, i16, i32, i64, u8, u16, u32]
      i128: [bool, i8, i16, i32, i64, i128, u8, u16, u32, u64]
      isize: [bool, i8, i16, isize, u8]
      u8: [bool, u8]
      u16: [bool, u8, u16]
      u32: [bool, u8, u16, u32]
      u64: [bool, u8, u16, u32, u64]
      u128: [bool, u8, u16, u32, u64, u128]
      usize: [bool, u8, u16, usize]

  wrapping_add_signed: {library: rust-1.84, pattern: *method, computes: add, operands: other-sign, unsigned-only: true, overflow: wrap, source: "Rust std, u32::wrapping_add_signed"}
  wrapping_add_unsigned: {library: rust-1.84, pattern: *method, computes: add, operands: other-sign, signed-only: true, overflow: wrap, source: "Rust std, i32::wrapping_add_unsigned"}
  wrapping_sub_unsigned: {library: rust-1.84, pattern: *method, computes: sub, operands: other-sign, signed-only: true, overflow: wrap, source: "Rust std, i32::wrapping_sub_unsigned"}
  saturating_add_signed: {library: rust-1.84, pattern: *method, computes: add, operands: other-sign, unsigned-only: true, overflow: saturate, source: "Rust std, u32::saturating_add_signed"}
  saturating_add_unsigned: {library: rust-1.84, pattern: *method, computes: add, operands: other-sign, signed-only: true, overflow: saturate, source: "Rust std, i32::saturating_add_unsigned"}
  saturating_sub_unsigned: {library: rust-1.84, pattern: *method, computes: sub, operands: other-sign, signed-only: true, overflow: saturate, source: "Rust std, i32::saturating_sub_unsigned"}
  checked_add_signed: {library: rust-1.84, pattern: *checked-method, computes: add, operands: other-sign, unsigned-only: true, overflow: trap, source: "Rust std, u32::checked_add_signed"}
  checked_add_unsigned: {library: rust-1.84, pattern: *checked-method, computes: add, operands: other-sign, signed-only: true, overflow: trap, source: "Rust std, i32::checked_add_unsigned"}
  checked_sub_unsigned: {library: rust-1.84, pattern: *checked-method, computes: sub, operands: other-sign, signed-only: true, overflow: trap, source: "Rust std, i32::checked_sub_unsigned"}
  ilog2: {library: rust-1.84, pattern: *unary, computes: log2, gives: [u32], no-result: trap, source: "Rust std, i32::ilog2"}
  ilog10: {library: rust-1.84, pattern: *unary, computes: log10, gives: [u32], no-result: trap, source: "Rust std, i32::ilog10"}
  isqrt: {library: rust-1.84, pattern: *unary, no-result: trap, source: "Rust std, i32::isqrt"}
  checked_ilog2: {library: rust-1.84, pattern: *checked-unary, computes: log2, gives: [u32], no-result: trap, source: "Rust std, i32::checked_ilog2"}
  checked_ilog10: {library: rust-1.84, pattern: *checked-unary, computes: log10, gives: [u32], no-result: trap, source: "Rust std, i32::checked_ilog10"}
  div_ceil: {library: rust-1.84, pattern: *method, computes: div, unsigned-only: true, rounding: ceiling, zero-divisor: trap, overflow: trap, source: "Rust std, u32::div_ceil"}
  next_multiple_of: {library: rust-1.84, pattern: *method, computes: nextmultiple, unsigned-only: true, no-result: trap, overflow: trap, source: "Rust std, u32::next_multiple_of"}
  checked_next_multiple_of: {library: rust-1.84, pattern: *checked-method, computes: nextmultiple, unsigned-only: true, no-result: trap, overflow: trap, source: "Rust std, u32::checked_next_multiple_of"}
  ilog: {library: rust-1.84, pattern: *method, computes: log, gives: [u32], no-result: trap, source: "Rust std, i32::ilog"}
  checked_ilog: {library: rust-1.84, pattern: *checked-method, computes: log, gives: [u32], no-result: trap, source: "Rust std, i32::checked_ilog"}
  checked_isqrt: {library: rust-1.84, pattern: *checked-unary, computes: isqrt, signed-only: true, no-result: trap, source: "Rust std, i32::checked_isqrt"}

  # Of a pair, each part is an operator.
  overflowing_add: {library: pairs, pattern: &first "{a}.{spelling}({b}).0", computes: add, overflow: wrap, source: "Rust std, i32::overflowing_add"}
  overflowing_sub: {library: pairs, pattern: *first, computes: sub, overflow: wrap, source: "Rust std, i32::overflowing_sub"}
  overflowing_mul: {library: pairs, pattern: *first, computes: mul, overflow: wrap, source: "Rust std, i32::overflowing_mul"}
  overflowing_div: {library: pairs, pattern: *first, computes: div, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::overflowing_div"}
  overflowing_rem: {library: pairs, pattern: *first, computes: rem, rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::overflowing_rem"}
  overflowing_div_euclid: {library: pairs, pattern: *first, computes: div, rounding: euclid, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::overflowing_div_euclid"}
  overflowing_rem_euclid: {library: pairs, pattern: *first, computes: rem, rounding: euclid, zero-divisor: trap, overflow: wrap, source: "Rust std, i32::overflowing_rem_euclid"}
  overflowing_neg: {library: pairs, pattern: &first-unary "{a}.{spelling}().0", computes: neg, overflow: wrap, source: "Rust std, i32::overflowing_neg"}
  overflowing_abs: {library: pairs, pattern: *first-unary, computes: abs, signed-only: true, overflow: wrap, source: "Rust std, i32::overflowing_abs"}
  overflowing_pow: {library: pairs, pattern: *first, computes: pow, count-type: u32, overflow: wrap, source: "Rust std, i32::overflowing_pow"}
  overflowing_shl: {library: pairs, pattern: *first, computes: shl, count-type: u32, strict-count: true, count-out-of-range: mask, overflow: wrap, source: "Rust std, i32::overflowing_shl"}
  overflowing_shr: {library: pairs, pattern: *first, computes: shr, count-type: u32, strict-count: true, count-out-of-range: mask, source: "Rust std, i32::overflowing_shr"}
  overflowing_add_signed: {library: rust-1.84, pattern: *first, computes: add, operands: other-sign, unsigned-only: true, overflow: wrap, source: "Rust std, u32::overflowing_add_signed"}
  overflowing_sub_signed: {library: rust-1.96, pattern: *first, computes: sub, operands: other-sign, unsigned-only: true, overflow: wrap, source: "Rust std, u32::overflowing_sub_signed"}
  overflowing_add_unsigned: {library: rust-1.84, pattern: *first, computes: add, operands: other-sign, signed-only: true, overflow: wrap, source: "Rust std, i32::overflowing_add_unsigned"}
  overflowing_sub_unsigned: {library: rust-1.84, pattern: *first, computes: sub, operands: other-sign, signed-only: true, overflow: wrap, source: "Rust std, i32::overflowing_sub_unsigned"}
  overflowing_add.1: {library: pairs, spelling: overflowing_add, pattern: &second "{a}.{spelling}({b}).1", computes: addoverflows, source: "Rust std, i32::overflowing_add"}
  overflowing_sub.1: {library: pairs, spelling: overflowing_sub, pattern: *second, computes: suboverflows, source: "Rust std, i32::overflowing_sub"}
  overflowing_mul.1: {library: pairs, spelling: overflowing_mul, pattern: *second, computes: muloverflows, source: "Rust std, i32::overflowing_mul"}
  overflowing_neg.1: {library: pairs, spelling: overflowing_neg, pattern: &second-unary "{a}.{spelling}().1", computes: negoverflows, source: "Rust std, i32::overflowing_neg"}
  overflowing_abs.1: {library: pairs, spelling: overflowing_abs, pattern: *second-unary, computes: negoverflows, signed-only: true, source: "Rust std, i32::overflowing_abs"}
  overflowing_add_signed.1: {library: rust-1.84, spelling: overflowing_add_signed, pattern: *second, computes: addoverflows, operands: other-sign, unsigned-only: true, source: "Rust std, u32::overflowing_add_signed"}
  overflowing_sub_signed.1: {library: rust-1.96, spelling: overflowing_sub_signed, pattern: *second, computes: suboverflows, operands: other-sign, unsigned-only: true, source: "Rust std, u32::overflowing_sub_signed"}
  overflowing_add_unsigned.1: {library: rust-1.84, spelling: overflowing_add_unsigned, pattern: *second, computes: addoverflows, operands: other-sign, signed-only: true, source: "Rust std, i32::overflowing_add_unsigned"}
  overflowing_sub_unsigned.1: {library: rust-1.84, spelling: overflowing_sub_unsigned, pattern: *second, computes: suboverflows, operands: other-sign, signed-only: true, source: "Rust std, i32::overflowing_sub_unsigned"}
  cmp: {library: pairs, pattern: "({a}.cmp(&{b}) as i8)", gives: [i8], source: "Rust std, Ord::cmp"}

  strict_add: {library: rust-1.96, pattern: *method, computes: add, overflow: trap, source: "Rust std, i32::strict_add"}
  strict_sub: {library: rust-1.96, pattern: *method, computes: sub, overflow: trap, source: "Rust std, i32::strict_sub"}
  strict_mul: {library: rust-1.96, pattern: *method, computes: mul, overflow: trap, source: "Rust std, i32::strict_mul"}
  strict_div: {library: rust-1.96, pattern: *method, computes: div, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: "Rust std, i32::strict_div"}
  strict_rem: {library: rust-1.96, pattern: *method, computes: rem, rounding: toward-zero, zero-divisor: trap, overflow: trap, source: "Rust std, i32::strict_rem"}
  strict_div_euclid: {library: rust-1.96, pattern: *method, computes: div, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::strict_div_euclid"}
  strict_rem_euclid: {library: rust-1.96, pattern: *method, computes: rem, rounding: euclid, zero-divisor: trap, overflow: trap, source: "Rust std, i32::strict_rem_euclid"}
  strict_neg: {library: rust-1.96, pattern: *unary, computes: neg, overflow: trap, source: "Rust std, i32::strict_neg"}
  strict_abs: {library: rust-1.96, pattern: *unary, computes: abs, signed-only: true, overflow: trap, source: "Rust std, i32::strict_abs"}
  strict_pow: {library: rust-1.96, pattern: *method, computes: pow, count-type: u32, overflow: trap, source: "Rust std, i32::strict_pow"}
  strict_shl: {library: rust-1.96, pattern: *method, computes: shl, count-type: u32, strict-count: true, count-out-of-range: trap, overflow: wrap, source: "Rust std, i32::strict_shl"}
  strict_shr: {library: rust-1.96, pattern: *method, computes: shr, count-type: u32, strict-count: true, count-out-of-range: trap, source: "Rust std, i32::strict_shr"}
  strict_add_signed: {library: rust-1.96, pattern: *method, computes: add, operands: other-sign, unsigned-only: true, overflow: trap, source: "Rust std, u32::strict_add_signed"}
  strict_sub_signed: {library: rust-1.96, pattern: *method, computes: sub, operands: other-sign, unsigned-only: true, overflow: trap, source: "Rust std, u32::strict_sub_signed"}
  strict_add_unsigned: {library: rust-1.96, pattern: *method, computes: add, operands: other-sign, signed-only: true, overflow: trap, source: "Rust std, i32::strict_add_unsigned"}
  strict_sub_unsigned: {library: rust-1.96, pattern: *method, computes: sub, operands: other-sign, signed-only: true, overflow: trap, source: "Rust std, i32::strict_sub_unsigned"}

  unchecked_add: {library: rust-1.84, pattern: &unsafe "(unsafe { {a}.{spelling}({b}) })", computes: add, overflow: undefined, source: "Rust std, i32::unchecked_add"}
  unchecked_sub: {library: rust-1.84, pattern: *unsafe, computes: sub, overflow: undefined, source: "Rust std, i32::unchecked_sub"}
  unchecked_mul: {library: rust-1.84, pattern: *unsafe, computes: mul, overflow: undefined, source: "Rust std, i32::unchecked_mul"}
  unchecked_neg: {library: rust-1.96, pattern: "(unsafe { {a}.{spelling}() })", computes: neg, signed-only: true, overflow: undefined, source: "Rust std, i32::unchecked_neg"}
  unchecked_shl: {library: rust-1.96, pattern: *unsafe, computes: shl, count-type: u32, strict-count: true, count-out-of-range: undefined, overflow: wrap, source: "Rust std, i32::unchecked_shl"}
  unchecked_shr: {library: rust-1.96, pattern: *unsafe, computes: shr, count-type: u32, strict-count: true, count-out-of-range: undefined, source: "Rust std, i32::unchecked_shr"}

  wrapping_sub_signed: {library: rust-1.96, pattern: *method, computes: sub, operands: other-sign, unsigned-only: true, overflow: wrap, source: "Rust std, u32::wrapping_sub_signed"}
  saturating_sub_signed: {library: rust-1.96, pattern: *method, computes: sub, operands: other-sign, unsigned-only: true, overflow: saturate, source: "Rust std, u32::saturating_sub_signed"}
  checked_sub_signed: {library: rust-1.96, pattern: *checked-method, computes: sub, operands: other-sign, unsigned-only: true, overflow: trap, source: "Rust std, u32::checked_sub_signed"}
  checked_signed_diff: {library: rust-1.96, pattern: *checked-method, computes: sub, unsigned-only: true, result: signed, overflow: trap, source: "Rust std, u32::checked_signed_diff"}
  unbounded_shl: {library: rust-1.96, pattern: *method, computes: shl, count-type: u32, strict-count: true, count-out-of-range: shift-out, overflow: wrap, source: "Rust std, i32::unbounded_shl"}
  unbounded_shr: {library: rust-1.96, pattern: *method, computes: shr, count-type: u32, strict-count: true, count-out-of-range: shift-out, source: "Rust std, i32::unbounded_shr"}
  cast_signed: {library: rust-1.96, pattern: *unary, computes: plus, unsigned-only: true, result: signed, overflow: wrap, source: "Rust std, u32::cast_signed"}
  cast_unsigned: {library: rust-1.96, pattern: *unary, computes: plus, signed-only: true, result: unsigned, overflow: wrap, source: "Rust std, i32::cast_unsigned"}
  is_multiple_of: {library: rust-1.96, pattern: *method, computes: ismultiple, unsigned-only: true, source: "Rust std, u32::is_multiple_of"}
  # The signed types got it two releases later.
  midpoint: {library: rust-1.96, pattern: *method, unsigned-only: true, source: "Rust std, u32::midpoint"}
  midpoint.signed: {library: rust-1.96, spelling: midpoint, pattern: *method, computes: midpoint, signed-only: true, source: "Rust std, i32::midpoint"}

  carrying_mul: {library: rust-1.96, pattern: &first-of-three "{a}.{spelling}({b}, {c}).0", computes: muladd, unsigned-only: true, overflow: wrap, source: "Rust std, u32::carrying_mul"}
  carrying_mul.1: {library: rust-1.96, spelling: carrying_mul, pattern: &second-of-three "{a}.{spelling}({b}, {c}).1", computes: muladdh, unsigned-only: true, source: "Rust std, u32::carrying_mul"}
  carrying_add.u8: {library: rust-1.96, spelling: carrying_add, pattern: *first-of-three, computes: addcarry, takes: [u8, u8, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u8.1: {library: rust-1.96, spelling: carrying_add, pattern: *second-of-three, computes: carry, takes: [u8, u8, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u16: {library: rust-1.96, spelling: carrying_add, pattern: *first-of-three, computes: addcarry, takes: [u16, u16, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u16.1: {library: rust-1.96, spelling: carrying_add, pattern: *second-of-three, computes: carry, takes: [u16, u16, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u32: {library: rust-1.96, spelling: carrying_add, pattern: *first-of-three, computes: addcarry, takes: [u32, u32, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u32.1: {library: rust-1.96, spelling: carrying_add, pattern: *second-of-three, computes: carry, takes: [u32, u32, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u64: {library: rust-1.96, spelling: carrying_add, pattern: *first-of-three, computes: addcarry, takes: [u64, u64, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u64.1: {library: rust-1.96, spelling: carrying_add, pattern: *second-of-three, computes: carry, takes: [u64, u64, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u128: {library: rust-1.96, spelling: carrying_add, pattern: *first-of-three, computes: addcarry, takes: [u128, u128, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.u128.1: {library: rust-1.96, spelling: carrying_add, pattern: *second-of-three, computes: carry, takes: [u128, u128, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.usize: {library: rust-1.96, spelling: carrying_add, pattern: *first-of-three, computes: addcarry, takes: [usize, usize, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::carrying_add"}
  carrying_add.usize.1: {library: rust-1.96, spelling: carrying_add, pattern: *second-of-three, computes: carry, takes: [usize, usize, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::carrying_add"}
  borrowing_sub.u8: {library: rust-1.96, spelling: borrowing_sub, pattern: *first-of-three, computes: subborrow, takes: [u8, u8, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u8.1: {library: rust-1.96, spelling: borrowing_sub, pattern: *second-of-three, computes: borrow, takes: [u8, u8, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u16: {library: rust-1.96, spelling: borrowing_sub, pattern: *first-of-three, computes: subborrow, takes: [u16, u16, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u16.1: {library: rust-1.96, spelling: borrowing_sub, pattern: *second-of-three, computes: borrow, takes: [u16, u16, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u32: {library: rust-1.96, spelling: borrowing_sub, pattern: *first-of-three, computes: subborrow, takes: [u32, u32, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u32.1: {library: rust-1.96, spelling: borrowing_sub, pattern: *second-of-three, computes: borrow, takes: [u32, u32, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u64: {library: rust-1.96, spelling: borrowing_sub, pattern: *first-of-three, computes: subborrow, takes: [u64, u64, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u64.1: {library: rust-1.96, spelling: borrowing_sub, pattern: *second-of-three, computes: borrow, takes: [u64, u64, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u128: {library: rust-1.96, spelling: borrowing_sub, pattern: *first-of-three, computes: subborrow, takes: [u128, u128, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.u128.1: {library: rust-1.96, spelling: borrowing_sub, pattern: *second-of-three, computes: borrow, takes: [u128, u128, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.usize: {library: rust-1.96, spelling: borrowing_sub, pattern: *first-of-three, computes: subborrow, takes: [usize, usize, bool], overflow: wrap, no-result: undefined, source: "Rust std, u32::borrowing_sub"}
  borrowing_sub.usize.1: {library: rust-1.96, spelling: borrowing_sub, pattern: *second-of-three, computes: borrow, takes: [usize, usize, bool], gives: [bool], no-result: undefined, source: "Rust std, u32::borrowing_sub"}

syntax:
  source: Rust Reference, Expressions
  precedence:
    - [cast]
    - [mul, div, rem]
    - [add, sub]
    - [shl, shr]
    - [and]
    - [xor]
    - [or]
    - [lt, le, gt, ge, eq, ne]
    - [land]
    - [lor]
  non-associative: [lt, le, gt, ge, eq, ne]
  generic: [min, max, clamp]
  # `means` reads these by the checked methods, which a port can translate.
  reads:
    overflowing_add.1: []
    overflowing_sub.1: []
    overflowing_mul.1: []
    overflowing_neg.1: []
    overflowing_abs.1: []
    overflowing_add_signed.1: []
    overflowing_sub_signed.1: []
    overflowing_add_unsigned.1: []
    overflowing_sub_unsigned.1: []
  variants:
    "{a}.{spelling}({b})": ["{type}::{spelling}({a}, {b})"]
    "{a}.{spelling}()": ["{type}::{spelling}({a})"]
    "{a}.{spelling}({b}).0": ["{type}::{spelling}({a}, {b}).0"]
    "(unsafe { {a}.{spelling}({b}) })": ["unsafe { {a}.{spelling}({b}) }"]
    "(unsafe { {a}.{spelling}() })": ["unsafe { {a}.{spelling}() }"]
  optionals:
    - operators:
        [checked_add, checked_sub, checked_mul, checked_div, checked_rem, checked_div_euclid, checked_rem_euclid, checked_neg,
         checked_abs, checked_pow, checked_shl, checked_shr, checked_next_power_of_two, checked_ilog2, checked_ilog10,
         checked_add_signed, checked_add_unsigned, checked_sub_unsigned, checked_next_multiple_of, checked_ilog, checked_isqrt,
         checked_sub_signed, checked_signed_diff]
      unwrap: "{a}.unwrap()"
      present: "{a}.is_some()"
      missing: "{a}.is_none()"
      otherwise: "{a}.unwrap_or({b})"
    - operators: [try_from]
      unwrap: "{a}.unwrap()"
      present: "{a}.is_ok()"
      missing: "{a}.is_err()"
      otherwise: "{a}.unwrap_or({b})"
      words: [Err, "Ok({value})"]
  means:
    "std::cmp::min({a}, {b})": "{a}.min({b})"
    "std::cmp::max({a}, {b})": "{a}.max({b})"
    "{a}.overflowing_add({b})": ["{a}.wrapping_add({b})", "{a}.checked_add({b}).is_none()"]
    "{a}.overflowing_add({b}).1": "{a}.checked_add({b}).is_none()"
    "{a}.overflowing_sub({b})": ["{a}.wrapping_sub({b})", "{a}.checked_sub({b}).is_none()"]
    "{a}.overflowing_sub({b}).1": "{a}.checked_sub({b}).is_none()"
    "{a}.overflowing_mul({b})": ["{a}.wrapping_mul({b})", "{a}.checked_mul({b}).is_none()"]
    "{a}.overflowing_mul({b}).1": "{a}.checked_mul({b}).is_none()"
    "{a}.overflowing_neg()": ["{a}.wrapping_neg()", "{a}.checked_neg().is_none()"]
    "{a}.overflowing_neg().1": "{a}.checked_neg().is_none()"
    "{a}.overflowing_abs()": ["{a}.wrapping_abs()", "{a}.checked_abs().is_none()"]
    "{a}.overflowing_abs().1": "{a}.checked_abs().is_none()"
    "{a}.overflowing_pow({b})": ["{a}.wrapping_pow({b})", "{a}.checked_pow({b}).is_none()"]
    "{a}.overflowing_pow({b}).1": "{a}.checked_pow({b}).is_none()"
    "{a}.overflowing_shl({b})": ["{a}.wrapping_shl({b})", "{a}.checked_shl({b}).is_none()"]
    "{a}.overflowing_shl({b}).1": "{a}.checked_shl({b}).is_none()"
    "{a}.overflowing_shr({b})": ["{a}.wrapping_shr({b})", "{a}.checked_shr({b}).is_none()"]
    "{a}.overflowing_shr({b}).1": "{a}.checked_shr({b}).is_none()"
    "{a}.overflowing_div({b})": ["{a}.wrapping_div({b})", "{a}.checked_div({b}).is_none()"]
    "{a}.overflowing_rem({b})": ["{a}.wrapping_rem({b})", "{a}.checked_rem({b}).is_none()"]
    "{a}.overflowing_add_signed({b})": ["{a}.wrapping_add_signed({b})", "{a}.checked_add_signed({b}).is_none()"]
    "{a}.overflowing_add_signed({b}).1": "{a}.checked_add_signed({b}).is_none()"
    "{a}.overflowing_sub_signed({b})": ["{a}.wrapping_sub_signed({b})", "{a}.checked_sub_signed({b}).is_none()"]
    "{a}.overflowing_sub_signed({b}).1": "{a}.checked_sub_signed({b}).is_none()"
    "{a}.overflowing_add_unsigned({b})": ["{a}.wrapping_add_unsigned({b})", "{a}.checked_add_unsigned({b}).is_none()"]
    "{a}.overflowing_add_unsigned({b}).1": "{a}.checked_add_unsigned({b}).is_none()"
    "{a}.overflowing_sub_unsigned({b})": ["{a}.wrapping_sub_unsigned({b})", "{a}.checked_sub_unsigned({b}).is_none()"]
    "{a}.overflowing_sub_unsigned({b}).1": "{a}.checked_sub_unsigned({b}).is_none()"
    "{a}.overflowing_div_euclid({b})": ["{a}.wrapping_div_euclid({b})", "{a}.checked_div_euclid({b}).is_none()"]
    "{a}.overflowing_rem_euclid({b})": ["{a}.wrapping_rem_euclid({b})", "{a}.checked_rem_euclid({b}).is_none()"]
    "{a}.carrying_add({b}, {c})": ["{a}.carrying_add({b}, {c}).0", "{a}.carrying_add({b}, {c}).1"]
    "{a}.borrowing_sub({b}, {c})": ["{a}.borrowing_sub({b}, {c}).0", "{a}.borrowing_sub({b}, {c}).1"]
    "{a}.carrying_mul({b}, {c})": ["{a}.carrying_mul({b}, {c}).0", "{a}.carrying_mul({b}, {c}).1"]
    "{a} == None": "{a}.is_none()"
    "{a} != None": "{a}.is_some()"
    "{a}.unwrap_or_default()": "{a}.unwrap_or(0)"
    "core::cmp::min({a}, {b})": "{a}.min({b})"
    "core::cmp::max({a}, {b})": "{a}.max({b})"
    "cmp::min({a}, {b})": "{a}.min({b})"
    "cmp::max({a}, {b})": "{a}.max({b})"
  sizes:
    "{type}::BITS": {type: u32, unit: 1}
    "std::mem::size_of::<{type}>()": &bytes {type: usize}
    "core::mem::size_of::<{type}>()": *bytes
    "size_of::<{type}>()": *bytes
  rejected:
    "+": there is no unary plus
    "~": "the complement is written '!'"
    "<-": "'<-' is one token; put a space in it"
  not-after-type:
    "<": &generic "'<' after a type starts its generic arguments; put the cast in parentheses"
    "<<": *generic
    ".": a method cannot follow a cast; put the cast in parentheses
  comments: ["//"]
  block-comments: {"/*": "*/"}
  literals:
    prefixes: {"0x": 16, "0o": 8, "0b": 2}
    separator: _
    signed: false
    negated: grouped
    inferred: true
    characters:
      - type: u8
        pattern: "b {value}"
        escapes: &escapes {"0": 0, t: 9, n: 10, r: 13, '"': 34, "'": 39, "\\": 92}
        codes: [{pattern: "x([0-9a-fA-F]{2})"}]
        source: Rust Reference, Byte literals
      # A char is no integer, but `as` reads it as a u32.
      - type: u32
        followed-by: as
        plain: 1114111
        escapes: *escapes
        codes: [{pattern: "x([0-9a-fA-F]{2})", highest: 127}, {pattern: 'u\{(?!0*[dD][89a-fA-F]..\})([0-9a-fA-F]{1,6})\}', highest: 1114111}]
        source: Rust Reference, Character literals
    rules:
      - {suffixes: ["{type}"], source: "Rust Reference, Integer literal expressions"}
  highest: {"{type}::MAX": "{type}", "std::{type}::MAX": "{type}", "core::{type}::MAX": "{type}", "{type}::max_value()": "{type}"}
  lowest: {"{type}::MIN": "{type}", "std::{type}::MIN": "{type}", "core::{type}::MIN": "{type}", "{type}::min_value()": "{type}"}
  reserved-types: false
  reserved:
    [_, abstract, async, await, become, box, break, const, continue, crate, do, dyn, else, enum, extern, final, fn, for, impl, in, loop,
     macro, match, mod, move, mut, override, priv, pub, ref, return, self, Self, static, struct, super, trait, try, type, typeof, unsafe,
     unsized, use, virtual, where, while, yield, None, Some, Ok, Err]
  declarations:
    - "let {name}: {type} = {value}"
    - "let {name} = {value}"
    - "let mut {name} = {value}"
    - "let mut {name}: {type} = {value}"
  declares-one: [let]
  read-only: [let]
  writable: [mut]
  uninitialised: rejected
  assignments: unit
  order: left-to-right

parameters:
  pointer:
    about: the width of isize and usize
    source: Rust Reference, Machine-dependent integer types
    default: 64
    choices:
      64: {}
      32: {types: {isize: {bits: 32}, usize: {bits: 32}}}
      16: {types: {isize: {bits: 16}, usize: {bits: 16}}}
    probes:
      - (not a=usize:0)
      - (cast:usize a=i8:-2)

dialects:
  release:
    about: Rust without overflow checks, as in a release build.
    operators:
      add: &wraps {overflow: wrap}
      sub: *wraps
      mul: *wraps
      neg: *wraps
      abs: *wraps
      pow: *wraps
      next_power_of_two: *wraps
      next_multiple_of: *wraps
      shl: &masks {count-out-of-range: mask}
      shr: *masks
    functions: {debug-asserts: false}

examples:
  - {expression: "-7 / 2", value: -3, type: i32}
  - {expression: "(-7i32).rem_euclid(2)", value: 1}
  - {expression: "i32::MAX + 1", outcome: trap}
  - {expression: "i32::MAX + 1", dialect: release, value: -2147483648}
  - {expression: "i32::MIN % -1", dialect: release, outcome: trap}
  - {expression: "1 << 33", outcome: trap}
  - {expression: "1 << 33", dialect: release, value: 2}
  - {expression: "let a: u64 = 1 << 33", value: 8589934592, type: u64}
  - {expression: "let a = 200; a + 55u8", value: 255, type: u8}
  - {expression: "1u8 + 1i32", outcome: rejected}
  - {expression: "-128i8", value: -128}
  - {expression: "128i8", outcome: rejected}
  - {expression: "300 as u8", outcome: rejected}
  - {expression: "300i32 as u8", value: 44, type: u8}
  - {expression: "250u8.saturating_add(10)", value: 255}
  - {expression: "2i32.pow(31)", outcome: trap}
  - {expression: "2i32.pow(31)", dialect: release, value: -2147483648}
  - {expression: "(-3i8).saturating_pow(4294967295)", value: -128}
  - {expression: "200u8.checked_add(56)", value: None}
  - {expression: "200u8.checked_add(56).unwrap_or(7)", value: 7, type: u8}
  - {expression: "200u8.checked_add(56) == None", value: "true"}
  - {expression: "1u8.saturating_add_signed(-2)", value: 0, type: u8}
  - {expression: "100i8.wrapping_sub_unsigned(255)", value: 101, type: i8}
  - {expression: "1u8.wrapping_add_signed(1u8)", outcome: rejected}
  - {expression: "u8::try_from(300).is_err()", value: "true"}
  - {expression: "u64::from(-1i32)", outcome: rejected}
  - {expression: "isize::MIN.unsigned_abs()", set: {pointer: 16}, value: 32768, type: usize}
  - {expression: "!0usize", set: {pointer: 32}, value: 4294967295}
  - {expression: "cmp::max(3, 200u8)", value: 200, type: u8}
  - {expression: "17u8.next_multiple_of(8)", value: 24, type: u8}
  - {expression: "251u8.next_multiple_of(10)", outcome: trap}
  - {expression: "251u8.next_multiple_of(10)", dialect: release, value: 4}
  - {expression: "200u8.overflowing_add(100)", value: 44 true}
  - {expression: "u64::MAX.carrying_add(0, true)", value: 0 true}
  - {expression: "5u128.borrowing_sub(5, false).1", value: "false"}
  - {expression: "200u8.carrying_mul(200, 7)", value: 71 156}
  - {expression: "(-7i32).midpoint(0)", value: -3}
  - {expression: "200u8.cast_signed() + 1", value: -55, type: i8}
  - {expression: "1u8.checked_signed_diff(200)", value: None}
  - {expression: "i32::MAX.strict_add(1)", dialect: release, outcome: trap}
  - {expression: "(-1i8).unbounded_shr(9)", value: -1}
  - {expression: "unsafe { 1u8.unchecked_add(255) }", outcome: undefined}
  - {expression: "100u32.ilog(3)", value: 4}
  - {expression: "1u8.checked_next_multiple_of(0)", value: None}

functions:
  grammar: rust
  suffixes: [.rs]
  blocks-have-values: true
  breaks-switch: false
  length-type: usize
  constant-elements: true
  port:
    types: [i32, u32, i64, u64, i128, u128, i8, u8, i16, u16, bool]
    avoids: [from]
    libraries: [std]
    reserved: [main]
    notation:
      variables:
        local: {declare: "let {mutable}{name} = {value};", parameter: "{mutable}{name}: {type}"}
        table: {outside: "const {name}: [{type}; {size}] = [\n    {values}\n];", read: "{name}[{index}]"}
      mutable: "mut "
      unnamed: _
      result: "{value}"
      function: {name: "{name}", apart: ""}
      else-if: "if {test} {\n    {body}\n} else {otherwise}"
      repeat: "while {test} {\n    {body}\n}"
      forever: "loop {\n    {body}\n}"
      jumps: {break: "break;", continue: "continue;", trap: 'panic!("arithmetic error");'}
