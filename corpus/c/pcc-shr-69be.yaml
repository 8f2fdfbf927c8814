format: 1
id: pcc-shr-69be
about: A folded shift takes its type from the count.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: constant
case: (shr int:-1 uint:0)
source: (-1) >> 0U
expected: int:-1
observed: int:4294967295
rule: shifting a negative number copies the sign bit (C17 6.5.7)
reproducer: |
  int printf(const char *, ...);

  long long observe(void) {
    return (-1) >> 0U;
  }

  int main(void) {
    long long got = observe();
    printf("expected -1, got %lld\n", got);
    return got != -1LL;
  }
