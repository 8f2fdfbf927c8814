format: 1
id: uart-cast-aadc
about: A conversion does not narrow its value (a cast to `unsigned short`, on `signed char`)
implementation: ./uart.yaml
seal: 966950c0d470fbac3f3cbcf6d66d9352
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
  sh uart.sh ./main.c -o ./main
  ./main
reproducer: |
  long long observe(signed char input_a) {
    signed char a;
    a = input_a;
    return ((unsigned short)a);
  }

  int main(void) {
    long long got;
    int status;
    got = observe(0 - 1);
    status = 1;
    if (got == 65535LL) status = 0;
    return (status);
  }
