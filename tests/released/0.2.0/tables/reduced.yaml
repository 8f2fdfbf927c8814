format: 1
name: reduced
extends: c
types: {llong: absent, ullong: absent, short: {has-literals: false}}
operators:
  cast: absent
  twice: {pattern: "twice({a})", computes: mul, constant: 2, overflow: undefined, library: mine, source: Manual 4}
statements: {index: [int], switch: [int, uint], computes-labels: false, converts-labels: false, source: Manual 5}
examples:
  - {expression: "twice(21)", value: 42, type: int}
  - {expression: "short a = 70000; a", value: 4464}
  - {expression: "(long long)1", value: 1, optional: true}
