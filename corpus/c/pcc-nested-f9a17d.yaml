format: 1
id: pcc-nested-f9a17d
about: A division in a shift count overwrites the left operand.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (shl (div a=int:0 b=int:1) (div c=int:1 d=int:1))
source: int a = 0; int b = 1; int c = 1; int d = 1; (a / b) << (c / d)
expected: int:0
observed: int:2
rule: the result is the bits shifted left (C17 6.5.7)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;
  volatile int input_b = 1;
  volatile int input_c = 1;
  volatile int input_d = 1;

  long long observe(void) {
    int a = input_a;
    int b = input_b;
    int c = input_c;
    int d = input_d;
    return (a / b) << (c / d);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
