format: 1
about: chibicc
extends: cc
command: chibicc
version: absent
budget: {trees: 40_000, tree-rows: 0}
