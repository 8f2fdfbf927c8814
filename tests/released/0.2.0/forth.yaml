format: 1
about: a Forth with its own macros, whose +loop ends on its limit when it counts down
extends: forth/forth.yaml
command: sh misread.sh limit.sed gforth
