format: 1
about: a shipped manifest, with a harness that knows no statement
extends: python
files: {main.py: overriding.py.j2}
patterns: {xor: "({a}) | ({b})"}
forms: [runtime, constant, local, loop]
survey: false
reproducer: {template: "print({{ case.source }})\n", file: absent}
