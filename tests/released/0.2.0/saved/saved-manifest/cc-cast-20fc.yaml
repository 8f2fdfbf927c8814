format: 1
id: cc-cast-20fc
about: A conversion leaves the type as it was (a cast to `unsigned short`, on `signed char`)
implementation: ./saved-manifest.yaml
seal: 6b894819df2adf86201a1073772bc08c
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
observed: ushort:-1
rule: conversion to an unsigned type that is too small wraps (C17 6.3.1.3)
file: main.c
command: |-
  smallcc ./main.c
  ./main
reproducer: |
  int observe(signed char input_a) {
    signed char a;
    a = input_a;
    return ((unsigned short)a);
  }

  int main(void) {
    int got;
    int status;
    got = observe(0 - 1);
    status = 1;
    if (got == 65535) status = 0;
    return (status);
  }
