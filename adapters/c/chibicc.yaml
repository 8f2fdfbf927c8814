format: 1
about: chibicc
extends: cc
ladders: absent
discover: false
command: chibicc
version: absent
budget: {trees: 40_000, tree-rows: 0, idioms: 8000, idiom-rows: 16}
