format: 1
about: a C compiler with a wrong step in some loops
extends: c/cc.yaml
command: sh misread.sh step.sed clang -w
version: absent
ladders: absent
discover: false
