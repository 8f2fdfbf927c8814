format: 1
about: the Tiny C Compiler
extends: cc
ladders: absent
discover: false
command: tcc
flags: -w
version: "{command} -v"
budget: {trees: 100_000, tree-rows: 0, sheets: 400_000, idioms: 12_000, idiom-rows: 16, batch: 2500}
