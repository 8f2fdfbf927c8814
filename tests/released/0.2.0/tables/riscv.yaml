format: 1
name: riscv
title: RISC-V
about: The integer computational instructions of RV32IM and RV64IM, by the Unprivileged ISA.

# A register holds a bit pattern, which each instruction reads in its own way. Here it is shown as signed.
types:
  x: {bits: 64, signed: true, source: "RISC-V ISA, RV32I, Programmers' Model"}
truth: {type: x}
notation: {declare: "{name} = {value};"}

# An instruction is written as a function of its sources, and gives what it writes to rd.
operators:
  add: {pattern: &two "{spelling}({a}, {b})", overflow: wrap, source: &registers "RISC-V ISA, RV32I, Integer Register-Register Operations"}
  sub: {pattern: *two, overflow: wrap, source: *registers}
  sll: {pattern: *two, computes: shl, count-out-of-range: mask, overflow: wrap, source: *registers, sources: &counts {wide-count: &count "RISC-V ISA, RV32I and RV64I, Integer Register-Register Operations", negative-count: *count}}
  slt: {pattern: *two, computes: lt, source: *registers}
  sltu: {pattern: *two, computes: lt, as-unsigned: true, source: *registers}
  xor: {pattern: *two, source: *registers}
  srl: {pattern: *two, computes: ushr, count-out-of-range: mask, source: *registers, sources: *counts}
  sra: {pattern: *two, computes: shr, count-out-of-range: mask, source: *registers, sources: *counts}
  or: {pattern: *two, source: *registers}
  and: {pattern: *two, source: *registers}

  addi: {pattern: *two, computes: add, immediate: &twelve {bits: 12, signed: true}, overflow: wrap, source: &immediates "RISC-V ISA, RV32I, Integer Register-Immediate Instructions"}
  slti: {pattern: *two, computes: lt, immediate: *twelve, source: *immediates}
  sltiu: {pattern: *two, computes: lt, immediate: *twelve, as-unsigned: true, source: *immediates}
  xori: {pattern: *two, computes: xor, immediate: *twelve, source: *immediates}
  ori: {pattern: *two, computes: or, immediate: *twelve, source: *immediates}
  andi: {pattern: *two, computes: and, immediate: *twelve, source: *immediates}
  slli: {pattern: *two, computes: shl, immediate: &six {bits: 6}, count-out-of-range: mask, overflow: wrap, source: *immediates}
  srli: {pattern: *two, computes: ushr, immediate: *six, count-out-of-range: mask, source: *immediates}
  srai: {pattern: *two, computes: shr, immediate: *six, count-out-of-range: mask, source: *immediates}
  lui: {pattern: &one "{spelling}({a})", computes: shl, constant: 12, immediate: {bits: 20}, width: 32, count-out-of-range: mask, overflow: wrap, source: "RISC-V ISA, RV32I and RV64I, Integer Register-Immediate Instructions"}

  mul: {pattern: *two, overflow: wrap, source: &products "RISC-V ISA, M, Multiplication Operations"}
  mulh: {pattern: *two, source: *products}
  mulhsu: {pattern: *two, computes: mulh, as-unsigned: right, source: *products}
  mulhu: {pattern: *two, computes: mulh, as-unsigned: true, source: *products}
  div: {pattern: *two, rounding: toward-zero, zero-divisor: all-ones, overflow: wrap, source: &quotients "RISC-V ISA, M, Division Operations"}
  divu: {pattern: *two, computes: div, as-unsigned: true, rounding: toward-zero, zero-divisor: all-ones, overflow: wrap, source: *quotients}
  rem: {pattern: *two, rounding: toward-zero, zero-divisor: dividend, overflow: wrap, source: *quotients}
  remu: {pattern: *two, computes: rem, as-unsigned: true, rounding: toward-zero, zero-divisor: dividend, overflow: wrap, source: *quotients}

  # These read the low 32 bits, and extend the sign of their result, even where that is unsigned.
  addw: {pattern: *two, computes: add, width: 32, overflow: wrap, source: &words "RISC-V ISA, RV64I, Integer Register-Register Operations"}
  subw: {pattern: *two, computes: sub, width: 32, overflow: wrap, source: *words}
  sllw: {pattern: *two, computes: shl, width: 32, count-out-of-range: mask, overflow: wrap, source: *words}
  srlw: {pattern: *two, computes: ushr, width: 32, count-out-of-range: mask, source: *words}
  sraw: {pattern: *two, computes: shr, width: 32, count-out-of-range: mask, source: *words}
  addiw: {pattern: *two, computes: add, width: 32, immediate: *twelve, overflow: wrap, source: &word-immediates "RISC-V ISA, RV64I, Integer Register-Immediate Instructions"}
  slliw: {pattern: *two, computes: shl, width: 32, immediate: &five {bits: 5}, count-out-of-range: mask, overflow: wrap, source: *word-immediates}
  srliw: {pattern: *two, computes: ushr, width: 32, immediate: *five, count-out-of-range: mask, source: *word-immediates}
  sraiw: {pattern: *two, computes: shr, width: 32, immediate: *five, count-out-of-range: mask, source: *word-immediates}
  mulw: {pattern: *two, computes: mul, width: 32, overflow: wrap, source: *products}
  divw: {pattern: *two, computes: div, width: 32, rounding: toward-zero, zero-divisor: all-ones, overflow: wrap, source: *quotients}
  divuw: {pattern: *two, computes: div, width: 32, as-unsigned: true, rounding: toward-zero, zero-divisor: all-ones, overflow: wrap, source: *quotients}
  remw: {pattern: *two, computes: rem, width: 32, rounding: toward-zero, zero-divisor: dividend, overflow: wrap, source: *quotients}
  remuw: {pattern: *two, computes: rem, width: 32, as-unsigned: true, rounding: toward-zero, zero-divisor: dividend, overflow: wrap, source: *quotients}

syntax:
  variants:
    *two : ["{spelling} {a}, {b}"]
    *one : ["{spelling} {a}"]
  comments: ["#"]
  literals:
    leading-zero: octal
    rules:
      - {types: [x], fit: pattern, source: observed}
  declarations: ["{name} = {value}"]
  assignments: statement
  order: left-to-right

parameters:
  xlen:
    about: the width of a register in bits
    source: RISC-V ISA, Introduction
    default: 64
    choices:
      64: {}
      32:
        types: {x: {bits: 32}}
        operators:
          slli: &narrow {immediate: *five}
          srli: *narrow
          srai: *narrow
          addw: absent
          subw: absent
          sllw: absent
          srlw: absent
          sraw: absent
          addiw: absent
          slliw: absent
          srliw: absent
          sraiw: absent
          mulw: absent
          divw: absent
          divuw: absent
          remw: absent
          remuw: absent
    # Registers may be printed as signed or as unsigned, so each result is positive and below 2**31 in 32 bits.
    probes:
      - (srl a=x:-1 b=x:1)
      - (srli a=x:-2 b=x:3)
      - (sll a=x:1 b=x:33)
      - (slli a=x:1073741825 b=x:2)
      - (sra a=x:1024 b=x:33)

examples:
  - {expression: "div(-7, 2)", value: -3, type: x}
  - {expression: "div(7, 0)", value: -1}
  - {expression: "divu(7, 0)", value: -1}
  - {expression: "rem(-7, 0)", value: -7}
  - {expression: "div(0x8000000000000000, -1)", value: -9223372036854775808}
  - {expression: "rem(0x8000000000000000, -1)", value: 0}
  - {expression: "mulh(-1, 2)", value: -1}
  - {expression: "mulhu(-1, 2)", value: 1}
  - {expression: "mulhsu(-1, -1)", value: -1}
  - {expression: "mulhsu(2, -1)", value: 1}
  - {expression: "sll(1, 65)", value: 2}
  - {expression: "sltiu(5, -1)", value: 1}
  - {expression: "addi(0, 2048)", outcome: rejected}
  - {expression: "lui(0x80000)", value: -2147483648}
  - {expression: "addiw(lui(0x80000), -1)", value: 2147483647}
  - {expression: "srlw(-1, 32)", value: -1}
  - {expression: "divuw(-1, 1)", value: -1}
  - {expression: "remuw(0x180000000, 0x100000000)", value: -2147483648}
  - {expression: "srli(-1, 1)", value: 2147483647, set: {xlen: 32}}
  - {expression: "slli(1, 32)", outcome: rejected, set: {xlen: 32}}
