format: 1
about: the Portable C Compiler
extends: cc
ladders: absent
discover: false
command: pcc
budget: {trees: 100_000, tree-rows: 0, idioms: 12_000, idiom-rows: 16, batch: 2000}
