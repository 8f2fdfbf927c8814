format: 1
id: tcc-nested-681a52
about: After sizeof of a condition with a constant operand, the code that follows is lost.
implementation: tcc
version: tcc version 0.9.27 (x86_64 Linux)
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: type
case: (lor (land a=int:0 int:1) b=int:0)
source: int a = 0; int b = 0; (a && 1) || b
expected: type:i32
observed: type:u0
rule: the result has type int (C17 6.5.14)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;
  volatile int input_b = 0;

  long long observe(void) {
    int a = input_a;
    int b = input_b;
    if (((a && 1) || b)*0-1 < 0) return -8*(int)sizeof((a && 1) || b); return 8*sizeof((a && 1) || b);
  }

  int main(void) {
    long long got = observe();
    printf("expected -32, got %lld\n", got);
    return got != -32LL;
  }
