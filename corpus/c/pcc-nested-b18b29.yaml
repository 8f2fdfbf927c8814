format: 1
id: pcc-nested-b18b29
about: The compiler cannot generate code for a remainder by a folded ||.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (rem a=uint:0 (lor int:1 b=int:0))
source: unsigned a = 0; int b = 0; a % (1 || b)
expected: uint:0
observed: 'reject:exit status 1: main.c: compiler error: Cannot generate code, node op %'
rule: the result is the remainder (C17 6.5.5)
reproducer: |
  int printf(const char *, ...);
  volatile unsigned input_a = 0U;
  volatile int input_b = 0;

  long long observe(void) {
    unsigned a = input_a;
    int b = input_b;
    return a % (1 || b);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
