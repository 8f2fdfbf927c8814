format: 1
id: rung-cast-aadc
about: A conversion does not narrow its value (a cast to `unsigned short`, on `signed char`)
implementation: ./rung.yaml
seal: aaab779c102552ffb854272f3bd39090
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (cast:ushort a=schar:-1)
source: signed char a = -1; (unsigned short)a
expected: ushort:65535
observed: ushort:4294967295
rule: conversion to an unsigned type that is too small wraps (C17 6.3.1.3)
file: main.c
command: |-
  sh emit.sh --emit ./main ./main.c
  ./main
reproducer: |
  int printf(const char *, ...);
  volatile signed char input_a = (signed char)-1;

  long long observe(void) {
    signed char a = input_a;
    return (unsigned short)a;
  }

  int main(void) {
    long long got = observe();
    printf("expected 65535, got %lld\n", got);
    return got != 65535LL;
  }
