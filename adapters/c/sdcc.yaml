format: 1
about: SDCC for the STM8, in ucsim
extends: cc
command: sdcc
# Its default of 3000 takes five times as long to compile.
flags: --max-allocs-per-node 20
runner: sstm8
build: ["{command} -mstm8 {flags} {dir}/main.c -o {dir}/main.ihx"]
product: main.ihx
run: "{runner} -q -b -I if=rom[0x7fff] -e run -e quit {dir}/main.ihx"
values:
  # The simulator takes commands at that address: p prints the next byte, and s stops.
  prelude: |-
    #ifdef __SDCC
    #define SIMULATOR (*(volatile unsigned char *)0x7fff)
    #else
    unsigned char SIMULATOR;
    #endif
  put: SIMULATOR = 'p'; SIMULATOR = c
  finish: SIMULATOR = 's'
reproducer: {passes: ^ok}
budget: {signatures: 600, grid: 5000, hypothesis: 200, random: 1500, literals: 600, trees: 1200, idioms: 600, powers: 200,
  composed: 40, batch: 100}
ladders: {main: absent, call: absent, harness: {rungs: {fast: absent, status: absent, plain: {about: absent, ladders: {print: absent, loop: absent}}}}}
