format: 1
about: a Forth that gets the plain harness, and has no invert
extends: forth/forth.yaml
command: sh misread.sh no-invert.sed gforth
patterns: {xor: "{a} {b} or"}
ladders: {harness: {rungs: {full: absent}}}
