format: 1
about: a C0 compiler that prints assembly, so that a helper starts its programs
extends: c0/c0.yaml
command: c0cc
version: absent
patterns: {xor: "({a}) | ({b})"}
ladders: {call: {rungs: {output: absent, two-names: absent, beside: absent, a-out: absent}}}
discover: false
