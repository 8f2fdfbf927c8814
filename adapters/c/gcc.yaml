format: 1
about: GCC
extends: cc
ladders: absent
discover: false
command: gcc
variants:
  O0: {flags: -O0 -w}
  O2: {flags: -O2 -w}
  O3: {flags: -O3 -w}
  Os: {flags: -Os -w, least-effort: 2}
