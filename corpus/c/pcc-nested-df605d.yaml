format: 1
id: pcc-nested-df605d
about: A sum with INT_MIN compares wrongly with 0.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (lt (add a=int:0 int:-2147483648) int:0)
source: int a = 0; (a + (-2147483647-1)) < 0
expected: int:1
observed: int:0
rule: the result is true where the left operand is less (C17 6.5.8)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;

  long long observe(void) {
    int a = input_a;
    return (a + (-2147483647-1)) < 0;
  }

  int main(void) {
    long long got = observe();
    printf("expected 1, got %lld\n", got);
    return got != 1LL;
  }
