format: 1
name: flooring
extends: riscv.yaml
operators:
  div: {rounding: floor}
examples:
  - {expression: "div(-7, 2)", value: -4}
