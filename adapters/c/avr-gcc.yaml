format: 1
about: GCC for the ATmega644, in simavr
extends: cc
command: avr-gcc
# The operands are in the source, so the optimiser must not follow them into a function.
flags: -Os -w -fno-inline -fno-ipa-cp
runner: simavr
# simavr 1.6 skips two words where it should skip some `adiw` and `sbiw`, so a `nop` follows those that may be skipped.
helpers:
  skips.sed: |
    /^.(sb[ri][cs]|cpse) /!b
    n
    s/^.(adiw|sbiw) .*/& $ nop/
build:
  - "{command} -mmcu=atmega644 {flags} -S {dir}/main.c -o {dir}/plain.s"
  - "sed -E -f {dir}/skips.sed {dir}/plain.s > {dir}/main.s"
  - "{command} -mmcu=atmega644 {flags} {dir}/main.s -o {dir}/main"
run: "{runner} -m atmega644 -f 16000000 {dir}/main"
values:
  # simavr shows what is sent to the serial port, and ends when the chip sleeps with interrupts off.
  prelude: |-
    #ifdef __AVR__
    #include <avr/io.h>
    #define STOP __asm__ volatile ("cli\n\tsleep")
    #else
    int UCSR0B, TXEN0, UDR0;
    #define STOP
    #endif
  put: UCSR0B = 1 << TXEN0; UDR0 = c
  finish: STOP
merge-errors: true
# It shows the end of a line as a full stop.
answer: '^=(?P<index>0b[01]+) (?P<value>\S+)\.$'
reproducer: {passes: ^ok}
ladders: {main: absent, call: absent, harness: {rungs: {fast: absent, status: absent, plain: {about: absent, ladders: {print: absent, loop: absent}}}}}
