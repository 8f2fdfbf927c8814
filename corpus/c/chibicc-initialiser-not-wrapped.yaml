format: 1
id: chibicc-initialiser-not-wrapped
about: An unsigned result in an initialiser is not wrapped.
implementation: chibicc
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: static
case: (not uint:0)
source: ~0U
expected: uint:4294967295
observed: uint:-1
rule: the result is the complement of every bit (C17 6.5.3.3)
reproducer: |
  int printf(const char *, ...);
  long long global = ~0U;

  long long observe(void) {
    return global;
  }

  int main(void) {
    long long got = observe();
    printf("expected 4294967295, got %lld\n", got);
    return got != 4294967295LL;
  }
