format: 1
about: GCC
extends: cc
command: gcc
variants:
  O0: {flags: -O0 -w}
  O2: {flags: -O2 -w}
