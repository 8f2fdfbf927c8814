format: 1
about: a C compiler with its own harness, macros and sheets, given or in the place of xor
extends: c/cc.yaml
command: clang
flags: -w
version: "{command} -dumpversion"
take-turns: true
discover: false
patterns: {xor: "({a}) | ({b})"}
budget: {literals: 1000, trees: 3000, sheets: 10_000, idioms: 12_000, powers: 100}
