# truncating.yaml
format: 1
extends: python
operators:
  div: {rounding: toward-zero}
