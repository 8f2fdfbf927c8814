format: 1
id: chibicc-lt-8cb5
about: In a static initialiser, a negative int is read as unsigned.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: static
case: (lt int:0 int:-1)
source: 0 < (-1)
expected: int:0
observed: int:1
rule: the result is true where the left operand is less (C17 6.5.8)
reproducer: |
  int printf(const char *, ...);
  long long global = 0 < (-1);

  long long observe(void) {
    return global;
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
