format: 1
id: tcc-cast-aadc
about: A conversion does not narrow its value (a cast to `unsigned short`, on `signed char`)
implementation: tcc
runner: env
version: tcc version 0.9.27 (x86_64 Linux)
seal: 3ea39a004b71349562e2da4fd7a93531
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
  tcc -w ./main.c -o ./main
  env ./main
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
