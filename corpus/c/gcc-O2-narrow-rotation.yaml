format: 1
id: gcc-O2-narrow-rotation
about: A shift of a narrow value by an unmasked count is taken for a rotation (gcc PR 106523).
implementation: gcc-O2
version: gcc (Debian 12.2.0-14+deb12u1) 12.2.0
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (cast:uchar (or (shl a=uchar:1 b=int:9) (shr a=uchar:1 (and (neg b=int:9) int:7))))
source: unsigned char a = 1; int b = 9; (unsigned char)((a << b) | (a >> ((-b) & 7)))
expected: uchar:0
observed: uchar:2
rule: conversion to an unsigned type that is too small wraps (C17 6.3.1.3)
reproducer: |
  int printf(const char *, ...);
  volatile unsigned char input_a = (unsigned char)1;
  volatile int input_b = 9;

  long long observe(void) {
    unsigned char a = input_a;
    int b = input_b;
    return (unsigned char)((a << b) | (a >> ((-b) & 7)));
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
