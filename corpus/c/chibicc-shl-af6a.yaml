format: 1
id: chibicc-shl-af6a
about: The value of <<= is not converted to the type of its variable.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: compound
case: (shl a=schar:1 b=int:7)
source: signed char a = 1; int b = 7; a <<= b
expected: schar:-128
observed: schar:128
rule: conversion to a signed type that is too small wraps (C17 6.3.1.3)
reproducer: |
  int printf(const char *, ...);
  volatile signed char input_a = (signed char)1;
  volatile int input_b = 7;

  long long observe(void) {
    signed char a = input_a;
    int b = input_b;
    return a <<= b;
  }

  int main(void) {
    long long got = observe();
    printf("expected -128, got %lld\n", got);
    return got != -128LL;
  }
