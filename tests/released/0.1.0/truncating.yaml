format: 1
extends: python
operators:
  div: {rounding: toward-zero}
  shl: absent
examples:
  - {expression: "-7 // 2", value: -3}
