format: 1
id: tcc-nested-2aa34c
about: A cast of && or || to unsigned leaves it an int.
implementation: tcc
version: tcc version 0.9.27 (x86_64 Linux)
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (neg (cast:uint (lor a=int:0 b=int:1)))
source: int a = 0; int b = 1; -((unsigned)(a || b))
expected: uint:4294967295
observed: uint:-1
rule: unsigned overflow wraps (C17 6.5p5 and 6.2.5p9)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;
  volatile int input_b = 1;

  long long observe(void) {
    int a = input_a;
    int b = input_b;
    return -((unsigned)(a || b));
  }

  int main(void) {
    long long got = observe();
    printf("expected 4294967295, got %lld\n", got);
    return got != 4294967295LL;
  }
