# shell.yaml
format: 1
types:
  int: {bits: 64, signed: true, source: observed}
truth: {type: int}
notation: {declare: "{name}={value};"}
operators:
  add: {spelling: "+", overflow: wrap, source: &manual "bash(1), Arithmetic Evaluation", sources: &seen {overflow: observed}}
  mul: {spelling: "*", overflow: wrap, source: *manual, sources: *seen}
  neg: {spelling: "-", overflow: wrap, source: *manual, sources: *seen}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: trap, overflow: wrap, source: *manual, sources: *seen}
  shr: {spelling: ">>", count-out-of-range: undefined, source: *manual}
  lt: {spelling: "<", source: *manual}
examples:
  - {expression: "-7 / 2", value: -3}
  - {expression: "1 < 2", value: 1}
  - {expression: "1 / 0", outcome: trap}
