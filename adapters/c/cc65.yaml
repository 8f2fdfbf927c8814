format: 1
about: cc65 for the 6502, in sim65
extends: cc
command: cl65
flags: -O
runner: sim65
build: ["{command} -t sim6502 {flags} {dir}/main.c -o {dir}/main"]
values: {prelude: "int putchar(int c);", put: putchar(c)}
ladders: {main: absent, call: absent, harness: {rungs: {fast: absent, status: absent, plain: {about: absent, ladders: {print: absent, loop: absent}}}}}
