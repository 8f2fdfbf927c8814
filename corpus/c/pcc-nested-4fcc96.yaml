format: 1
id: pcc-nested-4fcc96
about: Two shifts by constants are merged into one of the whole width.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (shl (shl a=uint:1 int:6) int:26)
source: unsigned a = 1; (a << 6) << 26
expected: uint:0
observed: uint:1
rule: unsigned overflow wraps (C17 6.5.7)
reproducer: |
  int printf(const char *, ...);
  volatile unsigned input_a = 1U;

  long long observe(void) {
    unsigned a = input_a;
    return (a << 6) << 26;
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
