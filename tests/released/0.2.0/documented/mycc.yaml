# mycc.yaml
format: 1
extends: cc
command: gcc
variants:
  plain: {flags: -w}
  wrapping: {flags: -w -fwrapv, spec: c@wrapv}
