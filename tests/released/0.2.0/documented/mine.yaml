format: 1
name: mine
types:
  int: {bits: 32, signed: true}
operators:
  add: {spelling: "+", overflow: wrap, source: "Manual 3.1"}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: trap, overflow: trap, source: "Manual 3.2"}
  shl: {spelling: "<<", count-out-of-range: mask, overflow: wrap, source: observed}
dialects:
  strict:
    operators:
      shl: {count-out-of-range: trap}
examples:
  - {expression: "-7 / 2", value: -3}
