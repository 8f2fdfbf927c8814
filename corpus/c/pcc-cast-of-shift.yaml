format: 1
id: pcc-cast-of-shift
about: A cast to int of a shift does not narrow it.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (cast:int (shl a=uint:1 int:31))
source: unsigned a = 1; (int)(a << 31)
expected: int:-2147483648
observed: int:2147483648
rule: conversion to a signed type that is too small wraps (C17 6.3.1.3)
reproducer: |
  int printf(const char *, ...);
  volatile unsigned input_a = 1U;

  long long observe(void) {
    unsigned a = input_a;
    return (int)(a << 31);
  }

  int main(void) {
    long long got = observe();
    printf("expected -2147483648, got %lld\n", got);
    return got != -2147483648LL;
  }
