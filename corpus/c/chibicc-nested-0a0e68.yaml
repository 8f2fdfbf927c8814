format: 1
id: chibicc-nested-0a0e68
about: ~, unary + and the shifts do not promote their operand.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (cast:uchar (not a=uchar:0))
source: unsigned char a = 0; (unsigned char)(~a)
expected: uchar:255
observed: uchar:-1
rule: conversion to an unsigned type that is too small wraps (C17 6.3.1.3)
reproducer: |
  int printf(const char *, ...);
  volatile unsigned char input_a = (unsigned char)0;

  long long observe(void) {
    unsigned char a = input_a;
    return (unsigned char)(~a);
  }

  int main(void) {
    long long got = observe();
    printf("expected 255, got %lld\n", got);
    return got != 255LL;
  }
