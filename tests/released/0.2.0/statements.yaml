format: 1
about: a C compiler with a fault in each statement, and with its own macros for them
extends: c/cc.yaml
ladders: absent
discover: false
command: sh misread.sh statements.sed gcc
flags: -w
version: absent
built-for: {model: lp64}
libraries: [stdlib]
values: {mine: my text}
lacks: {types: [bool], operators: [or], forms: [static], literals: [long], uses: {preprocessor: [shl]}}
patterns: {xor: "({a}) | ({b})"}
reproducer: {template: everything.j2, file: absent}
