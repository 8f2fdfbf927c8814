format: 1
name: cs11
title: CS 11 VM
about: The stack machine of Caltech's CS 11, C track, lecture 8.

types:
  int: {bits: 32, signed: true, source: "CS 11 lecture 8, Virtual machine (2); the width is observed"}

# The lecture defines neither overflow nor rounding.
operators:
  add:
    spelling: "+"
    overflow: wrap
    source: "S2 + S1, CS 11 lecture 8, VM instruction set (4)"
    sources: {overflow: observed}
  sub:
    spelling: "-"
    overflow: wrap
    source: "S2 - S1, with S1 on top, CS 11 lecture 8, VM instruction set (4)"
    sources: {overflow: observed}
  mul:
    spelling: "*"
    overflow: wrap
    source: "S2 * S1, CS 11 lecture 8, VM instruction set (4)"
    sources: {overflow: observed}
  div:
    spelling: "/"
    rounding: toward-zero
    zero-divisor: trap
    overflow: trap
    source: "S2 / S1, with S1 on top, CS 11 lecture 8, VM instruction set (4)"
    sources: {rounding: observed, zero-divisor: observed, overflow: observed}

machine:
  memory: 65536
  registers: 16
  stack-capacity: 254
  byte-order: little
  source: CS 11 lecture 8, Virtual machine (4) to (6)
  instructions:
    nop: {opcode: 0, effect: none, source: &data "CS 11 lecture 8, VM instruction set (2)"}
    push: {opcode: 1, operand-bytes: 4, effect: push, source: *data}
    pop: {opcode: 2, effect: pop, source: *data}
    load: {opcode: 3, operand-bytes: 1, effect: load, source: *data}
    store: {opcode: 4, operand-bytes: 1, effect: store, source: *data}
    jmp: {opcode: 5, operand-bytes: 2, effect: jump, source: &control "CS 11 lecture 8, VM instruction set (3)"}
    jz: {opcode: 6, operand-bytes: 2, effect: jump-if-zero, source: *control}
    jnz: {opcode: 7, operand-bytes: 2, effect: jump-unless-zero, source: *control}
    add: {opcode: 8, effect: operate, source: &arithmetic "CS 11 lecture 8, VM instruction set (4)"}
    sub: {opcode: 9, effect: operate, source: *arithmetic}
    mul: {opcode: 10, effect: operate, source: *arithmetic}
    div: {opcode: 11, effect: operate, source: *arithmetic}
    print: {opcode: 12, effect: print, source: &other "CS 11 lecture 8, VM instruction set (5)"}
    stop: {opcode: 13, effect: stop, source: *other}
  # The lecture names these four errors. It does not say how a machine reports them.
  errors:
    empty-stack:
      outcome: error
      source: &errors "CS 11 assignment sheet; lecture 8, Lab 8, only names the error"
    full-stack: {outcome: error, source: *errors}
    bad-register: {outcome: error, source: *errors}
    # The course's skeleton reports this one and exits 0.
    bad-opcode: {outcome: message, source: "CS 11 assignment sheet; the course's skeleton exits 0, so any status will do"}
    # In the skeleton, memory past the program is zero, so these run on for ever.
    bad-jump: {outcome: undefined, source: observed}
    cut-off-operand: {outcome: undefined, source: observed}
    past-the-end: {outcome: undefined, source: observed}

parameters:
  stack-capacity:
    about: How many values the stack holds.
    source: CS 11 lecture 8, Lab 8 -- error checking, says 254; the assignment sheet allows 255
    default: 254
    choices:
      254: {}
      255: {machine: {stack-capacity: 255}}
    complete: true
    probes: ["(program times:255 push:1 print:0 stop:0)"]

examples:
  - {expression: "42 - 31", value: 11, type: int}
  - {expression: "10 * 9 * 8 * 7 * 6 * 5 * 4 * 3 * 2 * 1", value: 3628800}
  - {expression: "2147483647 + 1", value: -2147483648}
  - {expression: "-7 / 2", value: -3}
  - {expression: "1 / 0", outcome: trap}
  - {expression: "-2147483648 / -1", outcome: trap}
